//! Serves the debugger's requests while the program is stopped.

use std::io::{self, Write};
use std::os::fd::FromRawFd;
use std::os::unix::net::UnixStream;
use std::sync::atomic::Ordering::Relaxed;

use hsc_debug_abi::message::{NOTHING, Outcome, PAGE_BYTES, Reason, Request, State};
use hsc_debug_abi::{SOCKET_VARIABLE, runtime_object};

use super::{Debugger, INTERRUPTED, current, records};
use crate::frames::FrameTable;
use crate::object::{TARGET, partial};
use crate::word::{Slot, Word};
use crate::{ByteArray, machine, process};

const _: () = assert!(
    runtime_object::TARGET == TARGET
        && runtime_object::PARTIAL_COUNTS == partial::COUNTS
        && runtime_object::PARTIAL_FUNCTION == partial::FUNCTION
);

/// What `GHC.Debugger.serve` is to do.
#[repr(u64)]
enum Task {
    Resume,
    Force,
    Describe,
}

/// Takes over the socket that the debugger has left open, and hides it from the program and its children.
pub(super) fn connect() -> UnixStream {
    let Some(descriptor) = std::env::var(SOCKET_VARIABLE).ok().and_then(|text| text.parse().ok()) else {
        process::die(format_args!("this program runs only under `hsc debug`"), 1)
    };
    // SAFETY: the process has one thread, and nothing else owns the descriptor.
    unsafe {
        std::env::remove_var(SOCKET_VARIABLE);
        libc::fcntl(descriptor, libc::F_SETFD, libc::FD_CLOEXEC);
        UnixStream::from_raw_fd(descriptor)
    }
}

impl Debugger {
    /// Reports `state`, and serves requests until one needs Haskell code or lets the program go on.
    fn converse(&mut self, frames: &FrameTable, state: &State) -> (Task, Word) {
        self.try_to_converse(frames, state)
            .unwrap_or_else(|_| process::die(format_args!("the debugger has gone"), 1))
    }

    fn try_to_converse(&mut self, frames: &FrameTable, state: &State) -> io::Result<(Task, Word)> {
        let mut socket = self.socket.as_ref().ok_or(io::ErrorKind::NotConnected)?;
        state.send(socket)?;
        loop {
            let request = Request::receive(socket)?;
            // Ctrl-C at the prompt is not meant for the program.
            INTERRUPTED.store(false, Relaxed);
            match request {
                Request::Read(page) => socket.write_all(Slot::at(page as usize).bytes(PAGE_BYTES))?,
                Request::Origin(suspension) => {
                    let record = records::oldest_in(frames, Word(suspension).object());
                    socket.write_all(&record.map_or(NOTHING, |record| record.0).to_le_bytes())?;
                }
                Request::Force(thunk) => return Ok((Task::Force, Word(thunk))),
                Request::Describe(exception) => return Ok((Task::Describe, Word(exception))),
                Request::Resume(resume) => {
                    self.stepping.resume(&resume);
                    self.handled.stops = resume.stops_at_handled;
                    return Ok((Task::Resume, Word::UNIT));
                }
            }
        }
    }

    pub(super) fn stop_while_idle(&mut self, frames: &FrameTable) {
        if self.stop.is_some() {
            return;
        }
        let state = State {
            reason: Reason::Idle,
            outcome: Outcome::Blocked,
            top: current().0,
            speculating_from: 0,
            value: NOTHING,
            needed_by: NOTHING,
            text: String::new(),
        };
        while !matches!(self.converse(frames, &state), (Task::Resume, _)) {}
        self.stepping.finishing = None;
    }
}

/// `text` has four bytes for each character.
#[unsafe(no_mangle)]
extern "C" fn hsc_debug_wait(has_raised: u64, text: ByteArray) -> Task {
    let (codes, _) = Slot::at(text.as_mut_ptr() as usize).bytes(text.len()).as_chunks();
    let character = |&code| char::from_u32(u32::from_le_bytes(code)).unwrap_or(char::REPLACEMENT_CHARACTER);
    super::with(|debugger| {
        let Some(stop) = &mut debugger.stop else { return Task::Resume };
        let state = State {
            reason: stop.reason,
            outcome: stop.outcome.take().unwrap_or(if has_raised == 0 {
                Outcome::Done
            } else {
                Outcome::Raised
            }),
            top: stop.top.0,
            speculating_from: stop.speculating_from.map_or(0, |record| record.0),
            value: stop.value.0,
            needed_by: stop.needed_by.0,
            text: codes.iter().map(character).collect(),
        };
        let (task, operand) = machine::with(|machine| debugger.converse(&machine.frames, &state));
        if let Some(stop) = &mut debugger.stop {
            stop.operand = operand;
        }
        task
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_debug_operand() -> Word {
    super::with(|debugger| debugger.stop.as_ref().map_or(Word::UNIT, |stop| stop.operand))
}
