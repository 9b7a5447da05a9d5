//! In a debug build: a second copy, without records, of marked code that calls nothing.
//!
//! A record can be seen only at a stop or during a call. So the copy runs if no flag of its marks is set, and where
//! it would call after all, as to evaluate a thunk, it gives up. It has no effects, so the ordinary code starts again.

use hsc_abi::primitive::Effect;
use hsc_core::{Convention, Expr};
use hsc_marks::{Kind, MarkId, Marks};

use super::builder::Builder;
use super::expr::Sink;
use crate::flow::*;

/// The most nodes that are compiled a second time.
const MOST_NODES: usize = 80;

/// Whether the copy can go on at this node.
fn is_simple(expr: &Expr) -> bool {
    match expr {
        Expr::Atom(_) | Expr::Construct(..) | Expr::Results(_) | Expr::Join(..) | Expr::Jump(..) => true,
        Expr::Let(binding, _) => matches!(binding.rhs, Expr::Atom(_) | Expr::Construct(..)),
        Expr::Case(case) => is_simple(&case.scrutinee),
        Expr::Primitive(primitive, _) => matches!(primitive.effect(), Effect::Pure | Effect::CanFault),
        Expr::Foreign(foreign, _) => foreign.convention == Convention::Marker,
        _ => false,
    }
}

struct Survey<'a> {
    marks: &'a Marks,
    nodes: usize,
    stops: Vec<MarkId>,
}

impl Survey<'_> {
    /// Whether the copy can get to the end of `expr`. `None` if it is too large, or if a branch of the source would
    /// always give up. One that inlining has brought is taken to be a slow path.
    fn finishes(&mut self, expr: &Expr, is_written: bool) -> Option<bool> {
        self.nodes += 1;
        if self.nodes > MOST_NODES {
            return None;
        }
        match expr {
            Expr::Primitive(primitive, _) if primitive.effect() == Effect::Raises => Some(false),
            _ if !is_simple(expr) => (!is_written).then_some(false),
            Expr::Let(_, body) => self.finishes(body, is_written),
            Expr::Join(join, body) => {
                Some(self.finishes(&join.body, false)? & self.finishes(body, is_written)?)
            }
            Expr::Case(case) => {
                if let Some((id, _, rest)) = self.marks.leading(expr) {
                    self.stops.extend(self.marks.get(id).stops.then_some(id));
                    return self.finishes(rest, true);
                }
                let mut bodies = case.alternatives.iter().map(|each| &each.body).chain(&case.default);
                let is_written = is_written && bodies.clone().count() == 1;
                let any = bodies.try_fold(false, |any, body| Some(any | self.finishes(body, is_written)?))?;
                Some(any & self.finishes(&case.scrutinee, is_written)?)
            }
            _ => Some(true),
        }
    }
}

impl<'p> Builder<'_, 'p> {
    /// Whether `expr` starts by making a record, or the boxes for one.
    fn starts_record(&self, marks: &Marks, expr: &Expr) -> bool {
        match expr {
            Expr::Let(binding, body) if matches!(binding.rhs, Expr::Construct(..)) => {
                self.is_only_recorded(binding.var) && self.starts_record(marks, body)
            }
            _ => marks.leading(expr).map(|(id, ..)| marks.get(id)).is_some_and(|mark| {
                mark.kind == Kind::Call || mark.bound > 0 || mark.stops && !self.trail.has_record()
            }),
        }
    }

    /// Makes the copy of `expr`, if it is to have one. Tells whether this is a copy, and has ended here.
    pub fn take_shortcut(&mut self, expr: &'p Expr, sink: &Sink) -> bool {
        let Some(marks) = self.unit.marks() else { return false };
        if self.trail.gave_up.is_some() {
            return !is_simple(expr) && self.give_up_shortcut();
        }
        if self.trail.has_shortcut || !self.starts_record(marks, expr) {
            return false;
        }
        let mut survey = Survey { marks, nodes: 0, stops: Vec::new() };
        if survey.finishes(expr, true) == Some(true) {
            let gave_up = self.block();
            self.scoped(|b| {
                b.trail.gave_up = Some(gave_up);
                b.leave_if_flagged(survey.stops, gave_up);
                b.expr(expr, sink);
            });
            self.enter(gave_up);
            self.trail.has_shortcut = true;
        }
        false
    }

    /// Leaves the copy for the ordinary code, if this is one.
    pub fn give_up_shortcut(&mut self) -> bool {
        self.trail.gave_up.map(|block| self.exit(Exit::Jump(block))).is_some()
    }
}
