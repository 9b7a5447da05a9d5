//! Lightweight threads on one core: the table of threads, and who waits for what.
//!
//! There is one Haskell stack. A thread that is not running keeps its frames in the heap, so a thread
//! costs only what it uses, and a switch costs as much as the two stacks are deep. The thunks that it is
//! evaluating stay blackholes, and other threads wait for them.

mod counters;
mod mvar;
mod scheduler;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use hsc_abi::calls::RuntimeException;
use hsc_abi::object::Kind;
use hsc_abi::profile::CostStack;

pub(crate) use self::mvar::{INTERRUPTED, Operation};
use crate::arrays::ByteArray;
use crate::clock;
use crate::heap::waiters::{Waiter, Waiters};
use crate::signals::{self, Masking};
use crate::word::{Slot, Word};

/// Never reused.
pub(crate) type ThreadId = u64;

const MAIN: ThreadId = 1;

/// Why a thread cannot run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wait {
    /// In the queue with this key. The thread's value is what it wants to put.
    MVar(u64, Operation),
    /// Until this time on the monotonic clock.
    Time(u64),
    File {
        descriptor: i32,
        writes: bool,
    },
    /// For the thunk that is the thread's value.
    Thunk,
    /// For this thread to accept the exception that is the waiting thread's value.
    Throw(ThreadId),
}

/// What a thread does with its value when it next runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Next {
    Start,
    Return,
    Demand,
}

/// An asynchronous exception.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exception {
    Thrown(Word),
    Runtime(RuntimeException),
}

struct Thread {
    wait: Option<Wait>,
    next: Next,
    value: Word,
    /// A suspension, or an immediate while the thread is running or new.
    frames: Word,
    /// The MVar that it waits for, or an immediate.
    mvar: Word,
    /// The bytes of its number, which its `ThreadId`s point to; an immediate until one is made.
    handle: Word,
    /// Raised before the thread does anything else.
    exception: Option<Exception>,
    masking: Masking,
    cost_stack: *mut CostStack,
    throwers: VecDeque<ThreadId>,
    allocation_counter: i64,
}

impl Thread {
    fn new(action: Word, masking: Masking, cost_stack: *mut CostStack) -> Thread {
        let throwers = VecDeque::new();
        Thread {
            wait: None,
            next: Next::Start,
            value: action,
            frames: Word::UNIT,
            mvar: Word::UNIT,
            handle: Word::UNIT,
            exception: None,
            masking,
            cost_stack,
            throwers,
            allocation_counter: 0,
        }
    }

    /// A thread that has an exception already takes no other until its handler allows.
    fn accepts_exception(&self) -> bool {
        match self.masking {
            _ if self.exception.is_some() => false,
            Masking::Unmasked => true,
            Masking::Interruptible => self.wait.is_some_and(|wait| wait != Wait::Thunk),
            Masking::Uninterruptible => false,
        }
    }
}

pub(crate) struct Threads {
    /// Those that have not finished.
    table: BTreeMap<ThreadId, Thread>,
    pub(crate) current: ThreadId,
    last_id: ThreadId,
    ready: VecDeque<ThreadId>,
    /// Only MVars that threads are waiting for have a queue.
    queues: BTreeMap<u64, VecDeque<ThreadId>>,
    last_queue: u64,
    sleepers: BTreeSet<(u64, ThreadId)>,
    on_files: Vec<ThreadId>,
    on_thunks: Vec<ThreadId>,
    /// When the current thread's turn ends, on the monotonic clock.
    slice_end: u64,
    /// The thread that pays for allocation, and how much the program had allocated when it last did.
    allocating: (ThreadId, u64),
}

impl Threads {
    pub(crate) fn new() -> Threads {
        let mut table = BTreeMap::new();
        table.insert(MAIN, Thread::new(Word::UNIT, Masking::Unmasked, std::ptr::null_mut()));
        Threads {
            table,
            current: MAIN,
            last_id: MAIN,
            ready: VecDeque::new(),
            queues: BTreeMap::new(),
            last_queue: 0,
            sleepers: BTreeSet::new(),
            on_files: Vec::new(),
            on_thunks: Vec::new(),
            slice_end: 0,
            allocating: (MAIN, 0),
        }
    }

    pub(crate) fn is_main(&self) -> bool {
        self.current == MAIN
    }

    pub(crate) fn is_alone(&self) -> bool {
        self.table.len() == 1
    }

    /// In nanoseconds.
    pub(crate) fn rest_of_slice(&self) -> u64 {
        self.slice_end.saturating_sub(clock::monotonic_nanoseconds())
    }

    pub(crate) fn start_slice(&mut self, nanoseconds: u64) {
        self.slice_end = clock::monotonic_nanoseconds() + nanoseconds;
    }

