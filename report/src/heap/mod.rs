//! A heap profile: series of sizes over time, each with a name in every dimension.

mod timeline;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;

pub(crate) use timeline::{Column, Point, Timeline, Totals};

/// What a series is called in a dimension in which it has been merged with others.
const MERGED: &str = "(small bands)";
/// Any more series than this are merged as they come.
const MOST_SERIES: usize = 250_000;
/// A finished profile has about this many sizes, which a page can regroup at once.
const MOST_CELLS: usize = 1_000_000;
const MOST_MARKS: usize = 200;
/// Series that are merged stay apart in these dimensions, which have few names.
const COARSE_DIMENSIONS: [&str; 2] = ["biography", "module"];

#[derive(Debug, Serialize)]
pub(crate) struct Dimension {
    pub(crate) name: String,
    pub(crate) bands: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(crate) struct Series {
    /// Its band in each dimension.
    pub(crate) bands: Vec<u32>,
    #[serde(flatten)]
    pub(crate) column: Column,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct HeapProfile {
    #[serde(skip)]
    pub(crate) job: String,
    #[serde(skip)]
    pub(crate) date: String,
    /// Of the time axis.
    pub(crate) unit: String,
    pub(crate) dimensions: Vec<Dimension>,
    pub(crate) series: Vec<Series>,
    pub(crate) points: Vec<Point>,
    pub(crate) marks: Vec<(f64, String)>,
    pub(crate) totals: Totals,
}

/// The series that have one name in some dimension, added up.
pub(crate) struct Band<'a> {
    pub(crate) name: &'a str,
    pub(crate) column: Column,
    pub(crate) area: f64,
}

impl HeapProfile {
    pub(crate) fn dimension(&self, name: &str) -> Option<usize> {
        self.dimensions.iter().position(|dimension| dimension.name == name)
    }

    /// The dimension that says most about where data came from.
    pub(crate) fn main_dimension(&self) -> usize {
        self.dimension("producer").unwrap_or(0)
    }

    /// By space × time, largest first.
    pub(crate) fn bands(&self, dimension: usize) -> Vec<Band<'_>> {
        let mut columns: BTreeMap<&str, Column> = BTreeMap::new();
        for series in &self.series {
            let name = &self.dimensions[dimension].bands[series.bands[dimension] as usize];
            columns.entry(name).or_default().add(&series.column);
        }
        let band = |(name, column)| Band { name, area: area(&column, &self.points), column };
        let mut bands: Vec<Band> = columns.into_iter().map(band).collect();
        bands.sort_by(|a, b| b.area.total_cmp(&a.area));
        bands
    }
}

fn area(column: &Column, points: &[Point]) -> f64 {
    let length =
        |slot: usize| points[slot].time - slot.checked_sub(1).map_or(0.0, |before| points[before].time);
    column.points().zip(&column.bytes).map(|(slot, &bytes)| bytes as f64 * length(slot)).sum()
}

/// `(12)name` as `name`. The number of a stack or retainer set differs from run to run.
pub(crate) fn without_number(band: &str) -> &str {
    let numbered = band.strip_prefix('(').and_then(|rest| rest.split_once(')'));
    numbered.filter(|(number, _)| number.parse::<u64>().is_ok()).map_or(band, |(_, name)| name)
}

/// Gives numbers to names.
#[derive(Default)]
struct Names(FxHashMap<Box<str>, u32>);

impl Names {
    fn number(&mut self, name: &str) -> u32 {
        if let Some(&known) = self.0.get(name) {
            return known;
        }
        let number = self.0.len() as u32;
        self.0.insert(name.into(), number);
        number
    }

    fn into_list(self) -> Vec<String> {
        let mut list = vec![String::new(); self.0.len()];
        self.0.into_iter().for_each(|(name, number)| list[number as usize] = name.into());
        list
    }
}

