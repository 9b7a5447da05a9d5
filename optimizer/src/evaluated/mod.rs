//! Finds the fields and parameters that only ever receive evaluated values, and says so in their
//! representations. A field that only ever receives a boxed number holds the number itself.
//!
//! ```text
//! data V = V lazy;  let a = D# x in V a;  case v of { V b -> e }
//!   ==>  data V = V double;  V x;  case v of { V y -> let b = D# y in e }
//! ```

mod flow;

use hsc_core::{Atom, Binding, DataTypes, Expr, JoinPoint, Name, Pattern, Program, Rep, Var, VarSupply};
use rustc_hash::FxHashMap;

use self::flow::{Content, Contents, Place};
use crate::pipeline::Options;
use crate::support::syntax::{bind_value, is_marked, unpack};
use crate::support::vars::{Substitution, substitute_operands};

/// The bindings and the join points of one node.
fn bound_by(expr: &Expr) -> (&[Binding], &[JoinPoint]) {
    match expr {
        Expr::Let(binding, _) => (std::slice::from_ref(binding), &[]),
        Expr::LetRec(bindings, _) => (bindings, &[]),
        Expr::Join(join, _) => (&[], std::slice::from_ref(join)),
        Expr::JoinRec(joins, _) => (&[], joins),
        _ => (&[], &[]),
    }
}

/// For each unpacked field, the constructor of the box that it did hold, and what it holds now.
type Unpacked = FxHashMap<(Name, usize), (Name, Rep)>;

pub(crate) fn run(program: &mut Program, _: &Options) {
    let contents = flow::analyse(program);
    // The debugger tells a field's type by its box.
    let may_unpack = !program.definitions.values().any(|definition| is_marked(&definition.body));
    let unpacked = change_types(&mut program.types, &contents, may_unpack);
    for (index, definition) in program.definitions.values_mut().enumerate() {
        let supply = VarSupply::beyond(&definition.body);
        let mut rewriter = Rewriter {
            contents: &contents,
            unpacked: &unpacked,
            index,
            supply,
            promoted: Substitution::default(),
        };
        if let Expr::Lambda(parameters, _) = &mut definition.body {
            rewriter.promote(parameters, |position| Place::Parameter(definition.name, position));
        }
        rewriter.expr(&mut definition.body);
    }
}

fn is_evaluated(contents: &Contents, place: Place) -> bool {
    matches!(contents.get(&place), Some(Content::Number(_) | Content::Evaluated))
}

fn only_evaluates_and_returns(expr: &Expr) -> bool {
    match expr {
        Expr::Case(case) if matches!(case.scrutinee, Expr::Atom(_)) && case.alternatives.is_empty() => {
            case.default.as_ref().is_some_and(only_evaluates_and_returns)
        }
        _ => matches!(expr, Expr::Results(_)),
    }
}

fn change_types(types: &mut DataTypes, contents: &Contents, may_unpack: bool) -> Unpacked {
    let old = std::mem::take(types);
    let mut unpacked = Unpacked::default();
    for mut data_type in old.declared().iter().cloned() {
        for constructor in &mut data_type.constructors {
            // A constructor with one raw word alone would become an immediate, which has no tag to ask for.
            let is_lone = constructor.fields.len() == 1;
            for (position, field) in
                constructor.fields.iter_mut().enumerate().filter(|(_, field)| field.is_pointer())
            {
                let place = Place::Field(constructor.name, position);
                match contents[&place] {
                    Content::Number(number) if may_unpack && !is_lone => {
                        *field = old.fields(number)[0];
                        unpacked.insert((constructor.name, position), (number, *field));
                    }
                    _ if is_evaluated(contents, place) => *field = Rep::Value,
                    _ => {}
                }
            }
        }
        types.add(data_type);
    }
    unpacked
}

struct Rewriter<'a> {
    contents: &'a Contents,
    unpacked: &'a Unpacked,
    index: usize,
    supply: VarSupply,
    /// The variables that have become values, or other names for results that are.
    promoted: Substitution,
}

/// A box that is opened before a constructor is built: the box, its constructor, and the number in it.
type Opening = (Atom, Name, Var);

