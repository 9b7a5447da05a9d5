//! The elaborated module: what the type checker hands to the desugarer.
//!
//! Dictionaries are passed explicitly, and types are erased to their [`Shape`]. `do`, sections,
//! ranges, records, `if`, tuples and n+k patterns are already spelled with the
//! forms here. A local name may be bound more than once; the innermost binder counts.
//!
//! Some things are only known once the constraints of the whole module are solved, so the tree
//! refers to them by index: see [`Module::shape`] and [`Module::solution`].

use std::sync::Arc;

use hsc_ast::{BindingPragma, CallingConvention, Global, Literal, Local, Name, Span, Ustr};
use serde::{Deserialize, Serialize};

#[derive(Debug, Default)]
pub struct Module {
    pub name: Ustr,
    /// The types that this module declares.
    pub data_types: Vec<Arc<DataType>>,
    pub classes: Vec<Class>,
    pub instances: Vec<Instance>,
    pub foreign_imports: Vec<ForeignImport>,
    /// In no particular order. Includes most record selectors, default methods and instance fields.
    pub bindings: Vec<Binding>,
    pub selectors: Vec<Selector>,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) solutions: Vec<Expr>,
}

impl Module {
    pub fn shape(&self, ty: TypeId) -> &Shape {
        &self.shapes[ty.0 as usize]
    }

