//! Finds the retainer set of every live cell, and a path from a root to a cell of each set.
//!
//! A cell's set holds the frames, CAFs, thunks and mutable objects that reach it with no other thunk or
//! mutable object between. A cell is passed through only when its set grows, and sets have a largest size,
//! so the time is linear in the size of the heap.

use std::ptr;

use hsc_abi::object::{Info, Kind};
use hsc_census::{Record, RetainerSets, names};
use rustc_hash::FxHashMap;

use super::graph::{ObjectMap, children, for_each_held, for_each_root};
use super::labels::{Holder, Labels, description};
use crate::heap::{Heap, Roots};
use crate::object::Object;

/// A set gets a new path when it has grown this many times, as the old one may lead to a trifle.
const GROWTH: u64 = 4;

/// The bytes in each set, for each sort of object.
pub(super) type Sizes = FxHashMap<(u32, *const Info), u64>;

#[inline]
fn is_retainer(object: Object) -> bool {
    !matches!(
        object.info().kind,
        Kind::Constructor | Kind::Function | Kind::PartialApplication | Kind::ByteArray
    )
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
    recorded: FxHashMap<u32, u64>,
}

impl Retention {
    pub(super) fn new(largest_set: usize) -> Retention {
        let (retainers, recorded) = Default::default();
        Retention { sets: RetainerSets::new(largest_set), retainers, recorded }
    }

    /// The set of each object.
    pub(super) fn find_sets(&mut self, heap: &Heap, roots: &Roots, labels: &Labels) -> ObjectMap<u32> {
        let mut found = ObjectMap::<u32>::new(heap);
        let mut pending = Vec::new();
        let mut last = None;
        let mut retain = |holder: Holder, held: Object| {
            let known = last.filter(|&(other, _)| other == holder).map(|(_, retainer)| retainer);
            let retainer = known.unwrap_or_else(|| {
                *self.retainers.entry(holder).or_insert_with(|| self.sets.retainer(labels.retainer(holder)))
            });
            last = Some((holder, retainer));
            pending.push(held);
            while let Some(object) = pending.pop() {
                let set = found.at(object);
                let larger = self.sets.with(*set, retainer);
                if std::mem::replace(set, larger) != larger && !is_retainer(object) {
                    children(object).for_each(|child| pending.push(child));
                }
            }
        };
        for_each_root(heap, roots, &mut retain);
        for object in heap.objects().filter(|&object| is_retainer(object)) {
            for_each_held(object, roots.frames, &mut retain);
        }
        found
    }

    /// The sets that need a record, each with the sort of object that fills most of it.
    fn sets_to_record(&mut self, sizes: Sizes) -> FxHashMap<u32, *const Info> {
        let mut sizes: Vec<_> = sizes.into_iter().map(|((set, info), bytes)| (set, bytes, info)).collect();
        hsc_sort::by(&mut sizes, Ord::cmp);
        let grown = sizes.chunk_by(|a, b| a.0 == b.0).filter_map(|parts| {
            let (&(set, _, info), bytes) = (parts.last()?, parts.iter().map(|part| part.1).sum::<u64>());
            let recorded = self.recorded.entry(set).or_default();
            (set != RetainerSets::EMPTY && bytes > GROWTH * *recorded).then(|| {
                *recorded = bytes;
                (set, info)
            })
        });
        grown.collect()
    }

    /// The records of the sets that are new or have grown. The search is breadth first, so that each path is a
    /// shortest one.
    pub(super) fn records(
        &mut self,
        heap: &Heap,
        roots: &Roots,
        found: &mut ObjectMap<u32>,
        sizes: Sizes,
        labels: &Labels,
    ) -> Vec<Record> {
        let (mut new, mut records) = (self.sets_to_record(sizes), Vec::new());
        if new.is_empty() {
            return records;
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
                records.push(Record::Set { id, retainers: self.sets.names(id), path });
            }
            for_each_held(object, roots.frames, &mut |_, child| {
                if !std::mem::replace(is_queued.at(child), true) {
                    queue.push((child, Step::After(next as u32)));
                }
            });
            next += 1;
        }
        // No root reaches what only a weak pointer keeps.
        let mut unreached: Vec<u32> = new.into_keys().collect();
        hsc_sort::by(&mut unreached, Ord::cmp);
        let pathless =
            |id| Record::Set { id, retainers: self.sets.names(id), path: labels.root(Holder::Runtime) };
        records.extend(unreached.into_iter().map(pathless));
        records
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
