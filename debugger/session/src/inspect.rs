//! The commands that look at a stopped program and at its source.

use hsc_core::Name;
use hsc_debug_abi::message::{Outcome, Reason, Request};
use hsc_marks::Kind;

use crate::catalogue::{Catalogue, Place, is_spelling, nearest_name, unqualified};
use crate::command::{self, Verb};
use crate::session::Session;
use crate::show::{FULL, Shower};
use crate::stack::Frame;
use crate::{Result, refuse, say, suggestion};

const LISTED_LINES: u32 = 10;

/// `where` prints a stack whole up to this many frames, and of a deeper one only so many at each end.
const WHOLE_STACK: usize = 1000;
const INNERMOST: usize = 100;
const OUTERMOST: usize = 10;
/// No more frames are ever read.
const MOST_FRAMES: usize = 2_000_000;

/// What `list` printed last, or would have printed before the lines that it is to print next.
#[derive(Clone, Copy)]
pub struct Listing {
    pub file: Name,
    first: u32,
    next: u32,
}

impl Listing {
    pub fn around(file: Name, line: u32) -> Listing {
        let first = line.saturating_sub(LISTED_LINES / 2).max(1);
        Listing { file, first, next: first }
    }

    pub fn at_start(catalogue: &Catalogue) -> Listing {
        let file = catalogue.files.first().map(|&(file, _)| file).unwrap_or_default();
        let main = catalogue
            .own_definitions()
            .find(|each| each.span.file == file && unqualified(&each.name) == "main");
        Listing::around(file, main.map_or(1, |main| main.span.start_line))
    }
}

/// What a name stands for.
enum Meaning {
    Value(u64),
    /// A function whose closure is not at hand.
    Function(String),
}

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Breakpoints,
    Arguments,
    Locals,
    Frame,
    Stack,
}

