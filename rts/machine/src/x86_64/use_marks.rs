//! Switches on the marks that a biography needs.
//!
//! A store to every object that is read would slow every profiled run. So each mark is compiled as a `nop` with
//! the address of the use byte, and the section `hsc_use_marks` lists them. A store of 1 to the same address is
//! just as long:
//!
//! ```text
//! [REX] 0f 1f ADDRESS   ==>   [REX] c6 ADDRESS 01
//! ```

use std::io;

use crate::memory::{PAGE, Span};

unsafe extern "C" {
    /// Each entry is the distance from itself to a mark.
    static __start_hsc_use_marks: i32;
    static __stop_hsc_use_marks: i32;
}

const NOP: [u8; 2] = [0x0f, 0x1f];
const STORE_BYTE: u8 = 0xc6;
/// A prefix, the opcode, ModRM, SIB and a displacement of one byte.
const LONGEST_MARK: usize = 6;

/// Rewrites the mark that `code` starts with.
fn rewrite(code: &mut [u8; LONGEST_MARK]) {
    let has_prefix = code[0] & 0xf0 == 0x40;
    let code = &mut code[usize::from(has_prefix)..];
    if code.starts_with(&NOP) {
        let has_index_byte = code[NOP.len()] & 0b111 == 0b100;
        let end = NOP.len() + 2 + usize::from(has_index_byte);
        code.copy_within(NOP.len()..end, 1);
        (code[0], code[end - 1]) = (STORE_BYTE, 1);
    }
}

/// Makes every mark a store. It must run before any Haskell code does.
pub(crate) fn wake() -> Result<(), String> {
    let (start, stop) = (&raw const __start_hsc_use_marks, &raw const __stop_hsc_use_marks);
    let marks = (start as usize..stop as usize).step_by(size_of::<i32>()).map(|entry| {
        // SAFETY: the linker puts the entries between these two symbols.
        entry.wrapping_add_signed(unsafe { (entry as *const i32).read() } as isize)
    });
    let (Some(first), Some(last)) = (marks.clone().min(), marks.clone().max()) else { return Ok(()) };
    let pages = Span::between(first - first % PAGE, (last + LONGEST_MARK).next_multiple_of(PAGE));
    replace_code(pages, |code| {
        marks
            .for_each(|mark| rewrite(code[mark - pages.start..].first_chunk_mut().expect("a mark is whole")));
    })
    .map_err(|cause| format!("a biography must change the program's code: {cause}"))
}

/// Edits a copy of some pages of code and moves it into their place, so that no page is ever both writable and
/// executable.
fn replace_code(pages: Span, edit: impl FnOnce(&mut [u8])) -> io::Result<()> {
    let (private, movable) =
        (libc::MAP_PRIVATE | libc::MAP_ANONYMOUS, libc::MREMAP_MAYMOVE | libc::MREMAP_FIXED);
    // SAFETY: the copy is a new mapping of the same size. It replaces the pages in one step, and differs from them
    // only in code that is not running.
    let is_done = unsafe {
        let copy =
            libc::mmap(std::ptr::null_mut(), pages.bytes, libc::PROT_READ | libc::PROT_WRITE, private, -1, 0);
        copy != libc::MAP_FAILED && {
            let code = std::slice::from_raw_parts_mut(copy.cast(), pages.bytes);
            code.copy_from_slice(pages.first().bytes(pages.bytes));
            edit(code);
            libc::mprotect(copy, pages.bytes, libc::PROT_READ | libc::PROT_EXEC) == 0
                && libc::mremap(copy, pages.bytes, pages.bytes, movable, pages.start) != libc::MAP_FAILED
        }
    };
    if is_done { Ok(()) } else { Err(io::Error::last_os_error()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_nop_becomes_a_store_to_the_same_address() {
        let rewritten = |mut code| {
            rewrite(&mut code);
            code
        };
        // -3(%rbp), and -1(%r12), which needs both a prefix and an index byte.
        assert_eq!(rewritten([0x0f, 0x1f, 0x45, 0xfd, 0xc3, 0xc3]), [0xc6, 0x45, 0xfd, 0x01, 0xc3, 0xc3]);
        assert_eq!(rewritten([0x41, 0x0f, 0x1f, 0x44, 0x24, 0xff]), [0x41, 0xc6, 0x44, 0x24, 0xff, 0x01]);
    }
}
