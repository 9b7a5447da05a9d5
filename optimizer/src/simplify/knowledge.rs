//! What the simplifier knows of a variable or a global.

use std::rc::Rc;

use hsc_core::{Atom, Binding, Expr, Inline, JoinPoint, Name, Rep, Var};
use rustc_hash::FxHashMap;

use super::traverse::Simplifier;
use super::unfolding::{Function, Unfolding};

#[derive(Clone, Default)]
pub(super) enum Known {
    #[default]
    Nothing,
    /// Another atom stands in its place.
    Alias(Atom),
    /// See Note [Postponed bindings].
    Postponed(Box<Binding>),
    Constructor(Name, Rc<[Atom]>),
    Function(Rc<Function>),
    /// It evaluates the ticket and is then the atom; see Note [Tickets].
    BehindTicket(Var, Atom),
    /// Evaluating it never returns.
    Diverges,
    /// A join point with one jump, which is simplified there.
    PostponedJoin(Box<JoinPoint>),
    Label(Rc<Label>),
}

pub(super) struct Label {
    /// Which of its former parameters it still has.
    pub kept: Vec<bool>,
    pub unfolding: Option<Unfolding>,
}

pub(super) type Globals = FxHashMap<Name, Known>;

impl Known {
    /// What can be said of a right-hand side without looking inside it.
    pub(super) fn at_a_glance(rhs: &Expr, inline: Inline) -> Known {
        match rhs {
            Expr::Lambda(parameters, _) => Known::Function(Function::opaque(parameters).into()),
            Expr::Construct(name, fields) if inline != Inline::Never => {
                Known::Constructor(*name, fields.as_slice().into())
            }
            _ => Known::Nothing,
        }
    }
}

/// Whether following aliases from `atom` reaches the global `name`.
pub(super) fn leads_to(globals: &Globals, mut atom: Atom, name: Name) -> bool {
    while let Atom::Global(global) = atom {
        match globals.get(&global) {
            _ if global == name => return true,
            Some(Known::Alias(next)) => atom = *next,
            _ => break,
        }
    }
    false
}

impl Simplifier<'_> {
    pub(super) fn known(&self, atom: Atom) -> &Known {
        match atom {
            Atom::Var(var) => &self.locals[var],
            Atom::Global(name) => self.globals.get(&name).unwrap_or(&self.nothing),
            _ => &self.nothing,
        }
    }

    /// Follows aliases.
    pub(super) fn resolve(&self, mut atom: Atom) -> Atom {
        while let Known::Alias(next) = self.known(atom) {
            atom = *next;
        }
        atom
    }

    /// Records what holds until the end of the current block.
    pub(super) fn assume(&mut self, var: Var, known: Known) {
        let before = std::mem::replace(&mut self.locals[var], known);
        self.assumptions.push((var, before));
    }

    /// The right-hand side that a resolved atom stands for, if it was postponed.
    pub(super) fn postponed(&self, atom: Atom) -> Option<&Expr> {
        match self.known(atom) {
            Known::Postponed(binding) => Some(&binding.rhs),
            _ => None,
        }
    }

    pub(super) fn take_postponed(&mut self, atom: Atom) -> Option<Binding> {
        let Atom::Var(var) = atom else { return None };
        match std::mem::take(&mut self.locals[var]) {
            Known::Postponed(binding) => Some(*binding),
            other => {
                self.locals[var] = other;
                None
            }
        }
    }

    pub(super) fn is_evaluated(&self, atom: Atom) -> bool {
        atom.rep() != Rep::Lazy || matches!(self.known(atom), Known::Constructor(..) | Known::Function(_))
    }

    /// The constructor and fields of a resolved atom.
    pub(super) fn as_constructor(&self, atom: Atom) -> Option<(Name, Rc<[Atom]>)> {
        match (atom, self.known(atom)) {
            (Atom::Nullary(name), _) => Some((name, Rc::new([]))),
            (Atom::Boxed(name, literal), _) => Some((name, Rc::new([Atom::Literal(literal)]))),
            (_, Known::Constructor(name, fields)) => Some((*name, fields.clone())),
            _ => None,
        }
    }

    pub(super) fn as_function(&self, atom: Atom) -> Option<&Rc<Function>> {
        match self.known(atom) {
            Known::Function(function) => Some(function),
            _ => None,
        }
    }
}
