//! The renamer: decides what each name in a module refers to, and what the module exports.
//!
//! It rewrites the tree in place. Afterwards every name is local or global, operator chains are trees,
//! record wildcards are fields, implicit `forall`s are known, and each binding lists what it uses.

mod bindings;
mod declarations;
mod exports;
mod expressions;
mod fixity;
mod globals;
mod haskell98;
mod imports;
mod interface;
mod locals;
mod lookup;
mod patterns;
mod suggest;
mod synonyms;
#[cfg(test)]
mod tests;
mod types;
mod unused;

use hsc_ast::{Diagnostic, Global, Header, Ident, Module, Name, Ustr};
use rustc_hash::FxHashSet;

use globals::Globals;
pub use interface::Exports;
use interface::Namespace;
use locals::Locals;

/// What the renamer may know of other modules.
pub trait Modules {
    /// Asked only about modules that are imported directly.
    fn exports(&self, module: Ustr) -> Option<&Exports>;

    /// Modules that could be imported to get `name`, best first. Asked only to word an error.
    fn offering(&self, _name: &str) -> Vec<Ustr> {
        Vec::new()
    }
}

pub struct Renamed {
    pub exports: Exports,
    pub warnings: Vec<Diagnostic>,
}

/// Renames `module`. With `warn` it also looks for unused and shadowed names and unused imports.
pub fn rename(module: &mut Module, modules: &dyn Modules, warn: bool) -> Result<Renamed, Vec<Diagnostic>> {
    let header = module.header.clone();
    let mut renamer = Renamer {
        header: &header,
        modules,
        warn,
        globals: Globals::new(&header),
        values: Locals::default(),
        type_variables: Locals::default(),
        implicit: None,
        next_local: 0,
        uses: Vec::new(),
        type_uses: Vec::new(),
        unresolved: FxHashSet::default(),
        diagnostics: Vec::new(),
    };
    if !renamer.import_all() {
        // Every use of what a missing module provides would be one more error.
        return Err(renamer.diagnostics);
    }
    renamer.declarations(module);
    let exports = renamer.exports();
    if warn {
        renamer.warn_of_unused(module);
    }
    module.next_local = renamer.next_local;
    renamer.diagnostics.sort_by_key(Diagnostic::span);
    renamer.diagnostics.dedup();
    let (errors, warnings): (Vec<_>, _) = renamer.diagnostics.into_iter().partition(Diagnostic::is_error);
    if errors.is_empty() { Ok(Renamed { exports, warnings }) } else { Err(errors) }
}

struct Renamer<'a> {
    header: &'a Header,
    modules: &'a dyn Modules,
    warn: bool,
    globals: Globals<'a>,
    values: Locals,
    type_variables: Locals,
    /// The implicitly bound type variables so far, in a place that allows them.
    implicit: Option<Vec<Ident>>,
    next_local: u32,
    /// The values of this module that the bindings under way have mentioned.
    uses: Vec<Name>,
    /// The types of this module that the declaration under way has mentioned.
    type_uses: Vec<Global>,
    /// Names already reported as not in scope.
    unresolved: FxHashSet<(Namespace, Name)>,
    diagnostics: Vec<Diagnostic>,
}

impl Renamer<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn error(&mut self, span: hsc_ast::Span, title: impl Into<String>) {
        self.report(Diagnostic::error(span, title));
    }

    fn has(&self, extension: hsc_ast::Extension) -> bool {
        self.header.extensions.has(extension)
    }
}
