//! Text encodings: code points to bytes and back.

use crate::failure::{Failure, Outcome};

/// In the order of `GHC.IO.Encoding.schemes`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scheme {
    Utf8,
    /// The low byte of each code point.
    Char8,
    Latin1,
    Ascii,
    Utf8WithMark,
    Utf16WithMark,
    Utf16Big,
    Utf16Little,
    Utf32WithMark,
    Utf32Big,
    Utf32Little,
}

/// What to do with what the scheme cannot express, in the order of `GHC.IO.Encoding.recoveries`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Recovery {
    Fail,
    Ignore,
    Replace,
    /// A stray byte stands as a lone surrogate.
    Escape,
}

const BYTE_ORDER_MARK: u32 = 0xFEFF;
const ESCAPE_BASE: u32 = 0xDC00;

enum Decoded {
    Character(u32, usize),
    Incomplete,
    Invalid,
}

impl Scheme {
    /// What a scheme with a byte-order mark becomes after it. The first is the default.
    fn after_mark(self) -> &'static [Scheme] {
        match self {
            Scheme::Utf8WithMark => &[Scheme::Utf8],
            Scheme::Utf16WithMark => &[Scheme::Utf16Big, Scheme::Utf16Little],
            Scheme::Utf32WithMark => &[Scheme::Utf32Big, Scheme::Utf32Little],
            _ => &[],
        }
    }

    fn is_little_endian(self) -> bool {
        matches!(self, Scheme::Utf16Little | Scheme::Utf32Little)
    }

    fn unit_bytes(self) -> usize {
        match self {
            Scheme::Utf16WithMark | Scheme::Utf16Big | Scheme::Utf16Little => 2,
            Scheme::Utf32WithMark | Scheme::Utf32Big | Scheme::Utf32Little => 4,
            _ => 1,
        }
    }

    fn read_unit(self, bytes: &[u8], index: usize) -> Option<u32> {
        let unit = bytes.chunks_exact(self.unit_bytes()).nth(index)?.iter();
        let append = |high: u32, &byte: &u8| high << 8 | u32::from(byte);
        Some(if self.is_little_endian() { unit.rfold(0, append) } else { unit.fold(0, append) })
    }

    fn write_unit(self, unit: u32, out: &mut Vec<u8>) {
        match self.is_little_endian() {
            true => out.extend(&unit.to_le_bytes()[..self.unit_bytes()]),
            false => out.extend(&unit.to_be_bytes()[4 - self.unit_bytes()..]),
        }
    }

    fn decode(self, bytes: &[u8]) -> Decoded {
        let Some(first) = self.read_unit(bytes, 0) else { return Decoded::Incomplete };
        match self {
            Scheme::Utf8 => decode_utf8(&bytes[..bytes.len().min(4)]),
            Scheme::Ascii if first > 0x7F => Decoded::Invalid,
            Scheme::Utf16Big | Scheme::Utf16Little if (0xD800..0xDC00).contains(&first) => {
                match self.read_unit(bytes, 1) {
                    Some(low @ 0xDC00..0xE000) => {
                        Decoded::Character(0x10000 + ((first - 0xD800) << 10) + (low - 0xDC00), 4)
                    }
                    Some(_) => Decoded::Invalid,
                    None => Decoded::Incomplete,
                }
            }
            _ if char::from_u32(first).is_none() => Decoded::Invalid,
            _ => Decoded::Character(first, self.unit_bytes()),
        }
    }

    /// Whether it could.
    fn encode(self, code: u32, out: &mut Vec<u8>) -> bool {
        match (self, char::from_u32(code)) {
            (Scheme::Char8, _) => out.push(code as u8),
            (_, None) | (Scheme::Ascii, Some('\u{80}'..)) | (Scheme::Latin1, Some('\u{100}'..)) => {
                return false;
            }
            (Scheme::Utf8, Some(c)) => out.extend(c.encode_utf8(&mut [0; 4]).bytes()),
            (Scheme::Utf16Big | Scheme::Utf16Little, Some(c)) => {
                c.encode_utf16(&mut [0; 2]).iter().for_each(|&unit| self.write_unit(unit.into(), out));
            }
            _ => self.write_unit(code, out),
        }
        true
    }
}

fn decode_utf8(bytes: &[u8]) -> Decoded {
    match bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
        Some(c) => Decoded::Character(c.into(), c.len_utf8()),
        None if str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none()) => Decoded::Incomplete,
        None => Decoded::Invalid,
    }
}

/// An encoding, with the state of one stream's use of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoding {
    scheme: Scheme,
    recovery: Recovery,
}

impl Encoding {
    pub(crate) const BINARY: Encoding = Encoding { scheme: Scheme::Char8, recovery: Recovery::Fail };

    /// For file names, arguments and the environment.
    pub(crate) fn system() -> Encoding {
        Encoding { scheme: Scheme::Utf8, recovery: Recovery::Escape }
    }

    /// For messages that must get out whatever they hold.
    pub(crate) fn lenient() -> Encoding {
        Encoding { scheme: Scheme::Utf8, recovery: Recovery::Ignore }
    }

