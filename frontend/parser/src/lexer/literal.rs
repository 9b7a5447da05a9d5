//! The values of numeric, character and string literals (Report §2.5, §2.6).
//!
//! Each function takes the text from the start of a literal and returns it with its length in bytes.

use hsc_ast::{BigInt, Decimal, Extension, Extensions, Literal};
use num_traits::ToPrimitive;

use super::{Fault, is_curly_quote, prefix_length};
use crate::source::UNDECODABLE;

/// Far beyond any floating-point type, and small enough to compute with exactly.
const MAX_EXPONENT: i64 = 100_000;

/// The names of the first 33 characters. `SOH` comes before `SO`, so the longer one is found first.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI",
    "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS",
    "US", "SP",
];

/// `length` is that of the longest number that any set of extensions allows here.
pub(super) fn number(text: &str, length: usize, extensions: Extensions) -> Result<(Literal, usize), Fault> {
    let mut written = text[..length].trim_end_matches('_');
    let radix = match written.as_bytes().get(1).map(u8::to_ascii_lowercase) {
        Some(b'x') => 16,
        Some(b'o') => 8,
        Some(b'b') => 2,
        _ => 10,
    };
    let needs = |title: &str| Err(Fault::new(0, length, title));
    if written.contains('_') && !extensions.has(Extension::NumericUnderscores) {
        return needs("an underscore in a number needs the NumericUnderscores extension");
    }
    if radix == 2 && !extensions.has(Extension::BinaryLiterals) {
        return needs("a binary number needs the BinaryLiterals extension");
    }
    if radix == 16 && !extensions.has(Extension::HexFloatLiterals) {
        written = &written[..written.find(['.', 'p', 'P']).unwrap_or(written.len())];
    }
    let digits = written[if radix == 10 { 0 } else { 2 }..].replace('_', "");
    let exponent_marks = if radix == 16 { ['p', 'P'] } else { ['e', 'E'] };
    let hashes = hashes(&text[written.len()..], extensions).min(2);
    let literal = if digits.contains('.') || digits.contains(exponent_marks) {
        let (digits, exponent) = digits.split_once(exponent_marks).unwrap_or((&digits, "0"));
        let Some(exponent) = exponent.parse().ok().filter(|exponent: &i64| exponent.abs() <= MAX_EXPONENT)
        else {
            return needs("the exponent of this number is too large");
        };
        [Literal::Fractional, Literal::UnboxedFloat, Literal::UnboxedDouble][hashes](decimal(
            digits, radix, exponent,
        ))
    } else {
        let value = integer(&digits, radix);
        let word = || (&value & BigInt::from(u64::MAX)).to_u64().unwrap_or_default();
        match hashes {
            0 => Literal::Integer(value),
            1 => Literal::UnboxedInt(word() as i64),
            _ => Literal::UnboxedWord(word()),
        }
    };
    Ok((literal, written.len() + hashes))
}

fn integer(digits: &str, radix: u32) -> BigInt {
    BigInt::parse_bytes(digits.as_bytes(), radix).unwrap_or_default()
}

/// The exponent of a hexadecimal number is a power of two, and `2^-n` is `5^n * 10^-n`.
fn decimal(digits: &str, radix: u32, exponent: i64) -> Decimal {
    let places = digits.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i64);
    let mantissa = integer(&digits.replace('.', ""), radix);
    if radix == 10 {
        return Decimal { mantissa, exponent: exponent - places };
    }
    match exponent - 4 * places {
        twos @ 0.. => Decimal { mantissa: mantissa << twos, exponent: 0 },
        twos => Decimal { mantissa: mantissa * BigInt::from(5).pow(-twos as u32), exponent: twos },
    }
}

fn hashes(text: &str, extensions: Extensions) -> usize {
    if extensions.has(Extension::MagicHash) { prefix_length(text, |next| next == '#') } else { 0 }
}

