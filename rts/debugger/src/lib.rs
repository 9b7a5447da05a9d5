//! What a debug build's code, its runtime and the debugger agree on.
//!
//! # Note [Call records]
//!
//! The debugger does not read the native stack. Code that is marked writes a *record* for each call and for
//! each scope that binds variables, links it to the [`CURRENT`] one, and makes it current. Every procedure puts
//! its own current record back when a call returns, so that record is also a root in its frame.
//!
//! A tail call puts nothing back, and leaves a record that only a link leads to. The link of a call is weak, so
//! the next collection drops that record: these are the transient tail frames of Ennals, *Adaptive Evaluation of
//! Non-Strict Programs* (2004), §11.3.
//!
//! # Note [The stack of records]
//!
//! Nearly all records die young, and in the nursery they would bring five times the collections. So they start on
//! a [`stack`] of their own. A new one goes just below the current one, and putting a record back frees all that
//! came after it. No record that is still needed may therefore lie below the current one.
//!
//! Before frames move or the heap is collected, the runtime moves the records to the heap, and the stack is empty
//! again. They then move with the frames that hold them, so abortion and thread switches need to know nothing of
//! them. The heap lies above the stack, so a new record goes below the lesser of the current one and the stack's end.

pub mod message;

/// The symbol of the word that holds the current record, or [`NO_RECORD`].
pub const CURRENT: &str = "hsc_debug_current";
/// An immediate that is above the [`stack`].
pub const NO_RECORD: u64 = u64::MAX;
/// The symbol of the word that holds the IO action to run at a mark that has any [`flag`].
pub const AT_MARK: &str = "hsc_debug_at_mark";
/// The symbol of an array with one byte of [`flag`]s for each mark, and a word to spare.
pub const FLAGS: &str = "hsc_debug_flags";
pub const MOST_MARKS: usize = 1 << 22;

/// The environment variable that holds the descriptor of the program's socket to the debugger.
pub const SOCKET_VARIABLE: &str = "HSC_DEBUG_SOCKET";

/// See Note [The stack of records]. It grows downwards.
pub mod stack {
    pub const SYMBOL: &str = "hsc_debug_stack";
    /// A record below this offset asks for a heap check. What lies below is for the records that come before that.
    pub const LIMIT: usize = 15 << 20;
    pub const END: usize = LIMIT + (256 << 10);
}

/// Why a program should consider stopping at a mark.
pub mod flag {
    /// It stops whatever the call.
    pub const ALWAYS: u8 = 1;
    /// It stops in a call that is being watched.
    pub const WATCHED: u8 = 2;
    /// The mark is in the function that is being stepped through, whose thunks and lambdas count as watched.
    pub const SAME_FUNCTION: u8 = 4;
}

/// Word offsets in a record.
pub mod record {
    /// The record that was current before. Only a scope's link counts as a pointer.
    pub const LINK: usize = 1;
    /// The low half is the number of the mark that the code has reached. The high half is the runtime's.
    pub const POSITION: usize = 2;
    /// They are weak.
    pub const VARIABLES: usize = 3;
}

/// The elements of a trace: the array that a debug build raises in place of an exception.
pub mod trace {
    pub const EXCEPTION: usize = 0;
    pub const SPECULATING_FROM: usize = 1;
    /// Copies of the innermost records start here.
    pub const TOP: usize = 2;
}

/// Word offsets in the objects that only the runtime makes.
pub mod runtime_object {
    /// In an indirection or a thunk that raises.
    pub const TARGET: usize = 1;
    /// In a partial application. The low half of the first is the number of arguments, which follow the function.
    pub const PARTIAL_COUNTS: usize = 1;
    pub const PARTIAL_FUNCTION: usize = 2;
}

/// What a record stands for. It is the `index` of its info table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub enum Activity {
    /// A call of a named function, or the evaluation of a top-level value.
    Call,
    /// The evaluation of a thunk.
    Thunk,
    /// A lambda, or any other piece of a function that the optimiser has made a procedure of.
    Piece,
    /// More variables of the activity that it links to.
    Scope,
}

impl Activity {
    pub fn from_index(index: u16) -> Activity {
        [Activity::Call, Activity::Thunk, Activity::Piece]
            .get(usize::from(index))
            .copied()
            .unwrap_or(Activity::Scope)
    }
}

/// # Note [Decorated immediates]
///
/// Core has no types, so `'a'`, `97` and the 98th constructor of an enumeration are one word. A debug build tells
/// them apart by the upper half of the word, which its code ignores except in numbers. An `Int` is mistaken for
/// something else only if it is one of a few million values near 3.9e18.
pub mod decoration {
    const MAGIC: u64 = 0x6B5D;
    const MAGIC_SHIFT: u32 = 48;
    const NUMBER_SHIFT: u32 = 32;

    /// The bits of a decorated word that code looks at.
    pub const PLAIN_BITS: u64 = (1 << NUMBER_SHIFT) - 1;

    pub const CHAR: u16 = 0;
    /// Stands for something that the program no longer needs, and that the collector has freed.
    pub const COLLECTED: u16 = 1;
    /// Data types are numbered from here.
    pub const FIRST_TYPE: u16 = 2;

    pub const fn bits(number: u16) -> u64 {
        MAGIC << MAGIC_SHIFT | (number as u64) << NUMBER_SHIFT
    }

    /// The number and the value of a decorated immediate.
    pub fn split(word: u64) -> Option<(u16, u32)> {
        (word >> MAGIC_SHIFT == MAGIC).then_some(((word >> NUMBER_SHIFT) as u16, word as u32 >> 1))
    }
}
