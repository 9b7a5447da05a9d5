//! All that is known of one run.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::{BufRead, BufReader, BufWriter, Seek};
use std::path::{Path, PathBuf};

use crate::export::Format;
use crate::files::{self, Stop, open, reason, unreadable, write_to};
use crate::findings::Finding;
use crate::heap::HeapProfile;
use crate::location::Location;
use crate::read::{Profile, name_dimensions, read};
use crate::time::TimeProfile;

#[derive(Default)]
pub struct Report {
    pub(crate) time: Option<TimeProfile>,
    pub(crate) heap: Option<HeapProfile>,
    /// `None` unless there is a `.hall` file, since no other says enough.
    pub(crate) findings: Option<Vec<Finding>>,
    /// The text of source files, by the names that the profiles have for them.
    pub sources: BTreeMap<String, String>,
    /// What is missing, and why.
    pub warnings: Vec<String>,
}

impl Report {
    /// Reads a time profile, a heap profile, or one of each. A folder stands for those in it.
    pub fn read(paths: &[PathBuf]) -> Result<Report, String> {
        let mut report = Report::default();
        for path in paths {
            files::profiles_at(path)?.iter().try_for_each(|file| report.add(file))?;
        }
        Ok(report)
    }

    pub fn add(&mut self, file: &Path) -> Result<(), String> {
        self.add_stream(file, open(file)?)
    }

    /// Adds only the chart that the runtime's `-h` options cut out of a `.hall` file.
    pub fn add_slice(&mut self, file: &Path, options: &[String]) -> Result<(), String> {
        let mut add = || -> Result<(), Stop> {
            let mut chart = BufWriter::new(tempfile::tempfile()?);
            self.warnings.extend(crate::slice(file, options, &mut chart)?.warnings);
            chart.rewind()?;
            Ok(self.add_stream(file, BufReader::new(chart.get_ref()))?)
        };
        add().map_err(|stop| match stop {
            Stop::Writing(error) => format!("cannot use a temporary file: {}", reason(&error)),
            Stop::Other(message) => message,
        })?;
        if let Some(heap) = &mut self.heap {
            // With no breakdown among the options, a slice is by stack.
            name_dimensions(heap, &format!("-hc {}", options.join(" ")));
            heap.job += &format!(" {}", options.join(" "));
        }
        Ok(())
    }

    pub(crate) fn add_stream(&mut self, file: &Path, reader: impl BufRead) -> Result<(), String> {
        let mut warnings = Vec::new();
        let profile = read(reader, &mut warnings).map_err(|problem| unreadable(file, problem))?;
        self.warnings.extend(warnings.iter().map(|warning| format!("{}: {warning}", file.display())));
        let repeated = match profile {
            Profile::Time(time) => self.time.replace(time).map(|_| "time"),
            Profile::Heap(heap, findings) => {
                self.findings = findings;
                self.heap.replace(heap).map(|_| "heap")
            }
        };
        repeated.map_or(Ok(()), |kind| {
            Err(format!(
                "{} is a second {kind} profile; name the files of one run, or compare two with --diff",
                file.display()
            ))
        })
    }

    /// The command line of the run.
    pub(crate) fn job(&self) -> &str {
        self.time
            .as_ref()
            .map(|time| &time.job)
            .or(self.heap.as_ref().map(|heap| &heap.job))
            .map_or("", |job| job)
    }

    pub(crate) fn program(&self) -> &str {
        self.job().split_whitespace().next().unwrap_or("program")
    }

    /// The names of the source files that the profiles point into.
    pub fn source_names(&self) -> BTreeSet<String> {
        let centres = self.time.iter().flat_map(|time| &time.centres);
        let lines = self.heap.iter().filter_map(|heap| Some(&heap.dimensions[heap.dimension("line")?].bands));
        let mut names: BTreeSet<String> =
            centres.filter_map(|centre| Some(Location::parse(&centre.source)?.file)).collect();
        names.extend(lines.flatten().filter_map(|band| Some(band.rsplit_once(':')?.0.to_owned())));
        names.extend(self.findings.iter().flatten().map(|finding| finding.file.clone()));
        names
    }

    /// Writes `report.html` and `findings.json`, and gives the path of the former.
    pub fn write_folder(&self, folder: &Path) -> Result<PathBuf, String> {
        fs::create_dir_all(folder)
            .map_err(|error| format!("cannot make the folder {}: {}", folder.display(), reason(&error)))?;
        let page = folder.join("report.html");
        write_to(Some(&folder.join("findings.json")), |output| self.write(Format::Findings, output))?;
        write_to(Some(&page), |output| self.write(Format::Page, output))?;
        Ok(page)
    }
}
