//! GHC: the source of the expected outputs, and the yardstick of the benchmarks.
//!
//! Its builds are slow, so they are kept. The cache has a folder for each case, with the executable
//! (named after the case), `build-seconds` (wall clock, then CPU) and a `fingerprint` of what was
//! built. An executable without a fingerprint was put there by hand, and is used as it is.

use crate::case::{Case, read_or_empty};
use crate::process::{self, excerpt};
use crate::{Result, about, scratch_folder};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

pub struct Peer {
    pub program: PathBuf,
    pub flags: Vec<String>,
    pub cache: PathBuf,
    /// A folder of cases that the peer builds in place of those with the same names.
    pub sources: Option<PathBuf>,
    pub limit: Duration,
}

pub struct Build {
    pub executable: PathBuf,
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
}

impl Peer {
    pub fn build(&self, case: &Case) -> Result<Build> {
        let replacement = self.sources.as_ref().map(|sources| Case::load(&sources.join(&case.name)));
        let replacement = replacement.transpose()?.flatten();
        let case = replacement.as_ref().unwrap_or(case);

        let entry = self.cache.join(&case.name);
        let executable = entry.join(&case.name);
        let (seconds_file, fingerprint_file) = (entry.join("build-seconds"), entry.join("fingerprint"));
        let stored = read_or_empty(&fingerprint_file)?;
        if !executable.exists() || (!stored.is_empty() && stored != self.fingerprint(case)?.as_bytes()) {
            fs::create_dir_all(&entry).map_err(about(&entry))?;
            // An interrupted build must not pass for an executable that was put here by hand.
            fs::write(&fingerprint_file, "unfinished").map_err(about(&fingerprint_file))?;
            let objects = scratch_folder()?;
            let mut command = self.command(case, objects.path());
            let usage =
                process::run(command.args(["-rtsopts", "-o"]).arg(&executable), self.limit)?.built()?;
            let seconds = format!("{:.3} {:.3}\n", usage.wall_seconds, usage.cpu_seconds);
            fs::write(&seconds_file, seconds).map_err(about(&seconds_file))?;
            fs::write(&fingerprint_file, self.fingerprint(case)?).map_err(about(&fingerprint_file))?;
        }
        let seconds = fs::read_to_string(&seconds_file).map_err(about(&seconds_file))?;
        match seconds.split_whitespace().map(str::parse).collect::<Vec<_>>()[..] {
            [Ok(wall_seconds), Ok(cpu_seconds)] => Ok(Build { executable, wall_seconds, cpu_seconds }),
            _ => Err(about(&seconds_file)("expected two numbers")),
        }
    }

    /// Succeeds if the peer, too, finds the program wrong.
    pub fn rejects(&self, case: &Case) -> Result<()> {
        let objects = scratch_folder()?;
        let finished = process::run(self.command(case, objects.path()).arg("-fno-code"), self.limit)?;
        if finished.status.code() == Some(1) {
            return Ok(());
        }
        Err(format!(
            "the peer ended with {}, expected status 1\n{}",
            finished.status,
            excerpt(&finished.stderr)
        ))
    }

    fn command(&self, case: &Case, objects: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.args(["-v0", "-w", "-outputdir"]).arg(objects).args(&self.flags).args(&case.flags);
        command.arg(case.main).current_dir(&case.folder).stdin(Stdio::null());
        command
    }

    fn fingerprint(&self, case: &Case) -> Result<String> {
        let version = process::run(Command::new(&self.program).arg("--version"), self.limit)?.stdout;
        let mut hasher = blake3::Hasher::new();
        hasher.update(format!("{version:?} {:?} {:?}", self.flags, case.flags).as_bytes());
        for file in case.inputs()? {
            let contents = read_or_empty(&case.folder.join(&file))?;
            hasher.update(format!("{file:?} {}", contents.len()).as_bytes()).update(&contents);
        }
        Ok(hasher.finalize().to_string())
    }
}
