//! The integer expressions of `#if` and `#elif`.

use super::macros::{Macros, split_identifier};

type Operation = fn(i64, i64) -> i64;

/// With their precedences. An operator comes before any that is a prefix of it.
const OPERATORS: &[(&str, u8, Operation)] = &[
    ("||", 1, |a, b| (a != 0 || b != 0).into()),
    ("&&", 2, |a, b| (a != 0 && b != 0).into()),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("==", 6, |a, b| (a == b).into()),
    ("!=", 6, |a, b| (a != b).into()),
    ("<<", 8, |a, b| a.wrapping_shl(b as u32)),
    (">>", 8, |a, b| a.wrapping_shr(b as u32)),
    ("<=", 7, |a, b| (a <= b).into()),
    (">=", 7, |a, b| (a >= b).into()),
    ("<", 7, |a, b| (a < b).into()),
    (">", 7, |a, b| (a > b).into()),
    ("+", 9, i64::wrapping_add),
    ("-", 9, i64::wrapping_sub),
    ("*", 10, i64::wrapping_mul),
    ("/", 10, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 10, |a, b| a.checked_rem(b).unwrap_or(0)),
];

pub(super) fn holds(condition: &str, macros: &Macros) -> Result<bool, String> {
    let expanded = macros.expand(&replace_defined(condition, macros))?;
    let mut reader = Reader { rest: &expanded };
    let value = reader.conditional()?;
    if reader.rest.trim().is_empty() { Ok(value != 0) } else { Err(reader.complaint()) }
}

/// Answers `defined X` and `defined(X)` before `X` can be expanded.
fn replace_defined(mut text: &str, macros: &Macros) -> String {
    let mut output = String::new();
    while let Some(first) = text.chars().next() {
        let piece;
        (piece, text) = text.split_at(split_identifier(text).0.len().max(first.len_utf8()));
        if piece == "defined" {
            let operand = text.trim_start_matches([' ', '\t', '(']);
            output.push_str(&text[..text.len() - operand.len()]);
            let name;
            (name, text) = split_identifier(operand);
            output.push(if macros.is_defined(name) { '1' } else { '0' });
        } else {
            output.push_str(piece);
        }
    }
    output
}

struct Reader<'a> {
    rest: &'a str,
}

impl Reader<'_> {
    fn complaint(&self) -> String {
        match self.rest.trim() {
            "" => "this condition is unfinished".into(),
            rest => format!("cannot read this condition from `{rest}` on"),
        }
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Result<(), String> {
        if self.eat(symbol) { Ok(()) } else { Err(self.complaint()) }
    }

    fn conditional(&mut self) -> Result<i64, String> {
        let condition = self.binary(1)?;
        if !self.eat("?") {
            return Ok(condition);
        }
        let yes = self.conditional()?;
        self.expect(":")?;
        let no = self.conditional()?;
        Ok(if condition != 0 { yes } else { no })
    }

    fn binary(&mut self, lowest: u8) -> Result<i64, String> {
        let mut value = self.unary()?;
        loop {
            match OPERATORS.iter().find(|(symbol, ..)| self.rest.trim_start().starts_with(symbol)) {
                Some(&(symbol, precedence, operation)) if precedence >= lowest => {
                    self.expect(symbol)?;
                    value = operation(value, self.binary(precedence + 1)?);
                }
                _ => return Ok(value),
            }
        }
    }

    fn unary(&mut self) -> Result<i64, String> {
        if self.eat("!") {
            Ok((self.unary()? == 0).into())
        } else if self.eat("-") {
            Ok(self.unary()?.wrapping_neg())
        } else if self.eat("~") {
            Ok(!self.unary()?)
        } else if self.eat("(") {
            let value = self.conditional()?;
            self.expect(")").map(|()| value)
        } else {
            self.word()
        }
    }

    /// A number, or a name that is no macro and so counts as 0.
    fn word(&mut self) -> Result<i64, String> {
        let text = self.rest.trim_start();
        let (name, rest) = split_identifier(text);
        if !name.is_empty() {
            self.rest = rest;
            return if self.eat("(") { Err(format!("the macro `{name}` is not defined")) } else { Ok(0) };
        }
        let length = text.find(|next: char| !next.is_ascii_alphanumeric()).unwrap_or(text.len());
        let digits = text[..length].trim_end_matches(['u', 'U', 'l', 'L']);
        let value = match digits.strip_prefix("0x") {
            Some(digits) => i64::from_str_radix(digits, 16),
            None => i64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }),
        };
        let value = value.map_err(|_| self.complaint())?;
        self.rest = &text[length..];
        Ok(value)
    }
}
