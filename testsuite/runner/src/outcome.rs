//! Running a case's program, and comparing what it did with what the case expects.

use crate::case::{Case, WRITTEN, copy_file, files_under, read_or_empty};
use crate::process::{self, Finished, excerpt};
use crate::{Result, about, scratch_folder};
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

pub struct Outcome {
    pub finished: Finished,
    /// Where the program ran: a copy of the case's inputs, and whatever it wrote.
    folder: tempfile::TempDir,
}

impl Outcome {
    /// Runs `executable` on the case's arguments and input, with extra runtime options.
    pub fn of(case: &Case, executable: &Path, rts: &[String], limit: Duration) -> Result<Outcome> {
        let folder = scratch_folder()?;
        for file in case.inputs()? {
            copy_file(&file, &case.folder, folder.path())?;
        }
        let stdin = case.folder.join("stdin");
        let stdin =
            if stdin.exists() { File::open(&stdin).map_err(about(&stdin))?.into() } else { Stdio::null() };
        let mut command = Command::new(executable);
        if !rts.is_empty() {
            command.arg("+RTS").args(rts).arg("-RTS");
        }
        command.args(&case.args).current_dir(folder.path()).stdin(stdin);
        Ok(Outcome { finished: process::run(&mut command, limit)?, folder })
    }

    /// Compares the exit status, both streams and the written files, and reports all that differ.
    pub fn check(&self, case: &Case) -> Result<()> {
        let mut faults = Vec::new();
        let exit = expected_exit(case)?;
        if self.finished.status.code() != Some(exit) {
            faults.push(format!("ended with {}, expected status {exit}", self.finished.status));
        }
        for (stream, found) in [("stdout", &self.finished.stdout), ("stderr", &self.finished.stderr)] {
            faults.extend(difference(stream, &read_or_empty(&case.folder.join(stream))?, found));
        }
        let written = case.folder.join(WRITTEN);
        for file in files_under(&written)? {
            let name = file.to_string_lossy();
            match fs::read(self.folder.path().join(&file)) {
                Ok(found) => faults.extend(difference(&name, &read_or_empty(&written.join(&file))?, &found)),
                Err(error) => faults.push(format!("{name} was not written: {error}")),
            }
        }
        if faults.is_empty() { Ok(()) } else { Err(faults.join("\n")) }
    }

    /// Makes this outcome the case's expectation.
    pub fn record(&self, case: &Case) -> Result<()> {
        let Finished { status, stdout, stderr, .. } = &self.finished;
        let code = status.code().ok_or_else(|| format!("ended with {status}"))?;
        let exit = if code == 0 { String::new() } else { format!("{code}\n") };
        for (name, bytes) in [("stdout", &stdout[..]), ("stderr", &stderr[..]), ("exit", exit.as_bytes())] {
            let path = case.folder.join(name);
            if !bytes.is_empty() || name == "stdout" {
                fs::write(&path, bytes).map_err(about(&path))?;
            } else if path.exists() {
                fs::remove_file(&path).map_err(about(&path))?;
            }
        }
        let written = case.folder.join(WRITTEN);
        if written.exists() {
            fs::remove_dir_all(&written).map_err(about(&written))?;
        }
        let inputs = case.inputs()?;
        let mut new_files =
            files_under(self.folder.path())?.into_iter().filter(|file| !inputs.contains(file));
        new_files.try_for_each(|file| copy_file(&file, self.folder.path(), &written))
    }
}

fn expected_exit(case: &Case) -> Result<i32> {
    let path = case.folder.join("exit");
    match String::from_utf8_lossy(&read_or_empty(&path)?).trim() {
        "" => Ok(0),
        text => text.parse().map_err(about(&path)),
    }
}

/// Describes the first line at which two outputs differ.
pub(crate) fn difference(what: &str, expected: &[u8], found: &[u8]) -> Option<String> {
    /// How much of a long line is shown before the first differing byte, and in all.
    const BEFORE: usize = 60;
    const SHOWN: usize = 200;

    if expected == found {
        return None;
    }
    if expected.is_empty() {
        return Some(format!("{what} should be empty, but has:\n{}", excerpt(found)));
    }
    let same = expected.iter().zip(found).take_while(|(a, b)| a == b).count();
    let line = 1 + expected[..same].iter().filter(|&&byte| byte == b'\n').count();
    let line_start = expected[..same].iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
    let start = line_start.max(same.saturating_sub(BEFORE));
    let show = |bytes: &[u8]| match bytes[start..].split_inclusive(|&byte| byte == b'\n').next() {
        Some(rest) => format!("{:?}", String::from_utf8_lossy(&rest[..rest.len().min(SHOWN)])),
        None => "the end".to_owned(),
    };
    Some(format!("{what} differs at line {line}\n  expected {}\n     found {}", show(expected), show(found)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use expect_test::expect;

    #[test]
    fn a_missing_newline_is_visible() {
        expect![[r#"
            stdout differs at line 2
              expected "b\n"
                 found "b""#]]
        .assert_eq(&difference("stdout", b"a\nb\n", b"a\nb").unwrap());
    }

    #[test]
    fn what_is_recorded_passes_and_anything_else_fails() {
        let folder = scratch_folder().unwrap();
        fs::write(folder.path().join("Main.hs"), "").unwrap();
        let mut case = Case::load(folder.path()).unwrap().unwrap();
        let mut shell = |script: &str| {
            case.args = vec!["-c".to_owned(), script.to_owned()];
            (Outcome::of(&case, Path::new("sh"), &[], Duration::from_secs(60)).unwrap(), case.clone())
        };
        let (original, case) = shell("echo one; echo two > log; exit 3");
        original.record(&case).unwrap();
        assert_eq!(original.check(&case), Ok(()));
        expect![[r#"
            ended with exit status: 0, expected status 3
            stdout differs at line 1
              expected "one\n"
                 found the end
            stderr should be empty, but has:
            oops
            log differs at line 1
              expected "two\n"
                 found "too\n""#]]
        .assert_eq(&shell("echo oops >&2; echo too > log").0.check(&case).unwrap_err());
    }
}
