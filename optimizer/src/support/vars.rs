//! Tables of variables, renaming and substitution.

use std::ops::{Index, IndexMut};

use hsc_core::{Atom, Expr, JoinPoint, Pattern, Scc, Var, VarSupply};
use rustc_hash::FxHashMap;

/// A table over the variables of one definition. A variable that was never set has the default.
#[derive(Default)]
pub(crate) struct VarTable<T> {
    entries: Vec<T>,
    absent: T,
}

impl<T> Index<Var> for VarTable<T> {
    type Output = T;

    fn index(&self, var: Var) -> &T {
        self.entries.get(var.id as usize).unwrap_or(&self.absent)
    }
}

impl<T: Default> IndexMut<Var> for VarTable<T> {
    fn index_mut(&mut self, var: Var) -> &mut T {
        let index = var.id as usize;
        if index >= self.entries.len() {
            self.entries.resize_with(index + 64, T::default);
        }
        &mut self.entries[index]
    }
}

pub(crate) fn atoms(vars: &[Var]) -> Vec<Atom> {
    vars.iter().map(|&var| Atom::Var(var)).collect()
}

fn for_each_binder_mut(expr: &mut Expr, visit: &mut impl FnMut(&mut Var)) {
    let joins: &mut [JoinPoint] = match expr {
        Expr::Lambda(parameters, _) => return parameters.iter_mut().for_each(visit),
        Expr::Let(binding, _) => return visit(&mut binding.var),
        Expr::LetRec(bindings, _) => return bindings.iter_mut().for_each(|binding| visit(&mut binding.var)),
        Expr::Case(case) => {
            case.binders.iter_mut().for_each(&mut *visit);
            for alternative in &mut case.alternatives {
                if let Pattern::Constructor(_, fields) = &mut alternative.pattern {
                    fields.iter_mut().for_each(&mut *visit);
                }
            }
            return;
        }
        Expr::Scc(scc, _) => match &mut **scc {
            Scc::Save(stack) => return visit(stack),
            _ => return,
        },
        Expr::Join(join, _) => std::slice::from_mut(join),
        Expr::JoinRec(joins, _) => joins,
        _ => return,
    };
    for join in joins {
        visit(&mut join.label);
        join.parameters.iter_mut().for_each(&mut *visit);
    }
}

/// Gives every variable that `expr` binds a fresh id. Separate branches may bind the same id beforehand.
pub(crate) fn rename(expr: &mut Expr, supply: &mut VarSupply) {
    fn walk(expr: &mut Expr, supply: &mut VarSupply, ids: &mut FxHashMap<u32, u32>) {
        for_each_binder_mut(expr, &mut |var| {
            let old = var.id;
            *var = supply.like(*var);
            ids.insert(old, var.id);
        });
        let update = |var: &mut Var| var.id = ids.get(&var.id).copied().unwrap_or(var.id);
        expr.for_each_operand_mut(|atom| {
            if let Atom::Var(var) = atom {
                update(var);
            }
        });
        if let Expr::Jump(label, _) = expr {
            update(label);
        }
        expr.for_each_child_mut(|child| walk(child, supply, ids));
    }
    walk(expr, supply, &mut FxHashMap::default());
}

/// A copy of `expr` that binds fresh variables.
pub(crate) fn copy(expr: &Expr, supply: &mut VarSupply) -> Expr {
    let mut copy = expr.clone();
    rename(&mut copy, supply);
    copy
}

/// Numbers the variables of a closed expression from zero, which keeps a [`VarTable`] small.
pub(crate) fn renumber(expr: &mut Expr) {
    rename(expr, &mut VarSupply::default());
}

pub(crate) type Substitution = FxHashMap<Var, Atom>;

/// Substitutes in the operands of this node alone.
pub(crate) fn substitute_operands(expr: &mut Expr, substitution: &Substitution) {
    expr.for_each_operand_mut(|atom| {
        if let Atom::Var(var) = atom
            && let Some(&replacement) = substitution.get(var)
        {
            *atom = replacement;
        }
    });
}

pub(crate) fn substitute(expr: &mut Expr, substitution: &Substitution) {
    if !substitution.is_empty() {
        substitute_operands(expr, substitution);
        expr.for_each_child_mut(|child| substitute(child, substitution));
    }
}
