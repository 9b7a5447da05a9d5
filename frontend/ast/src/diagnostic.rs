//! Errors and warnings as data. The driver draws them.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Severity {
    Warning,
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Label {
    pub span: Span,
    /// May be empty: the place is then only underlined.
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    /// For a warning, GHC's name of the flag that turns it on, without `-W`: `unused-imports`.
    pub flag: Option<String>,
    pub title: String,
    /// The first is the place at fault; the others explain it.
    pub labels: Vec<Label>,
    pub hints: Vec<String>,
}

impl Diagnostic {
    pub fn error(span: Span, title: impl Into<String>) -> Diagnostic {
        let labels = vec![Label { span, message: String::new() }];
        Diagnostic { severity: Severity::Error, flag: None, title: title.into(), labels, hints: Vec::new() }
    }

    pub fn warning(flag: &str, span: Span, title: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, flag: Some(flag.into()), ..Diagnostic::error(span, title) }
    }

    /// Sets the text beneath the place at fault.
    pub fn note(mut self, message: impl Into<String>) -> Diagnostic {
        if let Some(label) = self.labels.first_mut() {
            label.message = message.into();
        }
        self
    }

    /// Points at one more place.
    pub fn label(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.hints.push(hint.into());
        self
    }

    /// The place at fault.
    pub fn span(&self) -> Span {
        self.labels.first().map(|label| label.span).unwrap_or_default()
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// A short form without source excerpts, one line for each part.
impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = if self.is_error() { "error" } else { "warning" };
        writeln!(f, "{}: {severity}: {}", self.span(), self.title)?;
        for label in self.labels.iter().filter(|label| !label.message.is_empty()) {
            writeln!(f, "  {}: {}", label.span, label.message)?;
        }
        self.hints.iter().try_for_each(|hint| writeln!(f, "  hint: {hint}"))
    }
}
