//! Adds records up into the bands of one query, and writes them as a `.hp` file and as a summary.

use std::collections::{BTreeMap, BTreeSet};

use crate::catalogue::{Catalogue, INHERENT_USE, PHASES, Set};
use crate::query::{Breakdown, Filter, Query};
use crate::record::{Heading, Record, Revival, Usage};

const MILLION: u64 = 1_000_000;
/// How many names a warning offers.
const SUGGESTIONS: usize = 3;
/// The band that counts the idle part of the use phase a second time. Only the summary shows it.
const IDLE: usize = 0;

#[derive(Default)]
struct Band {
    name: String,
    /// The retainer set that it stands for, if any.
    set: Option<u32>,
    /// What revivals add to it at the census that was last written.
    correction: i128,
    peak: i128,
    /// In bytes times millionths of the unit of time.
    area: f64,
}

/// The bands of a class, if the restrictions let it through.
struct Placement {
    unless_used_later: Option<usize>,
    if_used_later: Option<usize>,
    is_idle: bool,
}

enum Event {
    Sample(u64, Vec<(usize, u64)>),
    Mark(u64),
}

/// A saved run can be read twice, and then its samples need not wait for the revivals that correct them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    Only,
    /// Takes the revivals, and no samples.
    First,
    Second,
}

pub struct Chart {
    pass: Pass,
    query: Query,
    breakdown: Breakdown,
    unit: String,
    catalogue: Catalogue,
    placements: Vec<Placement>,
    bands: Vec<Band>,
    band_numbers: BTreeMap<String, usize>,
    /// Every name that a restriction has been compared with.
    seen: BTreeSet<(Filter, String)>,
    /// What has not been written yet. A biography waits for the end of the run.
    events: Vec<Event>,
    /// By how much the corrections of bands change at each census.
    changes: BTreeMap<(u32, usize), i128>,
    censuses_written: u32,
    time: u64,
    last_sample: u64,
    text: String,
    /// The summary's lines for marks. hp2ps allows no text after a `MARK`.
    marks: String,
}

fn stamp(time: u64) -> String {
    format!("{}.{:06}", time / MILLION, time % MILLION)
}

fn sample(time: u64, rows: &str) -> String {
    format!("BEGIN_SAMPLE {0}\n{rows}END_SAMPLE {0}\n", stamp(time))
}

impl Chart {
    /// A query with no breakdown is by cost-centre stack.
    pub fn new(query: Query, Heading { job, date, unit }: &Heading) -> Chart {
        let job = job.replace('"', "\"\"").replace(['\n', '\r'], " ");
        let heading =
            format!("JOB \"{job}\"\nDATE \"{date}\"\nSAMPLE_UNIT \"{unit}\"\nVALUE_UNIT \"bytes\"\n");
        Chart {
            pass: Pass::Only,
            breakdown: query.breakdown.unwrap_or(Breakdown::Stack),
            query,
            unit: unit.clone(),
            catalogue: Catalogue::default(),
            placements: Vec::new(),
            bands: vec![Band::default()],
            band_numbers: BTreeMap::new(),
            seen: BTreeSet::new(),
            events: Vec::new(),
            changes: BTreeMap::new(),
            censuses_written: 0,
            time: 0,
            last_sample: 0,
            text: heading + &sample(0, ""),
            marks: String::new(),
        }
    }

    /// A chart that only gathers what [`Chart::second_pass`] needs.
    pub fn first_pass(query: Query, heading: &Heading) -> Chart {
        Chart { pass: Pass::First, ..Chart::new(query, heading) }
    }

    /// A chart for the same records again, which writes even a biography as it goes.
    pub fn second_pass(self, heading: &Heading) -> Chart {
        Chart { pass: Pass::Second, changes: self.changes, ..Chart::new(self.query, heading) }
    }

