//! The lexer (Report §2). Layout is left to the grammar, which reads the tokens' columns.

mod literal;
mod token;

use hsc_ast::{Diagnostic, Extension, Extensions, Literal, Ustr, ustr};
use logos::Logos;

use crate::source::{Locator, Origin, UNDECODABLE};
pub(crate) use token::{Kind, Token};

/// How much of a file is wanted.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    Header,
    Module,
}

pub(crate) struct Lexed {
    /// The last one is `End`.
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
}

/// How a lexeme begins. Whatever nests, or depends on Unicode or on extensions, is finished by hand.
#[derive(Logos)]
enum Lexeme {
    #[regex(r"[ \t\x0B\x0C]+")]
    Space,
    #[token("\n")]
    Newline,
    #[token("{-")]
    Comment,
    #[regex(r"[(),;\[\]`{}]|#-\}")]
    Punctuation,
    #[regex("[A-Za-z_]")]
    Word,
    #[regex(r"[!#$%&*+./<=>?@\\^|~:\-]")]
    Symbol,
    #[regex("[0-9][0-9_]*([.][0-9][0-9_]*)?([eE][+-]?[0-9]+)?")]
    #[regex(
        "0[xX][0-9a-fA-F_]*[0-9a-fA-F](([.][0-9a-fA-F_]*[0-9a-fA-F])([pP][+-]?[0-9]+)?|[pP][+-]?[0-9]+)?"
    )]
    #[regex("0[oO][0-7_]*[0-7]")]
    #[regex("0[bB][01_]*[01]")]
    Number,
    #[token("'")]
    Char,
    #[token("\"")]
    String,
}

/// A complaint about the `length` bytes that start `offset` bytes into a lexeme.
struct Fault {
    offset: usize,
    length: usize,
    title: String,
    hint: Option<&'static str>,
}

impl Fault {
    fn new(offset: usize, length: usize, title: impl Into<String>) -> Fault {
        Fault { offset, length, title: title.into(), hint: None }
    }

    fn hint(self, hint: &'static str) -> Fault {
        Fault { hint: Some(hint), ..self }
    }

    fn stray(offset: usize, character: char) -> Fault {
        let fault = |title: &str| Fault::new(offset, character.len_utf8(), title);
        match character {
            UNDECODABLE => fault("this byte is not valid UTF-8")
                .hint("the file may be in Latin-1 or a Windows code page; save it as UTF-8"),
            _ if is_curly_quote(character) => fault(&format!("`{character}` is a curly quote"))
                .hint("Haskell needs straight quotes: \" around a string and ' around a character"),
            _ => fault(&format!("the character U+{:04X} cannot stand here", u32::from(character))),
        }
    }
}

pub(crate) fn lex(
    path: Ustr,
    text: &str,
    origins: &[Origin],
    extensions: Extensions,
    extent: Extent,
) -> Result<Lexed, Vec<Diagnostic>> {
    let mut lexer = Lexer {
        text,
        extensions,
        locator: Locator::new(path, text, origins),
        offset: 0,
        starts_line: true,
        operand_end: None,
        output: Lexed { tokens: Vec::new(), literals: Vec::new() },
    };
    let mut errors = Vec::new();
    let is_past_header = |token: &Token| matches!(token.kind, Kind::Equals | Kind::DoubleColon);
    while lexer.offset < text.len() {
        if extent == Extent::Header && lexer.output.tokens.last().is_some_and(is_past_header) {
            break;
        }
        if let Err(fault) = lexer.lexeme() {
            let start = lexer.offset + fault.offset;
            let mut error = Diagnostic::error(lexer.locator.span(start..start + fault.length), fault.title);
            error.hints.extend(fault.hint.map(String::from));
            errors.push(error);
            if errors.len() == crate::grammar::MAX_ERRORS || lexer.rest().starts_with("{-") {
                break;
            }
            lexer.offset = start + line_length(&text[start..]);
        }
    }
    lexer.starts_line = true;
    lexer.push(Kind::End, "", 0);
    if errors.is_empty() { Ok(lexer.output) } else { Err(errors) }
}

