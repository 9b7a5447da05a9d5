//! List fusion, by the rule `foldr k z (build g)  ==>  g k z`.
//!
//! The library writes its list functions with `foldr` and `build`. Such a function is inlined where it meets
//! its counterpart. Elsewhere it stays a call, and its own definition becomes a plain loop in a later phase.

use hsc_core::{Atom, Binding, Expr, Rep, Scc, Var};

use super::Phase;
use super::frames::after_restore;
use super::knowledge::Known;
use super::traverse::{Context, Simplifier};
use super::unfolding::{Function, Lookup, Unfolding};
use crate::support::names::LIBRARY;
use crate::support::syntax::{after_sccs, branches, for_each_binding};
use crate::support::vars::atoms;

/// What may be saved by knowing a function whose result is folded, as in `concatMap`.
const FOLDED_RESULT: u32 = 24;
/// A fold over a longer list literal stays a loop.
const MAX_UNROLLED: usize = 10;
/// Up to this length a fold is unrolled even if its step is too large to copy.
const ALWAYS_UNROLLED: usize = 2;
/// The largest size of all the copies of the step together.
const UNROLLED_SIZE: usize = 320;

/// The length of `expr` if it is a short list literal.
fn literal_length<'a>(mut expr: &'a Expr, lets: &mut Vec<&'a Binding>) -> Option<usize> {
    while let Expr::Let(binding, body) = after_sccs(expr) {
        (lets.len() < 2 * MAX_UNROLLED).then(|| lets.push(binding))?;
        expr = body;
    }
    let Expr::Construct(name, fields) = after_sccs(expr) else { return None };
    let rest = match *fields.as_slice() {
        _ if *name != LIBRARY.cons => return None,
        [_, Atom::Var(rest)] => literal_length(&lets.iter().find(|binding| binding.var == rest)?.rhs, lets)?,
        [_, Atom::Nullary(_)] => 0,
        _ => return None,
    };
    (rest < MAX_UNROLLED).then_some(rest + 1)
}

/// The last expression of `expr`, after any lets and any cases with one branch.
fn final_expr(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => body,
            Expr::Case(case) if branches(case).count() == 1 => branches(case).next().unwrap_or(expr),
            _ => return expr,
        };
    }
}

fn unfolding_of<'a>(callee: Atom, lookup: &Lookup<'a>) -> Option<&'a Unfolding> {
    match lookup(callee) {
        Known::Function(function) => function.unfolding.as_ref(),
        Known::Alias(other) => unfolding_of(*other, lookup),
        _ => None,
    }
}

fn produces(expr: &Expr, lookup: &Lookup) -> bool {
    let Expr::Call(callee, arguments) = final_expr(expr) else { return false };
    matches!(callee, Atom::Global(name) if LIBRARY.is_builder(*name))
        || unfolding_of(*callee, lookup)
            .is_some_and(|u| u.is_producer && u.parameters.len() == arguments.len())
}

/// Notes whether a top-level function produces or consumes a list in a way that can fuse.
pub(super) fn classify(function: &mut Function, lookup: &Lookup) {
    let Some(unfolding) = &mut function.unfolding else { return };
    unfolding.is_producer = produces(&unfolding.body, lookup);
    let mut folded = Vec::new();
    unfolding.body.for_each_node(&mut |node| {
        if let Expr::Call(callee, arguments) = node {
            let is_fold = *callee == Atom::Global(LIBRARY.foldr);
            let position =
                if is_fold { Some(2) } else { unfolding_of(*callee, lookup).and_then(|u| u.consumes) };
            folded.extend(position.and_then(|position| arguments.get(position)));
        }
    });
    let is_used_once = |atom: Atom| {
        let mut count = 0;
        unfolding.body.for_each_atom(&mut |other| count += usize::from(other == atom));
        count == 1
    };
    let is_consumed = |&parameter| folded.contains(&Atom::Var(parameter)) && is_used_once(parameter.into());
    unfolding.consumes = unfolding.parameters.iter().position(is_consumed);
    for_each_binding(&unfolding.body, &mut |binding| {
        if let Expr::Call(Atom::Var(callee), _) = *after_sccs(&binding.rhs)
            && let Some(position) = unfolding.parameters.iter().position(|&parameter| parameter == callee)
            && folded.contains(&binding.var.into())
        {
            unfolding.discounts[position].function += FOLDED_RESULT;
        }
    });
}

