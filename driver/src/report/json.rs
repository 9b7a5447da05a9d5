//! Diagnostics for editors: one JSON object on each line.

use hsc_ast::{Diagnostic, Label, Position};
use serde_json::{Value, json};

use super::human;

pub fn render(diagnostics: &[Diagnostic]) -> String {
    diagnostics.iter().map(|diagnostic| object(diagnostic).to_string() + "\n").collect()
}

fn object(diagnostic: &Diagnostic) -> Value {
    let position = |position: Position| json!({ "line": position.line, "column": position.column });
    let label = |Label { span, message }: &Label| {
        let (start, end) = (position(span.start), position(span.end));
        json!({ "file": span.file, "start": start, "end": end, "message": message })
    };
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "flag": diagnostic.flag,
        "message": diagnostic.title,
        "labels": diagnostic.labels.iter().map(label).collect::<Vec<_>>(),
        "hints": diagnostic.hints,
        "rendered": String::from_utf8_lossy(&human::render(std::slice::from_ref(diagnostic), false)),
    })
}
