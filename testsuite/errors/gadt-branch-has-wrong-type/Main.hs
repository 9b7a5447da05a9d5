{-# LANGUAGE GADTs #-}
data Expr a where
  Number :: Int -> Expr Int
  Truth :: Bool -> Expr Bool

eval :: Expr a -> a
eval (Number n) = n
eval (Truth _) = 'x'

main :: IO ()
main = pure ()
