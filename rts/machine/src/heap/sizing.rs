//! How large the nursery is, and when the old generation is collected.

use crate::memory::{KIB, MIB};

const SMALLEST_NURSERY: usize = MIB;
const LARGEST_NURSERY: usize = 64 * MIB;
/// The nursery doubles when more than one part in this many is copied.
const GROW_SURVIVAL: usize = 16;
/// It halves when less than one part in this many is.
const SHRINK_SURVIVAL: usize = 128;
/// Every collection scans the whole stack, so the nursery is this many times its size. That keeps the time
/// for a deep recursion linear.
const STACK_FACTOR: usize = 4;

/// The least that the old generation grows between major collections.
const SMALLEST_GROWTH: usize = MIB;
/// Up to this much live data, the old generation triples before it is collected. Beyond, it doubles.
const SMALL_HEAP: usize = 64 * MIB;

/// Under stress, one collection in this many is major.
const STRESS_MAJOR_PERIOD: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Settings {
    /// `-A`: a nursery of this size, whatever survives.
    pub(crate) nursery: Option<usize>,
    /// `-M`: the most live data.
    pub(crate) limit: Option<usize>,
    pub(crate) stress: bool,
}

pub(super) struct Sizing {
    settings: Settings,
    /// The size of the nursery, before the stack is allowed for.
    by_survival: usize,
    collections: usize,
    pub(super) nursery: usize,
    /// The size of the old generation that calls for a major collection.
    pub(super) old_threshold: usize,
}

impl Sizing {
    pub(super) fn new(settings: Settings) -> Sizing {
        let by_survival = settings.nursery.unwrap_or(SMALLEST_NURSERY);
        let mut sizing = Sizing { settings, by_survival, collections: 0, nursery: 0, old_threshold: 0 };
        sizing.after_major(0);
        sizing.after_collection(None, 0, 0);
        sizing
    }

    pub(super) fn wants_major(&self, old_bytes: usize) -> bool {
        old_bytes > self.old_threshold
            || (self.settings.stress && self.collections.is_multiple_of(STRESS_MAJOR_PERIOD))
    }

    /// The threshold that follows a major collection which leaves `live` bytes.
    pub(super) fn threshold_for(&self, live: usize) -> usize {
        let growth = (live + live.min(SMALL_HEAP)).max(SMALLEST_GROWTH);
        // Near the limit, some growth is still allowed, or every collection would be major.
        let room = self.settings.limit.map_or(usize::MAX, |limit| limit.saturating_sub(live).max(live / 8));
        live + growth.min(room)
    }

    pub(super) fn after_major(&mut self, live: usize) {
        self.old_threshold = self.threshold_for(live);
    }

    /// `survived` is what a minor collection copied.
    pub(super) fn after_collection(&mut self, survived: Option<usize>, old_bytes: usize, stack_bytes: usize) {
        self.collections += 1;
        if self.settings.stress {
            // Very often at first, but never so often that the time stops being linear.
            self.nursery = 256 + 8 * self.collections + (old_bytes + stack_bytes) / 2;
            return;
        }
        if let (None, Some(survived)) = (self.settings.nursery, survived) {
            let largest = self.settings.limit.map_or(LARGEST_NURSERY, |limit| LARGEST_NURSERY.min(limit / 4));
            if survived > self.by_survival / GROW_SURVIVAL {
                self.by_survival = (self.by_survival * 2).min(largest).max(SMALLEST_NURSERY);
            } else if survived < self.by_survival / SHRINK_SURVIVAL {
                self.by_survival = (self.by_survival / 2).max(SMALLEST_NURSERY);
            }
        }
        self.nursery = self.by_survival.max(stack_bytes * STACK_FACTOR).max(4 * KIB);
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
        assert_eq!(nursery_after(Settings::default(), &[LARGEST_NURSERY; 20]), LARGEST_NURSERY);
        assert_eq!(nursery_after(Settings::default(), &[MIB, MIB, 0, 0, 0]), SMALLEST_NURSERY);
    }

    #[test]
    fn a_chosen_size_is_kept() {
        assert_eq!(
            nursery_after(Settings { nursery: Some(3 * MIB), ..Settings::default() }, &[MIB; 5]),
            3 * MIB
        );
    }

    #[test]
    fn a_deep_stack_enlarges_even_a_chosen_nursery() {
        let mut sizing = Sizing::new(Settings { nursery: Some(MIB), ..Settings::default() });
        sizing.after_collection(Some(0), 0, 100 * MIB);
        assert!(sizing.nursery >= 100 * MIB);
    }

    #[test]
    fn a_heap_limit_brings_the_next_major_collection_forward() {
        let sizing = Sizing::new(Settings { limit: Some(100 * MIB), ..Settings::default() });
        assert_eq!(sizing.threshold_for(60 * MIB), 100 * MIB);
    }
}
