//! Objects that never move: large arrays and pinned ones. They are old from the start.

use hsc_abi::word::WORD_BYTES;

use crate::memory::{HUGE_PAGE, Span};
use crate::object::Object;
use crate::process;
use crate::word::Slot;

// Words before the header. Their number keeps `calloc`'s alignment for the payload of a byte array.
const PREFIX_WORDS: usize = 4;
const SIZE: usize = 4;
const MARK: usize = 3;

/// Zeroed memory for an object, which [`LargeObjects`] frees once it has adopted it.
pub(crate) fn allocate(words: usize) -> Object {
    let bytes = words.saturating_add(PREFIX_WORDS).saturating_mul(WORD_BYTES);
    // SAFETY: `calloc` accepts any size.
    let start = unsafe { libc::calloc(bytes, 1) } as usize;
    if start == 0 {
        process::out_of_memory();
    }
    if bytes >= 2 * HUGE_PAGE {
        Span { start, bytes }.prefer_huge_pages();
    }
    let object = Object::at(Slot::at(start).plus(PREFIX_WORDS));
    object.slot(0).minus(SIZE).set_raw(bytes);
    object
}

/// Marks an object as live, and tells whether that is news.
pub(super) fn mark(object: Object) -> bool {
    let mark = object.slot(0).minus(MARK);
    let is_new = mark.raw() == 0;
    mark.set_raw(1);
    is_new
}

pub(super) fn is_marked(object: Object) -> bool {
    object.slot(0).minus(MARK).raw() != 0
}

fn size(object: Object) -> usize {
    object.slot(0).minus(SIZE).raw()
}

#[derive(Default)]
pub(super) struct LargeObjects {
    pub(super) objects: Vec<Object>,
    pub(super) bytes: usize,
}

impl LargeObjects {
    pub(super) fn adopt(&mut self, object: Object) {
        self.bytes += size(object);
        self.objects.push(object);
    }

    /// Frees what is not marked, and clears the marks.
    pub(super) fn sweep(&mut self) {
        self.objects.retain(|&object| {
            let mark = object.slot(0).minus(MARK);
            let is_live = mark.raw() != 0;
            mark.set_raw(0);
            if !is_live {
                self.bytes -= size(object);
                // SAFETY: this is the address that `calloc` gave, and nothing reaches the object.
                unsafe { libc::free(object.slot(0).minus(PREFIX_WORDS).pointer()) };
            }
            is_live
        });
    }
}
