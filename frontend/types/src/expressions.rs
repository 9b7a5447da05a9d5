//! Checking expressions against an expected type. Inferring is checking against a hole.

use hsc_ast::{self as ast, ExprKind, Global, Span, known};

use crate::checker::{Checker, Sort};
use crate::constraints::{Cause, Reason, Subject};
use crate::terms;
use crate::ty::{Type, tuple_name, unboxed_tuple_name};
use crate::typed::{Clause, Expr, Match, MatchContext, TypeId, Typed};

/// A place that has an expected type, for the message if it is wrong.
#[derive(Clone, Copy)]
pub struct Place<'p> {
    pub expected: &'p Type,
    pub reason: &'p Reason,
    pub subject: Subject,
    pub span: Span,
}

impl Checker<'_> {
    pub fn infer(&mut self, expr: &ast::Expr) -> (Expr, Type) {
        let hole = self.fresh(Sort::Hole);
        let expr = self.check(expr, &hole, &Reason::Unknown);
        self.close_hole(&hole);
        (expr, hole)
    }

    /// An argument or field, whose type may be polymorphic or unlifted.
    pub fn check_typed(&mut self, expr: &ast::Expr, ty: &Type, reason: &Reason) -> Typed {
        Typed { expr: self.check_polymorphic(expr, ty, reason), ty: self.erase(ty) }
    }

    pub fn check_condition(&mut self, expr: &ast::Expr) -> Expr {
        self.check(expr, &Type::constant(known::bool()), &Reason::Condition)
    }

    /// `expected` has no outermost `forall`.
    pub fn check(&mut self, expr: &ast::Expr, expected: &Type, reason: &Reason) -> Expr {
        Expr::At(expr.span, Box::new(self.check_bare(expr, expected, reason)))
    }

    fn check_bare(&mut self, expr: &ast::Expr, expected: &Type, reason: &Reason) -> Expr {
        let span = expr.span;
        self.walks.reach(span);
        let place = Place { expected, reason, subject: Subject::Expression, span };
        match &expr.kind {
            ExprKind::Var(_)
            | ExprKind::Con(_)
            | ExprKind::App(..)
            | ExprKind::TypeApp(..)
            | ExprKind::Infix(..)
            | ExprKind::LeftSection(..)
            | ExprKind::Typed(..) => self.check_application(expr, expected, reason),
            ExprKind::RightSection(operator, operand) => {
                let (section, ty) = self.check_right_section(operator, operand, span);
                self.found(place, &ty);
                section
            }
            ExprKind::Literal(literal) => self.check_literal(literal, place),
            ExprKind::Negate(operand) => {
                let dictionary = self.want_class(known::num(), expected, Cause::Negation.at(span));
                terms::call(known::negate(), vec![dictionary, self.check(operand, expected, reason)])
            }
            ExprKind::Lambda(patterns, body) => self.check_lambda(patterns, body, place),
            ExprKind::LambdaCase(clauses) => self.check_function(MatchContext::LambdaCase, 1, clauses, place),
            ExprKind::Let(bindings, body) => {
                let groups = self.check_local_bindings(bindings);
                Expr::Let(groups, Box::new(self.check(body, expected, reason)))
            }
            ExprKind::If(condition, yes, no) => {
                let condition = Box::new(self.check_condition(condition));
                let [yes, no] = [yes, no].map(|branch| Box::new(self.check(branch, expected, reason)));
                Expr::If(condition, yes, no, self.erase(expected))
            }
            ExprKind::MultiIf(bodies) => {
                let bodies = self.check_bodies(bodies, expected, reason);
                let clauses = vec![Clause { patterns: Vec::new(), bindings: Vec::new(), bodies, span }];
                let (context, result) = (MatchContext::MultiIf, self.erase(expected));
                Expr::Function(Box::new(Match {
                    context,
                    is_derived: false,
                    parameters: Vec::new(),
                    clauses,
                    result,
                    span,
                }))
            }
            ExprKind::Case(scrutinee, clauses) => self.check_case(scrutinee, clauses, place),
            ExprKind::Do(statements, last) => self.check_do(statements, last, place),
            ExprKind::Tuple(parts) => {
                let types = self.components(place, tuple_name(parts.len()), parts.len());
                terms::tuple(
                    parts.iter().zip(&types).map(|(part, ty)| self.check(part, ty, reason)).collect(),
                )
            }
            ExprKind::TupleSection(parts) => self.check_tuple_section(parts, place),
            ExprKind::UnboxedTuple(parts) => {
                let types = self.components(place, unboxed_tuple_name(), parts.len());
                Expr::UnboxedTuple(
                    parts.iter().zip(&types).map(|(part, ty)| self.check_typed(part, ty, reason)).collect(),
                )
            }
            ExprKind::List(elements) => {
                let element = self.element(place);
                Expr::List(elements.iter().map(|each| self.check(each, &element, reason)).collect())
            }
            ExprKind::Range { from, then, to } => {
                self.check_range(from, then.as_deref(), to.as_deref(), place)
            }
            ExprKind::Comprehension(body, qualifiers) => self.check_comprehension(body, qualifiers, place),
            ExprKind::Record(constructor, fields) => {
                self.check_construction(*constructor, &fields.fields, place)
            }
            ExprKind::Update(record, fields) => self.check_update(record, fields, place),
            ExprKind::Scc(name, body) => {
                Expr::Scc(*name, body.span, Box::new(self.check(body, expected, reason)))
            }
            ExprKind::Operators(_) | ExprKind::PatternOnly(_) => {
                unreachable!("the renamer removes this form")
            }
        }
    }

    /// States the type of what is at the place.
    pub fn found(&mut self, place: Place, ty: &Type) {
        self.expect(place.expected, ty, place.span, place.subject, place.reason);
    }

    /// States that what is at the place has a type made by `constructor`, and returns its arguments.
    pub fn components(&mut self, place: Place, constructor: Global, count: usize) -> Vec<Type> {
        if let Type::Con(name, arguments) = self.head(place.expected)
            && name == constructor
            && arguments.len() == count
        {
            return arguments.to_vec();
        }
        let sort = if constructor == unboxed_tuple_name() { Sort::AnyShape } else { Sort::Lifted };
        let arguments: Vec<Type> = (0..count).map(|_| self.fresh(sort)).collect();
        self.found(place, &Type::Con(constructor, arguments.as_slice().into()));
        arguments
    }

    /// States that a list is at the place, and returns the type of its elements.
    pub fn element(&mut self, place: Place) -> Type {
        self.components(place, known::list(), 1).remove(0)
    }

    fn check_range(
        &mut self,
        from: &ast::Expr,
        then: Option<&ast::Expr>,
        to: Option<&ast::Expr>,
        place: Place,
    ) -> Expr {
        let element = self.element(place);
        let method = match (then, to) {
            (None, None) => known::enum_from(),
            (Some(_), None) => known::enum_from_then(),
            (None, Some(_)) => known::enum_from_to(),
            (Some(_), Some(_)) => known::enum_from_then_to(),
        };
        let mut arguments = vec![self.want_class(known::enum_(), &element, Cause::Range.at(place.span))];
        let bounds = [Some(from), then, to].into_iter().flatten();
        arguments.extend(bounds.map(|bound| self.check(bound, &element, place.reason)));
        terms::call(method, arguments)
    }

    fn check_tuple_section(&mut self, parts: &[Option<ast::Expr>], place: Place) -> Expr {
        let types: Vec<Type> = parts.iter().map(|_| self.fresh(Sort::Lifted)).collect();
        let missing: Vec<Type> =
            parts.iter().zip(&types).filter(|(part, _)| part.is_none()).map(|(_, ty)| ty.clone()).collect();
        self.found(place, &Type::functions(&missing, Type::tuple(&types)));
        let (mut bindings, mut parameters, mut components) = (Vec::new(), Vec::new(), Vec::new());
        for (part, ty) in parts.iter().zip(&types) {
            components.push(if let Some(part) = part {
                let value = self.check_typed(part, ty, place.reason);
                self.share(value, &mut bindings, part.span).expr
            } else {
                let parameter = self.fresh_local("part");
                parameters.push(terms::bind(parameter, TypeId::LIFTED));
                terms::variable(parameter)
            });
        }
        let section = terms::lambda(parameters, terms::tuple(components), TypeId::LIFTED, place.span);
        bindings.into_iter().rfold(section, |body, binding| terms::let_in(vec![binding], false, body))
    }
}
