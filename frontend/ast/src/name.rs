//! Names, before and after the renamer resolves them, and fixities.

use std::fmt;

use serde::{Deserialize, Serialize};
use ustr::{Ustr, ustr};

use crate::Span;

/// The largest tuple that can be written.
pub const MAX_TUPLE_SIZE: usize = 62;

/// A top-level entity. Types and values may share one: the place of use tells them apart.
/// Built-in syntax (`[]`, `:`, `()`, `(,)`, `(#,#)`, `->`, `~`) has the empty module name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Global {
    /// The module that defines it, whichever module it was imported from.
    pub module: Ustr,
    pub name: Ustr,
}

impl Global {
    pub fn new(module: &str, name: &str) -> Global {
        Global { module: ustr(module), name: ustr(name) }
    }

    /// The empty list, and the list type constructor.
    pub fn list() -> Global {
        Global::new("", "[]")
    }

    pub fn cons() -> Global {
        Global::new("", ":")
    }

    pub fn arrow() -> Global {
        Global::new("", "->")
    }

    /// The equality constraint `~`.
    pub fn equality() -> Global {
        Global::new("", "~")
    }

    /// The tuple type and its constructor; size 0 is `()`.
    pub fn tuple(size: usize) -> Global {
        Global::new("", &format!("({})", ",".repeat(size.saturating_sub(1))))
    }

    /// The constructor of unboxed tuples of two or more components.
    pub fn unboxed_tuple(size: usize) -> Global {
        Global::new("", &format!("(#{}#)", ",".repeat(size.saturating_sub(1))))
    }

    pub fn is_built_in(self) -> bool {
        self.module.is_empty()
    }

    /// The inverse of [`Global::tuple`].
    pub fn tuple_size(self) -> Option<usize> {
        let commas = self.name.strip_prefix('(')?.strip_suffix(')')?;
        (!commas.starts_with('#')).then(|| if commas.is_empty() { 0 } else { commas.len() + 1 })
    }
}

/// Prints `Module.name`, or the bare name for built-in syntax.
impl fmt::Display for Global {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_built_in() { f.write_str(&self.name) } else { write!(f, "{}.{}", self.module, self.name) }
    }
}

impl fmt::Debug for Global {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A variable or type variable that is not top-level. The `id` is unique in its module.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Local {
    pub id: u32,
    pub name: Ustr,
}

impl fmt::Debug for Local {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}_{}", self.name, self.id)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Name {
    /// Parsed only.
    Written {
        qualifier: Option<Ustr>,
        name: Ustr,
    },
    Local(Local),
    Global(Global),
}

impl Name {
    pub fn unqualified(name: Ustr) -> Name {
        Name::Written { qualifier: None, name }
    }

    /// The name without module or qualifier.
    pub fn text(self) -> Ustr {
        match self {
            Name::Written { name, .. } | Name::Local(Local { name, .. }) => name,
            Name::Global(global) => global.name,
        }
    }

    pub fn global(self) -> Option<Global> {
        if let Name::Global(global) = self { Some(global) } else { None }
    }

    pub fn local(self) -> Option<Local> {
        if let Name::Local(local) = self { Some(local) } else { None }
    }

    /// Whether it is spelled like a constructor or type: `Just`, `:|`, `()`.
    pub fn is_constructor(self) -> bool {
        self.text().starts_with(|first: char| first.is_uppercase() || matches!(first, ':' | '(' | '['))
    }

    /// Whether it is spelled with symbols: `+`, `:|`.
    pub fn is_operator(self) -> bool {
        !self.text().starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '(' | '['))
    }
}

impl From<Global> for Name {
    fn from(global: Global) -> Name {
        Name::Global(global)
    }
}

impl From<Local> for Name {
    fn from(local: Local) -> Name {
        Name::Local(local)
    }
}

/// Prints the name for a message: as written, or bare once resolved.
impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Name::Written { qualifier: Some(qualifier), name } => write!(f, "{qualifier}.{name}"),
            _ => f.write_str(&self.text()),
        }
    }
}

/// A name at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

/// `infixl 9`, the fixity of an operator that declares none.
impl Default for Fixity {
    fn default() -> Fixity {
        Fixity { associativity: Associativity::Left, precedence: 9 }
    }
}

impl fmt::Display for Fixity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keyword = match self.associativity {
            Associativity::Left => "infixl",
            Associativity::Right => "infixr",
            Associativity::None => "infix",
        };
        write!(f, "{keyword} {}", self.precedence)
    }
}

/// One item of an operator chain, in source order, before fixities give it a shape.
#[derive(Clone, Debug)]
pub enum ChainItem<T> {
    Operand(T),
    Operator(Ident),
    /// A prefix minus. Expressions only.
    Negation(Span),
}
