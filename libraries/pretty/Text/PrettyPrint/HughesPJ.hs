{-# LANGUAGE BangPatterns #-}

-- | John Hughes's and Simon Peyton Jones's pretty-printing combinators.
module Text.PrettyPrint.HughesPJ
  ( Doc, TextDetails (..), empty, isEmpty
    -- * Values
  , char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational
  , semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace
    -- * Brackets
  , parens, brackets, braces, quotes, doubleQuotes
  , maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes
    -- * Combining
  , (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate, first, reduceDoc
    -- * Rendering
  , render, Style (..), style, Mode (..), renderStyle, fullRender
  ) where

import Control.DeepSeq (NFData (..))
import Data.String (IsString (..))
import GHC.Generics (Generic)
import Prelude hiding ((<>))
import qualified Prelude
import Text.PrettyPrint.Layout

infixl 6 <>, <+>
infixl 5 $$, $+$

-- | Concatenations wait as a tree, so that one that leans left still takes linear time. The left side
-- of one is never empty.
data Doc = Ready !Layout | Beside Bool Doc Doc | Above Bool Doc Doc
  deriving (Generic)

layout :: Doc -> Layout
layout (Ready ready) = ready
layout (Beside spaced left right) = before spaced left (layout right)
  where
    before gap (Beside inner a b) rest | inner == gap = before gap a (before gap b rest)
    before gap doc rest = beside gap (layout doc) rest
layout (Above apart upper lower) = over apart upper (layout lower)
  where
    over gap (Above inner a b) rest = over inner a (over gap b rest)
    over gap doc rest = above gap 0 (layout doc) rest

instance Semigroup Doc where
  (<>) = joinWith (Beside False)

instance Monoid Doc where
  mempty = empty

instance IsString Doc where
  fromString = text

instance Show Doc where
  showsPrec _ doc rest = fullRender PageMode (lineLength style) (ribbonsPerLine style) prepend rest doc

instance Eq Doc where
  a == b = render a == render b

instance NFData Doc where
  rnf = rnf . render

empty :: Doc
empty = Ready Nil

isEmpty :: Doc -> Bool
isEmpty (Ready Nil) = True
isEmpty _ = False

char :: Char -> Doc
char !c = Ready (Text (Chr c) 1 Nil)

text, ptext, zeroWidthText :: String -> Doc
text string = sizedText (length string) string
ptext string = Ready (Text (PStr string) (length string) Nil)
zeroWidthText = sizedText 0

sizedText :: Int -> String -> Doc
sizedText width string = Ready (Text (Str string) width Nil)

int :: Int -> Doc
int = text . show

integer :: Integer -> Doc
integer = text . show

float :: Float -> Doc
float = text . show

double :: Double -> Doc
double = text . show

rational :: Rational -> Doc
rational = text . show

semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens = optionally parens
maybeBrackets = optionally brackets
maybeBraces = optionally braces
maybeQuotes = optionally quotes
maybeDoubleQuotes = optionally doubleQuotes

optionally :: (Doc -> Doc) -> Bool -> Doc -> Doc
optionally wrap wanted = if wanted then wrap else id

joinWith :: (Doc -> Doc -> Doc) -> Doc -> Doc -> Doc
joinWith join a b
  | isEmpty b = a
  | isEmpty a = b
  | otherwise = join a b

(<>), (<+>), ($$), ($+$) :: Doc -> Doc -> Doc
(<>) = (Prelude.<>)
(<+>) = joinWith (Beside True)
($$) = joinWith (Above False)
($+$) = joinWith (Above True)

joinAll :: (Doc -> Doc -> Doc) -> [Doc] -> Doc
joinAll join docs = case filter (not . isEmpty) docs of
  [] -> empty
  present -> foldr1 join present

hcat, hsep, vcat, sep, cat, fsep, fcat :: [Doc] -> Doc
hcat = joinAll (Beside False)
hsep = joinAll (Beside True)
-- The empty document at the end makes a following '$+$' act as '$$', as it does in GHC's library.
vcat = stack . filter (not . isEmpty)
  where
    stack [] = empty
    stack (doc : !later) = Above False doc (stack later)
sep = Ready . separate True . map layout
cat = Ready . separate False . map layout
fsep = Ready . fill True . map layout
fcat = Ready . fill False . map layout

nest :: Int -> Doc -> Doc
nest k = Ready . indent k . layout

hang :: Doc -> Int -> Doc -> Doc
hang heading k body = sep [heading, nest k body]

punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- | The first, unless it has no layout.
first :: Doc -> Doc -> Doc
first a b = if isPossible (layout a) then a else b

reduceDoc :: Doc -> Doc
reduceDoc = Ready . layout

data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float}
  deriving (Eq, Show, Generic)

data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode
  deriving (Eq, Show, Generic)

style :: Style
style = Style PageMode 100 1.5

render :: Doc -> String
render = renderStyle style

renderStyle :: Style -> Doc -> String
renderStyle (Style how width ribbons) = fullRender how width ribbons prepend ""

prepend :: TextDetails -> ShowS
prepend (Chr c) = showChar c
prepend (Str string) = showString string
prepend (PStr string) = showString string

fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons emit end doc = case how of
  OneLineMode -> flat ' ' (\_ narrow -> narrow) (layout doc)
  LeftMode -> flat '\n' (\wide narrow -> if isPossible wide then wide else narrow) (layout doc)
  PageMode -> lineAt 0 (best width ribbon (layout doc))
  ZigZagMode -> lineAt 0 (best maxBound ribbon (layout doc))
  where
    ribbon = round (fromIntegral width / ribbons)
    margin = width - ribbon
    shift = margin `quot` 2
    newline = emit (Chr '\n')

    flat break' choose = go
      where
        go (Text piece _ rest) = emit piece (go rest)
        go (Line rest) = emit (Chr break') (go rest)
        go (Indent _ rest) = go rest
        go (Choice wide narrow) = go (choose wide narrow)
        go _ = end

    lineAt !column chosen = case chosen of
      Indent k rest -> lineAt (column + k) rest
      Text {}
        | how == ZigZagMode && column >= margin -> cut '/' (indented (column - shift) chosen)
        | how == ZigZagMode && column < 0 -> cut '\\' (indented (column + shift) chosen)
        | otherwise -> indented column chosen
      _ -> within column chosen
    cut mark = newline . emit (Str (replicate shift mark)) . newline
    indented column = emit (Str (replicate column ' ')) . within column
    within !column chosen = case chosen of
      Text piece size rest -> emit piece (within (column + size) rest)
      Line rest -> newline (lineAt column rest)
      Indent _ rest -> within column rest
      _ -> end
