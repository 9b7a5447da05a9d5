//! Class declarations and their default methods.

use std::sync::Arc;

use hsc_ast::{self as ast, BindingKind, Global, Ident, Span};
use rustc_hash::FxHashMap;

use crate::bindings::Declared;
use crate::checker::Checker;
use crate::constraints::Site;
use crate::convert::binder_names;
use crate::interface::{Class, Dependency, Method};
use crate::kinds::{global, local};
use crate::terms;
use crate::ty::{Scheme, Type, binding};
use crate::typed::{self, Binder, Binding, Expr, TypeId};

/// The equations of each method in a class or instance, with its name there and their span.
pub fn methods_of(block: &ast::Bindings) -> FxHashMap<Global, (Ident, &[ast::Clause], Span)> {
    let methods = block.bindings.iter().rev().filter_map(|binding| match &binding.kind {
        BindingKind::Function(name, clauses) => {
            Some((name.name.global()?, (*name, &clauses[..], binding.span)))
        }
        _ => None,
    });
    methods.collect()
}

impl Checker<'_> {
    pub fn define_class(&mut self, declaration: &ast::TypeDecl, written: &ast::Class) {
        let (name, parameters) = (global(declaration.name), binder_names(&declaration.parameters));
        let places = |variables: &[Ident]| {
            variables
                .iter()
                .filter_map(|variable| parameters.iter().position(|each| *each == local(*variable)))
                .collect()
        };
        let dependencies = written
            .dependencies
            .iter()
            .map(|each| Dependency { from: places(&each.from), to: places(&each.to) })
            .collect();
        let superclasses = self.convert_context(&written.context);
        let defaults = methods_of(&written.defaults);
        let default_signatures: FxHashMap<_, _> =
            written.default_signatures.iter().rev().map(|each| (each.name.name, each)).collect();
        let mut methods = Vec::new();
        for signature in &written.methods {
            let method = global(signature.name);
            let ty = self.quantified(&signature.ty);
            let selector =
                Type::forall(&parameters, true, vec![Type::generic(name, &parameters)], ty.clone());
            self.environment.own.values.insert(method.name, selector);
            let default = default_signatures.get(&signature.name.name);
            methods.push(Method {
                name: method,
                ty,
                has_default: defaults.contains_key(&method),
                default_signature: default.map(|signature| self.quantified(&signature.ty)),
            });
        }
        let class =
            Class { name, parameters, superclasses, dependencies, methods, minimal: written.minimal.clone() };
        self.output.classes.push(typed::Class { name, selectors: class.selectors(), span: declaration.span });
        self.environment.own.classes.insert(name.name, Arc::new(class));
    }

    /// Checks that no method's type is ambiguous, and defines the default methods.
    pub fn check_class(&mut self, name: Ident, written: &ast::Class) {
        let Some(class) = self.environment.class(global(name)) else { return };
        let (declared, defaults) = (self.declarations(&written.defaults), methods_of(&written.defaults));
        for (method, signature) in class.methods.iter().zip(&written.methods) {
            if let Some(Type::Forall(selector)) = self.environment.value(method.name).cloned() {
                self.check_ambiguity(&flattened(&selector), signature.ty.body.span);
            }
            let Some(&(name, clauses, span)) = defaults.get(&method.name) else { continue };
            self.solved(|this| {
                this.enter(Site::Method(name.name, signature.span));
                let skolems = this.fresh_skolems(&class.parameters);
                let dictionaries = this.assume(&[Type::Con(class.name, skolems.as_slice().into())]);
                let ty = method.default_signature.as_ref().unwrap_or(&method.ty);
                let ty = this.substitute(ty, &binding(&class.parameters, &skolems));
                this.scoped.extend(class.parameters.iter().copied().zip(skolems));
                let body =
                    this.check_equations(name, clauses, span, &ty, Site::Method(name.name, signature.span));
                this.leave();
                this.define_method(
                    method.default_name(),
                    name,
                    terms::dictionary_lambda(dictionaries, body),
                    &declared,
                    span,
                );
            });
        }
    }

    /// Adds the top-level binding that holds the equations of the method `written`.
    pub fn define_method(
        &mut self,
        name: Global,
        written: Ident,
        value: Expr,
        declared: &Declared,
        span: Span,
    ) {
        let binder = Binder { name: name.into(), ty: TypeId::LIFTED, span: written.span };
        self.output.bindings.push(Binding::Value(declared.binding(written.name, binder, value, span)));
    }
}

/// Merges a method's own `forall` and context into its class's.
fn flattened(selector: &Scheme) -> Scheme {
    let Type::Forall(inner) = &selector.body else { return selector.clone() };
    Scheme {
        variables: [&selector.variables[..], &inner.variables].concat(),
        context: [&selector.context[..], &inner.context].concat(),
        body: inner.body.clone(),
    }
}
