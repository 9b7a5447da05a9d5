//! Heap censuses: sorts the live cells into classes, and follows them from one census to the next.
//!
//! A census comes straight after a collection that has made every cell old. The cells that it has seen
//! then move or die only in major collections, which bring the list of them up to date.

mod files;
mod graph;
mod labels;
mod pace;
mod recursion;
mod retention;
mod settings;
mod structures;

use std::collections::BTreeMap;
use std::time::Duration;

use hsc_abi::object::{Info, Kind};
use hsc_abi::program::Program;
use hsc_abi::word::WORD_BYTES;
use hsc_census::{Class, Heading, Histories, History, Record, Usage};
use hsc_profiler::Command;
use rustc_hash::FxHashMap;

use self::files::Files;
use self::graph::ObjectMap;
use self::labels::Labels;
use self::pace::{Pace, Progress};
use self::retention::{Retention, Sizes};
pub(crate) use self::settings::{Settings, Spacing};
use self::structures::Structures;
use crate::arrays::ByteArray;
use crate::heap::{Heap, Roots, Survivors};
use crate::machine::{self, Machine};
use crate::object::Object;
use crate::word::Slot;
use crate::{memory, process, registers};

/// During a census, the use byte of a cell that has been counted from the list of those seen before.
const COUNTED: u8 = 2;

/// A cell that a census has seen.
struct Cell {
    object: Object,
    history: History,
    first_census: u32,
}

/// All that decides the class and next history of a cell.
#[derive(PartialEq, Eq, Hash)]
struct Traits {
    info: *const Info,
    /// With the stack, the site and the use byte.
    prefix: usize,
    bytes: u64,
    set: u32,
    spot: u32,
    history: History,
    age: u8,
}

/// The cells with the same traits at one census.
struct Group {
    class: u32,
    history: History,
    bytes: u64,
}

/// What one census has found so far.
struct Tally {
    groups: FxHashMap<Traits, Group>,
    sets: Option<ObjectMap<u32>>,
    spots: Option<ObjectMap<u32>>,
}

pub(crate) struct Census {
    pace: Pace,
    /// At the last census.
    progress: Progress,
    taken: u32,
    files: Files,
    labels: Labels,
    retention: Option<Retention>,
    /// Only `-hall` has room for these.
    structures: Option<Structures>,
    follows_cells: bool,
    counts_age: bool,
    cells: Vec<Cell>,
    histories: Histories,
}

/// Whether a cell has been used since the last census, which left no evaluated thunks. An update is a use.
fn was_used(object: Object) -> bool {
    *object.use_byte() != 0 || matches!(object.info().kind, Kind::Indirection | Kind::Link)
}

/// The memory that the process has now.
fn resident_bytes() -> Option<u64> {
    let pages: u64 = std::fs::read_to_string("/proc/self/statm").ok()?.split(' ').nth(1)?.parse().ok()?;
    Some(pages * memory::PAGE as u64)
}

impl Census {
    /// Creates the files, if any heap profile is wanted.
    ///
    /// # Safety
    /// `program` is the running program.
    pub(crate) unsafe fn new(
        settings: &Settings,
        stem: Option<&str>,
        command: &Command,
        program: &Program,
    ) -> Result<Option<Census>, String> {
        if !settings.takes_censuses() {
            return Ok(None);
        }
        let Settings { query, records_all, spacing, largest_set } = settings;
        let heading =
            Heading { job: command.line(), date: hsc_profiler::date(), unit: spacing.unit().into() };
        let counts_age = *records_all || query.needs_age();
        let follows_cells = counts_age || query.needs_biography();
        if follows_cells {
            crate::x86_64::use_marks::wake()?;
        }
        Ok(Some(Census {
            pace: Pace::new(*spacing),
            progress: Progress::default(),
            taken: 0,
            files: Files::create(settings, stem.unwrap_or(&command.program), &heading)?,
            // SAFETY: by the contract above.
            labels: unsafe { Labels::new(program) },
            retention: (*records_all || query.needs_retainers()).then(|| Retention::new(*largest_set)),
            structures: records_all.then(Structures::new),
            follows_cells,
            counts_age,
            cells: Vec::new(),
            histories: Histories::default(),
        }))
    }

