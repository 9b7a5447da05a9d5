-- The tactics for merging that make new values, lazily or strictly.

zipWithMatched :: Applicative f => (KEY -> x -> y -> z) -> WhenMatched f OF_KEY x y z
zipWithMatched f = zipWithMaybeMatched (\k x -> Just . f k x)

zipWithMaybeMatched :: Applicative f => (KEY -> x -> y -> Maybe z) -> WhenMatched f OF_KEY x y z
zipWithMaybeMatched f = Tactic.WhenMatched (\k x -> store pure . storeJust . f k x)

zipWithAMatched :: Applicative f => (KEY -> x -> y -> f z) -> WhenMatched f OF_KEY x y z
zipWithAMatched f = zipWithMaybeAMatched (\k x -> fmap Just . f k x)

zipWithMaybeAMatched :: Applicative f => (KEY -> x -> y -> f (Maybe z)) -> WhenMatched f OF_KEY x y z
zipWithMaybeAMatched f = Tactic.WhenMatched (\k x -> fmap storeJust . f k x)

mapMissing :: Applicative f => (KEY -> x -> y) -> WhenMissing f OF_KEY x y
mapMissing f = mapMaybeMissing (\k -> Just . f k)

mapMaybeMissing :: Applicative f => (KEY -> x -> Maybe y) -> WhenMissing f OF_KEY x y
mapMaybeMissing f = Tactic.WhenMissing ((pure $!) . mapMaybeWithKey f) (\k -> (pure $!) . storeJust . f k)

traverseMissing :: Applicative f => (KEY -> x -> f y) -> WhenMissing f OF_KEY x y
traverseMissing f = traverseMaybeMissing (\k -> fmap Just . f k)

traverseMaybeMissing :: Applicative f => (KEY -> x -> f (Maybe y)) -> WhenMissing f OF_KEY x y
traverseMaybeMissing f = Tactic.WhenMissing (traverseMaybeWithKey f) (\k -> fmap storeJust . f k)

mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f OF_KEY x a -> WhenMissing f OF_KEY x b
mapWhenMissing f (Tactic.WhenMissing part one) =
  Tactic.WhenMissing (fmap (storeAll . fmap f) . part) (\k -> fmap (storeJust . fmap f) . one k)

mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f OF_KEY x y a -> WhenMatched f OF_KEY x y b
mapWhenMatched f tactic = Tactic.WhenMatched (\k x -> fmap (storeJust . fmap f) . runWhenMatched tactic k x)
