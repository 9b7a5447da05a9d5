//! The online profiler, which decides how deeply each `let` is speculated (Ennals, *Adaptive Evaluation
//! of Non-Strict Programs*, chapters 3, 9 and 10).
//!
//! # Note [Blame]
//!
//! A sample of the speculations is measured. When one finishes, its work is taken to be wasted: its site
//! is blamed, and its result is wrapped in a costed indirection. If that is ever demanded, the site gets
//! the blame back, together with the cost of the thunk that it saved. If the demand comes from another
//! speculation, that one inherits the blame, since it may be unneeded itself.
//!
//! Work is counted in bytes allocated. A speculation that runs long and allocates little is blamed for
//! its cycles instead, at one byte for a cycle.

mod site;
#[cfg(test)]
mod tests;

use std::io::Write;
use std::time::Duration;

use hsc_abi::word::WORD_BYTES;

pub(crate) use self::site::Site;
use crate::frames::{FrameKind, FrameTable};
use crate::object::{COSTED, Object, TARGET, costed};
use crate::word::{Slot, Word};
use crate::{allocate, registers, x86_64};

/// No depth limit is higher, so that a bit set can hold the depths.
pub(crate) const DEEPEST: i64 = 63;
/// The cycles that measuring adds to a speculation, with room for a cache miss.
const MEASURING_CYCLES: i64 = 300;
/// A speculation that a check finds running, and that then does this much more work, is long: it may have
/// been running for much of the time since the last check.
const LONG_WORK: i64 = 2048;

/// Amounts of work are in bytes. `docs/runtime.md` explains each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Settings {
    pub(crate) enabled: bool,
    pub(crate) report: bool,
    pub(crate) stress_seed: Option<u64>,
    pub(crate) initial_depth: i64,
    pub(crate) max_depth: i64,
    pub(crate) depth_step: i64,
    pub(crate) saturation: i64,
    pub(crate) thunk_cost: i64,
    pub(crate) call_cost: i64,
    pub(crate) abort_cost: i64,
    pub(crate) max_blame: i64,
    pub(crate) max_period: i64,
    pub(crate) chain_limit: i64,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            enabled: true,
            report: false,
            stress_seed: None,
            initial_depth: 2,
            max_depth: 12,
            depth_step: 256,
            saturation: 4096,
            thunk_cost: 24,
            call_cost: 16,
            abort_cost: 512,
            max_blame: 64 * 1024,
            max_period: 4096,
            chain_limit: 5,
        }
    }
}

/// The work that fits into `time`, at a byte for a nanosecond.
pub(crate) fn work_in(time: Duration) -> i64 {
    time.as_nanos() as i64
}

/// A speculation that is being measured.
#[derive(Clone, Copy, Default)]
struct Venture {
    start_bytes: u64,
    start_cycles: u64,
    /// How many speculations it stands for: none, if it was not chosen as a sample.
    weight: i64,
    /// What measured speculations inside it have been blamed for.
    nested_bytes: u64,
    nested_cycles: u64,
    /// Blame from the costed indirections that it has demanded.
    inherited: i64,
    chain: i64,
    /// The work that it is taken to have done before it was measured, if it proves long.
    unseen: i64,
}

pub(crate) struct Speculation {
    settings: Settings,
    sites: &'static [Site],
    /// By depth, from 1.
    ventures: [Venture; DEEPEST as usize + 1],
    /// Bit `d` is set while the speculation at depth `d` is being measured.
    measured: u64,
    excluded_cycles: u64,
    random: u64,
    /// Under stress: the bytes to allocate before the next check.
    stress_gap: usize,
}

impl Speculation {
    pub(crate) fn new(settings: Settings, sites: &'static [Site]) -> Speculation {
        let mut speculation = Speculation {
            settings,
            sites: if settings.enabled { sites } else { &[] },
            ventures: [Venture::default(); _],
            measured: 0,
            excluded_cycles: 0,
            random: settings.stress_seed.unwrap_or(0),
            stress_gap: usize::MAX,
        };
        for site in speculation.sites {
            site.set_depth_limit(settings.initial_depth.min(settings.max_depth) as u64);
        }
        speculation.schedule_check();
        speculation
    }

