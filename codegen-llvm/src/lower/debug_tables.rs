//! What a debug build tells the debugger of its objects, so that it can print them without types.

use hsc_abi::object::Kind;
use hsc_abi::primitive::{Binary, Primitive};
use hsc_abi::word::FIRST_TAG;
use hsc_core::{Atom, DataType, Expr, Literal, Name, Role, Span};
use hsc_debug_abi::{Activity, MOST_MARKS, decoration};
use hsc_marks::tables::{self, Object, Source, Tables};
use hsc_marks::{MarkId, Marks};
use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::{Environment, Unit};
use crate::flow::Operand;
use crate::image::{InfoTable, Item, Symbol};
use crate::layout::{ConstructorLayout, Form, Payload};

const CHAR: &str = "GHC.Types.C#";
/// The boxes whose immediates could not be told from negative numbers.
const UNSIGNED: [&str; 2] = [".W#", ".W64#"];
/// The functions that unpack a string literal. The second has a list to put after it.
const UNPACK: [&str; 2] = ["GHC.CString.unpackCString#", "GHC.CString.unpackAppendCString#"];

#[derive(Default)]
pub(super) struct Descriptions {
    tables: Tables,
    objects: Vec<(Symbol, Object)>,
    marked_code: FxHashSet<Symbol>,
    records: FxHashMap<(MarkId, u16, Vec<usize>), Symbol>,
}

