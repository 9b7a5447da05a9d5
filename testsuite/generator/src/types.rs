//! Haskell types, as far as the generator knows them.

use std::collections::BTreeMap;
use std::fmt;

pub const FUNCTION: &str = "->";
pub const LIST: &str = "[]";
pub const PAIR: &str = ",";

/// A constructor and its arguments. A type variable is a constructor too: a [`Scheme`] says which may vary.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    pub head: String,
    pub arguments: Vec<Type>,
}

pub type Substitution = BTreeMap<String, Type>;

impl Type {
    pub fn new(head: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        Type { head: head.into(), arguments: arguments.into_iter().collect() }
    }

    pub fn named(name: &str) -> Type {
        Type::new(name, [])
    }

    pub fn int() -> Type {
        Type::named("Int")
    }

    pub fn bool() -> Type {
        Type::named("Bool")
    }

    pub fn function(parameters: &[Type], result: &Type) -> Type {
        parameters
            .iter()
            .rfold(result.clone(), |result, parameter| Type::new(FUNCTION, [parameter.clone(), result]))
    }

    pub fn parts(&self) -> (&str, &[Type]) {
        (&self.head, &self.arguments)
    }

    /// Each way to see this as parameters and a result, starting with no parameters.
    pub fn applications(&self) -> Vec<(Vec<&Type>, &Type)> {
        let (mut found, mut parameters, mut result) = (vec![(Vec::new(), self)], Vec::new(), self);
        while let (FUNCTION, [parameter, rest]) = result.parts() {
            parameters.push(parameter);
            result = rest;
            found.push((parameters.clone(), result));
        }
        found
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.head == name || self.arguments.iter().any(|argument| argument.mentions(name))
    }

    pub fn size(&self) -> usize {
        1 + self.arguments.iter().map(Type::size).sum::<usize>()
    }

    pub fn substitute(&self, substitution: &Substitution) -> Type {
        let rebuilt =
            || Type::new(&self.head, self.arguments.iter().map(|each| each.substitute(substitution)));
        substitution.get(&self.head).cloned().unwrap_or_else(rebuilt)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.parts() {
            (FUNCTION, [parameter, result]) => write!(f, "({parameter} -> {result})"),
            (LIST, [element]) => write!(f, "[{element}]"),
            (PAIR, [first, second]) => write!(f, "({first}, {second})"),
            (head, [argument]) => write!(f, "({head} {argument})"),
            (head, _) => f.write_str(head),
        }
    }
}

/// A type variable, and the class that it must be in.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    pub name: String,
    pub class: Option<String>,
}

/// Something to call, and its type.
#[derive(Clone, Debug, PartialEq)]
pub struct Scheme {
    pub text: String,
    pub variables: Vec<Variable>,
    pub ty: Type,
}

impl Scheme {
    pub fn monomorphic(text: impl Into<String>, ty: Type) -> Scheme {
        Scheme { text: text.into(), variables: Vec::new(), ty }
    }

    /// Extends `found` so that it turns `pattern`, a part of this scheme's type, into `goal`.
    pub fn matches(&self, pattern: &Type, goal: &Type, found: &mut Substitution) -> bool {
        if self.variables.iter().any(|variable| variable.name == pattern.head) {
            return found.entry(pattern.head.clone()).or_insert_with(|| goal.clone()) == goal;
        }
        let mut pairs = pattern.arguments.iter().zip(&goal.arguments);
        pattern.head == goal.head && pairs.all(|(pattern, goal)| self.matches(pattern, goal, found))
    }
}
