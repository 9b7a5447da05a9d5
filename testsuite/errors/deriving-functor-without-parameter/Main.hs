{-# LANGUAGE DeriveFunctor #-}
data Point = Point Int Int deriving Functor

main :: IO ()
main = pure ()
