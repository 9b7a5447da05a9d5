//! Types and constraints, which share one representation.

use std::sync::{Arc, LazyLock};

use hsc_ast::{Global, Local, MAX_TUPLE_SIZE, known};
use serde::{Deserialize, Serialize};

/// Derived equality is structural: compare only types that `Checker::normalise` returned.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Type {
    /// A type constructor or class with the arguments that it has so far. Includes `->`.
    Con(Global, Arc<[Type]>),
    /// An application whose head is a variable.
    App(Arc<(Type, Type)>),
    /// A variable of an enclosing `Forall` or declaration.
    Bound(Local),
    /// A rigid variable: a type that the code must work for, whichever it is.
    Skolem(Skolem),
    /// A type that inference has yet to find. Its solution never has a free `Bound` variable.
    Meta(Meta),
    Forall(Arc<Scheme>),
    Alias(Arc<Alias>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Skolem(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Meta(pub u32);

/// `forall variables. context => body`
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Scheme {
    pub variables: Vec<Variable>,
    pub context: Vec<Type>,
    pub body: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Variable {
    pub name: Local,
    /// Whether the programmer wrote it, so that a type application can choose it.
    pub specified: bool,
    /// Whether it may stand for an unlifted type.
    pub any_shape: bool,
}

/// A use of a type synonym, kept so that messages can speak in the programmer's names.
/// The expansion mentions every argument, is not a variable and has no `Forall`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Alias {
    pub name: Global,
    pub arguments: Vec<Type>,
    pub expansion: Type,
}

/// Pairs of a `Bound` or `Skolem` variable and its replacement.
pub type Substitution = Vec<(Type, Type)>;

/// The substitution of `types` for `variables`.
pub fn binding(variables: &[Local], types: &[Type]) -> Substitution {
    variables.iter().map(|variable| Type::Bound(*variable)).zip(types.iter().cloned()).collect()
}

pub fn tuple_name(size: usize) -> Global {
    static NAMES: LazyLock<Vec<Global>> = LazyLock::new(|| (0..=MAX_TUPLE_SIZE).map(Global::tuple).collect());
    NAMES.get(size).copied().unwrap_or_else(|| Global::tuple(size))
}

/// Unboxed tuples of every size have this one constructor.
pub fn unboxed_tuple_name() -> Global {
    static NAME: LazyLock<Global> = LazyLock::new(|| Global::unboxed_tuple(2));
    *NAME
}

pub fn is_unlifted_name(name: Global) -> bool {
    name == unboxed_tuple_name() || (name.name.ends_with('#') && name.module == known::PRIMITIVE_MODULE)
}

impl Type {
    pub fn constant(name: Global) -> Type {
        Type::Con(name, Arc::default())
    }

    pub fn unary(name: Global, argument: Type) -> Type {
        Type::Con(name, Arc::new([argument]))
    }

    pub fn function(parameter: Type, result: Type) -> Type {
        Type::Con(known::arrow(), Arc::new([parameter, result]))
    }

    pub fn functions(parameters: &[Type], result: Type) -> Type {
        parameters.iter().cloned().rfold(result, |result, parameter| Type::function(parameter, result))
    }

    pub fn list(element: Type) -> Type {
        Type::unary(known::list(), element)
    }

    pub fn string() -> Type {
        static STRING: LazyLock<Type> = LazyLock::new(|| {
            let expansion = Type::list(Type::constant(known::char()));
            Type::Alias(Arc::new(Alias { name: known::string(), arguments: Vec::new(), expansion }))
        });
        STRING.clone()
    }

    /// A tuple of one component is that component.
    pub fn tuple(components: &[Type]) -> Type {
        match components {
            [only] => only.clone(),
            _ => Type::Con(tuple_name(components.len()), components.into()),
        }
    }

    /// A type constructor applied to its own parameters.
    pub fn generic(name: Global, parameters: &[Local]) -> Type {
        Type::Con(name, parameters.iter().copied().map(Type::Bound).collect())
    }

    pub fn apply(self, argument: Type) -> Type {
        match self {
            Type::Con(name, arguments) => {
                Type::Con(name, arguments.iter().cloned().chain([argument]).collect())
            }
            Type::Alias(alias) => alias.expansion.clone().apply(argument),
            _ => Type::App(Arc::new((self, argument))),
        }
    }

    /// The inverse of [`Type::apply`].
    pub fn unapply(&self) -> Option<(Type, Type)> {
        match self {
            Type::App(pair) => Some((**pair).clone()),
            Type::Con(name, arguments) => {
                arguments.split_last().map(|(last, rest)| (Type::Con(*name, rest.into()), last.clone()))
            }
            _ => None,
        }
    }

    /// A variable that is only the final result may be unlifted: such a function (`error`) never returns.
    pub fn forall(names: &[Local], specified: bool, context: Vec<Type>, body: Type) -> Type {
        if names.is_empty() && context.is_empty() {
            return body;
        }
        let (parameters, result) = body.split_functions();
        let any_shape = |name: Local| {
            *result == Type::Bound(name)
                && !context.iter().chain(parameters.clone()).any(|ty| ty.mentions(name))
        };
        let variables =
            names.iter().map(|&name| Variable { name, specified, any_shape: any_shape(name) }).collect();
        Type::Forall(Arc::new(Scheme { variables, context, body }))
    }

    /// `forall a. a`, the type of whatever an error has left without one.
    pub fn anything() -> Type {
        let name = Local { id: 0, name: "a".into() };
        Type::forall(&[name], false, Vec::new(), Type::Bound(name))
    }

    pub fn unaliased(&self) -> &Type {
        if let Type::Alias(alias) = self { alias.expansion.unaliased() } else { self }
    }

    pub fn as_function(&self) -> Option<(&Type, &Type)> {
        match self.unaliased() {
            Type::Con(name, parts) if *name == known::arrow() && parts.len() == 2 => {
                Some((&parts[0], &parts[1]))
            }
            _ => None,
        }
    }

    /// The parameters and the final result of a type without metas.
    pub fn split_functions(&self) -> (Vec<&Type>, &Type) {
        let (mut parameters, mut result) = (Vec::new(), self);
        while let Some((parameter, rest)) = result.as_function() {
            parameters.push(parameter);
            result = rest;
        }
        (parameters, result)
    }

    /// The immediate parts. Those of an alias are its arguments.
    pub fn children(&self) -> impl Iterator<Item = &Type> {
        let (many, first, second): (&[Type], _, _) = match self {
            Type::Con(_, arguments) => (arguments, None, None),
            Type::App(pair) => (&[], Some(&pair.0), Some(&pair.1)),
            Type::Forall(scheme) => (&scheme.context, Some(&scheme.body), None),
            Type::Alias(alias) => (&alias.arguments, None, None),
            Type::Bound(_) | Type::Skolem(_) | Type::Meta(_) => (&[], None, None),
        };
        many.iter().chain(first).chain(second)
    }

    /// Whether `test` holds of this type or any part of it, without looking into solved metas.
    pub fn any(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self) || self.children().any(|child| child.any(test))
    }

    pub fn mentions(&self, variable: Local) -> bool {
        self.any(&|part| matches!(part, Type::Bound(other) if *other == variable))
    }

    pub fn has_forall(&self) -> bool {
        self.any(&|part| matches!(part, Type::Forall(_)))
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Type::Bound(_) | Type::Skolem(_) | Type::Meta(_))
    }
}

impl Scheme {
    pub fn names(&self) -> Vec<Local> {
        self.variables.iter().map(|variable| variable.name).collect()
    }
}
