//! List literals and comprehensions.

use hsc_core::{Atom, Expr, Name, Rep};
use hsc_types::typed::{self, Statement};

use crate::block::Block;
use crate::desugarer::{Desugarer, atoms, global};
use crate::{built_in, known, table};

/// A longer literal is built in pieces of this many cells, so that no one function is huge.
const CELLS_AT_ONCE: usize = 32;

impl<'m> Desugarer<'m> {
    pub fn list(&mut self, elements: &'m [typed::Expr]) -> Expr {
        let [nil, cons] = [&built_in::NIL, &built_in::CONS].map(|each| self.name(each.get().name));
        if elements.len() < table::LEAST_ELEMENTS {
            let cell = |this: &mut Self, element, block: &mut Block| (cons, vec![this.atom(element, block)]);
            return self.chain(elements.iter().collect(), nil, cell);
        }
        let elements: Vec<_> = elements.iter().map(|element| self.unnamed(element)).collect();
        match table::families(&elements) {
            Some(families) => self.table(elements, &families),
            None => {
                self.chain(elements, nil, |this, each, block| (cons, vec![this.name_lazily(each, block)]))
            }
        }
    }

    /// Links a cell for each item through its last field. `cell` gives the constructor and the other fields.
    pub fn chain<T>(
        &mut self,
        mut items: Vec<T>,
        end: Name,
        cell: impl Fn(&mut Self, T, &mut Block) -> (Name, Vec<Atom>),
    ) -> Expr {
        let mut rest = Expr::Atom(Atom::Nullary(end));
        for start in (0..items.len()).step_by(CELLS_AT_ONCE).rev() {
            rest = self.block(|this, block| {
                items.drain(start..).rfold(rest, |rest, item| {
                    let tail = this.suspend("tail", rest, block);
                    let (constructor, mut fields) = cell(this, item, block);
                    fields.push(tail);
                    Expr::Construct(constructor, fields)
                })
            });
        }
        rest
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
