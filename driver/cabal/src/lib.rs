//! Reads a `.cabal` file into components, with conditionals decided and common stanzas merged.

mod condition;

use std::collections::HashMap;

use hsc_ast::{Diagnostic, Position, Span, Ustr};

pub struct Package {
    pub name: String,
    pub version: Vec<u64>,
    pub data_folder: String,
    pub components: Vec<Component>,
}

/// A library or an executable.
pub struct Component {
    /// The main library has the name of its package.
    pub name: String,
    pub is_library: bool,
    pub span: Span,
    fields: Vec<Field>,
}

#[derive(Clone)]
struct Field {
    name: String,
    /// Its text, line by line.
    lines: Vec<Line>,
}

#[derive(Clone)]
struct Line {
    text: String,
    span: Span,
}

/// A line, with the lines that are indented beneath it.
struct Item {
    head: Line,
    children: Vec<Item>,
}

impl Component {
    fn lines<'a>(&'a self, field: &'a str) -> impl Iterator<Item = &'a Line> {
        self.fields.iter().filter(move |each| each.name == field).flat_map(|field| &field.lines)
    }

    /// The entries of a list, which spaces or commas separate.
    pub fn list(&self, field: &str) -> Vec<String> {
        self.lines(field)
            .flat_map(|line| split(&line.text, |each| each.is_whitespace() || each == ','))
            .collect()
    }

    /// Flags for another program, which may hold commas.
    pub fn words(&self, field: &str) -> Vec<String> {
        self.lines(field).flat_map(|line| split(&line.text, char::is_whitespace)).collect()
    }

    /// The packages of `build-depends`, without their versions, each with its line.
    pub fn dependencies(&self) -> Vec<(String, Span)> {
        let in_line = |line: &Line| {
            let name = |entry: &str| {
                let entry = entry.rsplit(':').next()?.trim();
                let name = entry.split(|each: char| !each.is_alphanumeric() && each != '-').next()?;
                name.contains(char::is_alphabetic).then(|| (name.to_owned(), line.span))
            };
            line.text.split(',').filter_map(name).collect::<Vec<_>>()
        };
        self.lines("build-depends").flat_map(in_line).collect()
    }
}

/// Splits at separators outside double quotes, and drops the quotes.
fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<String> {
    let mut quoted = false;
    let words = text.split(|each| {
        quoted ^= each == '"';
        !quoted && is_separator(each)
    });
    words.filter(|word| !word.is_empty()).map(|word| word.replace('"', "")).collect()
}

pub fn parse(file: Ustr, text: &str) -> Result<Package, Diagnostic> {
    let items = items(&mut lines(file, text).peekable(), 0);
    let mut reader = Reader::default();
    for item in &items {
        if let ("flag", name) = (&*item.keyword(), item.argument()) {
            let default = item.children.iter().filter_map(Item::field).find(|field| field.name == "default");
            reader.flags.insert(name.to_lowercase(), !default.is_some_and(|field| field.says("false")));
        }
    }
    let property = |name: &str| {
        let field = items.iter().filter_map(Item::field).find(|field| field.name == name)?;
        Some(field.lines.first()?.text.replace('"', ""))
    };
    let version =
        property("version").unwrap_or_default().split('.').map_while(|part| part.parse().ok()).collect();
    let data_folder = property("data-dir").unwrap_or_default();
    let name = property("name").ok_or_else(|| {
        Diagnostic::error(
            Span { file, start: Position::START, end: Position::START },
            "the package has no `name` field",
        )
    })?;
    let mut components = Vec::new();
    for item in items.iter().filter(|item| item.field().is_none()) {
        let (keyword, argument) = (item.keyword(), item.argument());
        if !["common", "library", "executable"].contains(&&*keyword) {
            continue;
        }
        let fields = reader.fields(item)?;
        if keyword == "common" {
            reader.common.insert(argument.into(), fields);
        } else if !fields.iter().any(|field| field.name == "buildable" && field.says("false")) {
            let name = if argument.is_empty() { name.clone() } else { argument.replace('"', "") };
            components.push(Component {
                name,
                is_library: keyword == "library",
                span: item.head.span,
                fields,
            });
        }
    }
    Ok(Package { name, version, data_folder, components })
}

fn lines(file: Ustr, text: &str) -> impl Iterator<Item = Line> {
    text.lines().zip(1..).filter_map(move |(whole, line)| {
        let position = |prefix: &str| prefix.chars().fold(Position { line, column: 1 }, Position::after);
        let (start, end) =
            (position(&whole[..whole.len() - whole.trim_start().len()]), position(whole.trim_end()));
        let text = whole.trim();
        (!text.is_empty() && !text.starts_with("--"))
            .then(|| Line { text: text.into(), span: Span { file, start, end } })
    })
}

