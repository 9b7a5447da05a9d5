{-# LANGUAGE CPP #-}
module Main (main) where

import Other

#include "config.h"
#include "config.h"
#define SQUARE(x) ((x) * (x))
#define ADD(a, b) \
  (a + b)
#define LEVEL 3
#define ALIAS LEVEL

main :: IO ()
main = do
  print (SQUARE(1 + 2), ADD(SQUARE(2), fst (1, 2)), ALIAS, FROM_FLAG, GREETING, "LEVEL", leaked)
  print (__GLASGOW_HASKELL__, __LINE__)
#if __GLASGOW_HASKELL__ >= 800 && defined(SWITCH) && !defined ABSENT
  putStrLn "modern"
#  if LEVEL * 2 == 5 || UNDEFINED
  putStrLn "wrong"
#  elif (LEVEL - 1) % 2 == 0
  putStrLn "elif"
#  else
#    error not reached
#  endif
#else
  this is never parsed
#endif
#undef LEVEL
#ifndef LEVEL
  putStrLn "undefined again"
#endif
