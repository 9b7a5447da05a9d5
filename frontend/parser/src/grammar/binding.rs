//! Value declarations: equations, signatures, fixities, their pragmas, and pattern synonyms.

use chumsky::Parser;
use hsc_ast::*;
use num_traits::ToPrimitive;

use super::combinator::*;
use super::expression::{expression, operator_chain, starts_pattern, statement};
use super::layout::{Block, block};
use super::name::*;
use super::pattern::{to_function_head, to_pattern};
use super::state::State;
use super::types::signature_type;
use crate::lexer::{Kind, Token};

/// One item of a block of value declarations, before clauses are grouped.
pub(super) enum Value {
    /// A function here has a single clause.
    Binding(Box<Binding>),
    Signatures(Vec<Signature>),
    Fixities(Vec<Ident>, Fixity),
    Pragmas(Vec<Ident>, BindingPragma),
    /// Some other declaration, which only keeps the clauses around it apart.
    Other,
}

impl Value {
    fn binding(kind: BindingKind, span: Span) -> Value {
        Value::Binding(Box::new(Binding { kind, span, uses: Vec::new() }))
    }
}

/// The block after `let` or `where`.
pub(super) fn bindings() -> Rule<Bindings> {
    block(Block::Plain, later(value)).build(|values, _, state| group(values, state))
}

/// Sorts declarations by kind, and joins the adjacent clauses of each function.
pub(super) fn group(values: Vec<Value>, state: &mut State) -> Bindings {
    let mut result = Bindings::default();
    let mut follows_binding = false;
    for value in values {
        let is_binding = matches!(value, Value::Binding(_));
        match value {
            Value::Binding(mut binding) => {
                let previous = result.bindings.last_mut().filter(|_| follows_binding);
                if !previous.is_some_and(|previous| join(previous, &mut binding, state)) {
                    result.bindings.push(*binding);
                }
            }
            Value::Signatures(signatures) => result.signatures.extend(signatures),
            Value::Fixities(names, fixity) => {
                result.fixities.extend(names.into_iter().map(|name| (name, fixity)))
            }
            Value::Pragmas(names, pragma) => {
                result.pragmas.extend(names.into_iter().map(|name| (name, pragma)))
            }
            Value::Other => {}
        }
        follows_binding = is_binding;
    }
    result
}

/// Moves the clause of `next` to `previous` if it continues that function.
fn join(previous: &mut Binding, next: &mut Binding, state: &mut State) -> bool {
    let (BindingKind::Function(name, clauses), BindingKind::Function(next_name, more)) =
        (&mut previous.kind, &mut next.kind)
    else {
        return false;
    };
    let (arity, next_arity) = (clauses[0].patterns.len(), more[0].patterns.len());
    if name.name != next_name.name || arity + next_arity == 0 {
        return false;
    }
    if arity != next_arity {
        let title = format!("the equations of `{}` have different numbers of parameters", name.name);
        let error = Diagnostic::error(next.span, title).note(format!("this one has {next_arity}"));
        state.errors.push(error.label(clauses[0].span, format!("the first has {arity}")));
    }
    clauses.append(more);
    previous.span = previous.span.to(next.span);
    true
}

pub(super) fn value() -> Rule<Value> {
    let scc = variable().then(when(starts(Kind::Literal), string())).boxed();
    let scc = between(Kind::SccPragma, scc, Kind::ClosePragma).map(|(name, label)| {
        Value::Pragmas(vec![name], BindingPragma::Scc(label.unwrap_or(name.name.text())))
    });
    let cases: Vec<(&[Kind], _)> = vec![
        (&[Kind::Infix], fixity(Kind::Infix, Associativity::None)),
        (&[Kind::Infixl], fixity(Kind::Infixl, Associativity::Left)),
        (&[Kind::Infixr], fixity(Kind::Infixr, Associativity::Right)),
        (&[Kind::InlinePragma], inline_pragma()),
        (&[Kind::SccPragma], scc.boxed()),
    ];
    let is_signature = |tokens: &[Token]| match tokens[0].kind {
        Kind::VarId => matches!(kind_at(tokens, 1), Kind::Comma),
        _ => kind_at(tokens, 2) == Kind::CloseParen && kind_at(tokens, 3) == Kind::Comma,
    };
    let several_names = signatures(variable()).map(Value::Signatures).boxed();
    by_kind(
        cases,
        branch(starts_pattern, branch(is_signature, several_names, equation()), missing("a declaration")),
    )
}

