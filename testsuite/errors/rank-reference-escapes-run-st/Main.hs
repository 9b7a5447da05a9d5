import Control.Monad.ST
import Data.STRef

counter = runST (newSTRef 'a')

main :: IO ()
main = pure ()
