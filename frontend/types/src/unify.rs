//! Making types equal: unification for wanted equalities, refinement for given ones.
//!
//! Note [Untouchable metas]
//! In `case e of IntLit n -> n`, with `a ~ Int` assumed, the result could be `a` or `Int`. So a meta from
//! outside a scope with equalities is not solved inside it: the equality waits for the code around to
//! decide. If that never does, the solver *forces* it. Any solution is sound then, if not the most general.

use hsc_ast::Span;

use crate::checker::{Checker, Level, MetaState, Sort};
use crate::ty::{Meta, Scheme, Skolem, Type, binding, is_unlifted_name};

/// Why two types are not equal.
pub enum Clash {
    /// These parts differ.
    Different(Type, Type),
    Infinite(Meta, Type),
    Escape(Skolem),
    Unlifted(Type),
    Polymorphic(Type),
    Untouchable,
}

impl Checker<'_> {
    /// Solves as many metas as it can, even if some part clashes. `span` is the code that asks.
    pub fn unify(&mut self, left: &Type, right: &Type, span: Span) -> Result<(), Clash> {
        let (one, other) = (self.follow(left).clone(), self.follow(right).clone());
        match (&one, &other) {
            (Type::Meta(a), Type::Meta(b)) if a == b => Ok(()),
            // Solving the younger keeps chains of metas short.
            (Type::Meta(a), Type::Meta(b)) if (self.meta(*a).level, a) < (self.meta(*b).level, b) => {
                self.solve_meta(*b, &one, span)
            }
            (Type::Meta(meta), _) => self.solve_meta(*meta, right, span),
            (_, Type::Meta(meta)) => self.solve_meta(*meta, left, span),
            (Type::Alias(a), Type::Alias(b)) if a.name == b.name => {
                self.unify_all(&a.arguments, &b.arguments, span)
            }
            (Type::Skolem(a), Type::Skolem(b)) if a == b => Ok(()),
            _ => match (self.head(&one), self.head(&other)) {
                (Type::Con(a, these), Type::Con(b, those)) if a == b && these.len() == those.len() => {
                    self.unify_all(&these, &those, span)
                }
                (Type::Forall(a), Type::Forall(b)) => {
                    self.unify_schemes(&a, &b, span).ok_or_else(|| different(left, right))
                }
                (a @ Type::Meta(_), b) | (a, b @ Type::Meta(_)) => self.unify(&a, &b, span),
                (Type::Con(..), Type::Con(..)) => Err(different(left, right)),
                (a, b) => match (a.unapply(), b.unapply()) {
                    (Some((f, x)), Some((g, y))) => self.unify_all(&[f, x], &[g, y], span),
                    _ if a == b => Ok(()),
                    _ => Err(different(left, right)),
                },
            },
        }
    }

    fn unify_all(&mut self, these: &[Type], those: &[Type], span: Span) -> Result<(), Clash> {
        let _step = self.walks.step();
        let mut result = Ok(());
        for (this, that) in these.iter().zip(those) {
            let outcome = self.unify(this, that, span);
            result = result.and(outcome);
        }
        result
    }

    fn unify_schemes(&mut self, one: &Scheme, other: &Scheme, span: Span) -> Option<()> {
        if one.variables.len() != other.variables.len() || one.context.len() != other.context.len() {
            return None;
        }
        // No meta is this deep, so none can be solved with these skolems.
        let level = std::mem::replace(&mut self.level, Level::MAX);
        let skolems = self.fresh_skolems(&one.names());
        self.level = level;
        let open = |scheme: &Scheme| {
            let whole = Type::functions(&scheme.context, scheme.body.clone());
            self.substitute(&whole, &binding(&scheme.names(), &skolems))
        };
        let (one, other) = (open(one), open(other));
        self.unify(&one, &other, span).ok()
    }

    fn solve_meta(&mut self, meta: Meta, ty: &Type, span: Span) -> Result<(), Clash> {
        let (level, sort) = (self.meta(meta).level, self.meta(meta).sort);
        if matches!(self.follow(ty), Type::Skolem(_)) && self.head(ty) == Type::Meta(meta) {
            return Ok(());
        }
        if level < self.untouchable_below && level < self.forced_from {
            return Err(Clash::Untouchable);
        }
        let mut solution = self.follow(ty).clone();
        match solution.unaliased() {
            Type::Meta(other) => self.meta_mut(*other).sort = self.meta(*other).sort.min(sort),
            Type::Con(name, _) if sort == Sort::Lifted && is_unlifted_name(*name) => {
                return Err(Clash::Unlifted(solution));
            }
            _ => {}
        }
        match self.admit(meta, &solution, &solution) {
            Err(Clash::Escape(skolem)) if self.skolem(skolem).refinement.is_some() => {
                solution = self.normalise(&solution);
                self.admit(meta, &solution, &solution)?;
            }
            outcome => outcome?,
        }
        let state = self.meta_mut(meta);
        state.solution = Some(solution);
        state.solved_at = span;
        self.solved_metas += 1;
        Ok(())
    }

    /// Checks that `part` of `whole` may be in the solution of `meta`, and hands its metas the same limits.
    fn admit(&mut self, meta: Meta, part: &Type, whole: &Type) -> Result<(), Clash> {
        let _step = self.walks.step();
        let MetaState { level, sort, is_mentioned, .. } = *self.meta(meta);
        match part {
            Type::Meta(other) if *other == meta => Err(Clash::Infinite(meta, whole.clone())),
            Type::Meta(other) => {
                let state = self.meta_mut(*other);
                if let Some(solution) = state.solution.clone() {
                    // Walking again what has met stricter limits would be quadratic in a type that grows by steps.
                    let is_admitted = !is_mentioned && state.level <= level && state.sort < Sort::Hole;
                    return if is_admitted { Ok(()) } else { self.admit(meta, &solution, whole) };
                }
                state.is_mentioned = true;
                state.level = state.level.min(level);
                state.sort = state.sort.min(sort.max(Sort::AnyShape));
                Ok(())
            }
            Type::Skolem(skolem) if self.skolem(*skolem).level > level => Err(Clash::Escape(*skolem)),
            Type::Forall(_) if sort != Sort::Hole => Err(Clash::Polymorphic(part.clone())),
            _ => part.children().try_for_each(|child| self.admit(meta, child, whole)),
        }
    }

    /// Forbids `forall`s in the type, if it is still unknown.
    pub fn close_hole(&mut self, ty: &Type) {
        if let Type::Meta(meta) = *self.follow(ty) {
            let state = self.meta_mut(meta);
            state.sort = state.sort.min(Sort::AnyShape);
        }
    }

    /// Draws what follows for skolems from a given equality, until the innermost scope ends.
    /// Parts with metas wait for the scope to be entered again; parts that clash make the code dead.
    pub fn refine(&mut self, left: &Type, right: &Type) {
        let _step = self.walks.step();
        match (self.head(left), self.head(right)) {
            (Type::Skolem(a), Type::Skolem(b)) if (self.skolem(a).level, a) < (self.skolem(b).level, b) => {
                self.refine_skolem(b, Type::Skolem(a));
            }
            (Type::Meta(_), Type::Skolem(skolem)) | (Type::Skolem(skolem), Type::Meta(_))
                if self.skolem(skolem).level < self.level => {}
            (Type::Skolem(skolem), ty) | (ty, Type::Skolem(skolem)) => self.refine_skolem(skolem, ty),
            (left, right) => {
                if let (Some((f, x)), Some((g, y))) = (left.unapply(), right.unapply()) {
                    self.refine(&f, &g);
                    self.refine(&x, &y);
                }
            }
        }
    }

    fn refine_skolem(&mut self, skolem: Skolem, ty: Type) {
        if self.skolems_in(&self.normalise(&ty)).contains(&skolem) {
            return;
        }
        if let Some(scope) = self.scopes.last_mut() {
            scope.refined.push(skolem);
            self.givens.refine(skolem);
            self.skolems[skolem.0 as usize].refinement = Some(ty);
        }
    }
}

fn different(left: &Type, right: &Type) -> Clash {
    Clash::Different(left.clone(), right.clone())
}
