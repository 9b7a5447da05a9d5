//! The services of `System.Mem.Weak`. A value is a `Just`, so that `Nothing` can stand for a dead one.

use crate::heap::weak::{Entry, WeakId};
use crate::machine;
use crate::word::Word;

const NOTHING: Word = Word::immediate(0);

#[unsafe(no_mangle)]
extern "C" fn hsc_new_weak(key: Word, value: Word, has_finalizer: u64, finalizer: Word) -> WeakId {
    let entry = Entry { key, value, finalizer: (has_finalizer != 0).then_some(finalizer) };
    machine::with(|machine| machine.heap.weak.add(entry))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_read_weak(id: WeakId) -> Word {
    machine::with(|machine| machine.heap.weak.value(id)).unwrap_or(NOTHING)
}

/// Gives the value, and forgets the finalizer.
#[unsafe(no_mangle)]
extern "C" fn hsc_remove_weak(id: WeakId) -> Word {
    machine::with(|machine| machine.heap.weak.remove(id)).unwrap_or(NOTHING)
}
