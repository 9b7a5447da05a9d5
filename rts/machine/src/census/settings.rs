//! Which heap profiles are wanted, and when their censuses are taken.

use std::time::Duration;

use hsc_census::Query;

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

/// A run of a few ticks can fill many megabytes. So until it has allocated the last of these, adaptive censuses also
/// come whenever allocation has grown by the first, or by one part in [`EARLY_FRACTION`] if that is more.
const EARLY_BYTES: (u64, u64) = (512 << 10, 32 << 20);
const EARLY_FRACTION: u64 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spacing {
    Adaptive,
    Time(Duration),
    Allocation(u64),
}

impl Spacing {
    /// The clock counts millionths of this.
    pub(super) fn unit(self) -> &'static str {
        if let Spacing::Allocation(_) = self { "megabytes" } else { "seconds" }
    }

    /// The total allocation after which the next census is due whatever the time, after one at `allocated`.
    pub(super) fn next_allocation(self, allocated: u64) -> Option<u64> {
        match self {
            Spacing::Adaptive if allocated < EARLY_BYTES.1 => {
                Some(allocated + (allocated / EARLY_FRACTION).max(EARLY_BYTES.0))
            }
            Spacing::Adaptive | Spacing::Time(_) => None,
            Spacing::Allocation(bytes) => Some(allocated + bytes),
        }
    }

    /// When the next census is due, after one at `time` that took `cost`.
    pub(super) fn next(self, time: u64, cost: Duration) -> u64 {
        time + match self {
            Spacing::Adaptive => {
                let share = cost.div_duration_f64(SLOW_CENSUS).clamp(PAUSE_SHARES.0, PAUSE_SHARES.1);
                let pause =
                    (TIME_BETWEEN_CENSUSES * cost.as_micros() as u64).min((time as f64 * share) as u64);
                (time / ADAPTIVE_FRACTION).clamp(SHORTEST_INTERVAL, LONGEST_INTERVAL).max(pause)
            }
            Spacing::Time(interval) => interval.as_micros() as u64,
            Spacing::Allocation(bytes) => bytes,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Settings {
    pub(crate) query: Query,
    /// `-hall`
    pub(crate) records_all: bool,
    pub(crate) spacing: Spacing,
    /// The most retainers in a set.
    pub(crate) largest_set: usize,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings { query: Query::default(), records_all: false, spacing: Spacing::Adaptive, largest_set: 8 }
    }
}

impl Settings {
    pub(crate) fn takes_censuses(&self) -> bool {
        self.records_all || self.query.breakdown.is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_adaptive_interval_grows_with_the_run_and_with_the_heap() {
        let interval = |time, cost| Spacing::Adaptive.next(time, Duration::from_millis(cost)) - time;
        assert_eq!([interval(0, 0), interval(1_000_000, 0)], [1_000, 50_000]);
        assert_eq!([interval(60_000_000, 1), interval(60_000_000, 5_000)], [100_000, 10_000_000]);
        // Slow censuses early in a run.
        assert_eq!([interval(50_000, 100), interval(2_000_000, 20_000)], [5_000, 1_000_000]);
    }
}
