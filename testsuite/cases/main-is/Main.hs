module Tool (start) where

main :: Int
main = 42

-- The entry point may return any type.
start :: IO Int
start = print main >> return 1
