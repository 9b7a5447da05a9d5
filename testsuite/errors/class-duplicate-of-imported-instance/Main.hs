instance Eq Bool where
  _ == _ = True

main = print (True == False)
