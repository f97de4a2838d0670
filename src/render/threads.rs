//! Where the work runs. Typst and its PDF writer hand work to rayon's current pool, so there is
//! always one: of new threads, or of the caller's thread alone.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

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

fn failed(cause: ThreadPoolBuildError) -> Error {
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
