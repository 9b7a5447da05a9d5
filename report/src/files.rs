//! Finding the profiles in a folder, and writing a file whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, BufReader, BufWriter, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

const BUFFER_BYTES: usize = 1 << 16;

/// The system's words for an error, without its number.
pub(crate) fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split_once(" (os error").map_or(text.clone(), |(words, _)| words.to_lowercase())
}

pub(crate) fn unreadable(path: &Path, reason: impl std::fmt::Display) -> String {
    format!("cannot read {}: {reason}", path.display())
}

pub(crate) fn open(path: &Path) -> Result<BufReader<File>, String> {
    let file = File::open(path).map_err(|error| unreadable(path, reason(&error)))?;
    Ok(BufReader::with_capacity(BUFFER_BYTES, file))
}

/// A file stands for itself, and a folder for its time profile and its best heap profile.
pub(crate) fn profiles_at(path: &Path) -> Result<Vec<PathBuf>, String> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let entries = fs::read_dir(path).map_err(|error| unreadable(path, reason(&error)))?;
    let mut all: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    all.sort();
    let ending_in = |ending: &str| {
        Vec::from_iter(all.iter().filter(|file| file.extension().is_some_and(|its| its == ending)).cloned())
    };
    let heap = Some(ending_in("hall")).filter(|found| !found.is_empty()).unwrap_or_else(|| ending_in("hp"));
    let found = [ending_in("prof"), heap].concat();
    if found.is_empty() {
        Err(format!("there is no .prof, .hall or .hp file in {}", path.display()))
    } else {
        Ok(found)
    }
}

/// Why some output stopped.
pub enum Stop {
    Writing(io::Error),
    /// For a reason that has nothing to do with the output.
    Other(String),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Stop {
        Stop::Writing(error)
    }
}

impl From<String> for Stop {
    fn from(message: String) -> Stop {
        Stop::Other(message)
    }
}

/// Fills a file, or else standard output. A file that cannot be finished stays as it was.
pub fn write_to(
    path: Option<&Path>,
    fill: impl FnOnce(&mut dyn Write) -> Result<(), Stop>,
) -> Result<(), String> {
    let buffered = |output: &mut dyn Write| -> Result<(), Stop> {
        let mut output = BufWriter::with_capacity(BUFFER_BYTES, output);
        fill(&mut output)?;
        Ok(output.flush()?)
    };
    let outcome = match path {
        None => buffered(&mut io::stdout().lock()),
        // A device, pipe or link is written through, since it must not be replaced.
        Some(path) if path.symlink_metadata().is_ok_and(|existing| !existing.is_file()) => {
            File::create(path).map_err(Stop::from).and_then(|mut file| buffered(&mut file))
        }
        Some(path) => replace(path, buffered),
    };
    match outcome {
        Ok(()) => Ok(()),
        Err(Stop::Other(message)) => Err(message),
        Err(Stop::Writing(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Err(Stop::Writing(error)) => Err(format!(
            "cannot write {}: {}",
            path.unwrap_or("the report".as_ref()).display(),
            reason(&error)
        )),
    }
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<(), Stop>) -> Result<(), Stop> {
    let folder = Path::new(".").join(path.parent().unwrap_or(path));
    let mut temporary =
        tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(folder)?;
    fill(temporary.as_file_mut())?;
    temporary.persist(path).map_err(|failure| failure.error)?;
    Ok(())
}
