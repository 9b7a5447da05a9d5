//! The decimal digits of floating-point numbers, as GHC shows them.
//!
//! Rust's own formatting may print a number that lies exactly halfway to a neighbour, since reading rounds
//! that to even. Haskell's never does: `1e23` shows as `9.999999999999999e22`.

use std::cmp::Ordering;
use std::io::Write;

/// What the digit generator needs of a natural number.
trait Natural: Ord + Clone {
    fn shifted(value: u64, bits: u32) -> Self;
    fn multiply(&mut self, factor: u64);
    fn plus(&self, other: &Self) -> Self;
    /// Leaves the remainder, and returns a quotient that is below ten.
    fn take_digit(&mut self, divisor: &Self) -> u8;
}

impl Natural for u128 {
    fn shifted(value: u64, bits: u32) -> u128 {
        u128::from(value) << bits
    }

    fn multiply(&mut self, factor: u64) {
        *self *= u128::from(factor);
    }

    fn plus(&self, other: &u128) -> u128 {
        self + other
    }

    fn take_digit(&mut self, divisor: &u128) -> u8 {
        let digit = *self / divisor;
        *self -= digit * divisor;
        digit as u8
    }
}

/// Enough limbs for the range of `f64`, the most significant first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Wide([u64; 18]);

impl Wide {
    /// Combines each limb with that of `other`, from the least significant, passing a carry along.
    fn combine(&mut self, other: &Wide, step: impl Fn(i128, i128) -> i128) {
        let mut carry = 0;
        for (limb, &operand) in self.0.iter_mut().zip(&other.0).rev() {
            let total = step((*limb).into(), operand.into()) + carry;
            (*limb, carry) = (total as u64, total >> 64);
        }
    }
}

impl Natural for Wide {
    fn shifted(value: u64, bits: u32) -> Wide {
        let (mut limbs, wide) = ([0; 18], u128::from(value) << (bits % 64));
        let low = limbs.len() - 1 - (bits / 64) as usize;
        (limbs[low - 1], limbs[low]) = ((wide >> 64) as u64, wide as u64);
        Wide(limbs)
    }

    fn multiply(&mut self, factor: u64) {
        self.combine(&Wide([0; 18]), |limb, _| limb * i128::from(factor));
    }

    fn plus(&self, other: &Wide) -> Wide {
        let mut sum = self.clone();
        sum.combine(other, |a, b| a + b);
        sum
    }

    fn take_digit(&mut self, divisor: &Wide) -> u8 {
        let mut digit = 0;
        while *self >= *divisor {
            self.combine(divisor, |a, b| a - b);
            digit += 1;
        }
        digit
    }
}

/// The positive number `significand * 2^exponent`, within the range of `f64`.
#[derive(Clone, Copy)]
struct Binary {
    significand: u64,
    exponent: i32,
    /// Whether the neighbour below is half as far away as the one above.
    is_closer_below: bool,
}

impl Binary {
    fn from_bits(magnitude: u64, fraction_bits: u32, bias: i32) -> Binary {
        let (field, fraction) = ((magnitude >> fraction_bits) as i32, magnitude & ((1 << fraction_bits) - 1));
        Binary {
            significand: fraction | u64::from(field != 0) << fraction_bits,
            exponent: field.max(1) - bias - fraction_bits as i32,
            is_closer_below: fraction == 0 && field > 1,
        }
    }

    /// The fewest digits that identify the number, which is `0.digits * 10^power`.
    fn digits(self) -> (Vec<u8>, i32) {
        let top_bit = self.exponent + self.significand.ilog2() as i32;
        if self.exponent > -112 && top_bit < 110 {
            self.generate::<u128>(top_bit)
        } else {
            self.generate::<Wide>(top_bit)
        }
    }

