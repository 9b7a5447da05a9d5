//! The backwards analysis that finds the demand on each parameter and each `let`.
//!
//! # Note [Nothing moves ahead of IO]
//!
//! What follows an action with effects may never run, as the action may exit or raise. So its demands are lazy.
//! An action that only reads and writes the heap hides nothing in this way, which keeps `ST` loops strict.

use std::rc::Rc;

use hsc_core::primitive::Control;
use hsc_core::{Atom, Binding, Case, DataTypes, Expr, Name, Pattern, Primitive, Rep, Var};
use rustc_hash::FxHashMap;

use super::lattice::{Demand, Demands, Usage};
use crate::support::syntax::{is_product, parameters, refines_types};

/// A recursive group that has not settled after this many rounds is taken to use everything lazily.
pub(super) const MAX_ROUNDS: u32 = 12;

/// A local function with more lazy demands than this makes them where it is bound. In its signature they would be copied
/// at every use, and kept once for each of the functions that a long `do` block nests.
const MOST_LAZY: usize = 100;

/// What a saturated call demands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Signature {
    pub parameters: Vec<Demand>,
    pub free: Demands,
}

impl Signature {
    /// The hopeful start of a fixed point.
    pub(super) fn diverging(arity: usize) -> Signature {
        Signature { parameters: vec![Demand::ABSENT; arity], free: Demands::diverging() }
    }

    pub(super) fn give_up(&self) -> Signature {
        let mut free = self.free.clone().lazy();
        free.forget_products();
        free.has_effects = true;
        Signature { parameters: vec![Demand::STORED; self.parameters.len()], free }
    }
}

/// What was found in one definition.
#[derive(Default)]
pub(super) struct Findings {
    /// For each `let` that is not a function.
    pub lets: FxHashMap<Var, Demand>,
    /// For each local function and join point.
    pub signatures: FxHashMap<Var, Rc<Signature>>,
}

pub(super) struct Analyser<'a> {
    pub types: &'a DataTypes,
    pub globals: &'a FxHashMap<Name, Rc<Signature>>,
    pub findings: &'a mut Findings,
}

/// A local function or a join point.
struct Member<'a> {
    name: Var,
    parameters: &'a [Var],
    body: &'a Expr,
}

