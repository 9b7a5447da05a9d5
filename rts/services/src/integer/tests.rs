//! Compares every operation with `num-bigint` on numbers around the boundaries of limbs.

use num_bigint::{BigInt, Sign};

use super::*;

fn samples() -> Vec<BigInt> {
    let mut all = vec![BigInt::ZERO, BigInt::from(3).pow(200), BigInt::from(6).pow(70)];
    for bits in [1, 5, 63, 64, 127, 128, 192] {
        all.extend((-1..=1).map(|step| (BigInt::from(1) << bits) + step));
    }
    all.iter().flat_map(|n| [n.clone(), -n]).collect()
}

fn pack(n: &BigInt) -> ByteArray {
    if let Ok(small) = i64::try_from(n) {
        return hsc_integer_from_int(small);
    }
    Number { is_negative: n.sign() == Sign::Minus, limbs: &n.magnitude().to_u64_digits() }.store()
}

fn unpack(array: ByteArray) -> BigInt {
    if let [0, small] = *words_of(array) {
        return (small as i64).into();
    }
    let number = Number::of(array);
    assert_ne!(number.limbs.last(), Some(&0));
    let magnitude = number.limbs.iter().rev().fold(BigInt::ZERO, |high, &limb| (high << 64) + limb);
    let value = if number.is_negative { -magnitude } else { magnitude };
    assert!(i64::try_from(&value).is_err(), "{value} is not in its shortest form");
    value
}

fn for_all_pairs(check: impl Fn(&BigInt, &BigInt, ByteArray, ByteArray)) {
    let samples: Vec<_> = samples().into_iter().map(|n| (pack(&n), n)).collect();
    for (x, a) in &samples {
        samples.iter().for_each(|(y, b)| check(a, b, *x, *y));
    }
}

#[test]
fn ring_operations_and_comparison() {
    for_all_pairs(|a, b, x, y| {
        assert_eq!(unpack(hsc_integer_add(x, y)), a + b);
        assert_eq!(unpack(hsc_integer_subtract(x, y)), a - b);
        assert_eq!(unpack(hsc_integer_multiply(x, y)), a * b);
        assert_eq!(hsc_integer_compare(x, y), a.cmp(b) as i64);
    });
}

#[test]
fn divisions_round_as_asked() {
    for_all_pairs(|a, b, x, y| {
        if *b == BigInt::ZERO {
            return;
        }
        for (rounds_down, remainder) in [(0, a % b), (1, (a % b + b) % b)] {
            let (quotient, room) = ((a - &remainder) / b, hsc_integer_room_for_remainder(y));
            assert_eq!(unpack(hsc_integer_quotient(rounds_down, x, y)), quotient);
            assert_eq!(unpack(hsc_integer_remainder(rounds_down, x, y)), remainder);
            assert_eq!(unpack(hsc_integer_divide(rounds_down, x, y, room)), quotient);
            assert_eq!(unpack(room), remainder);
        }
    });
}

#[test]
fn gcd_agrees_with_euclid() {
    for_all_pairs(|a, b, x, y| {
        let (mut a, mut b) = (a.magnitude().clone(), b.magnitude().clone());
        while b.bits() > 0 {
            (a, b) = (b.clone(), a % b);
        }
        assert_eq!(unpack(hsc_integer_gcd(x, y)), a.into());
    });
}

#[test]
fn bits_are_those_of_twos_complement() {
    for_all_pairs(|a, b, x, y| {
        assert_eq!(unpack(hsc_integer_and(x, y)), a & b);
        assert_eq!(unpack(hsc_integer_or(x, y)), a | b);
        assert_eq!(unpack(hsc_integer_xor(x, y)), a ^ b);
    });
    for a in samples() {
        for bits in [0, 1, 63, 64, 65, 500] {
            assert_eq!(unpack(hsc_integer_shift_left(pack(&a), bits as usize)), &a << bits);
            assert_eq!(unpack(hsc_integer_shift_right(pack(&a), bits)), &a >> bits);
            assert_eq!(hsc_integer_test_bit(pack(&a), bits), a.bit(bits).into());
        }
    }
}

#[test]
fn decimal_digits() {
    for a in samples() {
        assert_eq!(gmp::decimal(Number::of(pack(&a))), a.to_string().into_bytes());
    }
}

#[test]
fn only_large_numbers_are_truncated_to_a_double() {
    let encode = |n: i128, power| hsc_integer_encode_double(pack(&n.into()), power);
    assert_eq!(encode((1 << 62) + 1023, 0), 2f64.powi(62) + 1024.0);
    assert_eq!(encode((1 << 63) + 2047, 0), 2f64.powi(63));
    assert_eq!(encode(-(1 << 64) - 4095, 1), -(2f64.powi(65)));
    assert_eq!(encode(3 << 70, -1145), 1e-323);
    assert_eq!(encode(1 << 70, i64::MAX), f64::INFINITY);
}
