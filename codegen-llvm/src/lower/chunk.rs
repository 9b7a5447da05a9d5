//! Speculation of a recursion as a loop. Where a function returns a constructor around its own next call, and
//! the way to that constructor needs no call, the cells that nested speculations would make are made in a row:
//!
//! ```text
//! go = \xs -> case xs of { [] -> ys; x : rest -> let tail = go rest in x : tail }
//! ```
//!
//! Each cell is written with a hole, which the next one fills. Nothing in the loop can collect or abort, so
//! nothing sees a hole. It stops at the `let`'s depth limit, or where it would have to call or evaluate
//! something, and fills the last hole with a thunk.

use std::mem::offset_of;

use hsc_abi::primitive::{Binary, Comparison};
use hsc_abi::program::SpeculationSite;
use hsc_abi::word::UNIT;
use hsc_core::{Atom, Binding, Expr, JoinPoint, Rep, Var};

use super::allocate::Object;
use super::builder::{Builder, class_of, payload_word};
use super::speculate::{Attempt, bodies, cheap_size, field, is_cheap_scrutinee};
use crate::flow::*;
use crate::image::Symbol;
use crate::layout::Form;

/// The most nodes of a function that is looked at, and the most that are compiled a second time.
const FUNCTION_NODES: usize = 150;
const COPIED_NODES: usize = 32;
/// The most nodes that are visited in search of paths, whose number each join point can double.
const SEARCHED_NODES: usize = 400;

/// The function whose code is being made.
#[derive(Clone, Copy)]
pub(super) struct Recursion<'p> {
    name: Atom,
    parameters: &'p [Var],
    body: &'p Expr,
}

impl<'p> Recursion<'p> {
    pub fn of(name: Atom, parameters: &'p [Var], body: &'p Expr) -> Option<Recursion<'p>> {
        let mut nodes = 0;
        body.for_each_node(&mut |_| nodes += 1);
        (nodes <= FUNCTION_NODES).then_some(Recursion { name, parameters, body })
    }

    /// The join point with this label, unless it is a loop.
    fn join(&self, label: Var) -> Option<&'p JoinPoint> {
        let mut found = None;
        self.body.for_each_node(&mut |node| match node {
            Expr::Join(join, _) if join.label == label => found = Some(&**join),
            _ => {}
        });
        found
    }
}

/// How far one turn of the loop has got.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// In the right-hand side of the `let`.
    BeforeCall,
    InFunction,
    /// In the body of the `let`, met again.
    AfterLet,
}

/// The paths through an expression that the loop can follow.
#[derive(Clone, Copy)]
struct Paths {
    nodes: usize,
    /// One of them makes a cell with a hole.
    repeats: bool,
}

/// A `let` whose speculation can be a loop.
#[derive(Clone, Copy)]
pub(super) struct Shape<'p> {
    binding: &'p Binding,
    function: Recursion<'p>,
}

pub(super) struct Chunk<'p> {
    shape: Shape<'p>,
    /// The free variables of the right-hand side, as they are for the next turn.
    state: Vec<(Var, Register)>,
    /// Those of the registers that always hold a tagged value.
    evaluated: Vec<Register>,
}

/// The registers and blocks of a loop.
#[derive(Clone, Copy)]
struct Loop {
    /// The address that the next result goes to.
    hole: Register,
    /// How many more cells may be made.
    left: Register,
    turn: BlockId,
    /// Fills the hole with a thunk.
    stop: BlockId,
    /// The hole is filled.
    finished: BlockId,
    gave_up: BlockId,
}

impl<'p> Shape<'p> {
    fn is_call(&self, callee: Atom, arguments: &[Atom]) -> bool {
        callee == self.function.name && arguments.len() == self.function.parameters.len()
    }

    fn is_own(&self, atom: &Atom) -> bool {
        *atom == Atom::Var(self.binding.var)
    }

    fn paths(&self, expr: &Expr, stage: Stage) -> Option<Paths> {
        let mut fuel = SEARCHED_NODES;
        self.search(expr, stage, &mut fuel).filter(|_| fuel > 0)
    }

