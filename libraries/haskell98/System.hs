-- | Haskell 98's arguments, environment and exit.
module System (ExitCode (..), getArgs, getProgName, getEnv, exitWith, exitFailure) where

import System.Environment
import System.Exit
