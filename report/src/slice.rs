//! Cuts the `.hp` file of one query out of a `.hall` file.

use std::io::Write;
use std::path::Path;

use hsc_census::{Chart, Query, Records};

use crate::files::{Stop, open, unreadable};

/// What the run would have written.
pub struct Slice {
    /// The space × time of each band.
    pub summary: String,
    pub warnings: Vec<String>,
}

/// Writes the chart as it becomes certain. The options are the runtime's `-h`, `-L` and `-xt`.
pub fn slice(file: &Path, options: &[String], output: &mut dyn Write) -> Result<Slice, Stop> {
    let query = Query::parse(options.iter().map(String::as_str))?;
    let unreadable = |reason: String| unreadable(file, reason);
    let start = || Records::open(open(file)?).map_err(unreadable);
    let (heading, mut records) = start()?;
    let add_next = |chart: &mut Chart, records: &mut Records<_>| -> Result<bool, String> {
        let Some(record) = records.next().transpose().map_err(unreadable)? else { return Ok(false) };
        chart.add(record).map(|()| true).ok_or_else(|| unreadable(records.damaged()))
    };
    let mut chart = if query.needs_biography() && file.is_file() {
        let mut first = Chart::first_pass(query, &heading);
        while add_next(&mut first, &mut records)? {}
        records = start()?.1;
        first.second_pass(&heading)
    } else {
        Chart::new(query, &heading)
    };
    while add_next(&mut chart, &mut records)? {
        output.write_all(chart.take_text().as_bytes())?;
    }
    output.write_all(chart.finish().as_bytes())?;
    let mut warnings = chart.warnings();
    if !records.is_whole() {
        warnings
            .push("the run did not finish, so what it would have used later counts as drag or void".into());
    }
    Ok(Slice { summary: chart.summary(), warnings })
}
