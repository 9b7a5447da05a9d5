//! The top level: first every name is defined, then every declaration is renamed.

use hsc_ast::*;
use rustc_hash::FxHashMap;

use crate::Renamer;
use crate::bindings::{Defined, defined_by};
use crate::globals::Source;
use crate::interface::{Entity, Namespace, Sort};

impl Renamer<'_> {
    pub(crate) fn declarations(&mut self, module: &mut Module) {
        module.types.iter_mut().for_each(|declaration| self.define_type(declaration));
        for import in &mut module.foreign_imports {
            self.define(&mut import.name, Sort::Variable, None);
        }
        let selectors = self.define_synonyms(&mut module.values.bindings);
        self.declare_bindings(&mut module.values.bindings, &mut |this, name, _| {
            this.define(name, Sort::Variable, None);
        });
        module.values.bindings.extend(selectors);
        self.define_fixities(&mut module.values.fixities);

        module.types.iter_mut().for_each(|declaration| self.type_declaration(declaration));
        self.add_implied_instances(&mut module.instances);
        module.instances.iter_mut().for_each(|instance| self.instance(instance));
        module.foreign_imports.iter_mut().for_each(|import| self.signature_type(&mut import.ty));
        for export in &mut module.foreign_exports {
            self.resolve_value(&mut export.name);
            self.signature_type(&mut export.ty);
        }
        module.default.iter_mut().for_each(|default| self.scoped(|this| this.types(&mut default.types)));
        for set in &mut module.complete_sets {
            set.members.iter_mut().for_each(|member| _ = self.resolve_global(Namespace::Value, member));
            set.ty.iter_mut().for_each(|ty| _ = self.resolve_global(Namespace::Type, ty));
        }
        // A pragma about a foreign import is allowed, and means nothing.
        let is_foreign = |name: &Ident| {
            module.foreign_imports.iter().any(|import| import.name.name.text() == name.name.text())
        };
        module.values.pragmas.retain(|(name, _)| !is_foreign(name));
        let defined = defined_by(&module.values.bindings);
        self.bindings(&mut module.values, &defined);
    }

    /// Returns the entry of the new entity, unless the name is taken.
    pub(crate) fn define(&mut self, ident: &mut Ident, sort: Sort, parent: Option<Global>) -> Option<usize> {
        self.check_binder(*ident);
        let global = Global { module: self.header.name, name: ident.name.text() };
        ident.name = global.into();
        let entity = Entity { global, sort, parent, fixity: Fixity::default(), fields: Vec::new() };
        let known =
            self.globals.own(entity.namespace(), global.name).map(|index| &self.globals.entries[index]);
        match known.map(|known| (known.source, known.entity == entity)) {
            // The constructors of one type may share a field.
            Some((_, true)) if sort == Sort::Field => None,
            Some((Source::Defined(first), _)) => {
                self.duplicate(*ident, first);
                None
            }
            _ => {
                self.globals.add(entity, Source::Defined(ident.span));
                Some(self.globals.entries.len() - 1)
            }
        }
    }

    fn define_type(&mut self, declaration: &mut TypeDecl) {
        let sort = if matches!(declaration.kind, TypeDeclKind::Class(_)) { Sort::Class } else { Sort::Type };
        self.define(&mut declaration.name, sort, None);
        let parent = declaration.name.name.global();
        match &mut declaration.kind {
            TypeDeclKind::Data(data) => {
                data.constructors.iter_mut().for_each(|each| self.define_constructor(each, parent))
            }
            TypeDeclKind::Class(class) => {
                for method in &mut class.methods {
                    self.define(&mut method.name, Sort::Method, parent);
                }
            }
            TypeDeclKind::Synonym(_) => {}
        }
    }

    fn define_constructor(&mut self, constructor: &mut Constructor, parent: Option<Global>) {
        let mut fields = Vec::new();
        let mut seen = FxHashMap::default();
        for name in constructor.fields.iter_mut().filter_map(|field| field.name.as_mut()) {
            self.define(name, Sort::Field, parent);
            if let Some(first) = seen.insert(name.name, name.span) {
                self.duplicate(*name, first);
            }
            fields.extend(name.name.global());
        }
        if let Some(index) = self.define(&mut constructor.name, Sort::Constructor, parent) {
            self.globals.entries[index].entity.fields = fields;
        }
    }

    /// A declaration covers both the value and the type of its name.
    fn define_fixities(&mut self, fixities: &mut [(Ident, Fixity)]) {
        let mut defined = Defined::default();
        for (name, fixity) in &*fixities {
            for namespace in [Namespace::Value, Namespace::Type] {
                if let Some(index) = self.globals.own(namespace, name.name.text()) {
                    let entity = &mut self.globals.entries[index].entity;
                    entity.fixity = *fixity;
                    defined.insert(entity.global.name, entity.global.into());
                }
            }
        }
        self.attach("fixity declaration", fixities.iter_mut().map(|(name, _)| name), &defined);
    }

    fn type_declaration(&mut self, declaration: &mut TypeDecl) {
        let TypeDecl { name, implicit, parameters, signature, kind, uses, .. } = declaration;
        self.type_uses.clear();
        signature.iter_mut().for_each(|signature| self.signature_type(signature));
        let outside = self.type_variables.mark();
        *implicit = self.with_implicit(true, |this| {
            this.bind_type_variables(parameters);
            if let TypeDeclKind::Data(Data { result_kind: Some(kind), .. }) = kind {
                this.ty(kind);
            }
        });
        self.reveal_type_variables(implicit.iter().copied());
        match kind {
            TypeDeclKind::Synonym(body) => self.ty(body),
            TypeDeclKind::Data(data) => {
                self.types(&mut data.context);
                data.constructors.iter_mut().for_each(|constructor| self.constructor(constructor));
            }
            TypeDeclKind::Class(class) => self.class_interface(class),
        }
        *uses = std::mem::take(&mut self.type_uses);
        uses.sort_unstable();
        uses.dedup();
        match (kind, name.name.global()) {
            (TypeDeclKind::Data(data), _) => {
                data.deriving.iter_mut().for_each(|each| self.signature_type(&mut each.class))
            }
            (TypeDeclKind::Class(class), Some(name)) => {
                if !self.has(Extension::ScopedTypeVariables) {
                    self.type_variables.leave(outside);
                }
                self.methods(name, &mut class.defaults);
            }
            _ => {}
        }
        self.type_variables.leave(outside);
    }

    fn constructor(&mut self, constructor: &mut Constructor) {
        let Constructor { name, forall, context, fields, result, fixity, .. } = constructor;
        if let Some(index) = self.globals.own(Namespace::Value, name.name.text()) {
            *fixity = self.globals.entity(index).fixity;
        }
        let is_gadt = result.is_some();
        let mut rename_parts = |this: &mut Self| {
            this.types(context);
            fields.iter_mut().map(|field| &mut field.ty).chain(result.as_mut()).for_each(|ty| this.ty(ty));
        };
        if is_gadt {
            let parameters = std::mem::take(&mut self.type_variables);
            self.quantified(forall, rename_parts);
            self.type_variables = parameters;
        } else {
            self.scoped(|this| {
                this.bind_type_variables(forall);
                rename_parts(this);
            });
        }
    }

    /// Everything in a class but its default methods.
    fn class_interface(&mut self, class: &mut Class) {
        self.types(&mut class.context);
        for FunctionalDependency { from, to } in &mut class.dependencies {
            from.iter_mut().chain(to).for_each(|variable| self.type_variable(variable));
        }
        let methods: Defined =
            class.methods.iter().map(|method| (method.name.name.text(), method.name.name)).collect();
        self.attach(
            "default signature",
            class.default_signatures.iter_mut().map(|each| &mut each.name),
            &methods,
        );
        class
            .methods
            .iter_mut()
            .chain(&mut class.default_signatures)
            .for_each(|each| self.signature_type(&mut each.ty));
        class.minimal.iter_mut().for_each(|formula| self.minimal(formula, &methods));
    }

    fn minimal(&mut self, formula: &mut Minimal, methods: &Defined) {
        match formula {
            Minimal::Method(ident) => match methods.get(&ident.name.text()) {
                Some(name) => ident.name = *name,
                None => self.error(ident.span, format!("`{}` is not a method of this class", ident.name)),
            },
            Minimal::All(parts) | Minimal::Any(parts) => {
                parts.iter_mut().for_each(|part| self.minimal(part, methods))
            }
        }
    }

    fn instance(&mut self, instance: &mut Instance) {
        let Instance { forall, context, class, arguments, body, .. } = instance;
        self.scoped(|this| {
            this.quantified(forall, |this| {
                this.types(context);
                this.types(arguments);
            });
        });
        let entry = self.resolve_entry(Namespace::Type, class);
        let (Some(global), InstanceBody::Methods(methods)) = (class.name.global(), body) else { return };
        if entry.is_some_and(|index| self.globals.entity(index).sort != Sort::Class) {
            return self.error(
                class.span,
                format!("`{}` is a type, not a class, so it has no instances", class.name),
            );
        }
        self.scoped(|this| {
            if this.has(Extension::ScopedTypeVariables) || !methods.signatures.is_empty() {
                this.reveal_type_variables(forall.iter().map(|binder| binder.name));
            }
            this.methods(global, methods);
        });
    }

    /// The methods of an instance, or the default methods of a class.
    fn methods(&mut self, class: Global, methods: &mut Bindings) {
        let mut seen = FxHashMap::default();
        self.declare_bindings(&mut methods.bindings, &mut |this, name, _| {
            if let Some(first) = seen.insert(name.name, name.span) {
                this.duplicate(*name, first);
            }
            // The methods of an implied instance are resolved from the start.
            if name.name.global().is_some_and(|method| !method.is_built_in()) {
                return;
            }
            this.check_binder(*name);
            if let Some(index) = this.lookup_member(class, *name) {
                name.name = this.globals.entity(index).global.into();
            }
        });
        let defined = defined_by(&methods.bindings);
        self.bindings(methods, &defined);
    }
}
