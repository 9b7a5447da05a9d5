//! Everything that is specific to x86-64: the assembly routines, and the cycle counter.

pub(crate) mod stepping;
pub(crate) mod use_marks;

use std::mem::offset_of;

use hsc_abi::calls::Registers;
use hsc_abi::object::{Info, Kind, prefix};
use hsc_abi::profile::CostStack;
use hsc_abi::program::SpeculationSite;
use hsc_abi::word::{UNIT, WORD_BYTES};

use crate::frames::{FrameKind, RoutineFrame};
use crate::memory::Span;
use crate::object::{self, partial};
use crate::registers::{CONTEXT, Context, REGISTERS};
use crate::service::{self, Action, Request, Resumption};
use crate::word::{Slot, Word};
use crate::{allocate, arrays, signals, threads};

// The files are one unit of assembly, in this order.
std::arch::global_asm!(
    include_str!("x86_64/routines/macros.s"),
    include_str!("x86_64/routines/evaluation.s"),
    include_str!("x86_64/routines/application.s"),
    include_str!("x86_64/routines/speculation.s"),
    include_str!("x86_64/routines/checks.s"),
    include_str!("x86_64/routines/exceptions.s"),
    include_str!("x86_64/routines/arrays.s"),
    include_str!("x86_64/routines/threads.s"),
    include_str!("x86_64/routines/services.s"),
    include_str!("x86_64/routines/variants.s"),
    registers = sym REGISTERS,
    HEAP_LIMIT = const offset_of!(Registers, heap_limit),
    HEAP_POINTER = const offset_of!(Registers, heap_pointer),
    SPECULATION_DEPTH = const offset_of!(Registers, speculation_depth),
    COST_STACK = const offset_of!(Registers, cost_stack),
    ENTERING = const offset_of!(Registers, entering),
    OVERFLOW = const offset_of!(Registers, overflow),
    context = sym CONTEXT,
    YOUNG_START = const offset_of!(Context, young_start),
    YOUNG_BYTES = const offset_of!(Context, young_bytes),
    SYSTEM_STACK = const offset_of!(Context, system_stack),
    MASKING = const offset_of!(Context, masking),
    RUNTIME_EXCEPTION = const offset_of!(Context, runtime_exception),
    PROFILED = const offset_of!(Context, profiled),
    USE_BYTE = const prefix::USE_BYTE,
    SITE_COUNTDOWN = const offset_of!(SpeculationSite, countdown),
    SITE_CODE = const offset_of!(SpeculationSite, code),
    INFO_CODE = const offset_of!(Info, code),
    INFO_KIND = const offset_of!(Info, kind),
    INFO_INDEX = const offset_of!(Info, index),
    KIND_INDIRECTION = const Kind::Indirection as u8,
    PARTIAL_COUNTS = const partial::COUNTS,
    PARTIAL_FUNCTION = const partial::FUNCTION,
    PARTIAL_ARGUMENTS = const partial::ARGUMENTS,
    STACK_BYTES = const offset_of!(CostStack, bytes),
    STACK_CLOSURES = const offset_of!(CostStack, closures),
    UNIT = const UNIT,
    LARGE_BYTES = const allocate::LARGE_WORDS * WORD_BYTES,
    ELEMENT_SHIFT = const arrays::ELEMENT_SHIFT,
    FRAME_PLAIN = const FrameKind::Plain as u32,
    FRAME_UPDATE = const FrameKind::Update as u32,
    FRAME_REJOIN = const FrameKind::Rejoin as u32,
    FRAME_CATCH = const FrameKind::Catch as u32,
    FRAME_ENTRY = const FrameKind::Entry as u32,
    FRAME_RETRY = const FrameKind::Retry as u32,
    FRAME_SELECT = const FrameKind::Select as u32,
    FRAME_STOP = const FrameKind::Stop as u32,
    SERVE_CHECK = const Request::Check as u32,
    SERVE_COLLECT = const Request::Collect as u32,
    SERVE_MAKE_ROOM = const Request::MakeRoom as u32,
    SERVE_RAISE = const Request::Raise as u32,
    SERVE_ABORT = const Request::Abort as u32,
    SERVE_BLACKHOLE = const Request::Blackhole as u32,
    SERVE_COSTED = const Request::Costed as u32,
    SERVE_SUSPENSION = const Request::Suspension as u32,
    SERVE_FINISH = const Request::Finish as u32,
    SERVE_FORK = const Request::Fork as u32,
    SERVE_YIELD = const Request::Yield as u32,
    SERVE_DELAY = const Request::Delay as u32,
    SERVE_WAIT_FOR_FILE = const Request::WaitForFile as u32,
    SERVE_THROW_TO = const Request::ThrowTo as u32,
    SERVE_TAKE_MVAR = const Request::TakeMVar as u32,
    SERVE_READ_MVAR = const Request::ReadMVar as u32,
    SERVE_PUT_MVAR = const Request::PutMVar as u32,
    INTERRUPTED = const threads::INTERRUPTED.0,
    RESUME_STACK = const offset_of!(Resumption, stack),
    RESUME_ACTION = const offset_of!(Resumption, action),
    RESUME_CLOSURE = const offset_of!(Resumption, closure),
    RESUME_ARGUMENT = const offset_of!(Resumption, argument),
    RESUME_BYTES = const size_of::<Resumption>().next_multiple_of(16),
    ACTION_DEMAND = const Action::Demand as u64,
    ACTION_PERFORM = const Action::Perform as u64,
    ACTION_HANDLE = const Action::Handle as u64,
    ACTION_RAISE_RUNTIME = const Action::RaiseRuntime as u64,
    DIVERSION_BYTES = const size_of::<crate::frames::Diversion>(),
    WATERMARK_BYTES = const size_of::<crate::watermarks::Mark>(),
    last_diversion = sym crate::frames::LAST_DIVERSION,
    last_watermark = sym crate::watermarks::LAST_MARK,
    blackhole = sym object::BLACKHOLE,
    indirection = sym object::INDIRECTION,
    partial = sym object::PARTIAL,
    serve = sym service::serve,
    remember_update = sym service::remember_update,
    pass_watermark = sym service::pass_watermark,
    begin_sample = sym service::begin_sample,
    finish_sample = sym service::finish_sample,
    set_masking = sym signals::hsc_set_masking_state,
    enter_function = sym hsc_profiler::hsc_enter_function,
    new_array = sym arrays::new_array,
    new_byte_array = sym arrays::new_byte_array,
    new_pinned_byte_array = sym arrays::new_pinned_byte_array,
);

