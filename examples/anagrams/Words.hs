-- | Pronounceable nonsense.
module Words (vocabulary) where

vocabulary :: Int -> [String]
vocabulary count = map spell (take count (iterate scramble 1))

scramble :: Int -> Int
scramble seed = seed * 48271 `mod` 2147483647

spell :: Int -> String
spell n = syllable n ++ syllable (n `div` 50) ++ "-" ++ syllable (n `div` 2500) ++ syllable (n `div` 125000)

syllable :: Int -> String
syllable n = ["bdgklmnrst" !! (n `mod` 10), "aeiou" !! (n `div` 10 `mod` 5)]