    /// The scheme's index plus sixteen times the recovery's.
    pub(crate) fn from_number(number: u64) -> Outcome<Encoding> {
        use Scheme::*;
        let schemes = [
            Utf8,
            Char8,
            Latin1,
            Ascii,
            Utf8WithMark,
            Utf16WithMark,
            Utf16Big,
            Utf16Little,
            Utf32WithMark,
            Utf32Big,
            Utf32Little,
        ];
        let recoveries = [Recovery::Fail, Recovery::Ignore, Recovery::Replace, Recovery::Escape];
        match (schemes.get(number as usize % 16), recoveries.get(number as usize / 16)) {
            (Some(&scheme), Some(&recovery)) => Ok(Encoding { scheme, recovery }),
            _ => Err(Failure::INVALID_ARGUMENT),
        }
    }

    /// Whether each ASCII character is one byte that means nothing else.
    pub(crate) fn extends_ascii(self) -> bool {
        matches!(self.scheme, Scheme::Utf8 | Scheme::Char8 | Scheme::Latin1 | Scheme::Ascii)
    }

    pub(crate) fn encode(&mut self, text: &[u32], out: &mut Vec<u8>) -> Outcome<()> {
        if self.extends_ascii() && text.iter().fold(0, |all, code| all | code) < 0x80 {
            out.extend(text.iter().map(|&code| code as u8));
            return Ok(());
        }
        if let [default, ..] = *self.scheme.after_mark() {
            self.scheme = default;
            default.encode(BYTE_ORDER_MARK, out);
        }
        for &code in text {
            match self.recovery {
                _ if self.scheme.encode(code, out) => {}
                Recovery::Ignore => {}
                Recovery::Replace => _ = self.scheme.encode('?'.into(), out),
                Recovery::Escape if (ESCAPE_BASE + 0x80..ESCAPE_BASE + 0x100).contains(&code) => {
                    out.push(code as u8)
                }
                Recovery::Fail | Recovery::Escape => return Err(Failure::INVALID_CHARACTER),
            }
        }
        Ok(())
    }

    /// The first character, unless it is one to skip, and how many bytes it takes. Gives nothing if more
    /// bytes are needed, or if there are none and `is_all` says that no more will come.
    pub(crate) fn decode(&mut self, bytes: &[u8], is_all: bool) -> Outcome<Option<(Option<u32>, usize)>> {
        if let candidates @ &[default, ..] = self.scheme.after_mark() {
            for &scheme in candidates {
                if let Decoded::Character(BYTE_ORDER_MARK, length) = scheme.decode(bytes) {
                    self.scheme = scheme;
                    return Ok(Some((None, length)));
                }
            }
            if matches!(default.decode(bytes), Decoded::Incomplete) && !is_all {
                return Ok(None);
            }
            self.scheme = default;
        }
        match (self.scheme.decode(bytes), self.recovery) {
            (Decoded::Character(code, length), _) => Ok(Some((Some(code), length))),
            (Decoded::Incomplete, _) if !is_all || bytes.is_empty() => Ok(None),
            (_, Recovery::Fail) => Err(Failure::INVALID_BYTES),
            (_, Recovery::Ignore) => Ok(Some((None, 1))),
            (_, Recovery::Replace) => Ok(Some((Some(char::REPLACEMENT_CHARACTER.into()), 1))),
            (_, Recovery::Escape) => {
                let byte = u32::from(bytes[0]);
                Ok(Some((Some(if byte < 0x80 { byte } else { ESCAPE_BASE + byte }), 1)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn encoded(number: u64, text: &str) -> Outcome<Vec<u8>> {
        let (text, mut out) = (Vec::from_iter(text.chars().map(u32::from)), Vec::new());
        Encoding::from_number(number)?.encode(&text, &mut out).map(|()| out)
    }

    fn decoded(number: u64, mut bytes: &[u8]) -> Outcome<String> {
        let (mut encoding, mut text) = (Encoding::from_number(number)?, String::new());
        while let Some((code, length)) = encoding.decode(bytes, true)? {
            text.extend(code.and_then(char::from_u32));
            bytes = &bytes[length..];
        }
        Ok(text)
    }

    #[test]
    fn every_unicode_scheme_keeps_all_planes() {
        for number in [0, 4, 5, 6, 7, 8, 9, 10] {
            assert_eq!(decoded(number, &encoded(number, "aé€😀").unwrap()).unwrap(), "aé€😀");
        }
    }

    #[test]
    fn a_mark_is_written_and_chooses_the_byte_order() {
        assert_eq!(encoded(5, "a").unwrap(), b"\xFE\xFF\0a");
        assert_eq!(decoded(5, b"\xFF\xFEa\0").unwrap(), "a");
        assert_eq!(decoded(5, b"\0a").unwrap(), "a");
    }

    #[test]
    fn recovery_decides_what_becomes_of_bad_input() {
        assert_eq!(decoded(0, b"a\xC0\x80b"), Err(Failure::INVALID_BYTES));
        assert_eq!(decoded(0, b"a\xE2\x82"), Err(Failure::INVALID_BYTES));
        assert_eq!(decoded(16, b"a\xFFb").unwrap(), "ab");
        assert_eq!(decoded(32, b"a\xFFb").unwrap(), "a\u{FFFD}b");
        assert_eq!(encoded(2, "€"), Err(Failure::INVALID_CHARACTER));
        assert_eq!(encoded(32 + 3, "é").unwrap(), b"?");
    }
}
