//! Instance declarations: their heads, and one top-level function for each field of their dictionaries.

use hsc_ast::{
    self as ast, Diagnostic, Extension, Global, Local, Minimal, Overlap, Span, TypeKind, Ustr, known,
};
use rustc_hash::FxHashSet;

use crate::bindings::Declared;
use crate::checker::Checker;
use crate::classes::methods_of;
use crate::constraints::{Cause, Site, Subject};
use crate::convert::binder_names;
use crate::interface::{Class, Instance, Method};
use crate::kinds::{Kind, global};
use crate::print::listed;
use crate::terms;
use crate::ty::{Substitution, Type, binding};
use crate::typed::{self, Binding, Expr};

/// Where the methods of an instance come from.
pub enum Methods<'m> {
    Written(&'m ast::Bindings),
    Derived(ast::Bindings),
    /// They are those of this type, which the instance's newtype stands for.
    Representation(Type),
}

/// An instance whose head is known, and whose methods are still to be checked.
pub struct PendingInstance<'m> {
    /// Its place among the module's instances.
    pub index: usize,
    pub methods: Methods<'m>,
}

/// An instance, inside the scope of its variables and context.
struct Opened<'i> {
    instance: &'i Instance,
    dictionaries: Vec<Local>,
    /// The skolems of the instance's variables.
    variables: Substitution,
    /// The instance's types for the class's parameters.
    parameters: Substitution,
}

