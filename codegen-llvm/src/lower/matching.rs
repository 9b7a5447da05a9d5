//! `case` with alternatives: tag tests, and the loading of fields.

use std::mem::offset_of;

use hsc_abi::object::Info;
use hsc_abi::primitive::{Binary, Comparison, Element};
use hsc_abi::word::{FIRST_TAG, IMMEDIATE_BIT, LATER_TAG, TAG_MASK, immediate};
use hsc_core::{Alternative, Case, Expr, Pattern};

use super::builder::{Builder, object_word, payload_word};
use super::expr::Sink;
use crate::flow::*;
use crate::layout::Form;

/// The most fields that a match loads at once, which lets the constructor die early. Those of a wider one
/// are loaded where they are used: saving them all at each call makes the code of a derived instance
/// quadratic in their number.
const WIDEST_LOADED: usize = 32;

/// An alternative or the default, and the block where it starts.
pub(super) struct Arm<'p> {
    pub block: BlockId,
    pub pattern: Option<&'p Pattern>,
    pub body: &'p Expr,
    /// It is the default, and some constructor with fields has no alternative.
    covers_objects: bool,
}

impl<'p> Builder<'_, 'p> {
    pub fn case(&mut self, case: &'p Case, sink: &Sink) {
        let binder = case.binders[0];
        let Some(boxed) = self.word_box_alternative(case) else {
            self.scrutinee(case);
            let value = self.atom(binder.into());
            return self.arms(value, case.alternatives.iter().collect(), case, sink);
        };
        self.reach_line_of(binder);
        // One test tells both that a word is evaluated and that it is immediate.
        let operand = match case.scrutinee {
            Expr::Atom(atom) => self.atom(atom),
            _ => self.results(&case.scrutinee, &[binder.rep])[0],
        };
        let rest: Vec<_> = case.alternatives.iter().filter(|&other| !std::ptr::eq(other, boxed)).collect();
        let has_siblings = self.pattern_layout(&boxed.pattern).is_some_and(|layout| layout.siblings > 1);
        let others = (has_siblings && (!rest.is_empty() || case.default.is_some())).then(|| self.block());
        let (value, word) = self.unbox_word(operand, others);
        self.bind(binder, value);
        self.bind(boxed.pattern.fields()[0], word);
        self.scoped(|b| b.expr(&boxed.body, sink));
        if let Some(others) = others {
            self.enter(others);
            self.arms(value, rest, case, sink);
        }
    }

    fn arms(&mut self, value: Operand, alternatives: Vec<&'p Alternative>, case: &'p Case, sink: &Sink) {
        for arm in self.dispatch(value, alternatives, case.default.as_ref()) {
            self.scoped(|b| {
                b.enter_arm(&arm, value);
                b.expr(arm.body, sink);
            });
        }
    }

    fn pattern_layout(&mut self, pattern: &Pattern) -> Option<std::rc::Rc<crate::layout::ConstructorLayout>> {
        match pattern {
            Pattern::Constructor(constructor, _) => Some(self.unit.layout(*constructor)),
            Pattern::Word(_) => None,
        }
    }

    /// The alternative for a word that may be an immediate or an object.
    pub fn word_box_alternative(&mut self, case: &'p Case) -> Option<&'p Alternative> {
        let mut alternatives = case.alternatives.iter();
        alternatives.find(|a| self.pattern_layout(&a.pattern).is_some_and(|layout| layout.form == Form::Word))
    }

    pub fn immediate_word(&mut self, value: impl Into<Operand>) -> Operand {
        self.binary(Binary::ShiftRight, value, 1)
    }

    /// Evaluates a boxed word, and gives the value and its word. Another constructor goes to `others`.
    pub fn unbox_word(&mut self, operand: Operand, others: Option<BlockId>) -> (Operand, Operand) {
        let operand = if let Operand::Register(_) = operand { operand } else { self.evaluate(operand) };
        let is_evaluated = self.is_evaluated(operand);
        let value = match operand {
            Operand::Register(register) => register,
            constant => self.copied(Class::Value, constant),
        };
        let (word, done) = (self.register(Class::Word), self.block());
        let finish_if_immediate = |b: &mut Self| {
            let shifted = b.immediate_word(value);
            b.copy(word, shifted);
            let is_immediate = b.masked(value, IMMEDIATE_BIT);
            b.leave_if(is_immediate, Odds::Usually, done);
        };
        finish_if_immediate(self);
        if !is_evaluated {
            let is_thunk = self.is_untagged(value);
            self.when(is_thunk, Odds::Usually, |b| {
                b.force(value);
                finish_if_immediate(b);
            });
        }
        self.note_use_of_value(value.into());
        if let Some(others) = others {
            let tag = self.masked(value, TAG_MASK);
            let is_other = self.compare(Comparison::NotEqual, tag, FIRST_TAG as i64);
            self.leave_if(is_other, Odds::Usually, others);
        }
        self.emit(Instruction::Load(word, payload_word(value.into(), FIRST_TAG, 0)));
        self.fall_into(done);
        self.learn_evaluated(value);
        (value.into(), word.into())
    }

    /// The index in its type of the constructor that a tagged pointer points to.
    pub fn constructor_index(&mut self, header: Place) -> Operand {
        let info = self.load(Class::Word, header);
        self.load(
            Class::Word,
            Place { element: Element::Word16, ..Place::word(info, offset_of!(Info, index) as i64) },
        )
    }

    /// Goes to the block of the matching case, and otherwise carries on.
    fn switch(&mut self, value: Operand, cases: Vec<(i64, BlockId)>) {
        match cases[..] {
            [] => {}
            [(expected, block)] => {
                let matches = self.compare(Comparison::Equal, value, expected);
                self.leave_if(matches, Odds::Unknown, block);
            }
            _ => {
                let otherwise = self.block();
                self.exit(Exit::Switch { value, cases, otherwise });
                self.enter(otherwise);
            }
        }
    }

    /// Ends the current block by choosing an arm for an evaluated value that is no [`Form::Word`].
    pub fn dispatch(
        &mut self,
        value: Operand,
        alternatives: Vec<&'p Alternative>,
        default: Option<&'p Expr>,
    ) -> Vec<Arm<'p>> {
        let bodies =
            alternatives.iter().map(|a| (Some(&a.pattern), &a.body)).chain(default.map(|body| (None, body)));
        let mut arms: Vec<Arm> = bodies
            .map(|(pattern, body)| Arm { block: self.block(), pattern, body, covers_objects: false })
            .collect();
        let layouts: Vec<_> =
            arms.iter().map(|arm| arm.pattern.and_then(|p| self.pattern_layout(p))).collect();

        if let (Some(_), Some(arm), Some(Some(first))) = (default, arms.last_mut(), layouts.first()) {
            let with_fields = layouts.iter().flatten().filter(|layout| layout.form != Form::Nullary);
            arm.covers_objects = with_fields.count() < first.siblings_with_fields;
        }

        // One arm needs no test: the default, or else the one whose test would cost most.
        let covers_type =
            layouts.first().and_then(Option::as_ref).is_some_and(|l| l.siblings == alternatives.len());
        arms.truncate(if covers_type { alternatives.len() } else { arms.len() });
        let cost = |index: &usize| match (&layouts[*index], arms[*index].pattern) {
            (_, None) => u64::MAX,
            (Some(layout), _) if layout.form != Form::Nullary => layout.tag,
            _ => 0,
        };
        let untested = (0..arms.len()).max_by_key(cost).expect("a `case` with arms");

        let (mut words, mut tags, mut later) = (Vec::new(), Vec::new(), Vec::new());
        for (_, (arm, layout)) in
            arms.iter().zip(&layouts).enumerate().filter(|&(index, _)| index != untested)
        {
            match (layout, arm.pattern) {
                (None, Some(Pattern::Word(word))) => words.push((*word, arm.block)),
                (None, _) => {}
                (Some(layout), _) if layout.form == Form::Nullary => {
                    words.push((immediate(layout.index as i64) as i64, arm.block));
                }
                (Some(layout), _) if layout.tag == LATER_TAG && layout.siblings_with_fields > 3 => {
                    later.push((layout.index as i64, arm.block));
                }
                (Some(layout), _) => tags.push((layout.tag as i64, arm.block)),
            }
        }
        let word = if layouts.iter().any(Option::is_some) { self.undecorated(value) } else { value };
        self.switch(word, words);
        let by_info = self.block();
        if !later.is_empty() {
            tags.push((LATER_TAG as i64, by_info));
        }
        let tag = self.masked(value, TAG_MASK);
        self.switch(tag, tags);
        self.exit(Exit::Jump(arms[untested].block));

        self.enter(by_info);
        let index = self.constructor_index(object_word(value, LATER_TAG, 0));
        self.switch(index, later);
        self.exit(Exit::Jump(arms[untested].block));
        arms
    }

    /// Starts an arm by binding its fields.
    pub fn enter_arm(&mut self, arm: &Arm, value: Operand) {
        self.enter(arm.block);
        if arm.covers_objects {
            self.note_use_of_value(value);
        }
        let Some(Pattern::Constructor(constructor, fields)) = arm.pattern else { return };
        let layout = self.unit.layout(*constructor);
        if layout.form == Form::Object {
            self.note_use(value, layout.tag);
        }
        for ((&field, &rep), slot) in fields.iter().zip(&layout.fields).zip(&layout.payload.slots) {
            let operand = match (layout.form, slot) {
                (Form::NarrowWord, _) => {
                    let plain = if layout.decoration == 0 { value } else { self.undecorated(value) };
                    self.immediate_word(plain)
                }
                (_, Some(slot)) if fields.len() > WIDEST_LOADED => {
                    self.bind_to_field(field, rep, payload_word(value, layout.tag, *slot));
                    continue;
                }
                (_, Some(slot)) => self.load_as(rep, payload_word(value, layout.tag, *slot)),
                (_, None) => Operand::Absent,
            };
            self.bind(field, operand);
        }
    }
}
