//! Value bindings: at the top level, in `let` and `where`, and in classes and instances.

use serde::{Deserialize, Serialize};

use crate::{Expr, Fixity, Ident, Name, Pattern, SigType, Span, Statement, Ustr};

/// The declarations of one block, sorted by kind, each kind in source order.
#[derive(Clone, Debug, Default)]
pub struct Bindings {
    pub bindings: Vec<Binding>,
    /// `f, g :: t` makes two. Those of pattern synonyms are here as well.
    pub signatures: Vec<Signature>,
    pub fixities: Vec<(Ident, Fixity)>,
    pub pragmas: Vec<(Ident, BindingPragma)>,
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub name: Ident,
    pub ty: SigType,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BindingPragma {
    /// With the phase, if one is given: `INLINE [1]`.
    Inline(Option<Phase>),
    NoInline(Option<Phase>),
    Inlinable,
    /// `{-# SCC f #-}` or `{-# SCC f "label" #-}`, with the centre's name.
    Scc(Ustr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    /// `[n]`
    From(u8),
    /// `[~n]`
    Before(u8),
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub kind: BindingKind,
    pub span: Span,
    /// Renamed: the free variables (and pattern synonyms) that this module binds, each once.
    pub uses: Vec<Name>,
}

#[derive(Clone, Debug)]
pub enum BindingKind {
    /// All clauses have equally many patterns; `x = e` is one clause with none. In a class or an
    /// instance the name resolves to the method.
    Function(Ident, Vec<Clause>),
    /// The pattern is not a bare variable. `!x = e` is one of these.
    Pattern(Pattern, Rhs),
    /// Top level only.
    PatternSynonym(Box<PatternSynonym>),
}

impl Binding {
    /// The names that it defines.
    pub fn binders(&self) -> Vec<Ident> {
        match &self.kind {
            BindingKind::Function(name, _) => vec![*name],
            BindingKind::Pattern(pattern, _) => pattern.binders(),
            BindingKind::PatternSynonym(synonym) => vec![synonym.name],
        }
    }
}

/// One equation of a function, or one alternative of a `case`.
#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Rhs {
    /// At least one; `= e` is a single one without guards.
    pub bodies: Vec<Guarded>,
    /// The `where` block.
    pub bindings: Bindings,
}

impl From<Expr> for Rhs {
    fn from(body: Expr) -> Rhs {
        let span = body.span;
        Rhs { bodies: vec![Guarded { guards: Vec::new(), body, span }], bindings: Bindings::default() }
    }
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct PatternSynonym {
    pub name: Ident,
    /// Each is bound by `pattern`.
    pub parameters: Vec<Ident>,
    /// Whether the parameters are fields. The renamer adds their selectors and turns uses of record
    /// syntax into positional ones.
    pub is_record: bool,
    pub pattern: Pattern,
    /// What the name means in an expression, or `None` if it is only a pattern. For `pattern P x = p`
    /// the parser writes the clause that reads `p` as an expression.
    pub builder: Option<Vec<Clause>>,
}
