//! What profiled code knows of cost centres and their stacks.

use std::ffi::c_char;

#[repr(C)]
pub struct CostCentre {
    /// Pushing this centre on `last_parent` gives `last_child`. Compiled code tries that before it calls
    /// [`PUSH_CENTRE`], which fills both in. They start as null.
    pub last_parent: *mut CostStack,
    pub last_child: *mut CostStack,
    pub label: *const c_char,
    pub module: *const c_char,
    /// The source span, spelled as in a `.prof` file.
    pub source: *const c_char,
    /// 1 for a CAF's centre, which starts a stack of its own wherever it is pushed; else 0.
    pub is_caf: u64,
}

/// The first words of the runtime's record of a stack, which never moves.
#[repr(C)]
pub struct CostStack {
    /// Bytes allocated, without profiling's own words.
    pub bytes: u64,
    pub entries: u64,
}

/// The stack that holds only `MAIN`, and to which static objects belong.
pub const ROOT_STACK: &str = "hsc_root_stack";

/// A C function `fn(stack, centre) -> stack`. It counts no entry.
pub const PUSH_CENTRE: &str = "hsc_push_centre";

/// A C function `fn(current, stored) -> stack`: the stack under which a function runs, when it was
/// allocated under another one than its caller's.
pub const ENTER_FUNCTION: &str = "hsc_enter_function";
