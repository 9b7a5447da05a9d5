//! Takes each module of a graph from text to an interface and Core, or finds them in the cache.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use hsc_ast::{Diagnostic, Global, Ustr};
use hsc_cache::{Cache, Key};
use hsc_names::Exports;
use hsc_types::Interface;
use serde::{Deserialize, Serialize};

use crate::centres::{Automatic, Centres};
use crate::graph::{Graph, Node};
use crate::report::Reporter;
use crate::schedule;
use crate::settings::Settings;
use crate::warnings::Warnings;

/// What `-ddump-…` can print for each module.
pub const STAGES: [&str; 4] = ["parsed", "rn", "tc", "ds"];

/// Where to look for a name that is not in scope, in order of preference.
#[rustfmt::skip]
const SUGGESTED_MODULES: &[&str] = &[
    "Prelude", "Data.List", "Data.Char", "Data.Maybe", "Data.Either", "Data.Ord", "Data.Function",
    "Control.Monad", "Control.Applicative", "Data.Functor", "Data.Foldable", "Data.Traversable",
    "Data.Monoid", "Data.Tuple", "Data.Ratio", "Data.Bits", "Data.Int", "Data.Word", "Data.IORef",
    "Data.STRef", "Control.Monad.ST", "Control.Exception", "System.IO", "System.Environment", "System.Exit",
    "Numeric", "Text.Printf", "Text.Read", "Debug.Trace", "Data.Array", "Data.Kind", "Data.Proxy",
    "Data.Coerce", "Data.Map", "Data.Set", "Control.Monad.IO.Class", "Control.Monad.State", "Control.Monad.Reader",
    "Control.Monad.Writer", "Control.Monad.Except", "Data.Functor.Identity", "Data.Bifunctor", "Data.List.NonEmpty",
    "Data.Semigroup", "Data.String", "Data.Void", "Data.Typeable", "Data.Complex", "Numeric.Natural", "Control.Arrow",
    "Control.Concurrent", "Control.DeepSeq", "GHC.Generics", "GHC.Stack", "Data.IntMap", "Data.IntSet",
    "Data.Sequence", "Data.Array.ST", "Data.Array.Unboxed", "System.CPUTime", "System.Timeout",
];

/// What the cache holds for a module. The large parts stay encoded, since most builds never look at them.
#[derive(Serialize, Deserialize)]
pub struct Product {
    /// Covers the interfaces of the module and of all that it imports.
    fingerprint: Key,
    includes: Vec<Include>,
    warnings: Vec<Diagnostic>,
    interface: Vec<u8>,
    core: Vec<u8>,
    pub marks: Vec<hsc_marks::Mark>,
    #[serde(skip)]
    decoded: OnceLock<(Exports, Interface)>,
}

/// An `#include`, with the digest of what it found.
#[derive(Serialize, Deserialize)]
struct Include {
    including: Ustr,
    name: String,
    path: Option<Ustr>,
    found: Key,
}

impl Product {
    pub fn core(&self) -> hsc_core::Module {
        postcard::from_bytes(&self.core).expect("this build of hsc encoded it")
    }

    /// Covers the interface as well as the Core, since the exports decide what `-auto` does.
    pub fn digest(&self) -> Key {
        Key::of(&(Key::of_bytes(&self.core), self.fingerprint, &self.marks))
    }

    pub fn included_files(&self) -> impl Iterator<Item = Ustr> {
        self.includes.iter().filter_map(|include| include.path)
    }

    pub fn exports(&self, definition: &hsc_core::Definition) -> bool {
        self.decoded().0.value(&definition.label).is_some_and(|global| definition.name == global.to_string())
    }

    pub fn interface(&self) -> &Interface {
        &self.decoded().1
    }

    fn decoded(&self) -> &(Exports, Interface) {
        self.decoded
            .get_or_init(|| postcard::from_bytes(&self.interface).expect("this build of hsc encoded it"))
    }
}

/// Reports warnings, and returns a product for each node of the graph or else the errors.
pub fn check(
    graph: &Graph,
    settings: &Settings,
    reporter: &Reporter,
) -> Result<Vec<Product>, Vec<Diagnostic>> {
    let mut products = Vec::new();
    let mut diagnostics = Vec::new();
    for (node, outcome) in graph.nodes.iter().zip(check_all(graph, settings, reporter)) {
        match outcome {
            Some(Ok(product)) => {
                if !node.source.is_library || node.is_target {
                    let warnings = warnings_of(node, settings);
                    diagnostics.extend(
                        product.warnings.iter().filter_map(|warning| warnings.apply(warning.clone())),
                    );
                }
                products.push(product);
            }
            Some(Err(errors)) => diagnostics.extend(errors),
            None => {}
        }
    }
    if products.len() < graph.nodes.len() || diagnostics.iter().any(Diagnostic::is_error) {
        return Err(diagnostics);
    }
    reporter.diagnostics(&diagnostics);
    Ok(products)
}

