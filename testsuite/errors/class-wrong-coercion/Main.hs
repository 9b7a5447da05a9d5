import Data.Coerce

newtype Age = Age Int

years :: Age -> Double
years = coerce

main :: IO ()
main = pure ()
