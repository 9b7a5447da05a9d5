//! MVars. A value goes straight to the thread that has waited longest, so they are fair.
//!
//! An MVar is an array of two elements: a `Maybe`, and the key of its queue of waiting threads.

use hsc_abi::object::array;

use super::Wait;
use crate::arrays;
use crate::machine::{self, Machine};
use crate::object::Object;
use crate::service::Resumption;
use crate::unwind::Paused;
use crate::word::{Slot, Word};

const CONTENTS: usize = array::ELEMENTS;
const QUEUE: usize = array::ELEMENTS + 1;
/// `Nothing`. As a key it means that no thread has waited yet.
const EMPTY: Word = Word::immediate(0);
/// The result of an operation that an exception has cut short. If a thunk was doing it, and is resumed, the
/// assembly routine sees this and tries again.
pub(crate) const INTERRUPTED: Word = Word::immediate(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Take,
    Read,
    Put,
}

impl Machine {
    /// Does the operation, as soon as it can be done. `value` is what to put.
    pub(crate) fn use_mvar(
        &mut self,
        top: Slot,
        operation: Operation,
        mvar: Object,
        value: Word,
    ) -> Resumption {
        let contents = mvar.slot(CONTENTS).get();
        if (contents == EMPTY) != (operation == Operation::Put) {
            if mvar.slot(QUEUE).get() == EMPTY {
                self.threads.last_queue += 1;
                mvar.slot(QUEUE).set(Word::immediate(self.threads.last_queue as i64));
            }
            self.threads.thread(self.threads.current).mvar = mvar.word();
            return self
                .block(Paused::returning(top, value), Some(Wait::MVar(mvar.slot(QUEUE).get().0, operation)));
        }
        match operation {
            Operation::Take => self.change_mvar(mvar, EMPTY),
            Operation::Put => self.change_mvar(mvar, value),
            Operation::Read => {}
        }
        Paused::returning(top, contents).into()
    }

    /// Fills or empties an MVar, and then does the operations of the threads that can now go on.
    fn change_mvar(&mut self, mvar: Object, mut contents: Word) {
        let key = mvar.slot(QUEUE).get().0;
        while let Some(&id) = self.threads.queues.get(&key).and_then(|queue| queue.front())
            && let Some(Wait::MVar(_, operation)) = self.threads.thread(id).wait
            && (contents == EMPTY) == (operation == Operation::Put)
        {
            let waiter = self.threads.wake(id);
            let offered = std::mem::replace(&mut waiter.value, contents);
            contents = match operation {
                Operation::Take => EMPTY,
                Operation::Read => contents,
                Operation::Put => offered,
            };
        }
        mvar.slot(CONTENTS).set(contents);
        mvar.cards()[0] = 1;
        if mvar.slot(array::CLEAN).raw() != 0 {
            self.heap.remember_mutable(mvar);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn hsc_new_mvar() -> Word {
    arrays::new_array(2, EMPTY)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_try_read_mvar(mvar: Word) -> Word {
    mvar.object().slot(CONTENTS).get()
}

#[unsafe(no_mangle)]
extern "C" fn hsc_try_take_mvar(mvar: Word) -> Word {
    let contents = hsc_try_read_mvar(mvar);
    if contents != EMPTY {
        machine::with(|machine| machine.change_mvar(mvar.object(), EMPTY));
    }
    contents
}

/// Gives 1 if the MVar was empty, else 0.
#[unsafe(no_mangle)]
extern "C" fn hsc_try_put_mvar(mvar: Word, value: Word) -> u64 {
    let is_empty = hsc_try_read_mvar(mvar) == EMPTY;
    if is_empty {
        machine::with(|machine| machine.change_mvar(mvar.object(), value));
    }
    is_empty.into()
}
