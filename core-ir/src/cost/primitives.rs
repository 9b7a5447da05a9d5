//! What the primitives compute.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::state::Step;
use super::{Memory, Stop, Value};
use crate::DataTypes;
use crate::primitive::*;

const OUTSIDE: Stop = Stop::Stuck("an index is outside its array");
const MISUSE: Stop = Stop::Stuck("a primitive gets an operand of the wrong kind");

pub fn apply<'p>(
    types: &DataTypes,
    memory: &Memory,
    primitive: Primitive,
    operands: Vec<Value<'p>>,
) -> Result<Step<'p>, Stop> {
    let word = |index: usize| operands[index].word();
    let first = || operands[0].clone();
    Ok(Step::Return(match primitive {
        Primitive::Binary(op) => {
            vec![Value::Word(op.apply(word(0)?, word(1)?).ok_or(Stop::Stuck("a division by zero"))?)]
        }
        Primitive::Checked(op) => {
            let (result, overflowed) = op.apply(word(0)?, word(1)?);
            vec![Value::Word(result), Value::Word(overflowed.into())]
        }
        Primitive::Unary(op) => vec![Value::Word(op.apply(word(0)?))],
        Primitive::Compare(op, domain) => vec![Value::Word(op.holds(order(domain, &operands)?).into())],
        Primitive::Real(op, precision) => {
            let result = real_function(op, real(&operands[0])?, operands.last().map_or(Ok(0.0), real)?);
            vec![if precision == Precision::Float {
                Value::Float(result as f32)
            } else {
                Value::Double(result)
            }]
        }
        Primitive::Convert(op) => vec![convert(op, &operands[0])?],
        Primitive::ByteArray(access, element) | Primitive::Address(access, element) => {
            transfer(memory, access, element, &operands)?
        }
        Primitive::CheckedByte(access) => transfer(memory, access, Element::Word8, &operands)?,
        Primitive::Heap(op) => heap(types, op, &operands)?,
        Primitive::Control(Control::Raise | Control::RaiseIo) => return Ok(Step::Raise(first())),
        Primitive::Control(Control::Catch) => return Ok(Step::Catch(first(), operands[1].clone())),
        Primitive::Control(Control::Seq) => vec![Value::Token, first()],
        Primitive::Control(Control::NewToken | Control::LeaveSpeculation) => vec![Value::Token],
    }))
}

fn real(value: &Value) -> Result<f64, Stop> {
    match *value {
        Value::Double(real) => Ok(real),
        Value::Float(real) => Ok(real.into()),
        _ => Err(MISUSE),
    }
}

fn order(domain: Domain, operands: &[Value]) -> Result<Option<Ordering>, Stop> {
    let (left, right) = (&operands[0], &operands[1]);
    Ok(match domain {
        Domain::Int => Some(left.word()?.cmp(&right.word()?)),
        Domain::Word => Some((left.word()? as u64).cmp(&(right.word()? as u64))),
        Domain::Double | Domain::Float => real(left)?.partial_cmp(&real(right)?),
    })
}

fn real_function(op: Real, x: f64, y: f64) -> f64 {
    match op {
        Real::Add => x + y,
        Real::Subtract => x - y,
        Real::Multiply => x * y,
        Real::Divide => x / y,
        Real::Power => x.powf(y),
        Real::Negate => -x,
        Real::Abs => x.abs(),
        Real::Sqrt => x.sqrt(),
        Real::Exp => x.exp(),
        Real::Expm1 => x.exp_m1(),
        Real::Log => x.ln(),
        Real::Log1p => x.ln_1p(),
        Real::Sin => x.sin(),
        Real::Cos => x.cos(),
        Real::Tan => x.tan(),
        Real::Asin => x.asin(),
        Real::Acos => x.acos(),
        Real::Atan => x.atan(),
        Real::Sinh => x.sinh(),
        Real::Cosh => x.cosh(),
        Real::Tanh => x.tanh(),
        Real::Asinh => x.asinh(),
        Real::Acosh => x.acosh(),
        Real::Atanh => x.atanh(),
        Real::Round => x.round_ties_even(),
    }
}

