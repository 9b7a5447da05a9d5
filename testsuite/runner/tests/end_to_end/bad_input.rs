//! Whatever is wrong, hsc says what and where, ends with status 1 and leaves no executable.

use crate::project::{HELLO, Project};

#[track_caller]
fn check(project: Project, args: &str, fragments: &[&str]) {
    let before = project.listing();
    project.hsc(&format!("-o program {args}")).fails(1, fragments);
    assert_eq!(project.listing(), before);
}

#[test]
fn syntax_scope_and_type_errors_show_their_line() {
    for line in ["main = print (1 +* ]", "main = prnit 1", "main = putStrLn True", "main = print \"open"] {
        check(Project::new(format!("main :: IO ()\n{line}\n")), "Main.hs", &["Main.hs:2:", line]);
    }
}

#[test]
fn a_missing_file_or_module_is_named() {
    check(Project::new(HELLO), "Absent.hs", &["Absent.hs"]);
    check(Project::new(format!("import No.Such\n{HELLO}")), "Main.hs", &["Main.hs:1:", "import No.Such"]);
}

#[test]
fn an_import_cycle_names_its_modules() {
    let project = Project::new(format!("import Hen\n{HELLO}"))
        .with("Hen.hs", "module Hen where\nimport Egg\n")
        .with("Egg.hs", "module Egg where\nimport Hen\n");
    check(project, "Main.hs", &["cycle", "Hen", "Egg", ".hs:2:"]);
}

#[test]
fn a_program_needs_a_main() {
    check(Project::new("value = 1\n"), "Main.hs", &["main"]);
    check(Project::new(""), "Main.hs", &["main"]);
}

#[test]
fn an_unsupported_extension_is_refused_by_name() {
    let source = format!("{{-# LANGUAGE TemplateHaskell #-}}\n{HELLO}");
    check(Project::new(source), "Main.hs", &["Main.hs:1:", "TemplateHaskell"]);
}

#[test]
fn a_file_that_is_not_text_is_refused() {
    check(Project::new((0..=255).cycle().take(4096).collect::<Vec<u8>>()), "Main.hs", &["Main.hs"]);
}

#[test]
fn a_failed_link_names_the_symbol() {
    let source = "foreign import ccall no_such_function :: IO ()\nmain = no_such_function\n";
    check(Project::new(source), "Main.hs", &["no_such_function"]);
}

#[test]
fn an_output_folder_must_exist() {
    check(Project::new(HELLO), "-o absent/program Main.hs", &["absent"]);
}

#[test]
fn a_source_file_is_never_overwritten() {
    let project = Project::new(HELLO);
    project.hsc("-o Main.hs Main.hs").fails(1, &["Main.hs"]);
    assert_eq!(project.read("Main.hs"), HELLO);
}

#[test]
fn a_failed_build_keeps_the_previous_executable() {
    let project = Project::new(HELLO).built("").with("Main.hs", "main = 'x' + \n");
    project.hsc("-o program Main.hs").fails(1, &["Main.hs:"]);
    project.run("").prints("hello\n");
}
