//! Calls: to known and unknown functions, to the runtime's routines, and to C.

use std::mem::offset_of;
use std::rc::Rc;

use hsc_abi::calls::*;
use hsc_abi::object::INDIRECTION_INFO;
use hsc_abi::primitive::Comparison;
use hsc_abi::word::{TAG_MASK, UNEVALUATED_TAG, UNIT, WORD_BYTES};
use hsc_core::{Atom, Convention, Foreign, Rep};

use super::Function;
use super::builder::{Builder, class_of, object_word, payload_word};
use crate::flow::*;
use crate::image::Item;

impl Builder<'_, '_> {
    pub fn overflow(&mut self, index: usize) -> Place {
        self.shared(offset_of!(Registers, overflow) + index * WORD_BYTES)
    }

    /// Moves the operands for which there is no register to the overflow area.
    pub fn store_overflow(&mut self, operands: &mut Vec<Operand>, registers: usize) {
        for (index, operand) in operands.split_off(registers.min(operands.len())).into_iter().enumerate() {
            if operand != Operand::Absent {
                let place = self.overflow(index);
                self.store(place, operand);
            }
        }
    }

    pub fn tail_call(&mut self, mut call: Call) {
        self.give_up_shortcut();
        self.store_overflow(&mut call.arguments, ARGUMENT_REGISTERS);
        self.publish_record(call.code);
        self.exit(Exit::TailCall(call));
    }

    pub fn call(&mut self, mut call: Call, reps: &[Rep]) -> Vec<Operand> {
        self.give_up_shortcut();
        self.store_overflow(&mut call.arguments, ARGUMENT_REGISTERS);
        let registers: Vec<_> =
            reps.iter().map(|&rep| class_of(rep).map(|class| self.register(class))).collect();
        let mut results: Vec<Register> = registers.iter().flatten().copied().collect();
        let overflowing = results.split_off(RESULT_REGISTERS.min(results.len()));
        let next = self.block();
        self.publish_record(call.code);
        self.note_call(next);
        self.exit(Exit::Call { call, results, next });
        self.enter(next);
        self.guarded.clear();
        self.restore_record();
        for (index, register) in overflowing.into_iter().enumerate() {
            let place = self.overflow(index);
            self.emit(Instruction::Load(register, place));
        }
        self.publish_cost_stack(self.cost_stack);
        let results: Vec<_> =
            registers.into_iter().map(|r| r.map_or(Operand::Absent, Operand::from)).collect();
        if reps == [Rep::Value] {
            self.learn_evaluated(results[0]);
        }
        results
    }

    pub fn call_routine(
        &mut self,
        name: &str,
        closure: Operand,
        arguments: Vec<Operand>,
        reps: &[Rep],
    ) -> Vec<Operand> {
        let code = self.unit.routine(name);
        self.call(Call { code, closure, arguments }, reps)
    }

    pub fn is_untagged(&mut self, value: impl Into<Operand>) -> Operand {
        let tag = self.masked(value, TAG_MASK);
        self.compare(Comparison::Equal, tag, UNEVALUATED_TAG as i64)
    }

    /// Replaces a register's untagged pointer by its value.
    pub fn force(&mut self, register: Register) {
        let value = self.call_routine(EVALUATE, register.into(), Vec::new(), &[Rep::Value])[0];
        self.copy(register, value);
    }

    /// The tagged value of an operand. A register is updated in place, for its later uses.
    pub fn evaluate(&mut self, operand: Operand) -> Operand {
        if self.is_evaluated(operand) {
            return operand;
        }
        let register = if let Operand::Register(register) = operand {
            let is_thunk = self.is_untagged(register);
            self.when(is_thunk, Odds::Seldom, |b| b.force(register));
            register
        } else {
            // A CAF's address never gets a tag, so look inside it before paying for a call.
            let header = self.load(Class::Word, object_word(operand, UNEVALUATED_TAG, 0));
            let indirection = self.unit.runtime(INDIRECTION_INFO);
            let is_thunk = self.compare(Comparison::NotEqual, header, indirection);
            let register = self.register(Class::Value);
            self.emit(Instruction::Load(register, payload_word(operand, UNEVALUATED_TAG, 0)));
            self.when(is_thunk, Odds::Seldom, |b| {
                b.copy(register, operand);
                b.force(register);
            });
            register
        };
        self.learn_evaluated(register);
        register.into()
    }

    pub fn known_function(&mut self, atom: Atom) -> Option<Rc<Function>> {
        match atom {
            Atom::Var(var) => self.functions.get(&var).cloned(),
            Atom::Global(name) => self.unit.global(name).function,
            _ => None,
        }
    }

