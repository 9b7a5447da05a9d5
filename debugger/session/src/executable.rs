//! What the code generator has left for the debugger in an executable, with addresses in place of symbols.

use std::fs::File;
use std::os::unix::fs::FileExt;

use hsc_core::Name;
use hsc_marks::MarkId;
use hsc_marks::tables::{self, Object, Source, Tables};
use object::{Object as _, ObjectSection, ObjectSymbol};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Executable {
    symbols: FxHashMap<String, u64>,
    /// By the address of the info table.
    pub objects: FxHashMap<u64, Object>,
    pub types: Vec<Vec<Name>>,
    globals: Vec<(Name, Source)>,
    pub stops: FxHashSet<MarkId>,
}

impl Executable {
    pub fn read(file: &File) -> Result<Executable, String> {
        let unreadable = |cause: &dyn std::fmt::Display| format!("cannot read the executable: {cause}");
        let mut bytes = vec![0; file.metadata().map_err(|cause| unreadable(&cause))?.len() as usize];
        file.read_exact_at(&mut bytes, 0).map_err(|cause| unreadable(&cause))?;
        let elf = object::File::parse(&bytes[..]).map_err(|cause| unreadable(&cause))?;
        let encoded = elf.symbol_by_name(tables::SYMBOL).and_then(|symbol| {
            elf.section_by_index(symbol.section_index()?)
                .ok()?
                .data_range(symbol.address(), symbol.size())
                .ok()?
        });
        let encoded =
            encoded.ok_or("the debugger needs the executable's symbols, which a linker flag has stripped")?;
        let Tables { objects, types, globals, stops } =
            postcard::from_bytes(encoded).map_err(|cause| unreadable(&cause))?;
        let symbols: FxHashMap<String, u64> =
            elf.symbols().filter_map(|symbol| Some((symbol.name().ok()?.into(), symbol.address()))).collect();
        let objects =
            objects.into_iter().filter_map(|(name, object)| Some((*symbols.get(&name)?, object))).collect();
        Ok(Executable { symbols, objects, types, globals, stops: stops.into_iter().collect() })
    }

    /// The word that a source stands for, unless that is in a closure or was never needed.
    pub fn constant(&self, source: &Source) -> Option<u64> {
        match source {
            Source::Payload(_) => None,
            Source::Constant(word) => Some(*word),
            Source::Symbol(name, tag) => Some(self.symbols.get(name)?.wrapping_add_signed(*tag)),
        }
    }

    pub fn global(&self, name: Name) -> Option<u64> {
        self.constant(&self.globals.iter().find(|(other, _)| *other == name)?.1)
    }
}
