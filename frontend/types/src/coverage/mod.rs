//! Warnings about matches that miss some value, and clauses that no value reaches.
//!
//! The method is that of Graf, Peyton Jones and Scott, *Lower your guards* (2020). Patterns and guards become tests of
//! subjects (`subjects`). Each test splits a set of values into those that pass and those that go on to the next
//! clause (`facts`), and types decide whether a set holds any value (`inhabitants`). What is left after the last
//! clause is shown as patterns (`examples`).
//!
//! A right-hand side is checked with the values that reach it, so a nested match knows what the outer ones found. As in
//! GHC 9.0, nothing is learnt from `if`, `let`, `do` or a comprehension, and a `where` block does not see its clause.

mod examples;
mod facts;
mod inhabitants;
mod outcomes;
mod subjects;

use std::rc::Rc;

use hsc_ast::{Diagnostic, Global, Span};
use rustc_hash::FxHashMap;

use crate::checker::Checker;
use crate::interface::CompleteSet;
use crate::typed::{Binding, Clause, Expr, Group, Match, MatchContext, Pattern, Statement, TypeId};
use facts::{Facts, Test, Values};
use subjects::{Subject, Subjects};

/// The check is exponential at worst. It takes this many steps for one match, and then says no more about it.
const FUEL: usize = 10_000_000;

/// It also gives up when the values that are left fall into more sets than this.
const MOST_SETS: usize = 2000;

/// Each clause looks through all that is known, so what nested matches have found is forgotten at this depth.
const MOST_NESTING: usize = 64;

/// A right-hand side that is reached in more ways than this, or in none, learns nothing from its clause.
const MOST_WAYS: usize = 64;

struct Coverage<'c> {
    checker: &'c Checker<'c>,
    /// The COMPLETE pragmas that name each constructor or synonym.
    complete_sets: FxHashMap<Global, Vec<&'c CompleteSet>>,
    subjects: Subjects<'c>,
    facts: Facts<'c>,
    /// The values that reach the code in hand.
    reaching: Rc<[Values]>,
    /// How many matches have narrowed them.
    nesting: usize,
    warnings: Vec<Diagnostic>,
}

impl Checker<'_> {
    /// Checks every match of the module, whose types are now known.
    pub fn coverage_warnings(&self) -> Vec<Diagnostic> {
        let mut coverage = Coverage {
            checker: self,
            complete_sets: FxHashMap::default(),
            subjects: Subjects::new(&self.output),
            facts: Facts::default(),
            reaching: Rc::new([Values::ALL]),
            nesting: 0,
            warnings: Vec::new(),
        };
        for set in self.environment.complete_sets() {
            set.members
                .iter()
                .for_each(|member| coverage.complete_sets.entry(*member).or_default().push(set));
        }
        for binding in &self.output.bindings {
            coverage.binding(binding);
            (coverage.subjects, coverage.facts) = (Subjects::new(&self.output), Facts::default());
        }
        coverage.warnings
    }
}

impl<'c> Coverage<'c> {
    fn groups(&mut self, groups: &'c [Group]) {
        groups.iter().flat_map(|group| &group.bindings).for_each(|binding| self.binding(binding));
    }

    fn binding(&mut self, binding: &'c Binding) {
        match binding {
            Binding::Value(value) => self.expr(&value.value),
            Binding::Pattern { pattern, ty, body, span } => {
                self.lone_pattern(pattern, *ty, *span);
                self.matching(body, None);
            }
        }
    }

    fn expr(&mut self, expr: &'c Expr) {
        match expr {
            Expr::Var(..) | Expr::Con(_) | Expr::Literal(..) | Expr::Fail(..) | Expr::Solved(_) => {}
            Expr::App(function, arguments, _) => {
                self.expr(function);
                arguments.iter().for_each(|argument| self.expr(&argument.expr));
            }
            Expr::Function(function) => self.matching(function, None),
            Expr::Case(scrutinee, alternatives) => {
                self.expr(scrutinee);
                self.matching(alternatives, Some(scrutinee));
            }
            Expr::If(condition, yes, no, _) => {
                [condition, yes, no].into_iter().for_each(|part| self.expr(part))
            }
            Expr::Let(groups, body) => {
                self.groups(groups);
                self.expr(body);
            }
            Expr::UnboxedTuple(parts) => parts.iter().for_each(|part| self.expr(&part.expr)),
            Expr::List(parts) | Expr::Dictionary(_, parts) => parts.iter().for_each(|part| self.expr(part)),
            Expr::Comprehension(element, qualifiers) => {
                qualifiers.iter().for_each(|qualifier| self.statement(qualifier));
                self.expr(element);
            }
            Expr::DictionaryLambda(_, inner) | Expr::Scc(_, _, inner) | Expr::At(_, inner) => {
                self.expr(inner)
            }
        }
    }

