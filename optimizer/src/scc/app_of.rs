//! app-of-scc: an application goes inside the scc around its function (Sansom and Peyton Jones, §5.3.2).
//! Arguments are atoms in Core, so the function has a name that nothing else uses:
//!
//! ```text
//! let f = scc c e in f x   ==>   scc c (let f = e in f x)
//! ```
//!
//! The cost of the application moves into the centre, but a function's body is still paid for by its maker.
//! This pass also applies `main` to its token; see Note [Actions may run again].
//! Later the simplifier does the same for every context, and remembers each one's stack.

use hsc_core::{Atom, Expr, Program, Scc};

use crate::pipeline::Options;
use crate::support::syntax::{after_sccs_and_lets, parameters};

pub(crate) fn run(program: &mut Program, options: &Options) {
    if options.profiling.is_some() {
        super::actions::run_main_once(program);
        program.definitions.values_mut().for_each(|definition| move_in(&mut definition.body));
    }
}

/// Whether `expr` makes a function that takes so many arguments. For any other its caller might pay.
fn makes_function(expr: &Expr, arguments: usize) -> bool {
    parameters(after_sccs_and_lets(expr)).len() >= arguments
}

fn move_in(expr: &mut Expr) {
    if let Expr::Let(binding, body) = expr
        && let Expr::Call(callee, arguments) = &**body
        && *callee == Atom::Var(binding.var)
        && !arguments.contains(callee)
        && let Expr::Scc(scc, function) = &mut binding.rhs
        && matches!(**scc, Scc::Push { centre, .. } if !centre.is_caf)
        && makes_function(function, arguments.len())
    {
        let scc = **scc;
        binding.rhs = function.take();
        *expr = Expr::scc(scc, expr.take());
    }
    expr.for_each_child_mut(move_in);
}
