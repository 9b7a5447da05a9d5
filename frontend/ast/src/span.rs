//! Places in source files.

use std::fmt;

use serde::{Deserialize, Serialize};
use ustr::Ustr;

/// A line and a column, both from 1. Columns count characters, with tab stops every eight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Position {
    pub line: u32,
    pub column: u32,
}

impl Position {
    pub const START: Position = Position { line: 1, column: 1 };

    /// The position of whatever follows a `character` that stands here.
    pub fn after(self, character: char) -> Position {
        match character {
            '\n' => Position { line: self.line.saturating_add(1), column: 1 },
            '\t' => Position { column: self.column.next_multiple_of(8) + 1, ..self },
            _ => Position { column: self.column + 1, ..self },
        }
    }
}

/// A stretch of a file, after `#include` and `LINE` pragmas are followed. `end` is exclusive.
/// The default span is nowhere: its line is 0.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Span {
    pub file: Ustr,
    pub start: Position,
    pub end: Position,
}

impl Span {
    /// From the start of this span to the end of `last`, if that lies further on in the same file.
    pub fn to(self, last: Span) -> Span {
        if self.file == last.file { Span { end: self.end.max(last.end), ..self } } else { self }
    }

    /// The whole range as GHC prints it: `F.hs:1:5`, `F.hs:1:5-9` or `F.hs:(1,5)-(3,9)`.
    pub fn range(self) -> String {
        let Span { file, start, end } = self;
        let last = end.column.saturating_sub(1).max(1);
        if start.line != end.line {
            format!("{file}:({},{})-({},{last})", start.line, start.column, end.line)
        } else if last > start.column {
            format!("{self}-{last}")
        } else {
            self.to_string()
        }
    }
}

/// Prints the start only: `F.hs:1:5`.
impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.start.line, self.start.column)
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.range())
    }
}
