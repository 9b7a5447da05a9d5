//! The process: its command line and environment, its messages, and its end.

use std::cell::RefCell;
use std::ffi::CString;
use std::io::Write;
use std::os::unix::ffi::OsStrExt;

use hsc_machine::{ByteArray, process};

use crate::failure::{Failure, Outcome, status};
use crate::io::{self, encoding::Encoding};
use crate::text::{code_points, entries, from_system, reply, reply_with, to_system};

thread_local! {
    /// What `withArgs` and `withProgName` have put in place of the real command line.
    static COMMAND_LINE: RefCell<Option<Vec<u32>>> = const { RefCell::new(None) };
}

#[unsafe(no_mangle)]
extern "C" fn hsc_command_line() -> ByteArray {
    let real = || {
        entries([process::program_name()].into_iter().chain(process::arguments().iter().map(Vec::as_slice)))
    };
    COMMAND_LINE.with_borrow_mut(|line| reply(0, line.get_or_insert_with(real)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_set_command_line(text: ByteArray) {
    COMMAND_LINE.set(Some(code_points(text).into()));
}

#[unsafe(no_mangle)]
extern "C" fn hsc_executable_path() -> ByteArray {
    reply_with(
        std::env::current_exe().map(|path| from_system(path.as_os_str().as_bytes())).map_err(Failure::from),
    )
}

#[unsafe(no_mangle)]
extern "C" fn hsc_environment() -> ByteArray {
    reply(
        0,
        &entries(std::env::vars_os().map(|(name, value)| [name.as_bytes(), b"=", value.as_bytes()].concat())),
    )
}

fn c_string(text: ByteArray) -> Outcome<CString> {
    let mut bytes = to_system(text)?;
    bytes.truncate(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
    CString::new(bytes).or(Err(Failure::INVALID_ARGUMENT))
}

fn set_variable(name: CString, value: CString) -> Outcome<()> {
    // SAFETY: both are C strings, and no other thread reads the environment.
    let result = unsafe {
        if value.is_empty() {
            libc::unsetenv(name.as_ptr())
        } else {
            libc::setenv(name.as_ptr(), value.as_ptr(), 1)
        }
    };
    if result == 0 { Ok(()) } else { Err(Failure::last_of_system()) }
}

/// The empty value removes the variable.
#[unsafe(no_mangle)]
extern "C" fn hsc_set_variable(name: ByteArray, value: ByteArray) -> i64 {
    status(c_string(name).and_then(|name| set_variable(name, c_string(value)?)))
}

/// Writes to standard error at once, whatever has become of its handle.
fn write_line(parts: &[&[u8]]) {
    _ = std::io::stderr().write_all(&[&parts.concat()[..], b"\n"].concat());
}

fn message_bytes(text: ByteArray) -> Vec<u8> {
    let mut bytes = Vec::new();
    _ = Encoding::lenient().encode(code_points(text), &mut bytes);
    bytes
}

fn report(message: &[u8]) {
    io::flush_standard_output();
    write_line(&[process::program_name(), b": ", message]);
}

#[unsafe(no_mangle)]
extern "C" fn hsc_trace(text: ByteArray) {
    write_line(&[&message_bytes(text)]);
}

#[unsafe(no_mangle)]
extern "C" fn hsc_report(text: ByteArray) {
    report(&message_bytes(text));
}

#[unsafe(no_mangle)]
extern "C" fn hsc_report_stack_overflow(limit: u64) {
    report(format!("Stack space overflow: current size {limit} bytes.").as_bytes());
    report(b"Use `+RTS -Ksize -RTS' to increase it.");
}

#[unsafe(no_mangle)]
extern "C" fn hsc_report_heap_overflow(limit: u64) {
    if limit == 0 {
        return report(b"out of memory");
    }
    report(b"Heap exhausted;");
    report(format!("Current maximum heap size is {limit} bytes ({} MB).", limit >> 20).as_bytes());
    report(b"Use `+RTS -M<size>' to increase it.");
}

/// A status from -127 to -1 is death by that signal, and any other that a byte cannot hold becomes 255.
#[unsafe(no_mangle)]
extern "C" fn hsc_finish(status: i64) -> ! {
    io::finish();
    crate::foreign::finish();
    process::exit(if (-127..=255).contains(&status) { status as i32 } else { 255 })
}
