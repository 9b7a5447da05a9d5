//! Memory in the lowest 4 GB, so that the address of a stack fills only half of an object's prefix.

use std::alloc::{Layout, handle_alloc_error};
use std::cell::Cell;
use std::ptr;

/// How many values one mapping holds.
const BATCH: usize = 512;

thread_local! {
    /// The start and end of what is left of the last mapping.
    static FREE: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

/// Moves a value to where it stays for ever.
pub(crate) fn leak<T>(value: T) -> &'static T {
    let (free, mut end) = FREE.get();
    let mut start = free.next_multiple_of(align_of::<T>());
    if start + size_of::<T>() > end {
        let bytes = BATCH * size_of::<T>();
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_32BIT;
        // SAFETY: a new anonymous mapping, at an address of the kernel's choice, disturbs nothing.
        let mapping =
            unsafe { libc::mmap(ptr::null_mut(), bytes, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) };
        if mapping == libc::MAP_FAILED {
            handle_alloc_error(Layout::new::<T>());
        }
        (start, end) = (mapping as usize, mapping as usize + bytes);
    }
    FREE.set((start + size_of::<T>(), end));
    let place = start as *mut T;
    // SAFETY: the place is aligned, lies in a mapping that is never unmapped, and is given out only once.
    unsafe {
        place.write(value);
        &*place
    }
}
