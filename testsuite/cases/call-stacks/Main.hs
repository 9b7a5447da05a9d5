import Control.Exception
import Data.Maybe (fromJust)
import GHC.Stack

whereAmI :: HasCallStack => String
whereAmI = prettyCallStack callStack

descend :: HasCallStack => Int -> [(String, SrcLoc)]
descend 0 = getCallStack callStack
descend n = descend (n - 1)

positive, quiet, outer :: HasCallStack => Int -> Int
positive n = if n > 0 then n else error "not positive"
quiet n = withFrozenCallStack (positive n)
outer n = case n of
  0 -> positive n
  1 -> undefined
  _ -> fromJust (lookup n [])

class Named a where
  name :: HasCallStack => a -> String

instance Named Bool where
  name _ = whereAmI

main :: IO ()
main = do
  putStrLn whereAmI
  putStrLn (name True)
  mapM_ (print . fmap prettySrcLoc) (descend 2)
  print (length (descend 1000))
  mapM_ report [outer 0, outer 1, outer 2, quiet 0]
  where
    report :: Int -> IO ()
    report value = try (evaluate value) >>= either (\(ErrorCallWithLocation text site) -> describe text site) print
    describe text site = mapM_ putStrLn (text : takeWhile (/= "CallStack (from -prof):") (lines site))
