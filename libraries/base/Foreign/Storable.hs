{-# LANGUAGE MagicHash, ScopedTypeVariables, UnboxedTuples #-}

-- | Values that can be kept in raw memory.
module Foreign.Storable (Storable (..)) where

import Data.Complex (Complex (..))
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Ord (Down (..))
import GHC.Base
import GHC.IO (effect)
import GHC.Int
import GHC.Ptr
import GHC.Real (Ratio (..), (%))
import GHC.Word

class Storable a where
  -- | These ignore their argument.
  sizeOf, alignment :: a -> Int

  peek :: Ptr a -> IO a
  poke :: Ptr a -> a -> IO ()
  peekElemOff :: Ptr a -> Int -> IO a
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  peekByteOff :: Ptr b -> Int -> IO a
  pokeByteOff :: Ptr b -> Int -> a -> IO ()

  peek pointer = peekElemOff pointer 0
  poke pointer = pokeElemOff pointer 0
  peekElemOff pointer index = peekByteOff pointer (index * sizeOf (pointee pointer))
  pokeElemOff pointer index a = pokeByteOff pointer (index * sizeOf a) a
  peekByteOff pointer offset = peek (pointer `plusPtr` offset)
  pokeByteOff pointer offset = poke (pointer `plusPtr` offset)
  {-# MINIMAL sizeOf, alignment, (peek | peekElemOff | peekByteOff), (poke | pokeElemOff | pokeByteOff) #-}

pointee :: Ptr a -> a
pointee _ = errorWithoutStackTrace "Foreign.Storable: sizeOf or alignment used its argument"

instance Storable () where
  sizeOf _ = 0
  alignment _ = 1
  peek _ = return ()
  poke _ _ = return ()

instance Storable Bool where
  sizeOf _ = 4
  alignment _ = 4
  peek pointer = (/= (0 :: Int32)) <$> peek (castPtr pointer)
  poke pointer b = poke (castPtr pointer) (if b then 1 else 0 :: Int32)

instance (Storable a, Integral a) => Storable (Ratio a) where
  sizeOf _ = 2 * sizeOf (0 :: a)
  alignment _ = alignment (0 :: a)
  peek pointer = (%) <$> peekElemOff (castPtr pointer) 0 <*> peekElemOff (castPtr pointer) 1
  poke pointer (n :% d) = pokeElemOff (castPtr pointer) 0 n >> pokeElemOff (castPtr pointer) 1 d

instance Storable Char where
  sizeOf _ = 4
  alignment _ = 4
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readWideCharOffAddr# a i s of (# s', x #) -> (# s', C# x #))
  pokeElemOff (Ptr a) (I# i) (C# x) = effect (writeWideCharOffAddr# a i x)

instance Storable Int where
  sizeOf _ = 8
  alignment _ = 8
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readIntOffAddr# a i s of (# s', x #) -> (# s', I# x #))
  pokeElemOff (Ptr a) (I# i) (I# x) = effect (writeIntOffAddr# a i x)

instance Storable Word where
  sizeOf _ = 8
  alignment _ = 8
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readWordOffAddr# a i s of (# s', x #) -> (# s', W# x #))
  pokeElemOff (Ptr a) (I# i) (W# x) = effect (writeWordOffAddr# a i x)

instance Storable Double where
  sizeOf _ = 8
  alignment _ = 8
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readDoubleOffAddr# a i s of (# s', x #) -> (# s', D# x #))
  pokeElemOff (Ptr a) (I# i) (D# x) = effect (writeDoubleOffAddr# a i x)

instance Storable Float where
  sizeOf _ = 4
  alignment _ = 4
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readFloatOffAddr# a i s of (# s', x #) -> (# s', F# x #))
  pokeElemOff (Ptr a) (I# i) (F# x) = effect (writeFloatOffAddr# a i x)

instance Storable (Ptr a) where
  sizeOf _ = 8
  alignment _ = 8
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readAddrOffAddr# a i s of (# s', x #) -> (# s', Ptr x #))
  pokeElemOff (Ptr a) (I# i) (Ptr x) = effect (writeAddrOffAddr# a i x)

instance Storable (FunPtr a) where
  sizeOf _ = 8
  alignment _ = 8
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readAddrOffAddr# a i s of (# s', x #) -> (# s', FunPtr x #))
  pokeElemOff (Ptr a) (I# i) (FunPtr x) = effect (writeAddrOffAddr# a i x)

instance Storable Int8 where
  sizeOf _ = 1
  alignment _ = 1
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readInt8OffAddr# a i s of (# s', x #) -> (# s', I8# x #))
  pokeElemOff (Ptr a) (I# i) (I8# x) = effect (writeInt8OffAddr# a i x)

instance Storable Int16 where
  sizeOf _ = 2
  alignment _ = 2
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readInt16OffAddr# a i s of (# s', x #) -> (# s', I16# x #))
  pokeElemOff (Ptr a) (I# i) (I16# x) = effect (writeInt16OffAddr# a i x)

instance Storable Int32 where
  sizeOf _ = 4
  alignment _ = 4
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readInt32OffAddr# a i s of (# s', x #) -> (# s', I32# x #))
  pokeElemOff (Ptr a) (I# i) (I32# x) = effect (writeInt32OffAddr# a i x)

instance Storable Int64 where
  sizeOf _ = 8
  alignment _ = 8
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readInt64OffAddr# a i s of (# s', x #) -> (# s', I64# x #))
  pokeElemOff (Ptr a) (I# i) (I64# x) = effect (writeInt64OffAddr# a i x)

instance Storable Word8 where
  sizeOf _ = 1
  alignment _ = 1
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readWord8OffAddr# a i s of (# s', x #) -> (# s', W8# x #))
  pokeElemOff (Ptr a) (I# i) (W8# x) = effect (writeWord8OffAddr# a i x)

instance Storable Word16 where
  sizeOf _ = 2
  alignment _ = 2
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readWord16OffAddr# a i s of (# s', x #) -> (# s', W16# x #))
  pokeElemOff (Ptr a) (I# i) (W16# x) = effect (writeWord16OffAddr# a i x)

instance Storable Word32 where
  sizeOf _ = 4
  alignment _ = 4
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readWord32OffAddr# a i s of (# s', x #) -> (# s', W32# x #))
  pokeElemOff (Ptr a) (I# i) (W32# x) = effect (writeWord32OffAddr# a i x)

instance Storable Word64 where
  sizeOf _ = 8
  alignment _ = 8
  peekElemOff (Ptr a) (I# i) = IO (\s -> case readWord64OffAddr# a i s of (# s', x #) -> (# s', W64# x #))
  pokeElemOff (Ptr a) (I# i) (W64# x) = effect (writeWord64OffAddr# a i x)

instance Storable a => Storable (Complex a) where
  sizeOf _ = 2 * sizeOf (undefined :: a)
  alignment _ = alignment (undefined :: a)
  peek pointer = liftA2 (:+) (peek (castPtr pointer)) (peekElemOff (castPtr pointer) 1)
  poke pointer (real :+ imaginary) = poke (castPtr pointer) real >> pokeElemOff (castPtr pointer) 1 imaginary

deriving instance Storable a => Storable (Const a b)
deriving instance Storable a => Storable (Down a)
deriving instance Storable a => Storable (Identity a)
