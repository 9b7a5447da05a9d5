//! Finds the functions that always return a product that they have just built, so that a worker can return
//! its fields instead. The product may be one of several results, as in `IO`.

use hsc_core::{Atom, Case, DataTypes, Expr, Name, Pattern, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::analyse::Findings;
use super::plan::Passing;
use crate::support::syntax::{branches, is_marked, is_product, is_value, refines_types};

/// No product with more fields is returned unboxed.
const MAX_FIELDS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Returns {
    Never,
    Product(Name),
    /// Several results, of which at least one is an evaluated product.
    Several(Vec<(Rep, Option<Name>)>),
    Anything,
}

impl Returns {
    fn several(parts: Vec<(Rep, Option<Name>)>) -> Returns {
        if parts.iter().any(|(_, product)| product.is_some()) {
            Returns::Several(parts)
        } else {
            Returns::Anything
        }
    }

    pub(super) fn or(self, other: Returns) -> Returns {
        match (self, other) {
            (Returns::Never, only) | (only, Returns::Never) => only,
            (Returns::Several(a), Returns::Several(b)) if a.len() == b.len() => Returns::several(
                a.into_iter().zip(b).map(|(a, b)| (a.0, a.1.filter(|_| a.1 == b.1))).collect(),
            ),
            (a, b) => {
                if a == b {
                    a
                } else {
                    Returns::Anything
                }
            }
        }
    }
}

/// What is known of the top-level definitions.
#[derive(Default)]
pub(super) struct GlobalResults {
    /// The arity and the results of each function that gets a worker if that helps.
    pub functions: FxHashMap<Name, (usize, Returns)>,
    pub constructors: FxHashMap<Name, Name>,
    /// The CAFs that never return.
    pub diverging: FxHashSet<Name>,
}

pub(super) struct ResultAnalyser<'a> {
    pub types: &'a DataTypes,
    pub globals: &'a GlobalResults,
    pub findings: &'a Findings,
    pub functions: &'a mut FxHashMap<Var, (usize, Returns)>,
    /// The evaluated variables whose box is new, or costs nothing to make again.
    pub products: FxHashMap<Var, Name>,
}

