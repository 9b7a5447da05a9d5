//! `hsc profile`: runs a program once, and reports on the profiles that it leaves.

mod child;
pub mod saved;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};

use hsc_ast::{Diagnostic, Severity};
use hsc_report::Report;

use crate::graph::Graph;
use crate::report::{Reporter, error, reason};

pub use child::exit_like;

/// The user's flags come after these, and so override them.
pub const BUILD_FLAGS: [&str; 2] = ["-prof", "-fprof-auto"];
const DEFAULT_FOLDER: &str = "hsc-report";

/// A run, and the folder for all that it leaves.
pub struct Session {
    folder: PathBuf,
    /// What the program thinks it is called.
    program: PathBuf,
    /// The user's modules as they were compiled, since they may be edited while the program runs.
    sources: BTreeMap<String, String>,
}

impl Session {
    /// Makes the folder, so that a wrong one is found before any time is spent.
    pub fn new(folder: Option<&Path>, program: PathBuf, graph: &Graph) -> Result<Session, Diagnostic> {
        let folder = folder.unwrap_or(DEFAULT_FOLDER.as_ref()).to_owned();
        fs::create_dir_all(&folder).and_then(|()| tempfile::tempfile_in(&folder)).map_err(|cause| {
            error(format!("cannot write to the folder `{}`: {}", folder.display(), reason(&cause)))
                .hint("for `hsc profile`, -o names a folder for the report")
        })?;
        let own = graph.nodes.iter().map(|node| &node.source).filter(|source| !source.is_library);
        let sources =
            own.map(|source| (source.file.to_string(), hsc_parser::decode(&source.bytes))).collect();
        Ok(Session { folder, program, sources })
    }

    /// The name of the raw profiles, and then `ending`.
    fn raw_profile(&self, ending: &str) -> OsString {
        let mut path =
            self.folder.join(self.program.file_name().unwrap_or("program".as_ref())).into_os_string();
        path.push(ending);
        path
    }

    /// Gives the program's status. A report that cannot be made is an error only if the program succeeded.
    pub fn run(
        self,
        executable: &File,
        arguments: &[OsString],
        reporter: &Reporter,
    ) -> Result<ExitStatus, Diagnostic> {
        let files = [".prof", ".hall"].map(|ending| PathBuf::from(self.raw_profile(ending)));
        // Those of an earlier run must not pass for this one's.
        files.iter().for_each(|file| _ = fs::remove_file(file));
        let mut stem = OsString::from("-po");
        stem.push(self.raw_profile(""));

        let mut command = Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()));
        command.arg0(&self.program).args(["+RTS", "-pj", "-hall"]).arg(stem).arg("-RTS").args(arguments);
        let status = child::run(&mut command)
            .map_err(|cause| error(format!("cannot run the program: {}", reason(&cause))))?;

        let mut report = Report::default();
        report.warnings.extend(ending(status));
        report.sources = self.sources;
        for (file, kind) in files.iter().zip(["time", "heap"]) {
            let outcome = if file.exists() {
                report.add(file)
            } else {
                Err(format!("the program left no {kind} profile"))
            };
            report.warnings.extend(outcome.err());
        }
        match publish(&report, &self.folder, reporter).map_err(error) {
            Err(failure) if status.success() => return Err(failure),
            outcome => reporter.diagnostics(outcome.err().as_slice()),
        }
        Ok(status)
    }
}

fn ending(status: ExitStatus) -> Option<String> {
    let how = match status.signal() {
        _ if status.success() => return None,
        Some(libc::SIGINT) => "was interrupted".into(),
        Some(_) => format!("was ended by {}", status.to_string().replace("signal:", "signal")),
        None => format!("ended with status {}", status.code()?),
    };
    Some(format!("the program {how}; the report covers the run until then"))
}

fn warn(warnings: &[String], reporter: &Reporter) {
    let warning = |text: &String| Diagnostic { severity: Severity::Warning, ..error(text) };
    reporter.diagnostics(&Vec::from_iter(warnings.iter().map(warning)));
}

/// Writes the page and the findings into a folder, and the summary to standard error.
fn publish(report: &Report, folder: &Path, reporter: &Reporter) -> Result<(), String> {
    warn(&report.warnings, reporter);
    let page = report.write_folder(folder);
    let pointer = page.as_ref().map_or(String::new(), |page| format!("\nThe report is {}\n", page.display()));
    io::stderr().write_all(format!("\n{}{pointer}", report.summary()).as_bytes()).ok();
    page.map(drop)
}
