//! The cases of `testsuite/cases` against the reference semantics: all of them, but for those in [`LEFT_OUT`].

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use hsc_testsuite::case::{Case, discover};

use super::attribution::{Counts, by_centre};
use crate::project::{Output, Project, hsc};

/// The cases that depend on what the semantics has no notion of.
const LEFT_OUT: &[(&str, &str)] = &[
    ("concurrency", "has threads, which the clock interrupts"),
    ("deadlocks", "has threads, which the collector wakes"),
    ("files", "uses the file system"),
    ("foreign", "calls C"),
    ("foreign-callbacks", "calls C"),
    ("lib-random", "reads the clock"),
    ("lib-weak-and-stm", "has threads and finalizers, and calls C"),
    ("speculation-control", "has threads, which the clock interrupts"),
    ("sys-directory", "uses the file system"),
    ("sys-handles", "uses the file system"),
    ("sys-threads", "has threads, which the clock interrupts"),
    ("threads-resumption", "has threads, which the clock interrupts"),
];

/// Replacements in the sources of a case. The check runs a program some 35 times, so it must be short. These make
/// its data smaller and leave its code, unless a comment says otherwise.
const EDITS: &[(&str, &[(&str, &str)])] = &[
    ("calls", &[("200000", "200")]),
    ("deep-recursion", &[("300000", "300"), ("10000", "100"), ("5000", "50")]),
    (
        "integer",
        &[("[1, 31, 62, 63, 64, 128, 200]", "[63]"), ("20000", "200"), ("5000", "500"), ("1000", "100")],
    ),
    ("lib-bytestring", &[("take 60", "take 3")]),
    // Its last two lines use a file.
    ("lib-bytestring", &[("L.writeFile", "-- "), ("B.readFile", "-- ")]),
    (
        "lib-lazy-sequences",
        &[("(12 :: Int)", "(2 :: Int)"), ("100000", "1"), ("1, 77,", "1, 7,"), ("5, 9, 30", "9")],
    ),
    ("lib-lazy-sequences", &[("[0 .. 10] ++ [27, 64", "[0, 9"), ("5, 24, 130", "24")]),
    ("lib-pretty", &[("take 60", "take 1"), ("3000", "30")]),
    ("lib-seeded", &[("replicateM 100", "replicateM 1")]),
    ("lib-strictness", &[("sequence (rows f)", "sequence (take 2 (rows f))")]),
    ("mutable-arrays", &[("10000", "100"), ("9999", "99"), ("30000", "300")]),
    ("mutable-state", &[("200", "10"), ("100", "10"), ("50000", "50")]),
    ("space-selectors", &[("1500000", "150")]),
    ("space-streams", &[("1500000", "150")]),
    ("speculation-chunks", &[("6000", "12"), ("n * 50", "n")]),
    ("speculation-divergence", &[("200000", "200"), ("30000", "30"), ("10000", "10")]),
    ("speculation-effects", &[("30000", "30"), ("20000", "20"), ("10000", "10")]),
    ("speculation-errors", &[("30000", "30"), ("10000", "10")]),
    ("speculation-space", &[("3000000", "300"), ("20000", "20")]),
    ("speculation-unchecked", &[("3000", "3"), ("10000", "10")]),
    ("stack-overflow", &[("10 ^ 9", "10 ^ 2")]),
    (
        "sys-numbers",
        &[("take 150", "take 1"), ("take 40", "take 1"), ("take 25", "take 1"), ("take 12", "take 1")],
    ),
    ("sys-numbers", &[("[62, 63, 64, 128], d <- [-1, 0, 1]", "[63], d <- [0]"), ("[1 .. 5]", "[2]")]),
    (
        "sys-numbers",
        &[("[-1074, -1023, -1022, -44, 52, 53, 63, 64, 1023", "[-44, 63"), ("-140 .. 127", "0 .. 127")],
    ),
    // In these four, strictness evaluates something ahead of an exception, which lazy evaluation never reaches.
    // Haskell allows that, but the check takes it for work that has moved.
    ("integer", &[("evaluate (1 % 0)", "evaluate (1 % 2)")]),
    ("lib-folds", &[("evaluate (length (show x))", "evaluate (foldr (const id) () (show x))")]),
    ("lib-folds", &[("undefined (make \"abc\")", "'z' (make \"abc\")")]),
    ("lib-seeded", &[("evaluate (length text)", "evaluate (foldr (const id) () text)")]),
    ("speculation-chunks", &[("(error (show n))", "[n]")]),
];

