-- | A made-up book, so that the example needs no input.
module Book (book) where

-- | Its lines, each of ten words.
book :: Int -> [String]
book size = map line [1 .. size]

line :: Int -> String
line number = unwords (map word (take 10 (tail (iterate next number))))

-- | One to three syllables.
word :: Int -> String
word seed = concatMap syllable (take (1 + draw seed 3) (tail (iterate next seed)))
  where
    syllable chance = ["ka", "lo", "mi", "ne", "ru", "sha", "ti", "vo"] !! draw chance 8

next :: Int -> Int
next seed = (seed * 1103515245 + 12345) `mod` 2147483648

-- | A number below the limit.
draw :: Int -> Int -> Int
draw seed limit = seed `div` 65536 `mod` limit
