//! Literals, bottoms, and the simplest value of each type.

use super::Generator;
use super::typing::NUMBER;
use crate::types::{FUNCTION, Type};

/// Powers of two at which something changes. An immediate has 63 bits and an `Int` 64, and products reach those
/// edges from half as many.
const EDGES: [u32; 12] = [7, 8, 16, 31, 32, 61, 62, 62, 62, 63, 63, 64];
const DOUBLES: [&str; 10] =
    ["0", "(-0.0)", "1", "(-1)", "0.1", "2.5", "1e308", "5e-324", "(0 / 0)", "(1 / 0)"];
const CHARACTERS: [&str; 5] = ["'a'", "'b'", "'\\0'", "'\\955'", "'\\1114111'"];
const BOTTOMS: [&str; 3] = ["undefined", "error \"bottom\"", "throw Overflow"];

impl Generator {
    /// The text of a literal without its type, if the type has literals that a pattern can hold.
    pub(super) fn literal(&mut self, ty: &Type) -> Option<String> {
        if ty.head == "Char" {
            return Some(self.pick(&CHARACTERS).into());
        }
        if !self.is_in(NUMBER, ty) {
            return None;
        }
        let mut value = match self.random.u32(..10) {
            0..=4 => self.random.i128(0..5),
            5 => self.random.i128(0..1000),
            6 if ty.head == "Integer" => self.random.i128(0..),
            6 => self.random.i64(0..).into(),
            _ => (1 << self.pick(&EDGES)) + self.random.i128(-2..=1),
        };
        if self.chance(25) {
            value = -value;
        }
        if ty.head == "Int" {
            value = (value as i64).into();
        }
        Some(if value < 0 { format!("({value})") } else { value.to_string() })
    }

    pub(super) fn constant(&mut self, ty: &Type) -> Option<String> {
        let literal = if ty.head == "Double" { self.pick(&DOUBLES).into() } else { self.literal(ty)? };
        Some(format!("({}{literal} :: {ty})", if self.chance(35) { "opaque " } else { "" }))
    }

    pub(super) fn bottom(&mut self, ty: &Type) -> String {
        format!("({} :: {ty})", self.pick(&BOTTOMS))
    }

    pub(super) fn simplest(&self, ty: &Type) -> String {
        if self.rigid.iter().any(|variable| variable.name == ty.head) {
            let witness = self.locals.iter().find(|local| local.scheme.ty == *ty);
            return witness.expect("a type variable comes with a value").scheme.text.clone();
        }
        let value = match (ty.parts(), self.constructors(ty).first()) {
            (_, Some(constructor)) if constructor.hidden.is_some() => {
                format!("{} {}", constructor.name, self.simplest(&Type::int()))
            }
            (_, Some(constructor)) => {
                let fields = constructor.fields.iter().map(|field| format!(" {}", self.simplest(field)));
                format!("{}{}", constructor.name, fields.collect::<String>())
            }
            ((FUNCTION, [_, result]), _) => format!("const {}", self.simplest(result)),
            ((_, [result]), _) => format!("pure {}", self.simplest(result)),
            (("Char", _), _) => "'a'".into(),
            _ => "0".into(),
        };
        format!("({value} :: {ty})")
    }
}
