-- | Parsers: a list of successes finds every reading of sentences with many prepositions.
module Main (main) where

import System.Environment (getArgs)

data Phrase = Word String | Phrase String [Phrase]

type Parser = [String] -> [(Phrase, [String])]

word :: String -> Parser
word choices (next : rest) | next `elem` words choices = [(Word next, rest)]
word _ _ = []

phrase :: String -> [Parser] -> Parser
phrase label parts input = [(Phrase label children, rest) | (children, rest) <- go parts input]
  where
    go [] rest = [([], rest)]
    go (p : ps) rest = [(child : children, end) | (child, middle) <- p rest, (children, end) <- go ps middle]

-- | A phrase followed by any number of prepositional phrases.
modified :: Parser -> Parser
modified core input = concatMap extend (core input)
  where
    extend (so, rest) = (so, rest) : concat [extend (Phrase "modified" [so, p], end) | (p, end) <- prepositional rest]

sentence, nominal, verbal, prepositional :: Parser
sentence = phrase "sentence" [nominal, verbal]
nominal = modified (phrase "noun" [word "a the", word "dog hill park telescope child"])
verbal = modified (phrase "verb" [word "saw followed", nominal])
prepositional = phrase "preposition" [word "in on with near", nominal]

bracketed :: Phrase -> String
bracketed (Word w) = w
bracketed (Phrase label children) = "(" ++ unwords (label : map bracketed children) ++ ")"

height :: Phrase -> Int
height (Word _) = 0
height (Phrase _ children) = 1 + maximum (map height children)

readings :: Int -> [Phrase]
readings n = [tree | (tree, []) <- sentence (words "the child saw a dog" ++ take (3 * n) (cycle places))]
  where
    places = words "in the park on a hill with a telescope"

main :: IO ()
main = do
  [longest] <- map read <$> getArgs
  mapM_ (putStrLn . bracketed) (readings 1)
  mapM_ (print . sum . map height . readings) [1 .. longest]
