use expect_test::expect;

use super::*;

/// Written by a real run of `tests/Sample.hs`. Every later reader of version 1 must still read it.
const SAMPLE: &[u8] = include_bytes!("../tests/sample.hall");
/// The same for version 2, from `tests/Sample2.hs`.
const SAMPLE_2: &[u8] = include_bytes!("../tests/sample2.hall");

const CELL_BYTES: u64 = 24;

/// A cell over some censuses: whether it is used before each one and after the last, and its retainer at each.
struct Life {
    first_census: usize,
    uses: Vec<bool>,
    retainers: Vec<u32>,
}

impl Life {
    /// Every life within so many censuses, with two retainers.
    fn all(censuses: usize) -> Vec<Life> {
        let bits = |number: usize, count: usize| (0..count).map(move |bit| number >> bit & 1 == 1);
        let mut lives = Vec::new();
        for first_census in 0..censuses {
            for length in 1..=censuses - first_census {
                lives.extend((0..1 << (2 * length + 1)).map(|number| Life {
                    first_census,
                    uses: bits(number, length + 1).collect(),
                    retainers: bits(number >> (length + 1), length).map(|bit| 2 + u32::from(bit)).collect(),
                }));
            }
        }
        lives
    }

    /// Its phase and retainer at a census, straight from the definitions.
    fn at(&self, census: usize) -> Option<(&'static str, u32)> {
        let age = census.checked_sub(self.first_census)?;
        let retainer = *self.retainers.get(age)?;
        let (before, after) = self.uses.split_at(age + 1);
        let phase = match (before.contains(&true), after.contains(&true)) {
            (false, true) => "lag",
            (true, true) => "use",
            (true, false) => "drag",
            (false, false) => "void",
        };
        Some((phase, retainer))
    }
}

/// The file of a run in which cells live these lives, with a census each second.
fn record(lives: &[Life], censuses: usize) -> Vec<u8> {
    const USAGES: [Usage; 3] = [Usage::Never, Usage::Recent, Usage::Idle];
    let stack = |id, label: &str| Record::Stack {
        id,
        parent: id - 1,
        label: label.into(),
        module: "Main".into(),
        source: String::new(),
    };
    let set =
        |id, name: &str| Record::Set { id, retainers: vec![name.into()], path: format!("{name} -> (,)") };
    let [description, type_name, kind, site] =
        ["(,)", "(,)", "(,)", "Main.f@My Main.hs:2:3((,))"].map(String::from);
    let mut records =
        vec![stack(1, "MAIN"), stack(2, "CAF"), stack(3, "build"), set(2, "left"), set(3, "right")];
    records.push(Record::Shape(Shape { description, type_name, kind, site }));
    for set in [2, 3] {
        records.extend(
            USAGES.map(|usage| Record::Class(Class { stack: 3, shape: 0, set, age: 0, usage, place: 0 })),
        );
    }
    let (mut histories, mut cells) = (Histories::default(), vec![History::EMPTY; lives.len()]);
    for census in 0..=censuses {
        let mut rows = Vec::new();
        for (life, history) in lives.iter().zip(&mut cells).filter(|(life, _)| life.first_census <= census) {
            let age = census - life.first_census;
            let was_used = life.uses.get(age) == Some(&true);
            if was_used {
                histories.note_use(std::mem::replace(history, History::EMPTY));
            }
            let Some(&set) = life.retainers.get(age) else { continue };
            let usage = histories.usage(*history, was_used);
            let class = (set - 2) * 3 + usage as u32;
            *history = histories.extend(*history, census as u32, class, usage, CELL_BYTES);
            rows.push((class, CELL_BYTES));
        }
        let (time, revivals) = ((census as u64 + 1) * 1_000_000, histories.take_revivals(census as u32));
        records.push(if census < censuses {
            Record::Census { time, stack_bytes: 100, process_bytes: 4096, rows, revivals }
        } else {
            Record::End { time, revivals }
        });
    }
    let mut file = Heading { job: "prog \"a\"".into(), date: "DATE".into(), unit: "seconds".into() }.encode();
    records.iter().for_each(|record| record.encode(&mut file));
    file
}

fn answer(file: &[u8], options: &str) -> Result<Report, String> {
    report(file, Query::parse(options.split_whitespace())?)
}

