-- | Trees whose nodes have any number of children.
module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  , foldTree, flatten, levels, drawTree, drawForest
  ) where

import Control.DeepSeq
import Control.Monad (guard, (<$!>))
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Data.Class (Data)
import Data.Foldable (foldl', foldr', toList)
import Data.Functor.Classes
import Data.List (mapAccumL)
import GHC.Generics (Generic)
import Text.Read (Lexeme (..), lexP, parens, prec, reset)

data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
  deriving (Data, Generic, Eq, Ord, Show, Read, Functor, Traversable)

type Forest a = [Tree a]

-- | The strict folds evaluate each result of the function, but not the starting value.
instance Foldable Tree where
  foldMap f (Node x children) = f x <> foldMap (foldMap f) children
  foldr f end (Node x children) = f x (foldr (flip (foldr f)) end children)
  foldl' f start (Node x children) = foldl' (foldl' f) (f start x) children
  foldr' f end tree = foldl (\next x later -> next $! f x later) id tree end
  null _ = False

instance Applicative Tree where
  pure x = Node x []
  Node f fs <*> tree@(Node x xs) = Node (f x) (map (fmap f) xs ++ map (<*> tree) fs)

instance Monad Tree where
  Node x children >>= f = case f x of Node y others -> Node y (others ++ map (>>= f) children)

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)
  munzip (Node (x, y) children) = let (xs, ys) = unzip (map munzip children) in (Node x xs, Node y ys)

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one many precedence (Node x xs) = showParen (precedence > 10) $
    showString "Node {rootLabel = " . one 0 x . showString ", subForest = " . liftShowList one many xs . showChar '}'

instance Read1 Tree where
  liftReadPrec one many = parens $ prec 11 $ do
    mapM_ expect [Ident "Node", Punc "{", Ident "rootLabel", Punc "="]
    x <- reset one
    mapM_ expect [Punc ",", Ident "subForest", Punc "="]
    Node x <$> reset (liftReadListPrec one many) <* expect (Punc "}")
    where
      expect token = lexP >>= guard . (== token)

instance NFData a => NFData (Tree a) where
  rnf = rnf . flatten

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (x, seeds) = f seed in Node x (unfoldForest f seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest = map . unfoldTree

unfoldTreeM, unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM f seed = f seed >>= \(x, seeds) -> Node x <$!> unfoldForestM f seeds
unfoldTreeM_BF f seed = head <$!> unfoldForestM_BF f [seed]

-- | Depth first, and one level at a time.
unfoldForestM, unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM
unfoldForestM_BF _ [] = return []
unfoldForestM_BF f seeds = do
  level <- mapM f seeds
  below <- unfoldForestM_BF f (concatMap snd level)
  return (below `seq` snd (mapAccumL adopt below level))
  where
    adopt trees (x, own) = let (children, others) = splitAt (length own) trees in (others, Node x children)

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

drawTree :: Tree String -> String
drawTree = unlines . foldTree (\label children -> lines label ++ hang children)
  where
    hang [] = []
    hang [final] = branch "`- " "   " final
    hang (child : others) = branch "+- " "|  " child ++ hang others
    branch first later picture = "|" : zipWith (++) (first : repeat later) picture

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node label children -> Node label [mfix ((!! i) . subForest . f) | (i, _) <- zip [0 ..] children]
