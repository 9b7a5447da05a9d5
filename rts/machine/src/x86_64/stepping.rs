//! Samples tag tests and `let`s for `--spec-report`, by single-stepping compiled code for a short while.
//!
//! Counters in the code would slow every program for the sake of a report. Instead a check sets the
//! processor's trap flag, and the handler of the traps looks at each instruction:
//!
//! | Instruction | Is |
//! |---|---|
//! | `test r8, 7` | a tag test, which has found a value unless the result is zero |
//! | `test r8, 1` | the same for a boxed word, if it is not zero; otherwise the test above follows |
//! | a read of a site's depth limit | a `let` |

use std::ffi::{c_int, c_void};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU8, AtomicU64, Ordering::Relaxed};

use hsc_abi::program::SpeculationSite;
use hsc_abi::word::{IMMEDIATE_BIT, TAG_MASK};

use crate::memory::Span;
use crate::word::Slot;
use crate::{registers, signals};

const TRAP_FLAG: i64 = 0x100;
const ZERO_FLAG: i64 = 0x40;
/// The instructions of one sample, including the runtime's on the way back from the check.
const STEPS: i64 = 600;
/// Every tick starts a sample until there are this many, and then one tick in [`LATER_PERIOD`] does.
const FIRST_SAMPLES: u64 = 48;
const LATER_PERIOD: u64 = 6;
/// So that a short run has samples, this many checks start one even without a tick.
const FIRST_CHECKS: u64 = 8;
/// The longest instruction that is recognised.
const DECODED_BYTES: usize = 7;

/// How many tests were seen, and how many of them succeeded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Share {
    pub(crate) tests: u64,
    pub(crate) hits: u64,
}

struct Tally([AtomicU64; 2]);

impl Tally {
    fn count(&self, is_hit: bool) {
        self.0[usize::from(is_hit)].fetch_add(1, Relaxed);
    }

    fn share(&self) -> Share {
        let [misses, hits] = self.0.each_ref().map(|count| count.load(Relaxed));
        Share { tests: misses + hits, hits }
    }
}

pub(crate) struct Places {
    pub(crate) compiled: Span,
    pub(crate) routines: Span,
    pub(crate) sites: Span,
}

static PLACES: OnceLock<Places> = OnceLock::new();
static LETS: Tally = Tally([const { AtomicU64::new(0) }; 2]);
static TAGS: Tally = Tally([const { AtomicU64::new(0) }; 2]);
static OCCASIONS: AtomicU64 = AtomicU64::new(0);
static STEPS_LEFT: AtomicI64 = AtomicI64::new(0);
static WAS_INSIDE: AtomicBool = AtomicBool::new(false);
/// The mask of the test that has just run, or 0.
static MASK: AtomicU8 = AtomicU8::new(0);
/// When the present sample started, and how long all the earlier ones took.
static STARTED: AtomicU64 = AtomicU64::new(0);
static CYCLES: AtomicU64 = AtomicU64::new(0);

#[derive(Debug, PartialEq, Eq)]
enum Instruction {
    /// With this mask.
    Test(u8),
    /// Of the word this far from the instruction's start.
    Read(isize),
    Other,
}

fn decode(bytes: &[u8]) -> Instruction {
    let has_prefix = bytes[0] & 0xF0 == 0x40;
    match bytes[usize::from(has_prefix)..] {
        [0xA8, mask, ..] | [0xF6, 0xC0..=0xC7, mask, ..] => Instruction::Test(mask),
        [0x39 | 0x3B | 0x8B, operands, a, b, c, d] if operands & 0xC7 == 0x05 => {
            Instruction::Read(DECODED_BYTES as isize + i32::from_le_bytes([a, b, c, d]) as isize)
        }
        _ => Instruction::Other,
    }
}

