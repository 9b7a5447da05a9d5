//! Runs a command with a time limit, and measures what it used.

use crate::{Result, about};
use std::fs::File;
use std::io::{self, Read, Seek};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

/// Stops a program that prints for ever before it fills the disk.
const LARGEST_FILE: u64 = 1 << 30;

const POLL_INTERVAL: Duration = Duration::from_millis(2);

/// What a process and its children used.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    pub peak_bytes: u64,
}

#[derive(Debug)]
pub struct Finished {
    pub status: ExitStatus,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
    pub usage: Usage,
}

impl Finished {
    /// The usage of a compiler that succeeded, or its complaint.
    pub fn built(self) -> Result<Usage> {
        if self.status.success() {
            return Ok(self.usage);
        }
        Err(format!("the build failed ({})\n{}", self.status, excerpt(&self.stderr)))
    }
}

/// The beginning of a program's output, short enough for a report.
pub(crate) fn excerpt(output: &[u8]) -> String {
    let text = String::from_utf8_lossy(output);
    let lines = text.lines().take(15).map(|line| line.chars().take(200).collect::<String>());
    lines.collect::<Vec<_>>().join("\n")
}

/// Runs `command` to its end. The output goes through files, so the child never waits for us.
pub fn run(command: &mut Command, limit: Duration) -> Result<Finished> {
    match capture(command, limit) {
        Ok(Some(finished)) => Ok(finished),
        Ok(None) => Err(format!("still running after {} s", limit.as_secs_f64())),
        Err(error) => Err(about(command.get_program().as_ref())(error)),
    }
}

fn capture(command: &mut Command, limit: Duration) -> io::Result<Option<Finished>> {
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    command.env("LC_ALL", "C.UTF-8").env_remove("GHCRTS");
    // The hook also makes `spawn` fork: a child that shared our memory until `exec` would have our
    // peak counted as its own.
    // SAFETY: the hook only makes system calls, which is safe between `fork` and `exec`.
    unsafe { command.pre_exec(confine) };
    let Some((status, usage)) = wait(command.spawn()?, limit)? else { return Ok(None) };
    Ok(Some(Finished { status, stdout: contents(stdout)?, stderr: contents(stderr)?, usage }))
}

/// Limits the child's files, and has it die with the thread that waits for it, so that killing the
/// runner leaves nothing running.
fn confine() -> io::Result<()> {
    let limit = libc::rlimit { rlim_cur: LARGEST_FILE, rlim_max: LARGEST_FILE };
    // SAFETY: `limit` is valid. A refusal means that a lower limit is in force already.
    unsafe { libc::setrlimit(libc::RLIMIT_FSIZE, &limit) };
    // SAFETY: the call takes no pointer.
    unsafe { libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong) };
    Ok(())
}

/// `None` if the child outlived the limit and was killed.
fn wait(mut child: Child, limit: Duration) -> io::Result<Option<(ExitStatus, Usage)>> {
    let start = Instant::now();
    let mut status = 0;
    // SAFETY: `rusage` holds only integers.
    let mut used: libc::rusage = unsafe { std::mem::zeroed() };
    loop {
        // SAFETY: both pointers are to live locals, and nobody else reaps this child.
        match unsafe { libc::wait4(child.id() as libc::pid_t, &mut status, libc::WNOHANG, &mut used) } {
            -1 => return Err(io::Error::last_os_error()),
            0 if start.elapsed() > limit => return child.kill().and_then(|()| child.wait()).map(|_| None),
            0 => std::thread::sleep(POLL_INTERVAL),
            _ => break,
        }
    }
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let usage = Usage {
        wall_seconds: start.elapsed().as_secs_f64(),
        cpu_seconds: seconds(used.ru_utime) + seconds(used.ru_stime),
        peak_bytes: used.ru_maxrss as u64 * 1024,
    };
    Ok(Some((ExitStatus::from_raw(status), usage)))
}

fn contents(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn captures_both_streams_and_the_status() {
        let script = ["-c", "echo out; echo err >&2; exit 3"];
        let finished = run(Command::new("sh").args(script), Duration::from_secs(60)).unwrap();
        assert_eq!((finished.stdout, finished.stderr), (b"out\n".to_vec(), b"err\n".to_vec()));
        assert_eq!(finished.status.code(), Some(3));
    }

    #[test]
    fn kills_at_the_limit() {
        let error = run(Command::new("sleep").arg("600"), Duration::from_millis(50)).unwrap_err();
        assert_eq!(error, "still running after 0.05 s");
    }
}
