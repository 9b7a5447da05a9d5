//! Reads the time profile that `+RTS -pj` writes, without ever holding all of it.

use std::fmt;
use std::io::{BufRead, BufReader, Cursor, Read};

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::{DeserializeSeed, Deserializer, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::Problem;
use super::lines::Lines;
use super::text::RETAINER_SETS;
use crate::time::{Builder, Costs, OTHER, TimeProfile};

/// GHC puts the command line within this many bytes of the start, unless it is huge.
const HEAD_BYTES: u64 = 1 << 20;
/// GHC's default, for a file that is cut before it says.
const TICK_MICROSECONDS: u64 = 1000;

/// Reads from the opening brace, which comes after `lines_before` lines.
pub(super) fn read(
    mut reader: impl BufRead,
    lines_before: u64,
    warnings: &mut Vec<String>,
) -> Result<TimeProfile, Problem> {
    let mut head = Vec::new();
    (&mut reader).take(HEAD_BYTES).read_to_end(&mut head)?;
    let head: Vec<u8> = head.split_inclusive(|&byte| byte == b'\n').flat_map(repaired).collect();
    // The parser asks for one byte at a time, so it needs a buffer of its own.
    let mut reader = BufReader::new(Cursor::new(head).chain(reader));

    let mut state = State::default();
    let mut parser = serde_json::Deserializer::from_reader(&mut reader);
    // The builder limits the depth.
    parser.disable_recursion_limit();
    let outcome = parser.deserialize_map(&mut state);
    let is_whole = outcome.is_ok();
    if let Err(error) = outcome {
        let line = lines_before + error.line().max(1) as u64;
        let problem = |message| Problem { line: Some(line), message };
        if !error.is_eof() {
            let text = error.to_string();
            let what = text.rsplit_once(" at line ").map_or(&*text, |(what, _)| what);
            return Err(problem(format!("{what}, at column {}", error.column())));
        }
        if state.whole_stacks == 0 || !state.has_centres {
            return Err(problem("the file ends before its first stack".into()));
        }
        warnings.push(format!("it is cut short at line {line}, so some stacks are missing"));
    }
    let mut rest = Lines::new(reader);
    if rest.advance()? && !rest.text().starts_with(RETAINER_SETS) {
        warnings.push("the text after its closing brace is ignored".into());
    }
    let State { builder, program, arguments, runtime_arguments, date, tick_microseconds, .. } = state;
    let mut job = Vec::from_iter([program].into_iter().chain(arguments.into_iter().skip(1)));
    if !runtime_arguments.is_empty() {
        job.extend(["+RTS".into()].into_iter().chain(runtime_arguments));
    }
    let tick_microseconds = tick_microseconds.unwrap_or(TICK_MICROSECONDS);
    Ok(TimeProfile { job: job.join(" "), date, tick_microseconds, is_whole, ..builder.finish(warnings) })
}

/// GHC does not escape the quotes and tabs in a command line, nor make it UTF-8. This does it afterwards.
fn repaired(line: &[u8]) -> Vec<u8> {
    const LAYOUTS: [(&str, &str); 3] =
        [("\"program\": ", ","), ("\"arguments\": [", "],"), ("\"rts_arguments\": [", "],")];
    let repair = |(start, end): (&str, &str)| {
        let text = String::from_utf8_lossy(line.strip_prefix(start.as_bytes())?);
        let strings = text.trim_end().strip_suffix(end)?;
        if serde_json::from_str::<IgnoredAny>(&format!("[{strings}]")).is_ok() {
            return Some(format!("{start}{text}"));
        }
        let words = strings.strip_prefix('"')?.strip_suffix('"')?.split("\", \"");
        let quoted: Vec<String> = words.map(|word| serde_json::Value::from(word).to_string()).collect();
        Some(format!("{start}{}{end}\n", quoted.join(", ")))
    };
    LAYOUTS.into_iter().find_map(repair).map_or_else(|| line.to_vec(), String::into_bytes)
}

#[derive(Default)]
struct State {
    builder: Builder,
    /// By their numbers in the file.
    centres: FxHashMap<u64, u32>,
    /// Centres that stacks have used before the list of centres, which must then have them.
    undefined: FxHashMap<u64, u32>,
    has_centres: bool,
    has_too_many_centres: bool,
    whole_stacks: u64,
    program: String,
    arguments: Vec<String>,
    runtime_arguments: Vec<String>,
    date: String,
    tick_microseconds: Option<u64>,
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "snake_case")]
enum Key {
    Program,
    Arguments,
    RtsArguments,
    EndTime,
    TickInterval,
    CostCentres,
    Profile,
    Id,
    Entries,
    Alloc,
    Ticks,
    Children,
    #[serde(other)]
    Other,
}

impl State {
    fn add_centre(&mut self) -> Option<u32> {
        let centre = self.builder.add_centre();
        self.has_too_many_centres |= centre.is_none();
        centre
    }

