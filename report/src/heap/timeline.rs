//! The sizes of many series over any number of censuses, in bounded memory.
//!
//! The censuses are cut into runs of equal length, and the one with the most live data stands for its run.
//! So every point is a real census, and no peak is smoothed away. When room runs out the runs double.

use std::ops::Range;

use serde::Serialize;

const MOST_POINTS: usize = 1024;
const FEWEST_POINTS: usize = 32;
/// Eight bytes each, and as much again while the columns grow.
const MOST_CELLS: usize = 12_000_000;

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Point {
    #[serde(skip)]
    census: u64,
    pub(crate) time: f64,
    pub(crate) live: u64,
    /// The resident size of the process, or 0 if it was not recorded.
    pub(crate) memory: u64,
}

/// The sizes of a series at the points from `start` on. It is empty at all others.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Column {
    pub(crate) start: usize,
    pub(crate) bytes: Vec<u64>,
}

impl Column {
    pub(crate) fn points(&self) -> Range<usize> {
        self.start..self.start + self.bytes.len()
    }

    /// The cells of some points, made if need be.
    fn cells(&mut self, points: Range<usize>) -> &mut [u64] {
        if self.bytes.is_empty() {
            self.start = points.start;
        } else if points.start < self.start {
            self.bytes.splice(0..0, std::iter::repeat_n(0, self.start - points.start));
            self.start = points.start;
        }
        if self.points().end < points.end {
            self.bytes.resize(points.end - self.start, 0);
        }
        &mut self.bytes[points.start - self.start..points.end - self.start]
    }

    pub(crate) fn add(&mut self, other: &Column) {
        if !other.bytes.is_empty() {
            let cells = self.cells(other.points()).iter_mut();
            cells.zip(&other.bytes).for_each(|(cell, &bytes)| *cell = cell.saturating_add(bytes));
        }
    }
}

/// Figures over every census, whether or not it is kept as a point.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Totals {
    pub(crate) censuses: u64,
    pub(crate) peak_live: u64,
    pub(crate) peak_memory: u64,
    /// Space × time. A census stands for the time since the one before.
    pub(crate) area: f64,
    pub(crate) duration: f64,
}

#[derive(Default)]
pub(crate) struct Timeline {
    pub(super) columns: Vec<Column>,
    pub(super) points: Vec<Point>,
    pub(super) totals: Totals,
    /// A run is two to this power censuses long.
    doublings: u32,
    /// The series that have a cell at the last point.
    at_last_point: Vec<u32>,
    cells: usize,
}

impl Timeline {
    pub(crate) fn censuses(&self) -> u64 {
        self.totals.censuses
    }

    /// Adds a census, whose rows give the bytes of numbered series.
    pub(crate) fn add(&mut self, time: f64, memory: u64, rows: &[(u32, u64)]) {
        let totals = &mut self.totals;
        let live = rows.iter().map(|row| row.1).fold(0, u64::saturating_add);
        let point = Point { census: totals.censuses, time: time.max(totals.duration), live, memory };
        totals.area += live as f64 * (point.time - totals.duration);
        (totals.censuses, totals.duration) = (point.census + 1, point.time);
        (totals.peak_live, totals.peak_memory) = (totals.peak_live.max(live), totals.peak_memory.max(memory));

        let is_full = (point.census >> self.doublings) as usize == MOST_POINTS;
        if is_full || self.cells > MOST_CELLS && self.points.len() > FEWEST_POINTS {
            self.halve();
        }
        let slot = (point.census >> self.doublings) as usize;
        if let Some(rival) = self.points.get(slot) {
            if rival.live > live {
                return;
            }
            self.points.pop();
            self.cells -= self.at_last_point.len();
            self.at_last_point.iter().for_each(|&series| _ = self.columns[series as usize].bytes.pop());
        }
        self.at_last_point.clear();
        self.points.push(point);
        for &(series, bytes) in rows.iter().filter(|row| row.1 > 0) {
            self.change(series, slot..slot + 1, |cell| cell.saturating_add(bytes));
        }
    }

    /// Moves bytes from one series to another in some earlier censuses.
    pub(crate) fn shift(&mut self, from: u32, to: u32, censuses: Range<u64>, bytes: u64) {
        let slot = |census| self.points.partition_point(|point| point.census < census);
        let points = slot(censuses.start)..slot(censuses.end);
        if from != to && !points.is_empty() {
            self.change(from, points.clone(), |cell| cell.saturating_sub(bytes));
            self.change(to, points, |cell| cell.saturating_add(bytes));
        }
    }

    fn change(&mut self, series: u32, points: Range<usize>, change: impl Fn(u64) -> u64) {
        if self.columns.len() <= series as usize {
            self.columns.resize_with(series as usize + 1, Column::default);
        }
        let column = &mut self.columns[series as usize];
        let before = column.points();
        if points.end == self.points.len() && (before.is_empty() || before.end < points.end) {
            self.at_last_point.push(series);
        }
        column.cells(points).iter_mut().for_each(|cell| *cell = change(*cell));
        self.cells += column.bytes.len() - before.len();
    }

    fn halve(&mut self) {
        let larger = |(pair, points): (usize, &[Point])| {
            2 * pair + usize::from(points.len() == 2 && points[1].live >= points[0].live)
        };
        let kept: Vec<usize> = self.points.chunks(2).enumerate().map(larger).collect();
        self.points = kept.iter().map(|&slot| self.points[slot]).collect();
        self.at_last_point.clear();
        (self.cells, self.doublings) = (0, self.doublings + 1);
        for (series, column) in (0..).zip(&mut self.columns) {
            let new_slot = |old| kept.partition_point(|&slot| slot < old);
            let (start, end) = (new_slot(column.start), new_slot(column.points().end));
            let bytes = kept[start..end].iter().map(|slot| column.bytes[slot - column.start]).collect();
            *column = Column { start, bytes };
            self.cells += end - start;
            if start < end && end == kept.len() {
                self.at_last_point.push(series);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(timeline: &Timeline, series: usize, point: usize) -> u64 {
        let column = &timeline.columns[series];
        if column.points().contains(&point) { column.bytes[point - column.start] } else { 0 }
    }

    #[test]
    fn every_point_of_a_long_run_is_a_real_census() {
        let sizes =
            |census: u64| [census * 7919 % 1000, if census == 4321 { 9000 } else { 0 }, census / 3000];
        let mut timeline = Timeline::default();
        for census in 0..10_001 {
            timeline.add(census as f64 + 1.0, 0, &Vec::from_iter((0..).zip(sizes(census))));
        }
        timeline.shift(2, 3, 3500..7000, 1);
        assert!((MOST_POINTS / 2..=MOST_POINTS).contains(&timeline.points.len()));
        for (slot, point) in timeline.points.iter().enumerate() {
            let [noise, spike, steps] = sizes(point.census);
            let moved = u64::from((3500..7000).contains(&point.census));
            assert_eq!(
                [0, 1, 2, 3].map(|series| at(&timeline, series, slot)),
                [noise, spike, steps - moved, moved]
            );
        }
        assert!(timeline.points.iter().any(|point| point.census == 4321));
        assert_eq!(timeline.totals.area, (0..10_001).flat_map(sizes).sum::<u64>() as f64);
        assert_eq!(timeline.cells, timeline.columns.iter().map(|column| column.bytes.len()).sum::<usize>());
    }
}
