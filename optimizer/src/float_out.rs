//! Full laziness: a thunk that does not depend on a lambda's parameters moves out of the lambda, so that all
//! the calls share it. One that depends on nothing becomes a CAF.
//!
//! ```text
//! \x -> let t = f n in g t x   ==>   let t = f n in \x -> g t x
//! ```
//!
//! Functions, constructors and cheap thunks move only when something that is worth moving needs them.

use hsc_core::{Atom, Binding, Expr, Program, Rep, Var, VarSupply};

use crate::pipeline::Options;
use crate::support::free::{FreeVars, free_vars};
use crate::support::graph::{bind_in_order, mentions};
use crate::support::names::LIBRARY;
use crate::support::syntax::{branches, branches_mut, move_to_top, starts_with_token};
use crate::support::vars::VarTable;

pub(crate) fn run(program: &mut Program, _: &Options) {
    let mut counts = vec![0; program.definitions.len()];
    mentions(program).iter().flatten().for_each(|&used| counts[used] += 1);
    for (index, count) in counts.into_iter().enumerate() {
        let definition = &mut program.definitions[index];
        let (name, body) = (definition.name, &mut definition.body);
        let (free, supply) = (free_vars(body), VarSupply::beyond(body));
        let mut floater = Floater { free, supply, vars: VarTable::default(), floats: vec![Vec::new()] };
        match body {
            // An action that is used in one place is taken to run once, as `main` does.
            Expr::Lambda(parameters, body) if count > 1 || !starts_with_token(parameters) => {
                floater.repeated(parameters, body);
            }
            _ => floater.expr(body),
        }
        move_to_top(program, name, floater.floats.remove(0));
    }
}

/// Levels count lambdas and loops: 0 is the top level, and 1 is the body of a CAF.
#[derive(Clone, Copy, Default)]
struct Levels {
    bound_at: usize,
    /// The outermost level that its binding could move to.
    possible: usize,
    /// Something that has moved out of its scope uses it.
    must_move: bool,
}

struct Floater {
    free: FreeVars,
    supply: VarSupply,
    vars: VarTable<Levels>,
    /// For each level outside the current one, the bindings on their way there.
    floats: Vec<Vec<Binding>>,
}

/// Whether evaluating `expr` may take real work, and may return.
fn is_worth_sharing(expr: &Expr) -> bool {
    match expr {
        Expr::Call(..) | Expr::Foreign(..) | Expr::JoinRec(..) => true,
        Expr::Let(binding, body) => is_worth_sharing(body) || is_worth_sharing(&binding.rhs),
        Expr::LetRec(..) => true,
        Expr::Case(case) => {
            branches(case).next().is_some()
                && (is_worth_sharing(&case.scrutinee) || branches(case).any(is_worth_sharing))
        }
        Expr::Join(join, body) => is_worth_sharing(&join.body) || is_worth_sharing(body),
        _ => false,
    }
}

impl Floater {
    fn level(&self) -> usize {
        self.floats.len()
    }

    fn declare(&mut self, var: Var, possible: usize) {
        self.vars[var] = Levels { bound_at: self.level(), possible, must_move: false };
    }

    fn possible_level(&self, key: Var) -> usize {
        self.free[&key].iter().map(|&var| self.vars[var].possible).max().unwrap_or(0)
    }

    /// Sends a binding, whose free variables are recorded under `key`, out to `level`.
    fn send(&mut self, key: Var, binding: Binding, level: usize) {
        for &var in &self.free[&key] {
            self.vars[var].must_move |= self.vars[var].bound_at > level;
        }
        self.floats[level].push(binding);
    }

    /// Moves a thunk to `level`, after working on it as if it stood there.
    fn float(&mut self, key: Var, mut binding: Binding, level: usize) {
        let inner = self.floats.split_off(level.max(1));
        self.expr(&mut binding.rhs);
        self.floats.extend(inner);
        self.vars[binding.var] = Levels { bound_at: level, possible: level, must_move: false };
        self.send(key, binding, level);
    }

