//! A module, with its imports and exports.

use crate::{Bindings, DefaultDecl, Extensions, ForeignImport, Ident, Instance, Span, TypeDecl, Ustr};

/// Everything that comes before a module's first declaration.
#[derive(Clone, Debug)]
pub struct Header {
    pub name: Ustr,
    /// The place of the name, or the start of the file.
    pub span: Span,
    /// Whether there is a `module ... where` line. Without one the module is `Main`.
    pub is_explicit: bool,
    /// Whether this is an `hs-boot` file, which only declares what its module defines.
    pub is_boot: bool,
    pub extensions: Extensions,
    /// The flags of OPTIONS_GHC pragmas, such as `-Wall`.
    pub options: Vec<Ustr>,
    pub exports: Option<Vec<Export>>,
    /// Includes the implicit import of the Prelude.
    pub imports: Vec<Import>,
}

/// The declarations are sorted by kind, each kind in source order.
#[derive(Clone, Debug)]
pub struct Module {
    pub header: Header,
    pub types: Vec<TypeDecl>,
    pub instances: Vec<Instance>,
    pub foreign_imports: Vec<ForeignImport>,
    pub foreign_exports: Vec<ForeignImport>,
    pub default: Option<DefaultDecl>,
    pub values: Bindings,
    pub complete_sets: Vec<CompleteSet>,
    /// Renamed: the first id that no `Local` has. Whoever makes more of them counts on from here.
    pub next_local: u32,
}

/// `{-# COMPLETE A, B :: T #-}`
#[derive(Clone, Debug)]
pub struct CompleteSet {
    pub members: Vec<Ident>,
    pub ty: Option<Ident>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: Ustr,
    pub module_span: Span,
    /// `{-# SOURCE #-}`: what is imported is the module's `hs-boot` file.
    pub is_source: bool,
    pub qualified: bool,
    pub alias: Option<Ustr>,
    pub list: ImportList,
    pub is_implicit: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ImportList {
    Everything,
    Only(Vec<Item>),
    Hiding(Vec<Item>),
}

#[derive(Clone, Debug)]
pub enum Export {
    Item(Item),
    Module(Ustr, Span),
}

/// An entry of an import or export list. These names stay as written.
#[derive(Clone, Debug)]
pub enum Item {
    /// A variable, or `pattern P`.
    Value(Ident),
    /// `T`, `T(..)` (`all`), `T(A, b)` or `T(.., P)`.
    Type { name: Ident, all: bool, members: Vec<Ident> },
}
