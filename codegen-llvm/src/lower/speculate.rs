//! Switchable `let`s, which the runtime makes lazy or speculative.
//!
//! ```text
//! let x = e   ==>   if e is cheap and its operands are tagged:  x = e, computed here
//!                   else write the thunk at the heap pointer, and
//!                        if depth < the let's limit:            x = speculate(thunk)
//!                        else                                   x = the thunk, claimed
//! ```
//!
//! A speculation runs the thunk's own code, so switching costs no second copy of `e`.

use std::mem::offset_of;

use hsc_abi::calls::{LEAVE_SPECULATION, Registers, SPECULATE};
use hsc_abi::primitive::{Access, Binary, Comparison, Effect, Element, Primitive};
use hsc_abi::program::{CONSTANTS, SpeculationSite};
use hsc_abi::word::{IMMEDIATE_BIT, WORD_BYTES};
use hsc_core::{Atom, Binding, Case, Expr, Literal, Rep};
use hsc_marks::past_silent_marker;

use super::builder::Builder;
use super::chunk::Chunk;
use super::primitives::is_library_call;
use crate::flow::*;
use crate::image::Symbol;

/// The most nodes of a right-hand side that are compiled in place.
const CHEAP_NODES: usize = 10;

/// No real register. It counts as evaluated, a fact with the right scope, once speculation has been left.
const HAS_LEFT: Register = Register(u32::MAX);

/// Where an attempt to compute a right-hand side in place ends up.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    pub result: Register,
    pub succeeded: BlockId,
    pub gave_up: BlockId,
}

pub(super) fn field(record: Symbol, offset: usize) -> Place {
    Place::word(record, offset as i64)
}

fn is_cheap_primitive(primitive: Primitive, operands: &[Atom]) -> bool {
    match primitive {
        Primitive::Real(op, _) => !is_library_call(op),
        Primitive::Binary(Binary::Quot | Binary::Rem | Binary::QuotUnsigned | Binary::RemUnsigned) => {
            matches!(operands[1], Atom::Literal(Literal::Word(divisor)) if divisor > 0)
        }
        Primitive::Heap(_) => false,
        Primitive::Address(Access::Index, Element::Word8) => true,
        _ => primitive.effect() == Effect::Pure,
    }
}

pub(super) fn is_cheap_scrutinee(case: &Case) -> bool {
    match &case.scrutinee {
        Expr::Atom(atom) => !matches!(atom, Atom::Global(_)),
        Expr::Primitive(primitive, operands) => is_cheap_primitive(*primitive, operands),
        _ => false,
    }
}

pub(super) fn bodies(case: &Case) -> impl Iterator<Item = &Expr> {
    case.alternatives.iter().map(|alternative| &alternative.body).chain(&case.default)
}

/// The number of nodes on the paths through `expr` that need no call, if it has such a path.
pub(super) fn cheap_size(expr: &Expr, depth: usize) -> Option<usize> {
    if let Some(rest) = past_silent_marker(expr) {
        return cheap_size(rest, depth);
    }
    match expr {
        _ if depth > CHEAP_NODES => None,
        Expr::Atom(_) | Expr::Construct(..) => Some(1),
        Expr::Case(case) if is_cheap_scrutinee(case) => bodies(case)
            .filter_map(|body| cheap_size(body, depth + 1))
            .reduce(|a, b| a + b)
            .map(|size| size + 1),
        _ => None,
    }
}

