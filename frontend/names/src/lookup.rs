//! Resolving one name, and binding one.

use hsc_ast::{Associativity, Diagnostic, Fixity, Global, Ident, Local, Name, Span, known};

use crate::Renamer;
use crate::interface::{Namespace, Sort};
use crate::locals::Mark;
use crate::suggest::near_misses;

impl Renamer<'_> {
    /// Resolves an occurrence of a variable or constructor, and returns its fixity.
    pub(crate) fn resolve_value(&mut self, ident: &mut Ident) -> Fixity {
        if let Name::Written { qualifier: None, name } = ident.name
            && let Some(bound) = self.values.get(name)
        {
            bound.unused = None;
            ident.name = bound.local.into();
            self.uses.push(ident.name);
            return bound.fixity;
        }
        if let Name::Written { qualifier: None, name } = ident.name
            && name.starts_with('_')
            && self.globals.named(Namespace::Value, name).next().is_none()
            && self.near_in_scope(Namespace::Value, None, name).is_none()
        {
            ident.name = known::hole().into();
            return Fixity::default();
        }
        ident.name = self.old_catch(ident.name).map_or(ident.name, Name::from);
        self.resolve_global(Namespace::Value, ident)
    }

    /// Resolves an occurrence of a top-level name, and returns its fixity.
    pub(crate) fn resolve_global(&mut self, namespace: Namespace, ident: &mut Ident) -> Fixity {
        match ident.name {
            Name::Global(global) if global == Global::cons() => {
                Fixity { associativity: Associativity::Right, precedence: 5 }
            }
            Name::Global(global) if global == Global::equality() => {
                Fixity { associativity: Associativity::None, precedence: 4 }
            }
            _ => self
                .resolve_entry(namespace, ident)
                .map(|index| self.globals.entity(index).fixity)
                .unwrap_or_default(),
        }
    }

    /// Resolves an occurrence of a top-level name, and returns its entry.
    pub(crate) fn resolve_entry(&mut self, namespace: Namespace, ident: &mut Ident) -> Option<usize> {
        let index = self.lookup_global(namespace, *ident)?;
        let global = self.globals.entity(index).global;
        ident.name = global.into();
        match namespace {
            _ if global.module != self.header.name => {}
            Namespace::Value => self.uses.push(ident.name),
            Namespace::Type => self.type_uses.push(global),
        }
        Some(index)
    }

    /// The entry that a written name means, which now counts as used. Built-in syntax has none.
    pub(crate) fn lookup_global(&mut self, namespace: Namespace, ident: Ident) -> Option<usize> {
        let Name::Written { qualifier, name } = ident.name else { return None };
        let globals = &self.globals;
        let first = globals.visible(namespace, qualifier, name).next();
        let Some(first) = first else {
            self.not_in_scope(namespace, ident);
            return None;
        };
        let meaning = globals.entity(first).global;
        if globals.visible(namespace, qualifier, name).any(|other| globals.entity(other).global != meaning) {
            self.ambiguous(namespace, ident, qualifier);
            return None;
        }
        self.globals.entries[first].used = true;
        Some(first)
    }

    /// A constructor, field or method of `parent`, which may be in scope under any qualifier.
    pub(crate) fn lookup_member(&mut self, parent: Global, ident: Ident) -> Option<usize> {
        let globals = &self.globals;
        let found = globals
            .named(Namespace::Value, ident.name.text())
            .find(|&index| globals.entity(index).parent == Some(parent));
        if let Some(index) = found {
            self.globals.entries[index].used = true;
            return found;
        }
        let is_class = globals
            .find(Namespace::Type, parent)
            .is_some_and(|index| globals.entity(index).sort == Sort::Class);
        let member = if is_class { "method" } else { "constructor or field" };
        let mut error =
            Diagnostic::error(ident.span, format!("`{}` is not a {member} of `{}`", ident.name, parent.name));
        let members = globals.members(parent).iter().map(|&index| globals.entity(index).global.name);
        error.hints.extend(near_misses(ident.name, members).or_else(|| {
            if parent == known::monad() && ident.name.text() == "fail" {
                return Some("define it in an instance of `MonadFail`, or compile with `-XHaskell98`".into());
            }
            let is_imported = parent.module != self.header.name;
            is_imported.then(|| format!("if it is one, import it with `{}(..)`", parent.name))
        }));
        self.report(error);
        None
    }

    /// Gives a binder a new local name.
    pub(crate) fn fresh(&mut self, ident: &mut Ident) -> Local {
        self.check_binder(*ident);
        let local = Local { id: self.next_local, name: ident.name.text() };
        self.next_local += 1;
        ident.name = local.into();
        local
    }

    pub(crate) fn check_binder(&mut self, ident: Ident) {
        match ident.name {
            Name::Written { qualifier: Some(_), .. } => {
                self.error(
                    ident.span,
                    format!("`{}` is qualified, so it cannot be defined here", ident.name),
                );
            }
            Name::Global(_) => {
                self.error(ident.span, format!("`{}` is built in, so it cannot be defined", ident.name))
            }
            _ => {}
        }
    }

    /// Binds a variable, which must differ from those bound since `group`. `unused` is the flag of the
    /// warning that is due if nothing uses it.
    pub(crate) fn bind(&mut self, ident: &mut Ident, group: Mark, unused: Option<&'static str>) {
        if let Some(first) = self.values.get_since(group, ident.name.text()).map(|bound| bound.span) {
            self.duplicate(*ident, first);
        } else if self.warn && unused.is_some() {
            self.warn_of_shadowing(*ident);
        }
        let local = self.fresh(ident);
        self.values.push(local, ident.span, unused);
    }

    /// Ends the scope of the variables bound since `mark`.
    pub(crate) fn unbind(&mut self, mark: Mark) {
        while let Some(bound) = self.values.pop(mark) {
            if let Some(flag) = bound.unused.filter(|_| self.warn) {
                self.warn_of_unused_name(flag, bound.local.name, bound.span);
            }
        }
    }

    /// Runs `rename` in a scope of its own, for variables and type variables.
    pub(crate) fn scoped(&mut self, rename: impl FnOnce(&mut Self)) {
        let (values, type_variables) = (self.values.mark(), self.type_variables.mark());
        rename(self);
        self.unbind(values);
        self.type_variables.leave(type_variables);
    }

    pub(crate) fn duplicate(&mut self, ident: Ident, other: Span) {
        let (first, second) = (other.min(ident.span), other.max(ident.span));
        let mut error = Diagnostic::error(second, format!("`{}` is defined more than once", ident.name));
        let own =
            self.globals.own(Namespace::Value, ident.name.text()).filter(|_| ident.name.global().is_some());
        if own.is_some_and(|index| self.globals.entity(index).sort == Sort::Field) {
            error = error.hint("a field is also a top-level function, so two types cannot share its name");
        } else if first.start.line != second.start.line
            && first.start.column == second.start.column
            && !ident.name.is_constructor()
        {
            error = error.hint("if these are equations of one function, nothing else may stand between them");
        }
        self.report(error.label(first, "it is first defined here"));
    }
}
