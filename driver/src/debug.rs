//! `hsc debug` and `-g`: how a program is built for them, and what the debugger is told of its source.

use std::sync::Arc;

use hsc_ast::{Diagnostic, Extension};
use hsc_codegen::SourceLines;
use hsc_core::{Program, Role};
use hsc_debugger::{Catalogue, ConstructorSyntax, TopLevel};
use hsc_marks::{Marks, Purpose};

use crate::backend::{Backend, Options};
use crate::report::error;
use crate::sources;

/// The module that a debug build starts in, and the function that runs `main` there.
pub const MODULE: &str = "GHC.Debugger";
pub const RUN_MAIN: &str = "GHC.Debugger.debugMain";

/// It would make one call of two in the source, and a breakpoint would be reached once.
const SKIPPED_PASS: &str = "common";

/// Every `let` speculates deeply from its first execution, until it has wasted much. Work is measured in bytes, so
/// that only a speculation which runs for milliseconds without allocating depends on the clock.
const RUNTIME_OPTIONS: &str = "--blame=alloc --spec-max-depth=24 --spec-patience=64k --spec-max-blame=128k";

impl Options {
    pub fn build_for_debugger(&mut self) -> Result<(), Diagnostic> {
        if self.profile {
            return Err(error("`hsc debug` cannot take `-prof`").hint("`hsc profile` profiles a program"));
        }
        // Without inlining, every statement of a `do` block would be a frame.
        (self.marks, self.optimise, self.speculate) =
            (Purpose::Debugger, true, self.speculate || !self.optimise);
        self.skipped_passes.push(SKIPPED_PASS.into());
        self.runtime_options = format!("{RUNTIME_OPTIONS} {}", self.runtime_options);
        Ok(())
    }
}

/// What the code generator needs to know of the marks.
#[derive(Default)]
pub struct Marking {
    pub marks: Option<Arc<Marks>>,
    pub source_lines: Option<SourceLines>,
}

/// The folder that DWARF's names of files start from.
pub fn source_folder(options: &Options) -> String {
    let folder = std::env::current_dir().ok().filter(|_| options.marks == Purpose::Lines);
    folder.unwrap_or_default().to_string_lossy().into()
}

impl Backend<'_> {
    fn marks(&self) -> Marks {
        let mut marks = Marks::default();
        for (node, product) in
            self.modules().filter(|(node, _)| !node.source.is_library && !node.header.is_boot)
        {
            marks.add(node.header.name, &product.marks);
        }
        marks
    }

    /// Prepares the linked program for the optimiser.
    pub fn use_marks(&self, program: &mut Program) -> Marking {
        match self.settings.code.marks {
            Purpose::Nothing => Marking::default(),
            Purpose::Lines => {
                // Inlined into the library's start, `main` would give its name to none of its procedures.
                let entry = self.settings.entry;
                let main = program
                    .definitions
                    .get_mut(&hsc_ast::ustr(&format!("{}.{}", entry.module, entry.function)));
                main.into_iter().for_each(|main| main.inline = hsc_core::Inline::Never);
                let (lines, folder) =
                    (hsc_marks::lines::number(program, &self.marks()), source_folder(&self.settings.code));
                Marking { marks: None, source_lines: Some(SourceLines { lines, folder }) }
            }
            Purpose::Debugger => {
                let marks = self.marks();
                marks.forbid_inlining(program);
                Marking { marks: Some(marks.into()), source_lines: None }
            }
        }
    }

    pub fn catalogue(&self) -> Catalogue {
        let mut catalogue = Catalogue { marks: self.marks(), ..Catalogue::default() };
        let mut files = Vec::new();
        for (node, product) in self.modules().filter(|(node, _)| !node.header.is_boot) {
            let is_library = node.source.is_library;
            let written = product.core().definitions.into_iter().filter(|each| each.role == Role::Source);
            catalogue.definitions.extend(written.filter(|each| !each.label.starts_with('(')).map(|each| {
                TopLevel {
                    name: format!("{}.{}", each.module, each.label).into(),
                    span: each.span,
                    is_library,
                }
            }));
            for written in product.interface().written_constructors() {
                let hsc_types::WrittenConstructor { name, dictionaries, labels, infix } = written;
                catalogue
                    .constructors
                    .insert(name.to_string().into(), ConstructorSyntax { dictionaries, labels, infix });
            }
            if !is_library {
                catalogue.has_unboxed_results |= node.header.extensions.has(Extension::MagicHash)
                    || node.header.extensions.has(Extension::UnboxedTuples);
                let is_main = node.header.name == self.settings.entry.module;
                files.insert(if is_main { 0 } else { files.len() }, node.source.file);
            }
        }
        // An `#include` or a LINE pragma names others.
        for mark in &catalogue.marks.all {
            if !files.contains(&mark.span.file) {
                files.push(mark.span.file);
            }
        }
        let lines =
            |file: &str| sources::text_of(file).unwrap_or_default().lines().map(String::from).collect();
        catalogue.files = files.into_iter().map(|file| (file, lines(&file))).collect();
        catalogue
    }
}
