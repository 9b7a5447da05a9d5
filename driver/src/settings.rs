//! What the flags mean.

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;

use hsc_ast::{Diagnostic, Extension, ExtensionError, Ustr, ustr};
use hsc_cache::Limit;
use hsc_marks::Purpose;

use crate::backend;
use crate::centres::Centres;
use crate::cli::Flags;
use crate::frontend;
use crate::link::LinkInputs;
use crate::report::{error, nearest};
use crate::sources::Location;
use crate::warnings::{self, Warnings};

/// How to read the modules of one package.
#[derive(Clone, Default)]
pub struct SourceOptions {
    pub parser: hsc_parser::Options,
    pub include_folders: Vec<PathBuf>,
    pub warnings: Warnings,
    pub centres: Centres,
}

/// A folder in which module `A.B` is `A/B.hs`.
#[derive(Clone)]
pub struct SourceFolder {
    pub path: PathBuf,
    pub options: Arc<SourceOptions>,
}

/// The function that a program starts from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EntryPoint {
    pub module: Ustr,
    pub function: Ustr,
}

#[derive(Clone)]
pub struct Settings {
    /// Haskell files and module names.
    pub targets: Vec<PathBuf>,
    /// For the targets that are files.
    pub options: Arc<SourceOptions>,
    pub search_path: Vec<SourceFolder>,
    /// The modules that are in no folder, by name.
    pub generated: Vec<(Ustr, Location)>,
    pub entry: EntryPoint,
    pub output: Option<PathBuf>,
    pub products_folder: Option<PathBuf>,
    pub cache_limit: Limit,
    pub force_recompilation: bool,
    pub generate_code: bool,
    pub jobs: usize,
    pub dumps: Vec<String>,
    pub lint: bool,
    /// The patterns of `-auto-all=MODULES`.
    pub profiled_modules: Vec<String>,
    pub code: backend::Options,
    pub link: LinkInputs,
}

impl Settings {
    pub fn new(flags: &Flags) -> Result<Settings, Diagnostic> {
        let options = Arc::new(SourceOptions::new(flags)?);
        let (native, targets) = flags.inputs.iter().cloned().partition(|input| is_native(input));
        let optimise = flags.level != Some(0);
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let folder = |path| SourceFolder { path, options: options.clone() };
        let mut skipped_passes = named_by(flags, "skip-", &hsc_optimizer::pass_names())?;
        skipped_passes.extend((feature(flags, "prof-boxing") == Some(false)).then(|| backend::BOXING.into()));
        Ok(Settings {
            targets,
            search_path: import_folders(flags).into_iter().map(folder).collect(),
            options,
            generated: Vec::new(),
            entry: EntryPoint::new(flags.main_is.as_deref().unwrap_or("Main")),
            output: flags.output.clone(),
            products_folder: flags.outputdir.clone(),
            cache_limit: Limit::from_environment().map_err(error)?,
            force_recompilation: feature(flags, "force-recomp").unwrap_or(false),
            generate_code: feature(flags, "code").unwrap_or(true),
            jobs: flags.jobs.filter(|&jobs| jobs > 0).unwrap_or_else(cores),
            dumps: named_by(flags, "dump-", &[&frontend::STAGES[..], &backend::stages()].concat())?,
            lint: flags.debug.iter().any(|flag| flag == "core-lint"),
            profiled_modules: flags.auto_all.clone(),
            code: backend::Options {
                optimise,
                // Speculation changes how much is evaluated, so it would blur a profile's counts.
                speculate: feature(flags, "speculate").unwrap_or(optimise && !flags.prof),
                profile: flags.prof,
                skipped_passes,
                marks: if flags.debug_info.is_some_and(|level| level > 0) {
                    Purpose::Lines
                } else {
                    Purpose::Nothing
                },
                runtime_options: flags.with_rtsopts.join(" "),
            },
            link: LinkInputs::new(native, flags),
        })
    }

    pub fn dumps(&self, stage: &str) -> bool {
        self.dumps.iter().any(|dump| dump == stage)
    }
}

