//! The parser type, and the few combinators that the productions add to chumsky's.

use std::any::{Any, TypeId};
use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};

use chumsky::input::{InputRef, Stream};
use chumsky::prelude::*;
use hsc_ast::{Literal, Span};
use rustc_hash::FxHashMap;

use super::error::Expected;
use super::layout::Layout;
use super::state::State;
use crate::lexer::{Kind, Token};

/// How deep productions may nest: enough for 10,000 brackets, which take about 100 MB of stack.
const MAX_DEPTH: usize = 60_000;

/// Chumsky walks the kinds; the rest of each token is in the `State`, at the same index.
pub(super) type Tokens = Stream<std::vec::IntoIter<Kind>>;
/// The `State` records what went wrong, so that chumsky's errors cost nothing.
pub(super) type Extra = extra::Full<EmptyErr, State, Layout>;
pub(super) type Input<'parse> = InputRef<'static, 'parse, Tokens, Extra>;
/// Every production is boxed, which keeps Rust's types, and so its build time, small.
pub(super) type Rule<T> = Boxed<'static, 'static, Tokens, T, Extra>;
/// A test of the coming tokens, of which there is at least one.
pub(super) type Lookahead = fn(&[Token]) -> bool;

pub(super) trait Build<T>: Parser<'static, Tokens, T, Extra> + Sized + 'static {
    /// Makes a node from what was parsed and its span.
    fn build<U>(self, make: impl Fn(T, Span, &mut State) -> U + 'static) -> Rule<U>
    where
        T: 'static,
        U: 'static,
    {
        custom(move |input: &mut Input<'_>| {
            let start = position(input);
            let value = input.parse(&self)?;
            let end = position(input);
            let state = input.state();
            Ok(make(value, state.span(start..end), state))
        })
        .boxed()
    }
}

impl<T, P: Parser<'static, Tokens, T, Extra> + 'static> Build<T> for P {}

pub(super) fn position(input: &Input<'_>) -> usize {
    *input.cursor().inner()
}

/// The next token, whether or not layout lets the current item have it.
pub(super) fn next_token(input: &mut Input<'_>) -> Token {
    let index = position(input);
    input.state().from(index)[0]
}

/// The coming tokens, unless layout ends the current item here.
fn visible<'a>(input: &'a mut Input<'_>) -> Option<&'a [Token]> {
    let (index, layout) = (position(input), *input.ctx());
    Some(input.state().from(index)).filter(|tokens| layout.admits(index, &tokens[0]))
}

pub(super) fn fail(input: &mut Input<'_>, expected: Expected) -> EmptyErr {
    let (index, layout) = (position(input), *input.ctx());
    input.state().expect(index, layout, expected);
    EmptyErr::default()
}

/// A production that is built on first use, once for each thread. Recursion goes through here.
pub(super) fn later<T: 'static, F: Fn() -> Rule<T> + 'static>(production: F) -> Rule<T> {
    thread_local!(static RULES: RefCell<FxHashMap<TypeId, Rc<dyn Any>>> = RefCell::default());

    fn share<T: 'static>(key: TypeId, production: &dyn Fn() -> Rule<T>) -> Weak<Rule<T>> {
        let known = RULES.with_borrow(|rules| rules.get(&key).cloned());
        let rule = known.and_then(|rule| rule.downcast().ok()).unwrap_or_else(|| Rc::new(production()));
        RULES.with_borrow_mut(|rules| rules.insert(key, rule.clone()));
        Rc::downgrade(&rule)
    }

    let rule = OnceCell::new();
    custom(move |input: &mut Input<'_>| {
        let rule = rule.get_or_init(|| share(TypeId::of::<F>(), &production)).upgrade();
        if input.state().depth == MAX_DEPTH {
            return Err(fail(input, Expected::LessNesting));
        }
        input.state().depth += 1;
        let result = input.parse(&*rule.expect("the thread's table keeps every rule alive"));
        input.state().depth -= 1;
        result
    })
    .boxed()
}

/// One token that passes `test`.
pub(super) fn token_where(expected: Expected, test: impl Fn(&Token) -> bool + 'static) -> Rule<Token> {
    custom(move |input: &mut Input<'_>| match visible(input) {
        Some(&[token, ..]) if test(&token) => {
            input.skip();
            Ok(token)
        }
        _ => Err(fail(input, expected)),
    })
    .boxed()
}

pub(super) fn token(kind: Kind) -> Rule<Token> {
    token_where(Expected::Token(kind), move |token| token.kind == kind)
}

/// A name or symbol that is special only here, such as `hiding`.
pub(super) fn word(word: &'static str) -> Rule<Token> {
    token_where(Expected::Word(word), move |token| token.is(word))
}

