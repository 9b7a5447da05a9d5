//! What the primitives on words compute, for whoever must know without running them.

use std::cmp::Ordering;

use crate::primitive::{Binary, Checked, Comparison, Unary};

impl Binary {
    /// `None` for a division by zero.
    pub fn apply(self, left: i64, right: i64) -> Option<i64> {
        let (unsigned_left, unsigned_right) = (left as u64, right as u64);
        Some(match self {
            Binary::Add => left.wrapping_add(right),
            Binary::Subtract => left.wrapping_sub(right),
            Binary::Multiply => left.wrapping_mul(right),
            Binary::Quot => (right != 0).then(|| left.wrapping_div(right))?,
            Binary::Rem => (right != 0).then(|| left.wrapping_rem(right))?,
            Binary::QuotUnsigned => unsigned_left.checked_div(unsigned_right)? as i64,
            Binary::RemUnsigned => unsigned_left.checked_rem(unsigned_right)? as i64,
            Binary::And => left & right,
            Binary::Or => left | right,
            Binary::Xor => left ^ right,
            Binary::ShiftLeft => left.wrapping_shl(right as u32),
            Binary::ShiftRight => left.wrapping_shr(right as u32),
            Binary::ShiftRightUnsigned => unsigned_left.wrapping_shr(right as u32) as i64,
            Binary::MultiplyHigh => ((u128::from(unsigned_left) * u128::from(unsigned_right)) >> 64) as i64,
        })
    }
}

impl Checked {
    pub fn apply(self, left: i64, right: i64) -> (i64, bool) {
        match self {
            Checked::Add => left.overflowing_add(right),
            Checked::Subtract => left.overflowing_sub(right),
            Checked::Multiply => left.overflowing_mul(right),
        }
    }
}

impl Unary {
    pub fn apply(self, word: i64) -> i64 {
        match self {
            Unary::Negate => word.wrapping_neg(),
            Unary::Not => !word,
            Unary::PopCount => word.count_ones().into(),
            Unary::LeadingZeros => word.leading_zeros().into(),
            Unary::TrailingZeros => word.trailing_zeros().into(),
            Unary::ByteSwap => word.swap_bytes(),
            Unary::NarrowInt8 => (word as i8).into(),
            Unary::NarrowInt16 => (word as i16).into(),
            Unary::NarrowInt32 => (word as i32).into(),
            Unary::NarrowWord8 => (word as u8).into(),
            Unary::NarrowWord16 => (word as u16).into(),
            Unary::NarrowWord32 => (word as u32).into(),
        }
    }
}

impl Comparison {
    /// Whether it holds of two numbers in this order, which is `None` if one is not a number.
    pub fn holds(self, order: Option<Ordering>) -> bool {
        order.map_or(self == Comparison::NotEqual, |order| match self {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterEqual => order.is_ge(),
        })
    }
}
