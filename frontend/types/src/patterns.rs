//! Checking patterns. A constructor with existentials or a context opens a scope, which the caller
//! leaves after checking all that the pattern's variables reach.

use hsc_ast::{self as ast, Diagnostic, Global, Ident, Local, PatternKind};

use crate::checker::{Checker, Variable};
use crate::constraints::{Cause, Reason, Site, Subject};
use crate::environment::{list_data, tuple_data};
use crate::expressions::Place;
use crate::interface::{Data, PatternSynonym};
use crate::kinds::{Kind, global};
use crate::print::count;
use crate::terms;
use crate::ty::{Substitution, Type, binding, tuple_name, unboxed_tuple_name};
use crate::typed::{Binder, ConstructorRef, Expr, Pattern, TypeId, Typed};

/// The patterns for a constructor's fields, as written.
#[derive(Clone, Copy)]
enum Fields<'p> {
    Positional(&'p [ast::Pattern]),
    Named(&'p [ast::Field<ast::Pattern>]),
}

impl Checker<'_> {
    pub fn check_pattern(&mut self, pattern: &ast::Pattern, expected: &Type, reason: &Reason) -> Pattern {
        let place = Place { expected, reason, subject: Subject::Pattern, span: pattern.span };
        match &pattern.kind {
            PatternKind::Wildcard => Pattern::Wildcard,
            PatternKind::Var(name) => Pattern::Var(self.bind_variable(*name, place)),
            PatternKind::As(name, inner) => Pattern::As(
                self.bind_variable(*name, place),
                Box::new(self.check_pattern(inner, expected, reason)),
            ),
            PatternKind::Bang(inner) => Pattern::Bang(Box::new(self.check_pattern(inner, expected, reason))),
            PatternKind::Lazy(inner) => {
                let checked = self.check_lazy_pattern(inner, expected, reason);
                self.require_lifted(inner);
                Pattern::Lazy(Box::new(checked), pattern.span)
            }
            PatternKind::Typed(inner, signature) => {
                let ty = self.partial_type(&signature.implicit, &signature.body, &Kind::Type);
                if self.as_scheme(&ty).is_none() && self.as_scheme(expected).is_some() {
                    return self.check_instantiated(pattern, place);
                }
                self.found(place, &ty);
                self.check_pattern(inner, &ty, &Reason::Site(Site::Annotation(signature.body.span)))
            }
            _ if self.as_scheme(expected).is_some() => self.check_instantiated(pattern, place),
            PatternKind::Literal(literal) => self.check_literal_pattern(literal, place),
            PatternKind::NPlusK(name, amount) => self.check_n_plus_k(*name, amount, place),
            PatternKind::Con(name, parts) => {
                self.check_constructor_pattern(*name, Fields::Positional(parts), place)
            }
            PatternKind::Record(name, record) => {
                self.check_constructor_pattern(*name, Fields::Named(&record.fields), place)
            }
            PatternKind::Tuple(parts) => {
                let parts = self.check_components(parts, tuple_name(parts.len()), place);
                Pattern::Con(tuple_data(parts.len()).reference(0), parts)
            }
            PatternKind::UnboxedTuple(parts) => {
                Pattern::UnboxedTuple(self.check_components(parts, unboxed_tuple_name(), place))
            }
            PatternKind::List(parts) => {
                let element = self.element(place);
                let parts: Vec<_> =
                    parts.iter().map(|part| self.check_part(Some(part), &element, reason)).collect();
                let empty = Pattern::Con(list_data().reference(0), Vec::new());
                parts.into_iter().rfold(empty, |rest, first| terms::cons_pattern(first, rest))
            }
            PatternKind::View(view, inner) => {
                let (function, ty) = self.infer(view);
                let (parameter, result) = self.as_callee(&ty, view.span, None, 0);
                self.found(place, &parameter);
                let inner = self.check_pattern(inner, &result, &Reason::Scrutinee(view.span));
                Pattern::View(Box::new(function), self.erase(&result), Box::new(inner))
            }
            PatternKind::Operators(_) => unreachable!("the renamer removes this form"),
        }
    }

    pub fn bind_variable(&mut self, name: Ident, place: Place) -> Binder {
        self.close_hole(place.expected);
        match self.variables.get_mut(&name.name) {
            Some(variable) if variable.pending => {
                variable.pending = false;
                let declared = variable.ty.clone();
                self.expect(
                    &declared,
                    place.expected,
                    name.span,
                    Subject::Binding(name.name),
                    &Reason::Unknown,
                );
            }
            _ => drop(self.variables.insert(name.name, Variable::new(place.expected.clone(), name.span))),
        }
        Binder { name: name.name, ty: self.erase(place.expected), span: name.span }
    }

    /// A pattern that is matched only when its variables are needed, and so can prove nothing.
    pub fn check_lazy_pattern(
        &mut self,
        pattern: &ast::Pattern,
        expected: &Type,
        reason: &Reason,
    ) -> Pattern {
        let depth = self.scopes.len();
        self.scoped(|this| {
            let mut checked = this.check_pattern(pattern, expected, reason);
            // As in GHC, only an outermost bang makes a binding strict, and not that of `(!x :: t) = e`.
            while let (PatternKind::Typed(..), Pattern::Bang(inner)) = (&pattern.kind, &mut checked) {
                checked = std::mem::replace(inner, Pattern::Wildcard);
            }
            if let Some(Site::Pattern(name, span)) =
                this.scopes.get(depth).map(|scope| scope.assumptions.site)
            {
                let error = Diagnostic::error(span, format!("`{name}` cannot be matched lazily"))
                    .note("it hides a type or holds a constraint")
                    .hint("match it with `case`, or as a function's argument");
                this.report(error);
                this.abandon(Fields::Positional(std::slice::from_ref(pattern)));
            }
            checked
        })
    }

    /// The variables of a checked pattern that is matched lazily will be thunks.
    pub fn require_lifted(&mut self, pattern: &ast::Pattern) {
        for Ident { name, span } in pattern.binders() {
            if let Some(ty) = self.variables.get(&name).map(|variable| variable.ty.clone()) {
                let ty = self.erase(&ty);
                self.lazy_binders.push(Binder { name, ty, span });
            }
        }
    }

    /// Takes apart a polymorphic field, at one type.
    fn check_instantiated(&mut self, pattern: &ast::Pattern, place: Place) -> Pattern {
        let (dictionaries, ty) = self.instantiate(place.expected, Cause::Expression.at(place.span));
        let inner = self.check_pattern(pattern, &ty, place.reason);
        if dictionaries.is_empty() {
            return inner;
        }
        let (field, result) = (self.fresh_local("field"), self.erase(&ty));
        let applied = terms::apply(terms::variable(field), dictionaries);
        let view = terms::lambda(vec![terms::bind(field, TypeId::LIFTED)], applied, result, place.span);
        Pattern::View(Box::new(view), result, Box::new(inner))
    }

    fn check_part(&mut self, part: Option<&ast::Pattern>, ty: &Type, reason: &Reason) -> (Pattern, TypeId) {
        (part.map_or(Pattern::Wildcard, |part| self.check_pattern(part, ty, reason)), self.erase(ty))
    }

    fn check_components(
        &mut self,
        parts: &[ast::Pattern],
        tuple: Global,
        place: Place,
    ) -> Vec<(Pattern, TypeId)> {
        let types = self.components(place, tuple, parts.len());
        parts.iter().zip(&types).map(|(part, ty)| self.check_part(Some(part), ty, place.reason)).collect()
    }

    fn check_constructor_pattern(&mut self, name: Ident, fields: Fields, place: Place) -> Pattern {
        if let Some((data, index)) = self.environment.constructor(global(name)) {
            self.check_data_pattern(name, (&data, index), fields, place)
        } else if let Some(synonym) = self.environment.pattern_synonym(global(name)) {
            self.check_synonym_pattern(name, &synonym, fields, place)
        } else {
            self.unknown_constructor(name);
            self.abandon(fields);
            Pattern::Wildcard
        }
    }

    fn check_data_pattern(
        &mut self,
        name: Ident,
        (data, index): (&Data, usize),
        fields: Fields,
        place: Place,
    ) -> Pattern {
        let constructor = &data.constructors[index];
        let arguments = self.components(place, data.erased.name, data.parameters.len());
        let mut substitution = binding(&data.parameters, &arguments);
        let impossible = self.impossible_constructors(data, &substitution);
        let mut parts = Vec::new();
        if !constructor.is_plain() {
            parts = self.unpack(name, &constructor.existentials, &constructor.context, &mut substitution);
            for (left, right) in &constructor.equalities {
                self.assume_equal(
                    self.substitute(left, &substitution),
                    self.substitute(right, &substitution),
                );
            }
        }
        let types = self.substitute_all(&constructor.fields, &substitution);
        parts.extend(self.check_fields(name, &constructor.labels, &types, fields, place));
        Pattern::Con(ConstructorRef { impossible, ..data.reference(index) }, parts)
    }

    /// The constructors whose result types differ from the data type at `arguments`.
    fn impossible_constructors(&self, data: &Data, arguments: &Substitution) -> Vec<usize> {
        let differs = |(parameter, index): &(Type, Type)| {
            let [argument, index] = [parameter, index].map(|ty| self.substitute(ty, arguments));
            self.are_apart(&argument, &index)
        };
        let candidates = if data.parameters.is_empty() { &[] } else { &data.refining[..] };
        candidates
            .iter()
            .copied()
            .filter(|&index| data.constructors[index].equalities.iter().any(differs))
            .collect()
    }

    fn check_synonym_pattern(
        &mut self,
        name: Ident,
        synonym: &PatternSynonym,
        fields: Fields,
        place: Place,
    ) -> Pattern {
        let mut substitution = binding(&synonym.universals, &self.fresh_metas(&synonym.universals));
        self.found(place, &self.substitute(&synonym.result, &substitution));
        let required = self.substitute_all(&synonym.required, &substitution);
        let dictionaries =
            required.into_iter().map(|each| self.want(each, Cause::Use(name.name).at(name.span)));
        let matcher = terms::call(synonym.matcher(), dictionaries.collect());
        let mut parts = Vec::new();
        if !(synonym.existentials.is_empty() && synonym.provided.is_empty()) {
            parts = self.unpack(name, &synonym.existentials, &synonym.provided, &mut substitution);
        }
        let types = self.substitute_all(&synonym.fields, &substitution);
        parts.extend(self.check_fields(name, &[], &types, fields, place));
        let types = parts.iter().map(|(_, ty)| *ty).collect();
        Pattern::Synonym(
            synonym.name,
            types,
            Box::new(terms::partial_view(matcher, terms::tuple_pattern(parts))),
        )
    }

    /// Opens the scope of what a constructor hides, and returns the patterns for its dictionaries.
    fn unpack(
        &mut self,
        name: Ident,
        existentials: &[Local],
        context: &[Type],
        substitution: &mut Substitution,
    ) -> Vec<(Pattern, TypeId)> {
        self.enter(Site::Pattern(name.name, name.span));
        substitution.extend(binding(existentials, &self.fresh_skolems(existentials)));
        let dictionaries = self.assume(&self.substitute_all(context, substitution));
        dictionaries.into_iter().map(|dictionary| terms::bind(dictionary, TypeId::LIFTED)).collect()
    }

    fn check_fields(
        &mut self,
        name: Ident,
        labels: &[Global],
        types: &[Type],
        fields: Fields,
        place: Place,
    ) -> Vec<(Pattern, TypeId)> {
        match fields {
            Fields::Positional(parts) if parts.len() == types.len() => {
                let reason = if global(name).is_built_in() {
                    *place.reason
                } else {
                    Reason::Field(name.name, name.span)
                };
                parts.iter().zip(types).map(|(part, ty)| self.check_part(Some(part), ty, &reason)).collect()
            }
            Fields::Positional(parts) => {
                let title = format!(
                    "`{}` has {}, but this pattern gives it {}",
                    name.name,
                    count(types.len(), "field"),
                    parts.len()
                );
                let mut error = Diagnostic::error(place.span, title);
                if parts.len() < types.len() {
                    error = error.hint("write `_` for each field that you do not need");
                }
                self.report(error);
                self.abandon(fields);
                Vec::new()
            }
            Fields::Named(named) => self.check_named_fields(name, labels, types, named),
        }
    }

    /// Fields are matched in the order in which they are written, which matters if they can be undefined.
    fn check_named_fields(
        &mut self,
        name: Ident,
        labels: &[Global],
        types: &[Type],
        named: &[ast::Field<ast::Pattern>],
    ) -> Vec<(Pattern, TypeId)> {
        let mut parts: Vec<_> = types.iter().map(|ty| self.check_part(None, ty, &Reason::Unknown)).collect();
        let mut written = Vec::new();
        for field in named {
            match self.field_position(name, labels, field.name) {
                Some(index) => {
                    let reason = Reason::Field(field.name.name, field.name.span);
                    written.push((index, self.check_pattern(&field.value, &types[index], &reason)));
                }
                None => self.abandon(Fields::Positional(std::slice::from_ref(&field.value))),
            }
        }
        if written.is_sorted_by_key(|(index, _)| *index)
            || written.iter().all(|(_, part)| matches!(part, Pattern::Var(_)))
        {
            written.into_iter().for_each(|(index, part)| parts[index].0 = part);
            return parts;
        }
        // Name the fields, and match them in a view on the last: `C a b@((\_ -> (# b, a #)) -> (# p, q #))`.
        let (mut values, mut patterns) = (Vec::new(), Vec::new());
        let last = written.iter().map(|(index, _)| *index).max().unwrap_or_default();
        for (index, part) in written {
            let (field, ty) = (self.fresh_local("field"), parts[index].1);
            parts[index] = terms::bind(field, ty);
            values.push(Typed { expr: terms::variable(field), ty });
            patterns.push((index, (part, ty)));
        }
        let tuple = Type::Con(
            unboxed_tuple_name(),
            patterns.iter().map(|(index, _)| types[*index].clone()).collect(),
        );
        let (tuple, parameter) = (self.erase(&tuple), (Pattern::Wildcard, parts[last].1));
        let view = terms::lambda(vec![parameter], Expr::UnboxedTuple(values), tuple, name.span);
        let inner = Pattern::UnboxedTuple(patterns.into_iter().map(|(_, part)| part).collect());
        if let Pattern::Var(binder) = parts[last].0 {
            parts[last].0 =
                Pattern::As(binder, Box::new(Pattern::View(Box::new(view), tuple, Box::new(inner))));
        }
        parts
    }

    /// After an error, gives the variables of the patterns a type that causes no more.
    fn abandon(&mut self, fields: Fields) {
        let binders: Vec<Ident> = match fields {
            Fields::Positional(parts) => parts.iter().flat_map(ast::Pattern::binders).collect(),
            Fields::Named(named) => named.iter().flat_map(|field| field.value.binders()).collect(),
        };
        self.variables
            .extend(binders.iter().map(|name| (name.name, Variable::new(Type::anything(), name.span))));
    }
}
