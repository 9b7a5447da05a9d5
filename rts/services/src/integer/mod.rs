//! The large cases of `GHC.Num.Integer`, whose Note [Numbers in the runtime] gives the layout.
//!
//! Operations that take linear time write straight into the heap. The others use GMP's own memory and
//! copy the result. No divisor is zero.

mod gmp;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use hsc_machine::ByteArray;

const LIMB_BYTES: usize = size_of::<u64>();

/// The last limb is not zero.
#[derive(Clone, Copy)]
struct Number<'a> {
    is_negative: bool,
    limbs: &'a [u64],
}

impl<'a> Number<'a> {
    #[inline]
    fn of(array: ByteArray) -> Number<'a> {
        let words = array.as_mut_ptr().cast::<u64>();
        // SAFETY: the library passes only arrays that this module made, in which a count of limbs
        // precedes that many. Nothing moves or changes them during the call.
        unsafe {
            let count = words.read() as i64;
            let limbs = std::slice::from_raw_parts(words.add(1), count.unsigned_abs() as usize);
            Number { is_negative: count < 0, limbs }
        }
    }

    fn negated(self) -> Number<'a> {
        Number { is_negative: !self.is_negative, ..self }
    }

    fn store(self) -> ByteArray {
        self.store_in(room_for(self.limbs.len()))
    }

    fn store_in(self, array: ByteArray) -> ByteArray {
        fill(array, self.is_negative, self.limbs.len(), |out| out.copy_from_slice(self.limbs))
    }
}

#[inline]
fn room_for(limbs: usize) -> ByteArray {
    ByteArray::new((1 + limbs.max(1)) * LIMB_BYTES)
}

#[inline]
fn words_of<'a>(array: ByteArray) -> &'a mut [u64] {
    // SAFETY: the array is aligned to a word, and is a result that nothing else refers to yet.
    unsafe { std::slice::from_raw_parts_mut(array.as_mut_ptr().cast(), array.len() / LIMB_BYTES) }
}

/// Has `compute` write that many limbs, and then puts the result in its shortest form.
#[inline]
fn fill(array: ByteArray, is_negative: bool, limbs: usize, compute: impl FnOnce(&mut [u64])) -> ByteArray {
    let words = words_of(array);
    compute(&mut words[1..=limbs]);
    let used = words[1..=limbs].iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1);
    let signed = |magnitude: u64| if is_negative { magnitude.wrapping_neg() } else { magnitude };
    if used == 0 {
        words[..2].fill(0);
    } else if used == 1 && words[1] <= i64::MAX as u64 + u64::from(is_negative) {
        (words[0], words[1]) = (0, signed(words[1]));
    } else {
        words[0] = signed(used as u64);
    }
    array.shrink((1 + used.max(1)) * LIMB_BYTES);
    array
}

#[inline]
fn build(is_negative: bool, limbs: usize, compute: impl FnOnce(&mut [u64])) -> ByteArray {
    fill(room_for(limbs), is_negative, limbs, compute)
}

fn operand(sign: i64, magnitude: u64) -> ByteArray {
    let array = room_for(1);
    words_of(array).copy_from_slice(&[sign as u64, magnitude]);
    array
}

fn compare_magnitudes(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

fn longer_first<'a>(a: Number<'a>, b: Number<'a>) -> (Number<'a>, Number<'a>) {
    if a.limbs.len() >= b.limbs.len() { (a, b) } else { (b, a) }
}

fn add(a: Number, b: Number) -> ByteArray {
    if a.is_negative == b.is_negative {
        let (a, b) = longer_first(a, b);
        return build(a.is_negative, a.limbs.len() + 1, |out| gmp::add(out, a.limbs, b.limbs));
    }
    let (a, b) = if compare_magnitudes(a.limbs, b.limbs).is_ge() { (a, b) } else { (b, a) };
    build(a.is_negative, a.limbs.len(), |out| gmp::subtract(out, a.limbs, b.limbs))
}

fn apply(operation: gmp::Operation, a: ByteArray, b: ByteArray) -> ByteArray {
    gmp::apply(operation, Number::of(a), Number::of(b)).number().store()
}

/// The divisor, if it is one limb and the division is that of the magnitudes.
fn short_divisor(rounds_down: u64, a: Number, b: Number) -> Option<u64> {
    match *b.limbs {
        [limb] if rounds_down == 0 || a.is_negative == b.is_negative => Some(limb),
        _ => None,
    }
}

