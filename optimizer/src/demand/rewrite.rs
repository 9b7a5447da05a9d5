//! Acts on the analyses inside one definition: calls go to workers, local functions get workers, join points
//! take their arguments apart, and a `let` that is sure to be needed becomes a `case`.

use std::rc::Rc;

use hsc_core::{Atom, Binding, Expr, JoinPoint, Name, Rep, Scc, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::analyse::Findings;
use super::lattice::{Demand, Usage};
use super::plan::{Builder, Passing, Plan, filler};
use super::results::Returns;
use crate::scc::stacks::fresh_stack;
use crate::support::syntax::{
    contains_scc, for_each_tail, fresh_fields, is_marked, is_selector, is_value, parameters, unpack,
};
use crate::support::vars::{atoms, substitute_operands};

pub(super) struct Rewriter<'a> {
    pub builder: Builder<'a>,
    pub globals: &'a FxHashMap<Name, Rc<Plan>>,
    pub findings: &'a Findings,
    pub results: &'a FxHashMap<Var, (usize, Returns)>,
    /// See [`add_calls`].
    pub calls: FxHashSet<(Atom, usize)>,
    /// How often each variable is used.
    pub uses: FxHashMap<Var, usize>,
    pub locals: FxHashMap<Var, Rc<Plan>>,
}

/// Every function that `expr` calls, with each number of arguments up to what it is given.
pub(super) fn add_calls(expr: &Expr, calls: &mut FxHashSet<(Atom, usize)>) {
    expr.for_each_node(&mut |node| {
        if let Expr::Call(callee, arguments) = node {
            calls.extend((1..=arguments.len()).map(|count| (*callee, count)));
        }
    });
}

/// Whether a worker would differ from the function.
pub(super) fn is_worthwhile(arguments: &[Passing], returns: &Returns) -> bool {
    arguments.iter().any(|passing| *passing != Passing::AsItIs)
        || matches!(returns, Returns::Product(_) | Returns::Several(_))
}

