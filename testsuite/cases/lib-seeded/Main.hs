-- Library functions on seeded arguments. Each line of output is a digest of 100 results.
import Containers
import Lists
import Numbers
import Seeded

main :: IO ()
main = check (lists ++ numbers ++ maps ++ intMaps ++ sets ++ intSets ++ others)