impl Rewriter<'_> {
    fn promote(&mut self, vars: &mut [Var], place: impl Fn(usize) -> Place) {
        for (position, var) in vars.iter_mut().enumerate() {
            if var.rep == Rep::Lazy && is_evaluated(self.contents, place(position)) {
                var.rep = Rep::Value;
                self.promoted.insert(*var, Atom::Var(*var));
            }
        }
    }

    /// Does not evaluate a result again just to return it, so that the call that gave it can be a tail call.
    fn skip_evaluations(&mut self, expr: &mut Expr) {
        while let Expr::Case(case) = expr
            && let Expr::Atom(Atom::Var(result)) = case.scrutinee
            && is_evaluated(self.contents, Place::Named(self.index, result))
            && only_evaluates_and_returns(expr)
            && let Expr::Case(case) = expr.take()
        {
            self.promoted.insert(case.binders[0], result.into());
            *expr = case.default.unwrap_or(Expr::Unreachable);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.skip_evaluations(expr);
        substitute_operands(expr, &self.promoted);
        let mut openings = Vec::new();
        match expr {
            Expr::Construct(..) => self.construct(expr, &mut openings),
            Expr::Let(binding, body) => {
                self.binding(binding, &mut openings);
                self.expr(body);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.binding(binding, &mut openings));
                self.expr(body);
            }
            Expr::Join(join, body) => self.joins(std::slice::from_mut(join), body),
            Expr::JoinRec(joins, body) => self.joins(joins, body),
            Expr::Case(case) => {
                self.expr(&mut case.scrutinee);
                for alternative in &mut case.alternatives {
                    self.alternative(&mut alternative.pattern, &mut alternative.body);
                }
                case.default.iter_mut().for_each(|default| self.expr(default));
            }
            _ => expr.for_each_child_mut(|child| self.expr(child)),
        }
        for (boxed, constructor, number) in openings {
            let binder = self.supply.fresh("box", Rep::Value);
            *expr = unpack(Expr::Atom(boxed), binder, constructor, vec![number], expr.take());
        }
    }

    fn binding(&mut self, binding: &mut Binding, openings: &mut Vec<Opening>) {
        let (index, var) = (self.index, binding.var);
        match &mut binding.rhs {
            Expr::Construct(..) => {
                substitute_operands(&mut binding.rhs, &self.promoted);
                return self.construct(&mut binding.rhs, openings);
            }
            Expr::Lambda(parameters, _) => {
                self.promote(parameters, |position| Place::Local(index, var, position))
            }
            _ => {}
        }
        self.expr(&mut binding.rhs);
    }

    fn joins(&mut self, joins: &mut [JoinPoint], body: &mut Expr) {
        let index = self.index;
        for JoinPoint { label, parameters, body } in joins {
            self.promote(parameters, |position| Place::Local(index, *label, position));
            self.expr(body);
        }
        self.expr(body);
    }

    fn construct(&mut self, expr: &mut Expr, openings: &mut Vec<Opening>) {
        let Expr::Construct(name, fields) = expr else { return };
        for (position, field) in fields.iter_mut().enumerate() {
            match (self.unpacked.get(&(*name, position)), *field) {
                (None, _) => {}
                (Some(_), Atom::Boxed(_, literal)) => *field = Atom::Literal(literal),
                (Some(&(constructor, rep)), boxed) => {
                    let number = self.supply.fresh("number", rep);
                    openings.push((boxed, constructor, number));
                    *field = number.into();
                }
            }
        }
    }

    fn alternative(&mut self, pattern: &mut Pattern, body: &mut Expr) {
        let Pattern::Constructor(name, fields) = pattern else { return self.expr(body) };
        self.promote(fields, |position| Place::Field(*name, position));
        self.expr(body);
        for (position, field) in fields.iter_mut().enumerate() {
            if let Some(&(constructor, rep)) = self.unpacked.get(&(*name, position)) {
                let number = self.supply.fresh(field.name, rep);
                *body = bind_value(*field, Expr::Construct(constructor, vec![number.into()]), body.take());
                *field = number;
            }
        }
    }
}
