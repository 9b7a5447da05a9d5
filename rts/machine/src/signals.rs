//! Signals: the timer, Ctrl-C and faults, and the masking of the exceptions that they lead to.
//!
//! A handler only notes what has happened and zeroes the heap limit. The next check does the rest.

use std::ffi::{c_int, c_void};
use std::ptr;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicPtr, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use hsc_abi::profile::CostStack;

use crate::memory::{Fence, KIB, sparse};
use crate::registers::{self, CONTEXT};
use crate::stack::{self, Fault};
use crate::{clock, process, x86_64};

const HANDLER_STACK_BYTES: usize = 128 * KIB;

/// How often threads take turns, and a speculation that does not allocate is looked at.
pub(crate) const COARSE_TICK: Duration = Duration::from_millis(4);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
/// Whether another thread is waiting to throw to the current one.
static HAS_THROWERS: AtomicBool = AtomicBool::new(false);
static TIMER_IS_RUNNING: AtomicBool = AtomicBool::new(false);
static TICKED: AtomicBool = AtomicBool::new(false);
/// The length of a tick of the time profile in nanoseconds, or 0 if none is being taken.
static PROFILE_TICK: AtomicU64 = AtomicU64::new(0);
/// The processor's clock and the wall clock at the last tick, in ticks.
static TICKS_CHARGED: AtomicU64 = AtomicU64::new(0);
static TICKS_PASSED: AtomicU64 = AtomicU64::new(0);
static WAITING_STACK: AtomicPtr<CostStack> = AtomicPtr::new(ptr::null_mut());
/// `SIGUSR1` or `SIGTERM` if one has not been served yet, or else 0.
static PROFILE_SIGNAL: AtomicI32 = AtomicI32::new(0);

type Handler = extern "C" fn(c_int, *mut libc::siginfo_t, *mut c_void);

pub(crate) fn handle(signal: c_int, handler: Handler, flags: c_int) {
    // SAFETY: an all-zero `sigaction` is valid, and each handler here does only what a handler may.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = handler as usize;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK | flags;
        libc::sigaction(signal, &raw const action, ptr::null_mut());
    }
}

/// The mask is inherited, so a signal may be blocked from the start. Signal handlers may call this.
pub(crate) fn unblock(signal: c_int) {
    // SAFETY: an all-zero set is empty, and the pointer is to a local of the right type.
    unsafe {
        let mut only: libc::sigset_t = std::mem::zeroed();
        libc::sigaddset(&raw mut only, signal);
        libc::sigprocmask(libc::SIG_UNBLOCK, &raw const only, ptr::null_mut());
    }
}

pub(crate) fn restore_default(signal: c_int) {
    // SAFETY: the default disposition runs none of our code.
    unsafe { libc::signal(signal, libc::SIG_DFL) };
}

pub(crate) fn install() {
    let memory = Box::leak(Box::<[u8]>::new_uninit_slice(HANDLER_STACK_BYTES));
    let stack = libc::stack_t { ss_sp: memory.as_mut_ptr().cast(), ss_flags: 0, ss_size: memory.len() };
    // SAFETY: the memory is never freed, and nothing else uses it.
    unsafe { libc::sigaltstack(&raw const stack, ptr::null_mut()) };
    handle(libc::SIGSEGV, on_fault, 0);
    unblock(libc::SIGSEGV);
    // Without `SA_RESTART`, so that Ctrl-C ends a read that is waiting.
    handle(libc::SIGINT, on_interrupt, 0);
    // A write to a closed pipe then fails. Unlike `SIG_IGN`, a handler is not passed on to children.
    handle(libc::SIGPIPE, ignore, libc::SA_RESTART);
}

extern "C" fn ignore(_: c_int, _: *mut libc::siginfo_t, _: *mut c_void) {}

extern "C" fn on_fault(signal: c_int, details: *mut libc::siginfo_t, _: *mut c_void) {
    // SAFETY: the kernel passes valid details, and those of a fault have an address.
    let address = unsafe { (*details).si_addr() } as usize;
    let past_young_start = address.wrapping_sub(CONTEXT.young_start.load(Relaxed));
    match stack::handle_fault(address) {
        Fault::SoftGuard => registers::request_check(),
        Fault::HardGuard => process::die(format_args!("stack overflow"), process::STACK_OVERFLOW_STATUS),
        Fault::Elsewhere if Fence::is_at(address) => process::out_of_memory(),
        Fault::Elsewhere if sparse::map_around(address) => {}
        Fault::Elsewhere if past_young_start < CONTEXT.young_bytes.load(Relaxed) => process::out_of_memory(),
        // The instruction faults again, and ends the process where a debugger can see it.
        Fault::Elsewhere => restore_default(signal),
    }
}

extern "C" fn on_interrupt(signal: c_int, _: *mut libc::siginfo_t, _: *mut c_void) {
    if INTERRUPTED.swap(true, Relaxed) {
        // The first one has not been delivered, so the program is masked or stuck in C.
        process::die_of(signal);
    }
    registers::request_check();
}

extern "C" fn on_profile_signal(signal: c_int, _: *mut libc::siginfo_t, _: *mut c_void) {
    if PROFILE_SIGNAL.swap(signal, Relaxed) == libc::SIGTERM {
        // The first one has not been served, so the program is stuck in C.
        process::die_of(libc::SIGTERM);
    }
    registers::request_check();
}