fn items(lines: &mut std::iter::Peekable<impl Iterator<Item = Line>>, parent_column: u32) -> Vec<Item> {
    let mut found = Vec::new();
    while let Some(head) = lines.next_if(|line| line.span.start.column > parent_column) {
        found.push(Item { children: items(lines, head.span.start.column), head });
    }
    found
}

impl Item {
    fn keyword(&self) -> String {
        self.head
            .text
            .chars()
            .take_while(|each| each.is_ascii_alphanumeric() || *each == '-')
            .collect::<String>()
            .to_lowercase()
    }

    fn argument(&self) -> &str {
        let rest = &self.head.text[self.keyword().len()..];
        rest.split(" --").next().unwrap_or(rest).trim()
    }

    fn field(&self) -> Option<Field> {
        let name = self.keyword();
        let text = self.head.text[name.len()..].trim_start().strip_prefix(':')?.trim().to_owned();
        let mut lines = Vec::from_iter((!text.is_empty()).then_some(Line { text, span: self.head.span }));
        self.children.iter().for_each(|child| child.flatten(&mut lines));
        Some(Field { name, lines })
    }

    fn flatten(&self, lines: &mut Vec<Line>) {
        lines.push(self.head.clone());
        self.children.iter().for_each(|child| child.flatten(lines));
    }
}

impl Field {
    fn says(&self, word: &str) -> bool {
        self.lines.first().is_some_and(|line| line.text.eq_ignore_ascii_case(word))
    }
}

#[derive(Default)]
struct Reader {
    flags: HashMap<String, bool>,
    common: HashMap<String, Vec<Field>>,
}

impl Reader {
    fn fields(&self, section: &Item) -> Result<Vec<Field>, Diagnostic> {
        if section.argument().contains('{') {
            return Err(Diagnostic::error(
                section.head.span,
                "hsc reads sections that are indented, not in braces",
            ));
        }
        let mut fields = Vec::new();
        let mut branch_taken = true;
        for item in &section.children {
            let error = |title: String| Diagnostic::error(item.head.span, title);
            match (item.field(), &*item.keyword()) {
                (Some(field), "import") => {
                    for name in field.lines.iter().flat_map(|line| line.text.split(',')).map(str::trim) {
                        let common = self
                            .common
                            .get(name)
                            .ok_or_else(|| error(format!("no `common {name}` comes before this")));
                        fields.extend(if name.is_empty() { Vec::new() } else { common?.clone() });
                    }
                }
                (Some(field), _) => fields.push(field),
                (None, "elif" | "else") if branch_taken => {}
                (None, keyword @ ("if" | "elif" | "else")) => {
                    branch_taken = keyword == "else"
                        || condition::evaluate(item.argument(), &self.flags)
                            .ok_or_else(|| error("hsc cannot read this condition".into()))?;
                    fields.extend(if branch_taken { self.fields(item)? } else { Vec::new() });
                }
                (None, _) => return Err(error("expected `field: value`, `if` or `else`".into())),
            }
        }
        Ok(fields)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EXAMPLE: &str = "\
Name: demo
flag fast
  default: False
common shared
  default-extensions: GADTs,
    LambdaCase
library
  import: shared
  -- a comment
  hs-source-dirs: src \"more src\"
  build-depends: base >= 4 && < 5,
                 containers^>=0.6
               , demo:parts
  if flag(fast)
    ghc-options: -O2
  elif os(linux)
    ghc-options: -optl-Wl,-s
  else
    ghc-options: -O0
executable off
  buildable: False
test-suite tests
  main-is: Tests.hs
";

    #[test]
    fn a_component_has_the_fields_that_apply() {
        let package = parse("demo.cabal".into(), EXAMPLE).unwrap();
        let [library] = &package.components[..] else { panic!("only the library can be built") };
        assert_eq!((&*library.name, library.is_library), ("demo", true));
        assert_eq!(library.list("default-extensions"), ["GADTs", "LambdaCase"]);
        assert_eq!(library.list("hs-source-dirs"), ["src", "more src"]);
        assert_eq!(library.words("ghc-options"), ["-optl-Wl,-s"]);
        let names: Vec<String> = library.dependencies().into_iter().map(|(name, _)| name).collect();
        assert_eq!(names, ["base", "containers", "parts"]);
    }

    #[test]
    fn a_missing_common_stanza_is_placed() {
        let error = parse("a.cabal".into(), "name: a\nlibrary\n  import: gone").err().unwrap();
        assert_eq!(error.to_string(), "a.cabal:3:3: error: no `common gone` comes before this\n");
    }
}
