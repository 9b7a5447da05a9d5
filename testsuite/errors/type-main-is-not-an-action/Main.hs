main :: String
main = "Hello"
