//! Takes the Core of all modules to object files: link, optimise, generate code.

use std::path::PathBuf;

use hsc_ast::{Diagnostic, ustr};
use hsc_cache::{Cache, Key};
use hsc_codegen::Dump;
use hsc_core::{Atom, Definition, Expr, Inline, Name, Program, Role, Roots};
use hsc_marks::Purpose;
use hsc_optimizer::{CENTRE_PASSES, Level, PassReport, Profiling};
use serde::Serialize;

use crate::centres::{self, Automatic, Centres};
use crate::debug::{self, Marking};
use crate::frontend::Product;
use crate::graph::{Graph, Node};
use crate::report::{Reporter, error};
use crate::settings::Settings;

const ROOT: &str = ":Main.main";
const RUN_MAIN: &str = "GHC.TopHandler.runMainIO";
const RUNTIME_EXCEPTION: &str = "GHC.TopHandler.runtimeException";

/// The whole program before and after optimisation.
const LINKED: &str = "linked";
const OPTIMISED: &str = "simpl";
const CODE_STAGES: [(&str, Dump); 3] =
    [("prep", Dump::Prepared), ("llvm", Dump::Llvm), ("asm", Dump::Assembly)];

/// The pass that `-fno-prof-boxing` leaves out.
pub const BOXING: &str = "boxing";

/// The flags that decide which code a program gets.
#[derive(Clone, Serialize)]
pub struct Options {
    pub optimise: bool,
    pub speculate: bool,
    pub profile: bool,
    pub runtime_options: String,
    pub skipped_passes: Vec<String>,
    /// Whether it is built for gdb or for `hsc debug`.
    pub marks: Purpose,
}

impl Options {
    /// Asks for the program as it is written, with its cost centres.
    pub fn keep_only_centres(&mut self) {
        let others = hsc_optimizer::pass_names().into_iter().filter(|pass| !CENTRE_PASSES.contains(pass));
        self.skipped_passes.extend(others.map(String::from));
        (self.optimise, self.profile) = (false, true);
    }
}

/// What `-ddump-…` can print of the whole program.
pub fn stages() -> Vec<&'static str> {
    let code = CODE_STAGES.iter().map(|(name, _)| *name);
    [LINKED].into_iter().chain(hsc_optimizer::pass_names()).chain([OPTIMISED]).chain(code).collect()
}

/// A checked program, which includes the main module.
pub struct Backend<'a> {
    pub graph: &'a Graph,
    /// One for each node of the graph.
    pub products: Vec<Product>,
    pub settings: &'a Settings,
    pub reporter: &'a Reporter,
}

