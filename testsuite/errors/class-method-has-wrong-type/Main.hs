data Point = Point Int Int

instance Show Point where
  show (Point x y) = (x, y)

main :: IO ()
main = pure ()
