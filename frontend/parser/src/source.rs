//! Source text: decoding it as editors save it, and finding where a byte of it came from.

use hsc_ast::{Position, Span, Ustr};

/// Stands for bytes that are not text. They are harmless in a comment and an error elsewhere.
/// Unicode reserves this code point for such internal use.
pub(crate) const UNDECODABLE: char = '\u{FFFF}';

/// The text of a source file, for showing excerpts: its lines and columns are those that spans count.
pub fn decode(bytes: &[u8]) -> String {
    read(bytes).replace(UNDECODABLE, "\u{FFFD}")
}

/// Decodes UTF-8, UTF-16 or UTF-32, drops a byte-order mark, and ends every line with `\n` alone.
pub(crate) fn read(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes),
    };
    // DOS editors mark the end of a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\u{1A}', '\0']);
    if text.contains('\r') {
        // A second conversion to CRLF leaves two returns before each line feed.
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

fn utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|_| UNDECODABLE));
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    char::decode_utf16(units).map(|character| character.unwrap_or(UNDECODABLE)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    bytes.as_chunks().0.iter().map(|bytes| char::from_u32(unit(*bytes)).unwrap_or(UNDECODABLE)).collect()
}

/// The line of a file that a line of preprocessed text came from.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    pub file: Ustr,
    pub line: u32,
}

impl Origin {
    /// The span of `text`, were it this whole line.
    pub fn span(self, text: &str) -> Span {
        let start = Position { line: self.line, column: 1 };
        Span { file: self.file, start, end: text.chars().fold(start, Position::after) }
    }
}

/// Turns byte offsets, asked for in ascending order, into spans.
pub(crate) struct Locator<'a> {
    text: &'a str,
    path: Ustr,
    /// One for each line of `text`, or none if it is the file itself.
    origins: &'a [Origin],
    /// The line of `text` from which the last LINE pragma counts, and what it calls that line.
    renumbered: Option<(u32, Origin)>,
    offset: usize,
    position: Position,
}

impl<'a> Locator<'a> {
    pub fn new(path: Ustr, text: &'a str, origins: &'a [Origin]) -> Locator<'a> {
        Locator { text, path, origins, renumbered: None, offset: 0, position: Position::START }
    }

    pub fn span(&mut self, range: std::ops::Range<usize>) -> Span {
        let (file, start) = self.locate(range.start);
        Span { file, start, end: self.locate(range.end).1 }
    }

    /// Obeys a LINE pragma that ends at `offset`.
    pub fn renumber(&mut self, offset: usize, line: u32, file: Option<Ustr>) {
        let current = self.locate(offset).0;
        self.renumbered = Some((self.position.line + 1, Origin { file: file.unwrap_or(current), line }));
    }

    fn locate(&mut self, offset: usize) -> (Ustr, Position) {
        let offset = offset.max(self.offset);
        self.position = self.text[self.offset..offset].chars().fold(self.position, Position::after);
        self.offset = offset;
        let Position { line, column } = self.position;
        let origin = match self.renumbered {
            Some((from, origin)) if line >= from => {
                Origin { line: origin.line.saturating_add(line - from), ..origin }
            }
            _ => {
                let origin = self.origins.get(line as usize - 1).or(self.origins.last());
                origin.copied().unwrap_or(Origin { file: self.path, line })
            }
        };
        (origin.file, Position { line: origin.line, column })
    }
}
