//! Deciding whether to stop at a mark, and stopping when a call returns.
//!
//! `next` and `finish` *watch* some records, by writing the number of the command into them, and stop at the first
//! mark that is reached under one. `finish` also puts a frame of its own under those of its call.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use hsc_abi::word::{UNIT, WORD_BYTES};
use hsc_debug_abi::message::{Reason, Resume};
use hsc_debug_abi::{Activity, MOST_MARKS, flag};
use rustc_hash::FxHashSet;

use super::records::{self, Record};
use super::{CURRENT, IS_VISIT, RETURNED, current};
use crate::frames::{FrameKind, RoutineFrame};
use crate::machine::{self, Machine};
use crate::word::{Slot, Word};

#[unsafe(export_name = "hsc_debug_flags")]
static FLAGS: [AtomicU8; MOST_MARKS + WORD_BYTES] = [const { AtomicU8::new(0) }; _];

/// The return address, and the record of the caller.
const RETURN_FRAME_WORDS: usize = 2;

std::arch::global_asm!(
    include_str!("x86_64.s"),
    current = sym CURRENT,
    returned = sym RETURNED,
    is_visit = sym IS_VISIT,
    UNIT = const UNIT,
);

unsafe extern "C" {
    /// Never called: it is only returned to.
    fn hsc_debug_return();
}

fn return_address() -> usize {
    hsc_debug_return as *const () as usize
}

pub(super) fn add_return_frame(machine: &mut Machine) {
    let frame =
        RoutineFrame { return_address: return_address(), kind: FrameKind::Plain, words: 1, values: 1 };
    machine.frames.add_routine(&frame);
}

#[derive(Default)]
pub(super) struct Stepping {
    /// The number of the command in hand. A new record's is 0.
    epoch: u32,
    /// The record whose return is to be awaited, until its frame is in place.
    pub(super) finishing: Option<Word>,
    awaits_return: bool,
}

impl Stepping {
    pub(super) fn resume(&mut self, resume: &Resume) {
        FLAGS.iter().zip(&resume.flags).for_each(|(place, &flags)| place.store(flags, Relaxed));
        let record = |address| Some(Word(address)).filter(|_| address != 0);
        self.epoch += 1;
        record(resume.watched)
            .into_iter()
            .flat_map(Record::chain)
            .for_each(|each| each.set_epoch(self.epoch));
        self.finishing = record(resume.finishing);
        self.awaits_return = self.finishing.is_some();
    }

    fn is_watched(&self, record: Record) -> bool {
        record.epoch() == self.epoch
    }

    fn stops_at(&self, record: Record) -> bool {
        let has = |record: Record, flag: u8| FLAGS[record.mark()].load(Relaxed) & flag != 0;
        if has(record, flag::ALWAYS) {
            return true;
        }
        let mut activities = Record::chain(record.word()).filter(|each| each.activity() != Activity::Scope);
        let deciding = if has(record, flag::SAME_FUNCTION) {
            // A thunk or a lambda belongs to the nearest call of its function.
            activities.find(|&each| {
                self.is_watched(each) || each.activity() == Activity::Call && has(each, flag::SAME_FUNCTION)
            })
        } else {
            activities.next()
        };
        deciding.is_none_or(|each| self.is_watched(each))
    }

    /// Puts a frame under the oldest that holds the record to be finished or one inside it. Gives the new top.
    pub(super) fn await_return(&mut self, machine: &mut Machine, top: Slot) -> Slot {
        let Some(target) = self.finishing.take().and_then(Record::of) else { return top };
        let mut inside = FxHashSet::from_iter([target.word().0]);
        let mut inner = Record::chain(current());
        inside.extend(inner.by_ref().take_while(|&each| each != target).map(|each| each.word().0));
        let is_in_chain = inner.next().map_or(Word::UNIT, Record::word) == target.link().get();
        let mut end = None;
        for frame in records::frames_from(&machine.frames, top).filter(|_| is_in_chain) {
            let held = records::held_by(&frame);
            // Ctrl-C stops on the way into a function or a thunk, which has no frame of its own yet.
            let is_entered =
                matches!(frame.kind, FrameKind::Entry | FrameKind::Retry) && end == Some(frame.start);
            if is_entered || held.iter().any(|each| inside.contains(&each.word().0)) {
                end = Some(frame.end);
            } else if held.iter().any(|&each| self.is_watched(each)) {
                break;
            }
        }
        let Some(end) = end else { return top };
        let (new_top, frame) = (top.minus(RETURN_FRAME_WORDS), end.minus(RETURN_FRAME_WORDS));
        top.copy_to(new_top, top.words_until(end));
        machine.frames.note_move(end, RETURN_FRAME_WORDS);
        frame.set_raw(return_address());
        frame.plus(1).set(target.link().get());
        new_top
    }
}

/// Tells whether to stop at the mark that the current record has reached.
#[unsafe(no_mangle)]
extern "C" fn hsc_debug_reach_mark() -> u64 {
    super::with(|debugger| {
        let stops =
            debugger.stop.is_none() && Record::of(current()).is_some_and(|at| debugger.stepping.stops_at(at));
        if stops {
            machine::with(|machine| debugger.stop_at(machine, Reason::Mark, current()));
        }
        stops.into()
    })
}

/// Tells whether to stop at a return. Its frame may be left from a `finish` that a breakpoint cut short.
#[unsafe(no_mangle)]
extern "C" fn hsc_debug_reach_return(result: Word) -> u64 {
    super::with(|debugger| {
        let is_awaited = debugger.stepping.awaits_return
            && Record::of(current()).is_none_or(|caller| debugger.stepping.is_watched(caller));
        let stops = debugger.stop.is_none() && is_awaited;
        if stops {
            machine::with(|machine| debugger.stop_at(machine, Reason::Return, current())).value = result;
        }
        stops.into()
    })
}
