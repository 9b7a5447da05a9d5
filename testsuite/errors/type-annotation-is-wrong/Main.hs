main = print (True :: Char)
