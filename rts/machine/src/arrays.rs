//! Arrays of bytes and of values, and the primitives on them that are calls into the runtime.
//!
//! The library checks ranges before it calls these.

use hsc_abi::object::{array, byte_array};
use hsc_abi::word::{FIRST_TAG, WORD_BYTES};

use crate::allocate;
use crate::machine;
use crate::object::{ARRAY, BYTE_ARRAY, Object, array_words, byte_array_words};
use crate::word::{Slot, Word};

/// A `ByteArray#`. It is valid until Haskell code runs again, since that may move it.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct ByteArray(Word);

impl ByteArray {
    /// The contents are undefined, and aligned to a word.
    #[inline]
    pub fn new(bytes: usize) -> ByteArray {
        let words = byte_array_words(bytes);
        if allocate::is_young_size(words) {
            ByteArray::with_length(allocate::young(&BYTE_ARRAY, words), bytes)
        } else {
            ByteArray::new_pinned(bytes)
        }
    }

    /// An array of zeros that never moves, aligned to 16 bytes.
    pub fn new_pinned(bytes: usize) -> ByteArray {
        ByteArray::with_length(allocate::fixed(&BYTE_ARRAY, byte_array_words(bytes)), bytes)
    }

    pub fn from_bytes(bytes: &[u8]) -> ByteArray {
        let array = ByteArray::new(bytes.len());
        array.range(0, bytes.len()).copy_from_slice(bytes);
        array
    }

    #[inline]
    fn with_length(object: Object, bytes: usize) -> ByteArray {
        object.slot(byte_array::LENGTH).set_raw(bytes);
        ByteArray(object.tagged(FIRST_TAG))
    }

    pub(crate) fn word(self) -> Word {
        self.0
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.object().slot(byte_array::LENGTH).raw()
    }

    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn as_mut_ptr(self) -> *mut u8 {
        self.0.object().slot(byte_array::BYTES).pointer()
    }

    /// Cuts the array to its first `bytes`, if it is longer.
    #[inline]
    pub fn shrink(self, bytes: usize) {
        let (object, length) = (self.0.object(), self.len());
        if bytes < length {
            object.slot(byte_array::LENGTH).set_raw(bytes);
            allocate::give_back(object.slot(byte_array_words(bytes)), object.slot(byte_array_words(length)));
        }
    }

    fn range<'a>(self, offset: usize, length: usize) -> &'a mut [u8] {
        Slot::at(self.as_mut_ptr() as usize + offset).bytes(length)
    }
}

/// Unlike the runtime's own, the library's arrays start as zeros.
pub(crate) extern "C" fn new_byte_array(bytes: usize) -> ByteArray {
    let array = ByteArray::new(bytes);
    if allocate::is_young_size(byte_array_words(bytes)) {
        array.range(0, bytes).fill(0);
    }
    array
}

pub(crate) extern "C" fn new_pinned_byte_array(bytes: usize) -> ByteArray {
    ByteArray::new_pinned(bytes)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_byte_array_contents(array: ByteArray) -> *mut u8 {
    array.0.object().note_exposure();
    array.as_mut_ptr()
}

#[unsafe(no_mangle)]
extern "C" fn hsc_shrink_byte_array(array: ByteArray, bytes: usize) {
    array.shrink(bytes);
}

#[unsafe(no_mangle)]
extern "C" fn hsc_copy_byte_array(
    source: ByteArray,
    from: usize,
    target: ByteArray,
    to: usize,
    bytes: usize,
) {
    // SAFETY: both ranges lie inside live arrays, and `copy` allows them to overlap.
    unsafe { std::ptr::copy(source.as_mut_ptr().add(from), target.as_mut_ptr().add(to), bytes) };
}

#[unsafe(no_mangle)]
extern "C" fn hsc_clone_byte_array(source: ByteArray, from: usize, bytes: usize) -> ByteArray {
    ByteArray::from_bytes(source.range(from, bytes))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_fill_byte_array(array: ByteArray, from: usize, bytes: usize, byte: usize) {
    array.range(from, bytes).fill(byte as u8);
}

/// Negative, zero or positive, as the first range sorts before, with or after the second.
#[unsafe(no_mangle)]
extern "C" fn hsc_compare_byte_arrays(
    a: ByteArray,
    at_a: usize,
    b: ByteArray,
    at_b: usize,
    bytes: usize,
) -> i64 {
    // SAFETY: both ranges lie inside live arrays.
    unsafe { libc::memcmp(a.as_mut_ptr().add(at_a).cast(), b.as_mut_ptr().add(at_b).cast(), bytes) }.into()
}

/// An array whose elements the caller fills in, with any values.
fn allocate_array(length: usize) -> Object {
    let words = array_words(length);
    let is_young = allocate::is_young_size(words);
    let object = if is_young { allocate::young(&ARRAY, words) } else { allocate::fixed(&ARRAY, words) };
    object.slot(array::LENGTH).set_raw(length);
    object.slot(array::CLEAN).set_raw((!is_young).into());
    if !is_young {
        record_writes(object, 0, length);
    }
    object
}

/// The write barrier for `count` elements from `first`.
fn record_writes(object: Object, first: usize, count: usize) {
    if count == 0 {
        return;
    }
    object.cards()[first >> array::CARD_SHIFT..=(first + count - 1) >> array::CARD_SHIFT].fill(1);
    if object.slot(array::CLEAN).raw() != 0 {
        hsc_remember(object.tagged(FIRST_TAG));
    }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_remember(mutable: Word) {
    machine::with(|machine| machine.heap.remember_mutable(mutable.object()));
}

/// How far to shift a length in elements for its size in bytes.
pub(crate) const ELEMENT_SHIFT: u32 = WORD_BYTES.ilog2();

pub(crate) extern "C" fn new_array(length: usize, element: Word) -> Word {
    let object = allocate_array(length);
    object.slot(array::ELEMENTS).fill(length, element);
    object.tagged(FIRST_TAG)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_copy_array(source: Word, from: usize, target: Word, to: usize, count: usize) {
    source.object().slot(array::ELEMENTS + from).copy_to(target.object().slot(array::ELEMENTS + to), count);
    record_writes(target.object(), to, count);
}

#[unsafe(no_mangle)]
extern "C" fn hsc_clone_array(source: Word, from: usize, count: usize) -> Word {
    let object = allocate_array(count);
    source.object().slot(array::ELEMENTS + from).copy_to(object.slot(array::ELEMENTS), count);
    object.tagged(FIRST_TAG)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_within_one_array_may_overlap() {
        let array = ByteArray::from_bytes(b"abcdef");
        hsc_copy_byte_array(array, 0, array, 2, 4);
        assert_eq!(array.range(0, 6), b"ababcd");
    }

    #[test]
    fn shrinking_never_lengthens() {
        let array = ByteArray::from_bytes(b"abcdef");
        array.shrink(4);
        array.shrink(5);
        assert_eq!(array.len(), 4);
    }

    #[test]
    fn pinned_arrays_are_aligned_for_any_c_type() {
        for bytes in 0..40 {
            assert_eq!(ByteArray::new_pinned(bytes).as_mut_ptr() as usize % 16, 0);
        }
    }
}
