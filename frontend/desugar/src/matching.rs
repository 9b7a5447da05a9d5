//! Compiles clauses with nested patterns to flat cases, by Wadler's scheme.
//!
//! The rows are cut into runs whose first patterns are of one kind. A run is one case, and whatever fails in
//! it jumps to the next run. So every right-hand side appears once, and the code is linear in the source.
//!
//! ```text
//! f [] y = 1         \a b -> join fail = case b of { [] -> 2; _ -> patError ".." }
//! f x [] = 2    ==>          in case a of { [] -> 1; _ -> jump fail }
//! ```

use std::hash::Hash;

use hsc_ast::Span;
use hsc_core::primitive::{Comparison, Domain};
use hsc_core::{self as core, Alternative, Atom, Expr, Primitive, Rep, Var};
use hsc_types::typed::{self, Binder, Clause, ConstructorRef, Match, MatchContext, Shape, Statement};
use rustc_hash::FxHashMap;

use crate::block::Block;
use crate::constructor::field_reps;
use crate::desugarer::{Desugarer, Operand, atoms, global, padding, reps, returning};
use crate::expression::LIFTED;
use crate::known;
use crate::literal::Constant;
use crate::pattern::{Pat, binders};

/// Writes a right-hand side once its variables are in scope. If its guards fail it jumps to the label.
type Body<'a, 'm> = Box<dyn FnOnce(&mut Desugarer<'m>, Var) -> Expr + 'a>;

struct Row<'a, 'm> {
    /// The patterns that are still to match, the next one last. Subjects are stacked in the same way.
    patterns: Vec<Pat<'m>>,
    matched: Vec<(Matched<'m>, Operand)>,
    body: Body<'a, 'm>,
}

/// A pattern that needs no test, only bindings.
enum Matched<'m> {
    Variable(&'m Binder),
    Lazy(&'m typed::Pattern, Span),
}

/// The kinds of first pattern. Neighbouring rows of one kind are matched together, unless it is `Test`.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Any,
    Bang,
    Constructor,
    Unboxed,
    Word,
    Test,
}

impl<'m> Row<'_, 'm> {
    /// Moves the variables of the next pattern to `matched`, and says what is left of it.
    fn expose(&mut self, subject: &Operand) -> Kind {
        let next = self.patterns.last_mut().expect("a pattern for each subject");
        loop {
            *next = match std::mem::replace(next, Pat::Any) {
                Pat::Bind(binder, inner) => {
                    self.matched.push((Matched::Variable(binder), subject.clone()));
                    *inner
                }
                Pat::Lazy(pattern, span) => {
                    self.matched.push((Matched::Lazy(pattern, span), subject.clone()));
                    Pat::Any
                }
                Pat::Bang(inner)
                    if inner.is_strict() || !matches!(subject[..], [atom] if atom.rep() == Rep::Lazy) =>
                {
                    *inner
                }
                exposed => {
                    *next = exposed;
                    break;
                }
            };
        }
        match next {
            Pat::Any | Pat::Bind(..) | Pat::Lazy(..) => Kind::Any,
            Pat::Bang(_) => Kind::Bang,
            Pat::Con(..) => Kind::Constructor,
            Pat::Unboxed(_) => Kind::Unboxed,
            Pat::Word(_) => Kind::Word,
            Pat::Equal(_) | Pat::Satisfies(..) | Pat::View(..) => Kind::Test,
        }
    }

    fn pop(&mut self) -> Pat<'m> {
        self.patterns.pop().expect("a pattern for each subject")
    }
}

impl<'m> Desugarer<'m> {
    pub fn function(&mut self, function: &'m Match) -> Expr {
        let patterns = self.clause_patterns(function);
        let mut parameters = Vec::new();
        for (index, ty) in function.parameters.iter().enumerate() {
            let name = patterns.iter().find_map(|row| row[index].name_hint()).unwrap_or("x");
            parameters.push(self.fresh_all(name, &reps(self.module.shape(*ty))));
        }
        let subjects = parameters.iter().rev().map(|vars| atoms(vars)).collect();
        let mark = self.open_function(function, &patterns, &parameters);
        let body = self.or_failure(function, |this, fail| this.clauses(function, patterns, subjects, fail));
        self.close(mark, parameters.concat(), body)
    }

