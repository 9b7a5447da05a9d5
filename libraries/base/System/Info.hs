-- | The platform and the compiler.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version (Version, makeVersion)

os, arch, compilerName :: String
os = "linux"
arch = "x86_64"
compilerName = "hsc"

compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [0, 1]
fullCompilerVersion = makeVersion [0, 1, 0]
