//! The thesis's claims, on random Core with hazards in it and under random policies.

use super::super::random::Sample;
use super::*;
use crate::{Atom, Foreign, Roots, VarSupply, lint, parse};

const SEEDS: u64 = 300;
const POLICIES: u64 = 4;

/// Functions of one argument. The first two never end, so they are put only where nothing needs them.
const HAZARDS: [&str; 7] = ["H.spin", "H.descend", "H.raise", "H.cycle", "H.divide", "H.effect", "H.unsafe"];
const ENDLESS: usize = 2;
const HAZARD_DEFINITIONS: &str = r"
def @H.spin = \ x -> @H.spin x
def @H.descend = \ x -> let y = @H.descend x in case y of z:value { _ -> z }
def @H.raise = \ x -> prim raise# x
def @H.cycle = \ x -> letrec { y = case y of z:value { _ -> z } } in y
def @H.divide = \ x -> let! n:word = prim quotInt# 1 0 in x
def @H.effect = \ x -> let! n:word = foreign C effect ( word word -> word ) 1 0 in x
def @H.unsafe = \ x -> let! s:token = prim newToken# x in let! t:token = prim leaveSpeculation# s in
  let! n:word = foreign Runtime effect ( word word -> word ) 2 0 in x
";

/// Every function returns its last operand. The calls to `effect` are recorded.
#[derive(Default)]
struct World(Vec<i64>);

impl Host for World {
    fn call<'p>(
        &mut self,
        foreign: &Foreign,
        operands: &[Value<'p>],
        _: Centre,
        _: &crate::cost::Memory,
    ) -> Result<Value<'p>, Stop> {
        if foreign.symbol == "effect" {
            self.0.push(operands[0].word()?);
        }
        Ok(operands[1].clone())
    }
}

/// Gives some thunks a hazard that nothing needs, and puts a hazard in front of a few others.
fn hazardous(seed: u64) -> Program {
    fn walk(expr: &mut Expr, supply: &mut VarSupply, random: &mut fastrand::Rng) {
        expr.for_each_child_mut(|child| walk(child, supply, random));
        let Expr::Let(binding, _) = expr else { return };
        if !makes_thunk(binding) || random.bool() {
            return;
        }
        let is_needed = random.usize(..3) == 0;
        let hazard =
            Atom::Global(HAZARDS[random.usize(if is_needed { ENDLESS } else { 0 }..HAZARDS.len())].into());
        let (call, rhs) = (Expr::Call(hazard, vec![hazard]), binding.rhs.take());
        binding.rhs = if is_needed {
            Expr::bind_strictly(vec![supply.fresh("needed", crate::Rep::Value)], call, rhs)
        } else {
            Expr::bind_lazily(supply.fresh("unneeded", crate::Rep::Lazy), call, rhs)
        };
    }
    let (mut program, mut random) = (Sample::new(seed).program(), fastrand::Rng::with_seed(seed));
    for definition in program.definitions.values_mut().filter(|definition| definition.name.starts_with("M."))
    {
        let mut supply = VarSupply::beyond(&definition.body);
        walk(&mut definition.body, &mut supply, &mut random);
    }
    parse(HAZARD_DEFINITIONS).unwrap().definitions.into_iter().for_each(|definition| program.add(definition));
    lint(&program).unwrap();
    program
}

struct Lazy;

impl Policy for Lazy {
    fn depth_limit(&mut self, _: &Binding, _: i64) -> usize {
        0
    }

    fn aborts(&mut self, _: u64, _: u64) -> bool {
        false
    }
}

/// Changes the configuration at every `let`, and aborts one step in `odds`, or else as Fig. 4.5 does.
struct Capricious {
    random: fastrand::Rng,
    odds: u64,
}

impl Policy for Capricious {
    fn depth_limit(&mut self, _: &Binding, _: i64) -> usize {
        self.random.usize(..6)
    }

    fn aborts(&mut self, steps: u64, _: u64) -> bool {
        steps > 150 || self.random.u64(..self.odds) == 0
    }
}

/// Follows goodness, and aborts as Fig. 6.9 does.
struct Profiler;

const MIN_GOODNESS: i64 = -30;
const MAX_DEPTH: usize = 4;
const MAX_BLAME: u64 = 40;

impl Policy for Profiler {
    fn depth_limit(&mut self, _: &Binding, goodness: i64) -> usize {
        ((goodness - MIN_GOODNESS + 9).max(0) as usize / 10).min(MAX_DEPTH)
    }

    fn aborts(&mut self, _: u64, blame: u64) -> bool {
        blame > MAX_BLAME
    }
}

fn observe(program: &Program, policy: &mut dyn Policy) -> (Accounts, Vec<i64>) {
    let mut world = World::default();
    (run(program, Settings::default(), policy, &mut world), world.0)
}

