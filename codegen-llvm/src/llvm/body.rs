//! A procedure's blocks as LLVM's, in SSA form.
//!
//! Blocks are visited in reverse postorder, with the current value of each register at hand. A block gets a
//! phi for a live register when its predecessors disagree, or when some of them are still to come.

use hsc_abi::primitive::Element;
use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::types::BasicTypeEnum;
use inkwell::values::{BasicValue, BasicValueEnum, InstructionValue, IntValue, PhiValue, PointerValue};

use super::module::{Built, Emitter};
use crate::flow::*;
use crate::image::Symbol;
use crate::liveness::Liveness;

/// What is known of the ways into a block.
#[derive(Default)]
struct Entry<'c> {
    block: Option<BasicBlock<'c>>,
    predecessors: usize,
    /// The edges so far, with the values of the live registers.
    edges: Vec<(BasicBlock<'c>, Vec<BasicValueEnum<'c>>)>,
    /// The phis that wait for edges still to come.
    phis: Vec<PhiValue<'c>>,
}

pub struct Body<'e, 'c> {
    pub emitter: &'e mut Emitter<'c>,
    pub symbol: Symbol,
    pub procedure: &'e Procedure,
    pub liveness: &'e Liveness,
    values: Vec<Option<BasicValueEnum<'c>>>,
    entries: Vec<Entry<'c>>,
}

/// A procedure that repeats starts a line, so that its speed does not depend on the size of the code before it.
const CACHE_LINE: u32 = 64;

/// Whether a procedure has a loop or calls itself.
fn repeats(symbol: Symbol, procedure: &Procedure, order: &[BlockId]) -> bool {
    let mut is_passed = vec![false; procedure.blocks.len()];
    order.iter().any(|block| {
        is_passed[block.0] = true;
        let exit = &procedure.blocks[block.0].exit;
        matches!(exit, Exit::Call { call, .. } | Exit::TailCall(call) if call.code == symbol)
            || exit.successors().iter().any(|next| is_passed[next.0])
    })
}

pub fn define(emitter: &mut Emitter, symbol: Symbol, procedure: &Procedure) -> Built<()> {
    let function = emitter.function(symbol);
    function.set_gc("statepoint-example");
    if let Some(dwarf) = &mut emitter.dwarf {
        dwarf.start_procedure(emitter.image, symbol, function);
        dwarf.locate(&emitter.builder, 0);
    }
    let order = procedure.reverse_postorder();
    if repeats(symbol, procedure, &order) {
        function.as_global_value().set_alignment(CACHE_LINE);
    }
    let liveness = &Liveness::of(procedure, &order);
    let mut entries: Vec<Entry> = procedure.blocks.iter().map(|_| Entry::default()).collect();
    for block in &order {
        procedure.blocks[block.0].exit.successors().iter().for_each(|next| entries[next.0].predecessors += 1);
    }
    let mut follows = vec![false; procedure.blocks.len()];
    for block in &order {
        if !follows[block.0] {
            entries[block.0].block = Some(emitter.context.append_basic_block(function, ""));
        }
        // A block with just one way in, and no choice, continues its predecessor.
        if let Exit::Jump(next) | Exit::Call { next, .. } = procedure.blocks[block.0].exit {
            follows[next.0] = entries[next.0].predecessors == 1;
        }
    }
    let values = vec![None; procedure.classes.len()];
    let mut body = Body { emitter, symbol, procedure, liveness, values, entries };
    for block in order {
        let Some(llvm_block) = body.entries[block.0].block else { continue };
        body.emitter.builder.position_at_end(llvm_block);
        if block == BlockId(0) {
            let inputs = std::iter::once(Some(HEAP_POINTER)).chain(procedure.inputs.iter().copied());
            for (input, parameter) in inputs.zip(function.get_param_iter()) {
                input.map_or(Ok(()), |register| body.assign(register, parameter))?;
            }
        } else {
            body.merge(block)?;
        }
        let mut next = Some(block);
        while let Some(block) = next {
            next = body.block(&procedure.blocks[block.0])?;
        }
    }
    Ok(())
}

