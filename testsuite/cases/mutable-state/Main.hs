-- Old mutable objects that point to young ones, and the order of effects in IO and ST.
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef
import System.Mem (performGC)

-- Each call must get a reference of its own.
fresh :: Int -> Int
fresh n = runST (newSTRef 0 >>= \ref -> modifySTRef ref (+ n) >> readSTRef ref)

data Node = Node Int (IORef (Maybe Node))

walk :: Int -> Node -> IO Int
walk acc (Node n next) = readIORef next >>= maybe (return (acc + n)) (walk $! acc + n)

main :: IO ()
main = do
  print (map fresh [1, 2, 3])
  a <- newIORef 'a'
  b <- newIORef 'a'
  before <- readIORef a
  writeIORef a 'z'
  after <- (,) <$> readIORef a <*> readIORef b
  print (before, after, a == a, a == b)
  atomicModifyIORef a (\c -> (pred c, [c])) >>= print

  refs <- replicateM 200 (newIORef [])
  performGC
  forM_ [1 .. 100] $ \turn -> forM_ (zip [1 ..] refs) $ \(n, ref) -> modifyIORef' ref (take 3 . (show (n * turn) :))
  performGC
  mapM readIORef refs >>= print . sum . map read . concat

  first <- Node 0 <$> newIORef Nothing
  let append (Node _ next) n = do
        node <- Node n <$> newIORef Nothing
        node <$ writeIORef next (Just node)
  foldM_ append first [1 .. 50000]
  walk 0 first >>= print
