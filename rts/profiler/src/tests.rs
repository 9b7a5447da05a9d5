use std::ffi::CString;
use std::ptr;

use expect_test::expect;

use super::*;
use crate::stacks::Centre;

/// A tree of stacks of its own. Its centres are single letters, and `K` is a CAF's.
struct Fixture {
    root: &'static Stack,
    centres: &'static [CostCentre],
}

impl Fixture {
    fn new() -> Fixture {
        let centre = |letter: char| CostCentre {
            entered_under: ptr::null(),
            label: CString::new(if letter == 'K' { "CAF".into() } else { letter.to_string() })
                .unwrap()
                .into_raw(),
            module: c"Main".as_ptr(),
            source: c"Main.hs:1:1-9".as_ptr(),
            is_caf: (letter == 'K').into(),
        };
        Fixture {
            root: Box::leak(Box::new(Stack::root())),
            centres: Vec::leak("Kabcs".chars().map(centre).collect()),
        }
    }

    /// Pushes the centres in order.
    fn stack(&self, letters: &str) -> &'static Stack {
        let centre = |letter| Centre::new(&self.centres["Kabcs".find(letter).unwrap()]);
        letters.chars().fold(self.root, |stack, letter| stack.push(centre(letter)))
    }

    fn charge(&self, letters: &str, entries: u64, ticks: u64, bytes: u64) {
        let stack = self.stack(letters);
        stack.parent.unwrap().count(stack, entries);
        let stack = stack.as_raw();
        // SAFETY: it is a stack, and nothing else is using it.
        unsafe {
            stack.write(CostStack { bytes, closures: bytes / 40, ..CostStack::UNUSED });
            charge_ticks(stack, ticks);
        }
    }

    fn with_costs() -> Fixture {
        let f = Fixture::new();
        f.charge("Ka", 1, 10, 4000);
        f.charge("Kab", 20, 30, 1_996_000);
        f.charge("Kac", 30, 0, 0);
        f.charge("Kas", 0, 0, 0);
        f
    }
}

fn spell(stack: &'static Stack) -> String {
    let mut labels: Vec<_> = stack.ancestry().map(|stack| stack.centre.label()).collect();
    labels.reverse();
    labels[1..].join(",")
}

fn check_entry(current: &str, stored: &str, expected: &str) {
    let f = Fixture::new();
    assert_eq!(spell(f.stack(current).enter(f.stack(stored))), expected);
}

fn command() -> Command {
    let arguments = vec!["say \"a\"\t".into()];
    Command { path: "./prog".into(), program: "prog".into(), arguments, runtime_arguments: vec!["-p".into()] }
}

#[test]
fn recursion_cuts_the_stack_back() {
    assert_eq!(spell(Fixture::new().stack("abcb")), "a,b");
}

#[test]
fn a_caf_starts_a_stack_of_its_own() {
    assert_eq!(spell(Fixture::new().stack("abKc")), "CAF,c");
}

#[test]
fn a_function_brings_the_centres_that_its_caller_lacks() {
    check_entry("sc", "sab", "s,c,a,b");
    check_entry("s", "Ka", "s,a");
}

#[test]
fn a_function_made_by_a_caf_itself_belongs_to_its_caller() {
    check_entry("ab", "K", "a,b");
    check_entry("ab", "", "a,b");
}

#[test]
fn a_function_runs_under_the_centre_that_made_it() {
    check_entry("abc", "ab", "a,b");
}