    /// Follows the cells through a major collection, and settles the dead.
    pub(crate) fn follow(&mut self, survivors: Survivors) {
        self.cells.retain_mut(|cell| {
            let survivor = survivors.find(cell.object);
            match survivor {
                Some(object) => cell.object = object,
                None if was_used(cell.object) => self.histories.note_use(cell.history),
                None => {}
            }
            survivor.is_some()
        });
    }

    /// Takes a census at `time` on its clock.
    pub(crate) fn take(&mut self, time: u64, heap: &Heap, roots: &Roots) -> Result<(), String> {
        let mut tally = Tally { groups: FxHashMap::default(), sets: None, spots: None };
        let mut process_bytes = 0;
        self.progress =
            Progress { time, allocated: heap.allocated(heap.nursery().first()), live: heap.old_bytes() };
        if let Some(structures) = &mut self.structures {
            process_bytes = resident_bytes().unwrap_or(0);
            tally.spots = structures.find(heap, roots, &mut self.labels);
            recursion::record(roots, &mut self.labels);
        }
        tally.sets = self.retention.as_mut().map(|retention| retention.find_sets(heap, roots, &self.labels));
        if self.follows_cells {
            self.count_followed(heap, &mut tally);
        } else {
            for object in heap.objects() {
                self.count(object, History::EMPTY, 0, &mut tally);
            }
        }
        let (mut rows, mut sizes) = (BTreeMap::<u32, u64>::new(), Sizes::default());
        for (traits, group) in tally.groups {
            *rows.entry(group.class).or_default() += group.bytes;
            *sizes.entry((traits.set, traits.info)).or_default() += group.bytes;
        }
        if let Some((retention, sets)) = self.retention.as_mut().zip(tally.sets.as_mut()) {
            // A set is defined before the classes that refer to it.
            let records = retention.records(heap, roots, sets, sizes, &self.labels);
            self.labels.records.splice(..0, records);
        }
        let (rows, revivals) = (rows.into_iter().collect(), self.histories.take_revivals(self.taken));
        self.taken += 1;
        self.write(Record::Census {
            time,
            stack_bytes: roots.stack.bytes as u64,
            process_bytes,
            rows,
            revivals,
        })
    }

    fn count_followed(&mut self, heap: &Heap, tally: &mut Tally) {
        let mut cells = std::mem::take(&mut self.cells);
        for cell in &mut cells {
            if *cell.object.use_byte() != 0 {
                self.histories.note_use(std::mem::replace(&mut cell.history, History::EMPTY));
            }
            let age = if self.counts_age { self.taken - cell.first_census } else { 0 };
            cell.history = self.count(cell.object, cell.history, age, tally);
            *cell.object.use_byte() = COUNTED;
        }
        for object in heap.objects() {
            if *object.use_byte() != COUNTED {
                let history = self.count(object, History::EMPTY, 0, tally);
                cells.push(Cell { object, history, first_census: self.taken });
            }
            *object.use_byte() = 0;
        }
        self.cells = cells;
    }

    /// Adds a cell that `age` earlier censuses have seen to its group, and gives its new history.
    #[inline(always)]
    fn count(&mut self, object: Object, history: History, age: u32, tally: &mut Tally) -> History {
        let bytes = (object.words() * WORD_BYTES) as u64;
        let traits = Traits {
            info: object.info(),
            prefix: if registers::is_profiled() { object.cost_stack().raw() } else { 0 },
            bytes,
            set: tally.sets.as_mut().map_or(0, |sets| *sets.at(object)),
            spot: tally.spots.as_mut().map_or(0, |spots| *spots.at(object)),
            history,
            age: (u32::BITS - age.leading_zeros()) as u8,
        };
        let group = tally.groups.entry(traits).or_insert_with_key(|traits| self.new_group(object, traits));
        group.bytes += bytes;
        group.history
    }

