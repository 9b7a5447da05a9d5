//! The wording of syntax errors.

use hsc_ast::{Diagnostic, Extension, Extensions};

use super::layout::Layout;
use crate::lexer::{Kind, Token};

const BRACKETS: &[(Kind, Kind)] = &[
    (Kind::OpenParen, Kind::CloseParen),
    (Kind::OpenBracket, Kind::CloseBracket),
    (Kind::OpenBrace, Kind::CloseBrace),
    (Kind::OpenUnboxed, Kind::CloseUnboxed),
    (Kind::If, Kind::Then),
    (Kind::If, Kind::Else),
    (Kind::Case, Kind::Of),
];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Expected {
    Token(Kind),
    Word(&'static str),
    /// With its article: "an expression".
    Phrase(&'static str),
    /// An item of a block was complete, and no other could start here.
    EndOfItem,
    LessNesting,
}

/// A token that could not be taken, and what was wanted instead under which layout.
#[derive(Default)]
pub(super) struct Failure {
    pub index: usize,
    pub expected: Vec<(Expected, Layout)>,
}

impl Failure {
    pub fn diagnostic(&self, tokens: &[Token], extensions: Extensions) -> Diagnostic {
        let (before, rest) = tokens.split_at(self.index.min(tokens.len() - 1));
        let found = rest[0];
        if self.expected.iter().any(|(expected, _)| *expected == Expected::LessNesting) {
            return Diagnostic::error(found.span, "this is nested too deeply to compile")
                .hint("give some of the inner parts names of their own");
        }
        let wanted = self.wanted();
        let is_cut_off = self.expected.last().is_some_and(|(_, layout)| !layout.admits(self.index, &found));
        let mut error = match (before.last(), &wanted) {
            (Some(last), Some(wanted)) if found.kind == Kind::End => {
                Diagnostic::error(last.span, format!("expected {wanted}, but the file ends here"))
            }
            (Some(last), Some(wanted)) if is_cut_off => {
                Diagnostic::error(last.span, format!("expected {wanted} after {}", describe(last)))
                    .label(found.span, "this line is not indented enough to continue it")
            }
            (_, Some(wanted)) => {
                Diagnostic::error(found.span, format!("expected {wanted}, but found {}", describe(&found)))
            }
            (_, None) => Diagnostic::error(found.span, format!("did not expect {} here", describe(&found))),
        };
        if let Some(opener) = self.unclosed(before) {
            error = error.label(opener.span, format!("to go with this {}", describe(opener)));
        }
        error.hints.extend(self.hint(before, rest, extensions));
        error
    }

    fn wanted(&self) -> Option<String> {
        let mut phrases = Vec::new();
        for (expected, _) in &self.expected {
            let phrase = match expected {
                Expected::Token(kind) => describe_kind(*kind),
                Expected::Word(word) => format!("`{word}`"),
                Expected::Phrase(phrase) => phrase.to_string(),
                Expected::EndOfItem | Expected::LessNesting => continue,
            };
            if !phrases.contains(&phrase) {
                phrases.push(phrase);
            }
        }
        let last = phrases.pop()?;
        Some(if phrases.is_empty() { last } else { format!("{} or {last}", phrases.join(", ")) })
    }

    fn expects(&self, kind: Kind) -> bool {
        self.expected.iter().any(|(expected, _)| *expected == Expected::Token(kind))
    }

    /// The opening token whose partner is expected.
    fn unclosed<'a>(&self, before: &'a [Token]) -> Option<&'a Token> {
        let &(open, close) = BRACKETS.iter().find(|(_, close)| self.expects(*close))?;
        let mut depth = 0;
        before.iter().rev().find(|token| {
            depth += i32::from(token.kind == close) - i32::from(token.kind == open);
            depth < 0
        })
    }

    fn hint(&self, before: &[Token], rest: &[Token], extensions: Extensions) -> Option<String> {
        let found = rest[0];
        let line = &before[before.iter().rposition(|token| token.starts_line).unwrap_or(0)..];
        let first = if found.starts_line { &found } else { line.first()? };
        let enable = |extension: Extension, what: &str| {
            (!extensions.has(extension))
                .then(|| format!("{what} needs `{{-# LANGUAGE {} #-}}`", extension.name()))
        };
        let mentions = |word| first.is(word) || line.iter().any(|token| token.is(word));
        let hint = match found.kind {
            _ if first.is("#") && first.column() == 1 => {
                return enable(Extension::Cpp, "a preprocessor directive");
            }
            _ if first.is("pattern") => return enable(Extension::PatternSynonyms, "a pattern synonym"),
            _ if first.is("foreign") => return enable(Extension::ForeignFunctionInterface, "`foreign`"),
            _ if found.is("via") => "this needs the DerivingVia extension, which hsc does not support",
            _ if mentions("mdo") || mentions("rec") && found.kind == Kind::LeftArrow => {
                "`mdo` and `rec` need the RecursiveDo extension, which hsc does not support; `mfix` does their work"
            }
            _ if first.is("//") || first.is("/*") => {
                "a comment starts with `--`, or stands between `{-` and `-}`"
            }
            _ if found.is(">") && found.column() == 1 => "a literate file's name must end in `.lhs`",
            _ if found.is("!") && extensions.has(Extension::BangPatterns) => {
                "logical negation is written `not`"
            }
            _ if found.is("!") => return enable(Extension::BangPatterns, "a bang pattern"),
            _ if line.windows(2).any(|pair| pair[0].kind == Kind::OpenParen && pair[1].is("#")) => {
                return enable(Extension::UnboxedTuples, "`(# ... #)`");
            }
            _ if is_template(before, rest) => {
                "splices and quotations need the TemplateHaskell extension, which hsc does not support"
            }
            _ if mentions("#") || found.is("#") => {
                return enable(Extension::MagicHash, "a name that ends in `#`")
                    .or_else(|| enable(Extension::UnboxedTuples, "`(# ... #)`"));
            }
            _ if self.expects(Kind::Else) => {
                "every `if` needs an `else`; in a `do` block, `when` does without"
            }
            Kind::LeftArrow => {
                "`<-` belongs in a `do` block; is a `do` missing, or is this line indented too far?"
            }
            Kind::Equals if self.expects(Kind::Arrow) => "write `->` here, not `=`",
            Kind::Arrow if self.expects(Kind::Equals) => "write `=` here, not `->`",
            Kind::Equals => {
                "a definition starts a line, level with its neighbours, and needs `let` in a `do` block; \
                 `==` compares"
            }
            Kind::In if found.starts_line => {
                "in a `do` block, `in` must be indented further than its `let`, or left out"
            }
            Kind::Module => "the `module` line comes first in a file, and only once",
            _ if found.starts_line && self.expected.iter().all(|(each, _)| *each == Expected::EndOfItem) => {
                "the items of a block must all start in the same column"
            }
            _ => return None,
        };
        Some(hint.into())
    }
}

