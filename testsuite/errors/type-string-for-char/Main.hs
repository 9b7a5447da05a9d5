isSpace :: Char -> Bool
isSpace c = c == " "

main :: IO ()
main = pure ()
