//! Each test shows a small module, and what the renamer makes of it or says about it.

mod errors;
mod modules;
mod scopes;
mod warnings;

use expect_test::Expect;
use hsc_ast::{Diagnostic, Module, Ustr, ustr};

use crate::{Exports, Modules, Renamed, rename};

/// The modules that the tests can import, each after those that it imports itself.
const LIBRARY: &[&str] = &[
    "module Prelude where
     infixl 6 +, -; infixl 7 *; infix 4 ==; infixr 0 $
     data Int; data Maybe a = Nothing | Just a
     class Eq a where { (==) :: a -> a -> a }
     (+) = 0; (-) = 0; (*) = 0; ($) = 0; length = 0; lookup = 0",
    "module Data.Map (Map, lookup, insert) where
     import Prelude ()
     data Map = Tip; lookup = 0; insert = 0",
    "module GHC.Base where
     class Functor f where { fmap :: f }; class Monad m where { return :: m }",
    "module Shape where
     data Shape = Circle { radius :: Int } | Box { width, height :: Int }
     class Solid a where { volume :: a }",
];

struct Library(Vec<Exports>);

impl Modules for Library {
    fn exports(&self, module: Ustr) -> Option<&Exports> {
        self.0.iter().find(|exports| exports.module == module)
    }

    fn offering(&self, name: &str) -> Vec<Ustr> {
        self.0.iter().filter(|exports| exports.offers(name)).map(|exports| exports.module).collect()
    }
}

fn parse(source: &str) -> Module {
    let options = hsc_parser::Options::default();
    hsc_parser::parse_module(ustr("M.hs"), source.as_bytes(), &options, &mut |_, _| None).unwrap()
}

fn lines(diagnostics: &[Diagnostic]) -> String {
    diagnostics.iter().map(Diagnostic::to_string).collect()
}

/// Compares the errors, or else what `show` makes of the result.
fn check_with(source: &str, expected: Expect, show: fn(Module, Renamed) -> String) {
    let mut library = Library(Vec::new());
    for source in LIBRARY {
        let renamed = rename(&mut parse(source), &library, false).unwrap();
        library.0.push(renamed.exports);
    }
    let mut module = parse(source.replace("\n        ", "\n").trim_start());
    expected.assert_eq(&match rename(&mut module, &library, true) {
        Ok(renamed) => show(module, renamed),
        Err(errors) => lines(&errors),
    });
}

/// Shows the tree, leaving out the qualifiers of the Prelude and of the module itself.
fn check(source: &str, expected: Expect) {
    check_with(source, expected, |module, _| {
        module.to_string().replace(" Prelude.", " ").replace("(Prelude.", "(").replace("Main.", "")
    });
}

fn check_warnings(source: &str, expected: Expect) {
    check_with(source, expected, |_, renamed| lines(&renamed.warnings));
}

fn check_exports(source: &str, expected: Expect) {
    check_with(source, expected, |_, renamed| {
        let line = |entity: &crate::interface::Entity| match entity.parent {
            Some(parent) => format!("{:?} {} of {parent}\n", entity.sort, entity.global),
            None => format!("{:?} {}\n", entity.sort, entity.global),
        };
        renamed.exports.entities.iter().map(line).collect()
    });
}

/// Shows the groups of top-level bindings in dependency order, with a star on the recursive ones.
fn check_groups(source: &str, expected: Expect) {
    check_with(source, expected, |module, _| {
        let bindings = &module.values.bindings;
        let line = |group: hsc_ast::Group| {
            let binders = group.members.iter().flat_map(|&index| bindings[index].binders());
            let names: Vec<_> = binders.map(|binder| binder.name.to_string()).collect();
            format!("{}{}\n", names.join(" "), if group.recursive { " *" } else { "" })
        };
        hsc_ast::binding_groups(bindings, |_| false).into_iter().map(line).collect()
    });
}
