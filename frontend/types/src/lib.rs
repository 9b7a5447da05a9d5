//! The type checker: a renamed module in, an elaborated module and its interface out.
//!
//! Inference is bidirectional, with levels for generalisation and implication constraints for
//! signatures, existentials and GADTs. It knows nothing of files, and nothing of Core.
//!
//! - Data: `ty`, `interface`, `environment`, `checker`, [`typed`], `terms`.
//! - Declarations: `module`, `kinds`, `convert`, `declarations`, `classes`, `instances`, `deriving`,
//!   `generics`, `foreign`, `boot`.
//! - Values: `bindings`, `expressions`, `application`, `polymorphism`, `matches`, `patterns`, `statements`,
//!   `literals`, `records`, `pattern_synonyms`.
//! - Solving: `constraints`, `unify`, `solve`, `matching`, `built_in_classes`, `call_stacks`, `generalise`,
//!   `defaulting`, `limits`.
//! - Messages: `report`, `mismatches`, `print`, `coverage`, [`pattern_text`].

mod application;
mod bindings;
mod boot;
mod built_in_classes;
mod call_stacks;
mod checker;
mod classes;
mod constraints;
mod convert;
mod coverage;
mod declarations;
mod defaulting;
mod deriving;
mod environment;
mod expressions;
mod foreign;
mod generalise;
mod generics;
mod givens;
mod instances;
mod interface;
mod kinds;
mod limits;
mod literals;
mod matches;
mod matching;
mod mismatches;
mod module;
mod pattern_synonyms;
pub mod pattern_text;
mod patterns;
mod polymorphism;
mod print;
mod records;
mod report;
mod solve;
mod statements;
mod terms;
#[cfg(test)]
mod tests;
mod ty;
pub mod typed;
mod unify;

use hsc_ast::{Diagnostic, Global, Ustr};

use checker::Checker;
use environment::Environment;
pub use interface::{Interface, WrittenConstructor};

pub struct Checked {
    pub module: typed::Module,
    pub interface: Interface,
    pub warnings: Vec<Diagnostic>,
}

/// Checks a renamed module against the interfaces of all that it imports, directly or not.
///
/// `main` is the program's `main` if this is its main module. It must have a type `IO t`, and the module
/// then defines [`entry_point`].
pub fn check_module(
    module: &hsc_ast::Module,
    imports: &[&Interface],
    main: Option<Global>,
) -> Result<Checked, Vec<Diagnostic>> {
    let environment = Environment::new(module.header.name, imports);
    let mut checker = Checker::new(environment, module.header.extensions, module.next_local);
    checker.environment.own.is_boot = module.header.is_boot;
    let outcome = limits::within_limits(|| {
        checker.check_declarations(module, main);
        let boot =
            imports.iter().find(|interface| interface.module == module.header.name && interface.is_boot);
        if let Some(boot) = boot.filter(|_| !checker.has_errors()) {
            checker.check_against_boot(boot, module.header.span);
        }
    });
    checker.diagnostics.extend(outcome.err());
    checker.diagnostics.sort_by_key(Diagnostic::span);
    checker.diagnostics.dedup();
    if checker.has_errors() {
        return Err(checker.diagnostics);
    }
    Ok(Checked { module: checker.output, interface: checker.environment.own, warnings: checker.diagnostics })
}

/// The action that a main module runs: its `main`, with dictionaries if that is overloaded.
pub fn entry_point(module: Ustr) -> Global {
    Global { module, name: "$main".into() }
}
