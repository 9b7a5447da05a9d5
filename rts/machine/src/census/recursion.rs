//! Says whose recursion has made the Haskell stack deep.

use std::collections::BTreeMap;

use hsc_census::Record;

use super::graph::{KnownStacks, holder_of, stack_frames};
use super::labels::{Labels, SYSTEM};
use crate::frames::Frame;
use crate::heap::Roots;
use crate::memory::KIB;

const DEEP_BYTES: usize = 256 * KIB;
/// How many frames from the middle of the stack stand for all of it.
const SAMPLE_FRAMES: usize = 256;

/// Adds a record if the stack is deep.
pub(super) fn record(roots: &Roots, labels: &mut Labels) {
    if roots.stack.bytes < DEEP_BYTES {
        return;
    }
    let middle = roots.stack.start + roots.stack.bytes / 2;
    let below_middle = stack_frames(roots).skip_while(|frame| frame.end.address() <= middle);
    let sample: Vec<Frame> = below_middle.take(SAMPLE_FRAMES).collect();
    let codes = sample.iter().map(|frame| labels.source(holder_of(frame))).filter(|&code| code != SYSTEM);
    let code = commonest(codes).unwrap_or(SYSTEM).into();

    let known = KnownStacks::new();
    let stacks = sample.iter().filter_map(|frame| known.of(frame));
    let stack = commonest(stacks.map(|stack| labels.stack(stack)));
    let stack = stack.unwrap_or_else(|| labels.stack(hsc_profiler::root_stack()));
    labels.records.push(Record::Recursion { code, stack, frames: stack_frames(roots).count() as u64 });
}

fn commonest<T: Ord>(items: impl Iterator<Item = T>) -> Option<T> {
    let mut counts = BTreeMap::<T, usize>::new();
    items.for_each(|item| *counts.entry(item).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map(|(item, _)| item)
}