impl Backend<'_> {
    /// A program that has not changed skips the optimiser; one that has still shares units with the last.
    pub fn objects(&self) -> Result<Vec<Vec<u8>>, Diagnostic> {
        let settings = self.settings;
        self.check_profiled_modules()?;
        let digest = |(node, product): (&Node, &Product)| (product.digest(), Centres::of(node, settings));
        let key = Key::of(&(
            self.modules().map(digest).collect::<Vec<_>>(),
            self.main(),
            &settings.code,
            debug::source_folder(&settings.code),
        ));
        let cache = settings.products_folder.as_deref().map_or_else(Cache::shared, Cache::inside);
        let must_compile = settings.force_recompilation
            || settings.lint
            || stages().iter().any(|stage| settings.dumps(stage));
        if !must_compile && let Some(objects) = cache.load("objects", key) {
            return Ok(objects);
        }
        let units = Units(&cache);
        let objects =
            self.generate_code(self.marked_core()?, if settings.force_recompilation { &() } else { &units })?;
        cache.store("objects", key, &objects);
        Ok(objects)
    }

    /// The whole program, optimised.
    pub fn core(&self) -> Result<Program, Diagnostic> {
        self.marked_core().map(|(program, _)| program)
    }

    fn marked_core(&self) -> Result<(Program, Marking), Diagnostic> {
        let mut program = self.reporter.time("link Core", || self.link())?;
        let marking = self.use_marks(&mut program);
        self.inspect(&program, LINKED)?;
        self.reporter.time("optimise", || self.optimise(&mut program))?;
        self.inspect(&program, OPTIMISED)?;
        Ok((program, marking))
    }

    /// The user's files that the program is made from.
    pub fn input_files(&self) -> impl Iterator<Item = PathBuf> {
        let own = self.modules().filter(|(node, _)| !node.source.is_library);
        let haskell = own.flat_map(|(node, product)| product.included_files().chain([node.source.file]));
        haskell.map(|file| file.as_str().into()).chain(self.settings.link.files.iter().cloned())
    }

    pub fn modules(&self) -> impl Iterator<Item = (&Node, &Product)> {
        self.graph.nodes.iter().zip(&self.products)
    }

    fn names(&self, is_wanted: impl Fn(&Node) -> bool) -> Vec<Name> {
        self.graph.nodes.iter().filter(|node| is_wanted(node)).map(|node| node.header.name).collect()
    }

    fn main(&self) -> Name {
        ustr(&hsc_types::entry_point(self.settings.entry.module).to_string())
    }

    fn check_profiled_modules(&self) -> Result<(), Diagnostic> {
        let is_unknown =
            |pattern: &&String| self.names(|node| centres::names(pattern, node.header.name)).is_empty();
        match self.settings.profiled_modules.iter().find(is_unknown) {
            Some(pattern) => {
                Err(error(format!("`-auto-all` names `{pattern}`, which is not in this program")))
            }
            None => Ok(()),
        }
    }

    pub fn link(&self) -> Result<Program, Diagnostic> {
        let run_main = if self.settings.code.marks == Purpose::Debugger { debug::RUN_MAIN } else { RUN_MAIN };
        let root = Definition {
            name: ustr(ROOT),
            module: ustr(":Main"),
            label: ustr("main"),
            span: Default::default(),
            role: Role::Generated,
            inline: Inline::Default,
            type_name: Default::default(),
            body: Expr::Call(Atom::Global(ustr(run_main)), vec![Atom::Global(self.main())]),
        };
        let roots = Roots { main: root.name, runtime_exception: ustr(RUNTIME_EXCEPTION) };
        let core = |(node, product): (&Node, &Product)| {
            let mut module = product.core();
            if Centres::of(node, self.settings).automatic == Automatic::Exported {
                // Only a definition in the role of source gets an automatic centre.
                let is_private = |each: &&mut Definition| each.role == Role::Source && !product.exports(each);
                module.definitions.iter_mut().filter(is_private).for_each(|each| each.role = Role::Generated);
            }
            module
        };
        let root = hsc_core::Module { definitions: vec![root], ..Default::default() };
        let mut modules: Vec<_> = self.modules().map(core).chain([root]).collect();
        hsc_desugar::connect_callbacks(&mut modules, self.main());
        Program::link(modules, roots).map_err(|missing| error(missing.to_string()))
    }

    fn inspect(&self, program: &Program, stage: &str) -> Result<(), Diagnostic> {
        if self.settings.dumps(stage) {
            self.reporter.dump(stage, program);
        }
        if self.settings.lint {
            let broken = |problem| compiler_bug(format!("Core fails lint at the stage `{stage}`: {problem}"));
            self.reporter.time("lint", || hsc_core::lint(program)).map_err(broken)?;
        }
        Ok(())
    }

    pub fn optimizer_options(&self) -> hsc_optimizer::Options {
        let settings = self.settings;
        let auto_modules = self.names(|node| Centres::of(node, settings).automatic != Automatic::None);
        let caf_modules = self.names(|node| Centres::of(node, settings).individual_cafs);
        hsc_optimizer::Options {
            level: if settings.code.optimise { Level::Full } else { Level::Quick },
            profiling: settings.code.profile.then_some(Profiling { auto_modules, caf_modules }),
            lint: settings.lint,
            skipped: settings.code.skipped_passes.clone(),
        }
    }

    fn optimise(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let (settings, reporter, options) = (self.settings, self.reporter, self.optimizer_options());
        let mut observe = |PassReport { name, time, program }: PassReport| {
            let count = program.definitions.len();
            reporter.progress(format_args!("Optimising {count} definitions"));
            reporter
                .detail(format_args!("{name} took {:.3} s and left {count} definitions", time.as_secs_f64()));
            if settings.dumps(name) {
                reporter.dump(name, program);
            }
        };
        reporter.progress("Optimising");
        hsc_optimizer::optimize(program, &options, &mut observe)
            .map_err(|broken| compiler_bug(broken.to_string()))
    }

    fn generate_code(
        &self,
        (program, Marking { marks, source_lines }): (Program, Marking),
        cache: &dyn hsc_codegen::Cache,
    ) -> Result<Vec<Vec<u8>>, Diagnostic> {
        let (settings, reporter) = (self.settings, self.reporter);
        let code = &settings.code;
        let options = hsc_codegen::Options {
            optimize: code.optimise,
            speculate: code.speculate,
            profile: code.profile,
            marks,
            source_lines,
            default_rts_options: code.runtime_options.clone(),
            dumps: CODE_STAGES
                .iter()
                .filter(|(name, _)| settings.dumps(name))
                .map(|(_, dump)| *dump)
                .collect(),
        };
        reporter.progress(format_args!("Generating code for {} definitions", program.definitions.len()));
        let output = reporter
            .time("generate code", || hsc_codegen::compile_program(program, &options, cache))
            .map_err(error)?;
        for (name, stage) in CODE_STAGES {
            output
                .dumps
                .iter()
                .filter(|(dump, _)| *dump == stage)
                .for_each(|(_, text)| reporter.dump(name, text));
        }
        Ok(output.objects)
    }
}

/// The cache, as the code generator sees it.
struct Units<'a>(&'a Cache);

impl hsc_codegen::Cache for Units<'_> {
    fn load(&self, key: &[u8]) -> Option<Vec<u8>> {
        self.0.load_bytes("unit", Key::of_bytes(key))
    }

    fn store(&self, key: &[u8], object: &[u8]) {
        self.0.store_bytes("unit", Key::of_bytes(key), object);
    }
}

pub fn compiler_bug(title: String) -> Diagnostic {
    error(title).hint("this is a bug in hsc, not in your program")
}
