class Even a => Odd a
class Odd a => Even a

main :: IO ()
main = pure ()
