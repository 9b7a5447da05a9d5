//! The names in a stream of records, and what each breakdown and restriction makes of a class.

use rustc_hash::FxHashMap;

use crate::names::definition_of;
use crate::query::{Breakdown, Filter};
use crate::record::{Class, Shape, Usage};

/// The bands of a biography in GHC's order, each with the name by which a restriction finds it.
pub(crate) const PHASES: [(&str, &str); 5] =
    [("VOID", "void"), ("LAG", "lag"), ("USE", "use"), (INHERENT_USE, "use"), ("DRAG", "drag")];
pub(crate) const INHERENT_USE: &str = "INHERENT_USE";

pub(crate) struct Stack {
    pub(crate) parent: u32,
    pub(crate) label: String,
    pub(crate) module: String,
}

pub(crate) struct Set {
    pub(crate) retainers: Vec<String>,
    pub(crate) path: String,
}

#[derive(Default)]
pub(crate) struct Catalogue {
    /// A stack is entered after its parent, and only once.
    pub(crate) stacks: FxHashMap<u32, Stack>,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) sets: FxHashMap<u32, Set>,
}

/// A class with its names looked up.
pub(crate) struct Named<'a> {
    class: Class,
    /// Innermost first, and with the root.
    centres: Vec<&'a Stack>,
    shape: &'a Shape,
    set: Option<&'a Set>,
}

impl Catalogue {
    pub(crate) fn look_up(&self, class: Class) -> Option<Named<'_>> {
        let innermost = self.stacks.get(&class.stack)?;
        let centres =
            std::iter::successors(Some(innermost), |stack| self.stacks.get(&stack.parent)).collect();
        let shape = self.shapes.get(class.shape as usize)?;
        (u32::from(class.age) <= u32::BITS).then(|| Named {
            class,
            centres,
            shape,
            set: self.sets.get(&class.set),
        })
    }
}

impl Named<'_> {
    fn phase(&self, is_used_later: bool) -> (&'static str, &'static str) {
        let [void, lag, in_use, inherent, drag] = PHASES;
        match (self.class.usage, is_used_later) {
            (Usage::Never, false) => void,
            (Usage::Never, true) => lag,
            (Usage::Inherent, _) => inherent,
            (Usage::Recent | Usage::Idle, true) => in_use,
            (Usage::Recent | Usage::Idle, false) => drag,
        }
    }

    fn age(&self) -> String {
        match self.class.age {
            bits @ (0 | 1) => bits.to_string(),
            bits => format!("{}-{}", 1u64 << (bits - 1), (1u64 << bits) - 1),
        }
    }

    fn retainers(&self) -> &[String] {
        self.set.map_or(&[], |set| &set.retainers)
    }

    /// The names by which a restriction finds this class.
    pub(crate) fn names(&self, filter: Filter, is_used_later: bool) -> Vec<String> {
        match filter {
            Filter::Centre => vec![self.centres[0].label.clone()],
            Filter::AnyCentre => self.centres.iter().map(|centre| centre.label.clone()).collect(),
            Filter::Module => vec![self.centres[0].module.clone()],
            Filter::Description => vec![self.shape.description.clone()],
            Filter::Type => vec![self.shape.type_name.clone()],
            Filter::Retainer => self.retainers().to_vec(),
            Filter::Biography => vec![self.phase(is_used_later).1.into()],
            Filter::Site => vec![self.shape.site.clone(), definition_of(&self.shape.site).into()],
            Filter::Age => vec![self.age()],
        }
    }

    pub(crate) fn band(&self, breakdown: Breakdown, is_used_later: bool, length: usize) -> String {
        let name = match breakdown {
            Breakdown::Stack => self.stack_name(length),
            Breakdown::Module => self.centres[0].module.clone(),
            Breakdown::Description => self.shape.description.clone(),
            Breakdown::Type => self.shape.type_name.clone(),
            Breakdown::Retainer => self.set_name(length),
            Breakdown::Biography => self.phase(is_used_later).0.into(),
            Breakdown::Kind => self.shape.kind.clone(),
            Breakdown::Site => self.shape.site.clone(),
            Breakdown::Age => self.age(),
        };
        // hp2ps takes a space for the end of the name, and a leading digit for the start of a number.
        let prefix = if breakdown == Breakdown::Age { "age:" } else { "" };
        format!("{prefix}{}", name.replace(char::is_whitespace, "_"))
    }

    /// `(id)inner/outer/Module.CAF`, with the text after the id cut to `length` bytes.
    fn stack_name(&self, length: usize) -> String {
        let spell = |centre: &&Stack| match centre.label.as_str() {
            "CAF" => format!("{}.CAF", centre.module),
            label => label.to_owned(),
        };
        let above_root = &self.centres[..self.centres.len() - 1];
        let mut path = above_root.iter().map(spell).collect::<Vec<_>>().join("/");
        if path.is_empty() {
            return self.centres[0].label.clone();
        }
        if path.len() > length {
            path.truncate(path.floor_char_boundary(length.saturating_sub(4)));
            path += "...";
        }
        format!("({}){path}", self.class.stack)
    }

    /// `(id)one,another`, cut to `length` bytes but never inside the id.
    fn set_name(&self, length: usize) -> String {
        if self.retainers().is_empty() {
            return "MANY".into();
        }
        let (id, names) = (format!("({})", self.class.set), self.retainers().join(","));
        let kept = names.floor_char_boundary(length.saturating_sub(id.len()));
        id + &names[..kept]
    }
}
