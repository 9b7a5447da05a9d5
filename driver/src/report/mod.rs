//! All that the compiler says: diagnostics, progress, timings and dumps.

mod human;
mod json;

use std::collections::BTreeSet;
use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use clap::ColorChoice;
use hsc_ast::{Diagnostic, Span};

use crate::cli::{Flags, MessageFormat};

/// A build shorter than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(300);
/// Narrow enough for any terminal, since a line that wraps cannot be erased.
const PROGRESS_WIDTH: usize = 60;
const ERASE_LINE: &str = "\r\x1b[K";

/// An error that lies in no source file.
pub fn error(title: impl Into<String>) -> Diagnostic {
    Diagnostic { labels: Vec::new(), ..Diagnostic::error(Span::default(), title) }
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_lowercase()
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let distances = candidates.map(|each| (strsim::damerau_levenshtein(&name, &each.to_lowercase()), each));
    distances.filter(|(distance, _)| *distance <= (name.len() / 4).clamp(1, 2)).min().map(|(_, each)| each)
}

/// Writes to a closed pipe are ignored throughout: `hsc check | head` is no error.
pub struct Reporter {
    format: MessageFormat,
    colour: bool,
    shows_progress: bool,
    shows_timings: bool,
    start: Instant,
    /// The components of a project share modules, whose warnings are worth saying once.
    said: Mutex<BTreeSet<(Span, String)>>,
    timings: Mutex<Vec<(&'static str, Duration)>>,
}

impl Reporter {
    pub fn new(flags: &Flags) -> Reporter {
        let is_terminal =
            io::stderr().is_terminal() && env::var_os("TERM").is_some_and(|term| term != "dumb");
        let colour = match flags.color {
            ColorChoice::Auto => is_terminal && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
            choice => choice == ColorChoice::Always,
        };
        Reporter {
            format: flags.message_format,
            colour,
            shows_progress: is_terminal && flags.verbosity != Some(0),
            shows_timings: flags.verbosity >= Some(2),
            start: Instant::now(),
            said: Mutex::default(),
            timings: Mutex::default(),
        }
    }

    pub fn diagnostics(&self, diagnostics: &[Diagnostic]) {
        let mut said = self.said.lock().expect("nothing panics under this lock");
        let is_new = |each: &&Diagnostic| said.insert((each.span(), each.title.clone()));
        let diagnostics: &Vec<Diagnostic> = &diagnostics.iter().filter(is_new).cloned().collect();
        self.erase_progress();
        match self.format {
            MessageFormat::Human => io::stderr().write_all(&human::render(diagnostics, self.colour)).ok(),
            MessageFormat::Json => io::stdout().write_all(json::render(diagnostics).as_bytes()).ok(),
        };
    }

    pub fn dump(&self, title: impl Display, text: impl Display) {
        self.erase_progress();
        io::stdout().write_all(format!("-- {title}\n{text}\n").as_bytes()).ok();
    }

    /// Says what is going on, in a line that the next message replaces.
    pub fn progress(&self, activity: impl Display) {
        if self.shows_progress && self.start.elapsed() > PATIENCE {
            let line: String = activity.to_string().chars().take(PROGRESS_WIDTH).collect();
            io::stderr().write_all(format!("{ERASE_LINE}{line}").as_bytes()).ok();
        }
    }

    pub fn erase_progress(&self) {
        self.progress("");
    }

    pub fn time<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.record(phase, start.elapsed());
        result
    }

    /// Adds to a phase's time, which is summed over modules and threads.
    fn record(&self, phase: &'static str, time: Duration) {
        let mut timings = self.timings.lock().expect("nothing panics under this lock");
        match timings.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, total)) => *total += time,
            None => timings.push((phase, time)),
        }
    }

    /// A line for `-v`.
    pub fn detail(&self, line: impl Display) {
        if self.shows_timings {
            self.erase_progress();
            io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
        }
    }

    pub fn finish(&self) {
        self.erase_progress();
        self.record("elapsed", self.start.elapsed());
        for (phase, time) in self.timings.lock().expect("nothing panics under this lock").iter() {
            self.detail(format_args!("{phase:<20}{:>8.3} s", time.as_secs_f64()));
        }
    }
}
