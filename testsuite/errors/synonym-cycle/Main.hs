type Stream = (Int, Stream)

main :: IO ()
main = pure ()
