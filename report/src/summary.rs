//! A run in a few lines of text.

use std::cmp::Reverse;

use crate::findings::Finding;
use crate::heap::HeapProfile;
use crate::report::Report;
use crate::time::{Activity, Centre, Metric, TimeProfile};
use crate::units::{bytes, percent, plural, printable, seconds, space_time};

const WIDTH: usize = 100;
const ROWS: usize = 5;
/// How many findings are spelled out. The others get a line each.
const EXPLAINED: usize = 2;

impl Report {
    pub fn summary(&self) -> String {
        let mut lines = Vec::new();
        lines.extend(self.time.iter().flat_map(time_totals));
        lines.extend(self.heap.iter().map(heap_totals));
        lines.extend(self.time.iter().flat_map(costliest_centres));
        match (&self.findings, &self.heap) {
            (Some(findings), _) if findings.is_empty() => {
                lines.extend([String::new(), "No leak was found.".into()])
            }
            (Some(findings), _) => {
                lines.push(String::new());
                lines.push(format!("{}, worst first:", plural(findings.len() as u64, "finding", "findings")));
                lines.extend(
                    findings.iter().enumerate().flat_map(|(rank, finding)| self.describe(rank, finding)),
                );
            }
            (None, Some(heap)) => lines.extend(largest_bands(heap)),
            (None, None) => {}
        }
        lines.iter().map(|line| printable(line.trim_end()) + "\n").collect()
    }

    fn describe(&self, rank: usize, finding: &Finding) -> Vec<String> {
        let Finding { binding, file, line, .. } = finding;
        let size = bytes(finding.bytes as f64);
        let mut lines =
            vec![format!("{:>2}. {}: `{binding}` at {file}:{line}, {size}", rank + 1, finding.kind.title())];
        if rank < EXPLAINED {
            let excerpt =
                self.sources.get(file).and_then(|text| text.lines().nth((*line as usize).checked_sub(1)?));
            let shortened =
                |text: &str| text.trim().replace('\t', " ").chars().take(WIDTH - 12).collect::<String>();
            lines.extend(excerpt.map(|text| format!("    {line} | {}", shortened(text))));
            lines.extend(wrapped(&finding.summary));
            lines.extend(wrapped(&finding.advice));
        }
        lines
    }
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(format!("    {word}")),
        }
    }
    lines
}

fn time_totals(time: &TimeProfile) -> [String; 2] {
    let total = time.total(None);
    let spent = |(activity, what)| {
        let ticks = time.total(Some(activity)).ticks;
        (ticks > 0).then(|| format!("{} {what}", seconds(time.seconds(ticks))))
    };
    let activities = [
        (Activity::Collecting, "collecting"),
        (Activity::Waiting, "waiting"),
        (Activity::Profiling, "profiling"),
    ];
    let besides = activities.into_iter().filter_map(spent).collect::<Vec<_>>().join(", ");
    let besides = if besides.is_empty() { besides } else { format!(", besides {besides}") };
    [
        format!("Time       {}{besides}", seconds(time.seconds(total.ticks))),
        format!("Allocated  {}", bytes(total.bytes as f64)),
    ]
}

fn heap_totals(HeapProfile { totals, unit, .. }: &HeapProfile) -> String {
    if totals.censuses == 0 {
        return "Live heap  unknown: the run was over before the first census".into();
    }
    let process = match totals.peak_memory {
        0 => String::new(),
        peak => format!(", in a process of {}", bytes(peak as f64)),
    };
    format!(
        "Live heap  {} at most{process}; space × time {} over {}",
        bytes(totals.peak_live as f64),
        space_time(totals.area, unit),
        plural(totals.censuses, "census", "censuses")
    )
}

fn costliest_centres(time: &TimeProfile) -> Vec<String> {
    let total = time.total(None);
    let share = |centre: &Centre, metric| centre.own.of(metric) as f64 / total.of(metric).max(1) as f64;
    let weight =
        |centre: &Centre| (1e6 * (share(centre, Metric::Time) + share(centre, Metric::Allocation))) as u64;
    let mut centres: Vec<&Centre> =
        time.program_centres().filter(|centre| weight(centre) >= 10_000).collect();
    centres.sort_by_key(|centre| Reverse(weight(centre)));
    centres.truncate(ROWS);
    let Some(width) = centres.iter().map(|centre| centre.name().chars().count().min(50)).max() else {
        return Vec::new();
    };
    let row = |centre: &&Centre| {
        let [time, allocation] =
            [Metric::Time, Metric::Allocation].map(|metric| percent(share(centre, metric), 1.0));
        format!("{time:>7} {allocation:>6}  {:width$}  {}", centre.name(), centre.source)
    };
    [String::new(), "   time  alloc  cost centre".into()].into_iter().chain(centres.iter().map(row)).collect()
}

fn largest_bands(heap: &HeapProfile) -> Vec<String> {
    let dimension = heap.main_dimension();
    let bands = heap.bands(dimension);
    let total: f64 = bands.iter().map(|band| band.area).sum();
    let mut lines = vec![String::new(), format!("  share      peak  {}", heap.dimensions[dimension].name)];
    for band in bands.iter().take(ROWS) {
        let peak = band.column.bytes.iter().copied().max().unwrap_or(0);
        lines.push(format!("{:>7} {:>9}  {}", percent(band.area, total), bytes(peak as f64), band.name));
    }
    lines.extend([
        String::new(),
        "Leaks are only looked for in the profile of `hsc profile` or `+RTS -hall`.".into(),
    ]);
    lines
}
