//! Cost-centre stacks, and the time and heap profiles, in GHC's formats.
//!
//! `docs/profiling.md` is the guide. This crate knows nothing of the heap: the machine hands it each
//! live object at a census.

mod census;
mod json;
mod memo;
mod output;
mod stacks;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod tree;

use std::time::Duration;

use hsc_abi::object::Info;
use hsc_abi::profile::{CostCentre, CostStack};

pub use crate::census::{Breakdown, Filter, Resident};
use crate::output::Output;
pub use crate::output::write_whole;
use crate::stacks::Stack;
pub use crate::stacks::{charge_ticks, hsc_enter_function, root_stack};
pub use crate::text::with_commas;
use crate::tree::Tree;

/// Ticks that came faster would leave the program no time to run.
const SHORTEST_TICK: Duration = Duration::from_micros(100);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeReport {
    /// `-p`
    Summary,
    /// `-P`: with ticks and bytes.
    Detailed,
    /// `-pa`: with every centre and stack too.
    Everything,
    /// `-pj`
    Json,
}

/// How the centres of a text report are sorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Time,
    Allocation,
    Name,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub time_report: Option<TimeReport>,
    pub order: Order,
    pub breakdown: Option<Breakdown>,
    /// An object is counted if each filter finds one of its names.
    pub filters: Vec<(Filter, Vec<String>)>,
    /// The files' name without its extension, if it is not the program's.
    pub stem: Option<String>,
    pub tick: Duration,
    pub census_interval: Duration,
    /// The longest name of a stack in a heap profile.
    pub name_length: usize,
    /// Whether the Haskell stack is a band of the heap profile.
    pub counts_stack: bool,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            time_report: None,
            order: Order::Time,
            breakdown: None,
            filters: Vec::new(),
            stem: None,
            tick: Duration::from_millis(1),
            census_interval: Duration::from_millis(100),
            name_length: 25,
            counts_stack: false,
        }
    }
}

/// How the program was started.
pub struct Command {
    pub path: String,
    /// The path without its folder.
    pub program: String,
    pub arguments: Vec<String>,
    pub runtime_arguments: Vec<String>,
}

impl Command {
    /// The command, with the runtime's arguments last.
    pub fn line(&self) -> String {
        text::join(&[
            std::slice::from_ref(&self.program),
            &self.arguments,
            &["+RTS".into()],
            &self.runtime_arguments,
        ])
    }
}

/// What the runtime does on its own account.
#[derive(Clone, Copy)]
pub enum Activity {
    Collecting,
    Profiling,
    /// For input, output or time.
    Waiting,
}

pub struct Profiler {
    settings: Settings,
    command: Command,
    centres: &'static [CostCentre],
    activities: [&'static Stack; 3],
    time_path: Option<String>,
    heap_output: Option<Output>,
    last_census: f64,
}

impl Profiler {
    pub fn new(
        mut settings: Settings,
        command: Command,
        centres: &'static [CostCentre],
    ) -> Result<Profiler, String> {
        if settings.breakdown.is_some() {
            settings.tick = settings.tick.min(settings.census_interval);
        }
        settings.tick = settings.tick.max(SHORTEST_TICK);
        let stem = settings.stem.as_ref().unwrap_or(&command.program);
        // The program may change its working folder.
        let absolute = |path: String| {
            std::path::absolute(&path)
                .ok()
                .and_then(|path| path.into_os_string().into_string().ok())
                .unwrap_or(path)
        };
        let time_path = settings.time_report.map(|_| absolute(format!("{stem}.prof")));
        time_path.as_deref().map(output::check_writable).transpose()?;
        let mut heap_output = settings.breakdown.map(|_| Output::create(format!("{stem}.hp"))).transpose()?;
        if let Some(output) = &mut heap_output {
            output.write(&(census::heading(&command, &text::date()) + &census::sample(0.0, &[])))?;
        }
        let activities = stacks::activities();
        Ok(Profiler { settings, command, centres, activities, time_path, heap_output, last_census: 0.0 })
    }

    /// The period of the timer, if a profile is being taken.
    pub fn tick(&self) -> Option<Duration> {
        (self.time_path.is_some() || self.heap_output.is_some()).then_some(self.settings.tick)
    }

    pub fn stack_of(&self, activity: Activity) -> *mut CostStack {
        self.activities[activity as usize].as_raw()
    }

    /// The mutator's time, in seconds, at which the next census is due.
    pub fn next_census(&self) -> Option<f64> {
        self.heap_output.as_ref().map(|_| self.last_census + self.settings.census_interval.as_secs_f64())
    }

    /// Adds a sample to the heap profile. After an error no more are taken.
    ///
    /// # Safety
    /// Each object's stack came from this crate.
    pub unsafe fn census(
        &mut self,
        time: f64,
        objects: impl Iterator<Item = Resident>,
        stack_bytes: usize,
    ) -> Result<(), String> {
        let Some(mut output) = self.heap_output.take() else { return Ok(()) };
        self.last_census = self.last_census.max(time);
        // SAFETY: by the contract above.
        let bands = unsafe { census::bands(&self.settings, objects, stack_bytes) };
        output.write(&census::sample(self.last_census, &bands))?;
        self.heap_output = Some(output);
        Ok(())
    }

    /// Writes the time profile so far, if one was asked for.
    pub fn write_time_profile(&self, is_final: bool) -> Result<(), String> {
        let (Some(path), Some(report)) = (&self.time_path, self.settings.time_report) else { return Ok(()) };
        let tree = Tree::new(stacks::root(), self.centres, report);
        let (command, settings, date) = (&self.command, &self.settings, text::date());
        write_whole(
            path,
            &match report {
                TimeReport::Json => json::report(&tree, command, settings.tick, &date),
                _ => table::report(&tree, settings, command, &date, is_final),
            },
        )
    }

    /// Writes the time profile, and closes the heap profile at the mutator's `time`.
    pub fn finish(&mut self, time: f64) -> Result<(), String> {
        let last_sample = census::sample(self.last_census.max(time), &[]);
        let closed = self.heap_output.take().map_or(Ok(()), |mut output| output.write(&last_sample));
        self.write_time_profile(true).and(closed)
    }
}

/// A line for each centre of a stack, innermost first.
///
/// # Safety
/// `stack` came from this crate.
pub unsafe fn trace(stack: *mut CostStack) -> String {
    // SAFETY: by the contract above.
    let centres = unsafe { Stack::from_raw(stack) }.ancestry().filter(|stack| stack.parent.is_some());
    centres
        .map(|Stack { centre, .. }| {
            format!("  {}.{} ({})\n", centre.module(), centre.label(), centre.source())
        })
        .collect()
}

/// The source name of an object's constructor or code.
pub fn name_of(info: &Info) -> &'static str {
    text::from_c(info.name)
}
