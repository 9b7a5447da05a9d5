//! The time profile as a file: who can read it, what it shows of the runtime, and when it is written.

use std::io::{BufRead, BufReader};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use inferno::collapse::Collapse;
use inferno::collapse::ghcprof::{Folder, Options, Source};

use super::{entries, profiled, tree};
use crate::project::{LIMIT, Project};

fn stoppable(level: &str) -> Project {
    Project::new(include_str!("../programs/Stoppable.hs")).built(&format!("{level} -prof -auto-all"))
}

/// Takes away the profile, which must be whole and the only file that the run has left.
#[track_caller]
fn take_profile(project: &Project) -> String {
    assert_eq!(project.listing(), ["Main.hs", "program", "program.prof"]);
    let profile = project.read("program.prof");
    std::fs::remove_file(project.path("program.prof")).unwrap();
    assert_eq!(entries(&tree(&profile), "/warm"), 10, "{profile}");
    profile
}

/// Starts the program, and waits until it has done its work.
fn waiting(project: &Project) -> Child {
    let mut command = project.command(project.path("program"), "wait +RTS -p");
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    assert_eq!(BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap(), "9");
    child
}

fn send(child: &Child, signal: libc::c_int) {
    // SAFETY: the child has not been waited for, so the id is its own.
    assert_eq!(unsafe { libc::kill(child.id() as libc::pid_t, signal) }, 0);
}

#[test]
fn inferno_reads_the_text_profile() {
    let profile = profiled("-prof -auto-all", "-P").read("program.prof");
    let mut options = Options::default();
    options.source = Source::Bytes;
    let mut folded = Vec::new();
    Folder::from(options).collapse(profile.as_bytes(), &mut folded).unwrap();
    let folded = String::from_utf8(folded).unwrap();
    let stacks: Vec<_> = folded.lines().filter_map(|line| line.rsplit_once(' ')).collect();
    let bytes = |suffix: &str| -> u64 {
        let chosen = stacks.iter().filter(|(stack, _)| stack.ends_with(suffix));
        chosen.map(|(_, bytes)| bytes.parse::<u64>().unwrap()).sum()
    };
    assert_eq!(bytes("Main.hoard;Main.cells;Main.build"), 24_000_000, "{folded}");
    let total = profile.lines().nth(5).unwrap().split_whitespace().nth(3).unwrap().replace(',', "");
    assert_eq!(bytes("").to_string(), total);
}

#[test]
fn a_profile_is_written_however_the_program_ends() {
    let project = stoppable("-O2");
    for (arguments, status) in
        [("exit +RTS", 3), ("error +RTS", 1), ("deep +RTS -K1m", 2), ("hoard +RTS -M32m", 251)]
    {
        project.run(&format!("{arguments} -p")).fails(status, &[]);
        assert!(take_profile(&project).contains("(Final)"));
    }
    for signal in [libc::SIGINT, libc::SIGTERM] {
        let mut child = waiting(&project);
        send(&child, signal);
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert!(take_profile(&project).contains("(Final)"));
    }

    let (mut child, start) = (waiting(&project), Instant::now());
    send(&child, libc::SIGUSR1);
    while !project.path("program.prof").exists() && start.elapsed() < LIMIT {
        std::thread::sleep(Duration::from_millis(10));
    }
    assert!(take_profile(&project).contains("(Interim)"));
    send(&child, libc::SIGTERM);
    assert_eq!(child.wait().unwrap().signal(), Some(libc::SIGTERM));
    assert!(take_profile(&project).contains("(Final)"));
}

#[test]
fn an_exception_shows_its_stack_and_the_runtime_shows_its_time() {
    for level in ["-O0", "-O2"] {
        let project = stoppable(level);
        let stack = "  Main.boom (Main.hs:13:1-34)\n  Main.outer (Main.hs:16:1-20)\n  Main.main (";
        project.run("error").fails(1, &["boom 1", stack]);
        assert_eq!(project.run("caught").succeeds().stderr, "");
        let traced = project.run("caught +RTS -xc").succeeds();
        assert!(traced.stderr.contains(stack) && traced.stdout == "9\nboom 1\n", "{traced:?}");

        project.run("collect +RTS -p").succeeds();
        let profile = take_profile(&project);
        let rows = tree(&profile);
        assert!(
            ["MAIN/GC", "MAIN/IDLE"].iter().all(|name| rows.iter().any(|row| row.stack == *name)),
            "{profile}"
        );
    }
}
