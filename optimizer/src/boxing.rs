//! Boxing, for profiled programs (Sansom and Peyton Jones, §8.2). A top-level function that is passed as an
//! argument, or returned, is wrapped in a closure, so that its work is charged where it was named and not where it is called.
//!
//! ```text
//! scc g (h f)   ==>   scc g (let f' = \x -> f x in h f')
//! ```

use hsc_core::{Atom, Binding, Expr, Name, Program, Rep, Var, VarSupply};
use rustc_hash::FxHashMap;

use crate::pipeline::Options;
use crate::support::syntax::parameters;
use crate::support::vars::atoms;

pub(crate) fn run(program: &mut Program, options: &Options) {
    if options.profiling.is_none() {
        return;
    }
    let functions =
        program.definitions.keys().filter_map(|&name| Some((name, function_named(program, name)?))).collect();
    for definition in program.definitions.values_mut() {
        Boxer { functions: &functions, supply: VarSupply::beyond(&definition.body) }
            .expr(&mut definition.body, false);
    }
}

/// The parameters of a top-level function, which may be known by another name.
fn function_named(program: &Program, name: Name) -> Option<Vec<Var>> {
    let aliases = std::iter::successors(program.definitions.get(&name), |definition| match definition.body {
        Expr::Atom(Atom::Global(other)) => program.definitions.get(&other),
        _ => None,
    });
    // Aliases may form a cycle.
    let mut found = aliases.take(program.definitions.len()).map(|definition| parameters(&definition.body));
    found.find(|parameters| !parameters.is_empty()).map(<[Var]>::to_vec)
}

struct Boxer<'a> {
    functions: &'a FxHashMap<Name, Vec<Var>>,
    supply: VarSupply,
}

impl Boxer<'_> {
    /// Outside every scc there is no centre to remember.
    fn expr(&mut self, expr: &mut Expr, is_under_scc: bool) {
        let is_under_scc = is_under_scc || matches!(expr, Expr::Scc(..));
        expr.for_each_child_mut(|child| self.expr(child, is_under_scc));
        if !is_under_scc {
            return;
        }
        let arguments = match expr {
            Expr::Call(_, arguments) | Expr::Construct(_, arguments) | Expr::Results(arguments) => arguments,
            Expr::Atom(result) => std::slice::from_mut(result),
            _ => return,
        };
        let boxes: Vec<_> = arguments.iter_mut().filter_map(|argument| self.wrap(argument)).collect();
        for binding in boxes {
            *expr = Expr::Let(Box::new(binding), Box::new(expr.take()));
        }
    }

    fn wrap(&mut self, argument: &mut Atom) -> Option<Binding> {
        let Atom::Global(name) = *argument else { return None };
        let parameters: Vec<_> =
            self.functions.get(&name)?.iter().map(|&parameter| self.supply.like(parameter)).collect();
        let call = Expr::Call(*argument, atoms(&parameters));
        let var = self.supply.fresh("boxed", Rep::Lazy);
        *argument = var.into();
        Some(Binding::new(var, Expr::lambda(parameters, call)))
    }
}
