//! What a collection does with records, once it has copied everything else.
//!
//! # Note [Variables are weak]
//!
//! A frame that kept its arguments would keep all of a list that its call is consuming. So a variable keeps its
//! value only while the program does. Of a value that has died, a few words of data are *rescued*, and the rest is
//! cut off. Only records can reach what is rescued, so no code ever meets such a cut. A dead thunk is
//! rescued only if it holds no object, like the rest of a string literal, since its code would.

use std::collections::VecDeque;

use hsc_abi::object::{Info, Kind};
use hsc_debug_abi::decoration;
use rustc_hash::{FxHashMap, FxHashSet};

use super::records::Record;
use crate::object::{Object, TARGET};
use crate::word::{Slot, Word};

/// The most words that are rescued for one variable, in one minor collection, and in one major collection.
const VARIABLE_WORDS: usize = 320;
const MINOR_WORDS: usize = 2048;
const MAJOR_WORDS: usize = 64 * 1024;

const COLLECTED: Word = Word(decoration::bits(decoration::COLLECTED) | Word::UNIT.0);

/// A collection that is under way.
pub(crate) trait Collector {
    fn is_major(&self) -> bool;
    /// Whether a pointer leads into a space that is being emptied.
    fn is_emptied(&self, pointer: Word) -> bool;
    /// Whether a pointer leads to an object that never moves, and that is about to be freed.
    fn is_swept(&self, pointer: Word) -> bool;
    /// Whether a pointer leads to a copy that is still young.
    fn is_young(&self, pointer: Word) -> bool;
    fn keep(&mut self, slot: Slot);
    /// The copies of the records that have been reached.
    fn take_records(&mut self) -> Vec<Object>;
    /// Visits the CAFs whose values a major collection has not reached.
    fn dead_cafs(&mut self, visit: &mut dyn FnMut(Object));
}

#[derive(Clone, Copy, Default)]
enum Phase {
    #[default]
    Roots,
    Records,
    Finish,
}

#[derive(Default)]
pub(super) struct Collecting {
    phase: Phase,
    /// The old records that point to young objects. No write barrier knows of them.
    unsettled: Vec<Record>,
    /// By address: the info table of each CAF before it was evaluated.
    cafs: FxHashMap<usize, &'static Info>,
}

impl Collecting {
    pub(super) fn note_cafs(&mut self, cafs: &[Object]) {
        let unevaluated = cafs.iter().filter(|caf| caf.info().kind == Kind::Thunk);
        self.cafs = unevaluated.map(|caf| (caf.address(), caf.info())).collect();
    }

    fn sweep_records(&mut self, collector: &mut dyn Collector) {
        let mut records: Vec<Record> = collector.take_records().into_iter().map(Record).collect();
        let unsettled = std::mem::take(&mut self.unsettled);
        records.extend(unsettled.into_iter().filter(|_| !collector.is_major()));
        let budget = if collector.is_major() { MAJOR_WORDS } else { MINOR_WORDS };
        let mut sweeper =
            Sweeper { collector, budget, pending: VecDeque::new(), rescued: FxHashSet::default() };
        for record in records {
            sweeper.skip_tail_frames(record);
            record.variables().for_each(|slot| sweeper.variable(slot));
            let is_young = |word: Word| !word.is_immediate() && sweeper.collector.is_young(word);
            if !is_young(record.word())
                && record.variables().chain([record.link()]).any(|slot| is_young(slot.get()))
            {
                self.unsettled.push(record);
            }
        }
    }

    /// The debugger can reach CAFs that the program cannot, so those that are freed become thunks again.
    fn revert_cafs(&self, collector: &mut dyn Collector) {
        collector.dead_cafs(&mut |caf| {
            if let Some(info) = self.cafs.get(&caf.address()) {
                caf.set_info(info);
            }
        });
    }
}

pub(super) fn trace(collector: &mut dyn Collector) -> bool {
    super::with(|debugger| {
        debugger.collecting.phase = match debugger.collecting.phase {
            Phase::Roots => {
                debugger.roots().into_iter().for_each(|slot| collector.keep(slot));
                Phase::Records
            }
            Phase::Records => {
                debugger.collecting.sweep_records(collector);
                Phase::Finish
            }
            Phase::Finish => {
                debugger.collecting.revert_cafs(collector);
                Phase::Roots
            }
        };
        !matches!(debugger.collecting.phase, Phase::Roots)
    })
}

fn is_self_contained(thunk: Object) -> bool {
    let (info, (first, count)) = (thunk.info(), thunk.values());
    info.kind == Kind::Thunk
        && info.refs == 0
        && (0..count).all(|index| first.plus(index).get().is_immediate())
}

struct Sweeper<'a> {
    collector: &'a mut dyn Collector,
    budget: usize,
    /// The slots of rescued objects that have yet to be looked at, nearest first.
    pending: VecDeque<Slot>,
    /// The addresses of the objects that are being rescued for the variable in hand.
    rescued: FxHashSet<usize>,
}

impl Sweeper<'_> {
    /// The object that a pointer leads to, if nothing has copied it and its space is being emptied.
    fn left_behind(&self, word: Word) -> Option<Object> {
        let is_emptied = !word.is_immediate() && self.collector.is_emptied(word);
        is_emptied.then(|| word.object()).filter(|object| object.forwarded().is_none())
    }

    fn moved(&self, word: Word) -> Word {
        let is_emptied = !word.is_immediate() && self.collector.is_emptied(word);
        if is_emptied { word.object().forwarded().unwrap_or(word) } else { word }
    }

    /// Links a record to the first that is alive. So do the dead ones on the way, which other records may share.
    fn skip_tail_frames(&self, record: Record) {
        let mut end = record.link().get();
        while let Some(dead) = self.left_behind(end) {
            end = Record(dead).link().get();
        }
        let (end, mut next) = (self.moved(end), Some(record));
        while let Some(record) = next {
            next = self.left_behind(record.link().get()).map(Record);
            record.link().set(end);
        }
    }

    /// Makes a slot skip the indirections that have died, and gives its object if that has died too.
    fn dead_object(&self, slot: Slot) -> Option<Object> {
        loop {
            let word = slot.get();
            let Some(object) = self.left_behind(word) else {
                if !word.is_immediate() && self.collector.is_swept(word) {
                    slot.set(COLLECTED);
                }
                return None;
            };
            match object.info().kind {
                Kind::Indirection | Kind::Link | Kind::CostedIndirection => {
                    slot.set(object.slot(TARGET).get())
                }
                _ => return Some(object),
            }
        }
    }

    /// See Note [Variables are weak].
    fn variable(&mut self, variable: Slot) {
        if self.dead_object(variable).is_none() {
            return variable.set(self.moved(variable.get()));
        }
        let mut room = self.budget.min(VARIABLE_WORDS);
        self.rescued.clear();
        self.pending.push_back(variable);
        while let Some(slot) = self.pending.pop_front() {
            let Some(object) =
                self.dead_object(slot).filter(|object| !self.rescued.contains(&object.address()))
            else {
                continue;
            };
            if (slot.get().is_evaluated() || is_self_contained(object)) && object.words() <= room {
                (room, self.budget) = (room - object.words(), self.budget - object.words());
                self.rescued.insert(object.address());
                let (first, count) = object.values();
                self.pending.extend((0..count).map(|index| first.plus(index)));
            } else {
                slot.set(COLLECTED);
            }
        }
        self.collector.keep(variable);
    }
}
