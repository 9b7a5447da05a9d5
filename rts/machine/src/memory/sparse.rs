//! Reservations under `ulimit -v`, which counts address space whether or not it is touched.
//!
//! Each is a range far from where the kernel puts anything. It is left unmapped, and the handler of faults maps
//! a chunk when it is first touched. So the stack and the heap can each grow to all that the limit allows.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{HUGE_PAGE, Span, limits};
use crate::process;

const CHUNK: usize = HUGE_PAGE;
const RANGES: usize = 16;
const RANGE_BYTES: usize = 1 << 41;
const REGION: Span = Span { start: 1 << 44, bytes: RANGES * RANGE_BYTES };

/// The length of each range, or 0 if it is free.
static LENGTHS: [AtomicUsize; RANGES] = [const { AtomicUsize::new(0) }; RANGES];

pub(super) static IS_NEEDED: LazyLock<bool> = LazyLock::new(|| limits::address_space() != usize::MAX);

pub(crate) fn contains(address: usize) -> bool {
    REGION.contains(address)
}

fn length_at(address: usize) -> &'static AtomicUsize {
    &LENGTHS[(address - REGION.start) / RANGE_BYTES]
}

pub(super) fn reserve(bytes: usize) -> Option<Span> {
    let bytes = Some(bytes.next_multiple_of(CHUNK)).filter(|&bytes| bytes < RANGE_BYTES)?;
    let index =
        LENGTHS.iter().position(|length| length.compare_exchange(0, bytes, Relaxed, Relaxed).is_ok())?;
    Some(Span { start: REGION.start + index * RANGE_BYTES, bytes })
}

pub(super) fn free(range: Span) {
    length_at(range.start).store(0, Relaxed);
}

/// Gives back the whole chunks in `span`.
pub(super) fn unmap(span: Span) {
    let chunks = Span::between(span.start.next_multiple_of(CHUNK), span.end() / CHUNK * CHUNK);
    if chunks.bytes > 0 {
        // SAFETY: the span lies in a range, and its owner has finished with what it held.
        unsafe { libc::munmap(chunks.first().pointer(), chunks.bytes) };
    }
}

/// Maps the chunk around `address`, and tells whether that is in a range. Signal handlers may call this.
pub(crate) fn map_around(address: usize) -> bool {
    if !contains(address) || address % RANGE_BYTES >= length_at(address).load(Relaxed) {
        return false;
    }
    let chunk = Span { start: address / CHUNK * CHUNK, bytes: CHUNK };
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_FIXED_NOREPLACE;
    // SAFETY: the flags forbid the kernel to disturb any mapping.
    let start = unsafe {
        libc::mmap(chunk.first().pointer(), CHUNK, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0)
    };
    if start as usize != chunk.start {
        process::out_of_memory();
    }
    chunk.prefer_huge_pages();
    true
}
