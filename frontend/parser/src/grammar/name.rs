//! Names and operators.

use chumsky::Parser;
use hsc_ast::{Global, Ident, MAX_TUPLE_SIZE, Name, Span, Ustr, ustr};

use super::combinator::*;
use super::error::Expected;
use super::state::State;
use crate::lexer::{Kind, Token};

fn ident(what: &'static str, kinds: &'static [Kind]) -> Rule<Ident> {
    token_where(Expected::Phrase(what), |token| kinds.contains(&token.kind))
        .map(|token| token.ident())
        .boxed()
}

/// A word, or a symbol in parentheses.
fn prefix_name(what: &'static str, words: &'static [Kind], symbols: &'static [Kind]) -> Rule<Ident> {
    branch(
        |tokens| tokens[0].kind == Kind::OpenParen,
        parenthesised(ident(what, symbols)),
        ident(what, words),
    )
}

/// `x`, `M.x` or `(+)`
pub(super) fn variable() -> Rule<Ident> {
    prefix_name("a variable", &[Kind::VarId], &[Kind::VarSym, Kind::Minus])
}

/// `C`, `M.C` or `(:+)`
pub(super) fn constructor() -> Rule<Ident> {
    prefix_name("a constructor", &[Kind::ConId], &[Kind::ConSym])
}

/// A variable or a constructor.
pub(super) fn any_name() -> Rule<Ident> {
    prefix_name(
        "a name",
        &[Kind::VarId, Kind::ConId],
        &[Kind::VarSym, Kind::Minus, Kind::ConSym, Kind::Tilde],
    )
}

pub(super) fn type_variable() -> Rule<Ident> {
    ident("a type variable", &[Kind::VarId])
}

/// `+`, `:+` or `` `div` ``
pub(super) fn operator() -> Rule<Ident> {
    let quoted = between(Kind::Backquote, ident("a name", &[Kind::VarId, Kind::ConId]), Kind::Backquote);
    let symbol = ident("an operator", &[Kind::VarSym, Kind::ConSym, Kind::Minus, Kind::Tilde]);
    branch(|tokens| tokens[0].kind == Kind::Backquote, quoted, symbol)
}

/// How many tokens the expression operator at the front takes, if there is one.
pub(super) fn operator_length(tokens: &[Token]) -> Option<usize> {
    match tokens[0].kind {
        Kind::VarSym | Kind::ConSym | Kind::Minus => Some(1),
        Kind::Backquote => Some(3),
        _ => None,
    }
}

pub(super) fn module_name() -> Rule<(Ustr, Span)> {
    ident("a module name", &[Kind::ConId]).map(|ident| (ustr(&ident.name.to_string()), ident.span)).boxed()
}

/// `(,,)` or `(#,,#)`
pub(super) fn tuple_constructor(open: Kind, close: Kind) -> Rule<Ident> {
    let commas = many(when(starts(Kind::Comma), token(Kind::Comma)));
    between(open, commas, close).build(move |commas, span, state| {
        let size = commas.len() + 1;
        check_tuple_size(size, span, state);
        let name = if open == Kind::OpenParen { Global::tuple(size) } else { Global::unboxed_tuple(size) };
        Ident { name: Name::Global(name), span }
    })
}

pub(super) fn starts_tuple_constructor(tokens: &[Token]) -> bool {
    let commas = tokens[1..].iter().take_while(|token| token.kind == Kind::Comma).count();
    commas > 0 && matches!(kind_at(tokens, commas + 1), Kind::CloseParen | Kind::CloseUnboxed)
}

pub(super) fn check_tuple_size(size: usize, span: Span, state: &mut State) {
    if size > MAX_TUPLE_SIZE {
        state.error(span, format!("this tuple has {size} components, but {MAX_TUPLE_SIZE} is the most"));
    }
}
