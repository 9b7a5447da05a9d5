//! `hsc report`: pages, exports, slices and comparisons of saved profiles.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use hsc_report::{Comparison, Format, Metric, Report, write_to};

use super::{DEFAULT_FOLDER, publish, warn};
use crate::cli::{ReportFlags, ReportFormat, ReportMetric};
use crate::report::Reporter;

const ENDINGS: [(&str, ReportFormat); 9] = [
    (".html", ReportFormat::Html),
    ("findings.json", ReportFormat::Findings),
    (".svg", ReportFormat::Svg),
    (".folded", ReportFormat::Folded),
    (".speedscope.json", ReportFormat::Speedscope),
    (".pb.gz", ReportFormat::Pprof),
    (".pb", ReportFormat::Pprof),
    (".pprof", ReportFormat::Pprof),
    (".hp", ReportFormat::Hp),
];

/// A profile can name any file, and a page is passed around. So only these count as source.
const SOURCE_ENDINGS: [&str; 6] = ["hs", "lhs", "hsc", "chs", "x", "y"];
const LARGEST_SOURCE: u64 = 8 << 20;

pub fn report(flags: &ReportFlags, reporter: &Reporter) -> Result<(), String> {
    spare_inputs(flags)?;
    if flags.diff {
        return compare(flags, reporter);
    }
    let output = flags.output.as_deref();
    let is_folder =
        output.is_some_and(|path| path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/"));
    let format = flags.format.or_else(|| output.filter(|_| !is_folder && !flags.summary).and_then(format_of));
    let is_slice = !flags.options.is_empty() || matches!(&flags.files[..], [file] if is_hall(file));
    if format == Some(ReportFormat::Hp) || format.is_none() && is_slice && !is_folder {
        return slice(flags, reporter);
    }
    if format.is_none() && !flags.summary {
        if flags.metric.is_some() {
            return Err("--metric is for an export; choose one with --format".into());
        }
        if let Some(file) =
            output.filter(|path| !is_folder && path.extension().is_some_and(|ending| ending == "json"))
        {
            return Err(format!(
                "`{}` could be in several formats; choose one with --format",
                file.display()
            ));
        }
    }

    let mut report = Report::default();
    if flags.options.is_empty() {
        report = Report::read(&flags.files)?;
    } else {
        report.add_slice(only_file(flags)?, &flags.options)?;
    }
    if format.is_none_or(|format| format == ReportFormat::Html) {
        let found = |name: String| source_text(&name, flags).map(|text| (name, text));
        report.sources = report.source_names().into_iter().filter_map(found).collect();
    }
    let format = match format {
        Some(format) => export(format, flags.metric, &report)?,
        None if flags.summary => Format::Summary,
        None => return publish(&report, output.unwrap_or(DEFAULT_FOLDER.as_ref()), reporter),
    };
    warn(&report.warnings, reporter);
    write_to(output, |output| report.write(format, output))
}

/// A profile can take hours to make.
fn spare_inputs(flags: &ReportFlags) -> Result<(), String> {
    let Some(output) = flags.output.as_ref().filter(|path| path.is_file()) else { return Ok(()) };
    match flags.files.iter().find(|file| file.canonicalize().ok() == output.canonicalize().ok()) {
        Some(file) => Err(format!("the output would overwrite the profile `{}`", file.display())),
        None => Ok(()),
    }
}

fn format_of(file: &Path) -> Option<ReportFormat> {
    let name = file.to_string_lossy();
    ENDINGS.into_iter().find(|(ending, _)| name.ends_with(ending)).map(|(_, format)| format)
}

/// A pipe can be read only once, so its start cannot be looked at. It counts as a `.hall` file.
fn is_hall(file: &Path) -> bool {
    if !file.is_file() {
        return file.exists() && !file.is_dir();
    }
    let mut start = Vec::new();
    let signature = hsc_report::HALL_SIGNATURE;
    File::open(file).and_then(|file| file.take(signature.len() as u64).read_to_end(&mut start)).is_ok()
        && start == signature
}

fn only_file(flags: &ReportFlags) -> Result<&Path, String> {
    match &flags.files[..] {
        [file] if !file.is_dir() => Ok(file),
        _ => Err("a slice is cut out of one .hall file; name only that".into()),
    }
}

fn slice(flags: &ReportFlags, reporter: &Reporter) -> Result<(), String> {
    let file = only_file(flags)?;
    let is_vague = flags.options.is_empty() && flags.format.is_none() && !flags.summary;
    if let Some(name) = flags.output.as_ref().filter(|name| is_vague && name.extension().is_none()) {
        warn(&[format!("{0} will be a .hp file; for the page, say `-o {0}/`", name.display())], reporter);
    }
    write_to(flags.output.as_deref(), |output| {
        let mut nowhere = io::sink();
        let chart: &mut dyn Write = if flags.summary { &mut nowhere } else { &mut *output };
        let slice = hsc_report::slice(file, &flags.options, chart)?;
        warn(&slice.warnings, reporter);
        Ok(if flags.summary { output.write_all(slice.summary.as_bytes()) } else { Ok(()) }?)
    })
}

fn export(format: ReportFormat, metric: Option<ReportMetric>, report: &Report) -> Result<Format, String> {
    let cost = match metric {
        None | Some(ReportMetric::Time) => Ok(Metric::Time),
        Some(ReportMetric::Alloc) => Ok(Metric::Allocation),
        Some(ReportMetric::Entries) => Ok(Metric::Entries),
        Some(ReportMetric::Heap) => Err("only an SVG chart can show the heap"),
    };
    Ok(match format {
        ReportFormat::Html => Format::Page,
        ReportFormat::Findings => Format::Findings,
        ReportFormat::Svg if cost.is_err() || metric.is_none() && !report.has_time_profile() => {
            Format::HeapSvg
        }
        ReportFormat::Svg => Format::FlameSvg(cost?),
        ReportFormat::Folded => Format::Folded(cost?),
        ReportFormat::Speedscope => Format::Speedscope(cost?),
        ReportFormat::Pprof => Format::Pprof(cost?),
        ReportFormat::Hp => unreachable!("a slice is not made from a report"),
    })
}

/// Looks in the `--source` folders, in the current one, and beside the profiles.
fn source_text(name: &str, flags: &ReportFlags) -> Option<String> {
    let beside = flags.files.iter().filter_map(|file| Some(file.parent()?.to_owned()));
    let folders = flags.source_folders.iter().cloned().chain([PathBuf::new()]).chain(beside);
    let is_source = |path: &PathBuf| {
        path.extension().is_some_and(|ending| SOURCE_ENDINGS.iter().any(|known| ending == *known))
            && path.metadata().is_ok_and(|file| file.is_file() && file.len() <= LARGEST_SOURCE)
    };
    let path = folders.map(|folder| folder.join(name)).find(is_source)?;
    Some(hsc_parser::decode(&fs::read(path).ok()?))
}

fn compare(flags: &ReportFlags, reporter: &Reporter) -> Result<(), String> {
    let [old, new] = &flags.files[..] else {
        return Err("--diff compares two runs, each a file or a folder: hsc report --diff OLD NEW".into());
    };
    let (old, new) = (Report::read(std::slice::from_ref(old))?, Report::read(std::slice::from_ref(new))?);
    [&old, &new].into_iter().for_each(|run| warn(&run.warnings, reporter));
    let comparison = Comparison::new(&old, &new)?;
    write_to(flags.output.as_deref(), |output| Ok(output.write_all(comparison.text().as_bytes())?))?;
    flags.fail_over.map_or(Ok(()), |percent| comparison.guard_allocation(percent))
}
