-- What the Haskell 98 Report promises of Random. GHC has no such module, so the flags give it this library's.
import Control.Monad (replicateM)
import Data.List (group, nub, sort)
import Random

-- A generator of the program's own, with a narrow range that does not start at zero.
newtype Coin = Coin StdGen

instance RandomGen Coin where
  genRange _ = (5, 6)
  next (Coin g) = case next g of (n, g') -> (5 + n `mod` 2, Coin g')
  split (Coin g) = case split g of (a, b) -> (Coin a, Coin b)

-- Each face, and whether it comes within a tenth of its share of the throws.
dice :: RandomGen g => g -> [(Int, Bool)]
dice g = [(head same, abs (length same - 1000) < 100) | same <- group (sort (take 6000 (randomRs (1, 6) g)))]

main :: IO ()
main = do
  let g = mkStdGen 42
      (left, right) = split g
      some h = take 20 (randoms h) :: [Int]
      fractions = take 2000 (randoms g) :: [Double]
  mapM_ print [dice g, dice left, dice right, dice (Coin g)]
  print (length (nub (concatMap some [g, right, mkStdGen 0, mkStdGen 1, mkStdGen (-1)])), some left /= some right)
  print (all (\x -> 0 <= x && x < 1) fractions, abs (sum fractions - 1000) < 50)
  print (all (\x -> -2 <= x && x <= (3 :: Float)) (take 500 (randomRs (-2, 3) g)), fst (randomR (7, 7 :: Int) g))
  print (sort (nub (take 99 (randomRs ('a', 'e') g))), sort (nub (take 99 (randoms g))) :: [Bool])
  print (any (> 10 ^ 39) (take 9 (randomRs (0, 10 ^ 40 :: Integer) g)), any (< 0) (some g))
  print (some (read (show g) :: StdGen) == some g, length (reads (cycle "seed") :: [(StdGen, String)]))
  setStdGen g
  drawn <- replicateM 20 randomIO
  fresh <- newStdGen
  kept <- getStdGen
  print (drawn == some g, some fresh /= some kept)
