import qualified Data.Vector as Vector

main :: IO ()
main = print (Vector.fromList "abc")
