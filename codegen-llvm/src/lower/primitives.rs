//! The primitives of [`hsc_abi::primitive`].

use hsc_abi::calls::{CATCH, REMEMBER, RuntimeException};
use hsc_abi::object::{array, byte_array, mut_var};
use hsc_abi::primitive::*;
use hsc_abi::word::{FIRST_TAG, IMMEDIATE_BIT, TAG_MASK, WORD_BYTES};
use hsc_core::Atom;

use super::allocate::Object;
use super::builder::{Builder, class_of, object_word};
use crate::flow::*;
use crate::image::Item;
use crate::layout::Payload;

/// How many of the latest tests of an index are searched for the same one.
const RECENT_GUARDS: usize = 8;

const TOKEN: Operand = Operand::Absent;

/// Whether the operation is the C library's rather than an instruction.
pub(super) fn is_library_call(op: Real) -> bool {
    !matches!(
        op,
        Real::Add | Real::Subtract | Real::Multiply | Real::Divide | Real::Negate | Real::Abs | Real::Sqrt
    )
}

fn field(object: Operand, word: usize) -> Place {
    object_word(object, FIRST_TAG, word as isize)
}

impl Builder<'_, '_> {
    pub fn primitive(&mut self, primitive: Primitive, atoms: &[Atom]) -> Vec<Operand> {
        let signature = primitive.signature();
        let operands = self.operands_as(&signature.operands, atoms);
        let pair = [operands[0], operands.get(1).copied().unwrap_or(Operand::Absent)];
        let class = signature.results.iter().find_map(|&rep| class_of(rep)).unwrap_or(Class::Word);
        let operation = match primitive {
            Primitive::Binary(
                op @ (Binary::Quot | Binary::Rem | Binary::QuotUnsigned | Binary::RemUnsigned),
            ) => {
                return vec![self.divide(op, pair)];
            }
            Primitive::Checked(op) => {
                let wrapping = match op {
                    Checked::Add => Binary::Add,
                    Checked::Subtract => Binary::Subtract,
                    Checked::Multiply => Binary::Multiply,
                };
                let operations = [Operation::Binary(wrapping), Operation::Overflows(op)];
                return operations.map(|operation| self.compute(class, operation, pair)).into();
            }
            Primitive::Real(op, precision) if is_library_call(op) => {
                let suffix = if precision == Precision::Float { "f" } else { "" };
                let function = self.unit.image.external(&format!("{}{suffix}", op.spelling()), Item::Foreign);
                return vec![self.call_c(Some(class), function, operands)];
            }
            // The optimiser folds all constants but those that give a NaN, whose sign LLVM would get wrong.
            Primitive::Real(op, _) if !operands.iter().any(|x| matches!(x, Operand::Register(_))) => {
                let place = Place { volatile: true, ..self.overflow(0) };
                let bits = self.copied(Class::Word, pair[0]);
                self.store(place, bits);
                let hidden = self.load(class, place);
                return vec![self.compute(class, Operation::Real(op), [hidden, pair[1]])];
            }
            Primitive::ByteArray(access, element) => {
                let [bytes, index] = pair;
                self.note_use(bytes, FIRST_TAG);
                self.guard_element((bytes, index, element));
                let place = Place { index: Some(index), element, ..field(bytes, byte_array::BYTES) };
                return self.access(access, class, place, &operands);
            }
            Primitive::Address(access, element) => {
                self.guard_address(access, element, pair);
                let place = Place { index: Some(pair[1]), element, ..Place::word(pair[0], 0) };
                return self.access(access, class, place, &operands);
            }
            Primitive::CheckedByte(access) => {
                let place =
                    Place { index: Some(pair[1]), element: Element::Word8, ..Place::word(pair[0], 0) };
                return self.access(access, class, place, &operands);
            }
            Primitive::Heap(op) => return self.heap_primitive(op, &operands),
            Primitive::Control(op) => return self.control_primitive(op, pair),
            Primitive::Binary(op) => Operation::Binary(op),
            Primitive::Unary(op) => Operation::Unary(op),
            Primitive::Compare(op, domain) => Operation::Compare(op, domain),
            Primitive::Real(op, _) => Operation::Real(op),
            Primitive::Convert(op) => Operation::Convert(op),
        };
        vec![self.compute(class, operation, pair)]
    }

    /// The processor traps on a zero divisor, and on `minBound` divided by -1.
    fn divide(&mut self, op: Binary, [dividend, divisor]: [Operand; 2]) -> Operand {
        if matches!(divisor, Operand::Word(word) if word != 0 && word != -1) {
            return self.binary(op, dividend, divisor);
        }
        let (result, done) = (self.register(Class::Word), self.block());
        let is_signed = matches!(op, Binary::Quot | Binary::Rem);
        let shifted = self.binary(Binary::Add, divisor, i64::from(is_signed));
        let is_special = self.compare(Comparison::LessEqual, shifted, i64::from(is_signed));
        self.when(is_special, Odds::AlmostNever, |b| {
            if is_signed {
                let negated = b.binary(Binary::Subtract, 0, dividend);
                b.copy(result, if op == Binary::Quot { negated } else { 0.into() });
                b.leave_if(divisor, Odds::Unknown, done);
            }
            b.raise_runtime(RuntimeException::DivideByZero);
        });
        let quotient = self.binary(op, dividend, divisor);
        self.copy(result, quotient);
        self.fall_into(done);
        result.into()
    }

