//! Writes all of a program's data as one ELF object: info tables, static objects and the runtime's tables.

use std::mem::offset_of;

use hsc_abi::object::{COST_STACK_WORD, Info, STATIC_REFS_WORD};
use hsc_abi::profile::{CostCentre, ROOT_STACK};
use hsc_abi::program::{self, PROGRAM, Program, SourceName, SpeculationSite, Table};
use hsc_abi::word::WORD_BYTES;
use object::write::{self, SectionId, StandardSection, SymbolId, SymbolSection};
use object::{
    RelocationEncoding, RelocationFlags, RelocationKind, SectionKind, SymbolFlags, SymbolKind, SymbolScope,
};
use rustc_hash::FxHashMap;

use crate::Options;
use crate::flow::Operand;
use crate::image::{Image, InfoTable, Item, Symbol};
use crate::refs::Refs;
use crate::stack_map::Frame;

/// The program refers to the C function `f` of a foreign export by this and `f`.
const EXPORT_PREFIX: &str = "hsc_export_";
const ENTER_CALLBACK: &str = "hsc_enter_callback";

/// An address that the linker fills in.
#[derive(Clone, Copy)]
struct Address(SymbolId, i64);

/// Some bytes that are about to be placed, and the addresses in them with their offsets and sizes.
#[derive(Default)]
struct Record {
    bytes: Vec<u8>,
    addresses: Vec<(usize, usize, Address)>,
}

impl Record {
    fn zeroed(size: usize) -> Record {
        Record { bytes: vec![0; size], addresses: Vec::new() }
    }

    fn set(&mut self, offset: usize, bytes: &[u8]) {
        self.bytes[offset..][..bytes.len()].copy_from_slice(bytes);
    }

    fn point(&mut self, offset: usize, address: Address) {
        self.addresses.push((offset, WORD_BYTES, address));
    }

    fn table(&mut self, offset: usize, (start, length): (Address, usize)) {
        self.point(offset + offset_of!(Table<u8>, start), start);
        self.set(offset + offset_of!(Table<u8>, length), &length.to_le_bytes());
    }
}

struct Writer<'a> {
    image: &'a Image,
    refs: Refs,
    object: write::Object<'static>,
    constant: SectionId,
    variable: SectionId,
    symbols: FxHashMap<String, SymbolId>,
    strings: FxHashMap<Vec<u8>, Address>,
    relocations: Vec<(SectionId, write::Relocation)>,
}

pub fn write(image: &Image, frames: &[Frame], options: &Options) -> Result<Vec<u8>, String> {
    let mut object = write::Object::new(
        object::BinaryFormat::Elf,
        object::Architecture::X86_64,
        object::Endianness::Little,
    );
    object.add_section(Vec::new(), b".note.GNU-stack".to_vec(), SectionKind::Other);
    let mut writer = Writer {
        image,
        refs: Refs::new(image),
        constant: object.section_id(StandardSection::ReadOnlyData),
        variable: object.section_id(StandardSection::Data),
        object,
        symbols: FxHashMap::default(),
        strings: FxHashMap::default(),
        relocations: Vec::new(),
    };
    for (symbol, item) in image.reached_items() {
        writer.item(symbol, item)?;
    }
    writer.program(frames, options);
    for (section, relocation) in writer.relocations {
        writer.object.add_relocation(section, relocation).map_err(|error| error.to_string())?;
    }
    writer.object.write().map_err(|error| error.to_string())
}

