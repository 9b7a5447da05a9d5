//! The copying itself: Cheney's algorithm, with two destinations.
//!
//! # Note [Promotion]
//!
//! An object that survives its first collection goes to the survivor space, and one that survives again
//! goes to the old space. Without that ageing, the newest cell of a lazy stream would be promoted at every
//! collection, and would then keep all later cells alive.
//!
//! What an old object points to is promoted at once, since it will live until a major collection
//! anyway. Only when it has already been copied to the survivor space does an old slot point to a young
//! object, and that slot is remembered.

mod collector;

use hsc_abi::object::{Kind, array};
use hsc_abi::word::WORD_BYTES;

use super::cafs::Cafs;
use super::weak::{Tracer, WeakTable};
use super::{Remembered, Roots, large, selector};
use crate::frames::FrameTable;
use crate::memory::{self, Span};
use crate::object::{Object, TARGET, fixed_words};
use crate::word::{Slot, Word};
use crate::{watermarks, x86_64};

/// Objects up to this size are copied as one block, together with whatever follows them.
const BLOCK_WORDS: usize = 4;
/// The prefix would push many objects over that.
const PROFILED_BLOCK_WORDS: usize = 6;

/// How many remembered slots are on their way into the cache.
const LOOK_AHEAD: usize = 16;

/// Which spaces a collection empties, and where their objects go.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) young_from: Span,
    /// Empty in a minor collection.
    pub(super) old_from: Span,
    /// The part of `young_from` whose objects may stay young.
    pub(super) ageing: Span,
    pub(super) survivor_to: Span,
    /// The free part of the old space.
    pub(super) old_to: Span,
}

pub(super) struct Copier<'a, const PROFILED: bool, const MAJOR: bool> {
    plan: Plan,
    survivor_top: Slot,
    old_top: Slot,
    frames: &'a FrameTable,
    cafs: &'a mut Cafs,
    remembered: &'a mut Remembered,
    unscanned_large: Vec<Object>,
}

impl<'a, const PROFILED: bool, const MAJOR: bool> Copier<'a, PROFILED, MAJOR> {
    const PREFIX: usize = PROFILED as usize;

    /// Copies what is live, and gives the new tops of the survivor space and of the old space.
    pub(super) fn run(
        plan: Plan,
        roots: &Roots<'a>,
        cafs: &'a mut Cafs,
        remembered: &'a mut Remembered,
        weak: &mut WeakTable,
    ) -> (Slot, Slot) {
        let (mut survivor_scan, mut old_scan) = (plan.survivor_to.first(), plan.old_to.first());
        let mut copier = Self {
            plan,
            survivor_top: survivor_scan,
            old_top: old_scan,
            frames: roots.frames,
            cafs,
            remembered,
            unscanned_large: Vec::new(),
        };
        copier.remembered.costed.clear();
        if MAJOR {
            copier.cafs.forget();
            weak.start_major();
            copier.remembered.slots.clear();
            copier.remembered.mutables.clear();
        } else {
            copier.scan_remembered();
        }
        // Nothing is in the survivor space yet, so no slot of these frames will point there.
        let stack = roots.frames.watermarks.divide(roots.stack, MAJOR);
        copier.scan_stack::<true>(stack.settled);
        old_scan = copier.scan_space::<true>(old_scan);
        for &slot in roots.slots {
            copier.visit_cold::<false>(slot);
        }
        copier.scan_stack::<false>(stack.active);
        let traced = weak.traced();
        loop {
            old_scan = copier.scan_space::<true>(old_scan);
            if let Some(object) = copier.unscanned_large.pop() {
                copier.scan_unusual::<true>(object);
            } else if let Some(slot) = copier.cafs.next_value() {
                copier.visit_cold::<true>(slot);
            } else if survivor_scan < copier.survivor_top {
                survivor_scan = copier.scan_space::<false>(survivor_scan);
            } else if !weak.trace(MAJOR, &mut copier)
                && !crate::debug::hooks().is_some_and(|hooks| !PROFILED && (hooks.trace)(&mut copier))
            {
                weak.finish(traced, plan.survivor_to);
                return (copier.survivor_top, copier.old_top);
            }
        }
    }

