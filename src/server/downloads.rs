//! Translated files that wait, in memory, to be fetched.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How long a translation waits to be fetched, and how many bytes and files may wait at once.
const PATIENCE: Duration = Duration::from_secs(300);
const MOST_BYTES: usize = 64 << 20;
const MOST_FILES: usize = 4096;

/// The translations that have not been fetched yet, by their names.
#[derive(Clone, Default)]
pub struct Downloads(Arc<Mutex<HashMap<String, Vec<u8>>>>);

impl Downloads {
    pub fn all(&self) -> MutexGuard<'_, HashMap<String, Vec<u8>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps a file under a name that nobody can guess, and gives that name if there is room.
    pub fn keep(&self, name: &str, bytes: Vec<u8>) -> Option<String> {
        let mut all = self.all();
        if all.len() >= MOST_FILES || all.values().map(Vec::len).sum::<usize>() > MOST_BYTES {
            return None;
        }
        // The standard library keys each hasher from the system's random source.
        let [high, low] = [0, 1].map(|half| RandomState::new().hash_one(half));
        let key = format!("{high:016x}{low:016x}.{name}");
        all.insert(key.clone(), bytes);
        let (downloads, expired) = (self.clone(), key.clone());
        tokio::spawn(async move {
            tokio::time::sleep(PATIENCE).await;
            downloads.all().remove(&expired);
        });
        Some(key)
    }
}
