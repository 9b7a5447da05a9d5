{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Calls into C during which C may call back, and the Haskell functions that it calls. The compiler describes
-- each foreign function's type as a 'Signature'. See Note [C as a coroutine] in the runtime.
module GHC.Foreign.Call where

import GHC.Base
import GHC.Exception
import GHC.IO
import GHC.IO.Service (Status, Token)
import GHC.Ptr
import GHC.Sized
import GHC.TopHandler (runMainIO)

foreign import prim "hsc_new_call" newCall# :: Addr# -> Status
foreign import prim "hsc_pass_to_c" pass# :: Int# -> Int# -> Word# -> Token -> Token
foreign import prim "hsc_take_from_c" take# :: Int# -> Int# -> Token -> (# Token, Word# #)
foreign import prim "hsc_resume_call" resume# :: Int# -> Status
foreign import prim "hsc_free_call" freeCall# :: Int# -> Token -> Token
foreign import prim "hsc_new_entry" newEntry# :: Token -> (# Token, Addr# #)
foreign import prim "hsc_connect_entry" connectEntry# :: Addr# -> Int# -> Token -> Token
foreign import prim "hsc_free_entry" freeEntry# :: Addr# -> Status

-- A callback is kept by a weak pointer whose key never dies.
foreign import prim "hsc_new_weak" keep# :: () -> Maybe Callback -> Int# -> () -> Status
foreign import prim "hsc_read_weak" find# :: Int# -> Token -> (# Token, Maybe Callback #)
foreign import prim "hsc_remove_weak" forget# :: Int# -> Token -> (# Token, Maybe Callback #)

-- | A call into C that has not returned.
data Call = Call Int#

-- | Takes its arguments from the call, and passes its result to it.
type Callback = Call -> IO ()

-- * Types

-- | Whether values travel in floating-point registers, and their conversions to and from a register's bits.
data Scalar a = Scalar Int# (a -> Word#) (Word# -> a)

pass :: Scalar a -> a -> Call -> IO ()
pass (Scalar isFloating toBits _) x (Call call) = evaluate x >> effect (\s -> pass# call isFloating (toBits x) s)

receive :: Scalar a -> Call -> IO a
receive (Scalar isFloating _ fromBits) (Call call) =
  IO (\s -> case take# call isFloating s of (# t, bits #) -> seq# (fromBits bits) t)

signed :: (a -> Int#) -> (Int# -> a) -> Scalar a
signed from to = Scalar 0# (\x -> int2Word# (from x)) (\bits -> to (word2Int# bits))

scalarInt :: Scalar Int
scalarInt = signed (\(I# x) -> x) I#

scalarInt8 :: Scalar Int8
scalarInt8 = signed (\(I8# x) -> x) (\x -> I8# (narrow8Int# x))

scalarInt16 :: Scalar Int16
scalarInt16 = signed (\(I16# x) -> x) (\x -> I16# (narrow16Int# x))

scalarInt32 :: Scalar Int32
scalarInt32 = signed (\(I32# x) -> x) (\x -> I32# (narrow32Int# x))

scalarInt64 :: Scalar Int64
scalarInt64 = signed (\(I64# x) -> x) I64#

scalarWord :: Scalar Word
scalarWord = Scalar 0# (\(W# x) -> x) W#

scalarWord8 :: Scalar Word8
scalarWord8 = Scalar 0# (\(W8# x) -> x) (\x -> W8# (narrow8Word# x))

scalarWord16 :: Scalar Word16
scalarWord16 = Scalar 0# (\(W16# x) -> x) (\x -> W16# (narrow16Word# x))

scalarWord32 :: Scalar Word32
scalarWord32 = Scalar 0# (\(W32# x) -> x) (\x -> W32# (narrow32Word# x))

scalarWord64 :: Scalar Word64
scalarWord64 = Scalar 0# (\(W64# x) -> x) W64#

scalarChar :: Scalar Char
scalarChar = signed (\(C# x) -> ord# x) (\x -> C# (chr# (narrow32Int# x)))

scalarBool :: Scalar Bool
scalarBool = signed (\x -> if x then 1# else 0#) (\x -> isTrue# (narrow8Int# x))

scalarDouble :: Scalar Double
scalarDouble = Scalar 1# (\(D# x) -> castDoubleToWord# x) (\bits -> D# (castWordToDouble# bits))

scalarFloat :: Scalar Float
scalarFloat = Scalar 1# (\(F# x) -> castFloatToWord# x) (\bits -> F# (castWordToFloat# bits))

scalarPtr :: Scalar (Ptr a)
scalarPtr = signed (\(Ptr x) -> addr2Int# x) (\x -> Ptr (int2Addr# x))

scalarFunPtr :: Scalar (FunPtr a)
scalarFunPtr = signed (\(FunPtr x) -> addr2Int# x) (\x -> FunPtr (int2Addr# x))

scalarUnit :: Scalar ()
scalarUnit = signed (\_ -> 0#) (\_ -> ())

-- | The two directions of a function type.
data Signature f = Signature
  { -- | Given an action that starts a call and passes the arguments so far, takes the rest and finishes it.
    calling :: IO Call -> f
  , answering :: f -> Callback
  }

taking :: Scalar a -> Signature f -> Signature (a -> f)
taking scalar rest = Signature
  { calling = \start x -> calling rest (evaluate x >> start >>= \call -> call <$ pass scalar x call)
  , answering = \f call -> receive scalar call >>= \x -> answering rest (f x) call
  }

action :: Scalar a -> Signature (IO a)
action scalar = Signature { calling = (>>= finish), answering = \f call -> f >>= \x -> pass scalar x call }
  where
    finish call@(Call handle) = run call >> receive scalar call <* effect (freeCall# handle)

value :: Scalar a -> Signature a
value scalar = Signature { calling = unsafePerformIO . calling (action scalar), answering = pass scalar }

-- * Calls

-- | Serves callbacks until C returns.
run :: Call -> IO ()
run call@(Call handle) = IO $ \s -> case resume# handle s of
  (# t, 0# #) -> (# t, () #)
  (# t, number #) -> unIO (IO (find# number) >>= mapM_ (\callback -> callback call `catch` escape) >> run call) t

-- | An exception cannot pass through C, so it ends the program. One from another thread abandons the call instead.
escape :: SomeException -> IO ()
escape exception = case fromException exception of
  Just (SomeAsyncException _) -> throwIO exception
  Nothing -> runMainIO (throwIO exception)

dynamic :: Signature f -> FunPtr f -> f
dynamic signature pointer = calling signature $ IO $ \s -> case pointer of
  FunPtr address -> case newCall# address s of (# t, call #) -> (# t, Call call #)

connect :: Signature f -> FunPtr f -> f -> IO ()
connect signature (FunPtr entry) f = effect $ \s -> case keep# () (Just (answering signature f)) 0# () s of
  (# t, number #) -> connectEntry# entry number t

wrapper :: Signature f -> f -> IO (FunPtr f)
wrapper signature f = IO $ \s -> case newEntry# s of
  (# t, entry #) -> unIO (FunPtr entry <$ connect signature (FunPtr entry) f) t

-- | Makes an exported function available to the rest of the program.
exporting :: Signature f -> FunPtr f -> f -> IO a -> IO a
exporting signature entry f program = connect signature entry f >> program

freeHaskellFunPtr :: FunPtr a -> IO ()
freeHaskellFunPtr (FunPtr entry) = effect $ \s -> case freeEntry# entry s of
  (# t, number #) -> case forget# number t of (# u, _ #) -> u
