//! The commands, each a sequence of phases.

use std::ffi::OsString;
use std::fs::File;
use std::os::fd::AsRawFd;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{self, ExitCode};
use std::time::SystemTime;

use hsc_ast::Diagnostic;
use hsc_core::cost::Scoping;

use crate::backend::Backend;
use crate::cli::{self, Command, Flags};
use crate::destination::Destination;
use crate::graph::{Graph, Node};
use crate::project::{self, Goal};
use crate::report::{Reporter, error, reason};
use crate::settings::Settings;
use crate::{cost, frontend, link, profile};

/// Why a command stopped. It may hold warnings beside its errors.
struct Failure(Vec<Diagnostic>);

impl From<Diagnostic> for Failure {
    fn from(error: Diagnostic) -> Failure {
        Failure(vec![error])
    }
}

pub fn run(command: Command) -> ExitCode {
    let flags = command.flags();
    let reporter = Reporter::new(&flags);
    let outcome = match &command {
        Command::Build(_) => for_each(&flags, Goal::Build, |settings| build(settings, &reporter)),
        Command::Check(_) => for_each(&flags, Goal::Check, |settings| check(settings, &reporter)),
        Command::Run { arguments, .. } => {
            for_each(&flags, Goal::Run, |settings| execute(settings, arguments, &reporter))
        }
        Command::Debug { arguments, .. } => {
            for_each(&flags, Goal::Run, |settings| debug(settings.clone(), arguments, &reporter))
        }
        Command::Cost { biography: true, .. } => for_each(&flags, Goal::Run, |settings| {
            Ok(cost::report_biography(&reference_core(settings.clone(), &reporter)?)?)
        }),
        Command::Cost { check_passes: true, .. } => {
            for_each(&flags, Goal::Run, |settings| check_passes(settings.clone(), &reporter))
        }
        Command::Cost { evaluation_scoping, .. } => {
            let scoping = if *evaluation_scoping { Scoping::Evaluation } else { Scoping::Lexical };
            for_each(&flags, Goal::Run, |settings| {
                Ok(cost::report(&reference_core(settings.clone(), &reporter)?, scoping)?)
            })
        }
        Command::Profile { flags: Flags { output, .. }, arguments } => {
            let flags = flags.with_defaults(profile::BUILD_FLAGS.map(String::from).into());
            flags.map_err(|text| error(text).into()).and_then(|flags| {
                for_each(&flags, Goal::Run, |settings| {
                    measure(settings, output.as_deref(), arguments, &reporter)
                })
            })
        }
        Command::Report(flags) => profile::saved::report(flags, &reporter).map_err(|text| error(text).into()),
        Command::Clean { .. } => clean(flags.outputdir),
        Command::Manual { folder } => cli::write_manual(folder).map_err(Failure::from),
        Command::Completions { shell } => cli::print_completions(*shell).map_err(Failure::from),
    };
    if let Err(Failure(diagnostics)) = &outcome {
        reporter.diagnostics(diagnostics);
    }
    reporter.finish();
    if outcome.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn for_each(
    flags: &Flags,
    goal: Goal,
    action: impl Fn(&Settings) -> Result<(), Failure>,
) -> Result<(), Failure> {
    project::plan(flags, goal)?.iter().try_for_each(|settings| {
        let outcome = action(settings);
        trim_caches(settings);
        outcome
    })
}

fn trim_caches(settings: &Settings) {
    for root in hsc_cache::shared_root().iter().chain(&settings.products_folder) {
        // Housekeeping that fails is no reason to stop.
        hsc_cache::trim(root, settings.cache_limit, SystemTime::now()).ok();
    }
}

fn load(settings: &Settings, reporter: &Reporter) -> Result<Graph, Failure> {
    settings.link.check()?;
    reporter.time("find modules", || Graph::load(settings)).map_err(Failure)
}

fn check(settings: &Settings, reporter: &Reporter) -> Result<(), Failure> {
    frontend::check(&load(settings, reporter)?, settings, reporter).map(drop).map_err(Failure)
}

fn build(settings: &Settings, reporter: &Reporter) -> Result<(), Failure> {
    if !settings.generate_code {
        return check(settings, reporter);
    }
    let graph = load(settings, reporter)?;
    let path = executable_path(&graph, settings)?;
    let destination = Destination::new(&path)?;
    let backend = checked(&graph, settings, reporter)?;
    destination.spare(backend.input_files())?;
    Ok(destination.fill(compile(&backend)?)?)
}

/// Becomes the program, so that signals and the exit status need no forwarding.
fn execute(settings: &Settings, arguments: &[OsString], reporter: &Reporter) -> Result<(), Failure> {
    let graph = load(settings, reporter)?;
    let path = executable_path(&graph, settings)?;
    let executable = compile(&checked(&graph, settings, reporter)?)?;
    trim_caches(settings);
    reporter.finish();
    let mut program = process::Command::new(format!("/proc/self/fd/{}", executable.as_raw_fd()));
    let cause = program.arg0(path).args(arguments).exec();
    Err(error(format!("cannot run the program: {}", reason(&cause))).into())
}

fn debug(mut settings: Settings, arguments: &[OsString], reporter: &Reporter) -> Result<(), Failure> {
    settings.code.build_for_debugger()?;
    let graph = load(&settings, reporter)?;
    let path = executable_path(&graph, &settings)?;
    let backend = checked(&graph, &settings, reporter)?;
    let launch = hsc_debugger::Launch { executable: compile(&backend)?, path, arguments: arguments.into() };
    reporter.erase_progress();
    Ok(hsc_debugger::debug(&backend.catalogue(), launch).map_err(error)?)
}

/// Ends hsc with the program's status.
fn measure(
    settings: &Settings,
    folder: Option<&Path>,
    arguments: &[OsString],
    reporter: &Reporter,
) -> Result<(), Failure> {
    let graph = load(settings, reporter)?;
    let session = profile::Session::new(folder, executable_path(&graph, settings)?, &graph)?;
    let executable = compile(&checked(&graph, settings, reporter)?)?;
    trim_caches(settings);
    reporter.finish();
    profile::exit_like(session.run(&executable, arguments, reporter)?)
}

/// As in GHC, the default is the main module's file without its ending.
fn executable_path(graph: &Graph, settings: &Settings) -> Result<PathBuf, Diagnostic> {
    let file = main_module(graph, settings)?.source.file;
    Ok(settings.output.clone().unwrap_or_else(|| Path::new(&*file).with_extension("")))
}

fn main_module<'a>(graph: &'a Graph, settings: &Settings) -> Result<&'a Node, Diagnostic> {
    let module = settings.entry.module;
    let Some(main) = graph.find(module) else {
        let title = format!("there is no `{module}` module to start the program from");
        let hint =
            "`-main-is MODULE` starts from another module, and `hsc check` checks modules without building";
        let target = graph.nodes.iter().rfind(|node| node.is_target).map(|node| node.header.span);
        return Err(Diagnostic::error(target.unwrap_or_default(), title).hint(hint));
    };
    Ok(&graph.nodes[main])
}

