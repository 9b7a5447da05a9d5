{- Literals, comments and names. {- Comments nest, -- and this hides nothing: -} -}
module Main where

--- Any number of dashes opens a comment,
(-->), (|--), (--|) :: Int -> Int -> Int
a --> b = a + b -- but not as part of an operator.
a |-- b = a * b
a --| b = a - b

{-# SOME_UNKNOWN_PRAGMA is a comment #-}
{--}
{---}

data Größe = Klein | Groß deriving (Show, Enum)

(∘) :: (b -> c) -> (a -> b) -> a -> c
f ∘ g = \x -> f (g x)

(!), (.:), (\\), (<=>), (#), (?), (~>), (@@) :: Int -> Int -> Int
a ! b = a + b
(.:) = (+)
(\\) = (-)
(<=>) = max
(#) = min
(?) = (*)
(~>) = const
(@@) = div

main :: IO ()
main = do
  print (1 --> 2, 2 |-- 3, 5 --| 1, 1 ! 2 .: 3 \\ 1 <=> 2 # 9 ? 2 ~> 0 @@ 5)
  print (0x1F, 0XfF, 0o17, 0O7, 007, 123456789012345678901234567890, 0xFFFFFFFFFFFFFFFFF)
  print (1.5, 1e3, 1E-2, 2.5e+2, 0.1e1, 123456.789e-3, [1..3], [False .. True])
  print ['a', '\'', '"', '\"', '\\', '\n', '\t', '\a', '\b', '\f', '\r', '\v', '\0', ' ']
  print (map fromEnum "\NUL\SOH\SO\&H\STX\ETX\EOT\ENQ\ACK\BEL\BS\HT\LF\VT\FF\CR\SO\SI\DLE\DC1\DC2\DC3\DC4")
  print (map fromEnum "\NAK\SYN\ETB\CAN\EM\SUB\ESC\FS\GS\RS\US\SP\DEL\^@\^A\^Z\^[\^\\^]\^^\^_")
  print (map fromEnum "\65\x41\o101\1114111\x10FFFF\49\&1\xD800", length "\&", length "a\0b")
  print ("\SO\&H", "\1234\&5", "\200a", "\DEL\128", '\SOH', '\1234', "'\"", "é∀𝄞")
  putStrLn "a gap\
           \ joins\   \ lines -- {- not comments"
  let x' = 1; x'' = 2; _y = 3; a'b = 4; x_1 = 5; größe = 6; λ = 7
  print (x' + x'' + _y + a'b + x_1 + größe + λ, (succ ∘ fromEnum) Groß)
  putStrLn (show [Klein ..])
  let as = 1; qualified = 2; hiding = 3; export = 4; safe = 5; ccall = 6; family = 7; forall = 8
  print [as, qualified, hiding, export, safe, ccall, family, forall]
  print ((Just . succ) 1, (succ.pred) 1, (Prelude..) succ succ 1, 1{- between -}+{-}-}2)
