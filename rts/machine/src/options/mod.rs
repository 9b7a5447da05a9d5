//! The runtime's options, from `-with-rtsopts`, `GHCRTS` and `+RTS ... -RTS`.

#[cfg(test)]
mod tests;

use std::time::Duration;

use hsc_profiler::{Order, TimeReport};

use crate::census::{self, Spacing};
use crate::memory::{GIB, KIB, MIB};
use crate::speculation::Measure;
use crate::statistics::{self, Format};
use crate::{heap, speculation};

const USAGE: &str = include_str!("usage.txt");

/// The letters of GHC's options that tune what this runtime does not have. They are accepted and ignored.
const IGNORED_LETTERS: &str = "BCFGHINOTZceknmoqw";
const IGNORED_PREFIXES: [&str; 6] =
    ["-AL", "--install-signal-handlers=", "--nonmoving-gc", "--copying-gc", "--disable-delayed-os", "--numa"];

#[derive(Debug, Default)]
pub(crate) struct Options {
    pub(crate) heap: heap::Settings,
    pub(crate) stack_limit: Option<usize>,
    pub(crate) reports_exceptions: bool,
    pub(crate) speculation: speculation::Settings,
    pub(crate) statistics: statistics::Settings,
    pub(crate) profile: hsc_profiler::Settings,
    pub(crate) census: census::Settings,
}

/// Separates the runtime's arguments from the program's. Each of `presets` is a line of the former.
pub(crate) fn split(presets: &[&[u8]], command: Vec<Vec<u8>>) -> (Vec<String>, Vec<Vec<u8>>) {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let preset_words = presets.iter().flat_map(|line| line.split(u8::is_ascii_whitespace));
    let mut runtime: Vec<String> = preset_words.filter(|word| !word.is_empty()).map(text).collect();
    let mut program = Vec::new();
    let mut words = command.into_iter();
    let mut in_section = false;
    for word in words.by_ref() {
        match word.as_slice() {
            b"--RTS" => break,
            b"--" => {
                program.push(word);
                break;
            }
            b"+RTS" => in_section = true,
            b"-RTS" => in_section = false,
            _ if in_section => runtime.push(text(&word)),
            _ => program.push(word),
        }
    }
    program.extend(words);
    (runtime, program)
}

pub(crate) fn parse(arguments: &[String], profiled: bool) -> Result<Options, String> {
    let mut options = Options::default();
    for argument in arguments {
        options.apply(argument, profiled).map_err(|problem| match problem {
            Problem::Help => USAGE.trim_end().to_owned(),
            Problem::NotAnOption => format!("unexpected RTS argument: {argument}"),
            Problem::Unknown => format!("unknown RTS option: {argument} (`+RTS -?` lists the options)"),
            Problem::Expected(what) => format!("bad RTS option: {argument} (expected {what})"),
            Problem::NeedsProfiling => {
                format!("the flag {argument} requires the program to be built with -prof")
            }
            Problem::Explained(message) => message,
            Problem::Unsupported(what) => format!("{argument}: hsc does not support {what}"),
        })?;
    }
    // Without cost centres, the stack is always counted.
    options.census.query.counts_stack |= !profiled;
    options.profile.takes_censuses = options.census.takes_censuses();
    if let (true, Spacing::Time(interval)) = (options.profile.takes_censuses, options.census.spacing) {
        options.profile.tick = options.profile.tick.min(interval);
    }
    options.statistics.is_timed = options.statistics.format.is_some() || options.profile.takes_censuses;
    Ok(options)
}

enum Problem {
    Help,
    NotAnOption,
    Unknown,
    Expected(&'static str),
    NeedsProfiling,
    Explained(String),
    Unsupported(&'static str),
}

fn size(text: &str) -> Result<usize, Problem> {
    let unit = match text.chars().last().map(|letter| letter.to_ascii_lowercase()) {
        Some('k') => KIB,
        Some('m') => MIB,
        Some('g') => GIB,
        Some('w') => 8,
        _ => 1,
    };
    let number = if unit == 1 { text } else { &text[..text.len() - 1] };
    // Far more than any address space, and far from overflowing.
    const LARGEST: f64 = (1u64 << 56) as f64;
    let bytes = decimal(number).map(|number| number * unit as f64).filter(|&bytes| bytes <= LARGEST);
    bytes.map(|bytes| bytes as usize).ok_or(Problem::Expected("a size such as 64m"))
}

fn positive_size(text: &str) -> Result<usize, Problem> {
    Some(size(text)?).filter(|&bytes| bytes > 0).ok_or(Problem::Expected("a size above zero"))
}

/// Digits with an optional fraction. The standard parser would add its tables to every program.
fn decimal(text: &str) -> Option<f64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let mut digits = whole.chars().chain(fraction.chars());
    let value = digits.try_fold(0.0, |value, digit| Some(value * 10.0 + f64::from(digit.to_digit(10)?)))?;
    (whole.len() + fraction.len() > 0).then(|| value / 10f64.powi(fraction.len() as i32))
}

fn seconds(text: &str) -> Result<Duration, Problem> {
    let time = decimal(text).and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| time.as_secs() < u32::MAX.into()).ok_or(Problem::Expected("seconds, such as 0.01"))
}

/// The first letter, and the rest.
fn first_letter(text: &str) -> (Option<char>, &str) {
    let mut letters = text.chars();
    (letters.next(), letters.as_str())
}

