//! Builds a time profile from its stacks in preorder, in bounded memory.

use super::{Centre, Costs, Node, OTHER, TimeProfile, inherited, preorder, prune};

/// A tree that reaches this size is pruned to a quarter of it.
const MOST_NODES: usize = 2_000_000;
const MOST_CENTRES: usize = 400_000;
/// No stack holds a centre twice, so no real profile comes near this.
const DEEPEST_STACK: usize = 20_000;

pub(crate) struct Builder {
    centres: Vec<Centre>,
    nodes: Vec<Node>,
    /// The nodes from the root to the current one.
    path: Vec<u32>,
    /// For each of those, the costs of its children so far.
    below: Vec<Costs>,
    most_nodes: usize,
    has_merged: bool,
}

impl Default for Builder {
    fn default() -> Builder {
        let other = Centre { label: "(small stacks)".into(), ..Centre::default() };
        let (nodes, path, below) = Default::default();
        Builder { centres: vec![other], nodes, path, below, most_nodes: MOST_NODES, has_merged: false }
    }
}

impl Builder {
    /// A new centre without a name, or `None` if there are too many.
    pub(crate) fn add_centre(&mut self) -> Option<u32> {
        self.has_merged |= self.centres.len() == MOST_CENTRES;
        (self.centres.len() < MOST_CENTRES).then(|| {
            self.centres.push(Centre::default());
            self.centres.len() as u32 - 1
        })
    }

    pub(crate) fn name_centre(&mut self, centre: u32, [label, module, source]: [&str; 3]) {
        let centre = &mut self.centres[centre as usize];
        (centre.label, centre.module, centre.source) = (label.into(), module.into(), source.into());
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Starts a stack below the current one.
    pub(crate) fn open(&mut self) -> Result<(), String> {
        if self.path.is_empty() && !self.nodes.is_empty() {
            return Err("the tree has a second root".into());
        }
        if self.path.len() == DEEPEST_STACK {
            return Err(format!("this stack is more than {DEEPEST_STACK} centres deep"));
        }
        if self.nodes.len() >= self.most_nodes {
            self.nodes = prune(&self.nodes, self.most_nodes / 4, &mut self.path);
            self.has_merged = true;
        }
        let parent = self.path.last().copied().unwrap_or(0);
        self.path.push(self.nodes.len() as u32);
        self.below.push(Costs::default());
        self.nodes.push(Node { parent, centre: OTHER, own: Costs::default() });
        Ok(())
    }

    /// The costs of the current stack's children so far.
    pub(crate) fn below(&self) -> Costs {
        self.below.last().copied().unwrap_or_default()
    }

    /// Ends the current stack. One that cost nothing is dropped.
    pub(crate) fn close(&mut self, centre: u32, own: Costs) {
        let (Some(index), Some(mut total)) = (self.path.pop(), self.below.pop()) else { return };
        total += own;
        let node = &mut self.nodes[index as usize];
        (node.centre, node.own) = (centre, own);
        self.centres[centre as usize].own += own;
        self.centres[centre as usize].inherited += total;
        if let Some(siblings) = self.below.last_mut() {
            *siblings += total;
            if total == Costs::default() && index as usize + 1 == self.nodes.len() {
                self.nodes.pop();
            }
        }
    }

    pub(crate) fn finish(mut self, warnings: &mut Vec<String>) -> TimeProfile {
        if self.has_merged {
            warnings.push("it is so large that its cheapest stacks are merged; the totals are exact".into());
        }
        self.discount_recursion();
        self.discount_runtime();
        TimeProfile { centres: self.centres, nodes: self.nodes, ..TimeProfile::default() }
    }

    /// What the runtime does hangs below the root, but is no part of the program that the root stands for.
    fn discount_runtime(&mut self) {
        let Some(root) = self.nodes.first().map(|node| node.centre as usize) else { return };
        let runtime = self.centres.iter().filter(|centre| centre.activity().is_some());
        let whole = self.centres[root].inherited;
        self.centres[root].inherited =
            runtime.fold(whole, |rest, centre| rest.combine(centre.own, u64::saturating_sub));
    }

    /// A centre that occurs twice on one stack has inherited the inner part twice.
    fn discount_recursion(&mut self) {
        let totals = inherited(&self.nodes);
        let mut occurrences = vec![0_u32; self.centres.len()];
        let mut path: Vec<usize> = Vec::new();
        for (index, depth) in preorder(&self.nodes) {
            path.drain(depth..).for_each(|left| occurrences[left] -= 1);
            let centre = self.nodes[index].centre as usize;
            if occurrences[centre] > 0 {
                let inherited = &mut self.centres[centre].inherited;
                *inherited = inherited.combine(totals[index], u64::saturating_sub);
            }
            occurrences[centre] += 1;
            path.push(centre);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bytes(bytes: u64) -> Costs {
        Costs { bytes, ..Costs::default() }
    }

    #[test]
    fn a_large_tree_keeps_its_totals_and_its_costliest_stacks() {
        let mut builder = Builder { most_nodes: 40, ..Builder::default() };
        let [root, branch, leaf, hot] = [(); 4].map(|()| builder.add_centre().unwrap());
        builder.open().unwrap();
        for number in 0..1000 {
            builder.open().unwrap();
            builder.open().unwrap();
            if number == 3 {
                builder.close(hot, bytes(5000))
            } else {
                builder.close(leaf, bytes(2))
            }
            builder.close(branch, bytes(1));
            assert!(builder.nodes.len() <= 40);
        }
        builder.close(root, bytes(0));
        let mut warnings = Vec::new();
        let profile = builder.finish(&mut warnings);
        assert_eq!(inherited(&profile.nodes)[0], bytes(7998));
        assert_eq!(profile.centres[leaf as usize].own, bytes(1998));
        assert_eq!(profile.centres[branch as usize].inherited, bytes(7998));
        let kept = profile.nodes.iter().find(|node| node.centre == hot).unwrap();
        assert_eq!((profile.nodes[kept.parent as usize].centre, warnings.len()), (branch, 1));
    }

    #[test]
    fn a_centre_inherits_each_cost_once() {
        let mut builder = Builder::default();
        let [outer, inner] = [(); 2].map(|()| builder.add_centre().unwrap());
        (0..3).for_each(|_| builder.open().unwrap());
        [(outer, 4), (inner, 2), (outer, 1)]
            .into_iter()
            .for_each(|(centre, own)| builder.close(centre, bytes(own)));
        let centres = builder.finish(&mut Vec::new()).centres;
        assert_eq!([centres[1].inherited, centres[2].inherited], [bytes(7), bytes(6)]);
    }
}