/// The total of the bands whose names contain `band`, at each census.
fn series(file: &[u8], options: &str, band: &str) -> Vec<u64> {
    let chart = answer(file, options).unwrap().chart;
    let total = |sample: &str| {
        let rows = sample.lines().filter_map(|line| line.split_once('\t'));
        rows.filter(|(name, _)| name.contains(band)).map(|(_, bytes)| bytes.parse::<u64>().unwrap()).sum()
    };
    let mut totals: Vec<u64> = chart.split("BEGIN_SAMPLE").skip(2).map(total).collect();
    totals.pop();
    totals
}

/// Lags, is used, is idle, is used again and drags, and changes hands on the way.
fn one_cell() -> Vec<u8> {
    let uses = vec![false, true, false, true, false];
    record(&[Life { first_census: 0, uses, retainers: vec![2, 2, 3, 3] }], 4)
}

#[test]
fn every_short_life_is_charted_as_the_definitions_say() {
    const CENSUSES: usize = 4;
    // Each third, so that the totals are not symmetrical.
    for skipped in 0..3 {
        let lives: Vec<Life> = Life::all(CENSUSES).into_iter().skip(skipped).step_by(3).collect();
        let file = record(&lives, CENSUSES);
        for phase in ["lag", "use", "drag", "void"] {
            for (set, name) in [(2, "left"), (3, "right")] {
                let cells =
                    |census| lives.iter().filter(|life| life.at(census) == Some((phase, set))).count();
                let expected: Vec<u64> =
                    (0..CENSUSES).map(|census| cells(census) as u64 * CELL_BYTES).collect();
                assert_eq!(series(&file, &format!("-hr -hb{phase}"), name), expected);
                assert_eq!(series(&file, &format!("-hb -hr{name}"), &phase.to_uppercase()), expected);
            }
        }
    }
}

