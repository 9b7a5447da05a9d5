//! Optimistic evaluation: the machine of Ennals, "Adaptive Evaluation of Non-Strict Programs" (2004), Figs 4.3
//! to 4.5, with the blame of Figs 6.8 to 6.10.
//!
//! Its lazy rules are those of [`super::machine`]. Each venture has a stack of its own, so the thesis's
//! speculative return frames are the boundaries between them. One unit of work is one expression evaluated.
//!
//! Core has more than the thesis's language. As in compiled programs, a speculation is aborted when it meets a
//! blackhole, a primitive that would fault, a call to C, or `leaveSpeculation#`.

#[cfg(test)]
mod tests;

use std::ops::ControlFlow;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::machine::{Control, Frame, Machine};
use super::state::{Demanded, State, Task, only};
use super::value::Cell;
use super::{Centre, Host, Settings, Stop, Value};
use crate::primitive::Control::LeaveSpeculation;
use crate::{Binding, Convention, Expr, Name, Primitive, Program};

/// What an abortion takes from the goodness of its `let`, besides the work.
pub const ABORTION_COST: u64 = 4;

/// The choices that the semantics leaves open. None can change a program's result.
pub trait Policy {
    /// The thesis's Σ(x), or its `goodToLim`.
    fn depth_limit(&mut self, binding: &Binding, goodness: i64) -> usize;

    /// Whether to abort the innermost speculation. `steps` have been taken since the last one outside all
    /// speculations (Fig. 4.5), and the next would leave them with this much `blame` (Fig. 6.9).
    fn aborts(&mut self, steps: u64, blame: u64) -> bool;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Accounts {
    /// What the main action returned, as far as it is evaluated.
    pub result: Result<String, Stop>,
    pub work: u64,
    /// The work that is still blamed on speculations at the end.
    pub blamed: u64,
    pub speculations: u64,
    pub abortions: u64,
    /// The thesis's Π, for each `let` that was reached.
    pub goodness: Vec<(Name, i64)>,
}

type Stack<'p> = Vec<(Centre, Frame<'p>)>;

/// A running speculation, and what `({x}E, B)` holds for the venture around it.
struct Speculation<'p> {
    binding: &'p Binding,
    cell: Value<'p>,
    body: Task<'p>,
    outer_stack: Stack<'p>,
    outer_blame: u64,
}

/// The closures that lazy evaluation does not have. Their cells look like blackholes to it.
enum Closure<'p> {
    /// `B⟨α⟩ˣ`
    Costed(u64, Value<'p>, &'p Binding),
    /// `α∠l`, with all the frames down to the next boundary.
    Suspension(Control<'p>, Stack<'p>),
}

struct Optimist<'a, 'p, 'h> {
    machine: Machine<'a, 'p, 'h>,
    policy: &'a mut dyn Policy,
    speculations: Vec<Speculation<'p>>,
    /// By the address of the cell, which is kept so that no other has that address.
    closures: FxHashMap<*const (), (Value<'p>, Closure<'p>)>,
    goodness: IndexMap<*const Binding, (Name, i64), FxBuildHasher>,
    /// The thesis's `B` and `t`.
    blame: u64,
    steps: u64,
    work: u64,
    started: u64,
    aborted: u64,
}

/// Runs the main action of a program that passes lint.
pub fn run(program: &Program, settings: Settings, policy: &mut dyn Policy, host: &mut dyn Host) -> Accounts {
    let mut state = State::new(program, settings, host);
    let main = state.global(program.roots.main);
    let mut optimist = Optimist {
        machine: Machine { state: &mut state, stack: Vec::new() },
        policy,
        speculations: Vec::new(),
        closures: FxHashMap::default(),
        goodness: IndexMap::default(),
        blame: 0,
        steps: 0,
        work: 0,
        started: 0,
        aborted: 0,
    };
    let mut control = optimist.machine.apply(Centre::Main, main, vec![Value::Token]);
    let result = loop {
        match optimist.transition(control) {
            Ok(ControlFlow::Continue(next)) => control = next,
            Ok(ControlFlow::Break(results)) => {
                break Ok(results.last().map(Value::to_string).unwrap_or_default());
            }
            Err(stop) => break Err(stop),
        }
    };
    Accounts {
        result,
        work: optimist.work,
        blamed: optimist.closures.values().map(|(_, closure)| closure.blame()).sum(),
        speculations: optimist.started,
        abortions: optimist.aborted,
        goodness: optimist.goodness.into_values().collect(),
    }
}

impl Closure<'_> {
    fn blame(&self) -> u64 {
        if let Closure::Costed(blame, ..) = self { *blame } else { 0 }
    }
}

fn address(value: &Value<'_>) -> *const () {
    if let Value::Cell(cell) = value { Rc::as_ptr(cell).cast() } else { std::ptr::null() }
}

fn has_effect(expr: &Expr) -> bool {
    match expr {
        Expr::Foreign(foreign, _) => foreign.convention == Convention::C,
        _ => matches!(expr, Expr::Primitive(Primitive::Control(LeaveSpeculation), _)),
    }
}

fn makes_thunk(binding: &Binding) -> bool {
    !matches!(binding.rhs, Expr::Atom(_) | Expr::Lambda(..) | Expr::Construct(..))
}

