//! Patterns.

use crate::{BigInt, ChainItem, Expr, Fields, Ident, Literal, SigType, Span};

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

/// Parentheses leave no node. Under `Strict` the renamer writes in the bangs that it implies.
#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Var(Ident),
    /// A number here may be negative.
    Literal(Literal),
    /// A data constructor or pattern synonym, prefix or infix.
    Con(Ident, Vec<Pattern>),
    Record(Ident, Fields<Pattern>),
    /// No components, or at least two.
    Tuple(Vec<Pattern>),
    UnboxedTuple(Vec<Pattern>),
    List(Vec<Pattern>),
    As(Ident, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    Typed(Box<Pattern>, Box<SigType>),
    /// `(function -> pattern)`
    View(Box<Expr>, Box<Pattern>),
    NPlusK(Ident, BigInt),
    /// Parsed only.
    Operators(Vec<ChainItem<Pattern>>),
}

impl Pattern {
    /// The variables that it binds, from left to right.
    pub fn binders(&self) -> Vec<Ident> {
        let mut binders = Vec::new();
        self.collect_binders(&mut binders);
        binders
    }

    fn collect_binders(&self, binders: &mut Vec<Ident>) {
        match &self.kind {
            PatternKind::Wildcard | PatternKind::Literal(_) => {}
            PatternKind::Var(name) | PatternKind::NPlusK(name, _) => binders.push(*name),
            PatternKind::As(name, inner) => {
                binders.push(*name);
                inner.collect_binders(binders);
            }
            PatternKind::Con(_, parts)
            | PatternKind::Tuple(parts)
            | PatternKind::UnboxedTuple(parts)
            | PatternKind::List(parts) => parts.iter().for_each(|part| part.collect_binders(binders)),
            PatternKind::Record(_, record) => {
                record.fields.iter().for_each(|field| field.value.collect_binders(binders));
            }
            PatternKind::Lazy(inner)
            | PatternKind::Bang(inner)
            | PatternKind::Typed(inner, _)
            | PatternKind::View(_, inner) => inner.collect_binders(binders),
            PatternKind::Operators(items) => {
                for item in items {
                    if let ChainItem::Operand(operand) = item {
                        operand.collect_binders(binders);
                    }
                }
            }
        }
    }
}
