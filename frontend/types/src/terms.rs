//! Shorthands for building elaborated code.

use hsc_ast::{Global, Literal, Local, Name, Span};

use crate::checker::Checker;
use crate::environment::{list_data, tuple_data};
use crate::typed::{
    Binder, Binding, Clause, Expr, Group, Guarded, Match, MatchContext, NumberType, Pattern, TypeId, Typed,
    ValueBinding,
};

pub fn variable(name: impl Into<Name>) -> Expr {
    Expr::Var(name.into(), Span::default())
}

pub fn string(text: &str) -> Expr {
    Expr::Literal(Literal::String(text.chars().map(u32::from).collect()), NumberType::None)
}

pub fn lifted(expr: Expr) -> Typed {
    Typed { expr, ty: TypeId::LIFTED }
}

pub fn apply_typed(function: Expr, arguments: Vec<Typed>, result: TypeId) -> Expr {
    if arguments.is_empty() { function } else { Expr::App(Box::new(function), arguments, result) }
}

/// An application in which all is lifted.
pub fn apply(function: Expr, arguments: Vec<Expr>) -> Expr {
    apply_typed(function, arguments.into_iter().map(lifted).collect(), TypeId::LIFTED)
}

pub fn call(function: Global, arguments: Vec<Expr>) -> Expr {
    apply(variable(function), arguments)
}

/// A tuple of one component is that component.
pub fn tuple(mut components: Vec<Expr>) -> Expr {
    match components.len() {
        1 => components.remove(0),
        size => apply(Expr::Con(tuple_data(size).reference(0)), components),
    }
}

pub fn unit() -> Expr {
    tuple(Vec::new())
}

pub fn dictionary_lambda(dictionaries: Vec<Local>, body: Expr) -> Expr {
    if dictionaries.is_empty() { body } else { Expr::DictionaryLambda(dictionaries, Box::new(body)) }
}

pub fn binder(name: impl Into<Name>, ty: TypeId) -> Binder {
    Binder { name: name.into(), ty, span: Span::default() }
}

pub fn bind(name: Local, ty: TypeId) -> (Pattern, TypeId) {
    (Pattern::Var(binder(name, ty)), ty)
}

pub fn tuple_pattern(mut components: Vec<(Pattern, TypeId)>) -> Pattern {
    match components.len() {
        1 => components.remove(0).0,
        size => Pattern::Con(tuple_data(size).reference(0), components),
    }
}

pub fn cons_pattern(first: (Pattern, TypeId), rest: Pattern) -> Pattern {
    Pattern::Con(list_data().reference(1), vec![first, (rest, TypeId::LIFTED)])
}

/// Matches the element that `matcher` returns in a list, and fails if it returns none.
pub fn partial_view(matcher: Expr, pattern: Pattern) -> Pattern {
    let found = cons_pattern((pattern, TypeId::LIFTED), Pattern::Wildcard);
    Pattern::View(Box::new(matcher), TypeId::LIFTED, Box::new(found))
}

pub fn clause(patterns: Vec<Pattern>, body: Expr, span: Span) -> Clause {
    Clause { patterns, bindings: Vec::new(), bodies: vec![Guarded { guards: Vec::new(), body, span }], span }
}

/// A match of one value: each pattern with its result.
pub fn alternatives(
    parameter: TypeId,
    cases: Vec<(Pattern, Expr)>,
    result: TypeId,
    span: Span,
) -> Box<Match> {
    let clauses = cases.into_iter().map(|(pattern, body)| clause(vec![pattern], body, span)).collect();
    Box::new(Match {
        context: MatchContext::Generated,
        is_derived: false,
        parameters: vec![parameter],
        clauses,
        result,
        span,
    })
}

pub fn lambda(parameters: Vec<(Pattern, TypeId)>, body: Expr, result: TypeId, span: Span) -> Expr {
    let (patterns, parameters) = parameters.into_iter().unzip();
    let clauses = vec![clause(patterns, body, span)];
    Expr::Function(Box::new(Match {
        context: MatchContext::Generated,
        is_derived: false,
        parameters,
        clauses,
        result,
        span,
    }))
}

/// A binding that the programmer did not write.
pub fn definition(binder: Binder, value: Expr, span: Span) -> Binding {
    Binding::Value(ValueBinding { binder, value, pragmas: Vec::new(), source_name: None, span })
}

pub fn let_in(bindings: Vec<Binding>, recursive: bool, body: Expr) -> Expr {
    if bindings.is_empty() { body } else { Expr::Let(vec![Group { recursive, bindings }], Box::new(body)) }
}

impl Checker<'_> {
    /// Selects one component of a tuple.
    pub fn component(&self, tuple: Expr, index: usize, size: usize) -> Expr {
        let chosen = self.fresh_local("part");
        let mut parts = vec![(Pattern::Wildcard, TypeId::LIFTED); size];
        parts[index] = bind(chosen, TypeId::LIFTED);
        let cases = vec![(tuple_pattern(parts), variable(chosen))];
        Expr::Case(Box::new(tuple), alternatives(TypeId::LIFTED, cases, TypeId::LIFTED, Span::default()))
    }

    /// An atom for `value`, to use under a lambda or more than once. Adds its binding if it needs one.
    pub fn share(&self, value: Typed, bindings: &mut Vec<Binding>, span: Span) -> Typed {
        if matches!(value.expr.bare(), Expr::Var(..) | Expr::Con(_)) {
            return value;
        }
        let name = self.fresh_local("shared");
        bindings.push(definition(binder(name, value.ty), value.expr, span));
        Typed { expr: variable(name), ty: value.ty }
    }

    /// Adds a generated top-level binding.
    pub fn define(&mut self, name: Global, value: Expr, span: Span) {
        self.output.bindings.push(definition(Binder { span, ..binder(name, TypeId::LIFTED) }, value, span));
    }
}