    fn scan_remembered(&mut self) {
        // Visiting a slot may remember it again, at the end of the list.
        let count = self.remembered.slots.len();
        for index in 0..count {
            if let Some(slot) = self.remembered.slots.get(index + LOOK_AHEAD) {
                x86_64::prefetch(slot.address());
            }
            self.visit::<true>(self.remembered.slots[index]);
        }
        self.remembered.slots.drain(..count);
        while let Some(object) = self.remembered.mutables.pop() {
            object.slot(array::CLEAN).set_raw(1);
            let (first, length) = object.values();
            if object.info().kind == Kind::MutVar {
                self.visit_cold::<true>(first);
                continue;
            }
            for (card, dirty) in object.cards().iter_mut().enumerate() {
                if *dirty != 0 {
                    *dirty = 0;
                    let start = card << array::CARD_SHIFT;
                    self.visit_all::<true>(first.plus(start), (length - start).min(1 << array::CARD_SHIFT));
                }
            }
        }
    }

    /// Scans the old or the survivor space from `scan` until it catches up, and gives where it stopped.
    #[inline(never)]
    fn scan_space<const OLD: bool>(&mut self, mut scan: Slot) -> Slot {
        while scan < if OLD { self.old_top } else { self.survivor_top } {
            let object = Object::at(scan.plus(Self::PREFIX));
            let info = object.info();
            if info.kind as u8 > Kind::Selector as u8 {
                self.scan_unusual::<OLD>(object);
                scan = object.slot(object.words());
                continue;
            }
            if MAJOR {
                self.cafs.reach(info.refs);
            }
            scan = object.slot(fixed_words(info));
            let (mut slot, end) = (object.slot(1), object.slot(1 + usize::from(info.pointers)));
            while slot < end {
                self.visit::<OLD>(slot);
                slot = slot.plus(1);
            }
        }
        scan
    }

    #[inline(never)]
    fn scan_unusual<const OLD: bool>(&mut self, object: Object) {
        match object.info().kind {
            Kind::MutVar => object.slot(array::CLEAN).set_raw(OLD.into()),
            Kind::Array => {
                object.slot(array::CLEAN).set_raw(OLD.into());
                object.cards().fill(0);
            }
            Kind::CostedIndirection => self.remembered.costed.push(object),
            Kind::CallRecord => self.remembered.records.push(object),
            Kind::Suspension => {
                let (start, end) = object.frames();
                self.scan_frames::<OLD>(start, end);
            }
            _ => {}
        }
        let (first, count) = object.values();
        self.visit_all::<OLD>(first, count);
    }

    /// Scans part of the stack, and leaves watermarks in it.
    fn scan_stack<const OLD: bool>(&mut self, part: Span) {
        let (mut start, end) = (part.first(), Slot::at(part.end()));
        let mut marks = Vec::new();
        while start < end {
            if OLD || start > part.first() {
                marks.push(start);
            }
            start = self.scan_frames::<OLD>(start, end.min(Slot::at(start.address() + watermarks::SPACING)));
        }
        self.frames.watermarks.place(&marks, OLD);
    }

    /// Scans the frames that start before `end`, and gives the start of the next.
    #[inline(never)]
    fn scan_frames<const OLD: bool>(&mut self, mut start: Slot, end: Slot) -> Slot {
        let frames = self.frames;
        while start < end {
            let frame = frames.frame_at(start);
            if MAJOR {
                self.cafs.reach(frame.refs());
            }
            frame.for_each_value(
                #[inline(always)]
                |slot| self.visit::<OLD>(slot),
            );
            start = frame.end;
        }
        start
    }

    #[inline(never)]
    fn visit_all<const OLD: bool>(&mut self, first: Slot, count: usize) {
        for index in 0..count {
            self.visit::<OLD>(first.plus(index));
        }
    }

    fn visit_cold<const OLD: bool>(&mut self, slot: Slot) {
        self.visit_all::<OLD>(slot, 1);
    }

    #[inline(always)]
    fn is_condemned(plan: &Plan, word: Word) -> bool {
        plan.young_from.contains(word.address()) || (MAJOR && plan.old_from.contains(word.address()))
    }

    /// Whether `word` points to an object that must move. Any other object is marked instead.
    #[inline(always)]
    fn must_move(&mut self, word: Word) -> bool {
        if word.is_immediate() {
            return false;
        }
        let is_condemned = Self::is_condemned(&self.plan, word);
        if MAJOR && !is_condemned {
            self.mark(word.object());
        }
        is_condemned
    }

