//! The few forms of pattern that matching works on, and how they print.

use std::fmt;

use hsc_ast::{Literal, Span};
use hsc_types::pattern_text::{Context, show_constructor};
use hsc_types::typed::{self, Binder, ConstructorRef, NumberType, Shape};

use crate::built_in;
use crate::desugarer::Desugarer;
use crate::literal::{self, Constant};

pub enum Pat<'m> {
    Any,
    Bind(&'m Binder, Box<Pat<'m>>),
    Lazy(&'m typed::Pattern, Span),
    Bang(Box<Pat<'m>>),
    /// Never of a newtype.
    Con(&'m ConstructorRef, Vec<Pat<'m>>),
    Unboxed(Vec<(Pat<'m>, &'m Shape)>),
    /// A raw word, on which Core can switch.
    Word(i64),
    /// A constant that takes a comparison: a string, a floating-point number or a huge `Integer`.
    Equal(Constant<'m>),
    /// An overloaded literal, with the function that recognises it.
    Satisfies(&'m typed::Expr),
    View(&'m typed::Expr, &'m Shape, Box<Pat<'m>>),
}

impl<'m> Desugarer<'m> {
    pub fn simplify(&self, pattern: &'m typed::Pattern) -> Pat<'m> {
        let inner = |pattern| Box::new(self.simplify(pattern));
        match pattern {
            typed::Pattern::Wildcard => Pat::Any,
            typed::Pattern::Var(binder) => Pat::Bind(binder, Box::new(Pat::Any)),
            typed::Pattern::As(binder, pattern) => Pat::Bind(binder, inner(pattern)),
            typed::Pattern::Lazy(pattern, span) => Pat::Lazy(pattern, *span),
            typed::Pattern::Bang(pattern) => Pat::Bang(inner(pattern)),
            typed::Pattern::Con(constructor, fields) if constructor.data.is_newtype => {
                self.simplify(&fields[0].0)
            }
            typed::Pattern::Con(constructor, fields) => {
                Pat::Con(constructor, fields.iter().map(|(field, _)| self.simplify(field)).collect())
            }
            typed::Pattern::UnboxedTuple(parts) => Pat::Unboxed(
                parts.iter().map(|(part, ty)| (self.simplify(part), self.module.shape(*ty))).collect(),
            ),
            typed::Pattern::Literal(value) => of_constant(literal::constant(value, NumberType::None)),
            typed::Pattern::Overloaded(_, id) => match self.module.solution(*id) {
                typed::Expr::Literal(value, ty) => of_constant(literal::constant(value, *ty)),
                test => Pat::Satisfies(test),
            },
            typed::Pattern::Synonym(_, _, view) => self.simplify(view),
            typed::Pattern::View(function, ty, pattern) => {
                Pat::View(function, self.module.shape(*ty), inner(pattern))
            }
        }
    }
}

fn of_constant(constant: Constant<'_>) -> Pat<'_> {
    match constant {
        Constant::Raw(hsc_core::Literal::Word(value)) => Pat::Word(value),
        Constant::Boxed(constructor, raw) => Pat::Con(constructor, vec![of_constant(Constant::Raw(raw))]),
        Constant::String(text) if text.len() <= 1 => of_string(text),
        _ => Pat::Equal(constant),
    }
}

/// A string as a list of characters.
fn of_string<'m>(text: &[u32]) -> Pat<'m> {
    text.iter().rfold(Pat::Con(&built_in::NIL, Vec::new()), |rest, &code| {
        Pat::Con(&built_in::CONS, vec![Pat::Con(&built_in::CHAR, vec![Pat::Word(code.into())]), rest])
    })
}

impl Pat<'_> {
    /// Whether matching starts by evaluating the subject.
    pub fn is_strict(&self) -> bool {
        match self {
            Pat::Any | Pat::Lazy(..) | Pat::Satisfies(..) | Pat::View(..) => false,
            Pat::Bind(_, inner) => inner.is_strict(),
            Pat::Bang(_) | Pat::Con(..) | Pat::Unboxed(_) | Pat::Word(_) | Pat::Equal(_) => true,
        }
    }

    /// What to call the variable that it matches.
    pub fn name_hint(&self) -> Option<&'static str> {
        match self {
            Pat::Bind(binder, _) => Some(binder.name.text().as_str()),
            Pat::Bang(inner) => inner.name_hint(),
            _ => None,
        }
    }
}

/// The variables that a pattern binds, from left to right.
pub fn binders(pattern: &typed::Pattern) -> Vec<&Binder> {
    let mut found = Vec::new();
    let mut pending = vec![pattern];
    while let Some(pattern) = pending.pop() {
        match pattern {
            typed::Pattern::Var(binder) => found.push(binder),
            typed::Pattern::As(binder, inner) => {
                found.push(binder);
                pending.push(inner);
            }
            typed::Pattern::Lazy(inner, _)
            | typed::Pattern::Bang(inner)
            | typed::Pattern::Synonym(_, _, inner)
            | typed::Pattern::View(_, _, inner) => {
                pending.push(inner);
            }
            typed::Pattern::Con(_, parts) | typed::Pattern::UnboxedTuple(parts) => {
                pending.extend(parts.iter().rev().map(|(part, _)| part));
            }
            typed::Pattern::Wildcard | typed::Pattern::Literal(_) | typed::Pattern::Overloaded(..) => {}
        }
    }
    found
}

/// Prints a pattern for the message of a failed binding.
pub struct Shown<'a>(pub &'a typed::Pattern, pub Context);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let argument = |inner| Shown(inner, Context::Argument);
        match self.0 {
            typed::Pattern::Wildcard => f.write_str("_"),
            typed::Pattern::Var(binder) => write!(f, "{}", binder.name),
            typed::Pattern::As(binder, inner) => write!(f, "{}@{}", binder.name, argument(inner)),
            typed::Pattern::Lazy(inner, _) => write!(f, "~{}", argument(inner)),
            typed::Pattern::Bang(inner) => write!(f, "!{}", argument(inner)),
            typed::Pattern::Synonym(_, _, view) => Shown(view, self.1).fmt(f),
            typed::Pattern::View(_, _, inner) => write!(f, "(_ -> {})", Shown(inner, Context::Alone)),
            typed::Pattern::Literal(value) | typed::Pattern::Overloaded(value, _) => {
                f.write_str(&show_literal(value))
            }
            typed::Pattern::UnboxedTuple(parts) => {
                let parts: Vec<_> =
                    parts.iter().map(|(part, _)| Shown(part, Context::Alone).to_string()).collect();
                write!(f, "(# {} #)", parts.join(", "))
            }
            typed::Pattern::Con(constructor, fields) => {
                if let Some(elements) = list_elements(self.0) {
                    let elements: Vec<_> =
                        elements.iter().map(|each| Shown(each, Context::Alone).to_string()).collect();
                    return write!(f, "[{}]", elements.join(", "));
                }
                let field = |index: usize, context| Shown(&fields[index].0, context).to_string();
                f.write_str(&show_constructor(constructor.get().name, fields.len(), self.1, field))
            }
        }
    }
}

fn list_elements(mut pattern: &typed::Pattern) -> Option<Vec<&typed::Pattern>> {
    let mut elements = Vec::new();
    while let typed::Pattern::Con(constructor, fields) = pattern
        && constructor.data.name == hsc_ast::known::list()
    {
        let [(head, _), (tail, _)] = &fields[..] else { return Some(elements) };
        elements.push(head);
        pattern = tail;
    }
    None
}

pub fn show_literal(literal: &Literal) -> String {
    let character = |code: &u32| char::from_u32(*code).unwrap_or(char::REPLACEMENT_CHARACTER);
    let real =
        |value: &hsc_ast::Decimal| format!("{:?}", value.to_string().parse::<f64>().unwrap_or_default());
    match literal {
        Literal::Integer(value) => value.to_string(),
        Literal::Fractional(value) => real(value),
        Literal::Char(code) => format!("{:?}", character(code)),
        Literal::String(text) => format!("{:?}", text.iter().map(character).collect::<String>()),
        Literal::UnboxedInt(value) => format!("{value}#"),
        Literal::UnboxedWord(value) => format!("{value}##"),
        Literal::UnboxedChar(code) => format!("{:?}#", character(code)),
        Literal::UnboxedFloat(value) => real(value) + "#",
        Literal::UnboxedDouble(value) => real(value) + "##",
        Literal::UnboxedString(bytes) => format!("{:?}#", String::from_utf8_lossy(bytes)),
    }
}
