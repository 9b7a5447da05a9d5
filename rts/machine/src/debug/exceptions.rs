//! Exceptions, each with the stack where it arose.
//!
//! # Note [Traces]
//!
//! Whether an exception matters is known only later: a speculation's result may never be needed, and a handler may
//! raise the exception again. So a *trace* is raised in its place, which holds it and copies of the innermost
//! records. Thunks keep the trace, and only a handler gets the exception itself, through `GHC.Debugger.caught`.

use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;

use hsc_abi::object::{Info, Kind, array};
use hsc_abi::word::FIRST_TAG;
use hsc_debug_abi::message::Reason;

use super::records::{self, NEARBY_FRAMES, Record, copy_of};
use super::{CAUGHT, Debugger, current, set_current};
use crate::frames::FrameKind;
use crate::machine::{self, Machine};
use crate::object::{array_words, value_info};
use crate::service::{Action, Resumption};
use crate::word::{Slot, Word};
use crate::{allocate, registers};

/// How many records are copied in a speculation, and outside one. The last copy links to the records themselves.
const COPIED_SPECULATIVELY: usize = 128;
const COPIED: usize = 32;
/// How many handled exceptions are remembered. A handler may handle others before it raises its own again.
const REMEMBERED: usize = 8;

/// An array of the exception, where speculation began (or [`NOT_SPECULATING`]), and the copies.
static TRACE: Info = value_info(Kind::Array, c"TRACE", 0, 0);
const EXCEPTION: usize = array::ELEMENTS + hsc_debug_abi::trace::EXCEPTION;
const SPECULATING_FROM: usize = array::ELEMENTS + hsc_debug_abi::trace::SPECULATING_FROM;
const TOP: usize = array::ELEMENTS + hsc_debug_abi::trace::TOP;
const NOT_SPECULATING: Word = Word::immediate(1);

/// `GHC.Debugger.Raised`: a handler, an exception and its origin.
static RAISED: Info = value_info(Kind::Constructor, c"RAISED", 3, 0);
/// A trace, the record that needed it if it was raised earlier, and 1 if the handler is the thread's last.
static ORIGIN: Info = value_info(Kind::Constructor, c"ORIGIN", 3, 0);

fn triple(info: &'static Info, fields: [Word; 3]) -> Word {
    let object = allocate::young(info, 1 + fields.len());
    fields.into_iter().enumerate().for_each(|(index, field)| object.slot(1 + index).set(field));
    object.tagged(FIRST_TAG)
}

fn fields(triple: Word) -> [Word; 3] {
    [1, 2, 3].map(|offset| triple.object().slot(offset).get())
}

/// The exceptions that handlers were given last, each with its origin.
#[derive(Default)]
pub(super) struct Handled {
    latest: VecDeque<[Word; 2]>,
    pub(super) stops: bool,
}

impl Handled {
    pub(super) fn roots(&mut self) -> impl Iterator<Item = &mut Word> {
        self.latest.iter_mut().flatten()
    }
}

fn is_trace(word: Word) -> bool {
    word.tag() == FIRST_TAG && std::ptr::eq(word.object().info(), &TRACE)
}

fn trace(machine: &Machine, top: Slot, exception: Word) -> Word {
    let depth = registers::speculation_depth();
    let mut speculating_from =
        records::speculating_from(&machine.frames, top, depth).unwrap_or(NOT_SPECULATING);
    let mut copies: Vec<Word> = Vec::new();
    for record in Record::chain(current()).take(if depth > 0 { COPIED_SPECULATIVELY } else { COPIED }) {
        let copy = Record(copy_of(record.0)).word();
        if let Some(&inner) = copies.last() {
            Record(inner.object()).link().set(copy);
        }
        if record.word() == speculating_from {
            speculating_from = copy;
        }
        copies.push(copy);
    }
    let elements: Vec<Word> =
        [exception, speculating_from].into_iter().chain(copies).chain([Word::UNIT]).collect();
    let object = allocate::young(&TRACE, array_words(elements.len()));
    object.slot(array::CLEAN).set_raw(0);
    object.slot(array::LENGTH).set_raw(elements.len());
    elements.into_iter().enumerate().for_each(|(index, word)| object.slot(array::ELEMENTS + index).set(word));
    object.tagged(FIRST_TAG)
}

impl Debugger {
    /// As [`Machine::raise`]. See Note [Traces].
    pub(super) fn raise(&mut self, machine: &mut Machine, top: Slot, raised: Word) -> Resumption {
        // The stack or the heap can overflow in the stop's own code.
        if let Some(stop) =
            self.stop.take_if(|stop| registers::speculation_depth() == 0 && !stop.catches(machine, top))
        {
            stop.leave(machine);
        }
        let (traced, needed_by) =
            if is_trace(raised) { (raised, current()) } else { (trace(machine, top, raised), Word::UNIT) };
        let next = machine.raise(top, traced);
        if next.action != Action::Handle {
            return next;
        }
        let exception = traced.object().slot(EXCEPTION).get();
        let below: Vec<_> = records::frames_from(&machine.frames, next.stack).take(NEARBY_FRAMES).collect();
        set_current(records::nearest(&machine.frames, next.stack).unwrap_or(Word::UNIT));
        if self.stop.is_some() {
            return Resumption { argument: exception, ..next };
        }
        let is_last = below.len() < NEARBY_FRAMES && below.iter().all(|frame| frame.kind != FrameKind::Catch);
        let origin = triple(&ORIGIN, [traced, needed_by, Word::immediate(is_last.into())]);
        let argument = triple(&RAISED, [next.closure, exception, origin]);
        Resumption { closure: Word(CAUGHT.load(Relaxed)), argument, ..next }
    }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_debug_copy_exception(exception: Word) -> Word {
    copy_of(exception.object()).tagged(exception.tag())
}

/// Tells whether to stop before the handler runs. An exception that `is_quiet` is no error.
#[unsafe(no_mangle)]
extern "C" fn hsc_debug_reach_handler(raised: Word, exception: Word, copy: Word, is_quiet: u64) -> u64 {
    super::with(|debugger| {
        let [_, _, mut origin] = fields(raised);
        let is_last = fields(origin)[2] == Word::immediate(1);
        let latest = &mut debugger.handled.latest;
        let earlier = latest.iter().find(|[given, _]| *given == exception).copied();
        origin = earlier.map_or(origin, |[_, first]| first);
        latest.push_front([copy, origin]);
        latest.truncate(REMEMBERED);
        let reason = match is_last {
            _ if is_quiet != 0 || debugger.stop.is_some() => return 0,
            true => Reason::Uncaught,
            false if debugger.handled.stops && earlier.is_none() => Reason::Handled,
            false => return 0,
        };
        let [traced, needed_by, _] = fields(origin);
        let [top, from] = [TOP, SPECULATING_FROM].map(|offset| traced.object().slot(offset).get());
        let stop = machine::with(|machine| debugger.stop_at(machine, reason, top));
        (stop.value, stop.needed_by) = (exception, needed_by);
        stop.speculating_from = (from != NOT_SPECULATING).then_some(from);
        1
    })
}
