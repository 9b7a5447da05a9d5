//! Everything that will be in the executable, as named items that refer to each other.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use hsc_abi::object::{Kind, prefix};
use hsc_core::{CostCentre, Name, Span};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::flow::{BlockId, Exit, Operand, Procedure};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

/// The fields of an [`hsc_abi::object::Info`].
#[derive(Clone, Debug)]
pub struct InfoTable {
    pub code: Option<Symbol>,
    pub kind: Kind,
    pub pointer_tag: u64,
    pub index: usize,
    pub pointers: usize,
    pub raw_words: usize,
    pub entry_values: u32,
    pub name: String,
    pub site: Option<Symbol>,
}

impl InfoTable {
    /// An object with no code and no payload.
    pub fn new(kind: Kind, pointer_tag: u64, name: String) -> InfoTable {
        let (code, site) = (None, None);
        InfoTable {
            code,
            kind,
            pointer_tag,
            index: 0,
            pointers: 0,
            raw_words: 0,
            entry_values: 0,
            name,
            site,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Item {
    /// Declared, and either not made yet or not needed.
    Pending,
    Code(Procedure),
    Info(InfoTable),
    /// An object outside the heap, with a payload of constants.
    Static {
        info: Symbol,
        payload: Vec<Operand>,
    },
    /// A static thunk.
    Caf {
        info: Symbol,
    },
    Bytes(Name),
    Site {
        info: Symbol,
    },
    Centre(CostCentre),
    /// A routine of the runtime with the Haskell convention.
    Routine,
    /// Any other function or data of the runtime.
    Runtime,
    /// A C function or variable, perhaps in a shared library.
    Foreign,
}

impl Item {
    pub fn for_each_symbol(&self, mut visit: impl FnMut(Symbol)) {
        match self {
            Item::Code(procedure) => {
                for block in procedure.reverse_postorder() {
                    procedure.blocks[block.0].for_each_symbol(&mut visit);
                }
            }
            Item::Info(table) => table.code.into_iter().chain(table.site).for_each(visit),
            Item::Static { info, payload } => {
                visit(*info);
                for word in payload {
                    if let Operand::Address(symbol, _) = word {
                        visit(*symbol);
                    }
                }
            }
            Item::Caf { info } | Item::Site { info } => visit(*info),
            _ => {}
        }
    }
}

/// A hash that is the same in every run, for names that must not depend on the rest of the program.
pub fn stable_hash(text: &str) -> u64 {
    FxBuildHasher.hash_one(text)
}

pub struct Image {
    names: Vec<String>,
    items: Vec<Item>,
    repeats: FxHashMap<String, u32>,
    externals: FxHashMap<String, Symbol>,
    /// The items that the roots reach, in the order to lay them out.
    pub reached: Vec<Symbol>,
    pub main: Operand,
    pub runtime_exception: Operand,
    /// What heap profiles call each procedure and CAF, and the type of each info table.
    pub source_names: FxHashMap<Symbol, String>,
    /// With `-g`: where each procedure is defined.
    pub places: FxHashMap<Symbol, Span>,
    /// The procedure that each site number stands for.
    pub sites: BTreeMap<u32, Symbol>,
    /// By the site of a procedure and the block that a call returns to: the site of the function that the call
    /// was written in.
    pub frame_sites: FxHashMap<(u32, BlockId), u32>,
}

impl Image {
    pub fn new() -> Image {
        Image {
            names: Vec::new(),
            items: Vec::new(),
            repeats: FxHashMap::default(),
            externals: FxHashMap::default(),
            reached: Vec::new(),
            main: Operand::Absent,
            runtime_exception: Operand::Absent,
            source_names: FxHashMap::default(),
            places: FxHashMap::default(),
            sites: BTreeMap::new(),
            frame_sites: FxHashMap::default(),
        }
    }

    pub fn symbol_count(&self) -> usize {
        self.items.len()
    }

    /// Adds an item under a name like `hint`, which no other item and no C function has.
    pub fn add(&mut self, hint: &str, item: Item) -> Symbol {
        // The linker reads `@` as a version, and `~` is kept for the number below.
        let plain = |c: char| if c.is_ascii_graphic() && !"@~\"\\".contains(c) { c } else { '_' };
        let mut name: String = hint.chars().map(plain).collect();
        if !name.starts_with(|c: char| c.is_ascii_uppercase()) || !name.contains('.') {
            name.insert_str(0, "Hs.");
        }
        let repeats = self.repeats.entry(name.clone()).or_default();
        *repeats += 1;
        if *repeats > 1 {
            name = format!("{name}~{repeats}");
        }
        self.push(name, item)
    }

    /// The symbol of something that is defined outside compiled code.
    pub fn external(&mut self, name: &str, item: Item) -> Symbol {
        if let Some(&symbol) = self.externals.get(name) {
            return symbol;
        }
        let symbol = self.push(name.into(), item);
        self.externals.insert(name.into(), symbol);
        symbol
    }

    fn push(&mut self, name: String, item: Item) -> Symbol {
        self.names.push(name);
        self.items.push(item);
        Symbol(self.items.len() as u32 - 1)
    }

    /// Numbers a procedure as a site. The number comes from its name, so that an edit elsewhere leaves its
    /// code as the cache has it. It is 0 for a procedure with no source, or if the numbers have run out.
    pub fn add_site(&mut self, procedure: Symbol) -> u32 {
        const NUMBERS: u32 = 1 << prefix::SITE_BITS;
        if !self.source_names.contains_key(&procedure) {
            return 0;
        }
        let first = (stable_hash(self.name(procedure)) % u64::from(NUMBERS)) as u32;
        let free = (first.max(1)..NUMBERS).chain(1..first).find(|number| !self.sites.contains_key(number));
        self.sites.extend(free.map(|number| (number, procedure)));
        free.unwrap_or(0)
    }

    pub fn define(&mut self, symbol: Symbol, item: Item) {
        self.items[symbol.0 as usize] = item;
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.0 as usize]
    }

    pub fn item(&self, symbol: Symbol) -> &Item {
        &self.items[symbol.0 as usize]
    }

    /// Lets thunks with the same code share one copy of it. Many only make one call.
    /// With `names_frames`, code that has a frame stays apart.
    pub fn share_thunk_code(&mut self, names_frames: bool) {
        let has_frame =
            |code: &Procedure| code.blocks.iter().any(|block| matches!(block.exit, Exit::Call { .. }));
        let mut first_with: FxHashMap<&Procedure, Symbol> = FxHashMap::default();
        let mut replaced = FxHashMap::default();
        for (_, item) in self.reached_items() {
            if let Item::Info(InfoTable { kind: Kind::Thunk, code: Some(code), .. }) = item
                && let Item::Code(procedure) = self.item(*code)
                && !(names_frames && has_frame(procedure))
            {
                replaced.insert(*code, *first_with.entry(procedure).or_insert(*code));
            }
        }
        let replace = |code: &mut Symbol| *code = replaced.get(code).copied().unwrap_or(*code);
        for item in &mut self.items {
            if let Item::Info(table) = item {
                table.code.iter_mut().for_each(replace);
            }
        }
        self.reached.retain(|symbol| replaced.get(symbol).is_none_or(|kept| kept == symbol));
    }

    pub fn reached_items(&self) -> impl Iterator<Item = (Symbol, &Item)> {
        self.reached.iter().map(|&symbol| (symbol, self.item(symbol)))
    }

    pub fn procedures(&self) -> impl Iterator<Item = (Symbol, &Procedure)> {
        self.reached_items().filter_map(|(symbol, item)| match item {
            Item::Code(procedure) => Some((symbol, procedure)),
            _ => None,
        })
    }
}
