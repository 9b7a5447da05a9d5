//! The one table of frames, which the collector, exceptions and abortion all walk.
//!
//! A frame is a return address and the words above it, up to the next return address. It holds no
//! address of the stack, so it can be copied anywhere.

use std::cell::RefCell;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

use hsc_abi::program::{self, RefsId, SPECULATES};

use crate::memory::Span;
use crate::object::info_in;
use crate::watermarks::Watermarks;
use crate::word::Slot;
use crate::{process, x86_64};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u32)]
pub(crate) enum FrameKind {
    #[default]
    Plain,
    /// Holds the thunk being evaluated.
    Update,
    /// Compiled code that waits for a speculation.
    Speculation,
    /// Comes just before a speculation frame whose speculation is over. The two count as one plain frame.
    Rejoin,
    /// Holds the handler and the masking state.
    Catch,
    /// Holds a function's info table, and then the registers it was entered with.
    Entry,
    /// Holds a thunk that is about to be entered.
    Retry,
    /// Holds the info table of a selector that waits for its record.
    Select,
    /// The oldest frame.
    Stop,
}

/// A frame of an assembly routine. Its values come first.
#[derive(Clone, Copy)]
pub(crate) struct RoutineFrame {
    pub(crate) return_address: usize,
    pub(crate) kind: FrameKind,
    pub(crate) words: u32,
    pub(crate) values: u32,
}

#[derive(Clone, Copy, Default)]
struct Bucket {
    /// Zero in an empty bucket.
    return_address: u32,
    layout: u32,
    refs: RefsId,
    kind: FrameKind,
}

/// Where a return address has been replaced, and what it was.
#[derive(Clone, Copy)]
#[repr(C)]
pub(crate) struct Diversion(Slot, usize);

/// The one that was added last. Only gdb reads this, by the unwind table of `hsc_measured_return`.
pub(crate) static LAST_DIVERSION: AtomicPtr<Diversion> = AtomicPtr::new(std::ptr::null_mut());

/// A hash table from return addresses, with linear probing.
pub(crate) struct FrameTable {
    buckets: Vec<Bucket>,
    shift: u32,
    /// As in [`program::Program::frame_layouts`].
    layouts: Vec<u32>,
    pub(crate) watermarks: Watermarks,
    /// The speculation frames that return to the online profiler, with their own return addresses.
    diverted: RefCell<Vec<Diversion>>,
}

impl FrameTable {
    pub(crate) fn new(compiled: &[program::Frame], layouts: &[u32], routines: &[RoutineFrame]) -> FrameTable {
        let capacity = (2 * (compiled.len() + routines.len()) + 2).next_power_of_two();
        let mut table = FrameTable {
            buckets: vec![Bucket::default(); capacity],
            shift: u32::BITS - capacity.ilog2(),
            layouts: layouts.to_vec(),
            watermarks: Watermarks::default(),
            diverted: RefCell::default(),
        };
        for &program::Frame { return_address, layout, refs } in compiled {
            let kind = if layout & SPECULATES == 0 { FrameKind::Plain } else { FrameKind::Speculation };
            table.insert(Bucket { return_address, layout: layout & !SPECULATES, refs, kind });
        }
        routines.iter().for_each(|frame| table.add_routine(frame));
        table
    }

    /// The table has room for twice the frames that it was made with.
    pub(crate) fn add_routine(&mut self, frame: &RoutineFrame) {
        let layout = self.layouts.len() as u32;
        self.layouts.extend([frame.words, frame.values].into_iter().chain(0..frame.values));
        self.insert(Bucket {
            return_address: frame.return_address as u32,
            layout,
            refs: 0,
            kind: frame.kind,
        });
    }

    /// The frames before `end`, which have no watermarks, have moved this many words towards the top.
    pub(crate) fn note_move(&self, end: Slot, words: usize) {
        for Diversion(slot, _) in
            self.diverted.borrow_mut().iter_mut().filter(|Diversion(slot, _)| *slot < end)
        {
            *slot = slot.minus(words);
        }
    }

    /// The bucket that holds `return_address`, or the empty one where it belongs.
    #[inline(always)]
    fn probe(&self, return_address: u32) -> usize {
        const GOLDEN_RATIO: u32 = 0x9E37_79B9;
        let mut index = (return_address.wrapping_mul(GOLDEN_RATIO) >> self.shift) as usize;
        loop {
            let found = self.buckets[index].return_address;
            if found == return_address || found == 0 {
                return index;
            }
            index = (index + 1) & (self.buckets.len() - 1);
        }
    }