type Outcome = Result<Product, Vec<Diagnostic>>;

/// A module has no outcome if one that it imports has errors.
fn check_all(graph: &Graph, settings: &Settings, reporter: &Reporter) -> Vec<Option<Outcome>> {
    let build = Build {
        graph,
        settings,
        reporter,
        outcomes: graph.nodes.iter().map(|_| OnceLock::new()).collect(),
        suggestions: OnceLock::new(),
    };
    let started = AtomicUsize::new(0);
    let imports: Vec<&[usize]> = graph.nodes.iter().map(|node| &node.imports[..]).collect();
    schedule::run_jobs(&imports, settings.jobs, |index| {
        let count = started.fetch_add(1, Ordering::Relaxed) + 1;
        reporter.progress(format_args!(
            "[{count} of {}] Checking {}",
            imports.len(),
            graph.nodes[index].header.name
        ));
        build.outcomes[index].get_or_init(|| build.load_or_compile(index)).is_ok()
    });
    build.outcomes.into_iter().map(OnceLock::into_inner).collect()
}

fn warnings_of(node: &Node, settings: &Settings) -> Warnings {
    let options =
        if node.source.is_library && node.is_target { &settings.options } else { &node.source.options };
    options.warnings.with_pragmas(node.header.options.iter().map(Ustr::as_str))
}

struct Build<'a> {
    graph: &'a Graph,
    settings: &'a Settings,
    reporter: &'a Reporter,
    outcomes: Vec<OnceLock<Outcome>>,
    /// The exports of [`SUGGESTED_MODULES`], which only a scope error makes us load.
    suggestions: OnceLock<Vec<Exports>>,
}

/// What is asked of one module beyond its text and parser options.
#[derive(Clone, Copy, Serialize)]
struct Request {
    entry: Option<Ustr>,
    all_warnings: bool,
    local_centres: bool,
    ignore_scc: bool,
    marks: hsc_marks::Purpose,
}

