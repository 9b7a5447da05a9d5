-- Modules that import each other through an hs-boot file.
import Statement

main :: IO ()
main = print example >> print (cost example)
