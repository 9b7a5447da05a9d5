//! Arity raising: a function that returns a function takes all the arguments at once.
//!
//! ```text
//! f = \x -> case x of { A -> \s -> a; B -> g x }   ==>   f = \x s -> case x of { A -> a; B -> g x s }
//! ```
//!
//! A partial application that is shared then repeats what stood between the lambdas. So that must be cheap, or
//! the inner lambda must be over a token, or no partial application may exist (see [`calls`]).

mod calls;

use hsc_core::primitive::Effect;
use hsc_core::{Atom, Binding, Definition, Expr, Inline, Name, Program, Rep, Scc, VarSupply};
use rustc_hash::FxHashMap;

use self::calls::MAX_ARITY;
use crate::pipeline::Options;
use crate::scc::tickets::{split_off_counts, starts_with_count};
use crate::support::graph::definition_groups;
use crate::support::syntax::{branches, for_each_binding, is_marker, parameters, refines_types};
use crate::support::vars::atoms;

/// Any number of arguments.
const ANY: usize = usize::MAX / 2;

#[derive(Clone, Default)]
struct Shape {
    /// The parameters that it is seen to take, with or without work between them.
    visible: Vec<Rep>,
    /// How many of them it takes at once.
    arity: usize,
}

/// A binding whose arity is to be settled.
struct Candidate<'a> {
    name: Key,
    /// The index of the definition that holds it.
    owner: usize,
    rhs: &'a mut Expr,
    call_arity: usize,
}

/// A global, or a local with the index of its definition.
type Key = (Atom, usize);

#[derive(Default)]
struct Shapes {
    of: FxHashMap<Key, Shape>,
    /// The index of the definition in hand.
    owner: usize,
    is_profiling: bool,
}

pub(crate) fn run(program: &mut Program, options: &Options) {
    if options.profiling.is_some() {
        for name in held_back_by_counts(program) {
            split_off_counts(program, name);
        }
    }
    let mut calls = calls::analyse(program);
    let mut shapes = Shapes { is_profiling: options.profiling.is_some(), ..Shapes::default() };
    for group in definition_groups(program) {
        let mut bodies: Vec<_> =
            group.nodes.iter().map(|&index| program.definitions[index].body.take()).collect();
        let names: Vec<_> = group.nodes.iter().map(|&index| program.definitions[index].name).collect();
        names.iter().zip(&bodies).for_each(|(&name, body)| shapes.declare(Atom::Global(name), body));
        let mut candidates = Vec::new();
        for ((&index, name), rhs) in group.nodes.iter().zip(names).zip(&mut bodies) {
            let call_arity = calls.globals.get(&name).copied().unwrap_or(0);
            let locals = std::mem::take(&mut calls.locals[index]);
            let mut inner =
                Inner { shapes: &mut shapes, supply: VarSupply::beyond(rhs), call_arities: &locals };
            inner.shapes.owner = index;
            inner.expr(rhs);
            candidates.push(Candidate {
                name: shapes.key(Atom::Global(name)),
                owner: index,
                rhs,
                call_arity,
            });
        }
        shapes.settle(&candidates);
        for Candidate { name, rhs, .. } in candidates {
            let mut supply = VarSupply::beyond(rhs);
            expand(rhs, &shapes.of[&name], &mut supply);
        }
        group.nodes.iter().zip(bodies).for_each(|(&index, body)| program.definitions[index].body = body);
    }
}

/// The top-level functions that count an entry and then return a function, which is not always called at once.
fn held_back_by_counts(program: &Program) -> Vec<Name> {
    let (calls, mut shapes, mut found) = (calls::analyse(program), Shapes::default(), Vec::new());
    for index in definition_groups(program).into_iter().flat_map(|group| group.nodes) {
        let Definition { name, inline, ref body, .. } = program.definitions[index];
        shapes.owner = index;
        shapes.declare(Atom::Global(name), body);
        for_each_binding(body, &mut |binding| shapes.declare(binding.var.into(), &binding.rhs));
        let visible = shapes.visible(body).unwrap_or_default();
        if let Expr::Lambda(parameters, inside) = body
            && visible.len() > calls.globals.get(&name).copied().unwrap_or(0).max(parameters.len())
            && inline == Inline::Default
            && starts_with_count(inside)
        {
            found.push(name);
        }
        shapes.of.insert(shapes.key(Atom::Global(name)), Shape { arity: visible.len(), visible });
    }
    found
}

