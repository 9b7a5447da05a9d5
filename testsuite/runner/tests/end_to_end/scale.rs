//! Sources at the limits that `docs/limits.md` states. A phase that is quadratic, or that overflows its stack, fails
//! these by the time limit or by a crash.
//!
//! Each test prints what its build used. `HSC_SCALE=2` doubles the sizes, to show how that grows.

use crate::project::{HELLO, Output, Project};

fn scaled(size: usize) -> usize {
    let scale = std::env::var("HSC_SCALE").map_or(1.0, |scale| scale.parse().unwrap());
    (size as f64 * scale) as usize
}

fn each(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(line).collect()
}

#[track_caller]
fn report(output: Output) {
    let usage = output.succeeds().usage;
    println!("{:.1} s, {:.1} s of CPU, {} MB", usage.wall_seconds, usage.cpu_seconds, usage.peak_bytes >> 20);
}

/// Builds afresh but for the library.
#[track_caller]
fn check(project: Project, expected: &str) {
    Project::new(HELLO).hsc("check Main.hs").succeeds();
    report(project.hsc("-O2 -outputdir products -o program Main.hs"));
    project.run("").prints(expected);
}

/// Only checks the source, and prints what that used.
#[track_caller]
fn check_types(source: String) {
    Project::new(HELLO).hsc("check Main.hs").succeeds();
    let source = format!("{{-# LANGUAGE GADTs, DeriveGeneric, DeriveDataTypeable #-}}\n{source}");
    report(Project::new(source).hsc("check -outputdir products Main.hs"));
}

#[test]
fn a_long_list_literal() {
    let count = scaled(20_000);
    let source = format!("main = print (sum [0{}])\n", each(count, |n| format!(", {n}")));
    check(Project::new(source), &format!("{}\n", count * (count + 1) / 2));
}

#[test]
fn a_long_table() {
    let count = scaled(20_000);
    let rows = each(count, |n| format!("  , ({n}, \"row {n}\", Just (-{n}.5))\n"));
    let source = format!(
        "table :: [(Int, String, Maybe Double)]\ntable =\n  [ (0, \"\", Nothing)\n{rows}  ]\nmain = print (last table)\n"
    );
    check(Project::new(source), &format!("({count},\"row {count}\",Just (-{count}.5))\n"));
}

#[test]
fn a_long_list_of_computations() {
    let count = scaled(20_000);
    let elements = each(count, |n| format!(", x + {n}"));
    let source = format!("main = readIO \"0\" >>= \\x -> print (sum [x{elements}] :: Int)\n");
    check(Project::new(source), &format!("{}\n", count * (count + 1) / 2));
}

#[test]
fn a_long_list_of_computations_of_several_shapes() {
    let count = scaled(20_000);
    let element = |n: usize| match n % 8 {
        _ if n == 100 => format!("head [{n}, undefined]"),
        0 => format!("{n}"),
        1 => format!("f {n}"),
        2 => format!("f (x + {n})"),
        3 => format!("read \"{n}\""),
        4 => format!("round (fromIntegral x + {n}.25 :: Double)"),
        5 => format!("case x of {{ 0 -> {n}; _ -> error \"{n}\" }}"),
        6 => format!("(\\y -> let z = y * x in z + z + y) {n}"),
        _ => format!("maybe {n} f (lookup '{}' [])", n % 10),
    };
    let source = format!(
        "f :: Int -> Int\nf n = if n < 2 then n else 2 * f (n `div` 2) + n `mod` 2\n\
         main = readIO \"0\" >>= \\x -> print ([x{}] == [0 .. {count}])\n",
        each(count, |n| format!(", {}", element(n)))
    );
    check(Project::new(source), "True\n");
}

#[test]
fn a_chain_of_many_functions() {
    let count = scaled(3_000);
    let function = |n| format!("f{n} :: Int -> Int\nf{n} x = if x < 0 then {n} else f{} (x + 1)\n", n - 1);
    let source = format!("main = readIO \"0\" >>= print . f{count}\nf0 = id\n{}", each(count, function));
    check(Project::new(source), &format!("{count}\n"));
}

#[test]
fn many_recursive_functions() {
    let count = scaled(3_000);
    let function =
        |n| format!("f{n} [] = {n}\nf{n} (x : xs) | x > {n} = f{} xs | otherwise = x + f{n} xs\n", n / 2);
    let names = each(count, |n| format!(", f{n}"));
    let source =
        format!("main = print (sum (map ($ [1, 0]) [f0{names}]))\nf0 = length\n{}", each(count, function));
    check(Project::new(source), &format!("{}\n", 2 + count + count * (count + 1) / 2));
}

#[test]
fn a_long_do_block() {
    let count = scaled(2_000);
    let source = format!("main = do\n{}", each(count, |n| format!("  print ({n} :: Int)\n")));
    check(Project::new(source), &each(count, |n| format!("{n}\n")));
}

#[test]
fn a_long_do_block_that_binds() {
    let count = scaled(2_000) / 4;
    let lines = |n| {
        format!(
            "  x{n} <- readIORef r\n  let y{n} = x{n} - x{} + 1\n  modifyIORef r (+ 1)\n  when (y{n} > 0) (putStrLn (show y{n} ++ \"!\"))\n",
            n / 2
        )
    };
    let start =
        "import Control.Monad\nimport Data.IORef\nmain = do\n  r <- newIORef (1 :: Int)\n  let x0 = 0\n";
    check(
        Project::new(start.to_owned() + &each(count, lines)),
        &each(count, |n| format!("{}!\n", n - n / 2 + 1)),
    );
}

