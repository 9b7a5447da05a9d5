//! Nested scopes of variables or of type variables.

use hsc_ast::{Fixity, Local, Span, Ustr};
use rustc_hash::FxHashMap;

pub(crate) struct Bound {
    pub local: Local,
    pub span: Span,
    pub fixity: Fixity,
    /// The flag of the warning that is due unless it gets used.
    pub unused: Option<&'static str>,
    /// The index of the variable that it hides.
    hides: Option<usize>,
}

/// The place in the stack of variables where a scope begins.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

#[derive(Default)]
pub(crate) struct Locals {
    stack: Vec<Bound>,
    innermost: FxHashMap<Ustr, usize>,
}

impl Locals {
    pub fn mark(&self) -> Mark {
        Mark(self.stack.len())
    }

    pub fn push(&mut self, local: Local, span: Span, unused: Option<&'static str>) {
        let hides = self.innermost.insert(local.name, self.stack.len());
        self.stack.push(Bound { local, span, fixity: Fixity::default(), unused, hides });
    }

    /// Ends the scope of the innermost variable, if it was bound after `mark`.
    pub fn pop(&mut self, mark: Mark) -> Option<Bound> {
        if self.stack.len() <= mark.0 {
            return None;
        }
        let bound = self.stack.pop()?;
        match bound.hides {
            Some(index) => self.innermost.insert(bound.local.name, index),
            None => self.innermost.remove(&bound.local.name),
        };
        Some(bound)
    }

    pub fn leave(&mut self, mark: Mark) {
        while self.pop(mark).is_some() {}
    }

    pub fn get(&mut self, name: Ustr) -> Option<&mut Bound> {
        self.get_since(Mark(0), name)
    }

    /// The variable called `name`, if it was bound after `mark`.
    pub fn get_since(&mut self, mark: Mark, name: Ustr) -> Option<&mut Bound> {
        let index = *self.innermost.get(&name).filter(|&&index| index >= mark.0)?;
        Some(&mut self.stack[index])
    }

    /// Innermost first.
    pub fn names(&self) -> impl Iterator<Item = Ustr> {
        self.stack.iter().rev().map(|bound| bound.local.name)
    }
}