/// Shows `check` each program's lazy run together with one optimistic run of it.
fn for_each_run(mut check: impl FnMut(u64, &(Accounts, Vec<i64>), &(Accounts, Vec<i64>))) {
    for seed in 0..SEEDS {
        let program = hazardous(seed);
        let lazy = observe(&program, &mut Lazy);
        check(seed, &lazy, &observe(&program, &mut Profiler));
        for policy in 0..POLICIES {
            let random = fastrand::Rng::with_seed(seed * POLICIES + policy);
            check(seed, &lazy, &observe(&program, &mut Capricious { random, odds: 2 << (2 * policy) }));
        }
    }
}

#[test]
fn without_speculation_it_is_the_lazy_machine() {
    for seed in 0..SEEDS {
        let (program, mut world) = (hazardous(seed), World::default());
        let expected = super::super::run(&program, Settings::default(), &mut world).result;
        let (accounts, effects) = observe(&program, &mut Lazy);
        assert_eq!((accounts.result, effects, accounts.blamed), (expected, world.0, 0), "seed {seed}");
    }
}

#[test]
fn any_configuration_and_any_abortions_give_the_lazy_result_and_effects() {
    let (mut abortions, mut endings) = (0, std::collections::BTreeSet::new());
    for_each_run(|seed, (lazy, lazy_effects), (optimistic, effects)| {
        assert_eq!((&optimistic.result, effects), (&lazy.result, lazy_effects), "seed {seed}");
        abortions += optimistic.abortions;
        endings.insert(lazy.result.as_ref().err().map(Stop::to_string));
    });
    assert!(abortions > 10 * SEEDS, "{abortions}");
    assert_eq!(endings.len(), 4, "a value, an exception, a loop and a fault: {endings:?}");
}

#[test]
fn blame_never_underestimates_wasted_work() {
    let mut wasteful = 0;
    for_each_run(|seed, (lazy, _), (optimistic, _)| {
        let wasted = optimistic.work.checked_sub(lazy.work).expect("all needed work is done");
        assert!(optimistic.blamed >= wasted, "seed {seed}: {wasted} wasted in {optimistic:?}");
        // Π is the work saved less the work blamed (§6.2.5).
        let lost = optimistic.blamed + optimistic.abortions * ABORTION_COST;
        let goodness: i64 = optimistic.goodness.iter().map(|(_, goodness)| goodness).sum();
        assert_eq!(goodness, optimistic.speculations as i64 - lost as i64, "seed {seed}");
        wasteful += u64::from(wasted > 0);
    });
    assert!(wasteful > SEEDS, "{wasteful}");
}

/// §6.3.3 counts `MAX_BLAME` only once. But when the innermost speculation is over its blame is no longer active,
/// so each of those around it can gather as much again.
#[test]
fn the_waste_of_each_let_is_bounded() {
    let least = MIN_GOODNESS - MAX_DEPTH as i64 * (MAX_BLAME + ABORTION_COST) as i64;
    for seed in 0..SEEDS {
        let (accounts, _) = observe(&hazardous(seed), &mut Profiler);
        assert!(
            accounts.goodness.iter().all(|&(_, goodness)| goodness >= least),
            "seed {seed}: {accounts:?}"
        );
    }
}

fn program(definitions: &str) -> Program {
    let roots = Roots { main: "M.main".into(), runtime_exception: "M.main".into() };
    let program = Program::link([parse(definitions).unwrap()], roots).unwrap();
    lint(&program).unwrap();
    program
}

#[test]
fn abortion_loses_no_work_and_no_sharing() {
    // Each level needs the one below twice, so losing its sharing would double the work.
    let program = program(
        r"def @M.tower = \ n:word -> case n of m:word { 0 -> %() ;
            _ -> let! k:word = prim -# m 1 in let below = @M.tower k in
                 let a = case below of u:value { _ -> u } in let b = case below of v:value { _ -> v } in
                 case a of w:value { _ -> b } }
          def @M.main = \ s:token -> let! r:value = @M.tower 12 in (# s r #)",
    );
    let lazy = observe(&program, &mut Lazy).0;
    for seed in 0..SEEDS {
        let policy = &mut Capricious { random: fastrand::Rng::with_seed(seed), odds: 6 };
        let accounts = observe(&program, policy).0;
        assert_eq!((accounts.work, accounts.blamed), (lazy.work, 0), "seed {seed}");
        assert!(accounts.abortions > 0);
    }
}

#[test]
fn the_example_of_section_3_3_5_has_negative_goodness() {
    let program = program(
        r"def @M.f = \ x -> let y = @M.f x in x
          def @M.main = \ s:token -> let! r:value = @M.f %() in (# s r #)",
    );
    let (accounts, _) = observe(&program, &mut Profiler);
    // Each speculation saves one `let`, and evaluates the call, a `let` and its body.
    assert_eq!(accounts.goodness, [("y".into(), -2 * accounts.speculations as i64)]);
    assert!(accounts.speculations > 0);
}
