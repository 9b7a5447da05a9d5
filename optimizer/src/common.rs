//! Common subexpressions: a call or a constructor that is already bound to a variable in scope is not
//! computed again.
//!
//! ```text
//! case xs of b { y : ys -> let c = y : ys in f c }   ==>   case xs of b { y : ys -> let c = b in f c }
//! ```

use hsc_core::{Atom, Expr, Pattern, Program, Rep};
use rustc_hash::FxHashMap;

use crate::pipeline::Options;
use crate::support::syntax::is_droppable;
use crate::support::vars::{Substitution, atoms, substitute_operands};

pub(crate) fn run(program: &mut Program, options: &Options) {
    for definition in program.definitions.values_mut() {
        Sharer { is_profiling: options.profiling.is_some(), ..Sharer::default() }.expr(&mut definition.body);
    }
}

#[derive(Default)]
struct Sharer {
    available: FxHashMap<Expr, Atom>,
    /// The variables that turned out to name what another does.
    aliases: Substitution,
    is_profiling: bool,
}

fn is_shareable(expr: &Expr) -> bool {
    match expr {
        Expr::Call(_, arguments) => arguments.iter().all(|argument| argument.rep() != Rep::Token),
        _ => matches!(expr, Expr::Construct(..)) || is_droppable(expr),
    }
}

impl Sharer {
    /// Works on `body`, knowing that `value` is bound to `name` there.
    fn with(&mut self, value: &Expr, name: Atom, body: &mut Expr) {
        let is_new = is_shareable(value) && !self.available.contains_key(value);
        if is_new {
            self.available.insert(value.clone(), name);
        }
        self.expr(body);
        if is_new {
            self.available.remove(value);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        substitute_operands(expr, &self.aliases);
        match expr {
            Expr::Let(binding, body) => {
                self.expr(&mut binding.rhs);
                if let Expr::Atom(other) = binding.rhs {
                    self.aliases.insert(binding.var, other);
                }
                self.with(&binding.rhs, binding.var.into(), body);
            }
            Expr::Case(case) => {
                self.expr(&mut case.scrutinee);
                let binder = case.binders[0];
                let mut subject = Atom::Var(binder);
                if let Expr::Atom(other) = case.scrutinee
                    && other.rep() == binder.rep
                    && !(self.is_profiling && case.alternatives.is_empty())
                {
                    self.aliases.insert(binder, other);
                    subject = other;
                }
                let is_new = case.binders.len() == 1 && is_shareable(&case.scrutinee);
                if is_new {
                    self.available.insert(case.scrutinee.clone(), subject);
                }
                for alternative in &mut case.alternatives {
                    match &alternative.pattern {
                        Pattern::Constructor(name, fields) => {
                            self.with(&Expr::Construct(*name, atoms(fields)), subject, &mut alternative.body);
                        }
                        Pattern::Word(_) => self.expr(&mut alternative.body),
                    }
                }
                case.default.iter_mut().for_each(|default| self.expr(default));
                if is_new {
                    self.available.remove(&case.scrutinee);
                }
            }
            // Work is only shared within one cost centre. A function that a CAF made runs under its caller's.
            Expr::Scc(_, body) | Expr::Lambda(_, body) if self.is_profiling => {
                let outside = std::mem::take(&mut self.available);
                self.expr(body);
                self.available = outside;
            }
            _ if is_shareable(expr) => {
                if let Some(&name) = self.available.get(expr) {
                    *expr = Expr::Atom(name);
                }
            }
            _ => expr.for_each_child_mut(|child| self.expr(child)),
        }
    }
}