/// `f, g :: t`
pub(super) fn signatures(name: Rule<Ident>) -> Rule<Vec<Signature>> {
    separated(Kind::Comma, name).then_ignore(token(Kind::DoubleColon)).then(signature_type()).build(
        |(names, ty), span, _| {
            names.into_iter().map(|name| Signature { name, ty: ty.clone(), span }).collect()
        },
    )
}

fn small_number() -> Rule<u8> {
    literal(
        "a small number",
        |literal| if let Literal::Integer(value) = literal { value.to_u8() } else { None },
    )
}

/// `infixl 6 +, -`
fn fixity(keyword: Kind, associativity: Associativity) -> Rule<Value> {
    let precedence = when(starts(Kind::Literal), small_number()).build(|precedence, span, state| {
        if precedence > Some(9) {
            state.error(span, "a precedence must be between 0 and 9");
        }
        precedence.unwrap_or(9)
    });
    token(keyword)
        .ignore_then(precedence)
        .then(separated(Kind::Comma, operator()))
        .map(move |(precedence, names)| Value::Fixities(names, Fixity { associativity, precedence }))
        .boxed()
}

/// `{-# INLINE [1] f #-}`
fn inline_pragma() -> Rule<Value> {
    let before =
        token(Kind::PrefixTilde).or(token(Kind::Tilde)).ignore_then(small_number()).map(Phase::Before);
    let phase = by_kind(vec![(&[Kind::Literal], small_number().map(Phase::From).boxed())], before.boxed());
    let phase = when(starts(Kind::OpenBracket), between(Kind::OpenBracket, phase, Kind::CloseBracket));
    let subject =
        when(starts(Kind::Pattern), token(Kind::Pattern)).ignore_then(separated(Kind::Comma, any_name()));
    let body = has_word("CONLIKE").ignore_then(phase).then(subject).boxed();
    let pragma =
        token(Kind::InlinePragma).rewind().then(between(Kind::InlinePragma, body, Kind::ClosePragma));
    pragma.build(|(keyword, (phase, names)), _, _| {
        let pragma = match keyword.text.as_str() {
            "INLINE" => BindingPragma::Inline(phase),
            "INLINABLE" | "INLINEABLE" => BindingPragma::Inlinable,
            _ => BindingPragma::NoInline(phase),
        };
        Value::Pragmas(names, pragma)
    })
}

/// `f x = e`, `(a, b) = e`, `x :: t = e` or `f :: t`, which all begin alike.
fn equation() -> Rule<Value> {
    let rhs = right_hand_side(Kind::Equals);
    let typed_rhs = when(|tokens| matches!(tokens[0].kind, Kind::Equals | Kind::Bar), rhs.clone());
    let typed = token(Kind::DoubleColon).ignore_then(signature_type().map(Some)).then(typed_rhs).boxed();
    let tail = by_kind(vec![(&[Kind::DoubleColon], typed)], rhs.map(|rhs| (None, Some(rhs))).boxed());
    later(operator_chain).then(tail).build(|(left, tail), span, state| match (tail, &left.kind) {
        ((Some(ty), None), ExprKind::Var(name)) => {
            Value::Signatures(vec![Signature { name: *name, ty, span }])
        }
        ((_, None), _) => {
            let error =
                Diagnostic::error(left.span, "a type signature must start with the name of a variable");
            let is_synonym = matches!(&left.kind, ExprKind::App(head, _)
                if matches!(head.kind, ExprKind::Var(word) if word.name.text() == "pattern"));
            state.errors.push(error.hint(
                if is_synonym && !state.extensions.has(Extension::PatternSynonyms) {
                    "a pattern synonym needs `{-# LANGUAGE PatternSynonyms #-}`"
                } else {
                    "variables start with a small letter, and parameters do not belong here"
                },
            ));
            Value::Other
        }
        ((Some(ty), Some(rhs)), _) => {
            let left = Expr {
                span: left.span.to(ty.body.span),
                kind: ExprKind::Typed(Box::new(left), Box::new(ty)),
            };
            Value::binding(BindingKind::Pattern(to_pattern(left, state), rhs), span)
        }
        ((None, Some(rhs)), _) => {
            let kind = match to_function_head(left, |name| !name.is_constructor(), state) {
                Ok((name, patterns)) => BindingKind::Function(name, vec![Clause { patterns, rhs, span }]),
                Err(left) => BindingKind::Pattern(to_pattern(*left, state), rhs),
            };
            Value::binding(kind, span)
        }
    })
}

