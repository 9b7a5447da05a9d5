//! Words, and the places in memory that hold them.

use hsc_abi::word::{self, IMMEDIATE_BIT, TAG_MASK, UNEVALUATED_TAG, WORD_BYTES};

use crate::object::Object;

/// A semi-tagged value, as [`hsc_abi::word`] describes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Word(pub u64);

impl Word {
    pub const UNIT: Word = Word(word::UNIT);

    /// `value` must fit 63 bits.
    pub const fn immediate(value: i64) -> Word {
        Word(word::immediate(value))
    }

    pub const fn is_immediate(self) -> bool {
        self.0 & IMMEDIATE_BIT != 0
    }

    pub(crate) fn tag(self) -> u64 {
        self.0 & TAG_MASK
    }

    pub(crate) fn is_evaluated(self) -> bool {
        self.tag() != UNEVALUATED_TAG
    }

    /// An address inside the header of the object that this points to, which is enough to tell its space.
    pub(crate) fn address(self) -> usize {
        self.0 as usize
    }

    /// The object that this points to. It must not be an immediate.
    pub(crate) fn object(self) -> Object {
        Object::at(Slot::at((self.0 & !TAG_MASK) as usize))
    }
}

/// The address of a word in the heap, on the Haskell stack or in a static object.
///
/// # Note [Slots are trusted]
///
/// Every load and store of the machine goes through this type, which never leaves the crate. A slot is
/// made only from the bounds of a space or from a word that compiled code has kept alive, and is not held
/// across a collection. That compiled code keeps its side of [`hsc_abi`] cannot be checked here;
/// `--gc-stress` checks it at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub(crate) struct Slot(usize);

impl Slot {
    pub(crate) const fn at(address: usize) -> Slot {
        Slot(address)
    }

    /// The place of a root that the runtime itself holds.
    pub(crate) fn of(word: &mut Word) -> Slot {
        Slot(std::ptr::from_mut(word) as usize)
    }

    pub(crate) fn address(self) -> usize {
        self.0
    }

    pub(crate) fn plus(self, words: usize) -> Slot {
        Slot(self.0.wrapping_add(words.wrapping_mul(WORD_BYTES)))
    }

    pub(crate) fn minus(self, words: usize) -> Slot {
        Slot(self.0.wrapping_sub(words.wrapping_mul(WORD_BYTES)))
    }

    pub(crate) fn words_until(self, end: Slot) -> usize {
        (end.0 - self.0) / WORD_BYTES
    }

    pub(crate) fn pointer<T>(self) -> *mut T {
        self.0 as *mut T
    }

    pub(crate) fn get(self) -> Word {
        // SAFETY: see Note [Slots are trusted].
        unsafe { self.pointer::<Word>().read() }
    }

    pub(crate) fn set(self, word: Word) {
        // SAFETY: see Note [Slots are trusted].
        unsafe { self.pointer::<Word>().write(word) }
    }

    pub(crate) fn raw(self) -> usize {
        self.get().0 as usize
    }

    pub(crate) fn set_raw(self, bits: usize) {
        self.set(Word(bits as u64));
    }

    /// Copies `words` words from here. The two ranges may overlap.
    pub(crate) fn copy_to(self, target: Slot, words: usize) {
        // SAFETY: see Note [Slots are trusted].
        unsafe { self.pointer::<Word>().copy_to(target.pointer(), words) }
    }

    /// Copies `N` words from here without a loop or a call.
    pub(crate) fn copy_block_to<const N: usize>(self, target: Slot) {
        // SAFETY: see Note [Slots are trusted].
        unsafe { target.pointer::<[u64; N]>().write(self.pointer::<[u64; N]>().read()) }
    }

    pub(crate) fn fill(self, words: usize, word: Word) {
        // SAFETY: see Note [Slots are trusted].
        unsafe { std::slice::from_raw_parts_mut(self.pointer::<Word>(), words) }.fill(word);
    }

    /// The `length` bytes that start here. The caller must hold no other reference to them.
    pub(crate) fn bytes<'a>(self, length: usize) -> &'a mut [u8] {
        // SAFETY: see Note [Slots are trusted].
        unsafe { std::slice::from_raw_parts_mut(self.pointer(), length) }
    }
}
