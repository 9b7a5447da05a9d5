//! Cost-centre stacks: the interned nodes of one tree, which never move and are never freed.

use std::cell::{Cell, RefCell, UnsafeCell};
use std::ffi::CStr;
use std::ptr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hsc_abi::profile::{CostCentre, CostStack};

use crate::memo::remembered;
use crate::{low_memory, text};

/// A cost centre. Compiled code reads its cache, so Rust holds no reference to it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Centre(*const CostCentre);

impl Centre {
    /// `centre` must be static.
    pub(crate) const fn new(centre: *const CostCentre) -> Centre {
        Centre(centre)
    }

    fn read(self) -> CostCentre {
        // SAFETY: centres are static.
        unsafe { self.0.read() }
    }

    pub(crate) fn label(self) -> &'static str {
        text::from_c(self.read().label)
    }

    pub(crate) fn module(self) -> &'static str {
        text::from_c(self.read().module)
    }

    pub(crate) fn source(self) -> &'static str {
        text::from_c(self.read().source)
    }

    pub(crate) fn is_caf(self) -> bool {
        self.read().is_caf != 0
    }

    /// Whether it stands for the runtime's own work.
    pub(crate) fn is_overhead(self) -> bool {
        OVERHEADS.iter().any(|overhead| overhead.centre() == self)
    }
}

pub(crate) struct BuiltIn(CostCentre);

// SAFETY: a built-in centre is never written to, since compiled code never pushes one.
unsafe impl Sync for BuiltIn {}

impl BuiltIn {
    const fn new(label: &'static CStr, module: &'static CStr) -> BuiltIn {
        BuiltIn(CostCentre {
            last_parent: ptr::null_mut(),
            last_child: ptr::null_mut(),
            label: label.as_ptr(),
            module: module.as_ptr(),
            source: c"<built-in>".as_ptr(),
            is_caf: 0,
        })
    }

    pub(crate) const fn centre(&'static self) -> Centre {
        Centre(&raw const self.0)
    }
}

pub(crate) static MAIN: BuiltIn = BuiltIn::new(c"MAIN", c"MAIN");
/// In the order of [`crate::Activity`].
pub(crate) static OVERHEADS: [BuiltIn; 3] =
    [BuiltIn::new(c"GC", c"GC"), BuiltIn::new(c"OVERHEAD_of", c"PROFILING"), BuiltIn::new(c"IDLE", c"IDLE")];

#[repr(C)]
pub(crate) struct Stack {
    /// Compiled code adds to these.
    costs: UnsafeCell<CostStack>,
    /// The timer's handler adds to this.
    ticks: AtomicU64,
    pub(crate) centre: Centre,
    pub(crate) parent: Option<&'static Stack>,
    pub(crate) id: u64,
    /// In the root: the id of the newest stack.
    last_id: Cell<u64>,
    depth: usize,
    /// What pushing each centre has given: a child, or a shorter stack.
    pushes: RefCell<Vec<(Centre, &'static Stack)>>,
}

// SAFETY: only the thread that runs Haskell code reaches a stack, and its signal handler touches only `ticks`.
unsafe impl Sync for Stack {}

#[unsafe(export_name = "hsc_root_stack")]
static ROOT: Stack = Stack::root();

impl Stack {
    pub(crate) const fn root() -> Stack {
        Stack {
            costs: UnsafeCell::new(CostStack { bytes: 0, entries: 0 }),
            ticks: AtomicU64::new(0),
            centre: MAIN.centre(),
            parent: None,
            id: 1,
            last_id: Cell::new(1),
            depth: 0,
            pushes: RefCell::new(Vec::new()),
        }
    }

    /// # Safety
    /// `stack` came from this crate.
    pub(crate) unsafe fn from_raw(stack: *mut CostStack) -> &'static Stack {
        // SAFETY: by the contract above, it is the first field of a stack.
        unsafe { &*stack.cast() }
    }

    pub(crate) fn as_raw(&'static self) -> *mut CostStack {
        ptr::from_ref(self).cast_mut().cast()
    }

    pub(crate) fn costs(&self) -> CostStack {
        // SAFETY: compiled code is not running.
        unsafe { self.costs.get().read() }
    }

