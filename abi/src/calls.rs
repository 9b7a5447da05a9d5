//! How compiled code is called, and the runtime routines that it calls.
//!
//! # The Haskell convention
//!
//! LLVM's `ghccc`: no register survives a call, and the stack is aligned as for C. On x86-64:
//!
//! | | |
//! |---|---|
//! | heap pointer (the next free byte) | in `r13`, back in `rax` |
//! | the closure being entered | `rbp`, with its tag |
//! | arguments | `r12 rbx r14 rsi rdi r8 r9 r15`, then [`Registers::overflow`] from index 0 |
//! | results | `rdx rcx`, then [`Registers::overflow`] from index 0 |
//!
//! Floating-point numbers travel as their bits. A token takes an argument slot but no result slot. A
//! lone result that is a value is evaluated; one of several results (an IO action's, say) need not be.
//!
//! A function's [`Info::code`] takes only values, which need not be evaluated. A thunk's code takes
//! just its closure and returns the value; it reads all its payload before it allocates or calls, and
//! it neither checks the heap on entry nor blackholes or updates the thunk: [`EVALUATE`] does.
//!
//! # Note [One check per function]
//!
//! A function compares the heap pointer with [`Registers::heap_limit`] once, on entry, and a loop does
//! so once per iteration. Code then allocates without asking, also after calls return. So:
//!
//! - The nursery is followed by a large reserve of address space. What overshoots the limit is bounded
//!   by a small amount for each frame on the stack.
//! - The runtime allocates the same way, and so no C call ever collects.
//! - There is no stack check. A fault in the soft guard below the stack opens the guard and zeroes the
//!   heap limit, and the next function entry deals with the overflow. The timer zeroes the limit too.
//!   Every loop and recursion passes a check, so these are the sample points of speculation.
//!
//! # Note [Speculating a thunk]
//!
//! A `let` writes its thunk at the heap pointer (after its prefix word, if profiled), and does not move the
//! heap pointer past it. If [`Registers::speculation_depth`] is below the limit in its site, it then:
//!
//! 1. calls [`SPECULATE`], which adds one to the depth and takes one from the site's countdown;
//! 2. from there enters the site's code with the thunk as its closure, past the profiler if the countdown is negative;
//! 3. takes one from the depth. The result stands for the thunk, and need not be evaluated.
//!
//! The frame of that call is marked as a speculation in the table of frames.

#[cfg(doc)]
use crate::object::Info;
use crate::profile::CostStack;

pub const ARGUMENT_REGISTERS: usize = 8;
pub const RESULT_REGISTERS: usize = 2;
pub const OVERFLOW_WORDS: usize = 4096;
/// The most arguments that one call to an unknown function passes.
pub const MAX_APPLY_ARGUMENTS: usize = 6;

/// The state that compiled code shares with the runtime, which defines it as [`REGISTERS`].
#[repr(C)]
pub struct Registers {
    /// A check fails when the heap pointer is above this.
    pub heap_limit: usize,
    /// The heap pointer, while the runtime is running.
    pub heap_pointer: usize,
    /// How many speculations are active.
    pub speculation_depth: u64,
    /// The current cost-centre stack. After a call returns, the caller puts back its own.
    pub cost_stack: *mut CostStack,
    /// The function whose entry check failed; see [`CHECK_FAILED_ON_ENTRY`].
    pub entering: *const crate::object::Info,
    /// Arguments and results beyond the registers. The receiver reads them before any check.
    pub overflow: [u64; OVERFLOW_WORDS],
    /// In a profiled program: the site of the latest call to the runtime, placed as in an object's prefix.
    pub allocation_site: u64,
}

pub const REGISTERS: &str = "hsc_registers";

// Routines with the Haskell convention. A profiled program calls each by its name plus
// `PROFILED_SUFFIX`.

pub const PROFILED_SUFFIX: &str = "_profiled";

/// Closure: an untagged pointer. Returns its value.
pub const EVALUATE: &str = "hsc_evaluate";

/// The code of every selector thunk.
pub const SELECT: &str = "hsc_select";

/// Followed by a count from 1 to [`MAX_APPLY_ARGUMENTS`]. Closure: a function, perhaps unevaluated.
/// Applies it to that many values and returns whatever results it has.
pub const APPLY: &str = "hsc_apply_";

/// Jumped to with a function's registers intact, and its info table in [`Registers::entering`]. Serves
/// the check, and then enters the function again.
pub const CHECK_FAILED_ON_ENTRY: &str = "hsc_check_failed_on_entry";

/// Serves a check anywhere else. No arguments or results.
pub const CHECK_FAILED: &str = "hsc_check_failed";

/// Aborts every active speculation, and returns when resumed outside all of them.
pub const LEAVE_SPECULATION: &str = "hsc_leave_speculation";

/// Takes a thunk as its closure and the thunk's site as its argument, and does the first two steps of
/// Note [Speculating a thunk].
pub const SPECULATE: &str = "hsc_speculate";

/// Argument: an exception. Jumped to; does not return.
pub const RAISE: &str = "hsc_raise";

/// Argument: a [`RuntimeException`] as a raw word. Raises it. Jumped to; does not return.
pub const RAISE_RUNTIME: &str = "hsc_raise_runtime";

/// Arguments: an IO action and a handler. Returns as an IO action does.
pub const CATCH: &str = "hsc_catch";

/// A runtime function whose name starts with this has the Haskell convention, with tokens left out of its
/// arguments, so it may collect, raise or switch threads. The library imports it as any other.
pub const MACHINE_PREFIX: &str = "hsc_machine_";

// Functions with the C convention. Around the ones that the library imports, compiled code keeps the
// heap pointer in `Registers::heap_pointer`; around those below it does not.

/// `fn(object)`: a clean mutable object, given by its tagged pointer, has been written to.
pub const REMEMBER: &str = "hsc_remember";

/// The exceptions that the runtime raises. `GHC.TopHandler.runtimeException` makes one from its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u64)]
pub enum RuntimeException {
    NonTermination = 0,
    StackOverflow = 1,
    HeapOverflow = 2,
    UserInterrupt = 3,
    DivideByZero = 4,
    /// An unchecked array primitive was given an index outside its array.
    IndexOutOfBounds = 5,
    BlockedIndefinitelyOnMVar = 6,
    /// A `case` that the compiler took to be complete was not.
    Impossible = 7,
}
