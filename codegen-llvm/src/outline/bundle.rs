//! Gathers the variables that live for a very long way into records, so that few are alive at any call.
//!
//! ```text
//! a <- get; b <- get; FAR; f a b   ==>   a <- get; b <- get; let r = R a b; FAR; case r of R a' b' -> f a' b'
//! ```
//!
//! Records are gathered in their turn, so the number alive grows only with the logarithm of the number of variables.
//! The price is that a record keeps all its fields until the last is used. Distances are depths in the procedure.

use std::rc::Rc;

use hsc_core::{
    Alternative, Atom, Binding, Constructor, DataType, DataTypes, Expr, Name, Pattern, Rep, Var, VarSupply,
};
use rustc_hash::FxHashMap;

use super::wide::Wide;
use super::{Sizes, for_each_own_child, size_up_to};

/// A variable with more uses is cheaper to carry than to fetch.
const MOST_USES: usize = 16;

#[derive(Clone, Copy, Default)]
struct Life {
    /// The depth of the last use.
    end: usize,
    uses: usize,
    /// How many records deep it is. Only equals are gathered, or the records would form a chain.
    rank: usize,
}

/// Goes on into the closures that are `wide`, and takes them out of that set.
pub(super) fn bundle(
    body: &mut Expr,
    sizes: Sizes,
    wide: &mut Wide,
    supply: &mut VarSupply,
    types: &mut DataTypes,
) {
    let mut bundler = Bundler {
        sizes,
        wide,
        supply,
        types,
        lives: FxHashMap::default(),
        places: FxHashMap::default(),
        trail: Vec::new(),
    };
    bundler.measure(body, 0);
    bundler.expr(body, 0, Vec::new());
}

/// The variables that one step of a procedure needs: a node, with its closures or the operands of its scrutinee.
fn uses(expr: &Expr, wide: &Wide) -> Vec<Var> {
    let mut found = Vec::new();
    match expr {
        _ if wide.are_bound_by(expr) => {}
        Expr::Let(binding, _) => found.extend(binding.rhs.free_vars()),
        Expr::LetRec(bindings, _) => {
            found.extend(bindings.iter().flat_map(|binding| binding.rhs.free_vars()))
        }
        _ => {
            let node = if let Expr::Case(case) = expr { &case.scrutinee } else { expr };
            node.for_each_operand(|atom| {
                found.extend(if let Atom::Var(var) = atom { Some(*var) } else { None })
            });
        }
    }
    found
}

fn replace_uses(expr: &mut Expr, copies: &FxHashMap<Var, Var>) {
    fn shallow(expr: &mut Expr, copies: &FxHashMap<Var, Var>) {
        expr.for_each_operand_mut(|atom| {
            if let Atom::Var(var) = atom {
                *var = copies.get(var).copied().unwrap_or(*var);
            }
        });
    }
    fn deep(expr: &mut Expr, copies: &FxHashMap<Var, Var>) {
        shallow(expr, copies);
        expr.for_each_child_mut(|child| deep(child, copies));
    }
    match expr {
        Expr::Let(binding, _) => deep(&mut binding.rhs, copies),
        Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|binding| deep(&mut binding.rhs, copies)),
        Expr::Case(case) => shallow(&mut case.scrutinee, copies),
        _ => shallow(expr, copies),
    }
}

#[derive(Clone)]
struct Record {
    var: Var,
    constructor: Name,
    fields: Rc<[Var]>,
}

/// Where to find a variable that is in a record.
#[derive(Clone)]
struct Place {
    record: Record,
    /// A variable that has the same value, and the depth until which it is used instead of the record.
    copy: (Var, usize),
}

/// `case record of constructor fields`
struct Opening {
    record: Var,
    pattern: Pattern,
}

struct Bundler<'a> {
    sizes: Sizes,
    wide: &'a mut Wide,
    supply: &'a mut VarSupply,
    types: &'a mut DataTypes,
    lives: FxHashMap<Var, Life>,
    places: FxHashMap<Var, Place>,
    /// The earlier entries of `places`, to be put back when a scope ends.
    trail: Vec<(Var, Option<Place>)>,
}

