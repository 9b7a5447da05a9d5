//! Pattern synonyms: their types, and the matcher and builder functions that they compile to.

use std::sync::Arc;

use hsc_ast::{self as ast, BindingKind, Diagnostic, Local, Name, Span, TypeKind};
use rustc_hash::FxHashMap;

use crate::checker::{Checker, Sort};
use crate::constraints::{Cause, Reason, Site, Subject};
use crate::convert::binder_names;
use crate::generalise::Generality;
use crate::interface::{CompleteSet, PatternSynonym};
use crate::kinds::{Kind, global, local};
use crate::print::count;
use crate::terms;
use crate::ty::{Substitution, Type, binding};
use crate::typed::{Expr, Pattern, TypeId};

fn synonyms(block: &ast::Bindings) -> impl Iterator<Item = (&ast::PatternSynonym, Span)> {
    block.bindings.iter().filter_map(|binding| match &binding.kind {
        BindingKind::PatternSynonym(synonym) => Some((&**synonym, binding.span)),
        _ => None,
    })
}

impl Checker<'_> {
    /// Records the types of the synonyms that have signatures, and returns where those are.
    pub fn declare_pattern_synonyms(&mut self, block: &ast::Bindings) -> FxHashMap<Name, Span> {
        let mut stated = FxHashMap::default();
        for (synonym, _) in synonyms(block) {
            if let Some(signature) = block.signatures.iter().find(|each| each.name.name == synonym.name.name)
                && let Some(description) = self.pattern_signature(synonym, signature)
            {
                self.environment.own.pattern_synonyms.insert(description.name.name, Arc::new(description));
                stated.insert(synonym.name.name, signature.span);
            }
        }
        stated
    }

    /// Reads one `forall variables. context =>`, each part of which may be missing.
    fn quantifier<'t>(&mut self, mut ty: &'t ast::Type) -> (Vec<Local>, Vec<Type>, &'t ast::Type) {
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        if let TypeKind::Forall(binders, body) = &ty.kind {
            (variables, ty) = (binder_names(binders), body);
        }
        if let TypeKind::Qualified(predicates, body) = &ty.kind {
            (context, ty) = (self.convert_context(predicates), body);
        }
        (variables, context, ty)
    }

    fn pattern_signature(
        &mut self,
        synonym: &ast::PatternSynonym,
        signature: &ast::Signature,
    ) -> Option<PatternSynonym> {
        self.check_kind(&signature.ty.body, &Kind::Type);
        let (mut universals, required, rest) = self.quantifier(&signature.ty.body);
        let (mut existentials, provided, rest) = self.quantifier(rest);
        let body = self.convert(rest);
        let (parameters, last) = body.split_functions();
        let parameters: Vec<Type> = parameters.into_iter().cloned().collect();
        let Some((fields, further)) = parameters.split_at_checked(synonym.parameters.len()) else {
            let title = format!(
                "`{}` has {}, but its signature has fewer",
                synonym.name.name,
                count(synonym.parameters.len(), "parameter")
            );
            self.report(Diagnostic::error(signature.span, title));
            return None;
        };
        if fields.iter().any(|field| !self.shape(field).is_lifted()) {
            self.report(Diagnostic::error(
                signature.span,
                "hsc does not support pattern synonyms with unlifted fields",
            ));
        }
        let result = Type::functions(further, last.clone());
        for variable in signature.ty.implicit.iter().copied().map(local) {
            let is_universal = required.iter().chain([&result]).any(|ty| ty.mentions(variable));
            if is_universal { &mut universals } else { &mut existentials }.push(variable);
        }
        let (name, has_builder) = (global(synonym.name), synonym.builder.is_some());
        Some(PatternSynonym {
            name,
            universals,
            required,
            existentials,
            provided,
            fields: fields.to_vec(),
            result,
            has_builder,
        })
    }

    /// Defines the matcher. `signature` is the place of the synonym's signature, if it has one.
    pub fn check_pattern_synonym(
        &mut self,
        synonym: &ast::PatternSynonym,
        signature: Option<Span>,
        span: Span,
    ) {
        let (description, matcher) =
            match signature.zip(self.environment.pattern_synonym(global(synonym.name))) {
                Some((signature, description)) => {
                    let site = Site::Signature(synonym.name.name, signature);
                    let matcher = self.scoped(|this| this.check_matcher(synonym, &description, site, span));
                    (description, matcher)
                }
                None => self.infer_matcher(synonym, span),
            };
        self.define(description.matcher(), matcher, span);
        self.environment.own.pattern_synonyms.insert(description.name.name, description);
    }

    fn check_matcher(
        &mut self,
        synonym: &ast::PatternSynonym,
        description: &PatternSynonym,
        site: Site,
        span: Span,
    ) -> Expr {
        self.enter(site);
        let skolems = self.fresh_skolems(&description.universals);
        let mut substitution = binding(&description.universals, &skolems);
        self.scoped.extend(description.universals.iter().copied().zip(skolems));
        let dictionaries = self.assume(&self.substitute_all(&description.required, &substitution));
        let result = self.substitute(&description.result, &substitution);
        let pattern = self.check_pattern(&synonym.pattern, &result, &Reason::Site(site));
        substitution.extend(binding(&description.existentials, &self.fresh_metas(&description.existentials)));
        let found =
            self.matched_parts(synonym, (&description.provided, &description.fields), &substitution, site);
        terms::dictionary_lambda(dictionaries, self.matcher(pattern, &result, found, span))
    }

    fn infer_matcher(&mut self, synonym: &ast::PatternSynonym, span: Span) -> (Arc<PatternSynonym>, Expr) {
        self.enter(Site::Inferred);
        let result = self.fresh(Sort::AnyShape);
        let fields: Vec<Type> = synonym.parameters.iter().map(|_| self.fresh(Sort::Lifted)).collect();
        let matcher = self.scoped(|this| {
            let pattern = this.check_pattern(&synonym.pattern, &result, &Reason::Unknown);
            let found = this.matched_parts(synonym, (&[], &fields), &Substitution::new(), Site::Inferred);
            this.matcher(pattern, &result, found, span)
        });
        let generalised = self.generalise(
            &[Type::function(result, Type::functions(&fields, Type::tuple(&[])))],
            Generality::Full,
        );
        let (universals, required, body) = match self.zonk(&generalised.types[0]) {
            Type::Forall(scheme) => (scheme.names(), scheme.context.clone(), scheme.body.clone()),
            ty => (Vec::new(), Vec::new(), ty),
        };
        let mut fields: Vec<Type> = body.split_functions().0.into_iter().cloned().collect();
        let description = PatternSynonym {
            name: global(synonym.name),
            universals,
            required,
            existentials: Vec::new(),
            provided: Vec::new(),
            result: fields.remove(0),
            fields,
            has_builder: synonym.builder.is_some(),
        };
        (Arc::new(description), terms::dictionary_lambda(generalised.dictionaries, matcher))
    }

    /// What a successful match returns: the provided dictionaries and the fields.
    fn matched_parts(
        &mut self,
        synonym: &ast::PatternSynonym,
        (provided, fields): (&[Type], &[Type]),
        substitution: &Substitution,
        site: Site,
    ) -> Expr {
        let origin = Cause::Use(synonym.name.name).at(synonym.name.span);
        let mut parts: Vec<Expr> = self
            .substitute_all(provided, substitution)
            .into_iter()
            .map(|each| self.want(each, origin))
            .collect();
        for (parameter, field) in synonym.parameters.iter().zip(self.substitute_all(fields, substitution)) {
            let found = self
                .variables
                .get(&parameter.name)
                .map_or_else(Type::anything, |variable| variable.ty.clone());
            let value = (Expr::Var(parameter.name, parameter.span), &found);
            let wanted = (&field, if field.has_forall() { Site::Argument(parameter.span) } else { site });
            parts.push(self.subsume(
                value,
                wanted,
                Cause::Expression.at(parameter.span),
                Subject::Binding(parameter.name),
            ));
        }
        terms::tuple(parts)
    }

    fn matcher(&mut self, pattern: Pattern, ty: &Type, found: Expr, span: Span) -> Expr {
        let cases = vec![(pattern, Expr::List(vec![found])), (Pattern::Wildcard, Expr::List(Vec::new()))];
        Expr::Function(terms::alternatives(self.erase(ty), cases, TypeId::LIFTED, span))
    }

    pub fn declare_complete_sets(&mut self, pragmas: &[ast::CompleteSet]) {
        let declare = |pragma: &ast::CompleteSet| CompleteSet {
            members: pragma.members.iter().copied().map(global).collect(),
            ty: pragma.ty.map(global),
            span: pragma.span,
        };
        self.environment.own.complete_sets = pragmas.iter().map(declare).collect();
    }

    /// An inferred type can mention the metas of a restricted binding, which are solved only at the end.
    pub fn finish_pattern_synonyms(&mut self) {
        let finish = |synonym: &PatternSynonym| PatternSynonym {
            required: self.substitute_all(&synonym.required, &[]),
            fields: self.substitute_all(&synonym.fields, &[]),
            result: self.zonk(&synonym.result),
            ..synonym.clone()
        };
        let synonyms = self.environment.own.pattern_synonyms.iter();
        self.environment.own.pattern_synonyms =
            synonyms.map(|(name, each)| (*name, Arc::new(finish(each)))).collect();
    }

    /// Builders are checked last, since they may use any value and no type depends on them.
    pub fn check_builders(&mut self, block: &ast::Bindings, stated: &FxHashMap<Name, Span>) {
        for (synonym, span) in synonyms(block) {
            if let Some(clauses) = &synonym.builder
                && let Some(description) = self.environment.pattern_synonym(global(synonym.name))
            {
                let site = Site::Signature(
                    synonym.name.name,
                    stated.get(&synonym.name.name).copied().unwrap_or(span),
                );
                let builder =
                    self.check_equations(synonym.name, clauses, span, &description.builder_type(), site);
                self.define(description.builder(), builder, span);
            }
        }
    }
}
