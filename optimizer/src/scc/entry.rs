//! Has the callers of a local function enter its stack for it, if all its uses are calls. Most of them are under
//! that stack already. The function then needs no closure to remember it, and can be lifted.
//!
//! ```text
//! let f = \x -> e in scc c (f a)   ==>   save s in let f = \x -> e in scc c (enter s (f a))
//! ```

use hsc_core::{Atom, Binding, Expr, Scc, Var, VarSupply};
use rustc_hash::{FxHashMap, FxHashSet};

use super::stacks::fresh_stack;
use crate::support::syntax::{contains_scc, saturated_functions};

pub(crate) fn enter_at_calls(body: &mut Expr) {
    // Without an scc all of a definition's functions are made, and called, under the same centre.
    if contains_scc(body) {
        let (only_called, supply) = (saturated_functions(body), VarSupply::beyond(body));
        Caller { only_called, supply, homes: FxHashMap::default() }.expr(body);
        super::sub::eliminate(body);
    }
}

struct Caller {
    only_called: FxHashSet<Var>,
    supply: VarSupply,
    /// The stack under which each function is made.
    homes: FxHashMap<Var, Var>,
}

impl Caller {
    fn expr(&mut self, expr: &mut Expr) {
        let scc = match expr {
            Expr::Let(binding, _) => self.save_for(std::slice::from_ref(binding)),
            Expr::LetRec(bindings, _) => self.save_for(bindings),
            Expr::Call(Atom::Var(callee), _) => self.homes.get(callee).map(|&home| Scc::Enter(home.into())),
            _ => None,
        };
        expr.for_each_child_mut(|child| self.expr(child));
        if let Some(scc) = scc {
            *expr = Expr::scc(scc, expr.take());
        }
    }

    fn save_for(&mut self, group: &[Binding]) -> Option<Scc> {
        group.iter().all(|binding| self.only_called.contains(&binding.var)).then(|| {
            let home = fresh_stack(&mut self.supply);
            self.homes.extend(group.iter().map(|binding| (binding.var, home)));
            Scc::Save(home)
        })
    }
}
