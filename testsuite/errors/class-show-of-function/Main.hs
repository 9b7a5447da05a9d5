main = print (zip "abc")
