//! The library's way into [`hsc_text`]: the digits of floating-point numbers, and the properties of characters.

use hsc_machine::ByteArray;
use hsc_text::{digits, unicode};

use crate::text::reply;

#[unsafe(no_mangle)]
extern "C" fn hsc_show_double(value: f64, precedence: i64) -> ByteArray {
    reply(0, &digits::show_double(value, precedence))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_show_float(value: f32, precedence: i64) -> ByteArray {
    reply(0, &digits::show_float(value, precedence))
}

/// The reply's status is the power of ten.
#[unsafe(no_mangle)]
extern "C" fn hsc_shortest_digits(significand: u64, exponent: i64, is_closer_below: u64) -> ByteArray {
    let (digits, power) = digits::shortest(significand, exponent as i32, is_closer_below != 0);
    reply(power.into(), &digits)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_general_category(code: u64) -> usize {
    unicode::general_category(code)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_to_upper(code: u64) -> u64 {
    unicode::to_upper(code)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_to_title(code: u64) -> u64 {
    unicode::to_title(code)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_to_lower(code: u64) -> u64 {
    unicode::to_lower(code)
}
