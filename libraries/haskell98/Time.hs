{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Haskell 98's clock and Gregorian calendar.
module Time
  ( ClockTime (..), Month (..), Day (..), CalendarTime (..), TimeDiff (..)
  , getClockTime, addToClockTime, diffClockTimes, toCalendarTime, toUTCTime, toClockTime
  , calendarTimeToString, formatCalendarTime
  ) where

import Data.Ix (Ix)
import GHC.Base
import GHC.IO (unsafePerformIO)
import GHC.IO.Service
import Locale

-- | Seconds since 1970, and picoseconds.
data ClockTime = TOD Integer Integer
  deriving (Eq, Ord)

instance Show ClockTime where
  show = calendarTimeToString . unsafePerformIO . toCalendarTime

data Month
  = January | February | March | April | May | June | July | August | September | October | November | December
  deriving (Eq, Ord, Enum, Bounded, Ix, Read, Show)

data Day = Sunday | Monday | Tuesday | Wednesday | Thursday | Friday | Saturday
  deriving (Eq, Ord, Enum, Bounded, Ix, Read, Show)

data CalendarTime = CalendarTime
  { ctYear :: Int, ctMonth :: Month, ctDay, ctHour, ctMin, ctSec :: Int, ctPicosec :: Integer
  , ctWDay :: Day, ctYDay :: Int, ctTZName :: String, ctTZ :: Int, ctIsDST :: Bool
  }
  deriving (Eq, Ord, Read, Show)

data TimeDiff = TimeDiff {tdYear, tdMonth, tdDay, tdHour, tdMin, tdSec :: Int, tdPicosec :: Integer}
  deriving (Eq, Ord, Read, Show)

foreign import prim "hsc_epoch_nanoseconds" epochNanoseconds# :: Status
foreign import prim "hsc_time_zone" timeZone# :: Int# -> Reply

-- | Carries whole seconds out of the picoseconds.
clockTime :: Integer -> Integer -> ClockTime
clockTime seconds picoseconds = case picoseconds `divMod` 1000000000000 of (carry, rest) -> TOD (seconds + carry) rest

getClockTime :: IO ClockTime
getClockTime = clockTime 0 . (* 1000) . toInteger <$> checked (about "getClockTime") epochNanoseconds#

addToClockTime :: TimeDiff -> ClockTime -> ClockTime
addToClockTime (TimeDiff years monthCount days hours minutes seconds picoseconds) time =
  toClockTime date
    { ctYear = ctYear date + years + carry, ctMonth = toEnum month, ctDay = ctDay date + days
    , ctHour = ctHour date + hours, ctMin = ctMin date + minutes, ctSec = ctSec date + seconds
    , ctPicosec = ctPicosec date + picoseconds
    }
  where
    date = toUTCTime time
    (carry, month) = (fromEnum (ctMonth date) + monthCount) `divMod` 12

diffClockTimes :: ClockTime -> ClockTime -> TimeDiff
diffClockTimes (TOD s1 p1) (TOD s2 p2) = TimeDiff 0 0 0 0 0 (fromInteger (s1 - s2)) (p1 - p2)

-- | From the start of 1970 to the start of the year.
daysBeforeYear :: Int -> Int
daysBeforeYear year = 365 * (year - 1970) + leapDays year - leapDays 1970
  where
    leapDays y = (y - 1) `div` 4 - (y - 1) `div` 100 + (y - 1) `div` 400

-- | From the start of the year to the start of each of its months.
daysBeforeMonths :: Int -> [Int]
daysBeforeMonths year = scanl (+) 0 [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30]
  where
    february = daysBeforeYear (year + 1) - daysBeforeYear year - 337

toClockTime :: CalendarTime -> ClockTime
toClockTime date = clockTime (toInteger (seconds - ctTZ date)) (ctPicosec date)
  where
    days = daysBeforeYear (ctYear date) + daysBeforeMonths (ctYear date) !! fromEnum (ctMonth date) + ctDay date - 1
    seconds = ((days * 24 + ctHour date) * 60 + ctMin date) * 60 + ctSec date

toUTCTime :: ClockTime -> CalendarTime
toUTCTime (TOD total picoseconds) =
  CalendarTime year month (yearDay - monthStart + 1) hour minute second picoseconds weekDay yearDay "UTC" 0 False
  where
    (days, secondOfDay) = fromInteger total `divMod` 86400
    (hour, (minute, second)) = (`divMod` 60) <$> secondOfDay `divMod` 3600
    year = until ((> days) . daysBeforeYear . (+ 1)) (+ 1) (1969 + days * 400 `div` 146097)
    yearDay = days - daysBeforeYear year
    (month, monthStart) = last (zip [January ..] (takeWhile (<= yearDay) (daysBeforeMonths year)))
    weekDay = toEnum ((days + fromEnum Thursday) `mod` 7)

toCalendarTime :: ClockTime -> IO CalendarTime
toCalendarTime (TOD seconds picoseconds) = case fromInteger seconds of
  I# time -> IO $ \s -> case timeZone# time s of
    (# s', zone #) -> (# s', inZone (replyText zone) (I# (replyStatus zone) `divMod` 2) #)
  where
    inZone name (offset, summer) =
      (toUTCTime (TOD (seconds + toInteger offset) picoseconds)) {ctTZName = name, ctTZ = offset, ctIsDST = summer == 1}

calendarTimeToString :: CalendarTime -> String
calendarTimeToString = formatCalendarTime defaultTimeLocale "%c"

-- | Understands the conversions of C's @strftime@.
formatCalendarTime :: TimeLocale -> String -> CalendarTime -> String
formatCalendarTime locale format date = expand format
  where
    expand ('%' : c : rest) = conversion c ++ expand rest
    expand (c : rest) = c : expand rest
    expand [] = []

    conversion c = case c of
      'A' -> fst (wDays locale !! weekDay)
      'a' -> snd (wDays locale !! weekDay)
      'B' -> fst (months locale !! month)
      'b' -> snd (months locale !! month)
      'C' -> two (ctYear date `quot` 100)
      'c' -> expand (dateTimeFmt locale)
      'D' -> expand "%m/%d/%y"
      'd' -> two (ctDay date)
      'e' -> pad 2 ' ' (ctDay date)
      'H' -> two (ctHour date)
      'h' -> conversion 'b'
      'I' -> two hour12
      'j' -> pad 3 '0' (ctYDay date + 1)
      'k' -> pad 2 ' ' (ctHour date)
      'l' -> pad 2 ' ' hour12
      'M' -> two (ctMin date)
      'm' -> two (month + 1)
      'n' -> "\n"
      'p' -> (if ctHour date < 12 then fst else snd) (amPm locale)
      'R' -> expand "%H:%M"
      'r' -> expand (time12Fmt locale)
      'S' -> two (ctSec date)
      's' -> case toClockTime date of TOD seconds _ -> show seconds
      'T' -> expand "%H:%M:%S"
      't' -> "\t"
      'U' -> two ((ctYDay date + 7 - weekDay) `div` 7)
      'u' -> show (sinceMonday + 1)
      'V' -> two (ctYDay thursday `div` 7 + 1)
      'W' -> two ((ctYDay date + 7 - sinceMonday) `div` 7)
      'w' -> show weekDay
      'X' -> expand (timeFmt locale)
      'x' -> expand (dateFmt locale)
      'Y' -> show (ctYear date)
      'y' -> two (ctYear date `mod` 100)
      'Z' -> ctTZName date
      _ -> [c]

    weekDay = fromEnum (ctWDay date)
    sinceMonday = (weekDay + 6) `mod` 7
    thursday = toUTCTime (toClockTime date {ctDay = ctDay date + 3 - sinceMonday, ctTZ = 0})
    month = fromEnum (ctMonth date)
    hour12 = (ctHour date + 11) `mod` 12 + 1
    two = pad 2 '0'
    pad :: Int -> Char -> Int -> String
    pad width filler n = replicate (width - length (show n)) filler ++ show n
