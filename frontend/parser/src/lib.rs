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

use hsc_ast::{Diagnostic, Extension, Extensions, Header, Module, Ustr};

use lexer::Extent;
use source::Origin;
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

/// Parses one file, which is literate if `path` ends in `.lhs` or `.lhs-boot`.
pub fn parse_module(
    path: Ustr,
    bytes: &[u8],
    options: &Options,
    includes: &mut Includes<'_>,
) -> Result<Module, Vec<Diagnostic>> {
    Program::prepare(path, bytes, options, includes)?.module()
}

/// Parses a file only as far as the end of its imports.
pub fn parse_header(
    path: Ustr,
    bytes: &[u8],
    options: &Options,
    includes: &mut Includes<'_>,
) -> Result<Header, Vec<Diagnostic>> {
    let program = Program::prepare(path, bytes, options, includes)?;
    // Errors are worded best with the whole file in view.
    program
        .parse(Extent::Header, program.extensions)
        .or_else(|_| program.module())
        .map(|module| module.header)
}

/// A file that is ready for the lexer.
struct Program {
    path: Ustr,
    text: String,
    origins: Vec<Origin>,
    extensions: Extensions,
    flags: Vec<Ustr>,
}

impl Program {
    fn prepare(
        path: Ustr,
        bytes: &[u8],
        options: &Options,
        includes: &mut Includes<'_>,
    ) -> Result<Program, Vec<Diagnostic>> {
        let mut text = source::read(bytes);
        if path.trim_end_matches("-boot").ends_with(".lhs") {
            let code = literate::unlit(path, &text, false)?;
            let uses_cpp = pragmas::read(path, &code, &[], options)?.options.extensions.has(Extension::Cpp);
            text = if uses_cpp { literate::unlit(path, &text, true)? } else { code };
        }
        let mut settings = pragmas::read(path, &text, &[], options)?;
        let mut origins = Vec::new();
        if settings.options.extensions.has(Extension::Cpp) {
            (text, origins) = cpp::preprocess(path, &text, &settings.options.defines, includes)
                .map_err(|error| vec![error])?;
            // More pragmas may stand behind a directive.
            settings = pragmas::read(path, &text, &origins, options)?;
        }
        Ok(Program { path, text, origins, extensions: settings.options.extensions, flags: settings.flags })
    }

    /// Haskell 2010 allows the as-pattern `x @(a, b)`, which TypeApplications reads otherwise. That
    /// extension is on by default, so a file that only parses without it is taken to be Haskell 2010.
    fn module(&self) -> Result<Module, Vec<Diagnostic>> {
        self.parse(Extent::Module, self.extensions).or_else(|errors| {
            let mut extensions = self.extensions;
            extensions.disable(Extension::TypeApplications);
            self.parse(Extent::Module, extensions).map_err(|_| errors)
        })
    }

    fn parse(&self, extent: Extent, extensions: Extensions) -> Result<Module, Vec<Diagnostic>> {
        let lexed = lexer::lex(self.path, &self.text, &self.origins, extensions, extent)?;
        let mut module = grammar::parse(self.path, lexed, self.extensions, extent)?;
        module.header.options.clone_from(&self.flags);
        Ok(module)
    }
}