/// A row of the table that the `frame` macro writes.
#[repr(C)]
struct FrameRow {
    /// From this field to the return address.
    distance: i32,
    kind: FrameKind,
    words: u32,
    values: u32,
}

unsafe extern "C" {
    pub(crate) fn hsc_run(action: Word, stack: Slot) -> !;

    // Rust takes the addresses of these, and never calls them.
    pub(crate) fn hsc_enter_link();
    pub(crate) fn hsc_enter_raise();
    pub(crate) fn hsc_enter_blackhole();
    pub(crate) fn hsc_enter_costed();
    pub(crate) fn hsc_enter_suspension();
    fn hsc_measured_return();
    fn hsc_rejoin();
    fn hsc_watermark_return();

    static hsc_routines: u8;
    static hsc_routines_end: u8;
    static hsc_routine_frames: [FrameRow; 0];
    static hsc_routine_frames_end: [FrameRow; 0];
}

/// The code of all the routines.
pub(crate) fn routines() -> Span {
    Span::between(&raw const hsc_routines as usize, &raw const hsc_routines_end as usize)
}

pub(crate) fn routine_frames() -> Vec<RoutineFrame> {
    let start = (&raw const hsc_routine_frames).cast::<FrameRow>();
    let count = (&raw const hsc_routine_frames_end as usize - start as usize) / size_of::<FrameRow>();
    // SAFETY: the assembler put only whole rows between the two labels.
    let rows = unsafe { std::slice::from_raw_parts(start, count) };
    rows.iter()
        .map(|row| RoutineFrame {
            return_address: (std::ptr::from_ref(row) as usize).wrapping_add_signed(row.distance as isize),
            kind: row.kind,
            words: row.words,
            values: row.values,
        })
        .collect()
}

/// The return address of a speculation that the online profiler is measuring.
pub(crate) fn measured_return() -> usize {
    hsc_measured_return as *const () as usize
}

/// The return address of a [`FrameKind::Rejoin`] frame.
pub(crate) fn rejoin() -> usize {
    hsc_rejoin as *const () as usize
}

pub(crate) fn watermark_return() -> usize {
    hsc_watermark_return as *const () as usize
}

/// Whether a signal has interrupted a system call, which the kernel is about to restart or has ended.
pub(crate) fn was_waiting(context: &libc::ucontext_t) -> bool {
    const SYSCALL_BYTES: i64 = 2;
    let register = |index| context.uc_mcontext.gregs[index as usize];
    // The instruction leaves its own end in rcx.
    match register(libc::REG_RCX).wrapping_sub(register(libc::REG_RIP)) {
        SYSCALL_BYTES => true,
        0 => register(libc::REG_RAX) == -i64::from(libc::EINTR),
        _ => false,
    }
}

/// Asks for a cache line. Any number will do.
#[inline(always)]
pub(crate) fn prefetch(address: usize) {
    // SAFETY: the instruction never faults.
    unsafe { std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address as *const i8) }
}

pub(crate) fn cycles() -> u64 {
    // SAFETY: every x86-64 processor has the instruction.
    unsafe { std::arch::x86_64::_rdtsc() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_frame_keeps_the_stack_aligned() {
        for frame in routine_frames() {
            assert!(frame.words % 2 == 1 || frame.kind == FrameKind::Stop);
            assert!(frame.values <= frame.words);
        }
    }

    #[test]
    fn the_routine_that_rejoins_is_its_own_return_address() {
        let frames = routine_frames();
        let frame = frames.iter().find(|frame| frame.return_address == rejoin());
        assert_eq!(frame.map(|frame| frame.kind), Some(FrameKind::Rejoin));
    }
}
