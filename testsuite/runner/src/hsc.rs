//! The compiler under test.

use crate::Result;
use crate::case::Case;
use crate::process::{self, Usage, excerpt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

pub struct Hsc {
    pub program: PathBuf,
    /// Given last, so that they override the way's and the case's.
    pub flags: Vec<String>,
    /// Replaces the user's `XDG_CACHE_HOME`.
    pub cache: Option<PathBuf>,
    pub limit: Duration,
}

impl Hsc {
    pub fn build(&self, case: &Case, flags: &[&str], executable: &Path) -> Result<Usage> {
        let mut command = self.command(case, flags);
        process::run(command.arg("-o").arg(executable), self.limit)?.built()
    }

    /// What `hsc check` says about a wrong program.
    pub fn rejection(&self, case: &Case) -> Result<Vec<u8>> {
        let finished = process::run(&mut self.command(case, &["check"]), self.limit)?;
        if finished.status.code() == Some(1) {
            return Ok(finished.stderr);
        }
        Err(format!("hsc ended with {}, expected status 1\n{}", finished.status, excerpt(&finished.stderr)))
    }

    fn command(&self, case: &Case, first: &[&str]) -> Command {
        let mut command = Command::new(&self.program);
        command.args(first).args(&case.flags).args(&self.flags).arg(case.main);
        command.current_dir(&case.folder).stdin(Stdio::null());
        command.envs(self.cache.iter().map(|cache| ("XDG_CACHE_HOME", cache)));
        command
    }
}
