//! Builds and runs a batch of programs in one way.
//!
//! Most of a small build is the library and the link, so a batch shares an executable. Each program is a module of
//! its own with its own types, and runs in a process of its own, so the stress modes start afresh for each.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{fmt, fs};

use clap::ValueEnum;
use hsc_testsuite::Result;
use hsc_testsuite::process::{self, Finished};

use crate::program::Program;

const BUILD_LIMIT: Duration = Duration::from_secs(600);
/// A program that needs more than this at `-O0` is left out. The other ways have far more, so that only one
/// that runs away fails.
const FIRST_LIMITS: (Duration, &str) = (Duration::from_secs(1), "-M16m");
const LATER_LIMITS: (Duration, &str) = (Duration::from_secs(60), "-M1g");
const HEAP_OVERFLOW: i32 = 251;
/// Ends each program's output under the reference semantics, which takes no arguments and so runs them all.
const END: &str = "end of program\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Way {
    /// What every other way is compared with.
    #[value(name = "O0")]
    Unoptimised,
    #[value(name = "O2")]
    Optimised,
    #[value(name = "prof")]
    Profiled,
    GcStress,
    SpecStress,
    Reference,
    Ghc,
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.to_possible_value().ok_or(fmt::Error)?.get_name())
    }
}

impl Way {
    /// The executable's name, and the flags that make it.
    fn build(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Way::Unoptimised | Way::Reference => ("O0", &["-O0"]),
            Way::Optimised | Way::GcStress | Way::SpecStress => ("O2", &["-O2"]),
            Way::Profiled => ("prof", &["-O2", "-prof", "-auto-all"]),
            Way::Ghc => ("ghc", &["-O0", "-rtsopts"]),
        }
    }

    fn runtime_options(self, seed: u64) -> Vec<String> {
        match self {
            Way::Profiled => vec!["-p".into(), "-hC".into()],
            Way::GcStress => vec!["--gc-stress".into()],
            // Half of the runs have both kinds of stress.
            Way::SpecStress if seed % 2 == 1 => vec![format!("--spec-stress={seed}"), "--gc-stress".into()],
            Way::SpecStress => vec![format!("--spec-stress={seed}")],
            _ => Vec::new(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Printed(String),
    Crashed(String),
    NotBuilt(String),
    /// Too costly, or beyond the reference semantics.
    LeftOut,
}

/// The compiler under test.
pub struct Compiler {
    pub hsc: PathBuf,
    /// Added to those of each way.
    pub flags: Vec<String>,
}

/// Programs, written to a temporary folder.
pub struct Batch<'a> {
    compiler: &'a Compiler,
    programs: &'a [Program],
    folder: tempfile::TempDir,
    builds: RefCell<BTreeMap<&'static str, Result<()>>>,
}

impl<'a> Batch<'a> {
    pub fn new(compiler: &'a Compiler, programs: &'a [Program]) -> Result<Batch<'a>> {
        let folder =
            tempfile::Builder::new().prefix("hsc-generator-").tempdir().map_err(|error| error.to_string())?;
        write_sources(programs, folder.path())?;
        Ok(Batch { compiler, programs, folder, builds: RefCell::default() })
    }

    /// The outcome of each program for which `is_wanted` holds of its index.
    pub fn run(&self, way: Way, is_wanted: &dyn Fn(usize) -> bool) -> Result<Vec<Outcome>> {
        if way == Way::Reference {
            return self.interpret(is_wanted);
        }
        let built = self.builds.borrow_mut().entry(way.build().0).or_insert_with(|| self.build(way)).clone();
        let outcome = |index| if is_wanted(index) { self.execute(way, index) } else { Outcome::LeftOut };
        match built {
            Ok(()) => Ok((0..self.programs.len()).map(outcome).collect()),
            Err(message) => self.find_unbuildable(way, is_wanted, message),
        }
    }

    fn find_unbuildable(
        &self,
        way: Way,
        is_wanted: &dyn Fn(usize) -> bool,
        message: String,
    ) -> Result<Vec<Outcome>> {
        if self.programs.len() == 1 {
            return Ok(vec![Outcome::NotBuilt(message)]);
        }
        let (first, second) = self.programs.split_at(self.programs.len() / 2);
        let mut outcomes = Batch::new(self.compiler, first)?.run(way, is_wanted)?;
        outcomes
            .extend(Batch::new(self.compiler, second)?.run(way, &|index| is_wanted(first.len() + index))?);
        if !outcomes.iter().any(|outcome| matches!(outcome, Outcome::NotBuilt(_))) {
            // Only together do they fail.
            outcomes[0] = Outcome::NotBuilt(message);
        }
        Ok(outcomes)
    }

    fn command(&self, program: impl AsRef<Path>) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(&self.folder).stdin(Stdio::null());
        command
    }

    fn build(&self, way: Way) -> Result<()> {
        let (name, flags) = way.build();
        let mut command = self.command(if way == Way::Ghc { Path::new("ghc") } else { &self.compiler.hsc });
        command.args(flags).args(["-w", "-outputdir", "products", "-o", name, "Main.hs"]);
        command.args(self.compiler.flags.iter().filter(|_| way != Way::Ghc));
        process::run(&mut command, BUILD_LIMIT)?.built().map(drop)
    }

    fn execute(&self, way: Way, index: usize) -> Outcome {
        let is_first = way == Way::Unoptimised;
        let (time, memory) = if is_first { FIRST_LIMITS } else { LATER_LIMITS };
        let mut command = self.command(self.folder.path().join(way.build().0));
        command
            .args([&index.to_string(), "+RTS", memory])
            .args(way.runtime_options(self.programs[index].seed));
        match process::run(&mut command, time) {
            Err(_) if is_first => Outcome::LeftOut,
            Err(problem) => Outcome::Crashed(problem),
            Ok(finished) if is_first && finished.status.code() == Some(HEAP_OVERFLOW) => Outcome::LeftOut,
            Ok(finished) if finished.status.success() && finished.stderr.is_empty() => {
                Outcome::Printed(String::from_utf8_lossy(&finished.stdout).into())
            }
            Ok(finished) => crash(&finished),
        }
    }

    /// Runs the programs in turn under `hsc cost`, and goes on after any that it refuses.
    fn interpret(&self, is_wanted: &dyn Fn(usize) -> bool) -> Result<Vec<Outcome>> {
        let mut outcomes = vec![Outcome::LeftOut; self.programs.len()];
        let is_possible = |&index: &usize| is_wanted(index) && !self.programs[index].needs_runtime;
        let mut pending: Vec<usize> = (0..self.programs.len()).filter(is_possible).collect();
        while !pending.is_empty() {
            let steps: String = pending
                .iter()
                .map(|index| format!("  P{index}.run >> putStr {END:?} >> hFlush stdout\n"))
                .collect();
            let main = format!(
                "import System.IO\n{}\nmain :: IO ()\nmain = do\n{steps}",
                imports(pending.iter().copied())
            );
            write(&self.folder.path().join("Reference.hs"), &main)?;
            let mut command = self.command(&self.compiler.hsc);
            let finished = process::run(
                command.args(["cost", "-w", "-outputdir", "products", "Reference.hs"]),
                BUILD_LIMIT,
            )?;
            let stdout = String::from_utf8_lossy(&finished.stdout);
            for (index, output) in pending.drain(..stdout.matches(END).count()).zip(stdout.split(END)) {
                outcomes[index] = Outcome::Printed(output.into());
            }
            if !pending.is_empty() {
                let stopped = pending.remove(0);
                if !is_refusal(&String::from_utf8_lossy(&finished.stderr)) {
                    outcomes[stopped] = crash(&finished);
                }
            }
        }
        Ok(outcomes)
    }
}

