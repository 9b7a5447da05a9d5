//! Finds what a profiled program allocates only because it is profiled. A time profile leaves that out, so that
//! it gives the allocation of the plain program.

use hsc_core::cost::HANDED_ON;
use hsc_core::{Atom, Binding, Expr, Scc, Var};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Overhead {
    /// The bindings whose objects a plain program does not make.
    pub objects: FxHashSet<Var>,
    /// The variables that its closures do not hold, since they are constants there or do not exist.
    pub captures: FxHashSet<Var>,
}

impl Overhead {
    pub fn of(body: &Expr) -> Overhead {
        let mut overhead = Overhead::default();
        body.for_each_node(&mut |node| {
            if let Expr::Scc(scc, _) = node
                && let Scc::Save(stack) | Scc::Restore(Atom::Var(stack)) | Scc::Enter(Atom::Var(stack)) =
                    **scc
            {
                overhead.captures.insert(stack);
            }
            // A lifted function may only pass its stack on.
            if let Expr::Lambda(parameters, _) = node {
                overhead.captures.extend(parameters.iter().filter(|parameter| parameter.is_stack()));
            }
        });
        body.for_each_node(&mut |node| match node {
            Expr::Let(binding, _) => overhead.group(std::slice::from_ref(binding)),
            Expr::LetRec(bindings, _) => overhead.group(bindings),
            _ => {}
        });
        overhead
    }

    fn group(&mut self, bindings: &[Binding]) {
        let vars = || bindings.iter().map(|binding| binding.var);
        if let [thunk] = bindings
            && !matches!(thunk.rhs, Expr::Atom(_))
            && let Some(result) = self.after_counting(&thunk.rhs)
        {
            self.objects.insert(thunk.var);
            self.captures.extend((!matches!(result, Atom::Var(_))).then_some(thunk.var));
        } else if self.would_be_static(bindings) || vars().any(|var| var.name == HANDED_ON) {
            self.objects.extend(vars());
            self.captures.extend(vars());
        }
    }

    /// What a thunk returns, if it does nothing but count entries.
    fn after_counting(&self, rhs: &Expr) -> Option<Atom> {
        match rhs {
            Expr::Atom(atom) => Some(*atom),
            Expr::Scc(_, body) => self.after_counting(body),
            Expr::Case(case) if case.alternatives.is_empty() => match case.scrutinee {
                Expr::Atom(Atom::Var(ticket)) if self.captures.contains(&ticket) => {
                    self.after_counting(case.default.as_ref()?)
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether these are functions that have closures only to remember their stack.
    fn would_be_static(&self, bindings: &[Binding]) -> bool {
        let group: FxHashSet<Var> = bindings.iter().map(|binding| binding.var).collect();
        let is_constant = |var: &Var| group.contains(var) || self.captures.contains(var);
        let is_closed =
            |rhs: &Expr| matches!(rhs, Expr::Lambda(..)) && rhs.free_vars().iter().all(is_constant);
        bindings.iter().all(|binding| is_closed(&binding.rhs))
    }
}
