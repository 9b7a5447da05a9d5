//! What LLVM must be told of x86-64 Linux.

use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::targets::{CodeModel, InitializationConfig, RelocMode, Target, TargetMachine, TargetTriple};

/// LLVM's number for `ghccc`.
pub const HASKELL_CONVENTION: u32 = 10;

const TRIPLE: &str = "x86_64-unknown-linux-gnu";

/// Assembly for a mark of use at `offset` from its one operand. It does nothing until the runtime, which finds it
/// in the section, turns it into a store of the same length. A store would dirty every object that is read.
pub fn dormant_use_mark(offset: i64) -> String {
    format!("9: nopl {offset}($0); .pushsection hsc_use_marks, \"aR\"; .balign 4; .long 9b - .; .popsection")
}

fn initialize() {
    Target::initialize_x86(&InitializationConfig::default());
    // The scheduler compares every pair of stores in a region, and a block that fills many objects has thousands.
    let arguments = [c"hsc".as_ptr(), c"-dag-maps-huge-region=64".as_ptr()];
    // SAFETY: the strings are static, and no other thread uses LLVM's code generator before this has returned.
    unsafe { LLVMParseCommandLineOptions(arguments.len() as i32, arguments.as_ptr(), c"".as_ptr()) };
}

pub fn machine(optimize: bool) -> Result<TargetMachine, String> {
    static INITIALIZED: Once = Once::new();
    INITIALIZED.call_once(initialize);
    let triple = TargetTriple::create(TRIPLE);
    let level = if optimize { OptimizationLevel::Less } else { OptimizationLevel::None };
    Target::from_triple(&triple)
        .map_err(|error| error.to_string())?
        .create_target_machine(&triple, "x86-64", "", level, RelocMode::Static, CodeModel::Small)
        .ok_or_else(|| format!("LLVM cannot compile for {TRIPLE}"))
}
