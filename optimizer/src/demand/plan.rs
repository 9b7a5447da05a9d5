//! How a worker takes its arguments and gives its results, and the code on both sides of a call to it.

use hsc_core::{Atom, DataTypes, Expr, Literal, Name, Rep, Var, VarSupply};

use super::lattice::{Demand, Usage};
use super::results::Returns;
use crate::support::names::LIBRARY;
use crate::support::syntax::{bind_value, for_each_tail, fresh_fields, unpack};
use crate::support::vars::atoms;

/// Products are not unpacked beyond this many parameters.
const MAX_PARAMETERS: usize = 12;

/// How one argument is passed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Passing {
    AsItIs,
    Dropped,
    Unpacked(Name, Vec<Passing>),
}

impl Passing {
    /// How many parameters it takes.
    fn width(&self) -> usize {
        match self {
            Passing::Dropped => 0,
            Passing::Unpacked(_, fields) => fields.iter().map(Passing::width).sum(),
            _ => 1,
        }
    }

    /// `room` is the number of parameters that may still be added.
    fn choose(types: &DataTypes, rep: Rep, demand: &Demand, room: &mut usize) -> Passing {
        if rep != Rep::Token && demand.usage == Usage::Absent {
            return Passing::Dropped;
        }
        if let Some(product) = demand.product.as_ref().filter(|_| demand.is_strict || rep == Rep::Value) {
            let reps = types.fields(product.constructor);
            let is_cheap_to_rebuild =
                matches!(reps, [Rep::Word]) || demand.is_strict && matches!(reps, [Rep::Double | Rep::Float]);
            let used = (0..reps.len()).filter(|&index| demand.field(index).usage != Usage::Absent).count();
            if (demand.usage < Usage::Stored || is_cheap_to_rebuild) && used <= *room + 1 {
                *room = *room + 1 - used;
                let field = |(index, &rep)| Passing::choose(types, rep, &demand.field(index), room);
                return Passing::Unpacked(product.constructor, reps.iter().enumerate().map(field).collect());
            }
        }
        // Evaluating a strict argument in each caller would save one test here, but make much more code.
        Passing::AsItIs
    }

    pub(super) fn choose_all(types: &DataTypes, parameters: &[Var], demands: &[Demand]) -> Vec<Passing> {
        let mut room = MAX_PARAMETERS.saturating_sub(parameters.len());
        parameters
            .iter()
            .zip(demands)
            .map(|(var, demand)| Passing::choose(types, var.rep, demand, &mut room))
            .collect()
    }
}

/// How to call the worker of a function.
pub(super) struct Plan {
    pub worker: Atom,
    pub arguments: Vec<Passing>,
    pub returns: Returns,
}

/// Stands in for a value that is never used.
pub(super) fn filler(rep: Rep) -> Atom {
    match rep {
        Rep::Lazy | Rep::Value => Atom::Nullary(LIBRARY.unit),
        Rep::Word => Atom::word(0),
        Rep::Double => Atom::Literal(Literal::Double(0)),
        Rep::Float => Atom::Literal(Literal::Float(0)),
        Rep::Token => Atom::Token,
    }
}

pub(super) struct Builder<'a> {
    pub types: &'a DataTypes,
    pub supply: VarSupply,
}

/// An argument that is taken apart before a call, with its constructor and its fields.
type Opening = (Atom, Name, Vec<Var>);