impl Options {
    fn apply(&mut self, argument: &str, profiled: bool) -> Result<(), Problem> {
        if IGNORED_PREFIXES.iter().any(|prefix| argument.starts_with(prefix)) {
            return Ok(());
        }
        let (letter, rest) = first_letter(argument.strip_prefix('-').ok_or(Problem::NotAnOption)?);
        match letter.ok_or(Problem::Unknown)? {
            '?' => return Err(Problem::Help),
            '-' => return self.apply_long(rest),
            'A' => self.heap.nursery = Some(positive_size(rest)?),
            'M' => self.heap.limit = Some(positive_size(rest)?),
            'K' => self.stack_limit = Some(size(rest)?).filter(|&bytes| bytes > 0),
            letter @ ('s' | 'S' | 't') => {
                self.statistics.format = Some(if letter == 't' { Format::OneLine } else { Format::Summary });
                self.statistics.file = (!matches!(rest, "" | "stderr")).then(|| rest.to_owned());
            }
            'p' if rest.len() > 1 && rest.starts_with('o') => self.profile.stem = Some(rest[1..].to_owned()),
            'p' | 'P' | 'L' if !profiled => return Err(Problem::NeedsProfiling),
            letter @ ('p' | 'P') => {
                self.profile.order = match rest {
                    "A" => Order::Allocation,
                    "C" => Order::Name,
                    _ => Order::Time,
                };
                self.profile.time_report = Some(match (letter, rest) {
                    ('p', "" | "T" | "A" | "C") => TimeReport::Summary,
                    ('P', "" | "T" | "A" | "C") => TimeReport::Detailed,
                    (_, "a") => TimeReport::Everything,
                    (_, "j") => TimeReport::Json,
                    _ => return Err(Problem::Unknown),
                });
            }
            'h' => return self.apply_heap_profile(rest, profiled),
            'i' => self.census.spacing = Spacing::Time(seconds(rest)?),
            'R' => {
                let size = rest.parse().ok().filter(|&size| size > 0);
                self.census.largest_set = size.ok_or(Problem::Expected("a number above zero"))?;
            }
            'V' => self.profile.tick = seconds(rest)?,
            'L' => {
                let length = rest.parse().ok().filter(|&length| length > 0);
                self.census.query.name_length = length.ok_or(Problem::Expected("a length above zero"))?;
            }
            'x' if rest == "t" => self.census.query.counts_stack = true,
            'x' if rest == "c" && !profiled => return Err(Problem::NeedsProfiling),
            'x' if rest == "c" => self.reports_exceptions = true,
            'l' => return Err(Problem::Unsupported("the event log")),
            letter if IGNORED_LETTERS.contains(letter) => {}
            _ => return Err(Problem::Unknown),
        }
        Ok(())
    }

    fn apply_heap_profile(&mut self, text: &str, profiled: bool) -> Result<(), Problem> {
        let census = &mut self.census;
        match text {
            "all" => census.records_all = true,
            "" if !profiled => census.query.add("T").map_err(Problem::Explained)?,
            _ => census.query.add(text).map_err(Problem::Explained)?,
        }
        let needs_profiling = census.records_all || census.query.needs_profiling();
        if needs_profiling && !profiled { Err(Problem::NeedsProfiling) } else { Ok(()) }
    }

    fn apply_long(&mut self, text: &str) -> Result<(), Problem> {
        let settings = &mut self.speculation;
        match text.split_once('=') {
            None if text == "help" => return Err(Problem::Help),
            None if text == "machine-readable" => self.statistics.machine_readable = true,
            None if text == "gc-stress" => self.heap.stress = true,
            None if text == "spec-report" => settings.report = true,
            Some(("memory", bytes)) => self.heap.memory = Some(positive_size(bytes)?),
            Some(("census-every", bytes)) => {
                self.census.spacing = Spacing::Allocation(positive_size(bytes)? as u64)
            }
            Some(("speculate", value @ ("on" | "off"))) => settings.enabled = value == "on",
            Some(("spec-profiler", value @ ("on" | "off"))) => settings.adapts = value == "on",
            Some(("speculate" | "spec-profiler", _)) => return Err(Problem::Expected("on or off")),
            Some(("blame", "alloc")) => settings.measure = Measure::Allocation,
            Some(("blame", "rdtsc")) => settings.measure = Measure::Cycles,
            Some(("blame", "both")) => settings.measure = Measure::Greater,
            Some(("blame", _)) => return Err(Problem::Expected("alloc, rdtsc or both")),
            Some(("spec-config", "")) => return Err(Problem::Expected("a file")),
            Some(("spec-config", path)) => settings.configuration = Some(path.to_owned()),
            Some(("spec-max-heap", bytes)) => settings.max_heap = Some(size(bytes)?),
            Some(("spec-stress", seed)) => {
                settings.stress_seed =
                    Some(seed.parse().map_err(|_| Problem::Expected("a number as the seed"))?);
            }
            Some((name, value)) => {
                let tunable = name.strip_prefix("spec-").and_then(|name| settings.tunable(name));
                let (tunable, (range, expected)) = tunable.ok_or(Problem::Unknown)?;
                let number =
                    size(value).ok().map(|number| number as i64).filter(|number| range.contains(number));
                *tunable = number.ok_or(Problem::Expected(expected))?;
            }
            None => return Err(Problem::Unknown),
        }
        Ok(())
    }
}
