//! The readers on what GHC 9.0.2 wrote for `samples/Main.hs`: whole, cut short, respelled and damaged.

use std::collections::BTreeMap;

use super::*;
use crate::time::{Activity, Costs, inherited};

const EXACT: &str = include_str!("../../samples/exact.prof");
const ROUNDED: &str = include_str!("../../samples/rounded.prof");
const JSON: &str = include_str!("../../samples/json.prof");
const STACKS: &str = include_str!("../../samples/stacks.hp");
const BIOGRAPHY: &str = include_str!("../../samples/biography.hp");
const HALL: &[u8] = include_bytes!("../../../rts/census/tests/sample2.hall");
const OLD_HALL: &[u8] = include_bytes!("../../../rts/census/tests/sample.hall");

/// What the heading of each text profile says.
const ALLOCATION: u64 = 230_668_344;

fn attempt(file: impl AsRef<[u8]>) -> Result<(Profile, Vec<String>), String> {
    let mut warnings = Vec::new();
    let profile = read(file.as_ref(), &mut warnings).map_err(|problem| problem.to_string())?;
    Ok((profile, warnings))
}

#[track_caller]
fn time(file: &str) -> TimeProfile {
    match attempt(file).unwrap() {
        (Profile::Time(time), warnings) if warnings.is_empty() => time,
        (_, warnings) => panic!("not a whole time profile: {warnings:?}"),
    }
}

#[track_caller]
fn heap(file: impl AsRef<[u8]>) -> HeapProfile {
    match attempt(file).unwrap() {
        (Profile::Heap(heap, _), warnings) if warnings.is_empty() => heap,
        (_, warnings) => panic!("not a whole heap profile: {warnings:?}"),
    }
}

fn costs(time: &TimeProfile, name: &str) -> [Costs; 2] {
    let centre = time.centres.iter().find(|centre| centre.name() == name).unwrap();
    [centre.own, centre.inherited]
}

fn band_names(heap: &HeapProfile, dimension: &str) -> Vec<String> {
    heap.bands(heap.dimension(dimension).unwrap()).iter().map(|band| band.name.into()).collect()
}

#[test]
fn a_detailed_profile_gives_its_own_figures() {
    let time = time(EXACT);
    assert_eq!((&*time.job, &*time.date), ("sample +RTS -P -RTS a\"b", "Mon Dec 21 08:51 2026"));
    assert_eq!(
        (time.total(None).ticks, time.total(None).bytes, time.tick_microseconds),
        (427, ALLOCATION, 1000)
    );
    let [own, inherited] = costs(&time, "Main.fib");
    assert_eq!(own, Costs { ticks: 58, bytes: 65_821_184, entries: 1_028_457 });
    assert_eq!((inherited.ticks, inherited.bytes), (58 + 34, 65_821_184 + 28_796_768));
    // It has two stacks.
    assert_eq!(costs(&time, "Main.main")[0].bytes, 64_011_232);
}

#[test]
fn percentages_give_figures_as_near_as_they_allow() {
    let time = time(ROUNDED);
    assert_eq!((time.total(None).ticks, time.total(None).bytes), (463, ALLOCATION));
    let [own, _] = costs(&time, "Main.fib");
    assert_eq!((own.ticks, own.entries), (63, 1_028_457));
    assert!(own.bytes.abs_diff(65_821_184) < ALLOCATION / 2000);
}

#[test]
fn stacks_that_round_to_nothing_are_not_lost() {
    let heading = &ROUNDED[..ROUNDED.find("MAIN  ").unwrap()];
    let row =
        |indent: &str, inherited| format!("{indent}f M <no location info> 1 1 0.0 0.0 0.0 {inherited}\n");
    let file = format!("{heading}{}{}", row("", "100.0"), row(" ", "0.0").repeat(4000));
    assert_eq!(inherited(&time(&file).nodes)[0].bytes, ALLOCATION);
}

#[test]
fn json_counts_the_runtime_apart_and_survives_the_quote_in_its_arguments() {
    let time = time(JSON);
    assert_eq!(time.job, "sample a\"b +RTS -pj");
    assert_eq!(time.total(None).bytes, ALLOCATION);
    assert_eq!(time.total(Some(Activity::Collecting)).ticks, 295);
    assert_eq!((inherited(&time.nodes)[0].bytes, costs(&time, "MAIN")[1].bytes), (487_231_816, ALLOCATION));
    assert_eq!(costs(&time, "Main.<+>")[0], Costs { ticks: 32, bytes: 28_796_768, entries: 514_228 });
}

