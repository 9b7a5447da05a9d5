//! The classes that cells have been in since their last use. See Note [Wasted until proved useful].
//!
//! Cells with the same past share one list of runs, so each costs a single number however long it lives.

use std::collections::BTreeMap;

use crate::record::{Revival, Usage};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct History(u32);

impl History {
    /// Of a cell that no census has seen since it was made or used.
    pub const EMPTY: History = History(0);
}

/// Successive censuses that found a cell in one class, with one size.
struct Run {
    class: u32,
    usage: Usage,
    bytes: u64,
    since: u32,
    earlier: History,
    /// How many cells that had this as their latest run have been used since the last census.
    used: u64,
}

pub struct Histories {
    runs: Vec<Run>,
    /// The runs whose count of used cells is not zero.
    used: Vec<History>,
}

impl Default for Histories {
    fn default() -> Histories {
        let empty = Run {
            class: u32::MAX,
            usage: Usage::Never,
            bytes: 0,
            since: 0,
            earlier: History::EMPTY,
            used: 0,
        };
        Histories { runs: vec![empty], used: Vec::new() }
    }
}

impl Histories {
    /// Notes that a cell has been used. Its history is [`History::EMPTY`] from then on.
    #[inline]
    pub fn note_use(&mut self, history: History) {
        let run = &mut self.runs[history.0 as usize];
        if run.used == 0 {
            self.used.push(history);
        }
        run.used += 1;
    }

    /// The usage of a cell at a census.
    pub fn usage(&self, history: History, was_used: bool) -> Usage {
        match self.runs[history.0 as usize].usage {
            _ if was_used => Usage::Recent,
            Usage::Recent => Usage::Idle,
            usage => usage,
        }
    }

    /// The history of a cell once census number `census` has found it in `class`.
    pub fn extend(&mut self, history: History, census: u32, class: u32, usage: Usage, bytes: u64) -> History {
        let latest = &self.runs[history.0 as usize];
        if (latest.class, latest.bytes) == (class, bytes) {
            return history;
        }
        self.runs.push(Run { class, usage, bytes, since: census, earlier: history, used: 0 });
        History(self.runs.len() as u32 - 1)
    }

    /// What the uses since the last call say of the censuses before number `census`.
    pub fn take_revivals(&mut self, census: u32) -> Vec<Revival> {
        let mut totals = BTreeMap::new();
        for mut history in self.used.drain(..) {
            let (cells, mut to) = (std::mem::take(&mut self.runs[history.0 as usize].used), census);
            while history != History::EMPTY {
                let run = &self.runs[history.0 as usize];
                *totals.entry((run.class, run.since, to)).or_default() += cells * run.bytes;
                (history, to) = (run.earlier, run.since);
            }
        }
        totals.into_iter().map(|((class, from, to), bytes)| Revival { class, from, to, bytes }).collect()
    }
}
