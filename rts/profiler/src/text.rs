//! Small pieces of text that the reports share.

use std::ffi::{CStr, c_char};

/// A name from the program's tables.
pub(crate) fn from_c(name: *const c_char) -> &'static str {
    if name.is_null() {
        return "";
    }
    // SAFETY: the names in info tables and cost centres are static, terminated strings.
    unsafe { CStr::from_ptr(name) }.to_str().unwrap_or("<not UTF-8>")
}

pub(crate) fn join(groups: &[&[String]]) -> String {
    groups.concat().join(" ")
}

/// `1234567` as `1,234,567`.
pub fn with_commas(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", with_commas(thousands), number % 1000),
    }
}

/// The local time, like `Mon Dec 21 04:51 2026`.
pub fn date() -> String {
    let mut buffer = [0u8; 64];
    // SAFETY: `tm` may be all zero, the pointers are to locals, and `strftime` is told the buffer's size.
    let length = unsafe {
        let now = libc::time(std::ptr::null_mut());
        let mut fields: libc::tm = std::mem::zeroed();
        libc::localtime_r(&raw const now, &raw mut fields);
        libc::strftime(
            buffer.as_mut_ptr().cast(),
            buffer.len(),
            c"%a %b %e %H:%M %Y".as_ptr(),
            &raw const fields,
        )
    };
    String::from_utf8_lossy(&buffer[..length]).into_owned()
}