    /// Takes in the next record. Gives `None` if it refers to something that is not defined.
    #[must_use]
    pub fn add(&mut self, record: Record) -> Option<()> {
        self.catalogue.add(&record)?;
        match record {
            Record::Class(class) => {
                let number = self.placements.len() as u32;
                let (unless_used_later, if_used_later) =
                    (self.place(number, false)?, self.place(number, true)?);
                let is_idle = class.usage == Usage::Idle;
                self.placements.push(Placement { unless_used_later, if_used_later, is_idle });
            }
            Record::Census { time, stack_bytes, rows, revivals, .. } => {
                self.revive(&revivals);
                self.add_census(time, stack_bytes, &rows);
            }
            Record::Mark { time, text } => {
                self.time = self.time.max(time);
                self.marks +=
                    &format!("mark at {}: {}\n", stamp(self.time), text.replace(char::is_control, " "));
                self.events.push(Event::Mark(self.time));
            }
            Record::End { time, revivals } => {
                self.revive(&revivals);
                self.time = self.time.max(time);
            }
            _ => {}
        }
        Some(())
    }

    fn band(&mut self, name: String) -> usize {
        *self.band_numbers.entry(name).or_insert_with_key(|name| {
            self.bands.push(Band { name: name.clone(), ..Band::default() });
            self.bands.len() - 1
        })
    }

    /// The band of a valid class, if the restrictions let it through.
    fn place(&mut self, class: u32, is_used_later: bool) -> Option<Option<usize>> {
        let named = self.catalogue.class(class)?;
        let mut passes = true;
        for (filter, wanted) in &self.query.filters {
            let names = named.names(*filter, is_used_later);
            passes &= names.iter().any(|name| wanted.contains(name));
            self.seen.extend(names.into_iter().map(|name| (*filter, name)));
        }
        if !passes {
            return Some(None);
        }
        let (name, set) =
            (named.band(self.breakdown, is_used_later, self.query.name_length), named.class.set);
        let band = self.band(name);
        self.bands[band].set = (self.breakdown == Breakdown::Retainer).then_some(set);
        Some(Some(band))
    }

    fn add_census(&mut self, time: u64, stack_bytes: u64, rows: &[(u32, u64)]) {
        let mut totals: BTreeMap<usize, u64> = BTreeMap::new();
        let mut count = |band, bytes| {
            let total = totals.entry(band).or_default();
            *total = total.saturating_add(bytes);
        };
        for &(class, bytes) in rows {
            if let Some(band) = self.placements[class as usize].unless_used_later {
                count(band, bytes);
            }
        }
        if self.query.counts_stack && self.query.filters.is_empty() {
            let name = if self.breakdown == Breakdown::Biography { INHERENT_USE } else { "STACK" };
            count(self.band(name.into()), stack_bytes);
        }
        self.time = self.time.max(time);
        if self.pass != Pass::First {
            self.events.push(Event::Sample(self.time, totals.into_iter().collect()));
        }
    }

    fn revive(&mut self, revivals: &[Revival]) {
        if !self.query.needs_biography() || self.pass == Pass::Second {
            return;
        }
        for &Revival { class, from, to, bytes } in revivals {
            let placement = &self.placements[class as usize];
            let idle = placement.if_used_later.filter(|_| placement.is_idle).map(|_| IDLE);
            for (band, sign) in [(placement.unless_used_later, -1), (placement.if_used_later, 1), (idle, 1)] {
                let Some(band) = band else { continue };
                *self.changes.entry((from, band)).or_default() += sign * i128::from(bytes);
                *self.changes.entry((to, band)).or_default() -= sign * i128::from(bytes);
            }
        }
    }

    /// The part of the `.hp` file that has become certain since the last call.
    pub fn take_text(&mut self) -> String {
        if !self.query.needs_biography() || self.pass == Pass::Second {
            self.write_events();
        }
        std::mem::take(&mut self.text)
    }

    /// The rest of the `.hp` file, once there are no more records.
    pub fn finish(&mut self) -> String {
        self.write_events();
        std::mem::take(&mut self.text) + &sample(self.time, "")
    }

