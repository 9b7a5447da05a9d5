//! scc-of-let: a binding that leaves an scc takes along a copy that scopes but does not count (Sansom and
//! Peyton Jones, §5.3.1).
//!
//! ```text
//! scc c (let x = e in b)   ==>   let x = scope c e in scc c b
//! ```
//!
//! Code that leaves a function cannot know the function's caller, so it pushes the centres that stood around it
//! on the stack where it lands. That keeps the innermost centre. Full laziness does this for thunks, and the
//! pass of this name for the parts of top-level values, so that other definitions can see those values.

use hsc_core::{Atom, Binding, CostCentre, Expr, Program, Scc, Var, VarSupply};
use rustc_hash::FxHashMap;

use super::stacks::fresh_stack;
use super::tickets::{fresh_ticket, redeem};
use crate::pipeline::Options;
use crate::support::names::LIBRARY;
use crate::support::syntax::{after_lets, after_sccs_and_lets, is_value};
use crate::support::vars::{Substitution, substitute};

/// The centres that a stack is known to end with, outermost first.
pub(crate) type Path = Vec<CostCentre>;

/// The centres around a place in a definition.
#[derive(Default)]
pub(crate) struct Scopes {
    pub current: Path,
    saved: FxHashMap<Var, Path>,
}

/// What to push on a stack that ends with `from` for one that ends as `to` does.
fn beyond<'a>(from: &[CostCentre], to: &'a [CostCentre]) -> &'a [CostCentre] {
    let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
    // Pushing a centre that is there already cuts the stack back to it.
    if shared == to.len() && shared < from.len() { &to[shared.saturating_sub(1)..] } else { &to[shared..] }
}

fn scoped(centres: &[CostCentre], body: Expr) -> Expr {
    centres.iter().rev().fold(body, |body, &centre| Expr::scc(Scc::scope(centre), body))
}

/// The part of a right-hand side that runs later, if any does.
fn work(rhs: &mut Expr) -> Option<&mut Expr> {
    match rhs {
        Expr::Construct(..) | Expr::Atom(_) => None,
        Expr::Lambda(_, body) => Some(body),
        _ => Some(rhs),
    }
}

impl Scopes {
    /// Goes inside an scc, and gives the path outside it.
    pub(crate) fn obey(&mut self, scc: Scc) -> Path {
        let outside = self.current.clone();
        let saved = |stack| match stack {
            Atom::Var(var) => self.saved.get(&var).cloned().unwrap_or_default(),
            _ => Path::new(),
        };
        match scc {
            Scc::Push { centre, .. } if self.current.last() != Some(&centre) => self.current.push(centre),
            Scc::Push { .. } | Scc::Once { .. } => {}
            Scc::Save(stack) => drop(self.saved.insert(stack, outside.clone())),
            Scc::Restore(stack) => self.current = saved(stack),
            Scc::Enter(stack) => match saved(stack) {
                maker if outside.starts_with(&maker) => self.current = maker,
                maker => self.current.extend(beyond(&outside, &maker)),
            },
        }
        outside
    }

    /// Goes inside all the sccs that `expr` starts with.
    pub(crate) fn descend<'e>(&mut self, mut expr: &'e mut Expr) -> &'e mut Expr {
        while let Expr::Scc(scc, body) = expr {
            self.obey(**scc);
            expr = body;
        }
        expr
    }

    /// Makes a right-hand side from this place fit to stand where the path is `landing`. It no longer uses the
    /// saved stacks whose centres are known.
    pub(crate) fn carry(&self, rhs: &mut Expr, landing: &[CostCentre], supply: &mut VarSupply) {
        // A function that is made under a CAF's or a dictionary's centre is its caller's, as one at the top level is.
        let is_subsumed = matches!(rhs, Expr::Lambda(..))
            && landing.is_empty()
            && self.current.last().is_some_and(|centre| centre.is_caf);
        let current = if is_subsumed { &[][..] } else { &self.current };
        let Some(work) = work(rhs).filter(|_| !self.saved.is_empty() || self.current != landing) else {
            return;
        };
        let known = |stack| Some((stack, self.saved.get(&stack).filter(|path| !path.is_empty())?));
        let stacks: Vec<_> = work.free_vars().into_iter().filter_map(known).collect();
        let copies: Vec<_> = stacks.iter().map(|_| fresh_stack(supply)).collect();
        let renaming = stacks.iter().zip(&copies).map(|(&(stack, _), &copy)| (stack, copy.into()));
        substitute(work, &renaming.collect::<Substitution>());

        let (own, others): (Vec<_>, Vec<_>) =
            stacks.iter().map(|&(_, path)| path).zip(copies).partition(|&(path, _)| *path == current);
        let mut body = own.into_iter().fold(work.take(), |body, (_, copy)| Expr::scc(Scc::Save(copy), body));
        body = scoped(beyond(landing, current), body);
        for (path, copy) in others {
            let start = fresh_stack(supply);
            let saved = Expr::scc(Scc::Save(copy), Expr::scc(Scc::Restore(start.into()), body));
            body = Expr::scc(Scc::Save(start), scoped(beyond(landing, path), saved));
        }
        *work = body;
    }
}

