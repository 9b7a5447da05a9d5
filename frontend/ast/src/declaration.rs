//! Top-level declarations other than value bindings.

use serde::{Deserialize, Serialize};

use crate::{Bindings, Fixity, Global, Ident, SigType, Signature, Span, Type, TypeBinder, Ustr};

/// A `data`, `newtype`, `type` or `class` declaration.
#[derive(Clone, Debug)]
pub struct TypeDecl {
    pub name: Ident,
    /// Renamed: kind variables that the head mentions without binding them.
    pub implicit: Vec<Ident>,
    pub parameters: Vec<TypeBinder>,
    /// The standalone kind signature `type T :: kind`.
    pub signature: Option<SigType>,
    pub kind: TypeDeclKind,
    pub span: Span,
    /// Renamed: the types and classes of this module that it mentions, outside method bodies and
    /// deriving clauses.
    pub uses: Vec<Global>,
}

#[derive(Clone, Debug)]
pub enum TypeDeclKind {
    Data(Data),
    Synonym(Type),
    Class(Class),
}

#[derive(Clone, Debug)]
pub struct Data {
    pub is_newtype: bool,
    /// `data Eq a => Set a`
    pub context: Vec<Type>,
    /// `data T a :: kind where`
    pub result_kind: Option<Type>,
    pub constructors: Vec<Constructor>,
    /// One for each class named.
    pub deriving: Vec<Deriving>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Ident,
    /// The existential variables. In GADT syntax, all the variables (the renamer adds the implicit
    /// ones), since the parameters of the type are not in scope there.
    pub forall: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub fields: Vec<ConstructorField>,
    pub style: ConstructorStyle,
    /// The result type, in GADT syntax.
    pub result: Option<Type>,
    /// Renamed.
    pub fixity: Fixity,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ConstructorStyle {
    Prefix,
    Infix,
    Record,
}

#[derive(Clone, Debug)]
pub struct ConstructorField {
    /// Present exactly in the `Record` style. `a, b :: t` makes two fields.
    pub name: Option<Ident>,
    /// Has a bang, or is made strict by StrictData.
    pub strict: bool,
    /// Has an UNPACK pragma.
    pub unpack: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Deriving {
    pub strategy: Option<Strategy>,
    /// The class, applied to all its arguments but the last.
    pub class: SigType,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    Anyclass,
}

#[derive(Clone, Debug)]
pub struct Class {
    pub context: Vec<Type>,
    pub dependencies: Vec<FunctionalDependency>,
    pub methods: Vec<Signature>,
    /// `default m :: t`
    pub default_signatures: Vec<Signature>,
    /// Default methods and their pragmas. Fixities move to the top level.
    pub defaults: Bindings,
    pub minimal: Option<Minimal>,
}

#[derive(Clone, Debug)]
pub struct FunctionalDependency {
    pub from: Vec<Ident>,
    pub to: Vec<Ident>,
}

/// The formula of a MINIMAL pragma.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Minimal {
    Method(Ident),
    All(Vec<Minimal>),
    Any(Vec<Minimal>),
}

/// An instance declaration or a standalone deriving declaration.
#[derive(Clone, Debug)]
pub struct Instance {
    pub overlap: Option<Overlap>,
    /// The variables of its `forall`; the renamer adds the implicit ones.
    pub forall: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub class: Ident,
    pub arguments: Vec<Type>,
    pub body: InstanceBody,
    /// Of the head only.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum InstanceBody {
    /// Only `Function` bindings, with their signatures and pragmas.
    Methods(Bindings),
    Derived(Option<Strategy>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Overlap {
    Overlappable,
    Overlapping,
    Overlaps,
    Incoherent,
}

/// Also a foreign export, whose `name` is a use of a value.
#[derive(Clone, Debug)]
pub struct ForeignImport {
    pub convention: CallingConvention,
    /// The string as written (`"math.h sin"`, `"&free"`, `"dynamic"`), or else the Haskell name.
    pub entity: Ustr,
    /// Whether C may call back during the call.
    pub is_safe: bool,
    pub name: Ident,
    pub ty: SigType,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallingConvention {
    CCall,
    CApi,
    Prim,
    /// A signature in an `hs-boot` file: the definition is in the module itself.
    Boot,
}

/// `default (Integer, Double)`
#[derive(Clone, Debug)]
pub struct DefaultDecl {
    pub types: Vec<Type>,
    pub span: Span,
}
