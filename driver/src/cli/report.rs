//! The flags of `hsc report`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

#[derive(Args)]
pub struct ReportFlags {
    /// The profiles of one run (.prof, JSON, .hp or .hall), or a folder of them
    #[arg(required = true)]
    pub files: Vec<PathBuf>,
    /// A folder for report.html and findings.json, or a file whose ending names a format
    #[arg(short = 'o', value_name = "PATH")]
    pub output: Option<PathBuf>,
    /// Write only this, to standard output unless -o names a file
    #[arg(long)]
    pub format: Option<ReportFormat>,
    /// What an export measures [default: time]
    #[arg(long)]
    pub metric: Option<ReportMetric>,
    /// Print only a summary
    #[arg(long, conflicts_with = "format")]
    pub summary: bool,
    /// Look for source files in this folder first
    #[arg(long = "source", value_name = "DIR")]
    pub source_folders: Vec<PathBuf>,
    /// Compare two runs, each a file or a folder: OLD NEW
    #[arg(long, conflicts_with_all = ["format", "metric", "options"])]
    pub diff: bool,
    /// With --diff, fail if allocation has grown by more than this
    #[arg(long, value_name = "PERCENT", requires = "diff", value_parser = percentage, allow_negative_numbers = true)]
    pub fail_over: Option<f64>,
    /// Slice a .hall file by a heap option of the runtime, which may also stand alone: -hc, -hbdrag, -L40, -xt
    #[arg(long = "heap", value_name = "OPTION", allow_hyphen_values = true)]
    pub options: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    /// The page
    Html,
    /// The findings, as JSON
    Findings,
    /// A flame graph or a heap chart
    Svg,
    /// Folded stacks
    Folded,
    /// The JSON of speedscope
    Speedscope,
    /// The gzipped protocol buffer of pprof
    Pprof,
    /// A heap profile, cut out of a .hall file
    Hp,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportMetric {
    Time,
    #[value(alias = "allocation")]
    Alloc,
    Entries,
    /// Live data, for an SVG chart
    Heap,
}

fn percentage(text: &str) -> Result<f64, &'static str> {
    let number = text.trim_end_matches('%').parse().ok();
    number
        .filter(|number: &f64| number.is_finite() && *number >= 0.0)
        .ok_or("expected a percentage such as 5 or 0.5")
}
