//! Turning what could not be solved into errors, and the messages for missing instances.

use std::sync::Arc;

use hsc_ast::{Diagnostic, Extension, Global, Span, known};
use rustc_hash::FxHashSet;

use crate::checker::Checker;
use crate::constraints::{Cause, Constraint, Equality, Goal, Reason, Site};
use crate::defaulting::is_numeric;
use crate::interface::Instance;
use crate::matching::Lookup;
use crate::mismatches::contains;
use crate::print::Printer;
use crate::ty::{Meta, Type};

/// Explaining one searches all variables, so their number is bounded.
const MAX_AMBIGUITIES: usize = 50;

/// What has been found so far, so that one mistake makes one message.
#[derive(Default)]
struct Findings {
    /// Predicates and ambiguous metas that have an error already.
    seen: FxHashSet<Type>,
    /// Reported only if nothing else is, since other errors leave types unknown.
    ambiguities: Vec<Diagnostic>,
    /// The last mismatch: its place and its title.
    mismatch: Option<(Span, String)>,
}

impl Findings {
    /// Whether a mismatch only repeats the last: within the same call, or in the same words on its line.
    fn is_echo(&self, equality: &Equality, title: &str) -> bool {
        self.mismatch.as_ref().is_some_and(|(span, earlier)| {
            let is_argument =
                matches!(equality.reason, Reason::Argument(_, function, _) if contains(*span, function));
            is_argument || (span.start.line == equality.span.start.line && earlier == title)
        })
    }
}

impl Cause {
    pub fn describe(self) -> String {
        match self {
            Cause::Use(name) => format!("this use of `{name}`"),
            Cause::Expression => "this expression".into(),
            Cause::Literal => "this literal".into(),
            Cause::Negation => "this negation".into(),
            Cause::Range => "this range".into(),
            Cause::Do => "this `do` block".into(),
            Cause::FailablePattern => "this pattern, which can fail,".into(),
            Cause::Superclass(class) => format!("this instance of the subclass `{}`", class.name),
            Cause::Derived(class) => format!("deriving `{}`", class.name),
            Cause::DefaultMethod(method) => format!("the default for `{}`", method.name),
        }
    }
}

