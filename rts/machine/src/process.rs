//! The program's name and arguments, and the ways in which it ends.

use std::fmt;
use std::io::Write;
use std::sync::OnceLock;

use crate::{machine, signals};

pub(crate) const STACK_OVERFLOW_STATUS: i32 = 2;
const HEAP_OVERFLOW_STATUS: i32 = 251;

static NAME: OnceLock<Vec<u8>> = OnceLock::new();
static ARGUMENTS: OnceLock<Vec<Vec<u8>>> = OnceLock::new();

pub(crate) fn set_program(path: &[u8]) {
    NAME.get_or_init(|| path.rsplit(|&byte| byte == b'/').next().unwrap_or(path).to_vec());
}

pub(crate) fn set_arguments(arguments: Vec<Vec<u8>>) {
    ARGUMENTS.get_or_init(|| arguments);
}

/// The name that the program was started by, without its folder.
pub fn program_name() -> &'static [u8] {
    NAME.get().map_or(&[], Vec::as_slice)
}

/// The arguments that are not for the runtime.
pub fn arguments() -> &'static [Vec<u8>] {
    ARGUMENTS.get().map_or(&[], Vec::as_slice)
}

/// Whether a system call that waits would hold up other Haskell threads.
pub fn has_other_threads() -> bool {
    machine::is_running() && machine::with(|machine| !machine.threads.is_alone())
}

/// Writes the profiles and statistics that were asked for, and ends the process. A negative status is a
/// signal to die of.
pub fn exit(status: i32) -> ! {
    machine::with(machine::Machine::finish);
    end(status)
}

pub(crate) fn end(status: i32) -> ! {
    if status < 0 {
        die_of(-status);
    }
    std::process::exit(status)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_exit(status: i64) -> ! {
    exit(status as i32)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_stack_limit() -> usize {
    machine::with(|machine| machine.stack.limit())
}

#[unsafe(no_mangle)]
extern "C" fn hsc_heap_limit() -> usize {
    machine::with(|machine| machine.heap.limit().unwrap_or(0))
}

/// Writes `program: message` to the standard error, without allocating.
pub(crate) fn complain(message: fmt::Arguments) {
    let mut errors = std::io::stderr();
    // There is nowhere left to report a failure to.
    let _ = errors.write_all(program_name()).and_then(|()| writeln!(errors, ": {message}"));
}

/// Ends the process at once, in a state from which no report can be written.
pub(crate) fn die(message: fmt::Arguments, status: i32) -> ! {
    complain(message);
    // SAFETY: `_exit` may be called anywhere, even in a signal handler.
    unsafe { libc::_exit(status) }
}

pub(crate) fn die_of(signal: i32) -> ! {
    signals::restore_default(signal);
    signals::unblock(signal);
    // SAFETY: these may be called anywhere.
    unsafe {
        libc::raise(signal);
        // The signal is one that does not kill.
        libc::_exit(255)
    }
}

#[cold]
pub fn out_of_memory() -> ! {
    die(format_args!("out of memory"), HEAP_OVERFLOW_STATUS)
}

#[cold]
pub(crate) fn internal_error(message: fmt::Arguments) -> ! {
    complain(format_args!("internal error: {message}\n    This is a bug in hsc."));
    std::process::abort()
}