/// Raises the arities of the bindings inside one definition.
struct Inner<'a> {
    shapes: &'a mut Shapes,
    supply: VarSupply,
    call_arities: &'a FxHashMap<hsc_core::Var, calls::Uses>,
}

impl Inner<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Let(binding, body) => self.bindings(std::slice::from_mut(binding), body),
            Expr::LetRec(bindings, body) => self.bindings(bindings, body),
            _ => expr.for_each_child_mut(|child| self.expr(child)),
        }
    }

    fn bindings(&mut self, bindings: &mut [Binding], body: &mut Expr) {
        bindings.iter().for_each(|binding| self.shapes.declare(binding.var.into(), &binding.rhs));
        bindings.iter_mut().for_each(|binding| self.expr(&mut binding.rhs));
        let call_arity = |var| self.call_arities.get(&var).map_or(0, |uses| uses.arguments);
        let candidates: Vec<_> = bindings
            .iter_mut()
            .map(|Binding { var, rhs, .. }| Candidate {
                name: self.shapes.key(Atom::Var(*var)),
                owner: self.shapes.owner,
                rhs,
                call_arity: call_arity(*var),
            })
            .collect();
        self.shapes.settle(&candidates);
        for Candidate { name, rhs, .. } in candidates {
            expand(rhs, &self.shapes.of[&name], &mut self.supply);
        }
        self.expr(body);
    }
}

/// Whether a function saves its caller's stack for the functions that it makes. If it took their arguments too, it
/// would save the stack of whoever passes the last one.
fn returns_to_caller_later(body: &Expr) -> bool {
    let Expr::Scc(scc, rest) = body else { return false };
    let Scc::Save(stack) = **scc else { return false };
    let mut found = false;
    rest.for_each_node(&mut |node| {
        if let Expr::Lambda(_, inner) = node {
            inner.for_each_node(&mut |node| {
                found |= matches!(node, Expr::Scc(scc, _) if **scc == Scc::Restore(stack.into()))
            });
        }
    });
    found
}

/// Adds parameters to `rhs`. The simplifier then moves their application inwards.
fn expand(rhs: &mut Expr, shape: &Shape, supply: &mut VarSupply) {
    let present = parameters(rhs).len();
    if shape.arity <= present {
        return;
    }
    let added: Vec<_> =
        shape.visible[present..shape.arity].iter().map(|&rep| supply.fresh("eta", rep)).collect();
    let (parameters, body) = match rhs.take() {
        Expr::Lambda(parameters, body) => (parameters, *body),
        thunk => (Vec::new(), thunk),
    };
    let function = supply.fresh("function", Rep::Lazy);
    let call = Expr::Call(function.into(), atoms(&added));
    *rhs = Expr::lambda([parameters, added].concat(), Expr::bind_lazily(function, body, call));
}

impl Shapes {
    fn key(&self, atom: Atom) -> Key {
        (atom, if matches!(atom, Atom::Var(_)) { self.owner } else { 0 })
    }

    fn declare(&mut self, name: Atom, rhs: &Expr) {
        let visible: Vec<_> = parameters(rhs).iter().map(|parameter| parameter.rep).collect();
        self.of.insert(self.key(name), Shape { arity: visible.len(), visible });
    }

    /// Assumes that each of a group takes all that it visibly can, and then backs off until that is justified.
    fn settle(&mut self, group: &[Candidate]) {
        for _ in 0..group.len().min(3) {
            for Candidate { name, owner, rhs, .. } in group {
                self.owner = *owner;
                let mut visible = self.visible(rhs).unwrap_or_default();
                visible.truncate(MAX_ARITY.max(parameters(rhs).len()));
                self.of.insert(*name, Shape { arity: visible.len(), visible });
            }
        }
        let mut is_stable = false;
        while !std::mem::replace(&mut is_stable, true) {
            for candidate in group {
                self.owner = candidate.owner;
                let shape = &self.of[&candidate.name];
                if shape.arity > parameters(candidate.rhs).len() {
                    let justified = self.justified(candidate, &shape.visible);
                    if justified < shape.arity {
                        self.of.entry(candidate.name).and_modify(|shape| shape.arity = justified);
                        is_stable = false;
                    }
                }
            }
        }
    }

