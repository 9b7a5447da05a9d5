foreign import ccall "puts" puts :: String -> IO Int

main :: IO ()
main = pure ()
