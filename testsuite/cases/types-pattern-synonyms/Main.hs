{-# LANGUAGE GADTs, OverloadedStrings, PatternSynonyms, ViewPatterns #-}
-- Synonyms that require and provide constraints, and overloaded literals in patterns.
import Data.String

data Term a where
  Whole :: Int -> Term Int
  Boxed :: Show b => b -> Term ()

pattern Number :: () => a ~ Int => Int -> Term a
pattern Number n = Whole n

pattern Shown :: () => (a ~ (), Show b) => b -> Term a
pattern Shown x = Boxed x

pattern Zero = 0

pattern Next :: Integral n => n -> n
pattern Next n <- (previous -> Just n) where
  Next n = n + 1

pattern x :& y = (x, y)
pattern Both x y = Just x :& Just y

previous :: Integral n => n -> Maybe n
previous Zero = Nothing
previous n = Just (n - 1)

factorial :: Integer -> Integer
factorial Zero = Next Zero
factorial whole@(Next n) = whole * factorial n

value :: Term a -> (a, String)
value (Number n) = (n + 1, "number")
value (Shown x) = ((), show x)

newtype Name = Name String deriving (Eq, Show)

instance IsString Name where
  fromString = Name . reverse

greet :: Name -> String
greet "ann" = "hello"
greet _ = "who?"

main :: IO ()
main = do
  print (factorial 20, value (Number 1), value (Shown 'x'))
  print [x + y | Both x y <- [Both 1 2, (Nothing, Just 1)]]
  print (greet (Name "nna"), greet "bob", "abc" :: Name)
