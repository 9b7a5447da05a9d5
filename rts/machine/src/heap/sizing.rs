//! How large the nursery is, and when the old generation is collected.

use crate::memory::{HUGE_PAGE, KIB, MIB};

/// Fits the second-level cache.
const SMALLEST_NURSERY: usize = MIB;
/// The nursery may grow to this size, or to half of the live data, so that it never takes most
/// of a large heap's memory.
const MODEST_NURSERY: usize = 4 * MIB;
const LARGEST_NURSERY: usize = 64 * MIB;
/// Code allocates a little beyond the limit, which should not cost another huge page.
const OVERSHOOT: usize = 80 * KIB;
/// The nursery doubles when more than one part in this many is copied.
const GROW_SURVIVAL: usize = 64;
/// Beyond its first huge page it takes more memory, so in a small heap the long-run average must be above one
/// part in this many.
/// The speculated chunks that happen to be live would otherwise add half to a small program, and save it little.
const COSTLY_SURVIVAL: usize = 4;
/// The collections that the long-run average covers.
const LONG_RUN: usize = 16;
/// It halves when less than one part in this many is.
const SHRINK_SURVIVAL: usize = 1024;
/// Every collection scans the table of threads, so the nursery is this many times its size.
const ROOTS_FACTOR: usize = 16;

/// The old generation is collected when it has doubled, and grown by at least this much.
const SMALLEST_GROWTH: usize = 256 * KIB;

/// The fixed cost of a major collection, as bytes copied.
const MAJOR_OVERHEAD: usize = 32 * KIB;

/// Under stress, one collection in this many is major.
const STRESS_MAJOR_PERIOD: usize = 5;

/// The nursery takes at most one part in this many of the system's memory.
const MEMORY_PER_NURSERY: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    /// `-A`: a nursery of this size, whatever survives.
    pub(crate) nursery: Option<usize>,
    /// `-M`: the most live data.
    pub(crate) limit: Option<usize>,
    /// `--memory`: the most that the system will give to the whole process.
    pub(crate) memory: Option<usize>,
    pub(crate) stress: bool,
}

pub(super) struct Sizing {
    settings: Settings,
    /// The size of the nursery, before the roots are allowed for.
    by_survival: usize,
    /// What the last major collection left.
    pub(super) live: usize,
    /// A moving average of that.
    usual_live: usize,
    /// A moving average of what minor collections copy.
    minor_cost: usize,
    /// A slower one, of all that sizes the nursery.
    usual_survival: usize,
    collections: usize,
    pub(super) nursery: usize,
    /// The size of the old generation that calls for a major collection.
    pub(super) old_threshold: usize,
}

impl Sizing {
    pub(super) fn new(settings: Settings) -> Sizing {
        let by_survival = settings.nursery.unwrap_or(SMALLEST_NURSERY);
        let mut sizing = Sizing {
            settings,
            by_survival,
            live: 0,
            usual_live: 0,
            minor_cost: 0,
            usual_survival: 0,
            collections: 0,
            nursery: 0,
            old_threshold: 0,
        };
        sizing.after_major(0);
        sizing.after_collection(None, 0, 0);
        sizing
    }

    /// A dead old thunk can make a minor collection copy a whole stream that nothing needs. Where little is
    /// live, major collections are then the cheaper kind.
    pub(super) fn wants_major(&self, old_bytes: usize) -> bool {
        old_bytes > self.old_threshold
            || self.minor_cost > self.major_cost()
            || (self.settings.stress && self.collections.is_multiple_of(STRESS_MAJOR_PERIOD))
    }

    /// What the next major collection is likely to copy. In a small heap that is mostly the speculated chunks which
    /// happen to be live, so the last one says little.
    fn major_cost(&self) -> usize {
        MAJOR_OVERHEAD + if self.live < SMALLEST_NURSERY { self.usual_live.min(self.live) } else { self.live }
    }

    /// The threshold that follows a major collection which leaves `live` bytes.
    pub(super) fn threshold_for(&self, live: usize) -> usize {
        let growth = live.max(SMALLEST_GROWTH);
        // Near the limit, some growth is still allowed, or every collection would be major.
        let room = self.settings.limit.map_or(usize::MAX, |limit| limit.saturating_sub(live).max(live / 8));
        // A major collection may need as much again, so it comes early while that can still be afforded.
        let affordable =
            self.settings.memory.map_or(usize::MAX, |memory| memory / 5 * 2).saturating_sub(live);
        live + growth.min(room).min(if affordable > live / 8 { affordable } else { usize::MAX })
    }

