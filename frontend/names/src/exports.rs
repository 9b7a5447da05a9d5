//! Export lists (Report §5.2).

use std::collections::BTreeMap;

use hsc_ast::{Diagnostic, Export, Global, Ident, Item, Span, Ustr};

use crate::Renamer;
use crate::interface::{Entity, Exports, Namespace, Sort, subject};

/// Each export so far, with the entry of the list that asked for it.
type Exported = BTreeMap<(Namespace, &'static str), (Entity, Span)>;

impl Renamer<'_> {
    pub(crate) fn exports(&mut self) -> Exports {
        let header = self.header;
        let mut exported = Exported::new();
        match &header.exports {
            None => {
                for index in 0..self.globals.entries.len() {
                    if self.globals.import(index).is_none() {
                        let entry = &mut self.globals.entries[index];
                        // Without a header, only `main` counts as used from outside.
                        entry.used |= header.is_explicit || entry.entity.global.name == "main";
                        exported.insert(entry.entity.key(), (entry.entity.clone(), header.span));
                    }
                }
            }
            Some(exports) => {
                for export in exports {
                    match export {
                        Export::Module(module, span) => self.export_module(*module, *span, &mut exported),
                        Export::Item(item) => self.export_item(item, &mut exported),
                    }
                }
            }
        }
        Exports { module: header.name, entities: exported.into_values().map(|(entity, _)| entity).collect() }
    }

    /// Exports what is in scope both as `x` and as `module.x`.
    fn export_module(&mut self, module: Ustr, span: Span, exported: &mut Exported) {
        let is_imported =
            self.header.imports.iter().any(|import| import.alias.unwrap_or(import.module) == module);
        if !is_imported && module != self.header.name {
            return self.error(
                span,
                format!("`module {module}` is exported, but nothing is imported under that name"),
            );
        }
        for index in 0..self.globals.entries.len() {
            let entity = self.globals.entity(index);
            let mut unqualified = self.globals.visible(entity.namespace(), None, entity.global.name);
            let is_exported = self.globals.qualifier(index) == module
                && unqualified.any(|other| self.globals.entity(other).global == entity.global);
            drop(unqualified);
            if is_exported {
                self.export(index, None, span, exported);
            }
        }
    }

    fn export_item(&mut self, item: &Item, exported: &mut Exported) {
        let (namespace, name) = subject(item);
        let Some(index) = self.lookup_global(namespace, name) else { return };
        self.export(index, None, name.span, exported);
        let Item::Type { all, members, .. } = item else { return };
        let parent = self.globals.entity(index).global;
        if *all {
            for member in self.globals.members(parent).to_vec() {
                self.export(member, None, name.span, exported);
            }
        }
        for member in members {
            if let Some(index) = self.bundled_synonym(*member).or_else(|| self.lookup_member(parent, *member))
            {
                self.export(index, Some(parent), member.span, exported);
            }
        }
    }

    /// Any type can take a pattern synonym along with it.
    fn bundled_synonym(&self, name: Ident) -> Option<usize> {
        let mut named = self.globals.named(Namespace::Value, name.name.text());
        named.find(|&index| {
            matches!(self.globals.entity(index).sort, Sort::PatternSynonym | Sort::SynonymField)
        })
    }

    fn export(&mut self, index: usize, parent: Option<Global>, span: Span, exported: &mut Exported) {
        let entry = &mut self.globals.entries[index];
        entry.used = true;
        let entity = &entry.entity;
        let (known, first) = exported.entry(entity.key()).or_insert_with(|| (entity.clone(), span));
        if known.global == entity.global {
            known.parent = parent.or(known.parent).or(entity.parent);
        } else {
            let title = format!("two different things are exported as `{}`", entity.global.name);
            let error = Diagnostic::error(span, title).note(format!("this exports `{}`", entity.global));
            self.report(error.label(*first, format!("this exports `{}`", known.global)));
        }
    }
}
