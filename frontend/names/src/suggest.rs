//! The errors for names that mean nothing or too much, and the advice that goes with them.

use hsc_ast::{Diagnostic, Extension, Ident, Import, ImportList, Name, Ustr};

use crate::Renamer;
use crate::globals::Source;
use crate::interface::{Entity, Namespace};

/// Looking for advice takes time, and nobody reads this many errors.
pub(crate) const MAX_ADVISED: usize = 100;
const MAX_SUGGESTIONS: usize = 3;

/// "did you mean ...?", if some of the `candidates` are spelled almost like `name`.
pub(crate) fn near_misses(name: Name, candidates: impl Iterator<Item = Ustr>) -> Option<String> {
    let text = name.text();
    let lower = text.to_lowercase();
    let allowed =
        if name.is_operator() { usize::from(text.len() > 1) } else { (text.chars().count() / 3).min(3) };
    let mut near: Vec<(usize, Ustr)> = candidates
        .filter(|&other| other != text && Name::unqualified(other).is_operator() == name.is_operator())
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|(distance, _)| *distance <= allowed)
        .collect();
    near.sort_unstable();
    near.dedup();
    let best = near.first()?.0;
    let qualifier = if let Name::Written { qualifier, .. } = name { qualifier } else { None };
    let nearest = near.iter().take_while(|(distance, _)| *distance == best);
    Some(format!("did you mean {}?", one_of(nearest.map(|&(_, name)| Name::Written { qualifier, name }))))
}

fn one_of(choices: impl Iterator<Item = impl std::fmt::Display>) -> String {
    choices.take(MAX_SUGGESTIONS).map(|choice| format!("`{choice}`")).collect::<Vec<_>>().join(" or ")
}

/// `f` or `(+)`
pub(crate) fn in_prefix_form(name: Name) -> String {
    if name.is_operator() { format!("({})", name.text()) } else { name.text().to_string() }
}

/// How an import list names `entity`.
fn as_item(entity: &Entity) -> String {
    let name = Name::from(entity.global);
    match entity.parent.filter(|_| name.is_constructor()) {
        Some(parent) => format!("{}({})", in_prefix_form(parent.into()), in_prefix_form(name)),
        None => in_prefix_form(name),
    }
}

