//! In a debug build: brings top-level values to the calls that get them, so that `float-out` shares those calls.
//!
//! A plain build has this from inlining. A debug build inlines neither a marked function nor a variable that can be
//! printed, and would repeat work that the plain one does once.
//!
//! ```text
//! f = \x -> g x, called only as f @k               ==>   f = \x -> g @k
//!
//! let x = case e of { A -> @k; B -> b } in g x     ==>   let c = e in let x = case c of { A -> @k; B -> b } in
//!                                                        case c of { A -> g @k; _ -> g x }     if g evaluates x
//! ```

use hsc_core::{Alternative, Atom, Case, Expr, Name, Pattern, Program, Rep, Var, VarSupply};
use rustc_hash::FxHashMap;

use crate::pipeline::Options;
use crate::support::graph::{definition_groups, mentions};
use crate::support::syntax::{after_markers, after_markers_mut, is_marked, parameters};
use crate::support::vars::{Substitution, substitute};

pub(crate) fn run(program: &mut Program, _: &Options) {
    if !program.definitions.values().any(|definition| is_marked(&definition.body)) {
        return;
    }
    let mut counts = vec![0; program.definitions.len()];
    mentions(program).iter().flatten().for_each(|&used| counts[used] += 1);
    let first_needs: FxHashMap<Name, usize> =
        program.definitions.values().filter_map(|each| Some((each.name, first_need(&each.body)?))).collect();
    for index in definition_groups(program).into_iter().rev().flat_map(|group| group.nodes) {
        for (callee, substitution) in constant_arguments(program, index, &counts) {
            substitute(&mut program.definitions[callee].body, &substitution);
        }
        if is_marked(&program.definitions[index].body) {
            let mut body = program.definitions[index].body.take();
            let supply = VarSupply::beyond(&body);
            Chooser { program, first_needs: &first_needs, supply }.expr(&mut body);
            program.definitions[index].body = body;
        }
    }
}

fn is_constant(program: &Program, atom: Atom) -> bool {
    let is_data = |name| program.definitions.get(&name).is_some_and(|each| parameters(&each.body).is_empty());
    matches!(atom, Atom::Global(name) if is_data(name))
}

/// The marked functions whose only use is a call in this definition, with the constants that it passes.
fn constant_arguments(program: &Program, caller: usize, counts: &[usize]) -> Vec<(usize, Substitution)> {
    let mut found = Vec::new();
    program.definitions[caller].body.for_each_node(&mut |node| {
        if let Expr::Call(Atom::Global(name), arguments) = node
            && let Some((callee, _, definition)) = program.definitions.get_full(name)
            && counts[callee] == 1
            && is_marked(&definition.body)
        {
            let passed = parameters(&definition.body).iter().copied().zip(arguments.iter().copied());
            let is_known = |&(var, atom): &(Var, Atom)| var.rep == Rep::Lazy && is_constant(program, atom);
            found.push((callee, passed.filter(is_known).collect()));
        }
    });
    found
}

/// The position of the parameter that a function evaluates before it does anything else.
fn first_need(function: &Expr) -> Option<usize> {
    let Expr::Lambda(parameters, body) = function else { return None };
    let Expr::Case(case) = after_markers(body) else { return None };
    parameters
        .iter()
        .position(|&parameter| matches!(case.scrutinee, Expr::Atom(atom) if atom == parameter.into()))
}

struct Chooser<'a> {
    program: &'a Program,
    first_needs: &'a FxHashMap<Name, usize>,
    supply: VarSupply,
}

impl Chooser<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        expr.for_each_child_mut(|child| self.expr(child));
        let Expr::Let(binding, body) = expr else { return };
        let Expr::Case(case) = after_markers(&binding.rhs) else { return };
        let constants = self.constant_branches(case);
        if constants.is_empty() || case.binders.len() != 1 {
            return;
        }
        let choice = self.supply.fresh("choice", Rep::Lazy);
        if !self.split_calls(body, binding.var, choice, &constants) {
            return;
        }
        // The markers stay with the work that they stand before.
        let mut test = binding.rhs.take();
        let place = after_markers_mut(&mut test);
        let Expr::Case(mut case) = place.take() else { unreachable!("it was a case above") };
        *place = std::mem::replace(&mut case.scrutinee, Expr::Atom(choice.into()));
        binding.rhs = Expr::Case(case);
        *expr = Expr::bind_lazily(choice, test, expr.take());
    }

    /// The constructors without fields for which a `case` gives a constant.
    fn constant_branches(&self, case: &Case) -> Vec<(Name, Atom)> {
        let constant = |Alternative { pattern, body }: &Alternative| match (pattern, after_markers(body)) {
            (Pattern::Constructor(name, fields), &Expr::Atom(atom)) if fields.is_empty() => {
                is_constant(self.program, atom).then_some((*name, atom))
            }
            _ => None,
        };
        case.alternatives.iter().filter_map(constant).collect()
    }

    /// Gives each call that would be constant but for `var` a branch for each constant. Tells whether there was one.
    fn split_calls(&mut self, expr: &mut Expr, var: Var, choice: Var, constants: &[(Name, Atom)]) -> bool {
        let Expr::Call(Atom::Global(callee), arguments) = expr else {
            let mut found = false;
            expr.for_each_child_mut(|child| found |= self.split_calls(child, var, choice, constants));
            return found;
        };
        let Some(&needed) = self.first_needs.get(callee) else { return false };
        let fits = |(index, &atom): (usize, &Atom)| {
            if index == needed { atom == var.into() } else { !matches!(atom, Atom::Var(_) | Atom::Token) }
        };
        let arity = parameters(&self.program.definitions[&*callee].body).len();
        if arguments.len() != arity || !arguments.iter().enumerate().all(fits) {
            return false;
        }
        let alternative = |&(name, constant): &(Name, Atom)| {
            let mut arguments = arguments.clone();
            arguments[needed] = constant;
            let body = Expr::Call(Atom::Global(*callee), arguments);
            Alternative { pattern: Pattern::Constructor(name, Vec::new()), body }
        };
        let alternatives = constants.iter().map(alternative).collect();
        let binders = vec![self.supply.fresh("_", Rep::Value)];
        *expr = Expr::case(Expr::Atom(choice.into()), binders, alternatives, Some(expr.take()));
        true
    }
}
