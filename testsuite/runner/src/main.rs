//! The command line of the test and benchmark runner.

use clap::{Args, Parser};
use hsc_testsuite::bench::Bench;
use hsc_testsuite::case::{self, Case, split_words};
use hsc_testsuite::hsc::Hsc;
use hsc_testsuite::peer::Peer;
use hsc_testsuite::suite::{self, Tally, Way};
use hsc_testsuite::{Result, table};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// Runs folders of Haskell programs as tests and as benchmarks.
#[derive(Parser)]
enum Task {
    /// Build and run each case with hsc, in each way
    Test {
        #[command(flatten)]
        selection: Selection,
        #[command(flatten)]
        hsc: HscOptions,
        #[command(flatten)]
        jobs: Jobs,
        #[arg(long, value_delimiter = ',', default_value = "O0,O2,prof,gc-stress,spec-stress,both-stress")]
        ways: Vec<Way>,
    },
    /// Record hsc's messages for the wrong programs
    Bless {
        #[command(flatten)]
        selection: Selection,
        #[command(flatten)]
        hsc: HscOptions,
        #[command(flatten)]
        jobs: Jobs,
    },
    /// Check that each case expects what GHC does
    Peer {
        #[command(flatten)]
        selection: Selection,
        #[command(flatten)]
        peer: PeerOptions,
        #[command(flatten)]
        jobs: Jobs,
        /// Write the expectations instead of checking them
        #[arg(long)]
        record: bool,
    },
    /// Print a table of hsc's costs as ratios to GHC's
    Bench {
        #[command(flatten)]
        selection: Selection,
        #[command(flatten)]
        hsc: HscOptions,
        #[command(flatten)]
        peer: PeerOptions,
        /// Runtime options for the peer's programs
        #[arg(long, allow_hyphen_values = true, default_value = "-A4m")]
        peer_rts: String,
        /// How often each program runs
        #[arg(long, default_value = "3")]
        runs: NonZeroUsize,
    },
}

#[derive(Args)]
struct Selection {
    /// Cases, or folders of cases
    #[arg(required = true)]
    folders: Vec<PathBuf>,
    /// Only the cases whose names contain one of these
    #[arg(long, value_delimiter = ',')]
    only: Vec<String>,
    /// Seconds allowed for each build and each run
    #[arg(long, default_value_t = 300)]
    timeout: u64,
}

impl Selection {
    fn cases(&self) -> Result<Vec<Case>> {
        case::discover(&self.folders, &self.only)
    }

    fn limit(&self) -> Duration {
        Duration::from_secs(self.timeout)
    }
}

#[derive(Args)]
struct Jobs {
    /// How many cases run at once [default: one for each core]
    #[arg(short, long)]
    jobs: Option<NonZeroUsize>,
}

impl Jobs {
    fn count(&self) -> usize {
        self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }
}

#[derive(Args)]
struct HscOptions {
    /// The compiler [default: the `hsc` beside this program]
    #[arg(long)]
    hsc: Option<PathBuf>,
    /// More flags for hsc
    #[arg(long, allow_hyphen_values = true, default_value = "")]
    flags: String,
    /// More runtime options for hsc's programs
    #[arg(long, allow_hyphen_values = true, default_value = "")]
    rts: String,
}

impl HscOptions {
    fn resolve(&self, limit: Duration) -> Result<Hsc> {
        let program = given_or_beside_us(self.hsc.clone(), "hsc")?;
        if !program.is_file() {
            return Err(format!(
                "{} does not exist: build it, or name another with --hsc",
                program.display()
            ));
        }
        Ok(Hsc { program, flags: split_words(&self.flags)?, cache: None, limit })
    }
}

#[derive(Args)]
struct PeerOptions {
    /// The peer's command
    #[arg(long, default_value = "ghc")]
    peer: PathBuf,
    #[arg(long, allow_hyphen_values = true, default_value = "-O2")]
    peer_flags: String,
    /// Where the peer's executables are kept [default: `peer-cache` beside this program]
    #[arg(long)]
    peer_cache: Option<PathBuf>,
    /// A folder of cases that the peer builds in place of those with the same names
    #[arg(long)]
    peer_sources: Option<PathBuf>,
}

impl PeerOptions {
    fn resolve(self, limit: Duration) -> Result<Peer> {
        let cache = given_or_beside_us(self.peer_cache, "peer-cache")?;
        let flags = split_words(&self.peer_flags)?;
        Ok(Peer { program: self.peer, flags, cache, sources: self.peer_sources, limit })
    }
}

/// The result is absolute, because compilers run inside the folder of their case.
fn given_or_beside_us(given: Option<PathBuf>, name: &str) -> Result<PathBuf> {
    let path = match given {
        Some(path) => std::path::absolute(path),
        None => std::env::current_exe().map(|runner| runner.with_file_name(name)),
    };
    path.map_err(|error| format!("cannot locate {name}: {error}"))
}

fn perform(task: Task) -> Result<Tally> {
    match task {
        Task::Test { selection, hsc, jobs, ways } => {
            let (rts, hsc) = (split_words(&hsc.rts)?, hsc.resolve(selection.limit())?);
            Ok(suite::run(&selection.cases()?, jobs.count(), |case| suite::test(&hsc, case, &ways, &rts)))
        }
        Task::Bless { selection, hsc, jobs } => {
            let hsc = hsc.resolve(selection.limit())?;
            let cases: Vec<_> = selection.cases()?.into_iter().filter(Case::is_wrong_program).collect();
            Ok(suite::run(&cases, jobs.count(), |case| vec![("bless".to_owned(), suite::bless(&hsc, case))]))
        }
        Task::Peer { selection, peer, jobs, record } => {
            let peer = peer.resolve(selection.limit())?;
            let judge = |case: &Case| vec![("peer".to_owned(), suite::ask_peer(&peer, case, record))];
            Ok(suite::run(&selection.cases()?, jobs.count(), judge))
        }
        Task::Bench { selection, hsc, peer, peer_rts, runs } => {
            // A cache of its own makes every build a clean one.
            let cache = tempfile::tempdir().map_err(|error| format!("cannot make a cache: {error}"))?;
            let bench = Bench {
                hsc: Hsc { cache: Some(cache.path().to_owned()), ..hsc.resolve(selection.limit())? },
                peer: peer.resolve(selection.limit())?,
                hsc_rts: split_words(&hsc.rts)?,
                peer_rts: split_words(&peer_rts)?,
                runs,
            };
            print_table(&bench, &selection.cases()?)
        }
    }
}

fn print_table(bench: &Bench, cases: &[Case]) -> Result<Tally> {
    bench.warm_up()?;
    println!("{}", table::HEADER);
    let mut comparisons = Vec::new();
    for case in cases {
        let comparison = bench.compare(case).inspect_err(|error| eprintln!("{}: {error}", case.name)).ok();
        println!("{}", table::row(&case.name, comparison.as_ref()));
        comparisons.extend(comparison);
    }
    println!("{}\n", table::summary(&comparisons));
    Ok(Tally { passed: comparisons.len(), failed: cases.len() - comparisons.len() })
}

fn main() -> ExitCode {
    match perform(Task::parse()) {
        Ok(tally) => {
            println!("{tally}");
            if tally.failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
        }
        Err(error) => {
            eprintln!("hsc-testsuite: {error}");
            ExitCode::from(2)
        }
    }
}