impl Session<'_> {
    fn frame(&self, number: usize) -> Result<Frame> {
        let mut stack = self.stack()?;
        match (stack.frame(number.min(MOST_FRAMES))?, stack.count(number.min(MOST_FRAMES))?) {
            (Some(frame), _) if number <= MOST_FRAMES => Ok(frame),
            (_, 0) => refuse("No stack: the program is in the library, under no call of its own."),
            (_, count) => refuse(format!("No frame {number}. The outermost is {}.", count - 1)),
        }
    }

    pub fn backtrace(&self, words: &str) -> Result<()> {
        self.frame(0)?;
        let has_locals = words.split_whitespace().any(|word| word == "full");
        let extent = words.split_whitespace().find(|&word| word != "full");
        let mut stack = self.stack()?;
        let innermost = extent
            .filter(|&word| word != "all" && !word.starts_with('-'))
            .map(command::number)
            .transpose()?;
        let count = stack.count(innermost.unwrap_or(MOST_FRAMES).saturating_add(1).min(MOST_FRAMES))?;
        let outermost = |frames: usize| count.saturating_sub(frames)..count;
        let (first, last) = match (innermost, extent.and_then(|word| word.strip_prefix('-'))) {
            (Some(frames), _) => (0..frames.min(count), count..count),
            (None, Some(frames)) => (0..0, outermost(command::number(frames)?)),
            _ if extent.is_some() || count <= WHOLE_STACK => (0..count, count..count),
            _ if count == MOST_FRAMES => (0..INNERMOST, count..count),
            _ => (0..INNERMOST, outermost(OUTERMOST)),
        };
        let gap = match (first.is_empty(), last.is_empty()) {
            _ if first.end >= last.start => None,
            (_, true) => Some("(More frames follow.)".into()),
            (false, false) => {
                Some(format!("(... {} frames; \"where all\" prints them ...)", last.start - first.end))
            }
            (true, false) => None,
        };
        for (part, after) in [(first, gap), (last, None)] {
            for number in part {
                let Some(frame) = stack.frame(number)? else { break };
                say(format!("#{number:<2} {}", stack.describe(&frame)?));
                if has_locals {
                    self.print_all("        ", &stack.variables(&frame, stack.span(&frame))?)?;
                }
            }
            after.into_iter().for_each(say);
        }
        Ok(())
    }

    pub fn select(&mut self, verb: Verb, words: &str) -> Result<()> {
        self.frame(0)?;
        let wanted = match verb {
            Verb::Up => self.selected.saturating_add(command::count(words)?),
            Verb::Down => self.selected.saturating_sub(command::count(words)?),
            _ if words.is_empty() => self.selected,
            _ => command::number(words)?,
        };
        let outermost = self.stack()?.count(wanted.saturating_add(1).min(MOST_FRAMES))? - 1;
        let number = match verb {
            Verb::Up if self.selected == outermost && wanted > outermost => {
                return refuse("The outermost frame is selected; you cannot go up.");
            }
            Verb::Down if self.selected == 0 => {
                return refuse("The innermost frame is selected; you cannot go down.");
            }
            Verb::Up => wanted.min(outermost),
            _ => wanted,
        };
        let frame = self.frame(number)?;
        self.selected = number;
        self.show_frame(&format!("#{number:<2} "), &frame)
    }

    fn line_of(&self, place: &str, file: Name) -> Result<(Name, u32)> {
        let constant = self.catalogue.own_definitions().find(|each| is_spelling(place, &each.name));
        let span = match (self.catalogue.place(place, file), constant) {
            (Ok(Place::Line(file, line)), _) => return Ok((file, line)),
            (Ok(Place::Function(entries)), _) => self.catalogue.marks.get(entries[0]).span,
            (Err(_), Some(constant)) => constant.span,
            (Err(error), None) => return Err(error),
        };
        Ok((span.file, span.start_line))
    }

    pub fn list(&mut self, words: &str) -> Result<()> {
        let Listing { file, first, next } = self.listing;
        let ten_from = |first: u32| first..first.saturating_add(LISTED_LINES);
        let (file, lines) = match words.split_once(',').map(|(first, last)| (first.trim(), last.trim())) {
            None if words.is_empty() => (file, ten_from(next)),
            None if words == "-" && first == 1 => return refuse(format!("Already at the start of {file}.")),
            None if words == "-" => (file, first.saturating_sub(LISTED_LINES).max(1)..first),
            None => match self.line_of(words, file)? {
                (file, line) if line as usize > self.catalogue.lines(file).len() => (file, ten_from(line)),
                (file, line) => (file, ten_from(Listing::around(file, line).first)),
            },
            Some(("", last)) => {
                let (file, last) = self.line_of(last, file)?;
                (file, last.saturating_sub(LISTED_LINES - 1).max(1)..last.saturating_add(1))
            }
            Some((first, last)) => {
                let (file, first) = self.line_of(first, file)?;
                let end = if last.is_empty() {
                    ten_from(first).end
                } else {
                    self.line_of(last, file)?.1.saturating_add(1)
                };
                (file, first.max(1)..end)
            }
        };
        let count = self.catalogue.lines(file).len() as u32;
        if lines.start > count {
            return refuse(format!("No line {} in {file}. The last is {count}.", lines.start));
        }
        let end = lines.end.min(count + 1);
        (lines.start..end).filter_map(|number| self.catalogue.line(file, number)).for_each(say);
        self.listing = Listing { file, first: lines.start, next: end };
        Ok(())
    }

    fn meaning(&self, written: &str) -> Result<Meaning> {
        if written.is_empty() || written.contains(char::is_whitespace) {
            return refuse("Give one variable's name. The debugger evaluates no expressions.");
        }
        let mut stack = self.stack()?;
        let locals = stack.visible(self.selected)?;
        if let Some(&(_, value)) = locals.iter().find(|(name, _)| is_spelling(written, name)) {
            return Ok(Meaning::Value(value));
        }
        // Of several things with the name, the one that is nearest in the source is meant.
        let here = stack.frame(self.selected)?.map(|frame| stack.span(&frame)).unwrap_or_default();
        let around =
            self.catalogue.definition_around(here).map(|definition| definition.span).unwrap_or_default();
        let marks = self.catalogue.marks.all.iter().filter(|mark| mark.kind == Kind::Call);
        let is_local =
            |mark: &&hsc_marks::Mark| mark.scope.is_some() && crate::catalogue::contains(around, mark.span);
        let local = marks.clone().filter(is_local).find(|mark| is_spelling(written, &mark.name));
        let globals = self.catalogue.own_definitions().filter(|each| is_spelling(written, &each.name));
        let global = globals.min_by_key(|each| each.span.file != here.file).filter(|_| local.is_none());
        if let Some(value) = global.and_then(|global| self.executable.global(global.name)) {
            return Ok(Meaning::Value(value));
        }
        let function =
            local.or_else(|| marks.into_iter().find(|mark| global.is_some_and(|it| it.name == mark.name)));
        match (function.filter(|mark| mark.takes_arguments && mark.bound > 0), global) {
            (Some(mark), _) => {
                let span = mark.span;
                let place = format!("{}:{}:{}", span.file, span.start_line, span.start_column);
                Ok(Meaning::Function(format!("<function {} at {place}>", mark.name)))
            }
            (None, Some(global)) => refuse(format!(
                "The program has no single value for {}: it is unused or overloaded.",
                global.name
            )),
            (None, None) => {
                let globals = self.catalogue.own_definitions().map(|each| each.name.as_str());
                let names = locals.iter().map(|(name, _)| name.as_str()).chain(globals);
                refuse(format!("No variable \"{written}\" here.{}", suggestion(nearest_name(written, names))))
            }
        }
    }

    /// Gives the text of a variable, and what would reveal more of it.
    fn show(&self, name: &str, messages: &[String]) -> Result<(String, Option<Request>)> {
        let mut shower = Shower::new(self.heap()?, FULL, messages);
        let text = match self.meaning(name)? {
            Meaning::Value(word) => shower.show(word)?,
            Meaning::Function(text) => text,
        };
        Ok((format!("{name} = {text}"), shower.wanted))
    }

    pub fn print(&self, name: &str) -> Result<()> {
        self.show(name, &[]).map(|(text, _)| say(text))
    }

    /// Objects move while a thunk is evaluated, so the variable is found and shown afresh after each.
    pub fn force(&mut self, name: &str) -> Result<()> {
        let mut messages = Vec::new();
        let problem = loop {
            let Some(request) = self.show(name, &messages)?.1 else { break None };
            if self.state()?.reason == Reason::Idle {
                break Some("Nothing can be evaluated while the program waits.");
            }
            let state = self.exchange(Some(&request))?;
            match (state.outcome, request) {
                (Outcome::Blocked, _) => break Some("The rest needs a thunk that is under evaluation."),
                (Outcome::Interrupted, _) => break Some("Interrupted."),
                (_, Request::Describe(_)) => messages.push(state.text.clone()),
                (Outcome::Done | Outcome::Raised, _) => {}
            }
        };
        say(self.show(name, &messages)?.0);
        problem.map_or(Ok(()), refuse)
    }

    fn print_all(&self, indent: &str, variables: &[(Name, u64)]) -> Result<()> {
        for &(name, value) in variables {
            let name = if name.is_empty() { "_" } else { name.as_str() };
            say(format!("{indent}{name} = {}", Shower::new(self.heap()?, FULL, &[]).show(value)?));
        }
        Ok(())
    }

    pub fn info(&mut self, words: &str) -> Result<()> {
        if words.is_empty() {
            return refuse("Say what about: breakpoints, args, locals, frame or stack.");
        }
        use Topic::*;
        let topics = [
            ("breakpoints", Breakpoints),
            ("args", Arguments),
            ("locals", Locals),
            ("frame", Frame),
            ("stack", Stack),
        ];
        let (word, rest) = command::split(words);
        let (variables, absence) = match command::choose("topic", word, &topics)? {
            Breakpoints => {
                say(self.breakpoints.table());
                return Ok(());
            }
            Frame => return self.select(Verb::Frame, ""),
            Stack => return self.backtrace(rest),
            Arguments => (self.stack()?.arguments(&self.frame(self.selected)?), "No arguments."),
            Locals => {
                let (frame, mut stack) = (self.frame(self.selected)?, self.stack()?);
                let (arguments, mut locals) = (stack.arguments(&frame), stack.visible(self.selected)?);
                locals.retain(|local| !arguments.contains(local));
                (locals, "No locals.")
            }
        };
        if variables.is_empty() { refuse(absence) } else { self.print_all("", &variables) }
    }
}