impl<'c> Body<'_, 'c> {
    pub fn assign(&mut self, register: Register, value: BasicValueEnum<'c>) -> Built<()> {
        self.values[register.0 as usize] = Some(self.emitter.convert(value, self.procedure.class(register))?);
        Ok(())
    }

    pub fn register(&self, register: Register) -> BasicValueEnum<'c> {
        self.values[register.0 as usize].expect("a register is written before it is read")
    }

    pub fn operand(&mut self, operand: Operand) -> Built<BasicValueEnum<'c>> {
        let emitter = &mut *self.emitter;
        match operand {
            Operand::Register(register) => Ok(self.register(register)),
            Operand::Word(word) => Ok(emitter.constant(word).into()),
            Operand::Double(bits) => emitter.convert(emitter.constant(bits as i64).into(), Class::Double),
            Operand::Float(bits) => emitter.convert(emitter.constant(bits.into()).into(), Class::Float),
            Operand::Address(symbol, offset) => {
                let base = emitter.global(symbol).as_pointer_value();
                let address =
                    self.offset(base, self.emitter.context.i8_type().into(), self.emitter.constant(offset))?;
                Ok(self.emitter.bits(address.into())?.into())
            }
            Operand::Absent => Ok(emitter.word.get_poison().into()),
        }
    }

    pub fn word(&mut self, operand: Operand) -> Built<IntValue<'c>> {
        let value = self.operand(operand)?;
        self.emitter.bits(value)
    }

    fn offset(
        &self,
        base: PointerValue<'c>,
        element: BasicTypeEnum<'c>,
        count: IntValue<'c>,
    ) -> Built<PointerValue<'c>> {
        // SAFETY: one integer index is valid for any sized element type.
        unsafe { self.emitter.builder.build_gep(element, base, &[count], "") }
    }

    fn element_type(&self, element: Element) -> BasicTypeEnum<'c> {
        let context = self.emitter.context;
        match element {
            Element::Int8 | Element::Word8 => context.i8_type().into(),
            Element::Int16 | Element::Word16 => context.i16_type().into(),
            Element::Int32 | Element::Word32 => context.i32_type().into(),
            Element::Int64 => context.i64_type().into(),
            Element::Double => context.f64_type().into(),
            Element::Float => context.f32_type().into(),
        }
    }

    fn address(&mut self, place: Place) -> Built<PointerValue<'c>> {
        let (base, offset) = match place.base {
            Operand::Address(symbol, offset) => (self.emitter.global(symbol).as_pointer_value(), offset),
            operand => match self.operand(operand)? {
                BasicValueEnum::PointerValue(pointer) => (pointer, 0),
                word => (
                    self.emitter.builder.build_int_to_ptr(word.into_int_value(), self.emitter.pointer, "")?,
                    0,
                ),
            },
        };
        let byte = self.emitter.context.i8_type().into();
        let address = self.offset(base, byte, self.emitter.constant(offset + place.offset))?;
        let Some(index) = place.index else { return Ok(address) };
        let index = self.word(index)?;
        self.offset(address, self.element_type(place.element), index)
    }

    fn load(&mut self, class: Class, place: Place) -> Built<BasicValueEnum<'c>> {
        let address = self.address(place)?;
        let Emitter { builder, word, .. } = &*self.emitter;
        let is_whole_word = place.element == Element::Int64;
        let stored =
            if is_whole_word { self.emitter.type_of(class) } else { self.element_type(place.element) };
        let loaded = builder.build_load(stored, address, "")?;
        mark_volatile(loaded.as_instruction_value(), place);
        Ok(match place.element {
            Element::Int8 | Element::Int16 | Element::Int32 => {
                builder.build_int_s_extend(loaded.into_int_value(), *word, "")?.into()
            }
            Element::Word8 | Element::Word16 | Element::Word32 => {
                builder.build_int_z_extend(loaded.into_int_value(), *word, "")?.into()
            }
            _ => loaded,
        })
    }

    fn use_mark(&mut self, place: Place) -> Built<()> {
        let object = self.address(Place { offset: 0, ..place })?;
        let Emitter { context, builder, .. } = &*self.emitter;
        let signature = context.void_type().fn_type(&[object.get_type().into()], false);
        let text = super::target::dormant_use_mark(place.offset);
        let code = context.create_inline_asm(signature, text, "r".into(), true, false, None, false);
        builder.build_indirect_call(signature, code, &[object.into()], "").map(drop)
    }

    fn store(&mut self, place: Place, operand: Operand) -> Built<()> {
        let (address, mut value) = (self.address(place)?, self.operand(operand)?);
        let builder = &self.emitter.builder;
        if let BasicTypeEnum::IntType(narrow) = self.element_type(place.element)
            && place.element != Element::Int64
        {
            value = builder.build_int_truncate(value.into_int_value(), narrow, "")?.into();
        }
        mark_volatile(Some(builder.build_store(address, value)?), place);
        Ok(())
    }

    fn instruction(&mut self, instruction: &Instruction) -> Built<()> {
        let (register, value) = match *instruction {
            Instruction::Copy(to, from) => (to, self.operand(from)?),
            Instruction::Compute(to, operation, operands) => (to, self.operation(operation, operands)?),
            Instruction::Load(to, place) => (to, self.load(self.procedure.class(to), place)?),
            Instruction::Store(place, _) if place.is_use_mark => return self.use_mark(place),
            Instruction::Store(place, operand) => return self.store(place, operand),
            Instruction::CallC { result, function, ref arguments } => {
                return self.call_c(result, function, arguments);
            }
        };
        self.assign(register, value)
    }

    /// Gives the live registers their values at the start of a block.
    fn merge(&mut self, block: BlockId) -> Built<()> {
        let edges = std::mem::take(&mut self.entries[block.0].edges);
        let is_complete = edges.len() == self.entries[block.0].predecessors;
        for (index, &register) in self.liveness.on_entry(block).iter().enumerate() {
            let mut value = edges[0].1[index];
            if !is_complete || edges.iter().any(|(_, values)| values[index] != value) {
                let phi = self.emitter.builder.build_phi(value.get_type(), "")?;
                edges.iter().for_each(|(from, values)| phi.add_incoming(&[(&values[index], *from)]));
                self.entries[block.0].phis.push(phi);
                value = phi.as_basic_value();
            }
            self.values[register.0 as usize] = Some(value);
        }
        Ok(())
    }

    /// Records an edge from the current block, and returns its end.
    fn edge(&mut self, to: BlockId) -> BasicBlock<'c> {
        let from = self.emitter.builder.get_insert_block().expect("a block is being filled");
        let values: Vec<_> =
            self.liveness.on_entry(to).iter().map(|&register| self.register(register)).collect();
        let entry = &mut self.entries[to.0];
        entry.phis.iter().zip(&values).for_each(|(phi, value)| phi.add_incoming(&[(value, from)]));
        entry.edges.push((from, values));
        entry.block.expect("the end of an edge starts an LLVM block")
    }

    fn branch(&mut self, condition: Operand, odds: Odds, then: BlockId, otherwise: BlockId) -> Built<()> {
        let word = self.word(condition)?;
        let (then, otherwise) = (self.edge(then), self.edge(otherwise));
        let Emitter { builder, context, .. } = &*self.emitter;
        let holds = builder.build_int_compare(IntPredicate::NE, word, self.emitter.constant(0), "")?;
        let branch = builder.build_conditional_branch(holds, then, otherwise)?;
        let weights = match odds {
            Odds::Unknown => return Ok(()),
            Odds::Usually => [20, 1],
            Odds::Seldom => [1, 20],
            Odds::AlmostNever => [1, 2000],
        };
        let [taken, not_taken] = weights.map(|weight| context.i32_type().const_int(weight, false).into());
        let node =
            context.metadata_node(&[context.metadata_string("branch_weights").into(), taken, not_taken]);
        branch.set_metadata(node, context.get_kind_id("prof")).expect("the weights are a node");
        Ok(())
    }

    /// Emits a block, and returns the one that continues it in the same LLVM block.
    fn block(&mut self, block: &Block) -> Built<Option<BlockId>> {
        if let Some(dwarf) = &mut self.emitter.dwarf {
            dwarf.locate(&self.emitter.builder, block.line);
        }
        self.liveness.needed(block).into_iter().try_for_each(|instruction| self.instruction(instruction))?;
        match block.exit {
            Exit::Jump(next) | Exit::Call { next, .. } => {
                if let Exit::Call { call, results, .. } = &block.exit {
                    self.statepoint(call, results, next)?;
                }
                if self.entries[next.0].block.is_none() {
                    return Ok(Some(next));
                }
                let next = self.edge(next);
                self.emitter.builder.build_unconditional_branch(next)?;
            }
            Exit::Branch { condition, odds, then, otherwise } => {
                self.branch(condition, odds, then, otherwise)?
            }
            Exit::Switch { value, ref cases, otherwise } => {
                let value = self.word(value)?;
                let cases: Vec<_> =
                    cases.iter().map(|&(key, to)| (self.emitter.constant(key), self.edge(to))).collect();
                let otherwise = self.edge(otherwise);
                self.emitter.builder.build_switch(value, otherwise, &cases)?;
            }
            Exit::TailCall(ref call) => self.tail_call(call)?,
            Exit::Return(ref results) => self.return_results(results)?,
            Exit::Unreachable => {
                self.emitter.builder.build_unreachable()?;
            }
        }
        Ok(None)
    }
}

fn mark_volatile(access: Option<InstructionValue>, place: Place) {
    if let Some(access) = access.filter(|_| place.volatile) {
        access.set_volatile(true).expect("it is a load or a store");
    }
}
