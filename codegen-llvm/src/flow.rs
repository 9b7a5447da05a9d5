//! Procedures as control-flow graphs over registers that may be assigned many times.
//!
//! Closures, tags and the heap pointer are explicit here, but the collector is not: a register of class
//! [`Class::Value`] simply keeps its meaning across a call.

use hsc_abi::primitive::{Binary, Checked, Comparison, Conversion, Domain, Element, Real, Unary};

use crate::image::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(pub u32);

/// The register that holds the heap pointer, in every procedure.
pub const HEAP_POINTER: Register = Register(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// A semi-tagged word, which the collector must see.
    Value,
    Word,
    Double,
    Float,
}

/// Wherever an operand goes to a place of another class, its bits go unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Register(Register),
    Word(i64),
    Double(u64),
    Float(u32),
    /// The address of a symbol, plus an offset or tag.
    Address(Symbol, i64),
    /// Nothing: a token, or an argument that is not used.
    Absent,
}

impl From<Register> for Operand {
    fn from(register: Register) -> Operand {
        Operand::Register(register)
    }
}

impl From<i64> for Operand {
    fn from(word: i64) -> Operand {
        Operand::Word(word)
    }
}

impl From<Symbol> for Operand {
    fn from(symbol: Symbol) -> Operand {
        Operand::Address(symbol, 0)
    }
}

/// The memory at `base + offset + index * size of element`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub base: Operand,
    pub offset: i64,
    pub index: Option<Operand>,
    pub element: Element,
    /// A signal handler reads or writes it.
    pub volatile: bool,
    /// It is an object's use byte, and a store sets it to 1 only if the run takes a biography.
    pub is_use_mark: bool,
}

impl Place {
    pub fn word(base: impl Into<Operand>, offset: i64) -> Place {
        Place {
            base: base.into(),
            offset,
            index: None,
            element: Element::Int64,
            volatile: false,
            is_use_mark: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    Binary(Binary),
    /// 1 if the signed operation overflows, else 0.
    Overflows(Checked),
    Unary(Unary),
    Compare(Comparison, Domain),
    /// One that needs no library.
    Real(Real),
    Convert(Conversion),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    Copy(Register, Operand),
    /// An operation with one operand leaves the second absent.
    Compute(Register, Operation, [Operand; 2]),
    Load(Register, Place),
    Store(Place, Operand),
    /// A call with the C convention, which never collects.
    CallC {
        result: Option<Register>,
        function: Symbol,
        arguments: Vec<Operand>,
    },
}

/// A call with the Haskell convention. It passes the heap pointer, and gets a new one back.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    /// If this is the site of a `let`, the call is a speculation, and goes to the address in its last argument.
    pub code: Symbol,
    pub closure: Operand,
    /// Those that go in registers.
    pub arguments: Vec<Operand>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BlockId(pub usize);

/// How often a branch is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Odds {
    Unknown,
    Usually,
    Seldom,
    AlmostNever,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Jump(BlockId),
    /// Goes to `then` if the operand is not zero.
    Branch {
        condition: Operand,
        odds: Odds,
        then: BlockId,
        otherwise: BlockId,
    },
    Switch {
        value: Operand,
        cases: Vec<(i64, BlockId)>,
        otherwise: BlockId,
    },
    Call {
        call: Call,
        results: Vec<Register>,
        next: BlockId,
    },
    TailCall(Call),
    /// The results that go in registers.
    Return(Vec<Operand>),
    Unreachable,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
    /// As [`hsc_core::Var::line`].
    pub line: u16,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Procedure {
    pub classes: Vec<Class>,
    /// Where the closure and then each argument register arrives, if it is used.
    pub inputs: Vec<Option<Register>>,
    /// The first is the entry, to which nothing jumps.
    pub blocks: Vec<Block>,
}

impl Place {
    fn for_each_use(&self, visit: &mut impl FnMut(Operand)) {
        visit(self.base);
        self.index.into_iter().for_each(visit);
    }
}

impl Instruction {
    pub fn result(&self) -> Option<Register> {
        match *self {
            Instruction::Copy(result, _)
            | Instruction::Compute(result, ..)
            | Instruction::Load(result, _) => Some(result),
            Instruction::CallC { result, .. } => result,
            Instruction::Store(..) => None,
        }
    }

    /// Whether it must run even if nothing uses its result.
    pub fn has_effect(&self) -> bool {
        matches!(self, Instruction::Store(..) | Instruction::CallC { .. })
    }

    pub fn for_each_use(&self, mut visit: impl FnMut(Operand)) {
        match self {
            Instruction::Copy(_, source) => visit(*source),
            Instruction::Compute(_, _, operands) => operands.iter().copied().for_each(visit),
            Instruction::Load(_, place) => place.for_each_use(&mut visit),
            Instruction::Store(place, value) => {
                place.for_each_use(&mut visit);
                visit(*value);
            }
            Instruction::CallC { function, arguments, .. } => {
                visit((*function).into());
                arguments.iter().copied().for_each(visit);
            }
        }
    }
}

impl Exit {
    /// One entry for each edge.
    pub fn successors(&self) -> Vec<BlockId> {
        match self {
            Exit::Jump(next) | Exit::Call { next, .. } => vec![*next],
            Exit::Branch { then, otherwise, .. } => vec![*then, *otherwise],
            Exit::Switch { cases, otherwise, .. } => {
                cases.iter().map(|&(_, block)| block).chain([*otherwise]).collect()
            }
            Exit::TailCall(_) | Exit::Return(_) | Exit::Unreachable => Vec::new(),
        }
    }

    pub fn for_each_use(&self, mut visit: impl FnMut(Operand)) {
        match self {
            Exit::Branch { condition: value, .. } | Exit::Switch { value, .. } => visit(*value),
            Exit::Call { call, .. } | Exit::TailCall(call) => {
                let fixed = [HEAP_POINTER.into(), call.code.into(), call.closure];
                fixed.iter().chain(&call.arguments).copied().for_each(visit);
            }
            Exit::Return(results) => results.iter().copied().chain([HEAP_POINTER.into()]).for_each(visit),
            Exit::Jump(_) | Exit::Unreachable => {}
        }
    }
}

impl Block {
    pub fn for_each_symbol(&self, mut visit: impl FnMut(Symbol)) {
        let mut operand = |operand| {
            if let Operand::Address(symbol, _) = operand {
                visit(symbol);
            }
        };
        self.instructions.iter().for_each(|instruction| instruction.for_each_use(&mut operand));
        self.exit.for_each_use(operand);
    }
}

impl Procedure {
    pub fn class(&self, register: Register) -> Class {
        self.classes[register.0 as usize]
    }

    /// The blocks that can be reached, each after its predecessors except along a loop.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        let mut visited = vec![false; self.blocks.len()];
        let mut order = Vec::new();
        let mut stack = vec![(BlockId(0), self.blocks[0].exit.successors())];
        while let Some((block, successors)) = stack.last_mut() {
            match successors.pop() {
                Some(next) if std::mem::replace(&mut visited[next.0], true) => {}
                Some(next) => stack.push((next, self.blocks[next.0].exit.successors())),
                None => {
                    order.push(*block);
                    stack.pop();
                }
            }
        }
        order.reverse();
        order
    }
}
