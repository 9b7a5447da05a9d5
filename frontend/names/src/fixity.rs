//! Gives operator chains their shape (Report §10.6), in expressions, patterns and types alike.

use hsc_ast::{Associativity, ChainItem, Diagnostic, Fixity, Ident, Span};

use crate::Renamer;

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

#[derive(Clone, Copy)]
pub(crate) struct Operator {
    /// `None` is a prefix minus.
    pub name: Option<Ident>,
    pub fixity: Fixity,
    pub span: Span,
}

impl Operator {
    pub fn named(name: Ident, fixity: Fixity) -> Operator {
        Operator { name: Some(name), fixity, span: name.span }
    }

    fn describe(self) -> String {
        let name = self.name.map_or("prefix `-`".into(), |name| format!("`{}`", name.name));
        format!("{name} ({})", self.fixity)
    }

    /// Whether the operand between `self` and `right` belongs to the left, the right, or neither.
    pub fn side(self, right: Operator) -> Associativity {
        let (left, right) = (self.fixity, right.fixity);
        match left.precedence.cmp(&right.precedence) {
            std::cmp::Ordering::Greater => Associativity::Left,
            std::cmp::Ordering::Less => Associativity::Right,
            _ if left.associativity == right.associativity => left.associativity,
            _ => Associativity::None,
        }
    }

    pub fn clash(self, right: Operator) -> Diagnostic {
        let title =
            format!("{} and {} cannot be mixed without parentheses", self.describe(), right.describe());
        Diagnostic::error(right.span, title).label(self.span, "")
    }
}

/// A chain that is being read: operators wait here, with their left operands, for the right ones.
struct Chain<T> {
    waiting: Vec<(Option<T>, Operator)>,
    /// The operator at the root of the last tree made.
    root: Option<Operator>,
    infix: fn(T, Ident, T) -> T,
    negate: fn(Span, T) -> T,
}

impl<T> Chain<T> {
    /// Completes the waiting operators that bind tighter than `next`.
    fn reduce(&mut self, mut operand: T, next: Option<Operator>, renamer: &mut Renamer<'_>) -> T {
        let binds_tighter = |(_, waiting): &mut (_, Operator)| {
            next.is_none_or(|next| waiting.side(next) != Associativity::Right)
        };
        while let Some((left, operator)) = self.waiting.pop_if(binds_tighter) {
            if let Some(next) = next.filter(|&next| operator.side(next) == Associativity::None) {
                renamer.report(operator.clash(next).hint("add parentheses to say which comes first"));
            }
            operand = match left.zip(operator.name) {
                Some((left, name)) => (self.infix)(left, name, operand),
                None => (self.negate)(operator.span, operand),
            };
            self.root = Some(operator);
        }
        operand
    }
}

impl Renamer<'_> {
    /// Returns the tree and the operator at its root. The operands are renamed already, and `resolve`
    /// resolves an operator.
    pub(crate) fn resolve_chain<T>(
        &mut self,
        items: Vec<ChainItem<T>>,
        resolve: fn(&mut Self, &mut Ident) -> Fixity,
        infix: fn(T, Ident, T) -> T,
        negate: fn(Span, T) -> T,
    ) -> (T, Option<Operator>) {
        let mut chain = Chain { waiting: Vec::new(), root: None, infix, negate };
        let mut operand = None;
        for item in items {
            match item {
                ChainItem::Operand(next) => operand = Some(next),
                ChainItem::Operator(mut name) => {
                    let fixity = resolve(self, &mut name);
                    let operator = Operator::named(name, fixity);
                    let left = operand.take().map(|operand| chain.reduce(operand, Some(operator), self));
                    chain.waiting.push((left, operator));
                }
                ChainItem::Negation(span) => {
                    let minus = Operator { name: None, fixity: NEGATION, span };
                    if let Some((_, before)) =
                        chain.waiting.last().filter(|(_, before)| before.side(minus) != Associativity::Right)
                    {
                        self.report(
                            before.clash(minus).hint("put the negative value in parentheses, like `(-1)`"),
                        );
                    }
                    chain.waiting.push((None, minus));
                }
            }
        }
        let tree = chain.reduce(operand.expect("the parser ends every chain with an operand"), None, self);
        (tree, chain.root)
    }
}

/// The operands of a chain.
pub(crate) fn operands<T>(items: &mut [ChainItem<T>]) -> impl Iterator<Item = &mut T> {
    items
        .iter_mut()
        .filter_map(|item| if let ChainItem::Operand(operand) = item { Some(operand) } else { None })
}
