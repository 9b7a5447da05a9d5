//! Allocation counters. Each thread's counts down by the bytes that it allocates.

use super::{ThreadId, Threads};
use crate::machine;

impl Threads {
    /// Charges the thread that has been running, now that the program has `allocated` this much.
    pub(super) fn charge_allocation(&mut self, allocated: u64) {
        let (thread, since) = std::mem::replace(&mut self.allocating, (self.current, allocated));
        if let Some(thread) = self.table.get_mut(&thread) {
            thread.allocation_counter = thread.allocation_counter.wrapping_sub_unsigned(allocated - since);
        }
    }
}

fn with_counter<T>(thread: ThreadId, action: impl FnOnce(&mut i64) -> T) -> Option<T> {
    machine::with(|machine| {
        machine.threads.charge_allocation(machine.allocated());
        machine.threads.table.get_mut(&thread).map(|thread| action(&mut thread.allocation_counter))
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_allocation_counter(thread: ThreadId) -> i64 {
    with_counter(thread, |counter| *counter).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_set_allocation_counter(thread: ThreadId, bytes: i64) {
    with_counter(thread, |counter| *counter = bytes);
}
