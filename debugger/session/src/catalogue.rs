//! What is known of a program from its source, and the places that commands can name.

use std::path::Path;

use hsc_core::{Name, Span};
use hsc_marks::{Kind, Mark, MarkId, Marks};
use rustc_hash::FxHashMap;

use crate::{Result, command, nearest, refuse, suggestion};

#[derive(Default)]
pub struct Catalogue {
    pub marks: Marks,
    /// The user's files with their lines, the main module's first.
    pub files: Vec<(Name, Vec<String>)>,
    /// Those of the library too.
    pub definitions: Vec<TopLevel>,
    /// The constructors that are not written as plain prefix ones.
    pub constructors: FxHashMap<Name, ConstructorSyntax>,
    /// Whether a function of the user's may return an unboxed tuple, which `finish` could not take hold of.
    pub has_unboxed_results: bool,
}

/// A top-level definition that is written in the source.
pub struct TopLevel {
    /// With its module.
    pub name: Name,
    pub span: Span,
    pub is_library: bool,
}

#[derive(Clone, Default)]
pub struct ConstructorSyntax {
    /// How many of the first fields are dictionaries.
    pub dictionaries: usize,
    pub labels: Vec<Name>,
    /// Its precedence, if it is declared infix.
    pub infix: Option<u8>,
}

/// What `break` or `list` is given.
pub enum Place {
    /// The entries of the functions with one name.
    Function(Vec<MarkId>),
    Line(Name, u32),
}

/// A name without its module.
pub fn unqualified(mut name: &str) -> &str {
    while let Some((module, rest)) = name.split_once('.')
        && module.starts_with(char::is_uppercase)
        && module.chars().all(|next| next.is_alphanumeric() || "_'".contains(next))
        && !rest.is_empty()
    {
        name = rest;
    }
    name
}

/// `Main.f.go`, and then `f.go` and `go`.
fn spellings(name: &str) -> impl Iterator<Item = &str> {
    name.match_indices('.').map(|(dot, _)| &name[dot + 1..]).filter(|rest| !rest.is_empty()).chain([name])
}

/// Whether `written` means `name`. An operator may be in parentheses, and a name in backquotes.
pub fn is_spelling(written: &str, name: &str) -> bool {
    let written = written.replace(['(', ')', '`'], "");
    spellings(name).any(|spelling| spelling == written)
}

/// The name that has the spelling most like `written`.
pub fn nearest_name<'a>(written: &str, names: impl Iterator<Item = &'a str> + Clone) -> Option<&'a str> {
    let spelling = nearest(written, names.clone().flat_map(spellings))?;
    names.into_iter().find(|name| spellings(name).any(|other| other == spelling))
}

pub fn contains(outer: Span, inner: Span) -> bool {
    let start = (inner.start_line, inner.start_column);
    outer.file == inner.file
        && ((outer.start_line, outer.start_column)..=(outer.end_line, outer.end_column)).contains(&start)
}

impl Catalogue {
    pub fn numbered_marks(&self) -> impl Iterator<Item = (MarkId, &Mark)> + Clone {
        (0..).zip(&self.marks.all)
    }

    pub fn lines(&self, file: Name) -> &[String] {
        self.files.iter().find(|(name, _)| *name == file).map_or(&[], |(_, lines)| lines)
    }

    /// The line as `list` prints it.
    pub fn line(&self, file: Name, number: u32) -> Option<String> {
        Some(format!("{number}\t{}", self.lines(file).get(number.checked_sub(1)? as usize)?))
    }

    pub fn own_definitions(&self) -> impl Iterator<Item = &TopLevel> + Clone {
        self.definitions.iter().filter(|definition| !definition.is_library)
    }

    pub fn definition_around(&self, span: Span) -> Option<&TopLevel> {
        self.definitions.iter().find(|definition| contains(definition.span, span))
    }

    /// A file is named by the end of its path, or by its module.
    fn file(&self, written: &str) -> Result<Name> {
        let names = self.files.iter().map(|&(name, _)| name);
        let module = written.replace('.', "/");
        let is_meant = |name: &Name| {
            let (path, written) = (Path::new(name.as_str()), Path::new(written.trim_start_matches("./")));
            path.ends_with(written) || written.ends_with(path) || path.with_extension("").ends_with(&module)
        };
        let exact = names.clone().find(|name| name == written);
        exact.or_else(|| names.clone().find(is_meant)).map_or_else(
            || {
                refuse(format!(
                    "No source file \"{written}\".{}",
                    suggestion(nearest(written, names.map(|name| name.as_str())))
                ))
            },
            Ok,
        )
    }

    /// Reads `File.hs:LINE`, `LINE` of `default_file`, `name` or `File.hs:name`.
    pub(crate) fn place(&self, written: &str, default_file: Name) -> Result<Place> {
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let line = |text: &str| command::number(text).map(|line| u32::try_from(line).unwrap_or(u32::MAX));
        if written.contains(char::is_whitespace) {
            return refuse("A place is one word: Module.name or File.hs:LINE. There are no conditions.");
        }
        match written.rsplit_once(':') {
            _ if is_number(written) => Ok(Place::Line(default_file, line(written)?)),
            Some((file, number)) if is_number(number) => Ok(Place::Line(self.file(file)?, line(number)?)),
            Some((file, name)) if file.ends_with("hs") => self.function(name, Some(self.file(file)?)),
            _ => self.function(written, None),
        }
    }

    fn function(&self, written: &str, file: Option<Name>) -> Result<Place> {
        let entries = self
            .numbered_marks()
            .filter(|(_, mark)| mark.kind == Kind::Call && file.is_none_or(|file| file == mark.span.file));
        let mut found: Vec<_> =
            entries.clone().filter(|(_, mark)| is_spelling(written, &mark.name)).collect();
        // A top-level function hides the local ones of its name.
        if found.iter().any(|(_, mark)| mark.scope.is_none()) {
            found.retain(|(_, mark)| mark.scope.is_none());
        }
        if !found.is_empty() {
            return Ok(Place::Function(found.into_iter().map(|(id, _)| id).collect()));
        }
        let advice = suggestion(nearest_name(written, entries.map(|(_, mark)| mark.name.as_str())));
        let mut named = self.definitions.iter().filter(|definition| is_spelling(written, &definition.name));
        match named.clone().find(|definition| !definition.is_library).or_else(|| named.next()) {
            Some(TopLevel { is_library: true, .. }) => {
                refuse(format!("\"{written}\" is in the library, where the program cannot stop.{advice}"))
            }
            Some(TopLevel { name, .. }) => {
                refuse(format!("{name} is a value with no entry to stop at.{advice}"))
            }
            None => refuse(format!("No function \"{written}\".{advice}")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_module_is_told_from_an_operator_with_a_dot() {
        assert_eq!(
            ["A.B.f", "A.f.go", "A..", "A.<.>", "A.Just", ":"].map(unqualified),
            ["f", "f.go", ".", "<.>", "Just", ":"]
        );
    }

    #[test]
    fn a_name_is_spelt_by_any_end_of_it() {
        assert!(["go", "f.go", "Main.f.go"].iter().all(|written| is_spelling(written, "Main.f.go")));
        assert!(is_spelling("Main.(<+>)", "Main.<+>") && !is_spelling("o", "Main.f.go"));
        assert_eq!(nearest_name("fcat", ["Main.main", "Main.fact"].into_iter()), Some("Main.fact"));
    }
}
