//! Functions, lambdas and `case`: clauses of patterns and guarded bodies.

use hsc_ast::{self as ast, Local, Span};

use crate::checker::{Checker, Sort};
use crate::constraints::{Reason, Site, Subject};
use crate::expressions::Place;
use crate::terms;
use crate::ty::Type;
use crate::typed::{Clause, Expr, Guarded, Match, MatchContext, Pattern, TypeId};

enum Parameter {
    Value(Type),
    /// A context to the right of an arrow: `Int -> forall a. Show a => a -> String`.
    Dictionary(Local),
}

impl Checker<'_> {
    /// Splits the expected type into the parameters of a function of `arity` patterns, and its result.
    fn parameters(&mut self, arity: usize, place: Place) -> (Vec<Parameter>, Type) {
        let (mut parameters, mut ty) = (Vec::new(), place.expected.clone());
        let site = if let Reason::Site(Site::Signature(_, span)) = place.reason { *span } else { place.span };
        for taken in 0..arity {
            let Some((parameter, result)) = self.head(&ty).as_function().map(|(a, b)| (a.clone(), b.clone()))
            else {
                let rest: Vec<Type> = (taken..arity).map(|_| self.fresh(Sort::Hole)).collect();
                let result = self.fresh(Sort::Hole);
                let function = Type::functions(&rest, result.clone());
                let before: Vec<Type> = parameters.iter().filter_map(value_type).cloned().collect();
                let [expected, found] = [ty, function].map(|rest| Type::functions(&before, rest));
                self.expect(&expected, &found, place.span, Subject::Function(arity), place.reason);
                parameters.extend(rest.into_iter().map(Parameter::Value));
                return (parameters, result);
            };
            let (dictionaries, result) = self.skolemise(&result, Site::Argument(site));
            parameters.push(Parameter::Value(parameter));
            parameters.extend(dictionaries.into_iter().map(Parameter::Dictionary));
            ty = result;
        }
        (parameters, ty)
    }

    fn check_parameters(
        &mut self,
        patterns: &[ast::Pattern],
        parameters: &[Parameter],
        reason: &Reason,
    ) -> Vec<Pattern> {
        let mut patterns = patterns.iter();
        let check = |parameter: &Parameter| match parameter {
            Parameter::Dictionary(name) => Some(terms::bind(*name, TypeId::LIFTED).0),
            Parameter::Value(ty) => patterns.next().map(|pattern| self.check_pattern(pattern, ty, reason)),
        };
        parameters.iter().filter_map(check).collect()
    }

    fn finish_match(
        &mut self,
        context: MatchContext,
        signature: (&[Parameter], &Type),
        clauses: Vec<Clause>,
        span: Span,
    ) -> Box<Match> {
        let erase = |parameter| value_type(parameter).map_or(TypeId::LIFTED, |ty| self.erase(ty));
        let parameters = signature.0.iter().map(erase).collect();
        Box::new(Match {
            context,
            is_derived: self.deriving.is_some(),
            parameters,
            clauses,
            result: self.erase(signature.1),
            span,
        })
    }

    pub fn check_lambda(&mut self, patterns: &[ast::Pattern], body: &ast::Expr, place: Place) -> Expr {
        self.scoped(|this| {
            let (parameters, result) = this.parameters(patterns.len(), place);
            let patterns = this.check_parameters(patterns, &parameters, place.reason);
            let clause = terms::clause(patterns, this.check(body, &result, place.reason), place.span);
            Expr::Function(this.finish_match(
                MatchContext::Lambda,
                (&parameters, &result),
                vec![clause],
                place.span,
            ))
        })
    }

    pub fn check_function(
        &mut self,
        context: MatchContext,
        arity: usize,
        clauses: &[ast::Clause],
        place: Place,
    ) -> Expr {
        if let [ast::Clause { rhs, .. }] = clauses
            && let [only] = &rhs.bodies[..]
            && arity == 0
            && only.guards.is_empty()
            && rhs.bindings.bindings.is_empty()
        {
            return self.check(&only.body, place.expected, place.reason);
        }
        self.scoped(|this| {
            let (parameters, result) = this.parameters(arity, place);
            let clauses =
                this.check_clauses(clauses, &parameters, place.reason, Place { expected: &result, ..place });
            Expr::Function(this.finish_match(context, (&parameters, &result), clauses, place.span))
        })
    }

    pub fn check_case(&mut self, scrutinee: &ast::Expr, clauses: &[ast::Clause], place: Place) -> Expr {
        let (value, ty) = self.infer(scrutinee);
        let parameters = [Parameter::Value(ty)];
        let clauses = self.check_clauses(clauses, &parameters, &Reason::Scrutinee(scrutinee.span), place);
        let signature = (&parameters[..], place.expected);
        Expr::Case(Box::new(value), self.finish_match(MatchContext::Case, signature, clauses, place.span))
    }

    /// The right-hand side of a pattern binding.
    pub fn check_value(&mut self, rhs: &ast::Rhs, place: Place) -> Box<Match> {
        let clause = self.check_rhs(Vec::new(), rhs, place);
        self.finish_match(MatchContext::PatternBinding, (&[], place.expected), vec![clause], place.span)
    }

    fn check_clauses(
        &mut self,
        clauses: &[ast::Clause],
        parameters: &[Parameter],
        reason: &Reason,
        result: Place,
    ) -> Vec<Clause> {
        let check = |clause: &ast::Clause| {
            self.scoped(|this| {
                let patterns = this.check_parameters(&clause.patterns, parameters, reason);
                this.check_rhs(patterns, &clause.rhs, Place { span: clause.span, ..result })
            })
        };
        clauses.iter().map(check).collect()
    }

    fn check_rhs(&mut self, patterns: Vec<Pattern>, rhs: &ast::Rhs, place: Place) -> Clause {
        let bindings = self.check_local_bindings(&rhs.bindings);
        Clause {
            patterns,
            bindings,
            bodies: self.check_bodies(&rhs.bodies, place.expected, place.reason),
            span: place.span,
        }
    }

    pub fn check_bodies(
        &mut self,
        bodies: &[ast::Guarded],
        expected: &Type,
        reason: &Reason,
    ) -> Vec<Guarded> {
        let check = |guarded: &ast::Guarded| {
            self.scoped(|this| Guarded {
                guards: guarded.guards.iter().map(|guard| this.check_guard(guard)).collect(),
                body: this.check(&guarded.body, expected, reason),
                span: guarded.span,
            })
        };
        bodies.iter().map(check).collect()
    }
}

fn value_type(parameter: &Parameter) -> Option<&Type> {
    if let Parameter::Value(ty) = parameter { Some(ty) } else { None }
}
