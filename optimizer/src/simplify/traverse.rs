//! One traversal of one definition. Each expression is simplified together with its context.

use std::rc::Rc;

use hsc_core::primitive::Effect;
use hsc_core::{Atom, Case, DataTypes, Expr, Name, Primitive, Rep, Var, VarSupply};
use rustc_hash::FxHashSet;

use super::Settings;
use super::frames::{Frame, Weight};
use super::knowledge::{Globals, Known};
use super::stacks::Scopes;
use crate::occurrence::Occurrences;
use crate::scc::actions::is_action;
use crate::support::syntax::{node_count, starts_with_token};
use crate::support::vars::VarTable;

/// What happens to the result of the expression in hand. Nothing in it has been simplified yet. The variable
/// is a cost-centre stack; see Note [Code remembers its stack].
#[derive(Clone)]
pub(super) enum Context {
    Return,
    Apply(Vec<Atom>, Var, Box<Context>),
    /// A `case` without its scrutinee.
    Select(Box<Case>, Box<Context>),
    /// A simplified `case` whose branches are so small that each use may copy it.
    Shared(Rc<Case>),
    /// It is the list of a `foldr` with these first two arguments.
    Fold(Atom, Atom, Var, Box<Context>),
}

impl Context {
    /// With `-g`: the line of the expression whose result this waits for.
    fn line(&self) -> u16 {
        match self {
            Context::Select(case, _) => case.binders[0].line,
            Context::Apply(_, _, next) | Context::Fold(_, _, _, next) => next.line(),
            Context::Return | Context::Shared(_) => 0,
        }
    }

    fn at_line(mut self, line: u16) -> Context {
        let mut context = &mut self;
        while let Context::Apply(_, _, next) | Context::Fold(_, _, _, next) = context {
            context = next;
        }
        if let (Context::Select(case, _), 1..) = (context, line) {
            case.binders[0].line = line;
        }
        self
    }
}

pub(super) struct Simplifier<'a> {
    pub types: &'a DataTypes,
    pub globals: &'a Globals,
    pub settings: Settings,
    /// The definition in hand.
    pub name: Name,
    /// The functions that only this definition calls, and that it may absorb.
    pub sole_callees: &'a mut FxHashSet<Name>,
    /// See Note [One table for input and output].
    pub locals: VarTable<Known>,
    pub nothing: Known,
    /// What to restore in `locals` as blocks end.
    pub assumptions: Vec<(Var, Known)>,
    pub occurrences: Occurrences,
    /// The variables that the output may mention.
    pub emitted: VarTable<bool>,
    pub supply: VarSupply,
    pub frames: Vec<Frame>,
    pub weight: Weight,
    pub scopes: Scopes,
    /// How much more may be inlined. A program can loop through a data type, where no loop breaker sees it.
    pub fuel: usize,
    /// How many recursive functions and join points are around the expression in hand.
    pub loops: usize,
    /// How many lambdas are around it.
    pub lambdas: usize,
    /// Whether another traversal might find more to do.
    pub progressed: bool,
}

