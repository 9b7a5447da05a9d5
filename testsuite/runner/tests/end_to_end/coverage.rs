//! The warnings about patterns. A comment in `programs/Matches.hs` names the flag of each warning that its line gets.

use crate::project::Project;
use serde_json::Value;

const MATCHES: &str = include_str!("programs/Matches.hs");

/// Line numbers with flags.
pub type Warnings = Vec<(usize, String)>;

pub fn matches() -> Project {
    Project::new(MATCHES).with("Synonyms.hs", include_str!("programs/Synonyms.hs"))
}

pub fn marked() -> Warnings {
    let marks =
        MATCHES.lines().zip(1..).filter_map(|(line, number)| Some((line.split_once(" -- ")?.1, number)));
    marks.flat_map(|(flags, number)| flags.split(' ').map(move |flag| (number, flag.to_owned()))).collect()
}

fn warnings(project: &Project) -> Warnings {
    let output = project.hsc("check -Wall --message-format=json Main.hs").succeeds().stdout;
    let read = |line| {
        let warning: Value = serde_json::from_str(line).unwrap();
        let number = warning["labels"][0]["start"]["line"].as_u64().unwrap();
        (number as usize, warning["flag"].as_str().unwrap().to_owned())
    };
    let mut found: Warnings =
        output.lines().map(read).filter(|(_, flag)| flag.ends_with("patterns")).collect();
    found.sort();
    found
}

#[test]
fn the_marked_matches_get_warnings() {
    assert_eq!(warnings(&matches()), marked());
}

#[test]
fn long_matches_are_checked() {
    let each = |count, line: &dyn Fn(usize) -> String| (0..count).map(line).collect::<String>();
    let source = [
        format!("main = return ()\ndata T = T{}\n", each(500, &|n| format!(" | C{n}"))),
        each(500, &|n| format!("f C{n} = ()\n")),
        each(200, &|n| format!("g \"word{n}\" = ()\n")),
        each(60, &|n| format!("h C{n} C{n} = ()\n")),
        "i table\n".into(),
        each(200, &|n| format!("  | Just x <- lookup {n} table, x > {n} = ()\n")),
    ];
    let expected = [3, 503, 703, 763].map(|line| (line, "incomplete-patterns".to_owned()));
    assert_eq!(warnings(&Project::new(source.concat())), expected);
}

/// Each clause doubles the ways in which a value can get past it.
#[test]
fn a_match_that_is_too_intricate_gets_no_wrong_warning() {
    let clause = |n| (0..30).map(|pair| if pair == n { " True True" } else { " _ _" }).collect::<String>();
    let clauses: String = (0..31).map(|n| format!("f{} = ()\n", clause(n))).collect();
    assert_eq!(warnings(&Project::new(clauses + "main = return ()\n")), []);
}
