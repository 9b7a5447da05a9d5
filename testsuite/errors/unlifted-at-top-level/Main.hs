{-# LANGUAGE MagicHash #-}
import GHC.Exts

answer :: Int#
answer = 42#

main :: IO ()
main = pure ()
