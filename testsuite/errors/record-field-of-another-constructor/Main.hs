data Shape = Circle { radius :: Double } | Square { side :: Double }

unit = Circle { side = 1 }

main :: IO ()
main = pure ()
