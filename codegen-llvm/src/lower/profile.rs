//! Cost-centre stacks. A procedure keeps its current stack in a register, and publishes it to the runtime
//! whenever it changes: at an `scc`, on entry to a closure, and after a call. None of this makes any code
//! in a program that is not profiled, and nor does the marking of uses for biographies.

use std::mem::offset_of;

use hsc_abi::calls::Registers;
use hsc_abi::object::{COST_STACK_WORD, prefix};
use hsc_abi::primitive::{Binary, Comparison, Element};
use hsc_abi::profile::{CostCentre, CostStack, ENTER_FUNCTION, PUSH_CENTRE};
use hsc_abi::word::{FIRST_TAG, IMMEDIATE_BIT, TAG_MASK};
use hsc_core::Scc;

use super::builder::{Builder, object_word};
use crate::flow::*;
use crate::image::{Item, Symbol};

impl Builder<'_, '_> {
    fn published_cost_stack(&mut self) -> Place {
        Place { volatile: true, ..self.shared(offset_of!(Registers, cost_stack)) }
    }

    pub fn load_cost_stack(&mut self) {
        if self.unit.options.profile {
            let place = self.published_cost_stack();
            self.cost_stack = self.load(Class::Word, place);
        }
    }

    pub fn publish_cost_stack(&mut self, stack: Operand) {
        if self.unit.options.profile {
            let place = self.published_cost_stack();
            self.store(place, stack);
        }
    }

    fn site_in_prefix(&self) -> i64 {
        i64::from(self.unit.site) << prefix::SITE_SHIFT
    }

    /// The word before the header of a new object.
    pub fn prefix(&mut self) -> Operand {
        self.binary(Binary::Add, self.cost_stack, self.site_in_prefix())
    }

    /// Makes this procedure the site of the arrays that the runtime is about to allocate.
    pub fn publish_site(&mut self) {
        if self.unit.options.profile {
            let place = self.shared(offset_of!(Registers, allocation_site));
            self.store(place, self.site_in_prefix());
        }
    }

    /// Marks as used the object that `pointer`, which carries `tag`, points to.
    pub fn note_use(&mut self, pointer: Operand, tag: u64) {
        if self.unit.options.profile {
            let place = Place::word(pointer, prefix::USE_BYTE - tag as i64);
            self.store(Place { element: Element::Word8, ..place }, 1);
        }
    }

    /// Marks a value as used, whatever its tag, unless it is an immediate or a constant.
    pub fn note_use_of_value(&mut self, value: Operand) {
        if self.unit.options.profile && matches!(value, Operand::Register(_)) {
            let bit = self.masked(value, IMMEDIATE_BIT);
            let is_pointer = self.compare(Comparison::Equal, bit, 0);
            self.when(is_pointer, Odds::Unknown, |b| {
                let address = b.masked(value, !TAG_MASK);
                b.note_use(address, 0);
            });
        }
    }

    fn add_to_counter(&mut self, offset: usize, amount: usize) {
        let place = Place::word(self.cost_stack, offset as i64);
        let count = self.load(Class::Word, place);
        let sum = self.binary(Binary::Add, count, amount as i64);
        self.store(place, sum);
    }

    pub fn charge_allocation(&mut self, bytes: usize) {
        if self.unit.options.profile {
            self.add_to_counter(offset_of!(CostStack, bytes), bytes);
        }
    }

    /// Makes `guess` the current stack if `key` is, and otherwise what `function(current, operand)` gives.
    fn change_stack(&mut self, key: Operand, guess: Operand, function: &str, operand: Operand) {
        let (current, stack) = (self.cost_stack, self.copied(Class::Word, guess));
        let is_miss = self.compare(Comparison::NotEqual, key, current);
        self.when(is_miss, Odds::Seldom, |b| {
            let function = b.unit.runtime(function);
            let found = b.call_c(Some(Class::Word), function, vec![current, operand]);
            b.copy(stack, found);
        });
        self.cost_stack = stack.into();
        self.publish_cost_stack(self.cost_stack);
    }

    /// A local function runs under a stack that takes in the one where it was made.
    pub fn enter_closure_stack(&mut self, closure: Operand) {
        if self.unit.options.profile {
            self.note_use(closure, FIRST_TAG);
            let place =
                Place { element: Element::Word32, ..object_word(closure, FIRST_TAG, COST_STACK_WORD) };
            let stored = self.load(Class::Word, place);
            self.change_stack(stored, stored, ENTER_FUNCTION, stored);
        }
    }

    fn centre(&mut self, centre: hsc_core::CostCentre) -> Symbol {
        let unit = &mut *self.unit;
        *unit.centres.entry(centre).or_insert_with(|| {
            unit.image.add(&format!("{}.{}$centre", centre.module, centre.label), Item::Centre(centre))
        })
    }

    pub fn push_centre(&mut self, scc: &Scc) {
        match *scc {
            _ if !self.unit.options.profile => {}
            Scc::Push { centre, counts } => self.push(centre, counts),
            Scc::Once { .. } => {}
            Scc::Save(stack) => self.bind(stack, self.cost_stack),
            Scc::Restore(stack) => {
                self.cost_stack = self.atom(stack);
                self.publish_cost_stack(self.cost_stack);
            }
            Scc::Enter(stack) => {
                let stored = self.atom(stack);
                self.change_stack(stored, stored, ENTER_FUNCTION, stored);
            }
        }
    }

    fn push(&mut self, centre: hsc_core::CostCentre, counts: bool) {
        let centre = self.centre(centre);
        let [parent, child] = [offset_of!(CostCentre, last_parent), offset_of!(CostCentre, last_child)]
            .map(|offset| self.load(Class::Word, Place::word(centre, offset as i64)));
        self.change_stack(parent, child, PUSH_CENTRE, centre.into());
        if counts {
            self.add_to_counter(offset_of!(CostStack, entries), 1);
        }
    }
}
