{-# LANGUAGE MagicHash #-}

-- | Haskell 98's operations on directories.
module Directory
  ( Permissions (..), createDirectory, removeDirectory, removeFile, renameDirectory, renameFile
  , getDirectoryContents, getCurrentDirectory, setCurrentDirectory, doesFileExist, doesDirectoryExist
  , getPermissions, setPermissions, getModificationTime
  ) where

import GHC.Base
import GHC.IO.Service
import System.Directory
import Time (ClockTime (..))

foreign import prim "hsc_path_modified" modified# :: MutableByteArray# RealWorld -> Status

getModificationTime :: FilePath -> IO ClockTime
getModificationTime path = do
  seconds <- withText path (\name -> checked (onPath "getModificationTime" path) (modified# name))
  return (TOD (toInteger seconds) 0)
