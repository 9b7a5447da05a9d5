{-# LANGUAGE CPP, NoImplicitPrelude #-}

-- | The class of array indices.
module Data.Ix (Ix (range, index, inRange, rangeSize)) where

import GHC.Ix

-- The long tuples, which the Prelude's imports are spared. Each is indexed as a pair of its first component and
-- the others.

#define NEST (\(a, OTHERS) -> (a, (OTHERS)))
#define INSTANCE \
instance (Ix a, CONTEXT) => Ix (a, OTHERS) where { \
  range (low, high) = [(a, OTHERS) | (a, (OTHERS)) <- range (NEST low, NEST high)]; \
  unsafeIndex (low, high) x = unsafeIndex (NEST low, NEST high) (NEST x); \
  inRange (low, high) x = inRange (NEST low, NEST high) (NEST x) }

#define OTHERS b, c, d, e, f
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h, i
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h, i, j
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h, i, j, k
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h, i, j, k, l
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h, i, j, k, l, m
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h, i, j, k, l, m, n
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n
INSTANCE
#undef OTHERS
#undef CONTEXT

#define OTHERS b, c, d, e, f, g, h, i, j, k, l, m, n, o
#define CONTEXT Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o
INSTANCE