impl<'a> Simplifier<'a> {
    pub(super) fn new(
        types: &'a DataTypes,
        globals: &'a Globals,
        settings: Settings,
        name: Name,
        sole_callees: &'a mut FxHashSet<Name>,
        body: &Expr,
    ) -> Simplifier<'a> {
        let mut supply = VarSupply::beyond(body);
        Simplifier {
            types,
            globals,
            settings,
            name,
            sole_callees,
            locals: VarTable::default(),
            nothing: Known::Nothing,
            assumptions: Vec::new(),
            occurrences: Occurrences::default(),
            emitted: VarTable::default(),
            scopes: Scopes::new(&mut supply),
            supply,
            frames: Vec::new(),
            weight: Weight::default(),
            fuel: 0,
            loops: 0,
            lambdas: 0,
            progressed: false,
        }
    }

    /// Simplifies `body`, and says whether doing so again might help.
    pub(super) fn run(mut self, body: &mut Expr) -> bool {
        self.fuel = 2000 + 40 * node_count(body);
        self.occurrences.analyse(body);
        let simplified = self.block(|this| {
            this.begin_stack(this.stack());
            let tail = this.expr(body.take(), Context::Return);
            this.complete_partial_call(tail)
        });
        *body = simplified;
        self.progressed
    }

    /// Simplifies `expr` in `context`, emits the bindings that the result starts with, and gives the rest.
    pub(super) fn expr(&mut self, expr: Expr, context: Context) -> Expr {
        match expr {
            Expr::Atom(atom) => self.atom(atom, context),
            Expr::Call(function, arguments) => self.atom(function, self.applied(arguments, context)),
            Expr::Lambda(parameters, body) => self.lambda(parameters, *body, context),
            Expr::Construct(name, fields) => self.construct(name, fields, context),
            Expr::Primitive(primitive, operands) => self.primitive(primitive, operands, context),
            Expr::Foreign(foreign, operands) => {
                let operands = self.operands(operands);
                self.rebuild(Expr::Foreign(foreign, operands), context)
            }
            Expr::Results(results) => self.results(results, context),
            Expr::Let(binding, body) => {
                self.bind(*binding);
                self.expr(*body, context)
            }
            Expr::LetRec(bindings, body) => {
                self.bind_group(bindings);
                self.expr(*body, context)
            }
            Expr::Case(mut case) => {
                let scrutinee = case.scrutinee.take();
                if case.binders[0].line == 0 {
                    case.binders[0].line = context.line();
                }
                self.settle(case.binders[0]);
                self.expr(scrutinee, Context::Select(case, Box::new(context)))
            }
            Expr::Join(join, body) => self.join(*join, *body, context),
            Expr::JoinRec(joins, body) => self.join_group(joins, *body, context),
            Expr::Jump(label, arguments) => self.jump(label, arguments, context),
            Expr::Scc(scc, body) => self.scc(*scc, *body, context),
            Expr::Unreachable => Expr::Unreachable,
        }
    }

    /// Prepares an atom for the output.
    pub(super) fn operand(&mut self, atom: Atom) -> Atom {
        let mut atom = self.resolve(atom);
        if let Some(binding) = self.take_postponed(atom) {
            self.bind_here(binding);
            atom = self.resolve(atom);
        }
        if let Atom::Var(var) = atom {
            self.emitted[var] = true;
        }
        atom
    }

    pub(super) fn operands(&mut self, mut atoms: Vec<Atom>) -> Vec<Atom> {
        atoms.iter_mut().for_each(|atom| *atom = self.operand(*atom));
        atoms
    }

    pub(super) fn atom(&mut self, atom: Atom, context: Context) -> Expr {
        let atom = self.resolve(atom);
        if let Some(binding) = self.take_postponed(atom) {
            self.progressed = true;
            self.go_home(binding.var);
            return self.expr(binding.rhs, context.at_line(binding.var.line));
        }
        if let Known::BehindTicket(ticket, value) = *self.known(atom)
            && !matches!(context, Context::Return)
        {
            return self.after_ticket(ticket, value, context);
        }
        match self.open(context) {
            context if matches!(self.known(atom), Known::Diverges) => {
                let atom = self.operand(atom);
                self.never_returns(Expr::Atom(atom), context)
            }
            Context::Apply(arguments, stack, next) => {
                self.set_stack(stack);
                self.call(atom, arguments, *next)
            }
            Context::Select(case, next) => self.select_atom(atom, *case, *next),
            Context::Fold(cons, nil, stack, next) => {
                self.set_stack(stack);
                self.fold_atom(atom, cons, nil, *next)
            }
            _ => Expr::Atom(self.operand(atom)),
        }
    }

    fn lambda(&mut self, parameters: Vec<Var>, body: Expr, context: Context) -> Expr {
        match context {
            Context::Apply(arguments, caller, next) => {
                self.enter_from(caller);
                self.beta(parameters, body, arguments, caller, *next)
            }
            Context::Return => {
                self.place();
                self.lambdas += 1;
                let body = self.block(|this| {
                    this.begin_function(&parameters);
                    this.expr(body, Context::Return)
                });
                self.lambdas -= 1;
                match body {
                    Expr::Lambda(more, body) => Expr::Lambda([parameters, more].concat(), body),
                    body => Expr::Lambda(parameters, Box::new(body)),
                }
            }
            _ => self.name_value(Expr::Lambda(parameters, Box::new(body)), context),
        }
    }

    /// Binds a value to a variable, which goes to `context` in its place.
    pub(super) fn name_value(&mut self, value: Expr, context: Context) -> Expr {
        let var = self.supply.fresh("value", Rep::Lazy);
        self.bind_here(hsc_core::Binding::new(var, value));
        self.atom(var.into(), context)
    }

    /// Goes on under the stack in hand. Arguments that are left over are passed under the stack `caller`.
    pub(super) fn beta(
        &mut self,
        mut parameters: Vec<Var>,
        body: Expr,
        mut arguments: Vec<Atom>,
        caller: Var,
        next: Context,
    ) -> Expr {
        self.progressed = true;
        let count = parameters.len().min(arguments.len());
        let (missing, extra) = (parameters.split_off(count), arguments.split_off(count));
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            if !missing.is_empty() && !starts_with_token(&missing) {
                self.occurrences.of[parameter].repeated = true;
            }
            self.occurrences.of[parameter].in_action |= is_action(&missing);
            self.bind_atom(parameter, argument);
        }
        let stack = self.stack();
        self.set_stack(caller);
        let next = self.applied(extra, next);
        self.set_stack(stack);
        self.expr(Expr::lambda(missing, body), next)
    }

    fn construct(&mut self, name: Name, fields: Vec<Atom>, context: Context) -> Expr {
        match *fields.as_slice() {
            [] => return self.atom(Atom::Nullary(name), context),
            [field] => {
                if let Atom::Literal(literal) = self.resolve(field) {
                    return self.atom(Atom::Boxed(name, literal), context);
                }
            }
            _ => {}
        }
        match self.open(context) {
            Context::Return => {
                let fields = self.operands(fields);
                self.place();
                Expr::Construct(name, fields)
            }
            Context::Select(case, next) if self.occurrences.of[case.binders[0]].is_dead() => {
                self.select_constructor(name, &fields, *case, *next)
            }
            context => self.name_value(Expr::Construct(name, fields), context),
        }
    }

    fn results(&mut self, results: Vec<Atom>, context: Context) -> Expr {
        match self.open(context) {
            Context::Select(case, next) => {
                self.progressed = true;
                self.go_home(case.binders[0]);
                case.binders.iter().zip(results).for_each(|(&binder, result)| self.bind_atom(binder, result));
                self.expr(case.default.unwrap_or(Expr::Unreachable), *next)
            }
            _ => Expr::Results(self.operands(results)),
        }
    }

    fn primitive(&mut self, primitive: Primitive, operands: Vec<Atom>, context: Context) -> Expr {
        let operands = self.operands(operands);
        if let Some(folded) = self.fold_primitive(primitive, &operands) {
            self.progressed = true;
            return self.expr(folded, context);
        }
        let call = Expr::Primitive(primitive, operands);
        self.place();
        if primitive.effect() == Effect::Raises { call } else { self.rebuild(call, context) }
    }

    /// Puts a simplified call, about whose result nothing is known, into its context.
    pub(super) fn rebuild(&mut self, call: Expr, context: Context) -> Expr {
        self.place();
        match self.open(context) {
            Context::Return => call,
            Context::Select(case, next) => self.rebuild_case(call, *case, *next),
            context => {
                let result = self.supply.fresh("result", Rep::Value);
                self.emit(Frame::Case(call, vec![result], None));
                self.atom(result.into(), context)
            }
        }
    }

    /// Drops the context of a simplified expression that never returns.
    pub(super) fn never_returns(&mut self, expr: Expr, context: Context) -> Expr {
        self.place();
        match self.open(context) {
            Context::Return if matches!(expr, Expr::Atom(_)) => expr,
            Context::Select(case, _) => Expr::case(expr, case.binders, Vec::new(), None),
            _ => Expr::case(expr, vec![self.supply.fresh("result", Rep::Value)], Vec::new(), None),
        }
    }
}