impl Checker<'_> {
    pub fn report_unsolved(&mut self) {
        let mut findings = Findings::default();
        self.forced_from = 0;
        let wanted = std::mem::take(&mut self.wanted);
        self.report_all(wanted, &mut findings);
        for (span, ty) in std::mem::take(&mut self.holes) {
            let title = format!("this hole needs a value of the type `{}`", self.show(&ty));
            let hint = "in an expression, `_` or an undefined name that starts with it asks which type belongs there";
            self.report(Diagnostic::error(span, title).hint(hint));
        }
        if !self.has_errors() {
            self.diagnostics.extend(findings.ambiguities);
        }
    }

    fn report_all(&mut self, constraints: Vec<Constraint>, findings: &mut Findings) {
        for constraint in constraints {
            match constraint {
                Constraint::Implication(implication) => {
                    self.reenter(implication.0);
                    self.report_all(implication.1, findings);
                    self.leave();
                }
                Constraint::Equal(equality) => {
                    if let Err(clash) = self.unify(&equality.expected, &equality.found, equality.span) {
                        let error = self.mismatch(&equality, &clash);
                        if !findings.is_echo(&equality, &error.title) {
                            findings.mismatch = Some((equality.span, error.title.clone()));
                            self.report(error);
                        }
                    }
                }
                Constraint::Class(goal) => self.report_goal(&goal, findings),
            }
        }
    }

    fn report_goal(&mut self, goal: &Goal, findings: &mut Findings) {
        let predicate = self.normalise(&goal.predicate);
        // A missing `Generic` instance has an error of its own.
        let is_unknown = |part: &Type| matches!(part, Type::Con(name, arguments) if *name == known::representation() && matches!(arguments[..], [Type::Con(..), ..]));
        if predicate.any(&is_unknown) && self.has_errors() {
            return;
        }
        let metas = self.metas_in(&predicate);
        let is_derived = matches!(goal.origin.cause, Cause::Derived(_) | Cause::Superclass(_));
        match metas.first() {
            Some(meta) if self.may_be_solved(&predicate) => {
                let is_new = findings.seen.insert(Type::Meta(*meta));
                if is_new && findings.ambiguities.len() < MAX_AMBIGUITIES {
                    findings.ambiguities.push(self.ambiguity(goal, *meta));
                }
            }
            _ if findings.seen.insert(predicate) || (goal.literal.is_none() && !is_derived) => {
                self.report(self.missing_instance(goal))
            }
            _ => {}
        }
    }

    /// Whether knowing more about its metas could let a given or an instance prove it.
    fn may_be_solved(&self, predicate: &Type) -> bool {
        let Type::Con(class, arguments) = predicate else { return true };
        matches!(arguments[..], [Type::Meta(_)])
            || [known::typeable(), known::coercible()].contains(class)
            || self.may_be_given(predicate)
            || self
                .environment
                .instances(*class, None)
                .iter()
                .any(|each| self.may_unify(&each.head(), predicate))
    }

    fn ambiguity(&self, goal: &Goal, meta: Meta) -> Diagnostic {
        let mut printer = self.printer(&[&goal.predicate]);
        let (predicate, name) = (printer.show(&goal.predicate), printer.show(&Type::Meta(meta)));
        let error =
            Diagnostic::error(goal.origin.span, format!("the type `{name}` is ambiguous")).note(format!(
                "{} needs `{predicate}`, but nothing says what `{name}` is",
                goal.origin.cause.describe()
            ));
        let restricted = self.variables.iter().filter(|(name, variable)| {
            name.global().is_some() && self.metas_in(&variable.ty).contains(&meta)
        });
        match restricted.min_by_key(|(_, variable)| variable.span) {
            Some((name, _)) => error.hint(format!(
                "give `{name}` a signature: without one, a binding with no arguments is not overloaded"
            )),
            None if self.has(Extension::OverloadedStrings) && matches!(goal.origin.cause, Cause::Literal) => {
                error.hint(
                    "with OverloadedStrings a string has no fixed type either: write `(\"text\" :: String)`",
                )
            }
            None => error.hint("state the type with a signature, or with an annotation such as `(x :: Int)`"),
        }
    }

    fn missing_instance(&self, goal: &Goal) -> Diagnostic {
        let root = goal.ancestors().last().unwrap_or(goal);
        let mut printer = self.printer(&[&goal.predicate, &root.predicate]);
        let (span, cause, whole) =
            (goal.origin.span, goal.origin.cause.describe(), printer.show(&root.predicate));
        let predicate = printer.show(&goal.predicate);
        let note = if goal.parent.is_some() {
            format!("{cause} needs it for `{whole}`")
        } else {
            format!("{cause} needs it")
        };
        let error = |title: String| Diagnostic::error(span, title).note(&note);
        let Type::Con(class, arguments) = self.head(&goal.predicate) else {
            return error(format!("nothing provides the constraint `{predicate}`"));
        };
        if let Lookup::Overlapping(instances) = self.lookup(class, &arguments) {
            let error = error(format!("several instances match `{predicate}`"));
            let error = instances
                .iter()
                .fold(error, |error, instance| self.point_at_instance(error, instance, "one is"));
            return error.hint("mark the more specific instance with `{-# OVERLAPPING #-}`");
        }
        if class == known::coercible() {
            let [from, to] = [0, 1].map(|index| printer.show(&arguments[index]));
            return error(format!("`{from}` cannot be coerced to `{to}`"))
                .hint("`coerce` only adds and removes newtypes");
        }
        let error = error(format!("there is no instance for `{predicate}`"));
        if let Some(instance) = self.deciding_instance(class, &arguments) {
            return self.point_at_instance(error, &instance, "a functional dependency selects");
        }
        match arguments.last().map(|last| self.head(last)) {
            Some(Type::Con(name, _)) => match self.instance_hint(goal, class, name) {
                Some(hint) => error.hint(hint),
                None => error,
            },
            _ => self.suggest_context(error, goal, &mut printer),
        }
    }

    /// The instance that a functional dependency commits these arguments to.
    fn deciding_instance(&self, class: Global, arguments: &[Type]) -> Option<Arc<Instance>> {
        let description = self.environment.class(class)?;
        self.environment.instances(class, None).into_iter().find(|instance| {
            description
                .dependencies
                .iter()
                .any(|rule| self.matches_at(&rule.from, instance, arguments, &mut Vec::new()))
        })
    }

    /// Points at the signature or declaration whose context lacks a constraint on its own variable.
    fn suggest_context(&self, error: Diagnostic, goal: &Goal, printer: &mut Printer) -> Diagnostic {
        let innermost =
            self.skolems_in(&goal.predicate).into_iter().max_by_key(|skolem| self.skolem(*skolem).level);
        let Some(skolem) = innermost else { return error };
        let predicate = printer.show(&goal.predicate);
        let place = match (self.skolem(skolem).site, goal.origin.cause) {
            (_, Cause::Derived(_)) => {
                return error.hint("a standalone `deriving instance` can state the context that it needs");
            }
            (Site::Signature(name, _), _) => format!("the signature of `{name}`"),
            (Site::Instance(_), _) => "the instance".into(),
            (Site::Pattern(name, _), _) => format!("the constructor `{name}`"),
            (Site::Method(name, _), _) => format!("`{name}` in its class"),
            (Site::Annotation(_), _) => "the annotation".into(),
            (Site::Argument(_) | Site::Inferred, _) => return self.explain_skolem(error, skolem, printer),
        };
        self.explain_skolem(error, skolem, printer)
            .hint(format!("add `{predicate}` to the context of {place}"))
    }

    /// A guess at why the type made by `constructor` is not in the class.
    fn instance_hint(&self, goal: &Goal, class: Global, constructor: Global) -> Option<String> {
        let is_whole = [known::int(), known::integer(), known::word()].contains(&constructor);
        let is_literal = matches!(goal.origin.cause, Cause::Literal);
        Some(if constructor == known::arrow() && is_literal {
            "a number is used as a function: is an operator missing, or is there an argument too many?".into()
        } else if constructor == known::arrow()
            && matches!(goal.origin.cause, Cause::Use(name) if name == known::minus().into())
        {
            "this subtracts from a function: a negative argument needs parentheses, as in `f (-1)`".into()
        } else if constructor == known::arrow() && !matches!(goal.origin.cause, Cause::Derived(_)) {
            "this is a function: it may be missing an argument".into()
        } else if is_whole && is_literal {
            "a literal with a decimal point is not a whole number".into()
        } else if is_whole && class == known::fractional() {
            "use `div` for whole numbers, or convert them with `fromIntegral`".into()
        } else if is_whole && is_numeric(class) {
            "convert the whole number with `fromIntegral`".into()
        } else if class == known::integral() && [known::double(), known::float()].contains(&constructor) {
            "use `/` for fractions, or make a whole number with `round`, `floor` or `ceiling`".into()
        } else if is_literal && is_numeric(class) {
            let Type::Con(_, arguments) = self.head(&goal.predicate) else { return None };
            format!("a number stands where the type `{}` is expected", self.show(&arguments[0]))
        } else if matches!(goal.origin.cause, Cause::Superclass(subclass) if subclass == known::monad()) {
            "add `Functor` with `fmap = liftM`, and `Applicative` with `pure` and `(<*>) = ap`".into()
        } else if matches!(goal.origin.cause, Cause::Superclass(_)) && class == known::semigroup() {
            "add `Semigroup`, with `(<>)` in place of `mappend`".into()
        } else if class == known::monad_fail() {
            "match with `case` instead, or use a pattern that cannot fail".into()
        } else if constructor.module == self.output.name && hsc_derive::Class::from_name(class).is_some() {
            format!("add `deriving {}` to the declaration of `{}`", class.name, constructor.name)
        } else {
            return None;
        })
    }
}