impl Rewriter<'_> {
    pub(super) fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Call(callee, arguments) => {
                let plan = match callee {
                    Atom::Var(var) => self.locals.get(var),
                    Atom::Global(name) => self.globals.get(name),
                    _ => None,
                };
                if let Some(plan) = plan.filter(|plan| arguments.len() >= plan.arguments.len()) {
                    *expr = self.builder.call(plan, arguments);
                }
            }
            Expr::Jump(label, arguments) => {
                if let Some(plan) = self.locals.get(label) {
                    let label = *label;
                    *expr =
                        self.builder.pass(&plan.arguments, arguments, |_, pieces| Expr::Jump(label, pieces));
                }
            }
            Expr::Let(binding, body) if parameters(&binding.rhs).is_empty() => {
                let demand = self.findings.lets.get(&binding.var).unwrap_or(&Demand::STORED);
                if demand.usage == Usage::Absent {
                    binding.rhs = Expr::Atom(filler(Rep::Lazy));
                }
                if demand.is_strict && self.pass_in_each_branch(binding, body) {
                    *expr = body.take();
                    return self.expr(expr);
                }
                self.expr(&mut binding.rhs);
                self.expr(body);
                if demand.is_strict && !is_value(&binding.rhs) {
                    *expr = self.evaluate(binding.var, demand, binding.rhs.take(), body.take());
                }
            }
            Expr::Let(binding, body) => {
                if let Some(worker) = self.functions(std::slice::from_mut(binding), body).pop() {
                    *expr = Expr::Let(Box::new(worker), Box::new(expr.take()));
                }
            }
            Expr::LetRec(bindings, body) => {
                let workers = self.functions(bindings, body);
                bindings.extend(workers);
            }
            Expr::Join(join, body) => self.joins(std::slice::from_mut(join), body),
            Expr::JoinRec(joins, body) => self.joins(joins, body),
            _ => expr.for_each_child_mut(|child| self.expr(child)),
        }
    }

    /// Copies a call into the branches of its strict argument, if that makes one copy a constant expression:
    /// `let x = case c of { A -> @g; B -> e } in @f x  ==>  case c of { A -> @f @g; B -> let x = e in @f x }`
    fn pass_in_each_branch(&mut self, binding: &mut Binding, body: &mut Expr) -> bool {
        let argument = Atom::Var(binding.var);
        let is_constant_otherwise = |expr: &Expr| {
            let mut vars = Vec::new();
            expr.for_each_operand(|&atom| vars.extend(matches!(atom, Atom::Var(_)).then_some(atom)));
            matches!(expr, Expr::Call(..)) && vars == [argument]
        };
        let mut ends_in_global = false;
        for_each_tail(&mut binding.rhs, &mut |tail| {
            ends_in_global |= matches!(tail, Expr::Atom(Atom::Global(_)))
        });
        let is_used_once = self.uses.get(&binding.var) == Some(&1);
        let call = match body {
            Expr::Case(case) => &mut case.scrutinee,
            _ => body,
        };
        if !(ends_in_global && is_used_once && is_constant_otherwise(call)) {
            return false;
        }
        let home = contains_scc(&binding.rhs).then(|| fresh_stack(&mut self.builder.supply));
        for_each_tail(&mut binding.rhs, &mut |tail| {
            let (var, mut copy) = (self.builder.supply.like(binding.var), call.clone());
            substitute_operands(&mut copy, &[(binding.var, var.into())].into_iter().collect());
            let copy = home.into_iter().fold(copy, |copy, home| Expr::scc(Scc::Restore(home.into()), copy));
            *tail = Expr::bind_lazily(var, tail.take(), copy);
        });
        *call = home.into_iter().fold(binding.rhs.take(), |rhs, home| Expr::scc(Scc::Save(home), rhs));
        true
    }

    /// Evaluates `rhs` first. A product is taken apart at once, so that branches of `rhs` need not build it.
    fn evaluate(&mut self, var: Var, demand: &Demand, rhs: Expr, body: Expr) -> Expr {
        if is_selector(&rhs) {
            return select_lazily(var, rhs, body);
        }
        let value = self.builder.supply.like(Var { rep: Rep::Value, ..var });
        match demand.product.as_ref().filter(|_| demand.usage < Usage::Stored) {
            Some(product) => {
                let fields = fresh_fields(self.builder.types, product.constructor, &mut self.builder.supply);
                let body = Expr::bind_lazily(var, Expr::Construct(product.constructor, atoms(&fields)), body);
                unpack(rhs, value, product.constructor, fields, body)
            }
            None => {
                Expr::bind_strictly(vec![value], rhs, Expr::bind_lazily(var, Expr::Atom(value.into()), body))
            }
        }
    }

    fn passing(&self, name: Var, parameters: &[Var]) -> Option<Vec<Passing>> {
        let signature = self.findings.signatures.get(&name).filter(|signature| !signature.free.diverges)?;
        Some(Passing::choose_all(self.builder.types, parameters, &signature.parameters))
    }

    /// Turns the functions among `bindings` into wrappers where that helps, and gives their workers.
    fn functions(&mut self, bindings: &mut [Binding], body: &mut Expr) -> Vec<Binding> {
        for Binding { var, rhs, .. } in &*bindings {
            let returns = self.results.get(var).map_or(Returns::Anything, |(_, returns)| returns.clone());
            if self.calls.contains(&(Atom::Var(*var), parameters(rhs).len()))
                && let Some(arguments) = self.passing(*var, parameters(rhs))
                && !is_marked(rhs)
                && is_worthwhile(&arguments, &returns)
            {
                let worker = self.builder.supply.like(*var).into();
                self.locals.insert(*var, Plan { worker, arguments, returns }.into());
            }
        }
        let mut workers = Vec::new();
        for binding in bindings {
            self.expr(&mut binding.rhs);
            if let (Some(plan), Expr::Lambda(parameters, function)) =
                (self.locals.get(&binding.var), &mut binding.rhs)
                && let Atom::Var(var) = plan.worker
            {
                let rhs = self.builder.worker(plan, parameters, function.take());
                binding.rhs = self.builder.wrapper(plan, parameters);
                workers.push(Binding { var, rhs, inline: std::mem::take(&mut binding.inline), ..*binding });
            }
        }
        self.expr(body);
        workers
    }

    fn joins(&mut self, joins: &mut [JoinPoint], body: &mut Expr) {
        for join in &*joins {
            let Some(arguments) = self.passing(join.label, &join.parameters) else { continue };
            let plan = Plan { worker: join.label.into(), arguments, returns: Returns::Anything };
            self.locals.insert(join.label, plan.into());
        }
        for join in joins {
            self.expr(&mut join.body);
            if let Some(plan) = self.locals.get(&join.label) {
                join.parameters = self.builder.receive(&plan.arguments, &join.parameters, &mut join.body);
            }
        }
        self.expr(body);
    }
}

/// Evaluates what a selector selects from, but not yet the field. That may be the far end of a lazy stream.
fn select_lazily(var: Var, mut selector: Expr, body: Expr) -> Expr {
    if let Expr::Case(case) = &mut selector {
        let field = &mut case.alternatives[0].body;
        *field = Expr::bind_lazily(var, field.take(), body);
    }
    selector
}
