import Foreign.Ptr

foreign import ccall "wrapper" wrap :: (Int -> IO Int) -> FunPtr (Int -> IO Int)

main :: IO ()
main = pure ()
