//! Finds the user's binding behind a cost-centre stack or a piece of code.

use std::collections::BTreeMap;

use hsc_census::names::{definition_of, unqualified};
use hsc_census::{Catalogue, Holder, HolderKind, Stack};

use super::ledger::Part;
use crate::location::Location;

/// A top-level binding.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Binding {
    pub(super) module: String,
    pub(super) name: String,
}

/// A place in the source.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Origin {
    pub(super) binding: Binding,
    /// The innermost local binding that has a name.
    pub(super) local: Option<String>,
    pub(super) file: String,
    pub(super) line: u32,
}

pub(super) struct Origins<'a> {
    pub(super) catalogue: &'a Catalogue,
    user_modules: &'a BTreeMap<String, String>,
}

fn encloses(outer: &Location, inner: &Location) -> bool {
    outer.file == inner.file && outer.first <= inner.first && inner.last <= outer.last
}

/// `f` and `go` for the label `f.go.\`, or for `CAF:f`, `f` alone.
pub(super) fn split_label(label: &str) -> (&str, Option<&str>) {
    let label = label.strip_prefix("CAF:").unwrap_or(label);
    let top = definition_of(label.trim_end_matches(".\\"));
    let inner = label.strip_prefix(top).unwrap_or_default().rsplit('.');
    (top, inner.into_iter().find(|name| name.starts_with(char::is_alphabetic)))
}

impl<'a> Origins<'a> {
    pub(super) fn new(catalogue: &'a Catalogue, user_modules: &'a BTreeMap<String, String>) -> Origins<'a> {
        Origins { catalogue, user_modules }
    }

    fn located(&self, stack: u32) -> impl Iterator<Item = (&'a Stack, Location)> {
        self.catalogue.centres(stack).filter_map(|centre| Some((centre, Location::parse(&centre.source)?)))
    }

    /// The innermost of the user's centres, and its span. Library code has none, so it counts for its caller.
    fn of_stack(&self, stack: u32) -> Option<(Origin, Location)> {
        let (centre, span) = self.located(stack).next()?;
        // The label of a pragma does not say which binding it is in.
        let (outermost, _) = self.located(stack).filter(|(_, outer)| encloses(outer, &span)).last()?;
        let binding = Binding { module: centre.module.clone(), name: split_label(&outermost.label).0.into() };
        let local = split_label(&centre.label).1.map(str::to_owned);
        Some((Origin { binding, local, file: span.file.clone(), line: span.first }, span))
    }

    /// For a name such as `Main.f.go@Main.hs:3:5`, if it is from one of the user's modules.
    fn of_code(&self, code: &str) -> Option<Origin> {
        let module = code.strip_suffix(unqualified(code))?.strip_suffix('.')?;
        let file = self.user_modules.get(module)?.clone();
        let binding = Binding { module: module.into(), name: definition_of(code).into() };
        // The library's code may have been specialised into the user's module.
        let line = Location::of_site(code).filter(|at| at.file == file).map_or(0, |at| at.first);
        Some(Origin { binding, local: None, file, line })
    }

    /// The stack decides the binding, and the code the line, unless it is the library's.
    pub(super) fn of(&self, stack: u32, code: &str) -> Option<Origin> {
        let Some((origin, span)) = self.of_stack(stack) else { return self.of_code(code) };
        let line =
            Location::of_site(code).filter(|at| encloses(&span, at)).map_or(origin.line, |at| at.first);
        Some(Origin { line, ..origin })
    }

    /// What the library builds on its own account belongs to whoever of the user's holds it.
    pub(super) fn of_part(&self, part: Part) -> Origin {
        let site = self.catalogue.shape(part.shape).map_or("", |shape| &shape.site);
        let holder =
            || self.holders(part.place).iter().find_map(|holder| self.of(holder.stack, &holder.code));
        self.of(part.stack, site)
            .filter(|origin| origin.line > 0)
            .or_else(holder)
            .or_else(|| self.of_code(site))
            .unwrap_or_else(|| Origin::in_library(site))
    }

    pub(super) fn holders(&self, place: u32) -> &'a [Holder] {
        self.catalogue.place(place).map_or(&[], |place| &place.holders)
    }

    /// The user's binding that made a holder, or that a frame works for, or else the holder's own name.
    pub(super) fn of_holder(&self, holder: &Holder) -> Origin {
        let own = self.of_code(&holder.code).filter(|own| holder.kind == HolderKind::Frame && own.line > 0);
        own.or_else(|| self.of(holder.stack, &holder.code))
            .unwrap_or_else(|| Origin::in_library(&holder.code))
    }

    /// The top-level bindings on a stack, innermost first.
    pub(super) fn callers(&self, stack: u32) -> Vec<&'a str> {
        let mut names: Vec<&str> =
            self.located(stack).map(|(centre, _)| split_label(&centre.label).0).collect();
        names.dedup();
        names
    }
}

impl Origin {
    pub(super) fn in_library(code: &str) -> Origin {
        let module = code.strip_suffix(unqualified(code)).unwrap_or_default().trim_end_matches('.').into();
        Origin { binding: Binding { module, name: definition_of(code).into() }, ..Origin::default() }
    }
}