impl ResultAnalyser<'_> {
    pub(super) fn function(&mut self, parameters: &[Var], passing: &[Passing], body: &Expr) -> Returns {
        for (&parameter, passing) in parameters.iter().zip(passing) {
            if let Passing::Unpacked(constructor, _) = passing {
                self.products.insert(parameter, *constructor);
            }
        }
        let returns = self.expr(body);
        if is_marked(body) { Returns::Anything } else { returns }
    }

    fn local(&mut self, name: Var, parameters: &[Var], body: &Expr) -> Returns {
        let demands = self.findings.signatures.get(&name).map_or(&[][..], |signature| &signature.parameters);
        self.function(parameters, &Passing::choose_all(self.types, parameters, demands), body)
    }

    fn product(&self, constructor: Name) -> Option<Name> {
        Some(constructor)
            .filter(|&name| is_product(self.types, name) && self.types.fields(name).len() <= MAX_FIELDS)
    }

    fn atom(&self, atom: Atom) -> Option<Name> {
        let constructor = match atom {
            Atom::Var(var) => *self.products.get(&var)?,
            Atom::Global(name) => *self.globals.constructors.get(&name)?,
            Atom::Boxed(constructor, _) => constructor,
            _ => return None,
        };
        self.product(constructor)
    }

    fn expr(&mut self, expr: &Expr) -> Returns {
        match expr {
            Expr::Atom(Atom::Global(name)) if self.globals.diverging.contains(name) => Returns::Never,
            Expr::Atom(atom) => self.atom(*atom).map_or(Returns::Anything, Returns::Product),
            Expr::Construct(name, _) => self.product(*name).map_or(Returns::Anything, Returns::Product),
            Expr::Results(results) => {
                let part = |atom: &Atom| {
                    (if atom.rep().is_pointer() { Rep::Lazy } else { atom.rep() }, self.atom(*atom))
                };
                Returns::several(results.iter().map(part).collect())
            }
            Expr::Call(callee, arguments) => {
                let known = match callee {
                    Atom::Var(var) => self.functions.get(var),
                    Atom::Global(name) => self.globals.functions.get(name),
                    _ => None,
                };
                known
                    .filter(|(arity, _)| *arity == arguments.len())
                    .map_or(Returns::Anything, |(_, r)| r.clone())
            }
            Expr::Lambda(_, body) => {
                self.expr(body);
                Returns::Anything
            }
            Expr::Let(binding, body) => {
                if let Expr::Lambda(parameters, function) = &binding.rhs {
                    let returns = self.local(binding.var, parameters, function);
                    self.functions.insert(binding.var, (parameters.len(), returns));
                } else {
                    let is_strict =
                        self.findings.lets.get(&binding.var).is_some_and(|demand| demand.is_strict);
                    let returns = self.expr(&binding.rhs);
                    self.name(
                        binding.var,
                        if is_strict || is_value(&binding.rhs) { returns } else { Returns::Anything },
                    );
                }
                self.expr(body)
            }
            Expr::LetRec(bindings, body) => {
                self.group(bindings);
                self.expr(body)
            }
            Expr::Case(case) => self.case(case),
            Expr::Join(join, body) => {
                self.local(join.label, &join.parameters, &join.body).or(self.expr(body))
            }
            Expr::JoinRec(joins, body) => joins.iter().fold(self.expr(body), |all, join| {
                all.or(self.local(join.label, &join.parameters, &join.body))
            }),
            Expr::Scc(_, body) => self.expr(body),
            Expr::Jump(..) | Expr::Unreachable => Returns::Never,
            Expr::Primitive(primitive, _) if primitive.signature().results.is_empty() => Returns::Never,
            Expr::Primitive(..) | Expr::Foreign(..) => Returns::Anything,
        }
    }

    fn name(&mut self, var: Var, returns: Returns) {
        match returns {
            Returns::Product(constructor) => self.products.insert(var, constructor),
            _ => self.products.remove(&var),
        };
    }

    fn group(&mut self, bindings: &[hsc_core::Binding]) {
        for binding in bindings {
            if let Expr::Lambda(parameters, _) = &binding.rhs {
                self.functions.entry(binding.var).or_insert((parameters.len(), Returns::Never));
            }
        }
        let mut is_stable = false;
        while !std::mem::replace(&mut is_stable, true) {
            for binding in bindings {
                let Expr::Lambda(parameters, body) = &binding.rhs else {
                    self.expr(&binding.rhs);
                    continue;
                };
                let old = self.functions[&binding.var].1.clone();
                let new = self.local(binding.var, parameters, body).or(old.clone());
                is_stable &= new == old;
                self.functions.insert(binding.var, (parameters.len(), new));
            }
        }
    }

    fn case(&mut self, case: &Case) -> Returns {
        match self.expr(&case.scrutinee) {
            Returns::Never => return Returns::Never,
            Returns::Several(parts) => {
                for (&binder, (_, product)) in case.binders.iter().zip(parts) {
                    self.name(binder, product.map_or(Returns::Anything, Returns::Product));
                }
            }
            returns => case.binders.iter().for_each(|&binder| self.name(binder, returns.clone())),
        }
        if let [only] = case.alternatives.as_slice()
            && let Pattern::Constructor(constructor, fields) = &only.pattern
            && matches!(fields.as_slice(), [field] if !field.rep.is_pointer())
        {
            let subject = match case.scrutinee {
                Expr::Atom(Atom::Var(var)) if var.rep == Rep::Value => var,
                _ => case.binders[0],
            };
            self.products.insert(subject, *constructor);
        }
        let returns = branches(case).fold(Returns::Never, |all, branch| all.or(self.expr(branch)));
        if case.alternatives.iter().any(|each| refines_types(&each.pattern)) {
            Returns::Anything
        } else {
            returns
        }
    }
}
