//! Cost-centre stacks in the simplifier.
//!
//! # Note [Code remembers its stack]
//!
//! A profiled program is to be simplified just as a plain one is, so no scc stands in the way of any rewrite.
//! Instead each postponed binding, local function and context remembers the stack where it was written, its
//! *home*. The code in hand is always simplified as under its home, and the output restores that stack just
//! before anything that has a cost. So let-of-scc, scc-of-let and app-of-scc happen along with the rewrites
//! that need them. In a plain program there is only one stack.

use hsc_core::{Atom, Expr, Scc, Var, VarSupply};

use super::frames::Frame;
use super::knowledge::Known;
use super::traverse::{Context, Simplifier};
use crate::scc::stacks::{Stacks, fresh_stack};
use crate::support::syntax::starts_with_token;
use crate::support::vars::VarTable;

#[derive(Clone, Copy)]
pub(super) struct Position {
    /// The home of the code in hand.
    pub home: Var,
    /// The current stack at this point of the output.
    pub placed: Var,
    /// The stack of the innermost lambda, if that is over a token.
    action: Option<Var>,
}

pub(super) struct Scopes {
    pub at: Position,
    pub stacks: Stacks,
    /// By the variable of a binding, the label of a join point, or the first binder of a `case`.
    pub homes: VarTable<Option<Var>>,
}

impl Scopes {
    pub(super) fn new(supply: &mut VarSupply) -> Scopes {
        let root = fresh_stack(supply);
        let at = Position { home: root, placed: root, action: None };
        Scopes { at, stacks: Stacks::default(), homes: VarTable::default() }
    }
}

impl Simplifier<'_> {
    /// The stack for the code in hand. What has moved into an action is paid for as the action is.
    pub(super) fn stack(&self) -> Var {
        let Position { home, action, .. } = self.scopes.at;
        action.filter(|&action| self.scopes.stacks.has_entered(action, home)).unwrap_or(home)
    }

    pub(super) fn set_stack(&mut self, stack: Var) {
        self.scopes.at.home = stack;
    }

    /// Remembers the stack for what `var` stands for, unless it has a home already.
    pub(super) fn settle(&mut self, var: Var) {
        if self.settings.is_profiling && self.scopes.homes[var].is_none() {
            self.scopes.homes[var] = Some(self.stack());
        }
    }

    /// Goes on under the home of `var`, if it has one.
    pub(super) fn go_home(&mut self, var: Var) {
        if let Some(home) = self.scopes.homes[var] {
            self.set_stack(home);
        }
    }

    /// Makes the output return to the stack of the code in hand, which is about to cost something.
    pub(super) fn place(&mut self) {
        let stack = self.stack();
        if stack != self.scopes.at.placed {
            self.emitted[stack] = true;
            self.emit(Frame::Scc(Scc::Restore(stack.into())));
            self.scopes.at.placed = stack;
        }
    }

    /// Names the current stack of the output. The name is dropped again if nothing uses it.
    pub(super) fn begin_stack(&mut self, stack: Var) {
        if self.settings.is_profiling {
            self.emit(Frame::Scc(Scc::Save(stack)));
            (self.scopes.at.home, self.scopes.at.placed) = (stack, stack);
        }
    }

    /// Starts the body of a lambda that is made under the stack in hand.
    pub(super) fn begin_function(&mut self, parameters: &[Var]) {
        if self.settings.is_profiling {
            let stack = self.scopes.stacks.entered(None, self.scopes.at.placed, &mut self.supply);
            self.scopes.at.action = starts_with_token(parameters).then_some(stack);
            self.begin_stack(stack);
        }
    }

    /// Goes on as the body of a function that was made under `maker`, and is called under the stack in hand.
    pub(super) fn enter(&mut self, maker: Var) {
        let caller = self.stack();
        if let Some(known) = self.scopes.stacks.known_entry(caller, maker) {
            return self.set_stack(known);
        }
        self.place();
        self.emitted[maker] = true;
        self.emit(Frame::Scc(Scc::Enter(maker.into())));
        let stack = self.scopes.stacks.entered(Some(caller), maker, &mut self.supply);
        self.begin_stack(stack);
    }

    /// Goes on as the body of a function that is made under the stack in hand, and called under `caller`.
    pub(super) fn enter_from(&mut self, caller: Var) {
        let maker = self.stack();
        self.set_stack(caller);
        self.enter(maker);
    }

    fn saved_stack(&self, atom: Atom) -> Var {
        let Atom::Var(stack) = self.resolve(atom) else { unreachable!("a saved stack is a variable") };
        stack
    }

    pub(super) fn scc(&mut self, scc: Scc, body: Expr, context: Context) -> Expr {
        let current = self.stack();
        match scc {
            Scc::Save(var) => self.locals[var] = Known::Alias(current.into()),
            Scc::Restore(stack) => self.set_stack(self.saved_stack(stack)),
            Scc::Enter(maker) => self.enter(self.saved_stack(maker)),
            Scc::Once { .. } => self.emit(Frame::Scc(scc)),
            Scc::Push { centre, counts } => {
                let is_new = !self.scopes.stacks.ends_with(current, centre);
                if is_new || counts {
                    self.place();
                    self.emit(Frame::Scc(scc));
                }
                if is_new {
                    let stack = self.scopes.stacks.pushed(current, centre, &mut self.supply);
                    self.begin_stack(stack);
                }
            }
        }
        self.expr(body, context)
    }

    /// Applies the expression in hand to `arguments`, under the stack in hand, before `next` gets the result.
    pub(super) fn applied(&self, mut arguments: Vec<Atom>, next: Context) -> Context {
        let stack = self.stack();
        match next {
            _ if arguments.is_empty() => next,
            Context::Apply(more, home, next) if home == stack => {
                arguments.extend(more);
                Context::Apply(arguments, stack, next)
            }
            _ => Context::Apply(arguments, stack, Box::new(next)),
        }
    }

    /// app-of-scc: gives a call the arguments that its result is applied to under another stack. Whoever
    /// completes a partial application enters the stack where it was made.
    pub(super) fn take_later_arguments(
        &mut self,
        callee: Atom,
        arguments: &mut Vec<Atom>,
        mut next: Context,
        is_final: bool,
    ) -> Context {
        while let Context::Apply(more, caller, rest) = next {
            let arity = self.as_function(callee).map_or(0, |function| function.parameters.len());
            if arguments.len() < arity {
                self.enter_from(caller);
            } else if caller != self.stack() && !(is_final && self.scopes.stacks.owns_functions(self.stack()))
            {
                return Context::Apply(more, caller, rest);
            }
            arguments.extend(more);
            next = *rest;
        }
        next
    }
}
