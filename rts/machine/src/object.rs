//! Objects, with the layouts and info tables of the kinds that only the runtime makes.

use std::ffi::CStr;
use std::ptr;

use hsc_abi::object::{COST_STACK_WORD, Info, Kind, STATIC_REFS_WORD, array, byte_array, prefix};
use hsc_abi::profile::CostStack;
use hsc_abi::program::RefsId;
use hsc_abi::word::{FIRST_TAG, WORD_BYTES};

use crate::word::{Slot, Word};
use crate::{registers, x86_64};

/// The word of an evaluated thunk, link, costed indirection, suspension or raise that holds its object.
pub(crate) const TARGET: usize = 1;

/// Word offsets in a partial application.
pub(crate) mod partial {
    /// How many arguments it holds in the low half, and how many it lacks in the high half.
    pub(crate) const COUNTS: usize = 1;
    /// Never another partial application.
    pub(crate) const FUNCTION: usize = 2;
    pub(crate) const ARGUMENTS: usize = 3;
}

/// Word offsets in a suspension.
pub(crate) mod suspension {
    /// 1 if the target is evaluated for the top frame, and 0 if it is returned as it is.
    pub(crate) const DEMANDS: usize = 2;
    /// 1 if an asynchronous exception made it. It may then be part way through an IO action, and must not
    /// be resumed speculatively.
    pub(crate) const IS_FROZEN: usize = 3;
    pub(crate) const LENGTH: usize = 4;
    pub(crate) const FRAMES: usize = 5;
}

/// Word offsets in a costed indirection.
pub(crate) mod costed {
    pub(crate) const SITE: usize = 2;
    pub(crate) const BLAME: usize = 3;
    /// How many speculations the blame has passed through.
    pub(crate) const CHAIN: usize = 4;
    /// How many speculations this one stands for.
    pub(crate) const WEIGHT: usize = 5;
    pub(crate) const HAS_SURVIVED: usize = 6;
    pub(crate) const WORDS: usize = 7;
}

/// A header with this bit is the new, tagged pointer of an object that the collector has moved.
const FORWARDED: u64 = 1;

/// An object, by the address of its header. See Note [Slots are trusted].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Object(Slot);

impl Object {
    pub(crate) fn at(header: Slot) -> Object {
        Object(header)
    }

    pub(crate) fn slot(self, offset: usize) -> Slot {
        self.0.plus(offset)
    }

    pub(crate) fn address(self) -> usize {
        self.0.address()
    }

    pub(crate) fn tagged(self, tag: u64) -> Word {
        Word(self.address() as u64 | tag)
    }

    /// A pointer to this object, with the tag of its kind.
    pub(crate) fn word(self) -> Word {
        self.tagged(self.info().pointer_tag.into())
    }

    pub(crate) fn info(self) -> &'static Info {
        info_in(self.0)
    }

    pub(crate) fn set_info(self, info: &'static Info) {
        self.0.set_raw(ptr::from_ref(info) as usize);
    }

    pub(crate) fn forwarded(self) -> Option<Word> {
        let header = self.0.get().0;
        (header & FORWARDED != 0).then_some(Word(header ^ FORWARDED))
    }

    pub(crate) fn forward(self, to: Word) {
        self.0.set(Word(to.0 | FORWARDED));
    }

    /// Only the objects of a profiled program have this word.
    pub(crate) fn cost_stack(self) -> Slot {
        self.0.minus(COST_STACK_WORD.unsigned_abs())
    }

    /// The cost-centre stack that made this object of a profiled program.
    pub(crate) fn maker(self) -> *mut CostStack {
        self.cost_stack().raw() as u32 as usize as *mut CostStack
    }

    /// The number of the code that made this object of a profiled program.
    pub(crate) fn site(self) -> u32 {
        (self.cost_stack().get().0 >> prefix::SITE_SHIFT) as u32 % (1 << prefix::SITE_BITS)
    }

    /// See [`prefix::USE_BYTE`].
    pub(crate) fn use_byte<'a>(self) -> &'a mut u8 {
        &mut Slot::at(self.address().wrapping_add_signed(prefix::USE_BYTE as isize)).bytes(1)[0]
    }

    pub(crate) fn note_use(self) {
        if registers::is_profiled() {
            *self.use_byte() = 1;
        }
    }

    pub(crate) fn is_exposed(self) -> bool {
        self.cost_stack().get().0 & prefix::EXPOSED != 0
    }

    pub(crate) fn note_exposure(self) {
        if registers::is_profiled() {
            self.cost_stack().set(Word(self.cost_stack().get().0 | prefix::EXPOSED));
        }
    }

    /// Only static objects have this word.
    pub(crate) fn static_refs(self) -> RefsId {
        self.0.minus(STATIC_REFS_WORD.unsigned_abs()).raw() as RefsId
    }

    /// The size with the header, and without any prefix.
    pub(crate) fn words(self) -> usize {
        let info = self.info();
        match info.kind {
            Kind::Array => array_words(self.slot(array::LENGTH).raw()),
            Kind::ByteArray => byte_array_words(self.slot(byte_array::LENGTH).raw()),
            Kind::PartialApplication => partial::ARGUMENTS + self.partial_arguments(),
            Kind::Suspension => suspension::FRAMES + self.slot(suspension::LENGTH).raw(),
            _ => fixed_words(info),
        }
    }

    /// The first slot that holds a value, and how many do. A suspension has more in its frames.
    pub(crate) fn values(self) -> (Slot, usize) {
        let info = self.info();
        match info.kind {
            Kind::MutVar => (self.slot(hsc_abi::object::mut_var::VALUE), 1),
            Kind::Array => (self.slot(array::ELEMENTS), self.slot(array::LENGTH).raw()),
            Kind::PartialApplication => (self.slot(partial::FUNCTION), 1 + self.partial_arguments()),
            _ => (self.slot(1), info.pointers.into()),
        }
    }

    /// The bounds of a suspension's frames.
    pub(crate) fn frames(self) -> (Slot, Slot) {
        let start = self.slot(suspension::FRAMES);
        (start, start.plus(self.slot(suspension::LENGTH).raw()))
    }

    /// The card table of an array.
    pub(crate) fn cards<'a>(self) -> &'a mut [u8] {
        let length = self.slot(array::LENGTH).raw();
        self.slot(array::ELEMENTS + length).bytes(card_count(length))
    }

    fn partial_arguments(self) -> usize {
        self.slot(partial::COUNTS).raw() as u32 as usize
    }
}

