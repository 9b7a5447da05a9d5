{-# LANGUAGE PatternSynonyms #-}
pattern First x <- x : _

main = print (First 'a')
