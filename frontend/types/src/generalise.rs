//! Generalising inferred types: deciding which metas and constraints become variables and a context.

use hsc_ast::{Local, Span};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::checker::{Checker, Level};
use crate::constraints::{Constraint, each_simple, predicates};
use crate::ty::{Meta, Substitution, Type};

type OrderedSet<T> = IndexSet<T, FxBuildHasher>;

/// How far the types of a binding group may be generalised.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generality {
    Full,
    /// The monomorphism restriction: only variables without constraints.
    Restricted,
    /// MonoLocalBinds.
    None,
}

pub struct Generalised {
    /// One for each type given. All have the same context.
    pub types: Vec<Type>,
    pub dictionaries: Vec<Local>,
}

impl Checker<'_> {
    /// Generalises types inferred in the innermost scope, and leaves it.
    pub fn generalise(&mut self, types: &[Type], generality: Generality) -> Generalised {
        if generality == Generality::None {
            self.leave();
            let metas: Vec<Meta> = types.iter().flat_map(|ty| self.metas_in(ty)).collect();
            metas.into_iter().for_each(|meta| self.lower(meta, self.level));
            return Generalised { types: types.to_vec(), dictionaries: Vec::new() };
        }
        self.solve_finally(self.level);
        let mut metas: OrderedSet<Meta> = types.iter().flat_map(|ty| self.metas_in(ty)).collect();
        metas.retain(|meta| self.meta(*meta).level >= self.level);
        for meta in self.pinned(generality) {
            if metas.swap_remove(&meta) {
                self.lower(meta, self.level - 1);
            }
        }
        let context = if metas.is_empty() { Vec::new() } else { self.choose_context(&mut metas) };
        let first_skolem = self.skolems.len() as u32;
        for meta in metas {
            let skolem = self.fresh_skolem(self.meta(meta).name);
            let state = self.meta_mut(meta);
            state.solution = Some(skolem);
            state.solved_at = Span::default();
        }
        let dictionaries = self.assume(&context);
        if !context.is_empty() {
            self.solve();
        }
        self.leave();
        let types = types.iter().map(|ty| self.quantify(ty, &context, first_skolem)).collect();
        Generalised { types, dictionaries }
    }

    fn lower(&mut self, meta: Meta, level: Level) {
        let state = self.meta_mut(meta);
        state.level = state.level.min(level);
    }

    /// The metas that must stay metas, because something outside has yet to decide them.
    fn pinned(&self, generality: Generality) -> Vec<Meta> {
        let mut pinned = Vec::new();
        each_simple(&self.wanted, &mut |constraint| match constraint {
            Constraint::Equal(equality) => {
                pinned.extend(
                    [&equality.expected, &equality.found].into_iter().flat_map(|ty| self.metas_in(ty)),
                );
            }
            Constraint::Class(goal)
                if generality == Generality::Restricted || self.is_hopeless(&goal.predicate) =>
            {
                pinned.extend(self.metas_in(&goal.predicate));
            }
            _ => {}
        });
        pinned
    }

    /// Whether it is like `Num [a]`, for which a context would only move the error to the callers.
    fn is_hopeless(&self, predicate: &Type) -> bool {
        let Type::Con(class, arguments) = self.head(predicate) else { return false };
        let [argument] = &*arguments else { return false };
        let argument = self.head(argument);
        matches!(argument, Type::Con(..))
            && !self.may_be_given(predicate)
            && !self
                .environment
                .instances(class, Some(&argument))
                .iter()
                .any(|each| self.may_unify(&each.head(), predicate))
    }

    /// The wanted predicates that constrain `metas`, directly or through other metas, which it adds.
    fn choose_context(&self, metas: &mut OrderedSet<Meta>) -> Vec<Type> {
        let mut candidates: OrderedSet<Type> =
            predicates(&self.wanted).iter().map(|each| self.normalise(each)).collect();
        candidates.retain(|predicate| {
            self.skolems_in(predicate).iter().all(|skolem| self.skolem(*skolem).level < self.level)
        });
        let mut context = Vec::new();
        loop {
            let before = metas.len();
            candidates.retain(|predicate| {
                let mentioned = self.metas_in(predicate);
                let connected = mentioned.iter().any(|meta| metas.contains(meta));
                if connected {
                    metas.extend(mentioned.into_iter().filter(|meta| self.meta(*meta).level >= self.level));
                    context.push(predicate.clone());
                }
                !connected
            });
            if metas.len() == before {
                return self.without_implied(context);
            }
        }
    }

    /// Drops from normalised predicates those that are superclasses of others.
    pub fn without_implied(&self, mut context: Vec<Type>) -> Vec<Type> {
        let superclasses =
            context.iter().flat_map(|predicate| self.with_superclasses(predicate).into_iter().skip(1));
        let implied: FxHashSet<Type> = superclasses.map(|predicate| self.normalise(&predicate)).collect();
        context.retain(|predicate| !implied.contains(predicate));
        context
    }

    /// Binds the skolems from `first_skolem` on.
    fn quantify(&self, ty: &Type, context: &[Type], first_skolem: u32) -> Type {
        let mentioned = [ty].into_iter().chain(context).flat_map(|ty| self.skolems_in(ty));
        let skolems: OrderedSet<_> = mentioned.filter(|skolem| skolem.0 >= first_skolem).collect();
        let variables: Vec<Local> =
            skolems.iter().map(|skolem| self.fresh_local(self.skolem(*skolem).name)).collect();
        let substitution: Substitution = skolems
            .iter()
            .zip(&variables)
            .map(|(skolem, name)| (Type::Skolem(*skolem), Type::Bound(*name)))
            .collect();
        if variables.is_empty() {
            return ty.clone();
        }
        Type::forall(
            &variables,
            false,
            self.substitute_all(context, &substitution),
            self.substitute(ty, &substitution),
        )
    }
}