/// A literal that `read` accepts.
pub(super) fn literal<T: 'static>(what: &'static str, read: fn(&Literal) -> Option<T>) -> Rule<T> {
    custom(move |input: &mut Input<'_>| {
        let token = visible(input).map(|tokens| tokens[0]).filter(|token| token.kind == Kind::Literal);
        let value = token.and_then(|token| read(&input.state().literals[token.literal as usize]));
        let value = value.ok_or_else(|| fail(input, Expected::Phrase(what)))?;
        input.skip();
        Ok(value)
    })
    .boxed()
}

pub(super) fn string() -> Rule<hsc_ast::Ustr> {
    literal("a string", |literal| match literal {
        Literal::String(codes) => {
            Some(codes.iter().filter_map(|code| char::from_u32(*code)).collect::<String>().into())
        }
        _ => None,
    })
}

/// The rule listed for the next token's kind, or else `otherwise`.
pub(super) fn by_kind<T: 'static>(cases: Vec<(&'static [Kind], Rule<T>)>, otherwise: Rule<T>) -> Rule<T> {
    custom(move |input: &mut Input<'_>| {
        let kind = visible(input).map_or(Kind::End, |tokens| tokens[0].kind);
        let case = cases.iter().find(|(kinds, _)| kinds.contains(&kind));
        input.parse(case.map_or(&otherwise, |(_, rule)| rule))
    })
    .boxed()
}

/// Fails, for want of `what`.
pub(super) fn missing<T: 'static>(what: &'static str) -> Rule<T> {
    custom(move |input: &mut Input<'_>| Err(fail(input, Expected::Phrase(what)))).boxed()
}

/// `yes` if the coming tokens pass `test`, or else `no`.
pub(super) fn branch<T: 'static>(test: Lookahead, yes: Rule<T>, no: Rule<T>) -> Rule<T> {
    custom(move |input: &mut Input<'_>| {
        let rule = if visible(input).is_some_and(test) { &yes } else { &no };
        input.parse(rule)
    })
    .boxed()
}

/// `rule` if the coming tokens pass `test`. Unlike with `or_not`, it must then succeed.
pub(super) fn when<T: 'static>(test: impl Fn(&[Token]) -> bool + 'static, rule: Rule<T>) -> Rule<Option<T>> {
    guarded(Box::new(test), rule)
}

type Test = Box<dyn Fn(&[Token]) -> bool>;

fn guarded<T: 'static>(test: Test, rule: Rule<T>) -> Rule<Option<T>> {
    custom(move |input: &mut Input<'_>| {
        visible(input).is_some_and(&test).then(|| input.parse(&rule)).transpose()
    })
    .boxed()
}

/// An optional part that a token of this kind introduces.
pub(super) fn after<T: 'static>(kind: Kind, rule: Rule<T>) -> Rule<Option<T>> {
    when(starts(kind), token(kind).ignore_then(rule).boxed())
}

/// Takes `word` if it comes next, and says whether it did.
pub(super) fn has_word(text: &'static str) -> Rule<bool> {
    when(move |tokens| tokens[0].is(text), word(text)).map(|token| token.is_some()).boxed()
}

pub(super) fn starts(kind: Kind) -> impl Fn(&[Token]) -> bool {
    move |tokens| tokens[0].kind == kind
}

/// The kind of the token `distance` places after the next.
pub(super) fn kind_at(tokens: &[Token], distance: usize) -> Kind {
    tokens.get(distance).map_or(Kind::End, |token| token.kind)
}

/// Repeats an optional part until it is absent.
pub(super) fn many<T: 'static>(part: Rule<Option<T>>) -> Rule<Vec<T>> {
    custom(move |input: &mut Input<'_>| std::iter::from_fn(|| input.parse(&part).transpose()).collect())
        .boxed()
}

/// One or more, with a `separator` between them.
pub(super) fn separated<T: 'static>(separator: Kind, item: Rule<T>) -> Rule<Vec<T>> {
    custom(move |input: &mut Input<'_>| {
        let mut items = vec![input.parse(&item)?];
        while visible(input).is_some_and(starts(separator)) {
            input.skip();
            items.push(input.parse(&item)?);
        }
        Ok(items)
    })
    .boxed()
}

pub(super) fn between<T: 'static>(open: Kind, rule: Rule<T>, close: Kind) -> Rule<T> {
    let inside = rule.then_ignore(token(close));
    // Layout is off inside braces and pragmas, but not inside other brackets.
    match close {
        Kind::CloseBrace | Kind::ClosePragma => {
            token(open).ignore_then(inside.with_ctx(Layout::default())).boxed()
        }
        _ => token(open).ignore_then(inside).boxed(),
    }
}

pub(super) fn parenthesised<T: 'static>(rule: Rule<T>) -> Rule<T> {
    between(Kind::OpenParen, rule, Kind::CloseParen)
}

/// Any number of items with commas between them, in brackets.
pub(super) fn list<T: 'static>(open: Kind, item: Rule<T>, close: Kind) -> Rule<Vec<T>> {
    let items = when(move |tokens| tokens[0].kind != close, separated(Kind::Comma, item));
    between(open, items.map(Option::unwrap_or_default).boxed(), close)
}
