import Data.Proxy
import Data.Type.Equality

same :: Proxy (Int == Int)
same = Proxy

main :: IO ()
main = same `seq` return ()
