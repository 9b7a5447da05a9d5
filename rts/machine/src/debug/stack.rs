//! The stack on which records start, and their move to the heap. See Note [The stack of records] in `hsc_debug_abi`.

use std::sync::atomic::AtomicU64;

use hsc_abi::word::WORD_BYTES;
use hsc_debug_abi::Activity;
use hsc_debug_abi::stack::{END, LIMIT};

use super::current;
use super::records::{Record, copy_of};
use crate::frames::FrameTable;
use crate::memory::Span;
use crate::word::{Slot, Word};

#[unsafe(export_name = "hsc_debug_stack")]
static STACK: [AtomicU64; END / WORD_BYTES] = [const { AtomicU64::new(0) }; _];

fn space() -> Span {
    Span { start: STACK.as_ptr() as usize, bytes: END }
}

fn holds(word: Word) -> bool {
    !word.is_immediate() && space().contains(word.address())
}

pub(super) fn used_bytes() -> usize {
    if holds(current()) { space().end() - current().address() } else { 0 }
}

pub(super) fn is_full() -> bool {
    used_bytes() > END - LIMIT
}

/// What becomes of the records that only the link of a call leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TailFrames {
    Kept,
    Dropped,
}

/// Moves the records that `roots` or the `native` frames hold to the nursery.
pub(super) fn empty(frames: &FrameTable, native: Span, roots: &[Slot], tail_frames: TailFrames) {
    let mut mover = Mover { tail_frames, weak_links: Vec::new() };
    roots.iter().for_each(|&slot| mover.keep(slot));
    let mut start = native.first();
    while start.address() < native.end() {
        let frame = frames.frame_at(start);
        let (mut has_new, mut has_moved) = (false, false);
        frame.for_each_value(|slot| {
            if holds(slot.get()) {
                has_new = true;
                mover.keep(slot);
            } else {
                has_moved |= Record::of(slot.get()).is_some();
            }
        });
        // Its records were there at the last move, and so no older frame has run since.
        if has_moved && !has_new {
            break;
        }
        start = frame.end;
    }
    mover.weak_links.into_iter().for_each(skip_dead);
}

struct Mover {
    tail_frames: TailFrames,
    weak_links: Vec<Slot>,
}

impl Mover {
    fn keep(&mut self, mut slot: Slot) {
        while holds(slot.get()) {
            let original = slot.get().object();
            if let Some(copy) = original.forwarded() {
                return slot.set(copy);
            }
            let copy = Record(copy_of(original));
            original.forward(copy.word());
            slot.set(copy.word());
            slot = copy.link();
            if self.tail_frames == TailFrames::Dropped && copy.activity() != Activity::Scope {
                return self.weak_links.push(slot);
            }
        }
    }
}

/// Makes a link lead to the first record that is in the heap.
fn skip_dead(link: Slot) {
    let mut word = link.get();
    while holds(word) {
        word = word.object().forwarded().unwrap_or_else(|| Record(word.object()).link().get());
    }
    link.set(word);
}