    fn justified(&self, candidate: &Candidate, visible: &[Rep]) -> usize {
        let is_global = matches!(candidate.name.0, Atom::Global(_));
        let cheap = match &*candidate.rhs {
            Expr::Lambda(parameters, body) if is_global && returns_to_caller_later(body) => parameters.len(),
            _ => self.cheap_arity(candidate.rhs),
        };
        let arity = match parameters(candidate.rhs) {
            [] if cheap == 0 => return 0,
            [] => cheap,
            _ => cheap.max(candidate.call_arity),
        };

        let reaches_token = visible.iter().take(arity + 1).any(|&rep| rep == Rep::Token);
        // A token that other parameters follow belongs to a left fold, whose steps are sure to run only once.
        // A profile makes no such guess about an action; see Note [Actions may run again].
        let is_action = visible.last() == Some(&Rep::Token);
        if reaches_token && !(is_action && self.is_profiling) { visible.len() } else { arity }
    }

    /// The parameters that `expr` is seen to take on some path. `None` if its paths may differ in type.
    fn visible(&self, expr: &Expr) -> Option<Vec<Rep>> {
        let after = |callee: &Atom, count: usize| {
            self.of
                .get(&self.key(*callee))
                .and_then(|shape| shape.visible.get(count..))
                .unwrap_or_default()
                .to_vec()
        };
        let longest = |paths: &mut dyn Iterator<Item = &Expr>| {
            let mut longest = Vec::new();
            for path in paths {
                longest = std::cmp::max_by_key(longest, self.visible(path)?, Vec::len);
            }
            Some(longest)
        };
        match expr {
            Expr::Atom(atom) => Some(after(atom, 0)),
            Expr::Call(callee, arguments) => Some(after(callee, arguments.len())),
            Expr::Lambda(parameters, body) => {
                let inner = self.visible(body).unwrap_or_default();
                Some(parameters.iter().map(|parameter| parameter.rep).chain(inner).collect())
            }
            Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => self.visible(body),
            Expr::Case(case) if case.alternatives.iter().any(|each| refines_types(&each.pattern)) => None,
            Expr::Case(case) => longest(&mut branches(case)),
            Expr::Join(join, body) => longest(&mut [&join.body, body].into_iter()),
            Expr::JoinRec(joins, body) => longest(&mut joins.iter().map(|join| &join.body).chain([&**body])),
            _ => Some(Vec::new()),
        }
    }

    /// How many arguments `expr` accepts before it does real work. It is cheap itself if that is not zero.
    fn cheap_arity(&self, expr: &Expr) -> usize {
        let arity = |callee: &Atom| self.of.get(&self.key(*callee)).map_or(0, |shape| shape.arity);
        let is_cheap = |expr: &Expr| matches!(expr, Expr::Lambda(..)) || self.cheap_arity(expr) > 0;
        match expr {
            Expr::Atom(atom) => arity(atom).max(1),
            Expr::Call(callee, arguments) => arity(callee).saturating_sub(arguments.len()),
            Expr::Lambda(parameters, body) => parameters.len() + self.cheap_arity(body),
            Expr::Let(binding, body) if is_cheap(&binding.rhs) => self.cheap_arity(body),
            Expr::LetRec(bindings, body) if bindings.iter().all(|b| is_cheap(&b.rhs)) => {
                self.cheap_arity(body)
            }
            Expr::Case(case) if branches(case).next().is_none() || is_cheap(&case.scrutinee) => {
                branches(case).map(|branch| self.cheap_arity(branch)).min().unwrap_or(ANY)
            }
            Expr::Scc(scc, body) if !scc.counts() => self.cheap_arity(body),
            Expr::Join(join, body) => self.cheap_arity(&join.body).min(self.cheap_arity(body)),
            Expr::Primitive(primitive, _) if primitive.effect() != Effect::Ordered => ANY,
            _ if is_marker(expr) => ANY,
            Expr::Construct(..) | Expr::Results(_) | Expr::Jump(..) | Expr::Unreachable => ANY,
            _ => 0,
        }
    }
}
