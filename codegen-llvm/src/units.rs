//! Splits the procedures into units and compiles them on all cores.

use std::sync::Mutex;
use std::thread;

use crate::Options;
use crate::image::{Image, Symbol};
use crate::llvm::{self, CompiledUnit};

/// A unit is closed when it has this many blocks. The split does not depend on the machine, so that the
/// same program always gives the same executable.
const UNIT_BLOCKS: usize = 4000;

/// LLVM recurses over long chains of instructions.
const STACK_BYTES: usize = 256 << 20;

fn split(image: &Image) -> Vec<Vec<Symbol>> {
    let mut units: Vec<Vec<Symbol>> = Vec::new();
    let mut blocks = UNIT_BLOCKS;
    for (symbol, procedure) in image.procedures() {
        if blocks >= UNIT_BLOCKS {
            units.push(Vec::new());
            blocks = 0;
        }
        blocks += procedure.blocks.len();
        units.last_mut().expect("one was just opened").push(symbol);
    }
    units
}

pub fn compile(image: &Image, options: &Options) -> Result<Vec<CompiledUnit>, String> {
    let units = split(image);
    let mut compiled: Vec<_> = units.iter().map(|_| Err("no thread could be started".to_string())).collect();
    let queue = Mutex::new(units.iter().zip(&mut compiled));
    let next = || queue.lock().expect("taking a unit does not panic").next();
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        for _ in 0..cores.min(units.len()) {
            // The threads that do start take all the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, || {
                while let Some((unit, result)) = next() {
                    *result = llvm::compile(image, unit, options);
                }
            });
        }
    });
    compiled.into_iter().collect()
}