    /// Steele and White's free-format algorithm. The number is `rest / scale`, and the midpoints between it
    /// and its neighbours are `below / scale` under it and `above / scale` over it.
    fn generate<N: Natural>(self, top_bit: i32) -> (Vec<u8>, i32) {
        let (up, down) = (self.exponent.max(0) as u32, (-self.exponent).max(0) as u32);
        let (mut rest, mut scale) = (N::shifted(self.significand, up + 2), N::shifted(1, down + 2));
        let (mut below, mut above) =
            (N::shifted(if self.is_closer_below { 1 } else { 2 }, up), N::shifted(2, up));
        let mut power = (f64::from(top_bit) * std::f64::consts::LOG10_2).floor() as i32;
        for done in (0..power.unsigned_abs()).step_by(18) {
            let factor = 10u64.pow((power.unsigned_abs() - done).min(18));
            if power > 0 {
                scale.multiply(factor);
            } else {
                [&mut rest, &mut below, &mut above].into_iter().for_each(|n| n.multiply(factor));
            }
        }
        while rest.plus(&above) > scale {
            scale.multiply(10);
            power += 1;
        }
        let mut digits = Vec::with_capacity(17);
        loop {
            [&mut rest, &mut below, &mut above].into_iter().for_each(|n| n.multiply(10));
            let digit = rest.take_digit(&scale);
            let rounds_up = match (rest < below, rest.plus(&above) > scale) {
                (false, false) => {
                    digits.push(digit);
                    continue;
                }
                (true, true) => rest.plus(&rest).cmp(&scale) != Ordering::Less,
                (_, is_near_next) => is_near_next,
            };
            digits.push(digit + u8::from(rounds_up));
            return (digits, power);
        }
    }
}

fn write_positive(out: &mut Vec<u8>, number: Binary) {
    let (digits, power) = number.digits();
    let is_fixed = (0..=7).contains(&power);
    let point = if is_fixed { power as usize } else { 1 };
    let digit = |index| b'0' + digits.get(index).copied().unwrap_or(0);
    if point == 0 {
        out.push(b'0');
    }
    out.extend((0..point).map(digit));
    out.push(b'.');
    out.extend((point..digits.len().max(point + 1)).map(digit));
    if !is_fixed {
        _ = write!(out, "e{}", power - 1);
    }
}

/// `showsPrec`. `magnitude` is used only for a finite number other than zero.
fn show(value: f64, magnitude: Binary, precedence: i64) -> Vec<u8> {
    if value.is_nan() {
        return b"NaN".into();
    }
    let has_brackets = value.is_sign_negative() && precedence > 6;
    let mut out = Vec::with_capacity(32);
    out.extend(has_brackets.then_some(b'('));
    out.extend(value.is_sign_negative().then_some(b'-'));
    match value.abs() {
        0.0 => out.extend(b"0.0"),
        f64::INFINITY => out.extend(b"Infinity"),
        _ => write_positive(&mut out, magnitude),
    }
    out.extend(has_brackets.then_some(b')'));
    out
}

pub fn show_double(value: f64, precedence: i64) -> Vec<u8> {
    show(value, Binary::from_bits(value.abs().to_bits(), 52, 1023), precedence)
}

pub fn show_float(value: f32, precedence: i64) -> Vec<u8> {
    show(value.into(), Binary::from_bits(value.abs().to_bits().into(), 23, 127), precedence)
}

/// The fewest digits that identify `significand * 2^exponent`, and the power of ten that `0.digits` takes.
pub fn shortest(significand: u64, exponent: i32, is_closer_below: bool) -> (Vec<u8>, i32) {
    Binary { significand, exponent, is_closer_below }.digits()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(value: f64) -> String {
        String::from_utf8(show_double(value, 0)).unwrap()
    }

    #[test]
    fn the_layout_changes_at_a_tenth_and_at_ten_million() {
        assert_eq!(
            [0.05, 0.1, 100.0, 9999999.0, 1e7].map(shown),
            ["5.0e-2", "0.1", "100.0", "9999999.0", "1.0e7"]
        );
    }

    #[test]
    fn a_midpoint_is_never_shown() {
        assert_eq!(shown(1e23), "9.999999999999999e22");
    }

    #[test]
    fn the_ends_of_the_range() {
        assert_eq!([5e-324, f64::MAX].map(shown), ["5.0e-324", "1.7976931348623157e308"]);
        assert_eq!(show_float(f32::MAX, 0), b"3.4028235e38");
        assert_eq!(show_float(1e-45, 0), b"1.0e-45");
    }

    #[test]
    fn negative_numbers_take_brackets_as_arguments() {
        assert_eq!(show_double(-0.0, 7), b"(-0.0)");
        assert_eq!(show_double(f64::NEG_INFINITY, 6), b"-Infinity");
        assert_eq!(show_double(-f64::NAN, 11), b"NaN");
    }

    #[test]
    fn what_is_shown_reads_back() {
        let mut bits = 1u64;
        for _ in 0..20_000 {
            bits = bits.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            let (double, float) = (f64::from_bits(bits), f32::from_bits((bits >> 32) as u32));
            if double.is_finite() && float.is_finite() {
                assert_eq!(shown(double).parse(), Ok(double));
                assert_eq!(String::from_utf8(show_float(float, 0)).unwrap().parse(), Ok(float));
            }
        }
    }
}
