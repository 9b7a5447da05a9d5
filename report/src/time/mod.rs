//! A time profile: cost centres, and the tree of their stacks.

mod builder;
mod prune;

use std::ops::AddAssign;

pub(crate) use builder::Builder;
pub(crate) use prune::prune;

/// The centre that stands for whatever is too small to be kept apart.
pub(crate) const OTHER: u32 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Time,
    Allocation,
    Entries,
}

impl Metric {
    pub(crate) const ALL: [Metric; 3] = [Metric::Time, Metric::Allocation, Metric::Entries];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Metric::Time => "time",
            Metric::Allocation => "allocation",
            Metric::Entries => "entries",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Costs {
    pub(crate) ticks: u64,
    pub(crate) bytes: u64,
    pub(crate) entries: u64,
}

impl Costs {
    pub(crate) fn of(self, metric: Metric) -> u64 {
        match metric {
            Metric::Time => self.ticks,
            Metric::Allocation => self.bytes,
            Metric::Entries => self.entries,
        }
    }

    /// The largest share that these costs have of a total.
    pub(crate) fn weight(self, total: Costs) -> f32 {
        let share = |metric| self.of(metric) as f32 / total.of(metric).max(1) as f32;
        Metric::ALL.into_iter().map(share).fold(0.0, f32::max)
    }

    fn combine(self, other: Costs, operation: fn(u64, u64) -> u64) -> Costs {
        Costs {
            ticks: operation(self.ticks, other.ticks),
            bytes: operation(self.bytes, other.bytes),
            entries: operation(self.entries, other.entries),
        }
    }
}

impl AddAssign for Costs {
    fn add_assign(&mut self, other: Costs) {
        *self = self.combine(other, u64::saturating_add);
    }
}

/// What the runtime does on its own account.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    Collecting,
    Waiting,
    Profiling,
    System,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Centre {
    pub(crate) label: String,
    pub(crate) module: String,
    pub(crate) source: String,
    /// Over all its stacks, even those that the tree has merged.
    pub(crate) own: Costs,
    /// With all that it calls.
    pub(crate) inherited: Costs,
}

impl Centre {
    pub(crate) fn name(&self) -> String {
        if self.module.is_empty() || self.module == self.label && self.source == "<built-in>" {
            return self.label.clone();
        }
        format!("{}.{}", self.module, self.label)
    }

    /// These are the centres that GHC's `+RTS -p` leaves out.
    pub(crate) fn activity(&self) -> Option<Activity> {
        match (&*self.label, &*self.module) {
            ("GC", "GC") => Some(Activity::Collecting),
            ("IDLE", "IDLE") => Some(Activity::Waiting),
            ("OVERHEAD_of", "PROFILING") => Some(Activity::Profiling),
            ("SYSTEM", "SYSTEM") | ("DONT_CARE", "MAIN") => Some(Activity::System),
            _ => None,
        }
    }
}

/// A stack. The root is the first, and its own parent; any other comes after its parent.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(crate) parent: u32,
    pub(crate) centre: u32,
    pub(crate) own: Costs,
}

#[derive(Debug, Default)]
pub(crate) struct TimeProfile {
    pub(crate) job: String,
    pub(crate) date: String,
    pub(crate) tick_microseconds: u64,
    pub(crate) centres: Vec<Centre>,
    pub(crate) nodes: Vec<Node>,
    /// The totals of a profile that gives its stacks only as percentages.
    pub(crate) declared_total: Option<Costs>,
    pub(crate) is_whole: bool,
}

impl TimeProfile {
    /// The costs of an activity of the runtime, or with `None` those of the program itself.
    pub(crate) fn total(&self, activity: Option<Activity>) -> Costs {
        let (mut total, mut others) = (Costs::default(), Costs::default());
        for centre in &self.centres {
            *(if centre.activity() == activity { &mut total } else { &mut others }) += centre.own;
        }
        match self.declared_total.filter(|_| activity.is_none()) {
            Some(declared) => {
                Costs { entries: total.entries, ..declared.combine(others, u64::saturating_sub) }
            }
            None => total,
        }
    }

    pub(crate) fn seconds(&self, ticks: u64) -> f64 {
        ticks as f64 * self.tick_microseconds as f64 / 1e6
    }

    /// The program's own centres.
    pub(crate) fn program_centres(&self) -> impl Iterator<Item = &Centre> {
        self.centres.iter().filter(|centre| centre.activity().is_none())
    }
}

/// The costs of each node with all those below it.
pub(crate) fn inherited(nodes: &[Node]) -> Vec<Costs> {
    let mut totals: Vec<Costs> = nodes.iter().map(|node| node.own).collect();
    for index in (1..nodes.len()).rev() {
        let total = totals[index];
        totals[nodes[index].parent as usize] += total;
    }
    totals
}

/// The nodes in preorder, each with its depth.
pub(crate) fn preorder(nodes: &[Node]) -> impl Iterator<Item = (usize, usize)> + use<> {
    // The root is nobody's child or sibling, so its number can stand for none.
    let (mut first_child, mut next_sibling) = (vec![0; nodes.len()], vec![0; nodes.len()]);
    for (index, node) in nodes.iter().enumerate().skip(1).rev() {
        next_sibling[index] = std::mem::replace(&mut first_child[node.parent as usize], index as u32);
    }
    let mut pending = Vec::from_iter((!nodes.is_empty()).then_some((0, 0)));
    std::iter::from_fn(move || {
        let (index, depth) = pending.pop()?;
        let next = [(next_sibling[index] as usize, depth), (first_child[index] as usize, depth + 1)];
        pending.extend(next.into_iter().filter(|&(node, _)| node != 0));
        Some((index, depth))
    })
}