fn convert<'p>(op: Conversion, value: &Value) -> Result<Value<'p>, Stop> {
    Ok(match op {
        Conversion::IntToDouble => Value::Double(value.word()? as f64),
        Conversion::WordToDouble => Value::Double(value.word()? as u64 as f64),
        Conversion::IntToFloat => Value::Float(value.word()? as f32),
        Conversion::WordToFloat => Value::Float(value.word()? as u64 as f32),
        Conversion::DoubleToInt | Conversion::FloatToInt => {
            let real = real(value)?;
            Value::Word(if real.abs() < -(i64::MIN as f64) { real as i64 } else { i64::MIN })
        }
        Conversion::DoubleToFloat => Value::Float(real(value)? as f32),
        Conversion::FloatToDouble => Value::Double(real(value)?),
        Conversion::DoubleToBits | Conversion::FloatToBits => Value::Word(bits(value)?),
        Conversion::BitsToDouble => from_bits(Element::Double, value.word()?),
        Conversion::BitsToFloat => from_bits(Element::Float, value.word()?),
    })
}

fn bits(value: &Value) -> Result<i64, Stop> {
    match value {
        Value::Double(real) => Ok(real.to_bits() as i64),
        Value::Float(real) => Ok(real.to_bits().into()),
        _ => value.word(),
    }
}

fn from_bits<'p>(element: Element, bits: i64) -> Value<'p> {
    match element {
        Element::Double => Value::Double(f64::from_bits(bits as u64)),
        Element::Float => Value::Float(f32::from_bits(bits as u32)),
        Element::Int8 => Value::Word((bits as i8).into()),
        Element::Int16 => Value::Word((bits as i16).into()),
        Element::Int32 => Value::Word((bits as i32).into()),
        _ => Value::Word(bits),
    }
}

fn transfer<'p>(
    memory: &Memory,
    access: Access,
    element: Element,
    operands: &[Value],
) -> Result<Vec<Value<'p>>, Stop> {
    let size = element.bytes() as usize;
    let offset = operands[1].word()?.checked_mul(size as i64).ok_or(OUTSIDE)?;
    let act = |stored: &mut [u8]| {
        if access == Access::Write {
            stored.copy_from_slice(&bits(&operands[2])?.to_le_bytes()[..size]);
            return Ok(vec![Value::Token]);
        }
        let value =
            from_bits(element, stored.iter().rev().fold(0, |word, &byte| word << 8 | i64::from(byte)));
        Ok(if access == Access::Index { vec![value] } else { vec![Value::Token, value] })
    };
    match &operands[0] {
        Value::Bytes(bytes) => {
            let start = usize::try_from(offset).or(Err(OUTSIDE))?;
            act(bytes.borrow_mut().get_mut(start..start + size).ok_or(OUTSIDE)?)
        }
        address => memory.with(address.word()?.wrapping_add(offset), size, act)?,
    }
}

fn heap<'p>(types: &DataTypes, op: Heap, operands: &[Value<'p>]) -> Result<Vec<Value<'p>>, Stop> {
    let index = || match op {
        Heap::ReadMutVar | Heap::WriteMutVar => Ok(0),
        _ => usize::try_from(operands[1].word()?).map_err(|_| OUTSIDE),
    };
    Ok(match (op, &operands[0]) {
        (Heap::NewMutVar, value) => {
            vec![Value::Token, Value::Array(Rc::new(RefCell::new(vec![value.clone()])))]
        }
        (Heap::ReadMutVar | Heap::IndexArray | Heap::ReadArray, Value::Array(values)) => {
            vec![Value::Token, values.borrow().get(index()?).ok_or(OUTSIDE)?.clone()]
        }
        (Heap::WriteMutVar | Heap::WriteArray, Value::Array(values)) => {
            *values.borrow_mut().get_mut(index()?).ok_or(OUTSIDE)? = operands[operands.len() - 2].clone();
            vec![Value::Token]
        }
        (Heap::ArrayLength, Value::Array(values)) => vec![Value::Word(values.borrow().len() as i64)],
        (Heap::ByteArrayLength, Value::Bytes(bytes)) => vec![Value::Word(bytes.borrow().len() as i64)],
        (Heap::Retype, object) => vec![Value::Token, object.clone()],
        (Heap::SamePointer, object) => vec![Value::Word(i64::from(match (object, &operands[1]) {
            (Value::Array(left), Value::Array(right)) => Rc::ptr_eq(left, right),
            (Value::Bytes(left), Value::Bytes(right)) => Rc::ptr_eq(left, right),
            _ => false,
        }))],
        (Heap::DataToTag, Value::Constructor(name, ..)) => vec![Value::Word(types.type_of(*name).1 as i64)],
        (Heap::Touch, _) => vec![Value::Token],
        _ => return Err(MISUSE),
    })
}
