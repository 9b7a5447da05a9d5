//! The names in a stream of records, and what each breakdown and restriction makes of a class.

use rustc_hash::FxHashMap;

use crate::names::definition_of;
use crate::query::{Breakdown, Filter};
use crate::record::{Class, Place, Record, Revival, Shape, Usage};

/// The bands of a biography in GHC's order, each with the name by which a restriction finds it.
pub(crate) const PHASES: [(&str, &str); 5] =
    [("VOID", "void"), ("LAG", "lag"), ("USE", "use"), (INHERENT_USE, "use"), ("DRAG", "drag")];
pub(crate) const INHERENT_USE: &str = "INHERENT_USE";

/// A cost-centre stack, by its innermost centre.
pub struct Stack {
    pub parent: u32,
    pub label: String,
    pub module: String,
    /// The centre's span as in a `.prof` file, or empty.
    pub source: String,
}

pub(crate) struct Set {
    pub(crate) retainers: Vec<String>,
    pub(crate) path: String,
}

/// What the records so far have defined.
#[derive(Default)]
pub struct Catalogue {
    /// A stack is entered after its parent, and only once.
    stacks: FxHashMap<u32, Stack>,
    shapes: Vec<Shape>,
    pub(crate) sets: FxHashMap<u32, Set>,
    places: Vec<Place>,
    classes: Vec<Class>,
    censuses: u32,
}

/// A class with its names looked up.
pub struct Named<'a> {
    pub class: Class,
    /// Innermost first, and with the root.
    pub centres: Vec<&'a Stack>,
    pub shape: &'a Shape,
    set: Option<&'a Set>,
}

impl Catalogue {
    /// Takes in the next record. Gives `None` if it refers to something that is not defined.
    #[must_use]
    pub fn add(&mut self, record: &Record) -> Option<()> {
        self.accepts(record).then_some(())?;
        match record {
            Record::Stack { id, parent, label, module, source } => {
                let (label, module, source) = (label.clone(), module.clone(), source.clone());
                self.stacks.insert(*id, Stack { parent: *parent, label, module, source });
            }
            Record::Shape(shape) => self.shapes.push(shape.clone()),
            Record::Set { id, retainers, path } => {
                self.sets.insert(*id, Set { retainers: retainers.clone(), path: path.clone() });
            }
            Record::Place(place) => self.places.push(place.clone()),
            Record::Class(class) => self.classes.push(*class),
            Record::Census { .. } => self.censuses += 1,
            Record::Recursion { .. } | Record::Mark { .. } | Record::End { .. } => {}
        }
        Some(())
    }

    fn accepts(&self, record: &Record) -> bool {
        let has_stack = |id: u32| self.stacks.contains_key(&id);
        let has_class = |class: u32| (class as usize) < self.classes.len();
        let are_past = |revivals: &[Revival]| {
            revivals.iter().all(|r| has_class(r.class) && r.from < r.to && r.to <= self.censuses)
        };
        match record {
            Record::Stack { id, parent, .. } => {
                *id != 0 && !has_stack(*id) && (*parent == 0 || has_stack(*parent))
            }
            Record::Place(place) => {
                has_stack(place.stack)
                    && self.shape(place.shape).is_some()
                    && place.holders.iter().all(|holder| holder.stack == 0 || has_stack(holder.stack))
            }
            Record::Class(class) => {
                has_stack(class.stack)
                    && self.shape(class.shape).is_some()
                    && u32::from(class.age) <= u32::BITS
                    && class.place as usize <= self.places.len()
            }
            Record::Recursion { stack, .. } => has_stack(*stack),
            Record::Census { rows, revivals, .. } => {
                rows.iter().all(|&(class, _)| has_class(class)) && are_past(revivals)
            }
            Record::End { revivals, .. } => are_past(revivals),
            Record::Shape(_) | Record::Set { .. } | Record::Mark { .. } => true,
        }
    }

    /// The centres of a stack, innermost first and with the root.
    pub fn centres(&self, stack: u32) -> impl Iterator<Item = &Stack> {
        std::iter::successors(self.stacks.get(&stack), |stack| self.stacks.get(&stack.parent))
    }

    pub fn shape(&self, number: u32) -> Option<&Shape> {
        self.shapes.get(number as usize)
    }

    pub fn place(&self, number: u32) -> Option<&Place> {
        self.places.get((number as usize).checked_sub(1)?)
    }

    pub fn class(&self, number: u32) -> Option<Named<'_>> {
        let class = *self.classes.get(number as usize)?;
        let (centres, shape) = (self.centres(class.stack).collect(), self.shape(class.shape)?);
        Some(Named { class, centres, shape, set: self.sets.get(&class.set) })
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

    /// Empty if there are too many.
    pub fn retainers(&self) -> &[String] {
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

    /// Its band in a `.hp` file, where names of stacks and sets are cut to `length` bytes.
    pub fn band(&self, breakdown: Breakdown, is_used_later: bool, length: usize) -> String {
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
