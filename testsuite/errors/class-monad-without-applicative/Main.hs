newtype Parser a = Parser (String -> [(a, String)])

instance Monad Parser where
  Parser p >>= f = Parser (\s -> concat [let Parser q = f x in q rest | (x, rest) <- p s])

main :: IO ()
main = pure ()
