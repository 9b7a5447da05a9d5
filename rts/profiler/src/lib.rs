//! Cost-centre stacks, and the time profile in GHC's formats.
//!
//! `docs/profiling.md` is the guide. This crate knows nothing of the heap.

mod json;
mod low_memory;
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
use hsc_abi::program::SourceName;

pub use crate::output::{Output, write_whole};
use crate::stacks::Stack;
pub use crate::stacks::{charge_ticks, hsc_enter_function, is_top_level, root_stack};
pub use crate::text::{date, with_commas};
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
    /// Whether the timer must run for the sake of a heap profile.
    pub takes_censuses: bool,
    /// The files' name without its extension, if it is not the program's.
    pub stem: Option<String>,
    pub tick: Duration,
}

impl Default for Settings {
    fn default() -> Settings {
        Settings {
            time_report: None,
            order: Order::Time,
            takes_censuses: false,
            stem: None,
            tick: Duration::from_millis(1),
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
}

impl Profiler {
    pub fn new(
        mut settings: Settings,
        command: Command,
        centres: &'static [CostCentre],
    ) -> Result<Profiler, String> {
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
        let activities = stacks::activities();
        Ok(Profiler { settings, command, centres, activities, time_path })
    }

    /// The period of the timer, if a profile is being taken.
    pub fn tick(&self) -> Option<Duration> {
        (self.time_path.is_some() || self.settings.takes_censuses).then_some(self.settings.tick)
    }

    pub fn stack_of(&self, activity: Activity) -> *mut CostStack {
        self.activities[activity as usize].as_raw()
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

/// The innermost centre of a stack.
pub struct Innermost {
    /// The stack's number in the time profile.
    pub id: u32,
    /// The stack without this centre, unless it is the root.
    pub parent: Option<*mut CostStack>,
    pub label: &'static str,
    pub module: &'static str,
    /// The span, as in a `.prof` file.
    pub source: &'static str,
}

/// # Safety
/// `stack` came from this crate.
pub unsafe fn innermost(stack: *mut CostStack) -> Innermost {
    // SAFETY: by the contract above.
    let Stack { id, parent, centre, .. } = unsafe { Stack::from_raw(stack) };
    Innermost {
        id: *id as u32,
        parent: parent.map(Stack::as_raw),
        label: centre.label(),
        module: centre.module(),
        source: centre.source(),
    }
}

/// Every stack that has been made so far.
pub fn all_stacks() -> Vec<*mut CostStack> {
    let (mut found, mut pending) = (Vec::new(), vec![stacks::root()]);
    while let Some(stack) = pending.pop() {
        found.push(stack.as_raw());
        pending.extend(stack.children());
    }
    found
}

/// The source name of an object's constructor or code.
pub fn name_of(info: &Info) -> &'static str {
    text::from_c(info.name)
}

/// The text of one of the program's names.
pub fn text_of(entry: &SourceName) -> &'static str {
    text::from_c(entry.name)
}
