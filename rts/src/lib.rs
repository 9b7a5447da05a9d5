//! The archive that is linked into every program: the machine, the services, and C's `main`.
#![cfg(not(test))]

// Only compiled code refers to the services, so nothing else would bring them in.
extern crate hsc_services;

mod allocator;

use std::ffi::{CStr, c_char, c_int};

use hsc_abi::program::Program;

unsafe extern "C" {
    static hsc_program: Program;
}

/// # Safety
/// Only the C library calls this, with `count` terminated strings.
#[unsafe(no_mangle)]
unsafe extern "C" fn main(count: c_int, words: *const *const c_char) -> c_int {
    // The usual hook can print a backtrace, whose code `driver/build.rs` leaves out.
    std::panic::set_hook(Box::new(|panic| eprintln!("internal error in hsc's runtime: {panic}")));
    allocator::serve_gmp();
    // SAFETY: by the contract above.
    let command =
        (0..count as usize).map(|index| unsafe { CStr::from_ptr(*words.add(index)) }.to_bytes().to_vec());
    // SAFETY: the code generator defines `hsc_program` for the code that is linked with this archive.
    unsafe { hsc_machine::run(&hsc_program, command.collect()) }
}
