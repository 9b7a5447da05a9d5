-- The derived instances of the Report, chapter 11.
module Main (main) where

import Control.Exception
import Data.Ix
import Data.List (sort)

data Colour = Red | Green | Blue | Black deriving (Eq, Ord, Enum, Bounded, Show, Read, Ix)
data Point = Point Colour Bool deriving (Eq, Ord, Bounded, Show, Read, Ix)

infixr 5 :>
infixl 6 :*, `Plus`
data Expr a
  = Nil
  | a :> Expr a
  | Expr a :* Expr a
  | Expr a `Plus` Expr a
  | (:/) a a
  | Neg a
  deriving (Eq, Ord, Show, Read)

data Record a = Record { field :: a, other' :: Maybe Int, (%%) :: [a] } | Bare {} deriving (Eq, Ord, Show, Read)
newtype Age = Age Int deriving (Eq, Ord, Show, Read, Bounded)
data Even a = Zero | Even a (Odd a) deriving (Eq, Show)
data Odd a = Odd (Even a) deriving (Eq, Show)
data Phantom a = Phantom deriving (Eq, Ord, Show, Enum, Bounded)
data Wide = W0 | W1 Int | W2 Int | W3 Int | W4 Int | W5 | W6 Int Int | W7 | W8 Char deriving (Eq, Ord, Show)

roundTrip :: (Eq a, Show a, Read a) => a -> IO ()
roundTrip value = putStrLn (show value ++ "  " ++ show (read (show value) == value))

fails :: a -> IO Bool
fails value = (evaluate value >> return False) `catch` \(SomeException _) -> return True

main :: IO ()
main = do
  print ([minBound .. maxBound :: Colour], [Green ..], [Red, Blue ..], [Black, Blue ..], [Blue .. Green])
  print (succ Red, pred Black, fromEnum Blue, toEnum 1 :: Colour, minBound :: Point, maxBound :: Age)
  mapM fails [succ Black, pred Red, toEnum 4, toEnum (-1), toEnum 3] >>= print
  print (range (Green, Black), index (Green, Black) Blue, inRange (Red, Green) Blue, rangeSize (Blue, Red))
  print (range (Point Red False, Point Green True), index (minBound, maxBound) (Point Blue True))
  fails (index (Red, Green) Black) >>= print
  roundTrip (1 :> (-2) :> Nil :: Expr Int)
  roundTrip (Neg (-1.5) :* Nil `Plus` (:/) 1 2 :* (Nil :* Nil) :: Expr Double)
  roundTrip (Just Record { field = -1, other' = Just (-2), (%%) = [-3 :: Int] })
  roundTrip [Left (Age (-3)), Right (Bare :: Record (), 'x', "s\n", Point Red True)]
  print (read " ( Record{field=((Red)) ,other'= Nothing,( %% )=[ ]} ) " :: Record Colour)
  print (reads "Red Green" :: [(Colour, String)], reads "Reddish" :: [(Colour, String)])
  print (reads "Just Age 1" :: [(Maybe Age, String)], readsPrec 11 "Age 1" :: [(Age, String)])
  print (showsPrec 11 (Age 1) "", showsPrec 10 (Age 1) "", showsPrec 6 ('a' :> Nil) "", showsPrec 11 Red "")
  print (sort [Neg 1, Nil, 2 :> Nil, 1 :> Neg 0, 1 :> Nil, (:/) 1 0, Nil :* Nil])
  print (sort [W8 'a', W7, W6 2 1, W6 1 2, W5, W4 1, W3 2, W3 1, W2 0, W1 9, W0], W4 1 == W3 1, W7 /= W5)
  print (Even 1 (Odd Zero), Even 1 (Odd Zero) == Zero, [minBound ..] :: [Phantom (Int -> Int)])
  print (compare (1 :> undefined) (2 :> undefined), Neg undefined == (Nil :: Expr ()), max Red Blue, Age 1 <= Age 1)
