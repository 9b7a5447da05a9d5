//! Selective lambda lifting: a local function that is only ever called takes its free variables as arguments
//! instead, when that makes no other closure larger. It then needs no closure of its own.
//!
//! ```text
//! letrec go = \xs -> ... f x ... go rest in go ys   ==>   letrec go = \f xs -> ... f x ... go f rest in go f ys
//! ```
//!
//! The code generator makes a closed function static, so it can stay where it is. In a profiled program it does
//! not, as the closure remembers who pays. There the callers see to that, and the function moves to the top.

use hsc_core::{Atom, Binding, Expr, Program, Rep, Var, VarSupply};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::pipeline::Options;
use crate::scc::entry::enter_at_calls;
use crate::support::free::{FreeVars, free_vars};
use crate::support::syntax::{for_each_binding, move_to_top, parameters, saturated_functions};
use crate::support::vars::{atoms, substitute};

/// More arguments than this do not fit in registers.
const MAX_ARGUMENTS: usize = 8;
/// Each of these may be saved in every frame of a deep recursion, where the closure alone was before.
const MAX_ADDED: usize = 4;

pub(crate) fn run(program: &mut Program, options: &Options) {
    for index in 0..program.definitions.len() {
        let definition = &mut program.definitions[index];
        let (name, body) = (definition.name, &mut definition.body);
        if options.profiling.is_some() {
            enter_at_calls(body);
        }
        let free = free_vars(body);
        let mut captured = FxHashSet::default();
        for_each_binding(body, &mut |binding| {
            captured.extend(free.get(&binding.var).into_iter().flatten().filter(|&&var| var != binding.var));
        });
        body.for_each_node(&mut |node| {
            if let Expr::Let(_, body) | Expr::LetRec(_, body) = node
                && matches!(**body, Expr::Lambda(..))
            {
                captured.extend(body.free_vars());
            }
        });
        let (only_called, supply) = (saturated_functions(body), VarSupply::beyond(body));
        let mut lifter = Lifter {
            free,
            captured,
            only_called,
            supply,
            added: FxHashMap::default(),
            functions: FxHashSet::default(),
        };
        lifter.expr(body);
        if options.profiling.is_some() {
            let mut lifted = Vec::new();
            take_lifted(body, &lifter.added, &mut lifted);
            move_to_top(program, name, lifted);
        }
    }
}

fn take_lifted(expr: &mut Expr, added: &FxHashMap<Var, Vec<Var>>, lifted: &mut Vec<Binding>) {
    expr.for_each_child_mut(|child| take_lifted(child, added, lifted));
    *expr = match expr.take() {
        Expr::Let(binding, body) if added.contains_key(&binding.var) => {
            lifted.push(*binding);
            *body
        }
        Expr::LetRec(bindings, body) if bindings.iter().all(|binding| added.contains_key(&binding.var)) => {
            lifted.extend(bindings);
            *body
        }
        other => other,
    };
}

struct Lifter {
    free: FreeVars,
    /// The variables that some other closure holds.
    captured: FxHashSet<Var>,
    only_called: FxHashSet<Var>,
    supply: VarSupply,
    /// The arguments that each lifted function has gained.
    added: FxHashMap<Var, Vec<Var>>,
    /// The local functions that keep their closures. A call to one would be slower through an argument.
    functions: FxHashSet<Var>,
}

impl Lifter {
    fn expr(&mut self, expr: &mut Expr) {
        let group: &mut [Binding] = match expr {
            Expr::Let(binding, _) => std::slice::from_mut(binding),
            Expr::LetRec(bindings, _) => bindings,
            Expr::Call(Atom::Var(callee), arguments) => {
                return drop(
                    arguments
                        .splice(0..0, self.added.get(callee).map(|added| atoms(added)).unwrap_or_default()),
                );
            }
            _ => return expr.for_each_child_mut(|child| self.expr(child)),
        };
        let added = self.arguments_for(group);
        for binding in &*group {
            match &added {
                Some(added) => drop(self.added.insert(binding.var, added.clone())),
                None => self.functions.extend((!parameters(&binding.rhs).is_empty()).then_some(binding.var)),
            }
        }
        for binding in group {
            self.expr(&mut binding.rhs);
            if let (Some(added), Expr::Lambda(parameters, body)) = (&added, &mut binding.rhs) {
                let copies: Vec<_> = added.iter().map(|&var| self.supply.like(var)).collect();
                substitute(body, &added.iter().copied().zip(atoms(&copies)).collect());
                parameters.splice(0..0, copies);
            }
        }
        if let Expr::Let(_, body) | Expr::LetRec(_, body) = expr {
            self.expr(body);
        }
    }

    /// The arguments that a group would gain, if it should be lifted.
    fn arguments_for(&self, group: &[Binding]) -> Option<Vec<Var>> {
        let is_candidate = |var| self.only_called.contains(var) && self.free.contains_key(var);
        if !group.iter().all(|binding| is_candidate(&binding.var)) {
            return None;
        }
        let members: FxHashSet<_> = group.iter().map(|binding| binding.var).collect();
        let outside =
            group.iter().flat_map(|binding| &self.free[&binding.var]).filter(|var| !members.contains(var));
        let needed =
            outside.flat_map(|var| self.added.get(var).map_or(std::slice::from_ref(var), Vec::as_slice));
        let added: Vec<_> = needed.copied().collect::<indexmap::IndexSet<_>>().into_iter().collect();
        let fits = |binding: &Binding| {
            let most = if self.captured.contains(&binding.var) { 1 } else { MAX_ADDED };
            let in_registers =
                parameters(&binding.rhs).iter().filter(|parameter| parameter.rep != Rep::Token);
            added.iter().filter(|&&var| !var.is_stack()).count() <= most
                && added.len() + in_registers.count() <= MAX_ARGUMENTS
        };
        (group.iter().all(fits) && !added.iter().any(|var| self.functions.contains(var))).then_some(added)
    }
}
