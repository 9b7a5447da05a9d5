//! Core's arguments are atoms, so an expression is preceded by the steps that name its parts.

use hsc_core::{Binding, Expr, Var};

enum Step {
    Let(Binding),
    LetRec(Vec<Binding>),
    Evaluate(Vec<Var>, Expr),
}

/// Bindings in the order in which they come into scope.
#[derive(Default)]
pub struct Block {
    steps: Vec<Step>,
}

impl Block {
    pub fn bind(&mut self, binding: Binding) {
        self.steps.push(Step::Let(binding));
    }

    pub fn bind_recursively(&mut self, bindings: Vec<Binding>) {
        self.steps.push(Step::LetRec(bindings));
    }

    pub fn evaluate(&mut self, results: Vec<Var>, expr: Expr) {
        self.steps.push(Step::Evaluate(results, expr));
    }

    pub fn finish(self, body: Expr) -> Expr {
        self.steps.into_iter().rfold(body, |body, step| match step {
            Step::Let(binding) => Expr::Let(Box::new(binding), Box::new(body)),
            Step::LetRec(bindings) => Expr::LetRec(bindings, Box::new(body)),
            Step::Evaluate(results, expr) => evaluate_then(results, expr, body),
        })
    }
}

/// `case expr of results -> body`, as one case if the body starts by examining the result.
/// Nothing that the desugarer writes mentions the binder of a case on a variable.
fn evaluate_then(results: Vec<Var>, expr: Expr, body: Expr) -> Expr {
    match (&results[..], body) {
        (&[result], Expr::Case(case))
            if case.scrutinee == Expr::Atom(result.into()) && !case.alternatives.is_empty() =>
        {
            Expr::case(expr, results, case.alternatives, case.default)
        }
        (_, body) => Expr::bind_strictly(results, expr, body),
    }
}