#[test]
fn the_keys_of_json_may_come_in_any_order() {
    let stack =
        |id, children| format!(r#"{{"alloc":{id},"children":[{children}],"entries":1,"id":{id},"ticks":0}}"#);
    let centres = r#"[{"id":8,"label":"f","module":"M"},{"id":16,"label":"g","module":"M"}]"#;
    let time =
        time(&format!(r#"{{"profile":{},"cost_centres":{centres}}}"#, stack(8, stack(16, String::new()))));
    assert_eq!(costs(&time, "M.f").map(|costs| costs.bytes), [8, 24]);
}

#[test]
fn the_text_of_a_retainer_profile_is_passed_over() {
    let before = "Retainer Profiling: 0, at 0.09 seconds\n\tMax auxiliary stack size = 3\n";
    let after = "\nRetainer sets created during profiling:\nSET 84 = {<Main.main>}\n";
    for file in [EXACT, JSON] {
        assert_eq!(time(&format!("{before}{file}{after}")).total(None).bytes, ALLOCATION);
    }
}

#[test]
fn a_profile_saved_on_windows_or_without_its_last_line_break_is_the_same() {
    for file in [EXACT, ROUNDED, JSON, STACKS] {
        for variant in [format!("\u{FEFF}{}", file.replace('\n', "\r\n")), file.trim_end().into()] {
            assert_eq!(format!("{:?}", attempt(variant)), format!("{:?}", attempt(file)));
        }
    }
}

#[test]
fn stacks_in_a_heap_profile_are_grouped_by_their_innermost_centre() {
    let profile = heap(STACKS);
    assert_eq!(
        (profile.totals.censuses, profile.points[0].time, profile.points[0].live),
        (18, 0.020232, 40_392)
    );
    assert!(band_names(&profile, "stack").contains(&"(299)<+>/fib/main/Main.CAF".into()));
    let bands = "(1)</>/f\t7\n(2)//f\t6\n(3)f.\\/g\t5\n(4)//\t4\n(5)λ x/g\t3\n(6)λ x\t5\n";
    let file = format!("{}BEGIN_SAMPLE 1\n{bands}END_SAMPLE 1\n", &STACKS[..STACKS.find("BEGIN").unwrap()]);
    assert_eq!(band_names(&heap(file), "producer"), ["λ x", "</>", "/", "f.\\", "//"]);
    assert!(band_names(&heap(BIOGRAPHY), "biography").contains(&"inherent use".into()));
}

#[test]
fn a_hall_file_gives_the_numbers_of_its_slices() {
    let whole = heap(HALL);
    for (dimension, option) in [("biography", "-hb"), ("module", "-hm"), ("type", "-hy")] {
        let slice =
            heap(hsc_census::report(HALL, hsc_census::Query::parse([option]).unwrap()).unwrap().chart);
        let areas = |heap: &HeapProfile, dimension| {
            let mut areas: BTreeMap<String, f64> = BTreeMap::new();
            for band in heap.bands(dimension).into_iter().filter(|band| band.name != "(stack)") {
                *areas.entry(phase_name(band.name).replace("idle", "use")).or_default() += band.area;
            }
            Vec::from_iter(areas.into_iter().map(|(name, area)| format!("{name} {area:.3}")))
        };
        assert_eq!(areas(&whole, whole.dimension(dimension).unwrap()), areas(&slice, 0));
        assert!(slice.totals.area > 0.0);
    }
}

#[test]
fn a_hall_file_of_version_1_gives_a_chart_and_no_verdict() {
    let Ok((Profile::Heap(heap, None), warnings)) = attempt(OLD_HALL) else { panic!() };
    assert!(band_names(&heap, "biography").len() > 1 && warnings[0].contains("too old for findings"));
}

#[test]
fn a_file_cut_anywhere_gives_what_is_whole_and_a_warning() {
    for (file, first_stack_ends) in [(EXACT, "       832\n"), (JSON, "\"children\"")] {
        let whole = time(file);
        let start = file.find(first_stack_ends).unwrap() + first_stack_ends.len();
        for length in (0..file.len() - 2).step_by(file.len() / 1000) {
            let Ok((Profile::Time(cut), warnings)) = attempt(&file[..length]) else {
                assert!(length <= start, "{length}");
                continue;
            };
            assert!(!cut.is_whole && warnings[0].contains("cut short"), "{length}");
            let is_real =
                |own: Costs| own == Costs::default() || whole.nodes.iter().any(|node| node.own == own);
            assert!(cut.nodes.iter().all(|node| is_real(node.own)), "{length}");
        }
    }
    assert!(
        attempt(&ROUNDED[..ROUNDED.find("   mean  ").unwrap()]).unwrap().1[0]
            .contains("cut short at line 26")
    );

    let third = STACKS.match_indices("END_SAMPLE").nth(3).unwrap().0;
    for length in third - 60..third + 10 {
        let (Profile::Heap(cut, _), warnings) = attempt(&STACKS[..length]).unwrap() else { panic!() };
        assert!(cut.totals.censuses == 2 && warnings[0].contains("after 2 whole censuses"), "{length}");
    }
    assert!(attempt(&HALL[..HALL.len() - 20]).unwrap().1[0].contains("cut short"));
}

#[test]
fn a_wrong_file_names_the_line() {
    let message = |file: &str, right, wrong| attempt(file.replacen(right, wrong, 1)).unwrap_err();
    let messages = [
        message(EXACT, "427 ticks", "many ticks"),
        message(EXACT, "1028457", "10x8457"),
        message(EXACT, "    <+>", "       <+>"),
        message(EXACT, " CAF         GHC.Conc", "CAF         GHC.Conc"),
        message(JSON, "\"tick_interval\": 1000", "\"tick_interval\": -1"),
        message(JSON, "{\"id\": 4, \"entries\"", "{\"id\": 4000, \"entries\""),
        message(STACKS, "\t640", "\tsix"),
        message(STACKS, "BEGIN_SAMPLE 0.038774", "BEGIN_SAMPLE 0.01"),
        message(STACKS, "END_SAMPLE 0.020232\n", ""),
        message(STACKS, "DATE", "DAY"),
        attempt("{\"name\": 1}").unwrap_err(),
        attempt("\nmodule Main where\n").unwrap_err(),
        attempt("").unwrap_err(),
        attempt(STACKS.replace('\n', "\r")).unwrap_err(),
        attempt(b"\xFF\xFEJ\0O\0B\0").unwrap_err(),
    ];
    expect_test::expect![[r#"
        line 5: expected `total time = S secs (N ticks @ T us)`, but found `total time = 0.43 secs (many ticks @ 1000 us, 1 processor)`
        line 24: expected a cost centre, its module and 8 numbers, but found `fib Main Main.hs:12:1-56 298 10x8457 13.6 28.5 21.5 41.0 58 65821184`
        line 25: this stack is indented by more than one space from its parent
        line 29: the tree has a second root
        line 9: invalid value: integer `-1`, expected u64, at column 20
        line 16: there is no cost centre with the id 4000, at column 24
        line 8: expected a band and its size in bytes, but found `(268)GHC.Conc.Signal.CAF six`
        line 19: expected a time no earlier than the sample before, but found `BEGIN_SAMPLE 0.01`
        line 18: expected END_SAMPLE first, but found `BEGIN_SAMPLE 0.038774`
        line 2: expected DATE and a text in quotes, but found `DAY "Mon Dec 21 08:51 2026"`
        line 1: this JSON is no profile: it has no `cost_centres`, at column 11
        line 2: expected the start of a .prof, .hp or .hall file, but found `module Main where`
        line 1: the file has no profile in it; the program may have been killed
        its lines end in carriage returns alone
        it is in UTF-16; convert it with `iconv -f UTF-16 -t UTF-8`"#]].assert_eq(&messages.join("\n"));
}

#[test]
fn no_damage_makes_a_reader_or_an_export_panic() {
    use crate::{Format, Metric, Report};
    for file in [EXACT.as_bytes(), ROUNDED.as_bytes(), JSON.as_bytes(), STACKS.as_bytes(), HALL] {
        let mut survivors = 0;
        for (step, position) in (0..file.len()).step_by(file.len() / 200 + 1).enumerate() {
            let insertions: [&[u8]; 5] = [b"999999999999", b"\xFF", b"\n", b"\"", b"e308 "];
            let damaged = [&file[..position], insertions[step % 5], &file[position + 1..]].concat();
            let mut report = Report::default();
            if report.add_stream("damaged".as_ref(), &damaged[..]).is_ok() {
                let chart =
                    if report.has_time_profile() { Format::FlameSvg(Metric::Time) } else { Format::HeapSvg };
                assert!(
                    [Format::Summary, chart]
                        .into_iter()
                        .all(|format| report.write(format, &mut io::sink()).is_ok())
                );
                survivors += 1;
            }
        }
        assert!(survivors > 0);
    }
}
