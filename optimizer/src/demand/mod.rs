//! Demand analysis and worker/wrapper: a function that is sure to evaluate an argument gets a worker that
//! takes it unboxed, and that returns its result unboxed.
//!
//! ```text
//! f = \n -> case n of { I# i -> I# (i +# 1) }
//!   ==>  f$w = \i -> i +# 1;  f = \n -> case n of { I# i -> case f$w i of r -> I# r }
//! ```
//!
//! Saturated calls go straight to the worker. The simplifier must follow, to cancel boxing against unboxing.

mod analyse;
mod lattice;
mod plan;
mod results;
mod rewrite;

use std::collections::BTreeSet;
use std::rc::Rc;

use hsc_core::{Atom, Expr, Name, Program, Var, VarSupply};
use rustc_hash::{FxHashMap, FxHashSet};

use self::analyse::{Analyser, Findings, MAX_ROUNDS, Signature};
use self::lattice::Demand;
use self::plan::{Builder, Passing, Plan};
use self::results::{GlobalResults, ResultAnalyser, Returns};
use self::rewrite::{Rewriter, add_calls, is_worthwhile};
use crate::pipeline::Options;
use crate::support::graph::{components, mentions};
use crate::support::names::add_offspring;
use crate::support::syntax::is_marked;

/// What has been found out about one definition.
#[derive(Default)]
struct Study {
    findings: Findings,
    results: FxHashMap<Var, (usize, Returns)>,
    arguments: Vec<Passing>,
}

pub(crate) fn run(program: &mut Program, _: &Options) {
    let mut studies: Vec<_> = program.definitions.values().map(|_| Study::default()).collect();
    let schedule = Schedule::new(program);
    let signatures = find_demands(program, &schedule, &mut studies);
    let results = find_results(program, &schedule, &signatures, &mut studies);
    let mut calls = FxHashSet::default();
    program.definitions.values().for_each(|definition| add_calls(&definition.body, &mut calls));
    let mut plans = FxHashMap::default();
    for (index, study) in studies.iter_mut().enumerate() {
        let name = program.definitions[index].name;
        if let Some((arity, returns)) = results.functions.get(&name)
            && calls.contains(&(Atom::Global(name), *arity))
            && !signatures[&name].free.diverges
            && !is_marked(&program.definitions[index].body)
            && is_worthwhile(&study.arguments, returns)
        {
            let (arguments, returns) = (std::mem::take(&mut study.arguments), returns.clone());
            let worker = Atom::Global(add_offspring(program, name, "w"));
            plans.insert(name, Rc::new(Plan { worker, arguments, returns }));
        }
    }
    for (index, study) in studies.iter().enumerate() {
        rewrite_definition(program, index, study, &plans);
    }
}

/// The order in which definitions are analysed.
struct Schedule {
    /// Callees come before their callers, as far as recursion allows.
    order: Vec<usize>,
    /// For each definition, the positions in `order` of those that use it.
    users: Vec<Vec<usize>>,
    /// For each position, where its recursive group ends.
    group_ends: Vec<usize>,
}

impl Schedule {
    fn new(program: &Program) -> Schedule {
        let uses = mentions(program);
        let (mut order, mut group_ends) = (Vec::new(), Vec::new());
        for component in components(&uses) {
            order.extend(component.nodes);
            group_ends.resize(order.len(), order.len());
        }
        let mut users = vec![Vec::new(); uses.len()];
        for (position, &user) in order.iter().enumerate() {
            uses[user].iter().for_each(|&used| users[used].push(position));
        }
        Schedule { order, users, group_ends }
    }

    /// Visits each definition, and again whenever `visit` says that something that it uses has changed.
    fn settle(&self, mut visit: impl FnMut(usize) -> bool) {
        let mut pending: BTreeSet<_> = (0..self.order.len()).collect();
        let mut sweep = 0..0;
        // A sweep goes on to the end of its recursive group before it starts again.
        while let Some(&position) = pending.range(sweep).next().or(pending.first()) {
            pending.remove(&position);
            let index = self.order[position];
            if visit(index) {
                pending.extend(&self.users[index]);
            }
            sweep = position + 1..self.group_ends[position];
        }
    }
}

