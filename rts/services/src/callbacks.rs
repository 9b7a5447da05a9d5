//! Calls from C into Haskell, and the calls into C during which they can happen.
//!
//! # Note [C as a coroutine]
//!
//! The collector cannot walk through C's frames. So a C function that may call back runs on a stack of its own. A
//! callback saves its arguments and suspends that stack. To `GHC.Foreign.Call` it looks as if the call had
//! returned with a request: it runs the Haskell function as ordinary code, and resumes C with the result.

mod x86_64;

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::ptr;

use corosensei::stack::DefaultStack;
use corosensei::{Coroutine, CoroutineResult, Yielder};
use hsc_machine::process;

use self::x86_64::{Incoming, Outgoing};

const STACK_BYTES: usize = 8 << 20;

/// What [`hsc_resume_call`] gives once the C function has returned. No callback has this number.
const RETURNED: u64 = 0;

/// C is resumed with a callback's result, and hands over a callback's number and arguments.
type Suspend = Yielder<Outgoing, (u64, Incoming)>;

struct Call {
    function: usize,
    coroutine: Option<Coroutine<Outgoing, (u64, Incoming), Incoming, DefaultStack>>,
    outgoing: Outgoing,
    incoming: Incoming,
}

thread_local! {
    /// Null unless C code is running on a stack of its own.
    static RUNNING: Cell<*const Suspend> = const { Cell::new(ptr::null()) };
    static SPARE_STACKS: RefCell<Vec<DefaultStack>> = const { RefCell::new(Vec::new()) };
    static SPARE_ENTRIES: RefCell<Vec<usize>> = const { RefCell::new(Vec::new()) };
    /// The number that the library knows each entry point's function by.
    static CALLBACKS: RefCell<BTreeMap<usize, u64>> = const { RefCell::new(BTreeMap::new()) };
}

fn fail(message: &str) -> ! {
    eprintln!("{}: {message}", String::from_utf8_lossy(process::program_name()));
    process::exit(1)
}

/// # Safety
/// `function` is a C function that takes the arguments that will be passed.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_new_call(function: usize) -> Box<Call> {
    Box::new(Call { function, coroutine: None, outgoing: Outgoing::default(), incoming: Incoming::default() })
}

/// Passes the next argument of the call, or the result of a callback.
#[unsafe(no_mangle)]
extern "C" fn hsc_pass_to_c(call: &mut Call, is_floating: u64, bits: u64) {
    call.outgoing.push(is_floating != 0, bits);
}

/// Takes the next argument of a callback, or the result of the call.
///
/// # Safety
/// C has passed such a value.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_take_from_c(call: &mut Call, is_floating: u64) -> u64 {
    // SAFETY: by the contract above; C's stack stays as it is while it is suspended.
    unsafe { call.incoming.pop(is_floating != 0) }
}

/// Runs C until it returns or calls back, and gives the callback's number.
#[unsafe(no_mangle)]
extern "C" fn hsc_resume_call(call: &mut Call) -> u64 {
    let function = call.function;
    let mut coroutine = call.coroutine.take().unwrap_or_else(|| {
        let stack = SPARE_STACKS.with_borrow_mut(Vec::pop).or_else(|| DefaultStack::new(STACK_BYTES).ok());
        let stack = stack.unwrap_or_else(|| fail("there is no memory for the stack of a foreign call"));
        Coroutine::with_stack(stack, move |suspend: &Suspend, arguments: Outgoing| {
            RUNNING.set(suspend);
            // SAFETY: by the contract of `hsc_new_call`.
            unsafe { arguments.call(function) }
        })
    });
    let outcome = coroutine.resume(std::mem::take(&mut call.outgoing));
    RUNNING.set(ptr::null());
    match outcome {
        CoroutineResult::Yield((callback, arguments)) => {
            (call.coroutine, call.incoming) = (Some(coroutine), arguments);
            callback
        }
        CoroutineResult::Return(result) => {
            call.incoming = result;
            SPARE_STACKS.with_borrow_mut(|spare| spare.push(coroutine.into_stack()));
            RETURNED
        }
    }
}

/// Only for a call that has returned.
#[unsafe(no_mangle)]
extern "C" fn hsc_free_call(call: Box<Call>) {
    drop(call);
}

/// What the entry point at the address `entry` does, on C's stack.
fn call_back(entry: usize, arguments: Incoming) -> Outgoing {
    let suspend = RUNNING.get();
    if suspend.is_null() {
        fail("C has called Haskell from an `unsafe` import, a finalizer or a thread of its own");
    }
    let callback = CALLBACKS.with_borrow(|all| all.get(&entry).copied());
    let callback =
        callback.unwrap_or_else(|| fail("C has called a Haskell function after `freeHaskellFunPtr`"));
    // SAFETY: this is the running coroutine's, and lives as long as its stack.
    let result = unsafe { &*suspend }.suspend((callback, arguments));
    RUNNING.set(suspend);
    result
}

/// An address that C can call, for [`hsc_connect_entry`].
#[unsafe(no_mangle)]
extern "C" fn hsc_new_entry() -> usize {
    let entry = SPARE_ENTRIES.with_borrow_mut(|spare| {
        if spare.is_empty() {
            spare.extend(x86_64::new_entries());
        }
        spare.pop()
    });
    entry.unwrap_or_else(|| fail("cannot map executable memory for a `wrapper` import"))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_connect_entry(entry: usize, callback: u64) {
    CALLBACKS.with_borrow_mut(|all| all.insert(entry, callback));
}

/// Gives the number of the entry's callback, or 0 if it has none.
#[unsafe(no_mangle)]
extern "C" fn hsc_free_entry(entry: usize) -> u64 {
    let callback = CALLBACKS.with_borrow_mut(|all| all.remove(&entry));
    SPARE_ENTRIES.with_borrow_mut(|spare| spare.extend(callback.map(|_| entry)));
    callback.unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_beyond_the_registers_reach_a_callback() {
        let entry = hsc_new_entry();
        hsc_connect_entry(entry, 7);
        let passed = || (0..24).map(|bits| (bits % 2, bits));
        // SAFETY: an entry point takes any arguments, and only those passed are taken.
        unsafe {
            let mut call = hsc_new_call(entry);
            passed().for_each(|(is_floating, bits)| hsc_pass_to_c(&mut call, is_floating, bits));
            assert_eq!(hsc_resume_call(&mut call), 7);
            assert!(passed().all(|(is_floating, bits)| hsc_take_from_c(&mut call, is_floating) == bits));
            hsc_pass_to_c(&mut call, 1, 99);
            assert_eq!(hsc_resume_call(&mut call), RETURNED);
            assert_eq!(hsc_take_from_c(&mut call, 1), 99);
        }
        assert_eq!([hsc_free_entry(entry), hsc_free_entry(entry)], [7, 0]);
    }
}
