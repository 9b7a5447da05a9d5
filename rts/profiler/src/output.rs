//! The files that profiles go to. A bad path is found at the start, so that no long run is wasted.

use std::fs::{self, File};
use std::io::{self, Write};

fn failure(path: &str) -> impl Fn(io::Error) -> String {
    move |error| format!("cannot write {path}: {error}")
}

/// A file that grows by whole records.
pub struct Output {
    path: String,
    file: File,
    length: u64,
}

impl Output {
    pub fn create(path: String) -> Result<Output, String> {
        let file = File::create(&path).map_err(failure(&path))?;
        Ok(Output { path, file, length: 0 })
    }

    pub fn write(&mut self, record: impl AsRef<[u8]>) -> Result<(), String> {
        let record = record.as_ref();
        let outcome = self.file.write_all(record);
        match outcome {
            Ok(()) => self.length += record.len() as u64,
            // The first error is the one to report.
            Err(_) => _ = self.file.set_len(self.length),
        }
        outcome.map_err(failure(&self.path))
    }
}

fn draft_of(path: &str) -> String {
    format!("{path}.{}.part", std::process::id())
}

/// Whether [`write_whole`] can be expected to work.
pub(crate) fn check_writable(path: &str) -> Result<(), String> {
    if fs::metadata(path).is_ok_and(|existing| existing.is_dir()) {
        return Err(failure(path)(io::ErrorKind::IsADirectory.into()));
    }
    let draft = draft_of(path);
    File::create(&draft).and_then(|_| fs::remove_file(&draft)).map_err(failure(path))
}

/// Replaces a file by `text`, or leaves it as it was.
pub fn write_whole(path: &str, text: &str) -> Result<(), String> {
    let draft = draft_of(path);
    let outcome = fs::write(&draft, text).and_then(|()| fs::rename(&draft, path));
    if outcome.is_err() {
        // There may be no draft, and the first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    outcome.map_err(failure(path))
}
