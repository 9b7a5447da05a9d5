//! Entries that are counted later than the value that they belong to is built.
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

use hsc_core::{Atom, Binding, Expr, Inline, Rep, Scc, Var};

use super::Phase;
use super::frames::{Frame, Mark};
use super::knowledge::Known;
use super::traverse::{Context, Simplifier};
use crate::support::names::LIBRARY;

const TICKET: &str = "ticket$";

impl Simplifier<'_> {
    fn is_known_value(&self, atom: Atom) -> bool {
        matches!(atom, Atom::Nullary(_) | Atom::Boxed(..))
            || matches!(self.known(atom), Known::Constructor(..) | Known::Function(_))
    }

    /// Whether a ticket would let the uses of a binding that ends in `value` see more.
    pub(super) fn wants_ticket(&self, binding: &Binding, value: &Expr) -> bool {
        let phase = self.settings.phase;
        let is_useful = match *value {
            Expr::Atom(atom) => phase != Phase::Last && self.is_known_value(atom),
            _ => true,
        };
        is_useful && phase != Phase::Quick && binding.inline != Inline::Never && binding.var.name != TICKET
    }

    /// Moves the counts among the frames since `mark` into a ticket, and gives the right-hand side that stands
    /// for `value` from then on.
    pub(super) fn issue_ticket(&mut self, mark: Mark, binding: &Binding, value: Expr) -> Expr {
        let counts = self.take_counts(mark);
        let value = match value {
            Expr::Atom(atom) => atom,
            value => {
                let var = self.supply.like(binding.var);
                self.emit_binding(Binding { var, rhs: value, ..*binding });
                var.into()
            }
        };
        let count = |body, (stack, scc): (Var, Scc)| {
            self.emitted[stack] = true;
            Expr::scc(Scc::Restore(stack.into()), Expr::scc(scc, body))
        };
        let rhs = counts.into_iter().rev().fold(Expr::Atom(Atom::Nullary(LIBRARY.unit)), count);
        let ticket = self.supply.fresh(TICKET, Rep::Lazy);
        self.emit(Frame::Let(Binding::new(ticket, rhs)));
        Expr::bind_strictly(
            vec![self.supply.fresh("counted", Rep::Value)],
            Expr::Atom(ticket.into()),
            Expr::Atom(value),
        )
    }

    /// What is known of a right-hand side that evaluates a ticket and returns a value.
    pub(super) fn behind_ticket(&self, rhs: &Expr) -> Option<Known> {
        let Expr::Case(case) = rhs else { return None };
        match (&case.scrutinee, &case.default) {
            (&Expr::Atom(Atom::Var(ticket)), &Some(Expr::Atom(value)))
                if ticket.name == TICKET && self.is_known_value(value) =>
            {
                Some(Known::BehindTicket(ticket, value))
            }
            _ => None,
        }
    }

    pub(super) fn redeem(&mut self, ticket: Var, value: Atom, context: Context) -> Expr {
        self.progressed = true;
        let counted = self.supply.fresh("counted", Rep::Value);
        self.expr(Expr::bind_strictly(vec![counted], Expr::Atom(ticket.into()), Expr::Atom(value)), context)
    }
}
