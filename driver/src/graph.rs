//! The module graph: every module that the targets import, each after its own imports.

use std::collections::{BTreeSet, HashMap};
use std::fs;
use std::path::Path;

use hsc_ast::{Diagnostic, Extension, Header, Span, Ustr, ustr};

use crate::report::{error, nearest};
use crate::settings::{Settings, SourceFolder};
use crate::sources::{self, Location, Source};
use crate::{library, packages};

/// Generated code mentions these modules, and the instances in them, whatever a user's module imports.
const ALWAYS_NEEDED: [&str; 3] = ["Prelude", "GHC.TopHandler", "GHC.Foreign.Call"];

/// Has the class of literals under OverloadedStrings, and its instance for lists.
const STRING_LITERALS: &str = "Data.String";

pub struct Node {
    pub header: Header,
    pub source: Source,
    /// Indices of earlier nodes.
    pub imports: Vec<usize>,
    /// It was named on the command line.
    pub is_target: bool,
}

pub struct Graph {
    pub nodes: Vec<Node>,
}

impl Graph {
    pub fn load(settings: &Settings) -> Result<Graph, Vec<Diagnostic>> {
        let mut loader = Loader { search_path: settings.search_path.clone(), ..Loader::default() };
        loader.generated.extend(settings.generated.iter().cloned());
        let mut locations = Vec::new();
        for target in &settings.targets {
            match loader.locate_target(target, settings) {
                Ok(location) => locations.push(location),
                Err(error) => loader.errors.push(error),
            }
        }
        for location in locations {
            if let Some(index) = loader.visit(&location) {
                loader.nodes[index].is_target = true;
            }
        }
        if settings.code.marks == hsc_marks::Purpose::Debugger {
            Location::in_library(crate::debug::MODULE).and_then(|location| loader.visit(&location));
        }
        while let Some((module, span)) = loader.promised.pop() {
            loader.import(module, span, Kind::Plain);
        }
        loader.finish()
    }

    /// The graph of those of `modules` that the library has.
    pub fn of_library(modules: &[&str]) -> Result<Graph, Vec<Diagnostic>> {
        let mut loader = Loader::default();
        for location in modules.iter().filter_map(|module| Location::in_library(module)) {
            loader.visit(&location);
        }
        loader.finish()
    }

    pub fn find(&self, module: Ustr) -> Option<usize> {
        self.nodes.iter().position(|node| node.header.name == module && !node.header.is_boot)
    }

    /// All that a module imports, directly or not, in the order of their names.
    pub fn transitive_imports(&self, index: usize) -> Vec<usize> {
        let mut reached = BTreeSet::new();
        let mut pending = self.nodes[index].imports.clone();
        while let Some(index) = pending.pop() {
            if reached.insert((self.nodes[index].header.name, index)) {
                pending.extend(&self.nodes[index].imports);
            }
        }
        reached.into_iter().map(|(_, index)| index).collect()
    }
}

/// A module whose imports are being loaded, and the import that is being followed.
struct Step {
    file: Ustr,
    module: Ustr,
    import: Span,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Plain,
    /// Only the library is searched.
    Library,
    /// `{-# SOURCE #-}`
    Boot,
}

#[derive(Default)]
struct Loader {
    /// Unlike in GHC, it ends with the folders of the targets.
    search_path: Vec<SourceFolder>,
    /// A module in a file that was named on the command line is found whatever the file is called.
    named: HashMap<Ustr, Location>,
    generated: HashMap<Ustr, Location>,
    /// The modules whose `hs-boot` files are imported. Each is needed too, but may import its importer.
    promised: Vec<(Ustr, Span)>,
    /// By file; `None` for one that could not be loaded.
    loaded: HashMap<Ustr, Option<usize>>,
    path: Vec<Step>,
    in_cycles: BTreeSet<Ustr>,
    nodes: Vec<Node>,
    errors: Vec<Diagnostic>,
}

