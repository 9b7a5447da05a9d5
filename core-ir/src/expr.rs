//! Core expressions. Arguments are atoms, `let` is the only place where a thunk is made, and `case` is
//! the only place where a result is waited for.
//!
//! # Note [Evaluated operands]
//!
//! A parameter, field or operand whose representation is [`Rep::Value`] receives an evaluated value.
//! Whoever passes it has evaluated it already, or is certain to need it. The atom itself may still be
//! [`Rep::Lazy`] or a global: the code generator then evaluates it on the spot, which only finds its tag.
//! So a pass may substitute for such a parameter, and may always forget that something is evaluated.
//!
//! # Note [Several results]
//!
//! An unboxed tuple is [`Expr::Results`], which evaluates nothing, whereas a lone result is always
//! evaluated. To keep the two apart `(# a #)` is padded to a token and `a`, and `(# #)` is a token.

use std::hash::{Hash, Hasher};

use hsc_abi::primitive::{Primitive, Rep};
use serde::{Deserialize, Serialize};

/// An interned string. Globals and constructors are named `Module.name`.
pub type Name = ustr::Ustr;

/// A stretch of source text. Lines and columns count from 1, and the end is included.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    /// Empty when the position is unknown.
    pub file: Name,
    pub start_line: u32,
    pub start_column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

/// A local variable or join label. Its `id` alone identifies it, and is bound once in a definition.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Var {
    pub id: u32,
    pub rep: Rep,
    /// It holds a class dictionary, so specialising on it pays.
    pub is_dictionary: bool,
    /// With `-g`: the number of its source line in the whole program, or else 0.
    pub line: u16,
    /// The source name, or a hint for a variable that the compiler made.
    pub name: Name,
}

impl Var {
    /// The name of every variable that holds a cost-centre stack; see Note [Saved stacks].
    pub const STACK: &str = "stack";

    pub fn is_stack(self) -> bool {
        self.rep == Rep::Word && self.name == Var::STACK
    }
}

impl PartialEq for Var {
    fn eq(&self, other: &Var) -> bool {
        self.id == other.id
    }
}

impl Eq for Var {}

impl Hash for Var {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    Word(i64),
    /// The bits of an `f64`.
    Double(u64),
    /// The bits of an `f32`.
    Float(u32),
    /// The address of constant bytes that end in a zero. Each character of the name is one byte.
    Bytes(Name),
}

impl Literal {
    pub fn bytes(bytes: &[u8]) -> Literal {
        Literal::Bytes(bytes.iter().map(|&byte| char::from(byte)).collect::<String>().into())
    }

