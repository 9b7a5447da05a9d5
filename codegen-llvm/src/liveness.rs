//! Which registers are live where. The collector sees exactly the live values, so this decides what a
//! suspended call keeps alive.

use std::collections::BTreeSet;

use crate::flow::{Block, BlockId, Exit, HEAP_POINTER, Instruction, Operand, Procedure, Register};

pub struct Liveness {
    /// For each block, the registers that are live on entry, in order.
    on_entry: Vec<Vec<Register>>,
}

impl Liveness {
    /// `order` is the procedure's reverse postorder.
    pub fn of(procedure: &Procedure, order: &[BlockId]) -> Liveness {
        let mut liveness = Liveness { on_entry: vec![Vec::new(); procedure.blocks.len()] };
        let mut position = vec![0; procedure.blocks.len()];
        order.iter().enumerate().for_each(|(index, block)| position[block.0] = index);
        let goes_back = |block: &BlockId| {
            procedure.blocks[block.0]
                .exit
                .successors()
                .iter()
                .any(|next| position[next.0] <= position[block.0])
        };
        let has_loop = order.iter().any(goes_back);
        loop {
            let mut changed = false;
            for block in order.iter().rev() {
                let live = liveness.walk_back(&procedure.blocks[block.0], |_| {});
                changed |= live.len() != liveness.on_entry[block.0].len();
                liveness.on_entry[block.0] = live;
            }
            if !(changed && has_loop) {
                return liveness;
            }
        }
    }

    pub fn on_entry(&self, block: BlockId) -> &[Register] {
        &self.on_entry[block.0]
    }

    /// The instructions of a block whose results or effects matter.
    pub fn needed<'b>(&self, block: &'b Block) -> Vec<&'b Instruction> {
        let mut needed = Vec::new();
        self.walk_back(block, |instruction| needed.push(instruction));
        needed.reverse();
        needed
    }

    fn walk_back<'b>(&self, block: &'b Block, mut on_needed: impl FnMut(&'b Instruction)) -> Vec<Register> {
        fn add(live: &mut BTreeSet<Register>, operand: Operand) {
            if let Operand::Register(register) = operand {
                live.insert(register);
            }
        }
        let successors = block.exit.successors();
        let mut live: BTreeSet<_> =
            successors.iter().flat_map(|&next| self.on_entry(next)).copied().collect();
        if let Exit::Call { results, .. } = &block.exit {
            for result in results.iter().chain([&HEAP_POINTER]) {
                live.remove(result);
            }
        }
        block.exit.for_each_use(|operand| add(&mut live, operand));
        for instruction in block.instructions.iter().rev() {
            let is_used = instruction.result().is_some_and(|result| live.remove(&result));
            if is_used || instruction.has_effect() {
                instruction.for_each_use(|operand| add(&mut live, operand));
                on_needed(instruction);
            }
        }
        live.into_iter().collect()
    }
}