fn read_header(location: &Location) -> Result<(Source, Header), Vec<Diagnostic>> {
    let source = location.read().map_err(|error| vec![error])?;
    let mut include = |including, name: &str| source.include(including, name);
    let header = hsc_parser::parse_header(source.file, &source.bytes, &source.options.parser, &mut include)?;
    Ok((source, header))
}

impl Loader {
    fn locate_target(&mut self, target: &Path, settings: &Settings) -> Result<Location, Diagnostic> {
        let name = target.to_string_lossy();
        let is_haskell =
            target.extension().is_some_and(|ending| sources::EXTENSIONS.iter().any(|e| ending == *e));
        let with_ending = sources::EXTENSIONS.map(|ending| target.with_added_extension(ending));
        let path = if is_haskell {
            Some(target.into())
        } else {
            with_ending.into_iter().find(|path| path.is_file())
        };
        let Some(path) = path else {
            let unknown = error(format!("`{name}` is neither a Haskell file nor a module"))
                .hint("a Haskell file ends in `.hs` or `.lhs`, and a program's arguments follow `--`");
            return self.locate(ustr(&name), false).ok_or(unknown);
        };
        let location = Location::of_file(path, &settings.options);
        // An error here comes up again when the file is visited.
        if let Ok((_, header)) = read_header(&location) {
            let root = target.ancestors().nth(header.name.split('.').count()).unwrap_or(Path::new(""));
            self.search_path.push(SourceFolder { path: root.into(), options: settings.options.clone() });
            self.named.entry(header.name).or_insert(location.clone());
        }
        Ok(location)
    }

    /// The user's modules hide the library's, except from the library itself.
    fn locate(&self, module: Ustr, in_library: bool) -> Option<Location> {
        if in_library {
            return Location::in_library(&module);
        }
        (self.named.get(&module).cloned())
            .or_else(|| Location::in_folders(&module, &self.search_path))
            .or_else(|| self.generated.get(&module).cloned())
            .or_else(|| Location::in_library(&module))
    }

    fn visit(&mut self, location: &Location) -> Option<usize> {
        let file = location.file();
        if let Some(start) = self.path.iter().position(|step| step.file == file) {
            // Further cycles through one module mostly repeat the first.
            if self.in_cycles.insert(file) {
                self.errors.push(cycle(&self.path[start..]));
            }
            return None;
        }
        if let Some(&index) = self.loaded.get(&file) {
            return index;
        }
        let index = match read_header(location) {
            Ok((source, header)) => Some(self.add(location, source, header)),
            Err(errors) => {
                self.errors.extend(errors);
                None
            }
        };
        self.loaded.insert(file, index);
        index
    }

    fn add(&mut self, location: &Location, source: Source, header: Header) -> usize {
        let strings = header.extensions.has(Extension::OverloadedStrings).then_some(&STRING_LITERALS);
        let implicit = ALWAYS_NEEDED
            .iter()
            .chain(strings)
            .filter(|_| !source.is_library)
            .map(|name| (ustr(name), header.span, Kind::Library));
        let plain = if source.is_library { Kind::Library } else { Kind::Plain };
        let written = header.imports.iter().map(|import| {
            (import.module, import.module_span, if import.is_source { Kind::Boot } else { plain })
        });
        let mut imports = Vec::new();
        for (module, span, kind) in implicit.chain(written) {
            self.path.push(Step { file: source.file, module: header.name, import: span });
            imports.extend(self.import(module, span, kind).filter(|index| !imports.contains(index)));
            self.path.pop();
        }
        // A module is checked against its boot file.
        let boot = location.boot().and_then(|boot| *self.loaded.get(&boot.file())?);
        imports.extend(boot.filter(|index| !imports.contains(index)));
        self.nodes.push(Node { header, source, imports, is_target: false });
        self.nodes.len() - 1
    }

