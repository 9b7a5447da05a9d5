//! The records of calls, and where the native stack holds them.

use hsc_abi::object::Kind;
use hsc_abi::word::FIRST_TAG;
use hsc_debug_abi::{Activity, record};

use crate::allocate;
use crate::frames::{Frame, FrameKind, FrameTable};
use crate::object::{Object, fixed_words};
use crate::word::{Slot, Word};

/// How far apart two records of one frame can be in their chain, for telling which is the inner one.
const SAME_FRAME_LINKS: usize = 64;

/// How many frames are searched for a record, or for a handler.
pub(super) const NEARBY_FRAMES: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Record(pub(super) Object);

impl Record {
    pub(super) fn of(word: Word) -> Option<Record> {
        (word.tag() == FIRST_TAG && word.object().info().kind == Kind::CallRecord)
            .then(|| Record(word.object()))
    }

    /// The record `top` and those that it links to, innermost first.
    pub(super) fn chain(top: Word) -> impl Iterator<Item = Record> {
        std::iter::successors(Record::of(top), |record| Record::of(record.link().get()))
    }

    pub(super) fn word(self) -> Word {
        self.0.tagged(FIRST_TAG)
    }

    pub(super) fn link(self) -> Slot {
        self.0.slot(record::LINK)
    }

    pub(super) fn activity(self) -> Activity {
        Activity::from_index(self.0.info().index)
    }

    pub(super) fn mark(self) -> usize {
        self.0.slot(record::POSITION).raw() as u32 as usize
    }

    /// The number of the last command that watched it.
    pub(super) fn epoch(self) -> u32 {
        (self.0.slot(record::POSITION).raw() >> u32::BITS) as u32
    }

    pub(super) fn set_epoch(self, epoch: u32) {
        self.0.slot(record::POSITION).set_raw(self.mark() | (epoch as usize) << u32::BITS);
    }

    pub(super) fn variables(self) -> impl Iterator<Item = Slot> {
        (record::VARIABLES..fixed_words(self.0.info())).map(move |offset| self.0.slot(offset))
    }
}

/// A copy of an object whose info table tells its size.
pub(super) fn copy_of(object: Object) -> Object {
    let words = fixed_words(object.info());
    let copy = allocate::young(object.info(), words);
    object.slot(0).copy_to(copy.slot(0), words);
    copy
}

pub(super) fn held_by(frame: &Frame) -> Vec<Record> {
    let mut held = Vec::new();
    frame.for_each_value(|slot| held.extend(Record::of(slot.get())));
    held
}

/// The record that a frame makes current when it is returned to.
pub(super) fn current_in(frame: &Frame) -> Option<Word> {
    let held = held_by(frame);
    let reached = |record: &&Record| {
        Record::chain(record.word()).take(SAME_FRAME_LINKS).filter(|other| held.contains(other)).count()
    };
    held.iter().max_by_key(reached).map(|record| record.word())
}

/// The record that is current when the last of a suspension's frames to hold any is returned to.
pub(super) fn oldest_in(frames: &FrameTable, suspension: Object) -> Option<Word> {
    let (start, end) = suspension.frames();
    let at = |start: Slot| (start < end).then(|| frames.frame_at(start));
    std::iter::successors(at(start), |frame| at(frame.end)).filter_map(|frame| current_in(&frame)).last()
}

/// The frames from `top` that belong to the current thread.
pub(super) fn frames_from(frames: &FrameTable, top: Slot) -> impl Iterator<Item = Frame<'_>> {
    frames.walk(top).take_while(|frame| frame.kind != FrameKind::Stop)
}

/// The record of the first frame from `top` that has one, if that is near.
pub(super) fn nearest(frames: &FrameTable, top: Slot) -> Option<Word> {
    frames_from(frames, top).take(NEARBY_FRAMES).find_map(|frame| current_in(&frame))
}

/// The record that was current when the outermost of `depth` speculations began, if there are any.
pub(super) fn speculating_from(frames: &FrameTable, top: Slot, depth: usize) -> Option<Word> {
    let mut previous = FrameKind::Plain;
    let is_running = |frame: &Frame| {
        let is_over = std::mem::replace(&mut previous, frame.kind) == FrameKind::Rejoin;
        frame.kind == FrameKind::Speculation && !is_over
    };
    let outermost = frames_from(frames, top).filter(is_running).nth(depth.checked_sub(1)?)?;
    Some(current_in(&outermost).unwrap_or(Word::UNIT))
}
