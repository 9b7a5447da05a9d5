//! Decides when the next census is due.
//!
//! An adaptive pace goes by the clock. But a few ticks can fill many megabytes, so it also takes extra censuses
//! while the heap changes quickly, for as long as an allowance lasts.

use std::time::Duration;

use super::Spacing;
use crate::memory::{KIB, MIB};

/// The adaptive interval is this fraction of the time so far, within the bounds below, in microseconds.
const ADAPTIVE_FRACTION: u64 = 20;
const SHORTEST_INTERVAL: u64 = 1_000;
const LONGEST_INTERVAL: u64 = 100_000;
/// Where censuses are slow it is this many times what the last one took, so they add a bounded share to a run.
const TIME_BETWEEN_CENSUSES: u64 = 2;
/// A short run with a large heap would then have no chart. So that pause is at most a share of the time so far,
/// which leaves some censuses to each tenfold of it. The share is that of a census in [`SLOW_CENSUS`].
const PAUSE_SHARES: (f64, f64) = (0.1, 0.5);
const SLOW_CENSUS: Duration = Duration::from_secs(2);

/// What extra censuses may take in all, and the least that one counts for.
const ALLOWANCE: Duration = Duration::from_secs(4);
const LEAST_CHARGE: Duration = Duration::from_millis(50);
/// The least allocation between extra censuses, and twice the least change of the heap that calls for one.
const LEAST_STEP: usize = 512 * KIB;
/// Until a run has allocated this much, one is due whenever its allocation has grown by a fifth.
const EARLY_BYTES: u64 = 8 * MIB as u64;

/// Where a run has got to.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    /// On the census clock.
    pub(super) time: u64,
    pub(super) allocated: u64,
    pub(super) live: usize,
}

pub(super) struct Pace {
    pub(super) spacing: Spacing,
    /// A census is due after this time, or this much allocation, or when the old generation exceeds this size.
    pub(super) time: u64,
    pub(super) allocation: Option<u64>,
    pub(super) size: usize,
    live: usize,
    allowance: Duration,
}

impl Pace {
    pub(super) fn new(spacing: Spacing) -> Pace {
        let mut pace =
            Pace { spacing, time: 0, allocation: None, size: usize::MAX, live: 0, allowance: ALLOWANCE };
        pace.plan(Progress::default(), Duration::ZERO);
        pace
    }

    /// Plans the next census, after one at `now` that took `cost` with its collection.
    pub(super) fn plan(&mut self, now: Progress, cost: Duration) {
        match self.spacing {
            Spacing::Time(interval) => self.time = now.time + interval.as_micros() as u64,
            Spacing::Allocation(bytes) => {
                (self.time, self.allocation) = (u64::MAX, Some(now.allocated + bytes))
            }
            Spacing::Adaptive => self.adapt(now, cost),
        }
    }

    fn adapt(&mut self, Progress { time, allocated, live }: Progress, cost: Duration) {
        if time < self.time {
            self.allowance = self.allowance.saturating_sub(cost.max(LEAST_CHARGE));
        }
        let share = cost.div_duration_f64(SLOW_CENSUS).clamp(PAUSE_SHARES.0, PAUSE_SHARES.1);
        let pause = (TIME_BETWEEN_CENSUSES * cost.as_micros() as u64).min((time as f64 * share) as u64);
        self.time = time + (time / ADAPTIVE_FRACTION).clamp(SHORTEST_INTERVAL, LONGEST_INTERVAL).max(pause);

        let before = std::mem::replace(&mut self.live, live);
        let is_changing = live.abs_diff(before) > (before / 4).max(LEAST_STEP / 2);
        let step = if allocated < EARLY_BYTES {
            Some(allocated / 5)
        } else {
            is_changing.then_some(live as u64 * 2 / 3)
        };
        (self.allocation, self.size) = if self.allowance.is_zero() {
            (None, usize::MAX)
        } else {
            // Garbage alone does not reach that size, as the collector acts when it has doubled.
            (step.map(|step| allocated + step.max(LEAST_STEP as u64)), 2 * live + live / 4 + MIB)
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LATE: u64 = 1 << 30;

    #[test]
    fn the_adaptive_interval_grows_with_the_run_and_with_the_heap() {
        let interval = |time, cost| {
            let mut pace = Pace::new(Spacing::Adaptive);
            pace.plan(Progress { time, ..Progress::default() }, Duration::from_millis(cost));
            pace.time - time
        };
        assert_eq!([interval(0, 0), interval(1_000_000, 0)], [1_000, 50_000]);
        assert_eq!([interval(60_000_000, 1), interval(60_000_000, 5_000)], [100_000, 10_000_000]);
        // Slow censuses early in a run.
        assert_eq!([interval(50_000, 100), interval(2_000_000, 20_000)], [5_000, 1_000_000]);
    }

    #[test]
    fn a_changing_heap_gets_extra_censuses_until_the_allowance_is_spent() {
        let mut pace = Pace::new(Spacing::Adaptive);
        let mut next = |live: usize, seconds| {
            pace.plan(Progress { time: 0, allocated: LATE, live: live * MIB }, Duration::from_secs(seconds));
            pace.allocation.map(|due| (due - LATE) as usize / MIB)
        };
        assert_eq!([next(3, 0), next(3, 0), next(30, 1), next(90, 3)], [Some(2), None, Some(20), None]);
    }
}
