//! Takes the Core of all modules to object files: link, optimise, generate code.

use std::time::Instant;

use hsc_ast::{Diagnostic, Global, ustr};
use hsc_codegen::Dump;
use hsc_core::{Atom, Definition, Expr, Inline, Name, Program, Role, Roots};
use hsc_optimizer::{Level, PassReport, Profiling};
use serde::Serialize;

use crate::cache::{Cache, Key};
use crate::frontend::Product;
use crate::graph::Graph;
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

/// The flags that decide which code a program gets.
#[derive(Clone, Serialize)]
pub struct Options {
    pub optimise: bool,
    pub speculate: bool,
    pub profile: bool,
    pub auto_all: bool,
    pub individual_cafs: bool,
    pub runtime_options: String,
    pub skipped_passes: Vec<String>,
}

/// What `-ddump-…` can print of the whole program.
pub fn stages() -> Vec<&'static str> {
    let code = CODE_STAGES.iter().map(|(name, _)| *name);
    [LINKED].into_iter().chain(hsc_optimizer::pass_names()).chain([OPTIMISED]).chain(code).collect()
}

/// `products` has one entry for each node of `graph`, and one of them is the main module's.
pub fn compile(
    graph: &Graph,
    products: &[Product],
    settings: &Settings,
    reporter: &Reporter,
) -> Result<Vec<Vec<u8>>, Diagnostic> {
    let main = products.iter().find_map(|product| product.main).expect("the graph has the main module");
    let user_modules: Vec<Name> =
        graph.nodes.iter().filter(|node| !node.source.is_library).map(|node| node.header.name).collect();
    let digests: Vec<Key> = products.iter().map(Product::core_digest).collect();
    let key = Key::of(&(digests, main, &user_modules, &settings.code));
    let cache = settings.products_folder.as_deref().map_or_else(Cache::shared, Cache::inside);
    let must_compile =
        settings.force_recompilation || settings.lint || stages().iter().any(|stage| settings.dumps(stage));
    if !must_compile && let Some(objects) = cache.load("objects", key) {
        return Ok(objects);
    }

    let mut program = reporter.time("link Core", || link(products, main))?;
    inspect(&program, LINKED, settings, reporter)?;
    optimise(&mut program, user_modules, settings, reporter)?;
    inspect(&program, OPTIMISED, settings, reporter)?;
    let objects = generate_code(program, settings, reporter)?;
    cache.store("objects", key, &objects);
    Ok(objects)
}

fn link(products: &[Product], main: Global) -> Result<Program, Diagnostic> {
    let root = Definition {
        name: ustr(ROOT),
        module: ustr(":Main"),
        label: ustr("main"),
        span: Default::default(),
        role: Role::Generated,
        inline: Inline::Default,
        body: Expr::Call(Atom::Global(ustr(RUN_MAIN)), vec![Atom::Global(ustr(&main.to_string()))]),
    };
    let roots = Roots { main: root.name, runtime_exception: ustr(RUNTIME_EXCEPTION) };
    let root = hsc_core::Module { types: Vec::new(), definitions: vec![root] };
    Program::link(products.iter().map(Product::core).chain([root]), roots)
        .map_err(|missing| error(missing.to_string()))
}

fn inspect(
    program: &Program,
    stage: &str,
    settings: &Settings,
    reporter: &Reporter,
) -> Result<(), Diagnostic> {
    if settings.dumps(stage) {
        reporter.dump(stage, program);
    }
    if settings.lint {
        let broken = |problem| compiler_bug(format!("Core fails lint at the stage `{stage}`: {problem}"));
        reporter.time("lint", || hsc_core::lint(program)).map_err(broken)?;
    }
    Ok(())
}

fn compiler_bug(title: String) -> Diagnostic {
    error(title).hint("this is a bug in hsc, not in your program")
}

fn optimise(
    program: &mut Program,
    user_modules: Vec<Name>,
    settings: &Settings,
    reporter: &Reporter,
) -> Result<(), Diagnostic> {
    let code = &settings.code;
    let auto_modules = if code.auto_all { user_modules.clone() } else { Vec::new() };
    let options = hsc_optimizer::Options {
        level: if code.optimise { Level::Full } else { Level::Quick },
        profiling: code.profile.then_some(Profiling { auto_modules, individual_cafs: code.individual_cafs }),
        user_modules,
        lint: settings.lint,
        skipped: code.skipped_passes.clone(),
    };
    let mut observe = |PassReport { name, time, program }: PassReport| {
        let count = program.definitions.len();
        reporter.progress(format_args!("Optimising {count} definitions"));
        reporter.detail(format_args!("{name} took {:.3} s and left {count} definitions", time.as_secs_f64()));
        if settings.dumps(name) {
            reporter.dump(name, program);
        }
    };
    reporter.progress("Optimising");
    let start = Instant::now();
    hsc_optimizer::optimize(program, &options, &mut observe)
        .map_err(|broken| compiler_bug(broken.to_string()))?;
    reporter.record("optimise", start.elapsed());
    Ok(())
}

fn generate_code(
    program: Program,
    settings: &Settings,
    reporter: &Reporter,
) -> Result<Vec<Vec<u8>>, Diagnostic> {
    let code = &settings.code;
    let options = hsc_codegen::Options {
        optimize: code.optimise,
        speculate: code.speculate,
        profile: code.profile,
        default_rts_options: code.runtime_options.clone(),
        dumps: CODE_STAGES.iter().filter(|(name, _)| settings.dumps(name)).map(|(_, dump)| *dump).collect(),
    };
    reporter.progress(format_args!("Generating code for {} definitions", program.definitions.len()));
    let output = reporter.time("generate code", || hsc_codegen::compile(program, &options)).map_err(error)?;
    for (name, stage) in CODE_STAGES {
        output
            .dumps
            .iter()
            .filter(|(dump, _)| *dump == stage)
            .for_each(|(_, text)| reporter.dump(name, text));
    }
    Ok(output.objects)
}
