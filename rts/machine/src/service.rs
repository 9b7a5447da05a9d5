//! What the assembly routines ask of Rust.
//!
//! A service runs on the system stack. It sees the Haskell stack as whole frames, may rewrite them, and
//! says how Haskell code goes on.

use hsc_abi::calls::RuntimeException;

use crate::debug;
use crate::machine::{self, Machine};
use crate::object::{Object, SUSPENSION, TARGET, suspension};
use crate::speculation::Interval;
use crate::threads::Operation;
use crate::unwind::Paused;
use crate::word::{Slot, Word};
use crate::{process, registers, signals};

/// An update frame is a return address and a thunk.
const UPDATE_FRAME_WORDS: usize = 2;

#[derive(Clone, Copy)]
#[repr(u32)]
pub(crate) enum Request {
    /// A heap check has failed.
    Check,
    /// The program asks for a major collection.
    Collect,
    /// An array is wanted whose size is the first operand, shifted left by the second.
    MakeRoom,
    /// The operand is an exception.
    Raise,
    /// What follows must not run speculatively.
    Abort,
    // The operand of these three has been entered as a thunk: it is now a blackhole under an update frame.
    Blackhole,
    Costed,
    Suspension,
    /// The thread's action has returned.
    Finish,
    // The rest are the primitives of threads, with their operands.
    Fork,
    Yield,
    Delay,
    WaitForFile,
    ThrowTo,
    TakeMVar,
    ReadMVar,
    PutMVar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub(crate) enum Action {
    /// Returns the closure as it is.
    Return,
    /// Evaluates the closure, and returns its value.
    Demand,
    /// Runs the closure, an IO action.
    Perform,
    /// Applies the closure, a handler, to the argument.
    Handle,
    /// Raises the [`RuntimeException`] whose number is the argument.
    RaiseRuntime,
}

/// How Haskell code goes on after a service.
#[repr(C)]
pub(crate) struct Resumption {
    pub(crate) stack: Slot,
    pub(crate) action: Action,
    pub(crate) closure: Word,
    pub(crate) argument: Word,
}

impl Resumption {
    pub(crate) fn raising(stack: Slot, exception: RuntimeException) -> Resumption {
        Resumption {
            stack,
            action: Action::RaiseRuntime,
            closure: Word::UNIT,
            argument: Word(exception as u64),
        }
    }
}

impl From<Paused> for Resumption {
    fn from(paused: Paused) -> Resumption {
        let action = if paused.demands { Action::Demand } else { Action::Return };
        Resumption { stack: paused.top, action, closure: paused.closure, argument: Word::UNIT }
    }
}

pub(crate) extern "C" fn serve(
    request: Request,
    top: Slot,
    first: Word,
    second: Word,
    resumption: &mut std::mem::MaybeUninit<Resumption>,
) {
    machine::with(|machine| {
        let dispatch = debug::hooks().map_or(Machine::dispatch as _, |hooks| hooks.serve);
        let next = dispatch(machine, request, top, first, second);
        machine.stack.rearm(next.stack);
        resumption.write(next);
    });
}

/// The write barrier for an old thunk that has been updated.
pub(crate) extern "C" fn remember_update(thunk: Object) {
    machine::with(|machine| machine.heap.remember(thunk.slot(TARGET)));
}

/// Gives the return address that the youngest watermark stood for.
pub(crate) extern "C" fn pass_watermark() -> usize {
    machine::with(|machine| machine.frames.watermarks.pass())
}

/// `start` is that of the speculation's frame.
pub(crate) extern "C" fn begin_sample(start: Slot) {
    machine::with(|machine| machine.speculation.begin_sample(&machine.frames, start, machine.allocated()));
}

/// Puts back the frame's return address, and gives the word that stands for the speculation's `value`.
pub(crate) extern "C" fn finish_sample(start: Slot, value: Word) -> Word {
    machine::with(|machine| {
        machine.frames.undivert(start);
        let site = machine.speculation.site_at(&machine.frames, start);
        machine.speculation.finish(site, value, machine.allocated(), false)
    })
}

impl Machine {
    pub(crate) fn dispatch(&mut self, request: Request, top: Slot, first: Word, second: Word) -> Resumption {
        match request {
            Request::Check => self.check(top, false),
            Request::Collect => self.check(top, true),
            Request::MakeRoom => self.make_room(top, first.0 as usize, second.0 as u32),
            Request::Raise => self.raise(top, first),
            Request::Abort => self.abort(Paused::waiting(top), 0).into(),
            Request::Blackhole => self.enter_blackhole(top, first),
            Request::Costed => self.enter_costed(top, first.object()),
            Request::Suspension => self.resume(top, first.object()),
            Request::Finish => self.finish_thread(0),
            Request::Fork => self.fork(top, first),
            Request::Yield => self.give_way(Paused::waiting(top)),
            Request::Delay => self.delay(top, first.0 as i64),
            Request::WaitForFile => self.wait_for_file(top, first.0 as i32, second.0 != 0),
            Request::ThrowTo => self.throw_to(top, first.0, second),
            Request::TakeMVar => self.use_mvar(top, Operation::Take, first.object(), Word::UNIT),
            Request::ReadMVar => self.use_mvar(top, Operation::Read, first.object(), Word::UNIT),
            Request::PutMVar => self.use_mvar(top, Operation::Put, first.object(), second),
        }
    }

