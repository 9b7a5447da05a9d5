{-# LANGUAGE MagicHash #-}
import GHC.Exts

main = print (I# (id 1#))
