//! Raw memory, `errno` and C finalizers, for `Foreign.*` and `Data.ByteString`.
//!
//! Unlike calls to the C library, these do not end a speculation, so the library checks ranges first.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::c_void;

use hsc_machine::ByteArray;

use crate::text::{from_system, reply, to_system};

type Pointer = *mut c_void;

/// # Safety
/// Both ranges are valid. They may overlap.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_move_bytes(target: *mut u8, source: *const u8, count: usize) {
    // SAFETY: by the contract above.
    unsafe { target.copy_from(source, count) }
}

/// # Safety
/// The range is valid.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_fill_bytes(target: *mut u8, byte: u64, count: usize) {
    // SAFETY: by the contract above.
    unsafe { target.write_bytes(byte as u8, count) }
}

/// # Safety
/// Both ranges are valid.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_compare_bytes(a: Pointer, b: Pointer, count: usize) -> i64 {
    // SAFETY: by the contract above.
    unsafe { libc::memcmp(a, b, count) }.into()
}

/// The index of the first such byte, or `count` if there is none.
///
/// # Safety
/// The range is valid.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_find_byte(start: Pointer, byte: u64, count: usize) -> usize {
    // SAFETY: by the contract above.
    let found = unsafe { libc::memchr(start, byte as i32, count) };
    if found.is_null() { count } else { found.addr() - start.addr() }
}

/// The index of the first occurrence of the pattern, or `count` if there is none.
///
/// # Safety
/// Both ranges are valid.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_find_bytes(start: Pointer, count: usize, pattern: Pointer, length: usize) -> usize {
    // SAFETY: by the contract above.
    let found = unsafe { libc::memmem(start, count, pattern, length) };
    if found.is_null() { count } else { found.addr() - start.addr() }
}

/// # Safety
/// The range is valid, and `bytes` is not null.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_decode_bytes(bytes: *const u8, count: usize) -> ByteArray {
    // SAFETY: by the contract above.
    reply(0, &from_system(unsafe { std::slice::from_raw_parts(bytes, count) }))
}

/// A reply whose code points are the bytes.
#[unsafe(no_mangle)]
extern "C" fn hsc_encode_text(text: ByteArray) -> ByteArray {
    to_system(text).map_or_else(|failure| reply::<u8>(failure.status(), &[]), |bytes| reply(0, &bytes))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_errno() -> i64 {
    std::io::Error::last_os_error().raw_os_error().unwrap_or(0).into()
}

#[unsafe(no_mangle)]
extern "C" fn hsc_reset_errno() {
    // SAFETY: the location of `errno` is always valid.
    unsafe { *libc::__errno_location() = 0 }
}

/// A C function and its arguments. One that takes a single argument ignores the second.
struct Finalizer(unsafe extern "C" fn(Pointer, Pointer), Pointer, Pointer);

#[derive(Default)]
struct Finalizers {
    pending: BTreeMap<u64, Finalizer>,
    next_key: u64,
}

thread_local! {
    static FINALIZERS: RefCell<Finalizers> = RefCell::default();
}

/// Returns a key for [`hsc_run_finalizer`].
///
/// # Safety
/// The function may be called with these arguments, once, at any later time.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_add_finalizer(
    function: unsafe extern "C" fn(Pointer, Pointer),
    first: Pointer,
    second: Pointer,
) -> u64 {
    FINALIZERS.with_borrow_mut(|finalizers| {
        finalizers.next_key += 1;
        finalizers.pending.insert(finalizers.next_key, Finalizer(function, first, second));
        finalizers.next_key
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_run_finalizer(key: u64) {
    if let Some(Finalizer(function, first, second)) =
        FINALIZERS.with_borrow_mut(|all| all.pending.remove(&key))
    {
        // SAFETY: by the contract of `hsc_add_finalizer`; the finalizer is no longer pending.
        unsafe { function(first, second) }
    }
}

/// Runs the finalizers that are left, the newest first.
pub(crate) fn finish() {
    while let Some(key) = FINALIZERS.with_borrow(|all| all.pending.keys().next_back().copied()) {
        hsc_run_finalizer(key);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_finalizer_runs_once_and_the_newest_first() {
        unsafe extern "C" fn record(log: Pointer, number: Pointer) {
            // SAFETY: the test passes its log, which outlives every finalizer.
            unsafe { (*log.cast::<Vec<usize>>()).push(number.addr()) }
        }
        let mut log = Vec::<usize>::new();
        let address = (&raw mut log).cast();
        // SAFETY: `finish` runs them all while the log is alive.
        let keys = [1, 2, 3]
            .map(|n| unsafe { hsc_add_finalizer(record, address, std::ptr::without_provenance_mut(n)) });
        hsc_run_finalizer(keys[1]);
        hsc_run_finalizer(keys[1]);
        finish();
        assert_eq!(log, [2, 3, 1]);
    }
}
