//! Modules of Core, and the whole program that is linked from them.
//!
//! # Note [Classes in Core]
//!
//! A class is a data type with one constructor, whose lazy fields are its superclasses and methods. Each
//! field has a [`Role::Selector`]. An instance is a [`Role::Dictionary`] that only gathers its methods,
//! which are ordinary definitions:
//!
//! ```text
//! ==      = \d -> case d of { C:Eq eq ne -> eq }
//! $fEqInt = C:Eq $fEqInt$== $fEqInt$/=
//! $fEq[]  = \d -> let eq = $fEq[]$== d in let ne = $fEq[]$/= d in C:Eq eq ne
//! ```

use std::fmt;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::{Atom, Expr, Inline, Name, Rep, Selector, Span};

pub type NameMap<T> = IndexMap<Name, T, FxBuildHasher>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DataType {
    pub name: Name,
    /// In the order of declaration.
    pub constructors: Vec<Constructor>,
    /// It is the dictionary of a class.
    pub is_class: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Constructor {
    pub name: Name,
    /// A strict field is a [`Rep::Value`]. Dictionaries that the constructor holds are fields too.
    pub fields: Vec<Rep>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// Written by the user, so `-auto-all` gives it a cost centre.
    #[default]
    Source,
    /// Made by the compiler: a record selector, a derived method, a worker.
    Generated,
    /// See Note [Classes in Core].
    Dictionary,
    Selector,
}

/// A top-level definition: a function for a lambda, a static object for a constructor, else a CAF.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Definition {
    pub name: Name,
    pub module: Name,
    /// What profiles call it: the source name without its module, and a method's bare name.
    pub label: Name,
    pub span: Span,
    pub role: Role,
    pub inline: Inline,
    /// As a [`crate::Binding`]'s. Empty when that is unknown.
    pub type_name: Name,
    pub body: Expr,
}

/// What the front end makes of one module.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Module {
    pub types: Vec<DataType>,
    pub definitions: Vec<Definition>,
    pub selectors: Vec<Selector>,
}

/// The definitions that the runtime starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Roots {
    /// The IO action to run.
    pub main: Name,
    /// The function that makes the exceptions that the runtime raises.
    pub runtime_exception: Name,
}

impl Roots {
    pub fn names(self) -> [Name; 2] {
        [self.main, self.runtime_exception]
    }
}

/// All the data types of a program. Lists, unit and tuples are always there.
#[derive(Clone, Debug)]
pub struct DataTypes {
    types: Vec<DataType>,
    /// For each constructor, the index of its type and its index in that type.
    positions: FxHashMap<Name, (usize, usize)>,
}

/// The largest tuple.
pub const MAX_TUPLE: usize = 64;

/// The name of the constructor, and of the type, of tuples with `size` fields; `()` for none.
pub fn tuple_name(size: usize) -> Name {
    format!("({})", ",".repeat(size.saturating_sub(1))).into()
}

impl Default for DataTypes {
    fn default() -> DataTypes {
        let mut types = DataTypes { types: Vec::new(), positions: FxHashMap::default() };
        let constructor = |name, size| Constructor { name, fields: vec![Rep::Lazy; size] };
        let list = vec![constructor("[]".into(), 0), constructor(":".into(), 2)];
        types.add(DataType { name: "[]".into(), constructors: list, is_class: false });
        for size in (0..=MAX_TUPLE).filter(|&size| size != 1) {
            let name = tuple_name(size);
            types.add(DataType { name, constructors: vec![constructor(name, size)], is_class: false });
        }
        types
    }
}

impl DataTypes {
    /// How many of the types are built in.
    const BUILT_IN: usize = MAX_TUPLE + 1;

    pub fn add(&mut self, data_type: DataType) {
        for (index, constructor) in data_type.constructors.iter().enumerate() {
            self.positions.insert(constructor.name, (self.types.len(), index));
        }
        self.types.push(data_type);
    }

    /// The types that are not built in.
    pub fn declared(&self) -> &[DataType] {
        &self.types[Self::BUILT_IN..]
    }

    /// The type of a constructor, and the constructor's index in it.
    pub fn lookup(&self, constructor: Name) -> Option<(&DataType, usize)> {
        self.positions.get(&constructor).map(|&(data_type, index)| (&self.types[data_type], index))
    }

    /// As [`Self::lookup`], for a program that passes lint.
    pub fn type_of(&self, constructor: Name) -> (&DataType, usize) {
        self.lookup(constructor).unwrap_or_else(|| panic!("constructor {constructor} is not declared"))
    }

    /// The fields of a constructor, in a program that passes lint.
    pub fn fields(&self, constructor: Name) -> &[Rep] {
        let (data_type, index) = self.type_of(constructor);
        &data_type.constructors[index].fields
    }
}

#[derive(Clone, Debug)]
pub struct Program {
    pub types: DataTypes,
    pub definitions: NameMap<Definition>,
    pub roots: Roots,
}

/// A definition refers to a global that no module defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Undefined {
    pub name: Name,
    pub used_by: Name,
}

impl fmt::Display for Undefined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`, which `{}` uses, is not defined", self.name, self.used_by)
    }
}

impl std::error::Error for Undefined {}

impl Program {
    /// Gathers the definitions that the roots reach.
    pub fn link(modules: impl IntoIterator<Item = Module>, roots: Roots) -> Result<Program, Undefined> {
        let mut program = Program { types: DataTypes::default(), definitions: NameMap::default(), roots };
        let mut selectors = Vec::new();
        for module in modules {
            selectors.extend(module.selectors);
            module.types.into_iter().for_each(|data_type| program.types.add(data_type));
            module.definitions.into_iter().for_each(|definition| program.add(definition));
        }
        program.add_mentioned(selectors);
        program.keep_reachable(&[])?;
        Ok(program)
    }

    pub fn add(&mut self, definition: Definition) {
        self.definitions.insert(definition.name, definition);
    }

    /// Drops the definitions that neither the roots nor those of `also` that exist can reach.
    pub fn keep_reachable(&mut self, also: &[Name]) -> Result<(), Undefined> {
        let extra = also.iter().copied().filter(|name| self.definitions.contains_key(name));
        let mut pending: Vec<_> =
            self.roots.names().into_iter().chain(extra).map(|root| (root, root)).collect();
        let mut reached: FxHashSet<Name> = pending.iter().map(|&(name, _)| name).collect();
        while let Some((name, used_by)) = pending.pop() {
            let definition = self.definitions.get(&name).ok_or(Undefined { name, used_by })?;
            definition.body.for_each_atom(&mut |atom| {
                if let Atom::Global(global) = atom
                    && reached.insert(global)
                {
                    pending.push((global, name));
                }
            });
        }
        self.definitions.retain(|name, _| reached.contains(name));
        Ok(())
    }

    /// The definitions in mutually recursive groups, each after the groups that it uses.
    pub fn dependency_order(&self) -> Vec<Vec<Name>> {
        let mut graph = petgraph::Graph::<Name, ()>::new();
        let nodes: Vec<_> = self.definitions.keys().map(|&name| graph.add_node(name)).collect();
        for (definition, &user) in self.definitions.values().zip(&nodes) {
            definition.body.for_each_atom(&mut |atom| {
                if let Atom::Global(global) = atom
                    && let Some(used) = self.definitions.get_index_of(&global)
                {
                    graph.add_edge(user, nodes[used], ());
                }
            });
        }
        let groups = petgraph::algo::kosaraju_scc(&graph);
        groups.into_iter().map(|group| group.into_iter().map(|node| graph[node]).collect()).collect()
    }
}
