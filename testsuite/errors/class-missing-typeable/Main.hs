import Data.Typeable

describe :: a -> String
describe x = show (typeOf x)

main :: IO ()
main = pure ()
