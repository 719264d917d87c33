//! The threads that runs share.

use std::{
    sync::{
        Mutex, MutexGuard, PoisonError,
        mpsc::{self, RecvTimeoutError},
    },
    thread,
};

use crate::model::{Error, Interrupt, POLL_PERIOD, interrupted};

const STACK_BYTES: usize = 64 << 20;

/// Does the work in a pool of this many threads, or of one a core. They share the caller's [`Interrupt`].
pub fn on_threads<T: Send>(jobs: Option<usize>, work: impl FnOnce() -> T + Send) -> Result<T, Error> {
    let mut outcome = None;
    in_new_pool(jobs, Box::new(|| outcome = Some(work())))?;
    Ok(outcome.expect("the pool passes on a panic of the work"))
}

fn in_new_pool(jobs: Option<usize>, work: Box<dyn FnOnce() + Send + '_>) -> Result<(), Error> {
    let current = Interrupt::current();
    let spawn = |worker: rayon::ThreadBuilder| {
        let interrupt = current.clone();
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || interrupt.watch(|| worker.run())).map(drop)
    };
    let builder = rayon::ThreadPoolBuilder::new().num_threads(jobs.unwrap_or(0)).spawn_handler(spawn);
    let pool = builder.build().map_err(|error| Error::new(format!("cannot start the threads: {error}")))?;

    let (sender, receiver) = mpsc::channel::<()>();
    pool.in_place_scope(|scope| {
        scope.spawn(move |_| {
            work();
            drop(sender);
        });
        while receiver.recv_timeout(POLL_PERIOD) == Err(RecvTimeoutError::Timeout) {
            // Only this thread may ask the caller's poll.
            interrupted();
        }
    });
    Ok(())
}

/// No panic leaves data that these locks guard half-changed.
pub fn locked<T>(lock: &Mutex<T>) -> MutexGuard<'_, T> {
    lock.lock().unwrap_or_else(PoisonError::into_inner)
}
