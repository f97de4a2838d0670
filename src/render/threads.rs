//! Where the work runs. Typst and its PDF writer hand work to rayon's current pool, so there is
//! always one: of new threads, or of the caller's thread alone.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::{Error, Result};

/// Typst recurses deeply, most of all in a debug build.
const STACK_SIZE: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Threads {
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

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("cannot start the threads: {cause}")).hint("ask for fewer with `--jobs`")
}

impl Threads {
    pub fn at_most(count: usize) -> Self {
        if cfg!(feature = "threads") { Self::AtMost(count) } else { Self::None }
    }

    pub fn run<T: Send>(self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        if let Self::AtMost(count) = self {
            let pool = ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_SIZE).build();
            return pool.map_err(failed)?.install(work);
        }
        if rayon::current_thread_index().is_none() {
            let pool =
                ThreadPoolBuilder::new().num_threads(1).use_current_thread().build().map_err(failed)?;
            OWN_POOL.with(|own| {
                own.get_or_init(|| pool);
            });
        }
        work()
    }

    /// Runs `work`, and has the calling thread `receive` what it sends. Inside the pool, a receiver
    /// that used rayon itself could be handed the next item before it was done with the last.
    pub fn relay<I: Send, T: Send>(
        self,
        work: impl FnOnce(&(dyn Fn(I) -> Result<()> + Sync)) -> Result<T> + Send,
        mut receive: impl FnMut(I) -> Result<()> + Send,
    ) -> Result<T> {
        if self == Self::None {
            let receive = Mutex::new(receive);
            return work(&|item| receive.lock().unwrap_or_else(PoisonError::into_inner)(item));
        }
        let (sender, receiver) = mpsc::sync_channel(0);
        let send = move |item| sender.send(item).map_err(|_| Error::new("no more files are wanted"));
        thread::scope(|scope| {
            let worker = thread::Builder::new().spawn_scoped(scope, move || work(&send)).map_err(failed)?;
            for item in receiver {
                receive(item)?;
            }
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        })
    }

    /// Maps `work`, which must not run Typst, over the items and their positions.
    pub fn map<I: Sync, O: Send>(self, items: &[I], work: impl Fn((usize, &I)) -> O + Send + Sync) -> Vec<O> {
        match self {
            Self::None => items.iter().enumerate().map(work).collect(),
            Self::AtMost(_) => items.par_iter().enumerate().map(work).collect(),
        }
    }

    /// Maps `work` over the items, each thread taking one at a time. With a parallel iterator, a thread
    /// that waits inside Typst would start another item, and so on until its stack ran out.
    pub fn in_turns<I: Sync, O: Send>(self, items: &[I], work: impl Fn(&I) -> O + Sync) -> Vec<O> {
        if self == Self::None {
            return items.iter().map(work).collect();
        }
        let next = AtomicUsize::new(0);
        let take = || {
            let index = next.fetch_add(1, Ordering::Relaxed);
            items.get(index).map(|item| (index, work(item)))
        };
        let shares: Vec<Vec<(usize, O)>> = rayon::broadcast(|_| std::iter::from_fn(take).collect());
        let mut done: Vec<(usize, O)> = shares.into_iter().flatten().collect();
        done.sort_by_key(|(index, _)| *index);
        done.into_iter().map(|(_, output)| output).collect()
    }
}
