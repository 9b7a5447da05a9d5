//! Cost-centre stacks. A procedure keeps its current stack in a register, and publishes it to the runtime
//! whenever it changes: at an `scc`, on entry to a closure, and after a call. None of this makes any code
//! in a program that is not profiled, and nor does the marking of uses for biographies.

use std::mem::offset_of;
use std::ops::Range;

use hsc_abi::calls::Registers;
use hsc_abi::object::{COST_STACK_WORD, prefix};
use hsc_abi::primitive::{Binary, Comparison, Element};
use hsc_abi::profile::{CostCentre, CostStack, ENTER_FUNCTION, PUSH_CENTRE, Push};
use hsc_abi::word::{FIRST_TAG, IMMEDIATE_BIT, TAG_MASK};
use hsc_core::{Scc, Var};
use rustc_hash::FxHashMap;

use super::builder::{Builder, object_word};
use crate::flow::*;
use crate::image::{Item, Symbol};

/// What a closure's code may take for granted of the stack in the closure's prefix.
#[derive(Default)]
pub(super) struct Origin {
    /// The variables that have saved it, and that the closure need not hold.
    pub names: Vec<Var>,
    pub innermost: Option<hsc_core::CostCentre>,
}

/// The instructions that charge a stack for some objects.
struct Charge {
    stack: Operand,
    bytes: usize,
    closures: usize,
    start: usize,
    length: usize,
}

#[derive(Default)]
pub(super) struct Accounts {
    innermost: FxHashMap<Operand, hsc_core::CostCentre>,
    /// The instruction of the current block that last published a stack, if only allocation has followed it.
    idle_publication: Option<usize>,
    /// In the current block.
    last_charge: Option<Charge>,
}

impl Accounts {
    pub fn start_block(&mut self) {
        (self.idle_publication, self.last_charge) = (None, None);
    }

