//! Prints the tree as Haskell, for dumps and tests.
//!
//! Blocks get braces and compound terms get parentheses, so the text shows the tree's shape. A local
//! name carries its id (`x_3`) and a global one its defining module.

mod declaration;
mod term;

use std::fmt::{self, Display, Formatter, from_fn};

use crate::{ChainItem, Ident, Name};

/// A name as it stands between operands or, with `is_infix` false, in front of them.
fn name(ident: Ident, is_infix: bool) -> impl Display {
    from_fn(move |f| {
        let (open, close) = match (ident.name.is_operator(), is_infix) {
            (true, false) => ("(", ")"),
            (false, true) => ("`", "`"),
            _ => ("", ""),
        };
        match ident.name {
            Name::Written { .. } => write!(f, "{open}{}{close}", ident.name),
            Name::Local(local) => write!(f, "{open}{local:?}{close}"),
            Name::Global(global) => write!(f, "{open}{global}{close}"),
        }
    })
}

impl Display for Ident {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        name(*self, false).fmt(f)
    }
}

impl<T: Display> Display for ChainItem<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            ChainItem::Operand(operand) => operand.fmt(f),
            ChainItem::Operator(operator) => name(*operator, true).fmt(f),
            ChainItem::Negation(_) => f.write_str("-"),
        }
    }
}

fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// Each of `items`, with `prefix` before it. Also prints an `Option`.
fn each(prefix: &str, items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| format!("{prefix}{item}")).collect()
}

/// `items` between `open` and `close`, or nothing if there are none.
fn unless_empty(open: &str, items: &[impl Display], separator: &str, close: &str) -> String {
    if items.is_empty() { String::new() } else { format!("{open}{}{close}", join(items, separator)) }
}
