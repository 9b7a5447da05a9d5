{-# LANGUAGE MagicHash #-}

-- | C's strings. The plain ones are UTF-8, those with @CA@ in their names have a byte for each character,
-- and the wide ones have 32 bits.
module Foreign.C.String
  ( CString, CStringLen, peekCString, peekCStringLen, newCString, newCStringLen, withCString, withCStringLen
  , peekCAString, peekCAStringLen, newCAString, newCAStringLen, withCAString, withCAStringLen
  , CWString, CWStringLen, peekCWString, peekCWStringLen, newCWString, newCWStringLen
  , withCWString, withCWStringLen, charIsRepresentable
  , castCharToCChar, castCCharToChar, castCharToCUChar, castCUCharToChar, castCharToCSChar, castCSCharToChar
  ) where

import Foreign.C.Types
import Foreign.Marshal.Array
import Foreign.Storable
import GHC.Base
import GHC.Char (chr)
import GHC.IO.Service
import GHC.Ptr

type CString = Ptr CChar
type CStringLen = (Ptr CChar, Int)
type CWString = Ptr CWchar
type CWStringLen = (Ptr CWchar, Int)

foreign import prim "hsc_decode_bytes" decode# :: Addr# -> Int# -> Reply
foreign import prim "hsc_encode_text" encode# :: MutableByteArray# RealWorld -> Reply

-- | A character for each byte.
encoded :: String -> IO String
encoded text = withText text (\array -> checkedText (about "recoverEncode") (encode# array))

peekCString, peekCAString :: CString -> IO String
peekCString pointer = lengthArray0 0 pointer >>= \count -> peekCStringLen (pointer, count)
peekCAString pointer = map castCCharToChar <$> peekArray0 0 pointer

peekCStringLen, peekCAStringLen :: CStringLen -> IO String
peekCStringLen (Ptr address, count@(I# bytes))
  | count <= 0 = return []
  | otherwise = checkedText (about "peekCStringLen") (decode# address bytes)
peekCAStringLen (pointer, count) = map castCCharToChar <$> peekArray count pointer

newCString, newCAString :: String -> IO CString
newCString text = encoded text >>= newCAString
newCAString = newArray0 0 . map fromChar

newCStringLen, newCAStringLen :: String -> IO CStringLen
newCStringLen text = encoded text >>= newCAStringLen
newCAStringLen = newCounted

withCString, withCAString :: String -> (CString -> IO a) -> IO a
withCString text use = encoded text >>= (`withCAString` use)
withCAString = withArray0 0 . map fromChar

withCStringLen, withCAStringLen :: String -> (CStringLen -> IO a) -> IO a
withCStringLen text use = encoded text >>= (`withCAStringLen` use)
withCAStringLen = withCounted

peekCWString :: CWString -> IO String
peekCWString pointer = map (chr . fromIntegral) <$> peekArray0 0 pointer

peekCWStringLen :: CWStringLen -> IO String
peekCWStringLen (pointer, count) = map (chr . fromIntegral) <$> peekArray count pointer

newCWString :: String -> IO CWString
newCWString = newArray0 0 . map fromChar

newCWStringLen :: String -> IO CWStringLen
newCWStringLen = newCounted

withCWString :: String -> (CWString -> IO a) -> IO a
withCWString = withArray0 0 . map fromChar

withCWStringLen :: String -> (CWStringLen -> IO a) -> IO a
withCWStringLen = withCounted

newCounted :: (Num c, Storable c) => String -> IO (Ptr c, Int)
newCounted text = newArray (map fromChar text) >>= \pointer -> return (pointer, length text)

withCounted :: (Num c, Storable c) => String -> ((Ptr c, Int) -> IO a) -> IO a
withCounted text use = withArrayLen (map fromChar text) (\count pointer -> use (pointer, count))

charIsRepresentable :: Char -> IO Bool
charIsRepresentable c = return (c /= '\0' && (c < '\xD800' || c > '\xDFFF'))

fromChar :: Num c => Char -> c
fromChar = fromIntegral . ord

castCharToCChar :: Char -> CChar
castCharToCChar = fromChar

castCharToCUChar :: Char -> CUChar
castCharToCUChar = fromChar

castCharToCSChar :: Char -> CSChar
castCharToCSChar = fromChar

castCCharToChar :: CChar -> Char
castCCharToChar = castCUCharToChar . fromIntegral

castCUCharToChar :: CUChar -> Char
castCUCharToChar = unsafeChr . fromIntegral

castCSCharToChar :: CSChar -> Char
castCSCharToChar = castCUCharToChar . fromIntegral
