//! Allocation by the runtime, which never collects. See Note [One check per function].

use hsc_abi::object::{Info, Kind};
use hsc_abi::word::WORD_BYTES;

use crate::heap::large;
use crate::machine;
use crate::memory::KIB;
use crate::object::Object;
use crate::registers;
use crate::word::Slot;

/// An array of this many words or more is never copied.
pub(crate) const LARGE_WORDS: usize = 64 * KIB / WORD_BYTES;

/// An object in the nursery. The caller fills in its payload.
#[inline]
pub(crate) fn young(info: &'static Info, words: usize) -> Object {
    let object = Object::at(registers::heap_pointer().plus(registers::is_profiled().into()));
    registers::set_heap_pointer(object.slot(words));
    initialise(object, info, words)
}

/// An object that never moves, and is old from the start. The caller fills in its payload.
#[cold]
pub(crate) fn fixed(info: &'static Info, words: usize) -> Object {
    if !machine::is_running() {
        // The unit tests of other crates use byte arrays without a machine.
        return initialise(large::allocate(words), info, words);
    }
    let (object, wants_collection) = machine::with(|machine| machine.heap.allocate_large(words));
    // The heap pointer has not moved, so the heap limit alone would not notice that a census is due.
    if wants_collection || machine::with(|machine| machine.bytes_until_census().is_some()) {
        registers::request_check();
    }
    initialise(object, info, words)
}

#[inline]
pub(crate) fn is_young_size(words: usize) -> bool {
    words < LARGE_WORDS && machine::is_running()
}

/// Takes back the end of an object that has shrunk, if nothing has been allocated since.
pub(crate) fn give_back(new_end: Slot, old_end: Slot) {
    if registers::heap_pointer() == old_end {
        registers::set_heap_pointer(new_end);
        if registers::is_profiled() {
            charge(-((new_end.words_until(old_end) * WORD_BYTES) as i64), 0);
        }
    }
}

#[inline]
fn initialise(object: Object, info: &'static Info, words: usize) -> Object {
    object.set_info(info);
    if registers::is_profiled() {
        let is_array = matches!(info.kind, Kind::Array | Kind::ByteArray);
        let site = if is_array { registers::allocation_site() } else { 0 };
        object.cost_stack().set_raw(registers::cost_stack() as usize | site);
        charge((words * WORD_BYTES) as i64, 1);
    }
    object
}

fn charge(bytes: i64, closures: u64) {
    let stack = registers::cost_stack();
    // SAFETY: a profiled program always has a current stack, and stacks are never freed.
    unsafe {
        (*stack).bytes = (*stack).bytes.saturating_add_signed(bytes);
        (*stack).closures += closures;
    }
}
