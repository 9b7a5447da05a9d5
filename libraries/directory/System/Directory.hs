{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The everyday operations on files and directories.
module System.Directory
  ( createDirectory, createDirectoryIfMissing, removeDirectory, removeDirectoryRecursive, renameDirectory
  , listDirectory, getDirectoryContents, getCurrentDirectory, setCurrentDirectory, withCurrentDirectory
  , getHomeDirectory, getTemporaryDirectory, makeAbsolute
  , removeFile, renameFile, renamePath, copyFile, getFileSize, doesPathExist, doesFileExist, doesDirectoryExist
  , Permissions (..), emptyPermissions, getPermissions, setPermissions
  , setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable
  ) where

import Control.Monad (unless, void, when)
import Data.Bits
import Data.List (dropWhileEnd)
import Data.Maybe (fromMaybe)
import GHC.Base
import GHC.IO (bracket)
import GHC.IO.Exception.Type
import GHC.IO.Service
import System.Environment (getEnv, lookupEnv)
import System.IO.Error (catchIOError, isAlreadyExistsError, isDoesNotExistError)

type Path = MutableByteArray# RealWorld

foreign import prim "hsc_create_directory" createDirectory# :: Path -> Status
foreign import prim "hsc_remove_directory" removeDirectory# :: Path -> Int# -> Status
foreign import prim "hsc_remove_file" removeFile# :: Path -> Status
foreign import prim "hsc_rename_path" rename# :: Path -> Path -> Status
foreign import prim "hsc_copy_file" copy# :: Path -> Path -> Status
foreign import prim "hsc_list_directory" list# :: Path -> Reply
foreign import prim "hsc_current_directory" current# :: Reply
foreign import prim "hsc_set_current_directory" setCurrent# :: Path -> Status
foreign import prim "hsc_path_mode" mode# :: Path -> Status
foreign import prim "hsc_set_path_mode" setMode# :: Path -> Int# -> Status
foreign import prim "hsc_path_allows" allows# :: Path -> Int# -> Status
foreign import prim "hsc_path_size" size# :: Path -> Status

query :: String -> (Path -> Status) -> FilePath -> IO Int
query location call path = withText path (\name -> checked (onPath location path) (call name))

command :: String -> (Path -> Status) -> FilePath -> IO ()
command location call = void . query location call

between :: String -> (Path -> Path -> Status) -> FilePath -> FilePath -> IO ()
between location call old new = withText new (\target -> command location (\source -> call source target) old)

createDirectory, removeDirectory, removeDirectoryRecursive, removeFile, setCurrentDirectory :: FilePath -> IO ()
createDirectory = command "createDirectory" createDirectory#
removeDirectory = command "removeDirectory" (\path -> removeDirectory# path 0#)
removeDirectoryRecursive = command "removeDirectoryRecursive" (\path -> removeDirectory# path 1#)
removeFile = command "removeLink" removeFile#
setCurrentDirectory = command "changeWorkingDirectory" setCurrent#

-- | The flag asks for missing parents to be created too.
createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing withParents path = createDirectory path `catchIOError` repair
  where
    parent = dropWhileEnd (/= '/') (dropWhileEnd (== '/') path)
    repair e
      | isAlreadyExistsError e = doesDirectoryExist path >>= (`unless` ioError e)
      | isDoesNotExistError e && withParents && not (null parent) =
          createDirectoryIfMissing True parent >> createDirectoryIfMissing False path
      | otherwise = ioError e

renamePath, renameFile, renameDirectory, copyFile :: FilePath -> FilePath -> IO ()
renamePath = between "renamePath:rename" rename#
renameFile = renameIf False "renameFile" "is a directory"
renameDirectory = renameIf True "renameDirectory" "not a directory"
copyFile = between "copyFile" copy#

renameIf :: Bool -> String -> String -> FilePath -> FilePath -> IO ()
renameIf wantsDirectory location complaint old new = do
  kind <- isDirectory old
  when (kind == Just (not wantsDirectory)) $
    ioError (IOError Nothing InappropriateType location complaint Nothing (Just old))
  between (location ++ ":renamePath:rename") rename# old new

listDirectory, getDirectoryContents :: FilePath -> IO [FilePath]
listDirectory path =
  withText path (\name -> splitEntries <$> checkedText (onPath "getDirectoryContents:openDirStream" path) (list# name))
getDirectoryContents path = ([".", ".."] ++) <$> listDirectory path

getCurrentDirectory, getHomeDirectory, getTemporaryDirectory :: IO FilePath
getCurrentDirectory = checkedText (about "getCurrentDirectory:getWorkingDirectory") current#
getHomeDirectory = getEnv "HOME"
getTemporaryDirectory = fromMaybe "/tmp" <$> lookupEnv "TMPDIR"

withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory path action =
  bracket getCurrentDirectory setCurrentDirectory (const (setCurrentDirectory path >> action))

makeAbsolute :: FilePath -> IO FilePath
makeAbsolute path@('/' : _) = return path
makeAbsolute ('.' : '/' : path) = makeAbsolute (dropWhile (== '/') path)
makeAbsolute path = do
  here <- getCurrentDirectory
  return (if null path || path == "." then here else dropWhileEnd (== '/') here ++ '/' : path)

getFileSize :: FilePath -> IO Integer
getFileSize = fmap toInteger . query "getFileSize:getFileStatus" size#

isDirectoryMode :: Int -> Bool
isDirectoryMode mode = mode .&. 0o170000 == 0o040000

-- | Nothing if it does not exist.
isDirectory :: FilePath -> IO (Maybe Bool)
isDirectory path = fmap (Just . isDirectoryMode) (query "" mode# path) `catchIOError` const (return Nothing)

doesPathExist, doesFileExist, doesDirectoryExist :: FilePath -> IO Bool
doesPathExist = fmap (/= Nothing) . isDirectory
doesFileExist = fmap (== Just False) . isDirectory
doesDirectoryExist = fmap (== Just True) . isDirectory

data Permissions = Permissions {readable, writable, executable, searchable :: Bool}
  deriving (Eq, Ord, Read, Show)

emptyPermissions :: Permissions
emptyPermissions = Permissions False False False False

setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable :: Bool -> Permissions -> Permissions
setOwnerReadable allowed permissions = permissions {readable = allowed}
setOwnerWritable allowed permissions = permissions {writable = allowed}
setOwnerExecutable allowed permissions = permissions {executable = allowed}
setOwnerSearchable allowed permissions = permissions {searchable = allowed}

getPermissions :: FilePath -> IO Permissions
getPermissions path = do
  isFolder <- isDirectoryMode <$> query "getPermissions:getFileStatus" mode# path
  [canRead, canWrite, canEnter] <- mapM allows [4, 2, 1]
  return (Permissions canRead canWrite (canEnter && not isFolder) (canEnter && isFolder))
  where
    allows (I# access) = (/= 0) <$> query "getPermissions" (\name -> allows# name access) path

-- | Changes those of the owner.
setPermissions :: FilePath -> Permissions -> IO ()
setPermissions path (Permissions canRead canWrite canRun canSearch) = do
  old <- query "setPermissions:getFileStatus" mode# path
  case old .&. 0o7077 .|. owner of
    I# new -> command "setPermissions:setFileMode" (\name -> setMode# name new) path
  where
    owner = sum [flag | (flag, True) <- [(0o400, canRead), (0o200, canWrite), (0o100, canRun || canSearch)]]
