//! Checks that a transformation keeps the attribution of costs (§5).
//!
//! The abstract costs cannot show that: a good pass changes them everywhere, and §5.3 even lets it move
//! small fixed ones. So work is marked by probes, which are pure calls that no pass can see into. A pass may
//! drop a probe or share it, but each one that still runs must run under a centre where it ran before.

use rustc_hash::FxHashMap;

use super::{Centre, Host, Outcome, Settings, Stop, Value, run};
use crate::{Foreign, Program};

/// A host with one function: `probe(number, x)` returns `x`, and counts the call.
#[derive(Debug, Default)]
pub struct Probes {
    pub calls: FxHashMap<(i64, Centre), u64>,
}

impl Host for Probes {
    fn call<'p>(
        &mut self,
        foreign: &Foreign,
        operands: &[Value<'p>],
        centre: Centre,
    ) -> Result<Value<'p>, Stop> {
        let ("probe", [number, result]) = (foreign.symbol.as_str(), operands) else {
            return Err(Stop::Unsupported(foreign.symbol));
        };
        *self.calls.entry((number.word()?, centre)).or_default() += 1;
        Ok(result.clone())
    }
}

fn observe(program: &Program) -> (Outcome, Probes) {
    let mut probes = Probes::default();
    (run(program, Settings::default(), &mut probes), probes)
}

/// Runs a program with probes and its transformation. An error says how the second went wrong: it has
/// another result, a centre has more entries, or a centre pays for a probe more often.
pub fn compare(before: &Program, after: &Program) -> Result<(), String> {
    let ((old, old_probes), (new, new_probes)) = (observe(before), observe(after));
    if old.result != new.result {
        return Err(format!("the result was {:?} and is {:?}", old.result, new.result));
    }
    for (centre, costs) in &new.costs.0 {
        let entries = old.costs.0.get(centre).map_or(0, |costs| costs.entries);
        if costs.entries > entries {
            return Err(format!("{centre} had {entries} entries and has {}", costs.entries));
        }
    }
    let mut calls: Vec<_> = new_probes.calls.into_iter().collect();
    calls.sort_by_key(|&((probe, centre), _)| (probe, centre.to_string()));
    for (key @ (probe, centre), count) in calls {
        let paid = old_probes.calls.get(&key).copied().unwrap_or(0);
        if count > paid {
            return Err(format!("{centre} paid for probe {probe} {paid} times and pays {count} times"));
        }
    }
    Ok(())
}
