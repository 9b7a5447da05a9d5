//! Big integers under `hsc cost`, in the layout of Note [Numbers in the runtime] in `GHC.Num.Integer`. They share
//! no code with the runtime's, so the reference semantics checks those too.

use std::cell::RefCell;

use hsc_core::cost::{Stop, Value};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::world::{MISUSE, shared, size};

const WORD_BYTES: usize = size_of::<i64>();
/// The reference semantics counts an operation as one step, so a larger product could keep it running for ever.
const MOST_BITS: u64 = 1 << 22;

/// `None` if `symbol` is no operation on integers.
pub(super) fn call<'p>(symbol: &str, operands: &[Value]) -> Option<Result<Value<'p>, Stop>> {
    let name = symbol.strip_prefix("hsc_integer_").or((symbol == "hsc_gcd_words").then_some("gcd_words"))?;
    Some(operation(name, operands))
}

fn operation<'p>(name: &str, operands: &[Value]) -> Result<Value<'p>, Stop> {
    use Value::{Bytes, Double, Word};
    let array = |bytes| Bytes(shared(bytes));
    let number = match (name, operands) {
        ("from_int", &[Word(value)]) => return Ok(array(limbs(&value.into()))),
        ("from_word", &[Word(value)]) => return Ok(array(limbs(&(value as u64).into()))),
        ("gcd_words", &[Word(a), Word(b)]) => return Ok(Word((a as u64).gcd(&(b as u64)) as i64)),
        ("compare", [Bytes(a), Bytes(b)]) => return Ok(Word(read(a)?.cmp(&read(b)?) as i64)),
        ("test_bit", [Bytes(a), Word(index)]) => return Ok(Word(read(a)?.bit(*index as u64).into())),
        ("pop_count", [Bytes(a)]) => {
            let a = read(a)?;
            return Ok(Word(a.magnitude().count_ones() as i64 * if a.is_negative() { -1 } else { 1 }));
        }
        ("decimal", [Bytes(a)]) => return Ok(array(read(a)?.to_string().into())),
        ("encode_double", [Bytes(a), Word(power)]) => return Ok(Double(encode_double(&read(a)?, *power))),
        ("room_for_remainder", [_]) => return Ok(array(Vec::new())),

        ("add", [Bytes(a), Bytes(b)]) => read(a)? + read(b)?,
        ("subtract", [Bytes(a), Bytes(b)]) => read(a)? - read(b)?,
        ("multiply", [Bytes(a), Bytes(b)]) => read(a)? * read(b)?,
        ("gcd", [Bytes(a), Bytes(b)]) => read(a)?.gcd(&read(b)?),
        ("and", [Bytes(a), Bytes(b)]) => read(a)? & read(b)?,
        ("or", [Bytes(a), Bytes(b)]) => read(a)? | read(b)?,
        ("xor", [Bytes(a), Bytes(b)]) => read(a)? ^ read(b)?,
        ("shift_left", [Bytes(a), bits]) => read(a)? << size(bits)?,
        ("shift_right", [Bytes(a), Word(bits)]) => read(a)? >> *bits as u64,
        ("quotient", [Word(rounds_down), Bytes(a), Bytes(b)]) => divide(*rounds_down, a, b)?.0,
        ("remainder", [Word(rounds_down), Bytes(a), Bytes(b)]) => divide(*rounds_down, a, b)?.1,
        ("divide", [Word(rounds_down), Bytes(a), Bytes(b), Bytes(room)]) => {
            let (quotient, remainder) = divide(*rounds_down, a, b)?;
            room.replace(result(&remainder));
            quotient
        }
        _ => return Err(MISUSE),
    };
    if number.bits() > MOST_BITS { Err(Stop::OutOfSteps) } else { Ok(array(result(&number))) }
}

fn read(array: &RefCell<Vec<u8>>) -> Result<BigInt, Stop> {
    let bytes = array.borrow();
    let (count, rest) = bytes.split_first_chunk().ok_or(MISUSE)?;
    let count = i64::from_le_bytes(*count);
    let magnitude = rest.get(..(count.unsigned_abs() as usize).saturating_mul(WORD_BYTES)).ok_or(MISUSE)?;
    Ok(BigInt::from_bytes_le(if count < 0 { Sign::Minus } else { Sign::Plus }, magnitude))
}

fn limbs(number: &BigInt) -> Vec<u8> {
    let count = number.iter_u64_digits().len() as i64 * if number.is_negative() { -1 } else { 1 };
    count.to_le_bytes().into_iter().chain(number.iter_u64_digits().flat_map(u64::to_le_bytes)).collect()
}

fn result(number: &BigInt) -> Vec<u8> {
    number.to_i64().map_or_else(|| limbs(number), |small| [0, small].map(i64::to_le_bytes).concat())
}

fn divide(rounds_down: i64, a: &RefCell<Vec<u8>>, b: &RefCell<Vec<u8>>) -> Result<(BigInt, BigInt), Stop> {
    let (a, b) = (read(a)?, Some(read(b)?).filter(|b| !b.is_zero()).ok_or(MISUSE)?);
    Ok(if rounds_down == 0 { a.div_rem(&b) } else { a.div_mod_floor(&b) })
}

/// `a * 2^power`, where `a` is first rounded to the nearest if it fits a signed word, and otherwise towards zero.
fn encode_double(a: &BigInt, power: i64) -> f64 {
    unsafe extern "C" {
        safe fn ldexp(x: f64, power: i32) -> f64;
    }
    let dropped =
        if a.bits() < u64::from(i64::BITS) { 0 } else { a.bits() - u64::from(f64::MANTISSA_DIGITS) };
    let magnitude = (a.magnitude() >> dropped).iter_u64_digits().next().unwrap_or(0) as f64;
    let power = power.saturating_add(dropped as i64).clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    ldexp(if a.is_negative() { -magnitude } else { magnitude }, power)
}
