//! The runtime's part in `hsc debug`: stopping, and keeping the records of calls. See Note [Call records] in
//! `hsc_debug_abi`, and `GHC.Debugger` for the Haskell code that runs at a stop.
//!
//! The rest of the machine reaches this only through [`Hooks`], which `hsc_debug_start` installs. Nothing else
//! calls that, so the linker leaves all of it out of an ordinary program.

mod agent;
mod collect;
mod exceptions;
mod records;
mod stack;
mod stepping;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::c_int;
use std::os::unix::net::UnixStream;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use hsc_abi::calls::RuntimeException;
use hsc_debug_abi::NO_RECORD;
use hsc_debug_abi::message::{Outcome, Reason};

pub(crate) use self::collect::Collector;
use self::records::Record;
use self::stack::TailFrames;
use crate::frames::{FrameKind, FrameTable};
use crate::machine::{self, Machine};
use crate::registers;
use crate::service::{Action, Request, Resumption};
use crate::signals::{self, Masking};
use crate::speculation::Measurements;
use crate::threads::ThreadId;
use crate::unwind::Paused;
use crate::word::{Slot, Word};

pub(crate) struct Hooks {
    /// Takes the place of [`Machine::dispatch`].
    pub(crate) serve: fn(&mut Machine, Request, Slot, Word, Word) -> Resumption,
    /// Called whenever a collection has nothing left to scan, until it gives false.
    pub(crate) trace: fn(&mut dyn Collector) -> bool,
    /// Called with the youngest frame before a collection, and before a heap check moves frames.
    before_collection: fn(&Machine, Slot),
    before_move: fn(&Machine, Slot),
    /// Called when a signal has come while every thread waits.
    pub(crate) idle: fn(&FrameTable),
}

static HOOKS: OnceLock<Hooks> = OnceLock::new();

#[inline]
pub(crate) fn hooks() -> Option<&'static Hooks> {
    HOOKS.get()
}

pub(crate) fn before_collection(machine: &Machine, top: Slot) {
    hooks().into_iter().for_each(|hooks| (hooks.before_collection)(machine, top));
}

pub(crate) fn before_move(machine: &Machine, top: Slot) {
    hooks().into_iter().for_each(|hooks| (hooks.before_move)(machine, top));
}

#[unsafe(export_name = "hsc_debug_current")]
static CURRENT: AtomicU64 = AtomicU64::new(NO_RECORD);

// The closures of `GHC.Debugger`.
#[unsafe(export_name = "hsc_debug_at_mark")]
static AT_MARK: AtomicU64 = AtomicU64::new(Word::UNIT.0);
static STOP: AtomicU64 = AtomicU64::new(Word::UNIT.0);
static CAUGHT: AtomicU64 = AtomicU64::new(Word::UNIT.0);
static RETURNED: AtomicU64 = AtomicU64::new(Word::UNIT.0);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// Whether the heap check in hand is a call of `hsc_machine_debug_visit`.
static IS_VISIT: AtomicBool = AtomicBool::new(false);

static IS_STOPPED: AtomicBool = AtomicBool::new(false);

/// While it is, no frame may move: speculations may be running, although the depth says that none is.
pub(crate) fn is_stopped() -> bool {
    IS_STOPPED.load(Relaxed)
}

fn current() -> Word {
    Word(CURRENT.load(Relaxed))
}

fn set_current(record: Word) {
    CURRENT.store(if record.is_immediate() { NO_RECORD } else { record.0 }, Relaxed);
}

/// How many records a stop keeps from the collector, and how many of those keep their variables too.
const PINNED_RECORDS: usize = 100_000;
const PINNED_IN_FULL: usize = 256;

/// A program that is stopped. Its Haskell code runs as if no speculation did, and no other thread interrupts it.
struct Stop {
    reason: Reason,
    /// Set when the runtime ends an evaluation early.
    outcome: Option<Outcome>,
    top: Word,
    speculating_from: Option<Word>,
    value: Word,
    needed_by: Word,
    /// What the debugger has asked to have evaluated.
    operand: Word,
    pinned: Vec<Word>,
    /// The frames of the stop's own code are younger than this.
    base: Option<Slot>,
    speculation_depth: usize,
    measurements: Measurements,
    masking: Masking,
}

#[derive(Default)]
struct Debugger {
    socket: Option<UnixStream>,
    stop: Option<Stop>,
    stepping: stepping::Stepping,
    handled: exceptions::Handled,
    collecting: collect::Collecting,
    /// The current records of the threads that are not running.
    parked: BTreeMap<ThreadId, Word>,
}

