//! The heap and the costs, and the steps that the two forms of the semantics take in the same way.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::sync::LazyLock;

use hsc_abi::calls::RuntimeException;
use rustc_hash::FxHashMap;

use super::value::{Cell, Environment, Lambda, Value};
use super::{Attribution, Centre, Costs, Host, IS_SUBSUMED, Memory, Scoping, Settings, Stop};
use crate::primitive::Control;
use crate::{
    Atom, Binding, Case, Expr, Foreign, Literal, Name, Pattern, Primitive, Program, Rep, Scc, Var, VarSupply,
};

pub struct State<'p, 'h> {
    program: &'p Program,
    settings: Settings,
    host: &'h mut dyn Host,
    globals: FxHashMap<Name, Value<'p>>,
    memory: Memory,
    /// The cells of recursive bindings, which would keep each other alive after the run.
    knots: Vec<Weak<RefCell<Cell<'p>>>>,
    /// Whether asynchronous exceptions are masked, as the library numbers it.
    pub masking: i64,
    steps: u64,
    pub costs: Attribution,
}

/// An expression that is about to be evaluated under a centre.
#[derive(Clone)]
pub struct Task<'p> {
    pub centre: Centre,
    pub expr: &'p Expr,
    pub environment: Environment<'p>,
}

/// What an expression means, once the rules that need no subproof have been applied.
pub enum Step<'p> {
    /// Let, SCC and jumps: its meaning is that of another expression.
    Continue(Task<'p>),
    /// Lam, Con and primitives. A value has the returned centre pinned on it.
    Return(Vec<Value<'p>>),
    /// Var
    Demand(Value<'p>),
    /// App, with the arguments in order.
    Apply(Value<'p>, Vec<Value<'p>>),
    Case(&'p Case, Environment<'p>),
    /// Evaluates an operand, and then takes the same expression again; see Note [Evaluated operands].
    Prepare(Value<'p>, Task<'p>),
    /// An action and its handler.
    Catch(Value<'p>, Value<'p>),
    Raise(Value<'p>),
}

/// What demanding a variable finds.
pub enum Demanded<'p> {
    Value(Value<'p>),
    /// A thunk, which is now a blackhole.
    Thunk(Task<'p>),
    Raises(Value<'p>),
}

/// What a function does with one more argument.
pub enum Applied<'p> {
    Partial(Value<'p>),
    Entered(Task<'p>),
}

const UNMASKED: i64 = 0;
const MASKED: i64 = 1;

/// What a thunk that needs its own value raises: [`MAKE_EXCEPTION`] applied to that exception's number.
static NON_TERMINATION: LazyLock<Expr> = LazyLock::new(|| {
    let number = Literal::Word(RuntimeException::NonTermination as i64);
    Expr::Call((*MAKE_EXCEPTION).into(), vec![Atom::Boxed("GHC.Types.I#".into(), number)])
});
static MAKE_EXCEPTION: LazyLock<Var> = LazyLock::new(|| VarSupply::default().fresh("make", Rep::Lazy));

pub fn only(results: Vec<Value<'_>>) -> Result<Value<'_>, Stop> {
    <[Value; 1]>::try_from(results).map(|[value]| value).map_err(|_| Stop::Stuck("one result is wanted"))
}

/// The value in a cell, or the cell itself while it has none.
fn settled(value: Value<'_>) -> Value<'_> {
    if let Value::Cell(cell) = &value
        && let Cell::Done(done) = &*cell.borrow()
    {
        return done.clone();
    }
    value
}

fn set<'p>(cell: &Value<'p>, contents: Cell<'p>) {
    if let Value::Cell(cell) = cell {
        cell.replace(contents);
    }
}

/// Cuts the cycles of the heap, as a check makes dozens of runs.
impl Drop for State<'_, '_> {
    fn drop(&mut self) {
        let knots = self.knots.iter().filter_map(Weak::upgrade).map(Value::Cell);
        self.globals.values().cloned().chain(knots).for_each(|cell| set(&cell, Cell::Blackhole));
    }
}

impl<'p, 'h> State<'p, 'h> {
    pub fn new(program: &'p Program, settings: Settings, host: &'h mut dyn Host) -> Self {
        let globals = program.definitions.keys().map(|&name| (name, Value::cell(Cell::Blackhole))).collect();
        let (memory, knots, costs) = Default::default();
        let state =
            State { program, settings, host, globals, memory, knots, masking: UNMASKED, steps: 0, costs };
        for definition in program.definitions.values() {
            let centre = if let Expr::Lambda(..) = definition.body { Centre::Subsumed } else { Centre::Caf };
            set(
                &state.globals[&definition.name],
                state.closure(centre, &definition.body, &Environment::default()),
            );
        }
        state
    }

    pub fn global(&self, name: Name) -> Value<'p> {
        self.globals[&name].clone()
    }

    fn charge(&mut self, centre: Centre) -> &mut Costs {
        self.costs.0.entry(centre).or_default()
    }

    /// The paper's `S`: a function from a top-level definition or a CAF takes the centre of whoever demands it.
    fn subsume(&self, value: Value<'p>, demander: Centre) -> Value<'p> {
        match value {
            Value::Function(lambda, pinned)
                if pinned.is_subsumed() && self.settings.scoping != Scoping::Compiled =>
            {
                Value::Function(lambda, demander)
            }
            _ => value,
        }
    }

    /// Counts the entry of an scc, and gives the centre of its body.
    fn obey(&mut self, scc: Scc, current: Centre, environment: &Environment<'p>) -> Result<Centre, Stop> {
        let saved = |stack| match self.atom(current, stack, environment) {
            Value::Stack(centre) => Ok(centre),
            _ => Err(Stop::Stuck("a stack is wanted")),
        };
        Ok(match scc {
            Scc::Push { centre, counts } => {
                if counts {
                    self.charge(Centre::Named(centre)).entries += 1;
                }
                Centre::Named(centre)
            }
            Scc::Once { centre, .. } => {
                self.charge(Centre::Named(centre)).entries = 1;
                current
            }
            Scc::Save(_) => current,
            Scc::Restore(stack) => saved(stack)?,
            Scc::Enter(stack) => Some(saved(stack)?).filter(|maker| !maker.is_subsumed()).unwrap_or(current),
        })
    }

    fn literal(&self, literal: Literal) -> Value<'p> {
        match literal {
            Literal::Word(word) => Value::Word(word),
            Literal::Double(bits) => Value::Double(f64::from_bits(bits)),
            Literal::Float(bits) => Value::Float(f32::from_bits(bits)),
            Literal::Bytes(text) => Value::Word(self.memory.address_of_literal(text)),
        }
    }

    fn atom(&self, centre: Centre, atom: Atom, environment: &Environment<'p>) -> Value<'p> {
        match atom {
            Atom::Var(var) => environment.variable(var),
            Atom::Global(name) => self.global(name),
            Atom::Nullary(name) => Value::Constructor(name, Rc::new([]), centre),
            Atom::Boxed(name, field) => Value::Constructor(name, Rc::new([self.literal(field)]), centre),
            Atom::Literal(raw) => self.literal(raw),
            Atom::Token => Value::Token,
        }
    }

    fn atoms(&self, centre: Centre, atoms: &[Atom], environment: &Environment<'p>) -> Vec<Value<'p>> {
        atoms.iter().map(|&atom| self.atom(centre, atom, environment)).collect()
    }

    /// The contents of the cell that a right-hand side is bound to.
    fn closure(&self, centre: Centre, rhs: &'p Expr, environment: &Environment<'p>) -> Cell<'p> {
        match rhs {
            Expr::Lambda(parameters, body) => {
                let lambda = Lambda { parameters, body, environment: environment.clone() };
                Cell::Done(Value::Function(Rc::new(lambda), centre))
            }
            Expr::Construct(name, fields) => {
                Cell::Done(Value::Constructor(*name, self.atoms(centre, fields, environment).into(), centre))
            }
            _ => Cell::Thunk(centre, rhs, environment.clone()),
        }
    }

    fn allocate_recursively(
        &mut self,
        centre: Centre,
        bindings: &'p [Binding],
        outer: Environment<'p>,
    ) -> Environment<'p> {
        let vars: Vec<_> = bindings.iter().map(|binding| binding.var).collect();
        let cells: Vec<_> = bindings.iter().map(|_| Value::cell(Cell::Blackhole)).collect();
        let environment = outer.bind(&vars, cells.iter().cloned());
        for (binding, cell) in bindings.iter().zip(&cells) {
            set(cell, self.closure(centre, &binding.rhs, &environment));
            if let Value::Cell(cell) = cell {
                self.knots.push(Rc::downgrade(cell));
            }
        }
        self.charge(centre).allocations += bindings.len() as u64;
        environment
    }

    /// The operands of a primitive or foreign call, or the first that is not evaluated as it must be.
    fn operands(
        &self,
        centre: Centre,
        reps: &[Rep],
        atoms: &[Atom],
        scope: &Environment<'p>,
    ) -> Result<Vec<Value<'p>>, Value<'p>> {
        let operand = |(&rep, value)| match settled(value) {
            cell @ Value::Cell(_) if rep == Rep::Value => Err(cell),
            value => Ok(value),
        };
        reps.iter().zip(self.atoms(centre, atoms, scope)).map(operand).collect()
    }

    pub fn step(&mut self, task: Task<'p>) -> Result<Step<'p>, Stop> {
        self.steps += 1;
        if self.steps > self.settings.max_steps {
            return Err(Stop::OutOfSteps);
        }
        let Task { centre, expr, environment } = task;
        let next = |centre, expr, environment| Step::Continue(Task { centre, expr, environment });
        Ok(match expr {
            Expr::Atom(atom @ (Atom::Var(_) | Atom::Global(_))) if atom.rep().is_pointer() => {
                Step::Demand(self.atom(centre, *atom, &environment))
            }
            Expr::Atom(atom) => Step::Return(vec![self.atom(centre, *atom, &environment)]),
            Expr::Results(results) => Step::Return(self.atoms(centre, results, &environment)),
            Expr::Lambda(..) | Expr::Construct(..) => {
                Step::Return(vec![settled(Value::cell(self.closure(centre, expr, &environment)))])
            }
            Expr::Call(function, arguments) => {
                self.charge(centre).applications += arguments.len() as u64;
                Step::Apply(
                    self.atom(centre, *function, &environment),
                    self.atoms(centre, arguments, &environment),
                )
            }
            Expr::Case(case) => {
                self.charge(centre).cases += 1;
                Step::Case(case, environment)
            }
            Expr::Let(binding, body) => match binding.rhs {
                Expr::Atom(atom) => {
                    let value = self.atom(centre, atom, &environment);
                    next(centre, body, environment.bind(&[binding.var], [value]))
                }
                _ => {
                    self.charge(centre).allocations += 1;
                    let cell = Value::cell(self.closure(centre, &binding.rhs, &environment));
                    next(centre, body, environment.bind(&[binding.var], [cell]))
                }
            },
            Expr::LetRec(bindings, body) => {
                next(centre, body, self.allocate_recursively(centre, bindings, environment))
            }
            Expr::Join(join, body) => {
                next(centre, body, environment.bind_labels(std::slice::from_ref(join), centre))
            }
            Expr::JoinRec(joins, body) => next(centre, body, environment.bind_labels(joins, centre)),
            Expr::Jump(label, arguments) => {
                let (join, bound_under, scope) = environment.label(*label);
                next(
                    bound_under,
                    &join.body,
                    scope.bind(&join.parameters, self.atoms(centre, arguments, &environment)),
                )
            }
            Expr::Scc(scc, body) => match **scc {
                Scc::Save(stack) => next(centre, body, environment.bind(&[stack], [Value::Stack(centre)])),
                scc => next(self.obey(scc, centre, &environment)?, body, environment),
            },
            Expr::Primitive(primitive, atoms) => {
                let mut reps = primitive.signature().operands;
                if *primitive == Primitive::Control(Control::Seq) {
                    reps[0] = Rep::Value;
                }
                match self.operands(centre, &reps, atoms, &environment) {
                    Ok(operands) => {
                        super::primitives::apply(&self.program.types, &self.memory, *primitive, operands)?
                    }
                    Err(operand) => Step::Prepare(operand, Task { centre, expr, environment }),
                }
            }
            Expr::Foreign(foreign, atoms) => {
                match self.operands(centre, &foreign.parameters, atoms, &environment) {
                    Ok(mut operands) => {
                        operands.retain(|operand| !matches!(operand, Value::Token));
                        let result = self.call(foreign, &operands, centre)?;
                        let place =
                            |&rep: &Rep| if rep == Rep::Token { Value::Token } else { result.clone() };
                        Step::Return(foreign.results.iter().map(place).collect())
                    }
                    Err(operand) => Step::Prepare(operand, Task { centre, expr, environment }),
                }
            }
            Expr::Unreachable => return Err(Stop::Stuck("unreachable code is reached")),
        })
    }

    /// Answers the calls that ask about the machine itself, and leaves the rest to the host.
    fn call(&mut self, foreign: &Foreign, operands: &[Value<'p>], centre: Centre) -> Result<Value<'p>, Stop> {
        Ok(Value::Word(match (foreign.symbol.as_str(), operands) {
            (IS_SUBSUMED, [value]) => {
                matches!(value, Value::Function(_, pinned) if pinned.is_subsumed()).into()
            }
            ("hsc_get_masking_state", []) => self.masking,
            ("hsc_set_masking_state", [state]) => std::mem::replace(&mut self.masking, state.word()?),
            _ => return self.host.call(foreign, operands, centre, &self.memory),
        }))
    }

    /// A handler runs masked. `outer` is the state that its `catch` began in, and that follows it.
    pub fn start_handler(&mut self, outer: i64) {
        self.masking = outer.max(MASKED);
    }

    /// The start of both Var rules.
    pub fn demand(&mut self, centre: Centre, variable: &Value<'p>) -> Result<Demanded<'p>, Stop> {
        self.charge(centre).variables += 1;
        let Value::Cell(cell) = variable else {
            return Ok(Demanded::Value(self.subsume(variable.clone(), centre)));
        };
        let demanded = match &*cell.borrow() {
            Cell::Done(value) => return Ok(Demanded::Value(self.subsume(value.clone(), centre))),
            Cell::Raises(exception) => return Ok(Demanded::Raises(exception.clone())),
            Cell::Blackhole => return self.non_termination(centre).map(Demanded::Raises),
            Cell::Thunk(centre, expr, scope) => Task { centre: *centre, expr, environment: scope.clone() },
        };
        cell.replace(Cell::Blackhole);
        Ok(Demanded::Thunk(demanded))
    }

    fn non_termination(&self, centre: Centre) -> Result<Value<'p>, Stop> {
        let roots = self.program.roots;
        // A program that is linked without the library has only the one root.
        if roots.runtime_exception == roots.main {
            return Err(Stop::Loop);
        }
        let scope = Environment::default().bind(&[*MAKE_EXCEPTION], [self.global(roots.runtime_exception)]);
        Ok(Value::cell(Cell::Thunk(centre, &NON_TERMINATION, scope)))
    }

    /// The end of Var(thunk), for a thunk that `demander` asked for.
    pub fn update(
        &mut self,
        demander: Centre,
        thunk: &Value<'p>,
        results: Vec<Value<'p>>,
    ) -> Result<Value<'p>, Stop> {
        let value = only(results)?;
        let returned = match value {
            Value::Constructor(.., pinned) | Value::Function(_, pinned) => pinned,
            _ => demander,
        };
        self.charge(returned).updates += 1;
        set(thunk, Cell::Done(value.clone()));
        Ok(self.subsume(value, demander))
    }

    pub fn update_to_raise(&mut self, thunk: &Value<'p>, exception: Value<'p>) {
        set(thunk, Cell::Raises(exception));
    }

    /// The second half of App. `caller` is the centre around the application.
    pub fn apply(
        &self,
        caller: Centre,
        function: Value<'p>,
        argument: Value<'p>,
    ) -> Result<Applied<'p>, Stop> {
        let Value::Function(lambda, pinned) = function else {
            return Err(Stop::Stuck("no function is applied"));
        };
        let centre = match self.settings.scoping {
            Scoping::Evaluation => caller,
            Scoping::Compiled if pinned.is_subsumed() => caller,
            Scoping::Lexical | Scoping::Compiled => pinned,
        };
        let (first, parameters) = lambda.parameters.split_at(1);
        let (body, environment) = (lambda.body, lambda.environment.clone().bind(first, [argument]));
        Ok(if parameters.is_empty() {
            Applied::Entered(Task { centre, expr: body, environment })
        } else {
            Applied::Partial(Value::Function(Rc::new(Lambda { parameters, body, environment }), centre))
        })
    }

    /// The second half of Case.
    pub fn select(
        &self,
        centre: Centre,
        case: &'p Case,
        environment: Environment<'p>,
        results: Vec<Value<'p>>,
    ) -> Result<Task<'p>, Stop> {
        if results.len() != case.binders.len() {
            return Err(Stop::Stuck("a `case` gets the wrong number of results"));
        }
        let environment = environment.bind(&case.binders, results.iter().cloned());
        for alternative in &case.alternatives {
            let fields: &[Value] = match (&alternative.pattern, &results[0]) {
                (Pattern::Word(wanted), Value::Word(word)) if wanted == word => &[],
                (Pattern::Constructor(wanted, _), Value::Constructor(name, fields, _)) if wanted == name => {
                    fields
                }
                _ => continue,
            };
            let environment = environment.bind(alternative.pattern.fields(), fields.iter().cloned());
            return Ok(Task { centre, expr: &alternative.body, environment });
        }
        let expr = case.default.as_ref().ok_or(Stop::Stuck("no alternative matches"))?;
        Ok(Task { centre, expr, environment })
    }
}
