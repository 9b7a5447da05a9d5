//! Call arity: the fewest arguments that any use of a function passes, counting those that its result is
//! applied to afterwards. Giving a function that many parameters cannot repeat any work.
//!
//! To pass a function to a top-level one uses it as that one's body does. So `bracket a b (\x -> f x)` is known
//! to apply `f x` to its token, and only once.

use hsc_core::primitive::Control;
use hsc_core::{Atom, Binding, Expr, Name, Primitive, Program, Scc, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::support::graph::definition_groups;
use crate::support::syntax::{branches, parameters};

pub(super) struct CallArities {
    pub globals: FxHashMap<Name, usize>,
    /// By the index of the definition.
    pub locals: Vec<FxHashMap<Var, Uses>>,
}

#[derive(Clone, Copy)]
pub(super) struct Uses {
    pub arguments: usize,
    /// Whether it has been used at all, and whether it may be used more than once.
    is_used: bool,
    is_shared: bool,
    depth: u32,
}

/// No function is given more parameters than this, which also bounds the analysis.
pub(super) const MAX_ARITY: usize = 16;

pub(super) fn analyse(program: &Program) -> CallArities {
    let mut walk = Walk {
        program,
        signatures: FxHashMap::default(),
        globals: FxHashMap::default(),
        locals: FxHashMap::default(),
        pending: Vec::new(),
        owns_functions: false,
        owning: FxHashSet::default(),
    };
    walk.find_signatures();
    let mut locals = vec![FxHashMap::default(); program.definitions.len()];
    let roots = program.roots.names().into_iter().chain(crate::support::names::LIBRARY.rule_targets());
    roots.for_each(|root| walk.note(Atom::Global(root), 0, 0));
    while let Some(name) = walk.pending.pop() {
        let Some((index, _, definition)) = program.definitions.get_full(&name) else { continue };
        let is_function = matches!(definition.body, Expr::Lambda(..));
        walk.expr(&definition.body, if is_function { walk.globals[&name] } else { 0 }, 0);
        walk.owning.clear();
        locals[index] = std::mem::take(&mut walk.locals);
    }
    CallArities { globals: walk.globals, locals }
}

struct Walk<'a> {
    program: &'a Program,
    /// How each top-level function uses its parameters, if it gets them all.
    signatures: FxHashMap<Name, Vec<Uses>>,
    globals: FxHashMap<Name, usize>,
    locals: FxHashMap<Var, Uses>,
    /// The globals to be visited, for the first time or with fewer arguments.
    pending: Vec<Name>,
    /// Whether the cost-centre stack here is sure to pay for the functions that are made under it.
    owns_functions: bool,
    /// The saved stacks that are.
    owning: FxHashSet<Var>,
}

