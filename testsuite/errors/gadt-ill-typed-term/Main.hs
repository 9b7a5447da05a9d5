{-# LANGUAGE GADTs #-}
data Expr a where
  Number :: Int -> Expr Int
  Truth :: Bool -> Expr Bool
  Add :: Expr Int -> Expr Int -> Expr Int

wrong = Add (Number 1) (Truth True)

main :: IO ()
main = pure ()
