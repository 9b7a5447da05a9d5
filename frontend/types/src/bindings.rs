//! Blocks of value bindings: checking those with signatures, and inferring the rest group by group.

use hsc_ast::{
    self as ast, BindingKind, BindingPragma, Diagnostic, Extension, Ident, Local, Name, Span, binding_groups,
    known,
};
use rustc_hash::FxHashMap;

use crate::checker::{Checker, Sort, Variable};
use crate::constraints::{Cause, Reason, Site, Subject};
use crate::expressions::Place;
use crate::generalise::Generality;
use crate::terms;
use crate::ty::Type;
use crate::typed::{Binder, Binding, Expr, Group, MatchContext, Pattern, SolutionId, TypeId, ValueBinding};

/// What a block says about its bindings.
#[derive(Default)]
pub struct Declared {
    signatures: FxHashMap<Name, (Type, Span)>,
    pragmas: FxHashMap<Name, Vec<BindingPragma>>,
}

impl Declared {
    pub fn signature(&self, name: Name) -> Option<(&Type, Site)> {
        self.signatures.get(&name).map(|(ty, span)| (ty, Site::Signature(name, *span)))
    }

    /// The binding of `value` to `binder`, which the programmer calls `name`.
    pub fn binding(&self, name: Name, binder: Binder, value: Expr, span: Span) -> ValueBinding {
        let pragmas = self.pragmas.get(&name).cloned().unwrap_or_default();
        ValueBinding { binder, value, pragmas, source_name: Some(name.text()), span }
    }
}

/// A variable whose type is being inferred.
struct Inferred {
    name: Ident,
    ty: Type,
    recursion: Option<SolutionId>,
}

