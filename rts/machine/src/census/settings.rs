//! Which heap profiles are wanted, and when their censuses are taken.

use std::time::Duration;

use hsc_census::Query;

/// The adaptive interval is this fraction of the time so far, within the bounds below, in microseconds.
const ADAPTIVE_FRACTION: u64 = 20;
const SHORTEST_INTERVAL: u64 = 2_000;
const LONGEST_INTERVAL: u64 = 100_000;
/// But it is always this many times what the last census took, so censuses add a bounded share to a run.
const TIME_BETWEEN_CENSUSES: u64 = 2;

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

    /// When the next census is due, after one at `time` that took `cost`.
    pub(super) fn next(self, time: u64, cost: Duration) -> u64 {
        time + match self {
            Spacing::Adaptive => (time / ADAPTIVE_FRACTION)
                .clamp(SHORTEST_INTERVAL, LONGEST_INTERVAL)
                .max(TIME_BETWEEN_CENSUSES * cost.as_micros() as u64),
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
        assert_eq!([interval(0, 0), interval(1_000_000, 0)], [2_000, 50_000]);
        assert_eq!([interval(60_000_000, 1), interval(60_000_000, 5_000)], [100_000, 10_000_000]);
    }
}
