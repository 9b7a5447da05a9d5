//! What streams ask of file descriptors beyond reading and writing: readiness, and a terminal's modes.

use std::cell::Cell;
use std::fs::File;
use std::io::{ErrorKind, IsTerminal, Read, Write};
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, RawFd};

use crate::failure::{Failure, Outcome};

thread_local! {
    /// The modes that the standard input had before the program changed them.
    static ORIGINAL_MODES: Cell<Option<libc::termios>> = const { Cell::new(None) };
}

fn poll(file: &impl AsRawFd, events: i16, milliseconds: i64) -> Outcome<bool> {
    let mut request = libc::pollfd { fd: file.as_raw_fd(), events, revents: 0 };
    // SAFETY: it is given one valid request.
    match unsafe { libc::poll(&mut request, 1, milliseconds.clamp(-1, i32::MAX.into()) as i32) } {
        -1 => Err(Failure::last_of_system()),
        ready => Ok(ready > 0),
    }
}

/// Gives 1 if the descriptor is ready, else 0. Waits for that only if it would hold up no other thread.
#[unsafe(no_mangle)]
extern "C" fn hsc_poll_descriptor(descriptor: i64, writes: u64) -> i64 {
    let events = if writes == 0 { libc::POLLIN } else { libc::POLLOUT };
    let milliseconds = if hsc_machine::process::has_other_threads() { 0 } else { -1 };
    poll(&(descriptor as RawFd), events, milliseconds).map_or_else(Failure::status, i64::from)
}

/// A negative time is for ever.
pub(super) fn wait_for_input(file: &File, milliseconds: i64) -> Outcome<bool> {
    poll(file, libc::POLLIN, milliseconds)
}

pub(super) fn read(mut file: &File, buffer: &mut [u8]) -> Outcome<usize> {
    if hsc_machine::process::has_other_threads() && !wait_for_input(file, 0)? {
        return Err(Failure::awaiting(file.as_raw_fd()));
    }
    loop {
        match file.read(buffer) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => _ = wait_for_input(file, -1)?,
            result => return Ok(result?),
        }
    }
}

pub(super) fn write_all(mut file: &File, mut bytes: &[u8]) -> Outcome<()> {
    while !bytes.is_empty() {
        match file.write(bytes) {
            Ok(count) => bytes = &bytes[count..],
            Err(error) if error.kind() == ErrorKind::WouldBlock => _ = poll(file, libc::POLLOUT, -1),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(())
}

/// Makes `target`'s descriptor refer to what `source`'s does.
pub(super) fn redirect(source: &File, target: &File) -> Outcome<()> {
    // SAFETY: both descriptors are open, and stay so.
    if unsafe { libc::dup2(source.as_raw_fd(), target.as_raw_fd()) } < 0 {
        return Err(Failure::last_of_system());
    }
    Ok(())
}

fn modes(descriptor: RawFd) -> Option<libc::termios> {
    let mut modes = MaybeUninit::uninit();
    // SAFETY: `tcgetattr` fills the structure when it succeeds.
    unsafe { (libc::tcgetattr(descriptor, modes.as_mut_ptr()) == 0).then(|| modes.assume_init()) }
}

fn set_modes(descriptor: RawFd, modes: &libc::termios) -> Outcome<()> {
    // SAFETY: it only reads the structure.
    if unsafe { libc::tcsetattr(descriptor, libc::TCSANOW, modes) } < 0 {
        return Err(Failure::last_of_system());
    }
    Ok(())
}

pub(super) fn echoes(file: &File) -> bool {
    modes(file.as_raw_fd()).is_some_and(|modes| modes.c_lflag & libc::ECHO != 0)
}

/// Turns `ECHO` or `ICANON` on or off. Does nothing unless the file is a terminal.
pub(super) fn set_terminal_flag(file: &File, flag: libc::tcflag_t, is_on: bool) -> Outcome<()> {
    let Some(mut modes) = file.is_terminal().then(|| modes(file.as_raw_fd())).flatten() else {
        return Ok(());
    };
    if file.as_raw_fd() == libc::STDIN_FILENO {
        ORIGINAL_MODES.set(ORIGINAL_MODES.get().or(Some(modes)));
    }
    modes.c_lflag = if is_on { modes.c_lflag | flag } else { modes.c_lflag & !flag };
    if flag == libc::ICANON && !is_on {
        (modes.c_cc[libc::VMIN], modes.c_cc[libc::VTIME]) = (1, 0);
    }
    set_modes(file.as_raw_fd(), &modes)
}

pub(super) fn restore_terminal() {
    if let Some(modes) = ORIGINAL_MODES.take() {
        _ = set_modes(libc::STDIN_FILENO, &modes);
    }
}
