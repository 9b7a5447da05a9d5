//! The abstract machine (Fig. 5 with Fig. 7): what waits for a result is on an explicit stack.

use std::ops::ControlFlow;

use super::state::{Applied, Demanded, State, Step, Task, only};
use super::value::Environment;
use super::{Centre, Stop, Value};
use crate::Case;

#[derive(Clone)]
pub enum Control<'p> {
    Evaluate(Task<'p>),
    Demand(Centre, Value<'p>),
    Return(Vec<Value<'p>>),
    Raise(Value<'p>),
}

/// Each frame is stacked with the centre that was current when it was pushed.
pub enum Frame<'p> {
    Argument(Value<'p>),
    Update(Value<'p>),
    Alternatives(&'p Case, Environment<'p>),
    /// Takes an expression again, now that an operand is evaluated.
    Retry(Task<'p>),
    /// With the masking state that its `catch` began in.
    Handler(Value<'p>, i64),
    /// Goes back to that state, once the handler has run.
    Masking(i64),
}

pub struct Machine<'s, 'p, 'h> {
    pub state: &'s mut State<'p, 'h>,
    pub stack: Vec<(Centre, Frame<'p>)>,
}

pub fn run<'p>(state: &mut State<'p, '_>, main: Value<'p>) -> Result<Vec<Value<'p>>, Stop> {
    watch(state, main, |_, _, _| {})
}

/// Runs the machine, and shows `observe` its state before each transition.
pub fn watch<'p>(
    state: &mut State<'p, '_>,
    main: Value<'p>,
    mut observe: impl FnMut(&State<'p, '_>, &Control<'p>, &[(Centre, Frame<'p>)]),
) -> Result<Vec<Value<'p>>, Stop> {
    let mut machine = Machine { state, stack: Vec::new() };
    let mut control = machine.apply(Centre::Main, main, vec![Value::Token]);
    loop {
        observe(machine.state, &control, &machine.stack);
        match machine.step(control)? {
            ControlFlow::Continue(next) => control = next,
            ControlFlow::Break(results) => return Ok(results),
        }
    }
}

impl<'p> Machine<'_, 'p, '_> {
    /// One transition. It breaks with the results when nothing on the stack waits for them.
    pub fn step(&mut self, control: Control<'p>) -> Result<ControlFlow<Vec<Value<'p>>, Control<'p>>, Stop> {
        Ok(ControlFlow::Continue(match control {
            Control::Evaluate(task) => self.evaluate(task)?,
            Control::Demand(centre, variable) => self.demand(centre, variable)?,
            Control::Return(results) => match self.stack.pop() {
                Some((centre, frame)) => self.give(centre, frame, results)?,
                None => return Ok(ControlFlow::Break(results)),
            },
            Control::Raise(exception) => self.unwind(exception)?,
        }))
    }

    /// app₁
    pub fn apply(&mut self, centre: Centre, function: Value<'p>, arguments: Vec<Value<'p>>) -> Control<'p> {
        self.stack.extend(arguments.into_iter().rev().map(|argument| (centre, Frame::Argument(argument))));
        Control::Demand(centre, function)
    }

    /// let, scc and case₁
    fn evaluate(&mut self, task: Task<'p>) -> Result<Control<'p>, Stop> {
        let centre = task.centre;
        Ok(match self.state.step(task)? {
            Step::Continue(task) => Control::Evaluate(task),
            Step::Return(results) => Control::Return(results),
            Step::Demand(variable) => Control::Demand(centre, variable),
            Step::Apply(function, arguments) => self.apply(centre, function, arguments),
            Step::Case(case, environment) => {
                self.stack.push((centre, Frame::Alternatives(case, environment.clone())));
                Control::Evaluate(Task { centre, expr: &case.scrutinee, environment })
            }
            Step::Prepare(operand, task) => {
                self.stack.push((centre, Frame::Retry(task)));
                Control::Demand(centre, operand)
            }
            Step::Catch(action, handler) => {
                self.stack.push((centre, Frame::Handler(handler, self.state.masking)));
                self.apply(centre, action, vec![Value::Token])
            }
            Step::Raise(exception) => Control::Raise(exception),
        })
    }

    /// var₁ and var₂
    fn demand(&mut self, centre: Centre, variable: Value<'p>) -> Result<Control<'p>, Stop> {
        Ok(match self.state.demand(centre, &variable)? {
            Demanded::Value(value) => Control::Return(vec![value]),
            Demanded::Raises(exception) => Control::Raise(exception),
            Demanded::Thunk(task) => {
                self.stack.push((centre, Frame::Update(variable)));
                Control::Evaluate(task)
            }
        })
    }

    /// app₂, var₃ and case₂
    fn give(
        &mut self,
        centre: Centre,
        frame: Frame<'p>,
        results: Vec<Value<'p>>,
    ) -> Result<Control<'p>, Stop> {
        Ok(match frame {
            Frame::Argument(argument) => match self.state.apply(centre, only(results)?, argument)? {
                Applied::Partial(function) => Control::Return(vec![function]),
                Applied::Entered(body) => Control::Evaluate(body),
            },
            Frame::Update(thunk) => Control::Return(vec![self.state.update(centre, &thunk, results)?]),
            Frame::Alternatives(case, environment) => {
                Control::Evaluate(self.state.select(centre, case, environment, results)?)
            }
            Frame::Retry(task) => Control::Evaluate(task),
            Frame::Handler(..) => Control::Return(results),
            Frame::Masking(outer) => {
                self.state.masking = outer;
                Control::Return(results)
            }
        })
    }

    fn unwind(&mut self, exception: Value<'p>) -> Result<Control<'p>, Stop> {
        loop {
            match self.stack.pop().ok_or(Stop::UncaughtException)? {
                (_, Frame::Update(thunk)) => self.state.update_to_raise(&thunk, exception.clone()),
                (centre, Frame::Handler(handler, outer)) => {
                    self.state.start_handler(outer);
                    self.stack.push((centre, Frame::Masking(outer)));
                    return Ok(self.apply(centre, handler, vec![exception, Value::Token]));
                }
                _ => {}
            }
        }
    }
}
