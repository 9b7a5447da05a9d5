//! Sets of values, each described by the outcomes of some tests, and how a further test splits them.

use std::cell::Cell;
use std::hash::{Hash, Hasher};

use hsc_ast::{Global, Literal, known};

use super::outcomes::Outcomes;
use super::subjects::{Subject, Subjects};
use crate::typed::{ConstructorRef, TypeId};

/// What a test asks a value to be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head<'c> {
    Constructor(Constructor<'c>),
    Synonym(Global),
    Unboxed,
    Char(u32),
    /// The bits of a floating-point number.
    Real(u64),
    /// A string that is not empty. Failing it is one fact, however long it is.
    Text(&'c [u32]),
    Literal(&'c Literal),
    /// A literal whose type has its own idea of equality.
    Overloaded(&'c Literal),
}

/// A data constructor, which is compared by its type and place.
#[derive(Clone, Copy)]
pub struct Constructor<'c> {
    pub data: Global,
    pub index: usize,
    /// How many constructors the type has.
    pub count: usize,
    /// Those that the types in scope at the pattern rule out.
    pub impossible: &'c [usize],
}

impl PartialEq for Constructor<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.data == other.data
    }
}

impl Eq for Constructor<'_> {}

impl Hash for Constructor<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.data, self.index).hash(state);
    }
}

impl<'c> Head<'c> {
    pub fn of(constructor: &'c ConstructorRef) -> Head<'c> {
        let ConstructorRef { data, index, impossible } = constructor;
        Head::Constructor(Constructor {
            data: data.name,
            index: *index,
            count: data.constructors.len(),
            impossible,
        })
    }

    pub fn constructor(data: Global, index: usize, count: usize) -> Head<'c> {
        Head::Constructor(Constructor { data, index, count, impossible: &[] })
    }

    pub fn truth() -> Head<'c> {
        Head::constructor(known::bool(), 1, 2)
    }

    pub fn nil() -> Head<'c> {
        Head::constructor(known::list(), 0, 2)
    }

    pub fn cons() -> Head<'c> {
        Head::constructor(known::list(), 1, 2)
    }

    /// Whether no value has both heads.
    pub fn excludes(self, other: Head) -> bool {
        match (self, other) {
            (Head::Constructor(a), Head::Constructor(b)) => a.data == b.data && a.index != b.index,
            (Head::Char(a), Head::Char(b)) => a != b,
            (Head::Real(a), Head::Real(b)) => a != b,
            (Head::Text(a), Head::Text(b)) => a != b,
            (Head::Literal(a), Head::Literal(b)) => a != b,
            _ => false,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Test<'c> {
    pub subject: Subject,
    pub ty: TypeId,
    /// Without one, the subject is only evaluated.
    pub head: Option<Head<'c>>,
    /// Whether it only spells out the test before it, whose failure stands for both.
    pub is_implied: bool,
}

impl<'c> Test<'c> {
    pub fn new(subject: Subject, ty: TypeId, head: Option<Head<'c>>) -> Test<'c> {
        Test { subject, ty, head, is_implied: false }
    }
}

#[derive(Clone, Copy)]
pub struct Fact<'c> {
    pub test: Test<'c>,
    pub has_passed: bool,
}

/// The values of which a chain of facts holds.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Values(usize);

impl Values {
    pub const ALL: Values = Values(0);
}

struct Link<'c> {
    fact: Fact<'c>,
    older: Values,
    /// What is older than the run of rival heads that the fact's subject has just failed.
    before_rivals: Values,
}

/// The chains, which share their older facts.
#[derive(Default)]
pub struct Facts<'c> {
    links: Vec<Link<'c>>,
    /// The facts of the chain `indexed`. Each test is of a chain near the last one, so moving the index costs little.
    outcomes: Outcomes<'c>,
    indexed: Values,
    /// How many steps the match in hand has left. At zero, the results mean nothing.
    pub fuel: Cell<usize>,
}

impl<'c> Facts<'c> {
    /// Says whether there is fuel to go on.
    pub fn spend(&self, steps: usize) -> bool {
        self.fuel.set(self.fuel.get().saturating_sub(steps));
        self.fuel.get() > 0
    }

    fn link(&self, values: Values) -> Option<&Link<'c>> {
        Some(&self.links[values.0.checked_sub(1)?])
    }

    /// The newest comes first. Having a head says all that failing its rivals just before does, so those are left out.
    pub fn about(&self, mut values: Values) -> impl Iterator<Item = &Fact<'c>> {
        std::iter::from_fn(move || {
            let link = self.link(values)?;
            values = if link.fact.has_passed { link.before_rivals } else { link.older };
            self.spend(1).then_some(&link.fact)
        })
    }

    fn with(&mut self, older: Values, test: Test<'c>, has_passed: bool) -> Values {
        let is_rival = |Link { fact, .. }: &&Link| {
            !fact.has_passed
                && fact.test.subject == test.subject
                && fact.test.head.zip(test.head).is_some_and(|(failed, head)| head.excludes(failed))
        };
        let before_rivals = self.link(older).filter(is_rival).map_or(older, |rival| rival.before_rivals);
        self.links.push(Link { fact: Fact { test, has_passed }, older, before_rivals });
        Values(self.links.len())
    }

    /// Moves the index to another chain, by way of the facts that the two share.
    fn index(&mut self, values: Values) {
        let (mut shared, mut added) = (values, Vec::new());
        while shared != self.indexed {
            self.spend(1);
            let link = &self.links[shared.0.max(self.indexed.0) - 1];
            if shared.0 > self.indexed.0 {
                added.push(&link.fact);
                shared = link.older;
            } else {
                self.outcomes.forget(&link.fact);
                self.indexed = link.older;
            }
        }
        added.into_iter().rev().for_each(|fact| self.outcomes.learn(fact));
        self.indexed = values;
    }

    /// Whether the newest fact about the values satisfies `test`.
    pub fn last(&self, values: Values, test: impl Fn(&Fact) -> bool) -> bool {
        self.about(values).next().is_some_and(test)
    }

    /// Returns those of the values that pass the test, if any can, and adds the others to `failed`.
    pub fn test(
        &mut self,
        subjects: &Subjects<'c>,
        values: Values,
        test: Test<'c>,
        failed: &mut Vec<Values>,
    ) -> Option<Values> {
        self.spend(8).then_some(())?;
        let Some(head) = test.head else { return Some(self.with(values, test, true)) };
        self.index(values);
        match subjects.head(test.subject) {
            Some(shown) if shown == head => return Some(values),
            Some(shown) if shown.excludes(head) => return None,
            _ if let Some(has_passed) = self.outcomes.of(test.subject, head) => {
                return has_passed.then_some(values);
            }
            _ => {}
        }
        let can_fail = match head {
            Head::Constructor(constructor) if constructor.impossible.contains(&constructor.index) => {
                return None;
            }
            Head::Constructor(constructor) => {
                self.outcomes.refusals(test.subject, constructor.data) + 1 < constructor.count
            }
            Head::Unboxed => false,
            _ => true,
        };
        if can_fail && !test.is_implied {
            failed.push(self.with(values, test, false));
        }
        Some(self.with(values, test, true))
    }
}
