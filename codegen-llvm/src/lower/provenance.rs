//! What heap profiles call code that the optimiser has moved, and the types that they give to closures.
//!
//! Inlined code still runs under its cost centre, so that names the frames and closures that it makes.
//!
//! The front end names the type of each `let`, but not of what is polymorphic or what the optimiser makes. Once
//! such code has been specialised, a constructor that it returns usually tells.

use hsc_core::{Atom, Binding, CostCentre, Expr, Name, Rep, Span, Var};
use rustc_hash::FxHashMap;

use super::Unit;
use super::builder::Builder;
use crate::flow::BlockId;
use crate::image::{Item, Symbol};

/// What has been worked out already.
#[derive(Default)]
pub(super) struct Provenance {
    result_types: FxHashMap<Name, Option<Name>>,
    sites: FxHashMap<CostCentre, u32>,
}

impl Builder<'_, '_> {
    /// The function that the code at this point was written in, if its centre tells.
    pub fn source_function(&self) -> Option<(CostCentre, String)> {
        let centre = self.innermost_centre().filter(|centre| !centre.is_caf)?;
        Some((centre, format!("{}.{}", centre.module, centre.label)))
    }

    /// Names the frame of the call that returns to `next`.
    pub fn name_frame(&mut self, next: BlockId) {
        let Some((centre, name)) = self.source_function() else { return };
        let Unit { image, provenance, site: procedure, .. } = &mut *self.unit;
        let site = *provenance.sites.entry(centre).or_insert_with(|| {
            let symbol = image.add(&format!("{name}$frame"), Item::Pending);
            let Span { file, start_line, start_column, .. } = centre.span;
            image.source_names.insert(symbol, format!("{name}@{file}:{start_line}:{start_column}"));
            image.add_site(symbol)
        });
        image.frame_sites.insert((*procedure, next), site);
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
