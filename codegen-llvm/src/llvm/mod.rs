//! One unit of procedures to an object file. Only this module and those inside it see LLVM.

mod arithmetic;
mod body;
mod calls;
mod dwarf;
mod module;
mod target;

use inkwell::context::Context;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::FileType;

use crate::image::{Image, Item, Symbol};
use crate::stack_map::{self, Frame};
use crate::{Cache, Dump, Options};

pub struct CompiledUnit {
    pub object: Vec<u8>,
    pub frames: Vec<Frame>,
    pub dumps: Vec<(Dump, String)>,
}

/// Core is optimised already, and LLVM's full pipeline would double the build time.
const PASSES: &str = "function(early-cse,simplifycfg,instsimplify)";

pub fn compile(
    image: &Image,
    unit: &[Symbol],
    options: &Options,
    cache: &dyn Cache,
) -> Result<CompiledUnit, String> {
    let machine = target::machine(options.optimize)?;
    let context = Context::create();
    let mut emitter = module::Emitter::new(&context, image, &machine);
    emitter.dwarf =
        options.source_lines.as_ref().map(|source| dwarf::Dwarf::new(&context, &emitter.module, source));
    for &symbol in unit {
        if let Item::Code(procedure) = image.item(symbol) {
            body::define(&mut emitter, symbol, procedure).map_err(|error| error.to_string())?;
        }
    }
    emitter.dwarf.take().inspect(dwarf::Dwarf::finish);
    let module = &emitter.module;
    // The key is all that LLVM will see, so it cannot miss a difference.
    let mut key = module.write_bitcode_to_memory().as_slice().to_vec();
    key.push(options.optimize.into());
    if let Some(object) = cache.load(&key).filter(|_| options.dumps.is_empty()) {
        let frames = stack_map::read(&object, &emitter.call_sites)?;
        return Ok(CompiledUnit { object, frames, dumps: Vec::new() });
    }
    if cfg!(debug_assertions) {
        module.verify().map_err(|error| error.to_string())?;
    }
    if options.optimize {
        module
            .run_passes(PASSES, &machine, PassBuilderOptions::create())
            .map_err(|error| error.to_string())?;
    }
    let emit = |module: &_, file_type| {
        let buffer = machine.write_to_memory_buffer(module, file_type).map_err(|error| error.to_string())?;
        Ok::<_, String>(buffer.as_slice().to_vec())
    };
    let mut dumps = Vec::new();
    if options.dumps.contains(&Dump::Llvm) {
        dumps.push((Dump::Llvm, module.to_string()));
    }
    if options.dumps.contains(&Dump::Assembly) {
        let text = emit(&module.clone(), FileType::Assembly)?;
        dumps.push((Dump::Assembly, String::from_utf8_lossy(&text).trim_end_matches('\0').to_string()));
    }
    let object = emit(module, FileType::Object)?;
    let frames = stack_map::read(&object, &emitter.call_sites)?;
    cache.store(&key, &object);
    Ok(CompiledUnit { object, frames, dumps })
}
