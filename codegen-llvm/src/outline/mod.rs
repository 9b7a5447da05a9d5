//! Cuts a procedure that is far too long into top-level functions.
//!
//! LLVM's register allocator takes time in proportion to a function's calls times the values that live across them,
//! so one `do` block of 2,000 lines would take minutes.
//!
//! ```text
//! case a of x -> case b of y -> REST   ==>   case a of x -> case b of y -> piece x y      piece = \x y -> REST
//! ```
//!
//! It works from the leaves up, so what it measures and moves is always small. A jump cannot leave a function, so a
//! join point with a long scope becomes a function first. A top-level function runs under its caller's cost-centre
//! stack, so profiles do not change. Needs and keeps what [`crate::prepare`] establishes.

mod bundle;
mod order;
#[cfg(test)]
mod tests;
mod wide;

use hsc_abi::calls::OVERFLOW_WORDS;
use hsc_core::{
    Atom, DataTypes, Definition, Expr, Inline, JoinPoint, Name, Program, Rep, Role, Var, VarSupply,
};
use rustc_hash::{FxHashMap, FxHashSet};

use wide::Wide;

/// Sizes, in nodes of Core outside closures.
#[derive(Clone, Copy)]
pub struct Sizes {
    /// A shorter procedure is left alone.
    oversized: usize,
    /// What a piece grows to before it is cut off.
    piece: usize,
    /// A shorter expression is not worth a call.
    least: usize,
    /// How many long-lived variables go into one record.
    record: usize,
    /// A closure with more free variables is wide.
    captures: usize,
    /// Of so many nested functions one has its body cut off, since lowering a closure goes over all that is inside it.
    nesting: usize,
}

pub const SIZES: Sizes =
    Sizes { oversized: 600, piece: 100, least: 5, record: 12, captures: 100, nesting: 64 };

pub fn outline(program: &mut Program, sizes: Sizes) {
    let mut taken: FxHashSet<Name> = program.definitions.keys().copied().collect();
    let mut pieces = Vec::new();
    for definition in program.definitions.values_mut() {
        let mut body = definition.body.take();
        let mut cutter = Cutter {
            parent: definition,
            sizes,
            supply: VarSupply::beyond(&body),
            lifted: FxHashMap::default(),
            types: &mut program.types,
            taken: &mut taken,
            count: 0,
            depth: 0,
            pieces: &mut pieces,
            pinned: labels_across_sccs(&body),
            wide: Wide::closures(&body, sizes.captures),
        };
        cutter.procedure(&mut body);
        definition.body = body;
    }
    pieces.into_iter().for_each(|piece| program.add(piece));
}

/// Visits the children that are part of the same procedure.
fn for_each_own_child<'a>(expr: &'a Expr, mut visit: impl FnMut(&'a Expr)) {
    match expr {
        Expr::Let(_, body) | Expr::LetRec(_, body) => visit(body),
        _ => expr.for_each_child(visit),
    }
}

/// The nodes of a procedure that lie in `expr`, as far as `most`.
fn size_up_to(most: usize, expr: &Expr) -> usize {
    let (mut size, mut pending) = (0, vec![expr]);
    while let Some(expr) = pending.pop().filter(|_| size < most) {
        size += 1;
        for_each_own_child(expr, |child| pending.push(child));
    }
    size
}

/// The join points that are jumped to from under another cost-centre stack. A call would not go back to theirs.
fn labels_across_sccs(expr: &Expr) -> FxHashSet<Var> {
    fn visit(expr: &Expr, sccs: usize, at_binding: &mut FxHashMap<Var, usize>, found: &mut FxHashSet<Var>) {
        match expr {
            Expr::Join(join, _) => at_binding.extend([(join.label, sccs)]),
            Expr::JoinRec(joins, _) => at_binding.extend(joins.iter().map(|join| (join.label, sccs))),
            Expr::Jump(label, _) if at_binding[label] != sccs => found.extend([*label]),
            _ => {}
        }
        let sccs = sccs + usize::from(matches!(expr, Expr::Scc(scc, _) if scc.changes_stack()));
        expr.for_each_child(|child| visit(child, sccs, at_binding, found));
    }
    let mut found = FxHashSet::default();
    visit(expr, 0, &mut FxHashMap::default(), &mut found);
    found
}

