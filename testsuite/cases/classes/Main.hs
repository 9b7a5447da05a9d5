-- Dictionaries: superclasses, defaults, contexts, constructor classes and polymorphic recursion.
module Main (main) where

class Shape a where
  name :: a -> String
  name _ = "shape"
  area, perimeter :: a -> Double
  perimeter = (* 4) . sqrt . area
  describe :: Show b => b -> a -> String
  describe tag s = show tag ++ name s ++ show (area s, perimeter s)

data Square = Square Double
data Disc = Disc Double
instance Shape Square where area (Square s) = s * s
instance Shape Disc where
  name _ = "disc"
  area (Disc r) = 3 * r * r
  perimeter (Disc r) = 6 * r
instance (Shape a, Shape b) => Shape (a, b) where
  name (a, b) = name a ++ "&" ++ name b
  area (a, b) = area a + area b
instance Shape a => Shape [a] where area = sum . map area

class Eq a => Magma a where
  infixl 6 <+>
  (<+>) :: a -> a -> a
class Magma a => Unital a where unit :: a
class (Magma a, Show a) => Pretty a
class (Unital a, Pretty a) => Group a where inverse :: a -> a
instance Magma Int where (<+>) = (+)
instance Unital Int where unit = 0
instance Pretty Int
instance Group Int where inverse = negate
instance Magma a => Magma (Maybe a) where
  Just a <+> Just b = Just (a <+> b)
  Nothing <+> b = b
  a <+> _ = a
instance Magma a => Unital (Maybe a) where unit = Nothing

law :: Group a => a -> String
law a = show (a <+> inverse a == unit, inverse a)

class Container f where
  empty :: f a
  insert :: Ord a => a -> f a -> f a
  contents :: f a -> [a]
data Tree a = Leaf | Node (Tree a) a (Tree a)
instance Container [] where { empty = []; insert = (:); contents = id }
instance Container Tree where
  empty = Leaf
  insert a Leaf = Node Leaf a Leaf
  insert a t@(Node l b r) = case compare a b of
    LT -> Node (insert a l) b r
    EQ -> t
    GT -> Node l b (insert a r)
  contents Leaf = []
  contents (Node l a r) = contents l ++ a : contents r

-- Each level needs a dictionary that no specialiser can know in advance.
data Nested a = Flat a | Nest (Nested (a, a))
depth :: Show a => Nested a -> String
depth (Flat a) = show a
depth (Nest n) = '>' : depth n
grow :: Int -> a -> Nested a
grow 0 a = Flat a
grow n a = Nest (grow (n - 1) (a, a))

class Variadic r where collect :: [Int] -> r
newtype Total = Total Int deriving Show
instance Variadic Total where collect = Total . sum
instance (Integral a, Variadic r) => Variadic (a -> r) where collect xs a = collect (fromIntegral a : xs)

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
instance Functor m => Functor (StateT s m) where
  fmap f m = StateT (fmap (\(a, s) -> (f a, s)) . runStateT m)
instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  f <*> a = f >>= (<$> a)
instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (\s -> runStateT m s >>= \(a, t) -> runStateT (k a) t)
instance MonadFail m => MonadFail (StateT s m) where fail = StateT . const . fail

pop :: MonadFail m => StateT [a] m a
pop = do
  a : rest <- StateT (\s -> return (s, s))
  StateT (\_ -> return (a, rest))

newtype Fix f = In (f (Fix f))
cata :: Functor f => (f a -> a) -> Fix f -> a
cata f (In t) = f (fmap (cata f) t)

main :: IO ()
main = do
  mapM_ putStrLn [describe 1 (Square 2), describe "x" (Disc 1), describe () (Square 1, [(Disc 1, Square 0)])]
  putStrLn (law (5 :: Int))
  print (unit <+> Just (Just (1 :: Int)) <+> Just Nothing <+> Just (Just 2))
  print (contents (foldr insert empty "banana" :: Tree Char), contents (foldr insert empty "banana" :: String))
  putStrLn (depth (grow 3 'x'))
  print (collect [] (1 :: Int) (2 :: Integer) (3 :: Int) :: Total)
  print (runStateT (sequence [pop, pop]) "abc" :: Maybe (String, String))
  print (runStateT (pop *> pop) "a" :: [(Char, String)])
  print (cata (maybe 0 (+ 1)) (In (Just (In (Just (In Nothing))))))
