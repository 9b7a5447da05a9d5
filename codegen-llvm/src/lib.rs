//! Core to ELF objects, through LLVM.
//!
//! [`prepare`] makes constants of what needs no allocation, [`outline`] cuts up huge procedures, and
//! [`lower`] turns Core into an [`image`] of
//! procedures and data. Procedures go through [`llvm`] in units, on all cores. The data, with the frame
//! table that is read out of LLVM's stack maps, is written directly as one more object.

mod data;
mod flow;
mod image;
mod layout;
mod liveness;
mod llvm;
mod lower;
mod outline;
mod prepare;
mod refs;
mod stack_map;
mod units;

use std::sync::Arc;

use hsc_core::Program;
use hsc_marks::Marks;
use hsc_marks::lines::Lines;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Spend time on better machine code.
    pub optimize: bool,
    /// Make `let`s switchable between lazy and speculative evaluation.
    pub speculate: bool,
    /// Keep cost-centre stacks.
    pub profile: bool,
    /// Runtime options that the program always starts with.
    pub default_rts_options: String,
    /// The intermediate forms to return as text.
    pub dumps: Vec<Dump>,
    /// Build for the debugger. These are what the program's markers stand for.
    pub marks: Option<Arc<Marks>>,
    /// Write DWARF and unwind tables.
    pub source_lines: Option<SourceLines>,
}

#[derive(Clone, Debug, Default)]
pub struct SourceLines {
    /// What the lines of the program's variables stand for.
    pub lines: Lines,
    /// The folder that the names of files start from.
    pub folder: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dump {
    /// Core as the code generator has prepared it.
    Prepared,
    Llvm,
    Assembly,
}

#[derive(Debug, Default)]
pub struct Output {
    /// ELF objects, to be linked with the runtime.
    pub objects: Vec<Vec<u8>>,
    pub dumps: Vec<(Dump, String)>,
}

/// Keeps the objects of units from one build to the next. A key is long, and is to be hashed.
pub trait Cache: Sync {
    fn load(&self, key: &[u8]) -> Option<Vec<u8>>;
    fn store(&self, key: &[u8], object: &[u8]);
}

/// Keeps nothing.
impl Cache for () {
    fn load(&self, _: &[u8]) -> Option<Vec<u8>> {
        None
    }

    fn store(&self, _: &[u8], _: &[u8]) {}
}

/// Compiles a program that passes lint. An error names a limit that the program exceeds.
pub fn compile_program(mut program: Program, options: &Options, cache: &dyn Cache) -> Result<Output, String> {
    let mut output = Output::default();
    prepare::prepare(&mut program, !options.profile);
    outline::outline(&mut program, outline::SIZES);
    if options.dumps.contains(&Dump::Prepared) {
        output.dumps.push((Dump::Prepared, program.to_string()));
    }
    let image = lower::lower(&program, options)?;
    let mut frames = Vec::new();
    for unit in units::compile(&image, options, cache)? {
        output.objects.push(unit.object);
        output.dumps.extend(unit.dumps);
        frames.extend(unit.frames);
    }
    output.objects.push(data::write(&image, &frames, options)?);
    Ok(output)
}

#[cfg(test)]
mod tests;
