//! let-of-scc: a binding that goes under an scc is still made under the stack outside it (Sansom and Peyton
//! Jones, §5.3.3). The paper can only do this where the enclosing centre is known. Here that stack is saved.
//!
//! ```text
//! let x = e in scc c b   ==>   save s in scc c (save t in restore s (let x = e in restore t b))
//! ```
//!
//! Float-in sinks bindings in this way as far as they go. The pass of this name takes the first step.

use hsc_core::{Expr, Program, Scc, Var, VarSupply};

use super::stacks::fresh_stack;
use crate::pipeline::Options;

pub(crate) fn run(program: &mut Program, options: &Options) {
    if options.profiling.is_some() {
        for definition in program.definitions.values_mut() {
            let mut supply = VarSupply::beyond(&definition.body);
            sink(&mut definition.body, &mut supply);
        }
    }
}

/// Has `bind` put bindings around `body`. They are made under the saved stack `home`, and `body` is not.
pub(crate) fn bind_under(
    home: Var,
    body: Expr,
    supply: &mut VarSupply,
    bind: impl FnOnce(Expr) -> Expr,
) -> Expr {
    let current = fresh_stack(supply);
    let bound = bind(Expr::scc(Scc::Restore(current.into()), body));
    Expr::scc(Scc::Save(current), Expr::scc(Scc::Restore(home.into()), bound))
}

fn sink(expr: &mut Expr, supply: &mut VarSupply) {
    expr.for_each_child_mut(|child| sink(child, supply));
    if let Expr::Let(binding, body) = expr
        && let Expr::Scc(scc, inner) = &mut **body
        && matches!(**scc, Scc::Push { .. })
    {
        let (home, scc, inner) = (fresh_stack(supply), **scc, inner.take());
        let binding = Box::new(hsc_core::Binding { rhs: binding.rhs.take(), ..**binding });
        let inside = bind_under(home, inner, supply, |body| Expr::Let(binding, Box::new(body)));
        *expr = Expr::scc(Scc::Save(home), Expr::scc(scc, inside));
    }
}
