//! Clocks, and the local time zone.

use std::ffi::CStr;
use std::mem::MaybeUninit;

use hsc_machine::ByteArray;

use crate::failure::Failure;
use crate::text::{from_system, reply};

fn nanoseconds(clock: libc::clockid_t) -> i64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: it writes one valid structure.
    if unsafe { libc::clock_gettime(clock, &mut time) } != 0 {
        return Failure::last_of_system().status();
    }
    time.tv_sec * 1_000_000_000 + time.tv_nsec
}

#[unsafe(no_mangle)]
extern "C" fn hsc_cpu_nanoseconds() -> i64 {
    nanoseconds(libc::CLOCK_PROCESS_CPUTIME_ID)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_monotonic_nanoseconds() -> i64 {
    nanoseconds(libc::CLOCK_MONOTONIC)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_epoch_nanoseconds() -> i64 {
    nanoseconds(libc::CLOCK_REALTIME)
}

/// The name of the local zone at that time. The status is twice its offset from UTC in seconds, plus one
/// in summer time. A time that the system cannot place is in UTC.
#[unsafe(no_mangle)]
extern "C" fn hsc_time_zone(seconds: i64) -> ByteArray {
    let mut fields = MaybeUninit::uninit();
    // SAFETY: `localtime_r` returns null, or the structure filled in and pointing to a C string.
    unsafe {
        match libc::localtime_r(&seconds, fields.as_mut_ptr()).as_ref() {
            Some(time) => {
                let name = from_system(CStr::from_ptr(time.tm_zone).to_bytes());
                reply(2 * time.tm_gmtoff + i64::from(time.tm_isdst > 0), &name)
            }
            None => reply(0, b"UTC"),
        }
    }
}
