//! Checks the heap after a major collection, for `--gc-stress`.
//!
//! Every value on the stack or in a live object must be an immediate or point to the start of a live or
//! static object, with that object's tag. No indirection may be left in the heap.

use std::collections::HashSet;

use hsc_abi::object::Kind;
use hsc_abi::word::WORD_BYTES;

use super::{Heap, Roots};
use crate::frames::FrameTable;
use crate::memory::{self, Span};
use crate::word::{Slot, Word};

/// Fills free space. It is no valid address, so a stale pointer faults when it is followed.
pub(super) const POISON: Word = Word(0xDEAD_0000_DEAD_0000);

struct Verifier<'a> {
    frames: &'a FrameTable,
    /// For each space, whether each of its words is a header.
    headers: [(Span, Vec<bool>); 2],
    large: HashSet<usize>,
}

pub(super) fn verify(heap: &Heap, roots: &Roots) -> Result<(), String> {
    let mut verifier = Verifier {
        frames: roots.frames,
        headers: heap.occupied().map(|span| (span, vec![false; span.bytes / WORD_BYTES])),
        large: heap.large.objects.iter().map(|object| object.address()).collect(),
    };
    for (span, headers) in &mut verifier.headers {
        for object in heap.objects_in(*span) {
            headers[span.first().words_until(object.slot(0))] = true;
        }
    }
    verifier
        .check_frames(roots.stack.first(), Slot::at(roots.stack.end()))
        .map_err(|fault| format!("the stack holds {fault}"))?;
    for object in heap.objects() {
        let (first, count) = object.values();
        let mut result = (0..count).try_for_each(|index| verifier.check(first.plus(index).get()));
        match object.info().kind {
            Kind::Indirection | Kind::Link => result = Err("an indirection".into()),
            Kind::Suspension => {
                result = result.and(verifier.check_frames(object.frames().0, object.frames().1))
            }
            _ => {}
        }
        result
            .map_err(|fault| format!("an object `{}` holds {fault}", hsc_profiler::name_of(object.info())))?;
    }
    Ok(())
}

impl Verifier<'_> {
    fn check_frames(&self, mut start: Slot, end: Slot) -> Result<(), String> {
        while start < end {
            let frame = self.frames.frame_at(start);
            let mut result = Ok(());
            frame.for_each_value(|slot| {
                if result.is_ok() {
                    result = self.check(slot.get());
                }
            });
            result.map_err(|fault| format!("{fault}, in the frame that returns to {:#x}", start.raw()))?;
            start = frame.end;
        }
        Ok(())
    }

    fn check(&self, word: Word) -> Result<(), String> {
        if word.is_immediate() {
            return Ok(());
        }
        let address = word.object().address();
        let is_object = match self.headers.iter().find(|(span, _)| span.contains(address)) {
            Some((span, headers)) => headers[(address - span.start) / WORD_BYTES],
            None => memory::is_static(address) || self.large.contains(&address),
        };
        if !is_object {
            return Err(format!("{:#x}, which is no object", word.0));
        }
        if word != word.object().word() {
            let name = hsc_profiler::name_of(word.object().info());
            return Err(format!("a pointer to `{name}` with the wrong tag {}", word.tag()));
        }
        Ok(())
    }
}