extern "C" fn on_tick(_: c_int, _: *mut libc::siginfo_t, context: *mut c_void) {
    let tick = PROFILE_TICK.load(Relaxed);
    if tick > 0 {
        let elapsed =
            |now: u64, charged: &AtomicU64| (now / tick).saturating_sub(charged.swap(now / tick, Relaxed));
        // Stacks pay for processor time, so waiting for the processor costs them nothing.
        let computed = elapsed(clock::cpu_nanoseconds(), &TICKS_CHARGED);
        let passed = elapsed(clock::monotonic_nanoseconds(), &TICKS_PASSED);
        // SAFETY: the kernel passes a context, and both stacks came from the profiler.
        unsafe {
            hsc_profiler::charge_ticks(registers::cost_stack(), computed);
            if x86_64::was_waiting(&*context.cast()) {
                hsc_profiler::charge_ticks(WAITING_STACK.load(Relaxed), passed.saturating_sub(computed));
            }
        }
    }
    TICKED.store(true, Relaxed);
    registers::request_check();
}

/// Starts ticks that come only while the program computes, no closer than the kernel's own.
pub(crate) fn start_coarse_timer() {
    start_timer(libc::CLOCK_THREAD_CPUTIME_ID, COARSE_TICK);
}

/// Starts ticks that keep to `period`, and charges them to cost-centre stacks if the program has any:
/// to `waiting` while it waits in a system call. Also catches the signals that ask for a profile.
pub(crate) fn start_profiling(period: Duration, waiting: *mut CostStack) {
    if registers::is_profiled() {
        let tick = period.as_nanos() as u64;
        PROFILE_TICK.store(tick, Relaxed);
        TICKS_CHARGED.store(clock::cpu_nanoseconds() / tick, Relaxed);
        TICKS_PASSED.store(clock::monotonic_nanoseconds() / tick, Relaxed);
        WAITING_STACK.store(waiting, Relaxed);
    }
    handle(libc::SIGUSR1, on_profile_signal, 0);
    handle(libc::SIGTERM, on_profile_signal, 0);
    start_timer(libc::CLOCK_MONOTONIC, period);
}

pub(crate) fn take_profile_signal() -> Option<c_int> {
    Some(PROFILE_SIGNAL.swap(0, Relaxed)).filter(|&signal| signal != 0)
}

pub(crate) fn stop_charging_ticks() {
    PROFILE_TICK.store(0, Relaxed);
}

/// The first timer serves every purpose.
fn start_timer(clock: libc::clockid_t, period: Duration) {
    if TIMER_IS_RUNNING.swap(true, Relaxed) {
        return;
    }
    handle(libc::SIGVTALRM, on_tick, libc::SA_RESTART);
    unblock(libc::SIGVTALRM);
    let period = libc::timespec { tv_sec: period.as_secs() as i64, tv_nsec: period.subsec_nanos().into() };
    let schedule = libc::itimerspec { it_interval: period, it_value: period };
    // SAFETY: an all-zero `sigevent` is valid, and the pointers are to locals of the right types.
    let started = unsafe {
        let mut event: libc::sigevent = std::mem::zeroed();
        event.sigev_notify = libc::SIGEV_SIGNAL;
        event.sigev_signo = libc::SIGVTALRM;
        let mut timer: libc::timer_t = ptr::null_mut();
        libc::timer_create(clock, &raw mut event, &raw mut timer) == 0
            && libc::timer_settime(timer, 0, &raw const schedule, ptr::null_mut()) == 0
    };
    if !started {
        process::die(format_args!("cannot start a timer: {}", std::io::Error::last_os_error()), 1);
    }
}

/// Whether the timer has ticked since this was last asked.
pub(crate) fn take_tick() -> bool {
    TICKED.load(Relaxed) && TICKED.swap(false, Relaxed)
}

/// Whether there has been a Ctrl-C that the main thread has not received.
pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

pub(crate) fn clear_interrupt() {
    INTERRUPTED.store(false, Relaxed);
}

pub(crate) fn set_has_throwers(has_throwers: bool) {
    HAS_THROWERS.store(has_throwers, Relaxed);
}

pub(crate) fn is_exception_waiting() -> bool {
    is_interrupted() || HAS_THROWERS.load(Relaxed)
}

/// When the current thread takes asynchronous exceptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub(crate) enum Masking {
    Unmasked,
    /// Only while it waits.
    Interruptible,
    Uninterruptible,
}

impl Masking {
    pub(crate) fn from_number(number: u64) -> Masking {
        match number {
            0 => Masking::Unmasked,
            1 => Masking::Interruptible,
            _ => Masking::Uninterruptible,
        }
    }
}

#[unsafe(export_name = "hsc_get_masking_state")]
pub(crate) extern "C" fn masking() -> Masking {
    Masking::from_number(CONTEXT.masking.load(Relaxed))
}

#[unsafe(no_mangle)]
pub(crate) extern "C" fn hsc_set_masking_state(state: Masking) {
    CONTEXT.masking.store(state as u64, Relaxed);
    if state == Masking::Unmasked && is_exception_waiting() {
        registers::request_check();
    }
}