/// A case, edited, in a folder of its own. It runs without its arguments.
struct Subject {
    case: Case,
    project: Project,
    is_edited: bool,
}

impl Subject {
    fn new(case: Case) -> Subject {
        let edits = EDITS.iter().filter(|(name, _)| *name == case.name).flat_map(|(_, edits)| *edits);
        let files = case.inputs().unwrap();
        let mut sources: Vec<_> =
            files.iter().map(|file| fs::read_to_string(case.folder.join(file)).unwrap()).collect();
        let mut is_edited = false;
        for (old, new) in edits {
            assert!(sources.iter().any(|source| source.contains(old)), "{} has no `{old}`", case.name);
            sources.iter_mut().for_each(|source| *source = source.replace(old, new));
            is_edited = true;
        }
        let add =
            |project: Project, (file, source): (&PathBuf, _)| project.with(file.to_str().unwrap(), source);
        Subject { project: files.iter().zip(sources).fold(Project::new(""), add), case, is_edited }
    }

    fn run(&self, program: PathBuf, args: &str) -> Output {
        let mut command = self.project.command(program, args);
        if let Ok(input) = File::open(self.case.folder.join("stdin")) {
            command.stdin(input);
        }
        Output::of(&mut command)
    }

    fn hsc(&self, args: &str) -> Result<String, String> {
        let output = self.run(hsc(), &format!("{args} -w {} {}", self.case.flags.join(" "), self.case.main));
        if output.status.success() { Ok(output.stdout) } else { Err(output.stderr) }
    }

    fn expected(&self, file: &str) -> String {
        fs::read_to_string(self.case.folder.join(file)).unwrap_or_default()
    }
}

fn check_cases(check: impl Fn(&Subject) -> Result<(), String>) {
    let mut cases = discover(&[Path::new(env!("CARGO_MANIFEST_DIR")).join("../cases")], &[]).unwrap();
    for name in LEFT_OUT.iter().map(|(name, _)| name).chain(EDITS.iter().map(|(name, _)| name)) {
        assert!(cases.iter().any(|case| case.name == *name), "there is no case `{name}`");
    }
    cases.retain(|case| LEFT_OUT.iter().all(|(name, _)| *name != case.name));
    let failure = |subject: Subject| Some(format!("{}: {}", subject.case.name, check(&subject).err()?));
    let failures: Vec<_> = cases.into_iter().map(Subject::new).filter_map(failure).collect();
    assert!(failures.is_empty(), "{}\nA case that takes too many steps needs EDITS.", failures.join("\n"));
}

#[test]
fn no_pass_moves_work_in_the_test_cases() {
    check_cases(|subject| {
        let verdict = subject.hsc("cost --check-passes -auto-all -dcore-lint")?;
        if verdict.ends_with("none moved work between centres.\n") { Ok(()) } else { Err(verdict) }
    });
}

#[test]
fn the_test_cases_have_the_reference_entries_when_not_optimised() {
    check_cases(|subject| {
        let report = subject.hsc("cost -fprof-auto")?;
        let (printed, table) = report.rsplit_once("\nCOST CENTRE").unwrap();
        subject.hsc("-O0 -prof -fprof-auto -dcore-lint -o program")?;
        let run = subject.run(subject.project.path("program"), "+RTS -pj");
        if run.status.code() != Some(subject.expected("exit").trim().parse().unwrap_or(0)) {
            return Err(format!("{}\n{}", run.status, run.stderr));
        }
        let is_as_recorded = !subject.is_edited && subject.case.args.is_empty();
        if printed != run.stdout || is_as_recorded && printed != subject.expected("stdout") {
            return Err(format!("the semantics prints:\n{printed}\nand the program:\n{}", run.stdout));
        }

        let mut reference = Counts::new();
        for row in table.lines().skip(1) {
            let columns: Vec<_> = row.split_whitespace().collect();
            *reference.entry(columns[0].into()).or_default() += columns[6].parse::<u64>().unwrap();
        }
        let mut compiled = by_centre(&subject.project, "entries");
        // The compiler builds most dictionaries itself.
        for counts in [&mut reference, &mut compiled] {
            counts.retain(|centre, count| *count > 0 && !centre.ends_with(".DICT"));
        }
        if compiled == reference { Ok(()) } else { Err(format!("{compiled:?} instead of {reference:?}")) }
    });
}
