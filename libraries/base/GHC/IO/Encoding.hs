{-# LANGUAGE MagicHash #-}

-- | The text encodings that handles support. The default is UTF-8, whatever the locale.
module GHC.IO.Encoding
  ( TextEncoding (..), mkTextEncoding
  , latin1, char8, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , initLocaleEncoding, getLocaleEncoding, setLocaleEncoding, getFileSystemEncoding, encodingNumbered
  ) where

import GHC.Base
import GHC.IO.Exception.Type
import GHC.IO.Service
import GHC.Unicode (toUpper)

-- | A name, and the number that the runtime's @Encoding::from_number@ takes.
data TextEncoding = TextEncoding {textEncodingName :: String, textEncodingNumber :: Int}

instance Show TextEncoding where
  show = textEncodingName

foreign import prim "hsc_default_encoding" defaultEncoding# :: Status
foreign import prim "hsc_set_default_encoding" setDefaultEncoding# :: Int# -> Status

utf8, char8, latin1, ascii, utf8_bom, utf16, utf16be, utf16le, utf32, utf32be, utf32le :: TextEncoding
utf8 = TextEncoding "UTF-8" 0
char8 = TextEncoding "ISO-8859-1" 1
latin1 = TextEncoding "ISO-8859-1" 2
ascii = TextEncoding "ASCII" 3
utf8_bom = TextEncoding "UTF-8BOM" 4
utf16 = TextEncoding "UTF-16" 5
utf16be = TextEncoding "UTF-16BE" 6
utf16le = TextEncoding "UTF16-LE" 7
utf32 = TextEncoding "UTF-32" 8
utf32be = TextEncoding "UTF-32BE" 9
utf32le = TextEncoding "UTF-32LE" 10

schemes :: [TextEncoding]
schemes = [utf8, char8, latin1, ascii, utf8_bom, utf16, utf16be, utf16le, utf32, utf32be, utf32le]

-- | What to do with input or output that the scheme cannot express.
recoveries :: [String]
recoveries = ["", "//IGNORE", "//TRANSLIT", "//ROUNDTRIP"]

encodingNumbered :: Int -> TextEncoding
encodingNumbered number = TextEncoding (textEncodingName (schemes !! scheme) ++ recoveries !! recovery) number
  where
    (recovery, scheme) = number `quotRem` 16

mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = case (lookup (canonical scheme) known, lookup suffix (zip recoveries [0, 16 ..])) of
  (Just encoding, Just recovery) -> return (encodingNumbered (textEncodingNumber encoding + recovery))
  _ -> ioError (IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing Nothing)
  where
    (scheme, suffix) = break (== '/') name
    canonical = map toUpper . filter (/= '-')
    aliases = [("CHAR8", char8), ("ISO88591", latin1), ("LATIN1", latin1), ("USASCII", ascii)]
    known = aliases ++ [(canonical (show e), e) | e <- schemes]

initLocaleEncoding :: TextEncoding
initLocaleEncoding = utf8

-- | The encoding of the text files that are opened from now on.
getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = encodingNumbered <$> checked (about "getLocaleEncoding") defaultEncoding#

setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding (TextEncoding _ (I# number)) =
  checked_ (about "setLocaleEncoding") (setDefaultEncoding# number)

getFileSystemEncoding :: IO TextEncoding
getFileSystemEncoding = mkTextEncoding "UTF-8//ROUNDTRIP"
