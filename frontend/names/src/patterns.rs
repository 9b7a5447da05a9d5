//! Patterns, and the fields of records in patterns and expressions.

use hsc_ast::*;
use rustc_hash::FxHashMap;

use crate::Renamer;
use crate::fixity::operands;
use crate::interface::{Namespace, Sort};
use crate::locals::Mark;
use crate::suggest::near_misses;

/// The patterns directly inside `pattern`.
fn parts(pattern: &mut Pattern) -> Vec<&mut Pattern> {
    match &mut pattern.kind {
        PatternKind::Wildcard | PatternKind::Var(_) | PatternKind::Literal(_) | PatternKind::NPlusK(..) => {
            Vec::new()
        }
        PatternKind::Con(_, parts)
        | PatternKind::Tuple(parts)
        | PatternKind::UnboxedTuple(parts)
        | PatternKind::List(parts) => parts.iter_mut().collect(),
        PatternKind::Record(_, record) => record.fields.iter_mut().map(|field| &mut field.value).collect(),
        PatternKind::As(_, inner)
        | PatternKind::Lazy(inner)
        | PatternKind::Bang(inner)
        | PatternKind::Typed(inner, _)
        | PatternKind::View(_, inner) => vec![inner],
        PatternKind::Operators(items) => operands(items).collect(),
    }
}

/// The variable that `pattern` itself binds, apart from those of its parts.
fn binder(pattern: &mut Pattern) -> Option<&mut Ident> {
    match &mut pattern.kind {
        PatternKind::Var(name) | PatternKind::As(name, _) | PatternKind::NPlusK(name, _) => Some(name),
        _ => None,
    }
}

/// Under `Strict`, `p` means `!p` and `~p` means `p`.
pub(crate) fn make_strict(pattern: &mut Pattern) {
    pattern.kind = match std::mem::replace(&mut pattern.kind, PatternKind::Wildcard) {
        PatternKind::Lazy(inner) => inner.kind,
        kind @ (PatternKind::Bang(_) | PatternKind::UnboxedTuple(_)) => kind,
        kind => PatternKind::Bang(Box::new(Pattern { kind, span: pattern.span })),
    };
}

