//! Sessions that depend on when things happen: Ctrl-C, and the editing of lines at a real terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::os::fd::{AsRawFd, FromRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::ptr;

use super::LOOPING;
use crate::project::{LIMIT, Project, hsc};

const PROMPT: &str = "(hsc) ";

struct Conversation {
    debugger: Child,
    /// Our end of its standard input and output.
    line: File,
    /// What it has said that no call of `hear` has passed yet.
    unheard: Vec<u8>,
}

impl Conversation {
    fn start(mut command: Command, ours: OwnedFd, theirs: OwnedFd) -> Conversation {
        let debugger = command.stdin(theirs.try_clone().unwrap()).stdout(theirs).spawn().unwrap();
        Conversation { debugger, line: ours.into(), unheard: Vec::new() }
    }

    fn over_a_socket(command: Command) -> Conversation {
        let (ours, theirs) = UnixStream::pair().unwrap();
        Conversation::start(command, ours.into(), theirs.into())
    }

    /// The terminal is the debugger's controlling one, so that it turns Ctrl-C into a signal.
    fn at_a_terminal(mut command: Command) -> Conversation {
        let (mut ours, mut theirs) = (0, 0);
        let size = libc::winsize { ws_row: 50, ws_col: 200, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: the pointers are to locals of the right types, and the descriptors that come back are new. The
        // child makes only calls that may come between `fork` and `exec`.
        unsafe {
            assert_eq!(libc::openpty(&mut ours, &mut theirs, ptr::null_mut(), ptr::null(), &size), 0);
            command.env("TERM", "xterm").pre_exec(|| {
                libc::setsid();
                libc::ioctl(libc::STDIN_FILENO, libc::TIOCSCTTY, 0);
                Ok(())
            });
            Conversation::start(command, OwnedFd::from_raw_fd(ours), OwnedFd::from_raw_fd(theirs))
        }
    }

    fn say(&mut self, keys: &str) -> &mut Conversation {
        self.line.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Reads past the next `text`.
    #[track_caller]
    fn hear(&mut self, text: &str) -> &mut Conversation {
        loop {
            if let Some(start) = self.unheard.windows(text.len()).position(|window| window == text.as_bytes())
            {
                self.unheard.drain(..start + text.len());
                return self;
            }
            let mut request = libc::pollfd { fd: self.line.as_raw_fd(), events: libc::POLLIN, revents: 0 };
            // SAFETY: it is given one valid request.
            let is_ready = unsafe { libc::poll(&mut request, 1, LIMIT.as_millis() as i32) } > 0;
            let mut bytes = [0; 4096];
            let count = if is_ready { self.line.read(&mut bytes).unwrap_or(0) } else { 0 };
            assert!(count > 0, "{text:?} is not in:\n{}", String::from_utf8_lossy(&self.unheard));
            self.unheard.extend(&bytes[..count]);
        }
    }

    fn interrupt(&mut self) -> &mut Conversation {
        // SAFETY: the process is a child that has not been waited for.
        unsafe { libc::kill(self.debugger.id() as i32, libc::SIGINT) };
        self
    }
}

impl Drop for Conversation {
    fn drop(&mut self) {
        self.debugger.kill().and_then(|()| self.debugger.wait()).ok();
    }
}

#[test]
fn a_terminal_has_editing_history_and_ctrl_c() {
    const LEFT: &str = "\x1b[D";
    const UP: &str = "\x1b[A";
    let project = Project::new(LOOPING);
    let mut user = Conversation::at_a_terminal(project.command(hsc(), "debug Main.hs -- spin"));
    user.hear(PROMPT).say("run\r").hear("running\r\n").say("\x03").hear("Interrupted.\r\n").hear(PROMPT);
    user.say(&format!("break pin{}s\r", LEFT.repeat(3)))
        .hear("Breakpoint 1: Main.spin at Main.hs:15")
        .hear(PROMPT);
    user.say("continue\r").hear("Breakpoint 1, Main.spin (n=").hear(PROMPT);
    user.say(&format!("{UP}{UP}\r")).hear("Breakpoint 2: Main.spin at Main.hs:15").hear(PROMPT);
    user.say("run echo\r").hear("running\r\n").say("olleh\r\x04").hear("hello");
    user.hear("Program exited normally.").hear(PROMPT).say("\x04");
    assert!(user.debugger.wait().unwrap().success());
}

#[test]
fn an_interrupt_stops_a_loop_and_a_wait() {
    let project = Project::new(LOOPING);
    let mut user = Conversation::over_a_socket(project.command(hsc(), "debug Main.hs"));
    user.say("run sleep\n").hear("running\n").interrupt().hear("Interrupted.\n").hear(PROMPT);
    user.say("where\n").hear("Main.act ([\"sleep\"]) at Main.hs:31").hear(PROMPT);
    user.say("run spin\n").hear("running\n").interrupt().hear("Interrupted.\n").hear(PROMPT);
    user.say("break spin\n").hear(PROMPT).say("continue\n").hear("Breakpoint 1, Main.spin (n=").hear(PROMPT);
    user.say("quit\n");
    assert!(user.debugger.wait().unwrap().success());
}
