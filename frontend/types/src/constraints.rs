//! Constraints, the scopes that collect them, and where each came from.
//!
//! Note [Implications]
//! Checking an expression unifies types at once, and leaves behind the class constraints and the
//! equalities that did not hold yet. A signature or a match on a constructor with a context opens a
//! scope with *assumptions*. What is wanted inside is wrapped with them into an implication, so that it
//! can be solved later, when more is known, under the same assumptions.

use std::mem;
use std::rc::Rc;

use hsc_ast::{Global, Literal, Local, Name, Span, known};

use crate::checker::{Checker, Level};
use crate::givens::{Given, Mark};
use crate::terms;
use crate::ty::{Skolem, Type, binding};
use crate::typed::{Expr, SolutionId};

pub enum Constraint {
    Class(Goal),
    Equal(Box<Equality>),
    Implication(Box<(Assumptions, Vec<Constraint>)>),
}

/// A wanted dictionary.
#[derive(Clone)]
pub struct Goal {
    pub predicate: Type,
    pub solution: SolutionId,
    pub origin: Origin,
    pub level: Level,
    /// The literal that wants it, and the solution to replace if its type needs no dictionary.
    pub literal: Option<Rc<(Literal, SolutionId)>>,
    /// The goal whose instance has this one in its context.
    pub parent: Option<Rc<Goal>>,
}

impl Goal {
    pub fn ancestors(&self) -> impl Iterator<Item = &Goal> {
        std::iter::successors(self.parent.as_deref(), |goal| goal.parent.as_deref())
    }
}

#[derive(Clone, Copy)]
pub struct Origin {
    pub span: Span,
    pub cause: Cause,
}

/// Why a dictionary is wanted.
#[derive(Clone, Copy)]
pub enum Cause {
    Use(Name),
    Expression,
    Literal,
    Negation,
    Range,
    Do,
    FailablePattern,
    Superclass(Global),
    Derived(Global),
    DefaultMethod(Global),
}

impl Cause {
    pub fn at(self, span: Span) -> Origin {
        Origin { span, cause: self }
    }
}

pub struct Equality {
    pub expected: Type,
    pub found: Type,
    pub span: Span,
    pub subject: Subject,
    pub reason: Reason,
}

/// What has the found type.
#[derive(Clone, Copy)]
pub enum Subject {
    Expression,
    /// A variable or constructor with this many arguments.
    Call(Name, usize),
    /// The same, where one more argument follows and a function is therefore expected.
    Callee(Option<Name>, usize),
    Pattern,
    /// Equations or a lambda with this many parameters.
    Function(usize),
    Binding(Name),
    Constraint(Cause),
}

/// Why the expected type is expected.
#[derive(Clone, Copy)]
pub enum Reason {
    Unknown,
    Site(Site),
    /// It is the argument at this place, from 0, of the function at the span.
    Argument(Option<Name>, Span, usize),
    Condition,
    Statement,
    Generator,
    /// It is a pattern for the value at the span.
    Scrutinee(Span),
    /// It is the value of the pattern binding whose pattern is at the span.
    Binder(Span),
    /// It is a field of the constructor, or this field.
    Field(Name, Span),
    Main,
}

/// Something that states a type, and may bind rigid variables.
#[derive(Clone, Copy)]
pub enum Site {
    Signature(Name, Span),
    Annotation(Span),
    /// A polymorphic argument or field.
    Argument(Span),
    Pattern(Name, Span),
    Instance(Span),
    /// A method's type, in the instance or class at the span.
    Method(Name, Span),
    Inferred,
}

impl Site {
    pub fn span(self) -> Option<Span> {
        match self {
            Site::Signature(_, span) | Site::Pattern(_, span) | Site::Method(_, span) => Some(span),
            Site::Annotation(span) | Site::Argument(span) | Site::Instance(span) => Some(span),
            Site::Inferred => None,
        }
    }
}

pub struct Assumptions {
    pub site: Site,
    level: Level,
    givens: Vec<Given>,
    equalities: Vec<(Type, Type)>,
}

/// An open scope, with what leaving it restores.
pub struct Scope {
    pub assumptions: Assumptions,
    pub refined: Vec<Skolem>,
    outer_wanted: Vec<Constraint>,
    outer_givens: Mark,
    outer_level: Level,
    outer_untouchable: Level,
}

