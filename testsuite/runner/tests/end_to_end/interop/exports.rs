//! Each public library module exports what GHC's module of that name does. The names that it lacks
//! are listed in `docs/missing-exports.txt`, which this test keeps true.

use crate::project::{Output, Project};
use serde_json::Value;
use std::path::Path;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

const PACKAGES: &[&str] =
    &["array", "base", "bytestring", "containers", "deepseq", "mtl", "pretty", "stm", "transformers"];

/// Modules under `GHC` and `Internal` show an implementation, and ours is another.
fn is_public(module: &str) -> bool {
    !module.split('.').any(|part| ["GHC", "Internal", "Base"].contains(&part))
}

/// A name in an interface, as an import list spells it.
fn unqualified(mut name: &str) -> String {
    while let Some((module, rest)) = name.split_once('.')
        && module.starts_with(char::is_uppercase)
    {
        name = rest;
    }
    if name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        name.to_owned()
    } else {
        format!("({name})")
    }
}

/// The import items for one entry of an interface's exports: `name`, `Parent{children}`, or
/// `Parent|{children}` when the parent itself is hidden.
fn import_items(entry: &str) -> Vec<String> {
    let Some((parent, children)) = entry.trim_end_matches('}').split_once('{') else {
        return vec![unqualified(entry)];
    };
    let children = children.split_whitespace().map(unqualified);
    if parent.ends_with('|') {
        return children.collect();
    }
    let parent = unqualified(parent);
    std::iter::once(parent.clone()).chain(children.map(|child| format!("{parent}({child})"))).collect()
}

/// Every item that GHC can import from those public modules of `package` that we have too.
fn ghc_imports(project: &Project, package: &str) -> Vec<(String, String)> {
    let ask = |program, args: String| Output::of(&mut project.command(program, &args)).succeeds().stdout;
    let field = |name| ask("ghc-pkg", format!("field {package} {name} --simple-output"));
    let interfaces = field("import-dirs");
    let mut imports = Vec::new();
    for module in field("exposed-modules").split([' ', ',', '\n']).filter(|module| is_public(module)) {
        let path = module.replace('.', "/");
        if Path::new(&format!("{ROOT}/libraries/{package}/{path}.hs")).exists() {
            let interface = ask("ghc", format!("--show-iface {}/{path}.hi", interfaces.trim()));
            let exports = interface.lines().skip_while(|&line| line != "exports:").skip(1);
            let items = exports.map_while(|line| line.strip_prefix("  ")).flat_map(import_items);
            imports.extend(items.map(|item| (module.to_owned(), item)));
        }
    }
    imports
}

/// An interface does not say which names are type operators or pattern synonyms, which an import must mark.
fn import_line(module: &str, item: &str) -> String {
    let keyword = match (module, item) {
        ("Data.Type.Equality", "(~~)" | "(==)") => "type ",
        ("Type.Reflection", "App" | "Con" | "Con'" | "Fun") => "pattern ",
        _ => "",
    };
    format!("import {module} ({keyword}{item})\n")
}

#[test]
fn the_list_of_missing_exports_is_true() {
    let project = Project::new("");
    let imports: Vec<_> = PACKAGES.iter().flat_map(|package| ghc_imports(&project, package)).collect();
    assert!(imports.contains(&("Data.Maybe".to_owned(), "Maybe(Just)".to_owned())));

    let source: String = imports.iter().map(|(module, item)| import_line(module, item)).collect();
    let project = project.with("Main.hs", source + "main = return ()\n");
    let mut missing = Vec::new();
    for line in
        project.hsc("check -XMagicHash -XPatternSynonyms --message-format=json Main.hs").stdout.lines()
    {
        let error: Value = serde_json::from_str(line).unwrap();
        assert!(error["message"].as_str().unwrap().contains("does not export"), "{}", error["rendered"]);
        let (module, item) = &imports[error["labels"][0]["start"]["line"].as_u64().unwrap() as usize - 1];
        missing.push(format!("{module} {item}\n"));
    }
    missing.sort();
    expect_test::expect_file![format!("{ROOT}/docs/missing-exports.txt")].assert_eq(&missing.concat());
}
