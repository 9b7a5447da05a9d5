-- Merging maps by tactics, and the tactics that make no new values.

-- | What to do with a whole part of one map that the other lacks, and with one such entry.
data WhenMissing f OF_KEY x y = WhenMissing (MAP x -> f (MAP y)) (KEY -> x -> f (Maybe y))
  deriving (Functor)

newtype WhenMatched f OF_KEY x y z = WhenMatched (KEY -> x -> y -> f (Maybe z))
  deriving (Functor)

-- Both kinds of tactic read the key and the values, and stop at 'Nothing'.

instance Monad f => Applicative (WhenMissing f OF_KEY x) where
  pure y = WhenMissing (pure . fmap (const y)) (\_ _ -> pure (Just y))
  (<*>) = ap

instance Monad f => Monad (WhenMissing f OF_KEY x) where
  tactic >>= next = byEntry (\k x -> runWhenMissing tactic k x `andThen` \y -> runWhenMissing (next y) k x)

instance Monad f => Category.Category (WhenMissing f OF_KEY) where
  id = preserveMissing
  later . earlier = byEntry (\k x -> runWhenMissing earlier k x `andThen` runWhenMissing later k)

instance Monad f => Applicative (WhenMatched f OF_KEY x y) where
  pure z = WhenMatched (\_ _ _ -> pure (Just z))
  (<*>) = ap

instance Monad f => Monad (WhenMatched f OF_KEY x y) where
  tactic >>= next = WhenMatched (\k x y -> runWhenMatched tactic k x y `andThen` \z -> runWhenMatched (next z) k x y)

instance Monad f => Category.Category (WhenMatched f OF_KEY x) where
  id = WhenMatched (\_ _ -> pure . Just)
  later . earlier = WhenMatched (\k x y -> runWhenMatched earlier k x y `andThen` runWhenMatched later k x)

andThen :: Monad f => f (Maybe a) -> (a -> f (Maybe b)) -> f (Maybe b)
andThen action next = action >>= maybe (pure Nothing) next

byEntry :: Applicative f => (KEY -> x -> f (Maybe y)) -> WhenMissing f OF_KEY x y
byEntry one = WhenMissing (traverseMaybeWithKey one) one

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity

runWhenMissing :: WhenMissing f OF_KEY x y -> KEY -> x -> f (Maybe y)
runWhenMissing (WhenMissing _ one) = one

runWhenMatched :: WhenMatched f OF_KEY x y z -> KEY -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched both) = both

merge :: ORDERED SimpleWhenMissing OF_KEY a c -> SimpleWhenMissing OF_KEY b c -> SimpleWhenMatched OF_KEY a b c
  -> MAP a -> MAP b -> MAP c
merge (WhenMissing first _) (WhenMissing second _) (WhenMatched both) a b
  | null b = runIdentity (first a)
  | otherwise = mergeWithKey (\k x -> runIdentity . both k x) (runIdentity . first) (runIdentity . second) a b
{-# INLINE merge #-}

-- | The effects happen in the order of the keys.
mergeA :: Applicative f => ORDERED WhenMissing f OF_KEY a c -> WhenMissing f OF_KEY b c -> WhenMatched f OF_KEY a b c
  -> MAP a -> MAP b -> f (MAP c)
mergeA (WhenMissing first one) (WhenMissing second _) (WhenMatched both) = mergeEffects both one first second

dropMissing :: Applicative f => WhenMissing f OF_KEY x y
dropMissing = WhenMissing (const (pure empty)) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => WhenMissing f OF_KEY x x
preserveMissing = WhenMissing pure (const (pure . Just))

filterMissing :: Applicative f => (KEY -> x -> Bool) -> WhenMissing f OF_KEY x x
filterMissing keep =
  WhenMissing (\m -> pure $! filterWithKey keep m) (\k x -> pure $! if keep k x then Just x else Nothing)

filterAMissing :: Applicative f => (KEY -> x -> f Bool) -> WhenMissing f OF_KEY x x
filterAMissing keep = byEntry (\k x -> (\kept -> if kept then Just x else Nothing) <$> keep k x)

lmapWhenMissing :: (b -> a) -> WhenMissing f OF_KEY a x -> WhenMissing f OF_KEY b x
lmapWhenMissing f (WhenMissing part one) = WhenMissing (part . fmap f) (\k -> one k . f)

contramapFirstWhenMatched :: (b -> a) -> WhenMatched f OF_KEY a y z -> WhenMatched f OF_KEY b y z
contramapFirstWhenMatched f (WhenMatched both) = WhenMatched (\k -> both k . f)

contramapSecondWhenMatched :: (b -> a) -> WhenMatched f OF_KEY x a z -> WhenMatched f OF_KEY x b z
contramapSecondWhenMatched f (WhenMatched both) = WhenMatched (\k x -> both k x . f)
