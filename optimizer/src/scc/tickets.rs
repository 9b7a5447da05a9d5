//! Entries that are counted apart from the work that they belong to.
//!
//! # Note [Tickets]
//!
//! A plain program builds `let p = pair a b` at once, and later finds its fields without looking. A profiled one
//! must not count an entry to `pair` until `p` is needed. So the count gets a thunk of its own, a *ticket*, and
//! whoever needs `p` evaluates the ticket and then goes on with the value:
//!
//! ```text
//! let p = scc c (a, b)   ==>   let v = (a, b) in let t = scc c () in let p = case t of _ -> v
//! ```
//!
//! Likewise a function that returns a function can only take all its arguments at once if it leaves its counts to
//! a wrapper. Otherwise a partial application would count again at each call.
//!
//! ```text
//! f = \x -> scc c (\y -> e)   ==>   f = \x -> scc c (g x);  g = \x -> scope c (\y -> e)
//! ```

use hsc_core::{Atom, Binding, Expr, Inline, Name, Program, Rep, Scc, Var, VarSupply};

use super::stacks::fresh_stack;
use crate::support::names::add_offspring;
use crate::support::vars::{atoms, renumber};

const TICKET: &str = "ticket$";

pub(crate) fn fresh_ticket(supply: &mut VarSupply) -> Var {
    supply.fresh(TICKET, Rep::Lazy)
}

pub(crate) fn is_ticket(var: Var) -> bool {
    var.name == TICKET
}

/// Evaluates the ticket, and then `body`.
pub(crate) fn redeem(ticket: Var, body: Expr, supply: &mut VarSupply) -> Expr {
    Expr::bind_strictly(vec![supply.fresh("counted", Rep::Value)], Expr::Atom(ticket.into()), body)
}

/// Whether the sccs and lets that `expr` starts with count an entry, or make a ticket.
pub(crate) fn starts_with_count(expr: &Expr) -> bool {
    match expr {
        Expr::Scc(scc, body) => scc.counts() || starts_with_count(body),
        Expr::Let(binding, body) => is_ticket(binding.var) || starts_with_count(body),
        Expr::LetRec(_, body) => starts_with_count(body),
        _ => false,
    }
}

/// Takes the counts and tickets out of the start of `expr`, and gives them with their scopes around what `rest`
/// makes of the tickets.
fn take_counts(expr: &mut Expr, mut tickets: Vec<Var>, rest: impl FnOnce(Vec<Var>) -> Expr) -> Expr {
    match expr {
        _ if !starts_with_count(expr) => rest(tickets),
        Expr::Scc(scc, body) => {
            let counted = **scc;
            if let Scc::Push { counts, .. } = &mut **scc {
                *counts = false;
            }
            Expr::scc(counted, take_counts(body, tickets, rest))
        }
        Expr::Let(binding, body) if is_ticket(binding.var) => {
            let ticket = Binding::new(binding.var, binding.rhs.take());
            tickets.push(ticket.var);
            *expr = body.take();
            Expr::Let(Box::new(ticket), Box::new(take_counts(expr, tickets, rest)))
        }
        Expr::Let(_, body) | Expr::LetRec(_, body) => take_counts(body, tickets, rest),
        _ => rest(tickets),
    }
}

/// Makes a top-level function into a wrapper that does only its first counts.
pub(crate) fn split_off_counts(program: &mut Program, name: Name) {
    let worker = add_offspring(program, name, "uncounted");
    let definition = &mut program.definitions[&name];
    let start = fresh_stack(&mut VarSupply::beyond(&definition.body));
    let Expr::Lambda(parameters, mut body) = definition.body.take() else { unreachable!("it is a function") };
    let mut all = parameters.clone();
    let counts = take_counts(&mut body, Vec::new(), |tickets| {
        all.splice(0..0, tickets);
        Expr::scc(Scc::Restore(start.into()), Expr::Call(Atom::Global(worker), atoms(&all)))
    });
    definition.body = Expr::lambda(parameters, Expr::scc(Scc::Save(start), counts));
    renumber(&mut definition.body);
    let inline = std::mem::replace(&mut definition.inline, Inline::Always);
    let worker = &mut program.definitions[&worker];
    (worker.body, worker.inline) = (Expr::Lambda(all, body), inline);
}
