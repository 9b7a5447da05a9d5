pairs :: [(Int, Maybe Bool)]
pairs = []

labels :: [(Int, Maybe Char)]
labels = pairs

main :: IO ()
main = pure ()
