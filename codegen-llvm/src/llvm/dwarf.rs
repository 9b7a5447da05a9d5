//! What `-g` adds to a unit: a subprogram for each procedure, a line for each block, and unwind tables.

use hsc_core::Name;
use hsc_marks::lines::Line;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::builder::Builder;
use inkwell::context::Context;
use inkwell::debug_info::{
    AsDIScope, DIFile, DIFlags, DIFlagsConstants, DIScope, DISubprogram, DWARFEmissionKind,
    DWARFSourceLanguage, DebugInfoBuilder, debug_metadata_version,
};
use inkwell::module::{FlagBehavior, Module};
use inkwell::values::FunctionValue;
use rustc_hash::FxHashMap;

use crate::SourceLines;
use crate::image::{Image, Symbol};

const DWARF_VERSION: u64 = 4;
/// LLVM's number for unwind tables that are right at every instruction, as a sampling profiler needs.
const ASYNCHRONOUS: u64 = 2;
/// The file of code that has no source.
const GENERATED: &str = "<generated>";

pub struct Dwarf<'c> {
    context: &'c Context,
    builder: DebugInfoBuilder<'c>,
    source: &'c SourceLines,
    /// Where the procedure in hand is defined.
    start: Line,
    /// The latest of its own lines, at which any other function is taken to be inlined.
    own_line: u32,
    /// By function and file: its scope, and those of what has been inlined into it.
    scopes: FxHashMap<(Name, Name), DIScope<'c>>,
}

impl<'c> Dwarf<'c> {
    pub fn new(context: &'c Context, module: &Module<'c>, source: &'c SourceLines) -> Dwarf<'c> {
        for (flag, value) in
            [("Debug Info Version", debug_metadata_version().into()), ("Dwarf Version", DWARF_VERSION)]
        {
            module.add_basic_value_flag(
                flag,
                FlagBehavior::Warning,
                context.i32_type().const_int(value, false),
            );
        }
        // The language is C because tools that do not know Haskell's number give up on such a unit.
        let (builder, _) = module.create_debug_info_builder(
            true,
            DWARFSourceLanguage::C,
            GENERATED,
            &source.folder,
            "hsc",
            true,
            "",
            0,
            "",
            DWARFEmissionKind::Full,
            0,
            false,
            false,
            "",
            "",
        );
        Dwarf { context, builder, source, start: Line::default(), own_line: 0, scopes: FxHashMap::default() }
    }

    fn file(&self, name: Name) -> DIFile<'c> {
        self.builder.create_file(if name.is_empty() { GENERATED } else { &name }, &self.source.folder)
    }

    fn subprogram(&self, Line { function, file, number }: Line) -> DISubprogram<'c> {
        let (file, flags) = (self.file(file), DIFlags::ZERO);
        let signature = self.builder.create_subroutine_type(file, None, &[], flags);
        let scope = file.as_debug_info_scope();
        self.builder.create_function(
            scope, &function, None, file, number, signature, false, true, number, flags, true,
        )
    }

    pub fn start_procedure(&mut self, image: &Image, symbol: Symbol, code: FunctionValue<'c>) {
        let span = image.places.get(&symbol).copied().unwrap_or_default();
        // A number after `~` only keeps symbols apart.
        let function = image.name(symbol).split('~').next().unwrap_or_default().into();
        (self.start, self.own_line) =
            (Line { function, file: span.file, number: span.start_line }, span.start_line);
        let subprogram = self.subprogram(self.start);
        code.set_subprogram(subprogram);
        let unwind =
            self.context.create_enum_attribute(Attribute::get_named_enum_kind_id("uwtable"), ASYNCHRONOUS);
        code.add_attribute(AttributeLoc::Function, unwind);
        self.scopes = FxHashMap::from_iter([((function, span.file), subprogram.as_debug_info_scope())]);
    }

    /// Gives the instructions that follow the line with this number, or else the procedure's first.
    pub fn locate(&mut self, builder: &Builder<'c>, number: u16) {
        let (start, line) = (self.start, self.source.lines.get(number).unwrap_or(self.start));
        let rest = start.function.strip_prefix(line.function.as_str());
        let is_own =
            line.file == start.file && rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        if is_own {
            self.own_line = line.number;
        }
        let own_scope = self.scopes[&(start.function, start.file)];
        let mut location =
            self.builder.create_debug_location(self.context, self.own_line, 0, own_scope, None);
        if !is_own {
            let key = (line.function, line.file);
            let scope =
                self.scopes.get(&key).copied().unwrap_or_else(|| self.subprogram(line).as_debug_info_scope());
            self.scopes.insert(key, scope);
            location =
                self.builder.create_debug_location(self.context, line.number, 0, scope, Some(location));
        }
        builder.set_current_debug_location(location);
    }

    pub fn finish(&self) {
        self.builder.finalize();
    }
}
