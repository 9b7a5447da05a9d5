//! The stack that Haskell code runs on.
//!
//! ```text
//! | hard guard | slack | soft guard | ... frames <- base |
//! ```
//!
//! A fault in the soft guard opens it, and the next heap check raises the overflow. Until then code runs
//! on in the slack, as do C functions that are called near the limit.
//!
//! A recursion that allocates nothing could take many megabytes before the timer noticed that it was a
//! speculation. So in a program that speculates the stack is opened a step at a time, and each step is a check.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::memory::{HUGE_PAGE, KIB, MIB, PAGE, Reservation, Span, sparse};
use crate::process;
use crate::word::Slot;

const GUARD_BYTES: usize = HUGE_PAGE;
const SLACK_BYTES: usize = 8 * MIB;
const BELOW_LIMIT: usize = 2 * GUARD_BYTES + SLACK_BYTES;
/// Pages that the stack has left are given back once there are this many bytes of them.
const RELEASED_BYTES: usize = 32 * MIB;
/// The step by which a shallow stack is opened. A deep one is opened by huge pages.
const STEP_BYTES: usize = 256 * KIB;

struct Guards {
    hard: Span,
    soft: Span,
    usable: Span,
}

static GUARDS: OnceLock<Guards> = OnceLock::new();
static SOFT_GUARD_IS_OPEN: AtomicBool = AtomicBool::new(false);
/// The usable stack below this address has not been opened.
static FRONTIER: AtomicUsize = AtomicUsize::new(0);
static HAS_GROWN: AtomicBool = AtomicBool::new(false);

pub(crate) enum Fault {
    /// The code that faulted can go on.
    SoftGuard,
    HardGuard,
    Elsewhere,
}

/// Opens the soft guard or the next step, if `address` is in it. Signal handlers may call this.
pub(crate) fn handle_fault(address: usize) -> Fault {
    match GUARDS.get() {
        Some(guards) if guards.soft.contains(address) => {
            guards.soft.set_accessible(true);
            SOFT_GUARD_IS_OPEN.store(true, Relaxed);
            Fault::SoftGuard
        }
        Some(guards) if guards.hard.contains(address) => Fault::HardGuard,
        Some(guards) if guards.usable.contains(address) && address < FRONTIER.load(Relaxed) => {
            if !sparse::map_around(address) {
                move_frontier(guards.usable, address);
            }
            HAS_GROWN.store(true, Relaxed);
            Fault::SoftGuard
        }
        _ => Fault::Elsewhere,
    }
}

/// Leaves the stack open to between one and two steps beyond `address`.
fn move_frontier(usable: Span, address: usize) {
    let step = if usable.end() - address < HUGE_PAGE { STEP_BYTES } else { HUGE_PAGE };
    let new = ((address / step - 1) * step).max(usable.start);
    let old = FRONTIER.swap(new, Relaxed);
    Span::between(old.min(new), old.max(new)).set_accessible(new < old);
}

pub(crate) struct Stack {
    _memory: Reservation,
    /// From the limit to the base.
    usable: Span,
    deepest_seen: usize,
}

impl Stack {
    /// The limit is lowered if there is not the address space for it.
    pub(crate) fn new(limit: usize) -> Stack {
        let memory = Reservation::new(BELOW_LIMIT + limit.next_multiple_of(PAGE), BELOW_LIMIT + PAGE)
            .unwrap_or_else(|| process::out_of_memory());
        let whole = memory.span();
        let usable = whole.after(BELOW_LIMIT);
        let guards = GUARDS.get_or_init(|| Guards {
            hard: Span { start: whole.start, bytes: GUARD_BYTES },
            soft: Span::between(usable.start - GUARD_BYTES, usable.start),
            usable,
        });
        guards.hard.set_accessible(false);
        guards.soft.set_accessible(false);
        Span::between(usable.start, usable.end() - HUGE_PAGE).prefer_huge_pages();
        Stack { _memory: memory, usable, deepest_seen: usable.end() }
    }

    /// From now on, growth asks for a check. A sparse stack is opened in steps anyway.
    pub(crate) fn watch_growth(&self) {
        if sparse::contains(self.usable.start) {
            FRONTIER.store(self.usable.end(), Relaxed);
        } else {
            FRONTIER.store(self.usable.start, Relaxed);
            move_frontier(self.usable, self.usable.end());
        }
    }

    /// Whether the stack has taken a step since this was last asked.
    pub(crate) fn take_growth(&self) -> bool {
        HAS_GROWN.load(Relaxed) && HAS_GROWN.swap(false, Relaxed)
    }

    /// Closes the steps beyond `top` again, so that the next runaway speculation gets no further than the last.
    pub(crate) fn retreat(&self, top: Slot) {
        if !sparse::contains(self.usable.start) && !self.overflows(top) {
            move_frontier(self.usable, top.address());
        }
    }

    pub(crate) fn base(&self) -> Slot {
        Slot::at(self.usable.end())
    }

    pub(crate) fn limit(&self) -> usize {
        self.usable.bytes
    }

    pub(crate) fn frames(&self, top: Slot) -> Span {
        Span::between(top.address(), self.usable.end())
    }

    pub(crate) fn overflows(&self, top: Slot) -> bool {
        top.address() < self.usable.start
    }

    /// Closes the soft guard, if it is open and the frames have left it.
    pub(crate) fn rearm(&self, top: Slot) {
        if SOFT_GUARD_IS_OPEN.load(Relaxed) && !self.overflows(top) {
            Span::between(self.usable.start - GUARD_BYTES, self.usable.start).set_accessible(false);
            SOFT_GUARD_IS_OPEN.store(false, Relaxed);
        }
    }

    pub(crate) fn note_depth(&mut self, top: Slot) {
        self.deepest_seen = self.deepest_seen.min(top.address());
    }

    /// Gives back the pages that a deep recursion has left behind.
    pub(crate) fn trim(&mut self, top: Slot) {
        if top.address() - self.deepest_seen > RELEASED_BYTES {
            Span::between(self.usable.start, top.address() - HUGE_PAGE).release();
            self.deepest_seen = top.address();
        }
    }
}