    pub(crate) fn ticks(&self) -> u64 {
        self.ticks.load(Relaxed)
    }

    fn is(&self, other: &Stack) -> bool {
        ptr::eq(self, other)
    }

    /// This stack and those beneath it, down to the root.
    pub(crate) fn ancestry(&'static self) -> impl Iterator<Item = &'static Stack> {
        std::iter::successors(Some(self), |stack| stack.parent)
    }

    pub(crate) fn children(&'static self) -> Vec<&'static Stack> {
        let results = self.pushes.borrow();
        let is_child = |stack: &&'static Stack| stack.parent.is_some_and(|parent| parent.is(self));
        results.iter().map(|&(_, stack)| stack).filter(is_child).collect()
    }

    /// No centre appears twice: pushing one that is there already cuts the stack back to it. A CAF's centre
    /// starts afresh from the root.
    pub(crate) fn push(&'static self, centre: Centre) -> &'static Stack {
        if let Some(&(_, known)) = self.pushes.borrow().iter().find(|(pushed, _)| *pushed == centre) {
            return known;
        }
        let root = self.ancestry().last().unwrap_or(self);
        let result = match self.ancestry().find(|stack| stack.centre == centre) {
            Some(shorter) => shorter,
            None if centre.is_caf() && self.parent.is_some() => root.push(centre),
            None => low_memory::leak(Stack {
                centre,
                parent: Some(self),
                id: root.last_id.replace(root.last_id.get() + 1) + 1,
                depth: self.depth + 1,
                ..Stack::root()
            }),
        };
        self.pushes.borrow_mut().push((centre, result));
        result
    }

    /// Whether functions that were made under this stack belong to whoever calls them.
    fn is_top_level(&self) -> bool {
        self.parent.is_none() || self.centre.is_caf()
    }

    /// The stack under which a function runs, if it was made under `stored` and is called under this one.
    pub(crate) fn enter(&'static self, stored: &'static Stack) -> &'static Stack {
        if stored.is_top_level() { self } else { self.merge(stored).push(stored.centre) }
    }

    /// Pushes the centres of `stored` that lie beyond its start, and beyond what it shares with this stack.
    fn merge(&'static self, stored: &'static Stack) -> &'static Stack {
        let is_shared =
            || self.ancestry().find(|own| own.depth <= stored.depth).is_some_and(|own| own.is(stored));
        match stored.parent {
            Some(parent) if !stored.is_top_level() && !is_shared() => self.merge(parent).push(stored.centre),
            _ => self,
        }
    }
}

pub(crate) fn root() -> &'static Stack {
    &ROOT
}

pub(crate) fn activities() -> [&'static Stack; 3] {
    OVERHEADS.each_ref().map(|overhead| ROOT.push(overhead.centre()))
}

/// The stack that holds only `MAIN`.
pub fn root_stack() -> *mut CostStack {
    ROOT.as_raw()
}

/// Signal handlers may call this.
///
/// # Safety
/// `stack` came from this crate.
pub unsafe fn charge_ticks(stack: *mut CostStack, ticks: u64) {
    // SAFETY: by the contract above.
    unsafe { Stack::from_raw(stack) }.ticks.fetch_add(ticks, Relaxed);
}

/// See [`hsc_abi::profile::PUSH_CENTRE`].
///
/// # Safety
/// `stack` came from this crate, and `centre` is one of the program's.
#[unsafe(no_mangle)]
unsafe extern "C" fn hsc_push_centre(stack: *mut CostStack, centre: *mut CostCentre) -> *mut CostStack {
    // SAFETY: by the contract above.
    unsafe {
        let result = remembered(stack, centre as usize, move || {
            Stack::from_raw(stack).push(Centre::new(centre)).as_raw()
        });
        ((*centre).last_parent, (*centre).last_child) = (stack, result);
        result
    }
}

/// See [`hsc_abi::profile::ENTER_FUNCTION`].
///
/// # Safety
/// Both stacks came from this crate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn hsc_enter_function(
    current: *mut CostStack,
    stored: *mut CostStack,
) -> *mut CostStack {
    // SAFETY: by the contract above.
    let compute = move || unsafe { Stack::from_raw(current).enter(Stack::from_raw(stored)).as_raw() };
    remembered(current, stored as usize, compute)
}
