//! Expressions, statements and literals.

use serde::{Deserialize, Serialize};

use crate::{BigInt, Bindings, ChainItem, Clause, Guarded, Ident, Pattern, SigType, Span, Type, Ustr};

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// Parentheses leave no node.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Var(Ident),
    /// A data constructor or pattern synonym. `[]` and `()` are an empty `List` and `Tuple`.
    Con(Ident),
    /// A number here is never negative, unless it is unboxed or NegativeLiterals is on.
    Literal(Literal),
    App(Box<Expr>, Box<Expr>),
    TypeApp(Box<Expr>, Box<Type>),
    /// Renamed: left operand, operator (a `Var` or `Con`), right operand.
    Infix(Box<Expr>, Box<Expr>, Box<Expr>),
    /// Renamed.
    Negate(Box<Expr>),
    /// `(operand operator)`
    LeftSection(Box<Expr>, Box<Expr>),
    /// `(operator operand)`
    RightSection(Box<Expr>, Box<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    /// Each clause has one pattern.
    LambdaCase(Vec<Clause>),
    Let(Box<Bindings>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    MultiIf(Vec<Guarded>),
    /// Each clause has one pattern.
    Case(Box<Expr>, Vec<Clause>),
    /// The statements, and the expression that ends the block.
    Do(Vec<Statement>, Box<Expr>),
    /// No components, or at least two.
    Tuple(Vec<Expr>),
    /// At least one component is missing.
    TupleSection(Vec<Option<Expr>>),
    UnboxedTuple(Vec<Expr>),
    List(Vec<Expr>),
    /// `[from, then .. to]`
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    Record(Ident, Fields<Expr>),
    Update(Box<Expr>, Vec<Field<Expr>>),
    Typed(Box<Expr>, Box<SigType>),
    /// `{-# SCC name #-} expression`
    Scc(Ustr, Box<Expr>),
    /// Parsed only.
    Operators(Vec<ChainItem<Expr>>),
    /// Parsed only: forms that are read as expressions until they turn out to be patterns.
    PatternOnly(Box<PatternOnly>),
}

#[derive(Clone, Debug)]
pub enum PatternOnly {
    Wildcard,
    As(Ident, Expr),
    Lazy(Expr),
    Bang(Expr),
    View(Expr, Expr),
    /// Parentheses, which decide whether `(n + 1) = ...` and `(f x) y = ...` define `+` and `f`.
    Parenthesised(Expr),
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Bind(Pattern, Expr),
    Let(Box<Bindings>),
    Expr(Expr),
}

/// The braces of a record construction or pattern.
#[derive(Clone, Debug)]
pub struct Fields<T> {
    pub fields: Vec<Field<T>>,
    /// Parsed only: the place of `..`, which the renamer expands into fields.
    pub wildcard: Option<Span>,
}

/// `name = value`. The parser expands a pun.
#[derive(Clone, Debug)]
pub struct Field<T> {
    pub name: Ident,
    pub value: T,
}

/// Characters are code points, because Haskell allows surrogates and Rust's `char` does not.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Literal {
    Integer(BigInt),
    Fractional(Decimal),
    Char(u32),
    String(Vec<u32>),
    /// `1#`
    UnboxedInt(i64),
    /// `1##`
    UnboxedWord(u64),
    /// `'a'#`
    UnboxedChar(u32),
    /// `1.0#`
    UnboxedFloat(Decimal),
    /// `1.0##`
    UnboxedDouble(Decimal),
    /// `"bytes"#`
    UnboxedString(Vec<u8>),
}

/// Exactly `mantissa * 10^exponent`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Decimal {
    pub mantissa: BigInt,
    pub exponent: i64,
}

/// Prints `15e-1`, which `str::parse` rounds correctly to `f32` and `f64`.
impl std::fmt::Display for Decimal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}e{}", self.mantissa, self.exponent)
    }
}
