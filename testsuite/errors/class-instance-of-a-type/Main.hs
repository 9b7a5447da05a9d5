data Shape a = Shape

instance Shape Int

main :: IO ()
main = pure ()