    pub fn rep(self) -> Rep {
        match self {
            Literal::Word(_) | Literal::Bytes(_) => Rep::Word,
            Literal::Double(_) => Rep::Double,
            Literal::Float(_) => Rep::Float,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Atom {
    Var(Var),
    /// A top-level definition, which is always lifted.
    Global(Name),
    /// A constructor without fields.
    Nullary(Name),
    /// A constructor whose only field is a literal, such as `I# 1`. It needs no allocation.
    Boxed(Name, Literal),
    Literal(Literal),
    /// A token that depends on nothing.
    Token,
}

impl Atom {
    pub fn rep(self) -> Rep {
        match self {
            Atom::Var(var) => var.rep,
            Atom::Global(_) => Rep::Lazy,
            Atom::Nullary(_) | Atom::Boxed(..) => Rep::Value,
            Atom::Literal(literal) => literal.rep(),
            Atom::Token => Rep::Token,
        }
    }

    pub fn word(value: i64) -> Atom {
        Atom::Literal(Literal::Word(value))
    }
}

impl From<Var> for Atom {
    fn from(var: Var) -> Atom {
        Atom::Var(var)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Expr {
    /// Evaluates the atom, if it is lazy, and returns it.
    Atom(Atom),
    /// Applies a function to one or more arguments, which may be fewer or more than it has parameters.
    Call(Atom, Vec<Atom>),
    /// One or more parameters. A lambda over a token is taken to be called at most once.
    Lambda(Vec<Var>, Box<Expr>),
    /// A constructor with all its fields.
    Construct(Name, Vec<Atom>),
    /// A primitive with all its operands.
    Primitive(Primitive, Vec<Atom>),
    Foreign(Box<Foreign>, Vec<Atom>),
    /// Two or more results; see Note [Several results].
    Results(Vec<Atom>),
    Let(Box<Binding>, Box<Expr>),
    LetRec(Vec<Binding>, Box<Expr>),
    Case(Box<Case>),
    /// Binds a join point; see Note [Jumps stay in tail position].
    Join(Box<JoinPoint>, Box<Expr>),
    /// Binds join points that may jump to each other: loops.
    JoinRec(Vec<JoinPoint>, Box<Expr>),
    Jump(Var, Vec<Atom>),
    Scc(Box<Scc>, Box<Expr>),
    /// Never reached. It fits any context.
    Unreachable,
}

/// What an `INLINE` or `NOINLINE` pragma asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Inline {
    #[default]
    Default,
    Always,
    Never,
}

/// Binds a lifted variable: to a function for a lambda, to a constructor, to an atom, else to a thunk.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Binding {
    pub var: Var,
    pub span: Span,
    pub inline: Inline,
    /// What heap profiles by type call the closure. Empty when that is unknown.
    pub type_name: Name,
    pub rhs: Expr,
}

impl Binding {
    /// A binding with no source position and no pragma.
    pub fn new(var: Var, rhs: Expr) -> Binding {
        Binding { var, span: Span::default(), inline: Inline::Default, type_name: Name::default(), rhs }
    }
}

/// Evaluates the scrutinee, names its results, and goes on with the alternative that matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Case {
    pub scrutinee: Expr,
    /// One for each result. A lone one is never [`Rep::Lazy`].
    pub binders: Vec<Var>,
    /// Empty unless there is exactly one result.
    pub alternatives: Vec<Alternative>,
    /// Without one the alternatives cover all that can occur. With neither, the scrutinee never returns.
    pub default: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Alternative {
    pub pattern: Pattern,
    pub body: Expr,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Pattern {
    /// A constructor, and a variable for each of its fields.
    Constructor(Name, Vec<Var>),
    /// A raw word. Floating-point numbers are compared by primitives instead.
    Word(i64),
}

/// A local function that needs no closure.
///
/// # Note [Jumps stay in tail position]
///
/// A jump passes all the parameters, and between it and the binding of its label there are only bodies of
/// `let`, `join` and `scc`, bodies of join points, and alternatives. The join point's body runs under the
/// cost-centre stack of its binding.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct JoinPoint {
    /// Its representation means nothing.
    pub label: Var,
    /// May be empty.
    pub parameters: Vec<Var>,
    pub body: Expr,
}

/// A call to a C function. With a token among its parameters it is an effect; without, it is pure.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Foreign {
    pub symbol: Name,
    pub convention: Convention,
    /// Tokens are not passed.
    pub parameters: Vec<Rep>,
    /// A result, a token, or a token and a result. A word result holds all 64 bits of the register, so
    /// the caller narrows it to its C type.
    pub results: Vec<Rep>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Convention {
    /// The user's C code, which is never called speculatively.
    C,
    /// The runtime, which may allocate.
    Runtime,
    /// No call: the result is the address of the symbol, as for `foreign import "&f"`.
    Address,
    /// No call: marks a place in the source for the debugger. The symbol describes it, and its result means
    /// nothing.
    Marker,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct CostCentre {
    pub label: Name,
    pub module: Name,
    pub span: Span,
    pub is_caf: bool,
}

/// What happens to the current cost-centre stack before an expression is evaluated. The alternatives of a
/// `case` go on under the stack that its scrutinee began with.
///
/// # Note [Saved stacks]
///
/// Source programs only push. The optimiser moves code from under one stack to under another, and has that
/// code return to its own, which it first binds to a word variable (Sansom and Peyton Jones, §10):
///
/// ```text
/// let x = e in scc c (f x)   ==>   save s in scc c (let x = restore s e in f x)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Scc {
    /// Pushes a centre. One that was moved or copied only scopes: that is the paper's scc_sub.
    Push { centre: CostCentre, counts: bool },
    /// Counts the one entry of a top-level constant under its CAF centre, if that has not been done. It may
    /// run any number of times, and leaves the stack as it is.
    Once { centre: CostCentre, caf: CostCentre },
    /// Binds the current stack.
    Save(Var),
    /// Goes back to a saved stack, as a thunk that was made under it would.
    Restore(Atom),
    /// Takes in a saved stack, as a function that was made under it would.
    Enter(Atom),
}

impl Scc {
    /// The paper's scc_sub.
    pub fn scope(centre: CostCentre) -> Scc {
        Scc::Push { centre, counts: false }
    }

    /// Whether each time that it runs counts as an entry.
    pub fn counts(self) -> bool {
        matches!(self, Scc::Push { counts: true, .. })
    }

    pub fn changes_stack(self) -> bool {
        matches!(self, Scc::Push { .. } | Scc::Restore(_) | Scc::Enter(_))
    }
}

impl Expr {
    /// `let var = rhs in body`
    pub fn bind_lazily(var: Var, rhs: Expr, body: Expr) -> Expr {
        Expr::Let(Box::new(Binding::new(var, rhs)), Box::new(body))
    }

    /// `case scrutinee of binders { _ -> body }`
    pub fn bind_strictly(binders: Vec<Var>, scrutinee: Expr, body: Expr) -> Expr {
        Expr::case(scrutinee, binders, Vec::new(), Some(body))
    }

    pub fn case(
        scrutinee: Expr,
        binders: Vec<Var>,
        alternatives: Vec<Alternative>,
        default: Option<Expr>,
    ) -> Expr {
        Expr::Case(Box::new(Case { scrutinee, binders, alternatives, default }))
    }

    /// A lambda, or just `body` when there are no parameters.
    pub fn lambda(parameters: Vec<Var>, body: Expr) -> Expr {
        if parameters.is_empty() { body } else { Expr::Lambda(parameters, Box::new(body)) }
    }

    /// A call, or just `function` when there are no arguments.
    pub fn call(function: Atom, arguments: Vec<Atom>) -> Expr {
        if arguments.is_empty() { Expr::Atom(function) } else { Expr::Call(function, arguments) }
    }

    pub fn scc(scc: Scc, body: Expr) -> Expr {
        Expr::Scc(Box::new(scc), Box::new(body))
    }

    /// What a definition comes to after the dictionaries that it takes and makes.
    pub fn after_dictionaries(&mut self) -> &mut Expr {
        let is_about_dictionaries = match self {
            Expr::Lambda(parameters, _) => parameters.iter().all(|parameter| parameter.is_dictionary),
            Expr::Let(binding, _) => binding.var.is_dictionary,
            Expr::LetRec(bindings, _) => bindings.iter().all(|binding| binding.var.is_dictionary),
            _ => false,
        };
        if !is_about_dictionaries {
            return self;
        }
        match self {
            Expr::Lambda(_, body) | Expr::Let(_, body) | Expr::LetRec(_, body) => body.after_dictionaries(),
            _ => self,
        }
    }

    /// Moves the expression out, so that a pass can rewrite it in place.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::Unreachable)
    }
}

impl Pattern {
    pub fn fields(&self) -> &[Var] {
        match self {
            Pattern::Constructor(_, fields) => fields,
            Pattern::Word(_) => &[],
        }
    }
}
