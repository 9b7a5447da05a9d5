//! The values of a `where` that are recorded only in the branches that use them.
//!
//! ```text
//! insert x (Node l v r) | x < v = Node left v r | otherwise = Node l v right
//!   where left = insert x l; right = insert x r
//! ```
//!
//! To record both where they are bound would keep them from sinking into their branches, and each call would then
//! speculate both. That is done only for values that call none of the user's functions.

use hsc_ast::Name;
use hsc_types::typed::{self, Clause, Group};
use rustc_hash::FxHashMap;

use crate::desugarer::is_dictionary;

/// How the modules of the library's everyday functions start.
const LIBRARY: [&str; 2] = ["GHC.", "Data."];

/// What a mark does with the postponed values that are free in its expression.
#[derive(Clone, Copy)]
pub enum Treatment {
    Free,
    /// Its expression has branches.
    Omit,
    /// It starts a branch or a line.
    Bind,
}

#[derive(Default)]
pub struct Postponed {
    /// How many functions of the user's have been mentioned.
    calls: usize,
    /// The groups that may be postponed. While one is translated: `calls` and the number of uses at its start.
    candidates: FxHashMap<*const Group, (usize, usize)>,
    /// Each value, with the postponed ones that it uses.
    values: FxHashMap<Name, Vec<Name>>,
}

impl Postponed {
    /// Notes a name that cannot be printed as a variable.
    pub fn note_mention(&mut self, name: Name) {
        let is_library =
            name.global().is_some_and(|global| LIBRARY.iter().any(|start| global.module.starts_with(start)));
        self.calls += usize::from(!is_library && !is_dictionary(&name.text()));
    }

    pub fn enter(&mut self, clause: &Clause) {
        if !matches!(&clause.bodies[..], [only] if !matches!(only.body.bare(), typed::Expr::If(..))) {
            self.candidates.extend(clause.bindings.iter().map(|group| (std::ptr::from_ref(group), (0, 0))));
        }
    }

    pub fn start(&mut self, group: &Group, uses: usize) {
        self.candidates.entry(group).and_modify(|start| *start = (self.calls, uses));
    }

    /// Tells whether the `values` of a group that has just been translated are postponed.
    pub fn finish(&mut self, group: &Group, values: impl Iterator<Item = Name>, used: &[Name]) -> bool {
        let Some((calls, uses)) = self.candidates.remove(&std::ptr::from_ref(group)) else { return false };
        let needed: Vec<Name> =
            used[uses..].iter().copied().filter(|name| self.values.contains_key(name)).collect();
        let is_postponed = self.calls > calls || !needed.is_empty();
        if is_postponed {
            self.values.extend(values.map(|name| (name, needed.clone())));
        }
        is_postponed
    }

    /// Takes the postponed values out of `free` unless they are to stay, and gives those that are to be bound.
    pub fn take_from(&self, free: &mut Vec<Name>, treatment: Treatment) -> Vec<Name> {
        if matches!(treatment, Treatment::Free) {
            return Vec::new();
        }
        let mut pending: Vec<Name> = free.extract_if(.., |name| self.values.contains_key(name)).collect();
        let mut bound = Vec::new();
        while let Some(name) = pending.pop().filter(|_| matches!(treatment, Treatment::Bind)) {
            if !bound.contains(&name) && bound.len() < super::MOST_FREE {
                bound.push(name);
                pending.extend(&self.values[&name]);
            }
        }
        bound
    }
}
