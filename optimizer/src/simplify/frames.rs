//! The output of the simplifier: a stack of the bindings that have been emitted but not yet wrapped around
//! what follows them. Leaving them on the stack is how a binding floats outwards.

use hsc_core::primitive::Effect;
use hsc_core::{Alternative, Atom, Binding, Case, Expr, JoinPoint, Pattern, Rep, Scc, Var};

use super::stacks::Position;
use super::traverse::Simplifier;
use crate::scc::sub::enclose;
use crate::support::syntax::{branches, refines_types};
use crate::support::vars::atoms;

pub(super) enum Frame {
    Let(Binding),
    LetRec(Vec<Binding>),
    /// A `case` with one branch, which is the default if there is no pattern.
    Case(Expr, Vec<Var>, Option<Pattern>),
    Join(JoinPoint),
    JoinRec(Vec<JoinPoint>),
    Scc(Scc),
}

/// How many frames there are that cannot leave a thunk, and how many that do a little work when they do.
#[derive(Clone, Copy, Default)]
pub(super) struct Weight {
    pub fixed: usize,
    pub cheap: usize,
    /// Those that only concern the cost-centre stack.
    pub scopes: usize,
    /// Those that count an entry.
    pub counts: usize,
}

/// The state of the output at the start of a block.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    frames: usize,
    assumptions: usize,
    weight: Weight,
    position: Position,
}

impl Simplifier<'_> {
    pub(super) fn emit(&mut self, frame: Frame) {
        match &frame {
            Frame::Let(_) | Frame::LetRec(_) => {}
            Frame::Case(Expr::Primitive(primitive, _), _, None) if primitive.effect() == Effect::Pure => {
                self.weight.cheap += 1;
            }
            Frame::Case(Expr::Atom(atom), _, Some(pattern @ Pattern::Constructor(name, _)))
                if atom.rep() == Rep::Value
                    && self.types.type_of(*name).0.constructors.len() == 1
                    && !refines_types(pattern) =>
            {
                self.weight.cheap += 1;
            }
            Frame::Scc(Scc::Push { counts: true, .. } | Scc::Once { .. }) => self.weight.counts += 1,
            Frame::Scc(_) => self.weight.scopes += 1,
            _ => self.weight.fixed += 1,
        }
        self.frames.push(frame);
    }

    pub(super) fn mark(&self) -> Mark {
        Mark {
            frames: self.frames.len(),
            assumptions: self.assumptions.len(),
            weight: self.weight,
            position: self.scopes.at,
        }
    }

    pub(super) fn weight_since(&self, mark: Mark) -> Weight {
        let (now, then) = (self.weight, mark.weight);
        Weight {
            fixed: now.fixed - then.fixed,
            cheap: now.cheap - then.cheap,
            scopes: now.scopes - then.scopes,
            counts: now.counts - then.counts,
        }
    }

    /// Takes the bindings since `mark` off the stack. They must all be lets.
    pub(super) fn take_lets(&mut self, mark: Mark, group: &mut Vec<Binding>) {
        for frame in self.frames.drain(mark.frames..) {
            match frame {
                Frame::Let(binding) => group.push(binding),
                Frame::LetRec(bindings) => group.extend(bindings),
                _ => unreachable!("a frame without weight is a let"),
            }
        }
    }

    /// Stops the frames since `mark` from counting. Gives each count, and the stack that it was under.
    pub(super) fn take_counts(&mut self, mark: Mark) -> Vec<(Var, Scc)> {
        let (mut counts, mut stack) = (Vec::new(), mark.position.placed);
        for mut frame in self.frames.split_off(mark.frames) {
            match frame {
                Frame::Scc(Scc::Save(saved) | Scc::Restore(Atom::Var(saved))) => stack = saved,
                Frame::Scc(once @ Scc::Once { .. }) => {
                    counts.push((stack, once));
                    continue;
                }
                Frame::Scc(count @ Scc::Push { centre, counts: true }) => {
                    counts.push((stack, count));
                    frame = Frame::Scc(Scc::scope(centre));
                }
                _ => {}
            }
            self.frames.push(frame);
        }
        self.weight.scopes += self.weight.counts - mark.weight.counts;
        self.weight.counts = mark.weight.counts;
        counts
    }

    /// Ends the block that began at `mark`, whose last expression is `tail`.
    pub(super) fn close(&mut self, mark: Mark, tail: Expr) -> Expr {
        for (var, before) in self.assumptions.drain(mark.assumptions..).rev() {
            self.locals[var] = before;
        }
        (self.weight, self.scopes.at) = (mark.weight, mark.position);
        let is_needed =
            |frame: &Frame| !matches!(frame, Frame::Scc(Scc::Save(stack)) if !self.emitted[*stack]);
        self.frames.drain(mark.frames..).rev().filter(is_needed).fold(tail, wrap)
    }

    pub(super) fn block(&mut self, inside: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let mark = self.mark();
        let tail = inside(self);
        self.close(mark, tail)
    }
}

