//! The heap profile: live objects added up into bands, and the text of a `.hp` file.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasherDefault, Hasher};

use hsc_abi::object::{Info, Kind};
use hsc_abi::profile::CostStack;

use crate::stacks::{Centre, Stack};
use crate::{Command, Settings, name_of};

/// What gives a band its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakdown {
    /// `-hc`
    Stack,
    /// `-hm`: the module of the innermost centre.
    Module,
    /// `-hd`: the constructor, or the code of a thunk or function.
    Description,
    /// `-hT`: the constructor, or the kind of object.
    Kind,
}

/// What the names of a filter are compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    /// The innermost centre.
    Centre,
    AnyCentre,
    Module,
    Description,
}

/// A live object.
pub struct Resident {
    pub info: &'static Info,
    pub stack: *mut CostStack,
    /// Without the word that holds its stack.
    pub bytes: usize,
}

/// Hashes addresses, once for every live object.
#[derive(Default)]
struct AddressHasher(u64);

impl Hasher for AddressHasher {
    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    fn write_usize(&mut self, address: usize) {
        const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
        self.0 = self.0.wrapping_add(address as u64).wrapping_mul(GOLDEN_RATIO);
    }
}

/// The bytes in each band, in the order of the names.
///
/// # Safety
/// Each object's stack came from this crate.
pub(crate) unsafe fn bands(
    settings: &Settings,
    objects: impl Iterator<Item = Resident>,
    stack_bytes: usize,
) -> Vec<(String, usize)> {
    let mut groups: HashMap<_, Resident, BuildHasherDefault<AddressHasher>> = HashMap::default();
    for object in objects {
        let key = (std::ptr::from_ref(object.info) as usize, object.stack as usize);
        groups.entry(key).or_insert(Resident { bytes: 0, ..object }).bytes += object.bytes;
    }
    let mut bands = BTreeMap::new();
    for Resident { info, stack, bytes } in groups.into_values() {
        // SAFETY: by the contract above.
        let stack = unsafe { Stack::from_raw(stack) };
        if settings.filters.iter().all(|(filter, names)| passes(*filter, names, info, stack)) {
            // hp2ps takes a space for the end of the name.
            let name = band_name(settings, info, stack).replace(char::is_whitespace, "_");
            *bands.entry(name).or_default() += bytes;
        }
    }
    if settings.counts_stack && settings.filters.is_empty() {
        *bands.entry("STACK".to_owned()).or_default() += stack_bytes;
    }
    bands.into_iter().collect()
}

fn passes(filter: Filter, names: &[String], info: &Info, stack: &'static Stack) -> bool {
    let is_listed = |name: &str| names.iter().any(|listed| listed == name);
    match filter {
        Filter::Centre => is_listed(stack.centre.label()),
        Filter::AnyCentre => stack.ancestry().any(|stack| is_listed(stack.centre.label())),
        Filter::Module => is_listed(stack.centre.module()),
        Filter::Description => is_listed(&description(info)),
    }
}

fn band_name(settings: &Settings, info: &Info, stack: &'static Stack) -> String {
    match (settings.breakdown, info.kind) {
        (Some(Breakdown::Module), _) => stack.centre.module().to_owned(),
        (Some(Breakdown::Description), _) => description(info),
        (Some(Breakdown::Kind), Kind::Function) => "FUN".to_owned(),
        (Some(Breakdown::Kind), Kind::Thunk) => "THUNK".to_owned(),
        (Some(Breakdown::Kind), Kind::Selector) => "THUNK_SELECTOR".to_owned(),
        (Some(Breakdown::Kind), _) => name_of(info).to_owned(),
        (Some(Breakdown::Stack) | None, _) => stack_name(stack, settings.name_length),
    }
}

fn description(info: &Info) -> String {
    match info.kind {
        Kind::Constructor => unqualified(name_of(info)).to_owned(),
        Kind::Function | Kind::Thunk | Kind::Selector => format!("<{}>", name_of(info)),
        _ => name_of(info).to_owned(),
    }
}

pub(crate) fn unqualified(mut name: &str) -> &str {
    while let Some((module, rest)) = name.split_once('.')
        && module.starts_with(char::is_uppercase)
        && !rest.is_empty()
    {
        name = rest;
    }
    name
}

/// `(id)inner/outer/Module.CAF`, with the text after the id cut to `length` bytes.
fn stack_name(stack: &'static Stack, length: usize) -> String {
    let spell = |centre: Centre| match centre.label() {
        "CAF" => format!("{}.CAF", centre.module()),
        label => label.to_owned(),
    };
    let above_root = stack.ancestry().filter(|stack| stack.parent.is_some());
    let mut path = above_root.map(|stack| spell(stack.centre)).collect::<Vec<_>>().join("/");
    if path.is_empty() {
        return stack.centre.label().to_owned();
    }
    if path.len() > length {
        path.truncate(path.floor_char_boundary(length.saturating_sub(4)));
        path += "...";
    }
    format!("({}){path}", stack.id)
}

pub(crate) fn heading(command: &Command, date: &str) -> String {
    let job = command.line().replace('"', "\"\"").replace(['\n', '\r'], " ");
    format!("JOB \"{job}\"\nDATE \"{date}\"\nSAMPLE_UNIT \"seconds\"\nVALUE_UNIT \"bytes\"\n")
}

pub(crate) fn sample(time: f64, bands: &[(String, usize)]) -> String {
    let mut text = format!("BEGIN_SAMPLE {time:.6}\n");
    for (name, bytes) in bands {
        text += &format!("{name}\t{bytes}\n");
    }
    text + &format!("END_SAMPLE {time:.6}\n")
}
