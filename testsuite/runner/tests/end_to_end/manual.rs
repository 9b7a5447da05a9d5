//! The README and `docs/` stay true: their command lines work, and their links lead somewhere.

use crate::project::{Output, Project, hsc};
use std::cell::LazyCell;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

const MAIN: &str = "import Data.List\nmain :: IO ()\nmain = print (length (nub (sort [1 .. 300 :: Int])))\n";
const PACKAGE: &str = "name: prog\nversion: 1\nexecutable prog\n  main-is: Main.hs\n";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    paths
        .chain([root().join("README.md")])
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// The lines outside fenced blocks.
fn prose(text: &str) -> impl Iterator<Item = &str> {
    let mut is_fenced = false;
    text.lines().filter(move |line| {
        is_fenced ^= line.starts_with("```");
        !is_fenced
    })
}

/// A small program that has been built and profiled, with the files that the pages speak of.
fn sample() -> Project {
    let project = Project::new(MAIN).with("prog.cabal", PACKAGE).with("bin/.keep", "");
    symlink(hsc(), project.path("bin/hsc")).unwrap();
    project.hsc("-O2 -prof -auto-all -o prog Main.hs").succeeds();
    Output::of(&mut project.command(project.path("prog"), "+RTS -p -hC")).succeeds();
    let profile = project.read("prog.prof");
    project.with("before/Main.prof", &profile).with("after/Main.prof", &profile)
}

/// An indented line that runs hsc or its product is an example. Those of a page run in order, on the
/// [`sample`]. Fenced blocks show particular programs, and the tests of their topics check them.
#[test]
fn every_command_line_works() {
    for (page, text) in pages() {
        let is_example = |line: &&str| {
            ["    hsc ", "    ./prog", "    mkdir "].iter().any(|start| line.starts_with(start))
        };
        let project = LazyCell::new(sample);
        for line in prose(&text).filter(is_example) {
            let mut shell = project.command("sh", "-ec");
            let output =
                Output::of(shell.arg(format!("PATH=$HOME/bin:$PATH\n{line}")).env("HOME", project.path("")));
            assert!(output.status.success(), "{}: {line}\n{}", page.display(), output.stderr);
        }
    }
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| {
        let kept = heading
            .trim_start_matches(['#', ' '])
            .chars()
            .filter(|c| c.is_alphanumeric() || " -_".contains(*c));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    for (page, text) in pages() {
        let links =
            prose(&text).flat_map(|line| line.split("](").skip(1)).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = || {
                let text = fs::read_to_string(&target).unwrap();
                prose(&text).any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            assert!(target.exists() && (heading.is_empty() || has_heading()), "{}: {link}", page.display());
        }
    }
}