/// Notes the outcome of the last instruction and what the one at `next` is, and tells whether that is Haskell's.
fn observe(places: &Places, next: usize, flags: i64) -> bool {
    match (u64::from(MASK.swap(0, Relaxed)), flags & ZERO_FLAG == 0) {
        (TAG_MASK, is_value) | (IMMEDIATE_BIT, is_value @ true) => TAGS.count(is_value),
        _ => {}
    }
    if !places.compiled.contains(next) && !places.routines.contains(next) {
        return false;
    }
    match decode(Slot::at(next).bytes(DECODED_BYTES)) {
        Instruction::Test(mask) => MASK.store(mask, Relaxed),
        Instruction::Read(distance) => {
            let address = next.wrapping_add_signed(distance);
            if places.sites.contains(address)
                && (address - places.sites.start).is_multiple_of(size_of::<SpeculationSite>())
            {
                LETS.count(registers::speculation_depth() < Slot::at(address).raw());
            }
        }
        Instruction::Other => {}
    }
    true
}

extern "C" fn on_trap(_: c_int, _: *mut libc::siginfo_t, context: *mut c_void) {
    // SAFETY: the kernel passes a context, and resumes from it.
    let state = unsafe { &mut (*context.cast::<libc::ucontext_t>()).uc_mcontext.gregs };
    let (next, flags) = (state[libc::REG_RIP as usize] as usize, &mut state[libc::REG_EFL as usize]);
    let is_inside = PLACES.get().is_some_and(|places| observe(places, next, *flags));
    // Other code may block signals or start a process, so a sample does not follow a call to it.
    let has_left = WAS_INSIDE.swap(is_inside, Relaxed) && !is_inside;
    if STEPS_LEFT.fetch_sub(1, Relaxed) <= 1 || has_left {
        STEPS_LEFT.store(0, Relaxed);
        WAS_INSIDE.store(false, Relaxed);
        *flags &= !TRAP_FLAG;
        MASK.store(0, Relaxed);
        CYCLES.store(cycles(), Relaxed);
        STARTED.store(0, Relaxed);
    }
}

/// At the end of a check: starts a sample if one is due.
pub(crate) fn sample(has_ticked: bool, places: impl FnOnce() -> Places) {
    if STEPS_LEFT.load(Relaxed) > 0 || (!has_ticked && OCCASIONS.load(Relaxed) >= FIRST_CHECKS) {
        return;
    }
    let occasion = OCCASIONS.fetch_add(1, Relaxed);
    if occasion >= FIRST_SAMPLES && !occasion.is_multiple_of(LATER_PERIOD) {
        return;
    }
    PLACES.get_or_init(|| {
        signals::handle(libc::SIGTRAP, on_trap, libc::SA_RESTART);
        signals::unblock(libc::SIGTRAP);
        places()
    });
    STEPS_LEFT.store(STEPS, Relaxed);
    STARTED.store(super::cycles(), Relaxed);
    // SAFETY: only the trap flag changes, and the handler that clears it again is installed.
    unsafe { std::arch::asm!("pushfq", "or qword ptr [rsp], {}", "popfq", const TRAP_FLAG) };
}

/// The time that sampling has taken so far, which is no work of the program's.
pub(crate) fn cycles() -> u64 {
    let started = STARTED.load(Relaxed);
    CYCLES.load(Relaxed) + if started == 0 { 0 } else { super::cycles().saturating_sub(started) }
}

/// The `let`s that speculated, and the tag tests that found a value.
pub(crate) fn shares() -> (Share, Share) {
    (LETS.share(), TAGS.share())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_and_reads_are_recognised_with_any_register() {
        // test al, 7; test sil, 1; cmp r9, [rip + 16]; neg bl
        assert_eq!(decode(&[0xA8, 7, 0, 0, 0, 0, 0]), Instruction::Test(7));
        assert_eq!(decode(&[0x40, 0xF6, 0xC6, 1, 0, 0, 0]), Instruction::Test(1));
        assert_eq!(decode(&[0x4C, 0x3B, 0x0D, 16, 0, 0, 0]), Instruction::Read(23));
        assert_eq!(decode(&[0xF6, 0xDB, 7, 0, 0, 0, 0]), Instruction::Other);
    }
}