#[test]
fn the_text_report() {
    let f = Fixture::with_costs();
    let tree = Tree::new(f.root, f.centres, TimeReport::Detailed);
    let settings = Settings { time_report: Some(TimeReport::Detailed), ..Settings::default() };
    let text = table::report(&tree, &settings, &command(), "DATE", true);
    expect![[r#"
        →DATE Time and Allocation Profiling Report  (Final)

        →   prog +RTS -p -RTS say "a"→

        →total time  =        0.04 secs   (40 ticks @ 1000 us, 1 processor)
        →total alloc =   2,000,000 bytes  (excludes profiling overheads)

        COST CENTRE MODULE SRC            %time %alloc  ticks     bytes

        b           Main   Main.hs:1:1-9   75.0   99.8     30   1996000
        a           Main   Main.hs:1:1-9   25.0    0.2     10      4000


                                                            individual      inherited
        COST CENTRE MODULE SRC           no.     entries  %time %alloc   %time %alloc  ticks     bytes

        MAIN        MAIN   <built-in>    1             0    0.0    0.0   100.0  100.0      0         0
         CAF        Main   Main.hs:1:1-9 2             0    0.0    0.0   100.0  100.0      0         0
          a         Main   Main.hs:1:1-9 3             1   25.0    0.2   100.0  100.0     10      4000
           c        Main   Main.hs:1:1-9 5            30    0.0    0.0     0.0    0.0      0         0
           b        Main   Main.hs:1:1-9 4            20   75.0   99.8    75.0   99.8     30   1996000
    "#]]
    .assert_eq(&text.replace('\t', "→"));
}

#[test]
fn the_json_report() {
    let f = Fixture::with_costs();
    let tree = Tree::new(f.root, f.centres, TimeReport::Json);
    expect![[r#"
        {
        "program": "prog",
        "arguments": ["./prog", "say \"a\"\u0009"],
        "rts_arguments": ["-p"],
        "end_time": "DATE",
        "initial_capabilities": 0,
        "total_time": 0.04,
        "total_ticks": 40,
        "tick_interval": 1000,
        "total_alloc": 2000000,
        "total_closures": 50000,
        "cost_centres": [
        {"id": 1, "label": "MAIN", "module": "MAIN", "src_loc": "<built-in>", "is_caf": false},
        {"id": 2, "label": "GC", "module": "GC", "src_loc": "<built-in>", "is_caf": false},
        {"id": 3, "label": "OVERHEAD_of", "module": "PROFILING", "src_loc": "<built-in>", "is_caf": false},
        {"id": 4, "label": "IDLE", "module": "IDLE", "src_loc": "<built-in>", "is_caf": false},
        {"id": 5, "label": "CAF", "module": "Main", "src_loc": "Main.hs:1:1-9", "is_caf": true},
        {"id": 6, "label": "a", "module": "Main", "src_loc": "Main.hs:1:1-9", "is_caf": false},
        {"id": 7, "label": "b", "module": "Main", "src_loc": "Main.hs:1:1-9", "is_caf": false},
        {"id": 8, "label": "c", "module": "Main", "src_loc": "Main.hs:1:1-9", "is_caf": false},
        {"id": 9, "label": "s", "module": "Main", "src_loc": "Main.hs:1:1-9", "is_caf": false}
        ],
        "profile":
        {"id": 1, "entries": 0, "alloc": 0, "ticks": 0, "inner": 0, "closures": 0, "children": [
        {"id": 5, "entries": 0, "alloc": 0, "ticks": 0, "inner": 1, "closures": 0, "children": [
        {"id": 6, "entries": 1, "alloc": 4000, "ticks": 10, "inner": 50, "closures": 100, "children": [
        {"id": 8, "entries": 30, "alloc": 0, "ticks": 0, "inner": 0, "closures": 0, "children": []},
        {"id": 7, "entries": 20, "alloc": 1996000, "ticks": 30, "inner": 0, "closures": 49900, "children": []},
        {"id": 9, "entries": 0, "alloc": 0, "ticks": 0, "inner": 0, "closures": 0, "children": []}]}]},
        {"id": 2, "entries": 0, "alloc": 0, "ticks": 0, "inner": 0, "closures": 0, "children": []},
        {"id": 4, "entries": 0, "alloc": 0, "ticks": 0, "inner": 0, "closures": 0, "children": []},
        {"id": 3, "entries": 0, "alloc": 0, "ticks": 0, "inner": 0, "closures": 0, "children": []}]}
        }
    "#]]
    .assert_eq(&json::report(&tree, &command(), Duration::from_millis(1), "DATE"));
}
