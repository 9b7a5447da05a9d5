//! Heap objects: constructors, boxed words, functions and thunks.

use std::rc::Rc;

use hsc_abi::calls::SELECT;
use hsc_abi::object::{COST_STACK_WORD, Kind};
use hsc_abi::primitive::{Binary, Checked};
use hsc_abi::word::{FIRST_TAG, IMMEDIATE_BIT, UNEVALUATED_TAG, UNIT, WORD_BYTES};
use hsc_core::{Atom, Binding, Expr, Name, Pattern, Rep, Var};
use rustc_hash::FxHashSet;

use super::builder::{Builder, object_word, payload_word};
use super::overhead::Overhead;
use super::profile::Origin;
use super::statics::Label;
use super::{Capture, Environment, Job};
use crate::flow::*;
use crate::image::{Item, Symbol};
use crate::layout::{Form, Payload};

/// An object that is about to be written.
pub(super) struct Object {
    info: Symbol,
    tag: u64,
    /// Payload slots and their contents.
    contents: Vec<(usize, Operand)>,
    payload_words: usize,
    /// How many of its words a plain program would not allocate.
    overhead_words: usize,
}

impl Object {
    pub fn new(info: Symbol, tag: u64, payload: &Payload, operands: Vec<Operand>) -> Object {
        let contents = payload.slots.iter().zip(operands).filter_map(|(&slot, x)| Some((slot?, x))).collect();
        let least = usize::from(tag == UNEVALUATED_TAG);
        Object { info, tag, contents, payload_words: payload.words().max(least), overhead_words: 0 }
    }

    /// Its size without profiling's own word.
    fn bytes(&self) -> usize {
        (1 + self.payload_words) * WORD_BYTES
    }
}

/// A thunk that is about to be written, and the state of its `let` if it can speculate.
pub(super) struct Thunk {
    pub object: Object,
    pub site: Option<Symbol>,
}

