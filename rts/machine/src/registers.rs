//! The state that Rust shares with compiled code, the assembly routines and signal handlers.

use std::cell::UnsafeCell;
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU64, AtomicUsize, Ordering::Relaxed};

use hsc_abi::calls::{OVERFLOW_WORDS, Registers};
use hsc_abi::profile::CostStack;

use crate::word::Slot;

/// [`Registers`] with each field in a cell. One thread runs Haskell code, so relaxed accesses are enough.
#[repr(C)]
pub(crate) struct SharedRegisters {
    heap_limit: AtomicUsize,
    heap_pointer: AtomicUsize,
    speculation_depth: AtomicUsize,
    cost_stack: AtomicPtr<CostStack>,
    entering: AtomicUsize,
    overflow: UnsafeCell<[u64; OVERFLOW_WORDS]>,
    allocation_site: AtomicUsize,
}

// SAFETY: Rust never touches `overflow`, and the other fields are atomic.
unsafe impl Sync for SharedRegisters {}

macro_rules! assert_same_offsets {
    ($($field:ident),*) => {
        $(const _: () = assert!(
            std::mem::offset_of!(SharedRegisters, $field) == std::mem::offset_of!(Registers, $field)
        );)*
    };
}
assert_same_offsets!(
    heap_limit,
    heap_pointer,
    speculation_depth,
    cost_stack,
    entering,
    overflow,
    allocation_site
);

#[unsafe(export_name = "hsc_registers")]
pub(crate) static REGISTERS: SharedRegisters = SharedRegisters {
    heap_limit: AtomicUsize::new(0),
    heap_pointer: AtomicUsize::new(0),
    speculation_depth: AtomicUsize::new(0),
    cost_stack: AtomicPtr::new(ptr::null_mut()),
    entering: AtomicUsize::new(0),
    overflow: UnsafeCell::new([0; OVERFLOW_WORDS]),
    allocation_site: AtomicUsize::new(0),
};

/// What the assembly routines need beyond [`REGISTERS`].
#[repr(C)]
pub(crate) struct Context {
    /// The bounds of the young generation, for the write barrier.
    pub(crate) young_start: AtomicUsize,
    pub(crate) young_bytes: AtomicUsize,
    /// Where services run, so that they are free to rewrite the Haskell stack.
    pub(crate) system_stack: AtomicUsize,
    /// The number of the current thread's [`crate::signals::Masking`].
    pub(crate) masking: AtomicU64,
    pub(crate) runtime_exception: AtomicU64,
    pub(crate) profiled: AtomicBool,
}

#[unsafe(export_name = "hsc_context")]
pub(crate) static CONTEXT: Context = Context {
    young_start: AtomicUsize::new(0),
    young_bytes: AtomicUsize::new(0),
    system_stack: AtomicUsize::new(0),
    masking: AtomicU64::new(0),
    runtime_exception: AtomicU64::new(0),
    profiled: AtomicBool::new(false),
};

/// Set with a zero heap limit, so that moving the limit cannot lose a request.
static CHECK_REQUESTED: AtomicBool = AtomicBool::new(false);

/// Makes the next heap check fail. Signal handlers may call this.
pub(crate) fn request_check() {
    CHECK_REQUESTED.store(true, Relaxed);
    REGISTERS.heap_limit.store(0, Relaxed);
}

/// Called before the reasons for a check are examined.
pub(crate) fn acknowledge_check() {
    CHECK_REQUESTED.store(false, Relaxed);
    std::sync::atomic::compiler_fence(std::sync::atomic::Ordering::SeqCst);
}

pub(crate) fn set_heap_limit(limit: usize) {
    REGISTERS.heap_limit.store(limit, Relaxed);
    std::sync::atomic::compiler_fence(std::sync::atomic::Ordering::SeqCst);
    if CHECK_REQUESTED.load(Relaxed) {
        REGISTERS.heap_limit.store(0, Relaxed);
    }
}

pub(crate) fn lower_heap_limit(limit: usize) {
    set_heap_limit(limit.min(REGISTERS.heap_limit.load(Relaxed)));
}

pub(crate) fn heap_pointer() -> Slot {
    Slot::at(REGISTERS.heap_pointer.load(Relaxed))
}

pub(crate) fn set_heap_pointer(next: Slot) {
    REGISTERS.heap_pointer.store(next.address(), Relaxed);
}

pub(crate) fn speculation_depth() -> usize {
    REGISTERS.speculation_depth.load(Relaxed)
}

pub(crate) fn set_speculation_depth(depth: usize) {
    REGISTERS.speculation_depth.store(depth, Relaxed);
}

pub(crate) fn cost_stack() -> *mut CostStack {
    REGISTERS.cost_stack.load(Relaxed)
}

pub(crate) fn allocation_site() -> usize {
    REGISTERS.allocation_site.load(Relaxed)
}

pub(crate) fn set_cost_stack(stack: *mut CostStack) {
    REGISTERS.cost_stack.store(stack, Relaxed);
}

pub(crate) fn is_profiled() -> bool {
    CONTEXT.profiled.load(Relaxed)
}
