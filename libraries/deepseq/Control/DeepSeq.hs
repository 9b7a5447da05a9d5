{-# LANGUAGE DefaultSignatures #-}

-- | Evaluating all of a value.
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Control.Applicative (Const (..), ZipList)
import Control.Concurrent.MVar (MVar)
import Control.Exception (MaskingState)
import Data.Array
import Data.Complex
import Data.Fixed (Fixed)
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.IORef
import Data.Int
import Data.Monoid
import Data.Ord
import Data.Proxy
import Data.Ratio
import Data.STRef
import Data.Semigroup (Arg (..), Max, Min)
import qualified Data.Semigroup as Semigroup
import Data.Type.Equality ((:~:), (:~~:))
import Data.Typeable (TyCon, TypeRep, rnfTypeRep)
import Data.Unique (Unique)
import Data.Version (Version (..))
import Data.Void
import Data.Word
import Foreign.C.Types
import GHC.Base (NonEmpty)
import GHC.Conc.Thread (ThreadId)
import GHC.Fingerprint.Type (Fingerprint)
import GHC.Generics
import GHC.Ptr (FunPtr, Ptr)
import GHC.Stack.Types (CallStack, SrcLoc, getCallStack)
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
instance NFData CIntMax where rnf = rwhnf
instance NFData CUIntMax where rnf = rwhnf
instance NFData CIntPtr where rnf = rwhnf
instance NFData CUIntPtr where rnf = rwhnf
instance NFData CUSeconds where rnf = rwhnf
instance NFData CSUSeconds where rnf = rwhnf
instance NFData CSigAtomic where rnf = rwhnf
instance NFData CFile where rnf = rwhnf
instance NFData CFpos where rnf = rwhnf
instance NFData CJmpBuf where rnf = rwhnf
instance NFData MaskingState where rnf = rwhnf
instance NFData Fingerprint where rnf = rwhnf
instance NFData (a :~: b) where rnf = rwhnf
instance NFData (a :~~: b) where rnf = rwhnf

instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData1 MVar where liftRnf _ = rwhnf
instance NFData1 Ptr where liftRnf _ = rwhnf
instance NFData1 FunPtr where liftRnf _ = rwhnf
instance NFData1 Fixed where liftRnf _ = rwhnf
instance NFData1 ((:~:) a) where liftRnf _ = rwhnf
instance NFData1 ((:~~:) a) where liftRnf _ = rwhnf

instance NFData2 STRef where liftRnf2 _ _ = rwhnf
instance NFData2 (:~:) where liftRnf2 _ _ = rwhnf
instance NFData2 (:~~:) where liftRnf2 _ _ = rwhnf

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
instance NFData1 Semigroup.First where liftRnf = rnfEach
instance NFData1 Semigroup.Last where liftRnf = rnfEach
instance NFData1 Semigroup.Option where liftRnf = rnfEach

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
instance NFData a => NFData (Semigroup.First a) where rnf = rnf1
instance NFData a => NFData (Semigroup.Last a) where rnf = rnf1
instance NFData a => NFData (Semigroup.Option a) where rnf = rnf1
instance NFData a => NFData (Semigroup.WrappedMonoid a) where rnf = rnf1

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

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where
  liftRnf f (Functor.Pair a b) = liftRnf f a `seq` liftRnf f b

instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Product f g a) where
  rnf = rnf1

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf f (Functor.InL a) = liftRnf f a
  liftRnf f (Functor.InR b) = liftRnf f b

instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Sum f g a) where
  rnf = rnf1

instance NFData1 Semigroup.WrappedMonoid where
  liftRnf f = f . Semigroup.unwrapMonoid

instance NFData1 Ratio where
  liftRnf f r = f (numerator r) `seq` f (denominator r)

instance NFData2 Const where
  liftRnf2 f _ = f . getConst

instance NFData a => NFData1 (Const a) where
  liftRnf = liftRnf2 rnf

instance NFData2 Arg where
  liftRnf2 f g (Arg a b) = f a `seq` g b

instance NFData a => NFData1 (Arg a) where
  liftRnf = liftRnf2 rnf

instance NFData2 Array where
  liftRnf2 f g a = liftRnf2 f f (bounds a) `seq` rnfEach g a

instance NFData i => NFData1 (Array i) where
  liftRnf = liftRnf2 rnf

instance NFData SrcLoc

instance NFData CallStack where
  rnf = rnf . getCallStack

instance NFData TypeRep where
  rnf = rnfTypeRep

instance NFData Version where
  rnf (Version branch tags) = rnf (branch, tags)

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

-- * Tuples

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

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 first second (a, y, z) = rnf a `seq` first y `seq` second z

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 first second (a, b, y, z) = rnf (a, b) `seq` first y `seq` second z

instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 first second (a, b, c, y, z) = rnf (a, b, c) `seq` first y `seq` second z

instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 first second (a, b, c, d, y, z) = rnf (a, b, c, d) `seq` first y `seq` second z

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 first second (a, b, c, d, e, y, z) = rnf (a, b, c, d, e) `seq` first y `seq` second z

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 first second (a, b, c, d, e, f, y, z) = rnf (a, b, c, d, e, f) `seq` first y `seq` second z

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData1 ((,,,,,,,) a b c d e f g) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 first second (a, b, c, d, e, f, g, y, z) = rnf (a, b, c, d, e, f, g) `seq` first y `seq` second z

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData1 ((,,,,,,,,) a b c d e f g h) where
  liftRnf = liftRnf2 rnf
