import Data.Typeable

data Key = Key

instance Typeable Key

main :: IO ()
main = pure ()
