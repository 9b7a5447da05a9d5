//! Showing types in messages, in the programmer's own names.

use hsc_ast::{Global, Name, Ustr, known};

use crate::checker::Checker;
use crate::ty::{Type, unboxed_tuple_name};

/// How many characters of a type a message shows.
const MAX_SHOWN: usize = 1000;

/// `1 field`, `2 fields`, `no fields`
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// `first` for 0, and so on.
pub fn ordinal(index: usize) -> String {
    const WORDS: [&str; 9] =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"];
    WORDS.get(index).map_or(format!("number {}", index + 1), ToString::to_string)
}

/// `` `a`, `b` and `c` ``
pub fn names<T: std::fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    listed(items.into_iter().map(|item| format!("`{item}`")).collect())
}

/// `a, b and c`
pub fn listed(mut items: Vec<String>) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Top,
    Parameter,
    Argument,
}

/// Shows the types of one message, so that different things get different names throughout it.
pub struct Printer<'c, 'a> {
    checker: &'c Checker<'a>,
    variables: Vec<(Type, String)>,
    constructors: Vec<Global>,
}

impl<'a> Checker<'a> {
    /// A printer for a message that mentions `types`.
    pub fn printer<'c>(&'c self, types: &[&Type]) -> Printer<'c, 'a> {
        let mut printer = Printer { checker: self, variables: Vec::new(), constructors: Vec::new() };
        types.iter().for_each(|ty| printer.survey(&self.zonk(ty)));
        printer
    }

    pub fn show(&self, ty: &Type) -> String {
        self.printer(&[ty]).show(ty)
    }
}

impl Printer<'_, '_> {
    /// Notes the constructors, and gives the variables that the programmer named the first pick of names.
    fn survey(&mut self, ty: &Type) {
        match ty {
            Type::Con(name, _) if !self.constructors.contains(name) => self.constructors.push(*name),
            Type::Skolem(skolem) if self.checker.skolem(*skolem).site.span().is_some() => {
                drop(self.variable(ty))
            }
            _ => {}
        }
        ty.children().for_each(|child| self.survey(child));
    }

    pub fn show(&mut self, ty: &Type) -> String {
        let text = self.at(&self.checker.zonk(ty), Position::Top);
        match text.char_indices().nth(MAX_SHOWN) {
            Some((end, _)) => format!("{} ...", &text[..end]),
            None => text,
        }
    }

    /// An unknown type gets a digit, as in `a0`.
    fn variable(&mut self, variable: &Type) -> String {
        if let Some((_, name)) = self.variables.iter().find(|(known, _)| known == variable) {
            return name.clone();
        }
        let (stem, is_unknown): (Ustr, bool) = match variable {
            Type::Bound(local) => (local.name, false),
            Type::Skolem(skolem) => (self.checker.skolem(*skolem).name, false),
            Type::Meta(meta) => (self.checker.meta(*meta).name, true),
            _ => (Ustr::default(), true),
        };
        let stem = if stem.is_empty() { "t" } else { stem.as_str() };
        let numbered = (usize::from(!is_unknown)..).map(|number| format!("{stem}{number}"));
        let mut candidates = (!is_unknown).then(|| stem.to_string()).into_iter().chain(numbered);
        let name =
            candidates.find(|name| self.variables.iter().all(|(_, taken)| taken != name)).unwrap_or_default();
        self.variables.push((variable.clone(), name.clone()));
        name
    }

    fn at(&mut self, ty: &Type, position: Position) -> String {
        let (text, loosest) = match ty {
            Type::Con(name, arguments) => self.constructor(*name, arguments),
            Type::Alias(alias) => self.constructor(alias.name, &alias.arguments),
            Type::App(pair) => (
                format!("{} {}", self.at(&pair.0, Position::Parameter), self.at(&pair.1, Position::Argument)),
                Position::Parameter,
            ),
            Type::Forall(scheme) => {
                let variables: Vec<String> =
                    scheme.names().into_iter().map(|name| self.variable(&Type::Bound(name))).collect();
                let quantifier = if variables.is_empty() {
                    String::new()
                } else {
                    format!("forall {}. ", variables.join(" "))
                };
                let context = match &scheme.context[..] {
                    [] => String::new(),
                    context => format!("{} => ", self.at(&Type::tuple(context), Position::Parameter)),
                };
                (format!("{quantifier}{context}{}", self.at(&scheme.body, Position::Top)), Position::Top)
            }
            variable => (self.variable(variable), Position::Argument),
        };
        if position > loosest { format!("({text})") } else { text }
    }

    fn all(&mut self, types: &[Type], position: Position) -> Vec<String> {
        types.iter().map(|ty| self.at(ty, position)).collect()
    }

    /// Also returns the tightest position in which the text needs no parentheses.
    fn constructor(&mut self, name: Global, arguments: &[Type]) -> (String, Position) {
        let is_ambiguous = self.constructors.iter().any(|other| other.name == name.name && *other != name);
        let text = if is_ambiguous { name.to_string() } else { name.name.to_string() };
        let is_operator = Name::from(name).is_operator();
        match arguments {
            [Type::Con(element, _)] if name == known::list() && *element == known::char() => {
                ("String".into(), Position::Argument)
            }
            [element] if name == known::list() => {
                (format!("[{}]", self.at(element, Position::Top)), Position::Argument)
            }
            _ if name == unboxed_tuple_name() => {
                (format!("(# {} #)", self.all(arguments, Position::Top).join(", ")), Position::Argument)
            }
            _ if name.tuple_size() == Some(arguments.len()) => {
                (format!("({})", self.all(arguments, Position::Top).join(", ")), Position::Argument)
            }
            [left, right] if is_operator => {
                let position = if name == known::arrow() { Position::Top } else { Position::Parameter };
                (
                    format!("{} {text} {}", self.at(left, Position::Parameter), self.at(right, position)),
                    Position::Top,
                )
            }
            _ => {
                let mut words = vec![if is_operator { format!("({text})") } else { text }];
                words.extend(self.all(arguments, Position::Argument));
                (words.join(" "), if arguments.is_empty() { Position::Argument } else { Position::Parameter })
            }
        }
    }
}
