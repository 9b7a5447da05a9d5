{-# LANGUAGE FlexibleInstances, UndecidableInstances #-}
class Deep a where
  deep :: a -> Int

instance Deep [[a]] => Deep [a] where
  deep xs = deep [xs]

main = print (deep "a")
