//! The grammar (Report §10.5), one function for each production.
//!
//! The next token or two decide between alternatives, and a choice once made stands. So parsing takes
//! linear time and a syntax error is found where it is. Patterns, which cannot be told from
//! expressions that early, are read as expressions and converted.

mod binding;
mod combinator;
mod data;
mod declaration;
mod error;
mod expression;
mod layout;
mod module;
mod name;
mod pattern;
mod state;
mod types;

use chumsky::Parser;
use chumsky::input::Stream;
use hsc_ast::{Diagnostic, Extensions, Module, Ustr};

use crate::lexer::{Extent, Kind, Lexed, Token};
use state::State;

/// After this many syntax errors the rest are more likely echoes than news.
pub(crate) const MAX_ERRORS: usize = 10;

/// Every phase recurses on a declaration's tree, which can be as deep as the declaration is long.
const MAX_DECLARATION_TOKENS: usize = 1_000_000;

fn check_lengths(tokens: &[Token]) -> Result<(), Vec<Diagnostic>> {
    let mut declarations = tokens.chunk_by(|_, next| !(next.starts_line && next.column() == 1));
    let Some(long) = declarations.find(|tokens| tokens.len() > MAX_DECLARATION_TOKENS) else { return Ok(()) };
    let error = Diagnostic::error(long[0].span, "this declaration is too long to compile")
        .note("it has more than a million words and symbols");
    Err(vec![error.hint("split it, or keep the data in a string or a file")])
}

pub(crate) fn parse(
    path: Ustr,
    lexed: Lexed,
    extensions: Extensions,
    extent: Extent,
) -> Result<Module, Vec<Diagnostic>> {
    check_lengths(&lexed.tokens)?;
    let mut state = State::new(path, lexed, extensions);
    let mut module = run(extent, &mut state);
    // Haskell 2010 allows `a !i` and `(!i)`, which look like bang patterns until they stay expressions.
    if state.errors.is_empty() && !state.loose_bangs.is_empty() {
        for token in state.tokens.iter_mut().filter(|token| token.kind == Kind::PrefixBang) {
            if state.loose_bangs.contains(&(token.span.file, token.span.start)) {
                token.kind = Kind::VarSym;
            }
        }
        state.failure = Default::default();
        module = run(extent, &mut state);
    }
    let mut errors = state.errors;
    errors.sort_by_key(Diagnostic::span);
    errors.dedup();
    module.filter(|_| errors.is_empty()).ok_or(errors)
}

fn run(extent: Extent, state: &mut State) -> Option<Module> {
    let kinds: Vec<_> = state.tokens.iter().map(|token| token.kind).collect();
    let parser = match extent {
        Extent::Header => combinator::later(module::header),
        Extent::Module => combinator::later(module::module),
    };
    let module = parser.lazy().parse_with_state(Stream::from_iter(kinds), state).into_output();
    if module.is_none() {
        state.report_failure();
    }
    module
}
