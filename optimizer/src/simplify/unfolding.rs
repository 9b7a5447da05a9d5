//! What is remembered of a function so that it can be inlined: its code, its size, and what a caller saves.
//!
//! A unit of size is about one operand or one test. A closure costs several, because it becomes a function of
//! its own in the generated code.

use hsc_core::primitive::Effect;
use hsc_core::{Atom, Binding, Case, Expr, Inline, Rep, Var};

use super::knowledge::Known;
use crate::support::names::LIBRARY;
use crate::support::syntax::{after_sccs, branches, is_marker, is_value, parameters};

/// No larger function is copied.
pub(super) const SMALL_LIMIT: u32 = 80;
/// A function that calls a parameter again and again may be this large, if that parameter becomes known.
pub(super) const HIGHER_ORDER_LIMIT: u32 = 160;
/// No larger function is moved to its only call, or a long chain of calls would take quadratic time.
pub(super) const ONCE_USED_LIMIT: u32 = 300;
const CLOSURE: u32 = 3;
/// What is saved when a call to a parameter becomes a call to a known function.
const KNOWN_CALL: u32 = 6;
/// The same for a call that a loop repeats.
const REPEATED_CALL: u32 = 64;
/// So many calls count as a loop.
const MANY_CALLS: u32 = 4;
/// What is saved when a result that is a constructor or a lambda meets its use.
const KNOWN_RESULT: u32 = 4;

pub(super) type Lookup<'a> = dyn Fn(Atom) -> &'a Known + 'a;

#[derive(Clone)]
pub(super) struct Function {
    pub parameters: Vec<Rep>,
    /// A saturated call never returns.
    pub diverges: bool,
    pub unfolding: Option<Unfolding>,
}

/// How much smaller a body gets when more is known of one parameter.
#[derive(Clone, Copy, Default)]
pub(super) struct Discount {
    pub constructor: u32,
    pub function: u32,
}

impl Discount {
    pub(super) fn is_called_often(&self) -> bool {
        self.function >= REPEATED_CALL
    }
}

#[derive(Clone)]
pub(super) struct Unfolding {
    pub parameters: Vec<Var>,
    pub body: Expr,
    pub size: u32,
    pub discounts: Vec<Discount>,
    /// How much smaller it gets when its result is taken apart or called at once.
    pub result_discount: u32,
    pub is_requested: bool,
    /// It ends in `build`.
    pub is_producer: bool,
    /// The parameter that only goes to `foldr`.
    pub consumes: Option<usize>,
}

impl Function {
    pub(super) fn opaque(parameters: &[Var]) -> Function {
        Function {
            parameters: parameters.iter().map(|var| var.rep).collect(),
            diverges: false,
            unfolding: None,
        }
    }

    /// Describes a lambda, which may be inlined up to the size `limit`, if there is one.
    pub(super) fn of(lambda: &Expr, inline: Inline, limit: Option<u32>, lookup: &Lookup) -> Function {
        let mut function = Function::opaque(parameters(lambda));
        if let Expr::Lambda(parameters, body) = lambda {
            function.diverges = diverges(body, lookup);
            function.unfolding = limit.and_then(|limit| {
                let unfolding = Unfolding::of(parameters, body, inline, limit.max(HIGHER_ORDER_LIMIT))?;
                let is_higher_order = unfolding.discounts.iter().any(Discount::is_called_often);
                (unfolding.size <= limit || unfolding.is_requested || is_higher_order).then_some(unfolding)
            });
        }
        function
    }
}

impl Unfolding {
    pub(super) fn of(parameters: &[Var], body: &Expr, inline: Inline, limit: u32) -> Option<Unfolding> {
        let limit = match inline {
            Inline::Never => return None,
            Inline::Always => u32::MAX,
            Inline::Default => limit,
        };
        let discounts = vec![Discount::default(); parameters.len()];
        let mut measure = Measure {
            parameters,
            limit,
            size: 0,
            discounts,
            result_discount: 0,
            thunks: Vec::new(),
            evaluated: Vec::new(),
            loops: 0,
            calls: vec![0; parameters.len()],
        };
        measure.expr(body, true);
        let Measure { size, discounts, result_discount, .. } = measure;
        (size <= limit).then(|| Unfolding {
            parameters: parameters.to_vec(),
            body: body.clone(),
            size,
            discounts,
            result_discount,
            is_requested: inline == Inline::Always,
            is_producer: false,
            consumes: None,
        })
    }

    /// Whether the body is hardly larger than a call to it.
    pub(super) fn is_tiny(&self) -> bool {
        self.size <= self.parameters.len() as u32 + 3
    }

    /// A fold counts, since it becomes one.
    pub(super) fn has_loop(&self) -> bool {
        let mut found = false;
        self.body.for_each_node(&mut |node| {
            found |= matches!(node, Expr::LetRec(..) | Expr::JoinRec(..))
                || matches!(node, Expr::Call(Atom::Global(name), _) if *name == LIBRARY.foldr);
        });
        found
    }
}

struct Measure<'a> {
    parameters: &'a [Var],
    limit: u32,
    size: u32,
    discounts: Vec<Discount>,
    result_discount: u32,
    thunks: Vec<Var>,
    /// Case binders that name an evaluated parameter, with its position.
    evaluated: Vec<(Var, usize)>,
    /// How many recursive groups are around the expression in hand.
    loops: u32,
    /// How many calls to each parameter there have been.
    calls: Vec<u32>,
}

