//! The biography of constructors (Röjemo and Runciman, "Lag, drag, void and use", 1996), straight from the
//! definitions, as a check on the runtime's.
//!
//! It watches the abstract machine, and remembers every use of every cell. At a census it lists the cells that
//! the rest of the computation mentions. Only at the end does it say which phase each was in.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::machine::{self, Control, Frame};
use super::state::State;
use super::value::{Cell, Environment};
use super::{Centre, Host, Settings, Stop, Value};
use crate::primitive::Heap;
use crate::{Atom, Expr, Name, Primitive, Program};

/// The foreign call that takes a census: `performGC`.
pub const COLLECT: &str = "hsc_machine_perform_gc";

/// How many cells are in each phase.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Phases {
    pub lag: u64,
    pub in_use: u64,
    /// Those in use that have had no use since the census before.
    pub idle: u64,
    pub drag: u64,
    pub void: u64,
}

/// The live cells of each constructor, at each census.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Biography(pub Vec<BTreeMap<String, Phases>>);

impl fmt::Display for Biography {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "CENSUS     LAG     USE    IDLE    DRAG    VOID  CONSTRUCTOR")?;
        for (census, constructors) in (1..).zip(&self.0) {
            for (name, Phases { lag, in_use, idle, drag, void }) in constructors {
                writeln!(f, "{census:6} {lag:7} {in_use:7} {idle:7} {drag:7} {void:7}  {name}")?;
            }
        }
        Ok(())
    }
}

/// A constructor's cell is known by the address of its fields.
type Identity = *const ();

