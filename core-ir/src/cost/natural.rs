//! The big-step rules (Fig. 4 with Fig. 7): each subproof is a recursive call.

use super::state::{Applied, Demanded, State, Step, Task, only};
use super::{Centre, Stop, Value};

enum Abrupt<'p> {
    Raised(Value<'p>),
    Stopped(Stop),
}

impl From<Stop> for Abrupt<'_> {
    fn from(stop: Stop) -> Self {
        Abrupt::Stopped(stop)
    }
}

type Judgement<'p, T = Vec<Value<'p>>> = Result<T, Abrupt<'p>>;

pub fn run<'p>(state: &mut State<'p, '_>, main: Value<'p>) -> Result<Vec<Value<'p>>, Stop> {
    apply(state, Centre::Main, &main, vec![Value::Token]).map_err(|abrupt| match abrupt {
        Abrupt::Raised(_) => Stop::UncaughtException,
        Abrupt::Stopped(stop) => stop,
    })
}

fn evaluate<'p>(state: &mut State<'p, '_>, task: Task<'p>) -> Judgement<'p> {
    let centre = task.centre;
    match state.step(task)? {
        Step::Continue(task) => evaluate(state, task),
        Step::Return(results) => Ok(results),
        Step::Demand(value) => Ok(vec![variable(state, centre, &value)?]),
        Step::Apply(function, arguments) => apply(state, centre, &function, arguments),
        Step::Case(case, environment) => {
            let results =
                evaluate(state, Task { centre, expr: &case.scrutinee, environment: environment.clone() })?;
            let alternative = state.select(centre, case, environment, results)?;
            evaluate(state, alternative)
        }
        Step::Prepare(operand, task) => {
            variable(state, centre, &operand)?;
            evaluate(state, task)
        }
        Step::Catch(action, handler) => {
            let outer = state.masking;
            match apply(state, centre, &action, vec![Value::Token]) {
                Err(Abrupt::Raised(exception)) => {
                    state.start_handler(outer);
                    apply(state, centre, &handler, vec![exception, Value::Token])
                        .inspect(|_| state.masking = outer)
                }
                outcome => outcome,
            }
        }
        Step::Raise(exception) => Err(Abrupt::Raised(exception)),
    }
}

fn variable<'p>(state: &mut State<'p, '_>, centre: Centre, variable: &Value<'p>) -> Judgement<'p, Value<'p>> {
    match state.demand(centre, variable)? {
        Demanded::Value(value) => Ok(value),
        Demanded::Raises(exception) => Err(Abrupt::Raised(exception)),
        Demanded::Thunk(task) => {
            let outcome = evaluate(state, task);
            if let Err(Abrupt::Raised(exception)) = &outcome {
                state.update_to_raise(variable, exception.clone());
            }
            Ok(state.update(centre, variable, outcome?)?)
        }
    }
}

fn apply<'p>(
    state: &mut State<'p, '_>,
    centre: Centre,
    function: &Value<'p>,
    arguments: Vec<Value<'p>>,
) -> Judgement<'p> {
    let mut results = vec![variable(state, centre, function)?];
    for argument in arguments {
        results = match state.apply(centre, only(results)?, argument)? {
            Applied::Partial(function) => vec![function],
            Applied::Entered(body) => evaluate(state, body)?,
        };
    }
    Ok(results)
}
