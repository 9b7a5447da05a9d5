-- The instances of one integer type of fixed width, in terms of those of a full word.
--
-- TYPE is the type, NAME its name as a string and WIDTH its number of bits. WIDEN converts it to Int
-- or Word, and NARROW converts back, wrapping.

instance Eq TYPE where
  a == b = WIDEN a == WIDEN b
  a /= b = WIDEN a /= WIDEN b

instance Ord TYPE where
  eagerlyOrdered = seq
  compare a b = compare (WIDEN a) (WIDEN b)
  a < b = WIDEN a < WIDEN b
  a <= b = WIDEN a <= WIDEN b
  a > b = WIDEN a > WIDEN b
  a >= b = WIDEN a >= WIDEN b

instance Show TYPE where
  showsPrec precedence a = showsPrec precedence (WIDEN a)

instance Read TYPE where
  readsPrec precedence text = [(NARROW n, rest) | (n, rest) <- readsPrec precedence text]

instance Bounded TYPE where
  minBound = NARROW (unsafeShiftR minBound (64 - WIDTH))
  maxBound = NARROW (unsafeShiftR maxBound (64 - WIDTH))

instance Num TYPE where
  a + b = NARROW (WIDEN a + WIDEN b)
  a - b = NARROW (WIDEN a - WIDEN b)
  a * b = NARROW (WIDEN a * WIDEN b)
  negate a = NARROW (negate (WIDEN a))
  abs a = NARROW (abs (WIDEN a))
  signum a = NARROW (signum (WIDEN a))
  fromInteger n = NARROW (fromInteger n)
  eagerly = seq
  fromLowBits = Just (NARROW . fromIntegral)

instance Real TYPE where
  toRational a = toRational (WIDEN a)

instance Enum TYPE where
  succ a = if a == maxBound then succError NAME else a + 1
  pred a = if a == minBound then predError NAME else a - 1
  toEnum n = case fromIntegral n of
    a | fromIntegral a == n && (n < 0) == (a < 0) -> a
      | otherwise -> toEnumError NAME n (minBound, maxBound :: TYPE)
  fromEnum a = case fromIntegral (WIDEN a) of
    n | (n < 0) == (a < 0) -> n
      | otherwise -> fromEnumError NAME a
  enumFrom a = enumFromTo a maxBound
  enumFromThen a b = enumFromThenTo a b (if b >= a then maxBound else minBound)
  enumFromTo a z = map NARROW (enumFromTo (WIDEN a) (WIDEN z))
  enumFromThenTo a b z = map NARROW (enumFromThenTo (WIDEN a) (WIDEN b) (WIDEN z))

instance Integral TYPE where
  quot a b = if isSigned a && b == -1 && a == minBound then overflowError else NARROW (quot (WIDEN a) (WIDEN b))
  div a b = if isSigned a && b == -1 && a == minBound then overflowError else NARROW (div (WIDEN a) (WIDEN b))
  rem a b = NARROW (rem (WIDEN a) (WIDEN b))
  mod a b = NARROW (mod (WIDEN a) (WIDEN b))
  quotRem a b = case rem a b of !r -> (quot a b, r)
  divMod a b = case mod a b of !r -> (div a b, r)
  toInteger a = toInteger (WIDEN a)
  lowWord a = lowWord (WIDEN a)

instance Ix TYPE where
  range (low, high) = enumFromTo low high
  unsafeIndex (low, _) a = fromIntegral (WIDEN a - WIDEN low)
  inRange (low, high) a = low <= a && a <= high

instance Bits TYPE where
  a .&. b = NARROW (WIDEN a .&. WIDEN b)
  a .|. b = NARROW (WIDEN a .|. WIDEN b)
  xor a b = NARROW (xor (WIDEN a) (WIDEN b))
  complement a = NARROW (complement (WIDEN a))
  shift a count = NARROW (shift (WIDEN a) count)
  shiftL a count = NARROW (shiftL (WIDEN a) count)
  shiftR a count = NARROW (shiftR (WIDEN a) count)
  unsafeShiftL a count = NARROW (unsafeShiftL (WIDEN a) count)
  unsafeShiftR a count = NARROW (unsafeShiftR (WIDEN a) count)
  rotate a count = NARROW (rotateLowBits WIDTH (WIDEN a) count)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just WIDTH
  isSigned a = isSigned (WIDEN a)
  popCount a = popCount (lowBits WIDTH (WIDEN a))

instance FiniteBits TYPE where
  finiteBitSize _ = WIDTH
  countLeadingZeros a = countLeadingZeros (lowBits WIDTH (WIDEN a)) + WIDTH - 64
  countTrailingZeros a = min WIDTH (countTrailingZeros (WIDEN a))

#undef TYPE
#undef NAME
#undef WIDTH
#undef WIDEN
#undef NARROW
