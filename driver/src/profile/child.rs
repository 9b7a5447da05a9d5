//! Runs a program so that it, and not hsc, takes the signals that ask for an end.
//!
//! The program must get each such signal exactly once, since a second makes it die without a profile. A
//! terminal sends its signals to both of us. Another process may have sent one to hsc alone, or to the whole
//! group, and there is no telling which. So without a terminal the program gets a group of its own, and hsc
//! passes everything on. With one it must stay in our group, and hsc first waits to see whether it ends.

use std::fs::File;
use std::io;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};
use std::thread::sleep;
use std::time::{Duration, Instant};

use libc::{c_int, c_void};

const SIGNALS: [c_int; 5] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT, libc::SIGUSR1];
const POLL_INTERVAL: Duration = Duration::from_millis(10);
/// How long a signal is held. Even the shorter time merges the two that `timeout` sends.
const DELAY_IN_OWN_GROUP: Duration = Duration::from_millis(50);
const DELAY_IN_OUR_GROUP: Duration = Duration::from_secs(1);

/// The signal to pass on, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);

extern "C" fn on_signal(signal: c_int, details: *mut libc::siginfo_t, _: *mut c_void) {
    // SAFETY: the kernel passes valid details.
    if unsafe { (*details).si_code } != libc::SI_KERNEL {
        PENDING.store(signal, Relaxed);
    }
}

/// The handlers stay afterwards, so that an impatient second Ctrl-C does not cost the report.
pub fn run(command: &mut Command) -> io::Result<ExitStatus> {
    SIGNALS.into_iter().for_each(catch);
    let has_own_group = File::open("/dev/tty").is_err();
    if has_own_group {
        command.process_group(0);
    }
    // SAFETY: the hook makes one system call, which is safe between `fork` and `exec`.
    unsafe { command.pre_exec(die_with_parent) };
    let mut child = command.spawn()?;
    let id = child.id() as libc::pid_t;
    let (target, delay) = if has_own_group { (-id, DELAY_IN_OWN_GROUP) } else { (id, DELAY_IN_OUR_GROUP) };
    let mut last_quiet = Instant::now();
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        if PENDING.load(Relaxed) == 0 {
            last_quiet = Instant::now();
        } else if last_quiet.elapsed() > delay {
            // SAFETY: the child has not been waited for, so the id is still its own.
            unsafe { libc::kill(target, PENDING.swap(0, Relaxed)) };
        }
        sleep(POLL_INTERVAL);
    }
}

fn catch(signal: c_int) {
    // SAFETY: an all-zero `sigaction` is valid, and the handler only stores a number.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action);
        // `nohup` must go on protecting the program, which inherits only an ignored signal.
        if signal != libc::SIGHUP || action.sa_sigaction != libc::SIG_IGN {
            action.sa_sigaction = on_signal as *const () as libc::sighandler_t;
            action.sa_flags = libc::SA_SIGINFO | libc::SA_RESTART;
            libc::sigaction(signal, &raw const action, std::ptr::null_mut());
        }
    }
}

fn die_with_parent() -> io::Result<()> {
    // SAFETY: the call takes no pointer.
    unsafe { libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong) };
    Ok(())
}

/// Ends hsc as the program ended. Of a signal, only Ctrl-C is repeated, since a shell script stops at that.
pub fn exit_like(status: ExitStatus) -> ! {
    if status.signal() == Some(libc::SIGINT) {
        // SAFETY: the default disposition runs none of our code.
        unsafe {
            libc::signal(libc::SIGINT, libc::SIG_DFL);
            libc::raise(libc::SIGINT);
        }
    }
    std::process::exit(status.code().or(status.signal().map(|signal| 128 + signal)).unwrap_or(1))
}
