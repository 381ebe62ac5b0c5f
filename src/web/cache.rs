//! One value, kept with a key that stands for everything it depends on.

use crate::finding::Result;

pub struct Cached<T>(Option<(String, T)>);

impl<T> Cached<T> {
    pub fn empty() -> Self {
        Self(None)
    }

    /// The kept value if its key is this one, or else a new one.
    pub fn get(&mut self, key: String, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        // A stale value goes first, so that two are never in memory.
        let entry = match self.0.take().filter(|known| known.0 == key) {
            Some(known) => known,
            None => (key, compute()?),
        };
        Ok(&self.0.insert(entry).1)
    }
}
