use expect_test::expect;
use hsc_census::{Breakdown, Filter};

use super::*;

fn words(line: &str) -> Vec<String> {
    line.split_whitespace().map(str::to_owned).collect()
}

fn check_split(presets: &[&[u8]], command: &str, runtime: &str, program: &str) {
    let bytes = |line| words(line).into_iter().map(String::into_bytes).collect::<Vec<_>>();
    assert_eq!(split(presets, bytes(command)), (words(runtime), bytes(program)));
}

#[test]
fn sections_repeat_and_the_last_may_stay_open() {
    check_split(&[b"-A1m", b" -s  -K1m"], "a +RTS -p -RTS -RTS b +RTS -t", "-A1m -s -K1m -p -t", "a b");
}

#[test]
fn two_markers_end_the_search_for_options() {
    check_split(&[], "+RTS -p --RTS +RTS -s", "-p", "+RTS -s");
    check_split(&[], "+RTS -p -- +RTS -s", "-p", "-- +RTS -s");
}

#[test]
fn sizes_have_units_and_fractions_and_the_last_one_wins() {
    let options = parse(&words("-A4m -A1.5K -M2g -K1000 -H64m -G2 -N --spec-max-blame=4k"), false).unwrap();
    assert_eq!(
        options.heap,
        heap::Settings { nursery: Some(1536), limit: Some(2 * GIB), ..Default::default() }
    );
    assert_eq!((options.stack_limit, options.speculation.max_blame), (Some(1000), 4096));
}

#[test]
fn a_letter_with_names_is_a_filter() {
    let Options { profile, census, .. } =
        parse(&words("-hC -hcf -hcg,h -hCmain -i0.01 -p -Pa -poout"), true).unwrap();
    assert_eq!(census.query.breakdown, Some(Breakdown::Stack));
    assert_eq!(census.query.filters, [(Filter::Centre, words("g h")), (Filter::AnyCentre, words("main"))]);
    assert_eq!(census.spacing, Spacing::Time(Duration::from_millis(10)));
    assert_eq!((profile.time_report, profile.stem), (Some(TimeReport::Everything), Some("out".into())));
}

#[test]
fn wrong_options_are_refused_with_their_cause() {
    let unprofiled = ["foo", "-", "-é", "-A", "-A0", "-M1x", "-K-1", "-p", "-hc", "--spec-max-depth=64"];
    let profiled =
        ["-hc -hm", "-hx", "-hbold", "-L0", "-ifast", "-pX", "--speculate=maybe", "--spec-stress="];
    let lines = unprofiled.map(|line| (line, false)).into_iter().chain(profiled.map(|line| (line, true)));
    let errors: String =
        lines.map(|(line, profiled)| parse(&words(line), profiled).unwrap_err() + "\n").collect();
    expect![[r#"
        unexpected RTS argument: foo
        unknown RTS option: - (`+RTS -?` lists the options)
        unknown RTS option: -é (`+RTS -?` lists the options)
        bad RTS option: -A (expected a size such as 64m)
        bad RTS option: -A0 (expected a size above zero)
        bad RTS option: -M1x (expected a size such as 64m)
        bad RTS option: -K-1 (expected a size such as 64m)
        the flag -p requires the program to be built with -prof
        the flag -hc requires the program to be built with -prof
        bad RTS option: --spec-max-depth=64 (expected a depth up to 63)
        multiple heap profile options
        invalid heap profile option: -hx
        invalid heap profile option: -hbold (expected lag, use, drag or void)
        bad RTS option: -L0 (expected a length above zero)
        bad RTS option: -ifast (expected seconds, such as 0.01)
        unknown RTS option: -pX (`+RTS -?` lists the options)
        bad RTS option: --speculate=maybe (expected on or off)
        bad RTS option: --spec-stress= (expected a number as the seed)
    "#]]
    .assert_eq(&errors);
}