/// The info table that `slot` points to.
pub(crate) fn info_in(slot: Slot) -> &'static Info {
    // SAFETY: info tables are static and immutable. See Note [Slots are trusted].
    unsafe { &*(slot.raw() as *const Info) }
}

/// The size of an object whose info table tells it.
pub(crate) fn fixed_words(info: &Info) -> usize {
    1 + usize::from(info.pointers) + usize::from(info.raw_words)
}

fn card_count(length: usize) -> usize {
    length.div_ceil(1 << array::CARD_SHIFT)
}

pub(crate) fn array_words(length: usize) -> usize {
    array::ELEMENTS + length + card_count(length).div_ceil(WORD_BYTES)
}

pub(crate) fn byte_array_words(bytes: usize) -> usize {
    byte_array::BYTES + bytes.div_ceil(WORD_BYTES)
}

/// The table of a kind of value that is never entered.
pub(crate) const fn value_info(kind: Kind, name: &'static CStr, pointers: u16, raw_words: u16) -> Info {
    Info {
        code: ptr::null(),
        kind,
        pointer_tag: FIRST_TAG as u8,
        index: 0,
        pointers,
        raw_words,
        refs: 0,
        entry_values: 0,
        name: name.as_ptr(),
        site: ptr::null_mut(),
    }
}

/// The table of a kind that `hsc_evaluate` enters as it does any thunk.
const fn entered(code: unsafe extern "C" fn(), info: Info) -> Info {
    Info { code: code as *const u8, pointer_tag: 0, ..info }
}

#[unsafe(export_name = "hsc_mut_var_info")]
pub(crate) static MUT_VAR: Info = value_info(Kind::MutVar, c"MUT_VAR", 1, 1);
pub(crate) static ARRAY: Info = value_info(Kind::Array, c"MUT_ARR_PTRS", 0, 0);
pub(crate) static BYTE_ARRAY: Info = value_info(Kind::ByteArray, c"ARR_WORDS", 0, 0);
/// Its arity of zero keeps it off the quick path of every application.
pub(crate) static PARTIAL: Info = value_info(Kind::PartialApplication, c"PAP", 0, 0);

#[unsafe(export_name = "hsc_blackhole_info")]
pub(crate) static BLACKHOLE: Info =
    entered(x86_64::hsc_enter_blackhole, value_info(Kind::Blackhole, c"BLACKHOLE", 0, 1));
#[unsafe(export_name = "hsc_indirection_info")]
pub(crate) static INDIRECTION: Info =
    entered(x86_64::hsc_enter_link, value_info(Kind::Indirection, c"IND", 1, 0));
pub(crate) static LINK: Info = entered(x86_64::hsc_enter_link, value_info(Kind::Link, c"IND", 1, 0));
pub(crate) static COSTED: Info = entered(
    x86_64::hsc_enter_costed,
    value_info(Kind::CostedIndirection, c"COSTED_IND", 1, (costed::WORDS - 2) as u16),
);
pub(crate) static SUSPENSION: Info =
    entered(x86_64::hsc_enter_suspension, value_info(Kind::Suspension, c"AP_STACK", 1, 0));
pub(crate) static RAISE: Info = entered(x86_64::hsc_enter_raise, value_info(Kind::Raise, c"RAISE", 1, 0));
