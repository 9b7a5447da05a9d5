//! Literate Haskell, in both styles (Report §10.4). Lines and columns stay where they are.

use hsc_ast::{Diagnostic, Ustr};

use crate::source::Origin;

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Bird,
    Prose,
    Other,
}

/// Blanks out everything but code, and CPP directives if `keep_directives`.
pub(crate) fn unlit(file: Ustr, text: &str, keep_directives: bool) -> Result<String, Vec<Diagnostic>> {
    let mut code = String::with_capacity(text.len());
    let mut errors = Vec::new();
    let mut open_block = None;
    let mut previous = (Line::Other, "");
    let mut continues_directive = false;
    for (line, number) in text.lines().zip(1..) {
        let span = |line, text| Origin { file, line }.span(text);
        let mut kind = Line::Other;
        if open_block.is_some() {
            if line.trim_start().starts_with("\\end{code}") {
                open_block = None;
            } else {
                code.push_str(line);
            }
        } else if continues_directive || line.starts_with('#') {
            continues_directive = line.ends_with('\\');
            code.push_str(if keep_directives { line } else { "" });
        } else if let Some(rest) = line.strip_prefix('>') {
            kind = Line::Bird;
            code.push(' ');
            code.push_str(rest);
        } else if line.trim() == "\\begin{code}" {
            open_block = Some(span(number, line));
        } else if !line.trim().is_empty() {
            kind = Line::Prose;
        }
        let prose = match (previous, kind) {
            ((Line::Bird, _), Line::Prose) => Some(span(number, line)),
            ((Line::Prose, before), Line::Bird) => Some(span(number - 1, before)),
            _ => None,
        };
        errors.extend(prose.map(|span| {
            Diagnostic::error(span, "a line of prose touches a line of code")
                .hint("start the line with `>` if it is code, or else put a blank line between them")
        }));
        previous = (kind, line);
        code.push('\n');
    }
    errors
        .extend(open_block.map(|span| Diagnostic::error(span, "this `\\begin{code}` has no `\\end{code}`")));
    errors.dedup();
    if errors.is_empty() { Ok(code) } else { Err(errors) }
}
