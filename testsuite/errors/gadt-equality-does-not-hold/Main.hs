{-# LANGUAGE GADTs #-}
increment :: a ~ Int => a -> a
increment n = n + 1

main = print (increment 'x')