impl Builder<'_> {
    /// Takes `arguments` apart, and gives the pieces to `call`.
    pub(super) fn pass(
        &mut self,
        passing: &[Passing],
        arguments: &[Atom],
        call: impl FnOnce(&mut Self, Vec<Atom>) -> Expr,
    ) -> Expr {
        let (mut pieces, mut openings) = (Vec::new(), Vec::new());
        self.take_apart(passing, arguments, &mut pieces, &mut openings);
        openings.into_iter().rev().fold(call(self, pieces), |body, (atom, constructor, fields)| {
            unpack(Expr::Atom(atom), self.supply.fresh("box", Rep::Value), constructor, fields, body)
        })
    }

    fn take_apart(
        &mut self,
        passing: &[Passing],
        arguments: &[Atom],
        pieces: &mut Vec<Atom>,
        openings: &mut Vec<Opening>,
    ) {
        for (passing, &argument) in passing.iter().zip(arguments) {
            match passing {
                Passing::AsItIs => pieces.push(argument),
                Passing::Dropped => {}
                Passing::Unpacked(constructor, inner) => {
                    let fields = fresh_fields(self.types, *constructor, &mut self.supply);
                    openings.push((argument, *constructor, fields.clone()));
                    self.take_apart(inner, &atoms(&fields), pieces, openings);
                }
            }
        }
    }

    /// Rebuilds `parameters` at the start of `body`, and gives the parameters that replace them.
    pub(super) fn receive(
        &mut self,
        passing: &[Passing],
        parameters: &[Var],
        mut body: &mut Expr,
    ) -> Vec<Var> {
        while let Expr::Scc(_, inner) = body {
            body = inner;
        }
        let mut received = Vec::new();
        for (passing, &parameter) in passing.iter().zip(parameters) {
            match passing {
                Passing::AsItIs => received.push(parameter),
                Passing::Dropped => {
                    *body = bind_value(parameter, Expr::Atom(filler(parameter.rep)), body.take())
                }
                Passing::Unpacked(constructor, inner) => {
                    let reps = self.types.fields(*constructor);
                    let fields: Vec<_> =
                        reps.iter().map(|&rep| self.supply.fresh(parameter.name, rep)).collect();
                    *body = bind_value(parameter, Expr::Construct(*constructor, atoms(&fields)), body.take());
                    received.extend(self.receive(inner, &fields, body));
                }
            }
        }
        received
    }

    /// A call to a worker that behaves as a call to the function did.
    pub(super) fn call(&mut self, plan: &Plan, arguments: &[Atom]) -> Expr {
        self.pass(&plan.arguments, arguments, |this, mut pieces| {
            if plan.arguments.iter().all(|passing| passing.width() == 0) {
                pieces.push(Atom::Token);
            }
            pieces.extend(&arguments[plan.arguments.len()..]);
            this.box_results(&plan.returns, Expr::Call(plan.worker, pieces))
        })
    }

    /// The worker for a function with these parameters and this body.
    pub(super) fn worker(&mut self, plan: &Plan, parameters: &[Var], mut body: Expr) -> Expr {
        // In each tail position the simplifier finds the result being built, or a call that stays a tail call.
        for_each_tail(&mut body, &mut |tail| *tail = self.unbox_results(&plan.returns, tail.take()));
        let mut parameters = self.receive(&plan.arguments, parameters, &mut body);
        if parameters.is_empty() {
            parameters.push(self.supply.fresh("void", Rep::Token));
        }
        Expr::lambda(parameters, body)
    }

    /// What is left under the function's own name, for uses that are not saturated calls.
    pub(super) fn wrapper(&mut self, plan: &Plan, parameters: &[Var]) -> Expr {
        let parameters: Vec<_> = parameters.iter().map(|&parameter| self.supply.like(parameter)).collect();
        let call = self.call(plan, &atoms(&parameters));
        Expr::lambda(parameters, call)
    }

    fn box_results(&mut self, returns: &Returns, call: Expr) -> Expr {
        match returns {
            Returns::Never | Returns::Anything => call,
            Returns::Product(constructor) => {
                let fields = fresh_fields(self.types, *constructor, &mut self.supply);
                let value = Expr::Construct(*constructor, atoms(&fields));
                let padding = needs_padding(&fields).then(|| self.supply.fresh("padding", Rep::Token));
                Expr::bind_strictly(padding.into_iter().chain(fields).collect(), call, value)
            }
            Returns::Several(parts) => {
                let results: Vec<_> =
                    parts.iter().map(|&(rep, _)| self.supply.fresh("result", rep)).collect();
                let (mut body, mut binders) = (Expr::Results(atoms(&results)), Vec::new());
                for (&result, &(_, product)) in results.iter().zip(parts) {
                    let Some(constructor) = product else {
                        binders.push(result);
                        continue;
                    };
                    let fields = fresh_fields(self.types, constructor, &mut self.supply);
                    body = bind_value(result, Expr::Construct(constructor, atoms(&fields)), body);
                    binders.extend(fields);
                }
                Expr::bind_strictly(binders, call, body)
            }
        }
    }

    fn unbox_results(&mut self, returns: &Returns, expr: Expr) -> Expr {
        match returns {
            Returns::Never | Returns::Anything => expr,
            Returns::Product(constructor) => {
                let fields = fresh_fields(self.types, *constructor, &mut self.supply);
                let results = match *fields.as_slice() {
                    [only] if needs_padding(&fields) => Expr::Results(vec![Atom::Token, only.into()]),
                    [only] => Expr::Atom(only.into()),
                    _ => Expr::Results(atoms(&fields)),
                };
                unpack(expr, self.supply.fresh("box", Rep::Value), *constructor, fields, results)
            }
            Returns::Several(parts) => {
                let binders: Vec<_> =
                    parts.iter().map(|&(rep, _)| self.supply.fresh("result", rep)).collect();
                let passing = |&(_, product): &(Rep, Option<Name>)| match product {
                    Some(name) => {
                        Passing::Unpacked(name, vec![Passing::AsItIs; self.types.fields(name).len()])
                    }
                    None => Passing::AsItIs,
                };
                let passing: Vec<_> = parts.iter().map(passing).collect();
                let results = self.pass(&passing, &atoms(&binders), |_, pieces| Expr::Results(pieces));
                Expr::bind_strictly(binders, expr, results)
            }
        }
    }
}

/// See Note [Several results] in `hsc_core`.
fn needs_padding(fields: &[Var]) -> bool {
    matches!(fields, [only] if only.rep == Rep::Lazy)
}
