-- | An applicative functor with a new kind of pure computation, and errors that accumulate.
module Control.Applicative.Lift
  ( Lift (..), unLift, mapLift, elimLift, Errors, runErrors, failure, eitherToErrors
  ) where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Constant

data Lift f a = Pure a | Other (f a)
  deriving (Functor, Foldable, Traversable)

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> x = f <$> x
  Other f <*> Pure x = Other (($ x) <$> f)
  Other f <*> Other x = Other (f <*> x)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other a <|> Other b = Other (a <|> b)
  Other _ <|> found = found
  found <|> _ = found

instance (Eq1 f, Eq a) => Eq (Lift f a) where
  Pure a == Pure b = a == b
  Other a == Other b = eq1 a b
  _ == _ = False

instance (Show1 f, Show a) => Show (Lift f a) where
  showsPrec precedence =
    elimLift (showsUnaryWith showsPrec "Pure" precedence) (showsUnaryWith showsPrec1 "Other" precedence)

elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift f _ (Pure x) = f x
elimLift _ g (Other m) = g m

unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

type Errors e = Lift (Constant e)

runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

failure :: e -> Errors e a
failure = Other . Constant

eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure
