//! Choosing types, and knowing their classes and constructors.

use super::{Constructor, Data, Generator};
use crate::types::{FUNCTION, LIST, PAIR, Type};

pub const NUMBER: &str = "Number";
pub const PLAIN: &str = "Plain";
pub const FORCIBLE: &str = "Forcible";

const WIDTHS: [&str; 7] = ["Word", "Word64", "Int64", "Int32", "Word32", "Int8", "Word16"];
/// Types that are made of others in scope would otherwise grow with the depth of an expression.
const LARGEST_REUSED: usize = 5;

impl Generator {
    pub(super) fn any_type(&mut self, depth: usize) -> Type {
        let nests = |weight| if depth > 0 { weight } else { 0 };
        let only_with = |feature, weight| if self.has(feature) { weight } else { 0 };
        let mut heads: Vec<(usize, String)> = [
            (10, "Int"),
            (2, "Bool"),
            (only_with("integers", 8), "Integer"),
            (only_with("doubles", 6), "Double"),
            (only_with("text", 2), "Char"),
            (nests(1 + only_with("lists", 5)), LIST),
            (nests(3), PAIR),
            (nests(2), "Maybe"),
            (nests(3), FUNCTION),
            (nests(only_with("effects", 7)), "IO"),
            (nests(only_with("monads", 4)), "Counter"),
        ]
        .map(|(weight, head)| (weight, head.into()))
        .into();
        heads.extend(WIDTHS.map(|name| (only_with("widths", 1), name.into())));
        heads.extend(self.data.iter().map(|data| (3, data.name.clone())));
        heads.extend(self.rigid.iter().map(|variable| (4, variable.name.clone())));
        let head = self.pick_weighted(heads).expect("Int has weight");
        let arity = match &*head {
            PAIR | FUNCTION => 2,
            LIST | "Maybe" | "IO" | "Counter" => 1,
            _ => 0,
        };
        Type::new(&head, (0..arity).map(|_| self.any_type(depth - 1)).collect::<Vec<_>>())
    }

    /// A type in `class`, and often one that a variable in scope has or holds, so that the variable gets used.
    pub(super) fn useful_type(&mut self, class: Option<&str>) -> Type {
        for _ in 0..8 {
            let ty = match self.random.choice(&self.locals).map(|local| local.scheme.clone()) {
                Some(scheme) if scheme.variables.is_empty() && self.chance(60) => {
                    let is_opened = !scheme.ty.arguments.is_empty() && self.chance(60);
                    if is_opened { self.pick(&scheme.ty.arguments) } else { scheme.ty }
                }
                _ => self.any_type(1),
            };
            if ty.size() <= LARGEST_REUSED && class.is_none_or(|class| self.is_in(class, &ty)) {
                return ty;
            }
        }
        Type::int()
    }

    pub(super) fn is_in(&self, class: &str, ty: &Type) -> bool {
        let rank = |class: &str| self.classes.iter().position(|each| each == class);
        if let Some(variable) = self.rigid.iter().find(|variable| variable.name == ty.head) {
            return match variable.class.as_deref() {
                Some(NUMBER) => rank(class).is_none(),
                Some(PLAIN) => [PLAIN, FORCIBLE].contains(&class),
                Some(own) => rank(class).is_some_and(|rank_asked| Some(rank_asked) <= rank(own)),
                None => false,
            };
        }
        let is_number = ["Int", "Integer"].iter().chain(&WIDTHS).any(|name| *name == ty.head);
        match (class, &*ty.head) {
            (NUMBER, _) => is_number,
            (PLAIN | FORCIBLE, FUNCTION | "IO" | "Counter") | (PLAIN, "Double") => false,
            (PLAIN, head) => {
                self.data_named(head).is_none_or(|data| data.is_plain)
                    && ty.arguments.iter().all(|argument| self.is_in(PLAIN, argument))
            }
            (FORCIBLE, head) => self.data_named(head).is_none_or(|data| data.is_forcible),
            (_, LIST) => self.is_in(class, &ty.arguments[0]),
            _ => self.instances.contains(ty),
        }
    }

    fn data_named(&self, name: &str) -> Option<&Data> {
        self.data.iter().find(|data| data.name == name)
    }

    /// Those of an algebraic type, simplest first, and none for any other.
    pub(super) fn constructors(&self, ty: &Type) -> Vec<Constructor> {
        let known = |name: &str, fields: &[&Type]| Constructor {
            name: name.into(),
            hidden: None,
            fields: fields.iter().copied().cloned().collect(),
        };
        match ty.parts() {
            ("()", _) => vec![known("()", &[])],
            ("Bool", _) => vec![known("False", &[]), known("True", &[])],
            ("Maybe", [element]) => vec![known("Nothing", &[]), known("Just", &[element])],
            (LIST, [element]) => vec![known("[]", &[]), known("(:)", &[element, ty])],
            (PAIR, [first, second]) => vec![known("(,)", &[first, second])],
            (name, _) => self.data_named(name).map(|data| data.constructors.clone()).unwrap_or_default(),
        }
    }
}