type Unchanged = (Vec<Atom>, Context);

impl Simplifier<'_> {
    pub(super) fn would_fuse(&self, unfolding: &Unfolding, arguments: &[Atom], next: &Context) -> bool {
        let is_built_here = |list: Atom| match self.postponed(self.resolve(list)) {
            Some(rhs) => {
                produces(rhs, &|atom| self.known(atom)) || literal_length(rhs, &mut Vec::new()).is_some()
            }
            None => {
                matches!(self.resolve(list), Atom::Var(_) | Atom::Nullary(_))
                    && self.short_list(list).is_some()
            }
        };
        unfolding.is_producer && matches!(next, Context::Fold(..))
            || unfolding.consumes.is_some_and(|position| is_built_here(arguments[position]))
    }

    /// Rewrites a call to one of the library's list functions, or gives back its arguments and context.
    pub(super) fn list_rule(
        &mut self,
        callee: Atom,
        arguments: Vec<Atom>,
        next: Context,
    ) -> Result<Expr, Unchanged> {
        let Atom::Global(name) = callee else { return Err((arguments, next)) };
        let phase = self.settings.phase;
        match (arguments.as_slice(), next) {
            (&[producer], Context::Fold(cons, nil, stack, next)) if name == LIBRARY.build => {
                self.progressed = true;
                let cons = self.step_under(stack, cons);
                Ok(self.atom(producer, self.applied(vec![cons, nil], *next)))
            }
            (&[producer, rest], Context::Fold(cons, nil, stack, next)) if name == LIBRARY.augment => {
                self.progressed = true;
                let cons = self.operand(cons);
                let tail = self.supply.fresh("rest", Rep::Lazy);
                self.scopes.homes[tail] = Some(stack);
                self.bind_here(Binding::new(
                    tail,
                    Expr::Call(Atom::Global(LIBRARY.foldr), vec![cons, nil, rest]),
                ));
                let cons = self.step_under(stack, cons);
                Ok(self.atom(producer, self.applied(vec![cons, tail.into()], *next)))
            }
            (&[cons, nil, list, ref extra @ ..], next) if name == LIBRARY.foldr && phase == Phase::Fusion => {
                let next = self.applied(extra.to_vec(), next);
                Ok(self.atom(list, Context::Fold(cons, nil, self.stack(), Box::new(next))))
            }
            (&[cons, nil, list], next)
                if name == LIBRARY.foldr && self.can_append() && self.is_cons(cons) =>
            {
                Ok(self.atom(Atom::Global(LIBRARY.append), self.applied(vec![list, nil], next)))
            }
            (&[front, back], next) if name == LIBRARY.append && phase <= Phase::Fusion => {
                match self.string_literal(front) {
                    Some(text) => {
                        // The copying is gone, and what is left is the literal's own work.
                        if let Atom::Var(literal) = self.resolve(front) {
                            self.go_home(literal);
                        }
                        Ok(self
                            .atom(Atom::Global(LIBRARY.unpack_append), self.applied(vec![text, back], next)))
                    }
                    None => Err((arguments, next)),
                }
            }
            (_, next) => Err((arguments, next)),
        }
    }

    /// The step of a fold, made to return to the fold's stack when a producer under another one calls it.
    fn step_under(&mut self, stack: Var, step: Atom) -> Atom {
        if stack == self.stack() {
            return step;
        }
        let restore = |body| Expr::scc(Scc::Restore(stack.into()), body);
        let step = self.resolve(step);
        if let Atom::Var(var) = step
            && let Some(home) = self.scopes.homes[var]
            && let Known::Postponed(binding) = &mut self.locals[var]
            && let Expr::Lambda(_, body) = &mut binding.rhs
        {
            let entered =
                if home == stack { body.take() } else { Expr::scc(Scc::Enter(home.into()), body.take()) };
            **body = restore(entered);
            return step;
        }
        let step = self.operand(step);
        let parameters = ["element", "rest"].map(|name| self.supply.fresh(name, Rep::Lazy));
        let mut rhs = Expr::lambda(parameters.into(), restore(Expr::Call(step, atoms(&parameters))));
        self.occurrences.analyse(&mut rhs);
        let var = self.supply.fresh("step", Rep::Lazy);
        self.scopes.homes[var] = Some(stack);
        self.locals[var] = Known::Postponed(Box::new(Binding::new(var, rhs)));
        var.into()
    }

    /// Whether a fold may become a call to `++`, which saves a loop of its own.
    fn can_append(&self) -> bool {
        self.settings.phase > Phase::Fusion
            && self.name != LIBRARY.append
            && self.globals.contains_key(&LIBRARY.append)
    }

    fn is_cons(&self, function: Atom) -> bool {
        let function = self.resolve(function);
        let unfolding = self.as_function(function).and_then(|function| function.unfolding.as_ref());
        let (parameters, body) = match (self.postponed(function), unfolding) {
            (Some(Expr::Lambda(parameters, body)), _) => (parameters, &**body),
            (_, Some(unfolding)) => (&unfolding.parameters, &unfolding.body),
            _ => return false,
        };
        *after_restore(body) == Expr::Construct(LIBRARY.cons, atoms(parameters))
    }

    /// The address of the text, if `list` is a string literal that nothing else uses.
    fn string_literal(&self, list: Atom) -> Option<Atom> {
        match self.postponed(self.resolve(list))? {
            Expr::Call(Atom::Global(name), text)
                if *name == LIBRARY.unpack && self.globals.contains_key(&LIBRARY.unpack_append) =>
            {
                text.first().copied()
            }
            _ => None,
        }
    }

    /// The elements of a list whose whole spine is known and short.
    fn short_list(&self, mut list: Atom) -> Option<Vec<Atom>> {
        let mut elements = Vec::new();
        while let [element, rest] = *self.as_constructor(self.resolve(list))?.1 {
            if elements.len() == MAX_UNROLLED {
                return None;
            }
            elements.push(element);
            list = rest;
        }
        Some(elements)
    }

    /// Has the step of a fold inlined at each of its `count` calls, unless that makes too much code.
    fn request_copies(&mut self, step: Atom, count: usize) -> bool {
        let Atom::Var(var) = step else { return true };
        let Some(mut function) = self.as_function(step).map(|function| Function::clone(function)) else {
            return true;
        };
        match &mut function.unfolding {
            Some(unfolding) if unfolding.size as usize * count <= UNROLLED_SIZE => {
                unfolding.is_requested = true
            }
            _ => return false,
        }
        self.locals[var] = Known::Function(function.into());
        true
    }

    /// A fold over a list that is not being built here. It is unrolled if the list is short.
    pub(super) fn fold_atom(&mut self, list: Atom, mut cons: Atom, mut nil: Atom, next: Context) -> Expr {
        let elements = self.short_list(list).filter(|elements| {
            if elements.len() > 1 {
                cons = self.operand(cons);
            }
            elements.len() <= 1
                || self.request_copies(cons, elements.len())
                || elements.len() <= ALWAYS_UNROLLED
        });
        let Some(elements) = elements else {
            let mut arguments = vec![cons, nil, list];
            let next = self.take_later_arguments(Atom::Global(LIBRARY.foldr), &mut arguments, next, true);
            let arguments = self.operands(arguments);
            return self.rebuild(Expr::Call(Atom::Global(LIBRARY.foldr), arguments), next);
        };
        let Some((&first, others)) = elements.split_first() else { return self.atom(nil, next) };
        for &element in others.iter().rev() {
            let rest = self.supply.fresh("rest", Rep::Lazy);
            self.bind_here(Binding::new(rest, Expr::Call(cons, vec![element, nil])));
            nil = rest.into();
        }
        self.progressed = true;
        self.atom(cons, self.applied(vec![first, nil], next))
    }
}
