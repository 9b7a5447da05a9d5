//! Splits the procedures into units and compiles them on all cores.

use std::sync::Mutex;
use std::thread;

use crate::image::{Image, Symbol, stable_hash};
use crate::llvm::{self, CompiledUnit};
use crate::{Cache, Options};

/// The fewest blocks in a unit.
const UNIT_BLOCKS: usize = 1000;
/// A unit that is large enough ends at one name in this many.
const BOUNDARY_ODDS: u64 = 16;

/// LLVM recurses over long chains of instructions.
const STACK_BYTES: usize = 256 << 20;

/// Where units end depends on the names nearby, so an edit leaves most of them as the cache has them. It
/// does not depend on the machine, so the same program always gives the same executable.
fn split(image: &Image) -> Vec<Vec<Symbol>> {
    let mut procedures: Vec<_> = image.procedures().collect();
    procedures.sort_by_key(|&(symbol, _)| image.name(symbol));
    let mut units = vec![Vec::new()];
    let mut blocks = 0;
    for (symbol, procedure) in procedures {
        if blocks >= UNIT_BLOCKS && stable_hash(image.name(symbol)).is_multiple_of(BOUNDARY_ODDS) {
            units.push(Vec::new());
            blocks = 0;
        }
        blocks += procedure.blocks.len();
        units.last_mut().expect("one is always open").push(symbol);
    }
    units
}

pub fn compile(image: &Image, options: &Options, cache: &dyn Cache) -> Result<Vec<CompiledUnit>, String> {
    let units = split(image);
    let mut compiled: Vec<_> = units.iter().map(|_| None).collect();
    let queue = Mutex::new(units.iter().zip(&mut compiled));
    let next = || queue.lock().expect("taking a unit does not panic").next();
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let work = || {
        while let Some((unit, result)) = next() {
            *result = Some(llvm::compile(image, unit, options, cache));
        }
    };
    thread::scope(|scope| {
        for _ in 0..cores.min(units.len()) {
            // The threads that do start take all the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
    });
    // Under a limit on memory none may start.
    work();
    compiled.into_iter().map(|result| result.expect("the queue is empty")).collect()
}
