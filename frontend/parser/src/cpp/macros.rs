//! Macro definitions and their expansion.
//!
//! Unlike a C preprocessor this one knows Haskell's primes, string gaps and line comments, so text
//! without macros comes through unchanged.

use rustc_hash::FxHashMap;

use crate::source::Origin;

/// A few lines of macros can double the text again and again. So there is a bound on all the text that is scanned
/// to expand one line, in which each expansion counts for some bytes more.
const MAX_SCANNED_BYTES: usize = 1 << 24;
const BYTES_PER_EXPANSION: usize = 16;
const MAX_NESTING: usize = 1000;

struct Macro {
    parameters: Option<Vec<String>>,
    body: String,
}

#[derive(Default)]
pub(super) struct Macros {
    definitions: FxHashMap<String, Macro>,
}

impl Macros {
    /// Takes what follows `#define`.
    pub fn define(&mut self, definition: &str) -> Result<(), String> {
        let (name, mut body) = split_identifier(definition);
        if name.is_empty() {
            return Err("a macro needs a name".into());
        }
        let mut parameters = None;
        if let Some(rest) = body.strip_prefix('(') {
            let list;
            (list, body) = rest.split_once(')').ok_or(format!("the parameters of `{name}` have no `)`"))?;
            let names = list.split(',').map(str::trim).filter(|name| !name.is_empty());
            parameters = Some(names.map(String::from).collect());
        }
        self.definitions.insert(name.into(), Macro { parameters, body: body.trim().into() });
        Ok(())
    }

    pub fn undefine(&mut self, name: &str) {
        self.definitions.remove(name);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// Expands the first line of `text` and drops it from there. The arguments of a macro or a C
    /// comment may take more lines with them.
    pub fn expand_line(&self, text: &mut &str, origin: Origin, output: &mut String) -> Result<(), String> {
        Expansion { macros: self, origin, active: Vec::new(), scanned: 0 }.line(text, output)
    }

    /// Expands the operand of a directive.
    pub fn expand(&self, text: &str) -> Result<String, String> {
        let origin = Origin { file: Default::default(), line: 0 };
        Expansion { macros: self, origin, active: Vec::new(), scanned: 0 }.all(text)
    }
}

struct Expansion<'a> {
    macros: &'a Macros,
    origin: Origin,
    /// The macros being expanded, which do not expand again inside themselves.
    active: Vec<&'a str>,
    scanned: usize,
}

impl Expansion<'_> {
    fn all(&mut self, mut text: &str) -> Result<String, String> {
        self.scanned += text.len() + BYTES_PER_EXPANSION;
        if self.scanned > MAX_SCANNED_BYTES {
            return Err("this macro expands to more than 16 MB of text".into());
        }
        if self.active.len() > MAX_NESTING {
            return Err(format!("this macro expands through more than {MAX_NESTING} others"));
        }
        let mut output = String::new();
        while !text.is_empty() {
            self.line(&mut text, &mut output)?;
        }
        Ok(output)
    }

    fn line(&mut self, text: &mut &str, output: &mut String) -> Result<(), String> {
        while !text.is_empty() {
            let piece;
            (piece, *text) = split_piece(text);
            match piece {
                "\n" => break,
                "__FILE__" => output.push_str(&format!("{:?}", self.origin.file.as_str())),
                "__LINE__" => output.push_str(&self.origin.line.to_string()),
                _ if piece.starts_with("/*") => {}
                _ => match self.call(piece, text)? {
                    Some(replacement) => output.push_str(&replacement),
                    None => output.push_str(piece),
                },
            }
        }
        Ok(())
    }

    /// The expansion of `name`, if it is a macro, with its arguments taken from `text`.
    fn call(&mut self, name: &str, text: &mut &str) -> Result<Option<String>, String> {
        let definition = self.macros.definitions.get_key_value(name);
        let Some((name, definition)) = definition.filter(|_| !self.active.contains(&name)) else {
            return Ok(None);
        };
        let mut body = definition.body.clone();
        if let Some(parameters) = &definition.parameters {
            let Some(rest) = text.trim_start().strip_prefix('(') else { return Ok(None) };
            let arguments;
            (arguments, *text) =
                split_arguments(rest).ok_or(format!("the arguments of `{name}` have no `)`"))?;
            if arguments.len() != parameters.len().max(1) {
                let (wanted, given) = (parameters.len(), arguments.len());
                return Err(format!("the macro `{name}` takes {wanted} arguments, but is given {given}"));
            }
            let arguments = arguments.iter().map(|argument| self.all(&argument.replace('\n', " ")));
            body = substitute(&body, parameters, &arguments.collect::<Result<Vec<_>, _>>()?);
        }
        self.active.push(name);
        let replacement = self.all(&body);
        self.active.pop();
        replacement.map(Some)
    }
}

