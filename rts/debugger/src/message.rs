//! The conversation between the debugger and a program, which both come from one build of hsc.
//!
//! The program sends a [`State`] when it stops, and again after each request that runs Haskell code, since that
//! may move objects. Until then the addresses in its memory stay valid.

use std::io::{self, Read, Write};

/// Memory is read in aligned pieces of this size, each of which is mapped whole or not at all.
pub const PAGE_BYTES: usize = 4096;

/// Stands for no record and no value.
pub const NOTHING: u64 = 1;

/// Why a program has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Nothing has run yet.
    Start,
    Mark,
    /// The call that was to be finished has returned the value.
    Return,
    Interrupt,
    /// As `Interrupt`, while every thread waits. No Haskell code can run.
    Idle,
    /// The value is an exception, for which there is a handler.
    Handled,
    Uncaught,
}

/// What became of the last request to run Haskell code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Done,
    Raised,
    /// It needs a thunk that is being evaluated.
    Blocked,
    Interrupted,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    pub reason: Reason,
    pub outcome: Outcome,
    /// The innermost record.
    pub top: u64,
    /// If speculations are running: the record that was current when the outermost began. Otherwise 0.
    pub speculating_from: u64,
    pub value: u64,
    /// For an exception that was raised earlier: the record that was current when its value was needed.
    pub needed_by: u64,
    /// What [`Request::Describe`] asked for, or the message of the exception that was raised.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// Is answered by the bytes of the page at this address.
    Read(u64),
    /// Is answered by one word: the record that the oldest frames of this suspension hold, or [`NOTHING`].
    Origin(u64),
    /// Evaluates a thunk.
    Force(u64),
    /// Shows an exception.
    Describe(u64),
    Resume(Resume),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Resume {
    /// For each mark.
    pub flags: Vec<u8>,
    /// This record and all that it links to are watched. Or 0.
    pub watched: u64,
    /// The program stops when the call or thunk with this record returns. Or 0.
    pub finishing: u64,
    pub stops_at_handled: bool,
}

const REASONS: [Reason; 7] = [
    Reason::Start,
    Reason::Mark,
    Reason::Return,
    Reason::Interrupt,
    Reason::Idle,
    Reason::Handled,
    Reason::Uncaught,
];
const OUTCOMES: [Outcome; 4] = [Outcome::Done, Outcome::Raised, Outcome::Blocked, Outcome::Interrupted];

/// Every message is so many words, a length, and that many bytes.
const WORDS: usize = 6;

fn send(mut socket: impl Write, words: &[u64], bytes: &[u8]) -> io::Result<()> {
    let header = words.iter().copied().chain(std::iter::repeat(0)).take(WORDS).chain([bytes.len() as u64]);
    socket.write_all(&header.flat_map(u64::to_le_bytes).chain(bytes.iter().copied()).collect::<Vec<u8>>())
}

fn receive(mut socket: impl Read) -> io::Result<([u64; WORDS], Vec<u8>)> {
    let mut header = [[0; 8]; WORDS + 1];
    socket.read_exact(header.as_flattened_mut())?;
    let [words @ .., length] = header.map(u64::from_le_bytes);
    let mut bytes = Vec::new();
    socket.take(length).read_to_end(&mut bytes)?;
    Ok((words, bytes))
}

fn choose<T: Copy>(choices: &[T], number: u64) -> io::Result<T> {
    choices.get(number as usize).copied().ok_or_else(|| io::ErrorKind::InvalidData.into())
}

impl State {
    pub fn send(&self, socket: impl Write) -> io::Result<()> {
        let State { reason, outcome, top, speculating_from, value, needed_by, .. } = *self;
        send(
            socket,
            &[reason as u64, outcome as u64, top, speculating_from, value, needed_by],
            self.text.as_bytes(),
        )
    }

    pub fn receive(socket: impl Read) -> io::Result<State> {
        let ([reason, outcome, top, speculating_from, value, needed_by], bytes) = receive(socket)?;
        let (reason, outcome) = (choose(&REASONS, reason)?, choose(&OUTCOMES, outcome)?);
        let text = String::from_utf8_lossy(&bytes).into_owned();
        Ok(State { reason, outcome, top, speculating_from, value, needed_by, text })
    }
}

impl Request {
    pub fn send(&self, socket: impl Write) -> io::Result<()> {
        match self {
            Request::Read(address) => send(socket, &[0, *address], &[]),
            Request::Origin(suspension) => send(socket, &[4, *suspension], &[]),
            Request::Force(thunk) => send(socket, &[1, *thunk], &[]),
            Request::Describe(exception) => send(socket, &[2, *exception], &[]),
            Request::Resume(Resume { flags, watched, finishing, stops_at_handled }) => {
                send(socket, &[3, *watched, *finishing, u64::from(*stops_at_handled)], flags)
            }
        }
    }

    pub fn receive(socket: impl Read) -> io::Result<Request> {
        Ok(match receive(socket)? {
            ([0, address, ..], _) => Request::Read(address),
            ([1, thunk, ..], _) => Request::Force(thunk),
            ([2, exception, ..], _) => Request::Describe(exception),
            ([3, watched, finishing, stops, ..], flags) => {
                Request::Resume(Resume { flags, watched, finishing, stops_at_handled: stops != 0 })
            }
            ([4, suspension, ..], _) => Request::Origin(suspension),
            _ => return Err(io::ErrorKind::InvalidData.into()),
        })
    }
}
