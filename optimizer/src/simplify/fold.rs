//! Constant folding, and the identities of primitives.

use hsc_core::primitive::{Binary, Checked, Comparison, Control, Conversion, Domain, Heap, Precision, Real};
use hsc_core::{Atom, Expr, Literal, Primitive};

use super::traverse::Simplifier;

fn word(atom: Atom) -> Option<i64> {
    match atom {
        Atom::Literal(Literal::Word(value)) => Some(value),
        _ => None,
    }
}

/// A floating-point literal of either precision.
fn real(atom: Atom) -> Option<f64> {
    match atom {
        Atom::Literal(Literal::Double(bits)) => Some(f64::from_bits(bits)),
        Atom::Literal(Literal::Float(bits)) => Some(f32::from_bits(bits).into()),
        _ => None,
    }
}

/// Rounding twice gives the right `Float` for the operations folded here.
fn real_literal(value: f64, precision: Precision) -> Atom {
    Atom::Literal(match precision {
        Precision::Double => Literal::Double(value.to_bits()),
        Precision::Float => Literal::Float((value as f32).to_bits()),
    })
}

impl Simplifier<'_> {
    pub(super) fn fold_primitive(&self, primitive: Primitive, operands: &[Atom]) -> Option<Expr> {
        let atom = match (primitive, operands) {
            (Primitive::Binary(op), &[a, b]) => binary(op, a, b)?,
            (Primitive::Checked(op), &[a, b]) => {
                let (result, overflowed) = checked(op, a, b)?;
                return Some(Expr::Results(vec![result, Atom::word(overflowed.into())]));
            }
            (Primitive::Unary(op), &[a]) => Atom::word(op.apply(word(a)?)),
            (Primitive::Compare(op, domain), &[a, b]) => Atom::word(compare(op, domain, a, b)?.into()),
            (Primitive::Real(op, precision), _) => real_literal(arithmetic(op, operands)?, precision),
            (Primitive::Convert(op), &[a]) => convert(op, a)?,
            (Primitive::Heap(Heap::DataToTag), &[value]) => {
                Atom::word(self.types.type_of(self.as_constructor(value)?.0).1 as i64)
            }
            // `unsafeCoerce` hides its operand behind `seq#`, so only a constant is let through.
            (Primitive::Control(Control::Seq), &[value @ (Atom::Nullary(_) | Atom::Boxed(..)), token]) => {
                return Some(Expr::Results(vec![token, value]));
            }
            _ => return None,
        };
        Some(Expr::Atom(atom))
    }
}

fn binary(op: Binary, a: Atom, b: Atom) -> Option<Atom> {
    use Binary::*;
    match (op, word(a), word(b)) {
        (_, Some(a), Some(b)) => op.apply(a, b).map(Atom::word),
        (Add | Or | Xor, Some(0), _) | (Multiply, Some(1), _) | (And, Some(-1), _) => Some(b),
        (Add | Subtract | Or | Xor | ShiftLeft | ShiftRight | ShiftRightUnsigned, _, Some(0))
        | (Multiply | Quot | QuotUnsigned, _, Some(1))
        | (And, _, Some(-1)) => Some(a),
        (Multiply | And, Some(0), _) | (Multiply | And, _, Some(0)) => Some(Atom::word(0)),
        _ => None,
    }
}

fn checked(op: Checked, a: Atom, b: Atom) -> Option<(Atom, bool)> {
    let (result, overflowed) = match (op, word(a), word(b)) {
        (_, Some(a), Some(b)) => op.apply(a, b),
        (Checked::Add | Checked::Subtract, _, Some(0)) | (Checked::Multiply, _, Some(1)) => {
            return Some((a, false));
        }
        (Checked::Add, Some(0), _) | (Checked::Multiply, Some(1), _) => return Some((b, false)),
        _ => return None,
    };
    Some((Atom::word(result), overflowed))
}

fn compare(op: Comparison, domain: Domain, a: Atom, b: Atom) -> Option<bool> {
    let order = match domain {
        Domain::Int | Domain::Word if a == b => std::cmp::Ordering::Equal,
        Domain::Int => word(a)?.cmp(&word(b)?),
        Domain::Word => (word(a)? as u64).cmp(&(word(b)? as u64)),
        Domain::Double | Domain::Float => real(a)?.partial_cmp(&real(b)?)?,
    };
    Some(op.holds(Some(order)))
}

/// Folds what IEEE 754 defines exactly. The bits of a NaN are left to the machine.
fn arithmetic(op: Real, operands: &[Atom]) -> Option<f64> {
    let (a, b) = (real(operands[0])?, operands.get(1).copied().and_then(real));
    let result = match op {
        Real::Add => a + b?,
        Real::Subtract => a - b?,
        Real::Multiply => a * b?,
        Real::Divide => a / b?,
        Real::Negate => -a,
        Real::Abs => a.abs(),
        Real::Sqrt => a.sqrt(),
        _ => return None,
    };
    (!result.is_nan()).then_some(result)
}

fn convert(op: Conversion, a: Atom) -> Option<Atom> {
    match op {
        Conversion::IntToDouble => Some(real_literal(word(a)? as f64, Precision::Double)),
        Conversion::IntToFloat => Some(Atom::Literal(Literal::Float((word(a)? as f32).to_bits()))),
        Conversion::DoubleToFloat => Some(real_literal(real(a)?, Precision::Float)),
        Conversion::FloatToDouble => Some(real_literal(real(a)?, Precision::Double)),
        _ => None,
    }
}
