//! Collections of heaps that are built by hand. Every major one is also verified, as under `--gc-stress`.

use hsc_abi::object::{Info, Kind, array, mut_var};
use hsc_abi::program::Frame;

use super::*;
use crate::object::{self, ARRAY, INDIRECTION, MUT_VAR, SUSPENSION, TARGET, suspension, value_info};
use crate::word::Word;

static PAIR: Info = value_info(Kind::Constructor, c"(,)", 2, 0);
static WIDE: Info = value_info(Kind::Constructor, c"Wide", 1, 11);
static THUNK: Info = Info { pointer_tag: 0, ..value_info(Kind::Thunk, c"thunk", 1, 0) };
static SECOND: Info = Info { pointer_tag: 0, index: 1, ..value_info(Kind::Selector, c"snd", 1, 0) };

/// Frames with this return address have a raw word, a value and a raw word.
const RETURN_ADDRESS: u32 = 0x1234;
const PAIR_BYTES: usize = 24;

fn int(value: i64) -> Word {
    Word::immediate(value)
}

fn field(word: Word, index: usize) -> Word {
    word.object().slot(1 + index).get()
}

struct Fixture {
    heap: Heap,
    frames: FrameTable,
    next: Slot,
}

impl Fixture {
    fn new() -> Fixture {
        Fixture::with(false, Cafs::default())
    }

    fn with(profiled: bool, cafs: Cafs) -> Fixture {
        let heap = Heap::new(Settings::default(), profiled, cafs);
        let frame = Frame { return_address: RETURN_ADDRESS, layout: 0, refs: 0 };
        Fixture { next: heap.nursery().first(), heap, frames: FrameTable::new(&[frame], &[3, 1, 1], &[]) }
    }

    fn make(&mut self, info: &'static Info, payload: &[Word]) -> Word {
        let object = Object::at(self.next.plus(self.heap.profiled.into()));
        self.next = object.slot(1 + payload.len());
        object.set_info(info);
        payload.iter().enumerate().for_each(|(index, &word)| object.slot(1 + index).set(word));
        object.word()
    }

    fn pair(&mut self, first: i64, second: i64) -> Word {
        self.make(&PAIR, &[int(first), int(second)])
    }

    fn collect<const N: usize>(&mut self, mut words: [Word; N], is_major: bool) -> ([Word; N], Collection) {
        let roots =
            Roots { frames: &self.frames, stack: Span::EMPTY, slots: &words.each_mut().map(Slot::of) };
        let extent = if is_major { Extent::Major } else { Extent::Minor };
        let collection = self.heap.collect(&roots, self.next, extent, |_| {});
        if is_major {
            assert_eq!(verify::verify(&self.heap, &roots), Ok(()));
        }
        self.next = self.heap.nursery().first();
        (words, collection)
    }

    fn minor(&mut self, root: Word) -> Word {
        self.collect([root], false).0[0]
    }

    /// Gives the root and the live bytes.
    fn major(&mut self, root: Word) -> (Word, usize) {
        let ([root], collection) = self.collect([root], true);
        (root, collection.live)
    }

    fn promote(&mut self, root: Word) -> Word {
        let survivor = self.minor(root);
        self.minor(survivor)
    }

    fn is_young(&self, word: Word) -> bool {
        self.heap.young().contains(word.address())
    }

    fn update(&mut self, thunk: Word, value: Word) {
        thunk.object().set_info(&INDIRECTION);
        thunk.object().slot(TARGET).set(value);
        self.heap.remember(thunk.object().slot(TARGET));
    }
}

#[test]
fn garbage_goes_and_sharing_and_cycles_stay() {
    let mut f = Fixture::new();
    f.pair(0, 0);
    let shared = f.pair(1, 2);
    let root = f.make(&PAIR, &[shared, shared]);
    shared.object().slot(1).set(root);
    let (root, live) = f.major(root);
    assert_eq!((live, field(root, 0), field(field(root, 0), 0)), (2 * PAIR_BYTES, field(root, 1), root));
}

#[test]
fn raw_words_and_cost_stacks_are_copied_as_they_are() {
    let mut f = Fixture::with(true, Cafs::default());
    let pair = f.pair(1, 2);
    let wide = f.make(&WIDE, &[pair; 12]);
    wide.object().cost_stack().set_raw(40);
    let (wide, _) = f.major(wide);
    assert_ne!(field(wide, 0), pair);
    assert_eq!((field(wide, 11), wide.object().cost_stack().raw()), (pair, 40));
}

#[test]
fn an_object_is_promoted_by_its_second_collection() {
    let mut f = Fixture::new();
    let pair = f.pair(1, 2);
    let once = f.minor(pair);
    assert!(f.is_young(once));
    let twice = f.minor(once);
    assert!(!f.is_young(twice));
}

#[test]
fn an_indirection_gives_way_to_its_tagged_value() {
    let mut f = Fixture::new();
    let (thunk, pair) = (f.make(&THUNK, &[int(0)]), f.pair(1, 2));
    f.update(thunk, pair);
    let (root, live) = f.major(thunk);
    assert_eq!((root.tag(), live), (2, PAIR_BYTES));
}

#[test]
fn the_value_of_an_old_thunk_is_promoted_at_once() {
    let mut f = Fixture::new();
    let thunk = f.make(&THUNK, &[int(0)]);
    let thunk = f.promote(thunk);
    let pair = f.pair(1, 2);
    f.update(thunk, pair);
    let thunk = f.minor(thunk);
    assert!(!f.is_young(field(thunk, 0)));
    assert_eq!(field(field(thunk, 0), 1), int(2));
}

