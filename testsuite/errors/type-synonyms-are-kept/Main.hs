type Name = String
type Table = [(Name, Int)]

names :: Table -> [Name]
names table = table

main :: IO ()
main = pure ()