impl<'p> Optimist<'_, 'p, '_> {
    fn transition(&mut self, control: Control<'p>) -> Result<ControlFlow<Vec<Value<'p>>, Control<'p>>, Stop> {
        let is_speculating = !self.speculations.is_empty();
        self.steps = if is_speculating { self.steps + 1 } else { 0 };
        if is_speculating && self.must_abort(&control) {
            return Ok(ControlFlow::Continue(self.abort(control)));
        }
        if let Control::Demand(centre, variable) = &control
            && let Some((cell, closure)) = self.closures.remove(&address(variable))
        {
            return Ok(ControlFlow::Continue(self.enter(*centre, cell, closure)));
        }
        let next = match (self.machine.step(control.clone()), control) {
            (Ok(ControlFlow::Continue(next)), Control::Evaluate(task)) => self.evaluated(task.expr, next)?,
            (outcome, _) if !is_speculating => return outcome,
            (Ok(ControlFlow::Continue(next)), _) => next,
            (Ok(ControlFlow::Break(results)), _) => self.finish(only(results)?, 0),
            (Err(Stop::UncaughtException), Control::Raise(exception)) => {
                self.finish(Value::cell(Cell::Raises(exception)), 0)
            }
            (Err(Stop::Loop | Stop::Stuck(_)), control @ (Control::Evaluate(_) | Control::Demand(..))) => {
                self.abort(control)
            }
            (Err(stop), _) => return Err(stop),
        };
        Ok(ControlFlow::Continue(next))
    }

    fn must_abort(&mut self, control: &Control<'p>) -> bool {
        let coming = match control {
            Control::Evaluate(task) if has_effect(task.expr) => return true,
            Control::Evaluate(_) => 1,
            Control::Demand(_, variable) => {
                self.closures.get(&address(variable)).map_or(0, |(_, it)| it.blame())
            }
            _ => 0,
        };
        // The blame outside the outermost speculation is the root's.
        let enclosing: u64 = self.speculations[1..].iter().map(|speculation| speculation.outer_blame).sum();
        self.policy.aborts(self.steps, enclosing + self.blame + coming)
    }

    fn goodness(&mut self, binding: &Binding) -> &mut i64 {
        &mut self.goodness.entry(binding).or_insert((binding.var.name, 0)).1
    }

    /// Counts the step that has taken `expr` to `next`. For a `let` that was (LAZY), which (SPEC1) may replace.
    fn evaluated(&mut self, expr: &'p Expr, next: Control<'p>) -> Result<Control<'p>, Stop> {
        let is_retried =
            matches!((expr, &next), (Expr::Primitive(..) | Expr::Foreign(..), Control::Demand(..)))
                && matches!(self.machine.stack.last(), Some((_, Frame::Retry(_))));
        // A `let` costs the venture around it the same whether or not it speculates (§3.3.5).
        self.work += u64::from(!is_retried);
        self.blame += u64::from(!is_retried);
        let (binding, body) = match (expr, next) {
            (Expr::Let(binding, _), Control::Evaluate(body)) if makes_thunk(binding) => (binding, body),
            (_, next) => return Ok(next),
        };
        let goodness = *self.goodness(binding);
        if self.speculations.len() >= self.policy.depth_limit(binding, goodness) {
            return Ok(Control::Evaluate(body));
        }
        let cell = body.environment.variable(binding.var);
        let Demanded::Thunk(rhs) = self.machine.state.demand(body.centre, &cell)? else {
            unreachable!("the thunk has just been made")
        };
        *self.goodness(binding) += 1;
        self.started += 1;
        let (outer_stack, outer_blame) =
            (std::mem::take(&mut self.machine.stack), std::mem::take(&mut self.blame));
        self.speculations.push(Speculation { binding, cell, body, outer_stack, outer_blame });
        Ok(Control::Evaluate(rhs))
    }

    /// (SPEC2) and (!SPEC)
    fn finish(&mut self, result: Value<'p>, penalty: u64) -> Control<'p> {
        let Speculation { binding, cell, body, outer_stack, outer_blame } =
            self.speculations.pop().expect("a speculation is running");
        let blame = std::mem::replace(&mut self.blame, outer_blame);
        *self.goodness(binding) -= (blame + penalty) as i64;
        self.closures.insert(address(&cell), (cell, Closure::Costed(blame, result, binding)));
        self.machine.stack = outer_stack;
        Control::Evaluate(body)
    }

    /// (CST) and (RESUME)
    fn enter(&mut self, centre: Centre, cell: Value<'p>, closure: Closure<'p>) -> Control<'p> {
        self.machine.stack.push((centre, Frame::Update(cell)));
        match closure {
            Closure::Costed(blame, result, binding) => {
                self.blame += blame;
                *self.goodness(binding) += blame as i64;
                Control::Demand(centre, result)
            }
            Closure::Suspension(control, frames) => {
                self.machine.stack.extend(frames);
                control
            }
        }
    }

    /// (!EXP), (!RET), (!ABORT) and (!UPD), down to the innermost speculation.
    fn abort(&mut self, mut control: Control<'p>) -> Control<'p> {
        let mut stack = std::mem::take(&mut self.machine.stack);
        while let Some(update) = stack.iter().rposition(|(_, frame)| matches!(frame, Frame::Update(_))) {
            let frames = stack.split_off(update + 1);
            let Some((centre, Frame::Update(thunk))) = stack.pop() else {
                unreachable!("it has just been found")
            };
            self.closures.insert(address(&thunk), (thunk.clone(), Closure::Suspension(control, frames)));
            control = Control::Demand(centre, thunk);
        }
        let rest = Value::cell(Cell::Blackhole);
        self.closures.insert(address(&rest), (rest.clone(), Closure::Suspension(control, stack)));
        self.aborted += 1;
        self.finish(rest, ABORTION_COST)
    }
}
