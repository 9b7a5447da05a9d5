//! The calls of a stopped program, made from its chain of records, and the variables of each.

use hsc_core::{Name, Span};
use hsc_debug_abi::Activity;
use hsc_debug_abi::message::State;
use hsc_marks::{Kind, Mark, MarkId, Part};

use crate::Result;
use crate::catalogue::contains;
use crate::heap::{Heap, Node, Record};
use crate::show::{BRIEF, Shower};

/// How many frames are searched for the call that a thunk, a lambda or a local function belongs to.
const SEARCHED_FRAMES: usize = 10_000;

#[derive(Clone)]
pub struct Frame {
    /// Innermost first. The last is no scope.
    pub records: Vec<Record>,
    pub is_speculated: bool,
}

impl Frame {
    pub fn position(&self) -> MarkId {
        self.records[0].position
    }

    /// The record of the call, the thunk or the lambda itself.
    pub fn entry(&self) -> &Record {
        self.records.last().expect("a frame has a record")
    }
}

/// The frames of a stop, read as they are needed.
pub struct Stack<'a> {
    heap: Heap<'a>,
    frames: Vec<Frame>,
    /// The first record that has not been read, or an immediate.
    next: u64,
    /// Those before this record are speculated. 0 once it is passed.
    speculating_from: u64,
}

impl<'a> Stack<'a> {
    pub fn new(heap: Heap<'a>, state: &State) -> Stack<'a> {
        Stack { heap, frames: Vec::new(), next: state.top, speculating_from: state.speculating_from }
    }

    fn mark(&self, id: MarkId) -> &'a Mark {
        self.heap.catalogue.marks.get(id)
    }

    pub fn span(&self, frame: &Frame) -> Span {
        self.mark(frame.position()).span
    }

    fn read_frame(&mut self) -> Result<Option<Frame>> {
        let mut records: Vec<Record> = Vec::new();
        while records.last().is_none_or(|last| last.activity == Activity::Scope) {
            let Some(record) = self.heap.record(self.next)? else { return Ok(None) };
            if record.word == self.speculating_from {
                self.speculating_from = 0;
            }
            self.next = record.link;
            records.push(record);
        }
        Ok(Some(Frame { records, is_speculated: self.speculating_from != 0 }))
    }

    /// Whether `inner` is only a part of `outer`'s expression that has a procedure of its own. The thunk of a named
    /// value, and a lambda that is written in the source, stay frames.
    fn is_part_of(&self, inner: &Frame, outer: &Frame) -> Result<bool> {
        let (own, other) = (self.mark(inner.entry().mark), self.mark(outer.position()));
        let is_nameless = own.kind != Kind::Call && !own.takes_arguments && own.name == other.name;
        Ok(is_nameless && own.function == other.function && self.agree(inner, outer)?)
    }

