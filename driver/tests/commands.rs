//! The driver's own jobs, through the `hsc` binary: the cache, projects, and the forms of messages.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

/// A folder of sources with a cache of its own.
struct Folder(TempDir);

struct Outcome {
    succeeded: bool,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn hsc(&self, arguments: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hsc"));
        command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .env("XDG_CACHE_HOME", self.0.path().join("cache"));
        let output = command.output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { succeeded: output.status.success(), stdout, stderr }
    }

    fn succeeds(&self, arguments: &str) -> Outcome {
        let outcome = self.hsc(arguments);
        assert!(outcome.succeeded, "{}", outcome.stderr);
        outcome
    }

    fn fails_with(&self, arguments: &str, fragment: &str) {
        let outcome = self.hsc(arguments);
        assert!(!outcome.succeeded && outcome.stderr.contains(fragment), "{}", outcome.stderr);
    }

    /// The modules that a check does not find in the cache, sorted.
    fn rechecked(&self) -> Vec<String> {
        let stderr = self.succeeds("check -v Main.hs").stderr;
        let mut modules: Vec<String> =
            stderr.lines().filter_map(|line| line.strip_prefix("checking ")).map(Into::into).collect();
        modules.sort();
        modules
    }
}

const HELLO: &[(&str, &str)] = &[("Main.hs", "main = putStrLn \"hello\"")];

#[test]
fn an_edit_rechecks_only_what_depends_on_it() {
    let folder = Folder::with(&[
        ("Main.hs", "import A\nimport B\nmain = print (a, b)"),
        ("A.hs", "module A where\na = 'a'"),
        ("B.hs", "{-# LANGUAGE CPP #-}\nmodule B where\n#include \"b.h\"\n"),
        ("b.h", "b = 'b'\n"),
    ]);
    assert!(folder.rechecked().contains(&"Prelude".into()));
    assert_eq!(folder.rechecked(), [""; 0]);
    folder.write("A.hs", "module A where\na = 'x'");
    assert_eq!(folder.rechecked(), ["A"]);
    folder.write("b.h", "b = True\n");
    assert_eq!(folder.rechecked(), ["B", "Main"]);
    folder.succeeds("clean");
    assert!(folder.rechecked().contains(&"Prelude".into()));
}

#[test]
fn a_cache_that_cannot_be_written_is_done_without() {
    let folder = Folder::with(HELLO);
    folder.write("cache", "a file where the folder should be");
    assert_eq!(folder.succeeds("run -O0 Main.hs").stdout, "hello\n");
}

#[test]
fn modules_beside_the_main_file_hide_the_library() {
    let folder = Folder::with(&[
        ("src/Main.hs", "import List\nmain = print own"),
        ("src/List.hs", "module List where\nown = ()"),
    ]);
    folder.succeeds("check src/Main.hs ./src/List.hs");
    folder.succeeds("check src/Main.hs");
}

#[test]
fn independent_modules_all_report_their_errors() {
    let folder = Folder::with(&[
        ("Main.hs", "import A\nimport B\nmain = print (a, b)"),
        ("A.hs", "module A where\na = sortOn"),
        ("B.hs", "module B where\nb = not 'b'"),
    ]);
    for fragment in ["A.hs:2:5", "import Data.List", "B.hs:2:9"] {
        folder.fails_with("check Main.hs", fragment);
    }
}

#[test]
fn warnings_come_back_from_the_cache() {
    let folder = Folder::with(&[("A.hs", "module A where\nf :: Bool -> ()\nf True = ()")]);
    assert_eq!(folder.succeeds("check A.hs").stderr, "");
    for _ in 0..2 {
        assert!(folder.succeeds("check -Wall A.hs").stderr.contains("not matched: `False`"));
    }
    folder.fails_with("check -Wall -Werror A.hs", "error[-Wincomplete-patterns]");
}

#[test]
fn json_has_the_place_of_an_error() {
    let outcome = Folder::with(&[("Main.hs", "import\tData.Lst")]).hsc("check --message-format=json Main.hs");
    let message: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    assert_eq!((outcome.succeeded, &*outcome.stderr), (false, ""));
    assert_eq!(message["labels"][0]["start"], serde_json::json!({ "line": 1, "column": 9 }));
    assert_eq!(message["hints"][0], "did you mean `Data.List`?");
}

#[test]
fn every_stage_can_be_dumped() {
    let stages = ["parsed", "rn", "tc", "ds", "linked", "simpl", "prep", "llvm", "asm"];
    let flags = stages.map(|stage| format!("-ddump-{stage}")).join(" ");
    let stdout = Folder::with(HELLO).succeeds(&format!("-O0 {flags} Main.hs")).stdout;
    for stage in stages {
        assert!(stdout.lines().any(|line| line.starts_with(&format!("-- {stage}"))), "no dump of {stage}");
    }
}

#[test]
fn a_cabal_project_builds_with_a_dependency_in_a_folder() {
    let description = "\
name: demo
library
  exposed-modules: Demo
  hs-source-dirs: src
  default-extensions: LambdaCase
  build-depends: base, extra
executable first
  main-is: First.hs
  build-depends: demo
executable second
  main-is: Second.hs
";
    let folder = Folder::with(&[
        ("demo.cabal", description),
        ("src/Demo.hs", "module Demo where\nimport Extra\nanswer = (\\case () -> extra + 1) ()"),
        ("First.hs", "import Demo\nmain = print answer"),
        ("Second.hs", "main = print 2"),
        ("vendor/extra.cabal", "name: extra\nlibrary\n  cpp-options: -DEXTRA=41\n  default-extensions: CPP"),
        ("vendor/Extra.hs", "module Extra where\nextra = EXTRA :: Int"),
    ]);
    folder.fails_with("build", "hsc does not ship the package `extra`");
    folder.fails_with("run", "name one of first, second");
    folder.succeeds("check --dependency vendor src/Demo.hs");
    assert_eq!(folder.succeeds("run -O0 second").stdout, "2\n");
    folder.succeeds("build -O0 --dependency vendor");
    assert_eq!(Command::new(folder.0.path().join("dist/first")).output().unwrap().stdout, b"42\n");
}