pub(crate) struct Builder {
    pub(crate) timeline: Timeline,
    dimensions: Vec<(&'static str, Names)>,
    series: FxHashMap<Vec<u32>, u32>,
    marks: Vec<(f64, String)>,
}

impl Builder {
    pub(crate) fn new(dimensions: &[&'static str]) -> Builder {
        let dimensions = dimensions.iter().map(|&name| (name, Names::default())).collect();
        Builder { timeline: Timeline::default(), dimensions, series: FxHashMap::default(), marks: Vec::new() }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.series.len() >= MOST_SERIES
    }

    /// The number of the series that has these names, one for each dimension.
    pub(crate) fn series(&mut self, names: &[&str]) -> u32 {
        let is_full = self.is_full();
        let band = |((dimension, bands), name): (&mut (&str, Names), &&str)| {
            bands.number(if is_full && *dimension != COARSE_DIMENSIONS[0] { MERGED } else { name })
        };
        let (bands, next) = (self.dimensions.iter_mut().zip(names).map(band).collect(), self.series.len());
        *self.series.entry(bands).or_insert(next as u32)
    }

    pub(crate) fn mark(&mut self, time: f64, text: String) {
        if self.marks.len() < MOST_MARKS {
            self.marks.push((time, text));
        }
    }

    pub(crate) fn finish(mut self, warnings: &mut Vec<String>) -> HeapProfile {
        if self.is_full() {
            warnings.push(format!("it has more than {MOST_SERIES} bands, so the later ones are merged"));
        }
        let Timeline { mut columns, points, totals, .. } = self.timeline;
        let mut ranked = Vec::new();
        for (bands, number) in self.series {
            let column = columns.get_mut(number as usize).map(std::mem::take).unwrap_or_default();
            if column.bytes.iter().any(|&bytes| bytes > 0) {
                ranked.push((area(&column, &points), Series { bands, column }));
            }
        }
        ranked.sort_by(|(a, one), (b, other)| b.total_cmp(a).then_with(|| one.bands.cmp(&other.bands)));

        let (mut series, mut cells) = (Vec::new(), 0);
        let mut merged: BTreeMap<Vec<u32>, Column> = BTreeMap::new();
        for (_, each) in ranked {
            cells += each.column.bytes.len() + each.bands.len();
            if cells <= MOST_CELLS {
                series.push(each);
                continue;
            }
            let coarsen = |((dimension, bands), band): (&mut (&str, Names), u32)| {
                if COARSE_DIMENSIONS.contains(dimension) { band } else { bands.number(MERGED) }
            };
            merged
                .entry(self.dimensions.iter_mut().zip(each.bands).map(coarsen).collect())
                .or_default()
                .add(&each.column);
        }
        series.extend(merged.into_iter().map(|(bands, column)| Series { bands, column }));

        let in_use = |(index, (name, names)): (usize, (&str, Names))| {
            let (all, mut used) = (names.into_list(), Names::default());
            series
                .iter_mut()
                .for_each(|each| each.bands[index] = used.number(&all[each.bands[index] as usize]));
            Dimension { name: name.into(), bands: used.into_list() }
        };
        let dimensions = self.dimensions.into_iter().enumerate().map(in_use).collect();
        HeapProfile { dimensions, series, points, marks: self.marks, totals, ..HeapProfile::default() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_series_are_merged_but_keep_their_phase() {
        let mut builder = Builder::new(&["biography", "producer"]);
        let phase = |number: u64| if number.is_multiple_of(2) { "use" } else { "void" };
        let row = |number| (builder.series(&[phase(number), &format!("f{number}")]), number);
        let rows: Vec<(u32, u64)> = (1..=2000).map(row).collect();
        (1..=1000).for_each(|census| builder.timeline.add(census.into(), 0, &rows));
        let profile = builder.finish(&mut Vec::new());
        let sizes = |dimension| {
            Vec::from_iter(profile.bands(dimension).iter().map(|band| (band.name, band.column.bytes[0])))
        };
        assert_eq!(sizes(0), [("use", 1_001_000), ("void", 1_000_000)]);
        assert_eq!(sizes(1)[..3], [(MERGED, 502_503), ("f2000", 2000), ("f1999", 1999)]);
    }
}
