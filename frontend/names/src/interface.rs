//! What one module tells the renamer of another: its exported entities.

use hsc_ast::{Fixity, Global, Ident, Item, Ustr};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Namespace {
    Value,
    Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Sort {
    Variable,
    Field,
    Method,
    Constructor,
    PatternSynonym,
    SynonymField,
    Type,
    Class,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Entity {
    pub global: Global,
    pub sort: Sort,
    /// The type or class whose `(..)` includes it.
    pub parent: Option<Global>,
    pub fixity: Fixity,
    /// The fields of a record constructor or pattern synonym.
    pub fields: Vec<Global>,
}

impl Entity {
    pub fn namespace(&self) -> Namespace {
        if matches!(self.sort, Sort::Type | Sort::Class) { Namespace::Type } else { Namespace::Value }
    }

    /// What no two exports of a module may share.
    pub fn key(&self) -> (Namespace, &'static str) {
        (self.namespace(), self.global.name.as_str())
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Exports {
    pub module: Ustr,
    /// Sorted by key.
    pub(crate) entities: Vec<Entity>,
}

impl Exports {
    /// The exported variable or constructor called `name`.
    pub fn value(&self, name: &str) -> Option<Global> {
        self.find(Namespace::Value, name).map(|index| self.entities[index].global)
    }

    /// Whether a value, type or class called `name` is exported.
    pub fn offers(&self, name: &str) -> bool {
        self.find(Namespace::Value, name).or(self.find(Namespace::Type, name)).is_some()
    }

    pub(crate) fn find(&self, namespace: Namespace, name: &str) -> Option<usize> {
        self.entities.binary_search_by(|entity| entity.key().cmp(&(namespace, name))).ok()
    }
}

/// The name that an entry of an import or export list starts with.
pub(crate) fn subject(item: &Item) -> (Namespace, Ident) {
    match item {
        Item::Value(name) => (Namespace::Value, *name),
        Item::Type { name, .. } => (Namespace::Type, *name),
    }
}
