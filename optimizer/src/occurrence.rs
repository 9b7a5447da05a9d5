//! Occurrence analysis: finds how each variable is used. On the way it drops dead bindings, splits
//! recursive groups, and turns what is only ever called or returned in tail position into join points.
//!
//! ```text
//! letrec go = \n -> ... go m in go 0   ==>   joinrec go n = ... jump go m in jump go 0
//! ```

use hsc_core::{Atom, Binding, Case, Expr, Inline, JoinPoint, Rep, Scc, Var};

use crate::scc::actions::is_action;
use crate::scc::sub::enclose;
use crate::support::graph::split_group;
use crate::support::names::LIBRARY;
use crate::support::syntax::{branches, branches_mut, is_droppable, parameters, starts_with_token};
use crate::support::vars::VarTable;

/// Where in a definition something stands.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The enclosing lambdas and loops that may run more than once.
    repeats: u32,
    /// The enclosing lambdas over just a token.
    actions: u32,
    /// How many changes of cost-centre stack it is under.
    sccs: u32,
    /// Its stack surely pays for the functions that are made here, wherever they are called.
    owns_functions: bool,
    /// Two places with the same number are in tail position of the same expression.
    tail: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    pub count: u32,
    /// A use may run several times for one run of the binding.
    pub repeated: bool,
    /// A use is inside an action that the binding is not; see Note [Actions may run again].
    pub in_action: bool,
    /// The fewest and the most arguments that a use passes.
    pub fewest_arguments: u8,
    most_arguments: u8,
    only_tail_calls: bool,
    became_label: bool,
    binding: Place,
}

/// Assumes the worst of a variable that was made since the analysis.
impl Default for Occurrence {
    fn default() -> Occurrence {
        Occurrence { count: 2, repeated: true, fewest_arguments: 0, ..Occurrence::UNUSED }
    }
}

impl Occurrence {
    const UNUSED: Occurrence = Occurrence {
        count: 0,
        repeated: false,
        in_action: false,
        fewest_arguments: u8::MAX,
        most_arguments: 0,
        only_tail_calls: true,
        became_label: false,
        binding: Place { repeats: 0, actions: 0, sccs: 0, owns_functions: false, tail: 0 },
    };

    pub(crate) fn is_dead(self) -> bool {
        self.count == 0
    }

    /// Whether the binding can move to its only use without changing how often it runs.
    pub(crate) fn is_once(self) -> bool {
        self.count == 1 && !self.repeated
    }

    fn could_be_label(self, arity: usize) -> bool {
        let exact = [self.fewest_arguments, self.most_arguments].map(usize::from) == [arity; 2];
        arity < usize::from(u8::MAX) && self.only_tail_calls && (self.is_dead() || exact)
    }
}

#[derive(Default)]
pub(crate) struct Occurrences {
    pub of: VarTable<Occurrence>,
    tails: u32,
    made_labels: bool,
}

/// Tidies `expr` as the analysis does, for a caller that has no use for its findings.
pub(crate) fn tidy(expr: &mut Expr) {
    Occurrences::default().analyse(expr);
}

impl Occurrences {
    /// Records the uses of the variables that `expr` binds.
    pub(crate) fn analyse(&mut self, expr: &mut Expr) {
        let place = self.nested(Place::default());
        self.walk(expr, place);
        if std::mem::take(&mut self.made_labels) {
            self.calls_to_jumps(expr);
        }
    }

    fn nested(&mut self, place: Place) -> Place {
        self.tails += 1;
        Place { tail: self.tails, ..place }
    }

    fn declare(&mut self, var: Var, place: Place) {
        self.of[var] = Occurrence { binding: place, ..Occurrence::UNUSED };
    }

    fn note(&mut self, var: Var, arguments: usize, is_tail_call: bool, place: Place) {
        let arguments = u8::try_from(arguments).unwrap_or(u8::MAX);
        let entry = &mut self.of[var];
        entry.count = entry.count.saturating_add(1);
        entry.repeated |= place.repeats > entry.binding.repeats;
        entry.in_action |= place.actions > entry.binding.actions;
        // A join point runs under the stack of its binding, and a CAF's function under that of its caller.
        let keeps_payer = place.sccs == entry.binding.sccs || entry.binding.owns_functions || arguments == 0;
        entry.fewest_arguments = entry.fewest_arguments.min(arguments);
        entry.most_arguments = entry.most_arguments.max(arguments);
        entry.only_tail_calls &= is_tail_call && keeps_payer && place.tail == entry.binding.tail;
    }

    fn operands(&mut self, atoms: &[Atom], place: Place) {
        for atom in atoms {
            if let Atom::Var(var) = *atom {
                self.note(var, 0, false, place);
            }
        }
    }

