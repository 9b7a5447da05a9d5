//! The dictionaries of all enclosing scopes, indexed so that a goal meets few of them.
//!
//! Each match on an existential type adds givens about its own skolems, which can help no goal about another type.

use rustc_hash::FxHashMap;

use crate::checker::Checker;
use crate::ty::{Skolem, Type};
use crate::typed::Expr;

#[derive(Clone)]
pub struct Given {
    pub predicate: Type,
    pub evidence: Expr,
}

#[derive(Default)]
pub struct Givens {
    /// Outermost first, superclasses included.
    all: Vec<Given>,
    /// For each: the first argument that is a skolem.
    subjects: Vec<Option<Skolem>>,
    by_subject: FxHashMap<Skolem, Vec<usize>>,
    /// Those with no subject, or one that has since been refined.
    general: Vec<usize>,
}

/// What there was when a scope began.
#[derive(Clone, Copy)]
pub struct Mark {
    all: usize,
    general: usize,
}

impl Givens {
    pub fn all(&self) -> &[Given] {
        &self.all
    }

    /// Those that may be about anything but a skolem, innermost first.
    pub fn general(&self) -> impl Iterator<Item = &Given> {
        self.general.iter().rev().map(|&index| &self.all[index])
    }

    pub fn mark(&self) -> Mark {
        Mark { all: self.all.len(), general: self.general.len() }
    }

    /// Removes and returns those that came after the mark.
    pub fn release(&mut self, mark: Mark) -> Vec<Given> {
        for subject in self.subjects.drain(mark.all..).flatten() {
            self.by_subject.entry(subject).or_default().pop();
        }
        self.general.truncate(mark.general);
        self.all.split_off(mark.all)
    }

    /// Notes that the skolem stands for another type until the innermost scope ends.
    pub fn refine(&mut self, skolem: Skolem) {
        self.general.extend(self.by_subject.get(&skolem).into_iter().flatten());
    }
}

impl Checker<'_> {
    pub fn push_given(&mut self, given: Given) {
        let subject = match &given.predicate {
            Type::Con(_, arguments) => arguments.iter().find_map(|argument| self.as_skolem(argument)),
            _ => None,
        };
        let Givens { all, subjects, by_subject, general } = &mut self.givens;
        subject.map_or(general, |subject| by_subject.entry(subject).or_default()).push(all.len());
        subjects.push(subject);
        all.push(given);
    }

    fn as_skolem(&self, ty: &Type) -> Option<Skolem> {
        if let Type::Skolem(skolem) = self.head(ty) { Some(skolem) } else { None }
    }

    /// The innermost that passes `test`, of the givens that may be about these types as they now stand.
    fn given_about(&self, types: &[Type], test: impl Fn(&Given) -> bool) -> Option<&Given> {
        let Givens { all, by_subject, general, .. } = &self.givens;
        let specific = types.iter().filter_map(|ty| by_subject.get(&self.as_skolem(ty)?));
        let found = specific.chain([general]).filter_map(|list| list.iter().rfind(|&&each| test(&all[each])));
        found.max().map(|&index| &all[index])
    }

    pub fn find_given(&self, predicate: &Type) -> Option<&Given> {
        let test = |given: &Given| self.equal(&given.predicate, predicate);
        match self.head(predicate) {
            Type::Con(_, arguments) => self.given_about(&arguments, test),
            _ => self.givens.all.iter().rfind(|given| test(given)),
        }
    }

    /// Whether some given may turn out to be the predicate, once more metas are solved.
    pub fn may_be_given(&self, predicate: &Type) -> bool {
        let test = |given: &Given| self.may_unify(&given.predicate, predicate);
        let is_known = |ty: &Type| !matches!(self.head(ty), Type::Meta(_) | Type::Bound(_));
        match self.head(predicate) {
            Type::Con(_, arguments) if arguments.iter().all(is_known) => {
                self.given_about(&arguments, test).is_some()
            }
            _ => self.givens.all.iter().any(test),
        }
    }
}