    fn search(&self, expr: &Expr, stage: Stage, fuel: &mut usize) -> Option<Paths> {
        *fuel = fuel.checked_sub(1)?;
        let after = |nodes: usize, paths: Paths| Paths { nodes: paths.nodes + nodes, ..paths };
        match (expr, stage) {
            (Expr::Call(callee, arguments), Stage::BeforeCall) if self.is_call(*callee, arguments) => {
                self.search(self.function.body, Stage::InFunction, fuel)
            }
            (Expr::Construct(_, fields), Stage::AfterLet) => {
                let holes = fields.iter().filter(|field| self.is_own(field)).count();
                (holes == 1).then_some(Paths { nodes: 1, repeats: true })
            }
            (Expr::Let(binding, body), Stage::InFunction) if binding.var == self.binding.var => {
                self.search(body, Stage::AfterLet, fuel)
            }
            (Expr::Let(binding, body), _) if !binding.rhs.free_vars().contains(&self.binding.var) => {
                Some(after(cheap_size(&binding.rhs, 0)?, self.search(body, stage, fuel)?))
            }
            (_, Stage::AfterLet) => None,
            (Expr::Atom(_) | Expr::Construct(..), _) => Some(Paths { nodes: 1, repeats: false }),
            (Expr::Join(_, body), _) => self.search(body, stage, fuel),
            (Expr::Jump(label, _), _) => self.search(&self.function.join(*label)?.body, stage, fuel),
            (Expr::Case(case), _) if is_cheap_scrutinee(case) => bodies(case)
                .filter_map(|body| self.search(body, stage, fuel))
                .reduce(|a, b| Paths { nodes: a.nodes + b.nodes, repeats: a.repeats || b.repeats })
                .map(|paths| after(1, paths)),
            _ => None,
        }
    }
}

