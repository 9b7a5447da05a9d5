-- | How the lazy maps store a value. "Data.Containers.Strictly" has the same names.
module Data.Containers.Lazily where

isStrict :: Bool
isStrict = False

store :: (a -> b) -> a -> b
store use x = use x
{-# INLINE store #-}

storeJust :: Maybe a -> Maybe a
storeJust x = x
{-# INLINE storeJust #-}

storeEither :: Either a b -> Either a b
storeEither x = x

storeAll :: t a -> t a
storeAll t = t
