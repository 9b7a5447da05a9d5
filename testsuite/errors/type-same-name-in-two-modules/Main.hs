import qualified Prelude
import Prelude hiding (Maybe (..))

data Maybe a = Nothing | Just a

find :: Int -> Maybe Char
find key = lookup key [(1, 'a')]

main :: IO ()
main = pure ()