fn wrap(body: Expr, frame: Frame) -> Expr {
    match frame {
        Frame::Let(binding) if body == Expr::Atom(Atom::Var(binding.var)) => binding.rhs,
        Frame::Let(binding) => Expr::Let(Box::new(binding), Box::new(body)),
        Frame::LetRec(bindings) => Expr::LetRec(bindings, Box::new(body)),
        Frame::Case(scrutinee, binders, None) => {
            finish_case(Case { scrutinee, binders, alternatives: Vec::new(), default: Some(body) })
        }
        Frame::Case(scrutinee, binders, Some(pattern)) => finish_case(Case {
            scrutinee,
            binders,
            alternatives: vec![Alternative { pattern, body }],
            default: None,
        }),
        Frame::Join(join) => Expr::Join(Box::new(join), Box::new(body)),
        Frame::JoinRec(joins) => Expr::JoinRec(joins, Box::new(body)),
        Frame::Scc(scc) => enclose(scc, body),
    }
}

/// Tidies a `case` whose branches have been simplified.
pub(super) fn finish_case(mut case: Case) -> Expr {
    merge_default(&mut case);
    case.alternatives.retain(|alternative| alternative.body != Expr::Unreachable);
    case.default.take_if(|default| *default == Expr::Unreachable);
    share_default(&mut case);
    if returns_scrutinee(&case) { case.scrutinee } else { Expr::Case(Box::new(case)) }
}

fn same_test(a: &Pattern, b: &Pattern) -> bool {
    match (a, b) {
        (Pattern::Constructor(a, _), Pattern::Constructor(b, _)) => a == b,
        _ => a == b,
    }
}

/// `case e of x { A -> a; _ -> case x of { B -> b } }  ==>  case e of x { A -> a; B -> b }`
///
/// The inner binder is unused, since the simplifier replaces the binder of an evaluated variable.
fn merge_default(case: &mut Case) {
    let subject = match case.scrutinee {
        Expr::Atom(atom) if atom.rep() != Rep::Lazy => atom,
        _ => Atom::Var(case.binders[0]),
    };
    let is_mergeable = |default: &mut Expr| matches!(default, Expr::Case(inner) if inner.scrutinee == Expr::Atom(subject) && !inner.alternatives.is_empty());
    if case.binders.len() == 1
        && let Some(Expr::Case(mut inner)) = case.default.take_if(is_mergeable)
    {
        inner
            .alternatives
            .retain(|new| !case.alternatives.iter().any(|old| same_test(&old.pattern, &new.pattern)));
        case.alternatives.append(&mut inner.alternatives);
        case.default = inner.default;
    }
}

/// Drops the alternatives that do just what the default does, when that is small enough to compare.
fn share_default(case: &mut Case) {
    let is_leaf = |expr: &Expr| matches!(expr, Expr::Atom(_) | Expr::Jump(..));
    if let Some(default) = case.default.as_ref().filter(|default| is_leaf(default)) {
        case.alternatives.retain(|alternative| alternative.body != *default);
    }
}

pub(super) fn after_restore(expr: &Expr) -> &Expr {
    match expr {
        Expr::Scc(scc, body) if matches!(**scc, Scc::Restore(_)) => body,
        _ => expr,
    }
}

/// Whether every branch returns what was matched, so that the scrutinee can be a tail call.
fn returns_scrutinee(case: &Case) -> bool {
    let returns_binders = |body: &Expr| match (body, case.binders.as_slice()) {
        (Expr::Atom(Atom::Var(result)), [binder]) => result == binder,
        (Expr::Results(results), binders) => {
            let is_same = |(result, binder): (&Atom, &Var)| {
                *result == Atom::Var(*binder) || *result == Atom::Token && binder.rep == Rep::Token
            };
            results.len() == binders.len() && results.iter().zip(binders).all(is_same)
        }
        _ => false,
    };
    let rebuilds = |Alternative { pattern, body }: &Alternative| match (pattern, after_restore(body)) {
        (Pattern::Constructor(matched, _), Expr::Atom(Atom::Nullary(built))) => matched == built,
        (Pattern::Constructor(matched, fields), Expr::Construct(built, operands)) => {
            matched == built && *operands == atoms(fields)
        }
        (Pattern::Word(value), Expr::Atom(atom)) if *atom == Atom::word(*value) => true,
        _ => returns_binders(body),
    };
    branches(case).next().is_some()
        && case.alternatives.iter().all(rebuilds)
        && case.default.iter().all(returns_binders)
}
