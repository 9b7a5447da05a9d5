{-# LANGUAGE FlexibleContexts, FlexibleInstances, GADTs, TypeOperators #-}

-- The less common instances of base, transformers and deepseq.
import Control.Applicative
import Control.Applicative.Backwards
import Control.Applicative.Lift
import qualified Control.Category as Category
import Control.DeepSeq
import Control.Exception
import Control.Monad.Fix
import Control.Monad.Trans.Error
import Control.Monad.Trans.Except
import Control.Monad.Trans.Identity
import Control.Monad.Trans.List
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.State
import Control.Monad.Trans.Writer
import Control.Monad.Zip
import Data.Bifunctor
import Data.Complex
import Data.Data hiding (Fixity (..))
import Data.Fixed
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Constant
import Data.Functor.Contravariant
import Data.Functor.Product
import Data.Functor.Reverse
import Data.Kind (FUN)
import Data.Semigroup (Arg (..), Max (..))
import Data.Type.Coercion (Coercion)
import Data.Version
import Foreign.Ptr
import GHC.Generics
import System.Exit
import qualified Type.Reflection as Reflection

-- Shows a value and reads it back, by the lifted classes.
roundTrip :: (Eq1 f, Show1 f, Read1 f) => f Int -> IO ()
roundTrip x = print (text, [eq1 x y | (y, "") <- readsPrec1 11 text])
  where
    text = showsPrec1 11 x ""

describe :: Data a => a -> IO ()
describe x = print (toConstr x, constrFields (toConstr x), gmapQ toConstr x)

class Named f where
  nameOf :: f p -> String

instance Datatype d => Named (D1 d f) where
  nameOf = datatypeName

name :: (Generic a, Named (Rep a)) => a -> String
name = nameOf . from

shown :: Show a => Op String a
shown = Op show

isDefined :: () -> IO ()
isDefined x = try (evaluate x) >>= print . either (\(ErrorCall _) -> False) (const True)

same :: FUN m a b -> FUN m a b
same f = f

castTo :: Typeable b => Reflection.TypeRep a -> b -> Maybe a
castTo rep x = Reflection.withTypeable rep (cast x)

main :: IO ()
main = do
  roundTrip (MaybeT [Just 1, Nothing])
  roundTrip (ExceptT [Left 'e', Right (-1)])
  roundTrip (ErrorT [Left "e", Right 1])
  roundTrip (WriterT (Just (1, "w")))
  roundTrip (IdentityT (Just 1))
  roundTrip (ListT (Just [1, 2]))
  roundTrip (Backwards [1])
  roundTrip (Reverse (Just 1))
  roundTrip (Constant (Just 'c'))
  mapM_ roundTrip [Pure 1, Other [2]]
  print [compare a b | let both = [Pure 'b', Other "a"], a <- both, b <- both]

  putStrLn (getOp (runMaybeT (contramap not (MaybeT shown))) (Just True))
  putStrLn (getOp (runExceptT (contramap not (ExceptT shown))) (Right True :: Either () Bool))
  putStrLn (getOp (runStateT (contramap not (StateT (const shown))) 'a') (True, 'b'))
  putStrLn (getOp (runWriterT (contramap not (WriterT shown))) (True, 'w'))
  putStrLn (getOp (runReaderT (contramap not (ReaderT (const shown))) ()) True)
  print (map (`getOp` True) (getCompose (contramap not (Compose [shown]))))
  print (getOp (sqrt (Op fst * Op snd) / 2 - 1) (4, 9 :: Double))

  print (mzip (Pair "ab" (Just 'c')) (Pair "de" (Just 'f')), mzip (ListT ["ab"]) (ListT ["cd"]))
  print (take 2 <$> mfix (\xs -> ListT (Just ['a' : xs, 'b' : xs])))
  print (take 2 <$> mfix (\xs -> ('a' : xs) :+ ('b' : xs)))
  print (Left "a" <|> Right 'b', empty :: Either String ())

  print (do { x <- Rec1 "ab" :*: Par1 'c'; pure (succ x) })
  print (liftA2 (+) (Comp1 [Just 1]) (Comp1 [Nothing, Just 2]), K1 "a" <* K1 "b", first succ (K1 'a'))
  print (read "L1 (Par1 {unPar1 = 1})" :: (Par1 :+: U1) Int, read "U1 :*: U1" :: (U1 :*: U1) ())
  print (mempty <> (K1 "a" :*: Par1 "b"), read "Infix LeftAssociative 3" :: Fixity)
  print (undefined == U1, fmap not undefined :: U1 Bool, length (undefined :: U1 ()))
  print [name (1 :+ 2), name (Max 'a'), name (makeVersion []), name ExitSuccess, name (Pair "" ""), name U1]

  describe (1.5 :: Centi)
  describe (Arg 'a' True)
  describe (Const 'a' :: Const Char ())
  describe (Par1 'a' :*: U1)
  describe (Refl :: () :~: ())
  print (map dataTypeName [dataTypeOf (nullPtr :: Ptr Int), dataTypeOf (0 :: Centi)])
  print (fromConstrB (fromConstr (toConstr (7 :: Integer))) (toConstr (0 :: Centi)) :: Centi)

  print (read "Refl" :: () :~: (), [minBound .. maxBound] :: [() :~~: ()], Category.id :: Coercion () ())
  print (same not True)
  print (castTo (Reflection.typeOf 'a') 'b', castTo (Reflection.typeOf 'a') True)

  isDefined (liftRnf2 rnf (const ()) ('a', 'b', undefined))
  isDefined (liftRnf (const ()) ('a', undefined :: Char, 'c'))
  isDefined (rnf (Pair "a" (Just undefined)))
