//! What heap profiles call code that the optimiser has moved, and the types that they give to closures.
//!
//! Inlined code still runs under its cost centre, so that names the frames and closures that it makes.
//!
//! The front end names the type of each `let`, but not of what is polymorphic or what the optimiser makes. Once
//! such code has been specialised, a constructor that it returns usually tells.

use hsc_core::{Atom, Binding, CostCentre, Expr, Name, Rep, Scc, Span, Var};
use rustc_hash::FxHashMap;

use super::Unit;
use super::builder::Builder;
use crate::flow::{BlockId, Class, Operand, Procedure, Register};
use crate::image::{Item, Symbol};
use crate::liveness::Liveness;

/// What has been worked out already.
#[derive(Default)]
pub(super) struct Provenance {
    result_types: FxHashMap<Name, Option<Name>>,
    sites: FxHashMap<CostCentre, u32>,
}

/// Under which cost-centre stack the parts of one procedure run. A stack is known by its operand.
#[derive(Default)]
pub(super) struct Scopes {
    /// For each stack that the procedure pushes: the one beneath, and the centre.
    pushes: FxHashMap<Operand, (Operand, CostCentre)>,
    last_uses: FxHashMap<Register, Operand>,
    /// Each call, by the block that it returns to.
    calls: Vec<(BlockId, Operand)>,
}

impl Scopes {
    fn ancestry(&self, stack: Operand) -> impl Iterator<Item = Operand> {
        std::iter::successors(Some(stack), |stack| self.pushes.get(stack).map(|&(beneath, _)| beneath))
    }

    /// What the procedure has pushed to make a stack, outermost first. The optimiser may push a centre anew for
    /// each of its parts, so stacks are compared by these.
    fn centres(&self, stack: Operand) -> Vec<CostCentre> {
        let mut centres: Vec<_> =
            self.ancestry(stack).filter_map(|each| Some(self.pushes.get(&each)?.1)).collect();
        centres.reverse();
        centres
    }

    /// The innermost centre of a call that also encloses the last use of each value in its frame. Inlining
    /// merges the frames of caller and callee, and the callee must not be blamed for what its caller keeps.
    fn keeper(&self, call: Operand, kept: impl Iterator<Item = Register>) -> Option<CostCentre> {
        let mut shared = self.centres(call);
        for &used in kept.filter_map(|register| self.last_uses.get(&register)) {
            let length =
                shared.iter().zip(self.centres(used)).take_while(|&(one, other)| *one == other).count();
            shared.truncate(length);
        }
        shared.pop().filter(|centre| !centre.is_caf)
    }
}

fn function_name(centre: CostCentre) -> String {
    format!("{}.{}", centre.module, centre.label)
}

impl Builder<'_, '_> {
    /// The function that the code at this point was written in, as far as its centre tells.
    pub fn source_function(&self) -> String {
        self.innermost_centre()
            .filter(|centre| !centre.is_caf)
            .map_or_else(|| self.owner.name.to_string(), function_name)
    }

    pub fn enter_scc(&mut self, scc: Scc) {
        let beneath = self.cost_stack;
        self.obey_scc(scc);
        if let Scc::Push { centre, .. } = scc
            && self.scopes.ancestry(beneath).all(|outer| outer != self.cost_stack)
        {
            self.scopes.pushes.entry(self.cost_stack).or_insert((beneath, centre));
        }
    }

    pub fn note_mention(&mut self, operand: Operand) {
        if let (true, Operand::Register(register)) = (self.unit.options.profile, operand) {
            self.scopes.last_uses.insert(register, self.cost_stack);
        }
    }

    pub fn note_call(&mut self, next: BlockId) {
        if self.scopes.pushes.contains_key(&self.cost_stack) {
            self.scopes.calls.push((next, self.cost_stack));
        }
    }

    /// The finished procedure. Its frames get their names.
    pub fn finish(self) -> Procedure {
        let Builder { unit: Unit { image, provenance, site: own, .. }, procedure, scopes, .. } = self;
        if scopes.calls.is_empty() {
            return procedure;
        }
        let liveness = Liveness::of(&procedure, &procedure.reverse_postorder());
        for &(next, stack) in &scopes.calls {
            let kept =
                liveness.on_entry(next).iter().copied().filter(|&each| procedure.class(each) == Class::Value);
            let Some(centre) = scopes.keeper(stack, kept) else { continue };
            let site = *provenance.sites.entry(centre).or_insert_with(|| {
                let (name, Span { file, start_line, start_column, .. }) =
                    (function_name(centre), centre.span);
                let symbol = image.add(&format!("{name}$frame"), Item::Pending);
                image.source_names.insert(symbol, format!("{name}@{file}:{start_line}:{start_column}"));
                image.add_site(symbol)
            });
            image.frame_sites.insert((*own, next), site);
        }
        procedure
    }
}

impl Unit<'_> {
    /// Names the type of the closures of `binding`, which have this info table.
    pub(super) fn name_type(&mut self, info: Symbol, binding: &Binding) {
        if !self.options.profile {
            return;
        }
        let declared = Some(binding.type_name.to_string()).filter(|name| !name.is_empty());
        let is_vague = declared.as_ref().is_none_or(|name| name.ends_with('*'));
        let inferred = if is_vague { self.closure_type(&binding.rhs) } else { None };
        self.image.source_names.extend(inferred.or(declared).map(|name| (info, name)));
    }

    fn closure_type(&mut self, rhs: &Expr) -> Option<String> {
        let (parameters, body): (&[Var], _) =
            if let Expr::Lambda(parameters, body) = rhs { (parameters, &**body) } else { (&[], rhs) };
        let result = self.result_type(body)?;
        let result =
            result.rsplit('.').next().filter(|name| name.starts_with(char::is_alphabetic)).unwrap_or(&result);
        let arrows = parameters.iter().filter(|parameter| parameter.rep != Rep::Token).count();
        Some(if arrows == 0 { result.into() } else { format!("-{}{result}", ">".repeat(arrows)) })
    }

    /// The type of any constructor that `expr` returns, by itself or through a tail call.
    fn result_type(&mut self, expr: &Expr) -> Option<Name> {
        let mut pending = vec![expr];
        while let Some(tail) = pending.pop() {
            match tail {
                Expr::Construct(name, _) | Expr::Atom(Atom::Nullary(name) | Atom::Boxed(name, _)) => {
                    return Some(self.program.types.type_of(*name).0.name);
                }
                Expr::Call(Atom::Global(function), arguments) => {
                    if let Some(found) = self.type_of_call(*function, arguments.len()) {
                        return Some(found);
                    }
                }
                Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => pending.push(body),
                Expr::Case(case) => {
                    pending.extend(case.alternatives.iter().map(|each| &each.body).chain(&case.default))
                }
                Expr::Join(join, body) => pending.extend([&join.body, body]),
                Expr::JoinRec(joins, body) => {
                    pending.extend(joins.iter().map(|join| &join.body).chain([&**body]))
                }
                _ => {}
            }
        }
        None
    }

    fn type_of_call(&mut self, function: Name, arguments: usize) -> Option<Name> {
        let Expr::Lambda(parameters, body) = &self.program.definitions[&function].body else { return None };
        if parameters.len() != arguments {
            return None;
        }
        if let Some(&known) = self.provenance.result_types.get(&function) {
            return known;
        }
        // A recursive call tells nothing new.
        self.provenance.result_types.insert(function, None);
        let found = self.result_type(body);
        self.provenance.result_types.insert(function, found);
        found
    }
}
