-- Files and folders, made and removed again.
import Data.List (sort)
import System.Directory
import System.IO.Error

attempt :: Show a => IO a -> IO ()
attempt action = tryIOError action >>= either print print

main :: IO ()
main = do
  createDirectoryIfMissing True "top/a/b"
  createDirectoryIfMissing False "top/a"
  withCurrentDirectory "top" $ do
    writeFile "one" "12345"
    copyFile "one" "two"
    renameFile "two" "a/three"
    mapM (fmap sort) [listDirectory ".", getDirectoryContents "a"] >>= print
    sequence [test path | test <- [doesFileExist, doesDirectoryExist, doesPathExist], path <- ["one", "a", "two"]] >>= print
    getFileSize "a/three" >>= print
    getPermissions "one" >>= setPermissions "one" . setOwnerExecutable True
    mapM getPermissions ["one", "a"] >>= print
    mapM_ attempt [createDirectory "a", createDirectoryIfMissing False "x/y", removeDirectory "a", removeFile "two"]
    mapM_ attempt [renameFile "two" "x", setCurrentDirectory "one"]
    attempt (listDirectory "absent")
    attempt (getFileSize "absent")
  removeDirectoryRecursive "top"
  doesPathExist "top" >>= print
