import qualified Data.Map as Map

main :: IO ()
main = print (Map.foldWithKey (\key _ total -> key + total) 0 (Map.singleton 1 'a'))
