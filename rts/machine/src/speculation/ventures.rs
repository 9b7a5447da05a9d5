//! Measures running speculations, and passes their blame on.
//!
//! # Note [Blame]
//!
//! A sample of the speculations is measured. When one finishes, its work is taken to be wasted: its site
//! is blamed, and its result is wrapped in a costed indirection. If that is ever demanded, the site gets
//! the blame back, together with the cost of the thunk that it saved. If the demand comes from another
//! speculation, that one inherits the blame, since it may be unneeded itself.
//!
//! Work is counted in bytes allocated, in cycles at one byte for a cycle, or by whichever is more.
//!
//! # Note [Two kinds of sample]
//!
//! Short speculations are many, so they are sampled by count, and a sample's blame is multiplied by the
//! number that it stands for. Long ones are few, so multiplying theirs would let one unlucky sample, or one
//! interrupt, outweigh millions of savings. They are sampled by duration instead: one that a collection or a
//! tick finds running, and that then proves long, is blamed for the whole interval since the last.

use hsc_abi::word::WORD_BYTES;

use super::site::Site;
use super::{Measure, Settings, Speculation};
use crate::clock::Time;
use crate::frames::{FrameKind, FrameTable};
use crate::object::{COSTED, Object, TARGET, costed};
use crate::word::{Slot, Word};
use crate::x86_64::{self, stepping};
use crate::{allocate, registers, signals};

/// The cycles that measuring adds to a speculation, with room for a cache miss.
const MEASURING_CYCLES: i64 = 300;
/// The most blame for one speculation, which is far from overflow.
const MOST_BLAME: i64 = 1 << 32;

/// What has happened since a speculation could last have been found running.
#[derive(Clone, Copy)]
pub(crate) enum Interval {
    /// Nothing: this check is not at a random moment.
    None,
    Tick,
    Nursery(usize),
}

/// A speculation that is being measured.
#[derive(Clone, Copy, Default)]
pub(super) struct Venture {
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
    /// Whether a tick of the timer has found it running.
    has_ticked: bool,
    /// The cycles for which it had certainly run by the last tick.
    overrun: i64,
}

/// What is being measured of the running speculations, while the debugger evaluates something else.
pub(crate) struct Measurements(Vec<Venture>, u64);

impl Speculation {
    /// Leaves the time of a collection out of every speculation's work.
    pub(crate) fn exclude_cycles(&mut self, cycles: u64) {
        self.excluded_cycles = self.excluded_cycles.wrapping_add(cycles);
    }

    fn cycles(&self) -> u64 {
        x86_64::cycles().wrapping_sub(self.excluded_cycles).wrapping_sub(stepping::cycles())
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
    pub(crate) fn begin_sample(&mut self, frames: &FrameTable, start: Slot, allocated: u64) {
        let site = self.site_at(frames, start);
        if !self.settings.adapts {
            return site.schedule_sample(i64::MAX / 2);
        }
        let weight = site.take_sample(&self.settings);
        // A random gap, so that sampling cannot fall into step with the program.
        site.schedule_sample(self.random_below(2 * weight - 1));
        frames.divert(start);
        self.measure(registers::speculation_depth(), allocated, Venture { weight, ..Venture::default() });
    }

    /// Starts to measure a running speculation, whose frame has its return address in `start`.
    fn adopt(&mut self, depth: usize, frames: &FrameTable, start: Slot, allocated: u64) {
        frames.divert(start);
        self.measure(depth, allocated, Venture::default());
    }

    /// Blames a site for taking `words` of frames off the stack. This is never forgiven: lazy evaluation
    /// would not have done it, and a deep chain of thunks can be resumed and aborted again and again.
    pub(crate) fn charge_abortion(&mut self, site: &'static Site, words: usize) {
        site.aborted.update(|count| count.saturating_add(1));
        self.blame(site, self.settings.abort_cost + words as i64 * self.settings.frame_cost);
    }

    /// Closes the account of the innermost speculation, and gives the word that stands for its `result`.
    pub(crate) fn finish(
        &mut self,
        site: &'static Site,
        result: Word,
        allocated: u64,
        is_aborted: bool,
    ) -> Word {
        let depth = registers::speculation_depth();
        if !self.is_measured(depth) {
            return result;
        }
        let venture = self.ventures[depth];
        let blame = self.settle(site, depth, allocated).min(MOST_BLAME);
        site.newest_blame.set(if self.is_stressed() { 0 } else { blame });
        self.blame(site, blame);
        let object = allocate::young(&COSTED, costed::WORDS);
        object.slot(TARGET).set(result);
        object.slot(costed::SITE).set_raw(std::ptr::from_ref(site) as usize);
        object.slot(costed::BLAME).set_raw(blame as usize);
        object.slot(costed::CHAIN).set_raw(venture.chain as usize);
        object.slot(costed::HAS_SURVIVED).set_raw(0);
        // An aborted speculation has saved nothing.
        object.slot(costed::WEIGHT).set_raw(if is_aborted { 0 } else { venture.weight as usize });
        object.word()
    }

    fn work(&self, bytes: i64, cycles: i64) -> i64 {
        match self.settings.measure {
            Measure::Allocation => bytes,
            Measure::Cycles => cycles,
            Measure::Greater => bytes.max(cycles),
        }
    }

    /// Stops measuring at `depth`, and gives the blame. See Note [Two kinds of sample].
    fn settle(&mut self, site: &Site, depth: usize, allocated: u64) -> i64 {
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
        let own_bytes = bytes.saturating_sub(venture.nested_bytes) as i64;
        let work = self.work(own_bytes, own_cycles.clamp(0, self.settings.max_blame));
        let Settings { long_work, max_blame, call_cost, measure, .. } = self.settings;
        let work = if venture.overrun > max_blame { work.max(venture.overrun) } else { work };
        let is_long = work > long_work || (venture.has_ticked && measure == Measure::Allocation);
        // No more speculations have gone unseen than one sample stands for.
        let unseen = if is_long { venture.unseen.min(site.period(&self.settings) * max_blame) } else { 0 };
        let others = (work.min(long_work) + call_cost) * (venture.weight - 1).max(0);
        work + call_cost + others + venture.inherited + unseen
    }

    /// Settles the account of a costed indirection that the frames from `top` demand.
    pub(crate) fn demand(&mut self, object: Object, frames: &FrameTable, top: Slot, allocated: u64) {
        let field = |offset| object.slot(offset).raw() as i64;
        let site = Site::at(object.slot(costed::SITE));
        site.demanded.update(|count| count.saturating_add((field(costed::WEIGHT) > 0).into()));
        // The thunk that was saved counts as work for whoever demands it, or it would be saved twice.
        let saving = field(costed::WEIGHT) * self.settings.thunk_cost;
        let refund = field(costed::BLAME) + saving;
        site.saved.update(|saved| saved.saturating_add(saving));
        site.wasted.update(|wasted| wasted - field(costed::BLAME));
        if site.newest_blame.get() == field(costed::BLAME) {
            site.newest_blame.set(0);
        }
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
            self.adopt(depth, frames, frame.start, allocated);
        }
        let venture = &mut self.ventures[depth];
        venture.inherited = venture.inherited.saturating_add(refund).min(MOST_BLAME);
        venture.chain = venture.chain.max(chain);
    }

