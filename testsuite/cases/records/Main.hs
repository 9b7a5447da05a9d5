-- Construction, selection, update and their failures.
module Main (main) where

import Control.Exception

data Person
  = Adult { name :: String, age :: !Int, job :: String }
  | Child { age :: !Int, name :: String }
  | Nobody
  deriving (Show, Eq)

data Tagged a b = Tagged { tag :: a, payload :: b, (<#>) :: Int -> Int }
newtype Wrapper a = Wrapper { unwrap :: a } deriving Show

failure :: a -> IO ()
failure value = (evaluate value >> putStrLn "no failure") `catches`
  [ Handler (\(RecSelError message) -> putStrLn message)
  , Handler (\(RecConError _) -> putStrLn "missing field")
  , Handler (\(PatternMatchFail _) -> putStrLn "bad update")
  , Handler (\(RecUpdError _) -> putStrLn "bad update")
  , Handler (\(ErrorCall message) -> putStrLn message) ]

main :: IO ()
main = do
  let ann = Adult { job = "pilot", name = "Ann", age = 40 }
      bob = Child 7 "Bob"
  print (ann, bob, map name [ann, bob], map age [ann, bob])
  print [p { age = age p + 1, name = "X" } | p <- [ann, bob]]
  print (Just ann { job = "cook" } { age = -1 }, Nobody {}, ann { age = 40 } == ann)
  print [n | Adult { name = n, age = 40 } <- [ann, bob, Nobody]]
  let tagged = Tagged { tag = 'a', payload = True, (<#>) = (* 2) }
      changed = tagged { tag = "now a string" }
  print (tag changed, payload changed, changed <#> 4, changed { (<#>) = negate } <#> 4)
  print ((Wrapper 1) { unwrap = "other" }, unwrap Wrapper { unwrap = 2 })
  let age = 3 in print bob { age = age }
  failure (job bob)
  failure (name Nobody)
  failure bob { job = "none" }
  failure Child { age = 1 }
  failure (name Child { age = 1 })
  failure ann { age = error "strict field" }
  failure ann { name = error "lazy field" }
  failure (error "the record" :: Person) { name = "n" }
