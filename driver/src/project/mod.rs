//! Cabal projects: turns the components of a package into the settings that flags would give.

mod paths;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hsc_ast::{Diagnostic, ustr};
use hsc_cabal::{Component, Package};

use crate::cli::Flags;
use crate::library;
use crate::report::{error, reason};
use crate::settings::{Settings, SourceFolder};

/// Where a project's executables go.
const OUTPUT_FOLDER: &str = "dist";

/// Packages whose modules hsc keeps in `base`.
const PART_OF_BASE: [&str; 3] = ["ghc-prim", "ghc-bignum", "integer-gmp"];

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    Check,
    Build,
    Run,
}

/// What to compile: the inputs on the command line, or components of the project in the current folder.
pub fn plan(flags: &Flags, goal: Goal) -> Result<Vec<Settings>, Diagnostic> {
    let mut direct = Settings::new(flags)?;
    let mut packages = Packages { all: Vec::new(), flags };
    for folder in &flags.dependencies {
        let missing = || error(format!("there is no .cabal file in `{}`", folder.display()));
        packages.all.push((folder.clone(), read_package(folder)?.ok_or_else(missing)?));
    }
    // A file means what it means to GHC, except to `check`, which editors run on the files of projects.
    let names_a_file = direct.targets.iter().any(|target| target.extension().is_some());
    if (goal == Goal::Check || !names_a_file)
        && let Some(package) = read_package(Path::new(""))?
    {
        packages.all.insert(0, (PathBuf::new(), package));
        if let Some(plan) = packages.plan(&direct.targets, goal)? {
            return Ok(plan);
        }
        packages.all.remove(0);
    }
    if direct.targets.is_empty() {
        let hint = "name a Haskell file, as in `hsc Main.hs`, or run hsc in a folder with a .cabal file";
        return Err(error("there is nothing to compile").hint(hint));
    }
    let mut added = Vec::new();
    for (_, package) in &packages.all {
        if let Some(library) = packages.library(&package.name) {
            packages.add_library(library, &mut direct, &mut added)?;
        }
    }
    Ok(vec![direct])
}

fn read_package(folder: &Path) -> Result<Option<Package>, Diagnostic> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let is_description =
        |path: &PathBuf| path.extension().is_some_and(|ending| ending == "cabal") && path.is_file();
    let mut files: Vec<PathBuf> =
        entries.map(|entry| folder.join(entry.file_name())).filter(is_description).collect();
    files.sort();
    match &files[..] {
        [] => Ok(None),
        [file] => {
            let bytes = fs::read(file)
                .map_err(|cause| error(format!("cannot read `{}`: {}", file.display(), reason(&cause))))?;
            hsc_cabal::parse(ustr(&file.to_string_lossy()), &hsc_parser::decode(&bytes)).map(Some)
        }
        [first, second, ..] => {
            Err(error(format!("both `{}` and `{}` describe this package", first.display(), second.display())))
        }
    }
}

/// A component, and the folder that its paths start from.
type Located<'a> = (&'a Path, &'a Component);

/// The project, if there is one, and then its dependencies.
struct Packages<'a> {
    all: Vec<(PathBuf, Package)>,
    flags: &'a Flags,
}