    /// Makes `slot` point to the copy of its object. `OLD` says whether the slot is in the old generation.
    ///
    /// The cases, commonest first: the object does not move; it is copied; it has been copied; it is an
    /// indirection, or a selector that can become one, and the slot gets its target instead.
    #[inline(always)]
    fn visit<const OLD: bool>(&mut self, slot: Slot) {
        let mut word = slot.get();
        if !self.must_move(word) {
            return;
        }
        loop {
            let object = word.object();
            if let Some(copy) = object.forwarded() {
                word = copy;
                break;
            }
            let info = object.info();
            if info.kind as u8 <= Kind::Thunk as u8 {
                return slot.set(self.copy::<OLD>(word, fixed_words(info)));
            }
            if info.kind != Kind::Indirection
                && let Some(words) = self.words_unless_link(object)
            {
                return slot.set(self.copy::<OLD>(word, words));
            }
            word = object.slot(TARGET).get();
            if !self.must_move(word) {
                break;
            }
        }
        slot.set(word);
        if OLD && self.plan.survivor_to.contains(word.address()) && !word.is_immediate() {
            self.remember(slot);
        }
    }

    #[cold]
    fn remember(&mut self, slot: Slot) {
        self.remembered.slots.push(slot);
    }

    #[inline(never)]
    fn words_unless_link(&self, object: Object) -> Option<usize> {
        match object.info().kind {
            Kind::Link => None,
            Kind::Selector if selector::eliminate(object, &|word| Self::is_condemned(&self.plan, word)) => {
                None
            }
            _ => Some(object.words()),
        }
    }

    #[inline(always)]
    fn copy<const OLD: bool>(&mut self, word: Word, words: usize) -> Word {
        let object = word.object();
        let words = words + Self::PREFIX;
        let stays_young = !OLD && self.plan.ageing.contains(word.address());
        let top = if stays_young { &mut self.survivor_top } else { &mut self.old_top };
        let (from, to) = (object.slot(0).minus(Self::PREFIX), *top);
        *top = to.plus(words);
        if PROFILED {
            from.copy_block_to::<PROFILED_BLOCK_WORDS>(to);
        } else {
            from.copy_block_to::<BLOCK_WORDS>(to);
        }
        if words > if PROFILED { PROFILED_BLOCK_WORDS } else { BLOCK_WORDS } {
            copy_rest(from, to, words);
        }
        // Most of the time goes in cache misses on headers, so ask now for those that the scan will want.
        x86_64::prefetch(object.slot(1).raw());
        x86_64::prefetch(object.slot(2).raw());
        let copy = Object::at(to.plus(Self::PREFIX)).tagged(word.tag());
        object.forward(copy);
        copy
    }

    /// Notes that a major collection has reached an object that does not move.
    #[inline(never)]
    fn mark(&mut self, object: Object) {
        let address = object.address();
        if memory::is_static(address) {
            self.cafs.reach(object.static_refs());
        } else if !self.plan.old_to.contains(address)
            && !self.plan.survivor_to.contains(address)
            && large::mark(object)
        {
            self.unscanned_large.push(object);
        }
    }
}

impl<const PROFILED: bool, const MAJOR: bool> Tracer for Copier<'_, PROFILED, MAJOR> {
    fn is_reached(&self, mut word: Word) -> bool {
        while !word.is_immediate() && Self::is_condemned(&self.plan, word) {
            let object = word.object();
            if object.forwarded().is_some() {
                return true;
            }
            if !matches!(object.info().kind, Kind::Indirection | Kind::Link | Kind::CostedIndirection) {
                return false;
            }
            word = object.slot(TARGET).get();
        }
        word.is_immediate()
            || memory::is_static(word.address())
            || self.plan.old_to.contains(word.address())
            || self.plan.survivor_to.contains(word.address())
            || large::is_marked(word.object())
    }

    fn keep(&mut self, slot: Slot) {
        self.visit_cold::<false>(slot);
    }
}

/// Copies what follows the first block of an object.
#[inline(always)]
fn copy_rest(from: Slot, to: Slot, words: usize) {
    if words <= 2 * BLOCK_WORDS {
        from.plus(BLOCK_WORDS).copy_block_to::<BLOCK_WORDS>(to.plus(BLOCK_WORDS));
    } else {
        from.copy_to(to, words);
    }
}

/// How far a block copy may write past the end of an object.
pub(super) const OVERRUN_BYTES: usize = PROFILED_BLOCK_WORDS * WORD_BYTES;
