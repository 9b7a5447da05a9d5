//! What is known at compile time of the cost-centre stacks of one definition. Each is named by a variable.

use hsc_core::{CostCentre, Rep, Var, VarSupply};

use crate::support::vars::VarTable;

#[derive(Clone, Copy, Default)]
struct Facts {
    innermost: Option<CostCentre>,
    /// The stack that it extends.
    parent: Option<Var>,
    /// The stack that it took in on entry to a function.
    maker: Option<Var>,
}

#[derive(Default)]
pub(crate) struct Stacks {
    facts: VarTable<Facts>,
}

/// A variable for a stack of which nothing is known.
pub(crate) fn fresh_stack(supply: &mut VarSupply) -> Var {
    supply.fresh(Var::STACK, Rep::Word)
}

impl Stacks {
    fn add(&mut self, facts: Facts, supply: &mut VarSupply) -> Var {
        let stack = fresh_stack(supply);
        self.facts[stack] = facts;
        stack
    }

    pub(crate) fn ends_with(&self, stack: Var, centre: CostCentre) -> bool {
        self.facts[stack].innermost == Some(centre)
    }

    /// Whether it surely pays for the functions that are made under it, which a CAF's stack does not.
    pub(crate) fn owns_functions(&self, stack: Var) -> bool {
        self.facts[stack].innermost.is_some_and(|centre| !centre.is_caf)
    }

    pub(crate) fn pushed(&mut self, parent: Var, centre: CostCentre, supply: &mut VarSupply) -> Var {
        self.add(Facts { innermost: Some(centre), parent: Some(parent), maker: None }, supply)
    }

    /// The stack of the body of a function that was made under `maker`, and whose caller may be known.
    pub(crate) fn entered(&mut self, caller: Option<Var>, maker: Var, supply: &mut VarSupply) -> Var {
        let innermost = self.facts[maker].innermost.filter(|centre| !centre.is_caf);
        self.add(Facts { innermost, parent: caller, maker: Some(maker) }, supply)
    }

    /// Whether `stack` is `maker`, or that of a function that was made under it.
    pub(crate) fn has_entered(&self, stack: Var, maker: Var) -> bool {
        std::iter::successors(Some(stack), |&stack| self.facts[stack].maker).any(|each| each == maker)
    }

    fn ancestry(&self, stack: Var) -> impl Iterator<Item = Var> {
        std::iter::successors(Some(stack), |&stack| self.facts[stack].parent)
    }

    /// What entering `maker` from `caller` gives, if that is a stack which is at hand already.
    pub(crate) fn known_entry(&self, caller: Var, maker: Var) -> Option<Var> {
        if self.facts[maker].innermost.is_some_and(|centre| centre.is_caf) {
            return Some(caller);
        }
        if !self.owns_functions(maker) {
            return self.has_entered(caller, maker).then_some(caller);
        }
        let cut_back = self.ancestry(caller).find(|&stack| self.has_entered(stack, maker));
        cut_back.or_else(|| self.ancestry(maker).any(|stack| stack == caller).then_some(maker))
    }
}
