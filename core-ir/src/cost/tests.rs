//! The paper's examples, with costs worked out by hand from its rules, and its theorems on random Core.

use super::random::Sample;
use super::*;
use crate::{Binding, Expr, Roots, Scc, lint, parse};

const SEEDS: u64 = 500;

fn program(definitions: &str) -> Program {
    let roots = Roots { main: "M.main".into(), runtime_exception: "M.main".into() };
    let program = Program::link([parse(definitions).unwrap()], roots).unwrap();
    lint(&program).unwrap();
    program
}

fn outcome(program: &Program, form: Form, scoping: Scoping) -> (Outcome, Probes) {
    let mut probes = Probes::default();
    (run(program, Settings { form, scoping, ..Settings::default() }, &mut probes), probes)
}

/// The centres that paid for probes, each as `probe:centre`.
fn payers(definitions: &str, scoping: Scoping) -> Vec<String> {
    let (outcome, probes) = outcome(&program(definitions), Form::Machine, scoping);
    outcome.result.unwrap();
    let mut payers: Vec<_> = probes.calls.keys().map(|(probe, centre)| format!("{probe}:{centre}")).collect();
    payers.sort();
    payers
}

fn work(probe: u32) -> String {
    format!("let! w{probe}:word = foreign Runtime probe ( word word -> word ) {probe} 0 in")
}

