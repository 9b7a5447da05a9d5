//! The C preprocessor, in the traditional mode that GHC runs it in: directives and conditionals.

mod condition;
mod macros;

use hsc_ast::{Diagnostic, Span, Ustr, ustr};

use crate::Includes;
use crate::source::{self, Origin};
use macros::{Macros, split_identifier, strip_comments};

const MAX_INCLUDE_DEPTH: usize = 200;
/// Files that each include the next twice would be read more often than there is time for.
const MAX_INCLUDES: usize = 20_000;
const MAX_TEXT_BYTES: usize = 1 << 27;
const MACHINE_HEADERS: &[&str] = &["MachDeps.h", "ghcconfig.h", "ghcautoconf.h", "ghcplatform.h"];

/// Returns the preprocessed text, and where each of its lines came from.
pub(crate) fn preprocess(
    path: Ustr,
    text: &str,
    defines: &[(String, String)],
    includes: &mut Includes<'_>,
) -> Result<(String, Vec<Origin>), Diagnostic> {
    let mut cpp = Preprocessor {
        macros: Macros::default(),
        includes,
        text: String::new(),
        origins: Vec::new(),
        included: 0,
    };
    cpp.file(path, include_str!("predefined.h"), 0)?;
    for (name, value) in defines {
        cpp.macros.define(&format!("{name} {value}")).map_err(|message| {
            Diagnostic::error(Origin { file: path, line: 1 }.span(""), format!("in `-D{name}`: {message}"))
        })?;
    }
    cpp.file(path, text, 0)?;
    Ok((cpp.text, cpp.origins))
}

struct Preprocessor<'a, 'b> {
    macros: Macros,
    includes: &'a mut Includes<'b>,
    text: String,
    origins: Vec<Origin>,
    included: usize,
}

/// An `#if` whose `#endif` is still to come.
struct Conditional {
    /// Whether the current branch is kept.
    active: bool,
    /// Whether no later branch may be kept.
    decided: bool,
    span: Span,
}

impl Preprocessor<'_, '_> {
    fn file(&mut self, file: Ustr, text: &str, depth: usize) -> Result<(), Diagnostic> {
        let mut conditionals: Vec<Conditional> = Vec::new();
        let mut origin = Origin { file, line: 1 };
        let mut rest = text;
        while !rest.is_empty() {
            let start = rest;
            let first_line = rest.lines().next().unwrap_or_default();
            let span = origin.span(first_line);
            let error = |message: String| Diagnostic::error(span, message);
            if let Some(after) = rest.strip_prefix('#').filter(|after| is_directive(after)) {
                let directive;
                (directive, rest) = logical_line(after);
                let (name, operand) = split_identifier(directive.trim_start());
                if !self.conditional(name, operand, span, &mut conditionals).map_err(error)?
                    && conditionals.last().is_none_or(|conditional| conditional.active)
                {
                    self.directive(name, operand.trim(), span, depth)?;
                }
            } else if conditionals.last().is_none_or(|conditional| conditional.active) {
                self.macros.expand_line(&mut rest, origin, &mut self.text).map_err(error)?;
                if self.text.len() > MAX_TEXT_BYTES {
                    return Err(error("preprocessing makes this module longer than 128 MB".into()));
                }
                self.text.push('\n');
                self.origins.push(origin);
            } else {
                rest = rest.get(first_line.len() + 1..).unwrap_or_default();
            }
            origin.line += start[..start.len() - rest.len()].matches('\n').count() as u32;
        }
        match conditionals.last() {
            Some(open) => Err(Diagnostic::error(open.span, "this conditional has no `#endif`")),
            None => Ok(()),
        }
    }

    /// Obeys the directive if it belongs to a conditional, and says whether it did.
    fn conditional(
        &self,
        name: &str,
        operand: &str,
        span: Span,
        conditionals: &mut Vec<Conditional>,
    ) -> Result<bool, String> {
        let operand = strip_comments(operand);
        let holds = || match name {
            "ifdef" | "ifndef" => {
                Ok(self.macros.is_defined(split_identifier(operand.trim_start()).0) == (name == "ifdef"))
            }
            "else" => Ok(true),
            _ => condition::holds(&operand, &self.macros),
        };
        let stray = || format!("this `#{name}` has no `#if`");
        match name {
            "if" | "ifdef" | "ifndef" => {
                let skipped = conditionals.last().is_some_and(|outer| !outer.active);
                let active = !skipped && holds()?;
                conditionals.push(Conditional { active, decided: skipped || active, span });
            }
            "elif" | "else" => {
                let conditional = conditionals.last_mut().ok_or_else(stray)?;
                conditional.active = !conditional.decided && holds()?;
                conditional.decided |= conditional.active;
            }
            "endif" => _ = conditionals.pop().ok_or_else(stray)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn directive(&mut self, name: &str, operand: &str, span: Span, depth: usize) -> Result<(), Diagnostic> {
        let error = |message: String| Diagnostic::error(span, message);
        match name {
            "define" => self.macros.define(operand).map_err(error)?,
            "undef" => self.macros.undefine(split_identifier(operand).0),
            "include" => self.include(operand, span, depth)?,
            "error" => return Err(error(format!("#error {operand}"))),
            "warning" | "pragma" | "ident" => {}
            _ => return Err(error(format!("there is no preprocessor directive `#{name}`"))),
        }
        Ok(())
    }

    fn include(&mut self, operand: &str, span: Span, depth: usize) -> Result<(), Diagnostic> {
        let error = |message: String| Diagnostic::error(span, message);
        let operand = match operand.starts_with(['"', '<']) {
            true => operand.to_owned(),
            false => self.macros.expand(operand).map_err(error)?,
        };
        let name = operand.strip_prefix(['"', '<']).and_then(|rest| rest.split_once(['"', '>']));
        let (name, _) = name.ok_or_else(|| error("`#include` needs a file name in quotes".into()))?;
        if depth == MAX_INCLUDE_DEPTH {
            return Err(error(format!("`{name}` includes itself without end")));
        }
        self.included += 1;
        if self.included > MAX_INCLUDES {
            return Err(error(format!("this module includes files more than {MAX_INCLUDES} times")));
        }
        match (self.includes)(span.file, name) {
            Some((path, bytes)) => self.file(path, &source::read(&bytes), depth + 1),
            None if MACHINE_HEADERS.contains(&name) => {
                self.file(ustr(name), include_str!("machine.h"), depth)
            }
            None => Err(error(format!("cannot find the included file `{name}`"))
                .hint("name the folder that holds it with `-IDIR`")),
        }
    }
}

/// Whether what follows a `#` at the start of a line is for the preprocessor. `#-}`, `#)`, `#!` and
/// line markers are for the lexer.
fn is_directive(text: &str) -> bool {
    let (name, _) = split_identifier(text.trim_start_matches([' ', '\t']));
    !name.is_empty() && name != "line"
}

/// Splits off a directive, which backslashes and C comments carry across line ends.
fn logical_line(mut text: &str) -> (String, &str) {
    let mut line = String::new();
    loop {
        let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
        text = rest;
        let continued = first.trim_end().strip_suffix('\\');
        line.push_str(continued.unwrap_or(first));
        let in_comment = line.rfind("/*").is_some_and(|open| !line[open..].contains("*/"));
        if text.is_empty() || continued.is_none() && !(in_comment && text.contains("*/")) {
            return (line, text);
        }
    }
}
