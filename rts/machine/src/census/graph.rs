//! The live heap as a graph: its roots, its edges, and tables with an entry for each object.

use hsc_abi::object::Kind;
use hsc_abi::profile::CostStack;
use hsc_abi::word::WORD_BYTES;
use rustc_hash::{FxHashMap, FxHashSet};

use super::labels::Holder;
use crate::frames::{Frame, FrameKind, FrameTable};
use crate::heap::{Heap, Roots};
use crate::memory::{self, Span};
use crate::object::{Object, info_in};
use crate::word::{Slot, Word};

/// A prefix and a header.
const SMALLEST_OBJECT: usize = 2 * WORD_BYTES;

/// Something about each object of a heap whose young generation is empty.
pub(super) struct ObjectMap<T> {
    space: Span,
    moving: Vec<T>,
    fixed: FxHashMap<usize, T>,
}

impl<T: Clone + Default> ObjectMap<T> {
    pub(super) fn new(heap: &Heap) -> ObjectMap<T> {
        let space = heap.old_used();
        ObjectMap {
            space,
            moving: vec![T::default(); space.bytes / SMALLEST_OBJECT + 1],
            fixed: FxHashMap::default(),
        }
    }

    #[inline]
    pub(super) fn at(&mut self, object: Object) -> &mut T {
        if self.space.contains(object.address()) {
            &mut self.moving[(object.address() - self.space.start) / SMALLEST_OBJECT]
        } else {
            self.fixed.entry(object.address()).or_default()
        }
    }
}

#[inline]
fn in_heap(word: Word) -> Option<Object> {
    (!word.is_immediate() && !memory::is_static(word.address())).then(|| word.object())
}

/// What an object points to, apart from the frames of a suspension.
#[inline]
pub(super) fn children(object: Object) -> impl Iterator<Item = Object> {
    let (first, count) = object.values();
    (0..count).filter_map(move |index| in_heap(first.plus(index).get()))
}

/// The frames between two slots, youngest first.
pub(super) fn frames(table: &FrameTable, (start, end): (Slot, Slot)) -> impl Iterator<Item = Frame<'_>> {
    let at = move |start: Slot| (start < end).then(|| table.frame_at(start));
    std::iter::successors(at(start), move |frame| at(frame.end))
}

pub(super) fn stack_frames<'a>(roots: &Roots<'a>) -> impl Iterator<Item = Frame<'a>> + use<'a> {
    frames(roots.frames, (roots.stack.first(), Slot::at(roots.stack.end())))
}

/// Every cost-centre stack of the program.
pub(super) struct KnownStacks(FxHashSet<*mut CostStack>);

impl KnownStacks {
    pub(super) fn new() -> KnownStacks {
        KnownStacks(hsc_profiler::all_stacks().into_iter().collect())
    }

    /// The stack that a frame goes on under, or that the thunk of an update frame runs under. No table says
    /// where a frame keeps it, so each word is tried. A number that only looks like one can misname a frame
    /// in a finding, and no more.
    pub(super) fn of(&self, frame: &Frame) -> Option<*mut CostStack> {
        if frame.kind == FrameKind::Update {
            return in_heap(frame.slot(0).get()).map(Object::maker);
        }
        let words = (0..frame.start.words_until(frame.end) - 1).map(|offset| frame.slot(offset).raw());
        words.map(|word| word as *mut CostStack).find(|word| self.0.contains(word))
    }
}

pub(super) fn holder_of(frame: &Frame) -> Holder {
    match frame.kind {
        FrameKind::Entry => Holder::Entry(info_in(frame.slot(0))),
        _ => Holder::Frame(frame.start.raw()),
    }
}

pub(super) fn for_each_in_frame(frame: Frame, visit: &mut impl FnMut(Holder, Object)) {
    let holder = holder_of(&frame);
    frame.for_each_value(|slot| in_heap(slot.get()).into_iter().for_each(|object| visit(holder, object)));
}

pub(super) fn for_each_caf(heap: &Heap, visit: &mut impl FnMut(Holder, Object)) {
    for (caf, value) in heap.live_cafs() {
        in_heap(value).into_iter().for_each(|object| visit(Holder::Caf(caf.address()), object));
    }
}

pub(super) fn for_each_runtime_root(roots: &Roots, visit: &mut impl FnMut(Holder, Object)) {
    roots
        .slots
        .iter()
        .filter_map(|slot| in_heap(slot.get()))
        .for_each(|object| visit(Holder::Runtime, object));
}

pub(super) fn for_each_root(heap: &Heap, roots: &Roots, visit: &mut impl FnMut(Holder, Object)) {
    for_each_caf(heap, visit);
    stack_frames(roots).for_each(|frame| for_each_in_frame(frame, visit));
    for_each_runtime_root(roots, visit);
}

#[inline]
pub(super) fn for_each_held(object: Object, table: &FrameTable, visit: &mut impl FnMut(Holder, Object)) {
    children(object).for_each(|child| visit(Holder::Cell(object.maker()), child));
    if object.info().kind == Kind::Suspension {
        frames(table, object.frames()).for_each(|frame| for_each_in_frame(frame, visit));
    }
}
