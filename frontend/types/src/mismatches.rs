//! Messages for types that are not equal: what was expected and why, what was found, and what may help.

use hsc_ast::{Diagnostic, Name, Span, known};

use crate::checker::Checker;
use crate::constraints::{Equality, Reason, Site, Subject};
use crate::matching::Lookup;
use crate::print::{Printer, count, ordinal};
use crate::ty::{Skolem, Type};
use crate::unify::Clash;

pub fn contains(outer: Span, inner: Span) -> bool {
    outer.file == inner.file && outer.start <= inner.start && inner.end <= outer.end
}

impl Checker<'_> {
    pub fn mismatch(&self, equality: &Equality, clash: &Clash) -> Diagnostic {
        let Equality { expected, found, span, subject, reason } = equality;
        let mut printer = self.printer(&[expected, found]);
        let (wanted, got) = (printer.show(expected), printer.show(found));
        let error = |title: String| Diagnostic::error(*span, title);
        let mut error = match (clash, subject) {
            (Clash::Infinite(meta, ty), _) => {
                let (meta, ty) = (printer.show(&Type::Meta(*meta)), printer.show(ty));
                error(format!("this needs an infinite type: `{meta}` would have to be `{ty}`"))
                    .note(format!("expected `{wanted}`, found `{got}`"))
            }
            (Clash::Escape(skolem), _) => {
                let name = printer.show(&Type::Skolem(*skolem));
                let error = error(format!("the type `{name}` would escape its scope"))
                    .note(format!("this has the type `{got}`"));
                self.explain_skolem(error, *skolem, &mut printer)
            }
            (Clash::Unlifted(ty), _) => {
                error(format!("a type variable cannot stand for the unlifted type `{}`", printer.show(ty)))
                    .note(format!("expected `{wanted}`, found `{got}`"))
                    .hint("polymorphic functions and data types take only boxed values")
            }
            (Clash::Polymorphic(ty), _) => {
                error(format!("an inferred type cannot contain the polymorphic type `{}`", printer.show(ty)))
                    .note(format!("expected `{wanted}`, found `{got}`"))
                    .hint("apply the function to its polymorphic argument directly, or write a signature")
            }
            (_, Subject::Callee(name, given)) => {
                let what = name.map_or("this".into(), |name| format!("`{name}`"));
                let error = if *given == 0 {
                    error(format!("{what} is not a function, but it is given an argument"))
                        .note(format!("{what} has the type `{got}`"))
                } else {
                    error(format!("{what} is given too many arguments"))
                        .note(format!("after {} it has the type `{got}`", count(*given, "argument")))
                };
                self.point_at_definition(error, *name)
                    .hint("is an operator or a pair of parentheses missing?")
            }
            (_, Subject::Function(arity)) if self.arity(expected) < *arity => {
                let title = format!(
                    "this takes {}, but the type `{wanted}` has {}",
                    count(*arity, "argument"),
                    count(self.arity(expected), "parameter")
                );
                error(title)
            }
            _ => error(format!("expected `{wanted}`, found `{got}`")).note(describe(subject, &got)),
        };
        error = explain_reason(error, reason, &wanted);
        if let Clash::Different(this, that) = clash
            && !matches!(subject, Subject::Callee(..) | Subject::Function(_))
        {
            error = self.explain_difference(error, equality, [this, that], &mut printer);
        }
        error
    }

    fn arity(&self, ty: &Type) -> usize {
        self.normalise(ty).split_functions().0.len()
    }

    fn point_at_definition(&self, error: Diagnostic, name: Option<Name>) -> Diagnostic {
        match name.and_then(|name| Some((name, self.variables.get(&name)?))) {
            Some((name, variable)) if !contains(variable.span, error.span()) => {
                let ty = self.zonk(&variable.ty);
                let ty = if let Type::Forall(scheme) = &ty { &scheme.body } else { &ty };
                error.label(variable.span, format!("`{name}` has the type `{}`", self.show(ty)))
            }
            _ => error,
        }
    }

    /// Says where the parts that differ came from.
    fn explain_difference(
        &self,
        mut error: Diagnostic,
        equality: &Equality,
        parts: [&Type; 2],
        printer: &mut Printer,
    ) -> Diagnostic {
        let mut has_rigid_part = false;
        for (whole, part) in [&equality.expected, &equality.found].into_iter().zip(parts) {
            if let Type::Skolem(skolem) = self.head(part)
                && self.skolem(skolem).site.span().is_some()
            {
                error = self.explain_skolem(error, skolem, printer);
                has_rigid_part = true;
            } else if let Type::Skolem(skolem) = self.follow(part)
                && let Some(refinement) = &self.skolem(*skolem).refinement
            {
                error = error.hint(format!(
                    "in this branch `{}` is `{}`",
                    printer.show(part),
                    printer.show(refinement)
                ));
            } else if let Some(span) = self.source_of(whole, part)
                && span != Span::default()
                && !contains(span, equality.span)
                && !contains(equality.span, span)
                && error.labels.iter().all(|label| label.span != span)
            {
                error = error.label(span, format!("`{}` is inferred from here", printer.show(part)));
            }
        }
        let is_polymorphic = parts.iter().any(|part| self.as_scheme(part).is_some());
        if let [Type::Skolem(one), Type::Skolem(other)] = parts.map(|part| self.head(part))
            && let [one, other] = [one, other].map(|skolem| self.skolem(skolem))
            && one.name == other.name
            && matches!(
                (one.site, other.site),
                (Site::Signature(..), Site::Signature(..)) | (Site::Annotation(_), Site::Signature(..))
            )
        {
            error = error.hint(format!(
                "to mean the same `{0}` in both, start the outer signature with `forall {0}.`",
                one.name
            ));
        } else if is_polymorphic {
            error = error.hint(
                "a polymorphic argument must be passed directly: write `f (g x)` or `f $ g x`, not `f . g`",
            );
        }
        let [this, that] = parts.map(|part| printer.show(part));
        if !self.equal(parts[0], &equality.expected) && !has_rigid_part && !is_polymorphic {
            error = error.hint(format!("the types differ in `{this}` and `{that}`"));
        }
        if let Subject::Call(name, 1..) = equality.subject
            && error.labels.len() < 3
            && name.global().is_some()
        {
            error = self.point_at_definition(error, Some(name));
        }
        match self.suggestion(equality) {
            Some(hint) => error.hint(hint),
            None => error,
        }
    }

    /// The code that solved the last meta on the way from `whole` to its part.
    fn source_of(&self, whole: &Type, part: &Type) -> Option<Span> {
        fn search(checker: &Checker, ty: &Type, part: &Type, source: Option<Span>) -> Option<Option<Span>> {
            if let Type::Meta(meta) = ty
                && let Some(solution) = &checker.meta(*meta).solution
            {
                let own = (!matches!(solution, Type::Meta(_))).then_some(checker.meta(*meta).solved_at);
                return search(checker, solution, part, own.or(source));
            }
            if checker.equal(ty, part) {
                return Some(source);
            }
            ty.unaliased().children().find_map(|child| search(checker, child, part, source))
        }
        search(self, whole, part, None).flatten()
    }

    pub fn explain_skolem(&self, error: Diagnostic, skolem: Skolem, printer: &mut Printer) -> Diagnostic {
        let (name, site) = (printer.show(&Type::Skolem(skolem)), self.skolem(skolem).site);
        let text = match site {
            Site::Signature(function, _) => {
                format!("`{function}` must work for any type `{name}` that its caller chooses")
            }
            Site::Method(method, _) => format!("`{method}` must work for any type `{name}`"),
            Site::Pattern(constructor, _) => {
                format!("`{name}` is hidden inside `{constructor}`, and could be any type")
            }
            Site::Annotation(_) | Site::Argument(_) | Site::Instance(_) => {
                format!("this must work for any type `{name}`")
            }
            Site::Inferred => return error,
        };
        let mut error = error;
        let span = site.span().unwrap_or_default();
        match error.labels.iter_mut().skip(1).find(|label| label.span == span) {
            Some(label) if label.message.contains("must work") => {}
            Some(label) => label.message = text,
            None => error = error.label(span, text),
        }
        error
    }

    /// A guess at the slip, from how the two types are related.
    fn suggestion(&self, equality: &Equality) -> Option<String> {
        let (expected, found) = (self.normalise(&equality.expected), self.normalise(&equality.found));
        let is = |ty: &Type, name| matches!(ty, Type::Con(own, _) if *own == name);
        let is_any = |ty: &Type, names: &[_]| names.iter().any(|name| is(ty, *name));
        let wraps =
            |outer: &Type, inner: &Type| outer.unapply().is_some_and(|(_, last)| self.equal(&last, inner));
        let (whole, fractional) =
            ([known::int(), known::integer(), known::word()], [known::double(), known::float()]);
        let missing = self.arity(&found).saturating_sub(self.arity(&expected));
        if let Subject::Call(name, _) = equality.subject
            && missing > 0
        {
            return Some(format!("`{name}` may need {}", count(missing, "more argument")));
        }
        if matches!(equality.subject, Subject::Pattern) || matches!(equality.reason, Reason::Generator) {
            return None;
        }
        let string = self.normalise(&Type::string());
        let is_monadic = found.unapply().is_some() && !is(&found, known::list());
        let hint = if is_any(&found, &whole) && (is_any(&expected, &whole) || is_any(&expected, &fractional))
        {
            "numbers are never converted silently: use `fromIntegral`"
        } else if is_any(&found, &fractional) && is_any(&expected, &whole) {
            "choose how to round it: `round`, `floor`, `ceiling` or `truncate`"
        } else if is_any(&found, &fractional) && is_any(&expected, &fractional) {
            "convert it with `realToFrac`"
        } else if expected == string && is(&found, known::char()) {
            "a `String` is written in double quotes; `[c]` makes one from a `Char`"
        } else if found == string && is(&expected, known::char()) {
            "a `Char` is written in single quotes"
        } else if found == string
            && matches!(self.lookup(known::is_string(), std::slice::from_ref(&expected)), Lookup::Found(..))
        {
            "`fromString` converts a `String`, and with `{-# LANGUAGE OverloadedStrings #-}` a literal needs no conversion"
        } else if expected == string
            && (is_any(&found, &whole) || is_any(&found, &fractional) || is(&found, known::bool()))
        {
            "`show` turns a value into a `String`"
        } else if is(&found, known::io())
            && !is(&expected, known::io())
            && !matches!(equality.reason, Reason::Statement)
            && expected.as_function().is_none()
        {
            "this is an action: get its result with `x <- ...` in a `do` block"
        } else if is(&found, known::io())
            && matches!(equality.reason, Reason::Statement)
            && expected.unapply().is_some_and(|(monad, _)| monad.unapply().is_some())
        {
            "`liftIO` runs an `IO` action in a monad that is built on `IO`"
        } else if is(&expected, known::io())
            && matches!(equality.subject, Subject::Call(name, 2) if name.is_operator())
            && !is_monadic
        {
            "a function binds tighter than an operator: `f a ++ b` means `(f a) ++ b`, not `f (a ++ b)`"
        } else if is(&expected, known::io()) && matches!(equality.reason, Reason::Statement) && !is_monadic {
            "to name a value that is not an action, write `let x = ...`"
        } else if is(&expected, known::io()) && wraps(&expected, &found) {
            "`pure` makes an action that returns a value"
        } else if is(&expected, known::list()) && wraps(&expected, &found) {
            "`[x]` makes a list of one element"
        } else {
            return None;
        };
        Some(hint.into())
    }
}

