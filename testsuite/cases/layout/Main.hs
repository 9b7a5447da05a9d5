-- The layout algorithm of the Report, section 10.3, and its parse-error rule.
module Main where
 import Data.List (sort); import Data.Char

 class Empty a where
 instance Empty Int where
 class Sized a where { size :: a -> Int; ; size _ = 0 }
 instance Sized Bool where size _ = 1
 instance Sized ()

 emptyWhere :: Int
 emptyWhere = 1 where

 nested :: Int -> Int
 nested x = case x of
   0 -> a
     where a = b
             where b = 10
   1 -> c
   _ | x < 0 -> d
     | otherwise -> c + d
     where d = 5
   where c = 20

 whereClosesDo :: IO ()
 whereClosesDo = do
   print a
   print b
   where
   a = 1
   b = 2

 whereClosesCase :: Maybe Int -> Int
 whereClosesCase m = case m of
   Just n -> n
   Nothing -> z
   where z = 99

 explicit :: Int
 explicit = let {
a = 1
  ; b = let c = 2
            d = 3 in c + d;
 ;} in a + b

 data R = R { f1 :: Int
 , f2 :: Int } deriving Show

 tabs :: Int
 tabs = let
	a = 1
        b = 2
  	c = 3
	in a + b + c

 operatorClosesDo :: Maybe Int
 operatorClosesDo = do
   x <- Just 1
   Just (x + 1)
   >>= Just . (* 10)

 main :: IO ()
 main = do
   print (emptyWhere, map nested [0, 1, 2, -1], whereClosesCase Nothing, explicit, tabs, size True, size ())
   whereClosesDo
   print (let x = 1 in x, case 1 of n -> n, do Just 2, [do Just 3, Nothing])
   print [x | let y = 2, let z = 3; w = 4, x <- [y, z, w]]
   print (if case 1 of 1 -> True then do "a" else do "b")
   print (case case 1 of n -> n + 1 of m -> m * 2)
   print R { f1 = let a = 1 in a, f2 = case 2 of b -> b }
   print (let a = let b = let c = 1 in c in b in a)
   print [case 1 of n -> n .. 3]
   if isUpper 'A'
   then print 1
   else print 2
   let f 0 = 1
       f n = n *
        f (n - 1)
   let g = 5
    in print (f g)
   let h = 6
       in print h
   let
   print 3; print 4
   ; print 5
   do print 6
      do print 7
      print 8
   {- a comment -} 
   mapM_ (\x -> do print x
                   print (x + 1)) (sort [20, 10])
   print operatorClosesDo
   let s = "x\
\y"; t = "z"
   putStrLn (s ++ t)
   print $ case 3 of
       n | even n, n > 0 -> "even"
         | let m = n + 1, even m -> "odd"
   print (case 1 of { 1 -> let a = 2 in a; _ -> 0 })
   print (case 1 of { 1 -> do Just 1 })