impl Renamer<'_> {
    /// Renames the parameters of a clause, lambda or statement, and brings their variables into scope.
    pub(crate) fn parameters(&mut self, patterns: &mut [Pattern]) {
        let group = self.values.mark();
        for pattern in patterns {
            self.pattern(pattern, Some(group));
            if self.has(Extension::Strict) {
                make_strict(pattern);
            }
        }
    }

    /// Calls `declare` for each variable of a pattern binding, with whether a `..` binds it. They must
    /// all be in scope before any pattern or right-hand side of their block is renamed.
    pub(crate) fn declare_pattern(
        &mut self,
        pattern: &mut Pattern,
        declare: &mut dyn FnMut(&mut Self, &mut Ident, bool),
    ) {
        let written = self.expand_wildcard(pattern);
        if let Some(name) = binder(pattern) {
            declare(self, name, false);
        }
        for (index, part) in parts(pattern).into_iter().enumerate() {
            match binder(part) {
                Some(name) if index >= written => declare(self, name, true),
                _ => self.declare_pattern(part, declare),
            }
        }
    }

    /// Binds the variables as members of `group`, or without one leaves them as they were declared.
    pub(crate) fn pattern(&mut self, pattern: &mut Pattern, group: Option<Mark>) {
        let written = self.expand_wildcard(pattern);
        match &mut pattern.kind {
            PatternKind::Con(name, _) => _ = self.resolve_global(Namespace::Value, name),
            PatternKind::Record(name, record) => self.record_fields(name, &mut record.fields),
            PatternKind::View(function, _) => self.expression(function),
            PatternKind::Typed(_, ty) => {
                ty.implicit = self.with_implicit(group.is_some(), |this| this.ty(&mut ty.body));
                self.reveal_type_variables(ty.implicit.iter().copied());
            }
            _ => {}
        }
        if let Some((name, group)) = binder(pattern).zip(group) {
            self.bind(name, group, Some("unused-matches"));
        }
        for (index, part) in parts(pattern).into_iter().enumerate() {
            match binder(part).zip(group) {
                Some((name, group)) if index >= written => self.bind(name, group, None),
                _ => self.pattern(part, group),
            }
        }
        let span = pattern.span;
        if let PatternKind::Record(name, record) = &mut pattern.kind
            && let Some(parts) = self
                .by_position(*name, &mut record.fields, |_, _| Pattern { kind: PatternKind::Wildcard, span })
        {
            pattern.kind = PatternKind::Con(*name, parts);
        }
        if let PatternKind::Operators(items) = &mut pattern.kind {
            let resolve = |this: &mut Self, name: &mut Ident| this.resolve_global(Namespace::Value, name);
            let infix = |left: Pattern, name, right: Pattern| Pattern {
                span: left.span.to(right.span),
                kind: PatternKind::Con(name, vec![left, right]),
            };
            pattern.kind =
                self.resolve_chain(std::mem::take(items), resolve, infix, |_, operand| operand).0.kind;
        }
    }

    /// Replaces the `..` of a record pattern, and returns how many of the pattern's parts were written.
    fn expand_wildcard(&mut self, pattern: &mut Pattern) -> usize {
        let PatternKind::Record(constructor, record) = &mut pattern.kind else { return usize::MAX };
        let written = record.fields.len();
        for (name, variable) in self.wildcard_fields(*constructor, record) {
            record
                .fields
                .push(Field { name, value: Pattern { kind: PatternKind::Var(variable), span: name.span } });
        }
        written
    }

    /// Takes the `..` out of `record`, and returns the fields it stands for, each with its variable.
    pub(crate) fn wildcard_fields<T>(
        &mut self,
        constructor: Ident,
        record: &mut Fields<T>,
    ) -> Vec<(Ident, Ident)> {
        let Some(span) = record.wildcard.take() else { return Vec::new() };
        let Some(index) = self.lookup_global(Namespace::Value, constructor) else { return Vec::new() };
        let is_absent =
            |field: &&Global| record.fields.iter().all(|written| written.name.name.text() != field.name);
        let fields = self.globals.entity(index).fields.iter().filter(is_absent);
        fields
            .filter(|field| self.globals.find(Namespace::Value, **field).is_some())
            .map(|field| {
                (Ident { name: (*field).into(), span }, Ident { name: Name::unqualified(field.name), span })
            })
            .collect()
    }

    /// Resolves the constructor and the field names of a record pattern or construction.
    pub(crate) fn record_fields<T>(&mut self, constructor: &mut Ident, fields: &mut [Field<T>]) {
        let Some(index) = self.resolve_entry(Namespace::Value, constructor) else { return };
        let declared = self.globals.entity(index).fields.clone();
        for Field { name, .. } in &mut *fields {
            let Some(&field) = declared.iter().find(|field| field.name == name.name.text()) else {
                let mut error = Diagnostic::error(
                    name.span,
                    format!("`{}` has no field `{}`", constructor.name, name.name),
                );
                error.hints.extend(near_misses(name.name, declared.iter().map(|field| field.name)));
                self.report(error);
                continue;
            };
            match self.globals.find(Namespace::Value, field) {
                Some(entry) => self.globals.entries[entry].used = true,
                None => self.not_in_scope(Namespace::Value, *name),
            }
            name.name = field.into();
        }
        self.check_distinct(fields);
    }

    /// Resolves the field names of a record update. Local variables do not hide them.
    pub(crate) fn updated_fields(&mut self, fields: &mut [Field<Expr>]) {
        for Field { name, .. } in &mut *fields {
            let index = self.resolve_entry(Namespace::Value, name);
            match index.map(|index| self.globals.entity(index).sort) {
                None | Some(Sort::Field | Sort::SynonymField) => {}
                Some(_) => self.error(name.span, format!("`{}` is not a field of a record", name.name)),
            }
        }
        self.check_distinct(fields);
    }

    fn check_distinct<T>(&mut self, fields: &[Field<T>]) {
        let mut seen = FxHashMap::default();
        for Field { name, .. } in fields {
            if let Some(first) = seen.insert(name.name, name.span) {
                let error = Diagnostic::error(name.span, format!("the field `{}` is given twice", name.name));
                self.report(error.label(first, "it is first given here"));
            }
        }
    }
}
