//! `hsc report`: cuts a heap profile out of the file that `+RTS -hall` wrote.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use hsc_census::Query;

/// Writes the chart or its summary to `output`, or else to standard output, and gives any warnings.
pub fn write(
    file: &Path,
    options: &[String],
    summary: bool,
    output: Option<&Path>,
) -> Result<Vec<String>, String> {
    let query = Query::parse(options.iter().map(String::as_str))?;
    let unreadable = |reason| format!("cannot read {}: {reason}", file.display());
    let bytes = fs::read(file).map_err(|error| unreadable(error.to_string()))?;
    let report = hsc_census::report(bytes.as_slice(), query).map_err(unreadable)?;
    let text = if summary { report.summary } else { report.chart };
    match output {
        Some(path) => {
            fs::write(path, text).map_err(|error| format!("cannot write {}: {error}", path.display()))?
        }
        None => match io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                return Err(format!("cannot write the report: {error}"));
            }
            _ => {}
        },
    }
    Ok(report.warnings)
}
