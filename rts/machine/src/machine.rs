//! The state of a running program: how it starts, collects and finishes.

use std::cell::UnsafeCell;
use std::ffi::CStr;
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStringExt;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use hsc_abi::program::{Program, Table};
use hsc_profiler::{Activity, Command, Profiler};

use crate::census::Census;
use crate::clock::Time;
use crate::frames::FrameTable;
use crate::heap::{Cafs, Collection, Extent, Heap, Roots};
use crate::memory::limits;
use crate::options::{self, Options};
use crate::origin::Origin;
use crate::registers::{self, CONTEXT};
use crate::speculation::Speculation;
use crate::stack::Stack;
use crate::statistics::Statistics;
use crate::threads::Threads;
use crate::word::{Slot, Word};
use crate::{debug, process, signals, x86_64};

pub(crate) struct Machine {
    pub(crate) heap: Heap,
    pub(crate) stack: Stack,
    pub(crate) frames: FrameTable,
    pub(crate) speculation: Speculation,
    pub(crate) threads: Threads,
    pub(crate) origin: Origin,
    /// The most that can be live.
    memory_limit: usize,
    pub(crate) statistics: Statistics,
    pub(crate) census: Option<Census>,
    profiler: Profiler,
}

struct Global(UnsafeCell<MaybeUninit<Machine>>);

// SAFETY: only the thread that runs Haskell code reaches the machine, and no signal handler does.
unsafe impl Sync for Global {}

static MACHINE: Global = Global(UnsafeCell::new(MaybeUninit::uninit()));

#[inline]
pub(crate) fn is_running() -> bool {
    registers::heap_pointer().address() != 0
}

/// Lends the machine to a function that Haskell code has called. Nothing under `action` calls this again.
#[inline(always)]
pub(crate) fn with<T>(action: impl FnOnce(&mut Machine) -> T) -> T {
    // SAFETY: `run` fills the cell before Haskell code starts, and the runtime never calls Haskell code,
    // so this is the only reference.
    action(unsafe { (*MACHINE.0.get()).assume_init_mut() })
}

/// # Safety
/// The table is one of the program's, and `U` has the layout of `T`.
pub(crate) unsafe fn entries<T, U>(table: &Table<T>) -> &'static [U] {
    // An empty table may have a null start.
    if table.length == 0 {
        &[]
    } else {
        // SAFETY: by the contract above.
        unsafe { std::slice::from_raw_parts(table.start.cast(), table.length) }
    }
}

/// Runs a program to its end. `command` starts with the path of the executable.
///
/// # Safety
/// `program` describes the Haskell code that is linked into this process, and this is called only once.
pub unsafe fn run(program: &'static Program, command: Vec<Vec<u8>>) -> ! {
    let started = Time { cpu: 0.0, ..Time::now() };
    let profiled = program.profiled != 0;
    // SAFETY: the code generator writes a terminated string.
    let linked_options = unsafe { CStr::from_ptr(program.default_options) };
    let (mut options, command) = read_command(linked_options.to_bytes(), command, profiled);
    // Beyond this the kernel would kill the process, whereas beyond `ulimit` it only refuses.
    let system = options.heap.memory.unwrap_or_else(|| limits::machine().min(limits::container()));
    let memory = limits::usable(system.min(limits::address_space()));
    options.heap.memory = Some(memory);

    // SAFETY: these are the program's tables. An `Object` is a pointer to a header, and a `Switch` is a
    // `SpeculationSite` in cells.
    let (cafs, frames, sites, centres) = unsafe {
        (
            Cafs::new(entries(&program.cafs), entries(&program.refs_starts), entries(&program.refs_edges)),
            FrameTable::new(
                entries(&program.frames),
                entries(&program.frame_layouts),
                &x86_64::routine_frames(),
            ),
            entries(&program.speculation_sites),
            entries(&program.cost_centres),
        )
    };
    let refuse = |message: String| -> ! { process::die(format_args!("{message}"), 1) };
    let machine = Machine {
        heap: Heap::new(options.heap, profiled, cafs),
        stack: Stack::new(options.stack_limit.unwrap_or(system / 5 * 4).min(limits::usable(system) / 8 * 7)),
        frames,
        speculation: Speculation::new(options.speculation, sites),
        threads: Threads::new(),
        origin: Origin::new(options.reports_exceptions),
        memory_limit: options.heap.limit.unwrap_or(memory / 4),
        statistics: Statistics::new(options.statistics, &command, started)
            .unwrap_or_else(|error| refuse(error)),
        // SAFETY: by the contract above.
        census: unsafe { Census::new(&options.census, options.profile.stem.as_deref(), &command, program) }
            .unwrap_or_else(|error| refuse(error)),
        profiler: Profiler::new(options.profile, command, centres).unwrap_or_else(|error| refuse(error)),
    };

    CONTEXT.profiled.store(profiled, Relaxed);
    CONTEXT.runtime_exception.store(program.runtime_exception, Relaxed);
    CONTEXT.young_start.store(machine.heap.young().start, Relaxed);
    CONTEXT.young_bytes.store(machine.heap.young().bytes, Relaxed);
    registers::set_cost_stack(hsc_profiler::root_stack());
    registers::set_heap_pointer(machine.heap.nursery().first());
    machine.reset_heap_limit();
    signals::install();
    match machine.profiler.tick() {
        Some(period) => signals::start_profiling(period, machine.profiler.stack_of(Activity::Waiting)),
        None if machine.speculation.is_enabled() => signals::start_coarse_timer(),
        None => {}
    }
    if machine.speculation.is_enabled() {
        machine.stack.watch_growth();
    }
    let base = machine.stack.base();
    // SAFETY: nothing has borrowed the cell yet, and the registers are ready for Haskell code.
    unsafe {
        (*MACHINE.0.get()).write(machine).statistics.start_mutator();
        x86_64::hsc_run(Word(program.main), base)
    }
}

