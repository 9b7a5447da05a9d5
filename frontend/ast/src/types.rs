//! Types, kinds and constraints, which share one syntax.

use crate::{ChainItem, Ident, Span};

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

/// Parentheses leave no node, and the renamer turns `a :+: b` and `a ~ b` into applications.
#[derive(Clone, Debug)]
pub enum TypeKind {
    Var(Ident),
    /// A type constructor, synonym or class, or built-in syntax such as `[]`, `(,)` and `(->)`.
    Con(Ident),
    App(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    List(Box<Type>),
    /// No components, or at least two. Also a tuple of constraints.
    Tuple(Vec<Type>),
    UnboxedTuple(Vec<Type>),
    Forall(Vec<TypeBinder>, Box<Type>),
    /// `context => type`
    Qualified(Vec<Type>, Box<Type>),
    /// `(type :: kind)`
    Kinded(Box<Type>, Box<Type>),
    /// The kind `*`.
    Star,
    /// `_`, in a type application.
    Wildcard,
    /// Parsed only.
    Operators(Vec<ChainItem<Type>>),
}

impl Type {
    /// Splits `T a b` into `T` and `[a, b]`.
    pub fn spine(&self) -> (&Type, Vec<&Type>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let TypeKind::App(function, argument) = &head.kind {
            arguments.push(&**argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }
}

/// `a` or `(a :: kind)`.
#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Ident,
    pub kind: Option<Type>,
}

/// A type in a place where variables that are not in scope are bound by being mentioned.
#[derive(Clone, Debug)]
pub struct SigType {
    /// Renamed: those variables, in order of first mention. A signature quantifies over them; a
    /// pattern signature brings them into scope.
    pub implicit: Vec<Ident>,
    /// Under ScopedTypeVariables, the variables of an outermost `forall` here are also in scope in
    /// the binding or expression that the signature belongs to.
    pub body: Type,
}

impl From<Type> for SigType {
    fn from(body: Type) -> SigType {
        SigType { implicit: Vec::new(), body }
    }
}