/// `= e` or `| guard = e ...`, and a `where` block. The `separator` is `=` or `->`.
pub(super) fn right_hand_side(separator: Kind) -> Rule<Rhs> {
    let plain = token(separator)
        .ignore_then(later(expression))
        .map(|body| vec![Guarded { guards: Vec::new(), span: body.span, body }]);
    by_kind(vec![(&[Kind::Bar], guards(separator))], plain.boxed())
        .then(after(Kind::Where, later(bindings)))
        .map(|(bodies, bindings)| Rhs { bodies, bindings: bindings.unwrap_or_default() })
        .boxed()
}

/// `| a, p <- b = e`, any number of times.
pub(super) fn guards(separator: Kind) -> Rule<Vec<Guarded>> {
    let guarded = between(Kind::Bar, separated(Kind::Comma, later(statement)), separator)
        .then(later(expression))
        .build(|(guards, body), span, _| Guarded { guards, body, span });
    many(when(starts(Kind::Bar), guarded))
}

/// `pattern P :: t`, `pattern P x = p`, or `pattern P x <- p` with perhaps `where P x = e`.
pub(super) fn pattern_synonym() -> Rule<Value> {
    let clause =
        later(operator_chain).then(right_hand_side(Kind::Equals)).build(|(left, rhs), span, state| {
            synonym_head(left, state).map(|(name, patterns)| (name, Clause { patterns, rhs, span }))
        });
    let fields = list(Kind::OpenBrace, variable(), Kind::CloseBrace);
    let record = constructor().then(fields).build(|(name, fields), _, _| {
        let pattern = |field: Ident| Pattern { kind: PatternKind::Var(field), span: field.span };
        Some((name, fields.into_iter().map(pattern).collect(), true))
    });
    let positional = later(operator_chain)
        .build(|left, _, state| synonym_head(left, state).map(|(name, patterns)| (name, patterns, false)));
    let definition = branch(|tokens| kind_at(tokens, 1) == Kind::OpenBrace, record, positional)
        .then(token(Kind::Equals).or(token(Kind::LeftArrow)))
        .then(later(expression))
        .then(after(Kind::Where, block(Block::Plain, clause)))
        .build(|(((head, arrow), right), clauses), span, state| {
            let synonym = head.map(|head| synonym(head, arrow.kind == Kind::Equals, right, clauses, state));
            synonym.map_or(Value::Other, |synonym| {
                Value::binding(BindingKind::PatternSynonym(Box::new(synonym)), span)
            })
        });
    let is_signature = |tokens: &[Token]| {
        let length = if tokens[0].kind == Kind::OpenParen { 3 } else { 1 };
        matches!(kind_at(tokens, length), Kind::DoubleColon | Kind::Comma)
    };
    let signatures = signatures(constructor()).map(Value::Signatures).boxed();
    token(Kind::Pattern).ignore_then(branch(is_signature, signatures, definition)).boxed()
}

fn synonym_head(left: Expr, state: &mut State) -> Option<(Ident, Vec<Pattern>)> {
    let head = to_function_head(left, Name::is_constructor, state);
    head.map_err(|left| state.error(left.span, "expected the name of a pattern synonym, and its parameters"))
        .ok()
}

fn synonym(
    (name, patterns, is_record): (Ident, Vec<Pattern>, bool),
    is_bidirectional: bool,
    right: Expr,
    clauses: Option<Vec<Option<(Ident, Clause)>>>,
    state: &mut State,
) -> PatternSynonym {
    let mut parameters = Vec::new();
    for pattern in &patterns {
        match pattern.kind {
            PatternKind::Var(parameter) => parameters.push(parameter),
            _ => state.error(pattern.span, "a parameter of a pattern synonym must be a variable"),
        }
    }
    let mut builder = Vec::new();
    if is_bidirectional {
        builder.push(Clause { patterns, rhs: right.clone().into(), span: right.span });
    }
    for (defined, clause) in clauses.into_iter().flatten().flatten() {
        if is_bidirectional {
            state.error(clause.span, "only a pattern synonym defined with `<-` has a `where` block");
        } else if defined.name != name.name {
            state.error(defined.span, format!("this `where` block can only define `{}`", name.name));
        } else if builder.first().is_some_and(|first: &Clause| first.patterns.len() != clause.patterns.len())
        {
            state.error(
                clause.span,
                format!("the equations of `{}` have different numbers of parameters", name.name),
            );
        }
        builder.push(clause);
    }
    let builder = (!builder.is_empty()).then_some(builder);
    PatternSynonym { name, parameters, is_record, pattern: to_pattern(right, state), builder }
}