    fn walk(&mut self, expr: &mut Expr, place: Place) {
        split_group(expr);
        match expr {
            Expr::Atom(Atom::Var(var)) => self.note(*var, 0, true, place),
            Expr::Call(function, arguments) => self.call(*function, arguments, place),
            Expr::Construct(_, atoms)
            | Expr::Primitive(_, atoms)
            | Expr::Foreign(_, atoms)
            | Expr::Results(atoms) => self.operands(atoms, place),
            Expr::Jump(label, arguments) => {
                self.note(*label, arguments.len(), true, place);
                self.operands(arguments, place);
            }
            Expr::Lambda(parameters, body) => {
                let inner = Place { actions: place.actions + u32::from(is_action(parameters)), ..place };
                self.lambda(parameters, body, starts_with_token(parameters), inner);
            }
            Expr::Let(..) => self.single(expr, place),
            Expr::LetRec(..) => self.group(expr, place),
            Expr::Case(case) => {
                if let Some(only_branch) = self.case(case, place) {
                    *expr = only_branch;
                }
            }
            Expr::Join(join, body) => {
                self.declare(join.label, place);
                self.walk(body, place);
                if self.of[join.label].is_dead() {
                    *expr = body.take();
                } else {
                    self.join_point(join, place);
                }
            }
            Expr::JoinRec(..) => self.join_group(expr, place),
            Expr::Scc(scc, body) => {
                let scc = **scc;
                let inner = self.inside(scc, place);
                self.walk(body, inner);
                *expr = match scc {
                    Scc::Save(stack) if self.of[stack].is_dead() => body.take(),
                    _ => enclose(scc, body.take()),
                };
                if let Expr::Scc(kept, _) = expr
                    && **kept == scc
                    && let Scc::Restore(stack) | Scc::Enter(stack) = scc
                {
                    self.operands(&[stack], place);
                }
            }
            Expr::Atom(_) | Expr::Unreachable => {}
        }
    }

    fn inside(&mut self, scc: Scc, place: Place) -> Place {
        let owns_functions = match scc {
            Scc::Push { centre, .. } => !centre.is_caf,
            Scc::Restore(Atom::Var(stack)) => self.of[stack].binding.owns_functions,
            Scc::Enter(Atom::Var(stack)) => place.owns_functions || self.of[stack].binding.owns_functions,
            Scc::Save(stack) => {
                self.declare(stack, place);
                return place;
            }
            _ => return place,
        };
        Place { sccs: place.sccs + 1, owns_functions, ..place }
    }

    fn call(&mut self, function: Atom, arguments: &[Atom], place: Place) {
        match (function, arguments) {
            (Atom::Var(var), _) => self.note(var, arguments.len(), true, place),
            // `build` calls its argument once, with two arguments.
            (Atom::Global(name), [Atom::Var(producer), rest @ ..])
                if LIBRARY.is_builder(name) && self.of[*producer].binding.repeats == place.repeats =>
            {
                self.note(*producer, 2, false, place);
                return self.operands(rest, place);
            }
            _ => {}
        }
        self.operands(arguments, place);
    }

    fn lambda(&mut self, parameters: &[Var], body: &mut Expr, runs_once: bool, place: Place) {
        let inner = self.nested(Place { repeats: place.repeats + u32::from(!runs_once), ..place });
        parameters.iter().for_each(|&parameter| self.declare(parameter, inner));
        self.walk(body, inner);
    }

    fn right_hand_side(&mut self, rhs: &mut Expr, runs_once: bool, place: Place) {
        if let Expr::Lambda(parameters, body) = rhs {
            self.lambda(parameters, body, runs_once, place);
        } else {
            let inner = self.nested(place);
            self.walk(rhs, inner);
        }
    }

    fn join_point(&mut self, join: &mut JoinPoint, place: Place) {
        join.parameters.iter().for_each(|&parameter| self.declare(parameter, place));
        self.walk(&mut join.body, place);
    }

    fn could_be_label(&self, binding: &Binding) -> bool {
        binding.inline != Inline::Never && self.of[binding.var].could_be_label(parameters(&binding.rhs).len())
    }

    fn make_label(&mut self, binding: &mut Binding) -> JoinPoint {
        let (parameters, body) = match binding.rhs.take() {
            Expr::Lambda(parameters, body) => (parameters, *body),
            thunk => (Vec::new(), thunk),
        };
        self.of[binding.var].became_label = true;
        self.made_labels = true;
        JoinPoint { label: binding.var, parameters, body }
    }

    fn single(&mut self, expr: &mut Expr, place: Place) {
        let Expr::Let(binding, body) = expr else { return };
        self.declare(binding.var, place);
        self.walk(body, place);
        let occurrence = self.of[binding.var];
        if occurrence.is_dead() {
            *expr = body.take();
        } else if (occurrence.count > 1 || occurrence.repeated)
            && binding.inline == Inline::Default
            && self.could_be_label(binding)
        {
            let mut join = self.make_label(binding);
            self.join_point(&mut join, place);
            *expr = Expr::Join(Box::new(join), Box::new(body.take()));
        } else {
            let is_saturated = usize::from(occurrence.fewest_arguments) >= parameters(&binding.rhs).len();
            // A function goes to its only call, and takes what has moved into it along.
            let goes_into_action = occurrence.in_action && matches!(binding.rhs, Expr::Lambda(..));
            let place = Place { actions: place.actions + u32::from(goes_into_action), ..place };
            self.right_hand_side(&mut binding.rhs, occurrence.is_once() && is_saturated, place);
        }
    }

