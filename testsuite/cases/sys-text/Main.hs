-- Corners of formatted text: the flags of printf, classes of characters, and what follows a vcat.
import Data.Char
import Data.Int (Int8)
import Text.PrettyPrint (nest, text, vcat, ($+$))
import Text.Printf

main :: IO ()
main = do
  let table :: PrintfArg a => String -> [a] -> IO ()
      table formats values = mapM_ (\format -> putStrLn (concatMap (printf (format ++ "|")) values)) (words formats)
  table "%f %e %g %.0f %.2f %.0e %.2g %#.0f %G %08.1f %+.1f %-8.1f" [0, 0.05, 2.5, -12.345, 99.5, 1e7, 0 / 0, -0.0 :: Double]
  table "%u %#x %#o %#b %.0d %06.3d %06d %-06d %+d %#06x %#.4o %hx" [0, 5, -5 :: Int8]
  print [(generalCategory c, isAlphaNum c, isPrint c, toUpper c, toTitle c, toLower c) | c <- "\xB2\xDF\x130\x1C5\x301\x10D0\x1F80\x2028"]
  print (vcat [text "a"] $+$ nest 3 (text "b"))
  print (text "a" $+$ nest 3 (text "b"))
