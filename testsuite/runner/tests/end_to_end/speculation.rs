//! The options and reports of speculation, and the bounds on what it wastes. Its invisibility is tested by
//! the cases named `speculation-*`, and by running every case under stress.

use crate::project::Project;
use crate::runtime::statistics;

const WASTEFUL: &str = include_str!("programs/Wasteful.hs");

fn wasteful() -> Project {
    Project::new(WASTEFUL).built("-O2")
}

#[derive(Debug)]
struct Row {
    speculations: u64,
    samples: u64,
    aborted: u64,
    saved: i64,
    wasted: i64,
    depth: u64,
}

fn report(project: &Project, args: &str) -> String {
    project.run(&format!("{args} +RTS --spec-report")).succeeds().stderr
}

/// The row of the `let` in `boxes`, found by its position.
fn row_of_x(report: &str) -> Option<Row> {
    let (line, column) =
        (1..).zip(WASTEFUL.lines()).find_map(|(n, line)| Some((n, line.find("x = work n")? + 1)))?;
    let row = report.lines().find(|row| row.ends_with(&format!("@Main.hs:{line}:{column}")))?;
    let numbers: Vec<i64> = row.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    let [speculations, samples, aborted, saved, wasted, depth] = numbers[..] else { panic!("{row}") };
    let [speculations, samples, aborted, depth] = [speculations, samples, aborted, depth].map(|n| n as u64);
    Some(Row { speculations, samples, aborted, saved, wasted, depth })
}

fn percentage(report: &str, of: &str) -> f64 {
    let share = report.lines().find_map(|line| line.split_once(&format!("% of {of}"))?.0.parse().ok());
    share.unwrap_or_else(|| panic!("no share of {of} in:\n{report}"))
}

#[test]
fn the_report_tells_a_needed_let_from_a_wasted_one() {
    let project = wasteful();
    let text = report(&project, "needed 2000000 +RTS --blame=alloc -RTS");
    let needed = row_of_x(&text).expect(&text);
    assert!(needed.speculations == 2_000_000 && needed.samples < 2000, "{needed:?}");
    assert!(needed.saved > 10 * needed.wasted && needed.depth > 2, "{needed:?}");
    assert!(
        text.lines().skip_while(|line| !line.ends_with("  let")).skip(1).all(|row| row.contains(".hs:")),
        "{text}"
    );

    let lazy = report(&project, "needed 2000000 +RTS --spec-max-depth=0 -RTS");
    assert!(percentage(&text, "let evaluations") > 80.0 && percentage(&lazy, "let evaluations") == 0.0);
    assert!(percentage(&text, "tag tests") > percentage(&lazy, "tag tests") + 20.0, "{text}{lazy}");

    let endless = row_of_x(&report(&project, "endless 100000 +RTS --spec-forgiveness=0 -RTS")).unwrap();
    assert!(endless.aborted == endless.speculations && endless.wasted > 0, "{endless:?}");
    assert_eq!((endless.saved, endless.depth), (0, 0));
}

#[test]
fn waste_is_a_small_part_of_what_a_program_allocates() {
    let project = wasteful();
    for name in ["cheap", "costly", "turncoat", "phases", "rare", "tree", "streams", "hoard"] {
        let [lazy, optimistic] = ["off", "on"]
            .map(|switch| statistics(&project, &format!("{name} 4000000 +RTS --speculate={switch} -RTS")));
        let ratio = |key: &str| optimistic[key] / lazy[key];
        assert!(ratio("bytes allocated") < 1.3, "{name}: {lazy:?} {optimistic:?}");
        assert!(ratio("max_mem_in_use_bytes") < 2.0, "{name}: {lazy:?} {optimistic:?}");
    }
}

#[test]
fn work_that_allocates_nothing_is_blamed_by_every_measure() {
    let project = wasteful();
    for measure in ["alloc", "rdtsc", "both"] {
        let args =
            format!("spinning 3000000 +RTS --blame={measure} --spec-call-cost=0 --spec-forgiveness=0 -RTS");
        let row = row_of_x(&report(&project, &args)).unwrap();
        assert!(row.depth == 0 && row.speculations < 1_000_000, "{measure}: {row:?}");
    }
}

#[test]
fn speculation_and_its_profiler_can_be_switched_off() {
    let project = wasteful();
    assert!(row_of_x(&report(&project, "needed 1000 +RTS --speculate=off -RTS")).is_none());
    let unwatched = row_of_x(&report(&project, "cheap 100000 +RTS --spec-profiler=off -RTS")).unwrap();
    assert_eq!((unwatched.speculations, unwatched.samples), (100_000, 0));
    project.run("endless 20 +RTS --spec-profiler=off").prints("20\n");
}

#[test]
fn a_large_heap_stops_speculation() {
    let text = report(&wasteful(), "hoard 8000000 +RTS --spec-max-heap=1k -RTS");
    assert!(text.contains("and 0 of those still do"), "{text}");
}

#[test]
fn a_word_count_with_lazy_accumulators_runs_in_constant_space() {
    let project = wasteful();
    for measure in ["alloc", "rdtsc", "both"] {
        project
            .run(&format!("count 1000000 +RTS -M2m --blame={measure}"))
            .prints("Counts 1000000 3000000 12000000\n");
    }
    project.run("count 1000000 +RTS -M2m --speculate=off").fails(251, &["Heap exhausted"]);
}

#[test]
fn a_saved_configuration_serves_only_its_own_executable() {
    let project = wasteful();
    let args = "costly 1000 +RTS --spec-config=saved --spec-forgiveness=0 -RTS";
    assert!(row_of_x(&report(&project, args)).is_some());
    let saved = project.read("saved");
    assert!(saved.starts_with("hsc speculation 1 "), "{saved}");
    assert!(row_of_x(&report(&project, args)).is_none(), "the second run knows better than to try");

    // The other program differs in one constant.
    let other = Project::new(WASTEFUL.replace("n * 31", "n * 33")).built("-O2").with("saved", &saved);
    assert!(row_of_x(&report(&other, args)).is_some());
    let project = project.with("saved", &saved[..saved.len() / 2]);
    assert!(row_of_x(&report(&project, args)).is_some());
    assert_eq!(project.read("saved").lines().count(), saved.lines().count());
}

#[test]
fn a_file_that_is_no_configuration_is_left_alone() {
    let project = wasteful().with("notes", "precious\n");
    let output = project.run("cheap 10 +RTS --spec-config=notes").succeeds();
    assert!(output.stderr.contains("notes is no configuration"), "{}", output.stderr);
    assert_eq!((&*output.stdout, &*project.read("notes")), ("10\n", "precious\n"));
}
