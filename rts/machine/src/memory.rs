//! Address space and pages, from the operating system.

use std::ptr;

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
        self.advise(libc::MADV_DONTNEED);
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

    /// Makes whole pages usable, or makes every access to them fault.
    pub(crate) fn set_accessible(self, accessible: bool) {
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
    }
}

pub(crate) fn physical_memory() -> usize {
    // SAFETY: `sysconf` only reads.
    let pages = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) };
    usize::try_from(pages).map_or(GIB, |pages| pages * PAGE)
}

/// The address space that `ulimit -v` and `ulimit -d` leave to the process.
pub(crate) fn address_space() -> usize {
    let limit = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the pointer is to a local of the right type.
        unsafe { libc::getrlimit(resource, &raw mut limit) };
        limit.rlim_cur as usize
    };
    limit(libc::RLIMIT_AS).min(limit(libc::RLIMIT_DATA))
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

/// Whether `address` lies in the executable itself.
pub(crate) fn is_static(address: usize) -> bool {
    unsafe extern "C" {
        /// The linker puts this after the last static datum.
        static _end: u8;
    }
    address < &raw const _end as usize
}
