{-# LANGUAGE DeriveTraversable, FlexibleContexts, FlexibleInstances, GADTs, GeneralizedNewtypeDeriving #-}
{-# LANGUAGE LambdaCase, MultiParamTypeClasses, RankNTypes, ScopedTypeVariables, TupleSections, TypeOperators #-}
-- The idioms of present-day programs: free monads, mtl stacks, optics and tagless interpreters.
module Main (main) where

import Control.Applicative
import Control.Monad
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State.Strict
import Control.Monad.Writer
import Data.Functor.Identity
import qualified Data.Map as Map
import Data.STRef

type f ~> g = forall a. f a -> g a

data Program op a where
  Done :: a -> Program op a
  (:>>=) :: op b -> (b -> Program op a) -> Program op a

instance Functor (Program op) where fmap = liftM
instance Applicative (Program op) where { pure = Done; (<*>) = ap }
instance Monad (Program op) where
  Done a >>= k = k a
  (op :>>= j) >>= k = op :>>= (j >=> k)

interpret :: Monad m => (op ~> m) -> Program op ~> m
interpret _ (Done a) = pure a
interpret f (op :>>= k) = f op >>= interpret f . k

data Store a where
  Load :: String -> Store Int
  Save :: String -> Int -> Store ()

newtype App a = App { unApp :: ReaderT Int (StateT (Map.Map String Int) (ExceptT String (WriterT [String] IO))) a }
  deriving (Functor, Applicative, Monad, MonadIO, MonadReader Int, MonadState (Map.Map String Int), MonadError String, MonadWriter [String])

store :: (MonadState (Map.Map String Int) m, MonadError String m, MonadWriter [String] m) => Store ~> m
store = \case
  Load key -> gets (Map.lookup key) >>= maybe (throwError key) pure
  Save key n -> tell [key] >> modify' (Map.insert key n)

type Traversal s t a b = forall f. Applicative f => (a -> f b) -> s -> f t

both :: Traversal (a, a) (b, b) a b
both f (a, b) = (,) <$> f a <*> f b

toListOf :: ((a -> Const (Endo [a]) a) -> s -> Const (Endo [a]) s) -> s -> [a]
toListOf l s = appEndo (getConst (l (Const . Endo . (:)) s)) []

class Language r where
  literal :: Int -> r Int
  add :: r Int -> r Int -> r Int
  lambda :: (r a -> r b) -> r (a -> b)
  apply :: r (a -> b) -> r a -> r b
instance Language Identity where
  literal = pure
  add = liftA2 (+)
  lambda f = pure (runIdentity . f . pure)
  apply = (<*>)
instance Language (Const String) where
  literal = Const . show
  add (Const a) (Const b) = Const (a ++ "+" ++ b)
  lambda f = Const ("(\\x." ++ getConst (f (Const "x")) ++ ")")
  apply (Const f) (Const a) = Const (f ++ a)

bothWays :: (forall r. Language r => r a) -> (a, String)
bothWays term = (runIdentity term, getConst term)

newtype Logic a = Logic { unLogic :: forall r. (a -> r -> r) -> r -> r } deriving Functor
instance Applicative Logic where { pure a = Logic ($ a); (<*>) = ap }
instance Monad Logic where m >>= f = Logic $ \yes -> unLogic m (\a -> unLogic (f a) yes)
instance Alternative Logic where
  empty = Logic $ \_ no -> no
  a <|> b = Logic $ \yes -> unLogic a yes . unLogic b yes

number :: forall t a. Traversable t => t a -> t (Int, a)
number items = runST $ do
  ref <- newSTRef 0
  let label :: STRef s Int -> a -> ST s (Int, a)
      label r a = (, a) <$> readSTRef r <* modifySTRef r succ
  traverse (label ref) items

main :: IO ()
main = do
  let send op = op :>>= Done
      app = do
        n <- ask
        interpret store (send (Save "a" n) >> send (Load "a") >>= send . Save "b" . (* 2))
        interpret store (void (send (Load "c"))) `catchError` (liftIO . putStrLn)
  runWriterT (runExceptT (execStateT (runReaderT (unApp app) 21) Map.empty)) >>= print
  print (toListOf (traverse . both) [(1, 2), (3, 4)], runIdentity ((both . traverse) (pure . show) ([1], [2, 3])))
  print (bothWays (lambda (\x -> add x x) `apply` literal 4))
  print (unLogic (do { a <- foldr ((<|>) . pure) empty [1 ..]; guard (a `mod` 7 == 0); pure a }) const 0)
  print (number (Map.fromList [('b', True), ('a', False)]))
