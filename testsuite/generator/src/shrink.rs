//! Makes a failing program small.
//!
//! An edit replaces a node with its simplest text, or an expression with one of the same type inside it. Either keeps
//! the program well typed as long as no name loses its definition. A build is slow and a batch little slower, so
//! edits are tried many at a time: first each alone, and then those that kept the fault, one on top of another.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use hsc_testsuite::Result;

use crate::program::{Node, Program};

const EDITS_AT_ONCE: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edit {
    node: usize,
    /// The node beneath that takes its place, or `None` for its simplest text.
    heir: Option<usize>,
}

/// `fails` says which of some programs still have the fault.
pub fn shrink(
    mut program: Program,
    mut fails: impl FnMut(&[Program]) -> Result<Vec<bool>>,
) -> Result<Program> {
    let mut rejected = BTreeSet::new();
    loop {
        let untried = edits(&program).into_iter().filter(|edit| !rejected.contains(edit));
        let (edits, singles): (Vec<Edit>, Vec<Program>) =
            untried.filter_map(|edit| Some((edit, apply(&program, edit)?))).take(EDITS_AT_ONCE).unzip();
        if edits.is_empty() {
            return Ok(program);
        }
        let mut combined: Vec<Program> = Vec::new();
        for (edit, keeps_fault) in edits.into_iter().zip(fails(&singles)?) {
            if keeps_fault {
                combined.extend(apply(combined.last().unwrap_or(&program), edit));
            } else {
                rejected.insert(edit);
            }
        }
        if !combined.is_empty() {
            // The first has one edit, and is known to fail.
            let later = if combined.len() > 1 { fails(&combined[1..])? } else { Vec::new() };
            program = combined.swap_remove(later.iter().rposition(|&fails| fails).map_or(0, |last| last + 1));
        }
    }
}

/// Those that remove most come first.
fn edits(program: &Program) -> Vec<Edit> {
    let length = |node: &Node| node.to_string().len();
    let mut edits = Vec::new();
    for node in program.body.descendants() {
        let simplest = node.simplest.iter().map(|text| (None, text.len()));
        let heirs = node.descendants().into_iter().filter(|heir| node.ty.is_some() && heir.ty == node.ty);
        let own = length(node);
        for (heir, left) in simplest.chain(heirs.map(|heir| (Some(heir.id), length(heir)))) {
            edits.extend((left < own).then(|| (Reverse(own - left), Edit { node: node.id, heir })));
        }
    }
    edits.sort();
    edits.into_iter().map(|(_, edit)| edit).collect()
}

/// `None` if an earlier edit has removed the nodes, or if the result would not compile.
fn apply(program: &Program, edit: Edit) -> Option<Program> {
    let mut edited = program.clone();
    let node = edited.body.find_mut(edit.node)?;
    *node = match edit.heir {
        Some(heir) => node.find_mut(heir)?.clone(),
        None => {
            let mut simplest = Node::text(node.simplest.clone()?);
            (simplest.id, simplest.ty) = (node.id, node.ty.clone());
            simplest
        }
    };
    edited.is_closed().then_some(edited)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate;

    #[test]
    fn little_is_left_but_the_cause() {
        let is_faulty = |program: &Program| program.body.to_string().contains("(xor ");
        let programs = (0..).map(|seed| generate::program(seed, 60));
        for program in programs.filter(|program| is_faulty(program) && program.size() > 2000).take(5) {
            let small =
                shrink(program.clone(), |programs| Ok(programs.iter().map(is_faulty).collect())).unwrap();
            assert!(is_faulty(&small) && small.is_closed());
            assert!(small.size() < program.size() / 2, "{}", small.as_module("Small"));
        }
    }
}
