//! Turns an overflow of the compiler's own stack into an error.
//!
//! The limits on sources keep the phases within the largest stack that [`crate::schedule`] asks for, but the system
//! may grant only a smaller one.

use std::ffi::{c_int, c_void};

const MESSAGE: &str = "error: this program is nested too deeply for the stack that hsc could get\n  \
    = hint: raise the limit on memory (`ulimit -v`, `ulimit -d`), or split the longest declaration\n";

/// A fault this close to the stack pointer is in the guard below the stack.
const REACH: usize = 64 << 10;

extern "C" fn on_fault(_: c_int, details: *mut libc::siginfo_t, context: *mut c_void) {
    // SAFETY: with `SA_SIGINFO` the kernel passes both structures, and these calls are allowed in a handler.
    unsafe {
        let stack = (*context.cast::<libc::ucontext_t>()).uc_mcontext.gregs[libc::REG_RSP as usize];
        if (*details).si_addr().addr().abs_diff(stack as usize) < REACH {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(1);
        }
        // Any other fault is a bug, and ends the process as usual.
        libc::signal(libc::SIGSEGV, libc::SIG_DFL);
        libc::raise(libc::SIGSEGV);
    }
}

/// The handler runs on the spare stack that Rust gives every thread.
pub fn report_overflows() {
    // SAFETY: an all-zero `sigaction` is valid, and the handler has the type that `SA_SIGINFO` calls for.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_fault as *const () as libc::sighandler_t;
        action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
        libc::sigaction(libc::SIGSEGV, &raw const action, std::ptr::null_mut());
    }
}
