//! Heap profiles of a program whose cells have known lives, and their slices by `hsc report`.

use crate::project::{HELLO, Project};

const LIVES: &str = include_str!("programs/Lives.hs");
const GARDENER: &str = include_str!("programs/Gardener.hs");
const HOLDINGS: &str = include_str!("programs/Holdings.hs");

// The bytes of each chain.
const LATE: u64 = 24_000;
const EARLY: u64 = 48_000;
const TWICE: u64 = 96_000;
const NEVER: u64 = 192_000;
const CUPBOARD: u64 = 384_000;

const BREAKDOWNS: [&str; 9] = ["-hc", "-hm", "-hd", "-hy", "-hr", "-hb", "-hT", "-hi", "-he"];

/// Without `--census-every` among the options, only the program's three calls of `performGC` take censuses.
fn chart(project: &Project, options: &str) -> String {
    project.run(&format!("+RTS --census-every=1g {options}")).prints("16000\n11000\n");
    project.read("program.hp")
}

/// The total of the bands whose names contain `band`, at each census.
fn series(chart: &str, band: &str) -> Vec<u64> {
    let samples: Vec<_> = chart.split("BEGIN_SAMPLE").collect();
    let sizes = samples[2..samples.len() - 1].iter().map(|sample| {
        let bands =
            sample.lines().filter_map(|line| line.split_once('\t')).filter(|row| row.0.contains(band));
        bands.fold(0, |total, (_, bytes)| total + bytes.parse::<u64>().unwrap())
    });
    sizes.collect()
}

/// A chart without its job and date.
fn figures(chart: &str) -> &str {
    &chart[chart.find("SAMPLE_UNIT").unwrap()..]
}

#[test]
fn each_phase_has_its_chains() {
    for level in ["-O0", "-O2"] {
        let project = Project::new(LIVES).built(&format!("{level} -prof -auto-all"));
        // Major collections between the censuses change nothing.
        for options in ["-hb -hdLink", "-hb -hdLink --gc-stress"] {
            let chart = chart(&project, options);
            assert_eq!(series(&chart, "LAG"), [LATE, LATE, 0], "{level} {chart}");
            assert_eq!(series(&chart, "USE"), [TWICE, TWICE, 0], "{level} {chart}");
            assert_eq!(series(&chart, "DRAG"), [EARLY + CUPBOARD; 3], "{level} {chart}");
            assert_eq!(series(&chart, "VOID"), [NEVER; 3], "{level} {chart}");
        }
        assert!(project.read("program.hp.txt").contains(&format!(" {TWICE}    of which idle\n")));
    }
}

#[test]
fn every_breakdown_finds_the_chains() {
    let project = Project::new(LIVES).built("-prof -auto-all");
    for (options, band, bytes) in [
        ("-hc", ")chain/never/", [NEVER; 3]),
        ("-hc -hbvoid", ")chain/", [NEVER; 3]),
        ("-hm -hCtwice", "Main", [TWICE, TWICE, 0]),
        ("-hd -hCearly,late", "Link", [EARLY + LATE, EARLY + LATE, EARLY]),
        ("-hy -hCnever", "Chain", [NEVER; 3]),
        ("-hT -hyChain -hCnever", "Main.Link", [NEVER; 3]),
        ("-hi -hCnever", "(Link)", [NEVER; 3]),
        ("-he -hCnever -hdLink", "age:1", [0, NEVER, 0]),
        ("-hr -hbdrag -hdLink", ")store", [CUPBOARD; 3]),
        ("-hr -hbdrag -hdLink", ")main", [EARLY; 3]),
        ("-hb -hrstore", "DRAG", [CUPBOARD; 3]),
    ] {
        let chart = chart(&project, options);
        assert_eq!(series(&chart, band), bytes, "{options} {chart}");
    }
    let totals = BREAKDOWNS.map(|breakdown| series(&chart(&project, breakdown), ""));
    assert!(totals.iter().all(|total| *total == totals[0]), "{totals:?}");

    let marked = chart(&project, "-hr");
    assert_eq!(marked.split("BEGIN_SAMPLE").position(|sample| sample.contains("\nMARK ")), Some(2));
    let summary = project.read("program.hp.txt");
    assert!(
        summary.contains("path: the frame of Main.main") && summary.contains("MUT_VAR -> Link\n"),
        "{summary}"
    );
    assert!(summary.ends_with(": between\n"), "{summary}");
}