impl Checker<'_> {
    pub fn enter(&mut self, site: Site) {
        self.reenter(Assumptions { site, level: self.level + 1, givens: Vec::new(), equalities: Vec::new() });
    }

    pub fn reenter(&mut self, mut assumptions: Assumptions) {
        let (givens, equalities) =
            (mem::take(&mut assumptions.givens), mem::take(&mut assumptions.equalities));
        self.scopes.push(Scope {
            refined: Vec::new(),
            outer_wanted: mem::take(&mut self.wanted),
            outer_givens: self.givens.mark(),
            outer_level: mem::replace(&mut self.level, assumptions.level),
            outer_untouchable: self.untouchable_below,
            assumptions,
        });
        for given in givens {
            // The class of a constraint `c a` may have become known, and with it its superclasses.
            if matches!(given.predicate, Type::Con(..)) {
                self.push_given(given);
            } else {
                self.add_given(self.head(&given.predicate), given.evidence);
            }
        }
        equalities.into_iter().for_each(|(left, right)| self.assume_equal(left, right));
    }

    /// Closes the innermost scope, and hands what it still wants to the next.
    pub fn leave(&mut self) {
        let Some(scope) = self.scopes.pop() else { return };
        let mut assumptions = scope.assumptions;
        assumptions.givens = self.givens.release(scope.outer_givens);
        scope.refined.iter().for_each(|skolem| self.skolems[skolem.0 as usize].refinement = None);
        self.level = scope.outer_level;
        self.untouchable_below = scope.outer_untouchable;
        let wanted = mem::replace(&mut self.wanted, scope.outer_wanted);
        if assumptions.givens.is_empty() && assumptions.equalities.is_empty() {
            self.wanted.extend(wanted);
        } else if !wanted.is_empty() {
            self.wanted.push(Constraint::Implication(Box::new((assumptions, wanted))));
        }
    }

    /// Runs `check`, then leaves every scope that it opened.
    pub fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let depth = self.scopes.len();
        let result = check(self);
        while self.scopes.len() > depth {
            self.leave();
        }
        result
    }

    /// Assumes a context in the innermost scope, and names its dictionaries.
    pub fn assume(&mut self, context: &[Type]) -> Vec<Local> {
        let assume = |predicate: &Type| {
            let dictionary = self.fresh_local(if self.is_call_stack(predicate) { "stack" } else { "$d" });
            self.add_given(predicate.clone(), terms::variable(dictionary));
            dictionary
        };
        context.iter().map(assume).collect()
    }

    fn add_given(&mut self, predicate: Type, evidence: Expr) {
        self.add_implied(predicate, evidence, self.givens.all().len());
    }

    /// The givens from `first` on come from the same dictionary. Two superclasses may share one of their own.
    fn add_implied(&mut self, predicate: Type, evidence: Expr, first: usize) {
        if self.givens.all()[first..].iter().any(|given| self.equal(&given.predicate, &predicate)) {
            return;
        }
        if let Type::Con(name, arguments) = self.head(&predicate) {
            if let [left, right] = &*arguments
                && name == known::equality()
            {
                return self.assume_equal(left.clone(), right.clone());
            }
            if let Some(class) = self.environment.class(name) {
                let predicate = Type::Con(name, arguments.clone());
                self.push_given(Given { predicate, evidence: evidence.clone() });
                let substitution = binding(&class.parameters, &arguments);
                for (index, superclass) in class.superclasses.iter().enumerate() {
                    let selected = terms::call(class.superclass_selector(index), vec![evidence.clone()]);
                    self.add_implied(self.substitute(superclass, &substitution), selected, first);
                }
                return;
            }
            if name.is_built_in() {
                for (index, part) in arguments.iter().enumerate() {
                    let component = self.component(evidence.clone(), index, arguments.len());
                    self.add_implied(part.clone(), component, first);
                }
                return;
            }
        }
        self.push_given(Given { predicate, evidence });
    }

    pub fn assume_equal(&mut self, left: Type, right: Type) {
        self.refine(&left, &right);
        self.untouchable_below = self.level;
        if let Some(scope) = self.scopes.last_mut() {
            scope.assumptions.equalities.push((left, right));
        }
    }

    pub fn goal(&mut self, predicate: Type, origin: Origin) -> Goal {
        let origin = self.deriving.map_or(origin, |class| Cause::Derived(class).at(origin.span));
        Goal {
            predicate,
            solution: self.new_solution(),
            origin,
            level: self.level,
            literal: None,
            parent: None,
        }
    }

    /// Asks for the dictionary of `predicate`.
    pub fn want(&mut self, predicate: Type, origin: Origin) -> Expr {
        self.want_outside(self.scopes.len(), self.level, predicate, origin)
    }

    /// Asks as if only `depth` scopes were open, at `level`, so that no later assumption is used.
    pub fn want_outside(&mut self, depth: usize, level: Level, predicate: Type, origin: Origin) -> Expr {
        let goal = Goal { level, ..self.goal(predicate, origin) };
        let dictionary = Expr::Solved(goal.solution);
        let wanted = self.scopes.get_mut(depth).map_or(&mut self.wanted, |scope| &mut scope.outer_wanted);
        wanted.push(Constraint::Class(goal));
        dictionary
    }

    pub fn want_class(&mut self, class: Global, ty: &Type, origin: Origin) -> Expr {
        self.want(Type::unary(class, ty.clone()), origin)
    }

    /// Makes two types equal, now or later, or else it is an error at `span`.
    pub fn expect(&mut self, expected: &Type, found: &Type, span: Span, subject: Subject, reason: &Reason) {
        if self.unify(expected, found, span).is_err() {
            let (expected, found) = (expected.clone(), found.clone());
            self.wanted.push(Constraint::Equal(Box::new(Equality {
                expected,
                found,
                span,
                subject,
                reason: *reason,
            })));
        }
    }
}

/// Calls `visit` on each constraint that is not an implication, however deep.
pub fn each_simple<'c>(constraints: &'c [Constraint], visit: &mut impl FnMut(&'c Constraint)) {
    for constraint in constraints {
        match constraint {
            Constraint::Implication(implication) => each_simple(&implication.1, visit),
            simple => visit(simple),
        }
    }
}

/// The predicates of all the goals, however deep.
pub fn predicates(constraints: &[Constraint]) -> Vec<Type> {
    let mut predicates = Vec::new();
    each_simple(constraints, &mut |constraint| {
        if let Constraint::Class(goal) = constraint {
            predicates.push(goal.predicate.clone());
        }
    });
    predicates
}
