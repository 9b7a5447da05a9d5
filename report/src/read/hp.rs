//! Reads a `.hp` file, whose bands have one name each.

use std::io::BufRead;

use rustc_hash::FxHashMap;

use super::Problem;
use super::lines::Lines;
use crate::heap::{Builder, Dimension, HeapProfile, without_number};

/// A sample with more rows than this has the rows of each series added up.
const MOST_ROWS: usize = 1 << 20;

/// What the bands are, by the letter after `-h`.
const BREAKDOWNS: [(&str, &str); 9] = [
    ("cC", "stack"),
    ("mM", "module"),
    ("dD", "description"),
    ("yY", "type"),
    ("rR", "retainer"),
    ("bB", "biography"),
    ("T", "kind"),
    ("i", "site"),
    ("e", "age"),
];

/// Reads on from the `JOB` line.
pub(super) fn read(
    mut lines: Lines<impl BufRead>,
    warnings: &mut Vec<String>,
) -> Result<HeapProfile, Problem> {
    let job = string(&mut lines, "JOB")?;
    let mut next_string = |key| match lines.advance()? {
        true => string(&mut lines, key),
        false => Err(lines.problem(format!("the file ends before its {key}"))),
    };
    let (date, unit) = (next_string("DATE")?, next_string("SAMPLE_UNIT")?);
    next_string("VALUE_UNIT")?;

    let mut samples = Samples {
        builder: Builder::new(&["band"]),
        series: FxHashMap::default(),
        rows: Vec::new(),
        open: None,
        empty: None,
        time: 0.0,
    };
    let mut is_cut = false;
    while lines.advance()? {
        let text = lines.text();
        // Only the end of a sample can be known to be whole without its line break.
        if lines.is_unfinished() && !text.starts_with("END_SAMPLE") {
            is_cut = true;
            break;
        }
        match samples.add(&text) {
            Ok(()) => {}
            Err(_) if lines.is_unfinished() => is_cut = true,
            Err(what) => return Err(lines.expected(what)),
        }
    }
    if is_cut || samples.open.is_some() {
        let count = samples.builder.timeline.censuses();
        warnings.push(format!("it is cut short at line {}, after {count} whole censuses", lines.number()));
    }
    let mut profile = samples.builder.finish(warnings);
    name_dimensions(&mut profile, &job);
    Ok(HeapProfile { job, date, unit, ..profile })
}

/// The text in `KEY "text"`, where a quote is doubled. GHC lets an argument's line breaks through.
fn string(lines: &mut Lines<impl BufRead>, key: &str) -> Result<String, Problem> {
    const MOST_LINES: usize = 1000;
    let wrong = lines.expected(&format!("{key} and a text in quotes"));
    let start = lines.text().trim_start().strip_prefix(key).map(|rest| rest.trim_start().to_owned());
    let Some(mut text) = start.filter(|text| text.starts_with('"')) else { return Err(wrong) };
    for _ in 0..MOST_LINES {
        if text.matches('"').count().is_multiple_of(2) {
            return text[1..].strip_suffix('"').map(|text| text.replace("\"\"", "\"")).ok_or(wrong);
        }
        if key != "JOB" || !lines.advance()? {
            break;
        }
        text = format!("{text} {}", lines.text());
    }
    Err(wrong)
}

struct Samples {
    builder: Builder,
    series: FxHashMap<String, u32>,
    rows: Vec<(u32, u64)>,
    /// The time of the sample being read.
    open: Option<f64>,
    /// An empty sample is held back, since the first and the last are no censuses.
    empty: Option<f64>,
    time: f64,
}

impl Samples {
    /// Takes in a line, or says what should have been there.
    fn add(&mut self, line: &str) -> Result<(), &'static str> {
        let (name, value) = line.trim_ascii().rsplit_once([' ', '\t']).unwrap_or((line, ""));
        let name = name.trim_ascii_end();
        let time =
            || value.parse().ok().filter(|time: &f64| time.is_finite() && *time >= 0.0).ok_or("a time");
        match (name, self.open) {
            ("MARK", None) => self.builder.mark(time()?, String::new()),
            ("BEGIN_SAMPLE", None) if time()? < self.time => {
                return Err("a time no earlier than the sample before");
            }
            ("BEGIN_SAMPLE", None) => self.open = Some(time()?),
            (_, None) => return Err("BEGIN_SAMPLE or MARK"),
            ("BEGIN_SAMPLE", Some(_)) => return Err("END_SAMPLE first"),
            ("END_SAMPLE", Some(start)) => time().map(|_| self.end(start))?,
            (_, Some(_)) => self.add_row(name, value.parse().map_err(|_| "a band and its size in bytes")?),
        }
        Ok(())
    }

    fn add_row(&mut self, name: &str, bytes: u64) {
        let series = self.series.get(name).copied().unwrap_or_else(|| {
            let series = self.builder.series(&[name]);
            if !self.builder.is_full() {
                self.series.insert(name.into(), series);
            }
            series
        });
        self.rows.push((series, bytes));
        if self.rows.len() > MOST_ROWS {
            self.rows.sort_unstable();
            self.rows.dedup_by(|row, kept| {
                (row.0 == kept.0).then(|| kept.1 = kept.1.saturating_add(row.1)).is_some()
            });
        }
    }

    fn end(&mut self, time: f64) {
        let timeline = &mut self.builder.timeline;
        if let Some(earlier) = self.empty.take().filter(|&earlier| earlier > 0.0) {
            timeline.add(earlier, 0, &[]);
        }
        if self.rows.is_empty() {
            self.empty = Some(time)
        } else {
            timeline.add(time, 0, &self.rows)
        }
        self.rows.clear();
        (self.open, self.time) = (None, time);
    }
}

/// The file does not say what its bands are, but its command line does. Stacks can be grouped further.
pub(crate) fn name_dimensions(profile: &mut HeapProfile, command: &str) {
    // An earlier call may have added the producers.
    let added = profile.dimensions.len() - 1;
    profile.dimensions.drain(..added);
    profile.series.iter_mut().for_each(|series| _ = series.bands.drain(..added));
    let options = command.split_whitespace().filter_map(|word| word.strip_prefix("-h"));
    let mut breakdowns = options
        .filter(|letter| letter.len() == 1)
        .filter_map(|letter| BREAKDOWNS.iter().find(|(letters, _)| letters.contains(letter)));
    let dimension = &mut profile.dimensions[0];
    dimension.name = breakdowns.next_back().map_or("band", |(_, name)| name).into();
    if dimension.name == "biography" {
        dimension.bands.iter_mut().for_each(|band| *band = super::phase_name(band));
    } else if dimension.name == "stack" {
        let mut bands: Vec<String> = dimension.bands.iter().map(|stack| innermost(stack).into()).collect();
        bands.sort();
        bands.dedup();
        for series in &mut profile.series {
            let producer = innermost(&dimension.bands[series.bands[0] as usize]);
            series.bands.insert(0, bands.partition_point(|band| band.as_str() < producer) as u32);
        }
        profile.dimensions.insert(0, Dimension { name: "producer".into(), bands });
    }
}

/// The first centre in `(id)inner/outer`, which may be an operator with slashes in it.
fn innermost(stack: &str) -> &str {
    let path = without_number(stack);
    let operator =
        &path[..path.find(|letter: char| letter.is_alphanumeric() || letter == '_').unwrap_or(path.len())];
    let end =
        if operator.len() == path.len() { None } else { operator.rfind('/').or_else(|| path.find('/')) };
    &path[..end.unwrap_or(path.len())]
}