impl Checker<'_> {
    /// Reads a block's pragmas and the signatures of its variables.
    pub fn declarations(&mut self, block: &ast::Bindings) -> Declared {
        let mut declared = Declared::default();
        for signature in block.signatures.iter().filter(|signature| !signature.name.name.is_constructor()) {
            // A binding whose signature is wrong is inferred, so that it causes no more errors.
            if let Some(ty) = self.signature(&signature.ty) {
                declared.signatures.insert(signature.name.name, (ty, signature.span));
            }
        }
        for (name, pragma) in &block.pragmas {
            declared.pragmas.entry(name.name).or_default().push(*pragma);
        }
        declared
    }

    /// Brings a block's signatures into scope.
    pub fn declare(&mut self, block: &ast::Bindings) -> Declared {
        let declared = self.declarations(block);
        for (name, (ty, span)) in &declared.signatures {
            let closed = self.skolems_in(ty).is_empty() && self.metas_in(ty).is_empty();
            self.variables.insert(*name, Variable { closed, ..Variable::new(ty.clone(), *span) });
        }
        declared
    }

    pub fn check_local_bindings(&mut self, block: &ast::Bindings) -> Vec<Group> {
        if block.bindings.is_empty() {
            return Vec::new();
        }
        let declared = self.declare(block);
        let mut checked: Vec<Option<Binding>> = block.bindings.iter().map(|_| None).collect();
        for group in binding_groups(&block.bindings, |name| declared.signatures.contains_key(&name)) {
            let members: Vec<_> = group.members.iter().map(|index| &block.bindings[*index]).collect();
            for (index, binding) in
                group.members.iter().zip(self.check_group(&members, group.recursive, &declared))
            {
                checked[*index] = Some(binding);
            }
        }
        let mut groups = Vec::new();
        for group in binding_groups(&block.bindings, |_| false) {
            let mut bindings: Vec<_> =
                group.members.iter().filter_map(|index| checked[*index].take()).collect();
            let forced = if group.recursive { self.make_lazy(&mut bindings) } else { Vec::new() };
            groups.push(Group { recursive: group.recursive, bindings });
            groups.extend(
                forced.into_iter().map(|binding| Group { recursive: false, bindings: vec![binding] }),
            );
        }
        groups
    }

    /// Takes the bangs off top-level or recursive bindings, and returns bindings that force what they did.
    pub fn make_lazy(&mut self, bindings: &mut [Binding]) -> Vec<Binding> {
        let mut forced = Vec::new();
        for binding in bindings {
            match binding {
                Binding::Value(value) => self.lazy_binders.push(value.binder),
                Binding::Pattern { pattern, ty, body, span } => {
                    let whole = Binder { span: *span, ..terms::binder(self.fresh_local("binding"), *ty) };
                    self.lazy_binders.push(whole);
                    if let Pattern::Bang(inner) = pattern {
                        *pattern = Pattern::As(whole, inner.clone());
                        let mut body = body.clone();
                        body.clauses = vec![terms::clause(Vec::new(), terms::variable(whole.name), *span)];
                        let pattern = Pattern::Bang(Box::new(Pattern::Wildcard));
                        forced.push(Binding::Pattern { pattern, ty: *ty, body, span: *span });
                    }
                }
            }
        }
        forced
    }

    /// Checks bindings that depend on each other, not counting uses of names with signatures.
    pub fn check_group(
        &mut self,
        members: &[&ast::Binding],
        recursive: bool,
        declared: &Declared,
    ) -> Vec<Binding> {
        if let [ast::Binding { kind: BindingKind::Function(name, clauses), span, .. }] = members
            && let Some((ty, site)) = declared.signature(name.name)
        {
            let value = self.check_equations(*name, clauses, *span, ty, site);
            let binder = Binder { name: name.name, ty: self.erase(ty), span: name.span };
            return vec![Binding::Value(declared.binding(name.name, binder, value, *span))];
        }
        self.infer_group(members, recursive, declared)
    }

    /// Checks a function against the type that `site` states.
    pub fn check_equations(
        &mut self,
        name: Ident,
        clauses: &[ast::Clause],
        span: Span,
        ty: &Type,
        site: Site,
    ) -> Expr {
        self.generalised(ty, site, |this, ty| this.equations(name, clauses, span, ty, &Reason::Site(site)))
    }

    fn equations(
        &mut self,
        name: Ident,
        clauses: &[ast::Clause],
        span: Span,
        ty: &Type,
        reason: &Reason,
    ) -> Expr {
        let place = Place { expected: ty, reason, subject: Subject::Expression, span };
        self.check_function(MatchContext::Function(name.name.text()), arity(clauses), clauses, place)
    }

    fn infer_group(
        &mut self,
        members: &[&ast::Binding],
        recursive: bool,
        declared: &Declared,
    ) -> Vec<Binding> {
        self.enter(Site::Inferred);
        let mut inferred = Vec::new();
        for member in members {
            for name in member.binders() {
                inferred.push(self.assume_type(name, member, recursive, declared));
            }
        }
        let closed = members.iter().flat_map(|member| &member.uses).all(|name| {
            name.global().is_some()
                || self
                    .variables
                    .get(name)
                    .is_none_or(|variable| variable.closed || variable.recursion.is_some())
        });
        let bindings: Vec<Binding> =
            members.iter().filter_map(|member| self.infer_binding(member, declared)).collect();
        let generality = self.generality(members, closed);
        let types: Vec<Type> = inferred.iter().map(|variable| variable.ty.clone()).collect();
        let generalised = self.generalise(&types, generality);
        for (variable, ty) in inferred.iter().zip(generalised.types) {
            let Ident { name, span } = variable.name;
            let closed = closed && self.has(Extension::MonoLocalBinds) && self.metas_in(&ty).is_empty();
            let ty = match declared.signature(name) {
                Some(stated) => {
                    self.subsume(
                        (terms::unit(), &ty),
                        stated,
                        Cause::Use(name).at(span),
                        Subject::Binding(name),
                    );
                    stated.0.clone()
                }
                None => ty,
            };
            self.variables.insert(name, Variable { closed, ..Variable::new(ty, span) });
        }
        self.abstract_dictionaries(bindings, &inferred, generalised.dictionaries)
    }

    /// Gives a variable the one type that it has while its group is inferred.
    fn assume_type(
        &mut self,
        name: Ident,
        binding: &ast::Binding,
        recursive: bool,
        declared: &Declared,
    ) -> Inferred {
        let ty = match declared.signature(name.name) {
            Some((stated, _)) => {
                let (dictionaries, ty) = self.instantiate(stated, Cause::Use(name.name).at(name.span));
                if !dictionaries.is_empty() {
                    let title = format!(
                        "`{}` is bound by a pattern, so its signature cannot have a context",
                        name.name
                    );
                    self.report(
                        Diagnostic::error(name.span, title).hint("bind it by an equation of its own"),
                    );
                }
                ty
            }
            // Knowing this from the start puts the blame on the statement that is no `IO` action.
            None if self.main.map(Name::from) == Some(name.name)
                && matches!(&binding.kind, BindingKind::Function(_, clauses) if arity(clauses) == 0)
                && self.has(Extension::MonomorphismRestriction) =>
            {
                Type::unary(known::io(), self.fresh(Sort::Lifted))
            }
            None => self.fresh(if recursive { Sort::AnyShape } else { Sort::Hole }),
        };
        let recursion = recursive.then(|| self.solution_of(Expr::Var(name.name, name.span)));
        let pending = matches!(binding.kind, BindingKind::Pattern(..));
        self.variables
            .insert(name.name, Variable { recursion, pending, ..Variable::new(ty.clone(), name.span) });
        Inferred { name, ty, recursion }
    }

    fn infer_binding(&mut self, binding: &ast::Binding, declared: &Declared) -> Option<Binding> {
        let span = binding.span;
        Some(match &binding.kind {
            BindingKind::Function(name, clauses) => {
                let ty = self.variables[&name.name].ty.clone();
                let reason =
                    if self.main.map(Name::from) == Some(name.name) { Reason::Main } else { Reason::Unknown };
                let value = self.equations(*name, clauses, span, &ty, &reason);
                let binder = Binder { name: name.name, ty: self.erase(&ty), span: name.span };
                Binding::Value(declared.binding(name.name, binder, value, span))
            }
            BindingKind::Pattern(pattern, rhs) => {
                let (ty, reason) = (self.fresh(Sort::AnyShape), Reason::Binder(pattern.span));
                let pattern = self.check_lazy_pattern(pattern, &ty, &Reason::Unknown);
                let body = self.check_value(
                    rhs,
                    Place { expected: &ty, reason: &reason, subject: Subject::Expression, span },
                );
                Binding::Pattern { pattern, ty: self.erase(&ty), body, span }
            }
            BindingKind::PatternSynonym(_) => return None,
        })
    }

    fn generality(&self, members: &[&ast::Binding], closed: bool) -> Generality {
        let is_restricted = |member: &&ast::Binding| match &member.kind {
            BindingKind::Function(_, clauses) => {
                arity(clauses) == 0 && self.has(Extension::MonomorphismRestriction)
            }
            _ => true,
        };
        if !closed && self.has(Extension::MonoLocalBinds) {
            Generality::None
        } else if members.iter().any(is_restricted) {
            Generality::Restricted
        } else {
            Generality::Full
        }
    }

    /// Makes each binding of an inferred group a function of the group's dictionaries.
    ///
    /// A local function, or a group with a constant in it, recurs inside the dictionary lambda, so that the
    /// dictionaries are passed once and constants are shared. Other functions pass them on, and so stay at
    /// their own level, where they can be specialised and profiled one by one.
    fn abstract_dictionaries(
        &mut self,
        bindings: Vec<Binding>,
        inferred: &[Inferred],
        dictionaries: Vec<Local>,
    ) -> Vec<Binding> {
        if dictionaries.is_empty() {
            return bindings;
        }
        // A group with a pattern binding is restricted, and has no dictionaries.
        let as_value = |binding| if let Binding::Value(value) = binding { Some(value) } else { None };
        let mut values: Vec<ValueBinding> = bindings.into_iter().filter_map(as_value).collect();
        let is_function = |value: &ValueBinding| matches!(value.value.bare(), Expr::Function(it) if !it.parameters.is_empty());
        let recurs_inside =
            matches!(inferred, [only] if only.name.name.local().is_some()) || !values.iter().all(is_function);
        let mut inner = Vec::new();
        for (value, recursion) in
            values.iter_mut().zip(inferred.iter().filter_map(|variable| variable.recursion))
        {
            let occurrence = if recurs_inside {
                let binder =
                    Binder { name: self.fresh_local(value.binder.name.text()).into(), ..value.binder };
                let body = std::mem::replace(&mut value.value, terms::variable(binder.name));
                // The inner binding is the one that is called, so profiles count and name that.
                let pragmas =
                    value.pragmas.extract_if(.., |it| matches!(it, BindingPragma::Scc(_))).collect();
                inner.push(Binding::Value(ValueBinding { binder, value: body, pragmas, ..value.clone() }));
                value.source_name.take_if(|_| value.binder.name.local().is_some());
                terms::variable(binder.name)
            } else {
                terms::apply(
                    terms::variable(value.binder.name),
                    dictionaries.iter().copied().map(terms::variable).collect(),
                )
            };
            self.set_solution(recursion, occurrence);
        }
        let copies = std::iter::repeat_n(inner, values.len());
        let finish = |(value, inner): (ValueBinding, Vec<Binding>)| {
            let body =
                terms::dictionary_lambda(dictionaries.clone(), terms::let_in(inner, true, value.value));
            Binding::Value(ValueBinding {
                binder: Binder { ty: TypeId::LIFTED, ..value.binder },
                value: body,
                ..value
            })
        };
        values.into_iter().zip(copies).map(finish).collect()
    }

    /// Checks the module's values and pattern synonyms, solving after each group so that little is carried on.
    pub fn check_top_level(&mut self, block: &ast::Bindings) {
        let declared = self.declare(block);
        let stated = self.declare_pattern_synonyms(block);
        let is_declared = |name| declared.signatures.contains_key(&name) || stated.contains_key(&name);
        for group in binding_groups(&block.bindings, is_declared) {
            let mut members: Vec<_> = group.members.iter().map(|index| &block.bindings[*index]).collect();
            self.solved(|this| {
                members.retain(|member| {
                    let BindingKind::PatternSynonym(synonym) = &member.kind else { return true };
                    this.check_pattern_synonym(synonym, stated.get(&synonym.name.name).copied(), member.span);
                    false
                });
                let mut bindings = this.check_group(&members, group.recursive, &declared);
                for member in &members {
                    if let BindingKind::Pattern(pattern, _) = &member.kind {
                        this.require_lifted(pattern);
                    }
                }
                for binding in this.make_lazy(&mut bindings) {
                    if let Binding::Pattern { span, .. } = binding {
                        this.report(Diagnostic::error(span, "a top-level binding cannot have a bang"));
                    }
                }
                this.output.bindings.extend(bindings);
            });
        }
        self.check_builders(block, &stated);
    }

    /// Runs `check`, and solves what it wants apart from what is stuck already.
    pub fn solved(&mut self, check: impl FnOnce(&mut Self)) {
        let stuck = std::mem::take(&mut self.wanted);
        check(self);
        self.solve();
        let more = std::mem::replace(&mut self.wanted, stuck);
        self.wanted.extend(more);
    }
}

fn arity(clauses: &[ast::Clause]) -> usize {
    clauses.first().map_or(0, |clause| clause.patterns.len())
}
