//! The free variables of every closure and scrutinee of a definition, found in one traversal.

use hsc_core::{Atom, Expr, Var};
use rustc_hash::{FxHashMap, FxHashSet};

/// Longer lists are left out, or those of nested closures would take quadratic time and space.
const MOST_FREE: usize = 256;

/// For the variable of a `let`, what is free in its right-hand side; for the first binder of a `case`, what
/// is free in its scrutinee. Each list is in the order of ids. There is none where very much is free.
pub(crate) type FreeVars = FxHashMap<Var, Vec<Var>>;

pub(crate) fn free_vars(expr: &Expr) -> FreeVars {
    let mut table = FreeVars::default();
    collect(expr, &mut FxHashSet::default(), &mut table);
    table
}

/// Adds what is free in `expr` to `free`. Binders are unique, so they can be removed afterwards.
fn collect(expr: &Expr, free: &mut FxHashSet<Var>, table: &mut FreeVars) {
    let mut record = |key: Var, part: &Expr| {
        let mut own = FxHashSet::default();
        collect(part, &mut own, table);
        if own.len() <= MOST_FREE {
            let mut list: Vec<_> = own.iter().copied().collect();
            list.sort_unstable_by_key(|var| var.id);
            table.insert(key, list);
        }
        if own.len() > free.len() {
            std::mem::swap(free, &mut own);
        }
        free.extend(own);
    };
    match expr {
        Expr::Let(binding, body) => {
            record(binding.var, &binding.rhs);
            collect(body, free, table);
        }
        Expr::LetRec(bindings, body) => {
            bindings.iter().for_each(|binding| record(binding.var, &binding.rhs));
            collect(body, free, table);
        }
        Expr::Case(case) => {
            record(case.binders[0], &case.scrutinee);
            super::syntax::branches(case).for_each(|branch| collect(branch, free, table));
        }
        _ => {
            expr.for_each_operand(|atom| {
                if let Atom::Var(var) = atom {
                    free.insert(*var);
                }
            });
            expr.for_each_child(|child| collect(child, free, table));
        }
    }
    expr.for_each_binder(|var| {
        free.remove(&var);
    });
}
