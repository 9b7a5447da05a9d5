{-# LANGUAGE MagicHash #-}

-- | The command line and the environment variables.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, withArgs, withProgName
  , getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  ) where

import GHC.Base
import GHC.IO (bracket, effect)
import GHC.IO.Exception.Type
import GHC.IO.Service

foreign import prim "hsc_command_line" commandLine# :: Reply
foreign import prim "hsc_set_command_line" setCommandLine# :: MutableByteArray# RealWorld -> Token -> Token
foreign import prim "hsc_executable_path" executablePath# :: Reply
foreign import prim "hsc_environment" environment# :: Reply
foreign import prim "hsc_set_variable"
  setVariable# :: MutableByteArray# RealWorld -> MutableByteArray# RealWorld -> Status

entries :: Reply -> IO [String]
entries call = splitEntries <$> checkedText (about "getEnvironment") call

getArgs :: IO [String]
getArgs = drop 1 <$> entries commandLine#

getProgName :: IO String
getProgName = reverse . takeWhile (/= '/') . reverse . concat . take 1 <$> entries commandLine#

getExecutablePath :: IO FilePath
getExecutablePath = checkedText (about "getExecutablePath") executablePath#

withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\old -> take 1 old ++ arguments)

withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\old -> name : drop 1 old)

withCommandLine :: ([String] -> [String]) -> IO a -> IO a
withCommandLine change action = bracket (entries commandLine#) set (\old -> set (change old) >> action)
  where
    set new = withText (concatMap terminated new) (\text -> effect (setCommandLine# text))
    terminated entry = takeWhile (/= '\0') entry ++ "\0"

getEnvironment :: IO [(String, String)]
getEnvironment = map (fmap (drop 1) . break (== '=')) <$> entries environment#

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = lookup name <$> getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe missing return
  where
    missing = ioError (IOError Nothing NoSuchThing "getEnv" "no environment variable" Nothing (Just name))

-- | The empty value removes the variable.
setEnv :: String -> String -> IO ()
setEnv name value
  | null name || '=' `elem` name = ioError (IOError Nothing InvalidArgument "setEnv" "" Nothing Nothing)
  | otherwise = assign "setEnv" name value

unsetEnv :: String -> IO ()
unsetEnv name = assign "unsetEnv" name ""

assign :: String -> String -> String -> IO ()
assign location name value =
  withText name $ \key -> withText value $ \text -> checked_ (about location) (setVariable# key text)
