//! The user's breakpoints, and the one catchpoint.

use std::collections::BTreeMap;

use hsc_core::Name;
use hsc_marks::{Kind, MarkId};

use crate::catalogue::{Catalogue, Place};
use crate::executable::Executable;
use crate::{Result, command, refuse};

pub struct Breakpoint {
    /// None for the catchpoint.
    marks: Vec<MarkId>,
    description: String,
    is_temporary: bool,
    is_enabled: bool,
    hits: usize,
}

#[derive(Default)]
pub struct Breakpoints {
    all: BTreeMap<usize, Breakpoint>,
    last_number: usize,
}

/// The marks that a breakpoint at `place` stops at.
pub fn marks_at(place: Place, catalogue: &Catalogue, executable: &Executable) -> Result<Vec<MarkId>> {
    let exists = |id: &MarkId| executable.stops.contains(id);
    match place {
        Place::Function(entries) if entries.iter().any(exists) => {
            Ok(entries.into_iter().filter(exists).collect())
        }
        Place::Function(entries) => refuse(format!(
            "The program never uses {}, so it has no code.",
            catalogue.marks.get(entries[0]).name
        )),
        Place::Line(file, line) => marks_of_line(file, line, catalogue, executable),
    }
}

fn marks_of_line(
    file: Name,
    line: u32,
    catalogue: &Catalogue,
    executable: &Executable,
) -> Result<Vec<MarkId>> {
    let stops = catalogue
        .numbered_marks()
        .filter(|(id, mark)| mark.span.file == file && executable.stops.contains(id));
    let mut found: Vec<_> = stops.clone().filter(|(_, mark)| mark.span.start_line == line).collect();
    // The line of a function's first clause stands for that clause, and not for every call.
    if found.iter().any(|(_, mark)| mark.kind != Kind::Call) {
        found.retain(|(_, mark)| mark.kind != Kind::Call);
    }
    if !found.is_empty() {
        return Ok(found.into_iter().map(|(id, _)| id).collect());
    }
    let lines = stops.map(|(_, mark)| mark.span.start_line);
    let advice = match lines.min_by_key(|&other| (other.abs_diff(line), other < line)) {
        Some(nearest) => format!("The nearest line with code is {file}:{nearest}."),
        None => "The program uses no code of that file.".into(),
    };
    refuse(format!("No code at {file}:{line}. {advice}"))
}

impl Breakpoint {
    fn title(&self) -> &'static str {
        match (self.marks.is_empty(), self.is_temporary) {
            (true, _) => "Catchpoint",
            (false, true) => "Temporary breakpoint",
            (false, false) => "Breakpoint",
        }
    }
}

impl Breakpoints {
    /// Gives the line that announces it.
    fn add(&mut self, marks: Vec<MarkId>, description: String, is_temporary: bool) -> String {
        let breakpoint = Breakpoint { marks, description, is_temporary, is_enabled: true, hits: 0 };
        self.last_number += 1;
        let announcement = format!("{} {}: {}", breakpoint.title(), self.last_number, breakpoint.description);
        self.all.insert(self.last_number, breakpoint);
        announcement
    }

    pub fn add_breakpoint(
        &mut self,
        marks: Vec<MarkId>,
        is_temporary: bool,
        catalogue: &Catalogue,
    ) -> String {
        let describe = |&id: &MarkId| {
            let mark = catalogue.marks.get(id);
            format!("{} at {}:{}", mark.function, mark.span.file, mark.span.start_line)
        };
        let mut places: Vec<String> = marks.iter().map(describe).collect();
        places.dedup();
        self.add(marks, places.join(", "), is_temporary)
    }

    pub fn add_catchpoint(&mut self) -> String {
        self.remove_catchpoint();
        self.add(Vec::new(), "all exceptions".into(), false)
    }

    pub fn remove_catchpoint(&mut self) {
        self.all.retain(|_, breakpoint| !breakpoint.marks.is_empty());
    }

