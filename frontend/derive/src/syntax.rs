//! Shorthands for writing renamed syntax.

use std::cell::Cell;

use hsc_ast::{
    Binding, BindingKind, Clause, Expr, ExprKind, Ident, Literal, Local, Name, Pattern, PatternKind, Span,
    ustr,
};

use crate::known::{self, Known};
use crate::{Constructor, Field, Shape};

/// Gives every node one span, and every variable a new number.
pub struct Writer {
    span: Span,
    next_local: Cell<u32>,
}

impl Writer {
    pub fn new(span: Span, next_local: u32) -> Writer {
        Writer { span, next_local: Cell::new(next_local) }
    }

    pub fn next_local(&self) -> u32 {
        self.next_local.get()
    }

    pub fn fresh(&self, name: &str) -> Local {
        Local { id: self.next_local.replace(self.next_local.get() + 1), name: ustr(name) }
    }

    fn ident(&self, name: impl Into<Name>) -> Ident {
        Ident { name: name.into(), span: self.span }
    }

    pub fn expr(&self, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span }
    }

    pub fn var(&self, name: impl Into<Name>) -> Expr {
        let ident = self.ident(name);
        self.expr(if ident.name.is_constructor() { ExprKind::Con(ident) } else { ExprKind::Var(ident) })
    }

    pub fn known(&self, name: Known) -> Expr {
        self.var(name.global())
    }

    pub fn apply(&self, function: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let apply = |function, argument| self.expr(ExprKind::App(Box::new(function), Box::new(argument)));
        arguments.into_iter().fold(function, apply)
    }

    pub fn call(&self, function: Known, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.known(function), arguments)
    }

    pub fn construct(&self, constructor: &Constructor, fields: impl IntoIterator<Item = Expr>) -> Expr {
        self.apply(self.var(constructor.name), fields)
    }

    /// An `Int` that needs no class.
    pub fn int(&self, value: usize) -> Expr {
        self.call(known::INT, [self.expr(ExprKind::Literal(Literal::UnboxedInt(value as i64)))])
    }

    pub fn string(&self, text: &str) -> Expr {
        self.expr(ExprKind::Literal(Literal::String(text.chars().map(u32::from).collect())))
    }

    /// `"text" ++ rest`
    pub fn prepend(&self, text: &str, rest: Expr) -> Expr {
        self.call(known::APPEND, [self.string(text), rest])
    }

    pub fn tag_of(&self, value: Local) -> Expr {
        self.call(known::TAG_OF, [self.var(value)])
    }

    /// The variable, boxed if the field that it names is unlifted.
    pub fn boxed(&self, field: &Field, value: Local) -> Expr {
        match field.boxing() {
            Some((constructor, _)) => self.call(constructor, [self.var(value)]),
            None => self.var(value),
        }
    }

    pub fn tuple(&self, components: impl IntoIterator<Item = Expr>) -> Expr {
        self.expr(ExprKind::Tuple(components.into_iter().collect()))
    }

    pub fn lambda(&self, patterns: Vec<Pattern>, body: Expr) -> Expr {
        self.expr(ExprKind::Lambda(patterns, Box::new(body)))
    }

    /// `\x -> body x`
    pub fn function(&self, body: impl FnOnce(Expr) -> Expr) -> Expr {
        let parameter = self.fresh("x");
        self.lambda(vec![self.bind(parameter)], body(self.var(parameter)))
    }

    pub fn case(&self, scrutinee: Expr, alternatives: impl IntoIterator<Item = (Pattern, Expr)>) -> Expr {
        let clauses = alternatives.into_iter().map(|(pattern, body)| self.clause([pattern], body));
        self.expr(ExprKind::Case(Box::new(scrutinee), clauses.collect()))
    }

    pub fn pattern(&self, kind: PatternKind) -> Pattern {
        Pattern { kind, span: self.span }
    }

    pub fn bind(&self, variable: Local) -> Pattern {
        self.pattern(PatternKind::Var(self.ident(variable)))
    }

    pub fn wildcard(&self) -> Pattern {
        self.pattern(PatternKind::Wildcard)
    }

    pub fn known_pattern(&self, constructor: Known, fields: Vec<Pattern>) -> Pattern {
        self.pattern(PatternKind::Con(self.ident(constructor.global()), fields))
    }

    pub fn int_pattern(&self, value: usize) -> Pattern {
        let literal = self.pattern(PatternKind::Literal(Literal::UnboxedInt(value as i64)));
        self.known_pattern(known::INT, vec![literal])
    }

    pub fn tuple_pattern(&self, components: impl IntoIterator<Item = Pattern>) -> Pattern {
        self.pattern(PatternKind::Tuple(components.into_iter().collect()))
    }

    /// A pattern for the constructor, and the variables that it binds to the fields.
    pub fn unpack(&self, constructor: &Constructor, name: &str) -> (Pattern, Vec<Local>) {
        let variables: Vec<Local> = constructor.fields.iter().map(|_| self.fresh(name)).collect();
        let fields = variables.iter().map(|variable| self.bind(*variable)).collect();
        (self.pattern(PatternKind::Con(self.ident(constructor.name), fields)), variables)
    }

    pub fn clause(&self, patterns: impl IntoIterator<Item = Pattern>, body: Expr) -> Clause {
        Clause { patterns: patterns.into_iter().collect(), rhs: body.into(), span: self.span }
    }

    pub fn method(&self, name: Known, clauses: Vec<Clause>) -> Binding {
        let kind = BindingKind::Function(self.ident(name.global()), clauses);
        Binding { kind, span: self.span, uses: Vec::new() }
    }

    /// A clause whose patterns are all variables.
    pub fn plain_clause<const N: usize>(&self, body: impl FnOnce([Local; N]) -> Expr) -> Clause {
        let parameters = std::array::from_fn(|_| self.fresh("a"));
        self.clause(parameters.map(|parameter| self.bind(parameter)), body(parameters))
    }

    pub fn plain_method<const N: usize>(
        &self,
        name: Known,
        body: impl FnOnce([Local; N]) -> Expr,
    ) -> Binding {
        self.method(name, vec![self.plain_clause(body)])
    }
}

impl Field {
    /// See [`known::boxing`].
    pub(crate) fn boxing(&self) -> Option<(Known, &'static str)> {
        if let Shape::Unlifted(name) = &self.shape { known::boxing(name) } else { None }
    }
}
