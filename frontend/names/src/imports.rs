//! Import declarations (Report §5.3).

use hsc_ast::{Diagnostic, Ident, Import, ImportList, Item};

use crate::Renamer;
use crate::globals::Source;
use crate::interface::{Exports, Namespace, subject};
use crate::suggest::{in_prefix_form, near_misses};

impl Renamer<'_> {
    /// Brings the imports into scope, and says whether all the modules exist.
    pub(crate) fn import_all(&mut self) -> bool {
        let (header, modules) = (self.header, self.modules);
        let mut all_exist = true;
        for (index, import) in header.imports.iter().enumerate() {
            let Some(exports) = modules.exports(import.module) else {
                self.error(import.module_span, format!("cannot find the module `{}`", import.module));
                all_exist = false;
                continue;
            };
            let (items, is_hiding) = match &import.list {
                ImportList::Everything => (&[][..], true),
                ImportList::Only(items) => (&items[..], false),
                ImportList::Hiding(items) => (&items[..], true),
            };
            let mut is_listed = vec![false; exports.entities.len()];
            for item in items {
                self.list_item(item, import, exports, &mut is_listed);
            }
            for (entity, _) in
                exports.entities.iter().zip(is_listed).filter(|(_, listed)| *listed != is_hiding)
            {
                self.globals.add(entity.clone(), Source::Imported(index));
            }
        }
        all_exist
    }

    fn list_item(&mut self, item: &Item, import: &Import, exports: &Exports, is_listed: &mut [bool]) {
        let find = |namespace, name: Ident| exports.find(namespace, &name.name.text());
        let (namespace, name) = subject(item);
        let found = find(namespace, name);
        // In a hiding list, a bare `C` also names a data constructor.
        let constructor = match (item, &import.list) {
            (Item::Type { all: false, members, .. }, ImportList::Hiding(_)) if members.is_empty() => {
                find(Namespace::Value, name)
            }
            _ => None,
        };
        if found.or(constructor).is_none() && name.name.global().is_none() {
            self.not_exported(name, namespace, import, exports);
        }
        found.into_iter().chain(constructor).for_each(|index| is_listed[index] = true);
        let (Item::Type { all, members, .. }, Some(found)) = (item, found) else { return };
        let parent = Some(exports.entities[found].global);
        if *all {
            exports
                .entities
                .iter()
                .zip(&mut *is_listed)
                .for_each(|(entity, listed)| *listed |= entity.parent == parent);
        }
        for member in members {
            match find(Namespace::Value, *member).filter(|&index| exports.entities[index].parent == parent) {
                Some(index) => is_listed[index] = true,
                None => {
                    let title = format!(
                        "`{}` does not export `{}` as part of `{}`",
                        import.module, member.name, name.name
                    );
                    let siblings = exports.entities.iter().filter(|entity| entity.parent == parent);
                    let hint = near_misses(member.name, siblings.map(|entity| entity.global.name));
                    self.bad_item(import, *member, title, hint);
                }
            }
        }
    }

    fn not_exported(&mut self, name: Ident, namespace: Namespace, import: &Import, exports: &Exports) {
        let text = name.name.text();
        let owner = exports.find(Namespace::Value, &text).and_then(|index| exports.entities[index].parent);
        let hint = match owner {
            Some(owner) => Some(format!(
                "it is a constructor, so import it as `{}({})`",
                owner.name,
                in_prefix_form(name.name)
            )),
            None => {
                let candidates = exports.entities.iter().filter(|entity| entity.namespace() == namespace);
                near_misses(name.name, candidates.map(|entity| entity.global.name)).or_else(|| {
                    self.modules.offering(&text).first().map(|other| format!("`{other}` exports it"))
                })
            }
        };
        let what = if owner.is_some() { "a type called " } else { "" };
        self.bad_item(
            import,
            name,
            format!("`{}` does not export {what}`{}`", import.module, name.name),
            hint,
        );
    }

    /// Hiding what is not there is harmless, and lets one program suit several versions of a library.
    fn bad_item(&mut self, import: &Import, name: Ident, title: String, hint: Option<String>) {
        let mut diagnostic = match import.list {
            ImportList::Hiding(_) if !self.warn => return,
            ImportList::Hiding(_) => Diagnostic::warning("dodgy-imports", name.span, title),
            _ => Diagnostic::error(name.span, title),
        };
        diagnostic.hints.extend(hint);
        if diagnostic.is_error() {
            self.unresolved.extend([(Namespace::Value, name.name), (Namespace::Type, name.name)]);
        }
        self.report(diagnostic);
    }
}