/// Whether a failure between these tokens is at `$(`, `$name` or `[|`.
fn is_template(before: &[Token], rest: &[Token]) -> bool {
    let touches = |left: &Token, right: &Token| left.span.end == right.span.start;
    let opens_quotation = |last: &Token| last.kind == Kind::OpenBracket && touches(last, &rest[0]);
    match rest {
        [found, next, ..] if found.is("$") || found.is("$$") => touches(found, next),
        [found, ..] => {
            (found.kind == Kind::Bar || found.is("||")) && before.last().is_some_and(opens_quotation)
        }
        [] => false,
    }
}

fn describe(token: &Token) -> String {
    match token.kind {
        Kind::Literal | Kind::End => describe_kind(token.kind),
        Kind::InlinePragma
        | Kind::SccPragma
        | Kind::UnpackPragma
        | Kind::OverlapPragma
        | Kind::CompletePragma
        | Kind::MinimalPragma => {
            format!("the {} pragma", token.text)
        }
        _ => format!("`{}`", token.ident().name),
    }
}

fn describe_kind(kind: Kind) -> String {
    let phrase = match (kind, kind.spelling()) {
        (_, Some(spelling)) => return format!("`{spelling}`"),
        (Kind::VarId, _) => "a name",
        (Kind::ConId, _) => "a capitalised name",
        (Kind::Literal, _) => "a literal",
        (Kind::End, _) => "the end of the file",
        _ => "an operator",
    };
    phrase.into()
}
