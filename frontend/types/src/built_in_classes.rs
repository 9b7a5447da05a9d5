//! The classes whose instances the compiler supplies: `Typeable` and `Coercible`.

use std::rc::Rc;
use std::sync::Arc;

use hsc_ast::{Global, known};

use crate::checker::Checker;
use crate::constraints::Goal;
use crate::terms;
use crate::ty::{Type, binding};
use crate::typed::{Expr, Pattern, TypeId};

fn coercible(from: &Type, to: &Type) -> Type {
    Type::Con(known::coercible(), Arc::new([from.clone(), to.clone()]))
}

impl Checker<'_> {
    pub fn solve_typeable(&mut self, goal: &Goal, ty: &Type) -> Option<Expr> {
        let ty = self.head(ty);
        let representation = match (&ty, ty.unapply()) {
            (_, Some((function, argument))) => {
                let parent = Rc::new(goal.clone());
                let parts = [function, argument].map(|part| {
                    let dictionary = self.subgoal(&parent, Type::unary(known::typeable(), part));
                    // The method ignores its proxy.
                    terms::call(known::typeable_rep(), vec![dictionary, terms::unit()])
                });
                terms::call(known::application_rep(), parts.into())
            }
            (Type::Con(name, _), None) => terms::call(
                known::constructor_rep(),
                vec![terms::string(&name.module), terms::string(&name.name)],
            ),
            _ => return None,
        };
        let (span, mut bindings) = (goal.origin.span, Vec::new());
        let shared = self.share(terms::lifted(representation), &mut bindings, span);
        let method =
            terms::lambda(vec![(Pattern::Wildcard, TypeId::LIFTED)], shared.expr, TypeId::LIFTED, span);
        Some(terms::let_in(bindings, false, Expr::Dictionary(known::typeable(), vec![method])))
    }

    /// Newtypes are erased, so the evidence is empty.
    pub fn solve_coercible(&mut self, goal: &Goal, from: &Type, to: &Type) -> Option<Expr> {
        let parent = Rc::new(goal.clone());
        for (from, to) in self.reduce_coercion(goal, &self.head(from), &self.head(to))? {
            self.subgoal(&parent, coercible(&from, &to));
        }
        Some(terms::unit())
    }

    /// Simpler coercions that together give this one.
    fn reduce_coercion(&mut self, goal: &Goal, from: &Type, to: &Type) -> Option<Vec<(Type, Type)>> {
        if self.equal(from, to) {
            return Some(Vec::new());
        }
        if let Some(from) = self.unwrap_newtype(from) {
            return Some(vec![(from, to.clone())]);
        }
        if let Some(to) = self.unwrap_newtype(to) {
            return Some(vec![(from.clone(), to)]);
        }
        if self.find_given(&coercible(to, from)).is_some() {
            return Some(Vec::new());
        }
        match (from, to) {
            (Type::Con(a, these), Type::Con(b, those)) if a == b && these.len() == those.len() => {
                let pairs = these.iter().cloned().zip(those.iter().cloned()).enumerate();
                Some(pairs.filter(|(index, _)| !self.is_phantom(*a, *index)).map(|(_, pair)| pair).collect())
            }
            (Type::Meta(_), _) | (_, Type::Meta(_)) if self.forced_from > 0 => None,
            _ => self.unify(from, to, goal.origin.span).ok().map(|()| Vec::new()),
        }
    }

    /// The type that a newtype stands for.
    pub fn unwrap_newtype(&self, ty: &Type) -> Option<Type> {
        let Type::Con(name, arguments) = self.head(ty) else { return None };
        let data = self.environment.data(name).filter(|data| data.erased.is_newtype)?;
        let (given, missing) = data.parameters.split_at_checked(arguments.len())?;
        let field = drop_parameters(data.constructors.first()?.fields.first()?, missing)?;
        Some(self.substitute(&field, &binding(given, &arguments)))
    }

    fn is_phantom(&self, name: Global, index: usize) -> bool {
        let Some(data) = self.environment.data(name) else { return false };
        let Some(parameter) = data.parameters.get(index) else { return false };
        let is_primitive = name.module == known::PRIMITIVE_MODULE;
        let mut constructors = data.constructors.iter();
        !is_primitive
            && constructors
                .all(|each| each.is_plain() && !each.fields.iter().any(|field| field.mentions(*parameter)))
    }
}

/// Turns `f a b` into `f`, if `parameters` are `a b` and `f` does not mention them.
fn drop_parameters(ty: &Type, parameters: &[hsc_ast::Local]) -> Option<Type> {
    parameters.iter().rev().try_fold(ty.clone(), |ty, parameter| {
        let (function, argument) = ty.unaliased().unapply()?;
        (argument == Type::Bound(*parameter) && !function.mentions(*parameter)).then_some(function)
    })
}