    #[cold]
    fn new_group(&mut self, object: Object, traits: &Traits) -> Group {
        let &Traits { bytes, set, spot, mut history, age, .. } = traits;
        let (stack, site) = if registers::is_profiled() {
            (object.maker(), object.site())
        } else {
            (hsc_profiler::root_stack(), 0)
        };
        let usage = match self.follows_cells {
            false => Usage::Never,
            true if object.is_exposed() => Usage::Inherent,
            true => self.histories.usage(history, *object.use_byte() != 0),
        };
        let (stack, shape) = (self.labels.stack(stack), self.labels.shape(object.info(), site));
        let place = self.structures.as_ref().map_or(0, |structures| structures.place(spot));
        let class = self.labels.class(Class { stack, shape, set, age, usage, place });
        if self.follows_cells {
            history = self.histories.extend(history, self.taken, class, usage, bytes);
        }
        Group { class, history, bytes: 0 }
    }

    fn write(&mut self, record: Record) -> Result<(), String> {
        self.labels.records.push(record);
        self.files.write(std::mem::take(&mut self.labels.records))
    }

    /// Plans the next census, after one at `time` that took `cost` with its collection.
    pub(crate) fn schedule(&mut self, time: u64, cost: Duration) {
        self.pace.plan(Progress { time, ..self.progress }, cost);
    }

    /// Settles the cells that are still alive, and completes the files.
    pub(crate) fn finish(mut self, time: u64) -> Result<(), String> {
        for cell in self.cells.iter().filter(|cell| was_used(cell.object)) {
            self.histories.note_use(cell.history);
        }
        let revivals = self.histories.take_revivals(self.taken);
        self.write(Record::End { time, revivals })?;
        self.files.finish()
    }
}

impl Machine {
    /// How much more the program may allocate before a census, if there is a limit.
    pub(crate) fn bytes_until_census(&self) -> Option<usize> {
        Some(self.census.as_ref()?.pace.allocation?.saturating_sub(self.allocated()) as usize)
    }

    /// Bytes allocated if censuses go by allocation, and otherwise the mutator's microseconds.
    pub(crate) fn census_clock(&self) -> u64 {
        match self.census.as_ref().map(|census| census.pace.spacing) {
            Some(Spacing::Allocation(_)) => self.allocated(),
            _ => (self.statistics.mutator_time().cpu * 1e6) as u64,
        }
    }

    /// Reading the time is slow, so it is read only if the timer has `ticked`.
    pub(crate) fn is_census_due(&self, ticked: bool) -> bool {
        self.census.as_ref().is_some_and(|census| {
            census.pace.allocation.is_some_and(|due| self.allocated() > due)
                || self.heap.old_bytes() > census.pace.size
                || (ticked && self.census_clock() > census.pace.time)
        })
    }

    /// Takes no more censuses once a file could not be written.
    pub(crate) fn stop_censuses_on(&mut self, outcome: Result<(), String>) {
        if let Err(message) = outcome {
            process::complain(format_args!("{message}"));
            self.census = None;
        }
    }
}

/// `traceMarkerIO`, with the code points of its text.
#[unsafe(no_mangle)]
extern "C" fn hsc_mark_heap_profile(points: ByteArray) {
    let letter =
        |point: &[u8; 4]| char::from_u32(u32::from_ne_bytes(*point)).unwrap_or(char::REPLACEMENT_CHARACTER);
    let text =
        Slot::at(points.as_mut_ptr() as usize).bytes(points.len()).as_chunks().0.iter().map(letter).collect();
    machine::with(|machine| {
        let time = machine.census_clock();
        let outcome =
            machine.census.as_mut().map_or(Ok(()), |census| census.write(Record::Mark { time, text }));
        machine.stop_censuses_on(outcome);
    });
}
