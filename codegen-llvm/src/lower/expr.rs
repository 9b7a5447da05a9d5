//! The walk over expressions, with join points and the delivery of results.

use hsc_abi::calls::{EVALUATE, RESULT_REGISTERS, RuntimeException};
use hsc_abi::primitive::Effect;
use hsc_core::{Atom, Case, Expr, JoinPoint, Rep, Var};

use super::builder::{Builder, Target, class_of};
use crate::flow::*;

/// Where the results of an expression go.
pub(super) enum Sink {
    Return,
    Jump(Target),
}

impl<'p> Builder<'_, 'p> {
    /// Ends the current block with code for `expr`.
    pub fn expr(&mut self, mut expr: &'p Expr, sink: &Sink) {
        while !self.take_shortcut(expr, sink) {
            expr = match (expr, sink) {
                (Expr::Let(binding, body), _) => {
                    self.let_binding(binding);
                    body
                }
                (Expr::LetRec(bindings, body), _) => {
                    self.recursive_bindings(bindings);
                    body
                }
                (Expr::Scc(scc, body), _) => {
                    self.enter_scc(**scc);
                    body
                }
                (Expr::Case(case), _) => match (&case.alternatives[..], &case.default) {
                    ([], Some(body)) => {
                        self.scrutinee(case);
                        body
                    }
                    ([], None) => {
                        self.scrutinee(case);
                        return self.raise_runtime(RuntimeException::Impossible);
                    }
                    _ => return self.case(case, sink),
                },
                (Expr::Join(join, body), _) => {
                    return self.joins(std::slice::from_ref(join), false, body, sink);
                }
                (Expr::JoinRec(joins, body), _) => return self.joins(joins, true, body, sink),
                (Expr::Jump(label, arguments), _) => {
                    let target = self.labels[label].clone();
                    return self.jump_with_atoms(&target, arguments);
                }
                (Expr::Unreachable, _) => return self.raise_runtime(RuntimeException::Impossible),
                (Expr::Primitive(primitive, operands), _) if primitive.effect() == Effect::Raises => {
                    return self.raise(operands[0]);
                }
                (Expr::Call(function, arguments), Sink::Return) => {
                    return self.call_in_tail_position(*function, arguments);
                }
                (Expr::Atom(atom), Sink::Return) if atom.rep().is_pointer() => {
                    return self.return_value(*atom);
                }
                (_, Sink::Return) => {
                    let results = self.results(expr, &[]);
                    return self.return_results(results);
                }
                (_, Sink::Jump(target)) => {
                    let reps: Vec<Rep> = target.parameters.iter().map(|&(rep, _)| rep).collect();
                    let results = self.results(expr, &reps);
                    return self.jump(target, results);
                }
            };
        }
    }

    /// Computes an expression and carries on. `reps` are those of its results, where it cannot tell.
    pub fn results(&mut self, expr: &'p Expr, reps: &[Rep]) -> Vec<Operand> {
        if matches!(expr, Expr::Primitive(..) | Expr::Foreign(..)) {
            self.accounts.start_work();
        }
        match expr {
            Expr::Atom(atom) => vec![self.operand_as(Rep::Value, *atom)],
            Expr::Call(function, arguments) => self.call_function(*function, arguments, reps),
            Expr::Construct(constructor, fields) => vec![self.construct(*constructor, fields)],
            Expr::Primitive(primitive, operands) if primitive.effect() != Effect::Raises => {
                self.primitive(*primitive, operands)
            }
            Expr::Foreign(foreign, operands) => self.foreign(foreign, operands),
            Expr::Results(results) => results.iter().map(|&atom| self.atom(atom)).collect(),
            Expr::Lambda(..) => unreachable!("`prepare` names every lambda"),
            _ => {
                let target = self.target(reps.iter().copied());
                self.scoped(|b| b.expr(expr, &Sink::Jump(target.clone())));
                self.enter(target.block);
                self.merge_records();
                let results: Vec<Operand> = target.parameters.iter().map(|&(_, register)| register).collect();
                if let [value] = results[..] {
                    self.learn_evaluated(value);
                }
                results
            }
        }
    }

    /// The operand of an atom for a place of this representation; see Note [Evaluated operands].
    pub fn operand_as(&mut self, rep: Rep, atom: Atom) -> Operand {
        let operand = self.atom(atom);
        if rep == Rep::Value && atom.rep().is_pointer() { self.evaluate(operand) } else { operand }
    }

    pub fn operands_as(&mut self, reps: &[Rep], atoms: &[Atom]) -> Vec<Operand> {
        reps.iter().zip(atoms).map(|(&rep, &atom)| self.operand_as(rep, atom)).collect()
    }

    /// Computes a scrutinee and binds its results.
    pub fn scrutinee(&mut self, case: &'p Case) {
        self.reach_line_of(case.binders[0]);
        let reps: Vec<Rep> = case.binders.iter().map(|binder| binder.rep).collect();
        let results = self.results(&case.scrutinee, &reps);
        self.bind_all(&case.binders, results);
    }

    pub fn bind_all(&mut self, vars: &[Var], operands: Vec<Operand>) {
        vars.iter().zip(operands).for_each(|(&var, operand)| self.bind(var, operand));
    }

    fn target(&mut self, reps: impl Iterator<Item = Rep>) -> Target {
        self.settle_record();
        let parameters = reps.map(|rep| (rep, self.register_for(rep))).collect();
        Target { block: self.block(), parameters, cost_stack: self.cost_stack }
    }

    fn joins(&mut self, joins: &'p [JoinPoint], recursive: bool, body: &'p Expr, sink: &Sink) {
        for join in joins {
            let target = self.target(join.parameters.iter().map(|parameter| parameter.rep));
            self.labels.insert(join.label, target);
        }
        self.scoped(|b| b.expr(body, sink));
        for join in joins {
            let target = self.labels[&join.label].clone();
            self.enter(target.block);
            self.scoped(|b| {
                b.merge_records();
                for (&parameter, &(rep, register)) in join.parameters.iter().zip(&target.parameters) {
                    b.bind(parameter, register);
                    if rep == Rep::Value {
                        b.learn_evaluated(register);
                    }
                }
                if recursive {
                    b.check_heap();
                }
                b.expr(&join.body, sink);
            });
        }
    }

    pub fn jump_with_atoms(&mut self, target: &Target, arguments: &[Atom]) {
        let reps: Vec<Rep> = target.parameters.iter().map(|&(rep, _)| rep).collect();
        let arguments = self.operands_as(&reps, arguments);
        self.jump(target, arguments);
    }

    fn jump(&mut self, target: &Target, arguments: Vec<Operand>) {
        // An argument may be one of the parameters, so all are read before any is written.
        let mut copies = Vec::new();
        for (&(rep, parameter), argument) in target.parameters.iter().zip(arguments) {
            if let (Some(class), Operand::Register(parameter)) = (class_of(rep), parameter) {
                copies.push((parameter, self.copied(class, argument)));
            }
        }
        copies.into_iter().for_each(|(parameter, copy)| self.copy(parameter, copy));
        if target.cost_stack != self.cost_stack {
            self.publish_cost_stack(target.cost_stack);
        }
        self.exit(Exit::Jump(target.block));
    }

    fn return_value(&mut self, atom: Atom) {
        let value = self.atom(atom);
        if !self.is_evaluated(value) {
            let is_thunk = self.is_untagged(value);
            self.when(is_thunk, Odds::Unknown, |b| {
                let code = b.unit.routine(EVALUATE);
                b.tail_call(Call { code, closure: value, arguments: Vec::new() });
            });
        }
        self.return_results(vec![value]);
    }

    fn return_results(&mut self, mut results: Vec<Operand>) {
        results.retain(|&result| result != Operand::Absent);
        self.store_overflow(&mut results, RESULT_REGISTERS);
        self.exit(Exit::Return(results));
    }
}
