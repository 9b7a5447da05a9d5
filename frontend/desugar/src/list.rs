//! List literals and comprehensions.

use hsc_core::{Atom, Expr, Rep};
use hsc_types::typed::{self, Statement};

use crate::desugarer::{Desugarer, atoms, global};
use crate::{built_in, known};

/// A longer literal is built in pieces of this many cells, so that no one function is huge.
const CELLS_AT_ONCE: usize = 32;

impl<'m> Desugarer<'m> {
    pub fn list(&mut self, elements: &'m [typed::Expr]) -> Expr {
        let nil = Expr::Atom(Atom::Nullary(self.name(built_in::NIL.get().name)));
        let cons = self.name(built_in::CONS.get().name);
        elements.chunks(CELLS_AT_ONCE).rfold(nil, |rest, piece| {
            self.block(|this, block| {
                piece.iter().rfold(rest, |rest, element| {
                    let tail = this.suspend("tail", rest, block);
                    Expr::Construct(cons, vec![this.atom(element, block), tail])
                })
            })
        })
    }

    /// `build (\cons nil -> ..)` with a `foldr` for each generator, so that it fuses at both ends.
    pub fn comprehension(&mut self, element: &'m typed::Expr, qualifiers: &'m [Statement]) -> Expr {
        let (cons, nil) = (self.fresh("cons", Rep::Lazy), self.fresh("nil", Rep::Lazy));
        let body = self.elements(element, qualifiers, cons.into(), nil.into());
        self.block(|this, block| {
            let generator = this.suspend("generator", Expr::lambda(vec![cons, nil], body), block);
            Expr::Call(global(known::BUILD), vec![generator])
        })
    }

    /// The elements that `qualifiers` give, in front of `rest`.
    fn elements(
        &mut self,
        element: &'m typed::Expr,
        qualifiers: &'m [Statement],
        cons: Atom,
        rest: Atom,
    ) -> Expr {
        let Some((first, later)) = qualifiers.split_first() else {
            return self.block(|this, block| Expr::Call(cons, vec![this.atom(element, block), rest]));
        };
        match first {
            Statement::Test(condition) => {
                let (condition, yes) = (self.expr(condition), self.elements(element, later, cons, rest));
                self.branch(condition, yes, Expr::Atom(rest))
            }
            Statement::Let(groups) => {
                self.with_groups(groups, |this| this.elements(element, later, cons, rest))
            }
            Statement::Bind(pattern, _, source) => self.block(|this, block| {
                let (item, others) = (this.fresh("item", Rep::Lazy), this.fresh("others", Rep::Lazy));
                let matched = |this: &mut Self, _| this.elements(element, later, cons, others.into());
                let step = this.or_else(
                    |this, fail| this.match_one(this.simplify(pattern), atoms(&[item]), fail, matched),
                    |_| Expr::Atom(others.into()),
                );
                let step = this.suspend("step", Expr::lambda(vec![item, others], step), block);
                Expr::Call(global(known::FOLDR), vec![step, rest, this.atom(source, block)])
            }),
        }
    }
}