impl Packages<'_> {
    /// `None` if the targets have nothing to do with the project.
    fn plan(&self, targets: &[PathBuf], goal: Goal) -> Result<Option<Vec<Settings>>, Diagnostic> {
        let (root, package) = &self.all[0];
        let is_named = |component: &&Component| targets.iter().any(|target| *target == component.name);
        let chosen: Vec<&Component> =
            package.components.iter().filter(|each| targets.is_empty() || is_named(each)).collect();
        if let (Some(file), []) = (targets.first(), &chosen[..]) {
            let owner = owner_of(file, package).filter(|_| goal == Goal::Check);
            let settings = owner.map(|component| self.settings((root, component))).transpose()?;
            return Ok(settings.map(|settings| vec![Settings { targets: targets.to_vec(), ..settings }]));
        }
        let executables: Vec<&Component> =
            chosen.iter().copied().filter(|component| !component.is_library).collect();
        let names: Vec<&str> = executables.iter().map(|component| &*component.name).collect();
        if names.len() > 1 && (goal == Goal::Run || self.flags.output.is_some()) {
            return Err(error("this package has several executables")
                .hint(format!("name one of {}", names.join(", "))));
        }
        if chosen.is_empty() || names.is_empty() && goal == Goal::Run {
            return Err(error(format!("the package `{}` has no executable", package.name)));
        }
        let wanted = if goal == Goal::Run { executables } else { chosen };
        let mut plan = wanted
            .into_iter()
            .map(|component| self.settings((root, component)))
            .collect::<Result<Vec<_>, _>>()?;
        if goal == Goal::Build && self.flags.output.is_none() && !names.is_empty() {
            // A failure shows when the executable is written.
            fs::create_dir_all(OUTPUT_FOLDER).ok();
        }
        plan.sort_by_key(|settings| settings.generate_code);
        Ok(Some(plan))
    }

    fn settings(&self, located @ (root, component): Located) -> Result<Settings, Diagnostic> {
        let mut settings = self.own_settings(located)?;
        settings.targets = component.list("exposed-modules").into_iter().map(PathBuf::from).collect();
        settings.generate_code &= !component.is_library;
        if !component.is_library {
            let main = component.list("main-is").pop().unwrap_or_default();
            let mut places =
                source_folders(component).into_iter().map(|folder| root.join(folder).join(&main));
            settings.targets.push(places.find(|path| path.is_file()).ok_or_else(|| {
                Diagnostic::error(
                    component.span,
                    format!("cannot find the main file of `{}`", component.name),
                )
                .hint("`main-is` names a file in one of the `hs-source-dirs`")
            })?);
            settings.output.get_or_insert_with(|| Path::new(OUTPUT_FOLDER).join(&component.name));
        }
        self.add_dependencies(component, &mut settings, &mut Vec::new())?;
        Ok(settings)
    }

    /// The settings of a component without its dependencies. The command line overrides the .cabal file.
    fn own_settings(&self, (root, component): Located) -> Result<Settings, Diagnostic> {
        let flags = |prefix: &str, field| {
            Vec::from_iter(component.list(field).iter().map(|entry| format!("{prefix}{entry}")))
        };
        let passed = |prefix: &str, field| {
            Vec::from_iter(component.words(field).iter().map(|word| format!("{prefix}{word}")))
        };
        let paths = |prefix: &str, field| flags(&format!("{prefix}{}", root.join("").display()), field);
        let own = self.all.iter().find(|(folder, _)| folder == root).map(|(_, package)| package);
        let words = [
            self.all.iter().flat_map(|(_, package)| paths::version_macros(package)).collect(),
            Vec::from_iter(
                own.map(|own| format!("-DCURRENT_PACKAGE_VERSION={}", paths::version_string(own))),
            ),
            vec!["-i".into()],
            flags("-X", "default-language"),
            flags("-X", "default-extensions"),
            flags("-X", "extensions"),
            flags("-l", "extra-libraries"),
            paths("-I", "include-dirs"),
            paths("-L", "extra-lib-dirs"),
            passed("-optc", "cc-options"),
            passed("-optl", "ld-options"),
            passed("", "cpp-options"),
            passed("", "ghc-options"),
            // Nobody wants to hear the warnings of another's package.
            Vec::from_iter((root != "").then(|| "-w".into())),
        ];
        let place = |mut error: Diagnostic| {
            error.labels.clear();
            error.label(component.span, "in the options of this component")
        };
        let parsed = self.flags.with_defaults(words.concat()).map_err(|problem| place(error(problem)))?;
        let mut settings = Settings::new(&parsed).map_err(place)?;
        let folder =
            |folder| SourceFolder { path: root.join(folder), options: Arc::clone(&settings.options) };
        let folders: Vec<SourceFolder> = source_folders(component).into_iter().map(folder).collect();
        settings.search_path.splice(0..0, folders);
        settings.generated.extend(own.map(|package| paths::module(root, package)));
        settings.link.files.extend(component.list("c-sources").iter().map(|file| root.join(file)));
        Ok(settings)
    }

    fn library(&self, name: &str) -> Option<Located<'_>> {
        self.all.iter().find_map(|(root, package)| {
            let library = package.components.iter().find(|each| each.is_library && each.name == name)?;
            Some((root.as_path(), library))
        })
    }

    fn add_dependencies(
        &self,
        component: &Component,
        settings: &mut Settings,
        added: &mut Vec<String>,
    ) -> Result<(), Diagnostic> {
        for (name, span) in component.dependencies() {
            if let Some(library) = self.library(&name) {
                self.add_library(library, settings, added)?;
            } else if !library::packages().contains(&*name) && !PART_OF_BASE.contains(&&*name) {
                return Err(Diagnostic::error(span, format!("hsc does not ship the package `{name}`"))
                    .hint(format!("it ships {}", Vec::from_iter(library::packages()).join(", ")))
                    .hint("`--dependency DIR` names a folder with its source and .cabal file"));
            }
        }
        Ok(())
    }

    fn add_library(
        &self,
        located @ (_, library): Located,
        settings: &mut Settings,
        added: &mut Vec<String>,
    ) -> Result<(), Diagnostic> {
        if added.contains(&library.name) {
            return Ok(());
        }
        added.push(library.name.clone());
        let own = self.own_settings(located)?;
        settings.search_path.extend(own.search_path);
        settings.generated.extend(own.generated);
        settings.link.extend(own.link);
        self.add_dependencies(library, settings, added)
    }
}

fn source_folders(component: &Component) -> Vec<PathBuf> {
    let folders: Vec<PathBuf> = component.list("hs-source-dirs").iter().map(PathBuf::from).collect();
    if folders.is_empty() { vec![PathBuf::new()] } else { folders }
}

/// The component with the innermost source folder that holds a file.
fn owner_of<'a>(file: &Path, package: &'a Package) -> Option<&'a Component> {
    let file = file.canonicalize().ok()?;
    let depth = |component: &Component| {
        let folders = source_folders(component)
            .into_iter()
            .filter_map(|folder| Path::new(".").join(folder).canonicalize().ok());
        folders.filter(|folder| file.starts_with(folder)).map(|folder| folder.components().count()).max()
    };
    package
        .components
        .iter()
        .filter(|component| depth(component).is_some())
        .max_by_key(|component| depth(component))
}
