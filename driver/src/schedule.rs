//! Threads: very large stacks for the recursive phases, and running a graph of jobs on several cores.

use std::collections::BTreeSet;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Condvar, Mutex};
use std::thread::{self, Scope, ScopedJoinHandle};

/// The phases recurse on the syntax, whose depth grows with the input. Only touched pages cost memory.
/// The smaller sizes serve where the system refuses the larger.
const STACK_SIZES: [usize; 3] = [2 << 30, 256 << 20, 16 << 20];

/// A quarter of what `ulimit -v` and `ulimit -d` allow, which leaves room for the heap and for other threads.
fn largest_stack() -> usize {
    let allowed = |resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the call writes only to `limit`.
        unsafe { libc::getrlimit(resource, &raw mut limit) };
        limit.rlim_cur as usize
    };
    allowed(libc::RLIMIT_AS).min(allowed(libc::RLIMIT_DATA)) / 4
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: &'scope (impl Fn() -> T + Sync),
) -> Option<ScopedJoinHandle<'scope, T>> {
    STACK_SIZES
        .map(|size| size.min(largest_stack()))
        .into_iter()
        .find_map(|size| thread::Builder::new().stack_size(size).spawn_scoped(scope, work).ok())
}

pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let work = Mutex::new(Some(work));
    let run = || work.lock().expect("one thread runs it").take().expect("it runs once")();
    thread::scope(|scope| match spawn(scope, &run) {
        Some(thread) => thread.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
        None => run(),
    })
}

struct Queue {
    ready: BTreeSet<usize>,
    /// For each job, how many of its prerequisites have not finished.
    waiting_for: Vec<usize>,
    running: usize,
}

/// Runs each job once its prerequisites have succeeded, on up to `threads` threads including this one.
/// A job whose prerequisite fails is never run.
pub fn run_jobs(prerequisites: &[&[usize]], threads: usize, job: impl Fn(usize) -> bool + Sync) {
    let mut dependants = vec![Vec::new(); prerequisites.len()];
    for (index, needed) in prerequisites.iter().enumerate() {
        needed.iter().for_each(|&needed| dependants[needed].push(index));
    }
    let waiting_for: Vec<usize> = prerequisites.iter().map(|needed| needed.len()).collect();
    let ready = (0..prerequisites.len()).filter(|&index| waiting_for[index] == 0).collect();
    let queue = Mutex::new(Queue { ready, waiting_for, running: 0 });
    let changed = Condvar::new();
    let lock = || queue.lock().expect("jobs run outside the lock");
    let next = || {
        let must_wait = |queue: &mut Queue| queue.ready.is_empty() && queue.running > 0;
        let mut queue = changed.wait_while(lock(), must_wait).expect("jobs run outside the lock");
        queue.ready.pop_first().inspect(|_| queue.running += 1)
    };
    let work = || {
        while let Some(index) = next() {
            // The other threads must hear that a job has ended even if it panics.
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| job(index)));
            let mut queue = lock();
            queue.running -= 1;
            for &dependant in dependants[index].iter().filter(|_| matches!(outcome, Ok(true))) {
                queue.waiting_for[dependant] -= 1;
                if queue.waiting_for[dependant] == 0 {
                    queue.ready.insert(dependant);
                }
            }
            drop(queue);
            changed.notify_all();
            outcome.unwrap_or_else(|payload| panic::resume_unwind(payload));
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(prerequisites.len()) {
            spawn(scope, &work);
        }
        work();
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_stops_only_what_depends_on_it() {
        let order = Mutex::new(Vec::new());
        run_jobs(&[&[], &[0], &[0], &[1, 2], &[2]], 3, |job| {
            order.lock().unwrap().push(job);
            job != 1
        });
        let mut order = order.into_inner().unwrap();
        assert_eq!(order[0], 0);
        order.sort_unstable();
        assert_eq!(order, [0, 1, 2, 4]);
    }
}
