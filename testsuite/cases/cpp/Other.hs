{-# LANGUAGE CPP #-}
module Other where

-- Macros belong to the file that defines them.
leaked :: Bool
#ifdef SQUARE
leaked = True
#else
leaked = False
#endif