thread_local! {
    static DEBUGGER: RefCell<Debugger> = RefCell::default();
}

/// Nothing under `action` may collect.
fn with<T>(action: impl FnOnce(&mut Debugger) -> T) -> T {
    DEBUGGER.with_borrow_mut(action)
}

impl Stop {
    fn enter(machine: &mut Machine, reason: Reason, top: Word) -> Stop {
        let mut pinned = Vec::new();
        for (index, record) in Record::chain(top).take(PINNED_RECORDS).enumerate() {
            pinned.push(record.word());
            pinned.extend(record.variables().filter(|_| index < PINNED_IN_FULL).map(Slot::get));
        }
        let stop = Stop {
            reason,
            outcome: None,
            top,
            speculating_from: None,
            value: Word::UNIT,
            needed_by: Word::UNIT,
            operand: Word::UNIT,
            pinned,
            base: None,
            speculation_depth: registers::speculation_depth(),
            measurements: machine.speculation.set_aside(),
            masking: signals::masking(),
        };
        IS_STOPPED.store(true, Relaxed);
        registers::set_speculation_depth(0);
        signals::hsc_set_masking_state(Masking::Uninterruptible);
        stop
    }

    fn leave(self, machine: &mut Machine) {
        IS_STOPPED.store(false, Relaxed);
        registers::set_speculation_depth(self.speculation_depth);
        machine.speculation.take_back(self.measurements);
        signals::hsc_set_masking_state(self.masking);
    }

    /// Whether the first handler from `top` is one of the stop's own.
    fn catches(&self, machine: &Machine, top: Slot) -> bool {
        let Some(base) = self.base else { return false };
        let mut own =
            machine.frames.walk(top).take_while(|frame| frame.start < base && frame.kind != FrameKind::Stop);
        own.any(|frame| frame.kind == FrameKind::Catch)
    }
}

impl Debugger {
    fn roots(&mut self) -> Vec<Slot> {
        let statics = [&CURRENT, &AT_MARK, &STOP, &CAUGHT, &RETURNED];
        let mut words: Vec<&mut Word> = self.parked.values_mut().chain(self.handled.roots()).collect();
        words.extend(&mut self.stepping.finishing);
        if let Some(Stop { top, speculating_from, value, needed_by, operand, pinned, .. }) = &mut self.stop {
            words.extend([top, value, needed_by, operand].into_iter().chain(speculating_from).chain(pinned));
        }
        let statics = statics.into_iter().map(|word| Slot::at(word.as_ptr() as usize));
        statics.chain(words.into_iter().map(Slot::of)).collect()
    }

    /// Moves the records to the heap. A stop keeps all that it may show.
    fn empty_stack(&mut self, machine: &Machine, top: Slot, tail_frames: TailFrames) {
        if stack::used_bytes() > 0 {
            let tail_frames = if self.stop.is_some() { TailFrames::Kept } else { tail_frames };
            stack::empty(&machine.frames, machine.stack.frames(top), &self.roots(), tail_frames);
        }
    }

    /// Makes sure that a request which may move frames finds no record on the stack.
    fn prepare(&mut self, machine: &mut Machine, request: Request, top: Slot) {
        match request {
            Request::Costed => {}
            Request::Check if stack::is_full() => {
                // So that a speculated loop which allocates nothing is blamed at the same point in every run.
                machine.heap.count_as_allocated(stack::used_bytes());
                self.empty_stack(machine, top, TailFrames::Dropped);
            }
            // Most of these move nothing, and the timer must not decide which tail frames are left.
            Request::Check if self.stop.is_none() => {}
            _ => self.empty_stack(machine, top, TailFrames::Kept),
        }
    }

    /// Stops the program, which must then run `GHC.Debugger.stop`.
    fn stop_at(&mut self, machine: &mut Machine, reason: Reason, top: Word) -> &mut Stop {
        self.stop.insert(Stop::enter(machine, reason, top))
    }

    /// The start or the end of a stop, where the stack can be walked and changed.
    fn visit(&mut self, machine: &mut Machine, mut top: Slot) -> Resumption {
        if let Some(stop) = self.stop.take_if(|stop| stop.base.is_some()) {
            stop.leave(machine);
            top = self.stepping.await_return(machine, top);
        } else if let Some(stop) = &mut self.stop {
            stop.base = Some(top);
            let from = || records::speculating_from(&machine.frames, top, stop.speculation_depth);
            stop.speculating_from = stop.speculating_from.or_else(from);
        }
        Paused::waiting(top).into()
    }

