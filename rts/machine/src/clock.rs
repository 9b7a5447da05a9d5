//! Processor time and elapsed time.

use std::ops::{Add, AddAssign, Sub};

/// Seconds on both clocks.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Time {
    pub(crate) cpu: f64,
    pub(crate) wall: f64,
}

impl Time {
    pub(crate) fn now() -> Time {
        Time { cpu: cpu_nanoseconds() as f64 / 1e9, wall: monotonic_nanoseconds() as f64 / 1e9 }
    }
}

impl Add for Time {
    type Output = Time;

    fn add(self, other: Time) -> Time {
        Time { cpu: self.cpu + other.cpu, wall: self.wall + other.wall }
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Time) {
        *self = *self + other;
    }
}

impl Sub for Time {
    type Output = Time;

    fn sub(self, other: Time) -> Time {
        Time { cpu: (self.cpu - other.cpu).max(0.0), wall: (self.wall - other.wall).max(0.0) }
    }
}

/// The time of the one thread that runs Haskell code. Signal handlers may call this.
pub(crate) fn cpu_nanoseconds() -> u64 {
    read(libc::CLOCK_THREAD_CPUTIME_ID)
}

pub(crate) fn monotonic_nanoseconds() -> u64 {
    read(libc::CLOCK_MONOTONIC)
}

fn read(clock: libc::clockid_t) -> u64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a local of the right type.
    unsafe { libc::clock_gettime(clock, &raw mut time) };
    time.tv_sec as u64 * 1_000_000_000 + time.tv_nsec as u64
}
