//! Issues tickets for the counts that keep a binding from being a value; see Note [Tickets].

use hsc_core::{Atom, Binding, Expr, Inline, Scc, Var};

use super::Phase;
use super::frames::{Frame, Mark};
use super::knowledge::Known;
use super::traverse::{Context, Simplifier};
use crate::scc::tickets::{fresh_ticket, is_ticket, redeem};
use crate::support::names::LIBRARY;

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
        is_useful && phase != Phase::Quick && binding.inline != Inline::Never && !is_ticket(binding.var)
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
        let ticket = fresh_ticket(&mut self.supply);
        self.emit(Frame::Let(Binding::new(ticket, rhs)));
        redeem(ticket, Expr::Atom(value), &mut self.supply)
    }

    /// What is known of a right-hand side that evaluates a ticket and returns a value.
    pub(super) fn behind_ticket(&self, rhs: &Expr) -> Option<Known> {
        let Expr::Case(case) = rhs else { return None };
        match (&case.scrutinee, &case.default) {
            (&Expr::Atom(Atom::Var(ticket)), &Some(Expr::Atom(value)))
                if is_ticket(ticket) && self.is_known_value(value) =>
            {
                Some(Known::BehindTicket(ticket, value))
            }
            _ => None,
        }
    }

    pub(super) fn after_ticket(&mut self, ticket: Var, value: Atom, context: Context) -> Expr {
        self.progressed = true;
        let redeemed = redeem(ticket, Expr::Atom(value), &mut self.supply);
        self.expr(redeemed, context)
    }
}