impl Walk<'_> {
    /// Visits callees before their callers. A recursive call finds no signature, and so assumes the worst.
    fn find_signatures(&mut self) {
        let program = self.program;
        for index in definition_groups(program).into_iter().flat_map(|group| group.nodes) {
            let definition = &program.definitions[index];
            let Expr::Lambda(parameters, body) = &definition.body else { continue };
            parameters.iter().for_each(|&parameter| self.declare(parameter, 0));
            self.expr(body, 0, 0);
            self.signatures
                .insert(definition.name, parameters.iter().map(|each| self.locals[each]).collect());
            self.locals = FxHashMap::default();
            self.owning.clear();
        }
        self.globals.clear();
        self.pending.clear();
    }

    fn pass(&mut self, callee: Atom, arguments: &[Atom], depth: u32) {
        for (index, &argument) in arguments.iter().enumerate() {
            let signature = if let Atom::Global(name) = callee { self.signatures.get(&name) } else { None };
            match signature.filter(|all| all.len() <= arguments.len()).and_then(|all| all.get(index)) {
                Some(&uses) => self.note(argument, uses.arguments, depth + u32::from(uses.is_shared)),
                None => self.note(argument, 0, depth),
            }
        }
    }

    fn note(&mut self, atom: Atom, arguments: usize, depth: u32) {
        let arguments = arguments.min(MAX_ARITY);
        match atom {
            Atom::Global(name) => {
                let before = self.globals.get(&name).copied();
                let arity = self.program.definitions.get(&name).map_or(0, |d| parameters(&d.body).len());
                if before.is_none_or(|before| arguments < before) {
                    self.globals.insert(name, arguments);
                    if before.is_none_or(|before| arity > 0 && before > arity) {
                        self.pending.push(name);
                    }
                }
            }
            Atom::Var(var) => {
                if let Some(uses) = self.locals.get_mut(&var) {
                    uses.arguments = uses.arguments.min(arguments);
                    uses.is_shared |= uses.is_used || depth > uses.depth;
                    uses.is_used = true;
                }
            }
            _ => {}
        }
    }

    fn declare(&mut self, var: Var, depth: u32) {
        self.locals.insert(var, Uses { arguments: MAX_ARITY, is_used: false, is_shared: false, depth });
    }

    /// The result of `expr` is applied to `extra` arguments. `depth` counts what may run repeatedly around it.
    fn expr(&mut self, expr: &Expr, extra: usize, depth: u32) {
        match expr {
            Expr::Atom(atom) => self.note(*atom, extra, depth),
            Expr::Call(function, arguments) => {
                self.note(*function, arguments.len() + extra, depth);
                self.pass(*function, arguments, depth);
            }
            // The action takes a token, and the handler an exception too.
            Expr::Primitive(Primitive::Control(Control::Catch), operands) => {
                operands
                    .iter()
                    .zip([1, 2])
                    .for_each(|(&operand, arguments)| self.note(operand, arguments, depth));
            }
            Expr::Lambda(parameters, body) => match extra.checked_sub(parameters.len()) {
                Some(rest) => self.expr(body, rest, depth),
                None => self.expr(body, 0, depth + 1),
            },
            Expr::Let(binding, body) => {
                self.declare(binding.var, depth);
                self.expr(body, extra, depth);
                self.right_hand_side(binding, depth);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter().for_each(|binding| self.declare(binding.var, depth));
                self.expr(body, extra, depth);
                self.group(bindings, depth);
            }
            Expr::Case(case) => {
                self.expr(&case.scrutinee, 0, depth);
                branches(case).for_each(|branch| self.expr(branch, extra, depth));
            }
            Expr::JoinRec(joins, body) => {
                joins.iter().for_each(|join| self.expr(&join.body, extra, depth + 1));
                self.expr(body, extra, depth);
            }
            Expr::Scc(scc, body) => self.scc(**scc, body, extra, depth),
            _ => {
                expr.for_each_operand(|&atom| self.note(atom, 0, depth));
                expr.for_each_child(|child| self.expr(child, extra, depth));
            }
        }
    }

    /// A CAF's work must not be put off to a call under another stack, which would then pay for it.
    fn scc(&mut self, scc: Scc, body: &Expr, extra: usize, depth: u32) {
        let outside = self.owns_functions;
        match scc {
            Scc::Push { centre, .. } => self.owns_functions = !centre.is_caf,
            Scc::Restore(Atom::Var(stack)) => self.owns_functions = self.owning.contains(&stack),
            Scc::Enter(Atom::Var(stack)) => self.owns_functions |= self.owning.contains(&stack),
            Scc::Save(stack) => self.owning.extend(outside.then_some(stack)),
            _ => {}
        }
        let extra = if scc.changes_stack() && !self.owns_functions { 0 } else { extra };
        self.expr(body, extra, depth + u32::from(scc.changes_stack() && !outside));
        self.owns_functions = outside;
    }

    fn right_hand_side(&mut self, binding: &Binding, depth: u32) {
        let uses = self.locals[&binding.var];
        match binding.rhs {
            Expr::Lambda(..) => self.expr(&binding.rhs, uses.arguments, depth + u32::from(uses.is_shared)),
            _ => self.expr(&binding.rhs, if uses.is_shared { 0 } else { uses.arguments }, depth),
        }
    }

    fn group(&mut self, bindings: &[Binding], depth: u32) {
        let surplus = |this: &Self| -> Vec<usize> {
            let of = |binding: &Binding| match parameters(&binding.rhs).len() {
                0 => 0,
                arity => this.locals[&binding.var].arguments.saturating_sub(arity),
            };
            bindings.iter().map(of).collect()
        };
        for binding in bindings {
            self.locals.entry(binding.var).and_modify(|uses| uses.is_shared = true);
        }
        loop {
            let assumed = surplus(self);
            bindings.iter().for_each(|binding| self.right_hand_side(binding, depth));
            if surplus(self) == assumed {
                return;
            }
        }
    }
}