impl Writer<'_> {
    fn named(&mut self, name: &str) -> SymbolId {
        *self.symbols.entry(name.into()).or_insert_with(|| {
            self.object.add_symbol(write::Symbol {
                name: name.into(),
                value: 0,
                size: 0,
                kind: SymbolKind::Unknown,
                scope: SymbolScope::Linkage,
                weak: false,
                section: SymbolSection::Undefined,
                flags: SymbolFlags::None,
            })
        })
    }

    fn address(&mut self, symbol: Symbol, offset: i64) -> Address {
        Address(self.named(self.image.name(symbol)), offset)
    }

    fn place(&mut self, section: SectionId, record: Record) -> Address {
        let start = self.object.append_section_data(section, &record.bytes, WORD_BYTES as u64);
        for (offset, bytes, Address(symbol, addend)) in record.addresses {
            let (kind, encoding) = (RelocationKind::Absolute, RelocationEncoding::Generic);
            let flags = RelocationFlags::Generic { kind, encoding, size: 8 * bytes as u8 };
            self.relocations
                .push((section, write::Relocation { offset: start + offset as u64, symbol, addend, flags }));
        }
        Address(self.object.section_symbol(section), start as i64)
    }

    /// Places a record, and defines `name` as the address `skip` bytes into it.
    fn define(&mut self, name: &str, section: SectionId, record: Record, skip: usize) {
        let size = record.bytes.len() - skip;
        let (id, Address(_, start)) = (self.named(name), self.place(section, record));
        self.object.symbol_mut(id).kind = SymbolKind::Data;
        self.object.set_symbol_data(id, section, start as u64 + skip as u64, size as u64);
    }

    fn string(&mut self, text: &str) -> Address {
        let bytes: Vec<u8> = text.bytes().chain([0]).collect();
        *self.strings.entry(bytes).or_insert_with_key(|bytes| {
            let start = self.object.append_section_data(self.constant, bytes, 1);
            Address(self.object.section_symbol(self.constant), start as i64)
        })
    }

    fn set_word(&mut self, record: &mut Record, offset: usize, word: Operand) {
        match word {
            Operand::Word(bits) => record.set(offset, &bits.to_le_bytes()),
            Operand::Double(bits) => record.set(offset, &bits.to_le_bytes()),
            Operand::Float(bits) => record.set(offset, &bits.to_le_bytes()),
            Operand::Address(symbol, tag) => record.point(offset, self.address(symbol, tag)),
            Operand::Absent => {}
            Operand::Register(_) => unreachable!("static data is constant"),
        }
    }

    fn item(&mut self, symbol: Symbol, item: &Item) -> Result<(), String> {
        let name = self.image.name(symbol);
        match item {
            Item::Info(table) => {
                let record = self.info(symbol, table)?;
                self.define(name, self.constant, record, 0);
            }
            Item::Static { info, payload } => self.static_object(symbol, *info, payload),
            Item::Caf { info } => self.static_object(symbol, *info, &[Operand::Absent]),
            Item::Bytes(text) => {
                let bytes = text.chars().map(|byte| byte as u8).chain([0]).collect();
                self.define(name, self.constant, Record { bytes, addresses: Vec::new() }, 0);
            }
            Item::Foreign if let Some(function) = name.strip_prefix(EXPORT_PREFIX) => {
                self.export([name, function])
            }
            _ => {}
        }
        Ok(())
    }

    /// An entry point for C, which tells the runtime its own address.
    fn export(&mut self, names: [&str; 2]) {
        // lea r11, [rip - 7]; movabs r10, ENTER_CALLBACK; jmp r10
        let (before, after) = ([0x4C, 0x8D, 0x1D, 0xF9, 0xFF, 0xFF, 0xFF, 0x49, 0xBA], [0x41, 0xFF, 0xE2]);
        let mut record =
            Record { bytes: [&before[..], &[0; WORD_BYTES], &after].concat(), addresses: Vec::new() };
        record.point(before.len(), Address(self.named(ENTER_CALLBACK), 0));
        let (text, size) = (self.object.section_id(StandardSection::Text), record.bytes.len() as u64);
        let Address(_, start) = self.place(text, record);
        for name in names {
            let id = self.named(name);
            self.object.symbol_mut(id).kind = SymbolKind::Text;
            self.object.set_symbol_data(id, text, start as u64, size);
        }
    }

    fn info(&mut self, symbol: Symbol, table: &InfoTable) -> Result<Record, String> {
        let mut record = Record::zeroed(size_of::<Info>());
        for (offset, target) in [(offset_of!(Info, code), table.code), (offset_of!(Info, site), table.site)] {
            self.set_word(&mut record, offset, target.map_or(Operand::Absent, Operand::from));
        }
        record.set(offset_of!(Info, kind), &[table.kind as u8]);
        record.set(offset_of!(Info, pointer_tag), &[table.pointer_tag as u8]);
        for (offset, count) in [
            (offset_of!(Info, index), table.index),
            (offset_of!(Info, pointers), table.pointers),
            (offset_of!(Info, raw_words), table.raw_words),
        ] {
            let too_large =
                |_| format!("`{}` has more than {} fields, variables or siblings", table.name, u16::MAX);
            record.set(offset, &u16::try_from(count).map_err(too_large)?.to_le_bytes());
        }
        record.set(offset_of!(Info, refs), &self.refs.of_symbol(symbol).to_le_bytes());
        record.set(offset_of!(Info, entry_values), &table.entry_values.to_le_bytes());
        record.point(offset_of!(Info, name), self.string(&table.name));
        Ok(record)
    }

    fn static_object(&mut self, symbol: Symbol, info: Symbol, payload: &[Operand]) {
        let at = |word: isize| (word - STATIC_REFS_WORD) as usize * WORD_BYTES;
        let mut record = Record::zeroed(at(1 + payload.len() as isize));
        record.set(at(STATIC_REFS_WORD), &self.refs.of_symbol(symbol).to_le_bytes());
        record.point(at(COST_STACK_WORD), Address(self.named(ROOT_STACK), 0));
        for (index, &word) in (0..).zip([info.into()].iter().chain(payload)) {
            self.set_word(&mut record, at(index), word);
        }
        self.define(self.image.name(symbol), self.variable, record, at(0));
    }

    /// Places records of whole words one after another, each under its own name.
    fn named_table(&mut self, records: Vec<(Symbol, Record)>) -> (Address, usize) {
        let table = (self.place(self.variable, Record::default()), records.len());
        for (symbol, record) in records {
            self.define(self.image.name(symbol), self.variable, record, 0);
        }
        table
    }

    fn numbers(&mut self, numbers: &[u32]) -> (Address, usize) {
        let bytes = numbers.iter().flat_map(|number| number.to_le_bytes()).collect();
        (self.place(self.constant, Record { bytes, addresses: Vec::new() }), numbers.len())
    }

    fn frames(&mut self, frames: &[Frame], program: &mut Record) {
        let sites = self.image.reached_items().filter(|(_, item)| matches!(item, Item::Site { .. }));
        let sites: FxHashMap<Symbol, u32> = sites.map(|(symbol, _)| symbol).zip(0..).collect();
        let (mut layouts, mut positions) = (Vec::new(), FxHashMap::default());
        let mut table = Record::zeroed(frames.len() * size_of::<program::Frame>());
        for (frame, start) in frames.iter().zip((0..).step_by(size_of::<program::Frame>())) {
            let site = frame.site.speculates.map(|site| sites[&site]);
            let layout = *positions.entry((site, frame.words, &frame.values)).or_insert_with(|| {
                layouts.extend(site);
                let position = layouts.len() as u32 | site.map_or(0, |_| program::SPECULATES);
                layouts.extend([frame.words, frame.values.len() as u32].iter().chain(&frame.values));
                position
            });
            let return_address = self.address(frame.site.procedure, frame.offset.into());
            table.addresses.push((
                start + offset_of!(program::Frame, return_address),
                size_of::<u32>(),
                return_address,
            ));
            table.set(start + offset_of!(program::Frame, layout), &layout.to_le_bytes());
            let refs = self.refs.of_block(frame.site.procedure, frame.site.continuation);
            table.set(start + offset_of!(program::Frame, refs), &refs.to_le_bytes());
        }
        program.table(offset_of!(Program, frames), (self.place(self.constant, table), frames.len()));
        program.table(offset_of!(Program, frame_layouts), self.numbers(&layouts));
    }

    fn refs(&mut self, program: &mut Record) {
        let mut cafs = Record::zeroed(self.refs.cafs.len() * WORD_BYTES);
        for index in 0..self.refs.cafs.len() {
            cafs.point(index * WORD_BYTES, self.address(self.refs.cafs[index], 0));
        }
        program.table(offset_of!(Program, cafs), (self.place(self.constant, cafs), self.refs.cafs.len()));
        let (mut starts, mut edges) = (vec![0], Vec::new());
        for successors in &self.refs.successors {
            edges.extend(successors);
            starts.push(edges.len() as u32);
        }
        program.table(offset_of!(Program, refs_starts), self.numbers(&starts));
        program.table(offset_of!(Program, refs_edges), self.numbers(&edges));
    }

    fn sites_and_centres(&mut self, program: &mut Record) {
        let (mut sites, mut centres) = (Vec::new(), Vec::new());
        for (symbol, item) in self.image.reached_items() {
            if let Item::Site { info } = item {
                let mut record = Record::zeroed(size_of::<SpeculationSite>());
                record.point(offset_of!(SpeculationSite, info), self.address(*info, 0));
                sites.push((symbol, record));
            } else if let Item::Centre(centre) = item {
                let is_whole_module = centre.is_caf && centre.span.file.is_empty();
                let source = if is_whole_module { "<entire-module>".into() } else { centre.span.to_string() };
                let mut record = Record::zeroed(size_of::<CostCentre>());
                record.point(offset_of!(CostCentre, label), self.string(&centre.label));
                record.point(offset_of!(CostCentre, module), self.string(&centre.module));
                record.point(offset_of!(CostCentre, source), self.string(&source));
                record.set(offset_of!(CostCentre, is_caf), &[centre.is_caf.into()]);
                centres.push((symbol, record));
            }
        }
        program.table(offset_of!(Program, speculation_sites), self.named_table(sites));
        program.table(offset_of!(Program, cost_centres), self.named_table(centres));
    }

    fn source_names(&mut self, entries: &[(Operand, Symbol)]) -> (Address, usize) {
        let (image, size) = (self.image, size_of::<SourceName>());
        let mut table = Record::zeroed(entries.len() * size);
        for (&(key, symbol), start) in entries.iter().zip((0..).step_by(size)) {
            self.set_word(&mut table, start + offset_of!(SourceName, key), key);
            table.point(start + offset_of!(SourceName, name), self.string(&image.source_names[&symbol]));
        }
        (self.place(self.constant, table), entries.len())
    }

    fn heap_profile_names(&mut self, frames: &[Frame], program: &mut Record) {
        let image = self.image;
        let sites: Vec<_> =
            image.sites.iter().map(|(&site, &code)| (Operand::Word(site.into()), code)).collect();
        program.table(offset_of!(Program, sites), self.source_names(&sites));

        let numbers: FxHashMap<Symbol, u32> = image.sites.iter().map(|(&site, &code)| (code, site)).collect();
        let site_of = |frame: &Frame| {
            let own = numbers.get(&frame.site.procedure).copied().unwrap_or(0);
            image.frame_sites.get(&(own, frame.site.continuation)).copied().unwrap_or(own)
        };
        program.table(
            offset_of!(Program, frame_sites),
            self.numbers(&frames.iter().map(site_of).collect::<Vec<_>>()),
        );

        let named = image.reached_items().filter(|(symbol, item)| {
            matches!(item, Item::Info(_) | Item::Caf { .. }) && image.source_names.contains_key(symbol)
        });
        let statics: Vec<_> = named.map(|(symbol, _)| (Operand::from(symbol), symbol)).collect();
        program.table(offset_of!(Program, static_names), self.source_names(&statics));
    }

    fn program(&mut self, frames: &[Frame], options: &Options) {
        let mut program = Record::zeroed(size_of::<Program>());
        self.set_word(&mut program, offset_of!(Program, main), self.image.main);
        self.set_word(&mut program, offset_of!(Program, runtime_exception), self.image.runtime_exception);
        program.set(offset_of!(Program, profiled), &[options.profile.into()]);
        program.point(offset_of!(Program, default_options), self.string(&options.default_rts_options));
        self.frames(frames, &mut program);
        self.refs(&mut program);
        self.sites_and_centres(&mut program);
        if options.profile {
            self.heap_profile_names(frames, &mut program);
        }
        self.define(PROGRAM, self.constant, program, 0);
    }
}