/// A new function, and the free variables that it takes before any other arguments.
#[derive(Clone)]
struct Piece {
    name: Name,
    free: Vec<Var>,
}

impl Piece {
    /// A function needs a parameter, so each has a token.
    fn call(&self, arguments: &[Atom]) -> Expr {
        let free = self.free.iter().map(|&var| var.into());
        Expr::Call(
            Atom::Global(self.name),
            free.chain(arguments.iter().copied()).chain([Atom::Token]).collect(),
        )
    }
}

struct Cutter<'a> {
    parent: &'a Definition,
    sizes: Sizes,
    supply: VarSupply,
    /// The join points that have become functions.
    lifted: FxHashMap<Var, Piece>,
    types: &'a mut DataTypes,
    taken: &'a mut FxHashSet<Name>,
    count: usize,
    /// How many functions are around the code in hand.
    depth: usize,
    pieces: &'a mut Vec<Definition>,
    pinned: FxHashSet<Var>,
    /// The wide closures that are not bundled yet.
    wide: Wide,
}

impl Cutter<'_> {
    fn procedure(&mut self, rhs: &mut Expr) {
        let sizes = self.sizes;
        match rhs {
            Expr::Lambda(_, body) => {
                self.depth += 1;
                self.procedure(body);
                if self.depth.is_multiple_of(sizes.nesting) {
                    self.cut_off(body);
                }
                self.depth -= 1;
            }
            _ => {
                let is_oversized = |rhs: &Expr| size_up_to(sizes.oversized, rhs) == sizes.oversized;
                if is_oversized(rhs) || self.makes_wide_closure(rhs) {
                    order::shorten_lives(rhs, sizes.least, &self.wide);
                    bundle::bundle(rhs, sizes, &mut self.wide, &mut self.supply, self.types);
                }
                if is_oversized(rhs) {
                    self.cut(rhs);
                } else {
                    self.closures_in(rhs);
                }
            }
        }
    }

    fn makes_wide_closure(&self, expr: &Expr) -> bool {
        let mut found = self.wide.are_bound_by(expr);
        for_each_own_child(expr, |child| found = found || self.makes_wide_closure(child));
        found
    }

    fn closures_in(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Let(..) | Expr::LetRec(..) => {
                let body = self.closures_of(expr);
                self.closures_in(body);
            }
            _ => expr.for_each_child_mut(|child| self.closures_in(child)),
        }
    }

    /// Deals with the right-hand sides of a `let`, and returns its body.
    fn closures_of<'e>(&mut self, expr: &'e mut Expr) -> &'e mut Expr {
        let mut children = Vec::new();
        expr.for_each_child_mut(|child| children.push(child));
        let body = children.pop().expect("a `let` has a body");
        children.into_iter().for_each(|rhs| self.procedure(rhs));
        body
    }

    /// Returns the size of what is left, not counting what has proved impossible to move.
    fn cut(&mut self, expr: &mut Expr) -> usize {
        match expr {
            Expr::Jump(label, arguments) => {
                if let Some(piece) = self.lifted.get(label) {
                    *expr = piece.call(arguments);
                }
                1
            }
            Expr::Let(..) | Expr::LetRec(..) => {
                let body = self.closures_of(expr);
                let size = self.cut(body);
                self.relieve(vec![(size, body)])
            }
            Expr::Join(join, body) if self.has_long_scope(body) => {
                let size = self.cut(&mut join.body);
                match self.free_in(std::slice::from_ref(join)) {
                    Some(free) => {
                        let (label, parameters) = (join.label, std::mem::take(&mut join.parameters));
                        self.lift(vec![JoinPoint { label, parameters, body: join.body.take() }], free, false);
                        *expr = body.take();
                        self.cut(expr)
                    }
                    None => size + self.cut(body),
                }
            }
            Expr::JoinRec(joins, body)
                if joins
                    .iter()
                    .map(|join| &join.body)
                    .chain([&**body])
                    .any(|scope| self.has_long_scope(scope))
                    && let Some(free) = self.free_in(joins) =>
            {
                self.lift(std::mem::take(joins), free, true);
                *expr = body.take();
                self.cut(expr)
            }
            _ => {
                let mut children = Vec::new();
                expr.for_each_child_mut(|child| children.push((self.cut(child), child)));
                self.relieve(children)
            }
        }
    }

    /// Cuts off the largest children of a node until it is small, and returns its size.
    fn relieve(&mut self, mut children: Vec<(usize, &mut Expr)>) -> usize {
        let mut total = 1 + children.iter().map(|(size, _)| size).sum::<usize>();
        children.sort_by_key(|(size, _)| std::cmp::Reverse(*size));
        for (size, child) in children {
            if total < self.sizes.piece || size < self.sizes.least {
                break;
            }
            self.cut_off(child);
            total -= size - 1;
        }
        total
    }

    /// Makes a piece of `expr`, if it can be one.
    fn cut_off(&mut self, expr: &mut Expr) {
        let label = self.supply.fresh("piece", Rep::Token);
        let whole = JoinPoint { label, parameters: Vec::new(), body: expr.take() };
        *expr = match self.free_in(std::slice::from_ref(&whole)) {
            Some(free) => {
                self.lift(vec![whole], free, false);
                self.lifted[&label].call(&[])
            }
            None => whole.body,
        };
    }

    fn has_long_scope(&self, scope: &Expr) -> bool {
        size_up_to(self.sizes.piece, scope) == self.sizes.piece
    }

    /// What the join points would have to be passed, if they can be functions.
    fn free_in(&self, joins: &[JoinPoint]) -> Option<Vec<Var>> {
        let mut known: FxHashSet<Var> =
            joins.iter().flat_map(|join| join.parameters.iter().copied().chain([join.label])).collect();
        let (mut free, mut leaves) = (Vec::new(), false);
        for join in joins {
            join.body.for_each_node(&mut |node| {
                node.for_each_binder(|var| _ = known.insert(var));
                if let Expr::Jump(label, _) = node {
                    match self.lifted.get(label) {
                        Some(piece) => free.extend(piece.free.iter().filter(|&&var| known.insert(var))),
                        None => leaves |= !known.contains(label),
                    }
                }
                node.for_each_operand(|atom| match atom {
                    Atom::Var(var) if known.insert(*var) => free.push(*var),
                    _ => {}
                });
            });
        }
        let fits = joins.iter().all(|join| free.len() + join.parameters.len() < OVERFLOW_WORDS);
        let is_pinned = joins.iter().any(|join| self.pinned.contains(&join.label));
        (fits && !leaves && !is_pinned).then_some(free)
    }

    fn lift(&mut self, joins: Vec<JoinPoint>, free: Vec<Var>, is_uncut: bool) {
        for join in &joins {
            let name = self.fresh_name();
            self.lifted.insert(join.label, Piece { name, free: free.clone() });
        }
        for JoinPoint { label, parameters, mut body } in joins {
            if is_uncut {
                self.cut(&mut body);
            }
            let token = self.supply.fresh("token", Rep::Token);
            let parameters = free.iter().copied().chain(parameters).chain([token]).collect();
            self.pieces.push(Definition {
                name: self.lifted[&label].name,
                role: Role::Generated,
                inline: Inline::Default,
                body: Expr::lambda(parameters, body),
                ..*self.parent
            });
        }
    }

    fn fresh_name(&mut self) -> Name {
        loop {
            self.count += 1;
            let name = Name::from(&format!("{}.piece{}", self.parent.name, self.count));
            if self.taken.insert(name) {
                return name;
            }
        }
    }
}
