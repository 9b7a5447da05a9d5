//! The layout of objects.
//!
//! An object's address is that of its header word, which points to an [`Info`]. The payload follows,
//! pointers first. In a profiled program each heap object has one more word *before* its header, so
//! that fields have the same offsets in both kinds of program.

use std::ffi::c_char;

use crate::program::{RefsId, SpeculationSite};

/// Word offset of an object's [`prefix`], in a profiled program.
pub const COST_STACK_WORD: isize = -1;
/// Word offset of a static object's [`RefsId`]. Static objects always have both prefix words.
pub const STATIC_REFS_WORD: isize = -2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Kind {
    Constructor,
    Function,
    /// Has at least one word of payload, to make room for its result.
    Thunk,
    /// A thunk that selects payload word [`Info::index`] of its only free variable.
    Selector,
    /// See [`mut_var`].
    MutVar,
    /// See [`array`].
    Array,
    /// See [`byte_array`].
    ByteArray,
    // Only the runtime makes or looks inside the kinds below.
    PartialApplication,
    /// A thunk that applies a function to arguments.
    Application,
    Blackhole,
    /// An evaluated thunk: its first payload word is the value.
    Indirection,
    /// A thunk that stands for another object, which may be unevaluated.
    Link,
    /// The result of a profiled speculation, with the blame that is forgiven when it is demanded.
    CostedIndirection,
    /// Stack frames that were cut off, and are copied back when it is demanded.
    Suspension,
    /// A thunk that raises an exception.
    Raise,
    /// A record of a call in a program built for the debugger. Its payload is weak, and so counts as raw words.
    CallRecord,
}

/// Describes an object, or a function that has none.
#[derive(Debug)]
#[repr(C)]
pub struct Info {
    /// The code of a function or thunk; see [`crate::calls`].
    pub code: *const u8,
    pub kind: Kind,
    /// The tag that pointers to this object carry.
    pub pointer_tag: u8,
    /// A function's arity, a constructor's index in its type, or the word that a selector selects.
    pub index: u16,
    /// Payload words that hold values.
    pub pointers: u16,
    /// Payload words after those, which the collector only copies.
    pub raw_words: u16,
    /// The CAFs that `code` can reach.
    pub refs: RefsId,
    /// Which registers hold values on entry to `code`: bit 0 for the closure, then one per argument.
    pub entry_values: u32,
    /// The source name, with the position for a thunk or function.
    pub name: *const c_char,
    /// The `let` that builds this thunk, if it can speculate; otherwise null.
    pub site: *mut SpeculationSite,
}

// SAFETY: info tables are immutable, and only the one thread that runs Haskell code follows `site`.
unsafe impl Sync for Info {}

/// The word before the header in a profiled program. Its low half is the address of the cost-centre stack
/// that made the object, as stacks lie in the lowest 4 GB.
pub mod prefix {
    /// The place of the number of the code that made the object, or 0; see [`crate::program::Program::sites`].
    pub const SITE_SHIFT: u32 = 32;
    pub const SITE_BITS: u32 = 23;
    /// Set once the address of the object's bytes has been given out.
    pub const EXPOSED: u64 = 1 << (SITE_SHIFT + SITE_BITS);
    /// The offset in bytes, from the header, of the byte that every use sets to 1 and a census clears. A use
    /// is a case analysis or selection, an application, the entry to a thunk, or a primitive's operand.
    pub const USE_BYTE: i64 = -1;
}

/// Word offsets in a mutable variable.
pub mod mut_var {
    /// Not zero when the object is old and not yet remembered: a write must then call
    /// [`crate::calls::REMEMBER`].
    pub const CLEAN: usize = 1;
    pub const VALUE: usize = 2;
    pub const WORDS: usize = 3;
    /// The runtime's info table for these objects.
    pub const INFO: &str = "hsc_mut_var_info";
}

/// Word offsets in an array of values, mutable or frozen. One card byte for each `1 << CARD_SHIFT`
/// elements follows the elements; a write sets its card to 1.
pub mod array {
    /// As in a mutable variable.
    pub const CLEAN: usize = 1;
    pub const LENGTH: usize = 2;
    pub const ELEMENTS: usize = 3;
    pub const CARD_SHIFT: u32 = 7;
}

/// Word offsets in an array of bytes, mutable or frozen.
pub mod byte_array {
    /// The length in bytes.
    pub const LENGTH: usize = 1;
    pub const BYTES: usize = 2;
}

/// The runtime's info table for [`Kind::Indirection`], by which code knows an evaluated CAF.
pub const INDIRECTION_INFO: &str = "hsc_indirection_info";
