//! The program as a child process, and the debugger's end of the conversation with it.

use std::cell::RefCell;
use std::ffi::{OsString, c_int};
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

use hsc_debug_abi::SOCKET_VARIABLE;
use hsc_debug_abi::message::{PAGE_BYTES, Request, State};
use rustc_hash::FxHashMap;

/// How to start the program.
pub struct Launch {
    pub executable: File,
    /// What the program takes to be its own path.
    pub path: PathBuf,
    pub arguments: Vec<OsString>,
}

/// The process that Ctrl-C is for, or 0 while none is running.
static RUNNING: AtomicI32 = AtomicI32::new(0);

/// A terminal interrupts the program itself, but `kill` names only the debugger.
pub fn forward_interrupts() {
    extern "C" fn forward(signal: c_int) {
        let process = RUNNING.load(Relaxed);
        if process != 0 {
            // SAFETY: a handler may call this, and the process is a child that has not been waited for.
            unsafe { libc::kill(process, signal) };
        }
    }
    // SAFETY: the handler does only what a handler may.
    unsafe { libc::signal(libc::SIGINT, forward as *const () as libc::sighandler_t) };
}

pub struct Process {
    child: Child,
    socket: UnixStream,
    /// What has been read since Haskell code last ran.
    pages: RefCell<FxHashMap<u64, Box<[u8; PAGE_BYTES]>>>,
}

impl Process {
    pub fn spawn(launch: &Launch, input: Stdio, output: Stdio) -> io::Result<Process> {
        let (socket, theirs) = UnixStream::pair()?;
        let descriptor = theirs.as_raw_fd();
        let mut command = Command::new(format!("/proc/self/fd/{}", launch.executable.as_raw_fd()));
        command.arg0(&launch.path).args(&launch.arguments).stdin(input).stdout(output);
        command.env(SOCKET_VARIABLE, descriptor.to_string());
        // SAFETY: these calls may be made between `fork` and `exec`. They leave the socket open in the program, and
        // end it with the debugger.
        unsafe {
            command.pre_exec(move || {
                libc::fcntl(descriptor, libc::F_SETFD, 0);
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                Ok(())
            });
        }
        Ok(Process { child: command.spawn()?, socket, pages: RefCell::default() })
    }

    /// Waits until the program stops, after sending a request that lets Haskell code run.
    pub fn exchange(&self, request: Option<&Request>) -> io::Result<State> {
        io::stdout().flush().ok();
        self.pages.borrow_mut().clear();
        request.map_or(Ok(()), |request| request.send(&self.socket))?;
        // Until its first stop the program has no handler of ours.
        RUNNING.store(if request.is_some() { self.child.id() as i32 } else { 0 }, Relaxed);
        let state = State::receive(&self.socket);
        RUNNING.store(0, Relaxed);
        state
    }

    fn ask<const BYTES: usize>(&self, request: Request) -> io::Result<[u8; BYTES]> {
        let mut answer = [0; BYTES];
        request.send(&self.socket)?;
        (&self.socket).read_exact(&mut answer)?;
        Ok(answer)
    }

    /// Bytes that lie in one page, as an aligned number does.
    pub fn read<const BYTES: usize>(&self, address: u64) -> io::Result<[u8; BYTES]> {
        let offset = address as usize % PAGE_BYTES;
        let mut pages = self.pages.borrow_mut();
        let page = match pages.entry(address - offset as u64) {
            std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::hash_map::Entry::Vacant(place) => {
                let page = Box::new(self.ask(Request::Read(*place.key()))?);
                place.insert(page)
            }
        };
        page[offset..].first_chunk().copied().ok_or_else(|| io::ErrorKind::InvalidInput.into())
    }

    /// See [`Request::Origin`].
    pub fn origin(&self, suspension: u64) -> io::Result<u64> {
        self.ask(Request::Origin(suspension)).map(u64::from_le_bytes)
    }

    /// Says how a program that no longer answers has ended.
    pub fn ending(mut self) -> String {
        self.socket.shutdown(std::net::Shutdown::Both).ok();
        match self.child.wait().map(|status| (status.code(), status.signal())) {
            Ok((Some(0), _)) => "Program exited normally.".into(),
            Ok((Some(code), _)) => format!("Program exited with code {code}."),
            Ok((None, signal)) => format!("Program terminated by signal {}.", signal.unwrap_or_default()),
            Err(cause) => format!("Program lost: {cause}."),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
