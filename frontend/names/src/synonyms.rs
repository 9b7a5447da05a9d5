//! Pattern synonyms. Record syntax on them is spelled out here, so later phases see only positions.

use hsc_ast::*;

use crate::Renamer;
use crate::globals::Entry;
use crate::interface::{Namespace, Sort};

impl Renamer<'_> {
    pub(crate) fn pattern_synonym(&mut self, synonym: &mut PatternSynonym) {
        self.scoped(|this| {
            let group = this.values.mark();
            this.pattern(&mut synonym.pattern, Some(group));
            for parameter in &mut synonym.parameters {
                if this.values.get_since(group, parameter.name.text()).is_some() {
                    this.resolve_value(parameter);
                } else {
                    let title = format!("the pattern does not bind the parameter `{}`", parameter.name);
                    this.error(parameter.span, title);
                }
            }
        });
        synonym.builder.iter_mut().for_each(|clauses| self.clauses(clauses));
    }

    /// Defines the pattern synonyms and their fields, and returns the bindings of the fields' selectors.
    pub(crate) fn define_synonyms(&mut self, bindings: &mut [Binding]) -> Vec<Binding> {
        let mut selectors = Vec::new();
        for binding in bindings {
            let BindingKind::PatternSynonym(synonym) = &mut binding.kind else { continue };
            let entry = self.define(&mut synonym.name, Sort::PatternSynonym, None);
            let Some(entry) = entry.filter(|_| synonym.is_record) else { continue };
            for (position, mut field) in synonym.parameters.iter().copied().enumerate() {
                self.define(&mut field, Sort::SynonymField, None);
                self.globals.entries[entry].entity.fields.extend(field.name.global());
                selectors.push(self.selector(synonym, position, field));
            }
        }
        selectors
    }

    /// `y (P _ _field) = _field; y _ = recSelError "..."`
    fn selector(&self, synonym: &PatternSynonym, position: usize, field: Ident) -> Binding {
        let span = field.span;
        let variable = Ident { name: Name::unqualified(ustr("_field")), span };
        let part = |index| Pattern {
            kind: if index == position { PatternKind::Var(variable) } else { PatternKind::Wildcard },
            span,
        };
        let name = Name::Written { qualifier: Some(self.header.name), name: synonym.name.name.text() };
        let kind = PatternKind::Con(Ident { name, span }, (0..synonym.parameters.len()).map(part).collect());
        let rhs = Expr { kind: ExprKind::Var(variable), span }.into();
        let clause = Clause { patterns: vec![Pattern { kind, span }], rhs, span };
        let message = format!("No match in record selector {}", field.name).chars().map(u32::from).collect();
        let function = ExprKind::Var(Ident { name: known::selector_error().into(), span });
        let [function, message] =
            [function, ExprKind::Literal(Literal::String(message))].map(|kind| Box::new(Expr { kind, span }));
        let rhs = Expr { kind: ExprKind::App(function, message), span }.into();
        let otherwise = Clause { patterns: vec![Pattern { kind: PatternKind::Wildcard, span }], rhs, span };
        Binding { kind: BindingKind::Function(field, vec![clause, otherwise]), span, uses: Vec::new() }
    }

    /// If the renamed `constructor` is a record pattern synonym, takes the values of its `fields` in
    /// the order of its declaration. `absent` makes those that are not given.
    pub(crate) fn by_position<T>(
        &mut self,
        constructor: Ident,
        fields: &mut Vec<Field<T>>,
        absent: impl Fn(&mut Self, Global) -> T,
    ) -> Option<Vec<T>> {
        let entity = self.globals.entity(self.globals.find(Namespace::Value, constructor.name.global()?)?);
        if entity.sort != Sort::PatternSynonym || entity.fields.is_empty() {
            return None;
        }
        let declared = entity.fields.clone();
        let value = |field: Global| match fields.iter().position(|given| given.name.name == field.into()) {
            Some(index) => fields.swap_remove(index).value,
            None => absent(self, field),
        };
        Some(declared.into_iter().map(value).collect())
    }

    /// The alternative that an update of a pattern synonym's renamed `fields` stands for.
    pub(crate) fn synonym_update(&mut self, fields: &mut Vec<Field<Expr>>, span: Span) -> Option<Clause> {
        let first = fields.first()?.name.name.global()?;
        if self.globals.entity(self.globals.find(Namespace::Value, first)?).sort != Sort::SynonymField {
            return None;
        }
        let has_all = |entry: &&Entry| {
            fields
                .iter()
                .all(|field| field.name.name.global().is_some_and(|it| entry.entity.fields.contains(&it)))
        };
        let Some(synonym) = self.globals.entries.iter().find(has_all).map(|entry| entry.entity.clone())
        else {
            self.error(span, "no pattern synonym in scope has all of these fields");
            return None;
        };
        let name = Ident { name: synonym.global.into(), span };
        self.uses.extend((synonym.global.module == self.header.name).then_some(name.name));
        let mut parts = Vec::new();
        for field in synonym.fields {
            let kept = Ident { name: Local { id: self.next_local, name: field.name }.into(), span };
            self.next_local += 1;
            parts.push(Pattern { kind: PatternKind::Var(kept), span });
            if fields.iter().all(|given| given.name.name != field.into()) {
                let value = Expr { kind: ExprKind::Var(kept), span };
                fields.push(Field { name: Ident { name: field.into(), span }, value });
            }
        }
        let rhs = self.synonym_construction(name, fields, span)?.into();
        Some(Clause { patterns: vec![Pattern { kind: PatternKind::Con(name, parts), span }], rhs, span })
    }

    /// The application that a record construction with a pattern synonym stands for.
    pub(crate) fn synonym_construction(
        &mut self,
        name: Ident,
        fields: &mut Vec<Field<Expr>>,
        span: Span,
    ) -> Option<Expr> {
        let arguments = self.by_position(name, fields, |this, field| {
            this.error(span, format!("the pattern synonym `{}` needs its field `{}`", name.name, field.name));
            Expr { kind: ExprKind::Tuple(Vec::new()), span }
        })?;
        let apply =
            |function, argument| Expr { kind: ExprKind::App(Box::new(function), Box::new(argument)), span };
        Some(arguments.into_iter().fold(Expr { kind: ExprKind::Con(name), span: name.span }, apply))
    }
}
