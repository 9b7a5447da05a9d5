{-# LANGUAGE MagicHash, NoImplicitPrelude #-}
{- HLINT ignore "Use fromMaybe" -}

-- | Functions on optional values.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

import GHC.Base

maybe :: b -> (a -> b) -> Maybe a -> b
maybe none _ Nothing = none
maybe _ f (Just x) = f x

isJust, isNothing :: Maybe a -> Bool
isJust = maybe False (const True)
isNothing = maybe True (const False)

fromJust :: Maybe a -> a
fromJust Nothing = error "Maybe.fromJust: Nothing"
fromJust (Just x) = x

-- | What 'fromJust' becomes outside the library. It takes the call site first.
fromJustAt :: String -> Maybe a -> a
fromJustAt site = fromMaybe $
  errorInside "error, called at libraries/base/Data/Maybe.hs:148:21 in base:Data.Maybe\n  "# site
    "Maybe.fromJust: Nothing"

fromMaybe :: a -> Maybe a -> a
fromMaybe none m = maybe none id m

listToMaybe :: [a] -> Maybe a
listToMaybe xs = foldr (\x _ -> Just x) Nothing xs

maybeToList :: Maybe a -> [a]
maybeToList Nothing = []
maybeToList (Just x) = [x]

catMaybes :: [Maybe a] -> [a]
catMaybes ms = [x | Just x <- ms]

mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f xs = [y | x <- xs, Just y <- [f x]]
