//! Prepared Core to procedures and static data. Only what the roots reach is made.

mod allocate;
mod builder;
mod calls;
mod chunk;
mod debug_tables;
mod entries;
mod expr;
mod matching;
mod overhead;
mod places;
mod primitives;
mod profile;
mod provenance;
mod records;
mod shortcut;
mod speculate;
mod statics;

use std::cell::OnceCell;
use std::rc::Rc;

use hsc_abi::calls::{OVERFLOW_WORDS, PROFILED_SUFFIX};
use hsc_core::{CostCentre, Expr, Literal, Name, Program, Rep, Var};
use rustc_hash::FxHashMap;

use crate::Options;
use crate::flow::Operand;
use crate::image::{Image, Item, Symbol};
use crate::layout::{ConstructorLayout, Payload};

/// What a call needs to know of a function to go straight to its code.
struct Function {
    code: Symbol,
    /// Describes the registers on entry to `code`.
    entry_info: Symbol,
    parameters: Vec<Rep>,
    takes_closure: bool,
}

/// A free variable of a closure, with what was known of it where the closure was made.
struct Capture {
    var: Var,
    is_evaluated: bool,
    function: Option<Rc<Function>>,
}

#[derive(Default)]
struct Environment {
    captures: Vec<Capture>,
    payload: Payload,
    origin: profile::Origin,
}

/// The top-level definition that some code is part of.
#[derive(Default)]
struct Owner {
    name: Name,
    /// For each variable, the fewest arguments that it is ever given.
    fewest_arguments: FxHashMap<Var, usize>,
    /// Found when it is first needed, which only a profiled program does.
    overhead: OnceCell<overhead::Overhead>,
    /// Likewise in a debug build: the variables that something other than a marker uses.
    needed: OnceCell<rustc_hash::FxHashSet<Var>>,
}

/// An item that is made only if something turns out to refer to it.
enum Job<'p> {
    Function {
        function: Rc<Function>,
        /// The variable that a local function is bound to.
        own_var: Option<Var>,
        parameters: &'p [Var],
        body: &'p Expr,
        environment: Environment,
        owner: Rc<Owner>,
    },
    Thunk {
        body: &'p Expr,
        environment: Environment,
        owner: Rc<Owner>,
    },
    /// The entry for unknown calls to a function that wants raw or evaluated arguments.
    Adapter(Rc<Function>),
    /// A top-level constructor.
    Static(Name, &'p [hsc_core::Atom]),
}

/// The state that all procedures share.
struct Unit<'p> {
    program: &'p Program,
    options: &'p Options,
    image: Image,
    jobs: FxHashMap<Symbol, Job<'p>>,
    globals: FxHashMap<Name, statics::Global>,
    /// The top-level constructors that need a field evaluated first, and so are CAFs.
    delayed: rustc_hash::FxHashSet<Name>,
    layouts: FxHashMap<Name, Rc<ConstructorLayout>>,
    constructor_infos: FxHashMap<Name, Symbol>,
    boxes: FxHashMap<(Name, Literal), Operand>,
    strings: FxHashMap<Name, Symbol>,
    centres: FxHashMap<CostCentre, Symbol>,
    /// The place of each centre in [`hsc_abi::profile::CostStack::pushes`].
    places: FxHashMap<CostCentre, usize>,
    /// The site number of the procedure that is being made.
    site: u32,
    provenance: provenance::Provenance,
    descriptions: debug_tables::Descriptions,
}

