-- | Names that containers exports only to say what has replaced them. Any use of one is an error.
module Data.Containers.Withdrawn where

foreign import prim "withdrawn: use `foldr`" fold :: a
foreign import prim "withdrawn: use `foldrWithKey`" foldWithKey :: a
foreign import prim "withdrawn: use `insertWith` of the strict module" insertWith' :: a
foreign import prim "withdrawn: use `insertWithKey` of the strict module" insertWithKey' :: a
foreign import prim "withdrawn: use `insertLookupWithKey` of the strict module" insertLookupWithKey' :: a
foreign import prim "withdrawn: use `show`; the shape of the tree is private" showTree :: a
foreign import prim "withdrawn: use `show`; the shape of the tree is private" showTreeWith :: a
