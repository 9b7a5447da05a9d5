//! Expressions and statements. They include the forms of patterns, which `pattern` converts.

use chumsky::Parser;
use hsc_ast::*;

use super::binding::{bindings, guards, right_hand_side};
use super::combinator::*;
use super::layout::{Block, after_optional_semicolon, aligned, block};
use super::name::*;
use super::pattern::to_pattern;
use super::state::State;
use super::types::{atomic_type, signature_type};
use crate::lexer::{Kind, Token};

/// The keywords of the expressions that reach as far to the right as they can.
const BLOCK_STARTS: &[Kind] = &[Kind::Backslash, Kind::Let, Kind::If, Kind::Case, Kind::Do];

fn node(kind: Rule<ExprKind>) -> Rule<Expr> {
    kind.build(|kind, span, _| Expr { kind, span })
}

fn pattern_only(form: PatternOnly) -> ExprKind {
    ExprKind::PatternOnly(Box::new(form))
}

fn inner() -> Rule<Box<Expr>> {
    later(expression).map(Box::new).boxed()
}

/// `a + b :: t`
pub(super) fn expression() -> Rule<Expr> {
    later(operator_chain).then(after(Kind::DoubleColon, signature_type())).build(|(inner, ty), span, _| {
        match ty {
            Some(ty) => Expr { kind: ExprKind::Typed(Box::new(inner), Box::new(ty)), span },
            None => inner,
        }
    })
}

/// `- a + f b`, left flat until fixities are known.
pub(super) fn operator_chain() -> Rule<Expr> {
    let operand = when(starts(Kind::Minus), token(Kind::Minus)).then(later(application)).boxed();
    // An operator before `)` ends a left section.
    let is_link = |tokens: &[Token]| {
        operator_length(tokens).is_some_and(|length| kind_at(tokens, length) != Kind::CloseParen)
    };
    let links = many(when(is_link, operator().then(operand.clone()).boxed()));
    operand.then(links).build(|((minus, first), links), span, _| {
        if minus.is_none() && links.is_empty() {
            return first;
        }
        let negation = |minus: Option<Token>| minus.map(|minus| ChainItem::Negation(minus.span));
        let mut items = Vec::with_capacity(2 + 2 * links.len());
        items.extend(negation(minus));
        items.push(ChainItem::Operand(first));
        for (operator, (minus, operand)) in links {
            items.push(ChainItem::Operator(operator));
            items.extend(negation(minus));
            items.push(ChainItem::Operand(operand));
        }
        Expr { kind: ExprKind::Operators(items), span }
    })
}

enum Argument {
    Value(Expr),
    Type(Type),
}

/// `f x @t y`
fn application() -> Rule<Expr> {
    let block_argument = later(block_expression).build(|block, span, state| {
        if !state.extensions.has(Extension::BlockArguments) {
            let error = Extension::BlockArguments.required(span, "passing this block without parentheses");
            state.errors.push(error.hint("or put `$` before it, or check the indentation of its line"));
        }
        Argument::Value(block)
    });
    let type_argument = token(Kind::PrefixAt).ignore_then(later(atomic_type)).map(Argument::Type).boxed();
    let argument = by_kind(
        vec![(BLOCK_STARTS, block_argument), (&[Kind::PrefixAt], type_argument)],
        later(atom).map(Argument::Value).boxed(),
    );
    let is_argument = |tokens: &[Token]| {
        starts_atom(tokens) || tokens[0].kind == Kind::PrefixAt || BLOCK_STARTS.contains(&tokens[0].kind)
    };
    let head =
        by_kind(vec![(BLOCK_STARTS, later(block_expression)), (&[Kind::SccPragma], scc())], later(atom));
    let apply = |function: Expr, argument| {
        let (start, function) = (function.span, Box::new(function));
        match argument {
            Argument::Value(value) => {
                Expr { span: start.to(value.span), kind: ExprKind::App(function, Box::new(value)) }
            }
            Argument::Type(ty) => {
                Expr { span: start.to(ty.span), kind: ExprKind::TypeApp(function, Box::new(ty)) }
            }
        }
    };
    head.then(many(when(is_argument, argument)))
        .map(move |(head, arguments)| arguments.into_iter().fold(head, apply))
        .boxed()
}

fn scc() -> Rule<Expr> {
    let name = by_kind(vec![(&[Kind::Literal], string())], any_name().map(|name| name.name.text()).boxed());
    let pragma = between(Kind::SccPragma, name, Kind::ClosePragma);
    node(pragma.then(inner()).map(|(name, body)| ExprKind::Scc(name, body)).boxed())
}