#[test]
fn each_rule_charges_what_figure_4_says() {
    // MAIN: V for main, H for f and x, C. a: E, A, V for f. f: V for y, which is x.
    // t: E, and U for x, as its value comes back with t pinned on it.
    let program = program(
        r"def @M.main = \ s:token ->
            let f = scc M f in \ y -> y in
            let x = scc M t in %() in
            let! r:value = scc M a in f x in (# s r #)",
    );
    let table = "\
COST CENTRE  A  C  V  U  H  E
M.a          1  0  1  0  0  1
M.f          0  0  1  1  0  1
M.t          0  0  0  1  0  1
MAIN         0  1  1  0  2  0
";
    for form in [Form::Natural, Form::Machine] {
        assert_eq!(outcome(&program, form, Scoping::Lexical).0.costs.to_string(), table);
    }
}

#[test]
fn the_two_scopings_differ_as_in_section_8_1() {
    let text = format!(
        r"def @M.main = \ s:token -> let f = scc M fun in \ x y -> {} x in
            let! r:value = scc M app in f %() %() in (# s r #)",
        work(1)
    );
    assert_eq!(payers(&text, Scoping::Lexical), ["1:M.fun"]);
    assert_eq!(payers(&text, Scoping::Evaluation), ["1:M.app"]);
}

#[test]
fn a_caf_pays_once_and_its_function_is_subsumed_as_in_section_7_2() {
    let text = format!(
        r"def @M.y = {} \ a -> {} a
          def @M.main = \ s:token -> let! p:value = scc M one in @M.y %() in
            let! q:value = scc M two in @M.y %() in (# s q #)",
        work(1),
        work(2)
    );
    assert_eq!(payers(&text, Scoping::Lexical), ["1:CAF", "2:M.one", "2:M.two"]);
}

#[test]
fn boxing_moves_a_function_argument_to_its_mention_as_in_section_8_2() {
    let text = |argument: &str| {
        format!(
            r"def @M.f = \ x -> {} x  def @M.h = \ i -> scc M h in i %()
              def @M.main = \ s:token -> let! r:value = scc M g in let boxed = \ x -> @M.f x in @M.h {argument} in (# s r #)",
            work(1)
        )
    };
    assert_eq!(payers(&text("@M.f"), Scoping::Lexical), ["1:M.h"]);
    assert_eq!(payers(&text("boxed"), Scoping::Lexical), ["1:M.g"]);
}

#[test]
fn an_exception_updates_the_thunks_on_its_way() {
    let program = program(
        r"def @M.main = \ s:token ->
            let bad = scc M bad in prim raise# %[] in
            let action = \ t:token -> prim seq# bad t in
            let handler = \ e u:token -> (# u e #) in
            let! s1:token a = prim catch# action handler s in prim catch# action handler s1",
    );
    for form in [Form::Natural, Form::Machine] {
        let (outcome, _) = outcome(&program, form, Scoping::Lexical);
        assert_eq!(outcome.result.as_deref(), Ok("[]"));
        assert_eq!(outcome.costs.0.values().map(|costs| costs.entries).sum::<u64>(), 1);
    }
}

#[test]
fn programs_without_an_end_are_stopped() {
    let result = |text| {
        run(&program(text), Settings { max_steps: 1000, ..<_>::default() }, &mut Probes::default()).result
    };
    assert_eq!(result(r"def @M.main = \ s:token -> @M.main s"), Err(Stop::OutOfSteps));
    assert_eq!(result(r"def @M.main = \ s:token -> letrec { x = x s } in x s"), Err(Stop::Loop));
}

#[test]
fn theorem_4_2_1_the_two_forms_agree() {
    for seed in 0..SEEDS {
        let program = Sample::new(seed).program();
        lint(&program).unwrap();
        for scoping in [Scoping::Lexical, Scoping::Compiled, Scoping::Evaluation] {
            let [natural, machine] =
                [Form::Natural, Form::Machine].map(|form| outcome(&program, form, scoping).0);
            assert!(machine.result.is_ok(), "seed {seed}: {:?}", machine.result);
            assert_eq!(natural, machine, "seed {seed}");
        }
    }
}

#[test]
fn theorem_3_5_1_the_order_of_evaluation_does_not_matter() {
    for seed in 0..SEEDS {
        let sample = Sample::new(seed);
        let run = |order| outcome(&sample.program_in_order(order), Form::Machine, Scoping::Lexical).0;
        assert_eq!(run([0, 1, 2]), run([2, 1, 0]), "seed {seed}");
        assert_eq!(run([0, 1, 2]), run([1, 2, 0]), "seed {seed}");
    }
}

#[test]
fn theorem_4_3_5_work_is_charged_to_the_enclosing_centre() {
    let mut enclosed = 0;
    for seed in 0..SEEDS {
        let sample = Sample::new(seed);
        for &(probe, centre) in outcome(&sample.program(), Form::Machine, Scoping::Lexical).1.calls.keys() {
            assert_ne!(centre, Centre::Subsumed, "seed {seed}");
            if let Some(label) = &sample.enclosing[probe as usize] {
                assert_eq!(centre.to_string(), format!("M.{label}"), "seed {seed}");
                enclosed += 1;
            }
        }
    }
    assert!(enclosed > SEEDS, "the samples exercise the theorem");
}

/// scc-of-let (§5.3.1). Without `marks` it is wrong: the binding forgets its centre.
fn float_lets_out_of_sccs(expr: &mut Expr, marks: bool) {
    expr.for_each_child_mut(|child| float_lets_out_of_sccs(child, marks));
    if let Expr::Scc(scc, inside) = expr
        && let Scc::Push { centre, .. } = **scc
        && let Expr::Let(binding, body) = &mut **inside
        && !matches!(binding.rhs, Expr::Atom(_))
    {
        let rhs = if marks { Expr::scc(Scc::scope(centre), binding.rhs.take()) } else { binding.rhs.take() };
        let mut rest = Expr::Scc(scc.clone(), Box::new(body.take()));
        float_lets_out_of_sccs(&mut rest, marks);
        *expr = Expr::Let(Box::new(Binding::new(binding.var, rhs)), Box::new(rest));
    }
}

#[test]
fn the_check_passes_scc_of_let_and_catches_a_wrong_version() {
    let verdicts = |marks| {
        (0..SEEDS).map(move |seed| {
            let before = Sample::new(seed).program();
            let mut after = before.clone();
            after
                .definitions
                .values_mut()
                .for_each(|definition| float_lets_out_of_sccs(&mut definition.body, marks));
            Observation::new(&before, NoWorld).allows(&Observation::new(&after, NoWorld), Entries::Stay)
        })
    };
    assert_eq!(verdicts(true).find_map(Result::err), None);
    let caught = verdicts(false).filter(Result::is_err).count() as u64;
    assert!(caught > SEEDS / 10, "only {caught} samples show the fault");
}
