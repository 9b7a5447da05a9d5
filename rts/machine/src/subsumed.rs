//! The test that a profiled program makes of a function which it hands on.

use hsc_abi::object::Kind;

use crate::word::Word;

/// Gives 1 if an evaluated value is a function that has no cost centre of its own, else 0.
#[unsafe(no_mangle)]
extern "C" fn hsc_is_subsumed(value: Word) -> u64 {
    if value.is_immediate()
        || !matches!(value.object().info().kind, Kind::Function | Kind::PartialApplication)
    {
        return 0;
    }
    // SAFETY: only a profiled program calls this, and each of its objects holds a stack.
    unsafe { hsc_profiler::is_top_level(value.object().maker()) }.into()
}
