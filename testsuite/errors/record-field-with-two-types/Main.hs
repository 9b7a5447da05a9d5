data Value = Whole { content :: Int } | Text { content :: String }

main :: IO ()
main = pure ()
