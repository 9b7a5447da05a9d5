{-# LANGUAGE GADTs #-}
data Tag a where
  IntTag :: Tag Int
  Other :: Tag a

asInt :: Tag a -> a -> Int
asInt IntTag n = n
asInt Other n = n

main :: IO ()
main = pure ()
