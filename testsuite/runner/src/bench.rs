//! Measures hsc's build of a case beside the peer's.

use crate::case::Case;
use crate::hsc::Hsc;
use crate::outcome::Outcome;
use crate::peer::{Build, Peer};
use crate::{Result, about, scratch_folder};
use std::num::NonZeroUsize;
use std::path::Path;

const STATISTICS: [&str; 2] = ["-t", "--machine-readable"];

/// What one compiler, and the program that it made, cost.
#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub cpu_seconds: f64,
    pub peak_bytes: f64,
    pub allocated_bytes: f64,
    pub build_wall_seconds: f64,
    pub build_cpu_seconds: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    pub hsc: Costs,
    pub peer: Costs,
}

pub struct Bench {
    pub hsc: Hsc,
    pub peer: Peer,
    pub hsc_rts: Vec<String>,
    pub peer_rts: Vec<String>,
    pub runs: NonZeroUsize,
}

impl Bench {
    /// Builds a trivial program, so that no case's build time includes checking the library.
    pub fn warm_up(&self) -> Result<()> {
        let folder = scratch_folder()?;
        let main = folder.path().join("Main.hs");
        std::fs::write(&main, "main :: IO ()\nmain = return ()\n").map_err(about(&main))?;
        let case = Case::load(folder.path())?.ok_or("the warm-up program has vanished")?;
        self.hsc.build(&case, &["-O2"], &folder.path().join("main")).map(drop)
    }

    /// The two programs take turns, so that a change in the machine's load falls on both. Noise only
    /// ever adds time, so each is represented by its fastest run.
    pub fn compare(&self, case: &Case) -> Result<Comparison> {
        let of_peer = |error| format!("the peer: {error}");
        let theirs = self.peer.build(case).map_err(of_peer)?;
        let folder = scratch_folder()?;
        let ours = self.build(case, folder.path())?;
        let round = || -> Result<_> {
            let hsc = self.measure(case, &ours, &self.hsc_rts)?;
            Ok(Comparison { hsc, peer: self.measure(case, &theirs, &self.peer_rts).map_err(of_peer)? })
        };
        let faster = |a: Costs, b: Costs| if a.cpu_seconds <= b.cpu_seconds { a } else { b };
        let mut best = round()?;
        for _ in 1..self.runs.get() {
            let next = round()?;
            best = Comparison { hsc: faster(best.hsc, next.hsc), peer: faster(best.peer, next.peer) };
        }
        Ok(best)
    }

    fn build(&self, case: &Case, folder: &Path) -> Result<Build> {
        let executable = folder.join(&case.name);
        let usage = self.hsc.build(case, &["-O2"], &executable)?;
        Ok(Build { executable, wall_seconds: usage.wall_seconds, cpu_seconds: usage.cpu_seconds })
    }

    fn measure(&self, case: &Case, build: &Build, rts: &[String]) -> Result<Costs> {
        let rts = [rts, &STATISTICS.map(str::to_owned)].concat();
        let mut outcome = Outcome::of(case, &build.executable, &rts, self.hsc.limit)?;
        let allocated = take_allocation(&mut outcome.finished.stderr);
        outcome.check(case)?;
        Ok(Costs {
            cpu_seconds: outcome.finished.usage.cpu_seconds,
            peak_bytes: outcome.finished.usage.peak_bytes as f64,
            allocated_bytes: allocated.ok_or("the runtime did not report `bytes allocated`")?,
            build_wall_seconds: build.wall_seconds,
            build_cpu_seconds: build.cpu_seconds,
        })
    }
}

/// Cuts the runtime's statistics off the end of `stderr`, and finds the allocation in them.
fn take_allocation(stderr: &mut Vec<u8>) -> Option<f64> {
    const OPENING: &[u8] = b" [(\"";
    let start = stderr.windows(OPENING.len()).rposition(|window| window == OPENING)?;
    let statistics = String::from_utf8(stderr.split_off(start)).ok()?;
    let (_, rest) = statistics.split_once("(\"bytes allocated\", \"")?;
    rest.split('"').next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn statistics_are_separated_from_the_programs_own_stderr() {
        let mut stderr = b"mine\n [(\"bytes allocated\", \"4096\")\n ,(\"num_GCs\", \"1\")\n ]\n".to_vec();
        assert_eq!(take_allocation(&mut stderr), Some(4096.0));
        assert_eq!(stderr, b"mine\n");
        assert_eq!(take_allocation(&mut stderr), None);
    }
}
