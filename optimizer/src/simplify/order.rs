//! The order in which definitions are simplified, and the choice of loop breakers: the definitions that are
//! never inlined, so that every cycle of calls has one.

use hsc_core::{Expr, Inline, Name, Program};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::support::graph::{components, mentions};
use crate::support::syntax::node_count;

pub(super) struct Step {
    /// The definition's index in the program.
    pub index: usize,
    pub is_loop_breaker: bool,
    pub is_used_once: bool,
    /// The globals whose only use in the program is in this definition.
    pub sole_callees: FxHashSet<Name>,
}

pub(super) fn plan(program: &Program) -> Vec<Step> {
    let uses = mentions(program);
    let mut counts = vec![0_usize; uses.len()];
    uses.iter().flatten().for_each(|&used| counts[used] += 1);
    for root in program.roots.names() {
        program.definitions.get_index_of(&root).into_iter().for_each(|root| counts[root] += 2);
    }
    let mut planner = Planner { program, uses: &uses, counts: &counts, steps: Vec::new() };
    planner.schedule(&(0..uses.len()).collect::<Vec<_>>());
    planner.steps
}

struct Planner<'a> {
    program: &'a Program,
    uses: &'a [Vec<usize>],
    counts: &'a [usize],
    steps: Vec<Step>,
}

impl Planner<'_> {
    fn push(&mut self, index: usize, is_loop_breaker: bool) {
        let sole = self.uses[index].iter().filter(|&&used| self.counts[used] == 1);
        let sole_callees = sole.map(|&used| self.program.definitions[used].name).collect();
        self.steps.push(Step { index, is_loop_breaker, is_used_once: self.counts[index] == 1, sole_callees });
    }

    /// Orders `members`, ignoring their uses of anything else.
    fn schedule(&mut self, members: &[usize]) {
        let position: FxHashMap<_, _> = members.iter().enumerate().map(|(n, &member)| (member, n)).collect();
        let within =
            |&member: &usize| self.uses[member].iter().filter_map(|u| position.get(u).copied()).collect();
        for component in components(&members.iter().map(within).collect::<Vec<_>>()) {
            let group: Vec<_> = component.nodes.iter().map(|&node| members[node]).collect();
            if component.is_recursive {
                self.break_loops(group);
            } else {
                self.push(group[0], false);
            }
        }
    }

    fn break_loops(&mut self, mut group: Vec<usize>) {
        group.sort_by_cached_key(|&member| self.loss(member));
        // Taking several at a time keeps a large group from costing quadratic time.
        let free = group.iter().take_while(|&&member| self.loss(member).0 == 0).count();
        let (breakers, rest) = group.split_at(free.max(1 + group.len() / 16));
        self.schedule(rest);
        breakers.iter().for_each(|&breaker| self.push(breaker, true));
    }

    /// How much is lost by never inlining a definition: its rank, and then the smaller the more.
    fn loss(&self, index: usize) -> (u8, std::cmp::Reverse<usize>) {
        let definition = &self.program.definitions[index];
        let size = node_count(&definition.body);
        let rank = match (&definition.body, definition.inline) {
            _ if self.uses[index].contains(&index) => 0,
            (_, Inline::Never) => 0,
            (Expr::Atom(_), _) | (Expr::Lambda(..), Inline::Always) => 4,
            (Expr::Lambda(..), _) if size <= 8 => 3,
            (Expr::Lambda(..), _) if self.counts[index] == 1 => 2,
            (Expr::Lambda(..), _) => 1,
            _ => 0,
        };
        (rank, std::cmp::Reverse(size))
    }
}
