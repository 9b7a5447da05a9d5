//! Marks: the places in a program's source that the debugger knows, and how they travel through Core.
//!
//! # Note [Markers]
//!
//! The desugarer describes each place by a [`Mark`], and puts a *marker* where it is reached: a foreign call that
//! calls nothing, whose operands are the variables that can be printed there.
//!
//! ```text
//! f x = g (h x)   ==>   f = \x -> case M!0 x of _ -> let a = (case M#1 x of _ -> h x) in g a
//! ```
//!
//! The optimiser keeps a foreign call, and keeps it in its place among others, but still inlines and fuses around
//! it. So nothing is decided here about which expressions become thunks or procedures: the code generator looks at
//! what has become of each marker.

pub mod lines;
pub mod tables;

use hsc_core::{Atom, Convention, Expr, Foreign, Inline, Name, Program, Rep, Role, Span};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// What a module is marked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub enum Purpose {
    #[default]
    Nothing,
    /// `-g`: markers have no operands, and [`lines::number`] takes them out again.
    Lines,
    Debugger,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// The entry to a named function or a top-level value.
    Call,
    /// The entry to a lambda, or a place where a pattern or a `let` has bound variables.
    Scope,
    /// The start of a clause, a statement or an application.
    Point,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Mark {
    pub kind: Kind,
    /// The function that it is in, such as `Main.f` or `Main.f.go`.
    pub function: Name,
    /// That name, followed by those of the local values that it is in.
    pub name: Name,
    pub span: Span,
    /// The innermost call or scope around it.
    pub scope: Option<MarkId>,
    /// Whether it is the first of its line, or an entry, so that a program can stop here.
    pub stops: bool,
    /// One for each operand of the marker. An argument that no clause names has the empty name.
    pub variables: Vec<Name>,
    /// How many of them are bound here. The rest are free in the expression that follows.
    pub bound: usize,
    /// Whether those that are bound are a function's or a lambda's arguments.
    pub takes_arguments: bool,
    pub parts: Vec<Part>,
}

/// A variable of an argument's pattern. It needs no operand, since the debugger can find it in the argument.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    pub name: Name,
    pub clause: Span,
    pub argument: usize,
    /// Constructors, each with the index of a field.
    pub path: Vec<(Name, usize)>,
}

/// A mark's index among those of its module, and after [`Marks::add`] among those of the program.
pub type MarkId = u32;

/// What parts the module from the index in a marker's symbol, for a mark that stops and for one that does not.
const STOPS: char = '!';
const SILENT: char = '#';

/// What follows the marker that `expr` starts with, if that cannot stop. Code that makes no call can leave it out.
pub fn past_silent_marker(expr: &Expr) -> Option<&Expr> {
    let Expr::Case(case) = expr else { return None };
    let is_silent =
        |foreign: &Foreign| foreign.convention == Convention::Marker && foreign.symbol.contains(SILENT);
    case.default
        .as_ref()
        .filter(|_| matches!(&case.scrutinee, Expr::Foreign(foreign, _) if is_silent(foreign)))
}

/// The marker of the mark with this index in `module`. Its result is one word.
pub fn marker(module: Name, index: MarkId, stops: bool, operands: Vec<Atom>) -> Expr {
    let foreign = Foreign {
        symbol: format!("{module}{}{index}", if stops { STOPS } else { SILENT }).into(),
        convention: Convention::Marker,
        parameters: vec![Rep::Lazy; operands.len()],
        results: vec![Rep::Word],
    };
    Expr::Foreign(Box::new(foreign), operands)
}

/// All the marks of a program.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub all: Vec<Mark>,
    first_of_module: FxHashMap<Name, MarkId>,
}

impl Marks {
    pub fn add(&mut self, module: Name, marks: &[Mark]) {
        let first = self.all.len() as MarkId;
        self.first_of_module.insert(module, first);
        self.all
            .extend(marks.iter().map(|mark| Mark { scope: mark.scope.map(|id| first + id), ..mark.clone() }));
    }

    pub fn has_module(&self, module: Name) -> bool {
        self.first_of_module.contains_key(&module)
    }

    pub fn get(&self, id: MarkId) -> &Mark {
        &self.all[id as usize]
    }

    /// The mark that a foreign call stands for, if it is a marker.
    pub fn of(&self, foreign: &Foreign) -> Option<MarkId> {
        let (module, index) = foreign
            .symbol
            .rsplit_once([STOPS, SILENT])
            .filter(|_| foreign.convention == Convention::Marker)?;
        Some(self.first_of_module.get(&Name::from(module))? + index.parse::<MarkId>().ok()?)
    }

    /// The mark that `expr` starts with, its operands, and the rest of `expr`.
    pub fn leading<'e>(&self, expr: &'e Expr) -> Option<(MarkId, &'e [Atom], &'e Expr)> {
        let Expr::Case(case) = expr else { return None };
        let Expr::Foreign(foreign, operands) = &case.scrutinee else { return None };
        Some((self.of(foreign)?, operands, case.default.as_ref()?))
    }

    /// The first mark that every evaluation of `expr` reaches, with its operands.
    pub fn first<'e>(&self, mut expr: &'e Expr) -> Option<(MarkId, &'e [Atom])> {
        loop {
            if let Some((id, operands, _)) = self.leading(expr) {
                return Some((id, operands));
            }
            expr = match expr {
                Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Join(_, body) | Expr::JoinRec(_, body) => {
                    body
                }
                Expr::Lambda(_, body) => body,
                Expr::Case(case) => match (&case.alternatives[..], &case.default) {
                    ([], Some(body)) => body,
                    ([only], None) => &only.body,
                    _ => return None,
                },
                _ => return None,
            };
        }
    }

    /// Keeps each marked function a procedure of its own, so that its record lasts exactly as long as its call,
    /// and keeps each top-level value, so that it can be printed.
    pub fn forbid_inlining(&self, program: &mut Program) {
        for definition in program.definitions.values_mut().filter(|each| self.has_module(each.module)) {
            if definition.role == Role::Source {
                definition.inline = Inline::Never;
            }
            self.forbid_inside(&mut definition.body);
        }
    }

    fn forbid_inside(&self, expr: &mut Expr) {
        let bindings = match expr {
            Expr::Let(binding, _) => std::slice::from_mut(&mut **binding),
            Expr::LetRec(bindings, _) => bindings,
            _ => &mut [],
        };
        for binding in bindings {
            if self.first(&binding.rhs).is_some_and(|(id, _)| self.get(id).kind == Kind::Call) {
                binding.inline = Inline::Never;
            }
        }
        expr.for_each_child_mut(|child| self.forbid_inside(child));
    }
}
