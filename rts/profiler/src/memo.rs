//! A cache for the two operations on stacks that profiled code calls at almost every function.

use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

use hsc_abi::profile::CostStack;

const INDEX_BITS: u32 = 14;

#[repr(align(32))]
struct Entry {
    stack: AtomicPtr<CostStack>,
    operand: AtomicUsize,
    result: AtomicPtr<CostStack>,
}

/// Direct-mapped. An operand is the address of a centre or of a stack, so the operations can share it.
static ENTRIES: [Entry; 1 << INDEX_BITS] = [const {
    let null = std::ptr::null_mut();
    Entry { stack: AtomicPtr::new(null), operand: AtomicUsize::new(0), result: AtomicPtr::new(null) }
}; _];

/// What `compute` gives, or gave before for this stack and operand. Only one thread calls this.
#[inline(always)]
pub(crate) fn remembered(
    stack: *mut CostStack,
    operand: usize,
    compute: impl FnOnce() -> *mut CostStack,
) -> *mut CostStack {
    const GOLDEN_RATIO: usize = 0x9E37_79B9_7F4A_7C15;
    let hash = (stack as usize ^ operand << 20).wrapping_mul(GOLDEN_RATIO);
    let entry = &ENTRIES[hash >> (usize::BITS - INDEX_BITS)];
    if entry.stack.load(Relaxed) == stack && entry.operand.load(Relaxed) == operand {
        return entry.result.load(Relaxed);
    }
    fill(entry, stack, operand, compute)
}

#[cold]
#[inline(never)]
fn fill(
    entry: &Entry,
    stack: *mut CostStack,
    operand: usize,
    compute: impl FnOnce() -> *mut CostStack,
) -> *mut CostStack {
    let result = compute();
    entry.stack.store(stack, Relaxed);
    entry.operand.store(operand, Relaxed);
    entry.result.store(result, Relaxed);
    result
}
