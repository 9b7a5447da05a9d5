//! Records: construction, update and selectors, all spelled with constructors and `case`.

use std::sync::Arc;

use hsc_ast::{self as ast, Diagnostic, Global, Ident, Local, Span, known};
use rustc_hash::FxHashMap;

use crate::checker::Checker;
use crate::constraints::{Cause, Reason};
use crate::expressions::Place;
use crate::interface::{Constructor, Data};
use crate::kinds::global;
use crate::print::names;
use crate::terms;
use crate::ty::{Type, binding};
use crate::typed::{Expr, Pattern, Selector, Shape, TypeId, Typed};

/// The selectors of a type with no more labels than this are ordinary bindings.
const FEW_LABELS: usize = 64;

impl Checker<'_> {
    pub fn field_position(&mut self, constructor: Ident, labels: &[Global], field: Ident) -> Option<usize> {
        let position = labels.iter().position(|label| field.name == (*label).into());
        if position.is_none() {
            let error = Diagnostic::error(
                field.span,
                format!("`{}` has no field `{}`", constructor.name, field.name),
            );
            let fields = names(labels.iter().map(|label| label.name));
            self.report(if labels.is_empty() { error } else { error.hint(format!("it has {fields}")) });
        }
        position
    }

    pub fn check_construction(
        &mut self,
        name: Ident,
        fields: &[ast::Field<ast::Expr>],
        place: Place,
    ) -> Expr {
        let Some((data, index)) = self.environment.constructor(global(name)) else {
            self.report(Diagnostic::error(
                name.span,
                format!("`{}` cannot be built with record syntax", name.name),
            ));
            return terms::unit();
        };
        let constructor = &data.constructors[index];
        let (dictionaries, ty) = self.instantiate(&constructor.ty, Cause::Use(name.name).at(name.span));
        let (types, result) = ty.split_functions();
        self.found(place, result);
        let mut values: Vec<Option<Typed>> = vec![None; types.len()];
        for field in fields {
            if let Some(position) = self.field_position(name, &constructor.labels, field.name) {
                let reason = Reason::Field(field.name.name, field.name.span);
                values[position] = Some(self.check_typed(&field.value, types[position], &reason));
            }
        }
        let missing: Vec<usize> = (0..values.len()).filter(|position| values[*position].is_none()).collect();
        self.report_missing_fields(&data, index, &missing, place.span);
        let mut arguments: Vec<Typed> = dictionaries.into_iter().map(terms::lifted).collect();
        arguments.extend(values.into_iter().enumerate().map(|(position, value)| {
            value.unwrap_or_else(|| {
                let label = constructor
                    .labels
                    .get(position)
                    .map_or(String::new(), |label| format!(" {}", label.name));
                let message =
                    format!("{}: Missing field in record construction{label}\n", place.span.range());
                terms::lifted(Expr::Fail(known::construction_error(), message))
            })
        }));
        terms::apply_typed(Expr::Con(data.reference(index)), arguments, self.erase(result))
    }

    fn report_missing_fields(&mut self, data: &Data, index: usize, missing: &[usize], span: Span) {
        let constructor = &data.constructors[index];
        let erased = &data.erased.constructors[index].fields[constructor.context.len()..];
        let is_strict = |position: &usize| erased[*position].strict || !erased[*position].shape.is_lifted();
        let strict: Vec<usize> = missing.iter().copied().filter(is_strict).collect();
        let title = |positions: &[usize]| {
            let labels = positions.iter().filter_map(|position| constructor.labels.get(*position));
            let fields = if constructor.labels.is_empty() {
                "its fields".into()
            } else {
                names(labels.map(|label| label.name))
            };
            format!("`{}` is built without {fields}", constructor.name.name)
        };
        if !strict.is_empty() {
            self.report(Diagnostic::error(span, title(&strict)).note("a strict field cannot be left out"));
        } else if !missing.is_empty() {
            self.report(Diagnostic::warning("missing-fields", span, title(missing)));
        }
    }

    pub fn check_update(
        &mut self,
        record: &ast::Expr,
        fields: &[ast::Field<ast::Expr>],
        place: Place,
    ) -> Expr {
        let Some((data, updatable)) = self.updated_constructors(fields, place.span) else {
            return terms::unit();
        };
        let labels: Vec<Global> = fields.iter().map(|field| global(field.name)).collect();
        let before = self.fresh_metas(&data.parameters);
        let mut after = self.fresh_metas(&data.parameters);
        for (index, parameter) in data.parameters.iter().enumerate() {
            if updatable.iter().any(|each| keeps(&data.constructors[*each], &labels, *parameter)) {
                after[index] = before[index].clone();
            }
        }
        let [old, new] =
            [&before, &after].map(|arguments| Type::Con(data.erased.name, arguments.as_slice().into()));
        self.found(place, &new);
        let record = self.check(record, &old, &Reason::Field(fields[0].name.name, fields[0].name.span));
        let (example, substitution) = (&data.constructors[updatable[0]], binding(&data.parameters, &after));
        let (mut bindings, mut values) = (Vec::new(), Vec::new());
        for (field, label) in fields.iter().zip(&labels) {
            let Some(ty) = example.position(*label).map(|position| &example.fields[position]) else {
                continue;
            };
            if example.existentials.iter().any(|existential| ty.mentions(*existential)) {
                let error = Diagnostic::error(
                    field.name.span,
                    format!("the field `{}` cannot be updated", label.name),
                );
                self.report(error.note("its type mentions an existential variable"));
                return terms::unit();
            }
            let reason = Reason::Field(field.name.name, field.name.span);
            let value = self.check_typed(&field.value, &self.substitute(ty, &substitution), &reason);
            values.push((*label, self.share(value, &mut bindings, field.value.span)));
        }
        let result = self.erase(&new);
        let mut cases: Vec<_> =
            updatable.iter().map(|index| self.updated(&data, *index, &values, result)).collect();
        if updatable.len() < data.constructors.len() {
            let message = format!("{}: Non-exhaustive patterns in record update\n", place.span.range());
            cases.push((Pattern::Wildcard, Expr::Fail(known::pattern_error(), message)));
        }
        let update = Expr::Case(Box::new(record), terms::alternatives(result, cases, result, place.span));
        bindings.into_iter().rfold(update, |body, binding| terms::let_in(vec![binding], false, body))
    }

    /// The type that an update is for, and those of its constructors that have all the fields.
    fn updated_constructors(
        &mut self,
        fields: &[ast::Field<ast::Expr>],
        span: Span,
    ) -> Option<(Arc<Data>, Vec<usize>)> {
        let mut found = None;
        for field in fields {
            found = field.name.name.global().and_then(|label| self.environment.record(label));
            if found.is_none() {
                self.report(Diagnostic::error(
                    field.name.span,
                    format!("`{}` is not a record field", field.name.name),
                ));
                return None;
            }
        }
        let Some(data) = found else {
            self.report(Diagnostic::error(span, "a record update needs at least one field"));
            return None;
        };
        let has_all = |index: &usize| {
            fields.iter().all(|field| data.constructors[*index].position(global(field.name)).is_some())
        };
        let updatable: Vec<usize> = (0..data.constructors.len()).filter(has_all).collect();
        if updatable.is_empty() {
            let fields = names(fields.iter().map(|field| field.name.name.text()));
            self.report(Diagnostic::error(span, format!("no constructor has all of the fields {fields}")));
            return None;
        }
        Some((data, updatable))
    }

    /// The alternative that rebuilds one constructor with new values.
    fn updated(
        &mut self,
        data: &Data,
        index: usize,
        values: &[(Global, Typed)],
        result: TypeId,
    ) -> (Pattern, Expr) {
        let constructor = &data.constructors[index];
        let labels = constructor.context.iter().map(|_| None).chain(constructor.labels.iter().map(Some));
        let (mut patterns, mut arguments) = (Vec::new(), Vec::new());
        for (label, ty) in labels.zip(self.field_types(constructor)) {
            if let Some((_, value)) = values.iter().find(|(updated, _)| Some(updated) == label) {
                patterns.push((Pattern::Wildcard, ty));
                arguments.push(value.clone());
            } else {
                let kept = self.fresh_local(label.map_or("$d".into(), |label| label.name));
                patterns.push(terms::bind(kept, ty));
                arguments.push(Typed { expr: terms::variable(kept), ty });
            }
        }
        let rebuilt = terms::apply_typed(Expr::Con(data.reference(index)), arguments, result);
        (Pattern::Con(data.reference(index), patterns), rebuilt)
    }

    /// One for each dictionary and field.
    fn field_types(&mut self, constructor: &Constructor) -> Vec<TypeId> {
        let mut types = vec![TypeId::LIFTED; constructor.context.len()];
        types.extend(constructor.fields.iter().map(|field| self.erase(field)));
        types
    }

    /// Declares the fields of a type, and defines a selector for each whose type can be stated.
    pub fn define_selectors(&mut self, data: &Data, written: &[ast::Constructor]) {
        let mut wide_places = wide_places(data);
        for (constructor, written) in data.constructors.iter().zip(written) {
            let types = selector_types(constructor);
            for (position, (label, ty)) in constructor.labels.iter().zip(types).enumerate() {
                let span = written.fields[position].name.map_or(written.span, |name| name.span);
                if self.environment.own.fields.insert(label.name, data.erased.name.name).is_some() {
                    self.check_same_field(*label, ty.as_ref(), span);
                } else if let Some(ty) = ty {
                    self.environment.own.values.insert(label.name, ty);
                    if let Some(places) = wide_places.remove(label) {
                        let failure = no_such_field(*label);
                        self.output.selectors.push(Selector { name: *label, places, failure, span });
                    } else {
                        let selector = self.selector(data, *label, &constructor.fields[position], span);
                        self.define(*label, selector, span);
                    }
                }
            }
        }
    }

    fn check_same_field(&mut self, label: Global, ty: Option<&Type>, span: Span) {
        let (Some(first), Some(ty)) = (self.environment.value(label).cloned(), ty) else { return };
        if self.unify(&first, ty, span).is_err() {
            let title = format!("the field `{}` has different types in different constructors", label.name);
            let note =
                format!("here its selector is `{}`, but earlier `{}`", self.show(ty), self.show(&first));
            self.report(Diagnostic::error(span, title).note(note));
        }
    }

    fn selector(&mut self, data: &Data, label: Global, ty: &Type, span: Span) -> Expr {
        let (field, result) = (self.fresh_local(label.name), self.erase(ty));
        let mut cases = Vec::new();
        for (index, constructor) in data.constructors.iter().enumerate() {
            if let Some(position) = constructor.position(label) {
                let mut parts: Vec<_> =
                    self.field_types(constructor).into_iter().map(|ty| (Pattern::Wildcard, ty)).collect();
                parts[constructor.context.len() + position] = terms::bind(field, result);
                cases.push((Pattern::Con(data.reference(index), parts), terms::variable(field)));
            }
        }
        if cases.len() < data.constructors.len() {
            cases.push((Pattern::Wildcard, no_such_field(label)));
        }
        Expr::Function(terms::alternatives(TypeId::LIFTED, cases, result, span))
    }
}