    fn statement(&mut self, statement: &'c Statement) {
        match statement {
            Statement::Bind(pattern, ty, value) => {
                self.inside_pattern(pattern, *ty);
                self.expr(value);
            }
            Statement::Let(groups) => self.groups(groups),
            Statement::Test(condition) => self.expr(condition),
        }
    }

    /// Checks the views and lazy patterns that a pattern holds.
    fn inside_pattern(&mut self, pattern: &'c Pattern, ty: TypeId) {
        match pattern {
            Pattern::Wildcard | Pattern::Var(_) | Pattern::Literal(_) | Pattern::Overloaded(..) => {}
            Pattern::As(_, inner) | Pattern::Bang(inner) | Pattern::Synonym(_, _, inner) => {
                self.inside_pattern(inner, ty)
            }
            Pattern::Lazy(inner, span) => self.lone_pattern(inner, ty, *span),
            Pattern::Con(_, parts) | Pattern::UnboxedTuple(parts) => {
                parts.iter().for_each(|(part, ty)| self.inside_pattern(part, *ty))
            }
            Pattern::View(function, ty, inner) => {
                self.expr(function);
                self.inside_pattern(inner, *ty);
            }
        }
    }

    /// The pattern of a binding, or a lazy one.
    fn lone_pattern(&mut self, pattern: &'c Pattern, ty: TypeId, span: Span) {
        self.inside_pattern(pattern, ty);
        let (subject, mut tests) = (self.subjects.fresh(), Vec::new());
        self.subjects.lower(pattern, ty, subject, &mut tests);
        let (fuel, mut left) = (self.facts.fuel.replace(FUEL), Vec::new());
        self.split(self.reaching.to_vec(), &tests, &mut left);
        if let Some(missing) = self.missing(&left, &[subject], false) {
            let warning = Diagnostic::warning("incomplete-uni-patterns", span, "this pattern can fail");
            self.warnings.push(warning.note(missing));
        }
        self.facts.fuel.set(fuel);
    }

    fn matching(&mut self, source: &'c Match, scrutinee: Option<&'c Expr>) {
        let (what, flag) = match source.context {
            _ if source.is_derived => return,
            MatchContext::Generated => return self.generated(source),
            MatchContext::Function(name) => (format!("the definition of `{name}`"), "incomplete-patterns"),
            MatchContext::Case | MatchContext::LambdaCase => ("this `case`".into(), "incomplete-patterns"),
            MatchContext::MultiIf => ("this `if`".into(), "incomplete-patterns"),
            MatchContext::PatternBinding => ("this binding".into(), "incomplete-patterns"),
            MatchContext::Lambda => ("this lambda".into(), "incomplete-uni-patterns"),
        };
        let subjects: Vec<Subject> = match scrutinee {
            Some(scrutinee) => vec![self.subjects.of(scrutinee)],
            None => source.parameters.iter().map(|_| self.subjects.fresh()).collect(),
        };
        let (fuel, mut left) = (self.facts.fuel.replace(FUEL), self.reaching.to_vec());
        self.subjects.end_tests();
        let is_empty = source.clauses.is_empty();
        if is_empty {
            let forcing = [Test::new(subjects[0], source.parameters[0], None)];
            left = self.split(left, &forcing, &mut Vec::new());
        }
        for clause in &source.clauses {
            left = self.clause(source, clause, &subjects, left);
        }
        if let Some(missing) = self.missing(&left, &subjects, is_empty) {
            let warning = Diagnostic::warning(flag, source.span, format!("{what} does not cover every case"));
            self.warnings.push(warning.note(missing));
        }
        self.facts.fuel.set(fuel);
    }

