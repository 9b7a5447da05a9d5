//! Semi-tagged words: the low three bits of a value say what it is.
//!
//! | Low bits | Meaning |
//! |---|---|
//! | `xx1` | an immediate: a constructor without fields (its index), or a boxed word that fits 63 bits |
//! | `000` | a pointer to a thunk, or to what a thunk became |
//! | `010` `100` `110` | a pointer to a value: the first, second or a later constructor with fields |
//!
//! Functions, partial applications and primitive objects carry `010`. A pointer to a value is always
//! tagged, so an untagged pointer never leads straight to one.

pub const WORD_BYTES: usize = 8;

pub const TAG_MASK: u64 = 7;
pub const IMMEDIATE_BIT: u64 = 1;
pub const UNEVALUATED_TAG: u64 = 0;
/// The tag of the first constructor with fields, and of every value that is no constructor.
pub const FIRST_TAG: u64 = 2;
/// The tag shared by the third constructor with fields and all later ones.
pub const LATER_TAG: u64 = 6;

/// `()`. It also stands for a state token wherever one needs a slot.
pub const UNIT: u64 = immediate(0);

/// The immediate that holds `value`, which must fit 63 bits.
pub const fn immediate(value: i64) -> u64 {
    ((value as u64) << 1) | IMMEDIATE_BIT
}

pub const fn fits_immediate(value: i64) -> bool {
    (value << 1) >> 1 == value
}

/// The pointer tag of a constructor, from its position among those of its type that have fields.
pub const fn constructor_tag(position: usize) -> u64 {
    if position < 2 { FIRST_TAG * (position as u64 + 1) } else { LATER_TAG }
}