    fn import(&mut self, module: Ustr, span: Span, kind: Kind) -> Option<usize> {
        let Some(mut location) = self.locate(module, kind == Kind::Library) else {
            self.errors.push(self.not_found(module, span));
            return None;
        };
        if kind == Kind::Boot && !self.loaded.contains_key(&location.file()) {
            let Some(boot) = location.boot().filter(|boot| Path::new(boot.file().as_str()).is_file()) else {
                let title = format!("cannot find `{}-boot`, which this import asks for", location.file());
                self.errors.push(Diagnostic::error(span, title));
                return None;
            };
            self.promised.push((module, span));
            location = boot;
        }
        let index = self.visit(&location)?;
        let Node { header, source, .. } = &self.nodes[index];
        if header.name != module {
            let title = format!("`{}` holds the module `{}`, not `{module}`", source.file, header.name);
            let label =
                if header.is_explicit { "named here" } else { "without a `module` line this is `Main`" };
            self.errors.push(Diagnostic::error(span, title).note("imported here").label(header.span, label));
        }
        Some(index)
    }

    fn not_found(&self, module: Ustr, span: Span) -> Diagnostic {
        let mut error = Diagnostic::error(span, format!("cannot find the module `{module}`"));
        if let Some(advice) = packages::advice(&module) {
            return error.hint(advice);
        }
        let folders = || self.search_path.iter().map(|folder| &folder.path);
        let siblings: BTreeSet<String> = folders().flat_map(|folder| siblings(&module, folder)).collect();
        let near = nearest(
            &module,
            siblings.iter().map(String::as_str).chain(library::modules().map(|name| name as &str)),
        );
        error.hints.extend(near.map(|near| format!("did you mean `{near}`?")));
        let tried: BTreeSet<String> = folders()
            .filter_map(|folder| sources::candidates(&module, folder).next())
            .map(|path| format!("`{}`", path.display()))
            .collect();
        let places: Vec<&str> = tried.iter().map(String::as_str).chain(["the library"]).collect();
        error.hint(format!("hsc tried {}; `-iDIR` adds a folder to search", places.join(" and ")))
    }

    /// A global is known by its module's name, so one program cannot have two modules of one name.
    fn finish(mut self) -> Result<Graph, Vec<Diagnostic>> {
        let mut by_name: HashMap<Ustr, &Node> = HashMap::new();
        for node in self.nodes.iter().filter(|node| !node.header.is_boot) {
            if let Some(first) = by_name.insert(node.header.name, node) {
                let (other, mine) = if node.source.is_library { (node, first) } else { (first, node) };
                let title = format!("this program has two modules called `{}`", node.header.name);
                let hint = format!("the other is `{}`; rename this one", other.source.file);
                self.errors.push(Diagnostic::error(mine.header.span, title).hint(hint));
            }
        }
        if self.errors.is_empty() { Ok(Graph { nodes: self.nodes }) } else { Err(self.errors) }
    }
}

/// The modules whose files lie where that of `module` would.
fn siblings(module: &str, folder: &Path) -> Vec<String> {
    let prefix = &module[..module.rfind('.').map_or(0, |dot| dot + 1)];
    let entries = fs::read_dir(Path::new(".").join(folder).join(prefix.replace('.', "/")));
    let name_of = |entry: fs::DirEntry| {
        let file = entry.file_name().into_string().ok()?;
        let (stem, ending) = file.rsplit_once('.')?;
        sources::EXTENSIONS.contains(&ending).then(|| format!("{prefix}{stem}"))
    };
    entries.into_iter().flatten().flatten().filter_map(name_of).collect()
}

fn cycle(steps: &[Step]) -> Diagnostic {
    let first = &steps[0];
    if steps.len() == 1 {
        return Diagnostic::error(first.import, format!("the module `{}` imports itself", first.module));
    }
    let names: Vec<&str> = steps.iter().chain([first]).map(|step| step.module.as_str()).collect();
    let link = |index: usize| format!("`{}` imports `{}`", names[index], names[index + 1]);
    let mut error =
        Diagnostic::error(first.import, format!("the imports form a cycle: {}", names.join(" -> ")))
            .note(link(0));
    for (index, step) in steps.iter().enumerate().skip(1) {
        error = error.label(step.import, link(index));
    }
    error
        .hint("move what these modules share into a module of its own, or import one through an hs-boot file")
}
