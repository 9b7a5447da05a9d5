//! Finds the retainer set of every live cell, and a path from a root to a cell of each set.
//!
//! A cell's set holds the frames, CAFs, thunks and mutable objects that reach it with no other thunk or
//! mutable object between. A cell is passed through only when its set grows, and sets have a largest size,
//! so the time is linear in the size of the heap.

use std::ptr;

use hsc_abi::object::{Info, Kind};
use hsc_abi::word::WORD_BYTES;
use hsc_census::{Record, RetainerSets, names};
use rustc_hash::FxHashMap;

use super::labels::{Holder, Labels, description};
use crate::frames::{FrameKind, FrameTable};
use crate::heap::{Heap, Roots};
use crate::memory::{self, Span};
use crate::object::{Object, info_in};
use crate::word::{Slot, Word};

/// A prefix and a header.
const SMALLEST_OBJECT: usize = 2 * WORD_BYTES;

/// A set gets a new path when it has grown this many times, as the old one may lead to a trifle.
const GROWTH: usize = 4;

/// Something about each object of a heap whose young generation is empty.
pub(super) struct ObjectMap<T> {
    space: Span,
    moving: Vec<T>,
    fixed: FxHashMap<usize, T>,
}

impl<T: Clone + Default> ObjectMap<T> {
    fn new(heap: &Heap) -> ObjectMap<T> {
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

fn is_retainer(object: Object) -> bool {
    !matches!(
        object.info().kind,
        Kind::Constructor | Kind::Function | Kind::PartialApplication | Kind::ByteArray
    )
}

fn in_heap(word: Word) -> Option<Object> {
    (!word.is_immediate() && !memory::is_static(word.address())).then(|| word.object())
}

fn children(object: Object) -> impl Iterator<Item = Object> {
    let (first, count) = object.values();
    (0..count).filter_map(move |index| in_heap(first.plus(index).get()))
}

fn for_each_in_frames(
    table: &FrameTable,
    (mut start, end): (Slot, Slot),
    visit: &mut impl FnMut(Holder, Object),
) {
    while start < end {
        let frame = table.frame_at(start);
        let holder = match frame.kind {
            FrameKind::Entry => Holder::Entry(hsc_profiler::name_of(info_in(frame.slot(0)))),
            _ => Holder::Frame(start.raw()),
        };
        frame.for_each_value(|slot| in_heap(slot.get()).into_iter().for_each(|object| visit(holder, object)));
        start = frame.end;
    }
}

fn for_each_root(heap: &Heap, roots: &Roots, visit: &mut impl FnMut(Holder, Object)) {
    for (caf, value) in heap.live_cafs() {
        in_heap(value).into_iter().for_each(|object| visit(Holder::Caf(caf.address()), object));
    }
    for_each_in_frames(roots.frames, (roots.stack.first(), Slot::at(roots.stack.end())), visit);
    roots
        .slots
        .iter()
        .filter_map(|slot| in_heap(slot.get()))
        .for_each(|object| visit(Holder::Runtime, object));
}

fn for_each_held(object: Object, table: &FrameTable, visit: &mut impl FnMut(Holder, Object)) {
    children(object).for_each(|child| visit(Holder::Cell(object.maker()), child));
    if object.info().kind == Kind::Suspension {
        for_each_in_frames(table, object.frames(), visit);
    }
}

/// How the search for paths came to an object.
#[derive(Clone, Copy)]
enum Step {
    /// From the root with this index.
    Root(u32),
    /// From the object with this index in the queue.
    After(u32),
}

pub(super) struct Retention {
    sets: RetainerSets,
    retainers: FxHashMap<Holder, u32>,
    /// The bytes in each set at its latest record.
    recorded: FxHashMap<u32, usize>,
}

impl Retention {
    pub(super) fn new(largest_set: usize) -> Retention {
        let (retainers, recorded) = Default::default();
        Retention { sets: RetainerSets::new(largest_set), retainers, recorded }
    }

    /// The set of each object. Those that are new or have grown get records.
    pub(super) fn find_sets(&mut self, heap: &Heap, roots: &Roots, labels: &mut Labels) -> ObjectMap<u32> {
        let mut found = ObjectMap::<u32>::new(heap);
        let mut pending = Vec::new();
        let mut retain = |holder: Holder, held: Object| {
            let retainer =
                *self.retainers.entry(holder).or_insert_with(|| self.sets.retainer(labels.retainer(holder)));
            pending.push(held);
            while let Some(object) = pending.pop() {
                let set = found.at(object);
                let larger = self.sets.with(*set, retainer);
                if std::mem::replace(set, larger) != larger && !is_retainer(object) {
                    pending.extend(children(object));
                }
            }
        };
        for_each_root(heap, roots, &mut retain);
        for object in heap.objects().filter(|&object| is_retainer(object)) {
            for_each_held(object, roots.frames, &mut retain);
        }
        self.record_paths(heap, roots, &mut found, labels);
        found
    }

    /// The sets that need a record, each with the sort of object that fills most of it.
    fn sets_to_record(&mut self, heap: &Heap, found: &mut ObjectMap<u32>) -> FxHashMap<u32, *const Info> {
        let mut sizes = FxHashMap::<(u32, *const Info), usize>::default();
        for object in heap.objects() {
            *sizes.entry((*found.at(object), ptr::from_ref(object.info()))).or_default() +=
                object.words() * WORD_BYTES;
        }
        let mut sizes: Vec<_> = sizes.into_iter().map(|((set, info), bytes)| (set, bytes, info)).collect();
        sizes.sort_unstable();
        let grown = sizes.chunk_by(|a, b| a.0 == b.0).filter_map(|parts| {
            let (&(set, _, info), bytes) = (parts.last()?, parts.iter().map(|part| part.1).sum::<usize>());
            let recorded = self.recorded.entry(set).or_default();
            (set != RetainerSets::EMPTY && bytes > GROWTH * *recorded).then(|| {
                *recorded = bytes;
                (set, info)
            })
        });
        grown.collect()
    }

    /// Searches breadth first, so that each path is a shortest one, until every set has its record.
    fn record_paths(&mut self, heap: &Heap, roots: &Roots, found: &mut ObjectMap<u32>, labels: &mut Labels) {
        let mut new = self.sets_to_record(heap, found);
        if new.is_empty() {
            return;
        }
        let (mut is_queued, mut queue, mut holders) = (ObjectMap::<bool>::new(heap), Vec::new(), Vec::new());
        for_each_root(heap, roots, &mut |holder, object| {
            if !std::mem::replace(is_queued.at(object), true) {
                queue.push((object, Step::Root(holders.len() as u32)));
                holders.push(holder);
            }
        });
        let mut next = 0;
        while let Some(&(object, _)) = queue.get(next).filter(|_| !new.is_empty()) {
            let id = *found.at(object);
            if new.get(&id) == Some(&ptr::from_ref(object.info())) {
                new.remove(&id);
                let path = path_to(next, &queue, |root| labels.root(holders[root]));
                labels.records.push(Record::Set { id, retainers: self.sets.names(id), path });
            }
            for_each_held(object, roots.frames, &mut |_, child| {
                if !std::mem::replace(is_queued.at(child), true) {
                    queue.push((child, Step::After(next as u32)));
                }
            });
            next += 1;
        }
    }
}

fn path_to(mut index: usize, queue: &[(Object, Step)], root_name: impl Fn(usize) -> String) -> String {
    let mut runs: Vec<(&'static Info, usize)> = Vec::new();
    let root = loop {
        let (object, step) = queue[index];
        match runs.last_mut() {
            Some((info, count)) if ptr::eq(*info, object.info()) => *count += 1,
            _ => runs.push((object.info(), 1)),
        }
        match step {
            Step::Root(root) => break root_name(root as usize),
            Step::After(parent) => index = parent as usize,
        }
    };
    runs.reverse();
    format!("{root} -> {}", names::path(&runs, |info| description(info)))
}
