//! The online profiler, which decides how deeply each `let` is speculated (Ennals, *Adaptive Evaluation
//! of Non-Strict Programs*, chapters 3, 9 and 10).
//!
//! [`ventures`] measures running speculations, and [`site`] turns what they were blamed for into depth limits.

mod configuration;
mod report;
mod settings;
mod site;
#[cfg(test)]
mod tests;
mod ventures;

use std::io::Write;

use hsc_abi::word::WORD_BYTES;

pub(crate) use self::settings::{DEEPEST, Measure, Settings};
use self::site::{Site, Switch};
use self::ventures::Venture;
pub(crate) use self::ventures::{Interval, Measurements};
use crate::clock::Time;
use crate::frames::FrameTable;
use crate::memory::{self, Span};
use crate::word::Slot;
use crate::x86_64::{self, stepping};

pub(crate) struct Speculation {
    settings: Settings,
    switches: &'static [Switch],
    sites: &'static [Site],
    /// The sites that have turned lazy, and some that have recovered since.
    debtors: Vec<&'static Site>,
    /// By depth, from 1.
    ventures: [Venture; DEEPEST as usize + 1],
    /// Bit `d` is set while the speculation at depth `d` is being measured.
    measured: u64,
    excluded_cycles: u64,
    /// The cycle counter and the clocks at the last tick.
    last_tick: (u64, Time),
    random: u64,
    /// Under stress: the bytes to allocate before the next check.
    stress_gap: usize,
    /// Whether the heap is too large for speculation.
    is_paused: bool,
}

impl Speculation {
    pub(crate) fn new(settings: Settings, switches: &'static [Switch]) -> Speculation {
        let mut speculation = Speculation {
            switches,
            sites: if settings.enabled { Vec::leak(switches.iter().map(Site::new).collect()) } else { &[] },
            debtors: Vec::new(),
            ventures: [Venture::default(); _],
            measured: 0,
            excluded_cycles: 0,
            last_tick: (x86_64::cycles(), Time::now()),
            random: settings.stress_seed.unwrap_or(0),
            stress_gap: usize::MAX,
            is_paused: false,
            settings,
        };
        if let Some(site) = speculation.sites.first() {
            memory::publish_constants(std::ptr::from_ref(site.info()) as usize);
        }
        if let Some(path) = &speculation.settings.configuration {
            configuration::load(path, speculation.sites);
        }
        speculation.reset_depth_limits();
        speculation.schedule_check();
        speculation
    }

    fn reset_depth_limits(&mut self) {
        for site in self.sites {
            self.credit(site, 0);
        }
    }

    /// After a major collection: stops speculation while more is live than its bound, since speculation
    /// may be the cause. `limit` is the most that may be live.
    pub(crate) fn bound_residency(&mut self, live: usize, limit: usize) {
        let is_over = live > self.settings.max_heap.unwrap_or(limit / 2);
        if std::mem::replace(&mut self.is_paused, is_over) != is_over {
            self.reset_depth_limits();
        }
    }

    pub(crate) fn tick(&mut self) {
        self.note_overrun();
        self.forgive();
    }

    /// Shares a little credit among the lazy sites, so that bad luck or an early phase does not keep
    /// one lazy for ever. What their new trials waste is thus a fixed part of the run (§6.3.4).
    fn forgive(&mut self) {
        if self.is_paused || self.debtors.is_empty() {
            return;
        }
        let share = (self.settings.forgiveness as u64).div_ceil(self.debtors.len() as u64) as i64;
        for site in std::mem::take(&mut self.debtors) {
            site.is_listed.set(false);
            if site.depth_limit() == 0 && site.forgive(share) {
                self.credit(site, 0);
            } else {
                self.list_if_lazy(site);
            }
        }
    }

    fn list_if_lazy(&mut self, site: &'static Site) {
        if site.depth_limit() == 0 && !site.is_listed.replace(true) {
            self.debtors.push(site);
        }
    }

    /// The site of the speculation frame whose return address is in `start`.
    pub(crate) fn site_at(&self, frames: &FrameTable, start: Slot) -> &'static Site {
        &self.sites[frames.site_at(start)]
    }

    /// At the end of a check: samples what the report says of compiled code.
    pub(crate) fn sample_code(&self, frames: &FrameTable, has_ticked: bool) {
        if self.settings.report {
            stepping::sample(has_ticked, || stepping::Places {
                compiled: frames.compiled_code(),
                routines: x86_64::routines(),
                sites: Span { start: self.switches.as_ptr() as usize, bytes: size_of_val(self.switches) },
            });
        }
    }

    pub(crate) fn is_enabled(&self) -> bool {
        !self.sites.is_empty()
    }

    /// A number below `bound`, from a linear congruential generator.
    fn random_below(&mut self, bound: i64) -> i64 {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (((self.random >> 32) * bound as u64) >> 32) as i64
    }

    fn is_stressed(&self) -> bool {
        self.settings.stress_seed.is_some()
    }

    /// Under stress, chooses when the next check comes.
    pub(crate) fn schedule_check(&mut self) {
        if self.is_stressed() && self.is_enabled() {
            self.stress_gap = WORD_BYTES * (1 + self.random_below(128) as usize);
        }
    }

    pub(crate) fn bytes_until_check(&self) -> usize {
        let for_blame = if self.measured == 0 { usize::MAX } else { self.settings.max_blame as usize };
        for_blame.min(self.stress_gap)
    }

    fn credit(&mut self, site: &'static Site, work: i64) {
        // Under stress, only a site that wastes a great deal is switched off, so that the program finishes.
        site.credit(if self.is_stressed() { work / 256 } else { work }, &self.settings);
        if self.is_paused {
            site.set_depth_limit(0);
        } else if !self.settings.adapts || site.wasted.get().max(0) < self.settings.patience {
            site.set_depth_limit(self.settings.max_depth as u64);
        } else if self.is_stressed() && site.depth_limit() > 0 {
            site.set_depth_limit(1 + self.random_below(self.settings.max_depth) as u64);
        }
        self.list_if_lazy(site);
    }

    fn blame(&mut self, site: &'static Site, work: i64) {
        site.wasted.update(|wasted| wasted.saturating_add(work));
        self.credit(site, -work);
    }

    /// Prints the report and saves the configuration, if they were asked for.
    pub(crate) fn finish_run(&self) -> Result<(), String> {
        if self.settings.report {
            let (lets, tags) = stepping::shares();
            // There is nowhere left to report a failure to.
            let _ = std::io::stderr().write_all(report::table(self.sites, lets, tags).as_bytes());
        }
        match &self.settings.configuration {
            Some(path) if self.is_enabled() => configuration::save(path, self.sites),
            _ => Ok(()),
        }
    }
}
