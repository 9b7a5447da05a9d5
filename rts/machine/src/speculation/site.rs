//! The record of one switchable `let`: its goodness, and the depth limit that follows from it.

use std::cell::Cell;

use hsc_abi::object::Info;
use hsc_abi::program::SpeculationSite;

use super::Settings;
use crate::word::Slot;

/// The sampling period is the square of the number of samples, divided by this.
const BACK_OFF: i64 = 16;

/// A [`SpeculationSite`], with names for its state. The small counters stop at their largest value.
#[repr(C)]
pub(crate) struct Site {
    depth_limit: Cell<u64>,
    pub(super) info: &'static Info,
    /// How many more speculations go unsampled. `hsc_speculate` counts it down.
    pub(crate) countdown: Cell<i32>,
    /// How many samples there have been, also in the runs that a saved configuration comes from.
    history: Cell<u16>,
    pub(super) aborted: Cell<u16>,
    pub(super) samples: Cell<u32>,
    /// How many samples turned out to be needed.
    pub(super) demanded: Cell<u32>,
    // The rest are estimates for all speculations, and not just for the samples.
    /// The blame for the newest result, which does not count against the depth limit yet. If it did, an
    /// accumulator could turn lazy before its next step had demanded that result, and would then stay so.
    pub(super) newest_blame: Cell<i64>,
    pub(super) saved: Cell<i64>,
    pub(super) wasted: Cell<i64>,
    /// The work saved less the work wasted, without the credit that has been capped.
    goodness: Cell<i64>,
}

const _: () = assert!(size_of::<Site>() == size_of::<SpeculationSite>());

fn period_after(samples: i64, settings: &Settings) -> i64 {
    (1 + samples.saturating_pow(2) / BACK_OFF).min(settings.max_period)
}

impl Site {
    /// The site that `slot` points to.
    pub(super) fn at(slot: Slot) -> &'static Site {
        // SAFETY: sites are static, and all their changing fields are cells. See Note [Slots are trusted].
        unsafe { &*(slot.raw() as *const Site) }
    }

    /// The site of the speculation frame whose return address is in `start`.
    pub(crate) fn in_frame(start: Slot) -> &'static Site {
        Site::at(start.plus(1))
    }

    pub(super) fn depth_limit(&self) -> u64 {
        self.depth_limit.get()
    }

    pub(super) fn set_depth_limit(&self, limit: u64) {
        self.depth_limit.set(limit);
    }

    pub(super) fn goodness(&self) -> i64 {
        self.goodness.get()
    }

    pub(super) fn history(&self) -> u16 {
        self.history.get()
    }

    pub(super) fn restore(&self, history: u16, goodness: i64, settings: &Settings) {
        self.history.set(history);
        self.credit(goodness, settings);
    }

    /// How many speculations a sample stands for. Every one is sampled at first, and then ever fewer.
    pub(super) fn period(&self, settings: &Settings) -> i64 {
        period_after(self.history.get().into(), settings)
    }

    /// An estimate of how many speculations there have been in this run.
    pub(super) fn speculations(&self, settings: &Settings) -> i64 {
        let samples = i64::from(self.samples.get());
        let first = (i64::from(self.history.get()) - samples).max(0);
        (first..first + samples).map(|sample| period_after(sample, settings)).sum()
    }

    /// Counts a sample, and gives the number of speculations that it stands for.
    pub(super) fn take_sample(&self, settings: &Settings) -> i64 {
        let weight = self.period(settings);
        self.history.update(|count| count.saturating_add(1));
        self.samples.update(|count| count.saturating_add(1));

        weight
    }

    /// Adds to the goodness, and moves the depth limit with it.
    ///
    /// The limit depends on the goodness for each speculation that a sample stands for, so one unlucky
    /// sample matters equally at any period. Credit is capped, which bounds what a change of phase wastes.
    pub(super) fn credit(&self, work: i64, settings: &Settings) {
        let period = self.period(settings);
        let goodness = self.goodness.get().saturating_add(work).min(settings.saturation * period);
        self.goodness.set(goodness);
        let steps = (goodness.saturating_add(self.newest_blame.get()) / period + settings.depth_step / 2)
            .div_euclid(settings.depth_step);
        self.set_depth_limit((settings.initial_depth + steps).clamp(0, settings.max_depth) as u64);
    }

    #[cfg(test)]
    pub(super) fn for_test(info: &'static Info) -> Site {
        let fresh = SpeculationSite { depth_limit: 0, info, state: [0; _] };
        // SAFETY: the two have one layout, and this is how the code generator writes a site.
        unsafe { std::mem::transmute(fresh) }
    }
}
