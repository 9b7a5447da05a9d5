//! The records of calls in a debug build; see Note [Call records] in `hsc_debug_abi`.
//!
//! A marker that finds its function's record open in this procedure makes no code, unless it binds variables or can
//! stop: its position is written when a call is about to be made. One that the optimiser has parted from its
//! function, in a thunk or a lambda, opens a record of its own for the variables that it can see.
//!
//! Most thunks only evaluate variables and call marked functions, which have records of their own. So the record of
//! an expression with no name is *deferred* until its code is about to do something else, which may raise.

use std::mem::offset_of;
use std::rc::Rc;

use hsc_abi::calls::{APPLY, EVALUATE, Registers};
use hsc_abi::primitive::{Binary, Comparison, Element};
use hsc_abi::word::{FIRST_TAG, UNIT, WORD_BYTES};
use hsc_core::{Atom, Convention, Expr, Foreign, Name, Var};
use hsc_debug_abi::{AT_MARK, Activity, CURRENT, FLAGS, NO_RECORD, record, stack};
use hsc_marks::{Kind, MarkId, Marks};
use rustc_hash::FxHashSet;

use super::builder::{Builder, object_word};
use crate::flow::*;
use crate::image::{Item, Symbol};
use crate::layout::Payload;

/// A scope whose variables are in `record` and those that it links to.
struct Open {
    outer: Option<Rc<Open>>,
    record: Operand,
    function: Name,
    scope: Option<MarkId>,
    /// The variables that are recorded, unless the chain leads to the function's call and so has them all.
    recorded: Option<Vec<Name>>,
}

/// Where a procedure is in the source. It is restored with the scope of the code.
#[derive(Clone, Default)]
pub(super) struct Trail {
    open: Option<Rc<Open>>,
    position: MarkId,
    /// Whether the innermost record is known to hold that position, and whether it may not be current.
    has_position: bool,
    is_stale: bool,
    /// The mark whose record is deferred, and its operands while it is harmless to keep them alive.
    deferred: Option<(MarkId, Rc<[Atom]>)>,
    /// In a [shortcut](super::shortcut): where it gives up. After one: that there is no need of another.
    pub gave_up: Option<BlockId>,
    pub has_shortcut: bool,
}

impl Trail {
    pub fn has_record(&self) -> bool {
        self.open.is_some()
    }
}

/// What holds for a whole procedure of a debug build.
#[derive(Clone, Copy)]
pub(super) struct Recording {
    /// The record that was current on entry.
    caller: Register,
    is_thunk: bool,
    /// Whether some other record may have been made current.
    has_records: bool,
    last_stops: Option<Stops>,
}

/// Stops that follow each other with no code between them. One test of a word of flags passes them all.
#[derive(Clone, Copy)]
struct Stops {
    first: MarkId,
    /// Where their own tests end, and where the code goes on.
    tested: BlockId,
    next: BlockId,
}

