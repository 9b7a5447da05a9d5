//! The three kinds of procedure, and the heap checks that are their sample points.

use std::mem::offset_of;
use std::rc::Rc;

use hsc_abi::calls::{
    ARGUMENT_REGISTERS, CHECK_FAILED, CHECK_FAILED_ON_ENTRY, EVALUATE, RAISE, RAISE_RUNTIME, Registers,
};
use hsc_abi::primitive::Comparison;
use hsc_abi::word::{FIRST_TAG, UNEVALUATED_TAG};
use hsc_core::{Atom, Expr, Rep, Var};

use super::builder::{Builder, Target, class_of, payload_word};
use super::chunk::Recursion;
use super::expr::Sink;
use super::{Environment, Function};
use crate::flow::*;

impl<'p> Builder<'_, 'p> {
    pub fn function(
        mut self,
        function: Rc<Function>,
        own_var: Option<Var>,
        parameters: &'p [Var],
        body: &'p Expr,
        environment: &Environment,
    ) -> Procedure {
        let (closure, arguments) = self.receive(function.takes_closure, &function.parameters);
        self.start_recording(false);
        for (&parameter, &argument) in parameters.iter().zip(&arguments) {
            self.bind(parameter, argument);
            if parameter.rep == Rep::Value {
                self.learn_evaluated(argument);
            }
        }
        let (check, start) = (self.block(), self.block());
        self.fall_into(check);
        self.fall_into(start);

        self.load_cost_stack();
        if let Some(own_var) = own_var {
            self.bind(own_var, closure);
            self.learn_evaluated(closure);
            self.functions.insert(own_var, function.clone());
            self.enter_closure_stack(closure, &environment.origin);
            self.unpack(closure, FIRST_TAG, environment);
        }
        let own_atom = own_var.map_or(Atom::Global(self.owner.name), Atom::Var);
        let loops = has_tail_call(body, own_atom, parameters.len());
        let restarts_at_check = loops && own_var.is_none() && !self.unit.options.profile;
        // A loop stays under the function's own centre.
        let mut body = body;
        if let Expr::Scc(scc, inner) = body
            && loops
            && scc.counts()
        {
            self.enter_scc(**scc);
            (body, self.counts_self_calls) = (inner, self.unit.options.profile);
        }
        if loops {
            let block = if restarts_at_check { check } else { self.block() };
            if !restarts_at_check {
                self.fall_into(block);
                self.check_heap();
            }
            let parameters = function.parameters.iter().copied().zip(arguments.iter().copied()).collect();
            self.self_loop = Some((function.code, Target { block, parameters, cost_stack: self.cost_stack }));
        }
        if self.unit.options.speculate && !self.unit.options.profile {
            self.recursion = Recursion::of(own_atom, parameters, body);
        }
        self.scoped(|b| b.expr(body, &Sink::Return));

        if restarts_at_check || self.calls_before_checking(start) {
            self.enter(check);
            self.check_on_entry(&function, closure, arguments);
            self.exit(Exit::Jump(start));
        }
        self.finish()
    }

    pub fn thunk(mut self, body: &'p Expr, environment: &Environment) -> Procedure {
        let (closure, _) = self.receive(true, &[]);
        self.start_recording(true);
        self.load_cost_stack();
        self.recall(&environment.origin, self.cost_stack);
        self.unpack(closure, UNEVALUATED_TAG, environment);
        self.expr(body, &Sink::Return);
        self.finish()
    }

    /// Evaluates and unboxes the arguments of an unknown call, as far as the function wants.
    pub fn adapter(mut self, function: &Function) -> Procedure {
        let generic = |&rep: &Rep| if rep == Rep::Token { rep } else { Rep::Lazy };
        let reps: Vec<Rep> = function.parameters.iter().map(generic).collect();
        let (closure, given) = self.receive(function.takes_closure, &reps);
        self.start_recording(false);
        self.load_cost_stack();
        let convert = |(&rep, argument)| match (rep, class_of(rep)) {
            (Rep::Lazy, _) | (_, None) => argument,
            (Rep::Value, _) => self.evaluate(argument),
            (_, Some(class)) => {
                self.learn_evaluated(argument);
                let (_, bits) = self.unbox_word(argument, None);
                self.copied(class, bits).into()
            }
        };
        let arguments = function.parameters.iter().zip(given).map(convert).collect();
        self.tail_call(Call { code: function.code, closure, arguments });
        self.procedure
    }

    /// Names the closure and the arguments.
    fn receive(&mut self, takes_closure: bool, reps: &[Rep]) -> (Operand, Vec<Operand>) {
        let closure = takes_closure.then(|| self.register(Class::Value));
        self.procedure.inputs.push(closure);
        let mut arguments = Vec::new();
        for (index, &rep) in reps.iter().enumerate() {
            let register = class_of(rep).map(|class| self.register(class));
            if index < ARGUMENT_REGISTERS {
                self.procedure.inputs.push(register);
            } else if let Some(register) = register {
                let place = self.overflow(index - ARGUMENT_REGISTERS);
                self.emit(Instruction::Load(register, place));
            }
            arguments.push(register.map_or(Operand::Absent, Operand::from));
        }
        (closure.map_or(Operand::Absent, Operand::from), arguments)
    }

    fn unpack(&mut self, closure: Operand, tag: u64, environment: &Environment) {
        for (capture, slot) in environment.captures.iter().zip(&environment.payload.slots) {
            let (Some(slot), Some(class)) = (*slot, class_of(capture.var.rep)) else { continue };
            let loaded = self.load(class, payload_word(closure, tag, slot));
            self.bind(capture.var, loaded);
            if capture.is_evaluated {
                self.learn_evaluated(loaded);
            }
            if let Some(function) = &capture.function {
                self.functions.insert(capture.var, function.clone());
            }
        }
    }

    fn is_over_limit(&mut self) -> Operand {
        let place = Place { volatile: true, ..self.shared(offset_of!(Registers, heap_limit)) };
        let limit = self.load(Class::Word, place);
        self.compare(Comparison::Greater, HEAP_POINTER, limit)
    }

    /// The check at the head of a loop. One that fails is made again, since LLVM would lay out a detour that
    /// rejoined the loop further down in the middle of the hot path.
    pub fn check_heap(&mut self) {
        let check = self.block();
        self.fall_into(check);
        self.checks.insert(check);
        let failed = self.is_over_limit();
        self.when(failed, Odds::AlmostNever, |b| {
            b.call_routine(CHECK_FAILED, Operand::Absent, Vec::new(), &[]);
            b.exit(Exit::Jump(check));
        });
    }

    /// Needs no frame when all the arguments are in registers, as the runtime can then start afresh.
    fn check_on_entry(&mut self, function: &Function, closure: Operand, mut arguments: Vec<Operand>) {
        if arguments.iter().skip(ARGUMENT_REGISTERS).any(|&argument| argument != Operand::Absent) {
            self.load_cost_stack();
            return self.check_heap();
        }
        arguments.truncate(ARGUMENT_REGISTERS);
        let failed = self.is_over_limit();
        self.when(failed, Odds::AlmostNever, |b| {
            let entering = b.shared(offset_of!(Registers, entering));
            b.store(entering, function.entry_info);
            let code = b.unit.routine(CHECK_FAILED_ON_ENTRY);
            b.tail_call(Call { code, closure, arguments });
        });
    }

    /// Whether a path from `start` can take part in a recursion without passing a check. Evaluation makes
    /// its own check, and a function that calls nothing allocates only a bounded amount.
    fn calls_before_checking(&mut self, start: BlockId) -> bool {
        let harmless = [EVALUATE, RAISE, RAISE_RUNTIME].map(|name| self.unit.routine(name));
        let mut seen = self.checks.clone();
        let mut pending = vec![start];
        while let Some(block) = pending.pop() {
            if !seen.insert(block) {
                continue;
            }
            match &self.procedure.blocks[block.0].exit {
                Exit::Call { call, .. } | Exit::TailCall(call) if !harmless.contains(&call.code) => {
                    return true;
                }
                exit => pending.extend(exit.successors()),
            }
        }
        false
    }
}

/// Whether `expr` can end by calling `function` with exactly `arity` arguments.
fn has_tail_call(expr: &Expr, function: Atom, arity: usize) -> bool {
    let inside = |expr| has_tail_call(expr, function, arity);
    match expr {
        Expr::Call(callee, arguments) => *callee == function && arguments.len() == arity,
        Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => inside(body),
        Expr::Case(case) => case.alternatives.iter().map(|a| &a.body).chain(&case.default).any(inside),
        Expr::Join(join, body) => inside(&join.body) || inside(body),
        Expr::JoinRec(joins, body) => joins.iter().any(|join| inside(&join.body)) || inside(body),
        _ => false,
    }
}
