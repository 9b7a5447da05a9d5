//! Warnings about names and imports that nothing uses, and names that hide others.

use hsc_ast::*;
use rustc_hash::FxHashSet;

use crate::Renamer;
use crate::globals::Source;
use crate::interface::{Namespace, Sort, subject};

impl Renamer<'_> {
    /// Runs `rename` on the definition of `name`, whose calls of itself do not make it used.
    pub(crate) fn ignoring_own_uses(&mut self, name: Name, rename: impl FnOnce(&mut Self)) {
        let local = name.local().and_then(|local| self.values.get(local.name)).map(|bound| bound.unused);
        let global = name.global().and_then(|global| self.globals.find(Namespace::Value, global));
        let global = global.map(|index| (index, self.globals.entries[index].used));
        rename(self);
        if let Some((unused, bound)) = local.zip(self.values.get(name.text())) {
            bound.unused = unused;
        }
        if let Some((index, used)) = global {
            self.globals.entries[index].used = used;
        }
    }

    pub(crate) fn warn_of_unused_name(&mut self, flag: &str, name: Ustr, span: Span) {
        if !name.starts_with('_') {
            self.report(Diagnostic::warning(flag, span, format!("`{name}` is defined but not used")));
        }
    }

    pub(crate) fn warn_of_shadowing(&mut self, ident: Ident) {
        let name = ident.name.text();
        if name.starts_with('_') {
            return;
        }
        let warning =
            Diagnostic::warning("name-shadowing", ident.span, format!("this `{name}` hides another"));
        let global = self.globals.visible(Namespace::Value, None, name).next();
        // Puns and wildcards exist to give variables the names of fields.
        let puns = self.has(Extension::NamedFieldPuns) || self.has(Extension::RecordWildCards);
        let global = global.filter(|&index| match self.globals.entity(index).sort {
            Sort::Field => !puns,
            sort => sort != Sort::SynonymField,
        });
        let warning = match (self.values.get(name), global.map(|index| self.globals.entries[index].source)) {
            (Some(bound), _) => warning.label(bound.span, "the other is bound here"),
            (_, Some(Source::Defined(span))) => warning.label(span, "the other is defined here"),
            (_, Some(Source::Imported(import))) => {
                warning.note(format!("the other comes from `{}`", self.header.imports[import].module))
            }
            _ => return,
        };
        self.report(warning);
    }

    pub(crate) fn warn_of_unused(&mut self, module: &Module) {
        self.warn_of_unused_definitions(module);
        let mut used = vec![FxHashSet::default(); self.header.imports.len()];
        for entry in self.globals.entries.iter().filter(|entry| entry.used) {
            if let Source::Imported(import) = entry.source {
                used[import].insert((entry.entity.namespace(), entry.entity.global.name));
                used[import].extend(entry.entity.parent.map(|parent| (Namespace::Type, parent.name)));
            }
        }
        for (import, used) in module.header.imports.iter().zip(&used) {
            self.warn_of_unused_import(import, used);
        }
    }

    fn warn_of_unused_definitions(&mut self, module: &Module) {
        // Derived instances use the constructors and fields of their types.
        let derives = |declaration: &&TypeDecl| matches!(&declaration.kind, TypeDeclKind::Data(data) if !data.deriving.is_empty());
        let deriving: FxHashSet<_> =
            module.types.iter().filter(derives).map(|each| each.name.name.global()).collect();
        let entries = &self.globals.entries;
        let has_used_member = |parent| self.globals.members(parent).iter().any(|&index| entries[index].used);
        let mut unused = Vec::new();
        for entry in entries.iter().filter(|entry| !entry.used && !deriving.contains(&entry.entity.parent)) {
            let is_needed = entry.entity.sort == Sort::Method
                || entry.entity.namespace() == Namespace::Type && has_used_member(entry.entity.global);
            if let (Source::Defined(span), false) = (entry.source, is_needed) {
                unused.push((entry.entity.global.name, span));
            }
        }
        for (name, span) in unused {
            self.warn_of_unused_name("unused-top-binds", name, span);
        }
    }

    fn warn_of_unused_import(&mut self, import: &Import, used: &FxHashSet<(Namespace, Ustr)>) {
        let warning = |span, title| Diagnostic::warning("unused-imports", span, title);
        match &import.list {
            _ if import.is_implicit => {}
            ImportList::Only(items) if items.is_empty() => {}
            ImportList::Hiding(_) if import.module == "Prelude" => {}
            _ if used.is_empty() => {
                let title = format!("the import of `{}` is not needed", import.module);
                let hint = format!("to import only its instances, write `import {} ()`", import.module);
                self.report(warning(import.span, title).hint(hint));
            }
            ImportList::Only(items) => {
                for item in items {
                    let (namespace, name) = subject(item);
                    if !used.contains(&(namespace, name.name.text())) {
                        self.report(warning(
                            name.span,
                            format!("the import of `{}` is not needed", name.name),
                        ));
                    }
                }
            }
            _ => {}
        }
    }
}
