//! Each test shows a few lines of Haskell, and the tree or the errors that they give.

mod declarations;
mod errors;
mod expressions;
mod files;
mod layout;
mod preprocessor;

use expect_test::Expect;
use hsc_ast::{Diagnostic, Module, ustr};

use crate::{Options, parse_module};

/// Drops the first line break and the indentation of a source that spans several lines.
fn unindent(source: &str) -> String {
    source.replace("\n        ", "\n").trim_start_matches('\n').into()
}

fn parse(path: &str, bytes: &[u8]) -> Result<Module, Vec<Diagnostic>> {
    let mut includes = |_, name: &str| {
        let text = match name {
            "defs.h" => "#define TWO 2\nincluded = TWO\n",
            "faulty.h" => "\nbroken = )\n",
            "loop.h" => "#include \"loop.h\"\n",
            _ => return None,
        };
        Some((ustr(name), text.into()))
    };
    parse_module(ustr(path), bytes, &Options::default(), &mut includes)
}

/// The printed tree, or else the errors.
fn outcome(path: &str, bytes: &[u8]) -> String {
    match parse(path, bytes) {
        Ok(module) => module.to_string(),
        Err(errors) => errors.iter().map(Diagnostic::to_string).collect(),
    }
}

fn check(source: &str, expected: Expect) {
    expected.assert_eq(&outcome("M.hs", unindent(source).as_bytes()));
}

fn check_literate(source: &str, expected: Expect) {
    expected.assert_eq(&outcome("M.lhs", unindent(source).as_bytes()));
}