#[test]
fn a_long_do_block_in_a_stack_of_monads() {
    let count = scaled(2_000) / 2;
    let lines = |n| format!("  x{n} <- get\n  if x{n} < 0 then throwError \"{n}\" else put (x{n} + 1)\n");
    let source = format!(
        "import Control.Monad.Except\nimport Control.Monad.State\n\
         main = readIO \"0\" >>= runExceptT . execStateT steps >>= print\n\
         steps :: StateT Int (ExceptT String IO) ()\nsteps = do\n{}",
        each(count, lines)
    );
    check(Project::new(source), &format!("Right {count}\n"));
}

#[test]
fn a_large_enumeration() {
    let count = scaled(500);
    let source = format!(
        "import Data.Ix\nimport Data.List\ndata T = C0{} deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)\n\
         main = let all = [minBound ..] :: [T] in\n  \
         print (sort (map (read . show) (reverse all)) == all, rangeSize (C0, maxBound))\n",
        each(count - 1, |n| format!(" | C{n}"))
    );
    check(Project::new(source), &format!("(True,{count})\n"));
}

#[test]
fn many_constructors_with_fields() {
    let count = scaled(500);
    let source = format!(
        "data T a = C0{} deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)\n\
         main = do\n  let [a, b] = read \"[C1 1 'a' C0, C2 2 'b' (C1 1 'c' C0)]\" :: [T Char]\n  \
         print (a == b, compare a b, length b, traverse Just (fmap succ a))\n",
        each(count - 1, |n| format!(" | C{n} Int a (T a)"))
    );
    check(Project::new(source), "(False,LT,2,Just (C1 1 'b' C0))\n");
}

#[test]
fn many_modules() {
    let count = scaled(300);
    let main = format!("{}main = print (step{count} 0)\n", each(count, |n| format!("import M{n}\n")));
    let module = |n: usize| {
        format!(
            "module M{n} where\nimport M{before}\ndata T{n} = A{n} Int | B{n} deriving (Eq, Show)\n\
             step{n} :: Int -> Int\nstep{n} x | A{n} x == B{n} || null (show (A{n} x)) = 0\n  | otherwise = 1 + step{before} x\n",
            before = n - 1
        )
    };
    let project = Project::new(main).with("M0.hs", "module M0 where\nstep0 :: Int -> Int\nstep0 = id\n");
    check(
        (1..=count).fold(project, |project, n| project.with(&format!("M{n}.hs"), module(n))),
        &format!("{count}\n"),
    );
}

#[test]
fn a_long_do_block_whose_variables_all_live_to_its_end() {
    let count = scaled(2_000);
    let source = format!(
        "import Data.IORef\nmain = do\n  r <- newIORef (0 :: Int)\n{}  print (sum [0{}])\n",
        each(count, |n| format!("  x{n} <- modifyIORef r (+ 1) >> readIORef r\n")),
        each(count, |n| format!(", x{n}"))
    );
    check(Project::new(source), &format!("{}\n", count * (count + 1) / 2));
}

#[test]
fn a_long_parser_whose_variables_all_live_to_its_end() {
    let count = scaled(1_000);
    let source = format!(
        "import Data.Char\nimport Text.ParserCombinators.ReadP\n\
         main = print [map read fields == [0 .. {count}] | (fields, _) <- readP_to_S row input]\n\
         input = concatMap (\\n -> show n ++ \",\") [1 .. {count}]\nrow = do\n{}  return [\"0\"{}]\n",
        each(count, |n| format!("  x{n} <- munch isDigit <* char ','\n")),
        each(count, |n| format!(", x{n}"))
    );
    check(Project::new(source), "[True]\n");
}

#[test]
fn nested_matches_on_existential_types() {
    let lines = each(scaled(2_000), |n| format!("  E x{n} <- return (E {n})\n  print x{n}\n"));
    check_types(format!("data E = forall a. Show a => E a\nmain = do\n{lines}"));
}

#[test]
fn many_constructors_with_generic_instances() {
    let constructors = each(scaled(500) - 1, |n| format!(" | C{n} Int a"));
    let imports = "import Data.Data\nimport GHC.Generics\n";
    check_types(format!("{imports}data T a = C0{constructors} deriving (Generic, Data)\n{HELLO}"));
}

#[test]
fn a_class_of_many_methods() {
    let count = scaled(2_000);
    let source = format!(
        "class Show a => C a where\n{}instance C Bool where\n{}\
         {{-# NOINLINE f #-}}\nf :: C a => a -> String\nf x = show (x, m1 x, m{count} x)\nmain = putStrLn (f True)\n",
        each(count, |n| format!("  m{n} :: a -> Int\n")),
        each(count, |n| format!("  m{n} _ = {n}\n"))
    );
    check(Project::new(source), &format!("(True,1,{count})\n"));
}

#[test]
fn a_record_of_many_fields() {
    let count = scaled(500);
    let source = format!(
        "{{-# LANGUAGE ExistentialQuantification #-}}\nimport Control.Exception\n\
         data R = None | R {{ f0 :: !Int{} }} | forall a. Show a => S {{ hidden :: a, f1 :: Int }}\n\
         r = R {{ f0 = 0{} }}\nmain = do\n  print (f0 r, map f1 [r, S () 7], f{count} r)\n  \
         print (f1 None) `catch` \\(RecSelError message) -> putStrLn message\n",
        each(count, |n| format!(", f{n} :: Int")),
        each(count, |n| format!(", f{n} = {n}"))
    );
    check(Project::new(source), &format!("(0,[1,7],{count})\nNo match in record selector f1\n"));
}
