-- Failed matches say where they are.
import Control.Exception

function :: Int -> Int
function 1 = 1
function 2 = 2

report :: IO a -> IO ()
report action = (action >> return ()) `catch` \e -> print (e :: SomeException)

main :: IO ()
main = do
  report (evaluate (case function 1 of 2 -> ()))
  report (evaluate ((\(Just x) -> x) Nothing))
  report (evaluate (let [x] = "ab" in x))
  report (do { Just x <- return Nothing; return x })
  print (function 3)
