//! Who pays for what: the examples of the manual, and programs whose counts follow from their text.

use std::collections::BTreeMap;

use serde_json::Value;

use super::tree;
use crate::project::Project;

const MANUAL: &str = include_str!("../../../../../docs/profiling.md");

pub(super) type Counts = BTreeMap<String, u64>;

/// The code blocks in `language` of the manual's section on who pays.
fn blocks(language: &str) -> Vec<&'static str> {
    let section = MANUAL.split("\n## ").find(|section| section.starts_with("Who pays")).unwrap();
    section.split("```").filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// The stacks that were entered, without `MAIN` and `CAF`.
fn entered_stacks(profile: &str) -> Counts {
    let mut stacks = Counts::new();
    for row in tree(profile).into_iter().filter(|row| row.entries > 0) {
        let own: Vec<_> = row.stack.split('/').filter(|centre| !["MAIN", "CAF"].contains(centre)).collect();
        *stacks.entry(own.join("/")).or_default() += row.entries;
    }
    stacks
}

#[test]
fn the_examples_of_the_manual_hold_at_every_level() {
    let (sources, results) = (blocks("haskell"), blocks("text"));
    let (common, examples) = sources.split_first().unwrap();
    assert!(examples.len() == results.len() && examples.len() >= 6);
    for (example, result) in examples.iter().zip(results) {
        let row =
            |line: &str| line.split_once(' ').map(|(stack, n)| (stack.into(), n.trim().parse().unwrap()));
        let expected: Counts = result.lines().filter_map(row).collect();
        for level in ["-O0", "-O2"] {
            let project = Project::new(format!("{example}\n{common}")).built(&format!("{level} -prof"));
            project.run("+RTS -p").succeeds();
            assert_eq!(entered_stacks(&project.read("program.prof")), expected, "{level}\n{example}");
        }
    }
}

/// The sum of `field` for each centre of a JSON profile, where that is not zero.
pub(super) fn by_centre(project: &Project, field: &str) -> Counts {
    let profile: Value = serde_json::from_str(&project.read("program.prof")).unwrap();
    let (mut counts, mut pending) = (Counts::new(), vec![&profile["profile"]]);
    while let Some(node) = pending.pop() {
        let centres = profile["cost_centres"].as_array().unwrap();
        let centre = centres.iter().find(|centre| centre["id"] == node["id"]).unwrap();
        let name = format!("{}.{}", centre["module"].as_str().unwrap(), centre["label"].as_str().unwrap());
        *counts.entry(name).or_default() += node[field].as_u64().unwrap();
        pending.extend(node["children"].as_array().unwrap());
    }
    counts.retain(|_, count| *count > 0);
    counts
}

/// The entries of a program at each level, which must be those given.
#[track_caller]
fn has_entries(source: &str, flags: &str, expected: &[(&str, u64)]) {
    for level in ["-O0", "-O2"] {
        let project = Project::new(source).built(&format!("{level} -prof {flags}"));
        project.run("+RTS -pj").succeeds();
        let entries = by_centre(&project, "entries");
        for &(centre, count) in expected {
            assert_eq!(entries.get(centre), Some(&count), "{centre} at {level}: {entries:?}");
        }
    }
}

