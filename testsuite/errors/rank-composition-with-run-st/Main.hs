import Control.Monad.ST

run :: a -> a
run = runST . pure

main :: IO ()
main = pure ()
