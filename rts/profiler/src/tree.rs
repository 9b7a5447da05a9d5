//! The tree of stacks as a time profile shows it: pruned, ordered and added up.

use std::collections::BTreeMap;
use std::ops::AddAssign;

use hsc_abi::profile::CostCentre;

use crate::TimeReport;
use crate::stacks::{ACTIVITIES, Centre, MAIN, Stack};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Costs {
    pub(crate) ticks: u64,
    pub(crate) bytes: u64,
    pub(crate) closures: u64,
}

impl AddAssign for Costs {
    fn add_assign(&mut self, other: Costs) {
        self.ticks += other.ticks;
        self.bytes += other.bytes;
        self.closures += other.closures;
    }
}

pub(crate) struct Node {
    pub(crate) centre: Centre,
    pub(crate) id: u64,
    pub(crate) entries: u64,
    pub(crate) inner: u64,
    pub(crate) own: Costs,
    /// With the children's.
    pub(crate) inherited: Costs,
    pub(crate) children: Vec<Node>,
}

impl Node {
    fn new(stack: &'static Stack, keeps_everything: bool) -> Node {
        let mut children: Vec<Node> = (stack.children().into_iter())
            .map(|child| Node::new(child, keeps_everything))
            .filter(|child| keeps_everything || !(child.centre.is_overhead() || child.is_empty()))
            .collect();
        hsc_sort::by_key(&mut children, |child| (std::cmp::Reverse(child.entries), child.centre.label()));
        let (bytes, closures) = stack.allocation();
        let own = Costs { ticks: stack.ticks(), bytes, closures };
        let mut inherited = own;
        children.iter().for_each(|child| inherited += child.inherited);
        let (entries, inner) = (stack.entries.get(), stack.inner.get());
        Node { centre: stack.centre, id: stack.id, entries, inner, own, inherited, children }
    }

    fn is_empty(&self) -> bool {
        self.entries == 0 && self.own == Costs::default() && self.children.is_empty()
    }
}

pub(crate) struct Tree {
    pub(crate) root: Node,
    /// Every centre, with its costs under all stacks.
    pub(crate) centres: Vec<(Centre, Costs)>,
    positions: BTreeMap<Centre, usize>,
}

impl Tree {
    pub(crate) fn new(root: &'static Stack, centres: &'static [CostCentre], report: TimeReport) -> Tree {
        // A full report lists these even when they took no time.
        for activity in &ACTIVITIES {
            root.push(activity.centre());
        }
        root.gather_entries();
        for centre in centres.iter().map(|centre| Centre::new(centre)) {
            if let Some(caf) = centre.entered_under().map(|caf| root.push(caf))
                && caf.push(centre).entries.get() == 0
            {
                caf.count(caf.push(centre), 1);
            }
        }
        let root = Node::new(root, matches!(report, TimeReport::Everything | TimeReport::Json));
        let built_in = std::iter::once(&MAIN).chain(&ACTIVITIES).map(|built_in| built_in.centre());
        let all = built_in.chain(centres.iter().map(|centre| Centre::new(centre)));
        let mut centres: Vec<(Centre, Costs)> = all.map(|centre| (centre, Costs::default())).collect();
        let mut positions = BTreeMap::new();
        for (position, &(centre, _)) in centres.iter().enumerate() {
            positions.insert(centre, position);
        }
        for (_, node) in preorder(&root) {
            centres[positions[&node.centre]].1 += node.own;
        }
        Tree { root, centres, positions }
    }

    pub(crate) fn total(&self) -> Costs {
        self.root.inherited
    }

    /// A number for the centre, from 1 in the order of [`Tree::centres`].
    pub(crate) fn centre_id(&self, centre: Centre) -> usize {
        self.positions[&centre] + 1
    }
}

/// Every node, with its depth.
pub(crate) fn preorder(root: &Node) -> Vec<(usize, &Node)> {
    let (mut nodes, mut pending) = (Vec::new(), vec![(0, root)]);
    while let Some((depth, node)) = pending.pop() {
        nodes.push((depth, node));
        pending.extend(node.children.iter().rev().map(|child| (depth + 1, child)));
    }
    nodes
}
