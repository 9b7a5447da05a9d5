//! Literals in expressions and patterns. One whose type turns out to be basic needs no dictionary.

use std::rc::Rc;

use hsc_ast::{BigInt, Decimal, Diagnostic, Extension, Global, Ident, Literal, Span, known};

use crate::checker::Checker;
use crate::constraints::{Cause, Constraint, Goal};
use crate::expressions::Place;
use crate::terms;
use crate::ty::Type;
use crate::typed::{Expr, NumberType, Pattern, SolutionId, TypeId};

/// The largest power of ten that a literal may need as an exact `Rational`.
const MAX_EXACT_EXPONENT: u64 = 100_000;

impl Checker<'_> {
    /// The type of a literal, or else the class that it is overloaded by.
    fn literal_type(&self, literal: &Literal) -> Result<Type, Global> {
        Ok(Type::constant(match literal {
            Literal::Integer(_) => return Err(known::num()),
            Literal::Fractional(_) => return Err(known::fractional()),
            Literal::String(_) if self.has(Extension::OverloadedStrings) => return Err(known::is_string()),
            Literal::String(_) => return Ok(Type::string()),
            Literal::Char(_) => known::char(),
            Literal::UnboxedInt(_) => known::raw_int(),
            Literal::UnboxedWord(_) => known::raw_word(),
            Literal::UnboxedChar(_) => known::raw_char(),
            Literal::UnboxedFloat(_) => known::raw_float(),
            Literal::UnboxedDouble(_) => known::raw_double(),
            Literal::UnboxedString(_) => known::raw_address(),
        }))
    }

    /// The overloaded literal at the type, if that needs no dictionary.
    fn direct_literal(&self, literal: &Literal, ty: &Type) -> Option<Expr> {
        let Type::Con(name, _) = self.head(ty) else { return None };
        let number = match literal {
            Literal::String(_) => self.equal(ty, &Type::string()).then_some(NumberType::None)?,
            _ if name == known::double() => NumberType::Double,
            _ if name == known::float() => NumberType::Float,
            Literal::Integer(_) if name == known::int() => NumberType::Int,
            Literal::Integer(_) if name == known::integer() => NumberType::Integer,
            Literal::Integer(_) if name == known::word() => NumberType::Word,
            _ => return None,
        };
        Some(Expr::Literal(literal.clone(), number))
    }

    /// Settles a literal's goal without a dictionary, if its type now allows that.
    pub fn solve_literal(&mut self, goal: &Goal, predicate: &Type) -> bool {
        if let (Some(wanted), Type::Con(_, arguments)) = (&goal.literal, predicate)
            && let Some(direct) = self.direct_literal(&wanted.0, &arguments[0])
        {
            self.set_solution(wanted.1, direct);
            return true;
        }
        false
    }

    pub fn check_literal(&mut self, literal: &Literal, place: Place) -> Expr {
        match self.literal_type(literal) {
            Ok(ty) => {
                self.found(place, &ty);
                Expr::Literal(literal.clone(), NumberType::None)
            }
            Err(class) => self.direct_literal(literal, place.expected).unwrap_or_else(|| {
                let solution = self.new_solution();
                let converted = self.overloaded(literal, class, place, solution);
                self.set_solution(solution, converted);
                Expr::Solved(solution)
            }),
        }
    }

    pub fn check_literal_pattern(&mut self, literal: &Literal, place: Place) -> Pattern {
        let class = match self.literal_type(literal) {
            Ok(ty) => {
                self.found(place, &ty);
                return Pattern::Literal(literal.clone());
            }
            Err(class) => class,
        };
        let solution = self.new_solution();
        let test = self.direct_literal(literal, place.expected).unwrap_or_else(|| {
            let value = self.overloaded(literal, class, place, solution);
            let dictionary = self.want_class(known::eq(), place.expected, Cause::Literal.at(place.span));
            let scrutinee = self.fresh_local("value");
            let test = terms::call(known::equals(), vec![dictionary, terms::variable(scrutinee), value]);
            terms::lambda(vec![terms::bind(scrutinee, TypeId::LIFTED)], test, TypeId::LIFTED, place.span)
        });
        self.set_solution(solution, test);
        Pattern::Overloaded(literal.clone(), solution)
    }

    /// The literal, converted by its class. The direct literal replaces `solution` if the type allows.
    fn overloaded(&mut self, literal: &Literal, class: Global, place: Place, solution: SolutionId) -> Expr {
        let goal = self.goal(Type::unary(class, place.expected.clone()), Cause::Literal.at(place.span));
        let dictionary = Expr::Solved(goal.solution);
        self.wanted
            .push(Constraint::Class(Goal { literal: Some(Rc::new((literal.clone(), solution))), ..goal }));
        let (method, value) = match literal {
            Literal::Integer(value) => (known::from_integer(), integer(value.clone())),
            Literal::Fractional(decimal) => (known::from_rational(), self.rational(decimal, place.span)),
            _ => (known::from_string(), Expr::Literal(literal.clone(), NumberType::None)),
        };
        terms::call(method, vec![dictionary, value])
    }

    /// The number as a ratio in lowest terms.
    fn rational(&mut self, decimal: &Decimal, span: Span) -> Expr {
        let Some((ratio, index)) = self.environment.constructor(known::make_ratio()) else {
            // Without `Ratio` there is no `Fractional` either, so only the direct literal can be used.
            return terms::unit();
        };
        let places = decimal.exponent.unsigned_abs();
        if places > MAX_EXACT_EXPONENT {
            let error =
                Diagnostic::error(span, "the exponent of this literal is too large for an exact ratio");
            self.report(error.hint("give it the type `Double` or `Float` with `::`"));
            return terms::unit();
        }
        let power = BigInt::from(10).pow(places as u32);
        let (mut numerator, mut denominator) = if decimal.exponent < 0 {
            (decimal.mantissa.clone(), power)
        } else {
            (&decimal.mantissa * power, 1.into())
        };
        for factor in [2, 5] {
            while &denominator % factor == BigInt::ZERO && &numerator % factor == BigInt::ZERO {
                numerator /= factor;
                denominator /= factor;
            }
        }
        terms::apply(Expr::Con(ratio.reference(index)), vec![integer(numerator), integer(denominator)])
    }

    /// `n + k` matches as the view `\x -> if x >= k then [x - k] else []` does.
    pub fn check_n_plus_k(&mut self, name: Ident, amount: &BigInt, place: Place) -> Pattern {
        let [_, ord, num] = [known::integral(), known::ord(), known::num()]
            .map(|class| self.want_class(class, place.expected, Cause::Literal.at(place.span)));
        let amount = self.check_literal(&Literal::Integer(amount.clone()), place);
        let scrutinee = self.fresh_local("value");
        let operate = |method, dictionary| {
            terms::call(method, vec![dictionary, terms::variable(scrutinee), amount.clone()])
        };
        let [test, found, none] = [
            operate(known::at_least(), ord),
            Expr::List(vec![operate(known::minus(), num)]),
            Expr::List(Vec::new()),
        ]
        .map(Box::new);
        let body = Expr::If(test, found, none, TypeId::LIFTED);
        let matcher =
            terms::lambda(vec![terms::bind(scrutinee, TypeId::LIFTED)], body, TypeId::LIFTED, place.span);
        terms::partial_view(matcher, Pattern::Var(self.bind_variable(name, place)))
    }
}

fn integer(value: BigInt) -> Expr {
    Expr::Literal(Literal::Integer(value), NumberType::Integer)
}