impl Checker<'_> {
    pub fn instance_head(&mut self, written: &ast::Instance) -> Option<Instance> {
        let before = self.diagnostics.len();
        self.bind_kinds(&written.forall);
        self.check_context_kinds(&written.context);
        let class = ast::Type { kind: TypeKind::Con(written.class), span: written.class.span };
        let kind = self.application_kind(&class, &written.arguments.iter().collect::<Vec<_>>());
        self.expect_kind(&Kind::Constraint, &kind, written.span, Some(written.class.name));
        let instance = Instance {
            name: global(written.class),
            class: global(written.class),
            variables: binder_names(&written.forall),
            context: self.convert_context(&written.context),
            arguments: written.arguments.iter().map(|argument| self.convert_argument(argument)).collect(),
            overlap: written.overlap,
            representation: None,
            span: written.span,
        };
        (self.diagnostics.len() == before).then_some(instance)
    }

    /// Names an instance and makes it visible, unless it is not allowed. Returns its place in the module.
    pub fn add_instance(&mut self, mut instance: Instance) -> Option<usize> {
        if let Err(error) = self.validate_instance(&instance) {
            self.report(error);
            return None;
        }
        if self.has(Extension::IncoherentInstances) {
            instance.overlap.get_or_insert(Overlap::Incoherent);
        } else if self.has(Extension::OverlappingInstances) {
            instance.overlap.get_or_insert(Overlap::Overlaps);
        }
        let stem =
            format!("$f{}{}", instance.class.name, instance.arguments.iter().map(label).collect::<String>());
        let uses = self.instance_names.entry(stem.as_str().into()).or_default();
        *uses += 1;
        let name = if *uses == 1 { stem } else { format!("{stem}${uses}") };
        instance.name = Global::new(&self.output.name, &name);
        Some(self.environment.add_instance(instance))
    }

    fn validate_instance(&self, instance: &Instance) -> Result<(), Diagnostic> {
        let error = |title: String| Diagnostic::error(instance.span, title);
        let name = instance.class.name;
        if [known::typeable(), known::coercible(), known::equality(), known::has_call_stack()]
            .contains(&instance.class)
        {
            return Err(
                error(format!("instances of `{name}` cannot be written")).note("the compiler supplies them")
            );
        }
        let Some(class) = self.environment.class(instance.class) else {
            return Err(error(format!("`{name}` is not a class")));
        };
        let is_same = |other: &Instance| {
            self.match_instance(other, &instance.arguments).is_some()
                && self.match_instance(instance, &other.arguments).is_some()
        };
        if let Some(other) = self
            .environment
            .instances(class.name, instance.arguments.last())
            .iter()
            .find(|other| is_same(other))
        {
            let error = error(format!("there are two instances for `{}`", self.show(&instance.head())));
            return Err(self.point_at_instance(error, other, "the other"));
        }
        class
            .dependencies
            .iter()
            .try_for_each(|dependency| self.check_dependency(instance, &dependency.from, &dependency.to))
    }

    /// Checks that an instance keeps the promise of a functional dependency.
    fn check_dependency(&self, instance: &Instance, from: &[usize], to: &[usize]) -> Result<(), Diagnostic> {
        let mentioned = |places: &[usize], variable: Local| {
            places.iter().any(|place| instance.arguments[*place].mentions(variable))
        };
        let title = format!("`{}` breaks a functional dependency of its class", self.show(&instance.head()));
        let mut open = instance.variables.clone();
        open.retain(|variable| !mentioned(from, *variable));
        self.remove_determined(&mut open, &instance.context);
        if let Some(variable) = open.iter().find(|variable| mentioned(to, **variable)) {
            return Err(Diagnostic::error(instance.span, title)
                .note(format!("nothing determines `{}`", variable.name)));
        }
        let conflicts = |general: &Instance, specific: &Instance| {
            let mut substitution = Substitution::new();
            let pairs = |places: &[usize]| {
                places
                    .iter()
                    .map(|place| (&general.arguments[*place], &specific.arguments[*place]))
                    .collect::<Vec<_>>()
            };
            pairs(from).into_iter().all(|(pattern, ty)| self.matches(pattern, ty, &mut substitution))
                && !pairs(to)
                    .into_iter()
                    .all(|(pattern, ty)| self.may_unify(&self.substitute(pattern, &substitution), ty))
        };
        match self
            .environment
            .instances(instance.class, None)
            .iter()
            .find(|other| conflicts(other, instance) || conflicts(instance, other))
        {
            Some(other) => Err(self.point_at_instance(
                Diagnostic::error(instance.span, title),
                other,
                "it conflicts with",
            )),
            None => Ok(()),
        }
    }

    /// Adds a label for an instance of this module, or a hint for an imported one.
    pub fn point_at_instance(&self, error: Diagnostic, instance: &Instance, role: &str) -> Diagnostic {
        let text = format!("{role}: `instance {}`", self.show(&instance.head()));
        if instance.name.module == self.output.name {
            error.label(instance.span, text)
        } else {
            error.hint(format!("{text}, in `{}`", instance.name.module))
        }
    }

    /// Opens the scope of an instance's variables and context. Returns its skolems and dictionaries.
    fn enter_instance(&mut self, instance: &Instance) -> (Substitution, Vec<Local>) {
        self.enter(Site::Instance(instance.span));
        let skolems = self.fresh_skolems(&instance.variables);
        let substitution = binding(&instance.variables, &skolems);
        self.scoped.extend(instance.variables.iter().copied().zip(skolems));
        let dictionaries = self.assume(&self.substitute_all(&instance.context, &substitution));
        (substitution, dictionaries)
    }

    pub fn check_instance(&mut self, pending: &PendingInstance) {
        let instance = self.environment.own.instances[pending.index].clone();
        let Some(class) = self.environment.class(instance.class) else { return };
        let (variables, dictionaries) = self.enter_instance(&instance);
        let parameters = binding(&class.parameters, &self.substitute_all(&instance.arguments, &variables));
        let opened = Opened { instance: &instance, dictionaries, variables, parameters };
        let field_name = |selector: &Global| {
            Global::new(&instance.name.module, &format!("{}${}", instance.name.name, selector.name))
        };
        let fields: Vec<Global> = class.selectors().iter().map(field_name).collect();
        let (superclass_fields, method_fields) = fields.split_at(class.superclasses.len());
        for (superclass, field) in
            self.substitute_all(&class.superclasses, &opened.parameters).into_iter().zip(superclass_fields)
        {
            let dictionary = self.want(superclass, Cause::Superclass(class.name).at(instance.span));
            self.define_field(&opened, *field, dictionary);
        }
        match &pending.methods {
            Methods::Written(block) => {
                self.warn_of_missing_methods(&class, block, instance.span);
                self.check_methods(&opened, &class, block, method_fields);
            }
            Methods::Derived(block) => self.check_derived_methods(&opened, &class, block, method_fields),
            Methods::Representation(ty) => {
                let predicate = self.substitute(&with_last_argument(&instance, ty), &opened.variables);
                let dictionary = self.want(predicate, Cause::Derived(class.name).at(instance.span));
                for (method, field) in class.methods.iter().zip(method_fields) {
                    self.define_field(&opened, *field, terms::call(method.name, vec![dictionary.clone()]));
                }
            }
        }
        self.leave();
        let Instance { name, class, span, .. } = *instance;
        self.output.instances.push(typed::Instance {
            name,
            class,
            dictionaries: instance.context.len(),
            fields,
            span,
        });
    }

    fn define_field(&mut self, opened: &Opened, field: Global, body: Expr) {
        self.define(field, terms::dictionary_lambda(opened.dictionaries.clone(), body), opened.instance.span);
    }

    /// Derived code is checked under no extension that would change its meaning, and counts as generated.
    fn check_derived_methods(
        &mut self,
        opened: &Opened,
        class: &Class,
        block: &ast::Bindings,
        fields: &[Global],
    ) {
        let (extensions, first) = (std::mem::take(&mut self.extensions), self.output.bindings.len());
        self.deriving = Some(class.name);
        self.check_methods(opened, class, block, fields);
        self.deriving = None;
        self.extensions = extensions;
        for binding in &mut self.output.bindings[first..] {
            if let Binding::Value(value) = binding {
                value.source_name = None;
            }
        }
    }

    fn check_methods(&mut self, opened: &Opened, class: &Class, block: &ast::Bindings, fields: &[Global]) {
        let (declared, defined) = (self.declarations(block), methods_of(block));
        for (method, field) in class.methods.iter().zip(fields) {
            let ty = self.substitute(&method.ty, &opened.parameters);
            if let Some(&written) = defined.get(&method.name) {
                let body = self.check_method(written, &ty, &declared, opened.instance.span);
                let value = terms::dictionary_lambda(opened.dictionaries.clone(), body);
                self.define_method(*field, written.0, value, &declared, written.2);
            } else {
                let body = self.default_method(opened, method, &ty);
                self.define_field(opened, *field, body);
            }
        }
    }

    fn check_method(
        &mut self,
        (name, clauses, span): (ast::Ident, &[ast::Clause], Span),
        ty: &Type,
        declared: &Declared,
        head: Span,
    ) -> Expr {
        let required = Site::Method(name.name, head);
        if self.deriving == Some(known::generic()) {
            return self.check_conversion((name, clauses, span), ty, required);
        }
        let Some((stated, site)) = declared.signature(name.name) else {
            return self.check_equations(name, clauses, span, ty, required);
        };
        let body = self.check_equations(name, clauses, span, stated, site);
        let origin = Cause::Use(name.name).at(site.span().unwrap_or(span));
        self.subsume((body, stated), (ty, required), origin, Subject::Binding(name.name))
    }

    fn default_method(&mut self, opened: &Opened, method: &Method, ty: &Type) -> Expr {
        let span = opened.instance.span;
        if !method.has_default {
            let message = format!(
                "{}: No instance nor default method for class operation {}\n",
                span.range(),
                method.name.name
            );
            return Expr::Fail(known::no_method_error(), message);
        }
        let own = terms::call(
            opened.instance.name,
            opened.dictionaries.iter().copied().map(terms::variable).collect(),
        );
        let default = terms::call(method.default_name(), vec![own]);
        let Some(signature) = &method.default_signature else { return default };
        let (signature, name) = (self.substitute(signature, &opened.parameters), method.name.into());
        let origin = Cause::DefaultMethod(method.name).at(span);
        self.subsume((default, &signature), (ty, Site::Method(name, span)), origin, Subject::Binding(name))
    }

    fn warn_of_missing_methods(&mut self, class: &Class, block: &ast::Bindings, span: Span) {
        let is_required = |method: &&Method| !method.has_default && !method.name.name.starts_with('_');
        let required = |method: &Method| Minimal::Method(ast::Ident { name: method.name.into(), span });
        let without_defaults =
            || Minimal::All(class.methods.iter().filter(is_required).map(required).collect());
        let defined = block.bindings.iter().flat_map(ast::Binding::binders).map(|each| each.name.text());
        let missing = unmet(&class.minimal.clone().unwrap_or_else(without_defaults), &defined.collect());
        if !missing.is_empty() {
            let title = format!("this instance of `{}` lacks {}", class.name.name, listed(missing));
            self.report(Diagnostic::warning("missing-methods", span, title));
        }
    }
}

