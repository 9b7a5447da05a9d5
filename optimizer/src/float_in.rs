//! Float-in: sinks each `let` towards its uses, so that branches that ignore it never allocate it.
//!
//! ```text
//! let t = f x in case b of { A -> g t t; B -> 0 }   ==>   case b of { A -> let t = f x in g t t; B -> 0 }
//! ```
//!
//! It stops at lambdas and loops, where it would repeat work, and at sccs, where it would move costs. A
//! constructor is copied into each branch that uses it, and so is a small thunk that most of them evaluate.

use std::ops::Range;

use hsc_core::{Atom, Binding, Expr, Program, Var};
use rustc_hash::FxHashMap;

use crate::pipeline::Options;
use crate::support::syntax::is_selector;
use crate::support::vars::renumber;

/// No more bindings than this sink together, which keeps a long chain of lets from taking quadratic time.
const MAX_SINKING: usize = 32;
/// No larger thunk is copied.
const MAX_COPIED_NODES: usize = 10;
/// Nothing is copied into more branches than this.
const MAX_COPIES: usize = 4;

pub(crate) fn run(program: &mut Program, _: &Options) {
    for definition in program.definitions.values_mut() {
        let mut sinker = Sinker::default();
        sinker.number(&definition.body, 0);
        sinker.expr(&mut definition.body, 0, Vec::new());
        renumber(&mut definition.body);
    }
}

/// A `let` on its way down.
#[derive(Clone)]
struct Sinking {
    bindings: Vec<Binding>,
    is_recursive: bool,
    /// The nodes of its right-hand sides.
    nodes: Range<usize>,
}

/// Nodes are numbered in preorder, so each subexpression is a range of numbers.
#[derive(Default)]
struct Sinker {
    /// For each node, the number after its last descendant.
    ends: Vec<usize>,
    /// The nodes that use each variable, in order.
    uses: FxHashMap<Var, Vec<usize>>,
    /// How often each variable is used in a way that needs a thunk.
    times_passed: FxHashMap<Var, usize>,
    bound_at: FxHashMap<Var, usize>,
}

fn place(sinking: Vec<Sinking>, expr: &mut Expr) {
    for Sinking { mut bindings, is_recursive, .. } in sinking.into_iter().rev() {
        let body = Box::new(expr.take());
        *expr = if is_recursive {
            Expr::LetRec(bindings, body)
        } else {
            Expr::Let(Box::new(bindings.remove(0)), body)
        };
    }
}

impl Sinker {
    /// `closure` is the first node of the innermost closure around `expr`.
    fn number(&mut self, expr: &Expr, closure: usize) {
        let node = self.ends.len();
        self.ends.push(0);
        if let Expr::Let(binding, _) = expr {
            self.bound_at.insert(binding.var, node);
        }
        expr.for_each_operand(|atom| {
            if let Atom::Var(var) = atom {
                self.uses.entry(*var).or_default().push(node);
                let is_captured = self.bound_at.get(var).is_some_and(|&binding| binding < closure);
                *self.times_passed.entry(*var).or_default() +=
                    usize::from(is_captured || !matches!(expr, Expr::Atom(_)));
            }
        });
        expr.for_each_child(|child| {
            let is_deferred = match expr {
                Expr::Let(_, body) | Expr::LetRec(_, body) => !std::ptr::eq(child, &**body),
                _ => matches!(expr, Expr::Lambda(..)),
            };
            self.number(child, if is_deferred { self.ends.len() } else { closure });
        });
        self.ends[node] = self.ends.len();
    }

    fn is_used_in(&self, sinking: &Sinking, nodes: &Range<usize>) -> bool {
        let mut uses = sinking.bindings.iter().filter_map(|binding| self.uses.get(&binding.var));
        uses.any(|uses| {
            uses.get(uses.partition_point(|&node| node < nodes.start)).is_some_and(|&node| node < nodes.end)
        })
    }

    fn is_worth_copying(&self, group: &Sinking) -> bool {
        match group.bindings.as_slice() {
            _ if group.is_recursive => false,
            [Binding { rhs: Expr::Construct(..), .. }] => true,
            [Binding { rhs: Expr::Lambda(..), .. }] => false,
            [thunk] => {
                group.nodes.len() <= MAX_COPIED_NODES
                    && self.times_passed.get(&thunk.var).is_none_or(|&count| count <= 1)
            }
            _ => false,
        }
    }

    fn children(&self, node: usize) -> Vec<Range<usize>> {
        let starts = std::iter::successors(Some(node + 1), |&start| self.ends.get(start).copied());
        starts.take_while(|&start| start < self.ends[node]).map(|start| start..self.ends[start]).collect()
    }

    /// Sinks `sinking`, outermost first, into `expr`, whose number is `node`.
    fn expr(&self, expr: &mut Expr, node: usize, mut sinking: Vec<Sinking>) {
        let children = self.children(node);
        let (mut bindings, mut body, is_recursive) = match expr.take() {
            Expr::Let(binding, body) => (vec![*binding], body, false),
            Expr::LetRec(bindings, body) => (bindings, body, true),
            other => {
                *expr = other;
                return self.distribute(expr, &children, sinking);
            }
        };
        for (binding, nodes) in bindings.iter_mut().zip(&children) {
            self.expr(&mut binding.rhs, nodes.start, Vec::new());
        }
        let body_node = children[bindings.len()].start;
        sinking.push(Sinking { bindings, is_recursive, nodes: node + 1..body_node });
        let staying = sinking.drain(..sinking.len().saturating_sub(MAX_SINKING)).collect();
        self.expr(&mut body, body_node, sinking);
        *expr = *body;
        place(staying, expr);
    }

    /// Sends each binding into the only child that needs it, or leaves it around `expr`.
    fn distribute(&self, expr: &mut Expr, children: &[Range<usize>], sinking: Vec<Sinking>) {
        let first_open = match expr {
            Expr::Case(_) | Expr::Join(..) => 0,
            Expr::JoinRec(joins, _) => joins.len(),
            _ => children.len(),
        };
        let is_case = matches!(expr, Expr::Case(_));
        let is_after_call = matches!(expr, Expr::Case(case) if matches!(case.scrutinee, Expr::Call(..)));
        let mut sent = vec![Vec::new(); children.len()];
        let mut staying = Vec::new();
        for group in sinking.into_iter().rev() {
            let is_needed_by =
                |others: &[Sinking]| others.iter().any(|other| self.is_used_in(&group, &other.nodes));
            let needs =
                |&child: &usize| self.is_used_in(&group, &children[child]) || is_needed_by(&sent[child]);
            let users: Vec<_> = (0..children.len()).filter(needs).collect();

            let can_copy = self.is_worth_copying(&group)
                && is_case
                && users.first() != Some(&0)
                && users.len() <= MAX_COPIES;
            match *users.as_slice() {
                _ if is_needed_by(&staying) => staying.push(group),
                // See Note [Selector thunks stay put].
                _ if is_after_call && is_selector(&group.bindings[0].rhs) => staying.push(group),
                [only] if only >= first_open => sent[only].push(group),
                [_, _, ..] if can_copy => users.iter().for_each(|&user| sent[user].push(group.clone())),
                _ => staying.push(group),
            }
        }
        let mut work = children.iter().zip(sent);
        expr.for_each_child_mut(|child| {
            if let Some((nodes, mut sent)) = work.next() {
                sent.reverse();
                self.expr(child, nodes.start, sent);
            }
        });
        staying.reverse();
        place(staying, expr);
    }
}