pub fn lower(program: &Program, options: &Options) -> Result<Image, String> {
    check_limits(program)?;
    let mut unit = Unit {
        program,
        options,
        image: Image::new(),
        jobs: FxHashMap::default(),
        globals: FxHashMap::default(),
        delayed: statics::delayed_constructors(program),
        layouts: FxHashMap::default(),
        constructor_infos: FxHashMap::default(),
        boxes: FxHashMap::default(),
        strings: FxHashMap::default(),
        centres: FxHashMap::default(),
        places: if options.profile { places::choose(program) } else { FxHashMap::default() },
        site: 0,
        provenance: provenance::Provenance::default(),
        descriptions: Default::default(),
    };
    let roots = program.roots.names().map(|name| unit.global(name).operand);
    [unit.image.main, unit.image.runtime_exception] = roots;

    let symbol_of = |root| if let Operand::Address(symbol, _) = root { Some(symbol) } else { None };
    let mut pending: Vec<Symbol> =
        unit.printable_globals().into_iter().chain(roots).filter_map(symbol_of).collect();
    let mut reached = rustc_hash::FxHashSet::default();
    while let Some(symbol) = pending.pop() {
        if !reached.insert(symbol) {
            continue;
        }
        if let Some(job) = unit.jobs.remove(&symbol) {
            unit.site = unit.image.add_site(symbol);
            let item = unit.run(job);
            unit.image.define(symbol, item);
        }
        unit.image.item(symbol).for_each_symbol(|used| pending.push(used));
        unit.image.reached.push(symbol);
    }
    unit.write_debug_tables()?;
    // gdb names all code, and a heap profile names a frame after its code.
    if options.source_lines.is_none() {
        unit.image.share_thunk_code(options.profile);
    }
    Ok(unit.image)
}

fn check_limits(program: &Program) -> Result<(), String> {
    for definition in program.definitions.values() {
        let mut widest = 0;
        definition.body.for_each_node(&mut |node| match node {
            Expr::Lambda(parameters, _) => widest = widest.max(parameters.len()),
            Expr::Results(results) => widest = widest.max(results.len()),
            _ => {}
        });
        if widest > OVERFLOW_WORDS {
            let name = definition.name;
            return Err(format!(
                "`{name}` has {widest} parameters or results; the limit is {OVERFLOW_WORDS}"
            ));
        }
    }
    Ok(())
}

impl<'p> Unit<'p> {
    /// Declares an item that `job` will make if it is needed.
    fn defer(&mut self, name: &str, job: Job<'p>) -> Symbol {
        let symbol = self.image.add(name, Item::Pending);
        self.jobs.insert(symbol, job);
        symbol
    }

    fn run(&mut self, job: Job<'p>) -> Item {
        match job {
            Job::Function { function, own_var, parameters, body, environment, owner } => {
                let builder = builder::Builder::new(self, owner);
                Item::Code(builder.function(function, own_var, parameters, body, &environment))
            }
            Job::Thunk { body, environment, owner } => {
                Item::Code(builder::Builder::new(self, owner).thunk(body, &environment))
            }
            Job::Adapter(function) => {
                let owner = Rc::default();
                Item::Code(builder::Builder::new(self, owner).adapter(&function))
            }
            Job::Static(constructor, fields) => self.static_constructor(constructor, fields),
        }
    }

    /// A routine of the runtime with the Haskell convention.
    fn routine(&mut self, name: &str) -> Symbol {
        let suffix = if self.options.profile { PROFILED_SUFFIX } else { "" };
        self.image.external(&format!("{name}{suffix}"), Item::Routine)
    }

    /// A C function or variable of the runtime.
    fn runtime(&mut self, name: &str) -> Symbol {
        self.image.external(name, Item::Runtime)
    }
}

impl Owner {
    fn of(name: Name, body: &Expr) -> Rc<Owner> {
        let mut fewest_arguments = FxHashMap::default();
        body.for_each_node(&mut |node| {
            // A call's first operand is the function.
            let mut given = if let Expr::Call(_, arguments) = node { arguments.len() } else { 0 };
            node.for_each_operand(|atom| {
                let count = std::mem::take(&mut given);
                if let hsc_core::Atom::Var(var) = atom {
                    let fewest = fewest_arguments.entry(*var).or_insert(count);
                    *fewest = count.min(*fewest);
                }
            });
        });
        Rc::new(Owner { name, fewest_arguments, needed: OnceCell::new(), overhead: OnceCell::new() })
    }
}
