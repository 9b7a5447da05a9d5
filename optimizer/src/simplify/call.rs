//! Calls, and the decision whether to inline one.

use hsc_core::{Atom, Expr, Var};

use super::Phase;
use super::knowledge::Known;
use super::traverse::{Context, Simplifier};
use super::unfolding::{Function, HIGHER_ORDER_LIMIT, SMALL_LIMIT, Unfolding};
use crate::support::names::LIBRARY;
use crate::support::syntax::{after_sccs, after_sccs_and_lets};
use crate::support::vars::rename;

/// How much larger than its call a function may be, after discounts, to be inlined where that gains something.
const GROWTH_LIMIT: u32 = 10;

/// Inside this many lambdas, only what is like a monad's bind is copied: small, and without a loop. Such code is a long
/// `do` block in a monad of continuations, where anything more adds several closures to each line for LLVM to compile.
const DEEP_LAMBDAS: usize = 64;
const DEEP_LIMIT: u32 = 24;

/// What a callee could learn about an argument by being inlined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Argument {
    Unknown,
    /// A thunk that the callee might evaluate in place.
    Thunk,
    Constructor,
    Function,
}

impl Simplifier<'_> {
    /// Simplifies a call of a resolved atom.
    pub(super) fn call(&mut self, callee: Atom, mut arguments: Vec<Atom>, next: Context) -> Expr {
        let next = self.take_later_arguments(callee, &mut arguments, next, false);
        let (mut arguments, next) = match self.list_rule(callee, arguments, next) {
            Ok(rewritten) => return rewritten,
            Err(unchanged) => unchanged,
        };
        let function = self.as_function(callee).cloned();
        if let Some(function) = &function
            && let Some(unfolding) = &function.unfolding
            && self.should_inline(callee, function, unfolding, &arguments, &next)
        {
            let caller = self.stack();
            if let Atom::Var(var) = callee
                && let Some(maker) = self.scopes.homes[var]
            {
                self.enter(maker);
            }
            return self.inline(unfolding, arguments, caller, next);
        }
        let next = self.take_later_arguments(callee, &mut arguments, next, true);
        let arity = function.as_ref().map_or(0, |function| function.parameters.len());
        if arguments.len() < arity && !matches!(next, Context::Return) {
            return self.name_value(Expr::Call(callee, arguments), next);
        }
        let diverges = function.is_some_and(|function| function.diverges) && arguments.len() >= arity;
        let call = Expr::Call(self.operand(callee), self.operands(arguments));
        if diverges { self.never_returns(call, next) } else { self.rebuild(call, next) }
    }

    pub(super) fn inline(
        &mut self,
        unfolding: &Unfolding,
        arguments: Vec<Atom>,
        caller: Var,
        next: Context,
    ) -> Expr {
        self.fuel = self.fuel.saturating_sub(1 + unfolding.size as usize);
        // The body of a join point holds jumps, but nothing looks at this lambda that could mind.
        let mut copy = Expr::Lambda(unfolding.parameters.clone(), Box::new(unfolding.body.clone()));
        rename(&mut copy, &mut self.supply);
        self.occurrences.analyse(&mut copy);
        let Expr::Lambda(parameters, body) = copy else { unreachable!("a lambda stays a lambda") };
        self.beta(parameters, *body, arguments, caller, next)
    }

    pub(super) fn argument(&self, atom: Atom) -> Argument {
        let atom = self.resolve(atom);
        match (atom, self.known(atom)) {
            (Atom::Nullary(_) | Atom::Boxed(..) | Atom::Literal(_), _) | (_, Known::Constructor(..)) => {
                Argument::Constructor
            }
            (_, Known::Function(_)) => Argument::Function,
            (_, &Known::BehindTicket(_, value)) => self.argument(value),
            (_, Known::Postponed(binding)) => match after_sccs_and_lets(&binding.rhs) {
                Expr::Lambda(..) => Argument::Function,
                Expr::Construct(..) => Argument::Constructor,
                Expr::Call(callee, arguments)
                    if self
                        .as_function(self.resolve(*callee))
                        .is_some_and(|f| f.parameters.len() > arguments.len()) =>
                {
                    Argument::Function
                }
                _ => Argument::Thunk,
            },
            _ => Argument::Unknown,
        }
    }

    /// How much of `unfolding` is expected to disappear, given its arguments.
    fn discount(&self, unfolding: &Unfolding, arguments: &[Atom]) -> u32 {
        let discount =
            |(&argument, discount): (&Atom, &super::unfolding::Discount)| match self.argument(argument) {
                Argument::Constructor => discount.constructor,
                Argument::Function => discount.function,
                Argument::Thunk if discount.constructor > 0 => 2,
                Argument::Unknown if discount.constructor > 0 => {
                    u32::from(self.is_evaluated(self.resolve(argument)))
                }
                _ => 0,
            };
        arguments.iter().zip(&unfolding.discounts).map(discount).sum()
    }

    fn should_inline(
        &mut self,
        callee: Atom,
        function: &Function,
        unfolding: &Unfolding,
        arguments: &[Atom],
        next: &Context,
    ) -> bool {
        let phase = self.settings.phase;
        let global = if let Atom::Global(name) = callee { Some(name) } else { None };
        let is_fusion_form = global.is_some_and(|name| name == LIBRARY.foldr || LIBRARY.is_builder(name));
        if self.fuel == 0 || global == Some(self.name) || is_fusion_form && phase == Phase::Fusion {
            return false;
        }
        let missing = function.parameters.get(arguments.len()..).unwrap_or_default();
        if !missing.is_empty() {
            // A partial application is made saturated, by eta expansion, wherever it is bound.
            return unfolding.is_tiny() || unfolding.is_requested && phase != Phase::Quick;
        }
        if unfolding.is_tiny() && (!function.diverges || unfolding.size <= 1 + arguments.len() as u32) {
            return true;
        }
        if phase == Phase::Quick || function.diverges {
            return false;
        }
        if unfolding.is_requested || self.would_fuse(unfolding, arguments, next) {
            return true;
        }
        if global == Some(LIBRARY.foldr) {
            return self.argument(arguments[0]) == Argument::Function;
        }
        // Producers and consumers stay whole until their callers have had the chance to fuse them.
        let is_fusible = unfolding.is_producer || unfolding.consumes.is_some();
        if !is_fusible && global.is_some_and(|name| self.sole_callees.remove(&name)) {
            return true;
        }
        let is_used = arguments.len() > function.parameters.len() || !matches!(next, Context::Return);
        let result = if is_used { unfolding.result_discount } else { 0 };
        let discount = self.discount(unfolding, arguments) + result;
        let is_worthwhile = discount > 0 || global.is_none();
        let specialises = arguments.iter().zip(&unfolding.discounts).any(|(&argument, discount)| {
            discount.is_called_often() && self.argument(argument) == Argument::Function
        });
        let limit = match specialises {
            _ if self.lambdas >= DEEP_LAMBDAS && unfolding.has_loop() => return false,
            _ if self.lambdas >= DEEP_LAMBDAS => DEEP_LIMIT,
            true => HIGHER_ORDER_LIMIT,
            false => SMALL_LIMIT,
        };
        is_worthwhile && unfolding.size <= limit.min(GROWTH_LIMIT + arguments.len() as u32 + discount)
    }

    /// A jump is nearly free, so a join point is only inlined where most of it disappears.
    pub(super) fn should_inline_join(&self, unfolding: &Unfolding, arguments: &[Atom]) -> bool {
        let is_free =
            matches!(unfolding.body, Expr::Atom(_) | Expr::Jump(..) | Expr::Results(_) | Expr::Unreachable);
        if is_free {
            return self.fuel > 0;
        }
        let meets_value = arguments.iter().zip(&unfolding.discounts).any(|(&argument, discount)| {
            matches!((self.argument(argument), discount), (Argument::Constructor, d) if d.constructor > 0)
                || self.argument(argument) == Argument::Function && discount.function > 0
        });
        self.fuel > 0
            && (matches!(after_sccs(&unfolding.body), Expr::Construct(..))
                || meets_value && unfolding.size <= GROWTH_LIMIT / 2 + self.discount(unfolding, arguments))
    }
}
