//! Checks that a transformation keeps the attribution of costs (§5).
//!
//! The abstract costs cannot show that: a good pass changes them everywhere, and §5.3 even lets it move
//! small fixed ones. So work is marked by probes, which are pure calls that no pass can see into. A pass may
//! drop a probe or share it, but each one that still runs must run under a centre where it ran before.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Centre, Host, Memory, Outcome, Scoping, Settings, Stop, Value, run};
use crate::primitive::{Domain, Effect};
use crate::{Atom, Convention, Expr, Foreign, Primitive, Program, Rep, Scc, VarSupply};

const PROBE: &str = "probe";

/// A host without functions.
#[derive(Debug, Default)]
pub struct NoWorld;

impl Host for NoWorld {
    fn call<'p>(
        &mut self,
        foreign: &Foreign,
        _: &[Value<'p>],
        _: Centre,
        _: &Memory,
    ) -> Result<Value<'p>, Stop> {
        Err(Stop::Unsupported(foreign.symbol))
    }
}

/// A host with one more function: `probe(number, x)` returns `x`, and counts the call.
#[derive(Debug)]
pub struct Probes<World = NoWorld> {
    pub calls: FxHashMap<(i64, Centre), u64>,
    world: World,
}

impl Default for Probes {
    fn default() -> Probes {
        Probes { calls: FxHashMap::default(), world: NoWorld }
    }
}

impl<World: Host> Host for Probes<World> {
    fn call<'p>(
        &mut self,
        foreign: &Foreign,
        operands: &[Value<'p>],
        centre: Centre,
        memory: &Memory,
    ) -> Result<Value<'p>, Stop> {
        let (PROBE, [number, result]) = (foreign.symbol.as_str(), operands) else {
            return self.world.call(foreign, operands, centre, memory);
        };
        // `main` is both a CAF and the action that runs under `MAIN`, so the two are one payer.
        let centre = if centre == Centre::Main { Centre::Caf } else { centre };
        *self.calls.entry((number.word()?, centre)).or_default() += 1;
        Ok(result.clone())
    }
}

/// Marks the work of a program that has no probes of its own: every pure operation on two numbers gets one.
pub fn probe_arithmetic(program: &mut Program) {
    fn walk(expr: &mut Expr, supply: &mut VarSupply, probes: &mut i64) {
        expr.for_each_child_mut(|child| walk(child, supply, probes));
        let Expr::Primitive(primitive, _) = *expr else { return };
        let is_arithmetic = match primitive {
            Primitive::Compare(_, domain) => domain == Domain::Int,
            _ => matches!(primitive, Primitive::Binary(..)) && primitive.effect() == Effect::Pure,
        };
        if is_arithmetic && primitive.signature().results == [Rep::Word] {
            let (parameters, results) = (vec![Rep::Word; 2], vec![Rep::Word]);
            let probe =
                Foreign { symbol: PROBE.into(), convention: Convention::Runtime, parameters, results };
            let result = supply.fresh("result", Rep::Word);
            let call = Expr::Foreign(Box::new(probe), vec![Atom::word(*probes), result.into()]);
            *expr = Expr::bind_strictly(vec![result], expr.take(), call);
            *probes += 1;
        }
    }
    let mut probes = 0;
    for definition in program.definitions.values_mut() {
        let mut supply = VarSupply::beyond(&definition.body);
        walk(&mut definition.body, &mut supply, &mut probes);
    }
}

/// What a transformation may do to the number of entries. It may never raise one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entries {
    /// Only a top-level constant may lose its entry, by being computed in advance.
    Stay,
    /// The transformation shares work.
    MayFall,
}

/// One run of a program with probes.
#[derive(Debug)]
pub struct Observation {
    pub outcome: Outcome,
    /// How often each centre paid for each probe.
    calls: FxHashMap<(i64, Centre), u64>,
    /// The centres that count a constant.
    constants: Vec<Centre>,
}

impl Observation {
    /// Runs it as a compiled program runs.
    pub fn new(program: &Program, world: impl Host) -> Observation {
        Observation::under(Scoping::Compiled, program, world)
    }

    pub fn under(scoping: Scoping, program: &Program, world: impl Host) -> Observation {
        let mut probes = Probes { calls: FxHashMap::default(), world };
        let outcome = run(program, Settings { scoping, ..Settings::default() }, &mut probes);
        let mut constants = Vec::new();
        for definition in program.definitions.values() {
            definition.body.for_each_node(&mut |node| {
                if let Expr::Scc(scc, _) = node
                    && let Scc::Once { centre, .. } = **scc
                {
                    constants.push(Centre::Named(centre));
                }
            });
        }
        Observation { outcome, calls: probes.calls, constants }
    }

    fn entries(&self, centre: Centre) -> u64 {
        self.outcome.costs.0.get(&centre).map_or(0, |costs| costs.entries)
    }

    pub fn has_result_of(&self, new: &Observation) -> Result<(), String> {
        let (was, is) = (&self.outcome.result, &new.outcome.result);
        if was == is { Ok(()) } else { Err(format!("the result was {was:?} and is {is:?}")) }
    }

    /// Compares the run of a transformed program with this one. An error says how that went wrong: it has
    /// another result, a centre has other entries, or a centre pays for a probe more often.
    pub fn allows(&self, new: &Observation, entries: Entries) -> Result<(), String> {
        self.has_result_of(new)?;
        for &centre in self.outcome.costs.0.keys().chain(new.outcome.costs.0.keys()) {
            let (was, is) = (self.entries(centre), new.entries(centre));
            if is > was || is < was && entries == Entries::Stay && !self.constants.contains(&centre) {
                return Err(format!("{centre} had {was} entries and has {is}"));
            }
        }
        let calls: BTreeMap<_, _> =
            new.calls.iter().map(|(&key, &count)| ((key.0, key.1.to_string()), (key, count))).collect();
        for (key @ (probe, centre), count) in calls.into_values() {
            let paid = self.calls.get(&key).copied().unwrap_or(0);
            if count > paid {
                return Err(format!("{centre} paid for probe {probe} {paid} times and pays {count} times"));
            }
        }
        Ok(())
    }
}