pub(super) fn character(text: &str, extensions: Extensions) -> Result<(Literal, usize), Fault> {
    let malformed = || {
        Fault::new(0, 1, "this `'` does not begin a character literal")
            .hint("a character is written 'a', and a string \"abc\"")
    };
    let (value, end) = match text[1..].chars().next() {
        Some('\'') if text[2..].starts_with(char::is_uppercase) => {
            return Err(Fault::new(
                0,
                2,
                "a quoted name needs the TemplateHaskell extension, which hsc does not support",
            ));
        }
        None | Some('\'' | '\n') => return Err(malformed()),
        Some(first) => element(text, 1, first)?,
    };
    if !text[end..].starts_with('\'') {
        return Err(malformed());
    }
    Ok(match hashes(&text[end + 1..], extensions) {
        0 => (Literal::Char(value), end + 1),
        _ => (Literal::UnboxedChar(value), end + 2),
    })
}

pub(super) fn string(text: &str, extensions: Extensions) -> Result<(Literal, usize), Fault> {
    let mut values = Vec::new();
    let mut offset = 1;
    loop {
        let mut rest = text[offset..].chars();
        match (rest.next(), rest.next()) {
            (None | Some('\n'), _) => {
                if let Some((at, quote)) =
                    text[..offset].char_indices().rfind(|(_, each)| is_curly_quote(*each))
                {
                    return Err(Fault::stray(at, quote));
                }
                return Err(Fault::new(0, offset, "this string has no closing quote")
                    .hint("to go on in the next line, end this one with `\\` and begin that one with `\\`"));
            }
            (Some('"'), _) => break,
            (Some('\\'), Some('&')) => offset += 2,
            (Some('\\'), Some(next)) if next.is_whitespace() => {
                let end = offset + 1 + prefix_length(&text[offset + 1..], char::is_whitespace);
                if !text[end..].starts_with('\\') {
                    return Err(Fault::new(offset, 1, "this gap in a string has no closing `\\`"));
                }
                offset = end + 1;
            }
            (Some(first), _) => {
                let value;
                (value, offset) = element(text, offset, first)?;
                values.push(value);
            }
        }
    }
    if hashes(&text[offset + 1..], extensions) == 0 {
        return Ok((Literal::String(values), offset + 1));
    }
    match values.into_iter().map(u8::try_from).collect() {
        Ok(bytes) => Ok((Literal::UnboxedString(bytes), offset + 2)),
        Err(_) => Err(Fault::new(0, offset + 2, "an unboxed string holds only characters up to '\\xFF'")),
    }
}

/// The character or escape at `offset`, which starts with `first`, and the offset after it.
fn element(text: &str, offset: usize, first: char) -> Result<(u32, usize), Fault> {
    match first {
        UNDECODABLE => Err(Fault::stray(offset, first)),
        '\\' => match escape(&text[offset + 1..]) {
            Some((value, length)) if value <= char::MAX.into() => Ok((value, offset + 1 + length)),
            Some((_, length)) => {
                Err(Fault::new(offset, length + 1, "this escape is beyond the last character, '\\1114111'"))
            }
            None => Err(Fault::new(offset, 1, "this backslash begins no known escape")
                .hint("write `\\\\` for a backslash itself")),
        },
        _ => Ok((first.into(), offset + first.len_utf8())),
    }
}

/// Reads what follows a backslash.
fn escape(text: &str) -> Option<(u32, usize)> {
    let numeric = |skip: usize, radix: u32| {
        let digits = &text[skip..][..prefix_length(&text[skip..], |next| next.is_digit(radix))];
        let value = u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
        (!digits.is_empty()).then_some((value, skip + digits.len()))
    };
    match *text.as_bytes() {
        [b'0'..=b'9', ..] => numeric(0, 10),
        [b'x' | b'X', ..] => numeric(1, 16),
        [b'o' | b'O', ..] => numeric(1, 8),
        [b'^', control @ b'@'..=b'_', ..] => Some((u32::from(control - b'@'), 2)),
        [b'D', b'E', b'L', ..] => Some((0x7F, 3)),
        [itself @ (b'\\' | b'"' | b'\''), ..] => Some((itself.into(), 1)),
        // These stand for the codes from 7 on.
        [letter @ b'a'..=b'z', ..] => "abtnvfr".find(char::from(letter)).map(|index| (7 + index as u32, 1)),
        _ => CONTROL_NAMES
            .iter()
            .zip(0..)
            .find_map(|(name, code)| text.starts_with(name).then_some((code, name.len()))),
    }
}
