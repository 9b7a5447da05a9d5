//! The record of one switchable `let`: its goodness, and the depth limit that follows from it.

use std::cell::Cell;

use hsc_abi::object::Info;
use hsc_abi::program::SpeculationSite;

use super::Settings;
use crate::word::Slot;

/// What the samples of a fresh start cost, which a `let` must be forgiven besides its debt.
const RETRIAL_COST: i64 = 16 * 1024;

/// A [`SpeculationSite`] with each field that changes in a cell.
#[repr(C)]
pub(crate) struct Switch {
    depth_limit: Cell<u64>,
    countdown: Cell<i64>,
    code: Cell<*const u8>,
    info: &'static Info,
}

const _: () = assert!(size_of::<Switch>() == size_of::<SpeculationSite>());

impl Switch {
    #[cfg(test)]
    pub(super) fn for_test(info: &'static Info) -> Switch {
        Switch { depth_limit: 0.into(), countdown: 0.into(), code: Cell::new(std::ptr::null()), info }
    }
}

pub(crate) struct Site {
    switch: &'static Switch,
    /// The samples since its last fresh start, also in the runs that a saved configuration comes from.
    history: Cell<u16>,
    /// Whether it is in the list of those that have turned lazy.
    pub(super) is_listed: Cell<bool>,
    pub(super) aborted: Cell<u32>,
    pub(super) samples: Cell<u32>,
    /// How many samples turned out to be needed.
    pub(super) demanded: Cell<u32>,
    /// The speculations that there will have been when the countdown runs out.
    scheduled: Cell<i64>,
    // The rest are estimates for all speculations, and not just for the samples.
    /// The blame for the newest result, which does not count against the depth limit yet. If it did, an
    /// accumulator could turn lazy before its next step had demanded that result, and would then stay so.
    pub(super) newest_blame: Cell<i64>,
    pub(super) saved: Cell<i64>,
    pub(super) wasted: Cell<i64>,
    /// The work saved less the work wasted, without the credit that has been capped.
    goodness: Cell<i64>,
    /// How much of its debt has been forgiven since it turned lazy.
    forgiven: Cell<i64>,
}

impl Site {
    pub(super) fn new(switch: &'static Switch) -> Site {
        switch.code.set(switch.info.code);
        Site {
            switch,
            history: 0.into(),
            is_listed: false.into(),
            aborted: 0.into(),
            samples: 0.into(),
            demanded: 0.into(),
            scheduled: 0.into(),
            newest_blame: 0.into(),
            saved: 0.into(),
            wasted: 0.into(),
            goodness: 0.into(),
            forgiven: 0.into(),
        }
    }

    /// The site that `slot` points to.
    pub(super) fn at(slot: Slot) -> &'static Site {
        // SAFETY: sites are never freed, and all their changing fields are cells. See Note [Slots are trusted].
        unsafe { &*(slot.raw() as *const Site) }
    }

    pub(super) fn info(&self) -> &'static Info {
        self.switch.info
    }

    pub(super) fn depth_limit(&self) -> u64 {
        self.switch.depth_limit.get()
    }

    pub(super) fn set_depth_limit(&self, limit: u64) {
        self.switch.depth_limit.set(limit);
    }

    pub(super) fn goodness(&self) -> i64 {
        self.goodness.get()
    }

    pub(super) fn history(&self) -> u16 {
        self.history.get()
    }

    pub(super) fn restore(&self, history: u16, goodness: i64) {
        self.history.set(history);
        self.goodness.set(goodness);
    }

    /// How many speculations a sample stands for. Every one is sampled at first, and then ever fewer.
    pub(super) fn period(&self, settings: &Settings) -> i64 {
        (1 + i64::from(self.history.get()).pow(2) / settings.back_off).min(settings.max_period)
    }

    /// How many speculations there have been in this run.
    pub(super) fn speculations(&self) -> i64 {
        self.scheduled.get() - self.switch.countdown.get()
    }

    /// Lets `gap` speculations go unsampled.
    pub(super) fn schedule_sample(&self, gap: i64) {
        self.scheduled.set(self.speculations() + gap);
        self.switch.countdown.set(gap);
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

    /// Forgives some of the debt of a lazy site. Once all of it is forgiven the site starts afresh, with
    /// every speculation sampled, and this gives true.
    pub(super) fn forgive(&self, work: i64) -> bool {
        self.forgiven.update(|forgiven| forgiven.saturating_add(work));
        let is_clear = self.goodness.get().saturating_add(self.forgiven.get()) >= RETRIAL_COST;
        if is_clear {
            self.restore(0, 0);
            self.forgiven.set(0);
            self.newest_blame.set(0);
            self.schedule_sample(0);
        }
        is_clear
    }
}