impl<'p> Builder<'_, 'p> {
    pub fn chunkable(&self, binding: &'p Binding) -> Option<Shape<'p>> {
        let shape = Shape { binding, function: self.recursion? };
        let paths = shape.paths(&binding.rhs, Stage::BeforeCall)?;
        (paths.repeats && paths.nodes <= COPIED_NODES).then_some(shape)
    }

    /// Moves the free variables of the `let` to registers that the loop may change.
    pub fn prepare_chunk(&mut self, shape: Shape<'p>) -> Chunk<'p> {
        let (mut state, mut evaluated) = (Vec::new(), Vec::new());
        for var in shape.binding.rhs.free_vars() {
            let Some(class) = class_of(var.rep) else { continue };
            let operand = self.atom(var.into());
            let register = self.copied(class, operand);
            if self.is_evaluated(operand) {
                self.learn_evaluated(register);
                evaluated.push(register);
            }
            self.bind(var, register.into());
            state.push((var, register));
        }
        Chunk { shape, state, evaluated }
    }

    /// Makes up to `room` cells, and leaves for `done` with the first in `result`. Carries on instead if it can
    /// make none, or if the online profiler is about to measure one of them.
    pub fn chunk(
        &mut self,
        chunk: &Chunk<'p>,
        (site, thunk): (Symbol, &Object),
        room: Operand,
        (result, done): (Register, BlockId),
    ) {
        let [turn, stop, finished, gave_up, otherwise] = [(); 5].map(|()| self.block());
        let countdown = field(site, offset_of!(SpeculationSite, countdown));
        let unsampled = self.load(Class::Word, countdown);
        let spare = self.binary(Binary::Subtract, unsampled, room);
        let is_due = self.binary(Binary::ShiftRight, spare, i64::from(i64::BITS - 1));
        self.leave_if(is_due, Odds::Seldom, otherwise);

        let first = self.overflow(0);
        let hole = self.binary(Binary::Add, first.base, first.offset);
        let (hole, left) = (self.copied(Class::Word, hole), self.copied(Class::Word, room));
        let the_loop = Loop { hole, left, turn, stop, finished, gave_up };
        self.fall_into(turn);
        self.with_own_variables(|b| b.turn(&chunk.shape.binding.rhs, Stage::BeforeCall, chunk, the_loop));

        self.enter(gave_up);
        let has_made_none = self.compare(Comparison::Equal, left, room);
        self.leave_if(has_made_none, Odds::Unknown, otherwise);
        self.fall_into(stop);
        let address = self.write(thunk, 0);
        self.store(Place::word(hole, 0), address);
        self.claim(std::slice::from_ref(thunk));
        self.fall_into(finished);
        let unsampled = self.binary(Binary::Add, spare, left);
        self.store(countdown, unsampled);
        self.emit(Instruction::Load(result, first));
        self.exit(Exit::Jump(done));
        self.enter(otherwise);
    }

    fn turn(&mut self, expr: &'p Expr, stage: Stage, chunk: &Chunk<'p>, the_loop: Loop) {
        let Loop { hole, finished, gave_up, .. } = the_loop;
        if chunk.shape.paths(expr, stage).is_none() {
            return self.exit(Exit::Jump(gave_up));
        }
        match expr {
            Expr::Call(_, arguments) => {
                let Recursion { parameters, body, .. } = chunk.shape.function;
                self.pass(parameters, arguments, gave_up);
                self.turn(body, Stage::InFunction, chunk, the_loop);
            }
            Expr::Let(binding, body) if binding.var == chunk.shape.binding.var => {
                self.bind(binding.var, Operand::Word(UNIT as i64));
                self.turn(body, Stage::AfterLet, chunk, the_loop);
            }
            Expr::Let(binding, body) => {
                let value = self.in_place(&binding.rhs, gave_up);
                self.bind(binding.var, value);
                self.turn(body, stage, chunk, the_loop);
            }
            Expr::Jump(label, arguments) => {
                let join = chunk.shape.function.join(*label).expect("a path leads through it");
                self.pass(&join.parameters, arguments, gave_up);
                self.turn(&join.body, stage, chunk, the_loop);
            }
            Expr::Join(_, body) => self.turn(body, stage, chunk, the_loop),
            Expr::Case(case) => {
                self.attempt_case(case, gave_up, &|b, body| b.turn(body, stage, chunk, the_loop))
            }
            Expr::Construct(..) if stage == Stage::AfterLet => self.link(expr, chunk, the_loop),
            _ => {
                let value = self.in_place(expr, gave_up);
                self.store(Place::word(hole, 0), value);
                self.exit(Exit::Jump(finished));
            }
        }
    }

    fn pass(&mut self, parameters: &[Var], arguments: &[Atom], gave_up: BlockId) {
        let operands: Vec<_> = arguments.iter().map(|&argument| self.atom(argument)).collect();
        for (parameter, &operand) in parameters.iter().zip(&operands) {
            if parameter.rep == Rep::Value {
                self.give_up_unless_tagged(operand, gave_up);
            }
        }
        self.bind_all(parameters, operands);
    }

    fn in_place(&mut self, expr: &'p Expr, gave_up: BlockId) -> Operand {
        let (result, succeeded) = (self.register(Class::Value), self.block());
        self.scoped(|b| b.attempt(expr, Attempt { result, succeeded, gave_up }));
        self.enter(succeeded);
        result.into()
    }

    /// Makes the cell with the next hole, and starts the next turn.
    fn link(&mut self, cell: &'p Expr, chunk: &Chunk<'p>, the_loop: Loop) {
        let Loop { hole, left, turn, stop, gave_up, .. } = the_loop;
        let Expr::Construct(constructor, fields) = cell else { unreachable!("a cell is a constructor") };
        let layout = self.unit.layout(*constructor);
        let position = fields.iter().position(|field| chunk.shape.is_own(field));
        let slot = position.filter(|&position| layout.fields[position] == Rep::Lazy);
        let Some(slot) =
            slot.and_then(|slot| layout.payload.slots[slot]).filter(|_| layout.form == Form::Object)
        else {
            return self.exit(Exit::Jump(gave_up));
        };
        // The thunk's code relies on what was known to be evaluated where the loop began.
        let mut next = Vec::new();
        for &(var, register) in &chunk.state {
            let operand = self.atom(var.into());
            if var.rep.is_pointer() && chunk.evaluated.contains(&register) {
                self.give_up_unless_tagged(operand, gave_up);
            }
            next.push(self.copied(self.procedure.class(register), operand));
        }
        let cell = self.in_place(cell, gave_up);
        self.store(Place::word(hole, 0), cell);
        let place = payload_word(cell, layout.tag, slot);
        let address = self.binary(Binary::Add, cell, place.offset);
        self.copy(hole, address);
        chunk.state.iter().zip(next).for_each(|(&(_, register), value)| self.copy(register, value));
        let fewer = self.binary(Binary::Subtract, left, 1);
        self.copy(left, fewer);
        self.exit(Exit::Branch { condition: fewer, odds: Odds::Unknown, then: turn, otherwise: stop });
    }
}
