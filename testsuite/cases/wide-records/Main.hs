-- A record too wide for its fields to be loaded at once, with lazy, strict and numeric fields.

data Wide = Wide
  { f0 :: Int, f1 :: !Int, f2 :: String, f3 :: !Double
  , f4 :: Int, f5 :: !Int, f6 :: String, f7 :: !Double
  , f8 :: Int, f9 :: !Int, f10 :: String, f11 :: !Double
  , f12 :: Int, f13 :: !Int, f14 :: String, f15 :: !Double
  , f16 :: Int, f17 :: !Int, f18 :: String, f19 :: !Double
  , f20 :: Int, f21 :: !Int, f22 :: String, f23 :: !Double
  , f24 :: Int, f25 :: !Int, f26 :: String, f27 :: !Double
  , f28 :: Int, f29 :: !Int, f30 :: String, f31 :: !Double
  , f32 :: Int, f33 :: !Int, f34 :: String, f35 :: !Double
  , f36 :: Int, f37 :: !Int, f38 :: String, f39 :: !Double
  } deriving (Eq, Ord, Show, Read)

wide :: Int -> Wide
wide n = Wide
  (n + 0) (n * 1) (show (n - 2)) (fromIntegral n / 3)
  (n + 4) (n * 5) (show (n - 6)) (fromIntegral n / 7)
  (n + 8) (n * 9) (show (n - 10)) (fromIntegral n / 11)
  (n + 12) (n * 13) (show (n - 14)) (fromIntegral n / 15)
  (n + 16) (n * 17) (show (n - 18)) (fromIntegral n / 19)
  (n + 20) (n * 21) (show (n - 22)) (fromIntegral n / 23)
  (n + 24) (n * 25) (show (n - 26)) (fromIntegral n / 27)
  (n + 28) (n * 29) (show (n - 30)) (fromIntegral n / 31)
  (n + 32) (n * 33) (show (n - 34)) (fromIntegral n / 35)
  (n + 36) (n * 37) (show (n - 38)) (fromIntegral n / 39)
{-# NOINLINE wide #-}

step :: Wide -> Wide
step w = w { f0 = f0 w + f1 w, f1 = f37 w + 1, f37 = f1 w `mod` 1000, f39 = f3 w + f39 w }

main :: IO ()
main = do
  let w = iterate step (wide 3) !! 5000
  print w
  print (read (show w) == w, compare w (step w), compare (wide 1) { f38 = "z" } (wide 1), wide 2 == wide 2)
  print (f1 (wide 4) { f0 = undefined })
