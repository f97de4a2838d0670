//! Makes builds of one folder take turns.
//!
//! The lock is on a file, since Windows cannot lock a folder. The file is removed when the build
//! ends, so that the folder holds only sheets.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::Duration;

use same_file::Handle;

use super::messages;
use crate::error::{Error, Result};

const NAME: &str = ".airsheet-lock";
/// Windows refuses to open a file while its removal is pending.
const RETRIES: usize = if cfg!(windows) { 100 } else { 3 };
const RETRY_PAUSE: Duration = Duration::from_millis(20);

pub struct Lock {
    path: PathBuf,
    /// `None` on a file system that has no locks.
    held: Option<Handle>,
}

impl Lock {
    /// Makes the folder if need be, and waits for any other build of it.
    pub fn take(folder: &Path) -> Result<Self> {
        let path = folder.join(NAME);
        let mut failures = 0;
        loop {
            // A build that failed may just have removed the empty folder.
            fs::create_dir_all(folder).map_err(|cause| Error::io(messages::cannot_create, folder, &cause))?;
            match wait_for(&path) {
                Ok(Some(handle)) => return Ok(Self { path, held: Some(handle) }),
                Ok(None) => {}
                Err(cause) if cause.kind() == ErrorKind::Unsupported => return Ok(Self { path, held: None }),
                Err(cause) if failures == RETRIES => {
                    return Err(Error::io(messages::cannot_write_in, folder, &cause));
                }
                Err(_) => {
                    failures += 1;
                    std::thread::sleep(RETRY_PAUSE);
                }
            }
        }
    }

    pub fn is_held(&self) -> bool {
        self.held.is_some()
    }
}

/// `None` if the build before this one removed the file, so that locking it keeps nobody out.
fn wait_for(path: &Path) -> io::Result<Option<Handle>> {
    let file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
    file.lock()?;
    let locked = Handle::from_file(file)?;
    let is_current = Handle::from_path(path).is_ok_and(|current| current == locked);
    Ok(is_current.then_some(locked))
}

impl Drop for Lock {
    /// The file is removed while it is still locked. If that fails, the next build reuses it.
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering};

    use super::*;

    #[test]
    fn only_one_holder_at_a_time_and_no_file_is_left() {
        let folder = tempfile::tempdir().unwrap();
        let holders = AtomicUsize::new(0);
        let take_turns = || {
            for _ in 0..50 {
                let lock = Lock::take(folder.path()).unwrap();
                assert!(lock.is_held() && holders.fetch_add(1, Ordering::SeqCst) == 0);
                std::thread::yield_now();
                holders.fetch_sub(1, Ordering::SeqCst);
            }
        };
        std::thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(take_turns);
            }
        });
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