    /// Deals with every reason for which the heap limit may have been lowered.
    fn check(&mut self, top: Slot, force_major: bool) -> Resumption {
        registers::acknowledge_check();
        let top = self.squeeze(top);
        let ticked = signals::take_tick();
        self.serve_signals();
        let mut interval = if ticked { Interval::Tick } else { Interval::None };
        let takes_census = (force_major && self.census.is_some()) || self.is_census_due(ticked);
        let mut heap_overflows = false;
        if force_major || takes_census || self.heap.is_full(registers::heap_pointer()) {
            interval = Interval::Nursery(self.heap.nursery().bytes);
            let collection = self.collect(top, force_major, takes_census);
            heap_overflows =
                collection.is_major && self.heap.limit().is_some_and(|limit| collection.live > limit);
            if self.heap.room_short_of(1, self.stack.frames(top).bytes).is_some() {
                process::out_of_memory();
            }
        }

        if ticked {
            self.speculation.tick();
        }

        let mut paused = Paused::waiting(top);
        let gives_way = self.must_give_way();
        let has_grown = self.stack.take_growth();
        if registers::speculation_depth() > 0 {
            let is_urgent = has_grown || heap_overflows || self.stack.overflows(top) || gives_way;
            let allocated = self.allocated();
            if self.speculation.inspect(&self.frames, top, allocated, interval) || is_urgent {
                debug::before_move(self, top);
                paused = self.abort(paused, 0);
                if has_grown {
                    self.stack.retreat(paused.top);
                }
            }
        }
        self.speculation.schedule_check();
        self.reset_heap_limit();

        if self.stack.overflows(paused.top) {
            Resumption::raising(paused.top, RuntimeException::StackOverflow)
        } else if heap_overflows {
            Resumption::raising(paused.top, RuntimeException::HeapOverflow)
        } else if gives_way {
            debug::before_move(self, paused.top);
            self.give_way(paused)
        } else {
            self.speculation.sample_code(&self.frames, ticked);
            paused.into()
        }
    }

    fn make_room(&mut self, top: Slot, length: usize, shift: u32) -> Resumption {
        let (bytes, stack) = (length.saturating_mul(1 << shift), self.stack.frames(top).bytes);
        let is_short = |machine: &Machine| machine.heap.room_short_of(bytes, stack).is_some();
        if is_short(self) {
            self.collect(top, true, false);
            self.reset_heap_limit();
        }
        if self.heap.limit().is_some_and(|limit| bytes > limit) || is_short(self) {
            Resumption::raising(top, RuntimeException::HeapOverflow)
        } else {
            Paused::waiting(top).into()
        }
    }

    /// A speculation may demand a thunk that is being evaluated, and only has to wait. So may another thread.
    /// Anything else that does so is in a loop.
    fn enter_blackhole(&mut self, top: Slot, blackhole: Word) -> Resumption {
        let top = top.plus(UPDATE_FRAME_WORDS);
        match registers::speculation_depth() {
            0 => self
                .wait_for_thunk(top, blackhole)
                .unwrap_or(Resumption::raising(top, RuntimeException::NonTermination)),
            depth => self.abort(Paused::demanding(top, blackhole), depth - 1).into(),
        }
    }

    fn enter_costed(&mut self, top: Slot, costed: Object) -> Resumption {
        let allocated = self.allocated();
        self.speculation.demand(costed, &self.frames, top, allocated);
        Paused::demanding(top, costed.slot(TARGET).get()).into()
    }

    /// Copies a suspension's frames back to the stack.
    fn resume(&mut self, top: Slot, suspended: Object) -> Resumption {
        let (start, end) = suspended.frames();
        let words = start.words_until(end);
        let new_top = top.minus(words);
        let is_frozen = suspended.slot(suspension::IS_FROZEN).raw() != 0;
        if self.stack.overflows(new_top) || (is_frozen && registers::speculation_depth() > 0) {
            suspended.set_info(&SUSPENSION);
            let top = top.plus(UPDATE_FRAME_WORDS);
            return match registers::speculation_depth() {
                0 => Resumption::raising(top, RuntimeException::StackOverflow),
                _ => self.abort(Paused::demanding(top, suspended.word()), 0).into(),
            };
        }
        start.copy_to(new_top, words);
        let demands = suspended.slot(suspension::DEMANDS).raw() != 0;
        Paused { top: new_top, closure: suspended.slot(TARGET).get(), demands }.into()
    }
}
