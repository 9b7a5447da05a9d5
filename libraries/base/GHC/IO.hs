{-# LANGUAGE MagicHash, NoImplicitPrelude, RankNTypes, UnboxedTuples #-}

-- | Raising, catching and masking exceptions in 'IO', and the ways in and out of that monad.
module GHC.IO
  ( IO (..), unIO, FilePath, effect, failIO, mplusIO
  , stToIO, ioToST, unsafeIOToST, unsafeSTToIO
  , unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeDupableInterleaveIO
  , throwIO, evaluate, catch, catchException, catchAny, onException, bracket, finally
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_
  , interruptible, unsafeUnmask
  ) where

import GHC.Base hiding (failIO)
import GHC.Exception
import GHC.IO.Exception.Type
import GHC.ST (ST (..))
import GHC.Show

-- | A primitive without a result, as an action.
effect :: (State# RealWorld -> State# RealWorld) -> IO ()
effect primitive = IO (\s -> case primitive s of s' -> (# s', () #))
{-# INLINE effect #-}

failIO :: String -> IO a
failIO message = ioError (userError message)

mplusIO :: IO a -> IO a -> IO a
mplusIO first second = first `catch` \IOError {} -> second

stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = IO action

ioToST :: IO a -> ST RealWorld a
ioToST (IO action) = ST action

unsafeIOToST :: IO a -> ST s a
unsafeIOToST action = unsafeCoerce# (effect leaveSpeculation# >> action)

unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO action = unsafeCoerce# action

-- | The effects happen only if the result is demanded: a speculation stops short of them.
unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafePerformIO action = unsafeDupablePerformIO action
unsafeDupablePerformIO (IO action) = case action (leaveSpeculation# (newToken# action)) of (# _, a #) -> a
{-# NOINLINE unsafePerformIO #-}

unsafeInterleaveIO, unsafeDupableInterleaveIO :: IO a -> IO a
unsafeInterleaveIO action = IO (\s -> (# s, unsafePerformIO action #))
unsafeDupableInterleaveIO = unsafeInterleaveIO
{-# NOINLINE unsafeInterleaveIO #-}

throwIO :: Exception e => e -> IO a
throwIO e = IO (\s -> raiseIO# (toException e) s)

evaluate :: a -> IO a
evaluate a = IO (\s -> seq# a s)

catchAll :: IO a -> (SomeException -> IO a) -> IO a
catchAll action handler = IO (\s -> catch# (\t -> unIO action t) (\e t -> unIO (handler e) t) s)
{-# INLINE catchAll #-}

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchAll action $ \exception -> case fromException exception of
  Just e -> handler e
  Nothing -> IO (\s -> raiseIO# exception s)

-- | Does not catch what evaluating the action itself raises.
catchException :: Exception e => IO a -> (e -> IO a) -> IO a
catchException action handler = action `seq` catch action handler

catchAny :: IO a -> (forall e. Exception e => e -> IO a) -> IO a
catchAny action handler = action `seq` catchAll action (\(SomeException e) -> handler e)

onException :: IO a -> IO b -> IO a
onException action cleanUp = catchAll action (\e -> cleanUp >> IO (\s -> raiseIO# e s))

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask $ \restore -> do
  resource <- acquire
  result <- onException (restore (use resource)) (release resource)
  result <$ release resource

finally :: IO a -> IO b -> IO a
finally action cleanUp = bracket (return ()) (const cleanUp) (const action)

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

foreign import prim "hsc_get_masking_state" getMask# :: State# RealWorld -> (# State# RealWorld, Int# #)
foreign import prim "hsc_set_masking_state" setMask# :: Int# -> State# RealWorld -> State# RealWorld

getMaskingState :: IO MaskingState
getMaskingState = IO $ \s -> case getMask# s of
  (# s', 0# #) -> (# s', Unmasked #)
  (# s', 1# #) -> (# s', MaskedInterruptible #)
  (# s', _ #) -> (# s', MaskedUninterruptible #)

-- | An exception needs no handler here, because 'catch#' puts back the state that it started in.
withMaskingState :: MaskingState -> IO a -> IO a
withMaskingState state action = do
  outer <- getMaskingState
  set state
  result <- action
  result <$ set outer
  where
    set new = new `seq` effect (setMask# (dataToTag# new))

mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask body = getMaskingState >>= \outer -> case outer of
  Unmasked -> withMaskingState MaskedInterruptible (body unsafeUnmask)
  _ -> body (withMaskingState outer)
uninterruptibleMask body = do
  outer <- getMaskingState
  withMaskingState MaskedUninterruptible (body (withMaskingState outer))

mask_, uninterruptibleMask_, interruptible, unsafeUnmask :: IO a -> IO a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ = withMaskingState MaskedUninterruptible
interruptible action = getMaskingState >>= \state -> case state of
  MaskedInterruptible -> unsafeUnmask action
  _ -> action
unsafeUnmask = withMaskingState Unmasked
