{-# LANGUAGE KindSignatures #-}
import Data.Kind

data Box (f :: Type -> Type) = Box f

main :: IO ()
main = pure ()
