//! The System V convention, for calls whose signature is known only at run time.

use std::ptr;

const PAGE_BYTES: usize = 4096;
const ENTRY_BYTES: usize = 32;

/// The argument registers. A result is in the first of its kind.
#[derive(Clone, Copy, Default)]
#[repr(C)]
struct Registers {
    integers: [u64; 6],
    floats: [u64; 8],
}

/// Registers that are filled or read in order.
#[derive(Default)]
struct Sequence {
    registers: Registers,
    integers: usize,
    floats: usize,
}

impl Sequence {
    fn next(&mut self, is_floating: bool) -> Option<&mut u64> {
        let (bank, used) = match is_floating {
            true => (&mut self.registers.floats[..], &mut self.floats),
            false => (&mut self.registers.integers[..], &mut self.integers),
        };
        *used += 1;
        bank.get_mut(*used - 1)
    }
}

#[derive(Default)]
pub(super) struct Outgoing {
    sequence: Sequence,
    stack: Vec<u64>,
}

impl Outgoing {
    pub(super) fn push(&mut self, is_floating: bool, bits: u64) {
        match self.sequence.next(is_floating) {
            Some(register) => *register = bits,
            None => self.stack.push(bits),
        }
    }

    /// # Safety
    /// `function` is a C function that takes these arguments.
    pub(super) unsafe fn call(mut self, function: usize) -> Incoming {
        // The stack stays aligned to 16 bytes.
        self.stack.resize(self.stack.len().next_multiple_of(2), 0);
        let mut registers = self.sequence.registers;
        // SAFETY: by the contract above.
        unsafe { hsc_call_with(function, &mut registers, self.stack.as_ptr(), self.stack.len()) };
        Incoming::new(registers, ptr::null())
    }
}

#[derive(Default)]
pub(super) struct Incoming {
    sequence: Sequence,
    stack: *const u64,
}

impl Incoming {
    fn new(registers: Registers, stack: *const u64) -> Incoming {
        Incoming { sequence: Sequence { registers, ..Sequence::default() }, stack }
    }

    /// # Safety
    /// One more value of this kind was passed.
    pub(super) unsafe fn pop(&mut self, is_floating: bool) -> u64 {
        self.sequence.next(is_floating).copied().unwrap_or_else(|| {
            self.stack = self.stack.wrapping_add(1);
            // SAFETY: by the contract above, it is on the caller's stack.
            unsafe { *self.stack.sub(1) }
        })
    }
}

extern "C" fn enter(entry: usize, registers: &mut Registers, stack: *const u64) {
    *registers = super::call_back(entry, Incoming::new(*registers, stack)).sequence.registers;
}

std::arch::global_asm!(
    include_str!("x86_64.s"),
    enter = sym enter,
    FLOATS = const std::mem::offset_of!(Registers, floats),
    REGISTERS_BYTES = const size_of::<Registers>(),
);

unsafe extern "C" {
    fn hsc_call_with(function: usize, registers: &mut Registers, stack: *const u64, words: usize);
    fn hsc_enter_callback();
}

/// A page of entry points, or none. The page is never writable and executable at once.
pub(super) fn new_entries() -> Vec<usize> {
    // lea r11, [rip - 7]; movabs r10, hsc_enter_callback; jmp r10
    let target = (hsc_enter_callback as *const () as usize).to_le_bytes();
    let code =
        [&[0x4C, 0x8D, 0x1D, 0xF9, 0xFF, 0xFF, 0xFF, 0x49, 0xBA][..], &target, &[0x41, 0xFF, 0xE2]].concat();
    let (writable, private) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: the mapping is new, and only its own bytes are written.
    unsafe {
        let page = libc::mmap(ptr::null_mut(), PAGE_BYTES, writable, private, -1, 0);
        if page == libc::MAP_FAILED {
            return Vec::new();
        }
        for entry in std::slice::from_raw_parts_mut(page.cast::<u8>(), PAGE_BYTES).chunks_mut(ENTRY_BYTES) {
            entry[..code.len()].copy_from_slice(&code);
        }
        if libc::mprotect(page, PAGE_BYTES, libc::PROT_READ | libc::PROT_EXEC) != 0 {
            return Vec::new();
        }
        (page as usize..page as usize + PAGE_BYTES).step_by(ENTRY_BYTES).collect()
    }
}
