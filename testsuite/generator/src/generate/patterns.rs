//! Patterns, and the alternatives of a `case`.

use super::typing::{FORCIBLE, NUMBER};
use super::{Constructor, Generator};
use crate::program::Node;
use crate::types::{Substitution, Type, Variable};

impl Generator {
    /// A variable with its type, which is now in scope.
    pub(super) fn parameter(&mut self, ty: &Type) -> Node {
        let bang = if self.may_force(ty) && self.chance(20) { "!" } else { "" };
        let name = self.bind(ty);
        Node::text(format!("({bang}{name} :: {ty})")).binding([name])
    }

    pub(super) fn may_force(&self, ty: &Type) -> bool {
        self.has("strictness") && self.is_in(FORCIBLE, ty)
    }

    pub(super) fn case(&mut self, goal: &Type, size: usize) -> Node {
        let subject_type = self.useful_type(Some(FORCIBLE));
        let share = size / self.random.usize(2..6);
        let subject = self.expression(&subject_type, share);
        self.case_of(subject, &subject_type, goal, size - share)
    }

    pub(super) fn case_of(&mut self, subject: Node, ty: &Type, goal: &Type, size: usize) -> Node {
        let mut constructors = self.constructors(ty);
        self.random.shuffle(&mut constructors);
        let is_product = constructors.len() == 1;
        let count = if is_product { 1 } else { self.random.usize(1..=(size / 3).clamp(1, 5)) };
        let size = size / (count + usize::from(!is_product));
        let mut alternatives = Vec::new();
        for index in 0..count {
            alternatives.push(self.scoped(|this| {
                let pattern = match constructors.get(index % constructors.len().max(1)) {
                    Some(constructor) => this.constructor_pattern(constructor, 1, false),
                    None => this.pattern(ty, 1, false),
                };
                let guard = (size > 3 && this.chance(25)).then(|| this.guard(size / 3));
                let body = this.expression(goal, size);
                Node::new("?? -> ?; ", [pattern, guard.unwrap_or_default(), body]).optional()
            }));
        }
        let last = if self.has("bottoms") && self.chance(8) {
            // An empty `case` would need an extension.
            Node::new("_ | False -> ?", [self.expression(goal, 0)])
        } else {
            Node::new("_ -> ?", [self.expression(goal, if is_product { 0 } else { size })])
        };
        Node::new("(case ? of { ?? })", [subject, Node::sequence("", alternatives), last])
    }

    fn guard(&mut self, size: usize) -> Node {
        if self.chance(70) {
            return Node::new(" | ?", [self.expression(&Type::bool(), size + 2)]).optional();
        }
        let ty = self.useful_type(Some(FORCIBLE));
        let subject = self.expression(&ty, size);
        Node::new(" | ? <- ?", [self.pattern(&ty, 1, false), subject]).optional()
    }

    /// A lazy pattern cannot open an existential type.
    pub(super) fn pattern(&mut self, ty: &Type, depth: usize, is_lazy: bool) -> Node {
        let mut constructors = self.constructors(ty);
        constructors.retain(|constructor| !is_lazy || constructor.hidden.is_none());
        let is_refutable = constructors.len() != 1;
        let may_inspect = depth > 0 && (!is_lazy || !is_refutable || self.has("bottoms") && self.chance(30));
        if !may_inspect {
            return self.parameter(ty);
        }
        if constructors.is_empty() {
            return match self.literal(ty) {
                Some(_) if self.is_in(NUMBER, ty) && self.chance(25) => Node::text("((`mod` 3) -> 1)"),
                Some(literal) => Node::text(literal),
                None => self.parameter(ty),
            };
        }
        let constructor = self.pick(&constructors);
        if !is_refutable && constructor.hidden.is_none() && self.chance(30) {
            return Node::new("(~?)", [self.constructor_pattern(&constructor, depth - 1, true)]);
        }
        let inner = self.constructor_pattern(&constructor, depth - 1, is_lazy);
        if self.chance(80) {
            return inner;
        }
        let name = self.bind(ty);
        Node::new(format!("{name}@?"), [inner]).binding([name])
    }

    fn constructor_pattern(&mut self, constructor: &Constructor, depth: usize, is_lazy: bool) -> Node {
        let (mut opened, mut names) = (Substitution::new(), Vec::new());
        if let Some(hidden) = &constructor.hidden {
            let name = self.fresh('t');
            opened.insert(hidden.name.clone(), Type::named(&name));
            self.rigid.push(Variable { name: name.clone(), class: hidden.class.clone() });
            names.push(name);
        }
        let mut fields = Vec::new();
        for field in &constructor.fields {
            let depth = if self.chance(25) { depth } else { 0 };
            fields.push(self.pattern(&field.substitute(&opened), depth, is_lazy));
        }
        Node::new(format!("({}?)", constructor.name), [Node::sequence(" ", fields)]).binding(names)
    }
}