    /// A speculation may run an unchecked access ahead of the test that would have ruled it out.
    fn guard_index(&mut self, index: Operand, count: Operand) {
        if self.unit.options.speculate {
            let is_outside = self.compare(Comparison::GreaterEqual, index, count);
            self.when(is_outside, Odds::AlmostNever, |b| b.raise_runtime(RuntimeException::IndexOutOfBounds));
        }
    }

    /// Reading an element and then writing it needs one test.
    fn guard_element(&mut self, wanted @ (bytes, index, element): (Operand, Operand, Element)) {
        let mut guarded = std::mem::take(&mut self.guarded);
        if !guarded.iter().rev().take(RECENT_GUARDS).any(|&each| each == wanted) {
            let length = self.load(Class::Word, field(bytes, byte_array::LENGTH));
            let count = self.binary(Binary::ShiftRightUnsigned, length, i64::from(element.bytes().ilog2()));
            self.guard_index(index, count);
            guarded.push(wanted);
        }
        self.guarded = guarded;
    }

    fn access(&mut self, access: Access, class: Class, place: Place, operands: &[Operand]) -> Vec<Operand> {
        match access {
            Access::Index => vec![self.load(class, place)],
            Access::Read => vec![TOKEN, self.load(class, place)],
            Access::Write => {
                self.store(place, operands[2]);
                vec![TOKEN]
            }
        }
    }

    /// The place of an array's element, and the array's length.
    fn element(&mut self, values: Operand, index: Operand) -> (Place, Operand) {
        let length = self.load(Class::Word, field(values, array::LENGTH));
        self.guard_index(index, length);
        (Place { index: Some(index), ..field(values, array::ELEMENTS) }, length)
    }

    fn write_barrier(&mut self, object: Operand, clean_word: usize) {
        let is_clean = self.load(Class::Word, field(object, clean_word));
        self.when(is_clean, Odds::AlmostNever, |b| {
            let remember = b.unit.runtime(REMEMBER);
            b.call_c(None, remember, vec![object]);
        });
    }

    fn heap_primitive(&mut self, op: Heap, operands: &[Operand]) -> Vec<Operand> {
        let object = operands[0];
        match op {
            Heap::NewMutVar | Heap::SamePointer | Heap::Touch => {}
            Heap::DataToTag | Heap::Retype => self.note_use_of_value(object),
            _ => self.note_use(object, FIRST_TAG),
        }
        match op {
            Heap::NewMutVar => {
                let slots = vec![Some(mut_var::CLEAN - 1), Some(mut_var::VALUE - 1)];
                let payload = Payload { slots, pointers: 1, raw_words: 1 };
                let info = self.unit.runtime(mut_var::INFO);
                vec![TOKEN, self.allocate(Object::new(info, FIRST_TAG, &payload, vec![0.into(), object]))]
            }
            Heap::ReadMutVar => vec![TOKEN, self.load(Class::Value, field(object, mut_var::VALUE))],
            Heap::WriteMutVar => {
                self.store(field(object, mut_var::VALUE), operands[1]);
                self.write_barrier(object, mut_var::CLEAN);
                vec![TOKEN]
            }
            Heap::IndexArray | Heap::ReadArray => {
                let (place, _) = self.element(object, operands[1]);
                vec![TOKEN, self.load(Class::Value, place)]
            }
            Heap::WriteArray => {
                let (place, length) = self.element(object, operands[1]);
                self.store(place, operands[2]);
                let cards = self.binary(Binary::Multiply, length, WORD_BYTES as i64);
                let card = self.binary(Binary::ShiftRightUnsigned, operands[1], i64::from(array::CARD_SHIFT));
                let index = Some(self.binary(Binary::Add, cards, card));
                self.store(Place { index, element: Element::Word8, ..field(object, array::ELEMENTS) }, 1);
                self.write_barrier(object, array::CLEAN);
                vec![TOKEN]
            }
            Heap::ArrayLength => vec![self.load(Class::Word, field(object, array::LENGTH))],
            Heap::ByteArrayLength => vec![self.load(Class::Word, field(object, byte_array::LENGTH))],
            Heap::Retype => vec![TOKEN, object],
            Heap::SamePointer => vec![self.compare(Comparison::Equal, object, operands[1])],
            Heap::DataToTag => {
                let plain = self.undecorated(object);
                let shifted = self.immediate_word(plain);
                let index = self.copied(Class::Word, shifted);
                let bit = self.masked(object, IMMEDIATE_BIT);
                let is_pointer = self.compare(Comparison::Equal, bit, 0);
                self.when(is_pointer, Odds::Unknown, |b| {
                    let address = b.masked(object, !TAG_MASK);
                    let stored = b.constructor_index(Place::word(address, 0));
                    b.copy(index, stored);
                });
                vec![index.into()]
            }
            Heap::Touch => {
                // LLVM takes a value out of the stack maps unless something really uses it.
                let place = Place { volatile: true, ..self.overflow(0) };
                self.store(place, object);
                vec![TOKEN]
            }
        }
    }

    fn control_primitive(&mut self, op: Control, operands: [Operand; 2]) -> Vec<Operand> {
        match op {
            Control::Catch => {
                self.call_routine(CATCH, Operand::Absent, operands.into(), &[Rep::Token, Rep::Lazy])
            }
            Control::Seq => vec![TOKEN, self.evaluate(operands[0])],
            Control::NewToken => vec![TOKEN],
            Control::LeaveSpeculation => {
                self.leave_speculation();
                vec![TOKEN]
            }
            Control::Raise | Control::RaiseIo => unreachable!("raising has no results"),
        }
    }
}
