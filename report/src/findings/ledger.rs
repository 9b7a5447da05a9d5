//! Follows each structure through a run: how large its parts are at each census, and when they are used.

use std::collections::{BTreeMap, BTreeSet};

use hsc_census::{Catalogue, Class, Form, Record, Revival, Usage};
use rustc_hash::FxHashMap;

use super::origin::split_label;
use crate::location::Location;

/// What is less than one part in this many of a census is forgotten, which bounds the memory for each.
const RESOLUTION: u64 = 2000;

/// Cells that one stack made in one shape, and that lie in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Part {
    pub(super) place: u32,
    pub(super) stack: u32,
    pub(super) shape: u32,
}

/// Some bytes of a part at a census.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub(super) census: usize,
    pub(super) part: Part,
    pub(super) bytes: f64,
    pub(super) usage: Usage,
    pub(super) is_used_later: bool,
    /// Whether an earlier census saw these cells too.
    pub(super) is_old: bool,
}

/// All the structures of one form whose first cell is of one sort and from one cost centre.
pub(super) struct Structure {
    pub(super) form: Form,
    pub(super) rows: Vec<Row>,
    /// The censuses that found any cell used since the census before.
    pub(super) touched: BTreeSet<usize>,
    /// The bytes that were seen at a census and used before the next, by the number of that next one.
    pub(super) revived: BTreeMap<usize, f64>,
    /// The bytes of all its cells, each counted at its first census.
    pub(super) made: f64,
    /// The bytes that were found used at a census other than their first.
    pub(super) revisited: f64,
}

/// The commonest frame of a deep stack.
pub(super) struct Recursion {
    pub(super) census: usize,
    pub(super) code: String,
    pub(super) stack: u32,
    pub(super) frames: u64,
}

pub(super) struct Census {
    /// The time since the census before, for which it stands.
    pub(super) duration: f64,
    pub(super) stack_bytes: f64,
}

#[derive(Default)]
pub(super) struct Run {
    pub(super) censuses: Vec<Census>,
    /// The space × time of the heap and the stack.
    pub(super) area: f64,
    pub(super) structures: Vec<Structure>,
    pub(super) recursions: Vec<Recursion>,
    /// The modules that have cost centres of their own, with their files.
    pub(super) user_modules: BTreeMap<String, String>,
}

/// The cells of a part that have one usage, and are old or not.
struct Series {
    structure: usize,
    part: Part,
    usage: Usage,
    is_old: bool,
    sizes: Vec<(usize, f64)>,
    /// By how much the bytes that are used later change at each census.
    revivals: BTreeMap<usize, f64>,
}

#[derive(Default)]
pub(super) struct Ledger {
    run: Run,
    time: u64,
    /// The series of each class that has a place.
    classes: Vec<Option<usize>>,
    series: Vec<Series>,
    series_numbers: FxHashMap<(Part, Usage, bool), usize>,
    structure_numbers: FxHashMap<(Form, [String; 3]), usize>,
}

impl Ledger {
    pub(super) fn add(&mut self, catalogue: &Catalogue, record: &Record) {
        match record {
            Record::Stack { module, source, .. } => {
                self.run.user_modules.extend(Location::parse(source).map(|span| (module.clone(), span.file)));
            }
            Record::Class(class) => {
                let series = self.series_of(catalogue, class);
                self.classes.push(series);
            }
            Record::Recursion { code, stack, frames } => {
                let census = self.run.censuses.len();
                self.run.recursions.push(Recursion {
                    census,
                    code: code.clone(),
                    stack: *stack,
                    frames: *frames,
                });
            }
            Record::Census { time, stack_bytes, rows, revivals, .. } => {
                self.revive(revivals);
                self.add_census(*time, *stack_bytes as f64, rows);
            }
            Record::End { revivals, .. } => self.revive(revivals),
            _ => {}
        }
    }