    fn insert(&mut self, bucket: Bucket) {
        let index = self.probe(bucket.return_address);
        self.buckets[index] = bucket;
    }

    /// The frame whose return address is in `start`.
    #[inline(always)]
    pub(crate) fn frame_at(&self, start: Slot) -> Frame<'_> {
        let mut bucket = &self.buckets[self.probe(start.raw() as u32)];
        if bucket.return_address == 0 {
            bucket = self.marked_bucket(start);
        }
        let layout = bucket.layout as usize;
        let (words, count) = (self.layouts[layout] as usize, self.layouts[layout + 1] as usize);
        Frame {
            start,
            end: start.plus(1 + words),
            kind: bucket.kind,
            refs: bucket.refs,
            offsets: &self.layouts[layout + 2..][..count],
        }
    }

    /// The only return addresses that are not in the table are those of watermarks and diverted frames.
    #[cold]
    fn marked_bucket(&self, start: Slot) -> &Bucket {
        if start.raw() == x86_64::watermark_return() {
            self.watermarks.remove_through(start);
        }
        let address = self.diversion_at(start).unwrap_or(start.raw());
        let bucket = &self.buckets[self.probe(address as u32)];
        if bucket.return_address == 0 {
            process::internal_error(format_args!("no frame is known for the return address {address:#x}"));
        }
        bucket
    }

    fn diversion_at(&self, start: Slot) -> Option<usize> {
        let diverted = self.diverted.borrow();
        let latest = diverted.iter().rfind(|&&Diversion(slot, _)| slot == start);
        latest.filter(|_| start.raw() == x86_64::measured_return()).map(|&Diversion(_, address)| address)
    }

    /// The index of the site of a speculation frame.
    pub(crate) fn site_at(&self, start: Slot) -> usize {
        self.layouts[self.marked_bucket(start).layout as usize - 1] as usize
    }

    /// Makes a speculation frame, which has no watermark, return to the online profiler.
    pub(crate) fn divert(&self, start: Slot) {
        if start.raw() != x86_64::measured_return() {
            let mut diverted = self.diverted.borrow_mut();
            diverted.push(Diversion(start, start.raw()));
            LAST_DIVERSION.store(diverted.as_mut_ptr_range().end.wrapping_sub(1), Relaxed);
            start.set_raw(x86_64::measured_return());
        }
    }

    /// Gives the youngest speculation frame its own return address again, if it was diverted.
    pub(crate) fn undivert(&self, start: Slot) {
        self.diverted.borrow_mut().retain(|&Diversion(slot, address)| {
            if slot == start {
                start.set_raw(address);
            }
            slot > start
        });
    }

    /// From the first call in compiled code to the last.
    pub(crate) fn compiled_code(&self) -> Span {
        let addresses = self.buckets.iter().map(|bucket| bucket.return_address as usize);
        let compiled = addresses.filter(|&address| address != 0 && !x86_64::routines().contains(address));
        Span::between(compiled.clone().min().unwrap_or(0), compiled.max().unwrap_or(0))
    }

    /// The frames from `start`, youngest first. The caller stops at [`FrameKind::Stop`] or sooner.
    pub(crate) fn walk(&self, mut start: Slot) -> impl Iterator<Item = Frame<'_>> {
        std::iter::repeat_with(move || {
            let frame = self.frame_at(start);
            start = frame.end;
            frame
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    pub(crate) start: Slot,
    pub(crate) end: Slot,
    pub(crate) kind: FrameKind,
    refs: RefsId,
    offsets: &'a [u32],
}

impl Frame<'_> {
    pub(crate) fn slot(&self, offset: usize) -> Slot {
        self.start.plus(1 + offset)
    }

    /// The CAFs that the code of this frame can reach.
    pub(crate) fn refs(&self) -> RefsId {
        if self.kind == FrameKind::Entry { info_in(self.slot(0)).refs } else { self.refs }
    }

    #[inline(always)]
    pub(crate) fn for_each_value(&self, mut visit: impl FnMut(Slot)) {
        for &offset in self.offsets {
            visit(self.slot(offset as usize));
        }
        if self.kind == FrameKind::Entry {
            self.for_each_register(&mut visit);
        }
    }

    #[cold]
    fn for_each_register(&self, visit: &mut dyn FnMut(Slot)) {
        let values = info_in(self.slot(0)).entry_values;
        for register in 0..=hsc_abi::calls::ARGUMENT_REGISTERS {
            if values >> register & 1 != 0 {
                visit(self.slot(1 + register));
            }
        }
    }
}