#[test]
fn a_package_knows_its_version_and_data_files() {
    let description = "\
name: my-tool
version: 1.2.3
data-dir: assets
data-files: greeting.txt
executable tool
  main-is: Main.hs
  other-modules: Paths_my_tool
  default-extensions: CPP, NoImplicitPrelude, OverloadedStrings
";
    let main = "\
import Data.Version
import Paths_my_tool
import Prelude
main = do
  putStrLn (showVersion version ++ CURRENT_PACKAGE_VERSION)
#if MIN_VERSION_my_tool(1,2,0) && !MIN_VERSION_my_tool(1,3,0)
  putStr =<< readFile =<< getDataFileName \"greeting.txt\"
#endif
";
    let files = [("my-tool.cabal", description), ("Main.hs", main), ("assets/greeting.txt", "hello\n")];
    assert_eq!(Folder::with(&files).succeeds("run -O0").stdout, "1.2.31.2.3\nhello\n");
}

const COUNTED: &str = "\
module Main (main, total) where
import Data.List (nub)
square :: Int -> Int
square n = n * n
total :: [Int] -> Int
total list = go list where { go [] = 0; go (x : xs) = square x + go xs }
main = print (total ({-# SCC input #-} map (\\n -> n `div` 2) (nub [1 .. 10])))
";

/// The centres of a table of `hsc cost` that were entered, with their entries.
fn reference_entries(folder: &Folder, flags: &str) -> Vec<String> {
    let stdout = folder.succeeds(&format!("cost {flags} Main.hs")).stdout;
    let (output, table) = stdout.split_once("\nCOST CENTRE").unwrap();
    assert_eq!(output, "85\n");
    let entry = |row: &str| {
        Some(format!("{} {}", row.split(' ').next()?, row.rsplit(' ').next().filter(|count| *count != "0")?))
    };
    table.lines().skip(1).filter_map(entry).collect()
}

#[test]
fn flags_and_pragmas_choose_the_centres() {
    let folder = Folder::with(&[("Main.hs", COUNTED)]);
    let check = |flags, expected: &str| assert_eq!(reference_entries(&folder, flags).join(", "), expected);
    check("--evaluation-scoping", "Main.input 1");
    check("-auto -ignore-scc", "Main.main 1, Main.total 1");
    check("-auto-all=Main", "Main.input 1, Main.main 1, Main.square 10, Main.total 1");
    folder.write("Main.hs", &format!("{{-# OPTIONS_GHC -no-auto-all #-}}\n{COUNTED}"));
    check("-auto-all", "Main.input 1");
    let library = reference_entries(&folder, "-auto-all=Data.*");
    assert!(library.iter().any(|entry| entry.ends_with(".nub 1")), "{library:?}");
    folder.fails_with("-prof -auto-all=Nowhere Main.hs", "`Nowhere`, which is not in this program");
}

#[test]
fn a_compiled_program_has_the_entries_of_the_reference_semantics() {
    let folder = Folder::with(&[("Main.hs", COUNTED)]);
    let expected = ["input 1", "main 1", "main.\\ 10", "square 10", "total 1", "total.go 11"]
        .map(|entry| format!("Main.{entry}"));
    assert_eq!(reference_entries(&folder, "-fprof-auto"), expected);

    folder.succeeds("run -O0 -prof -fprof-auto Main.hs -- +RTS -p");
    let profile = fs::read_to_string(folder.0.path().join("Main.prof")).unwrap();
    let mut entries = std::collections::BTreeMap::<String, u64>::new();
    for row in profile
        .lines()
        .skip_while(|line| !line.contains("entries"))
        .skip(2)
        .take_while(|line| !line.is_empty())
    {
        if let [label, module, .., count, _, _, _, _] = row.split_whitespace().collect::<Vec<_>>()[..]
            && count != "0"
        {
            *entries.entry(format!("{module}.{label}")).or_default() += count.parse::<u64>().unwrap();
        }
    }
    assert_eq!(
        entries.iter().map(|(centre, count)| format!("{centre} {count}")).collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn the_reference_semantics_refuses_files_by_name() {
    Folder::with(&[("Main.hs", "main = readFile \"Main.hs\"")]).fails_with("cost Main.hs", "hsc_handle_open");
}

#[test]
fn every_embedded_module_can_be_imported() {
    fn modules_in(folder: &Path, prefix: &str, modules: &mut Vec<String>) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = format!("{prefix}{}", path.file_stem().unwrap().to_str().unwrap());
            if path.is_dir() {
                modules_in(&path, &format!("{name}."), modules);
            } else if path.extension().is_some_and(|extension| extension == "hs") {
                modules.push(name);
            }
        }
    }
    let mut modules = Vec::new();
    for package in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../libraries")).unwrap() {
        modules_in(&package.unwrap().path(), "", &mut modules);
    }
    assert!(modules.iter().any(|module| module == "Data.ByteString.Lazy.Char8"));
    let imports: String = modules.iter().map(|module| format!("import {module} ()\n")).collect();
    Folder::with(&[("All.hs", &format!("module All where\n{imports}"))]).succeeds("check All.hs");
}
