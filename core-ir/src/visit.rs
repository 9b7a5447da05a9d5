//! Traversals of expressions, and the supply of fresh variables.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::{Atom, Expr, Name, Rep, Scc, Var};

/// Defines a traversal of the direct subexpressions, over shared or mutable references.
macro_rules! children {
    ($(#[$doc:meta])* $name:ident $(, $mutable:tt)?) => {
        $(#[$doc])*
        pub fn $name<'a>(&'a $($mutable)? self, mut visit: impl FnMut(&'a $($mutable)? Expr)) {
            match self {
                Expr::Lambda(_, body) | Expr::Scc(_, body) => visit(body),
                Expr::Let(binding, body) => {
                    visit(&$($mutable)? binding.rhs);
                    visit(body);
                }
                Expr::LetRec(bindings, body) => {
                    for binding in bindings {
                        visit(&$($mutable)? binding.rhs);
                    }
                    visit(body);
                }
                Expr::Case(case) => {
                    visit(&$($mutable)? case.scrutinee);
                    for alternative in &$($mutable)? case.alternatives {
                        visit(&$($mutable)? alternative.body);
                    }
                    if let Some(default) = &$($mutable)? case.default {
                        visit(default);
                    }
                }
                Expr::Join(join, body) => {
                    visit(&$($mutable)? join.body);
                    visit(body);
                }
                Expr::JoinRec(joins, body) => {
                    for join in joins {
                        visit(&$($mutable)? join.body);
                    }
                    visit(body);
                }
                _ => {}
            }
        }
    };
}

/// Defines a traversal of the atoms of one node, over shared or mutable references.
macro_rules! operands {
    ($(#[$doc:meta])* $name:ident $(, $mutable:tt)?) => {
        $(#[$doc])*
        pub fn $name(&$($mutable)? self, mut visit: impl FnMut(&$($mutable)? Atom)) {
            let atoms = match self {
                Expr::Atom(atom) => return visit(atom),
                Expr::Call(function, atoms) => {
                    visit(function);
                    atoms
                }
                Expr::Construct(_, atoms)
                | Expr::Primitive(_, atoms)
                | Expr::Foreign(_, atoms)
                | Expr::Results(atoms)
                | Expr::Jump(_, atoms) => atoms,
                Expr::Scc(scc, _) => match &$($mutable)? **scc {
                    Scc::Restore(stack) | Scc::Enter(stack) => return visit(stack),
                    _ => return,
                },
                _ => return,
            };
            for atom in atoms {
                visit(atom);
            }
        }
    };
}

impl Expr {
    children!(
        /// Visits the direct subexpressions.
        for_each_child
    );
    children!(
        /// Visits the direct subexpressions.
        for_each_child_mut,
        mut
    );
    operands!(
        /// Visits the atoms of this node alone.
        for_each_operand
    );
    operands!(
        /// Visits the atoms of this node alone.
        for_each_operand_mut,
        mut
    );

    /// Visits the variables and labels that this node alone binds.
    pub fn for_each_binder(&self, mut visit: impl FnMut(Var)) {
        let joins = match self {
            Expr::Lambda(parameters, _) => return parameters.iter().copied().for_each(visit),
            Expr::Let(binding, _) => return visit(binding.var),
            Expr::LetRec(bindings, _) => return bindings.iter().for_each(|binding| visit(binding.var)),
            Expr::Case(case) => {
                let fields = case.alternatives.iter().flat_map(|alternative| alternative.pattern.fields());
                return case.binders.iter().chain(fields).copied().for_each(visit);
            }
            Expr::Scc(scc, _) => match **scc {
                Scc::Save(stack) => return visit(stack),
                _ => return,
            },
            Expr::Join(join, _) => std::slice::from_ref(&**join),
            Expr::JoinRec(joins, _) => joins,
            _ => return,
        };
        for join in joins {
            visit(join.label);
            join.parameters.iter().copied().for_each(&mut visit);
        }
    }

    /// Visits this expression and all inside it, parents first.
    pub fn for_each_node<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.for_each_child(|child| child.for_each_node(visit));
    }

    /// Visits every atom, at any depth.
    pub fn for_each_atom(&self, visit: &mut impl FnMut(Atom)) {
        self.for_each_node(&mut |node| node.for_each_operand(|&atom| visit(atom)));
    }

    /// The free variables, in the order of their first use. Labels are not among them.
    pub fn free_vars(&self) -> IndexSet<Var, FxBuildHasher> {
        let mut bound = FxHashSet::default();
        let mut free = IndexSet::default();
        self.for_each_node(&mut |node| {
            node.for_each_binder(|var| {
                bound.insert(var);
            });
            node.for_each_operand(|atom| {
                if let Atom::Var(var) = atom
                    && !bound.contains(var)
                {
                    free.insert(*var);
                }
            });
        });
        free
    }
}

/// Makes the variables of one definition.
#[derive(Debug, Default)]
pub struct VarSupply {
    next: u32,
}

impl VarSupply {
    /// A supply of variables that `expr` does not bind.
    pub fn beyond(expr: &Expr) -> VarSupply {
        let mut next = 0;
        expr.for_each_node(&mut |node| node.for_each_binder(|var| next = next.max(var.id + 1)));
        VarSupply { next }
    }

    pub fn fresh(&mut self, name: impl Into<Name>, rep: Rep) -> Var {
        self.like(Var { id: 0, rep, is_dictionary: false, line: 0, name: name.into() })
    }

    /// A fresh variable that is otherwise the same as `var`.
    pub fn like(&mut self, var: Var) -> Var {
        self.next += 1;
        Var { id: self.next - 1, ..var }
    }
}