fn no_such_field(label: Global) -> Expr {
    Expr::Fail(known::selector_error(), format!("No match in record selector {}", label.name))
}

/// Where each field is, if the type is one to have [`Selector`]s.
fn wide_places(data: &Data) -> FxHashMap<Global, Vec<(Global, usize)>> {
    let mut places: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let mut fields = data.erased.constructors.iter().flat_map(|constructor| &constructor.fields);
    if data.constructors.iter().map(|constructor| constructor.labels.len()).sum::<usize>() > FEW_LABELS
        && !fields.any(|field| matches!(field.shape, Shape::Tuple(_)))
    {
        for constructor in &data.constructors {
            for (place, label) in (constructor.context.len()..).zip(&constructor.labels) {
                places.entry(*label).or_default().push((constructor.name, place));
            }
        }
    }
    places
}

/// Whether an update of `labels` leaves something in the constructor that depends on the parameter.
fn keeps(constructor: &Constructor, labels: &[Global], parameter: Local) -> bool {
    let kept =
        constructor.labels.iter().zip(&constructor.fields).filter(|(label, _)| !labels.contains(label));
    let equalities = constructor.equalities.iter().flat_map(|(left, right)| [left, right]);
    kept.map(|(_, ty)| ty).chain(&constructor.context).chain(equalities).any(|ty| ty.mentions(parameter))
}

/// A field has none if it mentions a variable that the constructor's result does not.
fn selector_types(constructor: &Constructor) -> Vec<Option<Type>> {
    let (variables, body) = match &constructor.ty {
        Type::Forall(scheme) => (scheme.names(), &scheme.body),
        ty => (Vec::new(), ty),
    };
    let (fields, result) = body.split_functions();
    let (visible, hidden): (Vec<Local>, Vec<Local>) =
        variables.iter().partition(|each| result.mentions(**each));
    let selector_type = |field: &Type| {
        let is_statable = !hidden.iter().any(|variable| field.mentions(*variable));
        is_statable
            .then(|| Type::forall(&visible, true, Vec::new(), Type::function(result.clone(), field.clone())))
    };
    fields.into_iter().take(constructor.labels.len()).map(selector_type).collect()
}