#[derive(Default)]
struct Diary<'p> {
    /// The cells that have been met, which are kept so that no later cell has the same address.
    cells: FxHashMap<Identity, (Name, Rc<[Value<'p>]>)>,
    /// For each cell, how many censuses there had been at each of its uses.
    uses: FxHashMap<Identity, BTreeSet<usize>>,
    censuses: Vec<Vec<Identity>>,
}

/// Runs the main action of a program that passes lint, with a census at each call of [`COLLECT`].
pub fn biography(program: &Program, settings: Settings, host: &mut dyn Host) -> Result<Biography, Stop> {
    let mut state = State::new(program, settings, host);
    let (main, mut diary) = (state.global(program.roots.main), Diary::default());
    match machine::watch(&mut state, main, |state, control, stack| diary.observe(state, control, stack)) {
        Ok(_) | Err(Stop::Exited(_)) => Ok(diary.phases()),
        Err(stop) => Err(stop),
    }
}

impl<'p> Diary<'p> {
    fn observe(&mut self, state: &State<'p, '_>, control: &Control<'p>, stack: &[(Centre, Frame<'p>)]) {
        match (control, stack.last()) {
            // A `case` without alternatives only forces.
            (Control::Return(results), Some((_, Frame::Alternatives(case, _))))
                if !case.alternatives.is_empty() =>
            {
                self.note_use(&results[0]);
            }
            (Control::Evaluate(task), _) => match task.expr {
                Expr::Primitive(Primitive::Heap(Heap::DataToTag), operands) => {
                    if let Atom::Var(var) = operands[0] {
                        self.note_use(&task.environment.variable(var));
                    }
                }
                Expr::Foreign(foreign, _) if foreign.symbol == COLLECT => self.take_census(state, stack),
                _ => {}
            },
            _ => {}
        }
    }

    fn meet(&mut self, name: Name, fields: &Rc<[Value<'p>]>) -> Identity {
        let identity = Rc::as_ptr(fields).cast();
        self.cells.entry(identity).or_insert_with(|| (name, fields.clone()));
        identity
    }

    fn note_use(&mut self, value: &Value<'p>) {
        match value {
            Value::Constructor(name, fields, _) => {
                let identity = self.meet(*name, fields);
                self.uses.entry(identity).or_default().insert(self.censuses.len());
            }
            Value::Cell(cell) => {
                if let Cell::Done(done) = &*cell.borrow() {
                    self.note_use(done);
                }
            }
            _ => {}
        }
    }

    fn take_census(&mut self, state: &State<'p, '_>, stack: &[(Centre, Frame<'p>)]) {
        let mut pending = Vec::new();
        for (_, frame) in stack {
            match frame {
                Frame::Argument(value) | Frame::Handler(value, _) => pending.push(value.clone()),
                Frame::Alternatives(case, scope) => {
                    let bodies = case.alternatives.iter().map(|each| &each.body).chain(&case.default);
                    mentioned(state, bodies.collect(), scope, &mut pending);
                }
                Frame::Retry(task) => mentioned(state, vec![task.expr], &task.environment, &mut pending),
                Frame::Update(_) | Frame::Masking(_) => {}
            }
        }
        let (mut seen, mut live) = (FxHashSet::<Identity>::default(), Vec::new());
        while let Some(value) = pending.pop() {
            match &value {
                Value::Constructor(name, fields, _)
                    if !fields.is_empty() && seen.insert(Rc::as_ptr(fields).cast()) =>
                {
                    live.push(self.meet(*name, fields));
                    pending.extend(fields.iter().cloned());
                }
                Value::Function(lambda, _) if seen.insert(Rc::as_ptr(lambda).cast()) => {
                    mentioned(state, vec![lambda.body], &lambda.environment, &mut pending);
                }
                Value::Array(values) if seen.insert(Rc::as_ptr(values).cast()) => {
                    pending.extend(values.borrow().iter().cloned());
                }
                Value::Cell(cell) if seen.insert(Rc::as_ptr(cell).cast()) => match &*cell.borrow() {
                    Cell::Thunk(_, expr, scope) => mentioned(state, vec![expr], scope, &mut pending),
                    Cell::Done(held) | Cell::Raises(held) => pending.push(held.clone()),
                    Cell::Blackhole => {}
                },
                _ => {}
            }
        }
        self.censuses.push(live);
    }

    fn phases(&self) -> Biography {
        let unused = BTreeSet::new();
        let at = |(census, live): (usize, &Vec<Identity>)| {
            let mut constructors = BTreeMap::<String, Phases>::new();
            for identity in live {
                let uses = self.uses.get(identity).unwrap_or(&unused);
                let phases = constructors.entry(self.cells[identity].0.to_string()).or_default();
                match (uses.iter().any(|&time| time <= census), uses.iter().any(|&time| time > census)) {
                    (false, true) => phases.lag += 1,
                    (true, true) => {
                        phases.in_use += 1;
                        phases.idle += u64::from(!uses.contains(&census));
                    }
                    (true, false) => phases.drag += 1,
                    (false, false) => phases.void += 1,
                }
            }
            constructors
        };
        Biography(self.censuses.iter().enumerate().map(at).collect())
    }
}

/// Adds the values that some expressions mention, and the join points that they jump to. A variable that is
/// not in `scope` is one that they bind themselves.
fn mentioned<'p>(
    state: &State<'p, '_>,
    exprs: Vec<&'p Expr>,
    scope: &Environment<'p>,
    values: &mut Vec<Value<'p>>,
) {
    let mut pending: Vec<_> = exprs.into_iter().map(|expr| (expr, scope.clone())).collect();
    let mut labels = FxHashSet::default();
    while let Some((expr, scope)) = pending.pop() {
        expr.for_each_node(&mut |node| {
            node.for_each_operand(|atom| match *atom {
                Atom::Var(var) => values.extend(scope.find_variable(var)),
                Atom::Global(name) => values.push(state.global(name)),
                _ => {}
            });
            if let Expr::Jump(label, _) = node
                && labels.insert(*label)
                && let Some((join, _, outer)) = scope.find_label(*label)
            {
                pending.push((&join.body, outer));
            }
        });
    }
}