    fn series_of(&mut self, catalogue: &Catalogue, class: &Class) -> Option<usize> {
        let place = catalogue.place(class.place)?;
        let centre = catalogue.centres(place.stack).next()?;
        // The first link of a chain, and of its cargo, is whichever happens to be the newest.
        let (form, label, sort) = match place.form {
            Form::Chain | Form::Cargo => (Form::Chain, split_label(&centre.label).0, ""),
            form => (form, centre.label.as_str(), catalogue.shape(place.shape)?.description.as_str()),
        };
        let structures = &mut self.run.structures;
        let key = (form, [centre.module.as_str(), label, sort].map(str::to_owned));
        let structure = *self.structure_numbers.entry(key).or_insert_with(|| {
            let (rows, touched, revived) = Default::default();
            structures.push(Structure { form, rows, touched, revived, made: 0.0, revisited: 0.0 });
            structures.len() - 1
        });
        let part = Part { place: class.place, stack: class.stack, shape: class.shape };
        let (usage, is_old) = (class.usage, class.age > 0);
        Some(*self.series_numbers.entry((part, usage, is_old)).or_insert_with(|| {
            self.series.push(Series {
                structure,
                part,
                usage,
                is_old,
                sizes: Vec::new(),
                revivals: BTreeMap::new(),
            });
            self.series.len() - 1
        }))
    }

    fn add_census(&mut self, time: u64, stack_bytes: f64, rows: &[(u32, u64)]) {
        let census = self.run.censuses.len();
        let duration = time.saturating_sub(self.time) as f64 / 1e6;
        let heap_bytes: f64 = rows.iter().map(|&(_, bytes)| bytes as f64).sum();
        self.time = self.time.max(time);
        self.run.area += duration * (heap_bytes + stack_bytes);
        self.run.censuses.push(Census { duration, stack_bytes });

        let mut sizes = BTreeMap::<usize, f64>::new();
        for &(class, bytes) in rows {
            if let Some(&Some(series)) = self.classes.get(class as usize) {
                *sizes.entry(series).or_default() += bytes as f64;
            }
        }
        for (series, bytes) in sizes {
            let series = &mut self.series[series];
            let structure = &mut self.run.structures[series.structure];
            let is_used = matches!(series.usage, Usage::Recent | Usage::Inherent);
            if is_used {
                structure.touched.insert(census);
            }
            match (series.is_old, is_used) {
                (false, _) => structure.made += bytes,
                (true, true) => structure.revisited += bytes,
                (true, false) => {}
            }
            if bytes * RESOLUTION as f64 >= heap_bytes {
                series.sizes.push((census, bytes));
            }
        }
    }

    fn revive(&mut self, revivals: &[Revival]) {
        let now = self.run.censuses.len();
        for &Revival { class, from, to, bytes } in revivals {
            let Some(&Some(series)) = self.classes.get(class as usize) else { continue };
            let (series, bytes) = (&mut self.series[series], bytes as f64);
            // A cell has a revival for each class that it has been in, and the latest reaches to the present.
            if to as usize == now {
                *self.run.structures[series.structure].revived.entry(now).or_default() += bytes;
            }
            if !series.sizes.is_empty() {
                *series.revivals.entry(from as usize).or_default() += bytes;
                *series.revivals.entry(to as usize).or_default() -= bytes;
            }
        }
    }

    /// Splits what each census saw into what was used later and what was not.
    pub(super) fn close(mut self) -> Run {
        for Series { structure, part, usage, is_old, sizes, revivals } in self.series {
            let (mut changes, mut revived) = (revivals.into_iter().peekable(), 0.0);
            for (census, bytes) in sizes {
                while let Some((_, change)) = changes.next_if(|&(at, _)| at <= census) {
                    revived += change;
                }
                let later = f64::clamp(revived, 0.0, bytes);
                let shares =
                    [(true, later), (false, bytes - later)].into_iter().filter(|&(_, bytes)| bytes > 0.0);
                let rows = shares.map(|(is_used_later, bytes)| Row {
                    census,
                    part,
                    bytes,
                    usage,
                    is_used_later,
                    is_old,
                });
                self.run.structures[structure].rows.extend(rows);
            }
        }
        self.run
    }
}

impl Run {
    pub(super) fn area_of<'a>(&self, rows: impl IntoIterator<Item = &'a Row>) -> f64 {
        rows.into_iter().map(|row| row.bytes * self.censuses[row.census].duration).sum()
    }
}

/// The bytes in some rows, at each census where there are any.
pub(super) fn sizes<'a>(rows: impl IntoIterator<Item = &'a Row>) -> BTreeMap<usize, f64> {
    let mut sizes = BTreeMap::new();
    rows.into_iter().for_each(|row| *sizes.entry(row.census).or_default() += row.bytes);
    sizes
}

pub(super) fn peak<'a>(rows: impl IntoIterator<Item = &'a Row>) -> f64 {
    sizes(rows).into_values().fold(0.0, f64::max)
}