    /// The slots that the collector must keep up to date.
    pub(crate) fn roots(&mut self, slots: &mut Vec<Slot>, waiters: &mut Waiters) {
        for (&id, thread) in &mut self.table {
            let held =
                [&mut thread.mvar, &mut thread.handle, &mut thread.value, &mut thread.frames].map(Slot::of);
            // A thread that another is throwing to may yet be woken by that.
            if matches!(thread.wait, Some(Wait::MVar(..))) && thread.throwers.is_empty() {
                waiters.add(Waiter { thread: id, slots: held });
            } else {
                slots.extend(held);
            }
            if let Some(Exception::Thrown(exception)) = &mut thread.exception {
                slots.push(Slot::of(exception));
            }
        }
    }

    /// After a collection: gives an exception to each thread that it has found deadlocked.
    pub(crate) fn end_hopeless_waits(&mut self, waiters: &mut Waiters) {
        for id in waiters.finish() {
            self.interrupt(id, Exception::Runtime(RuntimeException::BlockedIndefinitelyOnMVar));
        }
    }

    /// What a `ThreadId` holds.
    fn handle(&mut self, id: ThreadId) -> Word {
        let thread = self.thread(id);
        if thread.handle.is_immediate() {
            thread.handle = ByteArray::from_bytes(&id.to_ne_bytes()).word();
        }
        thread.handle
    }

    fn thread(&mut self, id: ThreadId) -> &mut Thread {
        self.table.get_mut(&id).expect("a thread leaves every queue before it finishes")
    }

    fn spawn(&mut self, thread: Thread) -> ThreadId {
        self.last_id += 1;
        self.table.insert(self.last_id, thread);
        self.ready.push_back(self.last_id);
        self.last_id
    }

    /// Puts the current thread in the queue for `wait`, or at the back of those that are ready.
    fn enqueue(&mut self, wait: Option<Wait>) {
        let id = self.current;
        self.thread(id).wait = wait;
        match wait {
            None => self.ready.push_back(id),
            // Readers go first, so that each sees the very next value.
            Some(Wait::MVar(key, Operation::Read)) => self.queues.entry(key).or_default().push_front(id),
            Some(Wait::MVar(key, _)) => self.queues.entry(key).or_default().push_back(id),
            Some(Wait::Time(time)) => _ = self.sleepers.insert((time, id)),
            Some(Wait::File { .. }) => self.on_files.push(id),
            Some(Wait::Thunk) => self.on_thunks.push(id),
            Some(Wait::Throw(target)) => self.thread(target).throwers.push_back(id),
        }
    }

    /// Makes a thread ready, if it is waiting.
    fn wake(&mut self, id: ThreadId) -> &mut Thread {
        fn remove(queue: &mut VecDeque<ThreadId>, id: ThreadId) {
            queue.iter().position(|&other| other == id).map(|position| queue.remove(position));
        }
        if let Some(wait) = self.thread(id).wait.take() {
            match wait {
                Wait::MVar(key, _) => {
                    self.thread(id).mvar = Word::UNIT;
                    let queue = self.queues.entry(key).or_default();
                    remove(queue, id);
                    if queue.is_empty() {
                        self.queues.remove(&key);
                    }
                }
                Wait::Time(time) => _ = self.sleepers.remove(&(time, id)),
                Wait::File { .. } => self.on_files.retain(|&other| other != id),
                Wait::Thunk => self.on_thunks.retain(|&other| other != id),
                Wait::Throw(target) => remove(&mut self.thread(target).throwers, id),
            }
            self.ready.push_back(id);
        }
        self.thread(id)
    }

    fn interrupt(&mut self, id: ThreadId, exception: Exception) {
        let thread = self.thread(id);
        thread.exception = Some(exception);
        if matches!(thread.wait, Some(Wait::MVar(..))) {
            thread.value = INTERRUPTED;
        }
        self.wake(id);
    }

    /// Hands `target` the first exception that is waiting for it, if it accepts one.
    fn deliver(&mut self, target: ThreadId) {
        if let Some(thread) = self.table.get(&target)
            && thread.accepts_exception()
            && let Some(&thrower) = thread.throwers.front()
        {
            let exception = self.wake(thrower).value;
            self.interrupt(target, Exception::Thrown(exception));
        }
    }

    fn deliver_ctrl_c(&mut self) {
        if signals::is_interrupted() && self.thread(MAIN).accepts_exception() {
            signals::clear_interrupt();
            self.interrupt(MAIN, Exception::Runtime(RuntimeException::UserInterrupt));
        }
    }

    /// Wakes the threads whose time has come or whose thunk is no longer being evaluated.
    fn wake_due(&mut self) {
        while let Some(&(time, id)) = self.sleepers.first()
            && time <= clock::monotonic_nanoseconds()
        {
            self.wake(id);
        }
        for index in (0..self.on_thunks.len()).rev() {
            let id = self.on_thunks[index];
            let thunk = self.thread(id).value;
            if thunk.is_evaluated() || thunk.object().info().kind != Kind::Blackhole {
                self.wake(id);
            }
        }
    }

