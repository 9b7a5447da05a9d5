//! Info tables, and the objects that exist before the program starts.

mod readable;

use std::rc::Rc;

use hsc_abi::calls::ARGUMENT_REGISTERS;
use hsc_abi::object::Kind;
use hsc_abi::word::{FIRST_TAG, UNEVALUATED_TAG, fits_immediate, immediate};
use hsc_core::{Atom, Expr, Literal, Name, Program, Rep, Span, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Environment, Function, Job, Owner, Unit};
use crate::flow::Operand;
use crate::image::{InfoTable, Item, Symbol, stable_hash};
use crate::layout::{ConstructorLayout, Form, Payload, layouts};

#[derive(Clone)]
pub(super) struct Global {
    pub operand: Operand,
    pub function: Option<Rc<Function>>,
}

/// What code is called in symbol tables, and in profiles and reports.
pub(super) struct Label {
    pub name: String,
    pub span: Span,
}

impl Label {
    fn description(&self) -> String {
        let Span { file, start_line, start_column, .. } = self.span;
        if file.is_empty() {
            self.name.clone()
        } else {
            format!("{}@{file}:{start_line}:{start_column}", self.name)
        }
    }
}

/// The top-level constructors with a strict field that is, or holds strictly, a CAF.
pub(super) fn delayed_constructors(program: &Program) -> FxHashSet<Name> {
    let mut holders: FxHashMap<Name, Vec<Name>> = FxHashMap::default();
    let mut pending = Vec::new();
    for definition in program.definitions.values() {
        match &definition.body {
            Expr::Construct(constructor, fields) => {
                for (field, rep) in fields.iter().zip(program.types.fields(*constructor)) {
                    if let (Atom::Global(held), Rep::Value) = (field, rep) {
                        holders.entry(*held).or_default().push(definition.name);
                    }
                }
            }
            Expr::Lambda(..) => {}
            _ => pending.push(definition.name),
        }
    }
    let mut delayed = FxHashSet::default();
    while let Some(caf) = pending.pop() {
        pending.extend(holders.get(&caf).into_iter().flatten().filter(|&&holder| delayed.insert(holder)));
    }
    delayed
}

impl<'p> Unit<'p> {
    /// Gives an item its name in heap profiles.
    fn describe(&mut self, symbol: Symbol, name: impl FnOnce() -> String) -> Symbol {
        if self.options.profile {
            self.image.source_names.insert(symbol, name());
        }
        symbol
    }

    fn code_name(&self, label: &Label, is_thunk: bool) -> String {
        if self.options.source_lines.is_some() {
            readable::readable(&label.name, is_thunk)
        } else {
            label.name.clone()
        }
    }

    fn place(&mut self, code: Symbol, label: &Label) {
        if self.options.source_lines.is_some() {
            self.image.places.insert(code, label.span);
        }
    }

    pub(super) fn layout(&mut self, constructor: Name) -> Rc<ConstructorLayout> {
        if !self.layouts.contains_key(&constructor) {
            let (data_type, _) = self.program.types.type_of(constructor);
            let (names, mut layouts) =
                (data_type.constructors.iter().map(|sibling| sibling.name), layouts(data_type));
            self.decorate(data_type, &mut layouts);
            self.layouts.extend(names.zip(layouts.into_iter().map(Rc::new)));
        }
        self.layouts[&constructor].clone()
    }

    pub(super) fn constructor_info(&mut self, constructor: Name) -> Symbol {
        if let Some(&info) = self.constructor_infos.get(&constructor) {
            return info;
        }
        let layout = self.layout(constructor);
        let table = InfoTable {
            index: layout.index,
            pointers: layout.payload.pointers,
            raw_words: layout.payload.raw_words,
            ..InfoTable::new(Kind::Constructor, layout.tag, constructor.to_string())
        };
        let info = self.image.add(&format!("{constructor}$info"), Item::Info(table));
        self.constructor_infos.insert(constructor, info);
        let types = &self.program.types;
        self.describe(info, || types.type_of(constructor).0.name.to_string())
    }

    /// The info table of the box in which an unknown call passes a raw argument that is no immediate.
    pub(super) fn argument_box_info(&mut self) -> Symbol {
        let name = Name::from("raw-argument");
        *self.constructor_infos.entry(name).or_insert_with(|| {
            let table =
                InfoTable { raw_words: 1, ..InfoTable::new(Kind::Constructor, FIRST_TAG, name.to_string()) };
            self.image.add(&format!("{name}$info"), Item::Info(table))
        })
    }

    /// The operand of an atom that is no variable.
    pub(super) fn constant(&mut self, atom: Atom) -> Operand {
        match atom {
            Atom::Var(var) => unreachable!("`{}` is no constant", var.name),
            Atom::Global(name) => self.global(name).operand,
            Atom::Nullary(name) => {
                let layout = self.layout(name);
                Operand::Word((immediate(layout.index as i64) | layout.decoration) as i64)
            }
            Atom::Boxed(name, literal) => self.boxed(name, literal),
            Atom::Literal(Literal::Word(word)) => Operand::Word(word),
            Atom::Literal(Literal::Double(bits)) => Operand::Double(bits),
            Atom::Literal(Literal::Float(bits)) => Operand::Float(bits),
            Atom::Literal(Literal::Bytes(bytes)) => {
                let add = || self.image.add(&format!("bytes{:x}", stable_hash(&bytes)), Item::Bytes(bytes));
                (*self.strings.entry(bytes).or_insert_with(add)).into()
            }
            Atom::Token => Operand::Absent,
        }
    }

