//! The LANGUAGE and OPTIONS_GHC pragmas at the top of a file.

use hsc_ast::{Diagnostic, Extension, ExtensionError, Span, Ustr, ustr};

use crate::Options;
use crate::lexer::comment_length;
use crate::source::{Locator, Origin};

/// The options in force for one file.
pub(crate) struct Settings {
    pub options: Options,
    /// The OPTIONS_GHC flags that do not concern the parser.
    pub flags: Vec<Ustr>,
}

pub(crate) fn read(
    path: Ustr,
    text: &str,
    origins: &[Origin],
    options: &Options,
) -> Result<Settings, Vec<Diagnostic>> {
    let mut settings = Settings { options: options.clone(), flags: Vec::new() };
    let mut locator = Locator::new(path, text, origins);
    let mut errors = Vec::new();
    for body in header_pragmas(text) {
        let mut words = words(body);
        let obey = match words.next().map(str::to_ascii_uppercase).as_deref() {
            Some("LANGUAGE") => Settings::language,
            Some("OPTIONS_GHC" | "OPTIONS") => Settings::flag,
            _ => continue,
        };
        for word in words {
            let start = word.as_ptr().addr() - text.as_ptr().addr();
            errors.extend(obey(&mut settings, word, locator.span(start..start + word.len())).err());
        }
    }
    if errors.is_empty() { Ok(settings) } else { Err(errors) }
}

/// What stands between `{-#` and `#-}`, for each pragma before the first token.
fn header_pragmas(text: &str) -> Vec<&str> {
    let mut pragmas = Vec::new();
    let mut rest = text;
    loop {
        rest = rest.trim_start();
        if rest.starts_with("--") || rest.starts_with('#') {
            rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
        } else if let Some(length) = comment_length(rest) {
            let (comment, after) = rest.split_at(length);
            pragmas.extend(comment.strip_prefix("{-#").and_then(|body| body.strip_suffix("#-}")));
            rest = after;
        } else {
            return pragmas;
        }
    }
}

fn words(body: &str) -> impl Iterator<Item = &str> {
    body.lines().flat_map(|line| {
        let words = line.split(|character: char| character.is_whitespace() || character == ',');
        words.filter(|word| !word.is_empty()).take_while(|word| *word != "--")
    })
}

impl Settings {
    fn language(&mut self, name: &str, span: Span) -> Result<(), Diagnostic> {
        self.options.extensions.apply(name).map_err(|error| match error {
            ExtensionError::Unsupported => {
                Diagnostic::error(span, format!("hsc does not support the {name} extension"))
                    .hint("if the module does not rely on it, remove it from the pragma")
            }
            ExtensionError::Unknown => {
                let error = Diagnostic::error(span, format!("there is no extension called `{name}`"));
                let distance =
                    |known: &str| strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase());
                match Extension::names().min_by_key(|known| distance(known)) {
                    Some(near) if distance(near) <= 3 => error.hint(format!("did you mean `{near}`?")),
                    _ => error,
                }
            }
        })
    }

    fn flag(&mut self, flag: &str, span: Span) -> Result<(), Diagnostic> {
        if let Some(name) = flag.strip_prefix("-X") {
            return self.language(name, span);
        }
        match (flag, flag.strip_prefix("-D")) {
            ("-cpp", _) => self.options.extensions.enable(Extension::Cpp),
            ("-fglasgow-exts", _) => self.options.extensions.enable_glasgow(),
            ("-F", _) => {
                return Err(Diagnostic::error(span, "hsc does not support custom preprocessors (`-F`)"));
            }
            (_, Some(definition)) => {
                let (name, value) = definition.split_once('=').unwrap_or((definition, "1"));
                self.options.defines.push((name.into(), value.into()));
            }
            _ => self.flags.push(ustr(flag)),
        }
        Ok(())
    }
}
