-- | How the strict maps store a value. "Data.Containers.Lazily" has the same names.
module Data.Containers.Strictly where

import Data.Foldable (foldl')

isStrict :: Bool
isStrict = True

store :: (a -> b) -> a -> b
store use !x = use x
{-# INLINE store #-}

storeJust :: Maybe a -> Maybe a
storeJust m = m >>= store Just
{-# INLINE storeJust #-}

storeEither :: Either a b -> Either a b
storeEither = either (store Left) (store Right)

-- | Evaluates every element along with the container.
storeAll :: Foldable t => t a -> t a
storeAll t = foldl' (flip seq) () t `seq` t
