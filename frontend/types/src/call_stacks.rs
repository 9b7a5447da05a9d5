//! `HasCallStack`. Its dictionary is the stack itself: the one given, or an empty one, with the use pushed on it.

use hsc_ast::{Global, Literal, Name, known};

use crate::checker::Checker;
use crate::constraints::{Cause, Goal};
use crate::terms;
use crate::ty::Type;
use crate::typed::{Expr, NumberType};

impl Checker<'_> {
    pub fn is_call_stack(&self, predicate: &Type) -> bool {
        matches!(predicate, Type::Con(class, _) if *class == known::has_call_stack())
    }

    fn given_call_stack(&self) -> Option<Expr> {
        let given = self.givens.general().find(|given| self.is_call_stack(&given.predicate));
        given.map(|given| given.evidence.clone())
    }

    pub fn solve_call_stack(&self, goal: &Goal) -> Expr {
        let outer = self.given_call_stack().unwrap_or_else(|| terms::variable(known::empty_call_stack()));
        let (Cause::Use(callee), None) = (goal.origin.cause, &goal.parent) else { return outer };
        let span = goal.origin.span;
        let names = [callee.text(), self.output.name, span.file].map(|text| terms::string(&text));
        let place = [span.start.line, span.start.column, span.end.line, span.end.column]
            .map(|number| Expr::Literal(Literal::Integer(number.into()), NumberType::Int));
        terms::call(known::push_call(), names.into_iter().chain(place).chain([outer]).collect())
    }

    /// `error` and its like have no context, so that most calls pass nothing. Where there is a stack to pass, each
    /// stands for a twin that has.
    pub fn with_call_stack(&self, name: Name) -> Option<Global> {
        let twins = [
            (known::error(), known::error_with_stack()),
            (known::undefined(), known::undefined_with_stack()),
            (known::from_just(), known::from_just_with_stack()),
        ];
        let (_, twin) = twins.into_iter().find(|(plain, _)| name == (*plain).into())?;
        self.given_call_stack().map(|_| twin)
    }
}