    /// At a tick. A loop that allocates nothing runs until one, far beyond the cap on cycles, and must pay for
    /// that. Only here are the clocks read, which tell how long the process was not running.
    pub(super) fn note_overrun(&mut self) {
        let now = (x86_64::cycles(), Time::now());
        let (cycles, time) = std::mem::replace(&mut self.last_tick, now);
        let Some(depth) = self.measured.checked_ilog2() else { return };
        let Time { cpu, wall } = now.1 - time;
        let away = (now.0.saturating_sub(cycles) as f64 * (1.0 - cpu / wall)) as u64;
        let cycles = self.cycles();
        let venture = &mut self.ventures[depth as usize];
        venture.overrun = cycles.saturating_sub(venture.start_cycles + venture.nested_cycles + away) as i64;
    }

    /// At a check: makes sure that every running speculation is measured, and tells whether they have done
    /// so much work that they must be aborted.
    pub(crate) fn inspect(
        &mut self,
        frames: &FrameTable,
        top: Slot,
        allocated: u64,
        interval: Interval,
    ) -> bool {
        if self.is_stressed() && self.random_below(2) == 0 {
            return true;
        }
        let is_tick = matches!(interval, Interval::Tick);
        if self.measured != 0 {
            let outermost = &self.ventures[self.measured.trailing_zeros() as usize];
            let bytes = allocated.saturating_sub(outermost.start_bytes) as i64;
            let cycles = self.cycles().saturating_sub(outermost.start_cycles) as i64;
            if self.work(bytes, cycles) >= self.settings.max_blame || (is_tick && outermost.has_ticked) {
                return true;
            }
        }
        let unseen = match interval {
            Interval::None => 0,
            // At a byte for a nanosecond.
            Interval::Tick => signals::COARSE_TICK.as_nanos() as i64,
            Interval::Nursery(bytes) => bytes as i64,
        };
        let deepest = registers::speculation_depth();
        let speculations = frames.walk(top).filter(|frame| frame.kind == FrameKind::Speculation);
        for (depth, frame) in (1..=deepest).rev().zip(speculations) {
            if !self.is_measured(depth) {
                self.adopt(depth, frames, frame.start, allocated);
                self.ventures[depth].unseen = unseen;
            }
            self.ventures[depth].has_ticked |= is_tick;
        }
        false
    }

    /// Adds once to the blame of a costed indirection that survives a collection, as its result takes room.
    pub(crate) fn penalise(&mut self, object: Object) {
        if object.slot(costed::HAS_SURVIVED).raw() != 0 {
            return;
        }
        let (site, blame) = (Site::at(object.slot(costed::SITE)), object.slot(costed::BLAME).raw() as i64);
        let penalty = blame * self.settings.survival_penalty / 100;
        object.slot(costed::HAS_SURVIVED).set_raw(1);
        object.slot(costed::BLAME).set_raw((blame + penalty) as usize);
        if site.newest_blame.get() == blame {
            site.newest_blame.set(blame + penalty);
        }
        self.blame(site, penalty);
    }

    pub(crate) fn set_aside(&mut self) -> Measurements {
        Measurements(
            self.ventures[..=registers::speculation_depth()].to_vec(),
            std::mem::take(&mut self.measured),
        )
    }

    pub(crate) fn take_back(&mut self, Measurements(ventures, measured): Measurements) {
        self.ventures[..ventures.len()].copy_from_slice(&ventures);
        self.measured = measured;
    }
}
