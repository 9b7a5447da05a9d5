//! Draws diagnostics with source excerpts.

use std::collections::HashMap;

use codespan_reporting::diagnostic::{self, Label, LabelStyle};
use codespan_reporting::files::{Files, SimpleFiles};
use codespan_reporting::term::{self, termcolor::Buffer};
use hsc_ast::{Diagnostic, Position, Span, Ustr};

use crate::sources;

/// A longer line is generated code, and no help in a message.
const MAX_LINE_BYTES: usize = 1000;

pub fn render(diagnostics: &[Diagnostic], colour: bool) -> Vec<u8> {
    let mut output = if colour { Buffer::ansi() } else { Buffer::no_color() };
    let mut excerpts = Excerpts { files: SimpleFiles::new(), ids: HashMap::new() };
    for diagnostic in diagnostics {
        let drawing = excerpts.convert(diagnostic);
        term::emit_to_write_style(&mut output, &term::Config::default(), &excerpts.files, &drawing)
            .expect("labels lie inside their files");
    }
    output.into_inner()
}

/// The files that diagnostics point into, each read once.
struct Excerpts {
    files: SimpleFiles<Ustr, String>,
    ids: HashMap<Ustr, Option<usize>>,
}

impl Excerpts {
    fn convert(&mut self, source: &Diagnostic) -> diagnostic::Diagnostic<usize> {
        let severity =
            if source.is_error() { diagnostic::Severity::Error } else { diagnostic::Severity::Warning };
        let mut drawing = diagnostic::Diagnostic::new(severity).with_message(&source.title);
        drawing.code = source.flag.as_ref().map(|flag| format!("-W{flag}"));
        for (index, label) in source.labels.iter().enumerate() {
            let style = if index == 0 { LabelStyle::Primary } else { LabelStyle::Secondary };
            match self.label(style, label.span) {
                Some(drawn) => drawing.labels.push(drawn.with_message(&label.message)),
                // A LINE pragma can name a file that is not there, and a line can be too long to show.
                None if label.span.start.line > 0 => {
                    drawing.notes.push(format!("at {} {}", label.span, label.message).trim_end().into())
                }
                None => drawing.notes.extend(Some(label.message.clone()).filter(|text| !text.is_empty())),
            }
        }
        drawing.notes.extend(source.hints.iter().map(|hint| format!("hint: {hint}")));
        drawing
    }

    fn label(&mut self, style: LabelStyle, span: Span) -> Option<Label<usize>> {
        let load = || sources::text_of(&span.file).map(|text| self.files.add(span.file, expand_tabs(&text)));
        let file = (*self.ids.entry(span.file).or_insert_with(load))?;
        let start = self.offset(file, span.start)?;
        Some(Label::new(style, file, start..self.offset(file, span.end).unwrap_or(start).max(start)))
    }

    fn offset(&self, file: usize, position: Position) -> Option<usize> {
        let range = self
            .files
            .line_range(file, position.line.checked_sub(1)? as usize)
            .ok()
            .filter(|range| range.len() <= MAX_LINE_BYTES)?;
        let line = self.files.source(file).ok()?[range.clone()].trim_end_matches(['\r', '\n']);
        let character = line.char_indices().nth(position.column.saturating_sub(1) as usize);
        Some(range.start + character.map_or(line.len(), |(offset, _)| offset))
    }
}

/// With tabs expanded, a column is a count of characters, and is printed as layout sees it.
fn expand_tabs(text: &str) -> String {
    let mut expanded = String::with_capacity(text.len());
    let mut position = Position::START;
    for character in text.chars() {
        let next = position.after(character);
        match character {
            '\t' => expanded.extend((position.column..next.column).map(|_| ' ')),
            '\r' | '\n' => expanded.push(character),
            // The terminal would obey it.
            _ if character.is_control() => expanded.push(char::REPLACEMENT_CHARACTER),
            _ => expanded.push(character),
        }
        position = next;
    }
    expanded
}
