//! The services that start, stop and switch threads. None runs inside a speculation.

use super::{Exception, Next, Thread, ThreadId, Wait};
use crate::frames::FrameKind;
use crate::machine::Machine;

use crate::service::{Action, Resumption};
use crate::signals::{self, Masking};
use crate::unwind::Paused;
use crate::word::{Slot, Word};
use crate::{clock, process, registers};

/// How long a thread runs before it gives way, by the wall clock, so that timeouts keep to it under load.
const SLICE_NANOSECONDS: u64 = 4_000_000;
/// A switch copies the stack, so each byte of it adds this much to the slice.
const NANOSECONDS_PER_BYTE: u64 = 2;

impl Machine {
    pub(crate) fn fork(&mut self, top: Slot, action: Word) -> Resumption {
        signals::start_coarse_timer();
        let id = self.threads.spawn(Thread::new(action, signals::masking(), registers::cost_stack()));
        Paused::returning(top, self.threads.handle(id)).into()
    }

    /// Gives each finalizer that a collection has found due a thread of its own.
    pub(crate) fn start_finalizers(&mut self) {
        for finalizer in self.heap.weak.take_finalizers() {
            signals::start_coarse_timer();
            self.threads.spawn(Thread::new(finalizer, Masking::Unmasked, hsc_profiler::root_stack()));
        }
    }

    /// Ends the current thread, and with the main one the program.
    pub(crate) fn finish_thread(&mut self, status: i32) -> Resumption {
        if self.threads.is_main() {
            self.finish();
            process::end(status);
        }
        let id = self.threads.current;
        while let Some(&thrower) = self.threads.thread(id).throwers.front() {
            self.threads.wake(thrower);
        }
        self.threads.table.remove(&id);
        self.threads.current = self.next_thread();
        self.enter_thread(self.bottom())
    }

    pub(crate) fn give_way(&mut self, paused: Paused) -> Resumption {
        if !self.threads.on_files.is_empty() {
            self.threads.poll_files(false);
        }
        self.threads.wake_due();
        self.block(paused, None)
    }

    pub(crate) fn delay(&mut self, top: Slot, microseconds: i64) -> Resumption {
        let nanoseconds = (microseconds.max(0) as u64).saturating_mul(1000);
        self.block(
            Paused::waiting(top),
            Some(Wait::Time(clock::monotonic_nanoseconds().saturating_add(nanoseconds))),
        )
    }

    pub(crate) fn wait_for_file(&mut self, top: Slot, descriptor: i32, writes: bool) -> Resumption {
        // A lone thread may as well wait in the system call itself, unless it has a Ctrl-C to receive.
        if self.threads.is_alone() && !signals::is_interrupted() {
            return Paused::waiting(top).into();
        }
        self.block(Paused::waiting(top), Some(Wait::File { descriptor, writes }))
    }

    pub(crate) fn throw_to(&mut self, top: Slot, target: ThreadId, exception: Word) -> Resumption {
        if target == self.threads.current {
            return self.raise_asynchronously(Paused::waiting(top), exception);
        }
        match self.threads.table.get(&target) {
            None => {}
            Some(thread) if thread.accepts_exception() => {
                self.threads.interrupt(target, Exception::Thrown(exception))
            }
            Some(_) => return self.block(Paused::returning(top, exception), Some(Wait::Throw(target))),
        }
        Paused::waiting(top).into()
    }

    /// Waits for another thread to evaluate `blackhole`. Gives nothing if this thread is evaluating it.
    pub(crate) fn wait_for_thunk(&mut self, top: Slot, blackhole: Word) -> Option<Resumption> {
        let is_own = self.threads.is_alone()
            || (self.frames.walk(top).take_while(|frame| frame.kind != FrameKind::Stop))
                .any(|frame| frame.kind == FrameKind::Update && frame.slot(0).get() == blackhole);
        (!is_own).then(|| self.block(Paused::demanding(top, blackhole), Some(Wait::Thunk)))
    }

    /// At a check: whether the current thread must give way, to another thread or to an exception.
    pub(crate) fn must_give_way(&self) -> bool {
        let is_slice_over = !self.threads.is_alone() && self.threads.rest_of_slice() == 0;
        match signals::masking() {
            Masking::Unmasked => is_slice_over || signals::is_exception_waiting(),
            Masking::Interruptible => is_slice_over,
            // The library relies on this for its short critical sections.
            Masking::Uninterruptible => false,
        }
    }

    /// Stops the current thread until `wait` is over, and runs the next.
    pub(super) fn block(&mut self, paused: Paused, wait: Option<Wait>) -> Resumption {
        let id = self.threads.current;
        let thread = self.threads.thread(id);
        thread.next = if paused.demands { Next::Demand } else { Next::Return };
        (thread.value, thread.masking, thread.cost_stack) =
            (paused.closure, signals::masking(), registers::cost_stack());
        self.threads.enqueue(wait);
        self.threads.deliver(id);
        self.threads.current = self.next_thread();
        if self.threads.current == id {
            return self.enter_thread(paused.top);
        }
        self.frames.watermarks.remove_through(self.bottom());
        self.threads.thread(id).frames = Paused::waiting(paused.top).suspend(self.bottom());
        self.enter_thread(self.bottom())
    }

    fn next_thread(&mut self) -> ThreadId {
        loop {
            match self.threads.choose() {
                Some(id) => return id,
                None => self.serve_signals(),
            }
            crate::debug::hooks().inspect(|hooks| (hooks.idle)(&self.frames));
        }
    }

    /// The frame that stops the stack. All threads share it.
    fn bottom(&self) -> Slot {
        self.stack.base().minus(1)
    }

    /// Goes on with the current thread, putting the frames that it has in the heap on those from `top`.
    fn enter_thread(&mut self, mut top: Slot) -> Resumption {
        self.threads.charge_allocation(self.allocated());
        let thread = self.threads.thread(self.threads.current);
        let frames = std::mem::replace(&mut thread.frames, Word::UNIT);
        let value = std::mem::replace(&mut thread.value, Word::UNIT);
        if !frames.is_immediate() {
            let (start, end) = frames.object().frames();
            top = top.minus(start.words_until(end));
            start.copy_to(top, start.words_until(end));
        }
        registers::set_cost_stack(thread.cost_stack);
        signals::set_has_throwers(!thread.throwers.is_empty());
        signals::hsc_set_masking_state(thread.masking);
        let paused = Paused { top, closure: value, demands: thread.next == Next::Demand };
        let resumption = match thread.exception.take() {
            Some(Exception::Thrown(exception)) => self.raise_asynchronously(paused, exception),
            Some(Exception::Runtime(exception)) => Resumption::raising(self.freeze(paused), exception),
            None if thread.next == Next::Start => Resumption { action: Action::Perform, ..paused.into() },
            None => paused.into(),
        };
        // The stack's size now, or one that grew fast enough would never give way.
        let stack_bytes = self.stack.frames(resumption.stack).bytes as u64;
        self.threads.start_slice(SLICE_NANOSECONDS + stack_bytes * NANOSECONDS_PER_BYTE);
        resumption
    }

    fn raise_asynchronously(&mut self, paused: Paused, exception: Word) -> Resumption {
        let handler = self.freeze(paused);
        self.raise(handler, exception)
    }
}