fn block_expression() -> Rule<Expr> {
    let let_in = token(Kind::Let).ignore_then(later(bindings)).then_ignore(token(Kind::In)).then(inner());
    let case = between(Kind::Case, inner(), Kind::Of).then(later(alternatives));
    let cases: Vec<(&[Kind], _)> = vec![
        (&[Kind::Backslash], lambda()),
        (&[Kind::Let], let_in.map(|(bindings, body)| ExprKind::Let(Box::new(bindings), body)).boxed()),
        (&[Kind::If], conditional()),
        (&[Kind::Case], case.map(|(scrutinee, clauses)| ExprKind::Case(scrutinee, clauses)).boxed()),
    ];
    node(by_kind(cases, do_block()))
}

fn lambda() -> Rule<ExprKind> {
    let parameter = branch(starts_atom, later(atom), missing("a pattern"))
        .build(|atom, _, state| to_pattern(atom, state));
    let plain = parameter.clone().then(many(when(starts_atom, parameter))).then_ignore(token(Kind::Arrow));
    let plain = plain.then(inner()).map(|((first, mut patterns), body)| {
        patterns.insert(0, first);
        ExprKind::Lambda(patterns, body)
    });
    let with_cases = token(Kind::Case).then(later(alternatives)).build(|(keyword, clauses), _, state| {
        state.require(Extension::LambdaCase, keyword.span, "`\\case`");
        ExprKind::LambdaCase(clauses)
    });
    token(Kind::Backslash).ignore_then(by_kind(vec![(&[Kind::Case], with_cases)], plain.boxed())).boxed()
}

fn conditional() -> Rule<ExprKind> {
    let part = |keyword| after_optional_semicolon(keyword).ignore_then(inner());
    let plain = inner().then(part(Kind::Then)).then(part(Kind::Else));
    let plain = plain.map(|((condition, yes), no)| ExprKind::If(condition, yes, no)).boxed();
    let multi_way = aligned(guards(Kind::Arrow)).build(|guards, span, state| {
        state.require(Extension::MultiWayIf, span, "an `if` with guards");
        ExprKind::MultiIf(guards)
    });
    token(Kind::If).ignore_then(by_kind(vec![(&[Kind::Bar], multi_way)], plain)).boxed()
}

fn alternatives() -> Rule<Vec<Clause>> {
    let pattern = branch(starts_pattern, later(operator_chain), missing("a pattern"));
    let alternative = pattern.then(right_hand_side(Kind::Arrow)).build(|(pattern, rhs), span, state| {
        Clause { patterns: vec![to_pattern(pattern, state)], rhs, span }
    });
    block(Block::Plain, alternative).build(|clauses, span, state| {
        if clauses.is_empty() {
            state.require(Extension::EmptyCase, span, "a `case` without alternatives");
        }
        clauses
    })
}

fn do_block() -> Rule<ExprKind> {
    token(Kind::Do).then(block(Block::Do, later(statement))).build(|(keyword, mut statements), _, state| {
        let error = match statements.pop() {
            Some(Statement { kind: StatementKind::Expr(last), .. }) => {
                return ExprKind::Do(statements, Box::new(last));
            }
            Some(last) => {
                Diagnostic::error(last.span, "the last statement of a `do` block must be an expression")
                    .hint("if more statements follow, they must start in the same column as this one")
            }
            None => Diagnostic::error(keyword.span, "this `do` block is empty")
                .hint("its statements must be indented further than the line that holds the `do`"),
        };
        state.errors.push(error);
        ExprKind::Tuple(Vec::new())
    })
}

/// `p <- e`, `let bindings` or `e`
pub(super) fn statement() -> Rule<Statement> {
    let with_let = token(Kind::Let).ignore_then(later(bindings)).then(after(Kind::In, inner())).build(
        |(bindings, body), span, _| match body {
            Some(body) => StatementKind::Expr(Expr { kind: ExprKind::Let(Box::new(bindings), body), span }),
            None => StatementKind::Let(Box::new(bindings)),
        },
    );
    let other = later(expression).then(after(Kind::LeftArrow, later(expression))).build(
        |(left, source), _, state| match source {
            Some(source) => StatementKind::Bind(to_pattern(left, state), source),
            None => StatementKind::Expr(left),
        },
    );
    by_kind(vec![(&[Kind::Let], with_let)], other).build(|kind, span, _| Statement { kind, span })
}

pub(super) fn starts_pattern(tokens: &[Token]) -> bool {
    starts_atom(tokens) || tokens[0].kind == Kind::Minus
}

