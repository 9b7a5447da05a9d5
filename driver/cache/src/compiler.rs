//! Tells one build of the compiler from another.
//!
//! The linker puts a digest of its output, the build ID, in every ELF file. Ours covers the embedded library and
//! runtime, survives copying and stripping, and is in memory already, so it is that of the code that is running
//! even if the file has been replaced. LLVM is loaded dynamically, so its ID counts too.

use std::ffi::{CStr, c_int, c_void};
use std::sync::LazyLock;
use std::{fs, slice};

use super::Key;

const DIGITS: usize = 16;
/// The end of the header of an ELF note of the type `NT_GNU_BUILD_ID`.
const BUILD_ID_NOTE: &[u8] = b"\x03\0\0\0GNU\0";

/// The name of this build's folder in a cache, unless the build cannot be identified.
pub fn folder_name() -> Option<&'static str> {
    static NAME: LazyLock<Option<String>> = LazyLock::new(|| {
        let mut notes = loaded_notes();
        if !notes.own.windows(BUILD_ID_NOTE.len()).any(|bytes| bytes == BUILD_ID_NOTE) {
            notes.own = fs::read("/proc/self/exe").ok()?;
        }
        let digest = blake3::Hash::from(Key::of_bytes(&[notes.own, notes.llvm].concat()).0).to_hex();
        Some(format!("hsc-{}-{}", env!("CARGO_PKG_VERSION"), &digest[..DIGITS]))
    });
    NAME.as_deref()
}

/// Whether some build of the compiler would call its folder this.
pub fn is_folder_name(name: &str) -> bool {
    let digest = name.strip_prefix("hsc-").and_then(|rest| rest.rsplit_once('-')).map(|(_, digest)| digest);
    digest.is_some_and(|digest| digest.len() == DIGITS && digest.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

/// The note segments of the executable and of LLVM.
#[derive(Default)]
struct Notes {
    own: Vec<u8>,
    llvm: Vec<u8>,
    objects_seen: usize,
}

fn loaded_notes() -> Notes {
    extern "C" fn visit(object: *mut libc::dl_phdr_info, _: usize, notes: *mut c_void) -> c_int {
        // SAFETY: the loader describes a loaded object, and passes on the pointer that it was given below.
        let (object, notes) = unsafe { (&*object, &mut *notes.cast::<Notes>()) };
        notes.objects_seen += 1;
        // SAFETY: the loader's names are C strings.
        let is_llvm = || unsafe { CStr::from_ptr(object.dlpi_name) }.to_string_lossy().contains("libLLVM");
        let bytes = match notes.objects_seen {
            1 => &mut notes.own,
            _ if is_llvm() => &mut notes.llvm,
            _ => return 0,
        };
        // SAFETY: the object has this many program headers there.
        let segments = unsafe { slice::from_raw_parts(object.dlpi_phdr, object.dlpi_phnum.into()) };
        for segment in segments.iter().filter(|segment| segment.p_type == libc::PT_NOTE) {
            let start = (object.dlpi_addr + segment.p_vaddr) as *const u8;
            // SAFETY: a note segment lies within a loaded, read-only one.
            bytes.extend(unsafe { slice::from_raw_parts(start, segment.p_memsz as usize) });
        }
        0
    }
    let mut notes = Notes::default();
    // SAFETY: `visit` expects a pointer to `Notes`, and does not keep it.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut notes).cast()) };
    notes
}
