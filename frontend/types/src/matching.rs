//! Comparing types without solving metas, and choosing among instances.

use std::sync::Arc;

use hsc_ast::{Global, Overlap};

use crate::checker::Checker;
use crate::interface::Instance;
use crate::ty::{Substitution, Type};

pub enum Lookup {
    /// With the types of the variables of its head.
    Found(Arc<Instance>, Substitution),
    /// Several apply, or would once more is known, and none is preferred.
    Overlapping(Vec<Arc<Instance>>),
    Missing,
}

/// Whether `test` holds between the corresponding parts of two applications.
fn zip_parts(left: &Type, right: &Type, mut test: impl FnMut(&Type, &Type) -> bool) -> bool {
    match (left, right) {
        (Type::Con(a, these), Type::Con(b, those)) => {
            a == b && these.len() == those.len() && these.iter().zip(those.iter()).all(|(x, y)| test(x, y))
        }
        _ => match (left.unapply(), right.unapply()) {
            (Some((f, x)), Some((g, y))) => test(&f, &g) && test(&x, &y),
            _ => left == right,
        },
    }
}

impl Checker<'_> {
    pub fn equal(&self, left: &Type, right: &Type) -> bool {
        let _step = self.walks.step();
        zip_parts(&self.head(left), &self.head(right), |left, right| self.equal(left, right))
    }

    /// Whether some choice of the bound variables of `pattern` makes it `ty`. Adds the choice.
    pub fn matches(&self, pattern: &Type, ty: &Type, substitution: &mut Substitution) -> bool {
        match pattern.unaliased() {
            variable @ Type::Bound(_) => match substitution.iter().find(|(known, _)| known == variable) {
                Some((_, earlier)) => self.equal(earlier, ty),
                None => {
                    substitution.push((variable.clone(), ty.clone()));
                    true
                }
            },
            pattern => {
                zip_parts(pattern, &self.head(ty), |pattern, ty| self.matches(pattern, ty, substitution))
            }
        }
    }

    /// False only if no choice of metas and of the bound variables of `left` makes the types equal.
    pub fn may_unify(&self, left: &Type, right: &Type) -> bool {
        self.may_unify_with(left, right, &mut Substitution::new())
    }

    fn may_unify_with(&self, left: &Type, right: &Type, chosen: &mut Substitution) -> bool {
        let _step = self.walks.step();
        match (self.head(left), self.head(right)) {
            (Type::Meta(_), _) | (_, Type::Meta(_) | Type::Bound(_)) => true,
            (variable @ Type::Bound(_), ty) => match chosen.iter().find(|(known, _)| *known == variable) {
                Some((_, earlier)) => self.may_unify(earlier, &ty),
                None => {
                    chosen.push((variable, ty));
                    true
                }
            },
            (left, right) => zip_parts(&left, &right, |left, right| self.may_unify_with(left, right, chosen)),
        }
    }

    /// True only if no choice of any of their variables makes the types equal.
    pub fn are_apart(&self, left: &Type, right: &Type) -> bool {
        let _step = self.walks.step();
        match (self.head(left), self.head(right)) {
            (left @ Type::Con(..), right @ Type::Con(..)) => {
                !zip_parts(&left, &right, |left, right| !self.are_apart(left, right))
            }
            _ => false,
        }
    }

    pub fn match_instance(&self, instance: &Instance, arguments: &[Type]) -> Option<Substitution> {
        let mut substitution = Substitution::new();
        let mut pairs = instance.arguments.iter().zip(arguments);
        pairs.all(|(pattern, ty)| self.matches(pattern, ty, &mut substitution)).then_some(substitution)
    }

    /// Whether the instance matches the arguments at some of their places.
    pub fn matches_at(
        &self,
        places: &[usize],
        instance: &Instance,
        arguments: &[Type],
        substitution: &mut Substitution,
    ) -> bool {
        places.iter().all(|&place| self.matches(&instance.arguments[place], &arguments[place], substitution))
    }

    pub fn lookup(&self, class: Global, arguments: &[Type]) -> Lookup {
        let last = arguments.last().map(|last| self.head(last));
        let candidates = match last {
            Some(Type::Con(..)) => self.environment.instances(class, last.as_ref()),
            _ => self.environment.generic_instances(class),
        };
        let matching =
            |instance: &Arc<Instance>| Some((instance.clone(), self.match_instance(instance, arguments)?));
        let found: Vec<_> = candidates.iter().filter_map(matching).collect();
        let mut best = found.clone();
        best.retain(|(instance, _)| !found.iter().any(|(other, _)| self.overrides(other, instance)));
        if best.iter().any(|(instance, _)| !is_incoherent(instance)) {
            best.retain(|(instance, _)| !is_incoherent(instance));
        } else {
            best.truncate(1);
        }
        let Some((instance, substitution)) = best.pop() else { return Lookup::Missing };
        let mut rivals: Vec<_> = best.into_iter().map(|(rival, _)| rival).collect();
        if rivals.is_empty() && !is_incoherent(&instance) {
            let goal = Type::Con(class, arguments.into());
            rivals = if let Some(Type::Meta(_) | Type::App(_)) = last {
                self.environment.instances(class, None)
            } else {
                candidates
            };
            rivals.retain(|rival| {
                !is_incoherent(rival)
                    && found.iter().all(|(matched, _)| matched.name != rival.name)
                    && self.may_unify(&rival.head(), &goal)
            });
        }
        if rivals.is_empty() {
            return Lookup::Found(instance, substitution);
        }
        rivals.push(instance);
        Lookup::Overlapping(rivals)
    }

    /// Whether `specific` is strictly more specific than `general`, and a pragma lets it win.
    fn overrides(&self, specific: &Instance, general: &Instance) -> bool {
        let allowed = specific.overlap.is_some_and(|overlap| overlap != Overlap::Overlappable)
            || general.overlap.is_some_and(|overlap| overlap != Overlap::Overlapping);
        allowed
            && self.match_instance(general, &specific.arguments).is_some()
            && self.match_instance(specific, &general.arguments).is_none()
    }
}

fn is_incoherent(instance: &Instance) -> bool {
    instance.overlap == Some(Overlap::Incoherent)
}
