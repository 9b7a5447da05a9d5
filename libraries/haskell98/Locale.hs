-- | Haskell 98's conventions for writing dates and times.
module Locale (TimeLocale (..), defaultTimeLocale) where

-- | Days and months have a full name and a short one.
data TimeLocale = TimeLocale
  { wDays, months :: [(String, String)]
  , amPm :: (String, String)
  , dateTimeFmt, dateFmt, timeFmt, time12Fmt :: String
  }
  deriving (Eq, Ord, Show)

defaultTimeLocale :: TimeLocale
defaultTimeLocale = TimeLocale
  { wDays = names "Sunday Monday Tuesday Wednesday Thursday Friday Saturday"
  , months = names "January February March April May June July August September October November December"
  , amPm = ("AM", "PM")
  , dateTimeFmt = "%a %b %e %H:%M:%S %Z %Y"
  , dateFmt = "%m/%d/%y"
  , timeFmt = "%H:%M:%S"
  , time12Fmt = "%I:%M:%S %p"
  }
  where
    names text = [(name, take 3 name) | name <- words text]