impl<'p> Builder<'_, 'p> {
    pub fn switchable_let(&mut self, binding: &'p Binding) -> Operand {
        let (result, done) = (self.register(Class::Value), self.block());
        if cheap_size(&binding.rhs, 0).is_some_and(|size| size <= CHEAP_NODES) {
            let gave_up = self.block();
            self.scoped(|b| b.attempt(&binding.rhs, Attempt { result, succeeded: done, gave_up }));
            self.enter(gave_up);
        }
        match self.chunkable(binding) {
            Some(shape) => self.with_own_variables(|b| {
                let chunk = b.prepare_chunk(shape);
                b.switch_let(binding, Some(&chunk), (result, done));
            }),
            None => self.switch_let(binding, None, (result, done)),
        }
        self.fall_into(done);
        result.into()
    }

    /// Speculates and leaves for `done`, or builds the thunk and carries on.
    fn switch_let(
        &mut self,
        binding: &'p Binding,
        chunk: Option<&Chunk<'p>>,
        (result, done): (Register, BlockId),
    ) {
        let thunk = self.thunk_object(binding, true);
        // A loop writes its cells where the thunk would be.
        let early = chunk.is_none().then(|| self.write(&thunk.object, 0));
        let address = |b: &mut Self| early.unwrap_or_else(|| b.write(&thunk.object, 0));
        if let Some(site) = thunk.site {
            let depth = self.speculation_depth();
            let limit = self.load(Class::Word, field(site, offset_of!(SpeculationSite, depth_limit)));
            let speculates = self.compare(Comparison::Less, depth, limit);
            self.when(speculates, Odds::Unknown, |b| {
                if let Some(chunk) = chunk {
                    let room = b.binary(Binary::Subtract, limit, depth);
                    b.chunk(chunk, (site, &thunk.object), room, (result, done));
                }
                let address = address(b);
                let outcome = b.speculate(site, address);
                b.copy(result, outcome);
                b.exit(Exit::Jump(done));
            });
        }
        let address = address(self);
        self.copy(result, address);
        self.claim(&[thunk.object]);
    }

    /// See Note [Speculating a thunk].
    fn speculate(&mut self, site: Symbol, thunk: Operand) -> Operand {
        let arguments = vec![site.into(), self.unit.routine(SPECULATE).into()];
        let outcome = self.call(Call { code: site, closure: thunk, arguments }, &[Rep::Lazy])[0];
        // The frame may have been suspended, and resumed at another depth.
        let depth = self.speculation_depth();
        let (place, lower) =
            (self.shared(offset_of!(Registers, speculation_depth)), self.binary(Binary::Add, depth, -1));
        self.store(place, lower);
        outcome
    }

    fn speculation_depth(&mut self) -> Operand {
        let place = self.shared(offset_of!(Registers, speculation_depth));
        self.load(Class::Word, place)
    }

    /// Raw memory may be unmapped, or not yet written, when a speculation gets to it. The program's own
    /// constants, such as string literals, are neither.
    pub fn guard_address(&mut self, access: Access, element: Element, operands: [Operand; 2]) {
        if !self.unit.options.speculate || access != Access::Index {
            return self.leave_speculation();
        }
        let is_elsewhere = self.is_outside_constants(element, operands);
        self.when(is_elsewhere, Odds::Seldom, Self::leave_speculation);
    }

    fn is_outside_constants(&mut self, element: Element, [base, index]: [Operand; 2]) -> Operand {
        let constants = self.unit.runtime(CONSTANTS);
        let [start, bytes] = [0, WORD_BYTES].map(|offset| self.load(Class::Word, field(constants, offset)));
        let offset = self.binary(Binary::Multiply, index, element.bytes() as i64);
        let address = self.binary(Binary::Add, base, offset);
        let distance = self.binary(Binary::Subtract, address, start);
        self.compare(Comparison::GreaterEqual, distance, bytes)
    }

    /// A frame outside all speculations stays so: only an asynchronous exception suspends it, and such a
    /// suspension is never resumed speculatively. So one test serves all the code that it dominates.
    pub fn leave_speculation(&mut self) {
        if self.unit.options.speculate && !self.is_evaluated(HAS_LEFT.into()) {
            let depth = self.speculation_depth();
            self.when(depth, Odds::AlmostNever, |b| {
                b.call_routine(LEAVE_SPECULATION, Operand::Absent, Vec::new(), &[]);
            });
            self.learn_evaluated(HAS_LEFT);
        }
    }

    pub fn give_up_unless_tagged(&mut self, value: Operand, gave_up: BlockId) {
        if !self.is_evaluated(value) {
            let is_thunk = self.is_untagged(value);
            self.leave_if(is_thunk, Odds::Seldom, gave_up);
            self.learn_evaluated(value);
        }
    }

    pub fn attempt(&mut self, expr: &'p Expr, attempt: Attempt) {
        if let Some(rest) = past_silent_marker(expr) {
            return self.attempt(rest, attempt);
        }
        let result = match expr {
            // The variable stands for the result just as well unevaluated.
            Expr::Atom(atom) => self.atom(*atom),
            Expr::Construct(constructor, fields) => {
                for (&field, &rep) in fields.iter().zip(&self.unit.layout(*constructor).fields) {
                    if rep == Rep::Value {
                        let value = self.atom(field);
                        self.give_up_unless_tagged(value, attempt.gave_up);
                    }
                }
                self.construct(*constructor, fields)
            }
            Expr::Case(case) if cheap_size(expr, 0).is_some() => {
                return self.attempt_case(case, attempt.gave_up, &|b, body| b.attempt(body, attempt));
            }
            _ => return self.exit(Exit::Jump(attempt.gave_up)),
        };
        self.copy(attempt.result, result);
        self.exit(Exit::Jump(attempt.succeeded));
    }

    /// Chooses a branch for `next`, unless the scrutinee would have to be evaluated.
    pub fn attempt_case(&mut self, case: &'p Case, gave_up: BlockId, next: &dyn Fn(&mut Self, &'p Expr)) {
        if let Expr::Atom(atom) = case.scrutinee
            && atom.rep().is_pointer()
        {
            let value = self.atom(atom);
            if let Some(boxed) = self.word_box_alternative(case) {
                let bit = self.masked(value, IMMEDIATE_BIT);
                let is_pointer = self.compare(Comparison::Equal, bit, 0);
                self.leave_if(is_pointer, Odds::Seldom, gave_up);
                self.learn_evaluated(value);
                let word = self.immediate_word(value);
                self.bind_all(&[case.binders[0], boxed.pattern.fields()[0]], vec![value, word]);
                return next(self, &boxed.body);
            }
            self.give_up_unless_tagged(value, gave_up);
        }
        if let Expr::Primitive(Primitive::Address(Access::Index, element), ref operands) = case.scrutinee {
            let [base, index] = [operands[0], operands[1]].map(|operand| self.atom(operand));
            let is_elsewhere = self.is_outside_constants(element, [base, index]);
            self.leave_if(is_elsewhere, Odds::Seldom, gave_up);
            let byte = self.load(Class::Word, Place { index: Some(index), element, ..Place::word(base, 0) });
            self.bind(case.binders[0], byte);
        } else {
            self.scrutinee(case);
        }
        let value = self.atom(case.binders[0].into());
        for arm in self.dispatch(value, case.alternatives.iter().collect(), case.default.as_ref()) {
            self.scoped(|b| {
                b.enter_arm(&arm, value);
                next(b, arm.body);
            });
        }
    }
}
