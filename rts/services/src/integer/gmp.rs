//! Safe wrappers for the parts of GMP that [`super`] uses.

use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

use super::Number;

/// GMP's `mpz_t`.
#[repr(C)]
pub(super) struct Mpz {
    allocated: c_int,
    size: c_int,
    limbs: *const u64,
}

pub(super) type Operation = unsafe extern "C" fn(*mut Mpz, *const Mpz, *const Mpz);
type Division = unsafe extern "C" fn(*mut Mpz, *mut Mpz, *const Mpz, *const Mpz);

#[link(name = "gmp")]
unsafe extern "C" {
    fn __gmpn_add(out: *mut u64, a: *const u64, a_size: usize, b: *const u64, b_size: usize) -> u64;
    fn __gmpn_sub(out: *mut u64, a: *const u64, a_size: usize, b: *const u64, b_size: usize) -> u64;
    fn __gmpn_mul(out: *mut u64, a: *const u64, a_size: usize, b: *const u64, b_size: usize) -> u64;
    fn __gmpn_mul_1(out: *mut u64, a: *const u64, size: usize, b: u64) -> u64;
    fn __gmpn_sqr(out: *mut u64, a: *const u64, size: usize);
    fn __gmpn_divrem_1(out: *mut u64, fraction: usize, a: *const u64, size: usize, b: u64) -> u64;
    fn __gmpn_mod_1(a: *const u64, size: usize, b: u64) -> u64;
    fn __gmpn_lshift(out: *mut u64, a: *const u64, size: usize, bits: u32) -> u64;
    fn __gmpz_init(z: *mut Mpz);
    fn __gmpz_clear(z: *mut Mpz);
    fn __gmpz_fdiv_q_2exp(out: *mut Mpz, a: *const Mpz, bits: u64);
    fn __gmpz_tstbit(a: *const Mpz, index: u64) -> c_int;
    fn __gmpz_get_str(out: *mut c_char, base: c_int, a: *const Mpz) -> *mut c_char;
    fn __gmpz_tdiv_qr(quotient: *mut Mpz, remainder: *mut Mpz, a: *const Mpz, b: *const Mpz);
    fn __gmpz_fdiv_qr(quotient: *mut Mpz, remainder: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_tdiv_q"]
    pub(super) fn quotient_towards_zero(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_fdiv_q"]
    pub(super) fn quotient_down(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_tdiv_r"]
    pub(super) fn remainder_towards_zero(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_fdiv_r"]
    pub(super) fn remainder_down(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_gcd"]
    pub(super) fn gcd(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_and"]
    pub(super) fn and(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_ior"]
    pub(super) fn or(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    #[link_name = "__gmpz_xor"]
    pub(super) fn xor(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
}

/// `out` has one limb more than `a`, which is no shorter than `b`.
pub(super) fn add(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(out.len() > a.len() && a.len() >= b.len());
    // SAFETY: the lengths have just been checked.
    out[a.len()] = unsafe { __gmpn_add(out.as_mut_ptr(), a.as_ptr(), a.len(), b.as_ptr(), b.len()) };
}

pub(super) fn subtract(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(out.len() >= a.len() && a.len() >= b.len());
    // SAFETY: the lengths have just been checked.
    unsafe { __gmpn_sub(out.as_mut_ptr(), a.as_ptr(), a.len(), b.as_ptr(), b.len()) };
}

pub(super) fn multiply(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(out.len() >= a.len() + b.len() && a.len() >= b.len() && !b.is_empty());
    // SAFETY: the lengths have just been checked.
    unsafe {
        match *b {
            [limb] => out[a.len()] = __gmpn_mul_1(out.as_mut_ptr(), a.as_ptr(), a.len(), limb),
            _ if std::ptr::eq(a, b) => __gmpn_sqr(out.as_mut_ptr(), a.as_ptr(), a.len()),
            _ => _ = __gmpn_mul(out.as_mut_ptr(), a.as_ptr(), a.len(), b.as_ptr(), b.len()),
        }
    }
}

/// Returns the remainder.
pub(super) fn divide_by_limb(out: &mut [u64], a: &[u64], divisor: u64) -> u64 {
    assert!(out.len() >= a.len());
    // SAFETY: the length has just been checked, and GMP allows an empty dividend.
    unsafe { __gmpn_divrem_1(out.as_mut_ptr(), 0, a.as_ptr(), a.len(), divisor) }
}

pub(super) fn remainder_by_limb(a: &[u64], divisor: u64) -> u64 {
    if a.len() <= 2 {
        let wide = a.iter().rev().fold(0, |high, &limb| high << 64 | u128::from(limb));
        return (wide % u128::from(divisor)) as u64;
    }
    // SAFETY: it reads the limbs of one slice.
    unsafe { __gmpn_mod_1(a.as_ptr(), a.len(), divisor) }
}

/// By fewer bits than a limb has. `out` has one limb more than `a`.
pub(super) fn shift_left(out: &mut [u64], a: &[u64], bits: u32) {
    assert!(out.len() > a.len() && bits < u64::BITS);
    out[a.len()] = if bits == 0 || a.is_empty() {
        out[..a.len()].copy_from_slice(a);
        0
    } else {
        // SAFETY: the lengths and the count have just been checked.
        unsafe { __gmpn_lshift(out.as_mut_ptr(), a.as_ptr(), a.len(), bits) }
    };
}

/// A view that GMP may read but not change.
fn view(number: Number) -> Mpz {
    let size = c_int::try_from(number.limbs.len()).unwrap_or(c_int::MAX);
    Mpz { allocated: 0, size: if number.is_negative { -size } else { size }, limbs: number.limbs.as_ptr() }
}

/// A number in GMP's own memory.
pub(super) struct Owned(Mpz);

impl Owned {
    fn new() -> Owned {
        let mut z = MaybeUninit::uninit();
        // SAFETY: `mpz_init` writes every field.
        Owned(unsafe {
            __gmpz_init(z.as_mut_ptr());
            z.assume_init()
        })
    }

    pub(super) fn number(&self) -> Number<'_> {
        // SAFETY: an `mpz_t` points to at least as many limbs as its size says.
        let limbs = unsafe { std::slice::from_raw_parts(self.0.limbs, self.0.size.unsigned_abs() as usize) };
        Number { is_negative: self.0.size < 0, limbs }
    }
}

impl Drop for Owned {
    fn drop(&mut self) {
        // SAFETY: it was initialised by `new`.
        unsafe { __gmpz_clear(&mut self.0) }
    }
}

pub(super) fn apply(operation: Operation, a: Number, b: Number) -> Owned {
    let mut out = Owned::new();
    // SAFETY: every operation of this module reads the two views and writes its first operand.
    unsafe { operation(&mut out.0, &view(a), &view(b)) };
    out
}

pub(super) fn divide(rounds_down: bool, a: Number, b: Number) -> (Owned, Owned) {
    let division: Division = if rounds_down { __gmpz_fdiv_qr } else { __gmpz_tdiv_qr };
    let (mut quotient, mut remainder) = (Owned::new(), Owned::new());
    // SAFETY: it reads the two views and writes the two initialised numbers.
    unsafe { division(&mut quotient.0, &mut remainder.0, &view(a), &view(b)) };
    (quotient, remainder)
}

pub(super) fn shift_right(a: Number, bits: u64) -> Owned {
    let mut out = Owned::new();
    // SAFETY: it reads the view and writes the initialised number.
    unsafe { __gmpz_fdiv_q_2exp(&mut out.0, &view(a), bits) };
    out
}

pub(super) fn test_bit(a: Number, index: u64) -> bool {
    // SAFETY: it only reads the view.
    unsafe { __gmpz_tstbit(&view(a), index) != 0 }
}

pub(super) fn decimal(a: Number) -> Vec<u8> {
    let mut digits = vec![0u8; 20 * a.limbs.len() + 3];
    // SAFETY: a limb has at most 20 digits, and there is room for a sign and the final zero.
    unsafe { __gmpz_get_str(digits.as_mut_ptr().cast(), 10, &view(a)) };
    digits.truncate(digits.iter().position(|&byte| byte == 0).unwrap_or(0));
    digits
}
