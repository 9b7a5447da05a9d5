//! `hsc profile`, and `hsc report` on saved profiles. `report/page/tests` looks inside the page and the exports.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Stdio;

use hsc_testsuite::process;
use serde_json::Value;

use crate::project::{HELLO, LIMIT, Output, Project, hsc};

const LEAKING: &str = include_str!("programs/Leaking.hs");
const GHC_PROFILE: &str = include_str!("../../../../report/samples/exact.prof");
const GHC_HEAP: &str = include_str!("../../../../report/samples/stacks.hp");

fn leaking() -> Project {
    Project::new(LEAKING).with("input", "echo\n")
}

fn profile(project: &Project, args: &str) -> Output {
    let mut command = project.command(hsc(), &format!("profile {args} +RTS --census-every=1m"));
    Output::of(command.stdin(File::open(project.path("input")).unwrap()))
}

#[track_caller]
fn assert_names_the_leak(project: &Project, folder: &str) {
    let findings: Value = serde_json::from_str(&project.read(&format!("{folder}/findings.json"))).unwrap();
    let first = &findings[0];
    assert!(first["binding"].as_str().is_some_and(|binding| binding.starts_with("tally")), "{findings}");
    assert!(first["kind"] == "thunk-chain" && first["file"] == "Main.hs", "{first}");
    assert!(first["line"].is_u64() && first["bytes"].as_u64() > Some(1_000_000), "{first}");
    assert!(first["retained_by"].is_array() && first["advice"].is_string(), "{first}");
    assert!(project.read(&format!("{folder}/report.html")).contains("modifyIORef counter (+ n)"));
}

#[test]
fn one_command_runs_the_program_and_names_its_leak() {
    let project = leaking();
    let output = profile(&project, "Main.hs -o out -- 400000 7");
    assert_eq!(output.stdout, "80000200000\necho\n");
    output.fails(7, &["status 7", "Allocated", "Main.tally", "`tally", "out/report.html"]);
    assert_names_the_leak(&project, "out");
    assert_eq!(project.listing(), ["Main.hs", "input", "out"]);

    // The raw profiles say it all again.
    for (args, folder) in [
        ("out -o again", "again"),
        ("out/Main.prof out/Main.hall", "hsc-report"),
        ("out/Main.hall -o heap/", "heap"),
    ] {
        assert_eq!(project.hsc(&format!("report {args}")).succeeds().stdout, "");
        assert_names_the_leak(&project, folder);
    }
    assert!(project.hsc("report out/Main.hall").succeeds().stdout.starts_with("JOB "));
    let chart = project.hsc("report out/Main.hall -hb --format svg").succeeds().stdout;
    assert!(chart.contains("live heap by biography"), "{chart}");

    profile(&project, "Main.hs -o small -- 10 return").succeeds();
    let comparison = project.hsc("report --diff out small --fail-over 0").succeeds().stdout;
    assert!(comparison.contains("Main.tally") && comparison.contains("fixed"), "{comparison}");
    project.hsc("report --diff small out --fail-over 50").fails(1, &["allocation went from", "limit of 50%"]);
}

#[test]
fn every_time_profile_of_hsc_gives_the_same_allocation() {
    let project = Project::new(include_str!("programs/Profiled.hs")).built("-prof -auto-all");
    for format in ["j", "", "a"] {
        project.run(&format!("+RTS -p{format} -po{format}run")).succeeds();
        let output = project.hsc(&format!("report --diff jrun.prof {format}run.prof")).succeeds();
        assert!(output.stderr.is_empty() && output.stdout.contains("same  allocation\n"), "{output:?}");
    }
}

#[test]
fn a_crash_still_gives_the_heap_so_far() {
    let project = leaking().with("out/Main.prof", GHC_PROFILE);
    let output = profile(&project, "Main.hs -o out -- 400000 crash");
    assert!(!output.stderr.contains("Main.fib"), "the profile of an earlier run was read");
    output.fails(128 + libc::SIGKILL, &["SIGKILL", "cut short", "Live heap"]);
    assert_names_the_leak(&project, "out");
}

