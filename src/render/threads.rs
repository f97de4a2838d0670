//! Where the work runs. Typst and its PDF writer hand work to rayon's current pool, so there is
//! always one: of new threads, or of the caller's thread alone.

use std::cell::OnceCell;
use std::fmt::Display;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::file::{File, Sink};
use super::messages;
use crate::error::{Error, Result};

/// Typst recurses deeply, most of all in a debug build.
const STACK_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Threads {
    /// All the work is done on the calling thread.
    None,
    /// 0 means one for each core.
    AtMost(usize),
}

impl Default for Threads {
    fn default() -> Self {
        Self::at_most(0)
    }
}

thread_local! {
    /// A thread can join a pool but never leave it, so the pool lasts as long as the thread.
    static OWN_POOL: OnceCell<ThreadPool> = const { OnceCell::new() };
}

fn cannot_start(cause: impl Display) -> Error {
    messages::cannot_start_threads(cause.to_string())
}

impl Threads {
    pub fn at_most(count: usize) -> Self {
        if cfg!(feature = "threads") { Self::AtMost(count) } else { Self::None }
    }

    /// Runs `work` inside a pool.
    pub fn run<T: Send>(self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        if let Self::AtMost(count) = self {
            let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_BYTES).build();
            return pool.map_err(cannot_start)?.install(work);
        }
        if rayon::current_thread_index().is_none() {
            let pool =
                ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().map_err(cannot_start)?;
            OWN_POOL.with(|own| {
                own.get_or_init(|| pool);
            });
        }
        work()
    }

    /// Runs `work`, and has the calling thread `receive` the files that it sends. Inside the pool, a receiver
    /// that used rayon itself could be handed the next file before it was done with the last.
    pub fn receive_on_this_thread<T: Send>(
        self,
        work: impl FnOnce(Sink<'_>) -> Result<T> + Send,
        mut receive: impl FnMut(File) -> Result<()> + Send,
    ) -> Result<T> {
        if self == Self::None {
            let receive = Mutex::new(receive);
            return work(&|file| receive.lock().unwrap_or_else(PoisonError::into_inner)(file));
        }
        // The channel holds nothing, so the work waits for a slow receiver and memory stays flat.
        let (sender, receiver) = mpsc::sync_channel(0);
        let send = move |file| sender.send(file).map_err(|_| Error::new(messages::cancelled()));
        thread::scope(|scope| {
            let worker =
                thread::Builder::new().spawn_scoped(scope, move || work(&send)).map_err(cannot_start)?;
            for file in receiver {
                receive(file)?;
            }
            worker.join().unwrap_or_else(|panic| resume_unwind(panic))
        })
    }

    /// Maps `work`, which must not run Typst, over the items and their positions.
    pub fn map<I: Sync, O: Send>(self, items: &[I], work: impl Fn((usize, &I)) -> O + Send + Sync) -> Vec<O> {
        match self {
            Self::None => items.iter().enumerate().map(work).collect(),
            Self::AtMost(_) => items.par_iter().enumerate().map(work).collect(),
        }
    }

    /// Each thread takes the next item only when it has finished its last. With a parallel iterator, a thread
    /// that waits inside Typst would start another item, and so on until its stack ran out.
    pub fn for_each<I: Sync>(self, items: &[I], work: impl Fn(&I) + Sync) {
        let next = AtomicUsize::new(0);
        let work_until_done = || {
            while let Some(item) = items.get(next.fetch_add(1, Ordering::Relaxed)) {
                work(item);
            }
        };
        match self {
            Self::None => work_until_done(),
            Self::AtMost(_) => {
                rayon::broadcast(|_| work_until_done());
            }
        }
    }
}