impl Renamer<'_> {
    /// Reports each name once.
    pub(crate) fn not_in_scope(&mut self, namespace: Namespace, ident: Ident) {
        if !self.unresolved.insert((namespace, ident.name)) {
            return;
        }
        let what = match namespace {
            Namespace::Type => "the type or class ",
            Namespace::Value if ident.name.is_constructor() => "the constructor ",
            Namespace::Value => "",
        };
        let mut error = Diagnostic::error(ident.span, format!("{what}`{}` is not in scope", ident.name));
        if let Name::Written { qualifier, name } = ident.name
            && self.unresolved.len() <= MAX_ADVISED
        {
            match self.certain_advice(namespace, qualifier, name) {
                Some(advice) => error.hints.push(advice),
                None => {
                    error.hints.extend(self.near_in_scope(namespace, qualifier, name));
                    error.hints.extend(self.missing_import(qualifier, name));
                }
            }
        }
        self.report(error);
    }

    fn certain_advice(&self, namespace: Namespace, qualifier: Option<Ustr>, name: Ustr) -> Option<String> {
        let globals = &self.globals;
        let mut qualified: Vec<_> =
            globals.named(namespace, name).map(|index| globals.qualifier(index)).collect();
        qualified.dedup();
        let left_out = || {
            self.header.imports.iter().find_map(|import| self.left_out(import, namespace, qualifier, name))
        };
        let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
        if let Some(advice) = left_out() {
            Some(advice)
        } else if !qualified.is_empty() && qualifier.is_none() {
            Some(format!(
                "it is imported qualified: write {}",
                one_of(qualified.iter().map(|each| format!("{each}.{name}")))
            ))
        } else if let Some(index) = globals.visible(other, qualifier, name).next() {
            Some(self.other_namespace(globals.entity(index)))
        } else if name.starts_with('#') && !self.has(Extension::MagicHash) {
            Some("a name or literal that ends in `#` needs `{-# LANGUAGE MagicHash #-}`".into())
        } else if namespace == Namespace::Value
            && name.starts_with(char::is_uppercase)
            && !self.has(Extension::PatternSynonyms)
            && globals.named(namespace, "pattern".into()).next().is_some()
        {
            Some("a pattern synonym needs `{-# LANGUAGE PatternSynonyms #-}`; without it, `pattern` is a function".into())
        } else if name.contains(['\u{2010}', '\u{2011}', '\u{2013}', '\u{2014}', '\u{2212}']) {
            Some("this is a typographic dash; Haskell needs the plain `-`".into())
        } else {
            (name == "!=").then(|| "inequality is written `/=`".into())
        }
    }

    fn other_namespace(&self, entity: &Entity) -> String {
        let name = entity.global.name;
        let members = self
            .globals
            .members(entity.global)
            .iter()
            .map(|&index| Name::from(self.globals.entity(index).global));
        let mut constructors = members.filter(|member| member.is_constructor()).peekable();
        match (entity.namespace(), entity.parent) {
            (Namespace::Value, Some(parent)) => format!("`{name}` is a value, of the type `{}`", parent.name),
            (Namespace::Value, None) => format!("`{name}` is a value"),
            _ if constructors.peek().is_some() => {
                format!("`{name}` is a type; its values are made with {}", one_of(constructors))
            }
            _ => format!("`{name}` is a type or class, not a value"),
        }
    }

    /// Says so if only the list of `import` keeps the name out of scope.
    fn left_out(
        &self,
        import: &Import,
        namespace: Namespace,
        qualifier: Option<Ustr>,
        name: Ustr,
    ) -> Option<String> {
        let exports = self.modules.exports(import.module)?;
        let entity = &exports.entities[exports.find(namespace, &name)?];
        let fits = qualifier
            .map_or(!import.qualified, |qualifier| qualifier == import.alias.unwrap_or(import.module));
        let place = format!("the import of `{}` in line {}", import.module, import.span.start.line);
        match import.list {
            ImportList::Only(_) if fits => Some(format!("add `{}` to {place}", as_item(entity))),
            ImportList::Hiding(_) if fits => Some(format!("{place} hides it")),
            _ => None,
        }
    }

    pub(crate) fn near_in_scope(
        &self,
        namespace: Namespace,
        qualifier: Option<Ustr>,
        name: Ustr,
    ) -> Option<String> {
        let globals = &self.globals;
        let visible = (0..globals.entries.len())
            .filter(|&index| {
                globals.entity(index).namespace() == namespace && globals.is_visible(index, qualifier)
            })
            .map(|index| globals.entity(index).global.name);
        let locals = self.values.names().filter(|_| namespace == Namespace::Value && qualifier.is_none());
        near_misses(Name::Written { qualifier, name }, locals.chain(visible))
    }

    fn missing_import(&self, qualifier: Option<Ustr>, name: Ustr) -> Option<String> {
        let mut offering = self.modules.offering(&name);
        offering.retain(|module| *module != self.header.name);
        let Some(qualifier) = qualifier else {
            let imports = offering.iter().map(|module| format!("import {module}"));
            return (!offering.is_empty()).then(|| format!("perhaps add {}", one_of(imports)));
        };
        let imports = self.header.imports.iter();
        let mut modules =
            imports.filter(|import| import.alias.unwrap_or(import.module) == qualifier).peekable();
        if modules.peek().is_some() {
            return Some(format!("it is not exported by {}", one_of(modules.map(|import| import.module))));
        }
        // `Map.insert` and `M.insert` most likely mean `Data.Map`, and `NE.head` means `Data.List.NonEmpty`.
        let is_abbreviated = |module: &Ustr| {
            let last_part = module.rsplit('.').next().unwrap_or_default();
            last_part.starts_with(&*qualifier)
                || last_part.matches(char::is_uppercase).collect::<String>() == *qualifier
        };
        offering.sort_by_key(|module| (*module != qualifier, !is_abbreviated(module), *module == "Prelude"));
        Some(match offering.first() {
            Some(module) if *module == qualifier => format!("perhaps add `import qualified {module}`"),
            Some(module) => format!("perhaps add `import qualified {module} as {qualifier}`"),
            None => format!("no module is imported as `{qualifier}`"),
        })
    }

    pub(crate) fn ambiguous(&mut self, namespace: Namespace, ident: Ident, qualifier: Option<Ustr>) {
        let (globals, name) = (&self.globals, ident.name.text());
        let mut error = Diagnostic::error(ident.span, format!("`{}` is ambiguous", ident.name));
        let mut meanings: Vec<usize> = Vec::new();
        for index in globals.visible(namespace, qualifier, name) {
            if !meanings.iter().any(|&known| globals.entity(known).global == globals.entity(index).global) {
                meanings.push(index);
            }
        }
        let mut is_implicit = false;
        for &index in &meanings {
            match (globals.entries[index].source, globals.import(index)) {
                (Source::Defined(span), _) => error = error.label(span, "one is defined here"),
                (_, Some(import)) if !import.is_implicit => {
                    error = error.label(import.span, "one is imported here")
                }
                _ => is_implicit = true,
            }
        }
        if is_implicit {
            error = error.note("the Prelude has one");
        }
        if let Some(import) = globals.import(meanings[0]).filter(|_| qualifier.is_none()) {
            let choices =
                one_of(meanings.iter().map(|&index| format!("{}.{name}", globals.qualifier(index))));
            let hidden = in_prefix_form(ident.name);
            error = error.hint(format!("write {choices}, or `import {} hiding ({hidden})`", import.module));
        }
        if self.unresolved.insert((namespace, ident.name)) {
            self.report(error);
        }
    }
}