    pub fn solution(&self, id: SolutionId) -> &Expr {
        &self.solutions[id.0 as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeId(pub(crate) u32);

impl TypeId {
    /// Stands for `Shape::Lifted(None)` in every module.
    pub const LIFTED: TypeId = TypeId(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SolutionId(pub(crate) u32);

/// How the values of a type are represented.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Shape {
    /// With the outermost type constructor if it is known: `GHC.Types.Int`, `[]`, `->`.
    Lifted(Option<Global>),
    /// A heap object that is never a thunk: `Array#`, `MutVar#` and so on.
    Pointer,
    /// `Int#`, `Word#`, `Char#`, `Addr#`
    Word,
    Double,
    Float,
    /// `State# s`
    Token,
    /// An unboxed tuple.
    Tuple(Vec<Shape>),
}

impl Shape {
    pub fn is_lifted(&self) -> bool {
        matches!(self, Shape::Lifted(_))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DataType {
    pub name: Global,
    pub is_newtype: bool,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Global,
    /// The dictionaries of its context come first, as lazy fields.
    pub fields: Vec<Field>,
    /// Whether matching it proves types equal, so that the code beneath must not float out.
    pub refines_types: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Field {
    pub shape: Shape,
    pub strict: bool,
}

/// One constructor of a type. Lists, unit and tuples are described in the same way.
#[derive(Clone, Debug)]
pub struct ConstructorRef {
    pub data: Arc<DataType>,
    pub index: usize,
    /// In a pattern: the constructors of a GADT that cannot make a value of the matched type.
    pub impossible: Vec<usize>,
}

impl ConstructorRef {
    pub fn get(&self) -> &Constructor {
        &self.data.constructors[self.index]
    }
}

/// The selector of a record with so many fields that a pattern for each would be slow. No field is an unboxed tuple.
#[derive(Clone, Debug)]
pub struct Selector {
    pub name: Global,
    /// The constructors that have the field, and its place in each, dictionaries included.
    pub places: Vec<(Global, usize)>,
    /// The result for any other constructor.
    pub failure: Expr,
    pub span: Span,
}

/// The desugarer makes a dictionary type for each class, and defines the selectors.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: Global,
    /// One for each field of the dictionary: the superclasses (`$p1Ord`), then the methods. There may be none.
    pub selectors: Vec<Global>,
    pub span: Span,
}

/// The desugarer defines `name = \d1 .. dn -> Dictionary (field1 d1 .. dn) (field2 d1 .. dn) ..`.
#[derive(Clone, Debug)]
pub struct Instance {
    pub name: Global,
    pub class: Global,
    /// How many dictionaries it takes.
    pub dictionaries: usize,
    /// Top-level bindings of this module, in the order of the class's selectors.
    pub fields: Vec<Global>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct ForeignImport {
    pub name: Global,
    pub convention: CallingConvention,
    pub entity: Ustr,
    pub kind: ForeignKind,
    /// One for each arrow of the C function's type. Except under `prim`, newtypes are looked through.
    pub parameters: Vec<ForeignType>,
    pub result: ForeignType,
    /// Whether the result is `IO result`. Never so under `prim`.
    pub in_io: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ForeignKind {
    Static {
        is_safe: bool,
    },
    Dynamic,
    Wrapper,
    /// The name is that of a binding of this module, which C calls by the entity.
    Export,
}

#[derive(Clone, Debug)]
pub struct ForeignType {
    pub shape: Shape,
    /// The data type of a lifted value (`Int`, `Int32`, `Ptr`, `Bool`, `()`), except under `prim`.
    pub data: Option<Arc<DataType>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Binder {
    /// Global only in a top-level binding.
    pub name: Name,
    pub ty: TypeId,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Binding {
    Value(ValueBinding),
    /// Lazy, unless the pattern has a bang outermost, is an unboxed tuple or binds something unlifted.
    /// `body` has no parameters.
    Pattern {
        pattern: Pattern,
        ty: TypeId,
        body: Box<Match>,
        span: Span,
    },
}

#[derive(Clone, Debug)]
pub struct ValueBinding {
    pub binder: Binder,
    pub value: Expr,
    pub pragmas: Vec<BindingPragma>,
    /// The name that the programmer knows it by (`==` for a method), or `None` for generated code.
    pub source_name: Option<Ustr>,
    pub span: Span,
}

/// Local bindings that depend on each other. A strict or unlifted binding is never recursive.
#[derive(Clone, Debug)]
pub struct Group {
    pub recursive: bool,
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Debug)]
pub enum Expr {
    /// Also a method, a superclass selector, an instance or a dictionary.
    Var(Name, Span),
    /// A curried function of all its fields.
    Con(ConstructorRef),
    /// `Integer` has the type `Int`, `Word`, `Integer`, `Double` or `Float`, and may not fit the first two;
    /// `Fractional` has the type `Double` or `Float`. The rest are what they say.
    Literal(Literal, NumberType),
    /// At least one argument, and the type of the result.
    App(Box<Expr>, Vec<Typed>, TypeId),
    /// A lambda or a function's equations. With no parameters: guards and `where` of a plain value.
    Function(Box<Match>),
    /// At least one dictionary.
    DictionaryLambda(Vec<Local>, Box<Expr>),
    /// The match has one parameter.
    Case(Box<Expr>, Box<Match>),
    If(Box<Expr>, Box<Expr>, Box<Expr>, TypeId),
    /// Each group is in scope in those after it.
    Let(Vec<Group>, Box<Expr>),
    UnboxedTuple(Vec<Typed>),
    List(Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Statement>),
    Scc(Ustr, Span, Box<Expr>),
    /// Calls one of the library's failure functions, such as `recConError`, with a finished message.
    Fail(Global, String),
    /// The dictionary of the class, made of these fields.
    Dictionary(Global, Vec<Expr>),
    /// Stands for [`Module::solution`], in the scope of this place.
    Solved(SolutionId),
    /// An expression that is written in the source, and where.
    At(Span, Box<Expr>),
}

impl Expr {
    /// The expression without its position.
    pub fn bare(&self) -> &Expr {
        if let Expr::At(_, inner) = self { inner.bare() } else { self }
    }
}

/// The type of a numeric literal that needs no dictionary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberType {
    Int,
    Word,
    Integer,
    Double,
    Float,
    /// The literal is not an overloaded number.
    None,
}

#[derive(Clone, Debug)]
pub struct Typed {
    pub expr: Expr,
    pub ty: TypeId,
}

#[derive(Clone, Debug)]
pub struct Match {
    pub context: MatchContext,
    /// Whether it is part of a derived instance, and so deserves no warnings.
    pub is_derived: bool,
    pub parameters: Vec<TypeId>,
    /// Tried in order. There may be none.
    pub clauses: Vec<Clause>,
    pub result: TypeId,
    pub span: Span,
}

/// What a match came from, for the message when it fails and for warnings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatchContext {
    Function(Ustr),
    Lambda,
    LambdaCase,
    Case,
    MultiIf,
    PatternBinding,
    /// The programmer did not write it. It cannot fail, and deserves no warnings.
    Generated,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    /// The `where` block.
    pub bindings: Vec<Group>,
    /// At least one. If the guards of all fail, the next clause is tried.
    pub bodies: Vec<Guarded>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
    pub span: Span,
}

/// A guard, or a qualifier of a list comprehension.
#[derive(Clone, Debug)]
pub enum Statement {
    /// With the type of the pattern.
    Bind(Pattern, TypeId, Expr),
    Let(Vec<Group>),
    Test(Expr),
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    Var(Binder),
    As(Binder, Box<Pattern>),
    Lazy(Box<Pattern>, Span),
    Bang(Box<Pattern>),
    /// A pattern and a type for each field, dictionaries included.
    Con(ConstructorRef, Vec<(Pattern, TypeId)>),
    UnboxedTuple(Vec<(Pattern, TypeId)>),
    /// A character, a string that is not overloaded, or an unboxed literal.
    Literal(Literal),
    /// A number or an overloaded string. Its solution is an `Expr::Literal` if the type is one of
    /// [`NumberType`] or `String`, and otherwise a function from the scrutinee to `Bool`.
    Overloaded(Literal, SolutionId),
    /// Matches the result of the function, which has the given type. The function may use variables
    /// bound to its left.
    View(Box<Expr>, TypeId, Box<Pattern>),
    /// A pattern synonym, the types of its dictionaries and fields, and the view that it matches as.
    Synonym(Global, Vec<TypeId>, Box<Pattern>),
}
