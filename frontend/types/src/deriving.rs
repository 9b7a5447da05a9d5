//! Derived instances: choosing how to derive, and inferring their contexts.

use hsc_ast::{self as ast, Diagnostic, Extension, Global, Local, Strategy, TypeKind, known};
use hsc_derive as derive;

use crate::checker::Checker;
use crate::constraints::{Cause, Constraint, predicates};
use crate::instances::{Methods, PendingInstance, with_last_argument};
use crate::interface::{Class, Data, Instance};
use crate::kinds::{Kind, global, local};
use crate::ty::{Substitution, Type, binding};

/// An instance whose context is to be inferred: whatever it takes to prove `needs`.
pub struct Inference {
    index: usize,
    needs: Vec<Type>,
}

static NO_METHODS: ast::Bindings =
    ast::Bindings { bindings: Vec::new(), signatures: Vec::new(), fixities: Vec::new(), pragmas: Vec::new() };

impl Checker<'_> {
    /// Adds the instance that a `deriving` clause asks for.
    pub fn derive_clause(
        &mut self,
        name: Global,
        clause: &ast::Deriving,
    ) -> Option<(PendingInstance<'static>, Inference)> {
        let instance = self.clause_head(name, clause)?;
        let (pending, needs) = self.derive(instance, clause.strategy)?;
        let inference = Inference { index: pending.index, needs };
        Some((pending, inference))
    }

    /// The instance for the type with as many parameters as the class leaves it.
    fn clause_head(&mut self, name: Global, clause: &ast::Deriving) -> Option<Instance> {
        let (written, data) = (&clause.class.body, self.environment.data(name)?);
        if matches!(written.kind, TypeKind::Con(class) if global(class) == known::typeable()) {
            return None;
        }
        let (before, argument) = (self.diagnostics.len(), self.kinds.fresh());
        self.check_kind(written, &Kind::arrow(argument.clone(), Kind::Constraint));
        if self.diagnostics.len() > before {
            return None;
        }
        let (argument, kind) = (self.kinds.resolve(&argument), self.constructor_kind(name));
        let kept = data.parameters.len().saturating_sub(argument.parameters().len());
        let Type::Con(class, arguments) = self.convert(written).unaliased().clone() else {
            self.report(Diagnostic::error(written.span, "only a class can be derived"));
            return None;
        };
        if !self.kinds.unify(kind.after(kept), &argument) {
            let title = format!("cannot derive `{}` for `{}`", class.name, name.name);
            let note =
                format!("the class is for types of kind `{argument}`, but this one has the kind `{kind}`");
            self.report(Diagnostic::error(written.span, title).note(note));
            return None;
        }
        let parameters = &data.parameters[..kept];
        Some(Instance {
            name: class,
            class,
            variables: parameters
                .iter()
                .copied()
                .chain(clause.class.implicit.iter().copied().map(local))
                .collect(),
            context: Vec::new(),
            arguments: arguments.iter().cloned().chain([Type::generic(name, parameters)]).collect(),
            overlap: None,
            representation: None,
            span: written.span,
        })
    }

    /// Adds a derived instance. Also returns the predicates that its methods and superclasses need.
    pub fn derive(
        &mut self,
        mut instance: Instance,
        strategy: Option<Strategy>,
    ) -> Option<(PendingInstance<'static>, Vec<Type>)> {
        if instance.class == known::typeable() {
            return None;
        }
        let planned = self.plan(&mut instance, strategy).map_err(|error| self.report(error));
        let (methods, needs) = planned.ok()?;
        Some((PendingInstance { index: self.add_instance(instance)?, methods }, needs))
    }

    fn plan(
        &mut self,
        instance: &mut Instance,
        strategy: Option<Strategy>,
    ) -> Result<(Methods<'static>, Vec<Type>), Diagnostic> {
        let (span, head) = (instance.span, instance.head());
        let refuse =
            |note: &str| Diagnostic::error(span, format!("cannot derive `{}`", self.show(&head))).note(note);
        let class = self.environment.class(instance.class).ok_or_else(|| refuse("this is not a class"))?;
        let parameters = binding(&class.parameters, &instance.arguments);
        let mut needs = self.substitute_all(&class.superclasses, &parameters);
        let last = instance.arguments.last().map(Type::unaliased);
        let representation = last.and_then(|last| self.unwrap_newtype(last));
        let stock = derive::Class::from_name(class.name);
        let methods = match (
            strategy.unwrap_or_else(|| self.default_strategy(stock, representation.is_some())),
            stock,
        ) {
            (Strategy::Anyclass, _) if !self.has(Extension::DeriveAnyClass) => {
                return Err(Extension::DeriveAnyClass.required(instance.span, "the strategy `anyclass`"));
            }
            (Strategy::Anyclass, _) => {
                needs.extend(self.default_contexts(&class, &parameters));
                Methods::Written(&NO_METHODS)
            }
            (Strategy::Newtype, _) => {
                let representation = representation
                    .ok_or_else(|| refuse("this is not a newtype that the class can see through"))?;
                needs.push(with_last_argument(instance, &representation));
                Methods::Representation(representation)
            }
            (Strategy::Stock, Some(stock)) => {
                let Some(Type::Con(name, arguments)) = last else {
                    return Err(refuse("this is not a data type"));
                };
                let data = self.environment.data(*name).ok_or_else(|| refuse("this is not a data type"))?;
                let description = self.describe(&data, stock, instance, arguments, &mut needs);
                if stock == derive::Class::Generic {
                    let representation =
                        self.generic_representation(&data, &binding(&data.parameters, arguments));
                    instance.representation = Some(representation.map_err(|reason| refuse(&reason))?);
                    needs.clear();
                }
                Methods::Derived(derive::derive(
                    stock,
                    &description,
                    instance.span,
                    self.next_local.get_mut(),
                )?)
            }
            (Strategy::Stock, None) => {
                let hint = if representation.is_some() {
                    "turn on GeneralizedNewtypeDeriving to reuse the instance of the wrapped type"
                } else if class.methods.iter().all(|method| method.has_default) {
                    "turn on DeriveAnyClass, or write an instance without methods"
                } else {
                    "write the instance by hand"
                };
                let note = "hsc derives Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable, Traversable, \
                    Generic and Data";
                return Err(refuse(note).hint(hint));
            }
        };
        Ok((methods, needs))
    }

    fn default_strategy(&self, stock: Option<derive::Class>, is_newtype: bool) -> Strategy {
        use derive::Class::*;
        let generalised = is_newtype && self.has(Extension::GeneralizedNewtypeDeriving);
        match stock {
            Some(Eq | Ord | Ix | Bounded) if is_newtype => Strategy::Newtype,
            Some(Show | Read | Traversable | Generic | Data) => Strategy::Stock,
            None if self.has(Extension::DeriveAnyClass) => Strategy::Anyclass,
            _ if generalised => Strategy::Newtype,
            _ => Strategy::Stock,
        }
    }

    /// What the default signatures of a class ask of its parameters.
    fn default_contexts(&self, class: &Class, parameters: &Substitution) -> Vec<Type> {
        let mut needs = Vec::new();
        for signature in class.methods.iter().filter_map(|method| method.default_signature.as_ref()) {
            if let Type::Forall(scheme) = signature {
                let is_own = |predicate: &&Type| {
                    scheme.variables.iter().any(|variable| predicate.mentions(variable.name))
                };
                needs.extend(
                    scheme
                        .context
                        .iter()
                        .filter(|each| !is_own(each))
                        .map(|each| self.substitute(each, parameters)),
                );
            }
        }
        needs
    }

    /// Describes a data type to the writer of methods, and adds what its fields need.
    fn describe(
        &self,
        data: &Data,
        class: derive::Class,
        instance: &Instance,
        arguments: &[Type],
        needs: &mut Vec<Type>,
    ) -> derive::DataType {
        let substitution = binding(&data.parameters, arguments);
        let mut constructors = Vec::new();
        for constructor in &data.constructors {
            let mut fields = Vec::new();
            for (index, field) in constructor.fields.iter().enumerate() {
                let mut needed = Vec::new();
                let shape = match (field.unaliased(), data.parameters.last()) {
                    (Type::Con(name, _), _) if !self.shape(field).is_lifted() => {
                        derive::Shape::Unlifted(name.name)
                    }
                    (_, Some(parameter)) if class.is_functorial() => {
                        occurrences(field, *parameter, &mut needed)
                    }
                    _ => {
                        needed.push(field.clone());
                        derive::Shape::Constant
                    }
                };
                needed.retain(|ty| {
                    !ty.has_forall() && !constructor.existentials.iter().any(|each| ty.mentions(*each))
                });
                needs.extend(
                    needed.iter().map(|ty| Type::unary(instance.class, self.substitute(ty, &substitution))),
                );
                fields.push(derive::Field {
                    label: constructor.labels.get(index).map(|label| label.name),
                    shape,
                });
            }
            let (name, style, fixity) = (constructor.name, constructor.style, constructor.fixity);
            constructors.push(derive::Constructor { name, style, fixity, fields });
        }
        derive::DataType { name: data.erased.name, constructors }
    }

    /// Grows the contexts from nothing until each instance has all that it needs of the others.
    pub fn infer_contexts(&mut self, inferences: &[Inference]) {
        let mut changed = true;
        while changed {
            changed = false;
            for inference in inferences {
                let instance = self.environment.own.instances[inference.index].clone();
                if instance.variables.is_empty() {
                    continue;
                }
                let context = self.needed_context(&instance, &inference.needs);
                if context.len() != instance.context.len()
                    || context.iter().any(|each| !instance.context.contains(each))
                {
                    self.environment.set_instance_context(inference.index, context);
                    changed = true;
                }
            }
        }
    }

    /// Simplifies `needs` to constraints on the instance's variables. What does not simplify to those is left
    /// out, and is reported when the methods are checked.
    fn needed_context(&mut self, instance: &Instance, needs: &[Type]) -> Vec<Type> {
        let outer: Vec<Constraint> = std::mem::take(&mut self.wanted);
        let skolems = self.fresh_skolems(&instance.variables);
        for predicate in self.substitute_all(needs, &binding(&instance.variables, &skolems)) {
            self.want(predicate, Cause::Derived(instance.class).at(instance.span));
        }
        self.solve();
        let unsolved = predicates(&std::mem::replace(&mut self.wanted, outer));
        let back: Substitution =
            skolems.into_iter().zip(instance.variables.iter().copied().map(Type::Bound)).collect();
        let mut context = instance.context.clone();
        for predicate in unsolved.iter().map(|predicate| self.substitute(&self.normalise(predicate), &back)) {
            let is_simple = self.metas_in(&predicate).is_empty()
                && predicate
                    .children()
                    .last()
                    .is_some_and(|last| is_distinct_variables(last, &mut Vec::new()));
            if is_simple && !context.contains(&predicate) {
                context.push(predicate);
            }
        }
        self.without_implied(context)
    }
}

