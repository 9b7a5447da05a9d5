//! The generational heap.
//!
//! The young generation is one reservation, so that one comparison tells whether an object is in it:
//!
//! ```text
//! | survivors A | nursery ... reserve for overshoot ... guard | survivors B |
//! ```
//!
//! The nursery and the occupied survivor space are always neighbours, so what a minor collection empties
//! is one range too. The old generation is a pair of semispaces, and the objects that never move.

mod cafs;
mod copy;
pub(crate) mod large;
mod selector;
mod sizing;
#[cfg(test)]
mod tests;
mod verify;
pub(crate) mod waiters;
pub(crate) mod weak;

use hsc_abi::object::{array, mut_var};
use hsc_abi::word::WORD_BYTES;

pub(crate) use self::cafs::Cafs;
use self::copy::{Copier, Plan};
use self::large::LargeObjects;
pub(crate) use self::sizing::Settings;
use self::sizing::Sizing;
use self::weak::WeakTable;
use crate::frames::FrameTable;
use crate::memory::{Fence, GIB, HUGE_PAGE, MIB, Reservation, Span, limits};
use crate::object::Object;
use crate::process;
use crate::word::{Slot, Word};

const _: () = assert!(array::CLEAN == mut_var::CLEAN);

/// Unwinding a deep stack allocates without a check, so the nursery's reserve is larger than any memory.
const YOUNG_RESERVE: usize = 1024 * GIB;
/// An empty semispace up to this size keeps its pages for the next major collection.
const RETAINED_BYTES: usize = 4 * MIB;
/// Under stress the nursery moves through this much space, so that stale pointers find poison.
const STRESS_WINDOW: usize = MIB;

/// What keeps objects alive.
pub(crate) struct Roots<'a> {
    pub(crate) frames: &'a FrameTable,
    /// Whole frames.
    pub(crate) stack: Span,
    pub(crate) slots: &'a [Slot],
}

/// The places in the old generation that may point to the young one.
#[derive(Default)]
struct Remembered {
    slots: Vec<Slot>,
    /// Variables and arrays that are not clean.
    mutables: Vec<Object>,
    /// Not a root: the costed indirections that the last collection copied.
    costed: Vec<Object>,
    /// Nor this: the records of a debug build that the collection in hand has copied.
    records: Vec<Object>,
}

/// What one collection did.
#[derive(Clone, Copy)]
pub(crate) struct Collection {
    pub(crate) is_major: bool,
    pub(crate) copied: usize,
    /// After a minor collection this includes the garbage in the old generation.
    pub(crate) live: usize,
}

/// How much a collection must do at least.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Minor,
    Major,
    /// A major collection that leaves nothing young.
    Tenuring,
}

/// What has become of the old objects in a major collection, while the dead can still be read.
#[derive(Clone, Copy)]
pub(crate) struct Survivors(Span);

impl Survivors {
    /// Where an old object is now, unless it has died.
    pub(crate) fn find(self, object: Object) -> Option<Object> {
        if self.0.contains(object.address()) {
            object.forwarded().map(Word::object)
        } else {
            large::is_marked(object).then_some(object)
        }
    }
}

pub(crate) struct Heap {
    settings: Settings,
    profiled: bool,
    sizing: Sizing,
    young: Reservation,
    survivor_spaces: [Span; 2],
    /// The occupied part of one survivor space.
    survivors: Span,
    /// The nursery with its reserve.
    nursery_space: Span,
    nursery_start: Slot,
    /// How much of the nursery's space has pages.
    nursery_touched: usize,
    old: Reservation,
    old_top: Slot,
    spare: Reservation,
    large: LargeObjects,
    large_since_collection: usize,
    cafs: Cafs,
    remembered: Remembered,
    pub(crate) weak: WeakTable,
    /// Everything but what is now in the nursery.
    allocated: u64,
}

impl Heap {
    pub(crate) fn new(settings: Settings, profiled: bool, cafs: Cafs) -> Heap {
        let young = reserve(YOUNG_RESERVE, 8 * HUGE_PAGE);
        let whole = young.span();
        let survivor_bytes = (whole.bytes / 8).next_multiple_of(HUGE_PAGE);
        let survivor_spaces =
            [Span { start: whole.start, bytes: survivor_bytes }, whole.after(whole.bytes - survivor_bytes)];
        let nursery_space = Span::between(survivor_spaces[0].end(), survivor_spaces[1].start - HUGE_PAGE);
        Span { start: nursery_space.end(), bytes: HUGE_PAGE }.set_accessible(false);
        nursery_space.prefer_huge_pages();
        for space in survivor_spaces {
            space.after(RETAINED_BYTES).prefer_huge_pages();
        }
        let old = reserve_old(16 * MIB, MIB, 0);
        Heap {
            settings,
            profiled,
            sizing: Sizing::new(settings),
            young,
            survivor_spaces,
            survivors: Span { start: whole.start, bytes: 0 },
            nursery_space,
            nursery_start: nursery_space.first(),
            nursery_touched: 0,
            old_top: old.span().first(),
            old,
            spare: Reservation::default(),
            large: LargeObjects::default(),
            large_since_collection: 0,
            cafs,
            remembered: Remembered::default(),
            weak: WeakTable::default(),
            allocated: 0,
        }
    }

