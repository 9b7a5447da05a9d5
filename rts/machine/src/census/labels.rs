//! Source names for what a census finds, and the records that introduce each one once.

use hsc_abi::object::{Info, Kind};
use hsc_abi::profile::CostStack;
use hsc_abi::program::{Program, SourceName};
use hsc_census::names::{definition_of, unqualified};
use hsc_census::{Class, Place, Record, Shape};
use hsc_profiler::name_of;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::machine::entries;

/// What the runtime's own frames and roots are called.
pub(super) const SYSTEM: &str = "SYSTEM";

/// Something that keeps cells alive.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Holder {
    /// By its return address.
    Frame(usize),
    /// The arguments of a function that is being entered.
    Entry(*const Info),
    /// By its address.
    Caf(usize),
    /// A thunk or mutable object, by the stack that made it.
    Cell(*mut CostStack),
    Runtime,
}

#[derive(Default)]
pub(super) struct Labels {
    sites: FxHashMap<u64, &'static str>,
    /// The code that each return address lies in.
    frames: FxHashMap<usize, &'static str>,
    statics: FxHashMap<u64, &'static str>,
    stacks: FxHashSet<u32>,
    shapes: FxHashMap<(*const Info, u32), u32>,
    classes: FxHashMap<Class, u32>,
    places: u32,
    /// What has not been written yet.
    pub(super) records: Vec<Record>,
}

pub(super) fn description(info: &Info) -> String {
    match info.kind {
        Kind::Constructor => unqualified(name_of(info)).to_owned(),
        Kind::Function | Kind::Thunk | Kind::Selector => format!("<{}>", name_of(info)),
        _ => name_of(info).to_owned(),
    }
}

fn innermost(stack: *mut CostStack) -> hsc_profiler::Innermost {
    // SAFETY: a census meets only the root and the stacks in objects, which the profiler made.
    unsafe { hsc_profiler::innermost(stack) }
}

impl Labels {
    /// # Safety
    /// `program` is the running program.
    pub(super) unsafe fn new(program: &Program) -> Labels {
        let by_key = |names: &[SourceName]| -> FxHashMap<u64, &'static str> {
            names.iter().map(|entry| (entry.key, hsc_profiler::text_of(entry))).collect()
        };
        // SAFETY: by the contract above.
        let (sites, statics, frames, frame_sites): (_, _, &[hsc_abi::program::Frame], &[u32]) = unsafe {
            let (sites, statics) = (by_key(entries(&program.sites)), by_key(entries(&program.static_names)));
            (sites, statics, entries(&program.frames), entries(&program.frame_sites))
        };
        let named = frames.iter().zip(frame_sites).filter_map(|(frame, &site)| {
            Some((frame.return_address as usize, *sites.get(&u64::from(site))?))
        });
        let frames = named.collect();
        Labels { sites, frames, statics, ..Labels::default() }
    }

    /// The full name of a holder, with its position if it has one.
    pub(super) fn source(&self, holder: Holder) -> &'static str {
        match holder {
            Holder::Frame(address) => self.frames.get(&address).copied().unwrap_or(SYSTEM),
            // SAFETY: info tables are static.
            Holder::Entry(info) => name_of(unsafe { &*info }),
            Holder::Caf(address) => self.statics.get(&(address as u64)).copied().unwrap_or(SYSTEM),
            Holder::Cell(stack) => innermost(stack).label,
            Holder::Runtime => SYSTEM,
        }
    }

    pub(super) fn retainer(&self, holder: Holder) -> &'static str {
        let name = self.source(holder);
        if let Holder::Cell(_) = holder { name } else { definition_of(name) }
    }

    /// The first step of a path.
    pub(super) fn root(&self, holder: Holder) -> String {
        match holder {
            Holder::Frame(_) | Holder::Entry(_) => format!("the frame of {}", self.source(holder)),
            Holder::Caf(_) => format!("the constant {}", self.source(holder)),
            Holder::Cell(_) | Holder::Runtime => "the runtime".into(),
        }
    }

    pub(super) fn stack(&mut self, stack: *mut CostStack) -> u32 {
        let hsc_profiler::Innermost { id, parent, label, module, source } = innermost(stack);
        if self.stacks.insert(id) {
            let parent = parent.map_or(0, |parent| self.stack(parent));
            self.records.push(Record::Stack {
                id,
                parent,
                label: label.into(),
                module: module.into(),
                source: source.into(),
            });
        }
        id
    }

    pub(super) fn shape(&mut self, info: &'static Info, site: u32) -> u32 {
        let key = (std::ptr::from_ref(info), site);
        if let Some(&known) = self.shapes.get(&key) {
            return known;
        }
        let (name, description) = (name_of(info), description(info));
        let declared = self.statics.get(&(key.0 as u64)).copied();
        let (type_name, kind) = match info.kind {
            Kind::Constructor => (declared.map_or("*", unqualified), name),
            Kind::Function => (declared.unwrap_or("->*"), "FUN"),
            Kind::Thunk => (declared.unwrap_or("*"), "THUNK"),
            Kind::Selector => (declared.unwrap_or("*"), "THUNK_SELECTOR"),
            _ => (name, name),
        };
        let site = match (info.kind, self.sites.get(&u64::from(site))) {
            // The code of a closure tells the very `let` that made it.
            (Kind::Function | Kind::Thunk | Kind::Selector, _) => format!("{name}({kind})"),
            (_, code) => format!("{}({description})", code.copied().unwrap_or(SYSTEM)),
        };
        self.records.push(Record::Shape(Shape {
            description,
            type_name: type_name.into(),
            kind: kind.into(),
            site,
        }));
        let number = self.shapes.len() as u32;
        self.shapes.insert(key, number);
        number
    }

    pub(super) fn place(&mut self, place: Place) -> u32 {
        self.records.push(Record::Place(place));
        self.places += 1;
        self.places
    }

    pub(super) fn class(&mut self, class: Class) -> u32 {
        let next = self.classes.len() as u32;
        *self.classes.entry(class).or_insert_with(|| {
            self.records.push(Record::Class(class));
            next
        })
    }
}
