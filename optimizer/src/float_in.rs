//! Float-in: sinks each `let` towards its uses, so that branches that ignore it never allocate it.
//!
//! ```text
//! let t = f x in case b of { A -> g t t; B -> 0 }   ==>   case b of { A -> let t = f x in g t t; B -> 0 }
//! ```
//!
//! It stops at lambdas and loops, where it would repeat work. It passes sccs by let-of-scc. A
//! constructor is copied into each branch that uses it, and so is a small thunk that most of them evaluate.

use std::ops::Range;

use hsc_core::{Atom, Binding, Expr, Program, Scc, Var, VarSupply};
use rustc_hash::FxHashMap;

use crate::pipeline::Options;
use crate::scc::let_of::bind_under;
use crate::scc::stacks::fresh_stack;
use crate::scc::sub::eliminate;
use crate::support::syntax::{is_selector, node_count};
use crate::support::vars::renumber;

/// No more bindings than this sink together, which keeps a long chain of lets from taking quadratic time.
const MAX_SINKING: usize = 32;
/// No larger thunk is copied.
const MAX_COPIED_NODES: usize = 10;
/// Nothing is copied into more branches than this.
const MAX_COPIES: usize = 4;

pub(crate) fn run(program: &mut Program, options: &Options) {
    for definition in program.definitions.values_mut() {
        let mut sinker = Sinker { supply: VarSupply::beyond(&definition.body), ..Sinker::default() };
        sinker.number(&definition.body, 0);
        sinker.expr(&mut definition.body, 0, Vec::new());
        if options.profiling.is_some() {
            eliminate(&mut definition.body);
        }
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
    /// The stack that it is to be made under, once it has passed an scc.
    home: Option<Var>,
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
    supply: VarSupply,
}

fn place(sinking: Vec<Sinking>, expr: &mut Expr, supply: &mut VarSupply) {
    for Sinking { bindings, is_recursive, home, .. } in sinking.into_iter().rev() {
        let bind = move |body| {
            let mut bindings = bindings;
            let body = Box::new(body);
            if is_recursive {
                Expr::LetRec(bindings, body)
            } else {
                Expr::Let(Box::new(bindings.remove(0)), body)
            }
        };
        *expr = match home {
            Some(home) => bind_under(home, expr.take(), supply, bind),
            None => bind(expr.take()),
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
                (group.nodes.len() <= MAX_COPIED_NODES
                    || group.nodes.len() <= 4 * MAX_COPIED_NODES
                        && node_count(&thunk.rhs) <= MAX_COPIED_NODES)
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
    fn expr(&mut self, expr: &mut Expr, node: usize, mut sinking: Vec<Sinking>) {
        let children = self.children(node);
        let (mut bindings, mut body, is_recursive) = match expr.take() {
            Expr::Let(binding, body) => (vec![*binding], body, false),
            Expr::LetRec(bindings, body) => (bindings, body, true),
            Expr::Scc(scc, body) => return *expr = self.pass_scc(*scc, *body, node, sinking),
            other => {
                *expr = other;
                return self.distribute(expr, &children, sinking);
            }
        };
        for (binding, nodes) in bindings.iter_mut().zip(&children) {
            self.expr(&mut binding.rhs, nodes.start, Vec::new());
        }
        let body_node = children[bindings.len()].start;
        sinking.push(Sinking { bindings, is_recursive, nodes: node + 1..body_node, home: None });
        let staying = sinking.drain(..sinking.len().saturating_sub(MAX_SINKING)).collect();
        self.expr(&mut body, body_node, sinking);
        *expr = *body;
        place(staying, expr, &mut self.supply);
    }

    fn pass_scc(&mut self, scc: Scc, mut body: Expr, node: usize, mut sinking: Vec<Sinking>) -> Expr {
        let mut home = None;
        for group in sinking.iter_mut().filter(|group| scc.changes_stack() && group.home.is_none()) {
            group.home = Some(*home.get_or_insert_with(|| fresh_stack(&mut self.supply)));
        }
        self.expr(&mut body, node + 1, sinking);
        home.into_iter().fold(Expr::scc(scc, body), |inside, home| Expr::scc(Scc::Save(home), inside))
    }

    /// Sends each binding into the only child that needs it, or leaves it around `expr`.
    fn distribute(&mut self, expr: &mut Expr, children: &[Range<usize>], sinking: Vec<Sinking>) {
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
        place(staying, expr, &mut self.supply);
    }
}
