-- Text.Printf, as a string and as an action.
import Text.Printf

main :: IO ()
main = do
  printf "%d|%5d|%-5d|%05d|%+d|%x|%#o|%c|%%\n" (1 :: Int) (-2 :: Int) (3 :: Integer) (-4 :: Int) (5 :: Int) (255 :: Int) (8 :: Int) 'z'
  printf "%s|%6s|%-6s|%.2s|%*d\n" "a" "b" "c" "def" (4 :: Int) (7 :: Int)
  putStrLn (printf "%f|%.2f|%8.3f|%e|%.1e|%g" (1.5 :: Double) (2.675 :: Double) (-pi :: Double) (1234.5 :: Double) (0.00123 :: Float) (0.5 :: Double))
