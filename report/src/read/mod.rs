//! Reads profiles of every format, each as a stream. The contents say which it is, not the name.

mod hall;
mod hp;
mod json;
mod lines;
#[cfg(test)]
mod tests;
mod text;

use std::fmt;
use std::io::{self, BufRead, Cursor, Read};

use crate::findings::Finding;
use crate::heap::HeapProfile;
use crate::time::TimeProfile;
pub use hall::SIGNATURE as HALL_SIGNATURE;
pub(crate) use hp::name_dimensions;
use lines::Lines;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
/// Enough of a file to tell its format.
const START_BYTES: u64 = 4096;

#[derive(Debug)]
pub(crate) enum Profile {
    Time(TimeProfile),
    /// Only a `.hall` file says enough for findings.
    Heap(HeapProfile, Option<Vec<Finding>>),
}

/// Why a file cannot be read.
#[derive(Debug)]
pub(crate) struct Problem {
    line: Option<u64>,
    message: String,
}

impl From<String> for Problem {
    fn from(message: String) -> Problem {
        Problem { line: None, message }
    }
}

impl From<io::Error> for Problem {
    fn from(error: io::Error) -> Problem {
        crate::files::reason(&error).into()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.line.map_or(Ok(()), |line| write!(formatter, "line {line}: "))?;
        formatter.write_str(&crate::units::printable(&self.message))
    }
}

/// A file that is cut short gives what is whole, and a warning.
pub(crate) fn read(mut reader: impl BufRead, warnings: &mut Vec<String>) -> Result<Profile, Problem> {
    let mut start = Vec::new();
    (&mut reader).take(START_BYTES).read_to_end(&mut start)?;
    let start = start.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&start);
    let reader = Cursor::new(start).chain(reader);
    let refusal = match start {
        _ if start.starts_with(hall::SIGNATURE) => {
            let (heap, findings) = hall::read(reader, warnings)?;
            let is_version_1 = start.get(hall::SIGNATURE.len()) == Some(&1);
            warnings.extend(
                is_version_1.then(|| "its format is too old for findings; run the program again".into()),
            );
            return Ok(Profile::Heap(heap, (!is_version_1).then_some(findings)));
        }
        // JSON may be all on one line, which must not be read as a whole.
        _ if start.trim_ascii_start().starts_with(b"{") => {
            return json::read(reader, 0, warnings).map(Profile::Time);
        }
        [0x1F, 0x8B, ..] => "it is compressed; unpack it first",
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [1..=0xFF, 0, 1..=0xFF, 0, ..]
        | [0, 1..=0xFF, 0, 1..=0xFF, ..] => "it is in UTF-16; convert it with `iconv -f UTF-16 -t UTF-8`",
        [b'h', b'd', b'r', b'b', ..] => {
            "it is an event log; run the program with `+RTS -p` or `+RTS -hc` instead"
        }
        _ if start.contains(&b'\r') && !start.contains(&b'\n') => "its lines end in carriage returns alone",
        _ => return by_lines(Lines::new(reader), warnings),
    };
    Err(refusal.to_owned().into())
}

fn by_lines(mut lines: Lines<impl BufRead>, warnings: &mut Vec<String>) -> Result<Profile, Problem> {
    const BEFORE_TIME_PROFILE: [&str; 3] =
        ["Retainer Profiling:", "Max auxiliary stack", "Average number of visits"];
    while lines.advance()? {
        let line = lines.text().trim_start().to_owned();
        if line.starts_with("JOB") {
            return hp::read(lines, warnings).map(|heap| Profile::Heap(heap, None));
        } else if line.contains(text::TITLE) {
            return text::read(lines, warnings).map(Profile::Time);
        } else if line == "{" {
            let lines_before = lines.number() - 1;
            return json::read(b"{\n".chain(lines.into_rest()), lines_before, warnings).map(Profile::Time);
        } else if line.starts_with(text::RETAINER_SETS) {
            return Err(lines.problem("this file lists retainer sets and has no time profile; add `+RTS -p`"));
        } else if !BEFORE_TIME_PROFILE.iter().any(|start| line.starts_with(start)) {
            return Err(lines.expected("the start of a .prof, .hp or .hall file"));
        }
    }
    Err(lines.problem("the file has no profile in it; the program may have been killed"))
}

/// A band of `-hb` as the documentation spells it.
fn phase_name(band: &str) -> String {
    band.to_lowercase().replace('_', " ")
}