/// Whether a type is like `a` or `f a`. There are finitely many such, so inferring a context ends.
fn is_distinct_variables(ty: &Type, seen: &mut Vec<Local>) -> bool {
    match ty {
        Type::Bound(variable) if !seen.contains(variable) => {
            seen.push(*variable);
            true
        }
        Type::App(_) => ty.children().all(|part| is_distinct_variables(part, seen)),
        _ => false,
    }
}

/// Where `parameter` occurs in a field's type. Adds the type constructors that it occurs under.
fn occurrences(ty: &Type, parameter: Local, functors: &mut Vec<Type>) -> derive::Shape {
    let mut inside = |part: &Type| occurrences(part, parameter, functors);
    if !ty.mentions(parameter) {
        return derive::Shape::Constant;
    }
    if let Some((argument, result)) = ty.as_function() {
        return derive::Shape::Function(Box::new(inside(argument)), Box::new(inside(result)));
    }
    match (ty.unaliased(), ty.unaliased().unapply()) {
        (Type::Bound(_), _) => derive::Shape::Parameter,
        (Type::Forall(scheme), _) => inside(&scheme.body),
        (Type::Con(name, parts), _) if name.tuple_size().is_some() => {
            derive::Shape::Tuple(parts.iter().map(inside).collect())
        }
        (_, Some((functor, argument))) if !functor.mentions(parameter) => {
            let shape = derive::Shape::Applied(Box::new(inside(&argument)));
            functors.push(functor);
            shape
        }
        _ => derive::Shape::Misplaced,
    }
}