    fn centre(&mut self, id: u64) -> Result<u32, String> {
        if let Some(&known) = self.centres.get(&id).or_else(|| self.undefined.get(&id)) {
            return Ok(known);
        }
        if self.has_centres && !self.has_too_many_centres {
            return Err(undefined(id));
        }
        Ok(self.add_centre().inspect(|&centre| _ = self.undefined.insert(id, centre)).unwrap_or(OTHER))
    }
}

fn undefined(id: u64) -> String {
    format!("there is no cost centre with the id {id}")
}

impl<'de> Visitor<'de> for &mut State {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a profile")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<(), M::Error> {
        while let Some(key) = map.next_key()? {
            match key {
                Key::Program => self.program = map.next_value()?,
                Key::Arguments => self.arguments = map.next_value()?,
                Key::RtsArguments => self.runtime_arguments = map.next_value()?,
                // The users guide describes a number, and GHC writes a date.
                Key::EndTime => {
                    self.date = map.next_value::<serde_json::Value>()?.as_str().unwrap_or_default().into()
                }
                Key::TickInterval => self.tick_microseconds = Some(map.next_value()?),
                Key::CostCentres => {
                    map.next_value_seed(List::Centres(self))?;
                    self.has_centres = true;
                }
                Key::Profile => map.next_value_seed(Stack(self))?,
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        match self.undefined.keys().min() {
            _ if !self.has_centres => {
                Err(M::Error::custom("this JSON is no profile: it has no `cost_centres`"))
            }
            _ if self.builder.is_empty() => Err(M::Error::missing_field("profile")),
            Some(&id) => Err(M::Error::custom(undefined(id))),
            None => Ok(()),
        }
    }
}

#[derive(Deserialize)]
struct CostCentre {
    id: u64,
    label: String,
    module: String,
    #[serde(default)]
    src_loc: String,
}

enum List<'a> {
    Centres(&'a mut State),
    Stacks(&'a mut State),
}

impl<'de> DeserializeSeed<'de> for List<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for List<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut items: S) -> Result<(), S::Error> {
        match self {
            List::Stacks(state) => while items.next_element_seed(Stack(state))?.is_some() {},
            List::Centres(state) => {
                while let Some(CostCentre { id, label, module, src_loc }) = items.next_element()? {
                    let Some(centre) = state.undefined.remove(&id).or_else(|| state.add_centre()) else {
                        continue;
                    };
                    state.builder.name_centre(centre, [&label, &module, &src_loc]);
                    if state.centres.insert(id, centre).is_some() {
                        return Err(S::Error::custom(format!("two cost centres have the id {id}")));
                    }
                }
            }
        }
        Ok(())
    }
}

struct Stack<'a>(&'a mut State);

#[derive(Default)]
struct Fields {
    centre: Option<u32>,
    entries: Option<u64>,
    bytes: Option<u64>,
    ticks: Option<u64>,
}

impl Fields {
    fn read<'de, M: MapAccess<'de>>(&mut self, mut map: M, state: &mut State) -> Result<(), M::Error> {
        let mut number = None;
        while let Some(key) = map.next_key()? {
            // A number counts only once something has followed it, or it might have lost digits.
            self.accept(number.take(), state).map_err(M::Error::custom)?;
            match key {
                Key::Id | Key::Entries | Key::Alloc | Key::Ticks => number = Some((key, map.next_value()?)),
                Key::Children => map.next_value_seed(List::Stacks(state))?,
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        self.accept(number, state).map_err(M::Error::custom)
    }

    fn accept(&mut self, number: Option<(Key, u64)>, state: &mut State) -> Result<(), String> {
        match number {
            Some((Key::Id, id)) => self.centre = Some(state.centre(id)?),
            Some((Key::Entries, entries)) => self.entries = Some(entries),
            Some((Key::Alloc, bytes)) => self.bytes = Some(bytes),
            Some((_, ticks)) => self.ticks = Some(ticks),
            None => {}
        }
        Ok(())
    }

    /// Or else the name of a missing field.
    fn whole(&self) -> Result<(u32, Costs), &'static str> {
        let (centre, entries) = (self.centre.ok_or("id")?, self.entries.ok_or("entries")?);
        Ok((centre, Costs { entries, bytes: self.bytes.ok_or("alloc")?, ticks: self.ticks.ok_or("ticks")? }))
    }
}

impl<'de> DeserializeSeed<'de> for Stack<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Stack<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a cost-centre stack")
    }

    fn visit_map<M: MapAccess<'de>>(self, map: M) -> Result<(), M::Error> {
        let Stack(state) = self;
        state.builder.open().map_err(M::Error::custom)?;
        let mut fields = Fields::default();
        let outcome = fields.read(map, state);
        // If the file ends inside this stack, what was whole still counts.
        let (centre, own) = fields.whole().unwrap_or((OTHER, Costs::default()));
        state.builder.close(centre, own);
        state.whole_stacks += u64::from(fields.whole().is_ok());
        outcome.and(fields.whole().map(drop).map_err(M::Error::missing_field))
    }
}