#[test]
fn a_chart_is_in_ghcs_format() {
    expect![[r#"
        JOB "prog ""a"""
        DATE "DATE"
        SAMPLE_UNIT "seconds"
        VALUE_UNIT "bytes"
        BEGIN_SAMPLE 0.000000
        END_SAMPLE 0.000000
        BEGIN_SAMPLE 1.000000
        END_SAMPLE 1.000000
        BEGIN_SAMPLE 2.000000
        (2)left→24
        END_SAMPLE 2.000000
        BEGIN_SAMPLE 3.000000
        (3)right→24
        END_SAMPLE 3.000000
        BEGIN_SAMPLE 4.000000
        END_SAMPLE 4.000000
        BEGIN_SAMPLE 5.000000
        END_SAMPLE 5.000000
    "#]]
    .assert_eq(&answer(&one_cell(), "-hr -hbuse -hd(,),:").unwrap().chart.replace('\t', "→"));
}

#[test]
fn band_names_are_cut_and_have_no_spaces() {
    let bands = [
        ("-hc", "(3)build/Main.CAF"),
        ("-hc -L10", "(3)build/..."),
        ("-hi", "@My_Main.hs"),
        ("-he", "age:0"),
    ];
    for (options, band) in bands {
        assert_eq!(series(&one_cell(), options, band), [24; 4], "{options}");
    }
    assert_eq!(series(&one_cell(), "-hm -xt", "STACK"), [100; 4]);
}

#[test]
fn the_summary_has_each_phase_and_the_idle_part_of_use() {
    expect![[r#"
        share       bytes x seconds    peak bytes  band
         50.0%                   48            24  USE
         25.0%                   24            24    of which idle
         25.0%                   24            24  DRAG
         25.0%                   24            24  LAG
    "#]]
    .assert_eq(&answer(&one_cell(), "-hb").unwrap().summary);
}

#[test]
fn a_name_that_matches_nothing_gets_the_nearest_ones() {
    let warnings = answer(&one_cell(), "-hc -hrleft,rigth").unwrap().warnings;
    assert_eq!(warnings, ["-hrrigth matches no live data; the nearest names are right, left"]);
}

#[test]
fn a_file_that_is_cut_anywhere_gives_the_censuses_before_the_cut() {
    let file = one_cell();
    let start = (0..).find(|&length| answer(&file[..length], "").is_ok()).unwrap();
    let mut counts: Vec<usize> =
        (start..file.len()).map(|length| series(&file[..length], "-hb", "").len()).collect();
    counts.dedup();
    assert_eq!(counts, [0, 1, 2, 3, 4]);
    assert!(answer(&file[..file.len() - 1], "").unwrap().warnings[0].contains("did not finish"));
}

#[test]
fn a_damaged_file_is_read_or_refused_without_a_panic() {
    let file = one_cell();
    let is_refused = |&(position, byte): &(usize, u8)| {
        let mut damaged = file.clone();
        damaged[position] = byte;
        answer(&damaged, "-he -hbuse").is_err()
    };
    let damages = (0..file.len()).flat_map(|position| [0, 3, 0x7F, 0xFF].map(|byte| (position, byte)));
    assert!(damages.filter(is_refused).count() > file.len());
    assert_eq!(answer(b"JOB", "").unwrap_err(), "it was not written by +RTS -hall");
    let later = answer(b"hsc heap profile\n\x03", "").unwrap_err();
    assert_eq!(later, "its format is version 3, and this hsc reads versions 1 to 2");
}

#[test]
fn the_sample_of_version_1_is_still_read() {
    // A thousand cells of three words are made, walked after the first census, and kept to the end.
    assert_eq!(series(SAMPLE, "-hb -hcbuild", "LAG"), [24_000, 0]);
    assert_eq!(series(SAMPLE, "-hy -hcbuild -hbdrag", "[]"), [0, 24_000]);
}

#[test]
fn the_sample_of_version_2_is_still_read() {
    // `main` holds a list of 20,000 cells over a recursion 40,000 deep, and then walks it.
    assert_eq!(series(SAMPLE_2, "-hb -hcbuild", "LAG"), [480_000]);
    assert!(answer(SAMPLE_2, "-hb").unwrap().summary.ends_with(": built ✓\n"));
    let records: Vec<Record> = Records::open(SAMPLE_2).unwrap().1.map(Result::unwrap).collect();
    let has = |is_wanted: &dyn Fn(&Record) -> bool| records.iter().any(is_wanted);
    assert!(has(
        &|r| matches!(r, Record::Stack { label, source, .. } if label == "build" && source.starts_with("Sample2.hs:(11,1)"))
    ));
    assert!(has(
        &|r| matches!(r, Record::Place(Place { form: Form::Sequence, holders, .. }) if holders[0].code.starts_with("Main.main"))
    ));
    assert!(has(
        &|r| matches!(r, Record::Recursion { code, frames: 40_000.., .. } if code.starts_with("Main.descend"))
    ));
    assert!(has(&|r| matches!(r, Record::Census { process_bytes: 1_000_000.., .. })));
}

#[test]
fn a_set_over_the_limit_is_many() {
    let mut sets = RetainerSets::new(2);
    let [b, a, c] = ["b", "a", "c"].map(|name| sets.retainer(name));
    let mut of = |retainers: &[u32]| retainers.iter().fold(RetainerSets::EMPTY, |set, &r| sets.with(set, r));
    let pair = of(&[a, b]);
    assert_eq!(
        [of(&[b, a, b]), of(&[a, b, c]), of(&[a, b, c, a])],
        [pair, RetainerSets::MANY, RetainerSets::MANY]
    );
    assert_eq!(sets.names(pair), ["a", "b"]);
}

#[test]
fn operators_keep_their_dots() {
    assert_eq!(["A.B.:.:", "(,)", ":.", "A.B"].map(names::unqualified), [":.:", "(,)", ":.", "B"]);
}

#[test]
fn code_belongs_to_its_top_level_definition() {
    let code = ["A.B.f'$worker.go@A/B.hs:1:2", "A.<$>.x@A.hs:1:2", "A..$worker", "A.+++", "SYSTEM"];
    assert_eq!(code.map(names::definition_of), ["f'", "<$>", ".", "+++", "SYSTEM"]);
    assert_eq!(
        ["A.$fShowT$show$w.go@A.hs:1:2", "A.$fMonad[]$>>=@A.hs:1:2"].map(names::definition_of),
        ["show", ">>="]
    );
}

#[test]
fn a_long_path_loses_its_middle() {
    let steps: Vec<_> = ('a'..='z').map(|letter| (letter, if letter == 'b' { 9 } else { 1 })).collect();
    let path = names::path(&steps, char::to_string);
    assert_eq!(path, "a -> b (9 times) -> c -> d -> e -> f -> ... -> u -> v -> w -> x -> y -> z");
}
