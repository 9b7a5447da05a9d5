//! The tables that describe a compiled program to the runtime.
//!
//! Programs are not position independent: code and static objects lie in the lowest 2 GB.

use std::ffi::c_char;

use crate::object::Info;
use crate::profile::CostCentre;

/// The symbol of the program's [`Program`].
pub const PROGRAM: &str = "hsc_program";

/// The symbol of the runtime's `[start, bytes]` of the executable's constants, which are safe to read early.
pub const CONSTANTS: &str = "hsc_constants";

/// A pointer and a length, as the code generator lays them out.
#[repr(C)]
pub struct Table<T> {
    pub start: *mut T,
    pub length: usize,
}

#[repr(C)]
pub struct Program {
    /// The IO action to run. It is no root: once it has started, only the stack keeps its CAFs.
    pub main: u64,
    /// The function from the number of a [`crate::calls::RuntimeException`] to the exception. A root.
    pub runtime_exception: u64,
    /// 1 if objects have a cost-centre stack, else 0.
    pub profiled: u64,
    /// What `-with-rtsopts` gave, or the empty string.
    pub default_options: *const c_char,
    /// One entry for each call in compiled code that has the Haskell convention, in no order.
    pub frames: Table<Frame>,
    /// The layouts that frames index: a size in words without the return address at either end, a
    /// count, and that many word offsets of values from the slot after the return address.
    pub frame_layouts: Table<u32>,
    /// The static objects of the CAFs: entry `i` is node `i + 1` of the graph; see [`RefsId`].
    pub cafs: Table<*mut u64>,
    /// The successors of node `n` are `refs_edges[refs_starts[n]..refs_starts[n + 1]]`.
    pub refs_starts: Table<u32>,
    pub refs_edges: Table<RefsId>,
    pub speculation_sites: Table<SpeculationSite>,
    pub cost_centres: Table<CostCentre>,
    // Only a profiled program has entries in the tables below.
    /// The name of each function or thunk, by its number as a site.
    pub sites: Table<SourceName>,
    /// For each of `frames`, the site whose code it returns to, or 0.
    pub frame_sites: Table<u32>,
    /// By address: the name of each CAF, and of the type of each constructor's info table.
    pub static_names: Table<SourceName>,
}

#[repr(C)]
pub struct SourceName {
    pub key: u64,
    pub name: *const c_char,
}

/// A node in the graph that says which CAFs can still be reached from code and static objects.
///
/// Node 0 reaches nothing. Nodes from 1 to the number of CAFs are the CAFs, whose successors matter only
/// while they are unevaluated. The graph has cycles.
pub type RefsId = u32;

/// A suspended call in compiled code. The frames of the runtime's own routines are not listed.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Frame {
    pub return_address: u32,
    /// An index into [`Program::frame_layouts`], perhaps with the bit [`SPECULATES`].
    pub layout: u32,
    /// The CAFs that the code after the call can reach.
    pub refs: RefsId,
}

/// Marks the frame of a speculation. The number before its layout is the index of its site.
pub const SPECULATES: u32 = 1 << 31;

/// What compiled code needs of one switchable `let`; see Note [Speculating a thunk]. Every field but `info`
/// starts as zero.
#[repr(C)]
pub struct SpeculationSite {
    /// The `let` speculates while the speculation depth is below this.
    pub depth_limit: u64,
    /// How many more speculations go unsampled.
    pub countdown: i64,
    pub code: *const u8,
    pub info: *const Info,
}