    pub(crate) fn is_enabled(&self) -> bool {
        !self.sites.is_empty()
    }

    /// Leaves the time of a collection out of every speculation's work.
    pub(crate) fn exclude_cycles(&mut self, cycles: u64) {
        self.excluded_cycles = self.excluded_cycles.wrapping_add(cycles);
    }

    fn cycles(&self) -> u64 {
        x86_64::cycles().wrapping_sub(self.excluded_cycles)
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

    fn credit(&mut self, site: &Site, work: i64) {
        if !self.is_stressed() {
            return site.credit(work, &self.settings);
        }
        // Only a site that wastes a great deal is switched off, so that the program still finishes.
        site.credit(work / 256, &self.settings);
        if site.depth_limit() > 0 {
            site.set_depth_limit(1 + self.random_below(self.settings.max_depth) as u64);
        }
    }

    fn is_measured(&self, depth: usize) -> bool {
        self.measured >> depth & 1 != 0
    }

    fn measure(&mut self, depth: usize, allocated: u64, venture: Venture) {
        self.measured |= 1 << depth;
        let limit = registers::heap_pointer().address() + self.settings.max_blame as usize;
        registers::lower_heap_limit(limit);
        self.ventures[depth] = Venture { start_bytes: allocated, start_cycles: self.cycles(), ..venture };
    }

    /// Starts to measure the speculation that has just begun. This must not allocate: its thunk lies
    /// beyond the heap pointer.
    pub(crate) fn begin_sample(&mut self, site: &Site, allocated: u64) {
        let weight = site.period(&self.settings);
        site::add(&site.samples, 1);
        site::add(&site.speculations, weight as u64);
        // A random gap, so that sampling cannot fall into step with the program.
        site.countdown.set(self.random_below(2 * weight - 1));
        self.measure(registers::speculation_depth(), allocated, Venture { weight, ..Venture::default() });
    }

    /// Starts to measure a running speculation, whose frame has its return address in `start`.
    fn adopt(&mut self, depth: usize, start: Slot, allocated: u64, unseen: i64) {
        start.set_raw(x86_64::sampled_return());
        self.measure(depth, allocated, Venture { unseen, ..Venture::default() });
    }

    /// Ends the innermost speculation, and gives the word that stands for its `result`.
    pub(crate) fn finish(&mut self, site: &Site, result: Word, allocated: u64, is_aborted: bool) -> Word {
        let depth = registers::speculation_depth();
        registers::set_speculation_depth(depth - 1);
        if is_aborted {
            site::add(&site.aborted, 1);
            self.credit(site, -self.settings.abort_cost);
        }
        if !self.is_measured(depth) {
            return result;
        }
        let venture = self.ventures[depth];
        let blame = self.settle(depth, allocated);
        self.credit(site, -blame);
        let object = allocate::young(&COSTED, costed::WORDS);
        object.slot(TARGET).set(result);
        object.slot(costed::SITE).set_raw(std::ptr::from_ref(site) as usize);
        object.slot(costed::BLAME).set_raw(blame as usize);
        object.slot(costed::CHAIN).set_raw(venture.chain as usize);
        // An aborted speculation has saved nothing.
        object.slot(costed::WEIGHT).set_raw(if is_aborted { 0 } else { venture.weight as usize });
        object.word()
    }

    /// Stops measuring at `depth`, and gives the blame.
    fn settle(&mut self, depth: usize, allocated: u64) -> i64 {
        let venture = self.ventures[depth];
        let bytes = allocated.saturating_sub(venture.start_bytes);
        let cycles = self.cycles().saturating_sub(venture.start_cycles);
        self.measured &= !(1 << depth);
        if let Some(enclosing) = self.measured.checked_ilog2() {
            let enclosing = &mut self.ventures[enclosing as usize];
            enclosing.nested_bytes += bytes + (costed::WORDS * WORD_BYTES) as u64;
            enclosing.nested_cycles += cycles + MEASURING_CYCLES as u64;
        }
        // Cycles are capped, since they include any time for which the process was not running.
        let own_cycles = cycles.saturating_sub(venture.nested_cycles) as i64 - MEASURING_CYCLES;
        let work =
            (bytes.saturating_sub(venture.nested_bytes) as i64).max(own_cycles.min(self.settings.max_blame));
        let unseen = if work > LONG_WORK { venture.unseen } else { 0 };
        (work + self.settings.call_cost) * venture.weight.max(1) + venture.inherited + unseen
    }

    /// Settles the account of a costed indirection that the frames from `top` demand.
    pub(crate) fn demand(&mut self, object: Object, frames: &FrameTable, top: Slot, allocated: u64) {
        let field = |offset| object.slot(offset).raw() as i64;
        let site = Site::at(object.slot(costed::SITE));
        site::add(&site.demanded, (field(costed::WEIGHT) > 0).into());
        // The thunk that was saved counts as work for whoever demands it, or it would be saved twice.
        let refund = field(costed::BLAME) + field(costed::WEIGHT) * self.settings.thunk_cost;
        self.credit(site, refund);

        let depth = registers::speculation_depth();
        if depth == 0 {
            return;
        }
        let chain = field(costed::CHAIN) + 1;
        if chain > self.settings.chain_limit {
            return;
        }
        if !self.is_measured(depth) {
            // The search is bounded, as a deep recursion may demand a costed indirection in every frame.
            const SEARCHED_FRAMES: usize = 64;
            let mut nearby = frames.walk(top).take(SEARCHED_FRAMES);
            let Some(frame) = nearby.find(|frame| frame.kind == FrameKind::Speculation) else { return };
            self.adopt(depth, frame.start, allocated, 0);
        }
        let venture = &mut self.ventures[depth];
        venture.inherited += refund;
        venture.chain = venture.chain.max(chain);
    }

    /// At a check: makes sure that every running speculation is measured, and tells whether they have done
    /// so much work that they must be aborted. `interval` is the work done since the last such check.
    pub(crate) fn inspect(&mut self, frames: &FrameTable, top: Slot, allocated: u64, interval: i64) -> bool {
        if self.is_stressed() && self.random_below(2) == 0 {
            return true;
        }
        if self.measured != 0 {
            let outermost = &self.ventures[self.measured.trailing_zeros() as usize];
            let cycles = self.cycles().saturating_sub(outermost.start_cycles);
            if allocated.saturating_sub(outermost.start_bytes).max(cycles) as i64 >= self.settings.max_blame {
                return true;
            }
        }
        let speculations = frames.walk(top).filter(|frame| frame.kind == FrameKind::Speculation);
        for (depth, frame) in (1..=registers::speculation_depth()).rev().zip(speculations) {
            if !self.is_measured(depth) {
                self.adopt(depth, frame.start, allocated, interval / 2);
            }
        }
        false
    }

    /// Prints a row for each site that has speculated, if that was asked for.
    pub(crate) fn report(&self) {
        if !self.settings.report {
            return;
        }
        let mut sites: Vec<&Site> = self.sites.iter().filter(|site| site.samples.get() > 0).collect();
        sites.sort_by_key(|site| std::cmp::Reverse(site.speculations.get()));
        let mut text = String::from("speculations  samples  needed  aborted  depth      goodness  let\n");
        for site in sites {
            text += &format!(
                "{:>12} {:>8} {:>6}% {:>8} {:>6} {:>13}  {}\n",
                site.speculations.get(),
                site.samples.get(),
                100 * site.demanded.get() / site.samples.get(),
                site.aborted.get(),
                site.depth_limit(),
                site.goodness(),
                hsc_profiler::name_of(site.info),
            );
        }
        // There is nowhere left to report a failure to.
        let _ = std::io::stderr().write_all(text.as_bytes());
    }
}