#[test]
fn biographies_are_those_of_the_reference_semantics() {
    const CELL_BYTES: u64 = 24;
    const PHASES: [(&str, usize); 4] = [("LAG", 1), ("USE", 2), ("DRAG", 4), ("VOID", 5)];
    const IDLE: usize = 3;
    let project = Project::new(GARDENER).built("-O0 -prof");
    let model = project.hsc("cost --biography Main.hs").succeeds().stdout;
    let rows: Vec<Vec<&str>> = model.lines().map(|line| line.split_whitespace().collect()).collect();
    let expected = |constructor: &str, column: usize| {
        let mut bytes = vec![0; 60];
        for row in rows.iter().filter(|row| row.last() == Some(&format!("Main.{constructor}").as_str())) {
            bytes[row[0].parse::<usize>().unwrap() - 1] = row[column].parse::<u64>().unwrap() * CELL_BYTES;
        }
        assert!(bytes.iter().filter(|&&bytes| bytes > 0).count() > 20, "{model}");
        bytes
    };
    project.run("+RTS -hall --census-every=1g").prints(&format!("{}\n", rows[0][0]));
    for constructor in ["Stem", "Fork"] {
        let slice =
            |more| project.hsc(&format!("report program.hall -hb -hd{constructor} {more}")).succeeds().stdout;
        let chart = slice("");
        for (phase, column) in PHASES {
            assert_eq!(series(&chart, phase), expected(constructor, column), "{constructor} {phase}");
        }
        // Only the summary has the idle part, as space × time.
        let times: Vec<f64> =
            chart.lines().filter_map(|line| line.strip_prefix("END_SAMPLE ")?.parse().ok()).collect();
        let areas =
            times.windows(2).zip(expected(constructor, IDLE)).map(|(t, bytes)| (t[1] - t[0]) * bytes as f64);
        let summary = slice("--summary");
        let idle = summary.lines().find(|line| line.ends_with("of which idle")).unwrap();
        assert_eq!(idle.split_whitespace().nth(1).unwrap(), format!("{:.0}", areas.sum::<f64>()));
    }
}

#[test]
fn the_bands_add_up_to_the_live_bytes_of_the_collector() {
    /// The total of a program's only census, and what the collector says was live then.
    fn totals(project: &Project, options: &str) -> (u64, u64) {
        let report =
            project.run(&format!("+RTS --census-every=1g -t --machine-readable {options}")).succeeds().stderr;
        let live = report.lines().find_map(|line| line.strip_prefix(" ,(\"max_live_bytes\", \"")).unwrap();
        (series(&project.read("program.hp"), "")[0], live.trim_end_matches("\")").parse().unwrap())
    }
    let (bands, live) = totals(&Project::new(HOLDINGS).built("-fno-speculate"), "-hT");
    assert_eq!(bands, live);

    // The collector of a profiled program also counts the word before each object, which is a quarter of a
    // link.
    let profiled = |links: u64| {
        let source = LIVES.replace("16000", &links.to_string());
        let project = Project::new(source).built("-prof -auto-all");
        BREAKDOWNS.map(|breakdown| totals(&project, &format!("{breakdown} -xt")))
    };
    for (fewer, more) in profiled(1000).into_iter().zip(profiled(3000)) {
        assert_eq!((more.0 - fewer.0, more.1 - fewer.1), (2000 * 24, 2000 * 32));
    }
}

#[test]
fn closures_have_types_and_lines_and_frames_their_source_function() {
    for level in ["-O0", "-O2"] {
        let project = Project::new(HOLDINGS).built(&format!("{level} -prof -auto-all"));
        project.run("+RTS -hall --census-every=1g").succeeds();
        for (options, band) in [
            ("-hy -hCcolours", "Colour"),
            ("-hy -hCdistances", "Metres"),
            ("-hy -hCtests", "->>Bool"),
            ("-hd -hyColour", "@Main.hs:16:"),
            ("-hd -hy->>Bool", "@Main.hs:22:"),
            ("-hr -hyColour", ")keeper"),
        ] {
            let chart = project.hsc(&format!("report program.hall {options}")).succeeds().stdout;
            assert_eq!(series(&chart, band), [100 * 16], "{level} {options} {chart}");
        }
    }
}

#[test]
fn a_slice_equals_the_profile_of_a_run_of_its_own() {
    let project = Project::new(LIVES).built("-prof -auto-all");
    project.run("+RTS -hall --census-every=100k").succeeds();
    for options in
        BREAKDOWNS.into_iter().chain(["-hr -hbdrag", "-hb -hrstore", "-hc -hbvoid -L60", "-hd -xt"])
    {
        let slice = project.hsc(&format!("report program.hall {options}")).succeeds().stdout;
        assert!(series(&slice, "").len() > 3, "{slice}");
        assert_eq!(figures(&slice), figures(&chart(&project, &format!("{options} --census-every=100k"))));
    }
    project.hsc("report Main.hs -hc").fails(1, &["Main.hs", "not written by +RTS -hall"]);
}

#[test]
fn mistakes_are_named() {
    let project = Project::new(LIVES).built("-prof -auto-all");
    let warning = project.run("+RTS -hd -hrstroe").succeeds().stderr;
    assert!(warning.contains("-hrstroe matches no live data; the nearest names are store"), "{warning}");
    project.run("+RTS -hall -pono/such").fails(1, &["cannot write no/such.hall"]);
    Project::new(HELLO).built("").run("+RTS -hall").fails(1, &["-hall", "-prof"]);
}