    fn boxed(&mut self, constructor: Name, literal: Literal) -> Operand {
        let layout = self.layout(constructor);
        if let Literal::Word(word) = literal
            && (layout.form == Form::NarrowWord || (layout.form == Form::Word && fits_immediate(word)))
        {
            return Operand::Word((immediate(word) | layout.decoration) as i64);
        }
        if let Some(&operand) = self.boxes.get(&(constructor, literal)) {
            return operand;
        }
        let item = self.static_constructor(constructor, &[Atom::Literal(literal)]);
        let name = format!("{constructor}${:x}", stable_hash(&format!("{literal:?}")));
        let operand = Operand::Address(self.image.add(&name, item), layout.tag as i64);
        self.boxes.insert((constructor, literal), operand);
        operand
    }

    pub(super) fn static_constructor(&mut self, constructor: Name, fields: &[Atom]) -> Item {
        let layout = self.layout(constructor);
        let mut payload = vec![Operand::Absent; layout.payload.words()];
        for (&field, slot) in fields.iter().zip(&layout.payload.slots) {
            if let Some(slot) = *slot {
                payload[slot] = self.constant(field);
            }
        }
        Item::Static { info: self.constructor_info(constructor), payload }
    }

    pub(super) fn global(&mut self, name: Name) -> Global {
        if let Some(global) = self.globals.get(&name) {
            return global.clone();
        }
        let definition = &self.program.definitions[&name];
        let label = Label { name: name.to_string(), span: definition.span };
        let object_name = format!("{name}$closure");
        let mut function = None;
        let operand = match &definition.body {
            Expr::Lambda(parameters, body) => {
                let declared = self.declare_function(&label, parameters, false);
                self.note_function(declared.code, body);
                let info = self.function_info(&label, &declared, &Payload::default(), true);
                let job = Job::Function {
                    function: declared.clone(),
                    own_var: None,
                    parameters,
                    body,
                    environment: Environment::default(),
                    owner: Owner::of(name, body),
                };
                self.jobs.insert(declared.code, job);
                function = Some(declared);
                let object = self.image.add(&object_name, Item::Static { info, payload: Vec::new() });
                Operand::Address(object, FIRST_TAG as i64)
            }
            Expr::Construct(constructor, fields) if !self.delayed.contains(&name) => match fields[..] {
                [] => self.constant(Atom::Nullary(*constructor)),
                [Atom::Literal(literal)] => self.boxed(*constructor, literal),
                _ => {
                    let object = self.defer(&object_name, Job::Static(*constructor, fields));
                    Operand::Address(object, self.layout(*constructor).tag as i64)
                }
            },
            body => {
                let table = self.thunk_table(&label, body, Environment::default(), Owner::of(name, body));
                let info = self.image.add(&format!("{name}$info"), Item::Info(table));
                let caf = self.image.add(&object_name, Item::Caf { info });
                self.describe(caf, || label.description()).into()
            }
        };
        self.globals.entry(name).or_insert(Global { operand, function }).clone()
    }

    /// Names a function's code, so that calls can be made before its job is known.
    pub(super) fn declare_function(
        &mut self,
        label: &Label,
        parameters: &[Var],
        takes_closure: bool,
    ) -> Rc<Function> {
        let code = self.image.add(&self.code_name(label, false), Item::Pending);
        self.describe(code, || label.description());
        self.place(code, label);
        let parameters: Vec<Rep> = parameters.iter().map(|parameter| parameter.rep).collect();
        let table = InfoTable {
            code: Some(code),
            index: parameters.len(),
            entry_values: entry_values(takes_closure, parameters.iter().map(|rep| rep.is_pointer())),
            ..InfoTable::new(Kind::Function, FIRST_TAG, label.description())
        };
        let entry_info = self.image.add(&format!("{}$entry", label.name), Item::Info(table));
        Rc::new(Function { code, entry_info, parameters, takes_closure })
    }

    /// The info table of a function's closures. One that `escapes` may get unknown calls.
    pub(super) fn function_info(
        &mut self,
        label: &Label,
        function: &Rc<Function>,
        payload: &Payload,
        escapes: bool,
    ) -> Symbol {
        let Item::Info(entry) = self.image.item(function.entry_info) else {
            unreachable!("`declare_function` made it")
        };
        let mut table =
            InfoTable { pointers: payload.pointers, raw_words: payload.raw_words, ..entry.clone() };
        if !escapes || function.parameters.iter().all(|rep| matches!(rep, Rep::Lazy | Rep::Token)) {
            self.image.define(function.entry_info, Item::Info(table));
            return function.entry_info;
        }
        table.code = Some(self.defer(&format!("{}$adapter", label.name), Job::Adapter(function.clone())));
        let is_value = function.parameters.iter().map(|&rep| rep != Rep::Token);
        table.entry_values = entry_values(function.takes_closure, is_value);
        self.image.add(&format!("{}$info", label.name), Item::Info(table))
    }

    pub(super) fn thunk_table(
        &mut self,
        label: &Label,
        body: &'p Expr,
        environment: Environment,
        owner: Rc<Owner>,
    ) -> InfoTable {
        let Payload { pointers, raw_words, .. } = environment.payload;
        let code = self.defer(&self.code_name(label, true), Job::Thunk { body, environment, owner });
        self.place(code, label);
        InfoTable {
            code: Some(self.describe(code, || label.description())),
            pointers,
            raw_words: if pointers == 0 { raw_words.max(1) } else { raw_words },
            entry_values: 1,
            ..InfoTable::new(Kind::Thunk, UNEVALUATED_TAG, label.description())
        }
    }
}

fn entry_values(closure: bool, arguments: impl Iterator<Item = bool>) -> u32 {
    let registers = std::iter::once(closure).chain(arguments.take(ARGUMENT_REGISTERS));
    registers.enumerate().map(|(bit, is_value)| u32::from(is_value) << bit).sum()
}
