import qualified Data.ByteString as B

main = B.putStr "a"
