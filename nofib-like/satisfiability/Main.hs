-- | Search: the Davis-Putnam-Logemann-Loveland procedure on random 3-SAT at its threshold.
module Main (main) where

import Control.Applicative ((<|>))
import Data.List (group, maximumBy, sort, unfoldr)
import Data.Ord (comparing)
import System.Environment (getArgs)

-- | A variable's number, negated for its complement.
type Literal = Int

type Formula = [[Literal]]

assume :: Literal -> Formula -> Formula
assume literal formula = [filter (/= negate literal) clause | clause <- formula, literal `notElem` clause]

solve :: Formula -> Maybe [Literal]
solve [] = Just []
solve formula
  | any null formula = Nothing
  | unit : _ <- [literal | [literal] <- formula] = try unit
  | otherwise = try commonest <|> try (negate commonest)
  where
    try literal = (literal :) <$> solve (assume literal formula)
    shortest = minimum (map length formula)
    commonest = head (maximumBy (comparing length) (group (sort (concat (filter ((== shortest) . length) formula)))))

randomFormula :: Int -> Int -> Formula
randomFormula variables seed = take (variables * 426 `div` 100) (unfoldr (Just . splitAt 3) literals)
  where
    literals = map literal (tail (iterate (\r -> r * 48271 `mod` 2147483647) seed))
    literal r = (r `mod` variables + 1) * (if even (r `div` variables) then 1 else -1)

main :: IO ()
main = do
  [variables, count] <- map read <$> getArgs
  mapM_ (putStrLn . maybe "unsatisfiable" (show . take 12) . solve . randomFormula variables) [1 .. count]
