//! The generator's command line.

use std::path::PathBuf;
use std::process::ExitCode;
use std::slice;

use clap::Parser;
use hsc_generator::compare::{Fault, compare};
use hsc_generator::program::Program;
use hsc_generator::ways::{self, Compiler, Way};
use hsc_generator::{generate, shrink};
use hsc_testsuite::Result;

/// Runs random Haskell programs in several ways, and shrinks those on which the ways disagree.
#[derive(Parser)]
struct Options {
    /// The seed of the first program; each later one has the next
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many programs to run
    #[arg(long, default_value_t = 100)]
    count: usize,
    /// About the most nodes in one function
    #[arg(long, default_value_t = 30)]
    size: usize,
    /// The ways to compare with O0
    #[arg(long, value_delimiter = ',', default_value = "O2,prof,gc-stress,spec-stress,reference")]
    ways: Vec<Way>,
    /// How many programs share an executable
    #[arg(long, default_value = "50")]
    batch: std::num::NonZeroUsize,
    /// The compiler [default: the hsc beside this program]
    #[arg(long)]
    hsc: Option<PathBuf>,
    /// More flags for hsc
    #[arg(long, allow_hyphen_values = true, default_value = "-dcore-lint")]
    flags: String,
    /// Where to write each failing program, in a folder named after its seed
    #[arg(long, default_value = "target/faults")]
    faults: PathBuf,
    /// The most faults to shrink
    #[arg(long, default_value_t = 3)]
    shrink: usize,
    /// Print the programs instead of running them
    #[arg(long)]
    print: bool,
}

fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(0) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(message) => {
            eprintln!("hsc-generator: {message}");
            ExitCode::FAILURE
        }
    }
}

/// Returns the number of faults.
fn run(options: &Options) -> Result<usize> {
    let seeds: Vec<u64> = (0..options.count as u64).map(|offset| options.seed.wrapping_add(offset)).collect();
    let program = |&seed: &u64| generate::program(seed, options.size);
    if options.print {
        seeds.iter().for_each(|seed| println!("{}", program(seed).as_module(&format!("Seed{seed}"))));
        return Ok(0);
    }
    let compiler = compiler(options)?;
    let (mut agreed, mut faults) = (Vec::new(), 0);
    for seeds in seeds.chunks(options.batch.get()) {
        let programs: Vec<Program> = seeds.iter().map(program).collect();
        for (index, verdict) in compare(&compiler, &programs, &options.ways)?.into_iter().enumerate() {
            agreed.extend(verdict.agreed);
            if let Some(fault) = verdict.fault {
                println!("FAIL seed {}: {fault}", seeds[index]);
                keep(options, &compiler, &programs, index, (faults < options.shrink).then_some(&fault))?;
                faults += 1;
            }
        }
    }
    let others = options.ways.iter().filter(|&&way| way != Way::Unoptimised);
    let count = |way: &Way| format!("{way} {}", agreed.iter().filter(|each| *each == way).count());
    let counts: Vec<String> = [Way::Unoptimised].iter().chain(others).map(count).collect();
    println!("{} programs, {faults} faults; agreed: {}", seeds.len(), counts.join(", "));
    Ok(faults)
}

fn compiler(options: &Options) -> Result<Compiler> {
    let beside = || std::env::current_exe().unwrap_or_default().with_file_name("hsc");
    let hsc = options.hsc.clone().unwrap_or_else(beside);
    let hsc = hsc.canonicalize().map_err(|error| format!("{}: {error}", hsc.display()))?;
    Ok(Compiler { hsc, flags: options.flags.split_whitespace().map(String::from).collect() })
}

/// Writes out a failing program, shrunk if `fault` is given, or its whole batch if it does not fail alone.
fn keep(
    options: &Options,
    compiler: &Compiler,
    batch: &[Program],
    index: usize,
    fault: Option<&Fault>,
) -> Result<()> {
    let mut program = batch[index].clone();
    let folder = options.faults.join(program.seed.to_string());
    if let Some(fault) = fault {
        let fails = |programs: &[Program]| {
            let verdicts = compare(compiler, programs, &[fault.way])?.into_iter();
            Ok(verdicts
                .map(|verdict| verdict.fault.is_some_and(|found| found.resembles(fault)))
                .collect::<Vec<_>>())
        };
        let fails_alone = |program: &Program| fails(slice::from_ref(program)).map(|found| found[0]);
        if !fails_alone(&program)? {
            println!("It fails only in its batch, {}, with the argument {index}.", folder.display());
            return ways::write_sources(batch, &folder);
        }
        let small = shrink::shrink(program.clone(), &fails)?;
        if fails_alone(&small)? {
            program = small;
        }
        println!("{}", program.as_module("P0"));
    }
    println!("Kept in {}", folder.display());
    ways::write_sources(&[program], &folder)
}