impl SourceOptions {
    pub fn new(flags: &Flags) -> Result<SourceOptions, Diagnostic> {
        let mut parser = hsc_parser::Options::default();
        if feature(flags, "glasgow-exts") == Some(true) {
            parser.extensions.enable_glasgow();
        }
        for name in &flags.extensions {
            parser.extensions.apply(name).map_err(|reason| refuse_extension(name, reason))?;
        }
        for define in &flags.defines {
            let (name, value) = define.split_once('=').unwrap_or((define, "1"));
            if !flags.undefines.iter().any(|cancelled| cancelled == name) {
                parser.defines.push((name.into(), value.into()));
            }
        }
        let older_spellings = flags.features.iter().filter_map(|feature| warnings::from_feature(feature));
        let warnings = Warnings::new(flags.warnings.iter().cloned().chain(older_spellings).collect());
        let centres = flags.features.iter().map(String::as_str).fold(Centres::default(), Centres::with);
        Ok(SourceOptions { parser, include_folders: flags.include_folders.clone(), warnings, centres })
    }
}

impl EntryPoint {
    /// Reads `Module`, `function` or `Module.function`.
    fn new(thing: &str) -> EntryPoint {
        let (qualifier, last) = thing.rsplit_once('.').unwrap_or(("Main", thing));
        let (module, function) =
            if last.starts_with(char::is_uppercase) { (thing, "main") } else { (qualifier, last) };
        EntryPoint { module: ustr(module), function: ustr(function) }
    }
}

fn is_native(input: &Path) -> bool {
    input
        .extension()
        .is_some_and(|extension| ["c", "s", "o", "a", "so"].iter().any(|native| extension == *native))
}

/// Whether the last of `-fNAME` and `-fno-NAME` turns the feature on.
fn feature(flags: &Flags, name: &str) -> Option<bool> {
    let last = flags.features.iter().rfind(|flag| flag.strip_prefix("no-").unwrap_or(flag) == name);
    last.map(|flag| flag == name)
}

/// The current folder is the empty path, so that its files are named without `./`.
fn import_folders(flags: &Flags) -> Vec<PathBuf> {
    let mut folders = vec![PathBuf::new()];
    for list in &flags.import_folders {
        if list.is_empty() {
            folders.clear();
        }
        folders.extend(list.split(':').filter(|folder| !folder.is_empty()).map(PathBuf::from));
    }
    folders
}

/// The stages that flags such as `-ddump-STAGE` name.
fn named_by(flags: &Flags, prefix: &str, stages: &[&str]) -> Result<Vec<String>, Diagnostic> {
    let check = |stage: &str| {
        if stages.contains(&stage) {
            return Ok(stage.to_owned());
        }
        Err(error(format!("`-d{prefix}{stage}` names no stage"))
            .hint(format!("the stages are {}", stages.join(", "))))
    };
    flags.debug.iter().filter_map(|flag| flag.strip_prefix(prefix)).map(check).collect()
}

fn refuse_extension(name: &str, reason: ExtensionError) -> Diagnostic {
    if reason == ExtensionError::Unsupported {
        return error(format!("hsc does not support the {name} extension"));
    }
    let mut unknown = error(format!("there is no extension called `{name}`"));
    unknown.hints.extend(nearest(name, Extension::names()).map(|near| format!("did you mean `-X{near}`?")));
    unknown
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::{self, Command};

    fn settings(line: &str) -> Settings {
        let Ok(Command::Build(flags)) = cli::parse(line.split_whitespace().map(Into::into)) else {
            panic!("`{line}` is not a build command")
        };
        Settings::new(&flags).unwrap()
    }

    #[test]
    fn speculation_follows_optimising_unless_profiling() {
        let speculates = |line| settings(line).code.speculate;
        assert!(speculates("M.hs") && speculates("-O0 -O M.hs") && speculates("-prof -fspeculate M.hs"));
        assert!(
            !speculates("-O0 M.hs") && !speculates("-prof M.hs") && !speculates("-O2 -fno-speculate M.hs")
        );
    }

    #[test]
    fn a_bare_i_empties_the_search_path() {
        let folders =
            |line| settings(line).search_path.into_iter().map(|folder| folder.path).collect::<Vec<_>>();
        assert_eq!(folders("-ia:b M.hs"), ["", "a", "b"].map(PathBuf::from));
        assert_eq!(folders("-ia -i -ic M.hs"), [PathBuf::from("c")]);
    }

    #[test]
    fn main_is_names_a_module_or_a_function_or_both() {
        let entry = |module, function| EntryPoint { module: ustr(module), function: ustr(function) };
        assert_eq!(EntryPoint::new("A.B"), entry("A.B", "main"));
        assert_eq!(EntryPoint::new("start"), entry("Main", "start"));
        assert_eq!(EntryPoint::new("A.B.start"), entry("A.B", "start"));
    }
}