#[test]
fn a_promoted_object_may_point_to_a_survivor() {
    let mut f = Fixture::new();
    let holder = f.pair(0, 0);
    let holder = f.minor(holder);
    let pair = f.pair(1, 2);
    holder.object().slot(1).set(pair);
    let ([_, holder], _) = f.collect([pair, holder], false);
    assert!(!f.is_young(holder) && f.is_young(field(holder, 0)));
    let holder = f.minor(holder);
    assert!(!f.is_young(field(holder, 0)));
    assert_eq!(field(field(holder, 0), 1), int(2));
}

#[test]
fn a_written_variable_is_a_root_and_becomes_clean_again() {
    let mut f = Fixture::new();
    let variable = f.make(&MUT_VAR, &[Word(0), int(0)]);
    let variable = f.promote(variable).object();
    assert_eq!(variable.slot(mut_var::CLEAN).raw(), 1);
    variable.slot(mut_var::VALUE).set(f.pair(1, 2));
    f.heap.remember_mutable(variable);
    f.minor(int(0));
    assert!(!f.is_young(variable.slot(mut_var::VALUE).get()));
    assert_eq!(variable.slot(mut_var::CLEAN).raw(), 1);
}

#[test]
fn a_large_array_stays_put_and_only_its_dirty_cards_are_scanned() {
    let mut f = Fixture::new();
    let (large, _) = f.heap.allocate_large(object::array_words(1000));
    large.set_info(&ARRAY);
    large.slot(array::LENGTH).set_raw(1000);
    large.slot(array::ELEMENTS).fill(1000, int(0));
    let (marked, unmarked) = (f.pair(1, 2), f.pair(3, 4));
    large.slot(array::ELEMENTS + 999).set(marked);
    large.slot(array::ELEMENTS).set(unmarked);
    large.cards()[999 >> array::CARD_SHIFT] = 1;
    f.heap.remember_mutable(large);
    assert_eq!(f.collect([], false).1.copied, PAIR_BYTES);

    large.slot(array::ELEMENTS).set(int(0));
    assert_eq!(f.major(large.word()).0, large.word());
    assert_eq!(field(large.slot(array::ELEMENTS + 999).get(), 1), int(2));
    assert_eq!(f.major(int(0)).1, 0);
}

#[test]
fn selectors_of_selectors_release_their_records() {
    let mut f = Fixture::new();
    let inner = f.pair(1, 2);
    let outer = f.make(&PAIR, &[int(0), inner]);
    let first = f.make(&SECOND, &[outer]);
    let second = f.make(&SECOND, &[first]);
    assert_eq!(f.major(second), (int(2), 0));
}

#[test]
fn a_long_chain_of_selectors_is_eliminated() {
    let mut f = Fixture::new();
    let mut chain = int(7);
    for _ in 0..100_000 {
        let record = f.make(&PAIR, &[int(0), chain]);
        chain = f.make(&SECOND, &[record]);
    }
    assert_eq!(f.major(chain), (int(7), 0));
}

#[test]
fn a_selector_of_itself_stays() {
    let mut f = Fixture::new();
    let record = f.pair(0, 0);
    let selector = f.make(&SECOND, &[record]);
    record.object().slot(2).set(selector);
    assert_eq!(f.major(selector).0.object().info().kind, Kind::Selector);
}

#[test]
fn the_frames_of_a_suspension_keep_only_their_values() {
    let mut f = Fixture::new();
    let (kept, raw) = (f.pair(1, 2), f.pair(3, 4));
    let payload = [int(0), Word(0), Word(0), Word(4), Word(RETURN_ADDRESS.into()), raw, kept, raw];
    let suspended = f.make(&SUSPENSION, &payload);
    let (suspended, live) = f.major(suspended);
    assert_eq!(live, 9 * WORD_BYTES + PAIR_BYTES);
    assert_eq!(field(suspended.object().slot(suspension::FRAMES + 2).get(), 1), int(2));
}

#[test]
fn a_caf_lives_only_while_code_can_reach_it() {
    static USER: Info = Info { refs: 2, ..value_info(Kind::Function, c"user", 0, 0) };
    let caf = Object::at(Slot::at(Box::leak(Box::new([0u64; 2])).as_mut_ptr() as usize));
    // Node 1 is the CAF, and node 2 leads to it.
    let mut f = Fixture::with(false, Cafs::new(Box::leak(Box::new([caf])), &[0, 0, 0, 1], &[1]));
    let (value, user) = (f.pair(1, 2), f.make(&USER, &[]));
    f.update(caf.tagged(0), value);
    assert_eq!(f.major(user).1, WORD_BYTES + PAIR_BYTES);
    assert_eq!(field(caf.slot(TARGET).get(), 1), int(2));
    assert_eq!(f.major(int(0)).1, 0);
}

#[test]
fn verification_finds_a_wrong_tag() {
    let mut f = Fixture::new();
    let inner = f.pair(1, 2);
    let outer = f.make(&PAIR, &[inner, inner]);
    let (outer, _) = f.major(outer);
    outer.object().slot(1).set(field(outer, 0).object().tagged(4));
    let roots = Roots { frames: &f.frames, stack: Span::EMPTY, slots: &[] };
    let expected = "an object `(,)` holds a pointer to `(,)` with the wrong tag 4";
    assert_eq!(verify::verify(&f.heap, &roots), Err(expected.to_owned()));
}
