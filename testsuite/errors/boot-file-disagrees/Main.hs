import Hen

main :: IO ()
main = print (hen 3)
