//! Weak pointers. An entry keeps its value and its finalizer alive for as long as something else keeps its key.
//!
//! Only a major collection finds keys dead. A minor one takes the entries that may point to young objects as
//! roots.

use std::collections::BTreeMap;

use super::waiters::Waiters;
use crate::memory::Span;
use crate::word::{Slot, Word};

/// Never reused.
pub(crate) type WeakId = u64;

pub(crate) struct Entry {
    pub(crate) key: Word,
    pub(crate) value: Word,
    /// An IO action.
    pub(crate) finalizer: Option<Word>,
}

impl Entry {
    fn slots(&mut self) -> impl Iterator<Item = Slot> {
        [&mut self.key, &mut self.value].into_iter().chain(&mut self.finalizer).map(Slot::of)
    }
}

/// What the table needs of a collection that is under way.
pub(super) trait Tracer {
    fn is_reached(&self, word: Word) -> bool;
    fn keep(&mut self, slot: Slot);
}

#[derive(Default)]
pub(crate) struct WeakTable {
    entries: BTreeMap<WeakId, Entry>,
    last_id: WeakId,
    /// The entries that may point to young objects, or in a major collection those whose key is not reached yet.
    pending: Vec<WeakId>,
    /// The finalizers of the keys that the last collection found dead.
    due: Vec<Word>,
    pub(crate) waiters: Waiters,
}

impl WeakTable {
    pub(crate) fn add(&mut self, entry: Entry) -> WeakId {
        self.last_id += 1;
        self.entries.insert(self.last_id, entry);
        self.pending.push(self.last_id);
        self.last_id
    }

    pub(crate) fn value(&self, id: WeakId) -> Option<Word> {
        self.entries.get(&id).map(|entry| entry.value)
    }

    pub(crate) fn remove(&mut self, id: WeakId) -> Option<Word> {
        self.entries.remove(&id).map(|entry| entry.value)
    }

    /// The caller must make them roots before the next collection.
    pub(crate) fn take_finalizers(&mut self) -> Vec<Word> {
        std::mem::take(&mut self.due)
    }

    pub(crate) fn slots(&mut self) -> impl Iterator<Item = Slot> {
        self.entries
            .values_mut()
            .flat_map(Entry::slots)
            .chain(self.due.iter_mut().map(Slot::of))
            .chain(self.waiters.slots())
    }

    pub(super) fn start_major(&mut self) {
        self.pending = self.entries.keys().copied().collect();
    }

    /// Keeps more objects alive, once all that was kept so far has been scanned. False if there are no more.
    pub(super) fn trace(&mut self, is_major: bool, tracer: &mut impl Tracer) -> bool {
        let before = self.pending.len();
        self.pending.retain(|id| match self.entries.get_mut(id) {
            Some(entry) if is_major && !tracer.is_reached(entry.key) => true,
            entry => {
                entry.into_iter().flat_map(Entry::slots).for_each(|slot| tracer.keep(slot));
                false
            }
        });
        // A deadlocked thread will run again, so the keys that it holds are not dead.
        if self.waiters.trace(is_major, tracer)
            || (self.pending.len() == before && self.waiters.give_up(tracer))
        {
            return true;
        }
        if self.pending.len() == before {
            let dead = self.pending.drain(..).filter_map(|id| self.entries.remove(&id));
            for mut finalizer in dead.filter_map(|entry| entry.finalizer) {
                tracer.keep(Slot::of(&mut finalizer));
                self.due.push(finalizer);
            }
        }
        before > 0
    }

    /// The entries that a collection is about to trace, for [`WeakTable::finish`].
    pub(super) fn traced(&self) -> Vec<WeakId> {
        self.pending.clone()
    }

    /// Notes which of the `traced` entries still point into the `young` space.
    pub(super) fn finish(&mut self, mut traced: Vec<WeakId>, young: Span) {
        let is_young = |slot: Slot| !slot.get().is_immediate() && young.contains(slot.get().address());
        traced.retain(|id| self.entries.get_mut(id).is_some_and(|entry| entry.slots().any(is_young)));
        self.pending = traced;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The words that are reached, which point to nothing.
    struct Reached(Vec<Word>);

    impl Tracer for Reached {
        fn is_reached(&self, word: Word) -> bool {
            self.0.contains(&word)
        }

        fn keep(&mut self, slot: Slot) {
            self.0.push(slot.get());
        }
    }

    #[test]
    fn a_value_keeps_other_keys_but_not_its_own() {
        let (mut table, word) = (WeakTable::default(), Word::immediate);
        let mut add = |key, value| {
            table.add(Entry { key: word(key), value: word(value), finalizer: Some(word(key + 10)) })
        };
        let ids = [add(2, 3), add(1, 2), add(4, 4)];
        let mut reached = Reached(vec![word(1)]);
        table.start_major();
        while table.trace(true, &mut reached) {}
        assert_eq!(ids.map(|id| table.value(id)), [Some(word(3)), Some(word(2)), None]);
        assert_eq!(table.take_finalizers(), [word(14)]);
    }
}