    /// Wakes the threads whose files are ready. With `may_sleep`, waits for one, a sleeper or a signal.
    fn poll_files(&mut self, may_sleep: bool) {
        let waiting = self.on_files.clone();
        let describe = |id| match self.table[id].wait {
            Some(Wait::File { descriptor, writes }) => libc::pollfd {
                fd: descriptor,
                events: if writes { libc::POLLOUT } else { libc::POLLIN },
                revents: 0,
            },
            _ => unreachable!("only a thread that waits for a file is in this list"),
        };
        let mut files: Vec<libc::pollfd> = waiting.iter().map(describe).collect();
        let nanoseconds = match self.sleepers.first() {
            _ if !may_sleep => 0,
            Some(&(time, _)) => time.saturating_sub(clock::monotonic_nanoseconds()),
            None => u64::MAX,
        };
        // A Ctrl-C that comes just before the call does not end it, so no sleep is long.
        const LONGEST_SLEEP: u64 = 250_000_000;
        let timeout = libc::timespec { tv_sec: 0, tv_nsec: nanoseconds.min(LONGEST_SLEEP) as i64 };
        // SAFETY: the count is that of the vector, and the timeout is a local.
        unsafe { libc::ppoll(files.as_mut_ptr(), files.len() as _, &raw const timeout, std::ptr::null()) };
        for (&id, file) in waiting.iter().zip(files) {
            if file.revents != 0 {
                self.wake(id);
            }
        }
    }

    /// No thread can ever run again, so each gets an exception.
    fn break_deadlock(&mut self) {
        let waiting: Vec<_> = self.table.iter().map(|(&id, thread)| (id, thread.wait)).collect();
        for (id, wait) in waiting {
            let exception = match wait {
                Some(Wait::Thunk) => RuntimeException::NonTermination,
                _ => RuntimeException::BlockedIndefinitelyOnMVar,
            };
            self.interrupt(id, Exception::Runtime(exception));
        }
    }

    /// The next thread to run. If there is none, waits a while and gives nothing.
    fn choose(&mut self) -> Option<ThreadId> {
        self.deliver_ctrl_c();
        self.wake_due();
        if self.ready.is_empty() {
            if self.sleepers.is_empty() && self.on_files.is_empty() {
                self.break_deadlock();
            } else {
                self.poll_files(true);
                self.wake_due();
            }
        }
        self.ready.pop_front()
    }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_my_thread() -> Word {
    crate::machine::with(|machine| machine.threads.handle(machine.threads.current))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_thread_is_alive(thread: ThreadId) -> u64 {
    crate::machine::with(|machine| machine.threads.table.contains_key(&thread).into())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The main thread, and one more that waits for an MVar under `masking`.
    fn with_waiter(masking: Masking) -> (Threads, ThreadId) {
        let mut threads = Threads::new();
        let child = threads.spawn(Thread::new(Word::UNIT, masking, std::ptr::null_mut()));
        threads.current = threads.choose().unwrap();
        threads.enqueue(Some(Wait::MVar(1, Operation::Take)));
        threads.current = MAIN;
        (threads, child)
    }

    fn throw(threads: &mut Threads, target: ThreadId) {
        threads.thread(MAIN).value = Word::immediate(7);
        threads.enqueue(Some(Wait::Throw(target)));
        threads.deliver(target);
    }

    #[test]
    fn a_masked_thread_can_be_interrupted_while_it_waits() {
        let (mut threads, child) = with_waiter(Masking::Interruptible);
        throw(&mut threads, child);
        assert_eq!(threads.thread(child).exception, Some(Exception::Thrown(Word::immediate(7))));
        assert!(threads.queues.is_empty());
        assert_eq!(threads.ready, [MAIN, child]);
    }

    #[test]
    fn a_thrower_waits_for_an_uninterruptible_thread() {
        let (mut threads, child) = with_waiter(Masking::Uninterruptible);
        throw(&mut threads, child);
        assert_eq!(threads.thread(MAIN).wait, Some(Wait::Throw(child)));
    }

    #[test]
    fn a_deadlock_gives_every_thread_an_exception() {
        let (mut threads, child) = with_waiter(Masking::Unmasked);
        threads.enqueue(Some(Wait::MVar(2, Operation::Put)));
        assert_eq!([threads.choose(), threads.choose()], [Some(MAIN), Some(child)]);
        let expected = Exception::Runtime(RuntimeException::BlockedIndefinitelyOnMVar);
        assert_eq!(threads.thread(child).exception, Some(expected));
    }

    #[test]
    fn a_sleeper_is_no_deadlock() {
        let (mut threads, child) = with_waiter(Masking::Unmasked);
        threads.enqueue(Some(Wait::Time(clock::monotonic_nanoseconds() + 1_000_000)));
        assert_eq!(threads.choose(), Some(MAIN));
        assert!(threads.thread(child).wait.is_some());
    }
}