    /// A match that deserves no warnings, around code that may.
    fn generated(&mut self, source: &'c Match) {
        for clause in &source.clauses {
            self.outside_bodies(source, clause);
            for guarded in &clause.bodies {
                guarded.guards.iter().for_each(|guard| self.statement(guard));
                self.expr(&guarded.body);
            }
        }
    }

    /// Checks the code in a clause's patterns and its `where` block.
    fn outside_bodies(&mut self, source: &Match, clause: &'c Clause) {
        let patterns = clause.patterns.iter().zip(&source.parameters);
        patterns.for_each(|(pattern, ty)| self.inside_pattern(pattern, *ty));
        self.groups(&clause.bindings);
    }

    /// Returns those of the `arriving` values that go on to the next clause.
    fn clause(
        &mut self,
        source: &'c Match,
        clause: &'c Clause,
        subjects: &[Subject],
        arriving: Vec<Values>,
    ) -> Vec<Values> {
        let (mut tests, mut left, mut unreached) = (Vec::new(), Vec::new(), Vec::new());
        for ((pattern, ty), subject) in clause.patterns.iter().zip(&source.parameters).zip(subjects) {
            self.subjects.lower(pattern, *ty, *subject, &mut tests);
        }
        let mut matched = self.split(arriving, &tests, &mut left);
        self.outside_bodies(source, clause);
        for guarded in &clause.bodies {
            tests.clear();
            guarded.guards.iter().for_each(|guard| self.subjects.lower_guard(guard, &mut tests));
            let passed = self.split(std::mem::take(&mut matched), &tests, &mut matched);
            let ways = passed.into_iter().filter(|values| self.is_inhabited(*values));
            let ways: Rc<[Values]> = ways.take(MOST_WAYS + 1).collect();
            let is_exact = self.facts.fuel.get() > 0;
            unreached.extend((is_exact && ways.is_empty()).then_some(guarded.span));
            let outer = (self.reaching.clone(), self.nesting);
            if is_exact && self.nesting == MOST_NESTING {
                (self.reaching, self.nesting) = (Rc::new([Values::ALL]), 0);
            } else if is_exact && (1..=MOST_WAYS).contains(&ways.len()) && ways != self.reaching {
                (self.reaching, self.nesting) = (ways, self.nesting + 1);
            }
            guarded.guards.iter().for_each(|guard| self.statement(guard));
            self.expr(&guarded.body);
            (self.reaching, self.nesting) = outer;
        }
        // The selector of a record synonym has a last clause that stands nowhere in the source.
        let is_written = clause.span != source.span || source.clauses.len() == 1;
        if is_written && unreached.len() == clause.bodies.len() {
            self.warn_of_unreached("clause", clause.span);
        } else if is_written {
            unreached.into_iter().for_each(|span| self.warn_of_unreached("guard", span));
        }
        left.extend(matched);
        left
    }

    /// Returns the values that pass all the tests, and adds the others to `failed`.
    fn split(&mut self, mut sets: Vec<Values>, tests: &[Test<'c>], failed: &mut Vec<Values>) -> Vec<Values> {
        let mut pieces = Vec::new();
        sets.retain_mut(|values| {
            let test = |values, test: &Test<'c>| self.facts.test(&self.subjects, values, *test, &mut pieces);
            let passed = tests.iter().try_fold(*values, test);
            // If any of the values can fail a test that is never made again, nothing is learnt from failing.
            let is_one_off = |piece: &Values| {
                self.facts.last(*piece, |fact| self.subjects.is_one_off(fact.test.subject))
                    && self.is_inhabited(*piece)
            };
            if passed.is_none() || pieces.iter().any(is_one_off) {
                pieces = vec![*values];
            }
            failed.append(&mut pieces);
            passed.map(|passed| *values = passed).is_some()
        });
        if failed.len() > MOST_SETS || self.facts.fuel.get() == 0 {
            self.facts.fuel.set(0);
            failed.clear();
        }
        self.subjects.end_tests();
        sets
    }

    fn warn_of_unreached(&mut self, what: &str, span: Span) {
        let warning =
            Diagnostic::warning("overlapping-patterns", span, format!("this {what} is never reached"));
        self.warnings.push(warning.note("no value that gets this far can match it"));
    }
}