/// The Core that the reference semantics runs.
fn reference_core(mut settings: Settings, reporter: &Reporter) -> Result<hsc_core::Program, Failure> {
    settings.code.keep_only_centres();
    let graph = load(&settings, reporter)?;
    main_module(&graph, &settings)?;
    let program = checked(&graph, &settings, reporter)?.core()?;
    reporter.erase_progress();
    Ok(program)
}

fn check_passes(mut settings: Settings, reporter: &Reporter) -> Result<(), Failure> {
    settings.code.profile = true;
    let graph = load(&settings, reporter)?;
    main_module(&graph, &settings)?;
    let backend = checked(&graph, &settings, reporter)?;
    reporter.erase_progress();
    Ok(cost::check_passes(backend.link()?, &backend.optimizer_options())?)
}

fn checked<'a>(
    graph: &'a Graph,
    settings: &'a Settings,
    reporter: &'a Reporter,
) -> Result<Backend<'a>, Failure> {
    let products = frontend::check(graph, settings, reporter).map_err(Failure)?;
    Ok(Backend { graph, products, settings, reporter })
}

fn compile(backend @ Backend { settings, reporter, .. }: &Backend) -> Result<File, Failure> {
    let objects = backend.objects()?;
    reporter.progress("Linking");
    Ok(reporter.time("link", || link::link(&objects, &settings.link))?)
}

fn clean(folder: Option<PathBuf>) -> Result<(), Failure> {
    let Some(root) = folder.or_else(hsc_cache::shared_root) else { return Ok(()) };
    hsc_cache::clean(&root)
        .map_err(|cause| error(format!("cannot clean `{}`: {}", root.display(), reason(&cause))).into())
}
