//! Fuzz targets for all that hsc parses. A target takes any bytes, and panics only at a fault.
//!
//! `targets.txt` lists them, each with the folders of its first inputs.

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use hsc_ast::{Diagnostic, Module, ustr};
use hsc_cache::{Cache, Key, Limit};
use hsc_report::{Comparison, Format, Metric, Report};

pub type Target = fn(&[u8]);

pub fn target(name: &str) -> Option<Target> {
    Some(match name {
        "syntax" => syntax,
        "cpp" => cpp,
        "cabal" => cabal,
        "runtime-flags" => runtime_flags,
        "cache" => cache,
        "profiles" => profiles,
        _ => return None,
    })
}

/// Those that change how text is split into tokens or parsed, beyond the default ones.
#[rustfmt::skip]
const EXTENSIONS: [&str; 14] = [
    "BlockArguments", "FunctionalDependencies", "GADTs", "LambdaCase", "MagicHash", "MultiWayIf", "NPlusKPatterns",
    "NamedFieldPuns", "NegativeLiterals", "PatternSynonyms", "RecordWildCards", "UnboxedTuples", "UnicodeSyntax",
    "ViewPatterns",
];

/// Encodings, literate files, the lexer, layout and the grammar. The input's length chooses the extensions.
fn syntax(input: &[u8]) {
    let extensions: &[&str] = if input.len().is_multiple_of(2) { &EXTENSIONS } else { &[] };
    let file = if input.starts_with(b">") || input.starts_with(b"\\") { "Main.lhs" } else { "Main.hs" };
    check_parse(hsc_parser::parse_module(ustr(file), input, &with_extensions(extensions), &mut |_, _| None));
}

/// What follows a form feed is the file that any `#include` but that of `absent.h` finds.
fn cpp(input: &[u8]) {
    let (text, header) = input.split_at(input.iter().position(|&byte| byte == 0x0C).unwrap_or(input.len()));
    let mut include = |_, name: &str| (name != "absent.h").then(|| (ustr("a.h"), header.to_vec()));
    check_parse(hsc_parser::parse_module(ustr("Main.hs"), text, &with_extensions(&["CPP"]), &mut include));
}

fn with_extensions(names: &[&str]) -> hsc_parser::Options {
    let mut options = hsc_parser::Options::default();
    names.iter().for_each(|name| assert!(options.extensions.apply(name).is_ok()));
    options
}

fn check_parse(outcome: Result<Module, Vec<Diagnostic>>) {
    match outcome {
        Ok(module) => drop(module.to_string()),
        Err(errors) => assert!(errors.iter().any(|error| error.is_error() && !error.title.is_empty())),
    }
}

fn cabal(input: &[u8]) {
    match hsc_cabal::parse(ustr("a.cabal"), &hsc_parser::decode(input)) {
        Ok(package) => package.components.iter().for_each(|component| {
            drop((
                component.dependencies(),
                component.list("hs-source-dirs"),
                component.words("ghc-options"),
            ));
        }),
        Err(error) => assert!(!error.title.is_empty()),
    }
}

/// A command line, with a word on each line.
fn runtime_flags(input: &[u8]) {
    let words = input.split(|&byte| byte == b'\n');
    let command: Vec<Vec<u8>> = [&b"+RTS"[..]].into_iter().chain(words).map(Vec::from).collect();
    for is_profiled in [false, true] {
        assert_ne!(hsc_machine::check_options(command.clone(), is_profiled), Err(String::new()));
    }
}

/// The input takes the place of the ledger, and damages an entry: its first byte gives the new length, and the rest
/// flip bits. The entry must then be what was stored, or a miss.
fn cache(input: &[u8]) {
    const CONTENTS: &[u8] = b"what was stored";
    let root = tempfile::tempdir().unwrap();
    let (cache, key) = (Cache::inside(root.path()), Key::of(&0));
    cache.store_bytes("text", key, CONTENTS);
    for file in files_in(root.path()) {
        let mut bytes = fs::read(&file).unwrap();
        if file.extension().is_none() {
            bytes = input.into();
        } else if let [length, flips @ ..] = input {
            bytes.resize((*length).into(), 0);
            bytes.iter_mut().zip(flips).for_each(|(byte, flip)| *byte ^= flip);
        }
        fs::write(file, bytes).unwrap();
    }
    assert!(cache.load_bytes("text", key).is_none_or(|found| found == CONTENTS));
    hsc_cache::trim(root.path(), Limit::DEFAULT, SystemTime::now()).unwrap();
    cache.store_bytes("text", key, CONTENTS);
    assert_eq!(cache.load_bytes("text", key).as_deref(), Some(CONTENTS));
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

/// Reads a profile of any format, and makes every output from one that is accepted.
fn profiles(input: &[u8]) {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, input).unwrap();
    if input.starts_with(hsc_report::HALL_SIGNATURE) {
        for options in [&["-hb"][..], &["-hr", "-hbdrag"], &["-hy", "-L3"]] {
            let options: Vec<String> = options.iter().map(|&option| option.into()).collect();
            hsc_report::slice(file.path(), &options, &mut io::sink()).ok();
        }
    }
    let Ok(report) = Report::read(&[file.path().into()]) else { return };
    let of_time =
        [Format::FlameSvg, Format::Folded, Format::Speedscope, Format::Pprof].map(|each| each(Metric::Time));
    for format in
        [Format::Page, Format::Findings, Format::Summary, Format::HeapSvg].into_iter().chain(of_time)
    {
        // A format may need the other kind of profile.
        report.write(format, &mut io::sink()).ok();
    }
    Comparison::new(&report, &report).map(|comparison| comparison.text()).ok();
}
