//! The records of calls in a debug build; see Note [Call records] in `hsc_debug_abi`.
//!
//! A marker that finds its function's record open in this procedure makes no code, unless it binds variables or can
//! stop: its position is written when a call is about to be made. One that the optimiser has parted from its
//! function, in a thunk or a lambda, opens a record of its own for the variables that it can see.
//!
//! Most thunks only evaluate variables and call marked functions, which have records of their own. So the record of
//! an expression with no name is *deferred* until its code is about to do something else, which may raise.

use std::rc::Rc;

use hsc_abi::calls::{APPLY, EVALUATE};
use hsc_abi::primitive::Element;
use hsc_abi::word::{FIRST_TAG, UNIT};
use hsc_core::{Atom, Foreign, Name};
use hsc_debug_abi::{AT_MARK, Activity, CURRENT, FLAGS, record};
use hsc_marks::{Kind, MarkId, Marks};

use super::allocate::Object;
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
    /// The mark whose record is deferred, and its operands while it is harmless to keep them alive.
    deferred: Option<(MarkId, Rc<[Atom]>)>,
}

/// What holds for a whole procedure of a debug build.
#[derive(Clone, Copy)]
pub(super) struct Recording {
    /// The record that was current on entry.
    caller: Register,
    is_thunk: bool,
    /// Whether some other record may have been made current.
    has_records: bool,
}

impl<'p> Builder<'_, 'p> {
    fn current_place(&mut self) -> Place {
        Place::word(self.unit.runtime(CURRENT), 0)
    }

    pub fn start_recording(&mut self, is_thunk: bool) {
        if self.unit.marks().is_some() {
            let (caller, place) = (self.register(Class::Value), self.current_place());
            self.emit(Instruction::Load(caller, place));
            self.recording = Some(Recording { caller, is_thunk, has_records: false });
        }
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
        }
    }

    fn store_position(&mut self) {
        if let Some(open) = &self.trail.open {
            let place = object_word(open.record, FIRST_TAG, record::POSITION as isize);
            self.store(Place { element: Element::Word32, ..place }, i64::from(self.trail.position));
        }
    }

    /// Makes the record that is deferred, if there is one.
    pub fn settle_record(&mut self) {
        if let Some((marks, (id, operands))) = self.unit.marks().zip(self.trail.deferred.take()) {
            self.enter_scope(marks, id, &operands);
            self.trail.position = id;
        }
    }

    /// Before a call.
    pub fn publish_record(&mut self, callee: Symbol) {
        if self.trail.deferred.is_some() && callee != self.unit.routine(EVALUATE) {
            // The thunk of a speculation lies beyond the heap pointer, where nothing may be allocated.
            if self.unit.is_marked_code(callee) || matches!(self.unit.image.item(callee), Item::Site { .. }) {
                self.trail.deferred = self.trail.deferred.take().map(|(id, _)| (id, Rc::default()));
            } else {
                self.settle_record();
            }
        }
        if self.recording.is_some_and(|recording| recording.has_records) {
            self.store_position();
            self.restore_record();
        }
    }

    /// Before a function's call to itself becomes a jump, which must still leave a tail frame.
    pub fn record_self_call(&mut self) {
        if let Some((Recording { caller, .. }, Some(open))) =
            self.recording.map(|own| (own, self.trail.open.clone()))
        {
            self.store_position();
            self.copy(caller, open.record);
        }
    }

    pub fn marker(&mut self, foreign: &Foreign, operands: &[Atom]) -> Operand {
        if let Some((marks, id)) = self.unit.marks().and_then(|marks| Some((marks, marks.of(foreign)?))) {
            let mark = marks.get(id);
            if self.trail.open.is_none() && !mark.stops && mark.bound == 0 && mark.name == mark.function {
                self.trail.deferred = Some((id, operands.into()));
                return Operand::Word(0);
            }
            self.settle_record();
            self.enter_scope(marks, id, operands);
            self.trail.position = id;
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
        self.trail.open = outer.clone();
        let record = match &outer {
            Some(open) if activity == Activity::Scope && chosen.is_empty() => open.record,
            _ => self.allocate_record(id, activity, chosen, operands),
        };
        let scope = if mark.kind == Kind::Point { mark.scope } else { Some(id) };
        if outer.as_ref().is_none_or(|open| (open.record, open.scope) != (record, scope)) {
            self.trail.open = Some(Rc::new(Open { outer, record, function: mark.function, scope, recorded }));
        }
    }

    fn allocate_record(
        &mut self,
        id: MarkId,
        activity: Activity,
        chosen: Vec<usize>,
        operands: &[Atom],
    ) -> Operand {
        let mut contents =
            vec![self.own_record().unwrap_or(Operand::Word(UNIT as i64)), i64::from(id).into()];
        contents.extend(chosen.iter().map(|&index| self.atom(operands[index])));
        let pointers = usize::from(activity == Activity::Scope);
        let payload = Payload {
            slots: (0..contents.len()).map(Some).collect(),
            pointers,
            raw_words: contents.len() - pointers,
        };
        let info = self.unit.record_info(id, activity, chosen, &payload);
        let record = self.allocate(Object::new(info, FIRST_TAG, &payload, contents));
        if let Some(recording) = &mut self.recording {
            recording.has_records = true;
        }
        // A function that is returned is applied under the call that made it, and a loop's check calls nothing.
        if activity == Activity::Call {
            let place = self.current_place();
            self.store(place, record);
        }
        record
    }

    fn offer_stop(&mut self, id: MarkId) {
        self.unit.note_stop(id);
        let place = Place::word(self.unit.runtime(FLAGS), id.into());
        let flags = self.load(Class::Word, Place { element: Element::Word8, ..place });
        self.when(flags, Odds::AlmostNever, |b| {
            let place = Place::word(b.unit.runtime(AT_MARK), 0);
            let action = b.load(Class::Value, place);
            b.call_routine(&format!("{APPLY}1"), action, vec![Operand::Word(UNIT as i64)], &[]);
        });
    }
}
