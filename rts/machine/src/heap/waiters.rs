//! Threads that wait for an MVar. Such a thread is alive only if its MVar or its `ThreadId` is, since nothing
//! else can wake it. One that a major collection does not reach is deadlocked, and is kept to be told so.

use super::weak::Tracer;
use crate::word::{Slot, Word};

/// A ring of threads can take a round for each. After this many, the rest count as alive.
const MOST_ROUNDS: usize = 32;

pub(crate) struct Waiter {
    pub(crate) thread: u64,
    /// What the thread holds, starting with its MVar and its `ThreadId`.
    pub(crate) slots: [Slot; 4],
}

/// Filled before a collection, and emptied after it.
#[derive(Default)]
pub(crate) struct Waiters {
    all: Vec<Waiter>,
    /// The first this many have been kept.
    kept: usize,
    rounds: usize,
    hopeless: Vec<u64>,
}

impl Waiters {
    pub(crate) fn add(&mut self, waiter: Waiter) {
        self.all.push(waiter);
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> {
        self.all.iter().flat_map(|waiter| waiter.slots)
    }

    /// Keeps those that can be woken, and tells whether that is any more than before.
    pub(super) fn trace(&mut self, is_major: bool, tracer: &mut impl Tracer) -> bool {
        let before = self.kept;
        self.rounds += 1;
        for index in before..self.all.len() {
            let slots = self.all[index].slots;
            let is_reached = |word: Word| !word.is_immediate() && tracer.is_reached(word);
            if !is_major
                || self.rounds > MOST_ROUNDS
                || slots[..2].iter().map(|slot| slot.get()).any(is_reached)
            {
                slots.into_iter().for_each(|slot| tracer.keep(slot));
                self.all.swap(index, self.kept);
                self.kept += 1;
            }
        }
        self.kept > before
    }

    /// Keeps the rest, and tells whether there were any.
    pub(super) fn give_up(&mut self, tracer: &mut impl Tracer) -> bool {
        let before = std::mem::replace(&mut self.kept, self.all.len());
        for waiter in &self.all[before..] {
            waiter.slots.into_iter().for_each(|slot| tracer.keep(slot));
            self.hopeless.push(waiter.thread);
        }
        self.kept > before
    }

    /// The threads that nothing can wake, oldest first.
    pub(crate) fn finish(&mut self) -> Vec<u64> {
        let mut hopeless = std::mem::take(self).hopeless;
        hsc_sort::by(&mut hopeless, Ord::cmp);
        hopeless
    }
}
