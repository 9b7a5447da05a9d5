//! `case`: choosing a branch when the scrutinee is known, and sharing a context among branches when not.
//!
//! # Note [Case of case]
//!
//! A context is copied into each branch of the expression that it surrounds. First its own branches become
//! join points, so that the copies are small:
//!
//! ```text
//! case (case a of { A -> True; B -> f x }) of { True -> t; False -> e }
//!   ==>  join j = t in join k = e in case a of { A -> jump j; B -> case f x of { True -> jump j; False -> jump k } }
//! ```

use hsc_core::primitive::{Comparison, Domain};
use hsc_core::{Alternative, Atom, Case, Expr, JoinPoint, Literal, Name, Pattern, Primitive, Rep, Var};

use super::frames::{Frame, after_restore, finish_case};
use super::knowledge::Known;
use super::traverse::{Context, Simplifier};
use crate::support::names::LIBRARY;
use crate::support::syntax::{branches, fresh_fields};
use crate::support::vars::{atoms, rename, substitute};

/// A `case` with more alternatives than this is not copied, even with jumps for branches.
const COPY_LIMIT: usize = 6;

impl Simplifier<'_> {
    /// Replaces a shared context by a copy for one use.
    pub(super) fn open(&mut self, context: Context) -> Context {
        let Context::Shared(case) = context else { return context };
        let mut copy = Expr::Case(Box::new(Case::clone(&case)));
        rename(&mut copy, &mut self.supply);
        self.occurrences.analyse(&mut copy);
        let Expr::Case(copy) = copy else { unreachable!("a case without a scrutinee is never dropped") };
        if let Some(home) = self.scopes.homes[case.binders[0]] {
            self.scopes.homes[copy.binders[0]] = Some(home);
        }
        Context::Select(copy, Box::new(Context::Return))
    }

    /// Makes a context fit to be used several times; see Note [Case of case].
    pub(super) fn share(&mut self, context: Context) -> Context {
        match context {
            Context::Return | Context::Shared(_) => context,
            Context::Apply(arguments, stack, next) => {
                let next = self.share(*next);
                Context::Apply(self.operands(arguments), stack, Box::new(next))
            }
            Context::Fold(cons, nil, stack, next) => {
                let list = self.supply.fresh("list", Rep::Value);
                self.scopes.homes[list] = Some(stack);
                let fold = Expr::Call(Atom::Global(LIBRARY.foldr), vec![cons, nil, list.into()]);
                self.share_case(default_only(vec![list], fold), *next)
            }
            Context::Select(case, next) if case.alternatives.len() > COPY_LIMIT => {
                let value = self.supply.like(case.binders[0]);
                self.scopes.homes[value] = self.scopes.homes[case.binders[0]];
                let whole = Expr::Case(Box::new(Case { scrutinee: Expr::Atom(value.into()), ..*case }));
                self.share_case(default_only(vec![value], whole), *next)
            }
            Context::Select(case, next) => self.share_case(*case, *next),
        }
    }

    fn share_case(&mut self, mut case: Case, next: Context) -> Context {
        self.progressed = true;
        let next = if branches(&case).count() > 1 { self.share(next) } else { next };
        let outside = self.stack();
        self.go_home(case.binders[0]);
        self.place();
        let mut contexts = std::iter::repeat_n(next, branches(&case).count());
        for (Alternative { pattern, body }, next) in case.alternatives.iter_mut().zip(&mut contexts) {
            *body = self.share_branch(&case.binders, Some(pattern), body.take(), next);
        }
        for (default, next) in case.default.iter_mut().zip(contexts) {
            *default = self.share_branch(&case.binders, None, default.take(), next);
        }
        self.set_stack(outside);
        Context::Shared(case.into())
    }

    /// Simplifies a branch, and gives it back if it is tiny, or else a jump to it.
    fn share_branch(
        &mut self,
        binders: &[Var],
        pattern: Option<&Pattern>,
        body: Expr,
        next: Context,
    ) -> Expr {
        // The other branches have the same case binders, so a join point needs copies of them.
        let copies: Vec<_> = binders.iter().map(|&binder| self.supply.like(binder)).collect();
        let mut body = self.block(|this| {
            binders
                .iter()
                .zip(&copies)
                .for_each(|(&binder, &copy)| this.assume(binder, Known::Alias(copy.into())));
            this.branch(copies[0], pattern, body, next)
        });
        let is_tiny = matches!(
            after_restore(&body),
            Expr::Atom(_) | Expr::Jump(..) | Expr::Results(_) | Expr::Unreachable | Expr::Construct(..)
        );
        if !is_tiny {
            let fields = pattern.map_or(&[][..], Pattern::fields);
            let parameters: Vec<_> =
                copies.iter().chain(fields).copied().filter(|&var| self.emitted[var]).collect();
            let label = self.fresh_label();
            let jump = Expr::Jump(label, atoms(&parameters));
            let kept = vec![true; parameters.len()];
            self.emit_join(JoinPoint { label, parameters, body: std::mem::replace(&mut body, jump) }, kept);
        }
        substitute(&mut body, &copies.into_iter().zip(atoms(binders)).collect());
        body
    }

    fn branch(&mut self, subject: Var, pattern: Option<&Pattern>, body: Expr, next: Context) -> Expr {
        self.block(|this| {
            this.assume_match(subject, pattern);
            this.expr(body, next)
        })
    }

    fn assume_match(&mut self, subject: Var, pattern: Option<&Pattern>) {
        let known = match pattern {
            None => return,
            Some(Pattern::Word(value)) => Known::Alias(Atom::word(*value)),
            Some(Pattern::Constructor(name, fields)) if fields.is_empty() => {
                Known::Alias(Atom::Nullary(*name))
            }
            Some(Pattern::Constructor(name, fields)) => Known::Constructor(*name, atoms(fields).into()),
        };
        self.assume(subject, known);
    }

    pub(super) fn select_atom(&mut self, atom: Atom, mut case: Case, next: Context) -> Expr {
        self.go_home(case.binders[0]);
        if let Some((name, fields)) = self.as_constructor(atom) {
            self.locals[case.binders[0]] = Known::Alias(atom);
            return self.select_constructor(name, &fields, case, next);
        }
        let body = match atom {
            Atom::Literal(Literal::Word(value)) => {
                let matching = case.alternatives.iter_mut().find(|each| each.pattern == Pattern::Word(value));
                matching.map(|alternative| alternative.body.take()).or(case.default)
            }
            _ if case.alternatives.is_empty() && self.is_evaluated(atom) => case.default,
            _ => {
                let atom = self.operand(atom);
                self.place();
                return self.rebuild_case(Expr::Atom(atom), case, next);
            }
        };
        self.progressed = true;
        self.locals[case.binders[0]] = Known::Alias(atom);
        self.expr(body.unwrap_or(Expr::Unreachable), next)
    }

    /// Takes the branch for a known constructor. The case binder has been dealt with.
    pub(super) fn select_constructor(
        &mut self,
        name: Name,
        fields: &[Atom],
        case: Case,
        next: Context,
    ) -> Expr {
        self.progressed = true;
        self.go_home(case.binders[0]);
        let matches =
            |each: &Alternative| matches!(each.pattern, Pattern::Constructor(other, _) if other == name);
        let Some(Alternative { pattern, body }) = case.alternatives.into_iter().find(matches) else {
            return self.expr(case.default.unwrap_or(Expr::Unreachable), next);
        };
        pattern.fields().iter().zip(fields).for_each(|(&var, &field)| self.bind_atom(var, field));
        self.expr(body, next)
    }

    /// Builds a `case` on a simplified scrutinee whose value is not known, and whose stack has been placed.
    pub(super) fn rebuild_case(&mut self, scrutinee: Expr, mut case: Case, next: Context) -> Expr {
        case.scrutinee = scrutinee;
        self.switch_on_operand(&mut case);
        self.spell_out_default(&mut case);
        let count = branches(&case).count();
        let scrutinee_stack = self.scopes.at.placed;
        let next = if count > 1 { self.share(next) } else { next };
        self.set_stack(scrutinee_stack);
        self.place();
        self.go_home(case.binders[0]);
        let Case { scrutinee, binders, mut alternatives, default } = case;
        if count == 1 {
            let subject = self.link_binder(&scrutinee, binders[0]);
            let (pattern, body) = match alternatives.pop() {
                Some(Alternative { pattern, body }) => (Some(pattern), body),
                None => (None, default.unwrap_or(Expr::Unreachable)),
            };
            self.assume_match(subject, pattern.as_ref());
            self.emit(Frame::Case(scrutinee, binders, pattern));
            return self.expr(body, next);
        }
        self.block(|this| {
            let subject = this.link_binder(&scrutinee, binders[0]);
            for Alternative { pattern, body } in &mut alternatives {
                *body = this.branch(subject, Some(pattern), body.take(), next.clone());
            }
            let default = default.map(|body| this.branch(subject, None, body, next));
            finish_case(Case { scrutinee, binders, alternatives, default })
        })
    }

    /// When the scrutinee is a variable, lets the branches use only one of it and the binder: the first that
    /// is evaluated. Gives the variable that a match is about.
    fn link_binder(&mut self, scrutinee: &Expr, binder: Var) -> Var {
        match *scrutinee {
            Expr::Atom(Atom::Var(var)) if var.rep != Rep::Lazy => {
                self.locals[binder] = Known::Alias(var.into());
                return var;
            }
            Expr::Atom(Atom::Var(var)) if binder.rep == Rep::Value => {
                self.assume(var, Known::Alias(binder.into()))
            }
            _ => {}
        }
        binder
    }

    /// `case x ==# 3 of { 1 -> a; _ -> b }  ==>  case x of { 3 -> a; _ -> b }`, which can merge into a switch.
    fn switch_on_operand(&mut self, case: &mut Case) {
        let Expr::Primitive(Primitive::Compare(comparison, Domain::Int | Domain::Word), operands) =
            &case.scrutinee
        else {
            return;
        };
        let ([Atom::Literal(Literal::Word(value)), Atom::Var(var)]
        | [Atom::Var(var), Atom::Literal(Literal::Word(value))]) = **operands
        else {
            return;
        };
        let when_equal = match comparison {
            Comparison::Equal => 1,
            Comparison::NotEqual => 0,
            _ => return,
        };
        if branches(case).count() != 2 || !self.occurrences.of[case.binders[0]].is_dead() {
            return;
        }
        let mut take =
            |result| match case.alternatives.iter_mut().find(|each| each.pattern == Pattern::Word(result)) {
                Some(alternative) => alternative.body.take(),
                None => case.default.take().unwrap_or(Expr::Unreachable),
            };
        let (equal, different) = (take(when_equal), take(1 - when_equal));
        case.scrutinee = Expr::Atom(var.into());
        case.alternatives = vec![Alternative { pattern: Pattern::Word(value), body: equal }];
        case.default = Some(different);
    }

    /// Drops a default that covers no constructor, and turns one that covers just one into an alternative.
    fn spell_out_default(&mut self, case: &mut Case) {
        let Some(Alternative { pattern: Pattern::Constructor(first, _), .. }) = case.alternatives.first()
        else {
            return;
        };
        let constructors = &self.types.type_of(*first).0.constructors;
        if case.alternatives.len() + 1 < constructors.len() {
            return;
        }
        let Some(body) = case.default.take() else { return };
        let is_matched = |name| {
            case.alternatives
                .iter()
                .any(|each| matches!(each.pattern, Pattern::Constructor(other, _) if other == name))
        };
        if let Some(last) = constructors.iter().find(|constructor| !is_matched(constructor.name)) {
            let pattern =
                Pattern::Constructor(last.name, fresh_fields(self.types, last.name, &mut self.supply));
            case.alternatives.push(Alternative { pattern, body });
        }
    }
}

fn default_only(binders: Vec<Var>, body: Expr) -> Case {
    Case { scrutinee: Expr::Unreachable, binders, alternatives: Vec::new(), default: Some(body) }
}