    fn group(&mut self, expr: &mut Expr, place: Place) {
        let Expr::LetRec(bindings, body) = expr else { return };
        bindings.iter().for_each(|binding| self.declare(binding.var, place));
        self.walk(body, place);
        if bindings.iter().all(|binding| self.of[binding.var].is_dead()) {
            *expr = body.take();
        } else if bindings.iter().all(|binding| self.could_be_label(binding))
            && only_tail_call_each_other(bindings, place.owns_functions)
        {
            let mut joins: Vec<_> = bindings.iter_mut().map(|binding| self.make_label(binding)).collect();
            self.loop_bodies(&mut joins, place);
            *expr = Expr::JoinRec(joins, Box::new(body.take()));
        } else {
            bindings.iter_mut().for_each(|binding| self.right_hand_side(&mut binding.rhs, false, place));
        }
    }

    fn loop_bodies(&mut self, joins: &mut [JoinPoint], place: Place) {
        let inner = Place { repeats: place.repeats + 1, ..place };
        joins.iter_mut().for_each(|join| self.join_point(join, inner));
    }

    fn join_group(&mut self, expr: &mut Expr, place: Place) {
        let Expr::JoinRec(joins, body) = expr else { return };
        joins.iter().for_each(|join| self.declare(join.label, place));
        self.walk(body, place);
        let jumps =
            |this: &Self, joins: &[JoinPoint]| joins.iter().map(|join| this.of[join.label].count).sum();
        let entries: u32 = jumps(self, joins);
        if entries == 0 {
            *expr = body.take();
            return;
        }
        self.loop_bodies(joins, place);
        if joins.len() == 1 && jumps(self, joins) == entries {
            *expr = Expr::Join(Box::new(joins.remove(0)), Box::new(body.take()));
        }
    }

    /// Gives the only branch of a `case` that does nothing.
    fn case(&mut self, case: &mut Case, place: Place) -> Option<Expr> {
        let fields = case.alternatives.iter().flat_map(|alternative| alternative.pattern.fields());
        let bound: Vec<_> = case.binders.iter().chain(fields).copied().collect();
        bound.iter().for_each(|&var| self.declare(var, place));
        branches_mut(case).for_each(|branch| self.walk(branch, place));
        let is_idle = is_droppable(&case.scrutinee)
            || matches!(case.scrutinee, Expr::Atom(atom) if atom.rep() != Rep::Lazy);
        if is_idle && branches(case).count() == 1 && bound.iter().all(|&var| self.of[var].is_dead()) {
            return branches_mut(case).next().map(Expr::take);
        }
        let inner = self.nested(place);
        self.walk(&mut case.scrutinee, inner);
        None
    }

    fn calls_to_jumps(&self, expr: &mut Expr) {
        match expr {
            Expr::Call(Atom::Var(label), arguments) if self.of[*label].became_label => {
                *expr = Expr::Jump(*label, std::mem::take(arguments))
            }
            Expr::Atom(Atom::Var(label)) if self.of[*label].became_label => {
                *expr = Expr::Jump(*label, Vec::new())
            }
            _ => {}
        }
        expr.for_each_child_mut(|child| self.calls_to_jumps(child));
    }
}

/// Whether the functions of a group use each other only in saturated tail calls, which `may_change_stack`.
fn only_tail_call_each_other(group: &[Binding], may_change_stack: bool) -> bool {
    struct Check(rustc_hash::FxHashMap<Var, usize>, bool);
    impl Check {
        fn is_member(&self, atom: Atom) -> bool {
            matches!(atom, Atom::Var(var) if self.0.contains_key(&var))
        }

        fn avoids(&self, expr: &Expr) -> bool {
            let mut found = false;
            expr.for_each_atom(&mut |atom| found |= self.is_member(atom));
            !found
        }

        fn tail(&self, expr: &Expr) -> bool {
            match expr {
                Expr::Call(Atom::Var(var), arguments) if self.0.get(var) == Some(&arguments.len()) => {
                    !arguments.iter().any(|&atom| self.is_member(atom))
                }
                Expr::Let(binding, body) => self.avoids(&binding.rhs) && self.tail(body),
                Expr::LetRec(bindings, body) => {
                    bindings.iter().all(|b| self.avoids(&b.rhs)) && self.tail(body)
                }
                Expr::Case(case) => self.avoids(&case.scrutinee) && branches(case).all(|b| self.tail(b)),
                Expr::Join(join, body) => self.tail(&join.body) && self.tail(body),
                Expr::JoinRec(joins, body) => joins.iter().all(|j| self.tail(&j.body)) && self.tail(body),
                Expr::Scc(scc, body) if self.1 || !scc.changes_stack() => self.tail(body),
                _ => self.avoids(expr),
            }
        }
    }
    let arities = group.iter().map(|binding| (binding.var, parameters(&binding.rhs).len())).collect();
    let check = Check(arities, may_change_stack);
    group.iter().all(|binding| matches!(&binding.rhs, Expr::Lambda(_, body) if check.tail(body)))
}
