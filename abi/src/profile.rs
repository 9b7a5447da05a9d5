//! What profiled code knows of cost centres and their stacks.

use std::ffi::c_char;

#[repr(C)]
pub struct CostCentre {
    /// Null, until compiled code has entered the top-level constant that this centre is for. Then it is the
    /// constant's CAF centre.
    pub entered_under: *const CostCentre,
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
    /// Objects allocated, without profiling's own.
    pub closures: u64,
    /// Entries to the innermost centre that were made under this very stack.
    pub repeats: u64,
    /// Each centre has its place here, which it shares with others.
    pub pushes: [Push; PUSH_PLACES],
}

pub const PUSH_PLACES: usize = 16;

/// What pushing a centre on a stack gave last time. Centres and stacks lie in the lowest 4 GB.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Push {
    pub centre: u32,
    pub result: u32,
    /// Those that have been counted here, and not yet by the runtime.
    pub entries: u64,
}

impl Push {
    pub const VACANT: Push = Push { centre: 0, result: 0, entries: 0 };
}

impl CostStack {
    pub const UNUSED: CostStack =
        CostStack { bytes: 0, closures: 0, repeats: 0, pushes: [Push::VACANT; PUSH_PLACES] };
}

/// The stack that holds only `MAIN`, and to which static objects belong.
pub const ROOT_STACK: &str = "hsc_root_stack";

/// A C function `fn(stack, centre, place)`, which fills that place of [`CostStack::pushes`] for the centre.
pub const PUSH_CENTRE: &str = "hsc_push_centre";

/// A C function `fn(current, stored) -> stack`: the stack under which a function runs, when it was
/// allocated under another one than its caller's.
pub const ENTER_FUNCTION: &str = "hsc_enter_function";
