//! What `-g` adds to a unit: a subprogram for each procedure, a line for each block, and unwind tables.

use hsc_core::Name;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::builder::Builder;
use inkwell::context::Context;
use inkwell::debug_info::{
    AsDIScope, DIFile, DIFlags, DIFlagsConstants, DIScope, DWARFEmissionKind, DWARFSourceLanguage,
    DebugInfoBuilder, debug_metadata_version,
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
    start: (Name, u32),
    /// Its scope in that file, and in each file that has been inlined into it.
    scopes: FxHashMap<Name, DIScope<'c>>,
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
        Dwarf { context, builder, source, start: Default::default(), scopes: FxHashMap::default() }
    }

    fn file(&self, name: Name) -> DIFile<'c> {
        self.builder.create_file(if name.is_empty() { GENERATED } else { &name }, &self.source.folder)
    }

    pub fn start_procedure(&mut self, image: &Image, symbol: Symbol, function: FunctionValue<'c>) {
        self.start =
            image.places.get(&symbol).map_or_else(Default::default, |span| (span.file, span.start_line));
        let (file, line) = (self.file(self.start.0), self.start.1);
        let signature = self.builder.create_subroutine_type(file, None, &[], DIFlags::ZERO);
        // A number after `~` only keeps symbols apart.
        let name = image.name(symbol).split('~').next().unwrap_or_default();
        let subprogram = self.builder.create_function(
            file.as_debug_info_scope(),
            name,
            None,
            file,
            line,
            signature,
            false,
            true,
            line,
            DIFlags::ZERO,
            true,
        );
        function.set_subprogram(subprogram);
        let unwind =
            self.context.create_enum_attribute(Attribute::get_named_enum_kind_id("uwtable"), ASYNCHRONOUS);
        function.add_attribute(AttributeLoc::Function, unwind);
        self.scopes = FxHashMap::from_iter([(self.start.0, subprogram.as_debug_info_scope())]);
    }

    /// Gives the instructions that follow the line with this number, or else the procedure's first.
    pub fn locate(&mut self, builder: &Builder<'c>, number: u16) {
        let (file, line) = self.source.lines.get(number).unwrap_or(self.start);
        if !self.scopes.contains_key(&file) {
            let block =
                self.builder.create_lexical_block(self.scopes[&self.start.0], self.file(file), line, 0);
            self.scopes.insert(file, block.as_debug_info_scope());
        }
        let location = self.builder.create_debug_location(self.context, line, 0, self.scopes[&file], None);
        builder.set_current_debug_location(location);
    }

    pub fn finish(&self) {
        self.builder.finalize();
    }
}
