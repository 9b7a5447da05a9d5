//! Lets and join points.

use hsc_core::{Atom, Binding, Expr, Inline, JoinPoint, Rep, Var};

use super::frames::Frame;
use super::knowledge::{Known, Label};
use super::traverse::{Context, Simplifier};
use super::unfolding::{Function, SMALL_LIMIT, Unfolding, diverges};
use crate::support::syntax::{has_more_nodes, is_selector, is_value};
use crate::support::vars::atoms;

/// How many cheap operations are done in advance to save a thunk.
const SPECULATION_LIMIT: usize = 8;

/// Inside this many loops a function of this many nodes is not moved into another closure. The rest of a long `do`
/// block would end up in a loop for each line, and analyses go over a loop's body again for each loop around it.
const DEEP_LOOPS: usize = 4;
const HUGE_FUNCTION: usize = 2000;

impl Simplifier<'_> {
    pub(super) fn bind(&mut self, binding: Binding) {
        let occurrence = self.occurrences.of[binding.var];
        self.settle(binding.var);
        let can_move = match &binding.rhs {
            _ if occurrence.is_dead() => return,
            Expr::Atom(atom) => return self.bind_atom(binding.var, *atom),
            // Moving a function to its call repeats no work, wherever the call is.
            Expr::Lambda(parameters, _) if usize::from(occurrence.fewest_arguments) >= parameters.len() => {
                occurrence.count == 1
                    && (self.loops < DEEP_LOOPS
                        || occurrence.is_once()
                        || !has_more_nodes(&binding.rhs, HUGE_FUNCTION))
            }
            // See Note [Actions may run again].
            rhs if !is_value(rhs) && occurrence.in_action && self.settings.is_profiling => false,
            // See Note [Selector thunks stay put].
            rhs => occurrence.is_once() && !self.is_shared_selection(rhs),
        };
        if can_move && binding.inline != Inline::Never {
            let var = binding.var;
            self.locals[var] = Known::Postponed(Box::new(binding));
        } else {
            self.bind_here(binding);
        }
    }

    /// Whether `rhs` selects from something that has other uses.
    fn is_shared_selection(&self, rhs: &Expr) -> bool {
        let is_shared = |subject| self.postponed(self.resolve(subject)).is_none();
        is_selector(rhs)
            && matches!(rhs, Expr::Case(case) if matches!(case.scrutinee, Expr::Atom(subject) if is_shared(subject)))
    }

    /// Binds `var` to an atom. If that stands for a postponed binding, `var` takes the binding over.
    pub(super) fn bind_atom(&mut self, var: Var, atom: Atom) {
        let atom = self.resolve(atom);
        if let Some(binding) = self.take_postponed(atom) {
            self.occurrences.of[binding.var] = self.occurrences.of[var];
            self.bind(binding);
        }
        self.locals[var] = Known::Alias(atom);
    }

    /// Simplifies a binding and emits it. If it is a value after some harmless bindings, those go first.
    pub(super) fn bind_here(&mut self, binding: Binding) {
        let outside = self.stack();
        self.go_home(binding.var);
        self.place();
        self.bind_at_home(binding);
        self.set_stack(outside);
    }

    fn bind_at_home(&mut self, mut binding: Binding) {
        let mark = self.mark();
        let tail = self.expr(binding.rhs.take(), Context::Return);
        let tail = self.complete_partial_call(tail);
        let weight = self.weight_since(mark);
        let stays_open = is_value(&tail) && weight.fixed == 0 && weight.cheap <= SPECULATION_LIMIT;
        binding.rhs = match weight.counts {
            0 if stays_open => tail,
            _ if stays_open && self.wants_ticket(&binding, &tail) => self.issue_ticket(mark, &binding, tail),
            _ => self.close(mark, tail),
        };
        self.emit_binding(binding);
    }

    /// Emits a binding that has been simplified, and remembers what it is.
    pub(super) fn emit_binding(&mut self, binding: Binding) {
        if let Expr::Atom(atom) = binding.rhs {
            self.locals[binding.var] = Known::Alias(atom);
            return;
        }
        self.locals[binding.var] = match &binding.rhs {
            Expr::Lambda(..) => {
                self.scopes.homes[binding.var] = Some(self.scopes.at.placed);
                let lookup = |atom| self.known(atom);
                let function = Function::of(&binding.rhs, binding.inline, Some(SMALL_LIMIT), &lookup);
                Known::Function(function.into())
            }
            rhs if diverges(rhs, &|atom| self.known(atom)) => Known::Diverges,
            rhs => self.behind_ticket(rhs).unwrap_or_else(|| Known::at_a_glance(rhs, binding.inline)),
        };
        self.emit(Frame::Let(binding));
    }

    /// `f a  ==>  \b -> f a b`, where `f` takes two arguments. That is a value, and is called directly.
    pub(super) fn complete_partial_call(&mut self, expr: Expr) -> Expr {
        let Expr::Call(callee, arguments) = &expr else { return expr };
        let missing =
            self.as_function(*callee).and_then(|function| function.parameters.get(arguments.len()..));
        let reps = missing.unwrap_or_default().to_vec();
        if reps.is_empty() {
            return expr;
        }
        self.progressed = true;
        let parameters: Vec<_> = reps.into_iter().map(|rep| self.supply.fresh("eta", rep)).collect();
        let call = Expr::Call(*callee, [arguments.clone(), atoms(&parameters)].concat());
        Expr::lambda(parameters, call)
    }

    /// The members of a recursive group are never inlined.
    pub(super) fn bind_group(&mut self, bindings: Vec<Binding>) {
        for binding in bindings.iter().filter(|binding| matches!(binding.rhs, Expr::Lambda(..))) {
            self.locals[binding.var] = Known::at_a_glance(&binding.rhs, binding.inline);
        }
        self.place();
        let mut group = Vec::new();
        self.loops += 1;
        for mut binding in bindings {
            let mark = self.mark();
            let tail = self.expr(binding.rhs.take(), Context::Return);
            let tail = self.complete_partial_call(tail);
            let weight = self.weight_since(mark);
            if is_value(&tail) && weight.fixed + weight.cheap + weight.scopes + weight.counts == 0 {
                self.take_lets(mark, &mut group);
            }
            binding.rhs = self.close(mark, tail);
            group.push(binding);
        }
        self.loops -= 1;
        for binding in &group {
            self.locals[binding.var] = Known::at_a_glance(&binding.rhs, binding.inline);
        }
        self.emit(Frame::LetRec(group));
    }

    /// The context goes into the join point and into the body, and so every jump drops it.
    pub(super) fn join(&mut self, mut join: JoinPoint, body: Expr, context: Context) -> Expr {
        let label = join.label;
        if self.occurrences.of[label].is_once() {
            self.progressed = true;
            self.settle(label);
            self.locals[label] = Known::PostponedJoin(Box::new(join));
            return self.expr(body, context);
        }
        let context = self.share(context);
        self.place();
        let is_used = |parameter: &Var| !self.occurrences.of[*parameter].is_dead();
        let kept = join.parameters.iter().map(is_used).collect();
        join.parameters.retain(is_used);
        join.body = self.block(|this| this.expr(join.body.take(), context.clone()));
        self.emit_join(join, kept);
        self.expr(body, context)
    }

    pub(super) fn emit_join(&mut self, join: JoinPoint, kept: Vec<bool>) {
        let unfolding = Unfolding::of(&join.parameters, &join.body, Inline::Default, SMALL_LIMIT / 2);
        self.scopes.homes[join.label] = Some(self.scopes.at.placed);
        self.locals[join.label] = Known::Label(Label { kept, unfolding }.into());
        self.emit(Frame::Join(join));
    }

    pub(super) fn join_group(&mut self, mut joins: Vec<JoinPoint>, body: Expr, context: Context) -> Expr {
        let context = self.share(context);
        self.place();
        self.loops += 1;
        for join in &mut joins {
            join.body = self.block(|this| this.expr(join.body.take(), context.clone()));
        }
        self.loops -= 1;
        self.emit(Frame::JoinRec(joins));
        self.expr(body, context)
    }

    /// `context` is that of the label's binding, which only a postponed join point has not absorbed.
    pub(super) fn jump(&mut self, label: Var, mut arguments: Vec<Atom>, context: Context) -> Expr {
        match std::mem::take(&mut self.locals[label]) {
            Known::PostponedJoin(join) => {
                self.go_home(label);
                self.beta(join.parameters, join.body, arguments, self.stack(), context)
            }
            Known::Label(known) => {
                self.locals[label] = Known::Label(known.clone());
                // A jump that has been simplified before has dropped the unused arguments already.
                if arguments.len() == known.kept.len() {
                    let mut kept = known.kept.iter();
                    arguments.retain(|_| kept.next() == Some(&true));
                }
                match &known.unfolding {
                    Some(unfolding) if self.should_inline_join(unfolding, &arguments) => {
                        self.go_home(label);
                        self.inline(unfolding, arguments, self.stack(), Context::Return)
                    }
                    _ => Expr::Jump(label, self.operands(arguments)),
                }
            }
            _ => Expr::Jump(label, self.operands(arguments)),
        }
    }

    pub(super) fn fresh_label(&mut self) -> Var {
        self.supply.fresh("join", Rep::Lazy)
    }
}