fn describe(subject: &Subject, found: &str) -> String {
    match subject {
        Subject::Call(name, 0) | Subject::Binding(name) => format!("`{name}` has the type `{found}`"),
        Subject::Call(name, _) => format!("this call of `{name}` has the type `{found}`"),
        Subject::Pattern => format!("this pattern matches values of the type `{found}`"),
        Subject::Constraint(cause) => format!("{} needs these types to be equal", cause.describe()),
        Subject::Expression | Subject::Callee(..) | Subject::Function(_) => {
            format!("this has the type `{found}`")
        }
    }
}

fn explain_reason(error: Diagnostic, reason: &Reason, expected: &str) -> Diagnostic {
    match *reason {
        Reason::Unknown | Reason::Site(Site::Inferred) => error,
        Reason::Site(Site::Signature(name, span)) => {
            error.label(span, format!("expected because of the signature of `{name}`"))
        }
        Reason::Site(Site::Method(name, span)) => {
            error.label(span, format!("expected because of the type of the method `{name}`"))
        }
        Reason::Site(site) => error.label(site.span().unwrap_or_default(), "expected because of this type"),
        Reason::Argument(name, span, index) => {
            let function = name.map_or("this function".into(), |name| format!("`{name}`"));
            error.label(span, format!("expected by {function}, in its {} argument", ordinal(index)))
        }
        Reason::Scrutinee(span) => error.label(span, "the value that is matched comes from here"),
        Reason::Binder(span) => error.label(span, "expected because of this pattern"),
        Reason::Field(name, span) if name.is_constructor() => {
            error.label(span, format!("expected by a field of `{name}`"))
        }
        Reason::Field(name, span) => error.label(span, format!("expected because of the field `{name}`")),
        Reason::Condition if expected == "Bool" => error.hint("a condition or guard must be a `Bool`"),
        Reason::Condition => error,
        Reason::Statement => {
            error.hint("every statement of a `do` block must be an action of the same monad")
        }
        Reason::Generator => error.hint("in a comprehension, the right of `<-` must be a list"),
        Reason::Main => error.hint("a program starts by running `main`, so it must be an `IO` action"),
    }
}
