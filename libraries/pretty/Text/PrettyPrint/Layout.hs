{-# LANGUAGE BangPatterns #-}

-- | Sets of layouts in the normal form of Hughes's "The Design of a Pretty-printing Library", with
-- Peyton Jones's empty document and paragraph fill, and the choice of the best.
module Text.PrettyPrint.Layout
  ( TextDetails (..), Layout (..), indent, beside, above, separate, fill, best, isPossible
  ) where

import Control.DeepSeq (NFData (..))
import GHC.Generics (Generic)

data TextDetails = Chr !Char | Str String | PStr String
  deriving (Eq, Show, Generic)

instance NFData TextDetails where
  rnf (Chr _) = ()
  rnf (Str string) = rnf string
  rnf (PStr string) = rnf string

-- | Indentation is relative to the end of the text before it, and counts only at the start of a line.
data Layout
  = Nil
  | Text TextDetails !Int Layout
  | Line Layout
  | Indent !Int Layout
  | -- | The same text in two ways. Every first line on the left is longer than any on the right.
    Choice Layout Layout
  | Impossible

indent :: Int -> Layout -> Layout
indent !k layout = case layout of
  Indent j rest -> indent (k + j) rest
  Nil -> Nil
  Impossible -> Impossible
  _ -> if k == 0 then layout else Indent k layout

unindented :: Layout -> Layout
unindented (Indent _ layout) = unindented layout
unindented layout = layout

-- | The flag asks for a space between the two.
beside :: Bool -> Layout -> Layout -> Layout
beside spaced left right = go left
  where
    go Nil = right
    go (Text text width rest) = Text text width (case rest of Nil -> afterText spaced right; _ -> go rest)
    go (Line rest) = Line (go rest)
    go (Indent k rest) = Indent k (go rest)
    go (Choice wide narrow) = Choice (go wide) (go narrow)
    go Impossible = Impossible

afterText :: Bool -> Layout -> Layout
afterText spaced layout = case unindented layout of
  Nil -> Nil
  rest -> if spaced then Text (Chr ' ') 1 rest else rest

-- | Puts the second, indented by so much, under the first. Unless the flag forbids it, the second starts
-- on the last line of the first if there is room.
above :: Bool -> Int -> Layout -> Layout -> Layout
above apart start upper lower = go start upper
  where
    go !k Nil = indent k lower
    go k (Text text width rest) =
      Text text width (case rest of Nil -> belowText apart (k - width) lower; _ -> go (k - width) rest)
    go k (Line rest) = Line (go k rest)
    go k (Indent j rest) = Indent j (go (k - j) rest)
    go k (Choice wide narrow) = Choice (go k wide) (go k narrow)
    go _ Impossible = Impossible

belowText :: Bool -> Int -> Layout -> Layout
belowText apart !k layout = case layout of
  Nil -> Nil
  Indent j rest -> belowText apart (k + j) rest
  _ | not apart && k > 0 -> Text (Str (replicate k ' ')) k layout
    | otherwise -> Line (indent k layout)

-- | The layout without a line break, if there is one.
oneLine :: Layout -> Layout
oneLine layout = case layout of
  Text text width rest -> Text text width (oneLine rest)
  Indent k rest -> Indent k (oneLine rest)
  Choice wide _ -> oneLine wide
  Line _ -> Impossible
  _ -> layout

-- | Follows a first element to its end. If it has stayed on one line, the later elements may join it
-- there, in the way that the function gives; otherwise they take the layout that goes below.
continued :: (Int -> Layout) -> Layout -> Int -> Layout -> Layout
continued joined below = go
  where
    go !k layout = case layout of
      Text text width rest -> Text text width (afterFirst (k - width) (unindented rest))
      Indent j rest -> Indent j (go (k - j) rest)
      Choice wide narrow -> Choice (go k wide) (above False k narrow below)
      _ -> above False k layout below
    afterFirst k Nil = case joined k of
      Nil -> Nil
      wide -> Choice wide (belowText False k below)
    afterFirst k rest = go k rest

isNil :: Layout -> Bool
isNil Nil = True
isNil _ = False

-- | All on one line, or all above one another.
separate :: Bool -> [Layout] -> Layout
separate spaced layouts = case filter (not . isNil) layouts of
  [] -> Nil
  first : later ->
    let joined _ = oneLine (afterText spaced (foldr (beside spaced) Nil later))
     in continued joined (foldr (above False 0) Nil later) 0 first

-- | As many on each line as fit.
fill :: Bool -> [Layout] -> Layout
fill spaced = paragraph . filter (not . isNil)
  where
    paragraph [] = Nil
    paragraph (first : later) = startingWith 0 first later
    startingWith k first later = continued (joined later) (paragraph later) k first
    joined [] _ = Nil
    joined (next : later) k =
      afterText spaced (startingWith (k - fromEnum spaced) (unindented (oneLine next)) later)

-- | Settles every choice, given the length of a line and the most text that one should hold.
best :: Int -> Int -> Layout -> Layout
best lineLength ribbon = fresh lineLength
  where
    fresh !room layout = case layout of
      Indent k rest -> Indent k (fresh (room - k) rest)
      Choice wide narrow -> choose room 0 (fresh room wide) (fresh room narrow)
      _ -> started room 0 layout
    started !room !used layout = case layout of
      Text text width rest -> Text text width (started room (used + width) rest)
      Line rest -> Line (fresh (room - used) rest)
      Indent _ rest -> started room used rest
      Choice wide narrow -> choose room used (started room used wide) (started room used narrow)
      _ -> layout
    choose room used wide narrow = if fits (min room ribbon - used) wide then wide else narrow

-- | Whether the first line is there, and is no longer than this.
fits :: Int -> Layout -> Bool
fits room layout = room >= 0 && case layout of
  Text _ width rest -> fits (room - width) rest
  Indent _ rest -> fits room rest
  Impossible -> False
  _ -> True

isPossible :: Layout -> Bool
isPossible = fits maxBound
