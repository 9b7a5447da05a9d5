//! Literals, and failures with a literal message.

use hsc_ast::Literal;
use hsc_core::{self as core, Atom, Expr};
use hsc_types::typed::{ConstructorRef, NumberType};

use crate::desugarer::{Desugarer, global};
use crate::{built_in, known};

/// How a literal is held at run time.
pub enum Constant<'a> {
    Raw(core::Literal),
    Boxed(&'static ConstructorRef, core::Literal),
    /// An `Integer` that does not fit a word, in decimal.
    Digits(String),
    String(&'a [u32]),
}

pub fn constant(literal: &Literal, ty: NumberType) -> Constant<'_> {
    use core::Literal::Word;
    match (literal, ty) {
        (Literal::Integer(value), NumberType::Int | NumberType::Word) => {
            let magnitude = value.iter_u64_digits().next().unwrap_or(0) as i64;
            let wrapped = if *value < 0.into() { magnitude.wrapping_neg() } else { magnitude };
            Constant::Boxed(
                if ty == NumberType::Int { &built_in::INT } else { &built_in::WORD },
                Word(wrapped),
            )
        }
        (Literal::Integer(value), NumberType::Double) => Constant::Boxed(&built_in::DOUBLE, double(value)),
        (Literal::Integer(value), NumberType::Float) => Constant::Boxed(&built_in::FLOAT, float(value)),
        (Literal::Integer(value), _) => match i64::try_from(value) {
            Ok(small) => Constant::Boxed(&built_in::SMALL_INTEGER, Word(small)),
            Err(_) => Constant::Digits(value.to_string()),
        },
        (Literal::Fractional(value), NumberType::Float) => Constant::Boxed(&built_in::FLOAT, float(value)),
        (Literal::Fractional(value), _) => Constant::Boxed(&built_in::DOUBLE, double(value)),
        (Literal::Char(code), _) => Constant::Boxed(&built_in::CHAR, Word((*code).into())),
        (Literal::String(text), _) => Constant::String(text),
        (Literal::UnboxedInt(value), _) => Constant::Raw(Word(*value)),
        (Literal::UnboxedWord(value), _) => Constant::Raw(Word(*value as i64)),
        (Literal::UnboxedChar(code), _) => Constant::Raw(Word((*code).into())),
        (Literal::UnboxedFloat(value), _) => Constant::Raw(float(value)),
        (Literal::UnboxedDouble(value), _) => Constant::Raw(double(value)),
        (Literal::UnboxedString(bytes), _) => Constant::Raw(core::Literal::bytes(bytes)),
    }
}

/// Going through decimal text rounds once, and correctly.
fn double(number: impl ToString) -> core::Literal {
    core::Literal::Double(number.to_string().parse::<f64>().expect("a number in decimal").to_bits())
}

fn float(number: impl ToString) -> core::Literal {
    core::Literal::Float(number.to_string().parse::<f32>().expect("a number in decimal").to_bits())
}

/// A string literal. Its bytes are UTF-8, except that surrogates are allowed and NUL takes two bytes.
pub fn string(text: impl IntoIterator<Item = impl Into<u32>>) -> Expr {
    let mut bytes = Vec::new();
    for code in text.into_iter().map(Into::into) {
        let (lead, trailing) = match code {
            0x1..0x80 => (0x00, 0),
            0x0 | 0x80..0x800 => (0xC0, 1),
            0x800..0x10000 => (0xE0, 2),
            _ => (0xF0, 3),
        };
        bytes.push(lead | (code >> (6 * trailing)) as u8);
        bytes.extend((0..trailing).rev().map(|index| 0x80 | (code >> (6 * index)) as u8 & 0x3F));
    }
    if bytes.is_empty() {
        return Expr::Atom(Atom::Nullary(built_in::NIL.get().name.name));
    }
    Expr::Call(global(known::UNPACK_STRING), vec![Atom::Literal(core::Literal::bytes(&bytes))])
}

impl Desugarer<'_> {
    pub fn constant(&mut self, constant: &Constant) -> Expr {
        match constant {
            Constant::Raw(literal) => Expr::Atom(Atom::Literal(*literal)),
            Constant::Boxed(constructor, literal) => {
                Expr::Atom(Atom::Boxed(self.name(constructor.get().name), *literal))
            }
            Constant::Digits(digits) => self.call_with_text(global(known::INTEGER_FROM_DIGITS), digits),
            Constant::String(text) => string(text.iter().copied()),
        }
    }

    pub fn call_with_text(&mut self, function: Atom, text: &str) -> Expr {
        self.block(|this, block| {
            Expr::Call(function, vec![this.suspend("text", string(text.chars()), block)])
        })
    }

    /// Calls one of the library's functions that throw a message.
    pub fn failure(&mut self, function: Atom, message: &str) -> Expr {
        let call = self.call_with_text(function, message);
        self.diverging(call)
    }
}
