//! Address space and pages, from the operating system.

pub(crate) mod limits;
pub(crate) mod sparse;

use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::word::Slot;

pub(crate) const KIB: usize = 1 << 10;
pub(crate) const MIB: usize = 1 << 20;
pub(crate) const GIB: usize = 1 << 30;
pub(crate) const PAGE: usize = 4 * KIB;
pub(crate) const HUGE_PAGE: usize = 2 * MIB;

/// A range of addresses.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) bytes: usize,
}

impl Span {
    pub(crate) const EMPTY: Span = Span { start: 0, bytes: 0 };

    pub(crate) fn between(start: usize, end: usize) -> Span {
        Span { start, bytes: end.saturating_sub(start) }
    }

    pub(crate) fn end(self) -> usize {
        self.start + self.bytes
    }

    pub(crate) fn first(self) -> Slot {
        Slot::at(self.start)
    }

    pub(crate) fn contains(self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.bytes
    }

    /// What is left without the first `bytes`.
    pub(crate) fn after(self, bytes: usize) -> Span {
        Span::between(self.start + bytes, self.end())
    }

    /// Gives the pages back to the system. What they held is lost.
    pub(crate) fn release(self) {
        if sparse::contains(self.start) { sparse::unmap(self) } else { self.advise(libc::MADV_DONTNEED) }
    }

    pub(crate) fn prefer_huge_pages(self) {
        self.advise(libc::MADV_HUGEPAGE);
    }

    fn advise(self, advice: i32) {
        let pages = Span::between(self.start.next_multiple_of(PAGE), self.end() / PAGE * PAGE);
        if pages.bytes > 0 {
            // SAFETY: a span lies in memory that the runtime owns. Advice that is refused does no harm.
            unsafe { libc::madvise(pages.first().pointer(), pages.bytes, advice) };
        }
    }

    /// Makes whole pages usable, or makes every access to them fault. In a sparse range they are one chunk.
    pub(crate) fn set_accessible(self, accessible: bool) {
        if sparse::contains(self.start) {
            sparse::unmap(self);
            if accessible {
                sparse::map_around(self.start);
            }
            return;
        }
        let protection = if accessible { libc::PROT_READ | libc::PROT_WRITE } else { libc::PROT_NONE };
        // SAFETY: a span lies in memory that the runtime owns, and guards hold no data.
        unsafe { libc::mprotect(self.first().pointer(), self.bytes, protection) };
    }
}

/// Address space, which takes memory only where it is touched.
#[derive(Default)]
pub(crate) struct Reservation {
    mapping: Span,
    /// Starts at a huge page, and is followed by a page of slack for block copies.
    usable: Span,
}

impl Reservation {
    /// Reserves as close to `wanted` bytes as the system allows, and at least `needed`.
    pub(crate) fn new(wanted: usize, needed: usize) -> Option<Reservation> {
        let mut bytes = wanted.max(needed);
        loop {
            match Reservation::exactly(bytes.next_multiple_of(PAGE)) {
                None if bytes > needed => bytes = needed.max(bytes / 2),
                result => return result,
            }
        }
    }

    fn exactly(bytes: usize) -> Option<Reservation> {
        let length = bytes.checked_add(HUGE_PAGE + PAGE)?;
        if *sparse::IS_NEEDED {
            let mapping = sparse::reserve(length)?;
            return Some(Reservation { mapping, usable: Span { start: mapping.start, bytes } });
        }
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
        // SAFETY: a new anonymous mapping, at an address of the kernel's choice, disturbs nothing.
        let start =
            unsafe { libc::mmap(ptr::null_mut(), length, libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0) };
        (start != libc::MAP_FAILED).then(|| Reservation {
            mapping: Span { start: start as usize, bytes: length },
            usable: Span { start: (start as usize).next_multiple_of(HUGE_PAGE), bytes },
        })
    }

    pub(crate) fn span(&self) -> Span {
        self.usable
    }
}

impl Drop for Reservation {
    fn drop(&mut self) {
        if self.mapping.bytes > 0 {
            // SAFETY: the mapping is this reservation's own, and its owner has finished with it.
            unsafe { libc::munmap(self.mapping.first().pointer(), self.mapping.bytes) };
        }
        if sparse::contains(self.mapping.start) {
            sparse::free(self.mapping);
        }
    }
}

/// A guard in a space that there is not the memory to fill. Reaching it ends the program with a message,
/// before the kernel ends it without one.
pub(crate) struct Fence(Span);

/// The start of the one fence, or 0.
static FENCE: AtomicUsize = AtomicUsize::new(0);

impl Fence {
    /// Lets only the first `bytes` of `space` be used.
    pub(crate) fn new(space: Span, bytes: usize) -> Option<Fence> {
        let guard = Span { start: space.start + bytes.next_multiple_of(HUGE_PAGE), bytes: HUGE_PAGE };
        (guard.end() <= space.end()).then(|| {
            guard.set_accessible(false);
            FENCE.store(guard.start, Relaxed);
            Fence(guard)
        })
    }

    pub(crate) fn is_at(address: usize) -> bool {
        let start = FENCE.load(Relaxed);
        start != 0 && Span { start, bytes: HUGE_PAGE }.contains(address)
    }
}

impl Drop for Fence {
    fn drop(&mut self) {
        FENCE.store(0, Relaxed);
        if !sparse::contains(self.0.start) {
            self.0.set_accessible(true);
        }
    }
}

/// The most memory that the process has had, in bytes.
pub(crate) fn peak_resident() -> usize {
    // SAFETY: `rusage` is plain numbers, and the pointer is to a local.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &raw mut usage);
        usage
    };
    usage.ru_maxrss as usize * KIB
}

/// The loaded parts of the executable, and whether each is writable.
fn segments() -> impl Iterator<Item = (Span, bool)> {
    // SAFETY: the kernel tells every process where its program headers are, and they stay mapped.
    let headers: &[libc::Elf64_Phdr] = unsafe {
        std::slice::from_raw_parts(libc::getauxval(libc::AT_PHDR) as _, libc::getauxval(libc::AT_PHNUM) as _)
    };
    let loaded = headers.iter().filter(|header| header.p_type == libc::PT_LOAD);
    loaded.map(|header| {
        (
            Span { start: header.p_vaddr as usize, bytes: header.p_memsz as usize },
            header.p_flags & libc::PF_W != 0,
        )
    })
}

/// The start of the executable's file, which holds its build ID.
pub(crate) fn executable_headers() -> &'static [u8] {
    segments().next().map_or(&[], |(span, _)| span.first().bytes(span.bytes.min(PAGE)))
}

/// See [`hsc_abi::program::CONSTANTS`].
#[unsafe(export_name = "hsc_constants")]
static CONSTANTS: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];

/// Tells compiled code where a word can always be read and never changes: in the segment that holds `constant`.
pub(crate) fn publish_constants(constant: usize) {
    if let Some((span, _)) = segments().find(|&(span, is_writable)| span.contains(constant) && !is_writable) {
        CONSTANTS[0].store(span.start, Relaxed);
        CONSTANTS[1].store(span.bytes.saturating_sub(size_of::<usize>() - 1), Relaxed);
    }
}

/// Whether `address` lies in the executable itself.
pub(crate) fn is_static(address: usize) -> bool {
    unsafe extern "C" {
        /// The linker puts this after the last static datum.
        static _end: u8;
    }
    address < &raw const _end as usize
}
