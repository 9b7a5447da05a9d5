{-# LANGUAGE TypeApplications #-}
main = print (negate @Int 'x')