/// Each thing that a MINIMAL formula still asks for, in words.
fn unmet(minimal: &Minimal, defined: &FxHashSet<Ustr>) -> Vec<String> {
    match minimal {
        Minimal::Method(method) if defined.contains(&method.name.text()) => Vec::new(),
        Minimal::Method(method) => vec![format!("`{}`", method.name)],
        Minimal::All(parts) => parts.iter().flat_map(|part| unmet(part, defined)).collect(),
        Minimal::Any(parts) => {
            let choices: Vec<Vec<String>> = parts.iter().map(|part| unmet(part, defined)).collect();
            if choices.iter().any(Vec::is_empty) {
                Vec::new()
            } else if choices.len() < 2 {
                choices.concat()
            } else {
                vec![format!("either {}", choices.into_iter().map(listed).collect::<Vec<_>>().join(" or "))]
            }
        }
    }
}

/// The instance's head, with another type as the class's last argument.
pub fn with_last_argument(instance: &Instance, last: &Type) -> Type {
    let others = instance.arguments.iter().take(instance.arguments.len().saturating_sub(1));
    Type::Con(instance.class, others.chain([last]).cloned().collect())
}

/// How an argument shows in the name of its instance.
fn label(argument: &Type) -> String {
    match argument.unaliased() {
        Type::Con(name, _) if *name == known::list() => "List".into(),
        Type::Con(name, _) if *name == known::arrow() => "Function".into(),
        Type::Con(name, _) => name.tuple_size().map_or(name.name.to_string(), |size| format!("Tuple{size}")),
        _ => "_".into(),
    }
}
