//! scc_sub: takes out the changes of stack that make no difference (Sansom and Peyton Jones, §5.3.4).
//!
//! ```text
//! scope c (restore s e)   ==>   restore s e        scc_sub-of-scc_sub
//! scc c (scope c e)       ==>   scc c e            scc_sub-of-ecc
//! save s (restore s e)    ==>   e                  scc_sub-of-ecc
//! ```
//!
//! The paper's first rule drops the outer of any two scc_subs. With stacks that is only right if the inner one
//! restores, since one that pushes keeps the outer centre beneath its own (§8.3).

use hsc_core::{Atom, Expr, Program, Scc, Var, VarSupply};
use rustc_hash::{FxHashMap, FxHashSet};

use super::stacks::{Stacks, fresh_stack};
use crate::pipeline::Options;
use crate::support::syntax::contains_scc;

pub(crate) fn run(program: &mut Program, _: &Options) {
    program.definitions.values_mut().for_each(|definition| eliminate(&mut definition.body));
}

pub(crate) fn eliminate(body: &mut Expr) {
    if contains_scc(body) {
        let mut eliminator = Eliminator { supply: VarSupply::beyond(body), ..Eliminator::default() };
        eliminator.function(body, None);
    }
}

/// Whether nothing that `expr` does depends on the current stack.
fn ignores_stack(expr: &Expr) -> bool {
    match expr {
        Expr::Scc(scc, _) => matches!(**scc, Scc::Restore(_)),
        _ => matches!(expr, Expr::Atom(_) | Expr::Results(_) | Expr::Jump(..) | Expr::Unreachable),
    }
}

/// Puts `scc` around `body`, unless scc_sub-of-scc_sub says that it is of no use there.
pub(crate) fn enclose(scc: Scc, body: Expr) -> Expr {
    if scc.changes_stack() && !scc.counts() && ignores_stack(&body) { body } else { Expr::scc(scc, body) }
}

/// Saves each stack where it arises, if it is needed, in place of the saves that were there.
#[derive(Default)]
struct Eliminator {
    stacks: Stacks,
    supply: VarSupply,
    /// What each of the old variables saved.
    saved: FxHashMap<Var, Var>,
    needed: FxHashSet<Var>,
}

impl Eliminator {
    fn function(&mut self, expr: &mut Expr, maker: Option<Var>) {
        match (expr, maker) {
            (Expr::Lambda(_, body), Some(maker)) => {
                let stack = self.stacks.entered(None, maker, &mut self.supply);
                self.under_new(stack, body);
            }
            (expr, _) => {
                let stack = fresh_stack(&mut self.supply);
                self.under_new(stack, expr);
            }
        }
    }

    fn under_new(&mut self, stack: Var, expr: &mut Expr) {
        self.expr(expr, stack);
        if self.needed.contains(&stack) {
            *expr = Expr::scc(Scc::Save(stack), expr.take());
        }
    }

    fn stack(&self, atom: Atom) -> Var {
        let Atom::Var(var) = atom else { unreachable!("a saved stack is a variable") };
        self.saved.get(&var).copied().unwrap_or(var)
    }

    fn expr(&mut self, expr: &mut Expr, current: Var) {
        match expr {
            Expr::Lambda(..) => self.function(expr, Some(current)),
            Expr::Scc(scc, body) => {
                let kept = self.scc(**scc, body, current);
                let body = body.take();
                *expr = match kept {
                    Some(scc) if scc.counts() || !scc.changes_stack() || !ignores_stack(&body) => {
                        if let Scc::Restore(Atom::Var(stack)) | Scc::Enter(Atom::Var(stack)) = scc {
                            self.needed.insert(stack);
                        }
                        Expr::scc(scc, body)
                    }
                    _ => body,
                };
            }
            _ => {
                // A lifted function takes stacks as arguments.
                expr.for_each_operand_mut(|atom| {
                    if let Atom::Var(var) = atom
                        && let Some(&stack) = self.saved.get(var)
                    {
                        *var = stack;
                        self.needed.insert(stack);
                    }
                });
                expr.for_each_child_mut(|child| self.expr(child, current));
            }
        }
    }

    /// Works on the body of an scc, and gives what must stand around it.
    fn scc(&mut self, scc: Scc, body: &mut Expr, current: Var) -> Option<Scc> {
        // Looking ahead saves a second pass: what follows must be judged against the stack that stays.
        let is_idle = scc.changes_stack() && !scc.counts() && ignores_stack(body);
        let (kept, stack) = match scc {
            _ if is_idle => (None, current),
            Scc::Save(var) => {
                self.saved.insert(var, current);
                (None, current)
            }
            Scc::Once { .. } => (Some(scc), current),
            Scc::Push { centre, counts } if self.stacks.ends_with(current, centre) => {
                (counts.then_some(scc), current)
            }
            Scc::Push { centre, .. } => {
                let stack = self.stacks.pushed(current, centre, &mut self.supply);
                self.under_new(stack, body);
                return Some(scc);
            }
            Scc::Restore(stack) => restore(self.stack(stack), current),
            Scc::Enter(maker) => {
                let maker = self.stack(maker);
                let Some(known) = self.stacks.known_entry(current, maker) else {
                    let stack = self.stacks.entered(Some(current), maker, &mut self.supply);
                    self.under_new(stack, body);
                    return Some(Scc::Enter(maker.into()));
                };
                restore(known, current)
            }
        };
        self.expr(body, stack);
        kept
    }
}

fn restore(stack: Var, current: Var) -> (Option<Scc>, Var) {
    ((stack != current).then_some(Scc::Restore(stack.into())), stack)
}
