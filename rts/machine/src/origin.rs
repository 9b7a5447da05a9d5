//! Where the exceptions of a profiled program came from: `+RTS -xc`, and the report of an uncaught one.

use std::io::Write;

use hsc_abi::object::Kind;
use hsc_abi::profile::CostStack;

use crate::machine;
use crate::object::TARGET;
use crate::registers;
use crate::word::{Slot, Word};

/// The latest exception, and the stack under which it was first raised.
pub(crate) struct Origin {
    exception: Word,
    stack: *mut CostStack,
    /// Whether every exception is reported when it is raised.
    reports_all: bool,
}

impl Origin {
    pub(crate) fn new(reports_all: bool) -> Origin {
        Origin { exception: Word::UNIT, stack: hsc_profiler::root_stack(), reports_all }
    }

    pub(crate) fn root(&mut self) -> Slot {
        Slot::of(&mut self.exception)
    }

    /// Notes an exception that has reached a handler, unless it is the last one being raised again.
    pub(crate) fn note(&mut self, exception: Word) {
        if !registers::is_profiled() || value_of(exception) == value_of(self.exception) {
            return;
        }
        (self.exception, self.stack) = (exception, registers::cost_stack());
        if self.reports_all {
            self.print("*** Exception (reporting due to +RTS -xc), stack trace:");
        }
    }

    fn print(&self, heading: &str) {
        // SAFETY: the stack was the current one of a profiled program, or is the root.
        let trace = unsafe { hsc_profiler::trace(self.stack) };
        // There is nowhere left to report a failure to.
        let _ = write!(std::io::stderr(), "{heading}\n{trace}");
    }
}

/// An exception is often raised as a thunk, and raised again as its value.
fn value_of(word: Word) -> Word {
    let is_updated = !word.is_evaluated() && word.object().info().kind == Kind::Indirection;
    if is_updated { word.object().slot(TARGET).get() } else { word }
}

/// Prints the stack of the latest exception, if the program is profiled.
#[unsafe(no_mangle)]
extern "C" fn hsc_report_origin() {
    machine::with(|machine| {
        if machine.origin.stack != hsc_profiler::root_stack() {
            machine.origin.print("CallStack (from -prof):");
        }
    });
}