    /// What comes next takes time, which the published stack is to pay for.
    pub fn start_work(&mut self) {
        self.idle_publication = None;
    }
}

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
            if let Some(idle) = self.accounts.idle_publication.take() {
                self.retract(idle..idle + 1);
            }
            let place = self.published_cost_stack();
            self.accounts.idle_publication = Some(self.instructions().len());
            self.store(place, stack);
        }
    }

    /// Takes back instructions of the current block.
    fn retract(&mut self, range: Range<usize>) {
        let Accounts { idle_publication, last_charge, .. } = &mut self.accounts;
        for later in idle_publication.iter_mut().chain(last_charge.iter_mut().map(|charge| &mut charge.start))
        {
            if *later >= range.end {
                *later -= range.len();
            }
        }
        self.instructions().drain(range);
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
            self.store(Place { element: Element::Word8, is_use_mark: true, ..place }, 1);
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

    fn add_to_counter(&mut self, stack: Operand, offset: usize, amount: usize) {
        let place = Place::word(stack, offset as i64);
        let count = self.load(Class::Word, place);
        let sum = self.binary(Binary::Add, count, amount as i64);
        self.store(place, sum);
    }

    /// Objects that are made one after another are charged for together.
    pub fn charge_allocation(&mut self, mut bytes: usize, mut closures: usize) {
        if !self.unit.options.profile || closures == 0 {
            return;
        }
        let stack = self.cost_stack;
        if let Some(last) = self.accounts.last_charge.take_if(|last| last.stack == stack) {
            self.retract(last.start..last.start + last.length);
            (bytes, closures) = (bytes + last.bytes, closures + last.closures);
        }
        let start = self.instructions().len();
        self.add_to_counter(stack, offset_of!(CostStack, bytes), bytes);
        self.add_to_counter(stack, offset_of!(CostStack, closures), closures);
        let length = self.instructions().len() - start;
        self.accounts.last_charge = Some(Charge { stack, bytes, closures, start, length });
    }

    fn set_cost_stack(&mut self, stack: Operand) {
        self.cost_stack = stack;
        self.publish_cost_stack(stack);
    }

    /// The centre that the current stack is known to end with.
    pub fn innermost_centre(&self) -> Option<hsc_core::CostCentre> {
        self.accounts.innermost.get(&self.cost_stack).copied()
    }

    fn enter_stack(&mut self, maker: Operand) {
        let (current, stack) = (self.cost_stack, self.copied(Class::Word, maker));
        let is_other = self.compare(Comparison::NotEqual, maker, current);
        self.when(is_other, Odds::Seldom, |b| {
            let function = b.unit.runtime(ENTER_FUNCTION);
            let merged = b.call_c(Some(Class::Word), function, vec![current, maker]);
            b.copy(stack, merged);
            b.publish_cost_stack(merged);
        });
        self.cost_stack = stack.into();
    }

    /// A local function runs under a stack that takes in the one where it was made.
    pub fn enter_closure_stack(&mut self, closure: Operand, origin: &Origin) {
        if self.unit.options.profile {
            self.note_use(closure, FIRST_TAG);
            let maker = self.load(Class::Word, narrow(object_word(closure, FIRST_TAG, COST_STACK_WORD)));
            self.recall(origin, maker);
            self.enter_stack(maker);
            let centre = origin.innermost.filter(|centre| !centre.is_caf);
            self.accounts.innermost.extend(centre.map(|centre| (self.cost_stack, centre)));
        }
    }

    /// Tells the code of a closure what was known of the stack that the closure was made under.
    pub fn recall(&mut self, origin: &Origin, stack: Operand) {
        origin.names.iter().for_each(|&name| self.bind(name, stack));
        self.accounts.innermost.extend(origin.innermost.map(|centre| (stack, centre)));
    }

    fn centre(&mut self, centre: hsc_core::CostCentre) -> Symbol {
        let unit = &mut *self.unit;
        *unit.centres.entry(centre).or_insert_with(|| {
            unit.image.add(&format!("{}.{}$centre", centre.module, centre.label), Item::Centre(centre))
        })
    }

    pub fn obey_scc(&mut self, scc: Scc) {
        match scc {
            _ if !self.unit.options.profile => {}
            Scc::Push { centre, counts } => self.push(centre, counts),
            Scc::Once { centre, caf } => {
                let (centre, caf) = (self.centre(centre), self.centre(caf));
                self.store(Place::word(centre, offset_of!(CostCentre, entered_under) as i64), caf);
            }
            Scc::Save(stack) => self.bind(stack, self.cost_stack),
            Scc::Restore(stack) => {
                let stack = self.atom(stack);
                self.set_cost_stack(stack);
            }
            Scc::Enter(maker) => {
                let maker = self.atom(maker);
                self.enter_stack(maker);
            }
        }
    }

    pub fn count_repeat(&mut self) {
        self.add_to_counter(self.cost_stack, offset_of!(CostStack, repeats), 1);
    }

    fn push(&mut self, centre: hsc_core::CostCentre, counts: bool) {
        if self.innermost_centre() == Some(centre) {
            return if counts {
                self.count_repeat()
            };
        }
        let (parent, symbol, place) = (self.cost_stack, self.centre(centre), self.unit.places[&centre]);
        let offset = offset_of!(CostStack, pushes) + place * size_of::<Push>();
        let field = |field: usize| narrow(Place::word(parent, (offset + field) as i64));
        let held = self.load(Class::Word, field(offset_of!(Push, centre)));
        let is_other = self.compare(Comparison::NotEqual, held, symbol);
        self.when(is_other, Odds::AlmostNever, |b| {
            let function = b.unit.runtime(PUSH_CENTRE);
            b.call_c(None, function, vec![parent, symbol.into(), Operand::Word(place as i64)]);
        });
        if counts {
            self.add_to_counter(parent, offset + offset_of!(Push, entries), 1);
        }
        let stack = self.load(Class::Word, field(offset_of!(Push, result)));
        self.accounts.innermost.insert(stack, centre);
        self.set_cost_stack(stack);
    }
}

/// The place of the address of a centre or a stack, which takes half a word.
fn narrow(place: Place) -> Place {
    Place { element: Element::Word32, ..place }
}