struct Lexer<'a> {
    text: &'a str,
    extensions: Extensions,
    locator: Locator<'a>,
    offset: usize,
    starts_line: bool,
    /// Where the last name, literal or closing bracket ended.
    operand_end: Option<usize>,
    output: Lexed,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    fn has(&self, extension: Extension) -> bool {
        self.extensions.has(extension)
    }

    fn lexeme(&mut self) -> Result<(), Fault> {
        let rest = self.rest();
        let mut scanner = Lexeme::lexer(rest);
        match scanner.next() {
            Some(Ok(Lexeme::Space)) => self.offset += scanner.span().end,
            Some(Ok(Lexeme::Newline)) => {
                self.offset += 1;
                self.starts_line = true;
            }
            Some(Ok(Lexeme::Comment)) => self.comment()?,
            Some(Ok(Lexeme::Punctuation)) => self.punctuation(scanner.slice()),
            Some(Ok(Lexeme::Word)) => self.word(),
            Some(Ok(Lexeme::Symbol)) => self.symbol(),
            Some(Ok(Lexeme::Number)) => {
                self.literal(literal::number(rest, scanner.span().end, self.extensions)?)
            }
            Some(Ok(Lexeme::Char)) => self.literal(literal::character(rest, self.extensions)?),
            Some(Ok(Lexeme::String)) => self.literal(literal::string(rest, self.extensions)?),
            Some(Err(())) | None => match rest.chars().next().unwrap_or_default() {
                first if first.is_whitespace() => self.offset += first.len_utf8(),
                first if first.is_alphabetic() => self.word(),
                first if is_symbol(first) => self.symbol(),
                first => return Err(Fault::stray(0, first)),
            },
        }
        Ok(())
    }

    /// Takes the next `length` bytes as a token.
    fn push(&mut self, kind: Kind, text: &str, length: usize) -> &mut Token {
        let span = self.locator.span(self.offset..self.offset + length);
        self.offset += length;
        use Kind::{CloseBrace, CloseBracket, CloseParen, ConId, Literal, Underscore, VarId};
        if matches!(kind, VarId | ConId | Literal | Underscore | CloseParen | CloseBracket | CloseBrace) {
            self.operand_end = Some(self.offset);
        }
        let starts_line = std::mem::take(&mut self.starts_line);
        let token = Token { kind, starts_line, literal: 0, qualifier: None, text: ustr(text), span };
        self.output.tokens.push_mut(token)
    }

    fn literal(&mut self, (literal, length): (Literal, usize)) {
        let index = self.output.literals.len() as u32;
        self.output.literals.push(literal);
        self.push(Kind::Literal, "", length).literal = index;
    }

    fn punctuation(&mut self, mut text: &'a str) {
        let opens_tuple = |after: &str| !after.starts_with(|next| is_symbol(next) || next == ')');
        if self.has(Extension::UnboxedTuples) && self.rest().strip_prefix("(#").is_some_and(opens_tuple) {
            text = "(#";
        }
        self.push(Kind::reserved(text).unwrap_or(Kind::VarSym), text, text.len());
    }

    /// A pragma that the grammar reads becomes a token. Any other is a comment.
    fn comment(&mut self) -> Result<(), Fault> {
        let rest = self.rest();
        let length =
            comment_length(rest).ok_or_else(|| Fault::new(0, 2, "this comment has no closing `-}`"))?;
        let body = rest[..length].strip_prefix("{-#").filter(|body| body.ends_with("#-}"));
        let body = body.unwrap_or_default().trim_start();
        let (name, operands) = body.split_at(prefix_length(body, is_word_part));
        let name = name.to_ascii_uppercase();
        let kind = match name.as_str() {
            "INLINE" | "NOINLINE" | "NOTINLINE" | "INLINABLE" | "INLINEABLE" | "OPAQUE" => Kind::InlinePragma,
            "SCC" => Kind::SccPragma,
            "UNPACK" | "NOUNPACK" => Kind::UnpackPragma,
            "OVERLAPPABLE" | "OVERLAPPING" | "OVERLAPS" | "INCOHERENT" => Kind::OverlapPragma,
            "MINIMAL" => Kind::MinimalPragma,
            "COMPLETE" => Kind::CompletePragma,
            "SOURCE" => Kind::SourcePragma,
            _ => {
                self.offset += length;
                if name == "LINE" {
                    self.line_marker(operands);
                }
                return Ok(());
            }
        };
        self.push(kind, &name, length - operands.len());
        Ok(())
    }

    /// Obeys the `12 "File.y"` of a line marker that was just skipped.
    fn line_marker(&mut self, operands: &str) {
        if let Some(Ok(line)) = operands.split_whitespace().next().map(str::parse) {
            self.locator.renumber(self.offset, line, operands.split('"').nth(1).map(ustr));
        }
    }

    /// Skips a `#!` line or a line marker, and says whether there was one.
    fn hash_line(&mut self) -> bool {
        let Some(after) = self.rest().strip_prefix('#') else { return false };
        if self.offset > 0 && !self.text[..self.offset].ends_with('\n') {
            return false;
        }
        let line = &after[..line_length(after)];
        let operands = line.strip_prefix("line").unwrap_or(line).trim_start();
        let is_skipped = line.starts_with('!') || operands.starts_with(|first: char| first.is_ascii_digit());
        if is_skipped {
            self.offset += 1 + line.len();
            self.line_marker(operands);
        }
        is_skipped
    }

    fn word_length(&self, text: &str) -> usize {
        let length = prefix_length(text, is_word_part);
        length
            + if self.has(Extension::MagicHash) {
                prefix_length(&text[length..], |next| next == '#')
            } else {
                0
            }
    }

    fn word_kind(&self, word: &str) -> Kind {
        match word {
            "foreign" if self.has(Extension::ForeignFunctionInterface) => Kind::Foreign,
            "pattern" if self.has(Extension::PatternSynonyms) => Kind::Pattern,
            _ if word.starts_with(char::is_uppercase) => Kind::ConId,
            _ => Kind::reserved(word).unwrap_or(Kind::VarId),
        }
    }

    /// A keyword, or a name with all its qualifiers.
    fn word(&mut self) {
        let rest = self.rest();
        let (mut start, mut end) = (0, self.word_length(rest));
        let mut kind = self.word_kind(&rest[..end]);
        while let (Kind::ConId, Some(after)) = (kind, rest[end..].strip_prefix('.')) {
            let length = if after.starts_with(|first: char| first.is_alphabetic() || first == '_') {
                let length = self.word_length(after);
                kind = if after.starts_with(char::is_uppercase) { Kind::ConId } else { Kind::VarId };
                length
            } else if after.starts_with(is_symbol) {
                kind = if after.starts_with(':') { Kind::ConSym } else { Kind::VarSym };
                prefix_length(after, is_symbol)
            } else {
                break;
            };
            (start, end) = (end + 1, end + 1 + length);
        }
        self.push(kind, &rest[start..end], end).qualifier = (start > 0).then(|| ustr(&rest[..start - 1]));
    }

    fn symbol(&mut self) {
        let rest = self.rest();
        let (written, after) = rest.split_at(prefix_length(rest, is_symbol));
        if written.len() >= 2 && written.bytes().all(|byte| byte == b'-') {
            self.offset += line_length(rest);
            return;
        }
        if self.hash_line() {
            return;
        }
        let follows_operand = self.operand_end == Some(self.offset);
        if written == "-" && !follows_operand && self.negative_literal(after) {
            return;
        }
        let is_prefix = !follows_operand
            && !after.starts_with("{-")
            && after.starts_with(|next: char| next.is_alphanumeric() || "([{\"'_".contains(next));
        let text = if self.has(Extension::UnicodeSyntax) { ascii_spelling(written) } else { written };
        let kind = match text {
            "#" if self.has(Extension::UnboxedTuples)
                && after.starts_with(')')
                && !self.text[..self.offset].ends_with('(') =>
            {
                self.push(Kind::CloseUnboxed, "#)", 2);
                return;
            }
            "!" if is_prefix && self.has(Extension::BangPatterns) => Kind::PrefixBang,
            "@" if is_prefix && self.has(Extension::TypeApplications) => Kind::PrefixAt,
            "~" if is_prefix => Kind::PrefixTilde,
            "forall" => Kind::VarId,
            _ => Kind::reserved(text).unwrap_or(if text.starts_with(':') {
                Kind::ConSym
            } else {
                Kind::VarSym
            }),
        };
        self.push(kind, text, written.len());
    }

    /// Takes a minus and the number `after` it as one literal, if they are one.
    fn negative_literal(&mut self, after: &str) -> bool {
        let mut scanner = Lexeme::lexer(after);
        let Some(Ok(Lexeme::Number)) = scanner.next() else { return false };
        let Ok((number, length)) = literal::number(after, scanner.span().end, self.extensions) else {
            return false;
        };
        let is_one = match &number {
            Literal::Integer(_) => self.has(Extension::NegativeLiterals),
            // A literal has no negative zero, but `negate 0.0` is one.
            Literal::Fractional(decimal) => {
                self.has(Extension::NegativeLiterals) && decimal.mantissa.bits() > 0
            }
            _ => true,
        };
        negated(&number).filter(|_| is_one).map(|number| self.literal((number, length + 1))).is_some()
    }
}

