//! The lines of a text profile, one at a time.

use std::borrow::Cow;
use std::io::{BufRead, Read};

use super::Problem;

/// A file with a longer line is no profile, and must not be read into memory.
const LONGEST_LINE: u64 = 16 << 20;

pub(super) struct Lines<R> {
    reader: R,
    line: Vec<u8>,
    number: u64,
}

impl<R: BufRead> Lines<R> {
    pub(super) fn new(reader: R) -> Lines<R> {
        Lines { reader, line: Vec::new(), number: 0 }
    }

    /// Moves to the next line that is not blank, if there is one.
    pub(super) fn advance(&mut self) -> Result<bool, Problem> {
        loop {
            self.line.clear();
            let length = (&mut self.reader).take(LONGEST_LINE).read_until(b'\n', &mut self.line)?;
            if length == 0 {
                return Ok(false);
            }
            self.number += 1;
            if length as u64 == LONGEST_LINE {
                return Err(self.problem("this line is too long to be part of a profile"));
            }
            if !self.line.trim_ascii().is_empty() {
                return Ok(true);
            }
        }
    }

    /// GHC cuts long names in the middle of a character, so the text may not be UTF-8.
    pub(super) fn text(&self) -> Cow<'_, str> {
        let line = self.line.trim_ascii_end();
        str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Cow::Borrowed)
    }

    /// Whether the file ends in this line, which may then have lost its end.
    pub(super) fn is_unfinished(&self) -> bool {
        !self.line.ends_with(b"\n")
    }

    pub(super) fn number(&self) -> u64 {
        self.number
    }

    pub(super) fn problem(&self, message: impl Into<String>) -> Problem {
        Problem { line: Some(self.number.max(1)), message: message.into() }
    }

    /// Says what should have been on this line, and what is.
    pub(super) fn expected(&self, what: &str) -> Problem {
        let words = self.text();
        let words: Vec<&str> = words.split_whitespace().take(20).collect();
        let found: String = words.join(" ").chars().take(100).collect();
        self.problem(format!("expected {what}, but found `{found}`"))
    }

    /// What has not been read yet.
    pub(super) fn into_rest(self) -> R {
        self.reader
    }
}