#[test]
fn an_action_that_runs_again_is_not_built_again() {
    let source = "\
import Control.Monad
import System.Environment
report :: Int -> IO ()
report n = print n
double :: Int -> Int
double n = 2 * n
main = do
  n <- length <$> getArgs
  replicateM_ (n + 3) (mapM_ report [n .. 4])
  replicateM_ (n + 3) (when (double n == 0) (putStrLn \"zero\"))
";
    has_entries(source, "-auto-all", &[("Main.report", 5), ("Main.double", 1)]);
}

#[test]
fn an_overloaded_local_function_has_one_centre_that_counts_its_calls() {
    let source = "\
import System.Environment
main = getArgs >>= \\as -> print (down (length as + 3) :: Int, down (fromIntegral (length as) + 2.0) :: Double)
  where down n = if n == 0 then 0 else 1 + down (n - 1)
";
    has_entries(source, "-fprof-auto", &[("Main.main.down", 7)]);
}

#[test]
fn a_constant_method_is_computed_for_each_dictionary_when_not_optimised() {
    let source = "\
class Size a where size :: [a]
instance Size Int where size = [1]
instance Size a => Size (Maybe a) where size = {-# SCC built #-} map Just size
count :: Size a => a -> Int
count x = length (x : size)
twice :: Size a => a -> Int
twice x = count (Just x)
main = print (twice (1 :: Int) + twice (2 :: Int))
";
    let project = Project::new(source).built("-O0 -prof");
    project.run("+RTS -pj").prints("4\n");
    assert_eq!(by_centre(&project, "entries")["Main.built"], 2);
}

/// Each `by` is the first centre to return the function, and so pays for it (Fig. 7).
const HANDED_ON: &str = "\
import System.Environment
work :: Int -> Int
work n = {-# SCC work #-} sum [1 .. n]
scale :: Int -> Int
scale = let factor = sum [1 .. 10] in \\n -> work n * factor
data Methods = Methods { binary :: Int -> Int -> Int }
methods = Methods (\\a b -> work (a + b))
table = [scale, work]
choose :: Bool -> Int -> Int
choose b = {-# SCC byResult #-} if b then scale else negate
first :: [a] -> a
first xs = {-# SCC byPolymorphic #-} head xs
perform :: IO () -> IO ()
perform action = {-# SCC byAction #-} action
greet = getArgs >>= print . work . length
again :: Int -> (Int -> Int) -> Int -> Int
again n f = if n == 0 then f else {-# SCC byLoop #-} again (n - 1) (id f)
main = do
  n <- length <$> getArgs
  let same = {-# SCC byIdentity #-} id scale
      field = {-# SCC byField #-} binary methods
      second = {-# SCC later #-} id ({-# SCC byIndex #-} table !! (n + 1))
  print ({-# SCC user #-} [same n, field n 1, second (n + 2), choose (n == 0) (n + 3), first table (n + 4)])
  print ({-# SCC user #-} again 3 scale (n + 5))
  {-# SCC user #-} perform greet
";

#[test]
fn a_function_without_a_centre_takes_that_of_the_code_which_first_returns_it() {
    for flags in ["-O0", "-O2", "-O2 -fno-prof-boxing"] {
        let project = Project::new(HANDED_ON).built(&format!("{flags} -prof"));
        project.run("+RTS -p").prints("[0,1,3,330,550]\n825\n0\n");
        let stacks = entered_stacks(&project.read("program.prof"));
        let payer = |stack: &String| Some(stack.strip_suffix("/work")?.rsplit('/').next()?.to_owned());
        let mut payers: Vec<_> = stacks.keys().filter_map(payer).collect();
        payers.sort();
        let expected = "byAction byField byIdentity byIndex byLoop byPolymorphic byResult";
        assert_eq!(payers.join(" "), expected, "{flags}: {stacks:?}");
    }
    let checked = Project::new(HANDED_ON).hsc("cost --check-passes -dcore-lint Main.hs").succeeds();
    assert!(checked.stdout.ends_with("none moved work between centres.\n"));
}

#[test]
fn a_matched_value_survives_case_of_case_under_centres() {
    let source = "\
import System.Environment
data Proof = Proof Int | Flaw String deriving Show
andThen (Right a) next = next a
andThen (Left m) _ = Left m
isValid (Proof _) = True
isValid _ = False
{-# NOINLINE derive #-}
derive n = if n > 3 then Flaw \"long\" else Proof (n + 1)
parse :: [String] -> Proof
parse [] = derive 0
parse [_] = Flaw \"one\"
parse xs = derive (length xs)
checked xs = if isValid p then Right p else Left (case p of Flaw m -> m) where p = parse xs
{-# NOINLINE step #-}
step xs = checked xs `andThen` \\p -> Right (show p ++ show xs, length (show p))
main = getArgs >>= print . step
";
    Project::new(source).built("-O2 -prof -auto-all").run("").prints("Right (\"Proof 1[]\",7)\n");
}

const PIPELINE: &str = "\
import System.Environment
evens :: Int -> [Int]
evens n = filter even [1 .. n]
squares :: [Int] -> [Int]
squares xs = map square xs
square :: Int -> Int
square x = x * x
pairs :: Int -> [(Int, Int)]
pairs n = if n == 0 then [] else pair n : pairs (n - 1)
pair :: Int -> (Int, Int)
pair n = (n, n)
main = do
  n <- (+ 100000) . length <$> getArgs
  print (sum (squares (evens (10 * n))), length (reverse (pairs n)))
";

/// Checks that the profile's total is within 1% of what the plain program allocates.
#[track_caller]
fn allocates_as_plain(source: &str) -> Project {
    let plain = Project::new(source).built("-O2 -fno-speculate").run("+RTS -t").succeeds().stderr;
    let plain: u64 = plain.split(' ').nth(1).unwrap().parse().unwrap();
    let project = Project::new(source).built("-O2 -prof -auto-all");
    project.run("+RTS -pj").succeeds();
    let profiled: u64 = by_centre(&project, "alloc").values().sum();
    assert!(profiled.abs_diff(plain) < plain / 100, "{profiled} against {plain}");
    project
}

#[test]
fn an_array_is_filled_by_a_loop_as_in_the_plain_program() {
    allocates_as_plain(
        "\
import Data.Array
import System.Environment
mesh :: Int -> Array (Int, Int) Int
mesh n = array ((0, 0), (n, n)) ([((0, j), j) | j <- [0 .. n]] ++ [((i, j), i * j) | i <- [1 .. n], j <- [0 .. n]])
main = getArgs >>= \\as -> print (mesh (length as + 600) ! (3, 4))
",
    );
}

#[test]
fn the_profile_gives_the_allocation_of_the_plain_program() {
    let project = allocates_as_plain(PIPELINE);
    let [entries, inner, closures] = ["entries", "inner", "closures"].map(|field| by_centre(&project, field));
    assert_eq!((entries["Main.square"], entries["Main.pairs"]), (500_000, 100_001));
    assert!(!entries.contains_key("Main.pair"), "no pair is ever needed");
    assert_eq!((inner["Main.squares"], inner["Main.pairs"]), (500_000, 100_000));
    // Each step makes a cell, a pair and a thunk for the rest. The fused lists make nothing.
    assert_eq!(closures["Main.pairs"] + closures["Main.pair"], 300_000);
    assert!(!closures.contains_key("Main.evens") && !closures.contains_key("Main.squares"));
}

#[test]
fn speculated_work_is_charged_to_the_centre_around_its_let() {
    let source = "\
import System.Environment
{-# NOINLINE work #-}
work :: Int -> Int
work n = {-# SCC work #-} n * n
{-# NOINLINE maker #-}
maker :: Int -> Maybe Int
maker n = {-# SCC maker #-} Just (work n)
main = getArgs >>= \\as -> print ({-# SCC user #-} length [() | n <- [length as .. 9], Just _ <- [maker n]])
";
    let work = |flags| {
        let project = Project::new(source).built(flags);
        project.run("+RTS -p").prints("10\n");
        let mut stacks = entered_stacks(&project.read("program.prof"));
        stacks.retain(|stack, _| stack.ends_with("work"));
        stacks.into_keys().collect::<Vec<_>>()
    };
    assert_eq!(work("-O2 -prof"), [""; 0]);
    assert_eq!(work("-O2 -prof -fspeculate"), ["user/maker/work"]);
}
