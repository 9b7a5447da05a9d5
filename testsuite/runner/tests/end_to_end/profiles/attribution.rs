//! Who pays for what: the examples of the manual, and the test cases against the reference semantics.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;

use super::tree;
use crate::project::Project;

const MANUAL: &str = include_str!("../../../../../docs/profiling.md");

/// The folders of `testsuite/cases` that the reference semantics can run in a short time.
const CASES: &str = "base-modules call-stacks classes cost-centres expressions ext-classes ext-corners ext-deriving \
    ext-effects ext-gadts ext-higher-rank ext-strict ext-syntax ext-unboxed functor-hierarchy inference laziness layout \
    lexical lib-monads lib-reflection lists patterns printf records sized-integers types-classes types-gadts \
    types-generalisation types-higher-rank types-pattern-synonyms types-state-classes";

type Counts = BTreeMap<String, u64>;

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
fn by_centre(project: &Project, field: &str) -> Counts {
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

fn case_file(name: &str, file: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("../cases").join(name).join(file))
        .unwrap()
}

fn case(name: &str) -> Project {
    Project::new(case_file(name, "Main.hs"))
}

#[test]
fn no_pass_moves_work_in_the_test_cases() {
    for name in CASES.split_whitespace() {
        let output = case(name).hsc("cost --check-passes -auto-all -dcore-lint Main.hs");
        assert!(output.stdout.ends_with("none moved work between centres.\n"), "{name}: {}", output.stderr);
    }
}

#[test]
fn the_test_cases_have_the_reference_entries_when_not_optimised() {
    for name in CASES.split_whitespace() {
        let project = case(name).built("-O0 -prof -fprof-auto");
        let printed = project.hsc("cost -fprof-auto Main.hs").succeeds().stdout;
        assert!(printed.starts_with(&case_file(name, "stdout")), "{name} prints:\n{printed}");
        let mut reference = Counts::new();
        for row in printed.rsplit("\nCOST CENTRE").next().unwrap().lines().skip(1) {
            let columns: Vec<_> = row.split_whitespace().collect();
            *reference.entry(columns[0].into()).or_default() += columns[6].parse::<u64>().unwrap();
        }
        project.run("+RTS -pj").succeeds();
        let mut compiled = by_centre(&project, "entries");
        // The compiler builds most dictionaries itself.
        for counts in [&mut reference, &mut compiled] {
            counts.retain(|centre, count| *count > 0 && !centre.ends_with(".DICT"));
        }
        assert_eq!(compiled, reference, "{name}");
    }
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

#[test]
fn the_profile_gives_the_allocation_of_the_plain_program() {
    let plain = Project::new(PIPELINE).built("-O2 -fno-speculate").run("+RTS -t").succeeds().stderr;
    let plain: u64 = plain.split(' ').nth(1).unwrap().parse().unwrap();
    let project = Project::new(PIPELINE).built("-O2 -prof -auto-all");
    project.run("+RTS -pj").succeeds();
    let profiled: u64 = by_centre(&project, "alloc").values().sum();
    assert!(profiled.abs_diff(plain) < plain / 100, "{profiled} against {plain}");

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
