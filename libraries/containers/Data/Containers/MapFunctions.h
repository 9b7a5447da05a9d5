-- The functions of ordered maps and of integer maps that store values, lazily or strictly. The includer imports
-- "Data.Containers.Lazily" or "Data.Containers.Strictly", and defines:
--
-- * MAP, KEY and ORDERED: the type without its last argument, the type of keys, and the context for searching;
-- * EDIT and REPLACE(key): `edit`, where an entry keeps its key and where it takes the given one.

-- * One entry

insert :: ORDERED KEY -> a -> MAP a -> MAP a
insert key x m = store (\new -> REPLACE(key) (const (Just new)) key m) x

insertWith :: ORDERED (a -> a -> a) -> KEY -> a -> MAP a -> MAP a
insertWith f key x m = REPLACE(key) (maybe (store Just x) (store Just . f x)) key m

insertWithKey :: ORDERED (KEY -> a -> a -> a) -> KEY -> a -> MAP a -> MAP a
insertWithKey f key = insertWith (f key) key

insertLookupWithKey :: ORDERED (KEY -> a -> a -> a) -> KEY -> a -> MAP a -> (Maybe a, MAP a)
insertLookupWithKey f key x m = strictPair (lookup key m) (insertWithKey f key x m)

alter :: ORDERED (Maybe a -> Maybe a) -> KEY -> MAP a -> MAP a
alter f key m = EDIT (storeJust . f) key m

adjust :: ORDERED (a -> a) -> KEY -> MAP a -> MAP a
adjust f = alter (fmap f)

adjustWithKey :: ORDERED (KEY -> a -> a) -> KEY -> MAP a -> MAP a
adjustWithKey f key = adjust (f key) key

update :: ORDERED (a -> Maybe a) -> KEY -> MAP a -> MAP a
update f = alter (>>= f)

updateWithKey :: ORDERED (KEY -> a -> Maybe a) -> KEY -> MAP a -> MAP a
updateWithKey f key = update (f key) key

updateMin, updateMax :: (a -> Maybe a) -> MAP a -> MAP a
updateMin = updateMinWithKey . const
updateMax = updateMaxWithKey . const

updateMinWithKey, updateMaxWithKey :: (KEY -> a -> Maybe a) -> MAP a -> MAP a
updateMinWithKey f = editMin (\k -> storeJust . f k)
updateMaxWithKey f = editMax (\k -> storeJust . f k)

-- * Two maps

unionWith :: ORDERED (a -> a -> a) -> MAP a -> MAP a -> MAP a
unionWith f = unionWithKey (const f)

unionsWith :: Foldable f => ORDERED (a -> a -> a) -> f (MAP a) -> MAP a
unionsWith f = Foldable.foldl' (unionWith f) empty

differenceWith :: ORDERED (a -> b -> Maybe a) -> MAP a -> MAP b -> MAP a
differenceWith f = differenceWithKey (const f)

intersectionWith :: ORDERED (a -> b -> c) -> MAP a -> MAP b -> MAP c
intersectionWith f = intersectionWithKey (const f)

intersectionWithKey :: ORDERED (KEY -> a -> b -> c) -> MAP a -> MAP b -> MAP c
intersectionWithKey f a b = Internal.mergeWithKey (\k x y -> store Just (f k x y)) (const empty) (const empty) a b

-- * Every entry

map :: (a -> b) -> MAP a -> MAP b
map f = mapWithKey (const f)

mapWithKey :: (KEY -> a -> b) -> MAP a -> MAP b
mapWithKey f m = if isStrict then transform (\k -> store Just . f k) m else mapValues f m

mapMaybe :: (a -> Maybe b) -> MAP a -> MAP b
mapMaybe f = mapMaybeWithKey (const f)

mapMaybeWithKey :: (KEY -> a -> Maybe b) -> MAP a -> MAP b
mapMaybeWithKey f m = transform (\k -> storeJust . f k) m

mapEither :: (a -> Either b c) -> MAP a -> (MAP b, MAP c)
mapEither f = mapEitherWithKey (const f)

mapEitherWithKey :: (KEY -> a -> Either b c) -> MAP a -> (MAP b, MAP c)
mapEitherWithKey f = separate (\k -> storeEither . f k)

traverseWithKey :: Applicative t => (KEY -> a -> t b) -> MAP a -> t (MAP b)
traverseWithKey f !m = if isStrict then storeAll <$> traverseValues f m else traverseValues f m

traverseMaybeWithKey :: Applicative t => (KEY -> a -> t (Maybe b)) -> MAP a -> t (MAP b)
traverseMaybeWithKey f !m = mapMaybeWithKey (const id) <$> traverseValues f m

mapAccum :: (s -> a -> (s, b)) -> s -> MAP a -> (s, MAP b)
mapAccum f = mapAccumWithKey (const . f)

mapAccumWithKey, mapAccumRWithKey :: (s -> KEY -> a -> (s, b)) -> s -> MAP a -> (s, MAP b)
mapAccumWithKey f = accumulate isStrict id f
mapAccumRWithKey f = accumulate isStrict swap f

-- * From sets and lists

fromList :: ORDERED [(KEY, a)] -> MAP a
fromList entries = fromEntries (if isStrict then [(k, x) | (k, !x) <- entries] else entries)

fromListWith :: ORDERED (a -> a -> a) -> [(KEY, a)] -> MAP a
fromListWith f = fromListWithKey (const f)

fromListWithKey :: ORDERED (KEY -> a -> a -> a) -> [(KEY, a)] -> MAP a
fromListWithKey f entries = Foldable.foldl' (\m (k, x) -> insertWithKey f k x m) empty entries
