//! How programs end when something runs out. The messages and statuses are those of GHC 9.0.2.

use crate::project::{Output, Project};

const ENDINGS: &str = include_str!("programs/Endings.hs");
const MIB: u64 = 1 << 20;
const NO_MEMORY: &[&str] = &["program: out of memory\n"];

fn shell(project: &Project, script: &str) -> Output {
    Output::of(project.command("sh", "-c").arg(script))
}

fn each_build(test: impl Fn(&Project)) {
    for flags in ["-O0", "-O2"] {
        test(&Project::new(ENDINGS).built(flags));
    }
}

#[test]
fn the_stack_grows_up_to_its_limit_and_tail_demands_take_none() {
    each_build(|project| {
        project.run("recurse 20000000").prints("20000000\n");
        let advice = "program: Use `+RTS -Ksize -RTS' to increase it.\n";
        project
            .run("recurse 20000000 +RTS -K1m")
            .fails(2, &["program: Stack space overflow: current size", advice]);
        project.run("relay 3000000 +RTS -K1m").prints("0\n");
    });
}

#[test]
fn the_heap_ends_at_its_limit() {
    let project = Project::new(ENDINGS).built("-O2");
    let message = "program: Heap exhausted;\nprogram: Current maximum heap size is 16777216 bytes (16 MB).\n";
    for args in ["keep 20000000", "array 10000000"] {
        project.run(&format!("{args} +RTS -M16m")).fails(251, &[message]);
    }
    project.run("array 100000000000000").fails(251, NO_MEMORY);
}

#[test]
fn the_stack_and_the_heap_can_each_use_what_ulimit_allows() {
    let project = Project::new(ENDINGS).built("-O2");
    for limit in ["-v", "-d"] {
        let run = |kib, args| shell(&project, &format!("ulimit {limit} {kib}; exec ./program {args}"));
        run(40_000, "keep 1000").prints("501500\n");
        run(100_000, "keep 1000000").prints("500001500000\n");
        run(100_000, "churn 400000").prints("0\n");
        run(100_000, "recurse 3000000").prints("3000000\n");
        for args in ["keep 100000000", "recurse 100000000", "array 100000000", "integer 100000000"] {
            run(100_000, args).fails(251, NO_MEMORY);
        }
    }
}

/// `--memory` stands in for the limit of a container, whose kernel would kill a program that went beyond it.
#[test]
fn a_program_stays_within_the_memory_of_a_small_container() {
    let project = Project::new(ENDINGS).built("-O2");
    let run = |args| {
        let output = project.run(&format!("{args} +RTS --memory=96m"));
        assert!(output.usage.peak_bytes <= 96 * MIB, "{args}: {output:?}");
        output
    };
    run("keep 1000000").prints("500001500000\n");
    run("churn 800000").prints("0\n");
    run("keep 100000000").fails(251, NO_MEMORY);
    run("array 100000000").fails(251, NO_MEMORY);
    run("recurse 100000000").fails(2, &["Stack space overflow"]);
}

#[test]
fn a_loop_and_a_deadlock_are_named() {
    each_build(|project| {
        project.run("loop").fails(1, &["program: <<loop>>\n"]);
        project.run("deadlock").fails(1, &["program: thread blocked indefinitely in an MVar operation\n"]);
    });
}

#[test]
fn a_full_disk_is_an_exception() {
    let project = Project::new(ENDINGS).built("-O2");
    let full = "resource exhausted (No space left on device)\n";
    shell(&project, "./program print 300000 > /dev/full")
        .fails(1, &["program: <stdout>: commitBuffer: ", full]);
    shell(&project, "./program flush > /dev/full").fails(0, &["<stdout>: hFlush: ", full]);
    project.run("write 3").fails(1, &["program: /dev/full: hClose: ", full]);
    // The flush at exit has nobody to tell, and nor has a complaint that cannot be written.
    assert_eq!(shell(&project, "./program print 3 > /dev/full").succeeds().stderr, "");
    shell(&project, "./program loop 2> /dev/full").fails(1, &[]);
}

#[test]
fn a_closed_pipe_ends_a_program_quietly_unless_it_asks() {
    let project = Project::new(ENDINGS).built("-O2");
    let output = shell(&project, "(./program print 100000000; echo $? >&2) | head -n 2");
    assert_eq!((&*output.stdout, &*output.stderr), ("1\n2\n", "0\n"));
    let asked = shell(&project, "(./program print 100000000; ./program flush) | true");
    assert_eq!(asked.stderr, "<stdout>: hFlush: resource vanished (Broken pipe)\n");
}

#[test]
fn no_memory_is_both_writable_and_executable() {
    each_build(|project| {
        let maps = project.run("maps").succeeds().stdout;
        let permissions = |line: &str| line.split(' ').nth(1).unwrap().to_owned();
        assert!(maps.lines().any(|line| line.ends_with("[stack]") && permissions(line) == "rw-p"), "{maps}");
        assert!(maps.lines().all(|line| !permissions(line).contains("wx")), "{maps}");
    });
}
