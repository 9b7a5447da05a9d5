{-# LANGUAGE PatternSynonyms #-}
pattern Origin :: (Int, Int)
pattern Origin <- [0, 0]

main :: IO ()
main = pure ()
