-- The everyday modules of base beyond the Report.
module Main (main) where

import Data.Bifunctor
import Data.Either
import Data.Function
import Data.Functor
import Data.Functor.Compose
import Data.Functor.Identity
import Data.List (sortOn)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Ord
import Data.Semigroup
import Data.Tuple
import Data.Typeable
import Numeric.Natural
import Text.Read (readEither, readMaybe)

main :: IO ()
main = do
  print (bimap succ show (1, 2), first not (Left True :: Either Bool ()), partitionEithers [Left 1, Right 'a'], swap (1, 2))
  print (fix (\go n -> if n == 0 then 1 else n * go (n - 1)) 5, ((==) `on` abs) 1 (-1), 1 & succ, Just 1 <&> succ, "ab" $> ())
  print (getCompose (fmap succ (Compose [Just 1])), Identity 3, sortOn Down [1, 3, 2], comparing negate 1 2)
  print (NonEmpty.group "aab", NonEmpty.head (1 :| [2]), NonEmpty.nonEmpty "", sconcat (Max 1 :| [Max 3]), stimes 3 "ab", Min 1 <> Min 2)
  print (typeOf (Just [1 :: Int]), typeOf not, typeOf ('a', ()), cast 'a' :: Maybe Char, cast 'a' :: Maybe Bool, typeRep (Proxy :: Proxy Either))
  print (2 ^ 70 - 1 :: Natural, readMaybe "12x" :: Maybe Int, readEither "" :: Either String Int, readMaybe " 7 " :: Maybe Natural)
