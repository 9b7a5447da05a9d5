{-# LANGUAGE GADTs #-}
data Expr a where
  Number :: Int -> Maybe Int

main :: IO ()
main = pure ()