impl<'p> Unit<'p> {
    /// The marks of a debug build.
    pub(super) fn marks(&self) -> Option<&'p Marks> {
        self.options.marks.as_deref()
    }

    /// See Note [Decorated immediates] in `hsc_debug_abi`.
    pub(super) fn decorate(&mut self, data_type: &DataType, layouts: &mut [ConstructorLayout]) {
        if self.marks().is_none() {
            return;
        }
        let types = &mut self.descriptions.tables.types;
        let number =
            u16::try_from(types.len()).ok().and_then(|index| index.checked_add(decoration::FIRST_TYPE));
        if layouts.iter().any(|layout| layout.form == Form::Nullary) {
            types.push(data_type.constructors.iter().map(|constructor| constructor.name).collect());
        }
        for (layout, constructor) in layouts.iter_mut().zip(&data_type.constructors) {
            match layout.form {
                Form::Nullary => layout.decoration = number.map_or(0, decoration::bits),
                Form::NarrowWord if constructor.name == CHAR => {
                    layout.decoration = decoration::bits(decoration::CHAR)
                }
                Form::Word if UNSIGNED.iter().any(|name| constructor.name.ends_with(name)) => {
                    layout.form = Form::Object
                }
                _ => {}
            }
        }
    }

    /// Whether a procedure starts by making the record of its call.
    pub(super) fn is_marked_code(&self, code: Symbol) -> bool {
        self.descriptions.marked_code.contains(&code)
    }

    pub(super) fn note_function(&mut self, code: Symbol, rhs: &Expr) {
        let is_call = |marks: &Marks| {
            marks.first(rhs).is_some_and(|(id, _)| marks.get(id).kind == hsc_marks::Kind::Call)
        };
        if self.marks().is_some_and(is_call) {
            self.descriptions.marked_code.insert(code);
        }
    }

    pub(super) fn note_stop(&mut self, mark: MarkId) {
        self.descriptions.tables.stops.push(mark);
    }

    /// The info table of records that hold these variables of a mark.
    pub(super) fn record_info(
        &mut self,
        mark: MarkId,
        activity: Activity,
        variables: Vec<usize>,
        payload: &Payload,
    ) -> Symbol {
        let Descriptions { objects, records, .. } = &mut self.descriptions;
        *records.entry((mark, activity as u16, variables)).or_insert_with_key(|(_, _, variables)| {
            let table = InfoTable {
                index: activity as usize,
                pointers: payload.pointers,
                raw_words: payload.raw_words,
                ..InfoTable::new(Kind::CallRecord, FIRST_TAG, "CALL_RECORD".into())
            };
            let info = self.image.add(&format!("Debugger.record{mark}"), Item::Info(table));
            objects.push((info, Object::Record { mark, variables: variables.clone() }));
            info
        })
    }

    /// Where a closure finds an atom, unless its own code makes it.
    fn source(&mut self, atom: Atom, environment: &Environment) -> Option<Source> {
        if let Atom::Var(var) = atom {
            let index = environment.captures.iter().position(|capture| capture.var == var)?;
            return environment.payload.slots[index].map(Source::Payload);
        }
        match self.constant(atom) {
            Operand::Word(word) => Some(Source::Constant(word as u64)),
            Operand::Address(symbol, tag) => Some(Source::Symbol(self.image.name(symbol).into(), tag)),
            _ => None,
        }
    }

    fn text(&mut self, body: &Expr, environment: &Environment) -> Option<Object> {
        let (advanced, body) = match body {
            Expr::Case(case) if case.alternatives.is_empty() => {
                (Some(&case.scrutinee), case.default.as_ref()?)
            }
            _ => (None, body),
        };
        let Expr::Call(Atom::Global(function), arguments) = body else { return None };
        if UNPACK.get(arguments.len() - 1).is_none_or(|name| !function.starts_with(name)) {
            return None;
        }
        let (address, offset) = match advanced {
            None => (arguments[0], 0),
            Some(Expr::Primitive(Primitive::Binary(Binary::Add), operands)) => match operands[..] {
                [address, Atom::Literal(Literal::Word(offset))] => (address, offset),
                _ => return None,
            },
            Some(_) => return None,
        };
        let rest = match arguments.get(1) {
            Some(&rest) => Some(self.source(rest, environment)?),
            None => None,
        };
        Some(Object::Text { address: self.source(address, environment)?, offset, rest })
    }

    /// Describes a thunk or a function by the first mark in it.
    pub(super) fn describe_closure(
        &mut self,
        info: Symbol,
        span: Span,
        rhs: &Expr,
        environment: &Environment,
    ) {
        let Some(marks) = self.marks() else { return };
        let object = self.text(rhs, environment).unwrap_or_else(|| {
            let first = marks.first(rhs);
            let named =
                first.into_iter().flat_map(|(id, operands)| marks.get(id).variables.iter().zip(operands));
            let variables =
                named.filter_map(|(&name, &atom)| Some((name, self.source(atom, environment)?))).collect();
            Object::Closure { span, mark: first.map(|(id, _)| id), variables }
        });
        self.descriptions.objects.push((info, object));
    }

    /// Makes the top-level values that the debugger can print, and gives their objects.
    pub(super) fn printable_globals(&mut self) -> Vec<Operand> {
        let Some(marks) = self.marks() else { return Vec::new() };
        let mut operands = Vec::new();
        for definition in self.program.definitions.values() {
            if definition.role == Role::Source && marks.has_module(definition.module) {
                let atom =
                    if let Expr::Atom(atom) = definition.body { atom } else { Atom::Global(definition.name) };
                operands.push(self.constant(atom));
                let source = self.source(atom, &Environment::default());
                self.descriptions.tables.globals.extend(source.map(|source| (definition.name, source)));
            }
        }
        operands
    }

    fn describe_statics(&mut self) {
        let program = self.program;
        for definition in program.definitions.values() {
            if let Some(Operand::Address(object, _)) =
                self.globals.get(&definition.name).map(|global| global.operand)
                && let Item::Static { info, .. } | Item::Caf { info } = *self.image.item(object)
                && matches!(self.image.item(info), Item::Info(table) if table.kind != Kind::Constructor)
            {
                self.describe_closure(info, definition.span, &definition.body, &Environment::default());
            }
        }
        let mut constructors: Vec<(Name, Symbol)> =
            self.constructor_infos.iter().map(|(&n, &info)| (n, info)).collect();
        constructors.sort_by_key(|&(_, info)| info.0);
        for (name, info) in constructors.into_iter().filter(|&(name, _)| program.types.lookup(name).is_some())
        {
            let layout = self.layout(name);
            let fields = layout.fields.iter().copied().zip(layout.payload.slots.iter().copied()).collect();
            self.descriptions.objects.push((info, Object::Constructor { name, fields }));
        }
    }

    /// Adds the tables to the image, once all code has been made.
    pub(super) fn write_debug_tables(&mut self) -> Result<(), String> {
        let Some(marks) = self.marks() else { return Ok(()) };
        if marks.all.len() > MOST_MARKS {
            return Err(format!(
                "the program has {} places to mark; the debugger's limit is {MOST_MARKS}",
                marks.all.len()
            ));
        }
        self.describe_statics();
        let Descriptions { mut tables, objects, .. } = std::mem::take(&mut self.descriptions);
        tables.objects =
            objects.into_iter().map(|(info, object)| (self.image.name(info).into(), object)).collect();
        let bytes = postcard::to_stdvec(&tables).map_err(|error| error.to_string())?;
        let text: String = bytes.into_iter().map(char::from).collect();
        let symbol = self.image.add(tables::SYMBOL, Item::Bytes(text.into()));
        self.image.reached.push(symbol);
        Ok(())
    }
}

impl Builder<'_, '_> {
    /// A word that may be a decorated immediate, as an ordinary build would have it. A pointer is spoilt.
    pub fn undecorated(&mut self, value: Operand) -> Operand {
        if self.unit.marks().is_some() { self.masked(value, decoration::PLAIN_BITS) } else { value }
    }
}