pub(crate) fn run(program: &mut Program, _: &Options) {
    program.definitions.values_mut().for_each(|definition| open_value(&mut definition.body));
}

/// What stands around a top-level value.
#[derive(Default)]
struct Opening {
    /// Those that count the constant itself.
    constants: Vec<Scc>,
    /// The others that count, each with its path.
    counts: Vec<(Path, Scc)>,
}

/// Nothing, if some part of the value needs the stack of the CAF itself.
fn survey(mut expr: &Expr) -> Option<Opening> {
    let (mut scopes, mut opening) = (Scopes::default(), Opening::default());
    loop {
        let can_leave = |part: &Expr| {
            !part.free_vars().iter().any(|var| scopes.saved.get(var).is_some_and(Vec::is_empty))
        };
        expr = match expr {
            Expr::Scc(scc, body) => {
                let path = scopes.obey(**scc);
                opening.constants.extend(matches!(**scc, Scc::Once { .. }).then_some(**scc));
                opening.counts.extend(scc.counts().then_some((path, **scc)));
                body
            }
            Expr::Let(binding, body) => can_leave(&binding.rhs).then_some(body)?,
            Expr::LetRec(bindings, body) => {
                bindings.iter().all(|each| can_leave(&each.rhs)).then_some(body)?
            }
            value => return can_leave(value).then_some(opening),
        };
    }
}

/// A thunk that makes these counts; see Note [Tickets].
fn ticket(counts: &[(Path, Scc)], supply: &mut VarSupply) -> Binding {
    let start = fresh_stack(supply);
    let count = |rest, (path, scc): &(Path, Scc)| {
        Expr::scc(Scc::Restore(start.into()), scoped(path, Expr::scc(*scc, rest)))
    };
    let rhs = counts.iter().rev().fold(Expr::Atom(Atom::Nullary(LIBRARY.unit)), count);
    Binding::new(fresh_ticket(supply), Expr::scc(Scc::Save(start), rhs))
}

/// Leaves only lets around a top-level value. A function makes the counts that stood around it when it is first
/// called. Whichever part of a constructor runs first counts the entry of its constant.
pub(crate) fn open_value(body: &mut Expr) {
    let value = after_sccs_and_lets(body);
    let is_function = matches!(value, Expr::Lambda(..));
    if !(is_value(value) && matches!(after_lets(body), Expr::Scc(..))) {
        return;
    }
    let Some(opening) = survey(body).filter(|opening| is_function || opening.counts.is_empty()) else {
        return;
    };
    let (mut supply, mut scopes) = (VarSupply::beyond(body), Scopes::default());
    let ticket = (!opening.counts.is_empty()).then(|| ticket(&opening.counts, &mut supply));
    let mut expr = &mut *body;
    loop {
        while let Expr::Scc(scc, inner) = expr {
            scopes.obey(**scc);
            *expr = inner.take();
        }
        let mut carry = |rhs: &mut Expr, counts: bool| {
            scopes.carry(rhs, &[], &mut supply);
            let Some(work) = work(rhs).filter(|_| counts) else { return };
            if let Some(ticket) = &ticket {
                *work = redeem(ticket.var, work.take(), &mut supply);
            }
            *work = opening.constants.iter().fold(work.take(), |work, &entry| Expr::scc(entry, work));
        };
        expr = match expr {
            Expr::Let(binding, rest) => {
                carry(&mut binding.rhs, !is_function);
                rest
            }
            Expr::LetRec(bindings, rest) => {
                bindings.iter_mut().for_each(|binding| carry(&mut binding.rhs, !is_function));
                rest
            }
            value => break carry(value, true),
        };
    }
    if let Some(ticket) = ticket {
        *body = Expr::Let(Box::new(ticket), Box::new(body.take()));
    }
}
