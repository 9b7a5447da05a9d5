//! The findings of `hsc profile` on the programs of `testsuite/leaks`, and in the tutorial.
//!
//! Censuses go by allocation, so every run gives the same findings.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::project::Project;

const EVERY: &str = "+RTS --census-every=1m";

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn source(path: &str) -> String {
    fs::read_to_string(repository(path)).unwrap()
}

/// What the program prints, and its findings.
fn profile(project: &Project, arguments: &str) -> (String, Vec<Value>) {
    let stdout = project.hsc(&format!("profile Main.hs -o out -- {arguments}")).succeeds().stdout;
    (stdout, serde_json::from_str(&project.read("out/findings.json")).unwrap())
}

/// `KIND from BINDING, held by NEAREST`
fn headline(finding: &Value) -> String {
    let [kind, binding, nearest] = [&finding["kind"], &finding["binding"], &finding["retained_by"][0]]
        .map(|text| text.as_str().unwrap());
    format!("{kind} from {binding}, held by {nearest}")
}

/// The first finding is the one that the leaking program's header announces, and its twin has none.
fn check(name: &str) {
    let leaky = source(&format!("testsuite/leaks/{name}/Leaky.hs"));
    let expected = leaky.lines().find_map(|line| line.strip_prefix("-- Finding: ")).unwrap();
    let (output, findings) = profile(&Project::new(&leaky), EVERY);
    let first = findings.first().unwrap_or_else(|| panic!("{name} has no finding"));
    assert!(format!("{},", headline(first)).starts_with(&format!("{expected},")), "{name}: {first:#}");

    // The line is in the binding: the last one before it that is not indented starts with the binding's name.
    let before = leaky.lines().take(first["line"].as_u64().unwrap() as usize);
    let start = before.filter(|line| !line.starts_with(' ')).last().unwrap();
    assert_eq!(
        (start.split(' ').next(), first["file"].as_str()),
        (first["binding"].as_str(), Some("Main.hs")),
        "{name}"
    );

    let repaired = Project::new(source(&format!("testsuite/leaks/{name}/Repaired.hs")));
    assert_eq!(profile(&repaired, EVERY), (output, Vec::new()), "{name}");
}

/// Every other program, so that two tests can share the work.
fn check_half(half: usize) {
    let folders = fs::read_dir(repository("testsuite/leaks")).unwrap().map(|entry| entry.unwrap().path());
    let mut folders: Vec<PathBuf> = folders.filter(|path| path.is_dir()).collect();
    folders.sort();
    assert!(folders.len() >= 20);
    for folder in folders.iter().skip(half).step_by(2) {
        check(folder.file_name().unwrap().to_str().unwrap());
    }
}

#[test]
fn one_half_of_the_leaks_is_named() {
    check_half(0);
}

#[test]
fn the_other_half_of_the_leaks_is_named() {
    check_half(1);
}

#[test]
fn a_large_heap_in_use_is_no_leak() {
    let project = Project::new(source("testsuite/leaks/InUse.hs"));
    for algorithm in [
        "lookups",
        "two-tables",
        "sorting",
        "sieve",
        "memo",
        "walks",
        "generations",
        "search",
        "carousel",
        "priorities",
    ] {
        let (output, findings) = profile(&project, &format!("{algorithm} 100000 +RTS --census-every=10m"));
        assert!(!output.is_empty() && findings.is_empty(), "{algorithm}: {findings:#?}");
    }
}

#[test]
fn a_leak_is_said_to_be_hidden_if_the_default_build_hides_it() {
    for (name, is_hidden) in [("modify-ioref", true), ("two-passes", false)] {
        let project = Project::new(source(&format!("testsuite/leaks/{name}/Leaky.hs"))).built("");
        let finding = &profile(&project, EVERY).1[0];
        let report = project.run("+RTS -t --machine-readable").succeeds().stderr;
        let live = report.lines().find_map(|line| line.strip_prefix(" ,(\"max_live_bytes\", \"")).unwrap();
        let is_small =
            live.trim_end_matches("\")").parse::<u64>().unwrap() < finding["bytes"].as_u64().unwrap() / 10;
        assert_eq!(
            (finding["hidden_by_speculation"].as_bool(), is_small),
            (Some(is_hidden), is_hidden),
            "{name}"
        );
    }
}

/// Applies a `diff` block of the tutorial, whose first line names the file.
fn patched(project: Project, block: &str) -> Project {
    let (file, changes) = block.strip_prefix("--- ").unwrap().split_once('\n').unwrap();
    let side = |other: char| {
        let lines = changes.lines().filter(|line| !line.starts_with(other));
        lines.map(|line| line.get(1..).unwrap_or("")).collect::<Vec<_>>().join("\n")
    };
    let text = project.read(file);
    assert!(text.contains(&side('+')), "{block}");
    project.with(file, text.replace(&side('+'), &side('-')))
}

#[test]
fn the_tutorial_repairs_its_example() {
    let example = |file| source(&format!("examples/concordance/{file}"));
    let with_module = |project: Project, file| project.with(file, example(file));
    let mut project =
        ["Book.hs", "Index.hs", "Lengths.hs"].into_iter().fold(Project::new(example("Main.hs")), with_module);
    let arguments = "8000 +RTS --census-every=4m";
    let (output, findings) = profile(&project, arguments);
    let headlines: Vec<String> = findings.iter().map(headline).collect();
    assert!(
        matches!(&headlines[..], [first, second] if first == "idle from line, held by main" && second.starts_with("thunk-chain from merge,")),
        "{headlines:?}"
    );

    let area = |project: &Project| {
        let summary = project.hsc("report out/Main.hall -hm -xt --summary").succeeds().stdout;
        summary
            .lines()
            .skip(1)
            .map(|line| line.split_whitespace().nth(1).unwrap().parse::<u64>().unwrap())
            .sum::<u64>()
    };
    let before = area(&project);
    for block in source("docs/tutorial.md").split("```diff\n").skip(1) {
        project = patched(project, block.split_once("```").unwrap().0);
    }
    assert_eq!(profile(&project, arguments), (output, Vec::new()));
    assert!(area(&project) < before / 10);
}
