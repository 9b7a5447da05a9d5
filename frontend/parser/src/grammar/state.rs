//! What the parser keeps besides its position: the tokens' details, and the errors so far.

use chumsky::input::{Checkpoint, Cursor};
use chumsky::inspector::Inspector;
use hsc_ast::{Diagnostic, Extension, Extensions, Literal, Position, Span, Ustr};
use rustc_hash::FxHashSet;

use super::combinator::Tokens;
use super::error::{Expected, Failure};
use super::layout::Layout;
use crate::lexer::{Kind, Lexed, Token};

pub(super) struct State {
    pub path: Ustr,
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
    pub extensions: Extensions,
    pub errors: Vec<Diagnostic>,
    /// The furthest token that an alternative could not take.
    pub failure: Failure,
    /// How many recursive productions are under way.
    pub depth: usize,
    /// Where the bangs are that were read as part of a pattern, but have not ended up in one.
    pub loose_bangs: FxHashSet<(Ustr, Position)>,
}

impl State {
    pub fn new(path: Ustr, Lexed { tokens, literals }: Lexed, extensions: Extensions) -> State {
        State {
            path,
            tokens,
            literals,
            extensions,
            errors: Vec::new(),
            failure: Failure::default(),
            depth: 0,
            loose_bangs: FxHashSet::default(),
        }
    }

    /// The tokens from `index` on. There is always one: the end of the file repeats.
    pub fn from(&self, index: usize) -> &[Token] {
        &self.tokens[index.min(self.tokens.len() - 1)..]
    }

    /// The span of the tokens in `range`.
    pub fn span(&self, range: std::ops::Range<usize>) -> Span {
        self.from(range.start)[0].span.to(self.from(range.end.saturating_sub(1))[0].span)
    }

    /// Records an error after which parsing can go on.
    pub fn error(&mut self, span: Span, title: impl Into<String>) {
        self.errors.push(Diagnostic::error(span, title));
    }

    /// Records an error about `what` unless `extension` is on.
    pub fn require(&mut self, extension: Extension, span: Span, what: &str) {
        if !self.extensions.has(extension) {
            self.errors.push(extension.required(span, what));
        }
    }

    pub fn expect(&mut self, index: usize, layout: Layout, expected: Expected) {
        if index > self.failure.index {
            self.failure.index = index;
            self.failure.expected.clear();
        }
        if index == self.failure.index {
            self.failure.expected.push((expected, layout));
        }
    }

    /// Turns the furthest failure into an error, and forgets it.
    pub fn report_failure(&mut self) {
        let failure = std::mem::take(&mut self.failure);
        self.errors.push(failure.diagnostic(&self.tokens, self.extensions));
    }
}

/// Backtracking needs nothing undone: an error is only recorded once an alternative is chosen.
impl Inspector<'static, Tokens> for State {
    type Checkpoint = ();

    fn on_token(&mut self, _: &Kind) {}

    fn on_save<'parse>(&self, _: &Cursor<'static, 'parse, Tokens>) {}

    fn on_rewind<'parse>(&mut self, _: &Checkpoint<'static, 'parse, Tokens, ()>) {}
}
