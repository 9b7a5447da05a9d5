//! Files as editors really save them compile to the same program.

use crate::project::Project;

const SOURCE: &str = "-- A comment.\nmain = do\n  putStrLn \"hé\\\n  \\llo\"\n  print 1\n";

#[track_caller]
fn check(source: impl AsRef<[u8]>) {
    Project::new(source).hsc("run -O0 Main.hs").prints("héllo\n1\n");
}

#[test]
fn line_endings() {
    check(SOURCE.replace('\n', "\r\n"));
    check(SOURCE.trim_end());
}

#[test]
fn byte_order_marks() {
    let marked = format!("\u{feff}{SOURCE}");
    check(&marked);
    check(marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
}

#[test]
fn a_script_line_and_latin_1_in_a_comment() {
    check([b"#!/usr/bin/env hsc\n-- caf\xe9\n", SOURCE.as_bytes()].concat());
}

#[test]
fn paths_with_spaces_and_accents() {
    let project = Project::new("").with("mes idées/Début.hs", SOURCE);
    project.hsc("-O0 -o program \"mes idées/Début.hs\"").succeeds();
    project.run("").prints("héllo\n1\n");
}