impl<'p> Builder<'_, 'p> {
    fn current_place(&mut self) -> Place {
        Place::word(self.unit.runtime(CURRENT), 0)
    }

    pub fn start_recording(&mut self, is_thunk: bool) {
        if self.unit.marks().is_some() {
            let (caller, place) = (self.register(Class::Value), self.current_place());
            self.emit(Instruction::Load(caller, place));
            self.recording = Some(Recording { caller, is_thunk, has_records: false, last_stops: None });
        }
    }

    /// The marks, unless this code makes no records.
    fn recorded_marks(&self) -> Option<&'p Marks> {
        self.unit.marks().filter(|_| self.trail.gave_up.is_none())
    }

    fn own_record(&self) -> Option<Operand> {
        let caller = self.recording?.caller;
        Some(self.trail.open.as_ref().map_or(caller.into(), |open| open.record))
    }

    /// After a call. This use is also what keeps the record alive during the call.
    pub fn restore_record(&mut self) {
        if let Some(record) = self.own_record() {
            let place = self.current_place();
            self.store(place, record);
            self.trail.is_stale = false;
        }
    }

    /// Where paths meet, any of which may have made records of its own. Those of a loop are yet to be seen.
    pub fn merge_records(&mut self) {
        let Some((marks, recording)) = self.unit.marks().zip(self.recording) else { return };
        let is_marked = marks.has_module(self.unit.program.definitions[&self.owner.name].module);
        (self.trail.has_position, self.trail.is_stale) = (false, is_marked || recording.has_records);
    }

    /// Whether a debug build has this variable only for markers.
    pub fn is_only_recorded(&self, var: Var) -> bool {
        let needed = || needed_variables(&self.unit.program.definitions[&self.owner.name].body);
        self.recording.is_some() && !self.owner.needed.get_or_init(needed).contains(&var)
    }

    fn reach(&mut self, id: MarkId) {
        self.trail.has_position &= self.trail.position == id;
        self.trail.position = id;
    }

    fn store_position(&mut self) {
        if !std::mem::replace(&mut self.trail.has_position, true)
            && let Some(open) = &self.trail.open
        {
            let place = object_word(open.record, FIRST_TAG, record::POSITION as isize);
            self.store(Place { element: Element::Word32, ..place }, i64::from(self.trail.position));
        }
    }

    /// Makes the record that is deferred, if there is one.
    pub fn settle_record(&mut self) {
        if let Some((marks, (id, operands))) = self.recorded_marks().zip(self.trail.deferred.take()) {
            self.enter_scope(marks, id, &operands);
            self.reach(id);
        }
    }

    /// Before a call.
    pub fn publish_record(&mut self, callee: Symbol) {
        if self.trail.deferred.is_some() && callee != self.unit.routine(EVALUATE) {
            if self.unit.is_marked_code(callee) || matches!(self.unit.image.item(callee), Item::Site { .. }) {
                self.trail.deferred = self.trail.deferred.take().map(|(id, _)| (id, Rc::default()));
            } else {
                self.settle_record();
            }
        }
        self.update_record();
    }

    fn update_record(&mut self) {
        self.store_position();
        if self.trail.is_stale {
            self.restore_record();
        }
    }

    /// Before a function's call to itself becomes a jump, which must still leave a tail frame.
    pub fn record_self_call(&mut self) {
        self.update_record();
        if let Some((Recording { caller, .. }, Some(open))) =
            self.recording.map(|own| (own, self.trail.open.clone()))
        {
            self.copy(caller, open.record);
        }
    }

    pub fn marker(&mut self, foreign: &Foreign, operands: &[Atom]) -> Operand {
        if let Some((marks, id)) = self.recorded_marks().and_then(|marks| Some((marks, marks.of(foreign)?))) {
            let mark = marks.get(id);
            if self.trail.open.is_none() && !mark.stops && mark.bound == 0 && mark.name == mark.function {
                self.trail.deferred = Some((id, operands.into()));
                return Operand::Word(0);
            }
            self.settle_record();
            self.enter_scope(marks, id, operands);
            self.reach(id);
            if mark.stops {
                self.offer_stop(id);
            }
        }
        Operand::Word(0)
    }

    fn enter_scope(&mut self, marks: &Marks, id: MarkId, operands: &[Atom]) {
        let mark = marks.get(id);
        let innermost = self.trail.open.clone();
        let own = std::iter::successors(innermost.clone(), |open| open.outer.clone())
            .take_while(|open| mark.kind != Kind::Call && open.function == mark.function);
        let (activity, outer, mut recorded) = match own.clone().find(|open| open.scope == mark.scope) {
            Some(open) => (Activity::Scope, Some(open.clone()), open.recorded.clone()),
            None if own.clone().next().is_some() => (Activity::Scope, innermost, Some(Vec::new())),
            None if mark.kind == Kind::Call => (Activity::Call, innermost, None),
            None => {
                let is_thunk = self.recording.is_some_and(|own| own.is_thunk) && !mark.takes_arguments;
                (if is_thunk { Activity::Thunk } else { Activity::Piece }, innermost, Some(Vec::new()))
            }
        };
        let is_missing =
            |name| recorded.as_ref().map_or(activity == Activity::Call, |names| !names.contains(name));
        let chosen: Vec<usize> = (0..operands.len())
            .filter(|&index| index < mark.bound || is_missing(&mark.variables[index]))
            .collect();
        if let Some(names) = &mut recorded {
            names.extend(chosen.iter().map(|&index| mark.variables[index]));
        }
        if activity != Activity::Scope {
            self.store_position();
        }
        // A scope that is left may be come back to by a jump, so its record must stay above the current one.
        let newest = self.own_record().unwrap_or(Operand::Word(NO_RECORD as i64));
        self.trail.open = outer.clone();
        let record = if activity == Activity::Scope && chosen.is_empty() && self.own_record() == Some(newest)
        {
            newest
        } else {
            self.push_record(newest, (id, activity), chosen, operands)
        };
        let scope = if mark.kind == Kind::Point { mark.scope } else { Some(id) };
        if outer.as_ref().is_none_or(|open| (open.record, open.scope) != (record, scope)) {
            self.trail.open = Some(Rc::new(Open { outer, record, function: mark.function, scope, recorded }));
        }
    }

    /// Writes a record below `newest`, and makes it current. See Note [The stack of records].
    fn push_record(
        &mut self,
        newest: Operand,
        (id, activity): (MarkId, Activity),
        chosen: Vec<usize>,
        operands: &[Atom],
    ) -> Operand {
        let mut contents = vec![self.own_record().unwrap_or(newest), i64::from(id).into()];
        contents.extend(chosen.iter().map(|&index| self.atom(operands[index])));
        let pointers = usize::from(activity == Activity::Scope);
        let payload = Payload {
            slots: (0..contents.len()).map(Some).collect(),
            pointers,
            raw_words: contents.len() - pointers,
        };
        contents.insert(0, self.unit.record_info(id, activity, chosen, &payload).into());

        let space = self.unit.runtime(stack::SYMBOL);
        let end = Operand::Address(space, stack::END as i64 + FIRST_TAG as i64);
        let (top, is_in_heap) =
            (self.copied(Class::Word, newest), self.compare(Comparison::Greater, newest, end));
        self.when(is_in_heap, Odds::Unknown, |b| b.copy(top, end));
        let address = self.binary(Binary::Subtract, top, (contents.len() * WORD_BYTES) as i64);
        for (offset, operand) in contents.into_iter().enumerate() {
            self.store(object_word(address, FIRST_TAG, offset as isize), operand);
        }
        // Scopes alone cannot add up to more than the code that opens them.
        if activity != Activity::Scope {
            let is_full =
                self.compare(Comparison::Less, address, Operand::Address(space, stack::LIMIT as i64));
            self.when(is_full, Odds::AlmostNever, |b| {
                let limit = Place { volatile: true, ..b.shared(offset_of!(Registers, heap_limit)) };
                b.store(limit, 0);
            });
        }
        let (record, current) = (self.copied(Class::Value, address), self.current_place());
        self.store(current, record);
        (self.trail.position, self.trail.has_position, self.trail.is_stale) = (id, true, false);
        if let Some(recording) = &mut self.recording {
            recording.has_records = true;
        }
        record.into()
    }

    /// Goes to `then` if any of these marks has a flag, and perhaps if one of their neighbours has.
    pub fn leave_if_flagged(&mut self, mut stops: Vec<MarkId>, then: BlockId) {
        stops.sort_unstable();
        stops.dedup_by(|later, first| *later - *first < WORD_BYTES as MarkId);
        for first in stops {
            let place = Place::word(self.unit.runtime(FLAGS), first.into());
            let flags = self.load(Class::Word, place);
            self.leave_if(flags, Odds::AlmostNever, then);
        }
    }

    fn offer_stop(&mut self, id: MarkId) {
        self.unit.note_stop(id);
        let flags = self.unit.runtime(FLAGS);
        let is_idle = self.instructions().is_empty();
        let continues = |stops: &Stops| {
            is_idle && self.is_in(stops.next) && id.wrapping_sub(stops.first) < WORD_BYTES as MarkId
        };
        let stops = self.recording.and_then(|own| own.last_stops).filter(continues).unwrap_or_else(|| {
            let (tested, next) = (self.block(), self.block());
            self.leave_if_flagged(vec![id], tested);
            self.exit(Exit::Jump(next));
            Stops { first: id, tested, next }
        });
        self.enter(stops.tested);
        let own = self.load(Class::Word, Place { element: Element::Word8, ..Place::word(flags, id.into()) });
        self.when(own, Odds::Seldom, |b| {
            let place = Place::word(b.unit.runtime(AT_MARK), 0);
            let action = b.load(Class::Value, place);
            b.call_routine(&format!("{APPLY}1"), action, vec![Operand::Word(UNIT as i64)], &[]);
        });
        let tested = self.block();
        self.fall_into(tested);
        self.fall_into(stops.next);
        if let Some(recording) = &mut self.recording {
            recording.last_stops = Some(Stops { tested, ..stops });
        }
    }
}

fn needed_variables(body: &Expr) -> FxHashSet<Var> {
    let mut needed = FxHashSet::default();
    body.for_each_node(&mut |node| {
        if !matches!(node, Expr::Foreign(foreign, _) if foreign.convention == Convention::Marker) {
            node.for_each_operand(|atom| {
                needed.extend(if let Atom::Var(var) = atom { Some(*var) } else { None })
            });
        }
    });
    needed
}
