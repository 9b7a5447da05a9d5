//! The state of the procedure that is being made, and the ways to add to it.

use std::rc::Rc;

use hsc_abi::calls::REGISTERS;
use hsc_abi::primitive::{Binary, Comparison, Domain, Element};
use hsc_abi::word::{UNEVALUATED_TAG, WORD_BYTES};
use hsc_core::{Atom, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::chunk::Recursion;
use super::profile::Accounts;
use super::provenance::Scopes;
use super::records::{Recording, Trail};
use super::{Function, Owner, Unit};
use crate::flow::*;
use crate::image::Symbol;

/// Where a jump goes.
#[derive(Clone)]
pub(super) struct Target {
    pub block: BlockId,
    pub parameters: Vec<(Rep, Operand)>,
    /// The cost-centre stack that it runs under.
    pub cost_stack: Operand,
}

/// Where a variable is.
#[derive(Clone, Copy)]
enum Local {
    Operand(Operand),
    /// A field that is loaded wherever it is used.
    Field(Rep, Place),
}

pub(super) struct Builder<'u, 'p> {
    pub unit: &'u mut Unit<'p>,
    pub owner: Rc<Owner>,
    pub procedure: Procedure,
    current: BlockId,
    locals: FxHashMap<Var, Local>,
    pub functions: FxHashMap<Var, Rc<Function>>,
    pub labels: FxHashMap<Var, Target>,
    /// The registers that are known to hold a tagged value here, and the order in which that was learnt.
    evaluated: FxHashSet<Register>,
    learnt: Vec<Register>,
    /// The elements of byte arrays that are known to exist: no paths have met since, and no call has shrunk one.
    pub guarded: Vec<(Operand, Operand, Element)>,
    /// Absent unless profiling.
    pub cost_stack: Operand,
    pub accounts: Accounts,
    pub scopes: Scopes,
    /// The code of this function, and the loop that its tail calls to itself become.
    pub self_loop: Option<(Symbol, Target)>,
    /// The function itself, if it is small enough to be followed into its own calls.
    pub recursion: Option<Recursion<'p>>,
    /// Only in a debug build.
    pub recording: Option<Recording>,
    pub trail: Trail,
    /// With `-g`: the line that the code has reached.
    line: u16,
    /// Each turn of that loop is an entry to the innermost cost centre.
    pub counts_self_calls: bool,
    /// The blocks that check the heap limit.
    pub checks: FxHashSet<BlockId>,
}

/// The place of word `index` of the object that `pointer`, which carries `tag`, points to.
pub(super) fn object_word(pointer: Operand, tag: u64, index: isize) -> Place {
    Place::word(pointer, (index * WORD_BYTES as isize) as i64 - tag as i64)
}

pub(super) fn payload_word(pointer: Operand, tag: u64, slot: usize) -> Place {
    object_word(pointer, tag, 1 + slot as isize)
}

pub(super) fn class_of(rep: Rep) -> Option<Class> {
    match rep {
        Rep::Lazy | Rep::Value => Some(Class::Value),
        Rep::Word => Some(Class::Word),
        Rep::Double => Some(Class::Double),
        Rep::Float => Some(Class::Float),
        Rep::Token => None,
    }
}

impl<'u, 'p> Builder<'u, 'p> {
    pub fn new(unit: &'u mut Unit<'p>, owner: Rc<Owner>) -> Self {
        let mut builder = Builder {
            unit,
            owner,
            procedure: Procedure { classes: vec![Class::Word], inputs: Vec::new(), blocks: Vec::new() },
            current: BlockId(0),
            locals: FxHashMap::default(),
            functions: FxHashMap::default(),
            labels: FxHashMap::default(),
            evaluated: FxHashSet::default(),
            learnt: Vec::new(),
            cost_stack: Operand::Absent,
            scopes: Scopes::default(),
            accounts: Accounts::default(),
            self_loop: None,
            counts_self_calls: false,
            recursion: None,
            guarded: Vec::new(),
            recording: None,
            trail: Trail::default(),
            line: 0,
            checks: FxHashSet::default(),
        };
        builder.block();
        builder
    }

    // Variables.

    pub fn register(&mut self, class: Class) -> Register {
        self.procedure.classes.push(class);
        Register(self.procedure.classes.len() as u32 - 1)
    }

    /// A new register for something of this representation, or nothing for a token.
    pub fn register_for(&mut self, rep: Rep) -> Operand {
        class_of(rep).map_or(Operand::Absent, |class| self.register(class).into())
    }

    pub fn bind(&mut self, var: Var, operand: Operand) {
        self.locals.insert(var, Local::Operand(operand));
    }

    pub fn bind_to_field(&mut self, var: Var, rep: Rep, place: Place) {
        self.locals.insert(var, Local::Field(rep, place));
    }

    pub fn atom(&mut self, atom: Atom) -> Operand {
        match atom {
            Atom::Var(var) if var.rep == Rep::Token => Operand::Absent,
            Atom::Var(var) => match self.locals[&var] {
                Local::Operand(operand) => {
                    self.note_mention(operand);
                    operand
                }
                Local::Field(rep, place) => self.load_as(rep, place),
            },
            _ => {
                let constant = self.unit.constant(atom);
                // A CAF of the library, such as that for a division by zero, may raise.
                if matches!(atom, Atom::Global(_)) && !self.is_evaluated(constant) {
                    self.settle_record();
                }
                constant
            }
        }
    }

    pub fn is_evaluated(&self, value: Operand) -> bool {
        match value {
            Operand::Register(register) => self.evaluated.contains(&register),
            Operand::Address(_, tag) => tag as u64 != UNEVALUATED_TAG,
            _ => true,
        }
    }

    pub fn learn_evaluated(&mut self, value: impl Into<Operand>) {
        if let Operand::Register(register) = value.into()
            && self.evaluated.insert(register)
        {
            self.learnt.push(register);
        }
    }

    /// Makes code that not every path to what follows goes through, and forgets what it learnt.
    pub fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let (known, cost_stack) = (self.learnt.len(), self.cost_stack);
        let place = (self.trail.clone(), self.line);
        let result = make(self);
        (self.trail, self.line) = place;
        self.guarded.clear();
        for register in self.learnt.drain(known..) {
            self.evaluated.remove(&register);
        }
        self.cost_stack = cost_stack;
        result
    }

    /// As [`Self::scoped`], for code that binds variables anew that are in scope already.
    pub fn with_own_variables(&mut self, make: impl FnOnce(&mut Self)) {
        let locals = self.locals.clone();
        self.scoped(make);
        self.locals = locals;
    }

    // Blocks.

    pub fn block(&mut self) -> BlockId {
        self.procedure.blocks.push(Block { instructions: Vec::new(), exit: Exit::Unreachable, line: 0 });
        BlockId(self.procedure.blocks.len() - 1)
    }

    pub fn enter(&mut self, block: BlockId) {
        self.current = block;
        self.accounts.start_block();
    }

    pub fn is_in(&self, block: BlockId) -> bool {
        self.current == block
    }

    /// Ends the current block. Until another is entered, code goes to a block that nothing reaches.
    pub fn exit(&mut self, exit: Exit) {
        let block = &mut self.procedure.blocks[self.current.0];
        (block.exit, block.line) = (exit, self.line);
        let unreached = self.block();
        self.enter(unreached);
    }

    pub fn fall_into(&mut self, block: BlockId) {
        self.exit(Exit::Jump(block));
        self.enter(block);
    }

    /// What follows computes `var`, and so is on its line, if it has one.
    pub fn reach_line_of(&mut self, var: Var) {
        if var.line != 0 && var.line != self.line {
            let next = self.block();
            self.fall_into(next);
            self.line = var.line;
        }
    }

    /// Goes to `then` if the condition holds, and otherwise carries on.
    pub fn leave_if(&mut self, condition: Operand, odds: Odds, then: BlockId) {
        let otherwise = self.block();
        self.exit(Exit::Branch { condition, odds, then, otherwise });
        self.enter(otherwise);
    }

    /// Runs some code only if the condition holds, and then carries on.
    pub fn when(&mut self, condition: Operand, odds: Odds, make: impl FnOnce(&mut Self)) {
        let (then, done) = (self.block(), self.block());
        self.exit(Exit::Branch { condition, odds, then, otherwise: done });
        self.enter(then);
        self.scoped(make);
        self.fall_into(done);
    }

    // Instructions.

    /// Those of the current block so far.
    pub fn instructions(&mut self) -> &mut Vec<Instruction> {
        &mut self.procedure.blocks[self.current.0].instructions
    }

    pub fn emit(&mut self, instruction: Instruction) {
        self.instructions().push(instruction);
    }

    pub fn copy(&mut self, to: Register, from: impl Into<Operand>) {
        self.emit(Instruction::Copy(to, from.into()));
    }

    pub fn copied(&mut self, class: Class, from: impl Into<Operand>) -> Register {
        let to = self.register(class);
        self.copy(to, from);
        to
    }

    pub fn compute(&mut self, class: Class, operation: Operation, operands: [Operand; 2]) -> Operand {
        let result = self.register(class);
        self.emit(Instruction::Compute(result, operation, operands));
        result.into()
    }

    pub fn binary(&mut self, op: Binary, left: impl Into<Operand>, right: impl Into<Operand>) -> Operand {
        self.compute(Class::Word, Operation::Binary(op), [left.into(), right.into()])
    }

    /// Compares two words as unsigned numbers.
    pub fn compare(
        &mut self,
        op: Comparison,
        left: impl Into<Operand>,
        right: impl Into<Operand>,
    ) -> Operand {
        self.compute(Class::Word, Operation::Compare(op, Domain::Word), [left.into(), right.into()])
    }

    /// The bits of `value` under `mask`.
    pub fn masked(&mut self, value: impl Into<Operand>, mask: u64) -> Operand {
        self.binary(Binary::And, value, mask as i64)
    }

    pub fn load(&mut self, class: Class, place: Place) -> Operand {
        let result = self.register(class);
        self.emit(Instruction::Load(result, place));
        result.into()
    }

    /// Loads something of this representation. A [`Rep::Value`] in memory is tagged.
    pub fn load_as(&mut self, rep: Rep, place: Place) -> Operand {
        let loaded = class_of(rep).map_or(Operand::Absent, |class| self.load(class, place));
        if rep == Rep::Value {
            self.learn_evaluated(loaded);
        }
        loaded
    }

    pub fn store(&mut self, place: Place, value: impl Into<Operand>) {
        self.emit(Instruction::Store(place, value.into()));
    }

    pub fn call_c(&mut self, result: Option<Class>, function: Symbol, arguments: Vec<Operand>) -> Operand {
        let result = result.map(|class| self.register(class));
        self.emit(Instruction::CallC { result, function, arguments });
        result.map_or(Operand::Absent, Operand::from)
    }

    /// The field at this offset of [`hsc_abi::calls::Registers`].
    pub fn shared(&mut self, offset: usize) -> Place {
        Place::word(self.unit.runtime(REGISTERS), offset as i64)
    }
}