impl Analyser<'_> {
    pub(super) fn function(&mut self, parameters: &[Var], body: &Expr, result: &Demand) -> Signature {
        let mut free = self.expr(body, result);
        Signature { parameters: parameters.iter().map(|&parameter| free.take(parameter)).collect(), free }
    }

    fn signature(&self, callee: Atom) -> Option<&Rc<Signature>> {
        match callee {
            Atom::Var(var) => self.findings.signatures.get(&var),
            Atom::Global(name) => self.globals.get(&name),
            _ => None,
        }
    }

    fn use_atom(&self, demands: &mut Demands, atom: Atom, demand: Demand) {
        match (atom, self.signature(atom)) {
            _ if demand.usage == Usage::Absent => {}
            (Atom::Var(_), Some(signature)) => {
                *demands = std::mem::take(demands).both(signature.free.clone().lazy())
            }
            (Atom::Var(var), None) if var.rep != Rep::Token => demands.add(var, demand),
            _ => {}
        }
    }

    fn uses(&self, mut demands: Demands, atoms: &[Atom], demand: impl Fn(usize) -> Demand) -> Demands {
        atoms.iter().enumerate().for_each(|(index, &atom)| self.use_atom(&mut demands, atom, demand(index)));
        demands
    }

    /// What `expr` demands, when `result` is demanded of it.
    fn expr(&mut self, expr: &Expr, result: &Demand) -> Demands {
        let acting = |has_effects| {
            let mut demands = Demands::default();
            demands.has_effects = has_effects;
            demands
        };
        match expr {
            Expr::Atom(atom) => match self.signature(*atom) {
                Some(signature) if signature.parameters.is_empty() && signature.free.diverges => {
                    Demands::diverging()
                }
                _ => self.uses(Demands::default(), &[*atom], |_| result.clone()),
            },
            Expr::Call(callee, arguments) => self.call(*callee, arguments),
            Expr::Jump(label, arguments) => self.call((*label).into(), arguments),
            Expr::Lambda(parameters, body) => self.function(parameters, body, &Demand::RESULT).free.lazy(),
            Expr::Construct(_, fields) => self.uses(Demands::default(), fields, |index| {
                let field = result.field(index);
                if result.usage >= Usage::Returned { Demand { usage: Usage::Stored, ..field } } else { field }
            }),
            Expr::Results(results) => self.uses(Demands::default(), results, |_| Demand::RESULT.lazy()),
            Expr::Primitive(primitive, operands) => {
                let demands = match primitive {
                    Primitive::Control(Control::Raise) => Demands::diverging(),
                    _ => acting(matches!(
                        primitive,
                        Primitive::Control(Control::RaiseIo | Control::Catch | Control::Seq)
                    )),
                };
                self.uses(demands, operands, |_| Demand::STORED)
            }
            Expr::Foreign(_, operands) => self.uses(acting(true), operands, |_| Demand::STORED),
            Expr::Let(binding, body) => self.single(binding, body, result),
            Expr::LetRec(bindings, body) => self.group(bindings, body, result),
            Expr::Case(case) => self.case(case, result),
            Expr::Join(join, body) => {
                let signature = self.function(&join.parameters, &join.body, result);
                self.in_scope(join.label, signature, body, result)
            }
            Expr::JoinRec(joins, body) => {
                let members =
                    joins.iter().map(|j| Member { name: j.label, parameters: &j.parameters, body: &j.body });
                self.settle(&members.collect::<Vec<_>>(), result).both(self.expr(body, result))
            }
            Expr::Scc(_, body) => self.expr(body, result),
            Expr::Unreachable => Demands::diverging(),
        }
    }

    fn call(&self, callee: Atom, arguments: &[Atom]) -> Demands {
        match self.signature(callee) {
            Some(signature) if arguments.len() >= signature.parameters.len() => {
                let mut demands = signature.free.clone();
                demands.has_effects |= arguments.len() > signature.parameters.len();
                self.uses(demands, arguments, |index| {
                    signature.parameters.get(index).cloned().unwrap_or(Demand::STORED)
                })
            }
            _ => {
                let mut demands = self.uses(Demands::default(), &[callee], |_| Demand::CALLED);
                demands.has_effects = true;
                self.uses(demands, arguments, |_| Demand::STORED)
            }
        }
    }

    /// What `body` demands, in the scope of a function or join point.
    fn in_scope(&mut self, name: Var, mut signature: Signature, body: &Expr, result: &Demand) -> Demands {
        let at_binding = signature.free.take_lazy_beyond(MOST_LAZY);
        self.findings.signatures.insert(name, signature.into());
        at_binding.both(self.expr(body, result))
    }

    fn single(&mut self, binding: &Binding, body: &Expr, result: &Demand) -> Demands {
        if let Expr::Lambda(parameters, function) = &binding.rhs {
            let signature = self.function(parameters, function, &Demand::RESULT);
            return self.in_scope(binding.var, signature, body, result);
        }
        let mut demands = self.expr(body, result);
        let demand = demands.take(binding.var);
        if demand.usage != Usage::Absent {
            let mut own = self.expr(&binding.rhs, &Demand { is_strict: true, ..demand.clone() });
            own.has_effects = false;
            demands = demands.both(if demand.is_strict { own } else { own.lazy() });
        }
        self.findings.lets.insert(binding.var, demand);
        demands
    }

    fn group(&mut self, bindings: &[Binding], body: &Expr, result: &Demand) -> Demands {
        let functions = bindings.iter().filter_map(|binding| match &binding.rhs {
            Expr::Lambda(parameters, body) => Some(Member { name: binding.var, parameters, body }),
            _ => None,
        });
        let at_binding = self.settle(&functions.collect::<Vec<_>>(), &Demand::RESULT);
        let mut demands = at_binding.both(self.expr(body, result));
        for thunk in bindings.iter().filter(|binding| parameters(&binding.rhs).is_empty()) {
            demands = demands.both(self.expr(&thunk.rhs, &Demand::CALLED).lazy());
        }
        bindings.iter().for_each(|binding| drop(demands.take(binding.var)));
        demands
    }

    /// Finds the signatures of a recursive group. It starts from those found last time, if the group is inside
    /// another one, or nesting would take exponential time. Gives the demands that they leave out.
    fn settle(&mut self, group: &[Member], result: &Demand) -> Demands {
        for Member { name, parameters, .. } in group {
            self.findings
                .signatures
                .entry(*name)
                .or_insert_with(|| Signature::diverging(parameters.len()).into());
        }
        let mut round = 0;
        loop {
            let (mut is_stable, mut at_binding) = (true, Demands::default());
            for Member { name, parameters, body } in group {
                let mut found = self.function(parameters, body, result);
                // Giving up only ever adds to a signature, which is why it ends.
                if round < MAX_ROUNDS {
                    at_binding = at_binding.both(found.free.take_lazy_beyond(MOST_LAZY));
                }
                let old = &self.findings.signatures[name];
                let new = if round < MAX_ROUNDS {
                    found
                } else {
                    Signature { free: found.free.both(old.free.clone()), ..found }.give_up()
                };
                is_stable &= new == **old;
                self.findings.signatures.insert(*name, new.into());
            }
            if is_stable {
                return at_binding;
            }
            round += 1;
        }
    }

    fn case(&mut self, case: &Case, result: &Demand) -> Demands {
        let mut fields = Vec::new();
        let mut after: Option<Demands> = case.default.as_ref().map(|default| self.expr(default, result));
        for alternative in &case.alternatives {
            let mut branch = self.expr(&alternative.body, result);
            fields = alternative.pattern.fields().iter().map(|&field| branch.take(field)).collect();
            if refines_types(&alternative.pattern) {
                branch.forget_products();
            }
            after = Some(match after {
                Some(others) => others.either(branch),
                None => branch,
            });
        }
        let Some(mut after) = after else { return self.expr(&case.scrutinee, &Demand::RESULT) };
        let named: Vec<_> = case.binders.iter().map(|&binder| after.take(binder)).collect();
        let matched = match (case.alternatives.as_slice(), named.len()) {
            ([], 1) => Demand { usage: Usage::Fields, ..Demand::RESULT },
            ([only], _) => match only.pattern {
                Pattern::Constructor(name, _) if is_product(self.types, name) => {
                    Demand::unpacking(name, fields)
                }
                _ => Demand::RESULT,
            },
            _ => Demand::RESULT,
        };
        let demand = if let [named] = named.as_slice() { matched.both(named) } else { matched };
        let mut before = self.expr(&case.scrutinee, &demand);
        before.has_effects &= case.binders.iter().any(|binder| binder.rep == Rep::Token);
        // See Note [Nothing moves ahead of IO].
        let after = if before.has_effects { after.lazy() } else { after };
        before.both(after)
    }
}
