-- The classes of GHC's Prelude, from Semigroup to Traversable, and Control.Monad.
module Main (main) where

import Control.Applicative
import Control.Monad
import Data.Foldable
import Data.Monoid
import Data.Traversable

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving Show

instance Functor Tree where fmap = fmapDefault
instance Foldable Tree where foldMap = foldMapDefault
instance Traversable Tree where
  traverse _ Leaf = pure Leaf
  traverse f (Node l a r) = Node <$> traverse f l <*> f a <*> traverse f r

-- Only foldr, so that the other defaults are used.
newtype Backwards a = Backwards [a]
instance Foldable Backwards where foldr f z (Backwards xs) = foldl (flip f) z xs

summary :: Foldable t => t Int -> String
summary t = show (toList t, length t, sum t, product t, maximum t, elem 2 t, null t, foldl (-) 0 t, foldr' (-) 0 t, foldl1 (-) t, foldMap show t)

main :: IO ()
main = do
  let tree = Node (Node Leaf 1 Leaf) 2 (Node Leaf 5 Leaf)
  mapM_ putStrLn [summary tree, summary (Backwards [1, 2, 3]), summary (Just 2), summary ('a', 4), summary (Right 3)]
  print ('x' <$ tree, mapAccumL (\n a -> (n + a, n)) 0 tree, traverse (\a -> if a > 1 then Just a else Nothing) tree)
  print (sequenceA [[1, 2], [3, 4]], sequence [Right 1, Left 'a', Left 'b'], traverse (\a -> (show a, a)) [1, 2], sequenceA [(+ 1), (* 2)] 5)
  for_ tree print >> for (Just 1) print >>= print
  print ("a" <> "b", mconcat [Just "a", Nothing, Just "b"], EQ <> LT <> GT, mempty :: (String, ()), (show <> show) 1)
  print (foldMap Sum tree, foldMap Product tree, foldMap (Any . even) tree, foldMap (All . even) tree, foldMap (First . Just) tree, foldMap (Last . Just) tree)
  print (appEndo (foldMap (Endo . (:)) tree) [], getDual (foldMap (Dual . show) tree))
  print ([(+ 1), (* 2)] <*> [10, 20], liftA2 (,) "ab" "c", Just 1 <* Just 2, "ab" *> "cd", getZipList ((+) <$> ZipList [1, 2] <*> pure 5))
  print (Nothing <|> Just 1, asum ["a", "b"], optional [1], msum [Nothing, Just 2], mzero `mplus` "a", mfilter even (Just 1))
  print (join [[1], [2]], join (+) 2, filterM (const [True, False]) "ab", replicateM 2 "ab", zipWithM (\a b -> [a, b]) "a" "b")
  print (foldM (\a b -> guard (b > 0) >> Just (a + b)) 0 tree, (return . succ >=> replicate 2) 1, liftM2 (+) [1] [2], return succ `ap` Just 1)
  print (void (Just 1), forever Nothing :: Maybe (), mapAndUnzipM (\a -> Just (a, -a)) [1, 2], concatMap show tree, find even tree)
  when True (print 1) >> unless True (print 2) >> replicateM_ 2 (print 3) >> zipWithM_ (curry print) "ab" [1 ..]
  (putStr "mono" <> putStrLn "id") >> (fail "first" <|> putStrLn "second")
