//! Common subexpressions: a call or a constructor that is already bound to a variable in scope is not
//! computed again.
//!
//! ```text
//! case xs of b { y : ys -> let c = y : ys in f c }   ==>   case xs of b { y : ys -> let c = b in f c }
//! ```

use hsc_core::{Atom, Expr, Pattern, Program, Rep, Scc, Var};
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
    available: FxHashMap<(Expr, Scope), Atom>,
    /// The variables that turned out to name what another does.
    aliases: Substitution,
    is_profiling: bool,
    scope: Scope,
    scopes: u32,
    saved: FxHashMap<Var, Scope>,
}

/// A stretch of code that one cost-centre stack pays for.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Scope {
    number: u32,
    /// Otherwise a function that is made here may run under its caller's stack.
    owns_functions: bool,
}

fn is_shareable(expr: &Expr) -> bool {
    match expr {
        Expr::Call(_, arguments) => arguments.iter().all(|argument| argument.rep() != Rep::Token),
        _ => matches!(expr, Expr::Construct(..)) || is_droppable(expr),
    }
}

impl Sharer {
    fn new_scope(&mut self, owns_functions: bool) -> Scope {
        self.scopes += 1;
        Scope { number: self.scopes, owns_functions }
    }

    /// A call is only shared within one scope, or its work would move to another centre.
    fn key(&self, expr: &Expr) -> (Expr, Scope) {
        (expr.clone(), if matches!(expr, Expr::Call(..)) { self.scope } else { Scope::default() })
    }

    /// Works on `body`, knowing that `value` is bound to `name` there.
    fn with(&mut self, value: &Expr, name: Atom, body: &mut Expr) {
        let is_new = is_shareable(value) && !self.available.contains_key(&self.key(value));
        if is_new {
            self.available.insert(self.key(value), name);
        }
        self.expr(body);
        if is_new {
            self.available.remove(&self.key(value));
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
                {
                    self.aliases.insert(binder, other);
                    subject = other;
                }
                let is_new = case.binders.len() == 1 && is_shareable(&case.scrutinee);
                if is_new {
                    self.available.insert(self.key(&case.scrutinee), subject);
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
                    self.available.remove(&self.key(&case.scrutinee));
                }
            }
            Expr::Scc(scc, body) => {
                let outside = self.scope;
                match **scc {
                    Scc::Save(stack) => drop(self.saved.insert(stack, outside)),
                    Scc::Restore(Atom::Var(stack)) => self.scope = self.saved[&stack],
                    Scc::Once { .. } => {}
                    Scc::Push { centre, .. } => self.scope = self.new_scope(!centre.is_caf),
                    _ => self.scope = self.new_scope(false),
                }
                self.expr(body);
                self.scope = outside;
            }
            Expr::Lambda(_, body) if self.is_profiling && !self.scope.owns_functions => {
                let inside = self.new_scope(false);
                let outside = std::mem::replace(&mut self.scope, inside);
                self.expr(body);
                self.scope = outside;
            }
            _ if is_shareable(expr) => {
                if let Some(&name) = self.available.get(&self.key(expr)) {
                    *expr = Expr::Atom(name);
                }
            }
            _ => expr.for_each_child_mut(|child| self.expr(child)),
        }
    }
}