    /// An argument of an unknown call, which passes only values.
    fn generic_argument(&mut self, atom: Atom) -> Operand {
        let operand = self.atom(atom);
        match atom.rep() {
            Rep::Lazy | Rep::Value => operand,
            Rep::Token => Operand::Word(UNIT as i64),
            Rep::Word | Rep::Double | Rep::Float => {
                let bits = self.copied(Class::Word, operand);
                let info = self.unit.argument_box_info();
                self.box_word(info, bits.into())
            }
        }
    }

    /// Makes all but the last of the calls that an application takes, and returns the last.
    fn last_call(&mut self, function: Atom, arguments: &[Atom]) -> Call {
        let (mut callee, mut rest) = (self.atom(function), arguments);
        if let Some(known) = self.known_function(function).filter(|f| f.parameters.len() <= arguments.len()) {
            let call = Call {
                code: known.code,
                closure: if known.takes_closure { callee } else { Operand::Absent },
                arguments: self.operands_as(&known.parameters, arguments),
            };
            rest = &arguments[known.parameters.len()..];
            if rest.is_empty() {
                return call;
            }
            callee = self.call(call, &[Rep::Value])[0];
        }
        loop {
            let (now, later) = rest.split_at(rest.len().min(MAX_APPLY_ARGUMENTS));
            let call = Call {
                code: self.unit.routine(&format!("{APPLY}{}", now.len())),
                closure: callee,
                arguments: now.iter().map(|&atom| self.generic_argument(atom)).collect(),
            };
            if later.is_empty() {
                return call;
            }
            (callee, rest) = (self.call(call, &[Rep::Value])[0], later);
        }
    }

    pub fn call_function(&mut self, function: Atom, arguments: &[Atom], reps: &[Rep]) -> Vec<Operand> {
        let call = self.last_call(function, arguments);
        self.call(call, reps)
    }

    pub fn call_in_tail_position(&mut self, function: Atom, arguments: &[Atom]) {
        if let Some((code, target)) = self.self_loop.clone()
            && self.known_function(function).is_some_and(|known| known.code == code)
            && target.parameters.len() == arguments.len()
            && target.cost_stack == self.cost_stack
        {
            self.record_self_call();
            if self.counts_self_calls {
                self.count_repeat();
            }
            return self.jump_with_atoms(&target, arguments);
        }
        let call = self.last_call(function, arguments);
        self.tail_call(call);
    }

    /// Raising needs nothing of this frame, so it is a tail call wherever it stands.
    pub fn raise(&mut self, exception: Atom) {
        let arguments = vec![self.atom(exception)];
        let code = self.unit.routine(RAISE);
        self.tail_call(Call { code, closure: Operand::Absent, arguments });
    }

    pub fn raise_runtime(&mut self, exception: RuntimeException) {
        let code = self.unit.routine(RAISE_RUNTIME);
        self.tail_call(Call {
            code,
            closure: Operand::Absent,
            arguments: vec![Operand::Word(exception as i64)],
        });
    }

    pub fn foreign(&mut self, foreign: &Foreign, operands: &[Atom]) -> Vec<Operand> {
        let mut arguments = self.operands_as(&foreign.parameters, operands);
        for (&argument, _) in arguments.iter().zip(&foreign.parameters).filter(|(_, rep)| **rep == Rep::Value)
        {
            self.note_use_of_value(argument);
        }
        if foreign.convention == Convention::Runtime {
            self.publish_site();
        }
        arguments.retain(|&argument| argument != Operand::Absent);
        let class = foreign.results.iter().find_map(|&rep| class_of(rep));
        let result = match foreign.convention {
            Convention::Address => self.unit.image.external(&foreign.symbol, Item::Foreign).into(),
            Convention::Marker => self.marker(foreign, operands),
            Convention::C => {
                self.leave_speculation();
                let function = self.unit.image.external(&foreign.symbol, Item::Foreign);
                self.call_c(class, function, arguments)
            }
            Convention::Runtime if foreign.symbol.starts_with(MACHINE_PREFIX) => {
                return self.call_routine(&foreign.symbol, Operand::Absent, arguments, &foreign.results);
            }
            Convention::Runtime => {
                let function = self.unit.runtime(&foreign.symbol);
                self.guarded.clear();
                let heap_pointer = self.shared(offset_of!(Registers, heap_pointer));
                self.store(heap_pointer, HEAP_POINTER);
                let result = self.call_c(class, function, arguments);
                self.emit(Instruction::Load(HEAP_POINTER, heap_pointer));
                result
            }
        };
        if foreign.results.contains(&Rep::Value) {
            self.learn_evaluated(result);
        }
        foreign.results.iter().map(|&rep| if rep == Rep::Token { Operand::Absent } else { result }).collect()
    }
}
