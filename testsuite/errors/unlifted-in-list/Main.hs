{-# LANGUAGE MagicHash #-}
import GHC.Exts

total :: [Int#] -> Int
total _ = 0

main :: IO ()
main = pure ()
