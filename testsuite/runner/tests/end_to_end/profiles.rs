//! Time and heap profiles: GHC's formats, and figures that follow from the program's text.

mod attribution;
mod files;
mod reference;

use crate::project::Project;
use serde_json::Value;

const PROFILED: &str = include_str!("programs/Profiled.hs");

/// The bytes of the million list cells that `hoard` keeps, three words each.
const HOARD: u64 = 24_000_000;

/// Builds the program with `flags`, and runs it with the runtime options `rts`.
pub fn profiled(flags: &str, rts: &str) -> Project {
    let project = Project::new(PROFILED).built(flags);
    project.run(&format!("+RTS {rts}")).prints("6820\n50000050005050\n");
    project
}

/// A row of the tree in a text profile.
struct Row {
    /// The centres from the root, joined by slashes.
    stack: String,
    entries: u64,
    inherited_alloc: f64,
}

fn tree(profile: &str) -> Vec<Row> {
    let lines = profile.lines().skip_while(|line| !line.contains("entries")).skip(2);
    let mut stack = Vec::new();
    let mut rows = Vec::new();
    for line in lines.filter(|line| !line.is_empty()) {
        let columns: Vec<_> = line.split_whitespace().collect();
        stack.truncate(line.len() - line.trim_start().len());
        stack.push(columns[0]);
        let [.., entries, _, _, _, inherited_alloc] = columns[..] else { panic!("short row: {line}") };
        let (entries, inherited_alloc) = (entries.parse().unwrap(), inherited_alloc.parse().unwrap());
        rows.push(Row { stack: stack.join("/"), entries, inherited_alloc });
    }
    rows
}

/// The entries of all stacks that end with `suffix`.
fn entries(rows: &[Row], suffix: &str) -> u64 {
    rows.iter().filter(|row| row.stack.ends_with(suffix)).map(|row| row.entries).sum()
}

#[test]
fn entries_are_exact_at_every_level_of_optimisation() {
    for level in ["-O0", "-O2"] {
        let profile = profiled(&format!("{level} -prof -auto-all"), "-p").read("program.prof");
        let rows = tree(&profile);
        let stacks =
            ["/heavy", "/heavy/fib", "/light/fib", "/hoard/walk", "/hoard/cells", "/cells/build", "/unused"];
        assert_eq!(
            stacks.map(|stack| entries(&rows, stack)),
            [1, 21891, 177, 100, 1, 1_000_001, 0],
            "{profile}"
        );
        assert_eq!((&*rows[0].stack, rows[0].inherited_alloc), ("MAIN", 100.0), "{profile}");
    }
}

#[test]
fn without_auto_all_only_annotations_make_centres() {
    let project = profiled("-prof", "-p");
    let profile = project.read("program.prof");
    let lines: Vec<_> = profile.lines().collect();
    assert!(lines[0].ends_with("Time and Allocation Profiling Report  (Final)"), "{profile}");
    assert_eq!(lines[2], "\t   program +RTS -p -RTS");
    assert!(lines[4].starts_with("\ttotal time  =") && lines[5].starts_with("\ttotal alloc ="), "{profile}");
    let rows = tree(&profile);
    assert_eq!(["/walk", "/cells", "/fib"].map(|stack| entries(&rows, stack)), [100, 1, 0], "{profile}");
}

#[test]
fn a_program_that_fails_still_writes_its_profile() {
    let project = Project::new(PROFILED).built("-prof -auto-all");
    project.run("fail +RTS -p").fails(1, &["program: 1"]);
    assert_eq!(entries(&tree(&project.read("program.prof")), "/unused"), 1);
}

/// The sum of `field` over those nodes of a JSON tree that `wanted` accepts.
fn total(node: &Value, field: &str, wanted: &dyn Fn(&Value) -> bool) -> u64 {
    let below: u64 =
        node["children"].as_array().unwrap().iter().map(|child| total(child, field, wanted)).sum();
    below + if wanted(node) { node[field].as_u64().unwrap() } else { 0 }
}

#[test]
fn the_json_profile_adds_up() {
    let profile: Value =
        serde_json::from_str(&profiled("-prof -auto-all", "-pj").read("program.prof")).unwrap();
    let root = &profile["profile"];
    assert_eq!(profile["total_alloc"], total(root, "alloc", &|_| true));
    assert_eq!(profile["total_ticks"], total(root, "ticks", &|_| true));

    let centres = profile["cost_centres"].as_array().unwrap();
    let of = |label: &str, field| {
        let centre = centres.iter().find(|centre| centre["label"] == label).unwrap();
        total(root, field, &|node| node["id"] == centre["id"])
    };
    assert_eq!(of("fib", "entries"), 21891 + 177);
    assert_eq!(of("build", "alloc"), HOARD);
    assert!(of("walk", "ticks") > of("fib", "ticks"));
}

#[test]
fn the_heap_profile_finds_the_hoard() {
    let profile = profiled("-prof -auto-all", "-hC -i0.01 -L80").read("program.hp");
    let lines: Vec<_> = profile.lines().collect();
    assert!(lines[0].starts_with("JOB \"program") && lines[1].starts_with("DATE \""), "{profile}");
    assert_eq!(lines[2..5], ["SAMPLE_UNIT \"seconds\"", "VALUE_UNIT \"bytes\"", "BEGIN_SAMPLE 0.000000"]);

    let stamps = |mark| lines.iter().filter_map(move |line| line.strip_prefix(mark)?.parse::<f64>().ok());
    assert!(
        stamps("BEGIN_SAMPLE ").is_sorted() && stamps("BEGIN_SAMPLE ").eq(stamps("END_SAMPLE ")),
        "{profile}"
    );

    let bands = lines.iter().filter_map(|line| line.split_once('\t'));
    let (bytes, band) = bands.map(|(band, bytes)| (bytes.parse::<u64>().unwrap(), band)).max().unwrap();
    assert!(band.contains(")build/cells/hoard"), "{band}");
    assert_eq!(bytes, HOARD);
}
