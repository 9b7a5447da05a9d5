//! What it means for one case to pass, and the loop that tries many at once.

use crate::case::{Case, read_or_empty};
use crate::hsc::Hsc;
use crate::outcome::{Outcome, difference};
use crate::peer::Peer;
use crate::{Result, about, scratch_folder};
use clap::ValueEnum;
use std::collections::BTreeMap;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::time::Instant;

/// A way to build and run a case. All of them must give the same outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Way {
    #[value(name = "O0")]
    Unoptimised,
    #[value(name = "O2")]
    Optimised,
    #[value(name = "prof")]
    Profiled,
    GcStress,
    SpecStress,
    BothStress,
}

impl Way {
    fn flags(self) -> &'static [&'static str] {
        match self {
            Way::Unoptimised => &["-dcore-lint", "-O0"],
            Way::Optimised | Way::GcStress | Way::SpecStress | Way::BothStress => &["-dcore-lint", "-O2"],
            Way::Profiled => &["-dcore-lint", "-O2", "-prof", "-auto-all"],
        }
    }

    fn rts(self) -> &'static [&'static str] {
        match self {
            Way::Unoptimised | Way::Optimised => &[],
            Way::Profiled => &["-p", "-hC"],
            Way::GcStress => &["--gc-stress"],
            Way::SpecStress => &["--spec-stress=1"],
            Way::BothStress => &["--spec-stress=2", "--gc-stress"],
        }
    }

    fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

/// The result of one test, with the name of the way in which it ran.
pub type Verdict = (String, Result<()>);

/// Tests hsc on a case, in each of `ways` and with the extra runtime options `rts`.
pub fn test(hsc: &Hsc, case: &Case, ways: &[Way], rts: &[String]) -> Vec<Verdict> {
    if case.is_wrong_program() {
        return vec![("message".to_owned(), check_message(hsc, case))];
    }
    let mut builds = BTreeMap::new();
    let mut run = |way: Way| {
        let build = builds.entry(way.flags()).or_insert_with(|| -> Result<_> {
            let folder = scratch_folder()?;
            hsc.build(case, way.flags(), &folder.path().join(&case.name))?;
            Ok(folder)
        });
        let executable = build.as_ref().map_err(String::clone)?.path().join(&case.name);
        let rts: Vec<_> = way.rts().iter().map(|&option| option.to_owned()).chain(rts.to_vec()).collect();
        let mut outcome = Outcome::of(case, &executable, &rts, hsc.limit)?;
        if way == Way::Profiled {
            outcome.finished.stderr = without_profiled_call_stacks(&outcome.finished.stderr);
        }
        outcome.check(case)
    };
    ways.iter().map(|&way| (way.name(), run(way))).collect()
}

/// A profiled program adds its cost-centre stack to an uncaught exception: a heading, then indented lines.
fn without_profiled_call_stacks(stderr: &[u8]) -> Vec<u8> {
    let mut inside = false;
    let kept = stderr.split_inclusive(|&byte| byte == b'\n').filter(|line| {
        inside = *line == b"CallStack (from -prof):\n" || (inside && line.starts_with(b"  "));
        !inside
    });
    kept.flatten().copied().collect()
}

fn check_message(hsc: &Hsc, case: &Case) -> Result<()> {
    let expected = read_or_empty(&case.folder.join("message"))?;
    difference("the message", &expected, &hsc.rejection(case)?).map_or(Ok(()), Err)
}

/// Makes hsc's present message for a wrong program the expected one.
pub fn bless(hsc: &Hsc, case: &Case) -> Result<()> {
    let path = case.folder.join("message");
    std::fs::write(&path, hsc.rejection(case)?).map_err(about(&path))
}

/// Checks that a case expects what the peer does; or, with `record`, makes it so.
pub fn ask_peer(peer: &Peer, case: &Case, record: bool) -> Result<()> {
    if case.is_wrong_program() {
        return peer.rejects(case);
    }
    let outcome = Outcome::of(case, &peer.build(case)?.executable, &[], peer.limit)?;
    if record { outcome.record(case) } else { outcome.check(case) }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} passed, {} failed", self.passed, self.failed)
    }
}

/// Judges the cases on `jobs` threads, and prints each result as it arrives.
pub fn run(cases: &[Case], jobs: usize, judge: impl Fn(&Case) -> Vec<Verdict> + Sync) -> Tally {
    let next = AtomicUsize::new(0);
    let (sender, results) = mpsc::channel();
    let mut tally = Tally::default();
    std::thread::scope(|scope| {
        for sender in std::iter::repeat_n(sender, jobs) {
            let (next, judge) = (&next, &judge);
            scope.spawn(move || {
                while let Some(case) = cases.get(next.fetch_add(1, Ordering::Relaxed)) {
                    let start = Instant::now();
                    if sender.send((case, judge(case), start.elapsed())).is_err() {
                        break;
                    }
                }
            });
        }
        for (case, verdicts, time) in results {
            let failed = verdicts.iter().filter(|(_, result)| result.is_err()).count();
            tally.failed += failed;
            tally.passed += verdicts.len() - failed;
            if failed == 0 {
                println!("ok   {} ({:.1} s)", case.name, time.as_secs_f64());
            }
            print!("{}", describe_failures(&case.name, &verdicts));
        }
    });
    tally
}

/// One paragraph for each distinct failure, headed by the ways that failed like that.
fn describe_failures(name: &str, verdicts: &[Verdict]) -> String {
    let mut ways_by_failure: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for (way, result) in verdicts {
        if let Err(failure) = result {
            ways_by_failure.entry(failure).or_default().push(way);
        }
    }
    let paragraph = |(failure, ways): (&str, Vec<&str>)| {
        format!("FAIL {name} [{}]\n     {}\n", ways.join(", "), failure.replace('\n', "\n     "))
    };
    ways_by_failure.into_iter().map(paragraph).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_profiled_call_stack_is_dropped() {
        let stderr = b"p: oops\n  detail\nCallStack (from -prof):\n  Main.main (Main.hs:1:1-9)\nlater\n";
        assert_eq!(without_profiled_call_stacks(stderr), b"p: oops\n  detail\nlater\n");
    }

    #[test]
    fn equal_failures_are_described_once() {
        let failure = || Err("first\nsecond".to_owned());
        let verdicts =
            [("O0".to_owned(), failure()), ("O2".to_owned(), Ok(())), ("prof".to_owned(), failure())];
        assert_eq!(describe_failures("case", &verdicts), "FAIL case [O0, prof]\n     first\n     second\n");
    }
}
