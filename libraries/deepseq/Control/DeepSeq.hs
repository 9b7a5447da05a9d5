{-# LANGUAGE DefaultSignatures #-}

-- | Evaluating all of a value.
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Control.Applicative (Const (..), ZipList)
import Control.Concurrent.MVar (MVar)
import Data.Array
import Data.Complex
import Data.Fixed (Fixed)
import Data.Functor.Compose
import Data.Functor.Identity
import Data.IORef
import Data.Int
import Data.Monoid
import Data.Ord
import Data.Proxy
import Data.Ratio
import Data.STRef
import Data.Semigroup (Arg (..), Max, Min)
import qualified Data.Semigroup as Semigroup
import Data.Typeable (TyCon, TypeRep, rnfTypeRep)
import Data.Unique (Unique)
import Data.Version (Version (..))
import Data.Void
import Data.Word
import Foreign.C.Types
import GHC.Base (NonEmpty)
import GHC.Conc.Thread (ThreadId)
import GHC.Generics
import GHC.Ptr (FunPtr, Ptr)
import Numeric.Natural
import System.Exit

infixr 0 $!!, `deepseq`
infixl 4 <$!!>

class NFData a where
  -- | Evaluates all of its argument.
  rnf :: a -> ()
  default rnf :: (Generic a, Fields (Rep a)) => a -> ()
  rnf = rnfFields . from

-- | The representations whose fields can all be evaluated.
class Fields f where
  rnfFields :: f p -> ()

instance Fields V1 where
  rnfFields = rwhnf

instance Fields U1 where
  rnfFields = rwhnf

instance NFData a => Fields (K1 i a) where
  rnfFields = rnf . unK1

instance Fields f => Fields (M1 i c f) where
  rnfFields = rnfFields . unM1

instance (Fields f, Fields g) => Fields (f :*: g) where
  rnfFields (a :*: b) = rnfFields a `seq` rnfFields b
  {-# INLINE rnfFields #-}

instance (Fields f, Fields g) => Fields (f :+: g) where
  rnfFields (L1 a) = rnfFields a
  rnfFields (R1 b) = rnfFields b
  {-# INLINE rnfFields #-}

rwhnf :: a -> ()
rwhnf x = x `seq` ()

deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = x `deepseq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \x -> return $!! f x

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

rnfEach :: Foldable t => (a -> ()) -> t a -> ()
rnfEach evaluate = foldr (seq . evaluate) ()

-- * Types with nothing inside to evaluate

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (MVar a) where rnf = rwhnf
instance NFData (Ptr a) where rnf = rwhnf
instance NFData (FunPtr a) where rnf = rwhnf
instance NFData (Fixed a) where rnf = rwhnf
instance NFData ThreadId where rnf = rwhnf
instance NFData Unique where rnf = rwhnf
instance NFData TyCon where rnf = rwhnf
instance NFData CBool where rnf = rwhnf
instance NFData CChar where rnf = rwhnf
instance NFData CSChar where rnf = rwhnf
instance NFData CUChar where rnf = rwhnf
instance NFData CShort where rnf = rwhnf
instance NFData CUShort where rnf = rwhnf
instance NFData CInt where rnf = rwhnf
instance NFData CUInt where rnf = rwhnf
instance NFData CLong where rnf = rwhnf
instance NFData CULong where rnf = rwhnf
instance NFData CLLong where rnf = rwhnf
instance NFData CULLong where rnf = rwhnf
instance NFData CSize where rnf = rwhnf
instance NFData CPtrdiff where rnf = rwhnf
instance NFData CWchar where rnf = rwhnf
instance NFData CClock where rnf = rwhnf
instance NFData CTime where rnf = rwhnf
instance NFData CFloat where rnf = rwhnf
instance NFData CDouble where rnf = rwhnf

-- * Containers

instance NFData1 [] where liftRnf = rnfEach
instance NFData1 Maybe where liftRnf = rnfEach
instance NFData1 NonEmpty where liftRnf = rnfEach
instance NFData1 Identity where liftRnf = rnfEach
instance NFData1 Down where liftRnf = rnfEach
instance NFData1 Complex where liftRnf = rnfEach
instance NFData1 ZipList where liftRnf = rnfEach
instance NFData1 Dual where liftRnf = rnfEach
instance NFData1 Sum where liftRnf = rnfEach
instance NFData1 Product where liftRnf = rnfEach
instance NFData1 Min where liftRnf = rnfEach
instance NFData1 Max where liftRnf = rnfEach
instance NFData1 First where liftRnf = rnfEach
instance NFData1 Last where liftRnf = rnfEach

instance NFData a => NFData [a] where rnf = rnf1
instance NFData a => NFData (Maybe a) where rnf = rnf1
instance NFData a => NFData (NonEmpty a) where rnf = rnf1
instance NFData a => NFData (Identity a) where rnf = rnf1
instance NFData a => NFData (Down a) where rnf = rnf1
instance NFData a => NFData (Complex a) where rnf = rnf1
instance NFData a => NFData (ZipList a) where rnf = rnf1
instance NFData a => NFData (Dual a) where rnf = rnf1
instance NFData a => NFData (Sum a) where rnf = rnf1
instance NFData a => NFData (Product a) where rnf = rnf1
instance NFData a => NFData (Min a) where rnf = rnf1
instance NFData a => NFData (Max a) where rnf = rnf1
instance NFData a => NFData (First a) where rnf = rnf1
instance NFData a => NFData (Last a) where rnf = rnf1

instance NFData2 Either where
  liftRnf2 = either

instance NFData2 (,) where
  liftRnf2 f g (a, b) = f a `seq` g b

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = rnf2

instance NFData a => NFData (Const a b) where
  rnf = rnf . getConst

instance NFData a => NFData (Ratio a) where
  rnf r = rnf (numerator r, denominator r)

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf a = rnf (bounds a) `seq` rnfEach rnf a

instance (NFData a, NFData b) => NFData (Arg a b) where
  rnf (Arg a b) = rnf (a, b)

instance NFData a => NFData1 (Either a) where
  liftRnf = liftRnf2 rnf

instance NFData a => NFData1 ((,) a) where
  liftRnf = liftRnf2 rnf

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf f = liftRnf (liftRnf f) . getCompose

instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where
  rnf = rnf1

instance NFData a => NFData (Semigroup.First a) where
  rnf = rnfEach rnf

instance NFData a => NFData (Semigroup.Last a) where
  rnf = rnfEach rnf

instance NFData TypeRep where
  rnf = rnfTypeRep

instance NFData Version where
  rnf (Version branch tags) = rnf (branch, tags)

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = rnf a `seq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf b `seq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData (a, b, c, d, e, f, g, h)
  where
    rnf (a, b, c, d, e, f, g, h) = rnf a `seq` rnf (b, c, d, e, f, g, h)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i)
  => NFData (a, b, c, d, e, f, g, h, i)
  where
    rnf (a, b, c, d, e, f, g, h, i) = rnf a `seq` rnf (b, c, d, e, f, g, h, i)