impl Measure<'_> {
    fn position(&self, atom: Atom) -> Option<usize> {
        let Atom::Var(var) = atom else { return None };
        let renamed =
            || self.evaluated.iter().find(|(binder, _)| *binder == var).map(|&(_, position)| position);
        self.parameters.iter().position(|&parameter| parameter == var).or_else(renamed)
    }

    fn operands(atoms: &[Atom]) -> u32 {
        atoms.iter().filter(|atom| atom.rep() != Rep::Token).count() as u32
    }

    fn expr(&mut self, expr: &Expr, is_tail: bool) {
        if self.size > self.limit {
            return;
        }
        match expr {
            Expr::Atom(Atom::Nullary(_) | Atom::Boxed(..)) => self.value(is_tail, &[]),
            Expr::Call(function, arguments) => {
                self.size += 1 + Self::operands(arguments);
                if let Some(position) = self.position(*function) {
                    self.calls[position] += 1;
                    let is_repeated = self.loops > 0 || self.calls[position] == MANY_CALLS;
                    self.discounts[position].function += if is_repeated { REPEATED_CALL } else { KNOWN_CALL };
                }
                // Folding with a known function turns the fold into a loop of its own.
                if *function == Atom::Global(LIBRARY.foldr) {
                    self.size += 2 * CLOSURE;
                }
            }
            _ if is_marker(expr) => {}
            Expr::Foreign(_, operands) => self.size += 1 + Self::operands(operands),
            Expr::Primitive(..) | Expr::Jump(..) => self.size += 1,
            Expr::Construct(_, fields) => {
                self.size += 1 + Self::operands(fields) / 3;
                self.value(is_tail, fields);
            }
            Expr::Results(results) => self.value(is_tail, results),
            Expr::Lambda(_, body) => {
                self.size += CLOSURE;
                self.value(is_tail, &[]);
                self.expr(body, false);
            }
            Expr::Let(binding, body) => {
                self.closure(binding);
                self.expr(body, is_tail);
            }
            Expr::LetRec(bindings, body) => {
                self.loops += 1;
                bindings.iter().for_each(|binding| self.closure(binding));
                self.loops -= 1;
                self.expr(body, is_tail);
            }
            Expr::Case(case) => self.case(case, is_tail),
            Expr::JoinRec(joins, body) => {
                self.size += 1;
                self.loops += 1;
                joins.iter().for_each(|join| self.expr(&join.body, is_tail));
                self.loops -= 1;
                self.expr(body, is_tail);
            }
            // Profiling must not change what is inlined.
            Expr::Scc(_, body) => self.expr(body, is_tail),
            Expr::Join(..) => {
                self.size += 1;
                expr.for_each_child(|child| self.expr(child, is_tail));
            }
            Expr::Atom(_) | Expr::Unreachable => {}
        }
    }

    /// A caller that takes a value apart may find that the thunks in it are needed, and not make them.
    fn value(&mut self, is_tail: bool, fields: &[Atom]) {
        if is_tail {
            let thunks = self.thunks.iter().filter(|&&thunk| fields.contains(&thunk.into())).count() as u32;
            self.result_discount = self.result_discount.max(KNOWN_RESULT + thunks * CLOSURE);
        }
    }

    fn closure(&mut self, binding: &Binding) {
        if !is_value(after_sccs(&binding.rhs)) {
            self.size += CLOSURE;
            self.thunks.push(binding.var);
        }
        self.expr(&binding.rhs, false);
    }

    fn case(&mut self, case: &Case, is_tail: bool) {
        self.expr(&case.scrutinee, false);
        let position = match case.scrutinee {
            Expr::Atom(atom) => self.position(atom),
            _ => None,
        };
        self.evaluated.extend(position.map(|position| (case.binders[0], position)));
        let start = self.size;
        let count = branches(case).count() as u32;
        self.size += u32::from(matches!(case.scrutinee, Expr::Atom(_))) + count.saturating_sub(1);
        let mut largest = 0;
        for branch in branches(case) {
            let before = self.size;
            self.expr(branch, is_tail);
            largest = largest.max(self.size - before);
        }
        if let Some(position) = position {
            self.discounts[position].constructor += self.size - start - largest + 1;
        }
    }
}

/// Whether `expr` surely never returns. A jump counts as its join point does, which the caller has checked.
pub(super) fn diverges(expr: &Expr, lookup: &Lookup) -> bool {
    match expr {
        Expr::Unreachable | Expr::Jump(..) => true,
        Expr::Atom(atom) => matches!(lookup(*atom), Known::Diverges),
        Expr::Call(function, arguments) => match lookup(*function) {
            Known::Function(function) => function.diverges && arguments.len() >= function.parameters.len(),
            known => matches!(known, Known::Diverges),
        },
        Expr::Primitive(primitive, _) => primitive.effect() == Effect::Raises,
        Expr::Let(_, body) | Expr::LetRec(_, body) | Expr::Scc(_, body) => diverges(body, lookup),
        Expr::Case(case) => branches(case).all(|branch| diverges(branch, lookup)),
        Expr::Join(join, body) => diverges(&join.body, lookup) && diverges(body, lookup),
        Expr::JoinRec(joins, body) => {
            joins.iter().all(|join| diverges(&join.body, lookup)) && diverges(body, lookup)
        }
        Expr::Lambda(..) | Expr::Construct(..) | Expr::Foreign(..) | Expr::Results(_) => false,
    }
}
