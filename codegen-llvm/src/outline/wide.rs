//! Finds the closures that capture very many variables. Ordering and bundling treat them as part of the procedure
//! around them, so that they capture a few records instead.

use hsc_core::{Atom, Binding, Expr, Var};
use rustc_hash::FxHashSet;

/// Closures, by their variables. A recursive group is wide as a whole or not at all.
pub(super) struct Wide(FxHashSet<Var>);

fn bindings(expr: &Expr) -> &[Binding] {
    match expr {
        Expr::Let(binding, _) => std::slice::from_ref(binding),
        Expr::LetRec(bindings, _) => bindings,
        _ => &[],
    }
}

impl Wide {
    /// Those with more than `most` free variables, and those around them, where the variables come from.
    pub fn closures(body: &Expr, most: usize) -> Wide {
        let mut wide = Wide(FxHashSet::default());
        wide.free_in(body, most);
        wide
    }

    /// Whether `expr` is a `let` of wide closures.
    pub fn are_bound_by(&self, expr: &Expr) -> bool {
        bindings(expr).first().is_some_and(|binding| self.has(binding))
    }

    pub fn has(&self, binding: &Binding) -> bool {
        self.0.contains(&binding.var)
    }

    pub fn forget(&mut self, binding: &Binding) -> bool {
        self.0.remove(&binding.var)
    }

    /// The smaller set always moves into the larger, so nested closures take no quadratic time.
    fn free_in(&mut self, expr: &Expr, most: usize) -> FxHashSet<Var> {
        let (group, mut free) = (bindings(expr), FxHashSet::default());
        let (mut visited, mut is_wide) = (0, false);
        expr.for_each_child(|child| {
            let found = self.0.len();
            let mut more = self.free_in(child, most);
            is_wide |= visited < group.len() && (more.len() > most || self.0.len() > found);
            visited += 1;
            if more.len() > free.len() {
                std::mem::swap(&mut more, &mut free);
            }
            free.extend(more);
        });
        if is_wide && !group.iter().any(|binding| matches!(binding.rhs, Expr::Construct(..) | Expr::Atom(_)))
        {
            self.0.extend(group.iter().map(|binding| binding.var));
        }
        expr.for_each_operand(|atom| free.extend(if let Atom::Var(var) = atom { Some(*var) } else { None }));
        expr.for_each_binder(|var| _ = free.remove(&var));
        free
    }
}