/// Traditional preprocessors replace parameters inside strings too.
fn substitute(mut body: &str, parameters: &[String], arguments: &[String]) -> String {
    let mut output = String::new();
    while let Some(first) = body.chars().next() {
        let piece;
        (piece, body) = body.split_at(split_identifier(body).0.len().max(first.len_utf8()));
        let index = parameters.iter().position(|parameter| parameter == piece);
        output.push_str(index.map_or(piece, |index| &arguments[index]));
    }
    output
}

/// Splits what follows an opening parenthesis into the arguments and the text after them.
fn split_arguments(mut text: &str) -> Option<(Vec<String>, &str)> {
    let mut arguments = vec![String::new()];
    let mut depth = 0;
    while !text.is_empty() {
        let piece;
        (piece, text) = split_piece(text);
        match piece {
            ")" if depth == 0 => return Some((arguments, text)),
            "," if depth == 0 => arguments.push(String::new()),
            _ if piece.starts_with("-- ") => {}
            _ => {
                depth += i32::from(piece == "(") - i32::from(piece == ")");
                arguments.last_mut()?.push_str(piece);
            }
        }
    }
    None
}

pub(super) fn split_identifier(text: &str) -> (&str, &str) {
    let is_part = |character: char| character.is_alphanumeric() || character == '_';
    let is_number = text.starts_with(|first: char| first.is_ascii_digit());
    text.split_at(if is_number { 0 } else { text.find(|next| !is_part(next)).unwrap_or(text.len()) })
}

pub(super) fn strip_comments(mut text: &str) -> String {
    let mut output = String::new();
    while let Some((before, comment)) = text.split_once("/*") {
        output.push_str(before);
        text = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    output + text
}

/// Splits off a word, a literal, a comment or else one character.
fn split_piece(text: &str) -> (&str, &str) {
    let line = || text.find('\n').unwrap_or(text.len());
    let is_word = |character: char| character.is_alphanumeric() || matches!(character, '_' | '\'');
    let length = match text.as_bytes() {
        [b'"', ..] => string_length(text),
        [b'\'', b'\\', _, b'\'', ..] => 4,
        [b'\'', _, b'\'', ..] => 3,
        [b'\'', ..] => 1,
        [b'-', b'-', b' ', ..] if !text[..line()].contains("/*") => line(),
        [b'/', b'*', ..] => text[2..].find("*/").map_or(1, |end| end + 4),
        _ => match text.find(|next| !is_word(next)).unwrap_or(text.len()) {
            0 => text.chars().next().map_or(0, char::len_utf8),
            length => length,
        },
    };
    text.split_at(length)
}

/// A string ends at its quote, or with its line.
fn string_length(text: &str) -> usize {
    let mut escaped = false;
    for (offset, character) in text.char_indices().skip(1) {
        match character {
            '\n' => return offset,
            '"' if !escaped => return offset + 1,
            _ => escaped = character == '\\' && !escaped,
        }
    }
    text.len()
}
