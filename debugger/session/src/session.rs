//! One session: obeys commands, runs the program and reports its stops.

use std::fs::File;
use std::ops::ControlFlow;
use std::process::Stdio;

use hsc_debug_abi::message::{NOTHING, Reason, Request, Resume, State};
use hsc_debug_abi::{Activity, flag};
use hsc_marks::{Kind, MarkId};

use crate::breakpoints::{self, Breakpoints};
use crate::catalogue::Catalogue;
use crate::command::{self, Invocation, Verb};
use crate::executable::Executable;
use crate::heap::Heap;
use crate::inspect::Listing;
use crate::process::{Launch, Process};
use crate::show::{FULL, Shower};
use crate::stack::{Frame, Stack};
use crate::{Error, Result, refuse, say};

pub struct Session<'a> {
    pub catalogue: &'a Catalogue,
    pub executable: &'a Executable,
    launch: Launch,
    /// The files that the last `run` with any words named.
    redirections: (Option<String>, Option<String>),
    shares_input: bool,
    pub breakpoints: Breakpoints,
    stopped: Option<(Process, State)>,
    has_run: bool,
    /// The number of the selected frame.
    pub selected: usize,
    pub listing: Listing,
    /// What an empty line does.
    repeated: Option<(Verb, String)>,
}

/// An error's message without its number.
fn reason(cause: &std::io::Error) -> String {
    cause.to_string().split(" (os error").next().unwrap_or_default().into()
}

