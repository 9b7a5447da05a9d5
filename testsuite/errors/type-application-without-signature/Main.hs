{-# LANGUAGE TypeApplications #-}
same x = x

main = print (same @Int 3)
