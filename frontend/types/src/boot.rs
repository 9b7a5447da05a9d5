//! Checks that a module defines what its `hs-boot` file promised, since other modules were checked against that.

use hsc_ast::{Diagnostic, Global, Local, Span, Ustr};

use crate::checker::Checker;
use crate::interface::{Class, Data, Instance, Interface};
use crate::ty::Type;

/// A declaration as one closed type, so that two can be compared whatever their variables are called.
fn closed(variables: &[Local], parts: &[Type]) -> Type {
    Type::forall(variables, true, Vec::new(), Type::functions(parts, Type::tuple(&[])))
}

fn data_as_type(data: &Data) -> Type {
    let mut parts = Vec::new();
    for (constructor, erased) in data.constructors.iter().zip(&data.erased.constructors) {
        let marks = erased.fields.iter().map(|field| if field.strict { '!' } else { '~' });
        let layout = format!("{} {}", data.erased.is_newtype, String::from_iter(marks));
        let names =
            [constructor.name, Global::new("'", &layout)].into_iter().chain(constructor.labels.clone());
        parts.extend(names.map(Type::constant).chain([constructor.ty.clone()]));
    }
    closed(&[], &parts)
}

fn class_as_type(class: &Class) -> Type {
    let methods = class.methods.iter().flat_map(|method| {
        let default = method.has_default.then(|| Type::constant(method.default_name()));
        [Type::constant(method.name), method.ty.clone()].into_iter().chain(default)
    });
    closed(&class.parameters, &class.superclasses.iter().cloned().chain(methods).collect::<Vec<_>>())
}

fn instance_as_type(instance: &Instance) -> Type {
    let mut variables = instance.variables.clone();
    variables.retain(|variable| {
        instance.context.iter().chain(&instance.arguments).any(|ty| ty.mentions(*variable))
    });
    closed(&variables, &[&instance.context[..], &[instance.head()]].concat())
}

impl Checker<'_> {
    /// `header` is the place of the module's name.
    pub fn check_against_boot(&mut self, boot: &Interface, header: Span) {
        let own = self.environment.own.clone();
        let mut promises: Vec<(Ustr, Option<Type>, Type)> = Vec::new();
        for (name, ty) in &boot.values {
            promises.push((*name, own.values.get(name).cloned(), ty.clone()));
        }
        for (name, data) in &boot.data_types {
            // A type without constructors is abstract.
            let describe = |it: &Data| {
                if data.constructors.is_empty() { closed(&it.parameters, &[]) } else { data_as_type(it) }
            };
            promises.push((*name, own.data_types.get(name).map(|it| describe(it)), describe(data)));
        }
        for (name, class) in &boot.classes {
            let is_abstract = class.methods.is_empty() && class.superclasses.is_empty();
            let describe =
                |it: &Class| if is_abstract { closed(&it.parameters, &[]) } else { class_as_type(it) };
            promises.push((*name, own.classes.get(name).map(|it| describe(it)), describe(class)));
        }
        for (name, synonym) in &boot.synonyms {
            let defined =
                own.synonyms.get(name).map(|it| closed(&it.parameters, std::slice::from_ref(&it.body)));
            promises.push((*name, defined, closed(&synonym.parameters, std::slice::from_ref(&synonym.body))));
        }
        for instance in &boot.instances {
            let defined = own.instances.iter().find(|it| it.name == instance.name);
            let name = format!("instance {}", self.show(&instance.head())).into();
            promises.push((name, defined.map(|it| instance_as_type(it)), instance_as_type(instance)));
        }
        for (name, defined, promised) in promises {
            let title = match defined {
                None => format!("this module does not define `{name}`, which its hs-boot file declares"),
                Some(defined) if self.unify(&defined, &promised, header).is_ok() => continue,
                Some(_) => format!("`{name}` is declared differently in this module and in its hs-boot file"),
            };
            let variable = self.variables.get(&Global { module: own.module, name }.into());
            let mut error = Diagnostic::error(variable.map_or(header, |variable| variable.span), title);
            if boot.values.contains_key(&name) {
                error = error.hint(format!("the hs-boot file gives it the type `{}`", self.show(&promised)));
            }
            self.report(error);
        }
    }
}
