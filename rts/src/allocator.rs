//! The C library's allocator for Rust and GMP, made to end the program as the heap does when memory runs out.
//! Left alone, each would abort.

use std::alloc::{GlobalAlloc, Layout, System};

use hsc_machine::process;

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { process::out_of_memory() } else { block }
}

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: every call goes on to `System`, whose contract is the same.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.realloc(block, layout, bytes) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

unsafe extern "C" {
    safe fn malloc(bytes: usize) -> *mut u8;
    fn realloc(block: *mut u8, bytes: usize) -> *mut u8;
    fn __gmp_set_memory_functions(
        allocate: extern "C" fn(usize) -> *mut u8,
        reallocate: unsafe extern "C" fn(*mut u8, usize, usize) -> *mut u8,
        free: Option<unsafe extern "C" fn(*mut u8, usize)>,
    );
}

extern "C" fn allocate(bytes: usize) -> *mut u8 {
    granted(malloc(bytes))
}

unsafe extern "C" fn reallocate(block: *mut u8, _: usize, bytes: usize) -> *mut u8 {
    // SAFETY: GMP passes a block that it had from `malloc`.
    granted(unsafe { realloc(block, bytes) })
}

pub(crate) fn serve_gmp() {
    // SAFETY: these use `malloc` as GMP's own do, so its own `free` stays right.
    unsafe { __gmp_set_memory_functions(allocate, reallocate, None) }
}