    fn write_events(&mut self) {
        for event in std::mem::take(&mut self.events) {
            let text = match event {
                Event::Sample(time, rows) => sample(time, &self.settle(time, &rows)),
                Event::Mark(time) => format!("MARK {}\n", stamp(time)),
            };
            self.text += &text;
        }
    }

    /// The lines of the next sample, which stands for the time since the one before.
    fn settle(&mut self, time: u64, rows: &[(usize, u64)]) -> String {
        let census = self.censuses_written;
        for (&(_, band), change) in self.changes.range((census, 0)..(census + 1, 0)) {
            self.bands[band].correction += change;
        }
        let mut sizes: Vec<i128> = self.bands.iter().map(|band| band.correction).collect();
        rows.iter().for_each(|&(band, bytes)| sizes[band] += i128::from(bytes));
        for (band, &bytes) in self.bands.iter_mut().zip(&sizes) {
            band.peak = band.peak.max(bytes);
            band.area += bytes as f64 * (time - self.last_sample) as f64;
        }
        (self.censuses_written, self.last_sample) = (census + 1, time);

        let line = |name: &str, bytes: i128| format!("{name}\t{bytes}\n");
        if self.breakdown == Breakdown::Biography {
            let size = |name: &str| self.band_numbers.get(name).map_or(0, |&band| sizes[band]);
            return PHASES.iter().map(|(name, _)| line(name, size(name))).collect();
        }
        let present = self.band_numbers.iter().filter(|&(_, &band)| sizes[band] > 0);
        present.map(|(name, &band)| line(name, sizes[band])).collect()
    }

    /// The space × time of each band of a finished chart, largest first, and then the marks.
    pub fn summary(&self) -> String {
        let mut bands: Vec<&Band> = self.bands[IDLE + 1..].iter().filter(|band| band.peak > 0).collect();
        hsc_sort::by(&mut bands, |a, b| b.area.total_cmp(&a.area).then_with(|| a.name.cmp(&b.name)));
        let total: f64 = bands.iter().map(|band| band.area).sum();
        let line = |band: &Band, name: &str| {
            let share = if total > 0.0 { (1000.0 * band.area / total).round() as u64 } else { 0 };
            let area = (band.area / MILLION as f64).round() as u128;
            let note = match band.set.and_then(|set| self.catalogue.sets.get(&set)) {
                Some(Set { retainers, path }) if retainers.is_empty() => format!("    path: {path}\n"),
                Some(Set { retainers, path }) => {
                    format!("    set:  {}\n    path: {path}\n", retainers.join(", "))
                }
                None => String::new(),
            };
            format!("{:>3}.{}% {area:>20} {:>13}  {name}\n{note}", share / 10, share % 10, band.peak)
        };
        let mut text =
            format!("{:<6} {:>20} {:>13}  band\n", "share", format!("bytes x {}", self.unit), "peak bytes");
        for band in bands {
            text += &line(band, &band.name);
            if self.breakdown == Breakdown::Biography && band.name == "USE" {
                text += &line(&self.bands[IDLE], "  of which idle");
            }
        }
        text + &self.marks
    }

    /// One for each name in a restriction that no census met.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        for (filter, names) in self.query.filters.iter().filter(|(filter, _)| *filter != Filter::Biography) {
            let seen = self.seen.iter().filter(|(other, _)| other == filter);
            let mut known: Vec<&str> = seen.map(|(_, name)| name.as_str()).collect();
            for name in names {
                if known.contains(&name.as_str()) {
                    continue;
                }
                hsc_sort::by_key(&mut known, |&other| (strsim::levenshtein(name, other), other));
                let mut warning = format!("-h{}{name} matches no live data", filter.letter());
                if !known.is_empty() {
                    let nearest = known[..known.len().min(SUGGESTIONS)].join(", ");
                    warning += &format!("; the nearest names are {nearest}");
                }
                warnings.push(warning);
            }
        }
        warnings
    }
}
