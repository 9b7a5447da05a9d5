//! Bounds the size of a tree by merging its cheapest stacks. No cost is lost.

use super::{Costs, Node, OTHER, inherited};

/// Keeps at most `limit` of the costliest nodes and all of `pinned`, which is a path from the root and is
/// renumbered. What a node loses of its descendants becomes one child, of the centre [`OTHER`].
pub(crate) fn prune(nodes: &[Node], limit: usize, pinned: &mut [u32]) -> Vec<Node> {
    if nodes.len() <= limit {
        return nodes.to_vec();
    }
    let totals = inherited(nodes);
    let weights: Vec<f32> = totals.iter().map(|costs| costs.weight(totals[0])).collect();
    let threshold = *weights.clone().select_nth_unstable_by(limit, |a, b| b.total_cmp(a)).1;
    let mut ties = limit - weights.iter().filter(|&&weight| weight > threshold).count();

    let mut kept = Vec::new();
    let mut lost: Vec<Costs> = Vec::new();
    let mut numbers: Vec<Option<u32>> = Vec::with_capacity(nodes.len());
    let mut pinned = pinned.iter_mut().peekable();
    for (index, node) in nodes.iter().enumerate() {
        let Some(parent) = (if index == 0 { Some(0) } else { numbers[node.parent as usize] }) else {
            numbers.push(None);
            continue;
        };
        let number = kept.len() as u32;
        let is_pinned = pinned.next_if(|pin| **pin as usize == index).map(|pin| *pin = number).is_some();
        let wins_tie = weights[index] == threshold && ties > 0;
        ties -= usize::from(wins_tie);
        if index == 0 || is_pinned || node.centre != OTHER && (weights[index] > threshold || wins_tie) {
            kept.push(Node { parent, ..*node });
            lost.push(Costs::default());
            numbers.push(Some(number));
        } else {
            lost[parent as usize] += totals[index];
            numbers.push(None);
        }
    }
    let merged = (0..).zip(lost).filter(|&(_, own)| own != Costs::default());
    kept.extend(merged.map(|(parent, own)| Node { parent, centre: OTHER, own }));
    kept
}
