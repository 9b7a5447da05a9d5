//! Marks on a deep stack, so that a minor collection scans only the frames that may have changed.
//!
//! A mark replaces a frame's return address by that of a routine which removes the mark again. So while
//! it is there, that frame and all older ones have not run. Frames that a collection finds still marked
//! have all their objects promoted, and are *sealed*: minor collections skip them from then on.
//!
//! Walking the stack also removes the marks on the way, so nothing else needs to know of them.

use std::cell::RefCell;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use crate::memory::{KIB, Span};
use crate::word::Slot;
use crate::x86_64;

/// The distance between marks. Returning through one costs about as much as scanning ten frames.
pub(crate) const SPACING: usize = 8 * KIB;

/// The one that was placed last. Only gdb reads this, by the unwind table of `hsc_watermark_return`.
pub(crate) static LAST_MARK: AtomicPtr<Mark> = AtomicPtr::new(std::ptr::null_mut());

#[repr(C)]
pub(crate) struct Mark {
    slot: Slot,
    return_address: usize,
    is_sealed: bool,
}

/// The parts of the stack that a collection scans.
#[derive(Clone, Copy, Default)]
pub(crate) struct StackRoots {
    /// The youngest frames, which may have run since the last collection.
    pub(crate) active: Span,
    /// The frames after those, which have not.
    pub(crate) settled: Span,
}

/// Oldest first.
#[derive(Default)]
pub(crate) struct Watermarks(RefCell<Vec<Mark>>);

impl Watermarks {
    pub(crate) fn divide(&self, stack: Span, is_major: bool) -> StackRoots {
        let marks = self.0.borrow();
        let address = |mark: Option<&Mark>| mark.map_or(stack.end(), |mark| mark.slot.address());
        let settled = address(marks.last());
        let sealed = address(marks.iter().rev().find(|mark| mark.is_sealed && !is_major));
        StackRoots { active: Span::between(stack.start, settled), settled: Span::between(settled, sealed) }
    }

    /// Marks the frames that start at `slots`, youngest first. All are younger than the present marks.
    pub(crate) fn place(&self, slots: &[Slot], is_sealed: bool) {
        for &slot in slots.iter().rev() {
            let mut marks = self.0.borrow_mut();
            marks.push(Mark { slot, return_address: slot.raw(), is_sealed });
            LAST_MARK.store(marks.as_mut_ptr_range().end.wrapping_sub(1), Relaxed);
            slot.set_raw(x86_64::watermark_return());
        }
    }

    /// Forgets the youngest mark, whose frame has been returned to, and gives its return address.
    pub(crate) fn pass(&self) -> usize {
        self.0.borrow_mut().pop().map_or(0, |mark| mark.return_address)
    }

    /// Removes the marks of the frames up to the one at `slot`, and tells whether there were any.
    pub(crate) fn remove_through(&self, slot: Slot) -> bool {
        let mut marks = self.0.borrow_mut();
        let count = marks.len();
        while let Some(mark) = marks.pop_if(|mark| mark.slot <= slot) {
            mark.slot.set_raw(mark.return_address);
        }
        marks.len() < count
    }
}