impl Bundler<'_> {
    fn measure(&mut self, expr: &Expr, depth: usize) {
        for var in uses(expr, self.wide) {
            let life = self.lives.entry(var).or_default();
            (life.end, life.uses) = (life.end.max(depth), life.uses + 1);
        }
        let depth = depth + self.stride(expr);
        if self.wide.are_bound_by(expr) {
            expr.for_each_child(|child| self.measure(child, depth));
        } else {
            for_each_own_child(expr, |child| self.measure(child, depth));
        }
    }

    /// How much deeper the children of a node are. A join point comes after all of its scope.
    fn stride(&self, expr: &Expr) -> usize {
        if let Expr::Join(_, scope) = expr { size_up_to(self.sizes.piece / 2, scope) } else { 1 }
    }

    /// `loose` are the variables in scope that may yet go into a record.
    fn expr(&mut self, expr: &mut Expr, depth: usize, mut loose: Vec<Var>) {
        let scope = self.trail.len();
        let is_wanted = |life: &Life| life.end > depth + self.sizes.piece && life.uses <= MOST_USES;
        loose.retain(|var| var.rep != Rep::Token && self.lives.get(var).is_some_and(is_wanted));
        loose.sort_by_key(|var| self.lives[var].rank);
        let equals = loose.chunk_by(|a, b| self.lives[a].rank == self.lives[b].rank);
        let fields = equals.into_iter().find(|equals| equals.len() >= self.sizes.record).map(Vec::from);
        let record = fields.map(|fields| self.gather(fields, depth));
        loose.retain(|var| !self.places.contains_key(var));
        loose.extend(record.iter().map(|record| record.var));

        let mut openings = Vec::new();
        let used = uses(expr, self.wide);
        if !used.is_empty() {
            let copies = used.into_iter().map(|var| (var, self.fetch(var, depth, &mut openings))).collect();
            replace_uses(expr, &copies);
        }
        self.children(expr, depth + self.stride(expr), &loose);

        for Opening { record, pattern } in openings.into_iter().rev() {
            let alternatives = vec![Alternative { pattern, body: expr.take() }];
            *expr = Expr::case(Expr::Atom(record.into()), vec![self.supply.like(record)], alternatives, None);
        }
        if let Some(Record { var, constructor, fields }) = record {
            let fields = fields.iter().map(|&field| field.into()).collect();
            *expr = Expr::bind_lazily(var, Expr::Construct(constructor, fields), expr.take());
        }
        for (var, earlier) in self.trail.split_off(scope).into_iter().rev() {
            self.places.remove(&var);
            self.places.extend(earlier.map(|place| (var, place)));
        }
    }

    fn children(&mut self, expr: &mut Expr, depth: usize, loose: &[Var]) {
        match expr {
            Expr::Let(binding, body) => {
                self.closure(binding, depth, loose);
                self.expr(body, depth, [loose, &[binding.var]].concat());
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.closure(binding, depth, loose));
                self.expr(body, depth, loose.into());
            }
            Expr::Join(join, body) => {
                self.expr(&mut join.body, depth, [loose, &join.parameters].concat());
                self.expr(body, depth, Vec::new());
            }
            Expr::Case(case) => {
                self.expr(&mut case.scrutinee, depth, Vec::new());
                let loose = [loose, &case.binders].concat();
                for Alternative { pattern, body } in &mut case.alternatives {
                    self.expr(body, depth, [&loose, pattern.fields()].concat());
                }
                case.default.iter_mut().for_each(|body| self.expr(body, depth, loose.clone()));
            }
            _ => expr.for_each_child_mut(|child| self.expr(child, depth, loose.into())),
        }
    }

    fn closure(&mut self, binding: &mut Binding, depth: usize, loose: &[Var]) {
        if self.wide.forget(binding) {
            match &mut binding.rhs {
                Expr::Lambda(parameters, body) => self.expr(body, depth + 1, [loose, parameters].concat()),
                thunk => self.expr(thunk, depth, loose.into()),
            }
        }
    }

    fn gather(&mut self, fields: Vec<Var>, depth: usize) -> Record {
        let reps: Vec<Rep> = fields.iter().map(|field| field.rep).collect();
        let constructor = Name::from(&format!(
            "Locals${}",
            reps.iter().map(|&rep| (rep as u8).to_string()).collect::<String>()
        ));
        if self.types.lookup(constructor).is_none() {
            let constructors = vec![Constructor { name: constructor, fields: reps }];
            self.types.add(DataType { name: constructor, constructors, is_class: false });
        }
        let record =
            Record { var: self.supply.fresh("locals", Rep::Value), constructor, fields: fields.into() };
        let end = record.fields.iter().map(|field| self.lives[field].end).max().unwrap_or_default();
        self.lives.insert(record.var, Life { end, uses: 0, rank: self.lives[&record.fields[0]].rank + 1 });
        record.fields.iter().for_each(|&field| self.note_copy(field, field, &record, depth));
        record
    }

    /// A variable with the value of `var`, for which records may have to be opened.
    fn fetch(&mut self, var: Var, depth: usize, openings: &mut Vec<Opening>) -> Var {
        let Some(Place { record, copy: (copy, until) }) = self.places.get(&var).cloned() else { return var };
        if depth <= until {
            return copy;
        }
        let holder = self.fetch(record.var, depth, openings);
        let copies: Vec<Var> = record.fields.iter().map(|&field| self.supply.like(field)).collect();
        record
            .fields
            .iter()
            .zip(&copies)
            .for_each(|(&field, &copy)| self.note_copy(field, copy, &record, depth));
        openings.push(Opening { record: holder, pattern: Pattern::Constructor(record.constructor, copies) });
        self.places[&var].copy.0
    }

    fn note_copy(&mut self, var: Var, copy: Var, record: &Record, depth: usize) {
        let place = Place { record: record.clone(), copy: (copy, depth + self.sizes.piece / 2) };
        self.trail.push((var, self.places.insert(var, place)));
    }
}
