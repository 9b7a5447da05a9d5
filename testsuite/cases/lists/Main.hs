-- Data.List and Data.Maybe: results, and how little of their arguments they need.
module Main (main) where

import Control.Exception
import Data.List
import Data.Maybe
import Data.Ord (comparing)

message :: a -> IO ()
message value = (evaluate value >> putStrLn "no error") `catch` \(ErrorCall text) -> putStrLn text

main :: IO ()
main = do
  let xs = [3, 1, 4, 1, 5, 9, 2, 6] :: [Int]
  print (head xs, last xs, init xs, tail xs, xs !! 5, length xs, null xs, reverse xs, uncons xs)
  print (foldl (-) 0 xs, foldr (-) 0 xs, foldl1 (-) xs, foldr1 (-) xs, foldl' (*) 1 xs, maximum xs, minimum xs)
  print (scanl (+) 0 xs, scanl1 max xs, scanr (+) 0 xs, scanr1 min xs)
  print (mapAccumL (\a x -> (a + x, a)) 0 xs, mapAccumR (\a x -> (a + x, a)) 0 xs)
  print (splitAt 3 xs, splitAt (-1) xs, take 99 xs, drop 99 xs, span odd xs, break (> 4) xs, dropWhileEnd even xs)
  print (intersperse ',' "abc", intercalate ", " ["a", "", "b"], transpose ["abc", "d", "ef"], subsequences "abc", permutations "abc")
  print (group "aabccc", groupBy (<) xs, inits "ab", tails "ab", stripPrefix "a" "ab", partition even xs)
  print ("ab" `isPrefixOf` "abc", "bc" `isSuffixOf` "abc", "ac" `isInfixOf` "abc", "ac" `isSubsequenceOf` "abc")
  print (find (> 4) xs, elemIndex 1 xs, elemIndices 1 xs, findIndex (> 9) xs, findIndices even xs, lookup 4 (zip xs "abc"))
  print (nub xs, delete 1 xs, xs \\ [1, 9], union [1, 1, 2] [2, 3, 3], intersect xs [1, 2], insert 4 [1, 4, 5])
  print (nubBy (<) xs, deleteBy (<) 3 xs, unionBy (<) [2] xs, intersectBy (<) xs [3], deleteFirstsBy (==) xs [1, 1])
  let pairs = zip (map (`mod` 3) xs) "abcdefgh"
  print (sort xs, sortBy (comparing fst) pairs, sortOn (negate . fst) pairs, maximumBy (comparing fst) pairs, minimumBy (comparing fst) pairs)
  print (zip3 xs "ab" [True ..], zipWith3 (,,) xs xs "a", zip4 xs xs xs "a", zipWith5 (,,,,) xs xs xs xs "a", unzip3 [(1, 'a', ())])
  print (lines "a\n\nb", lines "a\n", unlines ["a", ""], words " a\tb\n c ", unwords ["a", "", "b"])
  print (genericLength xs :: Integer, genericTake 2 xs, genericDrop 6 xs, genericIndex xs 2, genericReplicate 2 'a')
  print (unfoldr (\n -> if n > 3 then Nothing else Just (n, n + 1)) 1, until (> 99) (* 2) 1, take 5 (cycle "ab"))
  print (catMaybes [Just 1, Nothing], mapMaybe listToMaybe ["a", ""], fromMaybe 0 Nothing, maybeToList (Just 1), isJust Nothing)

  print (take 0 undefined :: String, take 2 (1 : 2 : undefined), zip [] undefined :: [((), ())], length [undefined, undefined])
  print (take 2 (fst (span (< 9) (1 : 2 : undefined))), take 1 (fst (partition odd (1 : undefined))), take 2 (fst (unzip (repeat (1, 2)))))
  print (head (inits undefined :: [String]), take 2 (head (lines ('a' : 'b' : undefined))), take 1 (intersperse ',' ('a' : undefined)))
  print (take 3 (nub (cycle xs)), take 2 (map (take 2) (transpose (repeat [1 ..]))), take 3 (snd (mapAccumL (\a x -> (a, x)) 0 [1 ..])))
  print (or (True : undefined), all even [1 ..], elem 3 [1 ..], foldr const 0 [1 ..], head (scanl undefined 1 undefined), foldl (\_ x -> x) undefined [1])
  print (take 2 (words (cycle "ab ")), take 4 (subsequences [1 ..]), map (take 2) (take 2 (permutations [1 ..])), take 2 (head (group (repeat 1))))
  mapM_ message [head [], last [], xs !! 8, xs !! (-1), foldr1 (+) [], fromJust Nothing, length (tail []), length (cycle []), read "x"]