    /// Whether the free variables of `inner` have the same values in `outer`. Another call of the function would
    /// hardly give them those.
    fn agree(&self, inner: &Frame, outer: &Frame) -> Result<bool> {
        let (entry, show) = (inner.entry(), |word| Shower::new(self.heap, BRIEF, &[]).show(word));
        let (mark, theirs) = (self.mark(entry.mark), self.variables(outer, self.span(inner))?);
        for &(index, value) in entry.values.iter().filter(|(index, _)| *index >= mark.bound) {
            if let Some(&(_, other)) = theirs.iter().find(|(name, _)| *name == mark.variables[index])
                && value != other
                && show(value)? != show(other)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The frame with this number, from 0 for the innermost.
    pub fn frame(&mut self, number: usize) -> Result<Option<Frame>> {
        // A frame is complete once the next is known not to be part of it.
        while self.frames.len() <= number.saturating_add(1) {
            let Some(mut frame) = self.read_frame()? else { break };
            if let Some(inner) = self.frames.last()
                && self.is_part_of(inner, &frame)?
                && let Some(inner) = self.frames.pop()
            {
                frame.is_speculated |= inner.is_speculated && self.frames.is_empty();
                frame.records.splice(0..0, inner.records);
            }
            self.frames.push(frame);
        }
        Ok(self.frames.get(number).cloned())
    }

    /// How many frames there are, counting no further than `most`.
    pub fn count(&mut self, most: usize) -> Result<usize> {
        self.frame(most)?;
        Ok(self.frames.len().min(most))
    }

    /// The value of a pattern's variable, if the argument is evaluated far enough and matches so far.
    fn part(&self, record: &Record, part: &Part) -> Result<Option<u64>> {
        let Some(&(_, mut word)) = record.values.iter().find(|(index, _)| *index == part.argument) else {
            return Ok(None);
        };
        for &(constructor, index) in &part.path {
            word = match self.heap.node(self.heap.resolve(word)?)? {
                Node::Constructor(name, fields) if name == constructor && index < fields.len() => {
                    fields[index].1
                }
                Node::Collected => break,
                _ => return Ok(None),
            };
        }
        Ok(Some(word))
    }

    /// The variables of a frame whose code is at `span`, innermost first. On entry to a function, the patterns of all
    /// its clauses count.
    pub fn variables(&self, frame: &Frame, span: Span) -> Result<Vec<(Name, u64)>> {
        let mut found: Vec<(Name, u64)> = Vec::new();
        for record in &frame.records {
            let mark = self.mark(record.mark);
            let mut own = Vec::new();
            for part in mark
                .parts
                .iter()
                .filter(|part| frame.position() == record.mark || contains(part.clause, span))
            {
                own.extend(self.part(record, part)?.map(|value| (part.name, value)));
            }
            own.extend(record.values.iter().map(|&(index, value)| (mark.variables[index], value)));
            for (name, value) in own {
                if !name.is_empty() && found.iter().all(|(other, _)| *other != name) {
                    found.push((name, value));
                }
            }
        }
        Ok(found)
    }

    /// The variables of a frame, and then those of the calls around it in the source that are still on the stack.
    pub fn visible(&mut self, number: usize) -> Result<Vec<(Name, u64)>> {
        let Some(mut inner) = self.frame(number)? else { return Ok(Vec::new()) };
        let span = self.span(&inner);
        let mut found = self.variables(&inner, span)?;
        for number in number + 1..number + SEARCHED_FRAMES {
            let entry = self.mark(inner.entry().mark);
            let (Some(scope), Some(outer)) = (entry.scope, self.frame(number)?) else { break };
            let is_around = |record: &Record| {
                let scopes = std::iter::successors(Some(scope), |&id| self.mark(id).scope);
                scopes.into_iter().any(|id| id == record.mark)
            };
            let around = Frame {
                records: outer.records.iter().filter(|each| is_around(each)).cloned().collect(),
                ..outer
            };
            if !around.records.is_empty() && self.agree(&inner, &around)? {
                let more = self.variables(&around, span)?;
                let new: Vec<_> = more
                    .into_iter()
                    .filter(|(name, _)| found.iter().all(|(other, _)| other != name))
                    .collect();
                found.extend(new);
                inner = around;
            }
        }
        Ok(found)
    }

    /// What is in parentheses after a frame's name: the arguments of a call or a lambda, or what a thunk holds.
    pub fn arguments(&self, frame: &Frame) -> Vec<(Name, u64)> {
        let (entry, mark) = (frame.entry(), self.mark(frame.entry().mark));
        let values = entry.values.iter().filter(|(index, _)| mark.kind == Kind::Point || *index < mark.bound);
        values.map(|&(index, value)| (mark.variables[index], value)).collect()
    }

    /// `Main.f (x=1) at Main.hs:4`
    pub fn describe(&self, frame: &Frame) -> Result<String> {
        let (mark, span) = (self.mark(frame.entry().mark), self.span(frame));
        let mut arguments = Vec::new();
        for (name, value) in self.arguments(frame) {
            let value = Shower::new(self.heap, BRIEF, &[]).show(value)?;
            arguments.push(if name.is_empty() { value } else { format!("{name}={value}") });
        }
        let kind = match frame.entry().activity {
            Activity::Thunk => " [thunk]",
            Activity::Piece if mark.takes_arguments => " [lambda]",
            _ => "",
        };
        let speculated = if frame.is_speculated { " [speculated]" } else { "" };
        Ok(format!(
            "{} ({}) at {}:{}{kind}{speculated}",
            mark.name,
            arguments.join(", "),
            span.file,
            span.start_line
        ))
    }
}