    /// How much of a survivor space the next collections are likely to fill.
    pub(super) fn usual_survivors(&self) -> usize {
        self.usual_survival.max(SMALLEST_GROWTH / 2)
    }

    pub(super) fn after_major(&mut self, live: usize) {
        self.live = live;
        self.usual_live = (7 * self.usual_live + live) / 8;
        self.old_threshold = self.threshold_for(live);
    }

    /// `survived` is what a minor collection copied.
    pub(super) fn after_collection(&mut self, survived: Option<usize>, old_bytes: usize, root_bytes: usize) {
        self.collections += 1;
        if self.settings.stress {
            // Very often at first, but never so often that the time stops being linear.
            self.nursery = 256 + 8 * self.collections + (old_bytes + root_bytes) / 2;
            return;
        }
        // The average also fades during major collections, so that minor ones get another try.
        self.minor_cost = match survived {
            Some(survived) => (3 * self.minor_cost + survived) / 4,
            None => self.minor_cost - self.minor_cost / 64,
        };
        // Major collections that stand in for minor ones size the nursery too.
        let survived = survived.or((self.minor_cost > self.live).then_some(self.live));
        if let Some(survived) = survived {
            self.usual_survival = ((LONG_RUN - 1) * self.usual_survival + survived) / LONG_RUN;
        }
        if let (None, Some(survived)) = (self.settings.nursery, survived) {
            let largest = (1 << (self.live / 2).clamp(MODEST_NURSERY, LARGEST_NURSERY).ilog2())
                .min(self.settings.limit.map_or(usize::MAX, |limit| limit / 4))
                .min(self.settings.memory.map_or(usize::MAX, |memory| memory / MEMORY_PER_NURSERY));
            let may_grow = self.by_survival != HUGE_PAGE
                || self.live > 2 * MODEST_NURSERY
                || self.usual_survival > HUGE_PAGE / COSTLY_SURVIVAL;
            if may_grow && survived > self.by_survival / GROW_SURVIVAL {
                self.by_survival = (self.by_survival * 2).min(largest).max(SMALLEST_NURSERY);
            } else if survived < self.by_survival / SHRINK_SURVIVAL {
                self.by_survival = (self.by_survival / 2).max(SMALLEST_NURSERY);
            }
        }
        let is_whole_pages = self.by_survival.is_multiple_of(HUGE_PAGE);
        let size = self.by_survival - if is_whole_pages { OVERSHOOT } else { 0 };
        self.nursery = size.max(root_bytes * ROOTS_FACTOR).max(4 * KIB);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn nursery_after(settings: Settings, survivals: &[usize]) -> usize {
        let mut sizing = Sizing::new(settings);
        for &survived in survivals {
            sizing.after_collection(Some(survived), 0, 0);
        }
        sizing.nursery
    }

    #[test]
    fn the_nursery_follows_survival_within_bounds() {
        assert_eq!(nursery_after(Settings::default(), &[LARGEST_NURSERY; 20]), MODEST_NURSERY - OVERSHOOT);
        assert_eq!(nursery_after(Settings::default(), &[MIB, MIB, 0, 0, 0]), SMALLEST_NURSERY);
    }

    #[test]
    fn a_little_survival_does_not_take_a_second_huge_page() {
        assert_eq!(nursery_after(Settings::default(), &[64 * KIB; 20]), HUGE_PAGE - OVERSHOOT);
    }

    #[test]
    fn a_chosen_size_is_kept() {
        assert_eq!(
            nursery_after(Settings { nursery: Some(3 * MIB), ..Settings::default() }, &[MIB; 5]),
            3 * MIB
        );
    }

    #[test]
    fn only_a_large_heap_gets_a_large_nursery() {
        let mut sizing = Sizing::new(Settings::default());
        sizing.after_major(40 * MIB);
        (0..10).for_each(|_| sizing.after_collection(Some(MIB), 0, 0));
        assert_eq!(sizing.nursery, 16 * MIB - OVERSHOOT);
    }

    #[test]
    fn scarce_memory_brings_a_major_collection_forward_only_while_there_is_room_for_it() {
        let sizing = Sizing::new(Settings { memory: Some(100 * MIB), ..Settings::default() });
        assert_eq!([10, 30, 39].map(|live| sizing.threshold_for(live * MIB) / MIB), [20, 40, 78]);
    }

    #[test]
    fn a_heap_limit_brings_the_next_major_collection_forward() {
        let sizing = Sizing::new(Settings { limit: Some(100 * MIB), ..Settings::default() });
        assert_eq!(sizing.threshold_for(60 * MIB), 100 * MIB);
    }
}
