//! Runtime options and statistics, and a program's dealings with other processes.

use crate::project::{LIMIT, Output, Project};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;
use std::sync::mpsc;

const ERRANDS: &str = include_str!("programs/Errands.hs");

/// The figures of `+RTS -t --machine-readable`.
pub fn statistics(project: &Project, args: &str) -> BTreeMap<String, f64> {
    let stderr = project.run(&format!("{args} +RTS -t --machine-readable")).succeeds().stderr;
    let pair = |line: &str| {
        let parts: Vec<_> = line.split('"').collect();
        Some((parts.get(1)?.to_string(), parts.get(3)?.parse().ok()?))
    };
    stderr.lines().filter_map(pair).collect()
}

#[test]
fn options_are_separated_from_arguments() {
    let project = Project::new(ERRANDS).built("");
    project.run("a +RTS -A1m -RTS b +RTS -K1.5m").prints("[\"a\",\"b\"]\n");
    project.run("--RTS +RTS -x").prints("[\"+RTS\",\"-x\"]\n");
    project.run("-- +RTS").prints("[\"--\",\"+RTS\"]\n");
    project.run("+RTS word").fails(1, &["program: unexpected RTS argument: word"]);
    project.run("+RTS --no-such-option").fails(1, &["--no-such-option"]);
    project.run("+RTS -Alarge").fails(1, &["-Alarge"]);
    project.run("+RTS -p").fails(1, &["-prof"]);
}

#[test]
fn later_sources_of_options_override_earlier_ones() {
    let project = Project::new(ERRANDS).built("-with-rtsopts=-K64k");
    project.run("recurse 1000000").fails(2, &["Stack space overflow"]);
    project.run("recurse 1000000 +RTS -K1g").prints("1000000\n");
    Output::of(&mut project.command("env", "GHCRTS=-K1g ./program recurse 1000000")).prints("1000000\n");
}

#[test]
fn statistics_reflect_the_run() {
    let project = Project::new(ERRANDS).built("");
    let small_nursery = statistics(&project, "keep 1000000 +RTS -A128k -RTS");
    let large_nursery = statistics(&project, "keep 1000000 +RTS -A16m -RTS");
    // A million list cells of three words each are alive at once.
    assert!(small_nursery["bytes allocated"] >= 24e6, "{small_nursery:?}");
    assert!(small_nursery["max_mem_in_use_bytes"] >= 24e6, "{small_nursery:?}");
    assert!(small_nursery["num_GCs"] > large_nursery["num_GCs"], "{small_nursery:?} {large_nursery:?}");

    let summary = project.run("keep 1000 +RTS -s").succeeds().stderr;
    for label in ["bytes allocated in the heap", "bytes maximum residency", "MUT     time", "Productivity"] {
        assert!(summary.contains(label), "{label:?} is not in:\n{summary}");
    }
}

/// After many lines, speculation has every reason to trust the `let` that reads the next one.
#[test]
fn an_interactive_program_answers_each_line_before_the_next_arrives() {
    let project = Project::new(ERRANDS).built("");
    let mut command = project.command(project.path("program"), "converse");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut questions, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    std::thread::spawn(move || {
        BufReader::new(stdout).lines().try_for_each(|line| sender.send(line.unwrap()))
    });
    for n in 0..1000 {
        let question = format!("question {n} {}", "padding ".repeat(50));
        questions.write_all(format!("{question}\n").as_bytes()).unwrap();
        assert_eq!(answers.recv_timeout(LIMIT).unwrap(), question.chars().rev().collect::<String>());
    }
    drop(questions);
    assert!(child.wait().unwrap().success());
}
