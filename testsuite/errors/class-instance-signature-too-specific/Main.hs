{-# LANGUAGE InstanceSigs #-}
data Box a = Box a

instance Functor Box where
  fmap :: (Int -> Int) -> Box Int -> Box Int
  fmap f (Box x) = Box (f x)

main :: IO ()
main = pure ()
