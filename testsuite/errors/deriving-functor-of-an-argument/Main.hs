{-# LANGUAGE DeriveFunctor #-}
newtype Predicate a = Predicate (a -> Bool) deriving Functor

main :: IO ()
main = pure ()
