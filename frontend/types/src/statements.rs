//! Statements: `do` blocks, guards and the qualifiers of list comprehensions.

use hsc_ast::{self as ast, Span, StatementKind, known};

use crate::checker::{Checker, Sort};
use crate::constraints::{Cause, Reason};
use crate::expressions::Place;
use crate::terms;
use crate::ty::Type;
use crate::typed::{Expr, Group, Pattern, Statement, TypeId};

/// A checked statement of a `do` block, which waits for the rest of the block.
enum Step {
    Let(Vec<Group>),
    Then(Expr),
    /// The action, and the alternatives of its continuation but for the body of the first.
    Bind {
        action: Expr,
        pattern: Pattern,
        ty: TypeId,
        failure: Option<Expr>,
        span: Span,
    },
}

impl Checker<'_> {
    pub fn check_guard(&mut self, guard: &ast::Statement) -> Statement {
        match &guard.kind {
            StatementKind::Expr(test) => Statement::Test(self.check_condition(test)),
            StatementKind::Let(bindings) => Statement::Let(self.check_local_bindings(bindings)),
            StatementKind::Bind(pattern, value) => {
                let (checked, ty) = self.infer(value);
                let pattern = self.check_pattern(pattern, &ty, &Reason::Scrutinee(value.span));
                Statement::Bind(pattern, self.erase(&ty), checked)
            }
        }
    }

    pub fn check_comprehension(
        &mut self,
        body: &ast::Expr,
        qualifiers: &[ast::Statement],
        place: Place,
    ) -> Expr {
        let element = self.element(place);
        self.scoped(|this| {
            let qualifiers = qualifiers.iter().map(|qualifier| this.check_qualifier(qualifier)).collect();
            Expr::Comprehension(Box::new(this.check(body, &element, place.reason)), qualifiers)
        })
    }

    fn check_qualifier(&mut self, qualifier: &ast::Statement) -> Statement {
        let StatementKind::Bind(pattern, list) = &qualifier.kind else { return self.check_guard(qualifier) };
        let element = self.fresh(Sort::Lifted);
        let checked = self.check(list, &Type::list(element.clone()), &Reason::Generator);
        let pattern = self.check_pattern(pattern, &element, &Reason::Scrutinee(list.span));
        Statement::Bind(pattern, self.erase(&element), checked)
    }

    pub fn check_do(&mut self, statements: &[ast::Statement], last: &ast::Expr, place: Place) -> Expr {
        let monad = self.named_meta(Sort::Lifted, "m".into());
        // A block of nothing but `let`s needs no monad.
        let mut dictionary = terms::unit();
        if statements.iter().any(|statement| !matches!(statement.kind, StatementKind::Let(_))) {
            let result = self.fresh(Sort::Lifted);
            self.found(place, &monad.clone().apply(result));
            dictionary = self.want_class(known::monad(), &monad, Cause::Do.at(place.span));
        }
        self.scoped(|this| {
            let steps: Vec<Step> =
                statements.iter().map(|statement| this.check_step(statement, &monad)).collect();
            let last = this.check(last, place.expected, place.reason);
            steps.into_iter().rfold(last, |rest, step| sequence(step, rest, dictionary.clone()))
        })
    }

    fn check_step(&mut self, statement: &ast::Statement, monad: &Type) -> Step {
        let mut check_action = |action: &ast::Expr| {
            let result = self.fresh(Sort::Lifted);
            (self.check(action, &monad.clone().apply(result.clone()), &Reason::Statement), result)
        };
        match &statement.kind {
            StatementKind::Let(bindings) => Step::Let(self.check_local_bindings(bindings)),
            StatementKind::Expr(action) => Step::Then(check_action(action).0),
            StatementKind::Bind(written, value) => {
                let (action, result) = check_action(value);
                let (depth, level) = (self.scopes.len(), self.level);
                let pattern = self.check_pattern(written, &result, &Reason::Scrutinee(value.span));
                let failure = can_fail(&pattern).then(|| {
                    let predicate = Type::unary(known::monad_fail(), monad.clone());
                    let dictionary =
                        self.want_outside(depth, level, predicate, Cause::FailablePattern.at(written.span));
                    let message =
                        format!("Pattern match failure in do expression at {}", written.span.range());
                    terms::call(known::fail(), vec![dictionary, terms::string(&message)])
                });
                Step::Bind { action, pattern, ty: self.erase(&result), failure, span: statement.span }
            }
        }
    }
}

fn sequence(step: Step, rest: Expr, dictionary: Expr) -> Expr {
    match step {
        Step::Let(groups) => Expr::Let(groups, Box::new(rest)),
        Step::Then(action) => terms::call(known::then(), vec![dictionary, action, rest]),
        Step::Bind { action, pattern, ty, failure, span } => {
            let cases =
                [(pattern, rest)].into_iter().chain(failure.map(|failure| (Pattern::Wildcard, failure)));
            let continuation = Expr::Function(terms::alternatives(ty, cases.collect(), TypeId::LIFTED, span));
            terms::call(known::bind(), vec![dictionary, action, continuation])
        }
    }
}

fn can_fail(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Wildcard | Pattern::Var(_) | Pattern::Lazy(..) => false,
        Pattern::As(_, inner) | Pattern::Bang(inner) | Pattern::View(_, _, inner) => can_fail(inner),
        Pattern::Con(constructor, _) if constructor.data.constructors.len() > 1 => true,
        Pattern::Con(_, parts) | Pattern::UnboxedTuple(parts) => parts.iter().any(|(part, _)| can_fail(part)),
        Pattern::Literal(_) | Pattern::Overloaded(..) | Pattern::Synonym(..) => true,
    }
}
