//! The command line.

mod reference;
mod report;
mod spelling;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum};

pub use reference::{print_completions, write_manual};
pub use report::{ReportFlags, ReportFormat, ReportMetric};
pub use spelling::respelled;

const AFTER_HELP: &str = "\
Flags are spelled as in GHC, so long ones also take a single dash. Without a command, hsc builds:

  hsc -O2 -o anna Main.hs
  hsc -O2 -prof -auto-all -o anna Main.hs && ./anna +RTS -p -hC
  hsc run Main.hs -- ARGUMENTS
  hsc profile Main.hs -o out -- ARGUMENTS
  hsc debug Main.hs -- ARGUMENTS
  hsc check Main.hs

`hsc help build` lists the flags.";

/// A whole-program Haskell compiler with profilers.
#[derive(Parser)]
#[command(name = "hsc", version, after_help = AFTER_HELP, arg_required_else_help = true)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program, with every module that it imports
    Build(Flags),
    /// Compile a program and run it
    Run {
        #[command(flatten)]
        flags: Flags,
        /// The program's arguments
        #[arg(last = true)]
        arguments: Vec<OsString>,
    },
    /// Compile a program, and stop, examine and continue it at a prompt like gdb's
    Debug {
        #[command(flatten)]
        flags: Flags,
        /// The program's arguments
        #[arg(last = true)]
        arguments: Vec<OsString>,
    },
    /// Report errors and warnings, and generate no code
    Check(Flags),
    /// Run a small program by the reference semantics, and print the costs of each centre
    Cost {
        #[command(flatten)]
        flags: Flags,
        /// Charge a function's body to the centre of its caller, not that around its definition
        #[arg(long)]
        evaluation_scoping: bool,
        /// Print instead how many cells are in lag, use, drag and void at each performGC
        #[arg(long, conflicts_with = "evaluation_scoping")]
        biography: bool,
        /// Check instead that no pass of the optimiser moves work from one centre to another
        #[arg(long, conflicts_with_all = ["evaluation_scoping", "biography"])]
        check_passes: bool,
    },
    /// Run a program once, and report where its time goes and what it leaks
    #[command(mut_arg("output", |output| output.value_name("DIR").help("The report's folder [default: hsc-report]")))]
    Profile {
        #[command(flatten)]
        flags: Flags,
        /// The program's arguments
        #[arg(last = true)]
        arguments: Vec<OsString>,
    },
    /// Report on saved profiles, hsc's or GHC's: draw, export, slice or compare them
    Report(ReportFlags),
    /// Remove cached build products
    Clean {
        /// Clean this folder instead of the shared cache
        #[arg(long, value_name = "DIR")]
        outputdir: Option<PathBuf>,
    },
    /// Write the manual pages into a folder, such as ~/.local/share/man/man1
    Manual { folder: PathBuf },
    /// Print a script that completes hsc's commands and flags in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args, Clone, Default)]
#[command(args_override_self = true)]
pub struct Flags {
    /// Haskell files or module names, and .c, .o and .a files. With none, the .cabal project in this folder
    pub inputs: Vec<PathBuf>,
    /// Where to write the executable
    #[arg(short = 'o', value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// -O0 compiles quickly; -O, -O2 and no flag optimise
    #[arg(short = 'O', value_name = "LEVEL")]
    pub level: Option<u8>,
    /// Look for modules in these folders, separated by colons. A bare -i empties the list
    #[arg(short = 'i', value_name = "DIRS")]
    pub import_folders: Vec<String>,
    /// Choose a language, or turn an extension on or off. -cpp is -XCPP
    #[arg(short = 'X', value_name = "NAME")]
    pub extensions: Vec<String>,
    /// Define a preprocessor macro
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    pub defines: Vec<String>,
    /// Cancel a -D
    #[arg(short = 'U', value_name = "NAME")]
    pub undefines: Vec<String>,
    /// Look for #include files in this folder
    #[arg(short = 'I', value_name = "DIR")]
    pub include_folders: Vec<PathBuf>,
    /// Start from this module, function or Module.function
    #[arg(long, value_name = "THING")]
    pub main_is: Option<String>,
    /// Keep the build products of your modules here instead of in the shared cache
    #[arg(long, value_name = "DIR")]
    pub outputdir: Option<PathBuf>,
    /// Take a package that the .cabal file depends on from this folder of source
    #[arg(long = "dependency", value_name = "DIR")]
    pub dependencies: Vec<PathBuf>,

