-- Imports, exports, qualification and the travel of instances and fixities.
import Data.Stack (Stack, pop, push, (<|))
import qualified Data.Stack as S
import qualified Data.Queue as S (Queue, drain)
import qualified Data.Queue
import Everything hiding (Circle, hidden)
import qualified Everything as E
import Instances ()
import Prelude hiding (filter)

filter, hidden :: String
filter = "own filter"
hidden = "own hidden"

data Local = Circle deriving Show

instance E.Named Local where
  label _ = "local"

main :: IO ()
main = do
  let stack = 1 <| 2 <| push 3 S.empty :: Stack Int
      queue = Data.Queue.push 2 (Data.Queue.push 1 Data.Queue.empty) :: S.Queue Int
  print (fmap fst (pop stack), stack, S.drain queue, 0 S.<| 1 S.<| S.empty)
  print (Main.filter, hidden, E.hidden, Circle, E.Circle 1, (Box 1 2) { E.width = 5 })
  print (label Circle, shout (Box 1 2), height E.Box { E.width = 1, height = 9 }, toUpper 'a', sortOn negate [1, 2])
