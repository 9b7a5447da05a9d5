//! Bounds on the checker's work, for the programs whose types or instance searches grow without end.
//!
//! Types share their parts, so forty short lines can describe one with 2^40 leaves. Any walk over it would seem
//! to hang, and there is no useful way to go on. So passing a limit unwinds to [`within_limits`].

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;

use hsc_ast::{Diagnostic, Span};

use crate::ty::Type;

/// How many parts a type or kind may have, when it is written out.
const MAX_PARTS: usize = 1_000_000;

/// Runs `check`, unless it calls [`give_up`].
pub fn within_limits(check: impl FnOnce()) -> Result<(), Diagnostic> {
    panic::catch_unwind(AssertUnwindSafe(check))
        .map_err(|payload| *payload.downcast().unwrap_or_else(|other| panic::resume_unwind(other)))
}

pub fn give_up(error: Diagnostic) -> ! {
    panic::resume_unwind(Box::new(error))
}

#[derive(Default)]
struct Counts {
    depth: Cell<usize>,
    steps: Cell<usize>,
    place: Cell<Span>,
}

/// Counts the steps of the outermost walk over a type that is under way.
#[derive(Clone, Default)]
pub struct Walks(Rc<Counts>);

/// Lasts while the parts of one type are visited.
pub struct Step(Rc<Counts>);

impl Walks {
    /// Notes the code that is being checked, for the message.
    pub fn reach(&self, place: Span) {
        self.0.place.set(place);
    }

    #[must_use]
    pub fn step(&self) -> Step {
        let Counts { depth, steps, place } = &*self.0;
        steps.set(if depth.get() == 0 { 1 } else { steps.get() + 1 });
        if steps.get() > MAX_PARTS {
            give_up(
                Diagnostic::error(place.get(), "a type here is too large")
                    .note("written out, it has more than a million parts")
                    .hint("a type that is built from two copies of another doubles each time; a `newtype` stops that"),
            );
        }
        depth.set(depth.get() + 1);
        Step(self.0.clone())
    }

    /// Walks all that an interface would store of the type, the expansions of synonyms included.
    pub fn measure(&self, ty: &Type) {
        let _step = self.step();
        if let Type::Alias(alias) = ty {
            self.measure(&alias.expansion);
        }
        ty.children().for_each(|child| self.measure(child));
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        self.0.depth.set(self.0.depth.get() - 1);
    }
}