/// Whether `hsc cost` stopped at one of its stated limits.
fn is_refusal(message: &str) -> bool {
    message.contains("`hsc_") || message.contains(" steps")
}

fn crash(finished: &Finished) -> Outcome {
    Outcome::Crashed(format!("{}\n{}", finished.status, String::from_utf8_lossy(&finished.stderr).trim_end()))
}

/// Writes a `Main.hs` that runs the program whose index is its argument, or else the first.
pub fn write_sources(programs: &[Program], folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    write(&folder.join("Support.hs"), include_str!("haskell/Support.hs"))?;
    for (index, program) in programs.iter().enumerate() {
        write(&folder.join(format!("P{index}.hs")), &program.as_module(&format!("P{index}")))?;
    }
    let choices: String =
        (1..programs.len()).map(|index| format!("  [\"{index}\"] -> P{index}.run\n")).collect();
    let main = format!(
        "import System.Environment\n{}\nmain :: IO ()\nmain = getArgs >>= \\choice -> case choice of\n{choices}  _ -> P0.run\n",
        imports(0..programs.len())
    );
    write(&folder.join("Main.hs"), &main)
}

fn imports(indices: impl Iterator<Item = usize>) -> String {
    indices.map(|index| format!("import qualified P{index}\n")).collect()
}

fn write(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text).map_err(|error| format!("{}: {error}", path.display()))
}