impl Build<'_> {
    fn product(&self, index: usize) -> &Product {
        self.outcomes[index]
            .get()
            .and_then(|outcome| outcome.as_ref().ok())
            .expect("imports are checked first")
    }

    fn import_fingerprints(&self, node: &Node) -> Vec<Key> {
        node.imports.iter().map(|&import| self.product(import).fingerprint).collect()
    }

    fn load_or_compile(&self, index: usize) -> Outcome {
        let node @ Node { source, header, .. } = &self.graph.nodes[index];
        let entry = self.settings.entry;
        let centres = Centres::of(node, self.settings);
        let request = Request {
            entry: (header.name == entry.module && !header.is_boot).then_some(entry.function),
            all_warnings: warnings_of(node, self.settings).go_beyond_default(),
            local_centres: centres.automatic == Automatic::All,
            ignore_scc: centres.ignore_pragmas,
            marks: if source.is_library { Default::default() } else { self.settings.code.marks },
        };
        // Spelt out, so that a new option cannot be left out of the key.
        let hsc_parser::Options { extensions, defines } = &source.options.parser;
        let text = (source.file, Key::of_bytes(&source.bytes), source.is_library);
        let key = Key::of(&(text, extensions, defines, request, self.import_fingerprints(node)));
        let cache = match &self.settings.products_folder {
            Some(folder) if !source.is_library => Cache::inside(folder),
            _ => Cache::shared(),
        };
        let is_current =
            |include: &Include| Key::of(&source.include(include.including, &include.name)) == include.found;
        let must_compile = self.settings.force_recompilation && !source.is_library
            || STAGES.iter().any(|stage| self.dumps(node, stage));
        if !must_compile
            && let Some(product) = cache.load::<Product>("module", key)
            && product.includes.iter().all(is_current)
        {
            return Ok(product);
        }
        self.reporter.detail(format_args!("checking {}", header.name));
        let product = self.compile(index, request)?;
        cache.store("module", key, &product);
        Ok(product)
    }

    fn dumps(&self, node: &Node, stage: &str) -> bool {
        (node.is_target || !node.source.is_library) && self.settings.dumps(stage)
    }

    fn compile(&self, index: usize, request: Request) -> Outcome {
        let node @ Node { source, header, .. } = &self.graph.nodes[index];
        let reporter = self.reporter;
        let dump = |stage, text: std::fmt::Arguments| {
            if self.dumps(node, stage) {
                reporter.dump(format_args!("{stage}: {}", header.name), text);
            }
        };

        let mut includes = Vec::new();
        let mut include = |including, name: &str| {
            let found = source.include(including, name);
            let path = found.as_ref().map(|(path, _)| *path);
            includes.push(Include { including, name: name.into(), path, found: Key::of(&found) });
            found
        };
        let parse =
            || hsc_parser::parse_module(source.file, &source.bytes, &source.options.parser, &mut include);
        let mut module = reporter.time("parse", parse)?;
        dump("parsed", format_args!("{module}"));

        let imports = self.graph.transitive_imports(index);
        let load = || imports.iter().map(|&import| &self.product(import).decoded().1).collect();
        let interfaces: Vec<&Interface> = reporter.time("read interfaces", load);
        let scope = Imports { build: self, node };
        let renamed =
            reporter.time("rename", || hsc_names::rename(&mut module, &scope, request.all_warnings))?;
        dump("rn", format_args!("{module}"));

        let main = request.entry.map(|function| find_main(node, &renamed.exports, function)).transpose()?;
        let checked = reporter.time("check types", || hsc_types::check_module(&module, &interfaces, main))?;
        dump("tc", format_args!("{:#?}", checked.module));

        let Request { local_centres, ignore_scc, marks, .. } = request;
        let options =
            hsc_desugar::Options { is_library: source.is_library, local_centres, ignore_scc, marks };
        let desugared = match header.is_boot {
            true => hsc_desugar::Desugared::default(),
            false => reporter.time("desugar", || hsc_desugar::desugar(&checked.module, options))?,
        };
        dump("ds", format_args!("{}", desugared.core));

        let mut warnings = [renamed.warnings, checked.warnings].concat();
        warnings.sort_by_key(Diagnostic::span);
        let decoded = (renamed.exports, checked.interface);
        let interface = hsc_cache::encode(&decoded);
        Ok(Product {
            fingerprint: Key::of(&(Key::of_bytes(&interface), self.import_fingerprints(node))),
            includes,
            warnings,
            interface,
            core: hsc_cache::encode(&desugared.core),
            marks: desugared.marks,
            decoded: decoded.into(),
        })
    }

    fn load_suggestions(&self) -> Vec<Exports> {
        let Ok(graph) = Graph::of_library(SUGGESTED_MODULES) else { return Vec::new() };
        let outcomes = check_all(&graph, self.settings, self.reporter);
        let exports = |module: &&str| {
            let product = outcomes[graph.find(hsc_ast::ustr(module))?].as_ref()?.as_ref().ok()?;
            Some(product.decoded().0.clone())
        };
        SUGGESTED_MODULES.iter().filter_map(exports).collect()
    }
}

fn find_main(node: &Node, exports: &Exports, function: Ustr) -> Result<Global, Vec<Diagnostic>> {
    exports.value(&function).ok_or_else(|| {
        let header = &node.header;
        let verb = if header.exports.is_some() { "export" } else { "define" };
        let title = format!("the module `{}` does not {verb} `{function}`", header.name);
        vec![
            Diagnostic::error(header.span, title)
                .hint(format!("a program starts from `{function} :: IO ()`")),
        ]
    })
}

/// The other modules, as the renamer of one sees them.
struct Imports<'a> {
    build: &'a Build<'a>,
    node: &'a Node,
}

impl Imports<'_> {
    fn direct(&self) -> impl Iterator<Item = (&Node, &Exports)> {
        let entry = |&index: &usize| (&self.build.graph.nodes[index], &self.build.product(index).decoded().0);
        self.node.imports.iter().map(entry)
    }
}

impl hsc_names::Modules for Imports<'_> {
    fn exports(&self, module: Ustr) -> Option<&Exports> {
        let named = self.direct().filter(|(_, exports)| exports.module == module);
        named.min_by_key(|(node, _)| node.header.is_boot).map(|(_, exports)| exports)
    }

    fn offering(&self, name: &str) -> Vec<Ustr> {
        if self.node.source.is_library {
            return Vec::new();
        }
        let own = self.direct().filter(|(node, _)| !node.source.is_library).map(|(_, exports)| exports);
        let library = self.build.suggestions.get_or_init(|| self.build.load_suggestions());
        own.chain(library).filter(|exports| exports.offers(name)).map(|exports| exports.module).collect()
    }
}
