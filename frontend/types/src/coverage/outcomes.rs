//! The facts of one set of values, arranged so that a test finds what concerns it at once.

use hsc_ast::Global;
use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::{Fact, Head};
use super::subjects::Subject;

#[derive(Default)]
pub struct Outcomes<'c> {
    passed: FxHashMap<Subject, Vec<Head<'c>>>,
    failed: FxHashSet<(Subject, Head<'c>)>,
    /// How many constructors of each type a subject has failed.
    refusals: FxHashMap<(Subject, Global), usize>,
}

impl<'c> Outcomes<'c> {
    pub fn learn(&mut self, fact: &Fact<'c>) {
        let (subject, Some(head)) = (fact.test.subject, fact.test.head) else { return };
        if fact.has_passed {
            return self.passed.entry(subject).or_default().push(head);
        }
        self.failed.insert((subject, head));
        if let Head::Constructor(constructor) = head {
            *self.refusals.entry((subject, constructor.data)).or_default() += 1;
        }
    }

    /// The fact must be the newest.
    pub fn forget(&mut self, fact: &Fact<'c>) {
        let (subject, Some(head)) = (fact.test.subject, fact.test.head) else { return };
        if fact.has_passed {
            self.passed.get_mut(&subject).and_then(Vec::pop);
            return;
        }
        self.failed.remove(&(subject, head));
        if let Head::Constructor(constructor) = head {
            self.refusals.entry((subject, constructor.data)).and_modify(|count| *count -= 1);
        }
    }

    /// Whether the subject has the head, if the facts say.
    pub fn of(&self, subject: Subject, head: Head<'c>) -> Option<bool> {
        let mut passed = self.passed.get(&subject).into_iter().flatten();
        match passed.find(|known| **known == head || known.excludes(head)) {
            Some(known) => Some(*known == head),
            None => self.failed.contains(&(subject, head)).then_some(false),
        }
    }

    pub fn refusals(&self, subject: Subject, data: Global) -> usize {
        self.refusals.get(&(subject, data)).copied().unwrap_or(0)
    }
}
