\documentclass{article}
\begin{document}
Only what stands in a code environment counts.
\begin{code}
module Latex where

double :: Int -> Int
double x
  | x
 > 0 = 2 * x
\end{code}
An unmatched " or {- is harmless here.
\begin{code}
  | otherwise = 0

quoted :: String
quoted = "\\end{code} inside a line"
\end{code}
\end{document}
