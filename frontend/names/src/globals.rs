//! The top-level scope: what the module defines and imports, and under which names.

use hsc_ast::{Global, Header, Import, Span, Ustr};
use rustc_hash::FxHashMap;

use crate::interface::{Entity, Namespace};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Source {
    Defined(Span),
    /// By the import with this index.
    Imported(usize),
}

/// One way in which an entity is in scope.
pub(crate) struct Entry {
    pub entity: Entity,
    pub source: Source,
    pub used: bool,
}

/// Entries are known by their index, and the imported ones come first.
pub(crate) struct Globals<'a> {
    header: &'a Header,
    pub entries: Vec<Entry>,
    by_name: FxHashMap<(Namespace, Ustr), Vec<usize>>,
    by_parent: FxHashMap<Global, Vec<usize>>,
}

impl<'a> Globals<'a> {
    pub fn new(header: &'a Header) -> Globals<'a> {
        Globals {
            header,
            entries: Vec::new(),
            by_name: FxHashMap::default(),
            by_parent: FxHashMap::default(),
        }
    }

    pub fn add(&mut self, entity: Entity, source: Source) {
        let index = self.entries.len();
        self.by_name.entry((entity.namespace(), entity.global.name)).or_default().push(index);
        if let Some(parent) = entity.parent {
            self.by_parent.entry(parent).or_default().push(index);
        }
        self.entries.push(Entry { entity, source, used: false });
    }

    pub fn entity(&self, index: usize) -> &Entity {
        &self.entries[index].entity
    }

    /// The import that an entry came through.
    pub fn import(&self, index: usize) -> Option<&'a Import> {
        match self.entries[index].source {
            Source::Defined(_) => None,
            Source::Imported(import) => Some(&self.header.imports[import]),
        }
    }

    /// The qualifier under which an entry is in scope.
    pub fn qualifier(&self, index: usize) -> Ustr {
        self.import(index).map_or(self.header.name, |import| import.alias.unwrap_or(import.module))
    }

    pub fn is_visible(&self, index: usize, qualifier: Option<Ustr>) -> bool {
        match qualifier {
            Some(qualifier) => self.qualifier(index) == qualifier,
            None => self.import(index).is_none_or(|import| !import.qualified),
        }
    }

    /// The entries called `name`, under whatever qualifier.
    pub fn named(&self, namespace: Namespace, name: Ustr) -> impl Iterator<Item = usize> {
        self.by_name.get(&(namespace, name)).into_iter().flatten().copied()
    }

    /// The entries that `qualifier.name` can mean.
    pub fn visible(
        &self,
        namespace: Namespace,
        qualifier: Option<Ustr>,
        name: Ustr,
    ) -> impl Iterator<Item = usize> {
        self.named(namespace, name).filter(move |&index| self.is_visible(index, qualifier))
    }

    /// An entry for `global`, under whatever qualifier.
    pub fn find(&self, namespace: Namespace, global: Global) -> Option<usize> {
        self.named(namespace, global.name).find(|&index| self.entity(index).global == global)
    }

    /// The entry for this module's own `name`.
    pub fn own(&self, namespace: Namespace, name: Ustr) -> Option<usize> {
        self.named(namespace, name).find(|&index| self.import(index).is_none())
    }

    /// The entries for the constructors, fields or methods of `parent`.
    pub fn members(&self, parent: Global) -> &[usize] {
        self.by_parent.get(&parent).map_or(&[], Vec::as_slice)
    }
}