fn starts_atom(tokens: &[Token]) -> bool {
    use Kind::*;
    matches!(
        tokens[0].kind,
        VarId
            | ConId
            | Literal
            | OpenParen
            | OpenBracket
            | OpenUnboxed
            | Underscore
            | PrefixBang
            | PrefixTilde
            | Tilde
    )
}

/// An expression that needs no parentheses as an argument, with any record braces after it.
fn atom() -> Rule<Expr> {
    let variable = variable().then(after(Kind::At, later(atom))).map(|(name, inner)| match inner {
        Some(inner) => pattern_only(PatternOnly::As(name, inner)),
        None => ExprKind::Var(name),
    });
    let prefixed = |kind, form: fn(Expr) -> PatternOnly| {
        token(kind).ignore_then(later(atom)).map(move |inner| pattern_only(form(inner))).boxed()
    };
    let bang = prefixed(Kind::PrefixBang, PatternOnly::Bang).build(|bang, span, state| {
        state.loose_bangs.insert((span.file, span.start));
        bang
    });
    let unboxed = branch(
        starts_tuple_constructor,
        tuple_constructor(Kind::OpenUnboxed, Kind::CloseUnboxed).map(ExprKind::Con).boxed(),
        list(Kind::OpenUnboxed, later(component), Kind::CloseUnboxed).map(ExprKind::UnboxedTuple).boxed(),
    );
    let cases: Vec<(&[Kind], _)> = vec![
        (&[Kind::VarId], variable.boxed()),
        (&[Kind::ConId], constructor().map(ExprKind::Con).boxed()),
        (&[Kind::OpenParen], parenthesised_expression()),
        (&[Kind::Literal], literal("a literal", |literal| Some(ExprKind::Literal(literal.clone())))),
        (&[Kind::OpenBracket], bracketed()),
        (&[Kind::Underscore], token(Kind::Underscore).map(|_| pattern_only(PatternOnly::Wildcard)).boxed()),
        (&[Kind::PrefixBang], bang),
        (&[Kind::PrefixTilde], prefixed(Kind::PrefixTilde, PatternOnly::Lazy)),
        (&[Kind::Tilde], prefixed(Kind::Tilde, PatternOnly::Lazy)),
        (&[Kind::OpenUnboxed], unboxed),
    ];
    node(by_kind(cases, missing("an expression")))
        .then(many(when(starts(Kind::OpenBrace), record_braces())))
        .build(|(atom, braces), _, state| {
            braces.into_iter().fold(atom, |atom, braces| record(atom, braces, state))
        })
}

/// `{ a = 1, b, .. }`
fn record_braces() -> Rule<(Fields<Expr>, Span)> {
    let field = variable().then(after(Kind::Equals, later(component))).build(|(name, value), span, state| {
        let value = value.unwrap_or_else(|| {
            state.require(Extension::NamedFieldPuns, span, "a field without `=`");
            Expr { kind: ExprKind::Var(Ident { name: Name::unqualified(name.name.text()), span }), span }
        });
        Ok(Field { name, value })
    });
    let wildcard = token(Kind::DotDot).build(|_, span, state| {
        state.require(Extension::RecordWildCards, span, "`..` in a record");
        Err(span)
    });
    let entry = by_kind(vec![(&[Kind::DotDot], wildcard)], field);
    list(Kind::OpenBrace, entry, Kind::CloseBrace).build(|entries, span, state| {
        let mut record = Fields { fields: Vec::new(), wildcard: None };
        for entry in entries {
            if let Some(wildcard) = record.wildcard.take() {
                state.error(wildcard, "`..` must come after all the fields");
            }
            match entry {
                Ok(field) => record.fields.push(field),
                Err(wildcard) => record.wildcard = Some(wildcard),
            }
        }
        (record, span)
    })
}

fn record(subject: Expr, (record, braces): (Fields<Expr>, Span), state: &mut State) -> Expr {
    let span = subject.span.to(braces);
    if let ExprKind::Con(name) = subject.kind {
        return Expr { kind: ExprKind::Record(name, record), span };
    }
    if record.wildcard.is_some() || record.fields.is_empty() {
        state.error(braces, "a record update must name each field that it sets, and at least one");
    }
    Expr { kind: ExprKind::Update(Box::new(subject), record.fields), span }
}

/// An expression between brackets or commas, where a view pattern may stand.
fn component() -> Rule<Expr> {
    later(expression).then(after(Kind::Arrow, later(component))).build(|(left, pattern), span, _| {
        match pattern {
            Some(pattern) => Expr { kind: pattern_only(PatternOnly::View(left, pattern)), span },
            None => left,
        }
    })
}

