//! The desugarer: a checked module to Core.
//!
//! It names every argument, compiles nested patterns to flat cases, erases newtypes, spreads unboxed tuples
//! over several variables, and writes the definitions that classes and foreign imports stand for.

mod binding;
mod block;
mod built_in;
mod callbacks;
mod centres;
mod constructor;
mod declaration;
mod desugarer;
mod expression;
mod foreign;
mod known;
mod list;
mod literal;
mod marks;
mod matching;
mod pattern;
mod table;
#[cfg(test)]
mod tests;

use hsc_ast::Diagnostic;
use hsc_types::typed;

pub use callbacks::connect_callbacks;
use desugarer::Desugarer;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// In the library `error` does not say where it was called.
    pub is_library: bool,
    /// Give each local binding and lambda a cost centre, named by its path: `f.go`, `f.\`.
    pub local_centres: bool,
    /// Leave out the centres of SCC pragmas.
    pub ignore_scc: bool,
    pub marks: hsc_marks::Purpose,
}

#[derive(Default)]
pub struct Desugared {
    pub core: hsc_core::Module,
    /// What the markers in the Core stand for.
    pub marks: Vec<hsc_marks::Mark>,
}

/// Fails only on a foreign import that hsc cannot compile.
pub fn desugar(module: &typed::Module, options: Options) -> Result<Desugared, Vec<Diagnostic>> {
    let mut desugarer = Desugarer::new(module, options);
    module.classes.iter().for_each(|class| desugarer.class(class));
    module.instances.iter().for_each(|instance| desugarer.instance(instance));
    module.selectors.iter().for_each(|selector| desugarer.record_selector(selector));
    module.bindings.iter().for_each(|binding| desugarer.top_level(binding));
    let refusals = module.foreign_imports.iter().filter_map(|import| desugarer.foreign_import(import).err());
    let errors: Vec<Diagnostic> = refusals.collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut types = declaration::data_types(module);
    types.extend(desugarer.tables);
    let core = hsc_core::Module { types, definitions: desugarer.definitions, selectors: desugarer.selectors };
    Ok(Desugared { core, marks: desugarer.marking.marks })
}