impl<'p> Builder<'_, 'p> {
    fn prefix_bytes(&self) -> usize {
        if self.unit.options.profile { WORD_BYTES } else { 0 }
    }

    /// Writes an object this far beyond the heap pointer, which stays, and returns its tagged pointer.
    pub fn write(&mut self, object: &Object, distance: usize) -> Operand {
        let header = (distance + self.prefix_bytes()) as i64;
        let beyond = |place: Place| Place { offset: place.offset + header, ..place };
        let base = HEAP_POINTER.into();
        if self.unit.options.profile {
            let prefix = self.prefix();
            self.store(beyond(object_word(base, 0, COST_STACK_WORD)), prefix);
        }
        self.store(beyond(object_word(base, 0, 0)), object.info);
        for &(slot, operand) in &object.contents {
            self.store(beyond(payload_word(base, 0, slot)), operand);
        }
        self.binary(Binary::Add, HEAP_POINTER, header + object.tag as i64)
    }

    /// Moves the heap pointer past objects that have been written.
    pub fn claim(&mut self, objects: &[Object]) {
        let bytes: usize = objects.iter().map(Object::bytes).sum();
        let moved =
            self.binary(Binary::Add, HEAP_POINTER, (bytes + objects.len() * self.prefix_bytes()) as i64);
        self.copy(HEAP_POINTER, moved);
        let charged = objects.iter().map(|object| object.bytes() - object.overhead_words * WORD_BYTES);
        self.charge_allocation(charged.clone().sum(), charged.filter(|&bytes| bytes > 0).count());
    }

    pub fn allocate(&mut self, object: Object) -> Operand {
        let address = self.write(&object, 0);
        let pointer = self.copied(Class::Value, address);
        if object.tag != UNEVALUATED_TAG {
            self.learn_evaluated(pointer);
        }
        self.claim(&[object]);
        pointer.into()
    }

    fn immediate(&mut self, word: Operand) -> Register {
        let doubled = self.binary(Binary::Add, word, word);
        let tagged = self.binary(Binary::Add, doubled, IMMEDIATE_BIT as i64);
        let value = self.copied(Class::Value, tagged);
        self.learn_evaluated(value);
        value
    }

    /// An immediate if the word fits one, else an object with this info table.
    pub fn box_word(&mut self, info: Symbol, word: Operand) -> Operand {
        let value = self.immediate(word);
        let is_wide = self.compute(Class::Word, Operation::Overflows(Checked::Add), [word, word]);
        self.when(is_wide, Odds::AlmostNever, |b| {
            let object = b.allocate(Object::new(info, FIRST_TAG, &Payload::of(&[Rep::Word]), vec![word]));
            b.copy(value, object);
        });
        value.into()
    }

    pub fn construct(&mut self, constructor: Name, fields: &[Atom]) -> Operand {
        let layout = self.unit.layout(constructor);
        if let [Atom::Literal(literal)] = *fields {
            return self.atom(Atom::Boxed(constructor, literal));
        }
        match layout.form {
            Form::Nullary => self.atom(Atom::Nullary(constructor)),
            Form::NarrowWord => {
                let word = self.atom(fields[0]);
                let word = match layout.decoration {
                    0 => word,
                    bits => self.binary(Binary::Or, word, (bits >> 1) as i64),
                };
                self.immediate(word).into()
            }
            Form::Word => {
                let (info, word) = (self.unit.constructor_info(constructor), self.atom(fields[0]));
                self.box_word(info, word)
            }
            Form::Object => {
                let object = self.constructor_object(constructor, fields);
                self.allocate(object)
            }
        }
    }

    fn constructor_object(&mut self, constructor: Name, fields: &[Atom]) -> Object {
        let layout = self.unit.layout(constructor);
        let operands = self.operands_as(&layout.fields, fields);
        Object::new(self.unit.constructor_info(constructor), layout.tag, &layout.payload, operands)
    }

    fn label(&self, binding: &Binding) -> Label {
        let mut span = binding.span;
        // A `let` that the optimiser made is known by the definition that it ended up in.
        if let Some(owner) =
            self.unit.program.definitions.get(&self.owner.name).filter(|_| span.file.is_empty())
        {
            span = owner.span;
        }
        Label { name: format!("{}.{}", self.source_function(), binding.var.name), span }
    }

    /// What a closure for `rhs` holds. A function reaches itself, `own_var`, through its closure register.
    fn environment(&mut self, rhs: &Expr, own_var: Option<Var>) -> (Environment, Vec<Operand>) {
        let (mut captures, mut operands) = (Vec::new(), Vec::new());
        let mut origin = Origin { names: Vec::new(), innermost: self.innermost_centre() };
        for var in rhs.free_vars().into_iter().filter(|&var| Some(var) != own_var) {
            let operand = self.atom(var.into());
            if var.rep == Rep::Word && operand == self.cost_stack {
                origin.names.push(var);
                continue;
            }
            let function = self.functions.get(&var).cloned();
            captures.push(Capture { var, is_evaluated: self.is_evaluated(operand), function });
            operands.push(operand);
        }
        let reps: Vec<Rep> = captures.iter().map(|capture| capture.var.rep).collect();
        (Environment { captures, payload: Payload::of(&reps), origin }, operands)
    }

    fn closure(
        &self,
        var: Var,
        info: Symbol,
        tag: u64,
        environment: &Environment,
        operands: Vec<Operand>,
    ) -> Object {
        let mut object = Object::new(info, tag, &environment.payload, operands);
        if self.unit.options.profile {
            let definition = &self.unit.program.definitions[&self.owner.name];
            let overhead = self.owner.overhead.get_or_init(|| Overhead::of(&definition.body));
            let extra =
                environment.captures.iter().filter(|capture| overhead.captures.contains(&capture.var));
            let least = usize::from(tag == UNEVALUATED_TAG);
            object.overhead_words = if overhead.objects.contains(&var) {
                1 + object.payload_words
            } else {
                extra.count().min(object.payload_words - least)
            };
        }
        object
    }

    fn declare_local_function(&mut self, binding: &Binding, parameters: &[Var]) {
        let function = self.unit.declare_function(&self.label(binding), parameters, true);
        self.unit.note_function(function.code, &binding.rhs);
        self.functions.insert(binding.var, function);
    }

    fn function_object(&mut self, binding: &Binding, parameters: &'p [Var], body: &'p Expr) -> Object {
        let function = Rc::clone(&self.functions[&binding.var]);
        let (environment, operands) = self.environment(&binding.rhs, Some(binding.var));
        let escapes = self.owner.fewest_arguments.get(&binding.var).is_some_and(|&n| n < parameters.len());
        let info = self.unit.function_info(&self.label(binding), &function, &environment.payload, escapes);
        self.unit.name_type(info, binding);
        self.unit.describe_closure(info, binding.span, &binding.rhs, &environment);
        let object = self.closure(binding.var, info, FIRST_TAG, &environment, operands);
        let (code, own_var, owner) = (function.code, Some(binding.var), self.owner.clone());
        self.unit
            .jobs
            .insert(code, Job::Function { function, own_var, parameters, body, environment, owner });
        object
    }

    /// The payload word that a thunk returns, if all it does is take a field of its one free variable.
    fn selected_word(&mut self, rhs: &Expr) -> Option<usize> {
        let Expr::Case(case) = rhs else { return None };
        let ([alternative], None, Expr::Atom(Atom::Var(_))) =
            (&case.alternatives[..], &case.default, &case.scrutinee)
        else {
            return None;
        };
        let (Pattern::Constructor(constructor, fields), Expr::Atom(Atom::Var(chosen))) =
            (&alternative.pattern, &alternative.body)
        else {
            return None;
        };
        let position = fields.iter().position(|field| field == chosen)?;
        self.unit.layout(*constructor).payload.slots[position]
    }

    pub fn thunk_object(&mut self, binding: &'p Binding, may_speculate: bool) -> Thunk {
        let label = self.label(binding);
        let (environment, operands) = self.environment(&binding.rhs, None);
        let info = self.unit.image.add(&format!("{}$info", label.name), Item::Pending);
        self.unit.name_type(info, binding);
        self.unit.describe_closure(info, label.span, &binding.rhs, &environment);
        let object = self.closure(binding.var, info, UNEVALUATED_TAG, &environment, operands);
        let mut table = self.unit.thunk_table(&label, &binding.rhs, environment, self.owner.clone());
        if let Some(word) = self.selected_word(&binding.rhs) {
            // Whether to evaluate the record early is a question for the record's own `let`.
            (table.kind, table.index) = (Kind::Selector, word);
            table.code = Some(self.unit.routine(SELECT));
        } else if may_speculate {
            table.site = Some(self.unit.image.add(&format!("{}$site", label.name), Item::Site { info }));
        }
        let site = table.site;
        self.unit.image.define(info, Item::Info(table));
        Thunk { object, site }
    }

    pub fn let_binding(&mut self, binding: &'p Binding) {
        self.reach_line_of(binding.var);
        let operand = match &binding.rhs {
            Expr::Atom(atom) => self.atom(*atom),
            Expr::Construct(..) if self.trail.gave_up.is_some() && self.is_only_recorded(binding.var) => {
                Operand::Word(UNIT as i64)
            }
            Expr::Construct(constructor, fields) => self.construct(*constructor, fields),
            Expr::Lambda(parameters, body) => {
                self.declare_local_function(binding, parameters);
                let object = self.function_object(binding, parameters, body);
                self.allocate(object)
            }
            _ if self.unit.options.speculate => self.switchable_let(binding),
            _ => {
                let thunk = self.thunk_object(binding, false);
                self.allocate(thunk.object)
            }
        };
        self.bind(binding.var, operand);
    }

    /// Whether a constructor in a recursive group can be written with the rest, evaluating nothing.
    fn is_ready(&mut self, constructor: Name, fields: &[Atom]) -> bool {
        let layout = self.unit.layout(constructor);
        let mut strict = fields.iter().zip(&layout.fields).filter(|&(_, &rep)| rep == Rep::Value);
        layout.form == Form::Object
            && strict.all(|(&field, _)| {
                let operand = self.atom(field);
                self.is_evaluated(operand)
            })
    }

    pub fn recursive_bindings(&mut self, bindings: &'p [Binding]) {
        let registers: Vec<Register> = bindings.iter().map(|_| self.register(Class::Value)).collect();
        for (binding, &register) in bindings.iter().zip(&registers) {
            self.bind(binding.var, register.into());
            if let Expr::Lambda(parameters, _) = &binding.rhs {
                self.declare_local_function(binding, parameters);
                self.learn_evaluated(register);
            }
        }
        let mut ready = FxHashSet::default();
        for (binding, &register) in bindings.iter().zip(&registers) {
            if let Expr::Construct(constructor, fields) = &binding.rhs
                && self.is_ready(*constructor, fields)
            {
                ready.insert(binding.var);
                self.learn_evaluated(register);
            }
        }
        let object = |binding: &'p Binding| match &binding.rhs {
            Expr::Lambda(parameters, body) => self.function_object(binding, parameters, body),
            Expr::Construct(name, fields) if ready.contains(&binding.var) => {
                self.constructor_object(*name, fields)
            }
            _ => self.thunk_object(binding, false).object,
        };
        let objects: Vec<Object> = bindings.iter().map(object).collect();

        let mut distances = Vec::new();
        let mut distance = 0;
        for (object, &register) in objects.iter().zip(&registers) {
            let offset = (distance + self.prefix_bytes()) as i64 + object.tag as i64;
            let address = self.binary(Binary::Add, HEAP_POINTER, offset);
            self.copy(register, address);
            distances.push(distance);
            distance += self.prefix_bytes() + object.bytes();
        }
        for (object, distance) in objects.iter().zip(distances) {
            self.write(object, distance);
        }
        self.claim(&objects);
    }
}