    pub(crate) fn young(&self) -> Span {
        self.young.span()
    }

    /// The free nursery. The heap pointer starts at its start after each collection.
    pub(crate) fn nursery(&self) -> Span {
        Span {
            start: self.nursery_start.address(),
            bytes: self.sizing.nursery.min(self.nursery_space.bytes / 2),
        }
    }

    pub(crate) fn limit(&self) -> Option<usize> {
        self.settings.limit
    }

    /// The bytes that the program has allocated since it started.
    pub(crate) fn allocated(&self, heap_pointer: Slot) -> u64 {
        self.allocated + (heap_pointer.address() - self.nursery_start.address()) as u64
    }

    /// Adds bytes that were written elsewhere to the measure of work.
    pub(crate) fn count_as_allocated(&mut self, bytes: usize) {
        self.allocated += bytes as u64;
    }

    pub(crate) fn is_full(&self, heap_pointer: Slot) -> bool {
        heap_pointer.address() > self.nursery().end() || self.has_too_many_large()
    }

    fn has_too_many_large(&self) -> bool {
        self.large_since_collection > self.sizing.nursery && self.old_bytes() > self.sizing.old_threshold
    }

    /// A new object that never moves, and whether it is time to collect.
    pub(crate) fn allocate_large(&mut self, words: usize) -> (Object, bool) {
        let object = large::allocate(words);
        self.large.adopt(object);
        self.large_since_collection += words * WORD_BYTES;
        self.allocated += (words * WORD_BYTES) as u64;
        (object, self.has_too_many_large())
    }

    /// The write barrier for a slot of a thunk.
    pub(crate) fn remember(&mut self, slot: Slot) {
        if !self.young().contains(slot.address()) {
            self.remembered.slots.push(slot);
        }
    }

    /// The write barrier for a clean variable or array.
    pub(crate) fn remember_mutable(&mut self, object: Object) {
        object.slot(array::CLEAN).set_raw(0);
        self.remembered.mutables.push(object);
    }

    /// The costed indirections that survived the last collection.
    pub(crate) fn surviving_costed(&self) -> &[Object] {
        &self.remembered.costed
    }

    pub(crate) fn cafs(&self) -> &[Object] {
        self.cafs.objects
    }

    /// The evaluated CAFs that the last major collection reached, and their values.
    pub(crate) fn live_cafs(&self) -> impl Iterator<Item = (Object, Word)> {
        self.cafs.live()
    }

    pub(crate) fn old_used(&self) -> Span {
        Span::between(self.old.span().start, self.old_top.address())
    }

    pub(crate) fn old_bytes(&self) -> usize {
        self.old_used().bytes + self.large.bytes
    }

    /// Collects the young generation, and the old one too if it is due or `extent` asks for it. Only then
    /// is `follow` called.
    pub(crate) fn collect(
        &mut self,
        roots: &Roots,
        heap_pointer: Slot,
        extent: Extent,
        follow: impl FnOnce(Survivors),
    ) -> Collection {
        let filled = Span::between(self.nursery_start.address(), heap_pointer.address());
        let young_bytes = filled.bytes + self.survivors.bytes + copy::OVERRUN_BYTES;
        let old_free = self.old.span().after(self.old_used().bytes);
        let is_major = extent != Extent::Minor
            || self.sizing.wants_major(self.old_bytes())
            || old_free.bytes < young_bytes;
        let needed = young_bytes + if is_major { self.old_used().bytes } else { 0 };
        let room = self.room_short_of(needed, roots.stack.bytes + young_bytes);
        if is_major {
            self.prepare_spare(needed);
        }
        let fence = room.filter(|_| is_major).and_then(|room| Fence::new(self.spare.span(), room));

        let [low, high] = self.survivor_spaces;
        let (young_from, survivor_to) = if self.survivors.start == low.start {
            (Span::between(low.start, high.start), high)
        } else {
            (Span::between(low.end(), high.end()), low)
        };
        let plan = Plan {
            young_from,
            old_from: if is_major { self.old_used() } else { Span::EMPTY },
            ageing: if extent != Extent::Tenuring && young_bytes <= survivor_to.bytes {
                filled
            } else {
                Span::EMPTY
            },
            survivor_to,
            old_to: if is_major { self.spare.span() } else { old_free },
        };
        let (cafs, remembered, weak) = (&mut self.cafs, &mut self.remembered, &mut self.weak);

        let (survivor_top, old_top) = match (self.profiled, is_major) {
            (false, false) => Copier::<false, false>::run(plan, roots, cafs, remembered, weak),
            (false, true) => Copier::<false, true>::run(plan, roots, cafs, remembered, weak),
            (true, false) => Copier::<true, false>::run(plan, roots, cafs, remembered, weak),
            (true, true) => Copier::<true, true>::run(plan, roots, cafs, remembered, weak),
        };

        drop(fence);
        if is_major {
            follow(Survivors(plan.old_from));
        }

        let emptied = [filled, self.survivors, plan.old_from];
        self.survivors = Span::between(survivor_to.start, survivor_top.address());
        self.old_top = old_top;
        self.allocated += filled.bytes as u64;
        self.large_since_collection = 0;
        if self.settings.stress {
            for span in emptied {
                span.first().fill(span.bytes / WORD_BYTES, verify::POISON);
            }
        }
        if is_major {
            self.finish_major(plan.old_from, roots);
        }
        let copied = self.survivors.bytes + (old_top.address() - plan.old_to.start);
        let root_bytes = size_of_val(roots.slots) + if self.settings.stress { roots.stack.bytes } else { 0 };
        self.sizing.after_collection((!is_major).then_some(copied), self.old_bytes(), root_bytes);
        self.reset_nursery(filled);
        trim(emptied[1], self.sizing.usual_survivors().min(RETAINED_BYTES / 2));
        Collection { is_major, copied, live: self.old_bytes() + self.survivors.bytes }
    }

