//! Puts a finished executable where the user asked for it: whole or not at all, and never over a source file.

use std::fs::{self, File};
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use hsc_ast::Diagnostic;

use crate::report::{error, reason};

const SOURCE_ENDINGS: [&str; 8] = ["hs", "lhs", "hs-boot", "hsc", "c", "h", "s", "cabal"];

/// Where an executable is to go. Nothing appears there until [`Destination::fill`] has all of it.
pub struct Destination<'a> {
    path: &'a Path,
}

impl<'a> Destination<'a> {
    /// Refuses a place that cannot take the executable, before any time is spent on compiling.
    pub fn new(path: &'a Path) -> Result<Destination<'a>, Diagnostic> {
        let destination = Destination { path };
        let ending = path.extension().and_then(|ending| ending.to_str()).unwrap_or_default();
        // Only the first are refused as new files: `prog.hsc` is a fair name for what hsc built.
        let is_source = ["hs", "lhs", "c", "cabal"].contains(&ending)
            || SOURCE_ENDINGS.contains(&ending) && path.is_file() && !is_executable(path);
        let problem = if path.is_dir() {
            "it is a folder"
        } else if is_source {
            "that is the name of a source file"
        } else if !destination.folder().is_dir() {
            "its folder does not exist"
        } else {
            return Ok(destination);
        };
        Err(destination.refusal(problem))
    }

    /// Refuses to replace any of the files that the program is made from, whatever they are called.
    pub fn spare(&self, mut inputs: impl Iterator<Item = impl AsRef<Path>>) -> Result<(), Diagnostic> {
        let identity = |path: &Path| fs::metadata(path).ok().map(|file| (file.dev(), file.ino()));
        let Some(own) = identity(self.path).filter(|_| self.path.is_file()) else { return Ok(()) };
        match inputs.find(|input| identity(input.as_ref()) == Some(own)) {
            Some(input) => {
                Err(self.refusal(&format!("it is the source file `{}`", input.as_ref().display())))
            }
            None => Ok(()),
        }
    }

    pub fn fill(&self, executable: File) -> Result<(), Diagnostic> {
        self.copy(executable).map_err(|cause| self.failure(&reason(&cause)))
    }

    fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    fn failure(&self, problem: &str) -> Diagnostic {
        error(format!("cannot write `{}`: {problem}", self.path.display()))
    }

    fn refusal(&self, problem: &str) -> Diagnostic {
        self.failure(problem).hint("`-o FILE` says where the executable goes")
    }

    fn copy(&self, mut executable: File) -> io::Result<()> {
        // Renaming would replace a device such as /dev/null.
        if self.path.exists() && !self.path.is_file() {
            return io::copy(&mut executable, &mut File::create(self.path)?).map(drop);
        }
        let mut partial = tempfile::Builder::new().prefix(".hsc-").tempfile_in(self.folder())?;
        io::copy(&mut executable, partial.as_file_mut())?;
        partial.as_file().set_permissions(executable.metadata()?.permissions())?;
        Ok(partial.into_temp_path().persist(self.path)?)
    }
}

fn is_executable(path: &Path) -> bool {
    let mut magic = [0; 4];
    File::open(path).and_then(|mut file| io::Read::read_exact(&mut file, &mut magic)).is_ok()
        && magic == *b"\x7fELF"
}
