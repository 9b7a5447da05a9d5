-- An uncaught error flushes stdout, names its call site and gives status 1.
import Control.Exception

main :: IO ()
main = (putStr "unflushed" >> error "gave up") `finally` putStr " and cleaned up"