    /// How much more memory the system will give, if that is less than `wanted`. Besides the old generation,
    /// the program is using `others` bytes.
    pub(crate) fn room_short_of(&self, wanted: usize, others: usize) -> Option<usize> {
        let memory = self.settings.memory?;
        // Asking the system is slow, and the estimate is never out by half.
        if wanted.saturating_add(self.old_bytes() + others + 2 * RETAINED_BYTES) < memory / 2 {
            return None;
        }
        Some(memory.saturating_sub(limits::resident())).filter(|&room| room < wanted)
    }

    /// Makes sure that the empty semispace can take `needed` bytes, and if possible the growth after them.
    fn prepare_spare(&mut self, needed: usize) {
        let wanted = self.sizing.threshold_for(needed) + 4 * self.nursery().bytes;
        if self.spare.span().bytes < wanted {
            self.spare = Reservation::default();
            self.spare = reserve_old(2 * wanted, needed, self.sizing.live);
        }
    }

    fn finish_major(&mut self, emptied: Span, roots: &Roots) {
        std::mem::swap(&mut self.old, &mut self.spare);
        if emptied.bytes > RETAINED_BYTES {
            self.spare = Reservation::default();
        } else {
            trim(emptied, self.sizing.old_threshold * 3 / 4);
        }
        self.large.sweep();
        self.sizing.after_major(self.old_bytes() + self.survivors.bytes + roots.stack.bytes);
        if self.settings.stress
            && let Err(fault) = verify::verify(self, roots)
        {
            process::internal_error(format_args!("the heap is corrupt: {fault}"));
        }
    }

    fn reset_nursery(&mut self, filled: Span) {
        let used = filled.end() - self.nursery_space.start;
        let moves_on = self.settings.stress && used < STRESS_WINDOW;
        self.nursery_start = if moves_on { Slot::at(filled.end()) } else { self.nursery_space.first() };
        self.nursery_touched = self.nursery_touched.max(used);
        let kept = (4 * self.nursery().bytes).max(RETAINED_BYTES).next_multiple_of(HUGE_PAGE);
        if self.nursery_touched > 2 * kept {
            Span { start: self.nursery_space.start, bytes: self.nursery_touched }.after(kept).release();
            self.nursery_touched = kept;
        }
    }

    fn occupied(&self) -> [Span; 2] {
        [self.old_used(), self.survivors]
    }

    fn objects_in(&self, space: Span) -> impl Iterator<Item = Object> + use<> {
        let (mut next, prefix) = (space.first(), usize::from(self.profiled));
        std::iter::from_fn(move || {
            (next.address() < space.end()).then(|| {
                let object = Object::at(next.plus(prefix));
                next = object.slot(object.words());
                object
            })
        })
    }

    /// Every live object. Only straight after a major collection are the spaces free of gaps.
    pub(crate) fn objects(&self) -> impl Iterator<Item = Object> {
        let moving = self.occupied().into_iter().flat_map(|space| self.objects_in(space));
        moving.chain(self.large.objects.iter().copied())
    }
}

/// Gives back what an emptied space has beyond its `usual` size, if that is much. A collection that copied a dead
/// stream took those pages, and otherwise each space would keep the most that it ever held.
fn trim(emptied: Span, usual: usize) {
    if emptied.bytes > 2 * usual {
        emptied.after(usual).release();
    }
}

fn reserve(wanted: usize, needed: usize) -> Reservation {
    let whole_pages = |bytes: usize| bytes.next_multiple_of(HUGE_PAGE);
    Reservation::new(whole_pages(wanted), whole_pages(needed)).unwrap_or_else(|| process::out_of_memory())
}

/// A semispace for about `live` bytes. A small heap stays small in memory.
fn reserve_old(wanted: usize, needed: usize, live: usize) -> Reservation {
    let space = reserve(wanted, needed);
    space.span().after(if live > HUGE_PAGE { 0 } else { RETAINED_BYTES }).prefer_huge_pages();
    space
}
