//! From the bytes of a source file to its syntax tree.
//!
//! The stages are: decode, unlit, read the file-header pragmas, run CPP, lex, and parse with layout.
//! Nothing here touches the file system; `#include` goes through a callback.

mod cpp;
mod grammar;
mod lexer;
mod literate;
mod pragmas;
mod source;
#[cfg(test)]
mod tests;

use hsc_ast::{Diagnostic, Extension, Extensions, Module, Ustr};

pub use source::decode;

/// What the command line says about every file. A file's own pragmas add to it.
#[derive(Clone, Debug, Default, Hash)]
pub struct Options {
    pub extensions: Extensions,
    /// CPP macros, as name and replacement.
    pub defines: Vec<(String, String)>,
}

/// Finds a file for `#include`: given the including file and the name, returns path and contents.
pub type Includes<'a> = dyn FnMut(Ustr, &str) -> Option<(Ustr, Vec<u8>)> + 'a;

/// Parses one file, which is literate if `path` ends in `.lhs`.
pub fn parse_module(
    path: Ustr,
    bytes: &[u8],
    options: &Options,
    includes: &mut Includes<'_>,
) -> Result<Module, Vec<Diagnostic>> {
    let mut text = source::read(bytes);
    if path.ends_with(".lhs") {
        let code = literate::unlit(path, &text, false)?;
        let uses_cpp = pragmas::read(path, &code, &[], options)?.options.extensions.has(Extension::Cpp);
        text = if uses_cpp { literate::unlit(path, &text, true)? } else { code };
    }
    let mut settings = pragmas::read(path, &text, &[], options)?;
    let mut origins = Vec::new();
    if settings.options.extensions.has(Extension::Cpp) {
        (text, origins) =
            cpp::preprocess(path, &text, &settings.options.defines, includes).map_err(|error| vec![error])?;
        // More pragmas may stand behind a directive.
        settings = pragmas::read(path, &text, &origins, options)?;
    }
    let extensions = settings.options.extensions;
    let lexed = lexer::lex(path, &text, &origins, extensions)?;
    let mut module = grammar::parse(path, lexed, extensions)?;
    module.header.options = settings.flags;
    Ok(module)
}

/// Reads the name and imports of a module.
pub fn parse_header(
    path: Ustr,
    bytes: &[u8],
    options: &Options,
    includes: &mut Includes<'_>,
) -> Result<hsc_ast::Header, Vec<Diagnostic>> {
    parse_module(path, bytes, options, includes).map(|module| module.header)
}