fn operator_expression() -> Rule<Expr> {
    node(operator().map(name_expression).boxed())
}

fn name_expression(name: Ident) -> ExprKind {
    if name.name.is_constructor() { ExprKind::Con(name) } else { ExprKind::Var(name) }
}

/// `(e)`, `(+)`, `(+ e)`, `(e +)`, `(,)`, `(a, b)` or `(, b)`
fn parenthesised_expression() -> Rule<ExprKind> {
    let right_section = parenthesised(operator_expression().then(later(operator_chain)).boxed())
        .map(|(operator, operand)| ExprKind::RightSection(Box::new(operator), Box::new(operand)));
    let is_present = |tokens: &[Token]| !matches!(tokens[0].kind, Kind::Comma | Kind::CloseParen);
    let components = separated(Kind::Comma, when(is_present, later(component)));
    let last_operator = when(|tokens| operator_length(tokens).is_some(), operator_expression());
    let general = parenthesised(components.then(last_operator).boxed()).build(tuple_or_section);
    branch(
        |tokens| operator_length(&tokens[1..]) == Some(1) && kind_at(tokens, 2) == Kind::CloseParen,
        any_name().map(name_expression).boxed(),
        branch(
            |tokens| operator_length(&tokens[1..]).is_some() && tokens[1].kind != Kind::Minus,
            right_section.boxed(),
            branch(
                starts_tuple_constructor,
                tuple_constructor(Kind::OpenParen, Kind::CloseParen).map(ExprKind::Con).boxed(),
                general,
            ),
        ),
    )
}

fn tuple_or_section(
    (mut components, operator): (Vec<Option<Expr>>, Option<Expr>),
    span: Span,
    state: &mut State,
) -> ExprKind {
    if let [only] = &mut components[..] {
        return match (only.take(), operator) {
            (Some(operand), Some(operator)) => ExprKind::LeftSection(Box::new(operand), Box::new(operator)),
            (Some(inner), None) => pattern_only(PatternOnly::Parenthesised(inner)),
            (None, _) => ExprKind::Tuple(Vec::new()),
        };
    }
    if let Some(operator) = operator {
        state.error(operator.span, "this operator has no right operand; a section needs its own parentheses");
    }
    check_tuple_size(components.len(), span, state);
    if components.iter().all(Option::is_some) {
        return ExprKind::Tuple(components.into_iter().flatten().collect());
    }
    state.require(Extension::TupleSections, span, "a tuple with a missing component");
    ExprKind::TupleSection(components)
}

/// What follows the first elements between square brackets.
enum ListTail {
    Range(Option<Box<Expr>>),
    Qualifiers(Vec<Statement>),
}

/// `[a, b]`, `[a, b .. c]` or `[a | qualifiers]`
fn bracketed() -> Rule<ExprKind> {
    let is_open = |tokens: &[Token]| tokens[0].kind != Kind::CloseBracket;
    let range = token(Kind::DotDot).ignore_then(when(is_open, inner())).map(ListTail::Range).boxed();
    let branches = separated(Kind::Bar, separated(Kind::Comma, later(statement)));
    let qualifiers = token(Kind::Bar).ignore_then(branches).build(|mut branches, span, state| {
        if branches.len() > 1 {
            state
                .error(span, "a second `|` needs the ParallelListComp extension, which hsc does not support");
        }
        ListTail::Qualifiers(branches.swap_remove(0))
    });
    let tail = when(
        |tokens| matches!(tokens[0].kind, Kind::DotDot | Kind::Bar),
        by_kind(vec![(&[Kind::DotDot], range)], qualifiers),
    );
    let contents = when(is_open, separated(Kind::Comma, later(component)).then(tail).boxed());
    between(Kind::OpenBracket, contents, Kind::CloseBracket).build(|contents, span, state| {
        let (elements, tail) = contents.unwrap_or_default();
        let Some(tail) = tail else { return ExprKind::List(elements) };
        let mut elements = elements.into_iter().map(Box::new);
        match (elements.next(), elements.next(), elements.next(), tail) {
            (Some(from), then, None, ListTail::Range(to)) => return ExprKind::Range { from, then, to },
            (Some(element), None, _, ListTail::Qualifiers(qualifiers)) => {
                return ExprKind::Comprehension(element, qualifiers);
            }
            (.., ListTail::Range(_)) => state.error(span, "a range has at most two elements before its `..`"),
            _ => state.error(span, "a list comprehension has one expression before its `|`"),
        }
        ExprKind::List(Vec::new())
    })
}
