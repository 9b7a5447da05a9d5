-- | Turning the results of foreign calls into user errors.
module Foreign.Marshal.Error (throwIf, throwIf_, throwIfNeg, throwIfNeg_, throwIfNull, void) where

import GHC.Ptr

throwIf :: (a -> Bool) -> (a -> String) -> IO a -> IO a
throwIf failed describe action = action >>= \result -> if failed result then fail (describe result) else return result

throwIf_ :: (a -> Bool) -> (a -> String) -> IO a -> IO ()
throwIf_ failed describe = void . throwIf failed describe

throwIfNeg :: (Ord a, Num a) => (a -> String) -> IO a -> IO a
throwIfNeg = throwIf (< 0)

throwIfNeg_ :: (Ord a, Num a) => (a -> String) -> IO a -> IO ()
throwIfNeg_ = throwIf_ (< 0)

throwIfNull :: String -> IO (Ptr a) -> IO (Ptr a)
throwIfNull = throwIf (== nullPtr) . const

void :: IO a -> IO ()
void action = () <$ action
