//! Dependency order of renamed bindings and type declarations.

use std::hash::Hash;

use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use crate::{Binding, Name, TypeDecl};

/// Declarations that depend on each other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// Indices into the declarations given, ascending.
    pub members: Vec<usize>,
    pub recursive: bool,
}

/// Groups `bindings`, each group after those that it uses. Uses of a name for which `ignore` holds
/// do not count: type inference ignores the names that have signatures.
pub fn binding_groups(bindings: &[Binding], ignore: impl Fn(Name) -> bool) -> Vec<Group> {
    let binders = bindings.iter().map(|binding| binding.binders().into_iter().map(|binder| binder.name));
    let uses = bindings.iter().map(|binding| binding.uses.iter().copied().filter(|name| !ignore(*name)));
    groups(binders, uses)
}

/// Groups type and class declarations, each group after those that it uses.
pub fn type_groups(declarations: &[TypeDecl]) -> Vec<Group> {
    let binders = declarations.iter().map(|declaration| declaration.name.name.global());
    groups(binders, declarations.iter().map(|declaration| declaration.uses.iter().copied()))
}

fn groups<Key: Eq + Hash>(
    binders: impl Iterator<Item = impl IntoIterator<Item = Key>>,
    uses: impl Iterator<Item = impl Iterator<Item = Key>>,
) -> Vec<Group> {
    let mut graph = DiGraph::<(), ()>::new();
    let mut nodes = FxHashMap::default();
    for keys in binders {
        let node = graph.add_node(());
        nodes.extend(keys.into_iter().map(|key| (key, node)));
    }
    for (user, keys) in uses.enumerate() {
        for &used in keys.filter_map(|key| nodes.get(&key)) {
            graph.add_edge(NodeIndex::new(user), used, ());
        }
    }
    let group = |component: Vec<NodeIndex>| {
        let recursive = component.len() > 1 || graph.contains_edge(component[0], component[0]);
        let mut members: Vec<usize> = component.into_iter().map(NodeIndex::index).collect();
        members.sort_unstable();
        Group { members, recursive }
    };
    tarjan_scc(&graph).into_iter().map(group).collect()
}
