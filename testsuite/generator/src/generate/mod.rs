//! Makes a program from a seed, by choosing a type and then an expression of that type.
//!
//! Every constant and every parameter carries its type, so no type is ambiguous however the program is shrunk.
//! See Note [A generated program has one right output] for what is never made.

mod constants;
mod declarations;
mod expressions;
mod patterns;
mod typing;

use fastrand::Rng;

use crate::program::{Node, Program};
use crate::types::{Scheme, Type, Variable};
use crate::vocabulary::VOCABULARY;

/// The features, and the percentage of programs that have each. A program with few features uses them densely,
/// which finds more faults than a little of everything does.
const FEATURES: [(&str, u32); 14] = [
    ("core", 100),
    ("arithmetic", 60),
    ("lists", 60),
    ("strictness", 60),
    ("bottoms", 50),
    ("monads", 35),
    ("effects", 35),
    ("containers", 10),
    ("text", 15),
    ("classes", 35),
    ("widths", 20),
    ("integers", 20),
    ("doubles", 15),
    ("threads", 4),
];

/// The program of a seed. `size` is about the most nodes that one of its functions has.
pub fn program(seed: u64, size: usize) -> Program {
    let mut random = Rng::with_seed(seed);
    let chosen = FEATURES.iter().filter(|(_, percent)| random.u32(..100) < *percent);
    let features: Vec<&str> = chosen.map(|(name, _)| *name).collect();
    let allowed = VOCABULARY.iter().filter(|(feature, _)| features.contains(feature));
    let vocabulary = allowed.map(|(_, scheme)| scheme.clone()).collect();
    let mut generator = Generator { random, features, vocabulary, ..Generator::default() };
    let body = generator.module(size);
    Program::new(seed, generator.has("threads"), body)
}

#[derive(Default)]
struct Generator {
    random: Rng,
    features: Vec<&'static str>,
    names_made: usize,
    vocabulary: Vec<Scheme>,
    /// The program's own functions, methods and selectors.
    globals: Vec<Scheme>,
    locals: Vec<Local>,
    /// The type variables in scope. Each has a value among the locals.
    rigid: Vec<Variable>,
    data: Vec<Data>,
    /// Each class is a subclass of those before it, and has instances for [`Generator::instances`] and lists.
    classes: Vec<String>,
    instances: Vec<Type>,
}

struct Local {
    scheme: Scheme,
    uses: usize,
}

#[derive(Clone)]
struct Data {
    name: String,
    /// The first does not mention the type itself.
    constructors: Vec<Constructor>,
    /// It derives `Eq`, `Ord` and `Show`.
    is_plain: bool,
    is_forcible: bool,
}

#[derive(Clone)]
struct Constructor {
    name: String,
    /// An existential type, which is that of the first field.
    hidden: Option<Variable>,
    fields: Vec<Type>,
}

impl Generator {
    fn has(&self, feature: &str) -> bool {
        self.features.contains(&feature)
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    fn pick_weighted<T>(&mut self, choices: Vec<(usize, T)>) -> Option<T> {
        let total: usize = choices.iter().map(|(weight, _)| weight).sum();
        let mut point = self.random.usize(..total.max(1));
        choices.into_iter().find_map(|(weight, choice)| match point.checked_sub(weight) {
            Some(rest) => {
                point = rest;
                None
            }
            None => Some(choice),
        })
    }

    fn fresh(&mut self, letter: char) -> String {
        self.names_made += 1;
        format!("{letter}{}", self.names_made)
    }

    /// Brings a new variable into scope.
    fn bind(&mut self, ty: &Type) -> String {
        let name = self.fresh('x');
        self.add_local(Scheme::monomorphic(&name, ty.clone()));
        name
    }

    fn add_local(&mut self, scheme: Scheme) {
        self.locals.push(Local { scheme, uses: 0 });
    }

    /// What `make` brings into scope leaves it again.
    fn scoped<T>(&mut self, make: impl FnOnce(&mut Generator) -> T) -> T {
        let (locals, rigid) = (self.locals.len(), self.rigid.len());
        let made = make(self);
        self.locals.truncate(locals);
        self.rigid.truncate(rigid);
        made
    }

    /// Marks a node as an expression.
    fn typed(&self, node: Node, ty: &Type) -> Node {
        let mut node = node;
        (node.ty, node.simplest) = (Some(ty.clone()), Some(self.simplest(ty)));
        node
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_seed_decides_the_program() {
        assert_eq!(program(7, 30), program(7, 30));
        assert_ne!(program(7, 30).body, program(8, 30).body);
    }

    #[test]
    fn programs_define_the_names_that_they_use() {
        for seed in 0..200 {
            assert!(program(seed, 30).is_closed(), "{}", program(seed, 30).as_module("Open"));
        }
    }

    #[test]
    fn every_part_of_the_vocabulary_has_a_feature() {
        assert!(VOCABULARY.iter().all(|(feature, _)| FEATURES.iter().any(|(name, _)| name == feature)));
    }
}
