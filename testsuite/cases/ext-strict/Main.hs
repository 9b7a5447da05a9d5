{-# LANGUAGE NoMonomorphismRestriction, Strict #-}
-- Strict makes bindings, arguments and fields strict, unless they are marked lazy.
module Main (main) where

import Control.Exception

data Pair = Pair Int ~Int

ignore, ignoreLazily :: a -> Int
ignore _ = 1
ignoreLazily ~_ = 2

plus = (+)

probe :: Int -> IO ()
probe ~value = (evaluate value >>= print) `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  probe (ignore (error "argument"))
  probe (ignoreLazily (error "argument"))
  probe (let x = error "binding" :: Int in 3)
  probe (let ~x = error "binding" :: Int in 4)
  probe (case Pair (error "field") 0 of Pair _ _ -> 5)
  probe (case Pair 0 (error "field") of Pair _ _ -> 6)
  probe (let (a, b) = (error "nested", 7) :: (Int, Int) in b)
  print (plus 1 (2 :: Int), plus 1 (2 :: Double))