fn divide_short(a: Number, b: Number, divisor: u64) -> (ByteArray, u64) {
    let mut remainder = 0;
    let quotient = build(a.is_negative != b.is_negative, a.limbs.len(), |out| {
        remainder = gmp::divide_by_limb(out, a.limbs, divisor);
    });
    (quotient, remainder)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_from_int(value: i64) -> ByteArray {
    operand(value.signum(), value.unsigned_abs())
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_from_word(value: u64) -> ByteArray {
    operand((value != 0).into(), value)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_compare(a: ByteArray, b: ByteArray) -> i64 {
    let (a, b) = (Number::of(a), Number::of(b));
    let (smaller, larger) = if a.is_negative { (b, a) } else { (a, b) };
    b.is_negative.cmp(&a.is_negative).then_with(|| compare_magnitudes(smaller.limbs, larger.limbs)) as i64
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_add(a: ByteArray, b: ByteArray) -> ByteArray {
    add(Number::of(a), Number::of(b))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_subtract(a: ByteArray, b: ByteArray) -> ByteArray {
    add(Number::of(a), Number::of(b).negated())
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_multiply(a: ByteArray, b: ByteArray) -> ByteArray {
    let (a, b) = longer_first(Number::of(a), Number::of(b));
    if b.limbs.is_empty() {
        return b.store();
    }
    let limbs = a.limbs.len() + b.limbs.len();
    build(a.is_negative != b.is_negative, limbs, |out| gmp::multiply(out, a.limbs, b.limbs))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_quotient(rounds_down: u64, a: ByteArray, b: ByteArray) -> ByteArray {
    match short_divisor(rounds_down, Number::of(a), Number::of(b)) {
        Some(divisor) => divide_short(Number::of(a), Number::of(b), divisor).0,
        None => apply(if rounds_down == 0 { gmp::quotient_towards_zero } else { gmp::quotient_down }, a, b),
    }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_remainder(rounds_down: u64, a: ByteArray, b: ByteArray) -> ByteArray {
    let dividend = Number::of(a);
    match short_divisor(rounds_down, dividend, Number::of(b)) {
        Some(divisor) => {
            build(dividend.is_negative, 1, |out| out[0] = gmp::remainder_by_limb(dividend.limbs, divisor))
        }
        None => apply(if rounds_down == 0 { gmp::remainder_towards_zero } else { gmp::remainder_down }, a, b),
    }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_room_for_remainder(divisor: ByteArray) -> ByteArray {
    room_for(Number::of(divisor).limbs.len())
}

/// Returns the quotient, and leaves the remainder in `room`.
#[unsafe(no_mangle)]
extern "C" fn hsc_integer_divide(rounds_down: u64, a: ByteArray, b: ByteArray, room: ByteArray) -> ByteArray {
    let (a, b) = (Number::of(a), Number::of(b));
    if let Some(divisor) = short_divisor(rounds_down, a, b) {
        let (quotient, remainder) = divide_short(a, b, divisor);
        fill(room, a.is_negative, 1, |out| out[0] = remainder);
        return quotient;
    }
    let (quotient, remainder) = gmp::divide(rounds_down != 0, a, b);
    remainder.number().store_in(room);
    quotient.number().store()
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_gcd(a: ByteArray, b: ByteArray) -> ByteArray {
    let (long, short) = longer_first(Number::of(a), Number::of(b));
    match *short.limbs {
        [limb] => {
            build(false, 1, |out| out[0] = hsc_gcd_words(limb, gmp::remainder_by_limb(long.limbs, limb)))
        }
        _ => apply(gmp::gcd, a, b),
    }
}

/// Stein's algorithm, after one division that evens out operands of different sizes.
#[unsafe(no_mangle)]
extern "C" fn hsc_gcd_words(a: u64, b: u64) -> u64 {
    let (large, mut a) = (a.max(b), a.min(b));
    let Some(mut b) = large.checked_rem(a) else { return large };
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_and(a: ByteArray, b: ByteArray) -> ByteArray {
    apply(gmp::and, a, b)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_or(a: ByteArray, b: ByteArray) -> ByteArray {
    apply(gmp::or, a, b)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_xor(a: ByteArray, b: ByteArray) -> ByteArray {
    apply(gmp::xor, a, b)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_shift_left(a: ByteArray, bits: usize) -> ByteArray {
    let (a, whole) = (Number::of(a), bits / 64);
    build(a.is_negative, whole + a.limbs.len() + 1, |out| {
        out[..whole].fill(0);
        gmp::shift_left(&mut out[whole..], a.limbs, (bits % 64) as u32);
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_shift_right(a: ByteArray, bits: u64) -> ByteArray {
    gmp::shift_right(Number::of(a), bits).number().store()
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_test_bit(a: ByteArray, index: u64) -> u64 {
    gmp::test_bit(Number::of(a), index).into()
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_pop_count(a: ByteArray) -> i64 {
    let a = Number::of(a);
    let ones: i64 = a.limbs.iter().map(|limb| i64::from(limb.count_ones())).sum();
    if a.is_negative { -ones } else { ones }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_integer_decimal(a: ByteArray) -> ByteArray {
    ByteArray::from_bytes(&gmp::decimal(Number::of(a)))
}

/// `a * 2^power`. As in GHC 9.0, `a` is first rounded to the nearest if it fits a signed word, and
/// otherwise towards zero.
#[unsafe(no_mangle)]
extern "C" fn hsc_integer_encode_double(a: ByteArray, power: i64) -> f64 {
    unsafe extern "C" {
        safe fn ldexp(x: f64, power: i32) -> f64;
    }
    let a = Number::of(a);
    let (magnitude, dropped_bits) = match *a.limbs {
        [] => (0, 0),
        [limb] if limb <= i64::MAX as u64 => (limb, 0),
        [ref lower @ .., top] => {
            let leading = u128::from(top) << 64 | u128::from(lower.last().copied().unwrap_or(0));
            let excess = u128::BITS - leading.leading_zeros() - f64::MANTISSA_DIGITS;
            ((leading >> excess) as u64, i64::from(excess) + 64 * (lower.len() as i64 - 1))
        }
    };
    let power = power.saturating_add(dropped_bits).clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    ldexp(if a.is_negative { -(magnitude as f64) } else { magnitude as f64 }, power)
}
