{-# LANGUAGE FlexibleContexts #-}

-- | A small strict functional language, evaluated in any monad that has the effects it needs.
module Evaluate (Expr (..), Operator (..), Value (..), evaluate) where

import Transformers

data Operator = Plus | Minus | Times | Divide | Remainder

data Expr
  = Literal Int
  | Variable String
  | Binary Operator Expr Expr
  | IfZero Expr Expr Expr
  | -- | A function's name, parameters and body, and the expression that may use it.
    Define String [String] Expr Expr
  | Call String [Expr]

data Value = Number Int | Function Environment [String] Expr

type Environment = [(String, Value)]

-- | The state counts calls.
evaluate :: (MonadReader Environment m, MonadState Int m, MonadError String m) => Expr -> m Value
evaluate (Literal n) = pure (Number n)
evaluate (Variable name) = ask >>= maybe (throwError ("unbound: " ++ name)) pure . lookup name
evaluate (Binary operator left right) = do
  a <- number left
  b <- number right
  Number <$> arithmetic operator a b
evaluate (IfZero test yes no) = do
  n <- number test
  evaluate (if n == 0 then yes else no)
evaluate (Define name parameters body rest) = local define (evaluate rest)
  where
    define outer = let inner = (name, Function inner parameters body) : outer in inner
evaluate (Call name arguments) = do
  callee <- evaluate (Variable name)
  values <- mapM evaluate arguments
  calls <- get
  put $! calls + 1
  case callee of
    Function scope parameters body -> local (const (zip parameters values ++ scope)) (evaluate body)
    Number _ -> throwError ("not a function: " ++ name)

number :: (MonadReader Environment m, MonadState Int m, MonadError String m) => Expr -> m Int
number expr = do
  value <- evaluate expr
  case value of
    Number n -> pure n
    Function {} -> throwError "not a number"

arithmetic :: MonadError String m => Operator -> Int -> Int -> m Int
arithmetic Plus a b = pure (a + b)
arithmetic Minus a b = pure (a - b)
arithmetic Times a b = pure (a * b)
arithmetic _ _ 0 = throwError "division by zero"
arithmetic Divide a b = pure (a `div` b)
arithmetic Remainder a b = pure (a `mod` b)
