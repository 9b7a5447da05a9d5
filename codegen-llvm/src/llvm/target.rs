//! What LLVM must be told of x86-64 Linux.

use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::targets::{CodeModel, InitializationConfig, RelocMode, Target, TargetMachine, TargetTriple};

/// LLVM's number for `ghccc`.
pub const HASKELL_CONVENTION: u32 = 10;

const TRIPLE: &str = "x86_64-unknown-linux-gnu";

fn initialize() {
    Target::initialize_x86(&InitializationConfig::default());
    let extra: Vec<_> = std::env::var("HSC_LLVM")
        .unwrap_or_default()
        .split_whitespace()
        .map(|s| std::ffi::CString::new(s).unwrap())
        .collect();
    let mut arguments = vec![c"hsc".as_ptr()];
    arguments.extend(extra.iter().map(|s| s.as_ptr()));
    // SAFETY: the arguments are C strings that outlive the call, and `Once` keeps other threads out.
    unsafe { LLVMParseCommandLineOptions(arguments.len() as i32, arguments.as_ptr(), std::ptr::null()) };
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
