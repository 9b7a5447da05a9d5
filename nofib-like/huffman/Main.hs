-- | Lists and trees: Huffman coding, there and back.
module Main (main) where

import Data.Array
import Data.List (insertBy, sortOn, unfoldr)
import Data.Ord (comparing)
import System.Environment (getArgs)

data Tree = Leaf Char | Fork Tree Tree

data Bit = Zero | One deriving (Enum)

build :: String -> Tree
build text = combine (sortOn fst [(n, Leaf c) | (c, n) <- assocs counts, n > 0])
  where
    counts = accumArray (+) 0 ('\0', '\127') [(c, 1 :: Int) | c <- text]
    combine ((m, a) : (n, b) : rest) = combine (insertBy (comparing fst) (m + n, Fork a b) rest)
    combine trees = snd (head trees)

codes :: Tree -> [(Char, [Bit])]
codes (Leaf c) = [(c, [])]
codes (Fork a b) = [(c, bit : code) | (bit, tree) <- [(Zero, a), (One, b)], (c, code) <- codes tree]

encode :: Tree -> String -> [Bit]
encode tree = concatMap (table !) where table = array ('\0', '\127') (codes tree)

decode :: Tree -> [Bit] -> String
decode root = unfoldr (walk root)
  where
    walk (Leaf c) bits = Just (c, bits)
    walk (Fork a _) (Zero : bits) = walk a bits
    walk (Fork _ b) (One : bits) = walk b bits
    walk _ [] = Nothing

pack :: [Bit] -> [Int]
pack [] = []
pack bits = foldr (\bit n -> fromEnum bit + 2 * n) 0 byte : pack rest where (byte, rest) = splitAt 8 bits

unpack :: [Int] -> [Bit]
unpack = concatMap (map (toEnum . (`mod` 2)) . take 8 . iterate (`div` 2))

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  let text = unlines [show n ++ " squared is " ++ show (n * n) | n <- [1 .. count :: Int]]
      tree = build text
      bytes = pack (encode tree text)
  print (length text, length bytes, and (zipWith (==) text (decode tree (unpack bytes))))
