//! Full laziness: a thunk that does not depend on a lambda's parameters moves out of the lambda, so that all
//! the calls share it. One that depends on nothing becomes a CAF.
//!
//! ```text
//! \x -> let t = f n in g t x   ==>   let t = f n in \x -> g t x
//! ```
//!
//! Functions, constructors and cheap thunks move only when something that is worth moving needs them.
//!
//! What leaves an scc takes along a copy that scopes but does not count (the paper's scc-of-let). In a
//! profiled program, what is under no scc is paid for by the caller, and so stays where it is.

use hsc_core::{Atom, Binding, Convention, Expr, Foreign, JoinPoint, Program, Rep, Scc, Var, VarSupply};
use rustc_hash::FxHashSet;

use crate::pipeline::Options;
use crate::scc::of_let::{Path, Scopes};
use crate::support::free::{FreeVars, free_vars};
use crate::support::graph::{bind_in_order, mentions};
use crate::support::names::LIBRARY;
use crate::support::syntax::{
    after_sccs, after_sccs_and_lets, after_sccs_mut, branches, branches_mut, for_each_tail, is_marked,
    is_marker, move_to_top, starts_with_token,
};
use crate::support::vars::VarTable;

pub(crate) fn run(program: &mut Program, options: &Options) {
    let mut counts = vec![0; program.definitions.len()];
    mentions(program).iter().flatten().for_each(|&used| counts[used] += 1);
    for (index, count) in counts.into_iter().enumerate() {
        let definition = &mut program.definitions[index];
        let (name, body) = (definition.name, &mut definition.body);
        let (free, supply) = (free_vars(body), VarSupply::beyond(body));
        let mut floater = Floater {
            free,
            supply,
            vars: VarTable::default(),
            floats: vec![Vec::new()],
            scopes: Scopes::default(),
            landings: vec![Path::new()],
            is_profiling: options.profiling.is_some(),
            is_lifted: returns_lifted(body),
        };
        match body {
            // An action that is used in one place is taken to run once, as `main` does.
            Expr::Lambda(parameters, body) if count > 1 || !starts_with_token(parameters) => {
                floater.function(parameters, body);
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
    scopes: Scopes,
    /// For each of those levels, the centres around the place where its bindings land.
    landings: Vec<Path>,
    is_profiling: bool,
    /// Whether the expression in hand is known to return one lifted value, as a thunk must.
    is_lifted: bool,
}

/// Whether evaluating `expr` may take real work, and may return.
fn is_worth_sharing(expr: &Expr) -> bool {
    match expr {
        _ if is_marker(expr) => false,
        Expr::Call(..) | Expr::Foreign(..) | Expr::JoinRec(..) => true,
        Expr::Let(binding, body) => is_worth_sharing(body) || is_worth_sharing(&binding.rhs),
        Expr::LetRec(..) => true,
        Expr::Scc(_, body) => is_worth_sharing(body),
        Expr::Case(case) => {
            branches(case).next().is_some()
                && (is_worth_sharing(&case.scrutinee) || branches(case).any(is_worth_sharing))
        }
        Expr::Join(join, body) => is_worth_sharing(&join.body) || is_worth_sharing(body),
        _ => false,
    }
}

/// A string literal is made about as fast as it is fetched, so it is only shared where it needs a thunk anyway.
fn is_text(expr: &Expr) -> bool {
    matches!(expr, Expr::Call(Atom::Global(name), _) if *name == LIBRARY.unpack)
}

/// Whether `expr` jumps to `label`, maybe after one evaluation.
fn ends_in_jump(expr: &Expr, label: Var) -> bool {
    let end = match after_sccs(expr) {
        Expr::Case(case) if case.alternatives.is_empty() && case.binders.len() == 1 => case.default.as_ref(),
        other => Some(other),
    };
    matches!(end.map(after_sccs), Some(Expr::Jump(target, _)) if *target == label)
}

/// The saved stacks that the sccs at the start of `expr` use.
fn leading_stacks(mut expr: &Expr) -> Vec<Var> {
    let mut stacks = Vec::new();
    while let Expr::Scc(scc, body) = expr {
        if let Scc::Restore(Atom::Var(stack)) | Scc::Enter(Atom::Var(stack)) = **scc {
            stacks.push(stack);
        }
        expr = body;
    }
    stacks
}

/// Whether `expr` jumps to a label that it does not bind.
fn jumps_out(expr: &Expr) -> bool {
    let (mut bound, mut jumps_out) = (FxHashSet::default(), false);
    expr.for_each_node(&mut |node| {
        node.for_each_binder(|var| {
            bound.insert(var);
        });
        jumps_out |= matches!(node, Expr::Jump(label, _) if !bound.contains(label));
    });
    jumps_out
}

fn returns_lifted(body: &mut Expr) -> bool {
    let mut is_lifted = false;
    for_each_tail(body, &mut |tail| {
        is_lifted |= matches!(tail, Expr::Construct(..))
            || matches!(tail, Expr::Atom(atom) if atom.rep().is_pointer());
    });
    is_lifted
}

impl Floater {
    fn level(&self) -> usize {
        self.floats.len()
    }

    fn declare(&mut self, var: Var, possible: usize) {
        self.vars[var] = Levels { bound_at: self.level(), possible, must_move: false };
    }

    fn is_pinned(&self) -> bool {
        self.is_profiling && self.scopes.current.is_empty()
    }

    /// Puts around what moves to `level` the sccs that it leaves.
    fn keep_scopes(&mut self, rhs: &mut Expr, level: usize) {
        self.scopes.carry(rhs, &self.landings[level], &mut self.supply);
    }

    fn within(&mut self, is_lifted: bool, expr: &mut Expr) {
        let outer = std::mem::replace(&mut self.is_lifted, is_lifted);
        self.expr(expr);
        self.is_lifted = outer;
    }

    fn possible_level(&self, key: Var) -> usize {
        match self.free.get(&key).filter(|_| !self.is_pinned()) {
            Some(free) => free.iter().map(|&var| self.vars[var].possible).max().unwrap_or(0),
            None => self.level(),
        }
    }

    /// Sends a binding, whose free variables are recorded under `key`, out to `level`.
    fn send(&mut self, key: Var, binding: Binding, level: usize) {
        for &var in self.free.get(&key).into_iter().flatten() {
            self.vars[var].must_move |= self.vars[var].bound_at > level;
        }
        self.floats[level].push(binding);
    }

    /// Moves a thunk to `level`, after working on it as if it stood there.
    fn float(&mut self, key: Var, mut binding: Binding, level: usize) {
        self.keep_scopes(&mut binding.rhs, level);
        let outside = std::mem::replace(&mut self.scopes.current, self.landings[level].clone());
        let (floats, landings) = (self.floats.split_off(level.max(1)), self.landings.split_off(level.max(1)));
        self.within(true, &mut binding.rhs);
        self.floats.extend(floats);
        self.landings.extend(landings);
        self.scopes.current = outside;
        self.vars[binding.var] = Levels { bound_at: level, possible: level, must_move: false };
        self.send(key, binding, level);
    }

    /// Works on a body that may run many times, and gives the bindings that belong just outside it.
    fn repeated(&mut self, parameters: &[Var], body: &mut Expr) -> Vec<Binding> {
        self.floats.push(Vec::new());
        self.landings.push(self.scopes.current.clone());
        parameters.iter().for_each(|&parameter| self.declare(parameter, self.level()));
        self.expr(body);
        self.landings.pop();
        self.floats.pop().unwrap_or_default()
    }

    fn function(&mut self, parameters: &[Var], body: &mut Expr) -> Vec<Binding> {
        let outer = std::mem::replace(&mut self.is_lifted, returns_lifted(body));
        let arrived = self.repeated(parameters, body);
        self.is_lifted = outer;
        arrived
    }

    /// Makes a CAF of a call that has no variables.
    fn constant_call(&mut self, call: &mut Expr) {
        let mut is_constant = self.is_lifted && self.level() > 1 && !self.is_pinned() && !is_text(call);
        call.for_each_operand(|atom| is_constant &= !matches!(atom, Atom::Var(_) | Atom::Token));
        if is_constant {
            let shared = self.supply.fresh("shared", Rep::Lazy);
            let mut rhs = std::mem::replace(call, Expr::Atom(shared.into()));
            self.keep_scopes(&mut rhs, 0);
            self.floats[0].push(Binding::new(shared, rhs));
        }
    }

    /// Turns a constant join point that only ever receives constants into a function, whose calls become CAFs:
    /// `join j x = e in case c of { A -> jump j @a; B -> jump j @b }`
    fn constant_jumps(&mut self, join: &mut JoinPoint, body: &mut Expr) -> bool {
        let Expr::Case(case) = after_sccs(body) else { return false };
        let applies = self.is_lifted && self.level() > 1 && !self.is_pinned() && !join.parameters.is_empty();
        if !(applies && branches(case).all(|branch| ends_in_jump(branch, join.label))) {
            return false;
        }
        // The branches are small, so they are tried first.
        let mut free: Vec<_> = branches(case).flat_map(Expr::free_vars).collect();
        let mut own = FxHashSet::from_iter(case.binders.iter().copied());
        own.extend(case.alternatives.iter().flat_map(|alternative| alternative.pattern.fields()));
        let is_constant = |var: &Var| !own.contains(var) && self.vars[*var].possible == 0;
        if !(free.iter().all(is_constant) && is_worth_sharing(&join.body) && !jumps_out(&join.body)) {
            return false;
        }
        free.extend(leading_stacks(body));
        free.extend(join.body.free_vars().into_iter().filter(|var| !join.parameters.contains(var)));
        if !free.iter().all(is_constant) {
            return false;
        }
        free.into_iter().for_each(|var| self.vars[var].must_move = self.vars[var].bound_at > 0);
        let function = self.supply.fresh("choice", Rep::Lazy);
        let mut rhs = Expr::lambda(join.parameters.clone(), join.body.take());
        self.keep_scopes(&mut rhs, 0);
        self.floats[0].push(Binding::new(function, rhs));
        let outside = self.scopes.current.clone();
        let Expr::Case(case) = self.scopes.descend(body) else { unreachable!("it was a case above") };
        for branch in branches_mut(case) {
            let shared = self.supply.fresh("shared", Rep::Lazy);
            let mut rhs = std::mem::replace(branch, Expr::Atom(shared.into()));
            let end = match after_sccs_mut(&mut rhs) {
                Expr::Case(evaluation) => evaluation.default.as_mut().map(after_sccs_mut),
                jump => Some(jump),
            };
            if let Some(end) = end
                && let Expr::Jump(_, arguments) = end
            {
                *end = Expr::Call(function.into(), std::mem::take(arguments));
            }
            self.keep_scopes(&mut rhs, 0);
            self.floats[0].push(Binding::new(shared, rhs));
        }
        self.scopes.current = outside;
        true
    }

    fn right_hand_side(&mut self, rhs: &mut Expr) -> Vec<Binding> {
        if let Expr::Lambda(parameters, body) = rhs {
            return self.function(parameters, body);
        }
        self.within(true, rhs);
        Vec::new()
    }

    fn expr(&mut self, expr: &mut Expr) {
        if let Expr::Join(join, body) = expr
            && self.constant_jumps(join, body)
        {
            *expr = body.take();
        }
        let arrived = match expr {
            Expr::Lambda(parameters, body) if !starts_with_token(parameters) => {
                self.function(parameters, body)
            }
            Expr::Lambda(parameters, body) => {
                parameters.iter().for_each(|&parameter| self.declare(parameter, self.level()));
                return self.within(false, body);
            }
            Expr::Call(..) => return self.constant_call(expr),
            Expr::Scc(scc, body) => {
                if let Scc::Save(stack) = **scc {
                    // Code that leaves its scope pushes the stack's centres instead, if they are known.
                    self.declare(stack, if self.is_pinned() { self.level() } else { 0 });
                }
                let outside = self.scopes.obey(**scc);
                self.expr(body);
                self.scopes.current = outside;
                return;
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
        if is_lifted
            && !is_text(&case.scrutinee)
            && level.max(1) < self.level()
            && is_worth_sharing(&case.scrutinee)
        {
            let shared = self.supply.fresh("shared", Rep::Lazy);
            let rhs = std::mem::replace(&mut case.scrutinee, Expr::Atom(shared.into()));
            self.float(key, Binding::new(shared, rhs), level);
        } else {
            self.within(false, &mut case.scrutinee);
        }
        branches_mut(case).for_each(|branch| self.expr(branch));
    }

    /// In a debug build a value that has moved out is still speculated where it is written, so that it can be
    /// printed there. Markers that stand for no place keep the `let` from being dropped.
    fn still_speculated(&mut self, moved: Var, body: Expr) -> Expr {
        let again = self.supply.fresh(moved.name, Rep::Lazy);
        let mut marked = |operands: Vec<Atom>, expr| {
            let parameters = vec![Rep::Lazy; operands.len()];
            let convention = Convention::Marker;
            let marker =
                Foreign { symbol: Default::default(), convention, parameters, results: vec![Rep::Word] };
            Expr::bind_strictly(
                vec![self.supply.fresh("_", Rep::Word)],
                Expr::Foreign(marker.into(), operands),
                expr,
            )
        };
        Expr::bind_lazily(
            again,
            marked(Vec::new(), Expr::Atom(moved.into())),
            marked(vec![again.into()], body),
        )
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
        // The last test walks all the lets that follow, of which a list literal has thousands.
        let gains = level.max(1) < self.level()
            && group.iter().any(|binding| is_worth_sharing(&binding.rhs))
            && !matches!(after_sccs_and_lets(&body), Expr::Case(case) if branches(case).next().is_none());
        if gains && !is_recursive {
            let binding = group.remove(0);
            let marked = is_marked(&binding.rhs).then_some(binding.var);
            self.float(binding.var, binding, level);
            self.expr(&mut body);
            return *expr = marked.into_iter().fold(body, |body, var| self.still_speculated(var, body));
        }
        let arrived: Vec<_> =
            group.iter_mut().flat_map(|binding| self.right_hand_side(&mut binding.rhs)).collect();
        self.expr(&mut body);
        *expr = if gains || group.iter().any(|binding| self.vars[binding.var].must_move) {
            for mut binding in group {
                self.keep_scopes(&mut binding.rhs, level);
                self.send(binding.var, binding, level);
            }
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
