-- Sequences far too long to build are built only where they are looked at.
module Main (main) where

import Data.Foldable (toList)
import Data.List (inits, intersperse, tails, unfoldr)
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
  probe (Seq.intersperse 1 huge)
  probe (fmap (`Seq.index` 0) (Seq.chunksOf 7 huge))
  probe (Seq.cycleTaking (size * 1000) (Seq.drop 5 huge))
  probe (Seq.take 1000000 huge *> Seq.take 1000001 huge)
  let small = [Seq.fromList [1 .. n] | n <- [0, 1, 2, 5, 9, 30 :: Int]]
  print (and [toList (Seq.zip a b) == zip (toList a) (toList b) | a <- small, b <- small])
  print (and [toList ((,) <$> a <*> b) == ((,) <$> toList a <*> toList b) | a <- small, b <- small])
  print (and [toList (Seq.mapWithIndex (,) a) == zip [0 ..] (toList a) | a <- small])
  -- Each size comes in three shapes. A result is read by folding, by position and from each end.
  let shapes = concat
        [ [Seq.fromList [1 .. n], foldr (Seq.<|) Seq.empty [1 .. n], Seq.drop n (Seq.fromFunction (2 * n) id)]
        | n <- [0 .. 10] ++ [27, 64 :: Int] ]
      holds xs expected = all (== expected)
        [toList xs, map (Seq.index xs) [0 .. length xs - 1], unfoldr front xs, reverse (unfoldr back xs)]
      front xs = case xs of { x Seq.:<| rest -> Just (x, rest); _ -> Nothing }
      back xs = case xs of { rest Seq.:|> x -> Just (x, rest); _ -> Nothing }
      allHold pieces expected = length pieces == length expected && and (zipWith holds (toList pieces) expected)
  print (and [Seq.tails a `allHold` tails (toList a) && Seq.inits a `allHold` inits (toList a) | a <- shapes])
  print (and [Seq.intersperse 0 a `holds` intersperse 0 (toList a) | a <- shapes])
  print (and [Seq.cycleTaking n a `holds` take n (cycle (toList a)) | a <- drop 3 shapes, n <- [5, 24, 130]])
  print (and [((-) <$> a <*> b) `holds` ((-) <$> toList a <*> toList b) | a <- take 5 small, b <- shapes])
  print (and [fmap toList (Seq.chunksOf 3 a) `holds` threes (toList a) | a <- shapes])
  where
    threes = takeWhile (not . null) . map (take 3) . iterate (drop 3)