    /// -g adds source lines and unwind tables, for gdb and perf; -g0 does not
    #[arg(short = 'g', value_name = "LEVEL")]
    pub debug_info: Option<u8>,
    /// Build for profiling
    #[arg(long)]
    pub prof: bool,
    /// Give a cost centre to each top-level binding of your modules, or of those named: Main,Data.Map.*
    #[arg(long, value_name = "MODULES", value_delimiter = ',', num_args = 0..=1, require_equals = true)]
    pub auto_all: Vec<String>,
    /// Runtime options that the program always starts with
    #[arg(long, value_name = "OPTIONS", allow_hyphen_values = true)]
    pub with_rtsopts: Vec<String>,
    /// -fspeculate, -fno-speculate, -fglasgow-exts, -fforce-recomp, -fno-code. GHC's tuning flags are ignored
    #[arg(short = 'f', value_name = "FLAG")]
    pub features: Vec<String>,

    /// -Wall, -Werror, -WNAME, -Wno-NAME
    #[arg(short = 'W', value_name = "WARNING")]
    pub warnings: Vec<String>,
    /// -ddump-STAGE prints a stage, -dskip-PASS leaves out a pass, -dcore-lint checks Core after each one
    #[arg(short = 'd', value_name = "FLAG")]
    pub debug: Vec<String>,
    /// -v prints how long each phase takes; -v0 hides progress
    #[arg(short = 'v', value_name = "LEVEL")]
    pub verbosity: Option<u8>,
    /// Check this many modules at once [default: one for each core]
    #[arg(short = 'j', value_name = "N")]
    pub jobs: Option<usize>,
    /// Print errors and warnings with excerpts, or as lines of JSON on standard output
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// When to colour messages
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,

    /// Link with this C library
    #[arg(short = 'l', value_name = "NAME")]
    pub libraries: Vec<String>,
    /// Look for C libraries in this folder
    #[arg(short = 'L', value_name = "DIR")]
    pub library_folders: Vec<PathBuf>,
    /// Pass a flag to the C compiler (-optcFLAG)
    #[arg(long, value_name = "FLAG", allow_hyphen_values = true)]
    pub optc: Vec<String>,
    /// Pass a flag to the linker (-optlFLAG)
    #[arg(long, value_name = "FLAG", allow_hyphen_values = true)]
    pub optl: Vec<String>,

    /// The command line that these came from.
    #[arg(skip)]
    words: Vec<OsString>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    #[default]
    Human,
    Json,
}

pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Command, clap::Error> {
    let words: Vec<OsString> = arguments.into_iter().collect();
    let normalised = spelling::normalise(words.clone());
    let mut command = Cli::try_parse_from(std::iter::once("hsc".into()).chain(normalised))?.command;
    if let Command::Build(flags)
    | Command::Check(flags)
    | Command::Run { flags, .. }
    | Command::Debug { flags, .. }
    | Command::Profile { flags, .. }
    | Command::Cost { flags, .. } = &mut command
    {
        flags.words = words;
    }
    Ok(command)
}

impl Command {
    pub fn flags(&self) -> Flags {
        match self {
            Command::Build(flags)
            | Command::Check(flags)
            | Command::Run { flags, .. }
            | Command::Debug { flags, .. }
            | Command::Cost { flags, .. } => flags.clone(),
            // Its -o names a folder, not the executable.
            Command::Profile { flags, .. } => Flags { output: None, ..flags.clone() },
            Command::Report(_) | Command::Manual { .. } | Command::Completions { .. } => Flags::default(),
            Command::Clean { outputdir } => Flags { outputdir: outputdir.clone(), ..Flags::default() },
        }
    }
}

impl Flags {
    /// These flags, as if the command line had started with `defaults`.
    pub fn with_defaults(&self, defaults: Vec<String>) -> Result<Flags, String> {
        let command = parse(defaults.into_iter().map(OsString::from).chain(self.words.clone()));
        let summary =
            |error: clap::Error| error.to_string().lines().take(1).collect::<String>().replace("error: ", "");
        Ok(command.map_err(summary)?.flags())
    }
}
