{-# LANGUAGE ViewPatterns #-}
isEmpty :: Int -> Bool
isEmpty (words -> []) = True
isEmpty _ = False

main :: IO ()
main = pure ()
