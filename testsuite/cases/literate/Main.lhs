Bird tracks mark the code, and all else is comment: main = undefined {-

> module Main (main) where
> import Latex

A definition may be interrupted

> main :: IO ()
> main = do
>   print (double 21)

by prose, and tabs count from the start of the line.

>   let a = 1
>	b = 2
>
>   print (a + b)
>   putStrLn quoted