fn parts(body: &Expr) -> (&[Var], &Expr) {
    match body {
        Expr::Lambda(parameters, body) => (parameters, body),
        _ => (&[], body),
    }
}

fn find_demands(
    program: &Program,
    schedule: &Schedule,
    studies: &mut [Study],
) -> FxHashMap<Name, Rc<Signature>> {
    let hopeful = |body| Rc::new(Signature::diverging(parts(body).0.len()));
    let mut signatures: FxHashMap<_, _> =
        program.definitions.values().map(|d| (d.name, hopeful(&d.body))).collect();
    let mut changes = vec![0; studies.len()];
    schedule.settle(|index| {
        let definition = &program.definitions[index];
        let (parameters, body) = parts(&definition.body);
        let study = &mut studies[index];
        let mut analyser =
            Analyser { types: &program.types, globals: &signatures, findings: &mut study.findings };
        let mut signature = analyser.function(parameters, body, &Demand::RESULT);
        if changes[index] >= 2 * MAX_ROUNDS {
            signature = signature.give_up();
        }
        study.arguments = Passing::choose_all(&program.types, parameters, &signature.parameters);
        let has_changed = signature != *signatures[&definition.name];
        changes[index] += u32::from(has_changed);
        signatures.insert(definition.name, signature.into());
        has_changed
    });
    signatures
}

fn find_results(
    program: &Program,
    schedule: &Schedule,
    signatures: &FxHashMap<Name, Rc<Signature>>,
    studies: &mut [Study],
) -> GlobalResults {
    let mut globals = GlobalResults::default();
    for (&name, definition) in &program.definitions {
        match &definition.body {
            Expr::Lambda(parameters, _) => {
                drop(globals.functions.insert(name, (parameters.len(), Returns::Never)))
            }
            Expr::Construct(constructor, _) => drop(globals.constructors.insert(name, *constructor)),
            _ if signatures[&name].free.diverges => drop(globals.diverging.insert(name)),
            _ => {}
        }
    }
    schedule.settle(|index| {
        let definition = &program.definitions[index];
        let (parameters, body) = parts(&definition.body);
        let Study { findings, results, arguments } = &mut studies[index];
        let (types, products) = (&program.types, FxHashMap::default());
        let found = ResultAnalyser { types, globals: &globals, findings, functions: results, products }
            .function(parameters, arguments, body);
        globals.functions.get_mut(&definition.name).is_some_and(|(_, returns)| {
            let new = found.or(returns.clone());
            std::mem::replace(returns, new) != *returns
        })
    });
    globals
}

fn rewrite_definition(program: &mut Program, index: usize, study: &Study, plans: &FxHashMap<Name, Rc<Plan>>) {
    let definition = &mut program.definitions[index];
    let mut calls = FxHashSet::default();
    add_calls(&definition.body, &mut calls);
    let mut uses = FxHashMap::default();
    definition.body.for_each_atom(&mut |atom| {
        if let Atom::Var(var) = atom {
            *uses.entry(var).or_default() += 1;
        }
    });
    let mut rewriter = Rewriter {
        builder: Builder { types: &program.types, supply: VarSupply::beyond(&definition.body) },
        globals: plans,
        findings: &study.findings,
        results: &study.results,
        calls,
        uses,
        locals: FxHashMap::default(),
    };
    rewriter.expr(&mut definition.body);
    if let (Some(plan), Expr::Lambda(parameters, body)) = (plans.get(&definition.name), &mut definition.body)
        && let Atom::Global(worker) = plan.worker
    {
        let body = rewriter.builder.worker(plan, parameters, body.take());
        definition.body = rewriter.builder.wrapper(plan, parameters);
        let inline = std::mem::take(&mut definition.inline);
        let worker = &mut program.definitions[&worker];
        (worker.body, worker.inline) = (body, inline);
    }
}