impl<'a> Session<'a> {
    pub fn new(
        catalogue: &'a Catalogue,
        executable: &'a Executable,
        launch: Launch,
        shares_input: bool,
    ) -> Session<'a> {
        Session {
            catalogue,
            executable,
            launch,
            redirections: (None, None),
            shares_input,
            breakpoints: Breakpoints::default(),
            stopped: None,
            has_run: false,
            selected: 0,
            listing: Listing::at_start(catalogue),
            repeated: None,
        }
    }

    pub fn obey(&mut self, line: &str) -> ControlFlow<()> {
        let (word, arguments) = command::split(line.trim());
        let command = match (word, self.repeated.take()) {
            ("", Some(repeated)) => Ok(repeated),
            _ if word.is_empty() || word.starts_with('#') => return ControlFlow::Continue(()),
            _ => command::verb(word).map(|verb| (verb, arguments.to_owned())),
        };
        let outcome = match command {
            Ok((Verb::Quit, _)) => return ControlFlow::Break(()),
            Ok((verb, arguments)) => {
                let goes_on = verb == Verb::List && arguments != "-";
                self.repeated =
                    verb.repeats().then(|| (verb, if goes_on { String::new() } else { arguments.clone() }));
                self.perform(verb, &arguments)
            }
            Err(error) => Err(error),
        };
        match outcome {
            Ok(()) => {}
            Err(Error::Refused(message)) => say(message),
            Err(Error::Lost) => {
                self.stopped.take().into_iter().for_each(|(process, _)| say(process.ending()))
            }
        }
        ControlFlow::Continue(())
    }

    fn perform(&mut self, verb: Verb, arguments: &str) -> Result<()> {
        match verb {
            Verb::Break | Verb::TemporaryBreak => {
                let marks = self.marks_at(arguments)?;
                say(self.breakpoints.add_breakpoint(marks, verb == Verb::TemporaryBreak, self.catalogue));
            }
            Verb::Catch => self.catch(arguments)?,
            Verb::Delete => say(self.breakpoints.delete(arguments)?),
            Verb::Clear => say(self.breakpoints.clear(&self.marks_at(arguments)?)),
            Verb::Disable | Verb::Enable => self.breakpoints.set_enabled(arguments, verb == Verb::Enable)?,
            Verb::Run | Verb::Start => {
                self.start(arguments)?;
                self.advance(if verb == Verb::Run { Verb::Continue } else { Verb::Step }, 1)?;
            }
            Verb::Continue | Verb::Step | Verb::Next => {
                let count = command::count(arguments)?;
                if !self.has_run {
                    self.start("")?;
                }
                self.advance(verb, count)?;
            }
            Verb::Finish => self.advance(verb, 1)?,
            Verb::Kill => {
                self.state()?;
                self.stopped = None;
                say("Program killed.");
            }
            Verb::Where => self.backtrace(arguments)?,
            Verb::Frame | Verb::Up | Verb::Down => self.select(verb, arguments)?,
            Verb::List => self.list(arguments)?,
            Verb::Print => self.print(arguments)?,
            Verb::Force => self.force(arguments)?,
            Verb::Info => self.info(arguments)?,
            Verb::Help => say(command::help(arguments)?),
            Verb::Quit => {}
        }
        Ok(())
    }

    fn marks_at(&self, place: &str) -> Result<Vec<MarkId>> {
        let here = self.stack().ok().map(|mut stack| stack.frame(self.selected)).transpose()?.flatten();
        let place = match here.map(|frame| self.catalogue.marks.get(frame.position()).span) {
            _ if !place.is_empty() => self.catalogue.place(place, self.listing.file)?,
            Some(span) => crate::catalogue::Place::Line(span.file, span.start_line),
            None => return refuse("Say where: Module.name or File.hs:LINE."),
        };
        breakpoints::marks_at(place, self.catalogue, self.executable)
    }

    fn catch(&mut self, which: &str) -> Result<()> {
        if which.is_empty() {
            return refuse("Say which exceptions: \"catch all\" or \"catch uncaught\".");
        }
        let choices = [("all", true), ("throw", true), ("uncaught", false)];
        if command::choose("kind of exception", which, &choices)? {
            say(self.breakpoints.add_catchpoint());
        } else {
            self.breakpoints.remove_catchpoint();
            say("Only uncaught exceptions stop the program.");
        }
        Ok(())
    }

    fn running(&self) -> Result<&(Process, State)> {
        self.stopped.as_ref().map_or_else(|| refuse("The program is not running."), Ok)
    }

    pub fn state(&self) -> Result<&State> {
        Ok(&self.running()?.1)
    }

    pub fn heap(&self) -> Result<Heap<'_>> {
        Ok(Heap { catalogue: self.catalogue, executable: self.executable, process: &self.running()?.0 })
    }

    pub fn stack(&self) -> Result<Stack<'_>> {
        Ok(Stack::new(self.heap()?, self.state()?))
    }

    /// Lets Haskell code run, which outdates every address.
    pub fn exchange(&mut self, request: Option<&Request>) -> Result<&State> {
        let Some((process, state)) = &mut self.stopped else { return refuse("The program is not running.") };
        *state = process.exchange(request)?;
        Ok(state)
    }

    fn start(&mut self, words: &str) -> Result<()> {
        let Invocation { arguments, input, output } = Invocation::parse(words)?;
        let (input, output) = if words.is_empty() { self.redirections.clone() } else { (input, output) };
        let open = |path: &String, open: fn(&String) -> std::io::Result<File>| {
            open(path)
                .map(Stdio::from)
                .or_else(|cause| refuse(format!("Cannot open \"{path}\": {}.", reason(&cause))))
        };
        let default_input = if self.shares_input { Stdio::inherit() } else { Stdio::null() };
        let stdin = input.as_ref().map_or(Ok(default_input), |path| open(path, |path| File::open(path)))?;
        let stdout =
            output.as_ref().map_or(Ok(Stdio::inherit()), |path| open(path, |path| File::create(path)))?;
        self.redirections = (input, output);
        if !arguments.is_empty() {
            self.launch.arguments = arguments.into_iter().map(Into::into).collect();
        }
        self.stopped = None;
        let process = Process::spawn(&self.launch, stdin, stdout)
            .or_else(|cause| refuse(format!("Cannot start the program: {cause}.")))?;
        self.has_run = true;
        match process.exchange(None) {
            Ok(state) => self.stopped = Some((process, state)),
            Err(_) => return refuse(process.ending()),
        }
        self.selected = 0;
        Ok(())
    }

    /// How the program is to go on from the selected frame.
    fn plan(&self, verb: Verb) -> Result<Resume> {
        let (marks, mut stack) = (&self.catalogue.marks, self.stack()?);
        // After an exception the frames that are shown are gone, and the handler is next.
        let is_unwound = matches!(self.state()?.reason, Reason::Handled | Reason::Uncaught);
        let frame = stack.frame(self.selected)?.filter(|_| !is_unwound);
        let mut resume = Resume { stops_at_handled: self.breakpoints.catches_all(), ..Resume::default() };
        let mut function = None;
        let everywhere = match (verb, &frame) {
            (Verb::Continue, _) => 0,
            (Verb::Next, Some(frame)) => {
                (resume.watched, function) =
                    (frame.records[0].word, Some(marks.get(frame.position()).function));
                flag::WATCHED
            }
            (Verb::Finish, Some(frame)) => {
                say(format!("Run till exit from #{:<2} {}", self.selected, stack.describe(frame)?));
                let entry = frame.entry();
                let returns_one_value =
                    entry.activity != Activity::Piece && !self.catalogue.has_unboxed_results;
                (resume.watched, resume.finishing) =
                    (entry.link, if returns_one_value { entry.word } else { 0 });
                flag::WATCHED
            }
            (Verb::Finish, None) if is_unwound => {
                return refuse("No call is left to finish: the exception has ended it.");
            }
            (Verb::Finish, None) => return refuse("No call of the program's own is running."),
            _ => flag::ALWAYS,
        };
        let same_function = |name| if function == Some(name) { flag::SAME_FUNCTION } else { 0 };
        resume.flags = marks.all.iter().map(|mark| everywhere | same_function(mark.function)).collect();
        self.breakpoints.marks().for_each(|id| resume.flags[id as usize] |= flag::ALWAYS);
        Ok(resume)
    }

    /// The mark that the program has stopped at, if that is why it has.
    fn stopped_at(&self) -> Result<Option<MarkId>> {
        let state = self.state()?;
        Ok(self
            .heap()?
            .record(state.top)?
            .filter(|_| state.reason == Reason::Mark)
            .map(|record| record.position))
    }

    /// Whether a step has only gone from a function's entry to a clause on the same line.
    fn is_same_line(&self, from: Option<MarkId>, to: MarkId) -> bool {
        let (from, to) = (from.map(|id| self.catalogue.marks.get(id)), self.catalogue.marks.get(to));
        from.is_some_and(|from| {
            (from.kind, to.kind) == (Kind::Call, Kind::Point)
                && (from.function, from.span.start_line) == (to.function, to.span.start_line)
        })
    }

    /// Goes on `count` times, or until something else stops the program, and reports the last stop.
    fn advance(&mut self, verb: Verb, mut count: usize) -> Result<()> {
        loop {
            let (from, request) = (self.stopped_at()?, Request::Resume(self.plan(verb)?));
            self.selected = 0;
            self.exchange(Some(&request))?;
            let Some(mark) = self.stopped_at()? else { return self.report() };
            let breakpoint = self.breakpoints.hit(Some(mark));
            if breakpoint.is_none() && self.is_same_line(from, mark) {
                continue;
            }
            count = count.saturating_sub(1);
            if count == 0 || breakpoint.is_some() && verb != Verb::Continue {
                return self.show_stop(&breakpoint.map(|name| name + ", ").unwrap_or_default());
            }
        }
    }

    /// Prints the innermost frame after `heading`, and its line.
    fn show_stop(&mut self, heading: &str) -> Result<()> {
        let frame = self.stack()?.frame(0)?;
        match frame {
            Some(frame) => self.show_frame(heading, &frame),
            None => {
                say("The program is in the library, under no call of its own.");
                Ok(())
            }
        }
    }

    pub fn show_frame(&mut self, heading: &str, frame: &Frame) -> Result<()> {
        say(format!("{heading}{}", self.stack()?.describe(frame)?));
        let span = self.catalogue.marks.get(frame.position()).span;
        self.catalogue.line(span.file, span.start_line).into_iter().for_each(say);
        self.listing = Listing::around(span.file, span.start_line);
        Ok(())
    }

    /// Reports a stop that is not at a mark.
    fn report(&mut self) -> Result<()> {
        let State { reason, value, .. } = *self.state()?;
        match reason {
            Reason::Handled | Reason::Uncaught => self.report_exception(reason, value),
            Reason::Return => {
                self.show_stop("")?;
                say(format!("Value returned: {}", Shower::new(self.heap()?, FULL, &[]).show(value)?));
                Ok(())
            }
            _ => {
                say("Interrupted.");
                self.show_stop("")
            }
        }
    }

    fn report_exception(&mut self, reason: Reason, exception: u64) -> Result<()> {
        let heading = match reason {
            Reason::Handled => self.breakpoints.hit(None).unwrap_or_default() + ", handled exception",
            _ => "Uncaught exception".into(),
        };
        say(format!("{heading}: {}", self.exchange(Some(&Request::Describe(exception)))?.text.trim_end()));
        let state = self.state()?;
        if state.needed_by != NOTHING
            && let Some(record) = self.heap()?.record(state.needed_by)?
        {
            let when = if state.speculating_from == 0 { "earlier" } else { "in a speculation" };
            let mark = self.catalogue.marks.get(record.position);
            let place = format!("{} at {}:{}", mark.function, mark.span.file, mark.span.start_line);
            say(format!("It arose {when}, and is needed now by {place}."));
        }
        self.show_stop("")
    }
}