    /// Works on a body that may run many times, and gives the bindings that belong just outside it.
    fn repeated(&mut self, parameters: &[Var], body: &mut Expr) -> Vec<Binding> {
        self.floats.push(Vec::new());
        parameters.iter().for_each(|&parameter| self.declare(parameter, self.level()));
        self.expr(body);
        self.floats.pop().unwrap_or_default()
    }

    fn right_hand_side(&mut self, rhs: &mut Expr) -> Vec<Binding> {
        if let Expr::Lambda(parameters, body) = rhs {
            return self.repeated(parameters, body);
        }
        self.expr(rhs);
        Vec::new()
    }

    fn expr(&mut self, expr: &mut Expr) {
        let arrived = match expr {
            Expr::Lambda(parameters, body) if !starts_with_token(parameters) => {
                self.repeated(parameters, body)
            }
            Expr::JoinRec(joins, body) => {
                let arrived = joins
                    .iter_mut()
                    .flat_map(|join| self.repeated(&join.parameters, &mut join.body))
                    .collect();
                self.expr(body);
                arrived
            }
            Expr::Let(..) | Expr::LetRec(..) => return self.bindings(expr),
            _ => {
                expr.for_each_binder(|var| self.declare(var, self.level()));
                match expr {
                    Expr::Case(case) => self.case(case),
                    _ => expr.for_each_child_mut(|child| self.expr(child)),
                }
                return;
            }
        };
        *expr = bind_in_order(arrived, expr.take());
    }

    fn case(&mut self, case: &mut hsc_core::Case) {
        // What fails is not worth sharing, and nor is what it says.
        if branches(case).next().is_none() {
            return;
        }
        let key = case.binders[0];
        let level = self.possible_level(key);
        let is_lifted = case.binders.len() == 1 && key.rep == Rep::Value;
        let is_text = matches!(case.scrutinee, Expr::Call(Atom::Global(name), _) if name == LIBRARY.unpack);
        if is_lifted && !is_text && level.max(1) < self.level() && is_worth_sharing(&case.scrutinee) {
            let shared = self.supply.fresh("shared", Rep::Lazy);
            let rhs = std::mem::replace(&mut case.scrutinee, Expr::Atom(shared.into()));
            self.float(key, Binding::new(shared, rhs), level);
        } else {
            self.expr(&mut case.scrutinee);
        }
        branches_mut(case).for_each(|branch| self.expr(branch));
    }

    fn bindings(&mut self, expr: &mut Expr) {
        let (mut group, mut body, is_recursive) = match expr.take() {
            Expr::Let(binding, body) => (vec![*binding], *body, false),
            Expr::LetRec(bindings, body) => (bindings, *body, true),
            other => return *expr = other,
        };
        group.iter().for_each(|binding| self.declare(binding.var, 0));
        let level = group.iter().map(|binding| self.possible_level(binding.var)).max().unwrap_or(0);
        group.iter().for_each(|binding| self.declare(binding.var, level));
        let is_failing = matches!(crate::support::syntax::after_lets(&body), Expr::Case(case) if branches(case).next().is_none());
        let gains = level.max(1) < self.level()
            && !is_failing
            && group.iter().any(|binding| is_worth_sharing(&binding.rhs));
        if gains && !is_recursive {
            let binding = group.remove(0);
            self.float(binding.var, binding, level);
            self.expr(&mut body);
            return *expr = body;
        }
        let arrived: Vec<_> =
            group.iter_mut().flat_map(|binding| self.right_hand_side(&mut binding.rhs)).collect();
        self.expr(&mut body);
        *expr = if gains || group.iter().any(|binding| self.vars[binding.var].must_move) {
            group.into_iter().for_each(|binding| self.send(binding.var, binding, level));
            body
        } else if !arrived.is_empty() {
            bind_in_order(arrived.into_iter().chain(group).collect(), body)
        } else if is_recursive {
            Expr::LetRec(group, Box::new(body))
        } else {
            Expr::Let(Box::new(group.remove(0)), Box::new(body))
        };
    }
}
