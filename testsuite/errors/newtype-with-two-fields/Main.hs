newtype Point = Point Int Int

main :: IO ()
main = pure ()
