-- Programs that are written to waste speculation, and one that needs it. The arguments are a name and a size.
import Data.Char (isSpace)
import Data.List (foldl')
import System.Environment

data Box a = Box Int a

data Tree = Node Int Tree Tree

opaque :: a -> a
opaque x = x
{-# NOINLINE opaque #-}

-- | Work that allocates, and work that does not.
churn, spin :: Int -> Int -> Int
churn size n = length (opaque [n .. n + size])
spin size n = if size == 0 then n else spin (size - 1) (n * 31 + size `quot` 3)
{-# NOINLINE churn #-}
{-# NOINLINE spin #-}

-- | Makes `count` boxes, and looks inside those that are needed. Each use is inlined, and so has its own `let`.
boxes :: Int -> (Int -> Bool) -> (Int -> Int) -> Int
boxes count isNeeded work = foldl' step 0 [1 .. count]
  where
    step total n = let x = work n in case opaque (Box n x) of
      Box k y -> total + if isNeeded k then y else 1
{-# INLINE boxes #-}

-- | Has no leaves.
tree :: Int -> Tree
tree n = Node n (tree (2 * n + 1)) (tree (3 * n))

descend :: Int -> Tree -> Int
descend 0 (Node n _ _) = n
descend depth (Node n left right) = descend (depth - 1) (if even (n `quot` 4) then left else right)

-- | Every list is needed, but only after all have been made, and then one at a time.
hoard :: Int -> Int
hoard count = let lists = [opaque (reverse [n .. n + 200]) | n <- [1 .. count]] in length lists + sum (map sum lists)

data Counts = Counts Int Int Int deriving (Show)

-- | Nothing demands the counts until the end.
wordCount :: Counts -> Bool -> String -> Counts
wordCount counts _ [] = counts
wordCount (Counts ls ws cs) inWord (c : rest) = wordCount (opaque (Counts ls' ws' (cs + 1))) (not (isSpace c)) rest
  where
    ls' = ls + length (filter (== '\n') [c])
    ws' = if inWord || isSpace c then ws else ws + 1

main :: IO ()
main = do
  [name, size] <- getArgs
  let count = read size
  case name of
    "cheap" -> print (boxes count (const False) (churn 1))
    "costly" -> print (boxes count (const False) (churn 3000))
    "spinning" -> print (boxes count (const False) (spin 500))
    "endless" -> print (boxes count (const False) (spin (-1)))
    "turncoat" -> print (boxes count (< count `quot` 2) (\n -> churn (if n < count `quot` 2 then 1 else 3000) n))
    "phases" -> print (boxes count (even . (`quot` 100000)) (\n -> churn (if even (n `quot` 100000) then 1 else 300) n))
    "rare" -> print (boxes count ((/= 0) . (`rem` 5000)) (\n -> churn (if n `rem` 5000 == 0 then 100000 else 1) n))
    "tree" -> print (foldl' (+) 0 [descend 20 (opaque (tree n)) | n <- [1 .. count `quot` 20]])
    "streams" -> print (foldl' (+) 0 [opaque (iterate (spin 20) n) !! 1 | n <- [1 .. count `quot` 4]])
    "hoard" -> print (hoard (count `quot` 200))
    "needed" -> print (boxes count (const True) (churn 1))
    _ -> print (wordCount (Counts 0 0 0) False (concat (replicate count "a few words\n")))
