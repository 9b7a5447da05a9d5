//! What LLVM must be told of x86-64 Linux.

use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::targets::{CodeModel, InitializationConfig, RelocMode, Target, TargetMachine, TargetTriple};

/// LLVM's number for `ghccc`.
pub const HASKELL_CONVENTION: u32 = 10;

const TRIPLE: &str = "x86_64-unknown-linux-gnu";

pub fn machine(optimize: bool) -> Result<TargetMachine, String> {
    static INITIALIZED: Once = Once::new();
    INITIALIZED.call_once(|| Target::initialize_x86(&InitializationConfig::default()));
    let triple = TargetTriple::create(TRIPLE);
    let level = if optimize { OptimizationLevel::Less } else { OptimizationLevel::None };
    Target::from_triple(&triple)
        .map_err(|error| error.to_string())?
        .create_target_machine(&triple, "x86-64", "", level, RelocMode::Static, CodeModel::Small)
        .ok_or_else(|| format!("LLVM cannot compile for {TRIPLE}"))
}
