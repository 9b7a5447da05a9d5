//! Cost-centre stacks: the interned nodes of one tree, which never move and are never freed.

use std::cell::{Cell, RefCell, UnsafeCell};
use std::ffi::CStr;
use std::ptr;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use hsc_abi::profile::{CostCentre, CostStack, PUSH_PLACES, Push};

use crate::memo::remembered;
use crate::{Activity, low_memory, text};

/// A cost centre. Compiled code writes to it, so Rust holds no reference to it.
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

    /// The CAF centre of the top-level constant that this centre is for, once that has been entered.
    pub(crate) fn entered_under(self) -> Option<Centre> {
        Some(self.read().entered_under).filter(|caf| !caf.is_null()).map(Centre)
    }

    /// Whether it stands for the taking of heap profiles.
    pub(crate) fn is_overhead(self) -> bool {
        self == ACTIVITIES[Activity::Profiling as usize].centre()
    }
}

pub(crate) struct BuiltIn(CostCentre);

// SAFETY: a built-in centre is never written to, since compiled code never pushes one.
unsafe impl Sync for BuiltIn {}

impl BuiltIn {
    const fn new(label: &'static CStr, module: &'static CStr) -> BuiltIn {
        BuiltIn(CostCentre {
            entered_under: ptr::null(),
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
/// In the order of [`Activity`].
pub(crate) static ACTIVITIES: [BuiltIn; 3] =
    [BuiltIn::new(c"GC", c"GC"), BuiltIn::new(c"OVERHEAD_of", c"PROFILING"), BuiltIn::new(c"IDLE", c"IDLE")];

#[repr(C, align(16))]
pub(crate) struct Stack {
    /// Compiled code adds to these.
    costs: UnsafeCell<CostStack>,
    /// The timer's handler adds to this.
    ticks: AtomicU64,
    /// Complete only after [`Stack::gather_entries`].
    pub(crate) entries: Cell<u64>,
    /// The entries to any centre that were made under this stack. Likewise.
    pub(crate) inner: Cell<u64>,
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
            costs: UnsafeCell::new(CostStack::UNUSED),
            entries: Cell::new(0),
            inner: Cell::new(0),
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

    /// The bytes and the closures.
    pub(crate) fn allocation(&self) -> (u64, u64) {
        // SAFETY: compiled code is not running.
        let costs = unsafe { &*self.costs.get() };
        (costs.bytes, costs.closures)
    }

    /// Counts entries that were made under this stack, and that led to `result`.
    pub(crate) fn count(&self, result: &Stack, entries: u64) {
        result.entries.update(|count| count + entries);
        // As in the paper, building a dictionary is no inner entry.
        if !result.centre.is_caf() {
            self.inner.update(|count| count + entries);
        }
    }

    fn replace_push(&self, place: usize, push: Push) {
        // SAFETY: compiled code is not running.
        let old = std::mem::replace(unsafe { &mut (*self.costs.get()).pushes[place] }, push);
        if old.entries > 0 {
            // SAFETY: a place that has entries holds the address of a stack.
            self.count(unsafe { Stack::from_raw(old.result as usize as *mut CostStack) }, old.entries);
        }
    }

    /// Takes over the entries that compiled code has counted under this stack and those above it.
    pub(crate) fn gather_entries(&'static self) {
        let mut pending = vec![self];
        while let Some(stack) = pending.pop() {
            (0..PUSH_PLACES).for_each(|place| stack.replace_push(place, Push::VACANT));
            // SAFETY: compiled code is not running.
            stack.count(stack, std::mem::take(unsafe { &mut (*stack.costs.get()).repeats }));
            pending.extend(stack.children());
        }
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
    ACTIVITIES.each_ref().map(|activity| ROOT.push(activity.centre()))
}

/// The stack that holds only `MAIN`.
pub fn root_stack() -> *mut CostStack {
    ROOT.as_raw()
}

/// Whether functions that were made under `stack` belong to whoever calls them.
///
/// # Safety
/// `stack` came from this crate.
pub unsafe fn is_top_level(stack: *mut CostStack) -> bool {
    // SAFETY: by the contract above.
    unsafe { Stack::from_raw(stack) }.is_top_level()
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
unsafe extern "C" fn hsc_push_centre(stack: *mut CostStack, centre: *const CostCentre, place: usize) {
    // SAFETY: by the contract above.
    let parent = unsafe { Stack::from_raw(stack) };
    let result = remembered(stack, centre as usize, move || parent.push(Centre::new(centre)).as_raw());
    parent.replace_push(place, Push { centre: centre as u32, result: result as u32, entries: 0 });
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