/// Separates the runtime's options from the program's arguments, and ends the process if they are wrong.
fn read_command(linked_options: &[u8], mut words: Vec<Vec<u8>>, profiled: bool) -> (Options, Command) {
    let path = if words.is_empty() { Vec::new() } else { words.remove(0) };
    process::set_program(&path);
    let environment = std::env::var_os("GHCRTS").map(OsStringExt::into_vec).unwrap_or_default();
    let (runtime_arguments, arguments) = options::split(&[linked_options, &environment], words);
    let options = options::parse(&runtime_arguments, profiled)
        .unwrap_or_else(|message| process::die(format_args!("{message}"), 1));
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let command = Command {
        path: text(&path),
        program: text(process::program_name()),
        arguments: arguments.iter().map(|argument| text(argument)).collect(),
        runtime_arguments,
    };
    process::set_arguments(arguments);
    (options, command)
}

impl Machine {
    pub(crate) fn allocated(&self) -> u64 {
        self.heap.allocated(registers::heap_pointer())
    }

    /// Sets the limit to the end of the nursery, or to where speculation or a census wants its next look.
    pub(crate) fn reset_heap_limit(&self) {
        let bytes = self.speculation.bytes_until_check().min(self.bytes_until_census().unwrap_or(usize::MAX));
        let next_look = registers::heap_pointer().address().saturating_add(bytes);
        registers::set_heap_limit(self.heap.nursery().end().min(next_look));
    }

    /// Collects, with the frames from `top` as roots. A census makes the collection major.
    pub(crate) fn collect(&mut self, top: Slot, force_major: bool, takes_census: bool) -> Collection {
        let (started, started_cycles) = (self.statistics.now(), x86_64::cycles());
        debug::before_collection(self, top);
        let census_time = takes_census.then(|| self.census_clock());
        let rest_of_slice = self.threads.rest_of_slice();
        let mutator_stack = registers::cost_stack();
        registers::set_cost_stack(self.profiler.stack_of(Activity::Collecting));

        let mut runtime_exception = Word(CONTEXT.runtime_exception.load(Relaxed));
        let mut slots = vec![Slot::of(&mut runtime_exception), self.origin.root()];
        self.threads.roots(&mut slots, &mut self.heap.weak.waiters);
        let roots = Roots { frames: &self.frames, stack: self.stack.frames(top), slots: &slots };
        let extent = match (takes_census, force_major) {
            (true, _) => Extent::Tenuring,
            (false, true) => Extent::Major,
            (false, false) => Extent::Minor,
        };
        let mut collection = self.heap.collect(&roots, registers::heap_pointer(), extent, |survivors| {
            if let Some(census) = &mut self.census {
                census.follow(survivors);
            }
        });
        collection.live += roots.stack.bytes;
        registers::set_heap_pointer(self.heap.nursery().first());
        self.stack.note_depth(top);
        if collection.is_major {
            self.stack.trim(top);
            self.speculation.bound_residency(collection.live, self.memory_limit);
        }
        for &costed in self.heap.surviving_costed() {
            self.speculation.penalise(costed);
        }
        self.statistics.record_collection(collection, started);
        if let Some((time, census)) = census_time.zip(self.census.as_mut()) {
            let collected = self.statistics.now();
            registers::set_cost_stack(self.profiler.stack_of(Activity::Profiling));
            let slots: Vec<Slot> = slots.iter().copied().chain(self.heap.weak.slots()).collect();
            let outcome = census.take(time, &self.heap, &Roots { slots: &slots, ..roots });
            self.statistics.record_census(collected);
            census.schedule(time, Duration::from_secs_f64((self.statistics.now() - started).cpu));
            self.stop_censuses_on(outcome);
        }

        registers::set_cost_stack(mutator_stack);
        self.threads.end_hopeless_waits(&mut self.heap.weak.waiters);
        self.start_finalizers();
        // Switching from a deep stack fills the nursery, and the next thread must still get its turn.
        self.threads.start_slice(rest_of_slice);
        self.speculation.exclude_cycles(x86_64::cycles().wrapping_sub(started_cycles));
        collection
    }

    /// Does what `SIGUSR1` and `SIGTERM` ask of a program that is being profiled.
    pub(crate) fn serve_signals(&mut self) {
        match signals::take_profile_signal() {
            Some(libc::SIGUSR1) => {
                if let Err(message) = self.profiler.write_time_profile(false) {
                    process::complain(format_args!("{message}"));
                }
            }
            Some(signal) => {
                self.finish();
                process::die_of(signal)
            }
            None => {}
        }
    }

    /// Writes the reports that were asked for.
    pub(crate) fn finish(&mut self) {
        signals::stop_charging_ticks();
        let (allocated, census_time) = (self.allocated(), self.census_clock());
        let outcomes = [
            self.census.take().map_or(Ok(()), |census| census.finish(census_time)),
            self.profiler.write_time_profile(true),
            self.statistics.report(allocated, self.heap.old_bytes()),
            self.speculation.finish_run(),
        ];
        for message in outcomes.into_iter().filter_map(Result::err) {
            process::complain(format_args!("{message}"));
        }
    }
}
