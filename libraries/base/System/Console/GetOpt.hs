-- | Command-line options, in the manner of GNU's @getopt@.
module System.Console.GetOpt
  ( getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)
  ) where

import Data.List (intercalate, isPrefixOf)

-- | What becomes of a word that is not an option.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving (Functor)

-- | Short names, long names, the argument and a description.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving (Functor)

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving (Functor)

-- | A heading, and a table of the options.
usageInfo :: String -> [OptDescr a] -> String
usageInfo heading options = unlines (heading : zipWith3 row (padded shorts) (padded longs) descriptions)
  where
    (shorts, longs, descriptions) = unzip3 (concatMap rows options)
    row short long description = concatMap ("  " ++) [short, long, description]
    padded column = [take (maximum (map length column)) (cell ++ repeat ' ') | cell <- column]

rows :: OptDescr a -> [(String, String, String)]
rows (Option letters names argument description) = case lines description of
  [] -> [first ""]
  line : more -> first line : [("", "", other) | other <- more]
  where
    first line = (listed [['-', c] ++ short | c <- letters], listed ["--" ++ name ++ long | name <- names], line)
    listed = intercalate ", "
    (short, long) = case argument of
      NoArg _ -> ("", "")
      ReqArg _ what -> (' ' : what, '=' : what)
      OptArg _ what -> ("[" ++ what ++ "]", "[=" ++ what ++ "]")

-- | The options, the other words, and the error messages.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (found, others, errors ++ ["unrecognized option `" ++ u ++ "'\n" | u <- unknown])
  where
    (found, others, unknown, errors) = getOpt' order options arguments

data Outcome a = Found a | Other String | Unknown String | Wrong String

-- | Also gives the unknown options, which are then no errors.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Found x <- outcomes], [w | Other w <- outcomes], [w | Unknown w <- outcomes], [e | Wrong e <- outcomes])
  where
    outcomes = scan arguments
    scan [] = []
    scan ("--" : rest) = map plain rest
    scan (('-' : '-' : word) : rest) = andThen (longOption options word rest)
    scan (('-' : letter : more) : rest) = andThen (shortOption options letter more rest)
    scan (word : rest) = case order of
      RequireOrder -> map Other (word : rest)
      _ -> plain word : scan rest
    andThen (outcome, rest) = outcome : scan rest
    plain = case order of { ReturnInOrder f -> Found . f; _ -> Other }

-- | Each of these takes the words that follow, and gives back those that it does not use.
longOption :: [OptDescr a] -> String -> [String] -> (Outcome a, [String])
longOption options word rest = case (candidates, value) of
  ([], _) -> (Unknown ("--" ++ word), rest)
  ([Option _ _ (NoArg x) _], []) -> (Found x, rest)
  ([Option _ _ (NoArg _) _], _) -> (Wrong ("option `" ++ written ++ "' doesn't allow an argument\n"), rest)
  ([Option _ _ argument _], []) -> withoutValue written argument rest
  ([Option _ _ argument _], _ : text) -> (Found (withValue argument text), rest)
  _ -> (ambiguous written candidates, rest)
  where
    (name, value) = break (== '=') word
    written = "--" ++ name
    named test = [option | option@(Option _ names _ _) <- options, any test names]
    candidates = case named (== name) of { [] -> named (name `isPrefixOf`); exact -> exact }

shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Outcome a, [String])
shortOption options letter more rest = case [option | option@(Option letters _ _ _) <- options, letter `elem` letters] of
  [] -> (Unknown written, others)
  [Option _ _ (NoArg x) _] -> (Found x, others)
  [Option _ _ argument _]
    | null more -> withoutValue written argument rest
    | otherwise -> (Found (withValue argument more), rest)
  several -> (ambiguous written several, rest)
  where
    written = ['-', letter]
    others = if null more then rest else ('-' : more) : rest

withValue :: ArgDescr a -> String -> a
withValue (NoArg x) = const x
withValue (ReqArg f _) = f
withValue (OptArg f _) = f . Just

withoutValue :: String -> ArgDescr a -> [String] -> (Outcome a, [String])
withoutValue _ (NoArg x) rest = (Found x, rest)
withoutValue _ (OptArg f _) rest = (Found (f Nothing), rest)
withoutValue _ (ReqArg f _) (next : rest) = (Found (f next), rest)
withoutValue written (ReqArg _ what) [] = (Wrong ("option `" ++ written ++ "' requires an argument " ++ what ++ "\n"), [])

ambiguous :: String -> [OptDescr a] -> Outcome a
ambiguous written = Wrong . usageInfo ("option `" ++ written ++ "' is ambiguous; could be one of:")
