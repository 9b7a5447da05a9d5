//! What changed between two runs.

use std::collections::BTreeMap;

use crate::findings::Finding;
use crate::heap::{HeapProfile, without_number};
use crate::report::Report;
use crate::time::{Metric, TimeProfile};
use crate::units::{bytes, printable, seconds, space_time};

const ROWS: usize = 10;
/// A change smaller than this share of the total gets no row.
const NEGLIGIBLE: f64 = 0.001;

pub struct Comparison<'a> {
    runs: [&'a Report; 2],
}

/// Old and new.
type Pair = [f64; 2];

impl<'a> Comparison<'a> {
    pub fn new(old: &'a Report, new: &'a Report) -> Result<Comparison<'a>, String> {
        let comparison = Comparison { runs: [old, new] };
        if comparison.times().is_none() && comparison.heaps().is_none() {
            return Err("a time profile cannot be compared with a heap profile".into());
        }
        Ok(comparison)
    }

    fn times(&self) -> Option<[&TimeProfile; 2]> {
        Some([self.runs[0].time.as_ref()?, self.runs[1].time.as_ref()?])
    }

    fn heaps(&self) -> Option<[&HeapProfile; 2]> {
        Some([self.runs[0].heap.as_ref()?, self.runs[1].heap.as_ref()?])
    }

    /// An error if allocation has grown by more than `percent`, or if that cannot be known.
    pub fn guard_allocation(&self, percent: f64) -> Result<(), String> {
        let times = self
            .times()
            .ok_or("--fail-over needs a time profile of each run, which counts its allocation")?;
        if times.iter().any(|time| !time.is_whole) {
            return Err("--fail-over cannot judge a profile that is cut short".into());
        }
        let [old, new] = times.map(|time| time.total(None).bytes);
        if new.saturating_sub(old) as f64 * 100.0 <= percent * old as f64 {
            return Ok(());
        }
        let change = change([old as f64, new as f64]);
        Err(format!(
            "allocation went from {old} to {new} bytes ({change}), which is over the limit of {percent}%"
        ))
    }

    pub fn text(&self) -> String {
        let mut lines = Vec::from(titled("Totals"));
        let (times, heaps) = (self.times(), self.heaps());
        if let Some(times) = times {
            lines.push(row("time", times.map(|time| time.seconds(time.total(None).ticks)), &seconds));
            lines.push(row("allocation", times.map(|time| time.total(None).bytes as f64), &bytes));
        }
        let comparable = heaps.filter(|[old, new]| old.unit == new.unit);
        if let Some(heaps) = heaps {
            lines.push(row("peak live heap", heaps.map(|heap| heap.totals.peak_live as f64), &bytes));
            if heaps.iter().all(|heap| heap.totals.peak_memory > 0) {
                lines.push(row(
                    "peak process memory",
                    heaps.map(|heap| heap.totals.peak_memory as f64),
                    &bytes,
                ));
            }
            lines.push(match comparable {
                Some(heaps) => row("space × time", heaps.map(|heap| heap.totals.area), &|area| {
                    space_time(area, &heaps[0].unit)
                }),
                None => format!(
                    "Space × time cannot be compared: one run counts {} and the other {}.",
                    heaps[0].unit, heaps[1].unit
                ),
            });
        }
        if let Some(times) = times {
            lines.extend(table(
                "Allocation by cost centre",
                times.map(|time| by_centre(time, Metric::Allocation)),
                &bytes,
            ));
            lines.extend(table(
                "Time by cost centre",
                times.map(|time| by_centre(time, Metric::Time)),
                &seconds,
            ));
        }
        lines.extend(comparable.into_iter().flat_map(band_table));
        if let [Some(old), Some(new)] = self.runs.map(|run| run.findings.as_deref()) {
            lines.extend(changed_findings(old, new));
        }
        lines.iter().map(|line| printable(line.trim_end()) + "\n").collect()
    }
}

fn change([old, new]: Pair) -> String {
    match (old > 0.0, new > 0.0) {
        _ if old == new => "same".into(),
        (false, _) => "new".into(),
        (_, false) => "gone".into(),
        _ => format!("{:+.1}%", 100.0 * (new - old) / old),
    }
}

fn titled(title: &str) -> [String; 2] {
    [format!("{title}:"), format!("{:>12} {:>12} {:>9}", "old", "new", "change")]
}

fn row(name: &str, pair: Pair, spell: &dyn Fn(f64) -> String) -> String {
    format!("{:>12} {:>12} {:>9}  {name}", spell(pair[0]), spell(pair[1]), change(pair))
}

/// The names whose amounts changed most.
fn table(title: &str, runs: [Vec<(String, f64)>; 2], spell: &dyn Fn(f64) -> String) -> Vec<String> {
    let mut pairs: BTreeMap<String, Pair> = BTreeMap::new();
    let mut totals = Pair::default();
    for (run, amounts) in runs.into_iter().enumerate() {
        for (name, amount) in amounts {
            pairs.entry(name).or_default()[run] += amount;
            totals[run] += amount;
        }
    }
    let size = |[old, new]: Pair| (new - old).abs();
    let least = NEGLIGIBLE * totals[0].max(totals[1]);
    let mut changed: Vec<(String, Pair)> =
        pairs.into_iter().filter(|&(_, pair)| size(pair) > least).collect();
    if changed.is_empty() {
        return Vec::new();
    }
    changed.sort_by(|a, b| size(b.1).total_cmp(&size(a.1)));
    let rows = changed.iter().take(ROWS).map(|(name, pair)| row(name, *pair, spell));
    [String::new()].into_iter().chain(titled(title)).chain(rows).collect()
}

/// Centres are matched by name, since an edit moves their lines.
fn by_centre(time: &TimeProfile, metric: Metric) -> Vec<(String, f64)> {
    let amount = |count| if metric == Metric::Time { time.seconds(count) } else { count as f64 };
    time.program_centres().map(|centre| (centre.name(), amount(centre.own.of(metric)))).collect()
}

fn band_table(heaps: [&HeapProfile; 2]) -> Vec<String> {
    let name = &heaps[0].dimensions[heaps[0].main_dimension()].name;
    let by_band = |heap: &HeapProfile| {
        let bands = heap.bands(heap.dimension(name)?);
        Some(bands.iter().map(|band| (without_number(band.name).to_owned(), band.area)).collect())
    };
    let [Some(old), Some(new)] = heaps.map(by_band) else { return Vec::new() };
    table(&format!("Space × time by {name}"), [old, new], &|area| space_time(area, &heaps[0].unit))
}

fn changed_findings(old: &[Finding], new: &[Finding]) -> Vec<String> {
    let is_in = |findings: &[Finding], finding: &Finding| {
        let identity = |each: &'_ Finding| (each.kind.title(), each.module.clone(), each.binding.clone());
        findings.iter().any(|other| identity(other) == identity(finding))
    };
    let line = |fate: &str, finding: &Finding| {
        let Finding { binding, file, line, .. } = finding;
        format!(
            "{fate:>7}  {}: `{binding}` at {file}:{line}, {}",
            finding.kind.title(),
            bytes(finding.bytes as f64)
        )
    };
    let fixed = old.iter().filter(|finding| !is_in(new, finding)).map(|finding| line("fixed", finding));
    let present =
        new.iter().map(|finding| line(if is_in(old, finding) { "remains" } else { "new" }, finding));
    let lines: Vec<String> = fixed.chain(present).collect();
    if lines.is_empty() { lines } else { [vec![String::new(), "Findings:".into()], lines].concat() }
}
