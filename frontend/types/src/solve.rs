//! The constraint solver: finds dictionaries among the givens and the instances, and draws what
//! functional dependencies imply. What it cannot decide stays wanted.

use std::mem;
use std::rc::Rc;
use std::sync::Arc;

use hsc_ast::{Diagnostic, Global, Span, known};
use rustc_hash::FxHashMap;

use crate::checker::{Checker, Level};
use crate::constraints::{Constraint, Goal, Reason, Subject, each_simple};
use crate::interface::Instance;
use crate::matching::Lookup;
use crate::ty::{Substitution, Type, binding};
use crate::typed::{Expr, TypeId};
use crate::{limits, terms};

/// How many instances one dictionary may be nested in, as in GHC.
pub const MAX_DEPTH: usize = 200;
/// How many instances one dictionary may be made of.
const MAX_SUBGOALS: usize = 200_000;

impl Checker<'_> {
    /// Solves what the innermost scope wants, as far as possible.
    pub fn solve(&mut self) {
        loop {
            let before = self.solved_metas;
            self.solve_once();
            if self.solved_metas == before || self.wanted.is_empty() {
                return;
            }
        }
    }

    /// Solves, knowing that nothing more will be learnt of the metas of `level` and deeper.
    pub fn solve_finally(&mut self, level: Level) {
        self.solve();
        if !self.wanted.is_empty() && (level == 0 || self.wants_equalities()) {
            let outer = mem::replace(&mut self.forced_from, level);
            self.solve();
            self.forced_from = outer;
        }
    }

    fn wants_equalities(&self) -> bool {
        let mut found = false;
        each_simple(&self.wanted, &mut |constraint| found |= matches!(constraint, Constraint::Equal(_)));
        found
    }

    fn solve_once(&mut self) {
        for constraint in mem::take(&mut self.wanted) {
            match constraint {
                Constraint::Class(goal) => {
                    self.subgoals = 0;
                    self.walks.reach(goal.origin.span);
                    self.solve_goal(goal);
                }
                Constraint::Equal(equality) => {
                    if self.unify(&equality.expected, &equality.found, equality.span).is_err() {
                        self.wanted.push(Constraint::Equal(equality));
                    }
                }
                Constraint::Implication(implication) => {
                    self.reenter(implication.0);
                    self.wanted = implication.1;
                    self.solve_once();
                    self.leave();
                }
            }
        }
        self.improve();
    }

    fn solve_goal(&mut self, goal: Goal) {
        let level = mem::replace(&mut self.level, goal.level);
        match self.evidence(&goal) {
            Some(evidence) => self.finish_goal(&goal, evidence),
            None => self.wanted.push(Constraint::Class(goal)),
        }
        self.level = level;
    }

    /// Records the evidence. If a goal below referred back to this one, the dictionary is recursive.
    fn finish_goal(&mut self, goal: &Goal, evidence: Expr) {
        let evidence = match *self.output.solution(goal.solution) {
            Expr::Var(name, _) => {
                let knot = terms::definition(terms::binder(name, TypeId::LIFTED), evidence, goal.origin.span);
                terms::let_in(vec![knot], true, terms::variable(name))
            }
            _ => evidence,
        };
        self.set_solution(goal.solution, evidence);
    }

    /// Solves one more goal on behalf of `parent`.
    pub fn subgoal(&mut self, parent: &Rc<Goal>, predicate: Type) -> Expr {
        let goal = Goal { parent: Some(parent.clone()), ..self.goal(predicate, parent.origin) };
        self.subgoals += 1;
        if goal.ancestors().nth(MAX_DEPTH).is_some() {
            self.abandon_search(&goal, format!("it is more than {MAX_DEPTH} instances deep"));
        } else if self.subgoals > MAX_SUBGOALS {
            self.abandon_search(&goal, format!("it has used more than {MAX_SUBGOALS} instances"));
        }
        let dictionary = Expr::Solved(goal.solution);
        self.solve_goal(goal);
        dictionary
    }

    fn abandon_search(&self, goal: &Goal, reason: String) -> ! {
        let whole = self.show(&goal.ancestors().last().unwrap_or(goal).predicate);
        let title = format!("the search for an instance of `{whole}` does not end");
        limits::give_up(Diagnostic::error(goal.origin.span, title).note(reason))
    }

    fn evidence(&mut self, goal: &Goal) -> Option<Expr> {
        let predicate = self.head(&goal.predicate);
        if self.solve_literal(goal, &predicate) {
            return Some(terms::unit());
        }
        if self.is_call_stack(&predicate) {
            return Some(self.solve_call_stack(goal));
        }
        if let Some(given) = self.find_given(&predicate) {
            return Some(given.evidence.clone());
        }
        let Type::Con(class, arguments) = &predicate else { return None };
        if let Some(ancestor) = goal.ancestors().find(|ancestor| self.equal(&ancestor.predicate, &predicate))
        {
            return Some(self.refer_back(ancestor));
        }
        match &**arguments {
            [left, right] if *class == known::equality() => {
                let subject = Subject::Constraint(goal.origin.cause);
                self.expect(left, right, goal.origin.span, subject, &Reason::Unknown);
                Some(terms::unit())
            }
            [from, to] if *class == known::coercible() => self.solve_coercible(goal, from, to),
            [ty] if *class == known::typeable() => self.solve_typeable(goal, ty),
            parts if class.is_built_in() => {
                let parent = Rc::new(goal.clone());
                Some(terms::tuple(parts.iter().map(|part| self.subgoal(&parent, part.clone())).collect()))
            }
            _ => self.solve_by_instance(goal, &predicate, *class, arguments),
        }
    }

    /// The dictionary of a goal that `ancestor` itself needs: `Show (Fix f)` through `Show (f (Fix f))`.
    fn refer_back(&mut self, ancestor: &Goal) -> Expr {
        let so_far = self.output.solution(ancestor.solution).clone();
        if let Expr::Var(..) = so_far {
            return so_far;
        }
        let knot = terms::variable(self.fresh_local("$dknot"));
        self.set_solution(ancestor.solution, knot.clone());
        // The ancestor is finished already if this goal was stuck at first.
        if !matches!(so_far, Expr::List(_)) {
            self.finish_goal(ancestor, so_far);
        }
        knot
    }

    fn solve_by_instance(
        &mut self,
        goal: &Goal,
        predicate: &Type,
        class: Global,
        arguments: &[Type],
    ) -> Option<Expr> {
        let Lookup::Found(instance, mut substitution) = self.lookup(class, arguments) else { return None };
        // A given may yet turn out to be the one that is meant.
        if self.forced_from > 0 && self.may_be_given(predicate) {
            return None;
        }
        self.complete(&instance, &mut substitution);
        let parent = Rc::new(goal.clone());
        let context = self.substitute_all(&instance.context, &substitution);
        Some(terms::call(
            instance.name,
            context.into_iter().map(|part| self.subgoal(&parent, part)).collect(),
        ))
    }

    /// Gives metas to the variables of an instance that matching did not determine.
    fn complete(&mut self, instance: &Instance, substitution: &mut Substitution) {
        let mut open = instance.variables.clone();
        open.retain(|variable| substitution.iter().all(|(bound, _)| *bound != Type::Bound(*variable)));
        let metas = self.fresh_metas(&open);
        substitution.extend(binding(&open, &metas));
    }

    /// The predicate, and all that it implies.
    pub fn with_superclasses(&self, predicate: &Type) -> Vec<Type> {
        let mut all = vec![self.head(predicate)];
        let mut next = 0;
        while let Some(subclass) = all.get(next).cloned() {
            next += 1;
            let Type::Con(name, arguments) = subclass else { continue };
            let Some(class) = self.environment.class(name) else { continue };
            for superclass in
                self.substitute_all(&class.superclasses, &binding(&class.parameters, &arguments))
            {
                if !all.iter().any(|known| self.equal(known, &superclass)) {
                    all.push(self.head(&superclass));
                }
            }
        }
        all
    }

    /// Applies functional dependencies between each stuck goal and the givens, other goals and instances.
    fn improve(&mut self) {
        let mut stuck = Vec::new();
        for constraint in &self.wanted {
            if let Constraint::Class(goal) = constraint
                && matches!(self.head(&goal.predicate), Type::Con(_, arguments) if arguments.len() > 1)
            {
                stuck.extend(
                    self.with_superclasses(&goal.predicate)
                        .into_iter()
                        .map(|each| (each, Some(goal.clone()))),
                );
            }
        }
        if stuck.is_empty() {
            return;
        }
        let givens: Vec<_> =
            self.givens.all().iter().map(|given| (self.head(&given.predicate), None)).collect();
        let mut seen: FxHashMap<(Global, usize, Vec<Type>), Arc<[Type]>> = FxHashMap::default();
        for (predicate, goal) in givens.into_iter().chain(stuck) {
            let Type::Con(name, arguments) = predicate else { continue };
            let Some(class) = self.environment.class(name) else { continue };
            for (index, dependency) in class.dependencies.iter().enumerate() {
                let key = dependency.from.iter().map(|place| self.normalise(&arguments[*place])).collect();
                let first = seen.entry((name, index, key)).or_insert_with(|| arguments.clone()).clone();
                let Some(goal) = &goal else { continue };
                self.agree(&dependency.to, &first, &arguments, goal.origin.span);
                let level = mem::replace(&mut self.level, goal.level);
                self.improve_by_instances(
                    name,
                    &dependency.from,
                    &dependency.to,
                    &arguments,
                    goal.origin.span,
                );
                self.level = level;
            }
        }
    }

    fn improve_by_instances(
        &mut self,
        class: Global,
        from: &[usize],
        to: &[usize],
        arguments: &[Type],
        span: Span,
    ) {
        for instance in self.environment.instances(class, None) {
            let mut substitution = Substitution::new();
            // If the rest matches too there is nothing to learn, and new metas would only look like progress.
            if !self.matches_at(from, &instance, arguments, &mut substitution)
                || self.matches_at(to, &instance, arguments, &mut substitution.clone())
            {
                continue;
            }
            if to.iter().all(|&place| self.may_unify(&instance.arguments[place], &arguments[place])) {
                self.complete(&instance, &mut substitution);
                let (before, known) =
                    (self.solved_metas, self.substitute_all(&instance.arguments, &substitution));
                if !self.agree(to, &known, arguments, span) {
                    self.solved_metas = before;
                }
            }
        }
    }

    /// A disagreement is not reported here: it leaves the goal unsolved.
    fn agree(&mut self, places: &[usize], these: &[Type], those: &[Type], span: Span) -> bool {
        places.iter().all(|&place| self.unify(&these[place], &those[place], span).is_ok())
    }
}
