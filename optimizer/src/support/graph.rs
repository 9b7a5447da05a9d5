//! Dependency analysis.

use hsc_core::{Atom, Binding, Expr};
use petgraph::graph::NodeIndex;
use rustc_hash::FxHashMap;

/// Nodes that depend on each other.
pub(crate) struct Component {
    pub nodes: Vec<usize>,
    pub is_recursive: bool,
}

/// The components of the graph in which node `n` uses the nodes `uses[n]`, each after those that it uses.
pub(crate) fn components(uses: &[Vec<usize>]) -> Vec<Component> {
    let mut graph = petgraph::Graph::<(), ()>::new();
    for _ in uses {
        graph.add_node(());
    }
    for (user, used) in uses.iter().enumerate() {
        graph.extend_with_edges(used.iter().map(|&used| (NodeIndex::new(user), NodeIndex::new(used))));
    }
    let component = |group: Vec<NodeIndex>| {
        let mut nodes: Vec<_> = group.into_iter().map(NodeIndex::index).collect();
        nodes.sort_unstable();
        Component { is_recursive: nodes.len() > 1 || uses[nodes[0]].contains(&nodes[0]), nodes }
    };
    petgraph::algo::kosaraju_scc(&graph).into_iter().map(component).collect()
}

/// For each definition, by its index, the indices of those that it mentions, once for each mention.
pub(crate) fn mentions(program: &hsc_core::Program) -> Vec<Vec<usize>> {
    let mentioned_by = |body: &Expr| {
        let mut used = Vec::new();
        body.for_each_atom(&mut |atom| {
            if let Atom::Global(name) = atom {
                used.extend(program.definitions.get_index_of(&name));
            }
        });
        used
    };
    program.definitions.values().map(|definition| mentioned_by(&definition.body)).collect()
}

/// Binds `bindings`, which may use each other, around `body` in groups that are as small as possible.
pub(crate) fn bind_in_order(bindings: Vec<Binding>, body: Expr) -> Expr {
    let index: FxHashMap<_, _> = bindings.iter().enumerate().map(|(n, binding)| (binding.var, n)).collect();
    let used_by = |binding: &Binding| {
        let mut used = Vec::new();
        binding.rhs.for_each_atom(&mut |atom| {
            if let Atom::Var(var) = atom {
                used.extend(index.get(&var));
            }
        });
        used
    };
    let uses: Vec<_> = bindings.iter().map(used_by).collect();
    let mut bindings: Vec<_> = bindings.into_iter().map(Some).collect();
    components(&uses).into_iter().rev().fold(body, |body, component| {
        let mut group: Vec<_> = component.nodes.iter().filter_map(|&node| bindings[node].take()).collect();
        if component.is_recursive {
            Expr::LetRec(group, Box::new(body))
        } else {
            Expr::Let(Box::new(group.remove(0)), Box::new(body))
        }
    })
}

/// Splits `expr` by [`bind_in_order`], if it is a recursive `let`.
pub(crate) fn split_group(expr: &mut Expr) {
    if let Expr::LetRec(bindings, body) = expr {
        *expr = bind_in_order(std::mem::take(bindings), body.take());
    }
}

/// The definitions in groups that use each other, each after the groups that it uses.
pub(crate) fn definition_groups(program: &hsc_core::Program) -> Vec<Component> {
    components(&mentions(program))
}