/// The negative of a signed number.
pub(crate) fn negated(literal: &Literal) -> Option<Literal> {
    let decimal = |value: &hsc_ast::Decimal| hsc_ast::Decimal { mantissa: -&value.mantissa, ..*value };
    Some(match literal {
        Literal::Integer(value) => Literal::Integer(-value),
        Literal::Fractional(value) => Literal::Fractional(decimal(value)),
        Literal::UnboxedInt(value) => Literal::UnboxedInt(value.wrapping_neg()),
        Literal::UnboxedFloat(value) => Literal::UnboxedFloat(decimal(value)),
        Literal::UnboxedDouble(value) => Literal::UnboxedDouble(decimal(value)),
        _ => return None,
    })
}

fn ascii_spelling(symbol: &str) -> &str {
    match symbol {
        "∷" => "::",
        "⇒" => "=>",
        "→" => "->",
        "←" => "<-",
        "★" => "*",
        "∀" => "forall",
        _ => symbol,
    }
}

/// The length of the nested comment that `text` starts with, if it does and the comment ends.
pub(crate) fn comment_length(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix("{-")?.as_bytes();
    let mut depth = 1;
    while depth > 0 {
        (depth, rest) = match rest {
            [b'{', b'-', rest @ ..] => (depth + 1, rest),
            [b'-', b'}', rest @ ..] => (depth - 1, rest),
            [_, rest @ ..] => (depth, rest),
            [] => return None,
        };
    }
    Some(text.len() - rest.len())
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

fn prefix_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|next| !belongs(next)).unwrap_or(text.len())
}

fn is_word_part(character: char) -> bool {
    let is_combining_mark = matches!(character, '\u{300}'..='\u{36F}');
    character.is_alphanumeric() || matches!(character, '_' | '\'') || is_combining_mark
}

fn is_curly_quote(character: char) -> bool {
    matches!(character, '\u{2018}'..='\u{201F}' | '«' | '»')
}

fn is_symbol(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_punctuation() && !"(),;[]`{}_\"'".contains(character);
    }
    let is_invisible = matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FEFF}');
    !(is_word_part(character)
        || character.is_whitespace()
        || is_curly_quote(character)
        || is_invisible
        || character.is_control()
        || character == UNDECODABLE)
}
