//! Which CAFs a major collection has reached, through the graph of [`RefsId`].
//!
//! A CAF that is not reached keeps a dangling value, which no code can read any more.

use hsc_abi::object::Kind;
use hsc_abi::program::RefsId;

use crate::object::{Object, TARGET};
use crate::word::{Slot, Word};

#[derive(Default)]
pub(crate) struct Cafs {
    pub(super) objects: &'static [Object],
    starts: &'static [u32],
    edges: &'static [RefsId],
    reached: Vec<bool>,
    pending: Vec<RefsId>,
}

fn has_value(caf: Object) -> bool {
    matches!(caf.info().kind, Kind::Indirection | Kind::Link | Kind::Raise)
}

impl Cafs {
    /// The tables are those of [`hsc_abi::program::Program`].
    pub(crate) fn new(objects: &'static [Object], starts: &'static [u32], edges: &'static [RefsId]) -> Cafs {
        Cafs { objects, starts, edges, reached: vec![false; starts.len()], pending: Vec::new() }
    }

    pub(super) fn forget(&mut self) {
        self.reached.fill(false);
    }

    #[inline(always)]
    pub(super) fn reach(&mut self, node: RefsId) {
        if node != 0 && !self.reached[node as usize] {
            self.reached[node as usize] = true;
            self.pending.push(node);
        }
    }

    /// The CAFs with a value that the last major collection reached, and their values.
    pub(super) fn live(&self) -> impl Iterator<Item = (Object, Word)> {
        let cafs = self.objects.iter().zip(self.reached.iter().skip(1));
        cafs.filter(|&(&caf, &is_reached)| is_reached && has_value(caf))
            .map(|(&caf, _)| (caf, caf.slot(TARGET).get()))
    }

    /// The CAFs whose values the last major collection left dangling.
    pub(super) fn dead(&self) -> impl Iterator<Item = Object> {
        let cafs = self.objects.iter().zip(self.reached.iter().skip(1));
        cafs.filter(|&(&caf, &is_reached)| !is_reached && has_value(caf)).map(|(&caf, _)| caf)
    }

    /// Follows the graph to the next CAF that has a value, and gives the slot of that value.
    pub(super) fn next_value(&mut self) -> Option<Slot> {
        while let Some(node) = self.pending.pop() {
            let node = node as usize;
            if let Some(caf) = self.objects.get(node - 1) {
                match caf.info().kind {
                    _ if has_value(*caf) => return Some(caf.slot(TARGET)),
                    // Its frames say what it still needs.
                    Kind::Blackhole => continue,
                    _ => {}
                }
            }
            for &successor in &self.edges[self.starts[node] as usize..self.starts[node + 1] as usize] {
                self.reach(successor);
            }
        }
        None
    }
}
