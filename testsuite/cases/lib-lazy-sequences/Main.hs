-- Sequences far too long to build are built only where they are looked at.
module Main (main) where

import Data.Foldable (toList)
import qualified Data.Sequence as Seq

main :: IO ()
main = do
  let size = 10 ^ (12 :: Int) :: Int
      huge = Seq.fromFunction size (* 3)
      probe xs = print (length xs, map (Seq.index xs) [0, 1, 77, length xs `div` 3, length xs - 1])
  probe huge
  probe (fmap negate huge)
  probe (Seq.reverse huge)
  probe (Seq.mapWithIndex (,) huge)
  probe (Seq.zipWith (-) (Seq.drop 5 huge) (Seq.reverse huge))
  probe (fmap length (Seq.tails huge))
  probe (fmap length (Seq.inits huge))
  probe ((,) <$> Seq.take 1000000 huge <*> Seq.take 1000001 huge)
  probe (Seq.update 77 0 huge)
  let small = [Seq.fromList [1 .. n] | n <- [0, 1, 2, 5, 9, 30 :: Int]]
  print (and [toList (Seq.zip a b) == zip (toList a) (toList b) | a <- small, b <- small])
  print (and [toList ((,) <$> a <*> b) == ((,) <$> toList a <*> toList b) | a <- small, b <- small])
  print (and [toList (Seq.mapWithIndex (,) a) == zip [0 ..] (toList a) | a <- small])