    /// Ends an evaluation that the debugger asked for, as an asynchronous exception would: it can go on later.
    fn abandon(&mut self, machine: &mut Machine, paused: Paused, outcome: Outcome) -> Option<Resumption> {
        let stop = self.stop.as_mut().filter(|stop| stop.catches(machine, paused.top))?;
        stop.outcome = Some(outcome);
        let paused = machine.abort(paused, 0);
        Some(Resumption::raising(machine.freeze(paused), RuntimeException::UserInterrupt))
    }

    /// Stops for Ctrl-C, if the check that has been served simply goes on.
    fn interrupt(&mut self, machine: &mut Machine, next: Resumption) -> Resumption {
        if (next.action, next.closure) != (Action::Return, Word::UNIT) {
            registers::request_check();
            return next;
        }
        self.stop_at(machine, Reason::Interrupt, current());
        Resumption { action: Action::Perform, closure: Word(STOP.load(Relaxed)), ..next }
    }
}

fn serve(machine: &mut Machine, request: Request, top: Slot, first: Word, second: Word) -> Resumption {
    let is_check = matches!(request, Request::Check);
    with(|debugger| debugger.prepare(machine, request, top));
    let served = with(|debugger| match request {
        Request::Check if IS_VISIT.swap(false, Relaxed) => Some(debugger.visit(machine, top)),
        Request::Check if INTERRUPTED.load(Relaxed) && debugger.stop.is_some() => {
            let abandoned = debugger.abandon(machine, Paused::waiting(top), Outcome::Interrupted);
            INTERRUPTED.store(abandoned.is_none(), Relaxed);
            abandoned
        }
        Request::Blackhole if registers::speculation_depth() == 0 => {
            let past_update = machine.frames.frame_at(top).end;
            debugger.abandon(machine, Paused::demanding(past_update, first), Outcome::Blocked)
        }
        _ => None,
    });
    let thread = machine.threads.current;
    let next = match (served, request) {
        (Some(next), _) => return next,
        (None, Request::Raise) => with(|debugger| debugger.raise(machine, top, first)),
        (None, _) => machine.dispatch(request, top, first, second),
    };
    // A suspension may go on by entering a function or a thunk, which takes the current record for its caller's.
    if matches!(request, Request::Suspension) {
        records::nearest(&machine.frames, next.stack).into_iter().for_each(set_current);
    }
    with(|debugger| {
        if machine.threads.current != thread {
            if !matches!(request, Request::Finish) {
                debugger.parked.insert(thread, current());
            }
            set_current(debugger.parked.remove(&machine.threads.current).unwrap_or(Word::UNIT));
        }
        let is_interrupted = is_check && debugger.stop.is_none() && INTERRUPTED.load(Relaxed);
        if is_interrupted { debugger.interrupt(machine, next) } else { next }
    })
}

fn idle(frames: &FrameTable) {
    if INTERRUPTED.load(Relaxed) {
        with(|debugger| debugger.stop_while_idle(frames));
    }
}

extern "C" fn on_interrupt(_: c_int, _: *mut libc::siginfo_t, _: *mut libc::c_void) {
    INTERRUPTED.store(true, Relaxed);
    registers::request_check();
}

/// Connects to the debugger, and stops.
#[unsafe(no_mangle)]
extern "C" fn hsc_debug_start(at_mark: Word, stop: Word, caught: Word, returned: Word) {
    for (place, closure) in [(&AT_MARK, at_mark), (&STOP, stop), (&CAUGHT, caught), (&RETURNED, returned)] {
        place.store(closure.0, Relaxed);
    }
    HOOKS.get_or_init(|| Hooks {
        serve,
        trace: collect::trace,
        before_collection: |machine, top| {
            with(|debugger| debugger.empty_stack(machine, top, TailFrames::Dropped))
        },
        before_move: |machine, top| with(|debugger| debugger.empty_stack(machine, top, TailFrames::Kept)),
        idle,
    });
    signals::handle(libc::SIGINT, on_interrupt, 0);
    machine::with(|machine| {
        stepping::add_return_frame(machine);
        with(|debugger| {
            debugger.socket = Some(agent::connect());
            debugger.collecting.note_cafs(machine.heap.cafs());
            debugger.stop_at(machine, Reason::Start, Word::UNIT);
        });
    });
}