#[test]
fn an_interrupt_still_gives_the_report_whether_it_comes_to_hsc_or_to_its_group() {
    for (signal, sign) in [(libc::SIGINT, 1), (libc::SIGINT, -1), (libc::SIGTERM, -1)] {
        let project = leaking();
        let mut command = project.command(hsc(), "profile Main.hs -- 400000 wait +RTS --census-every=1m");
        command
            .stdin(File::open(project.path("input")).unwrap())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.process_group(0).spawn().unwrap();
        assert!(BufReader::new(child.stdout.as_mut().unwrap()).lines().any(|line| line.unwrap() == "echo"));
        // SAFETY: the child has not been waited for, so the id is its own, and that of its group.
        unsafe { libc::kill(sign * child.id() as libc::pid_t, signal) };
        let output = child.wait_with_output().unwrap();
        let summary = String::from_utf8(output.stderr).unwrap();
        assert_eq!(
            output.status.signal().or(output.status.code().map(|code| code - 128)),
            Some(signal),
            "{summary}"
        );
        assert!(summary.contains("Allocated") && !summary.contains("cut short"), "{summary}");
        assert_names_the_leak(&project, "hsc-report");
    }
}

#[test]
fn a_cabal_target_is_profiled_under_its_name() {
    let executable = |name| format!("executable {name}\n  main-is: Main.hs\n  build-depends: base\n");
    let project = Project::new(HELLO)
        .with("two.cabal", format!("name: two\n{}{}", executable("one"), executable("other")));
    project.hsc("profile other -o out").prints("hello\n");
    assert_eq!(project.read("out/findings.json"), "[]\n");
    assert!(project.path("out/other.hall").exists() && !project.path("dist").exists());
    project.hsc("profile").fails(1, &["several executables"]);
    project.hsc("profile one -o Main.hs").fails(1, &["cannot write to the folder `Main.hs`"]);
}

#[test]
fn mistakes_with_saved_profiles_are_named_and_cost_no_file() {
    let project = Project::new(HELLO)
        .with("a.prof", GHC_PROFILE)
        .with("a.hp", GHC_HEAP)
        .with("wrong.hp", GHC_HEAP.replacen("\t640", "\tsix", 1))
        .with("cut.hp", &GHC_HEAP[..3000])
        .with("deep.prof", "{\"profile\": ".to_owned() + &"{\"children\": [".repeat(100_000))
        .with("kept.folded", "kept");
    assert!(
        project
            .hsc("report a.prof cut.hp -o out")
            .succeeds()
            .stderr
            .contains("warning: cut.hp: it is cut short at line")
    );
    for (args, message) in [
        ("wrong.hp", "wrong.hp: line 8: expected a band and its size"),
        ("Main.hs", "Main.hs: line 1: expected the start of"),
        ("deep.prof", "deep.prof: line 1: this stack is more than"),
        ("absent.prof", "absent.prof: no such file"),
        ("a.hp cut.hp", "second heap profile"),
        ("a.hp -o kept.folded", "needs a time profile"),
        ("a.prof -o a.json", "choose one with --format"),
        ("a.prof --format folded -o a.prof", "would overwrite"),
        ("a.prof --format folded -o no/such", "cannot write no/such"),
        ("--diff a.prof", "two runs"),
        ("--diff a.prof a.prof --fail-over -1", "expected a percentage"),
        ("--diff a.hp a.hp --fail-over 5", "needs a time profile"),
    ] {
        project.hsc(&format!("report {args}")).fails(1, &[message]);
    }
    assert_eq!((&*project.read("kept.folded"), &*project.read("a.prof")), ("kept", GHC_PROFILE));
}

#[test]
fn a_profile_is_read_in_less_memory_than_its_size() {
    let project = Project::new(HELLO);
    let mut file = BufWriter::new(File::create(project.path("long.hp")).unwrap());
    let bands: String = (0..100).map(|band| format!("({band}){}\t{band}\n", "caller/".repeat(20))).collect();
    file.write_all(GHC_HEAP.split("BEGIN_SAMPLE").next().unwrap().as_bytes()).unwrap();
    (1..=20_000).for_each(|time| write!(file, "BEGIN_SAMPLE {time}\n{bands}END_SAMPLE {time}\n").unwrap());
    file.flush().unwrap();
    let finished = process::run(&mut project.command(hsc(), "report long.hp"), LIMIT).unwrap();
    assert!(String::from_utf8_lossy(&finished.stderr).contains("space × time 99.0 MB·s over 20000 censuses"));
    assert!(finished.usage.peak_bytes < fs::metadata(project.path("long.hp")).unwrap().len() / 2);
}
