{-# LANGUAGE MagicHash #-}
import GHC.Exts

next :: Int -> Int
next ~(I# n) = I# (n +# 1#)

main :: IO ()
main = pure ()