    fn enabled(&self) -> impl Iterator<Item = &Breakpoint> {
        self.all.values().filter(|breakpoint| breakpoint.is_enabled)
    }

    pub fn marks(&self) -> impl Iterator<Item = MarkId> {
        self.enabled().flat_map(|breakpoint| breakpoint.marks.iter().copied())
    }

    pub fn catches_all(&self) -> bool {
        self.enabled().any(|breakpoint| breakpoint.marks.is_empty())
    }

    /// Counts a stop at a mark, or else at an exception, and names the first breakpoint that is there.
    pub fn hit(&mut self, mark: Option<MarkId>) -> Option<String> {
        let mut first = None;
        self.all.retain(|number, breakpoint| {
            let is_hit = breakpoint.is_enabled
                && mark.map_or(breakpoint.marks.is_empty(), |mark| breakpoint.marks.contains(&mark));
            if is_hit {
                breakpoint.hits += 1;
                first.get_or_insert_with(|| format!("{} {number}", breakpoint.title()));
            }
            !(is_hit && breakpoint.is_temporary)
        });
        first
    }

    /// Reads numbers and ranges such as `2-4`. None means all.
    fn numbers(&self, text: &str) -> Result<Vec<usize>> {
        let mut words = text.split_whitespace().filter(|word| !"breakpoints".starts_with(word)).peekable();
        if words.peek().is_none() {
            return Ok(self.all.keys().copied().collect());
        }
        let mut numbers = Vec::new();
        for word in words {
            let (first, last) =
                word.split_once('-').filter(|(first, _)| !first.is_empty()).unwrap_or((word, word));
            let (first, last) = (command::number(first)?, command::number(last)?);
            let (before, known) = (numbers.len(), self.all.keys().copied());
            numbers.extend(known.clone().filter(|number| (first..=last).contains(number)));
            if numbers.len() == before {
                return refuse(match known.min_by_key(|number| number.abs_diff(first)) {
                    Some(nearest) => format!("No breakpoint {word}. The nearest is {nearest}."),
                    None => format!("No breakpoint {word}. There are none."),
                });
            }
        }
        Ok(numbers)
    }

    fn remove(&mut self, numbers: Vec<usize>) -> String {
        let removed = numbers.into_iter().filter(|number| self.all.remove(number).is_some());
        match &removed.map(|number| number.to_string()).collect::<Vec<_>>()[..] {
            [] => "No breakpoints to delete.".into(),
            [only] => format!("Deleted breakpoint {only}."),
            several => format!("Deleted breakpoints {}.", several.join(", ")),
        }
    }

    pub fn delete(&mut self, text: &str) -> Result<String> {
        Ok(self.remove(self.numbers(text)?))
    }

    pub fn clear(&mut self, marks: &[MarkId]) -> String {
        let there = self
            .all
            .iter()
            .filter(|(_, breakpoint)| breakpoint.marks.iter().any(|mark| marks.contains(mark)));
        self.remove(there.map(|(&number, _)| number).collect())
    }

    pub fn set_enabled(&mut self, text: &str, is_enabled: bool) -> Result<()> {
        for number in self.numbers(text)? {
            self.all.entry(number).and_modify(|breakpoint| breakpoint.is_enabled = is_enabled);
        }
        Ok(())
    }

    pub fn table(&self) -> String {
        if self.all.is_empty() {
            return "No breakpoints.".into();
        }
        let row = |(number, breakpoint): (&usize, &Breakpoint)| {
            let kind = breakpoint.title().split(' ').next().unwrap_or_default().to_lowercase();
            let enabled = if breakpoint.is_enabled { "y" } else { "n" };
            format!("\n{number:<4} {kind:<11} {enabled:<4} {:<5} {}", breakpoint.hits, breakpoint.description)
        };
        std::iter::once("Num  Type        Enb  Hits  What".into()).chain(self.all.iter().map(row)).collect()
    }
}