    pub fn case_of(&mut self, scrutinee: &'m typed::Expr, alternatives: &'m Match) -> Expr {
        if alternatives.clauses.is_empty() {
            let scrutinee = self.expr(scrutinee);
            return self.or_failure(alternatives, |this, fail| {
                this.block(|this, block| {
                    this.evaluate("_", scrutinee, this.module.shape(alternatives.parameters[0]), block);
                    this.jump(fail)
                })
            });
        }
        let patterns = self.clause_patterns(alternatives);
        self.or_failure(alternatives, |this, fail| {
            this.block(|this, block| {
                let subject =
                    this.subject(scrutinee, alternatives.parameters[0], patterns[0][0].is_strict(), block);
                this.clauses(alternatives, patterns, vec![subject], fail)
            })
        })
    }

    fn clause_patterns(&self, source: &'m Match) -> Vec<Vec<Pat<'m>>> {
        let simplify =
            |clause: &'m Clause| clause.patterns.iter().map(|pattern| self.simplify(pattern)).collect();
        source.clauses.iter().map(simplify).collect()
    }

    fn or_failure(&mut self, source: &Match, attempt: impl FnOnce(&mut Self, Var) -> Expr) -> Expr {
        self.or_else(attempt, |this| {
            let what = match source.context {
                MatchContext::Function(name) => format!("patterns in function {name}"),
                MatchContext::Lambda => "patterns in lambda".into(),
                MatchContext::LambdaCase | MatchContext::Case | MatchContext::Generated => {
                    "patterns in case".into()
                }
                MatchContext::MultiIf => "guards in multi-way if".into(),
                MatchContext::PatternBinding => "guards in pattern binding".into(),
            };
            this.match_failure(source.span, &what)
        })
    }

    pub fn match_failure(&mut self, span: Span, what: &str) -> Expr {
        self.failure(global(known::PATTERN_ERROR), &format!("{}: Non-exhaustive {what}\n", span.range()))
    }

    fn clauses(
        &mut self,
        source: &'m Match,
        patterns: Vec<Vec<Pat<'m>>>,
        subjects: Vec<Operand>,
        fail: Var,
    ) -> Expr {
        let row = |(clause, mut patterns): (&'m Clause, Vec<Pat<'m>>)| {
            patterns.reverse();
            let body = move |this: &mut Self, fail| {
                this.clause(clause, |this| {
                    let bodies = clause.bodies.iter().collect();
                    this.first_of(bodies, fail, |this, each, fail| {
                        this.guarded(&each.guards, &each.body, fail)
                    })
                })
            };
            Row { patterns, matched: Vec::new(), body: Box::new(body) }
        };
        self.rows(subjects, source.clauses.iter().zip(patterns).map(row).collect(), fail)
    }

    fn guarded(&mut self, guards: &'m [Statement], body: &'m typed::Expr, fail: Var) -> Expr {
        let Some((guard, later)) = guards.split_first() else { return self.alternative(body) };
        match guard {
            Statement::Test(condition) if self.is_true(condition) => self.guarded(later, body, fail),
            Statement::Test(condition) => {
                let (condition, yes, no) =
                    (self.expr(condition), self.guarded(later, body, fail), self.jump(fail));
                self.branch(condition, yes, no)
            }
            Statement::Let(groups) => self.with_groups(groups, |this| this.guarded(later, body, fail)),
            Statement::Bind(pattern, ty, value) => self.block(|this, block| {
                let pattern = this.simplify(pattern);
                let subject = this.subject(value, *ty, pattern.is_strict(), block);
                this.match_one(pattern, subject, fail, |this, fail| this.guarded(later, body, fail))
            }),
        }
    }

    pub fn match_one(
        &mut self,
        pattern: Pat<'m>,
        subject: Operand,
        fail: Var,
        body: impl FnOnce(&mut Self, Var) -> Expr,
    ) -> Expr {
        let row = Row { patterns: vec![pattern], matched: Vec::new(), body: Box::new(body) };
        self.rows(vec![subject], vec![row], fail)
    }

    fn rows(&mut self, mut subjects: Vec<Operand>, rows: Vec<Row<'_, 'm>>, fail: Var) -> Expr {
        let Some(subject) = subjects.pop() else {
            return self.first_of(rows, fail, |this, row, fail| {
                this.with_matched(row.matched, |this, _| (row.body)(this, fail))
            });
        };
        let mut runs: Vec<(Kind, Vec<Row>)> = Vec::new();
        for mut row in rows {
            let kind = row.expose(&subject);
            match runs.last_mut() {
                Some((last, run)) if *last == kind && kind != Kind::Test => run.push(row),
                _ => runs.push((kind, vec![row])),
            }
        }
        let mut runs_left = runs.len();
        self.first_of(runs, fail, |this, (kind, mut run), fail| {
            runs_left -= 1;
            let others = if runs_left == 0 { std::mem::take(&mut subjects) } else { subjects.clone() };
            match kind {
                Kind::Any => {
                    run.iter_mut().for_each(|row| drop(row.pop()));
                    this.rows(others, run, fail)
                }
                Kind::Bang => this.bangs(subject[0], others, run, fail),
                Kind::Constructor => this.constructors(subject[0], others, run, fail),
                Kind::Unboxed => this.components(&subject, others, run, fail),
                Kind::Word => this.words(subject[0], others, run, fail),
                Kind::Test => this.test(&subject, others, run.remove(0), fail),
            }
        })
    }

    fn with_matched(
        &mut self,
        matched: Vec<(Matched<'m>, Operand)>,
        body: impl FnOnce(&mut Self, &mut Block) -> Expr,
    ) -> Expr {
        self.scoped(|this| {
            this.block(|this, block| {
                let mut bound = Vec::new();
                for (pattern, subject) in matched {
                    match pattern {
                        Matched::Variable(binder) => {
                            this.bind(binder.name, subject);
                            bound.push(binder);
                        }
                        Matched::Lazy(pattern, span) => {
                            this.bind_lazily(pattern, span, returning(subject), block);
                            bound.extend(binders(pattern));
                        }
                    }
                }
                this.record_bound(bound.into_iter(), block);
                body(this, block)
            })
        })
    }

    fn bangs(
        &mut self,
        subject: Atom,
        mut subjects: Vec<Operand>,
        mut rows: Vec<Row<'_, 'm>>,
        fail: Var,
    ) -> Expr {
        for row in &mut rows {
            let Pat::Bang(inner) = row.pop() else { unreachable!("a run has one kind") };
            row.patterns.push(*inner);
        }
        self.block(|this, block| {
            let name = rows[0].patterns.last().and_then(Pat::name_hint).unwrap_or("x");
            subjects.push(this.evaluate(name, Expr::Atom(subject), LIFTED, block));
            this.rows(subjects, rows, fail)
        })
    }

    fn constructors(
        &mut self,
        subject: Atom,
        subjects: Vec<Operand>,
        rows: Vec<Row<'_, 'm>>,
        fail: Var,
    ) -> Expr {
        let mut groups: Vec<(&ConstructorRef, Vec<Row>)> = group(rows, |row| {
            let Pat::Con(constructor, fields) = row.pop() else { unreachable!("a run has one kind") };
            row.patterns.extend(fields.into_iter().rev());
            (constructor.index, constructor)
        });
        groups.sort_by_key(|(constructor, _)| constructor.index);
        let is_complete = groups.len() == groups[0].0.data.constructors.len();
        let mut alternatives = Vec::new();
        for (constructor, rows) in groups {
            let mut fields = Vec::new();
            for (field, pattern) in constructor.get().fields.iter().zip(rows[0].patterns.iter().rev()) {
                fields.push(self.fresh_all(pattern.name_hint().unwrap_or("x"), &field_reps(field)));
            }
            let subjects =
                subjects.iter().cloned().chain(fields.iter().rev().map(|vars| atoms(vars))).collect();
            fields.extend(constructor.get().refines_types.then(|| vec![self.fresh("proof", Rep::Token)]));
            let pattern = core::Pattern::Constructor(self.name(constructor.get().name), fields.concat());
            alternatives.push(Alternative { pattern, body: self.rows(subjects, rows, fail) });
        }
        let default = (!is_complete).then(|| self.jump(fail));
        self.case(Expr::Atom(subject), Rep::Value, alternatives, default)
    }

    fn words(&mut self, subject: Atom, subjects: Vec<Operand>, rows: Vec<Row<'_, 'm>>, fail: Var) -> Expr {
        let groups = group(rows, |row| {
            let Pat::Word(value) = row.pop() else { unreachable!("a run has one kind") };
            (value, value)
        });
        let alternative = |(value, rows)| Alternative {
            pattern: core::Pattern::Word(value),
            body: self.rows(subjects.clone(), rows, fail),
        };
        let alternatives = groups.into_iter().map(alternative).collect();
        let default = self.jump(fail);
        self.case(Expr::Atom(subject), Rep::Word, alternatives, Some(default))
    }

    /// The components of an unboxed tuple are already apart, and only become subjects of their own.
    fn components(
        &mut self,
        tuple: &[Atom],
        mut subjects: Vec<Operand>,
        mut rows: Vec<Row<'_, 'm>>,
        fail: Var,
    ) -> Expr {
        let mut shapes: Vec<&Shape> = Vec::new();
        for row in &mut rows {
            let Pat::Unboxed(parts) = row.pop() else { unreachable!("a run has one kind") };
            shapes = parts.iter().map(|(_, shape)| *shape).collect();
            row.patterns.extend(parts.into_iter().rev().map(|(part, _)| part));
        }
        let mut rest = tuple[padding(shapes.len())..].to_vec();
        subjects.extend(shapes.iter().rev().map(|shape| rest.split_off(rest.len() - reps(shape).len())));
        self.rows(subjects, rows, fail)
    }

    /// A view's function can use the variables to its left, so they are bound first.
    fn test(
        &mut self,
        subject: &Operand,
        mut subjects: Vec<Operand>,
        mut row: Row<'_, 'm>,
        fail: Var,
    ) -> Expr {
        self.with_matched(std::mem::take(&mut row.matched), |this, block| {
            let mut call =
                |this: &mut Self, function| Expr::Call(this.atom(function, block), subject.clone());
            let condition = match row.pop() {
                Pat::View(function, shape, inner) => {
                    let view = call(this, function);
                    let is_needed = inner.is_strict() || !shape.is_lifted();
                    subjects.push(match is_needed {
                        true => this.evaluate("view", view, shape, block),
                        false => vec![this.suspend("view", view, block)],
                    });
                    row.patterns.push(*inner);
                    return this.rows(subjects, vec![row], fail);
                }
                Pat::Satisfies(function) => call(this, function),
                Pat::Equal(Constant::Raw(literal)) => {
                    let domain = match literal.rep() {
                        Rep::Double => Domain::Double,
                        Rep::Float => Domain::Float,
                        _ => Domain::Word,
                    };
                    let operands = vec![subject[0], Atom::Literal(literal)];
                    let comparison = Expr::Primitive(Primitive::Compare(Comparison::Equal, domain), operands);
                    let differs = Alternative { pattern: core::Pattern::Word(0), body: this.jump(fail) };
                    let same = this.rows(subjects, vec![row], fail);
                    return this.case(comparison, Rep::Word, vec![differs], Some(same));
                }
                Pat::Equal(constant) => {
                    let is_string = matches!(constant, Constant::String(_));
                    let equal = global(if is_string { known::EQUAL_STRINGS } else { known::EQUAL_INTEGERS });
                    let constant = this.constant(&constant);
                    Expr::Call(equal, vec![subject[0], this.suspend("constant", constant, block)])
                }
                _ => unreachable!("a run has one kind"),
            };
            let (yes, no) = (this.rows(subjects, vec![row], fail), this.jump(fail));
            this.branch(condition, yes, no)
        })
    }
}

/// Gathers the rows to which `open` gives one key, keeping their order.
fn group<R, K: Eq + Hash, T>(rows: Vec<R>, open: impl Fn(&mut R) -> (K, T)) -> Vec<(T, Vec<R>)> {
    let mut groups: Vec<(T, Vec<R>)> = Vec::new();
    let mut positions = FxHashMap::default();
    for mut row in rows {
        let (key, head) = open(&mut row);
        let position = *positions.entry(key).or_insert(groups.len());
        if position == groups.len() {
            groups.push((head, Vec::new()));
        }
        groups[position].1.push(row);
    }
    groups
}
