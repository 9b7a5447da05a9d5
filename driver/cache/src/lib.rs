//! A content-keyed store for build products.
//!
//! The cache only ever saves time: an entry that is missing, damaged or cannot be written is computed again.

mod compiler;
mod entry;
mod upkeep;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use upkeep::{Limit, clean, trim};

/// A digest of everything that a product depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Key([u8; blake3::OUT_LEN]);

impl Key {
    pub fn of_bytes(bytes: &[u8]) -> Key {
        Key(blake3::hash(bytes).into())
    }

    pub fn of(value: &impl Serialize) -> Key {
        Key::of_bytes(&encode(value))
    }
}

pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("build products have no sequences of unknown length")
}

pub struct Cache {
    /// `None` when the user has no home, in which case nothing is kept.
    root: Option<PathBuf>,
}

impl Cache {
    /// The user's cache.
    pub fn shared() -> Cache {
        Cache { root: shared_root() }
    }

    /// A cache inside a folder that the user has named.
    pub fn inside(root: &Path) -> Cache {
        Cache { root: Some(root.into()) }
    }

    pub fn load<T: DeserializeOwned>(&self, kind: &str, key: Key) -> Option<T> {
        postcard::from_bytes(&self.load_bytes(kind, key)?).ok()
    }

    pub fn store(&self, kind: &str, key: Key, value: &impl Serialize) {
        self.store_bytes(kind, key, &encode(value));
    }

    pub fn load_bytes(&self, kind: &str, key: Key) -> Option<Vec<u8>> {
        let place = Place::new(self.root.as_ref()?, kind, key)?;
        // Opening anything else, such as a pipe, could wait for ever.
        let metadata = fs::metadata(&place.path).ok().filter(fs::Metadata::is_file)?;
        let contents = entry::open(place.identity, fs::read(&place.path).ok()?)?;
        upkeep::note_use(&place.path, &metadata);
        Some(contents)
    }

    pub fn store_bytes(&self, kind: &str, key: Key, bytes: &[u8]) {
        if let Some(root) = &self.root
            && let Some(place) = Place::new(root, kind, key)
        {
            // A full or read-only disk costs the next build some time, and this one nothing.
            place.write(root, bytes).ok();
        }
    }
}

/// Where an entry lies, and what it must prove to be.
struct Place {
    path: PathBuf,
    identity: Key,
}

impl Place {
    /// Products of one build of the compiler mean nothing to another, so each build has a folder of its own.
    fn new(root: &Path, kind: &str, key: Key) -> Option<Place> {
        let folder = compiler::folder_name()?;
        let digest = blake3::Hash::from(key.0).to_hex();
        let path = root.join(folder).join(format!("{}.{kind}", &digest[..40]));
        Some(Place { path, identity: Key::of(&(folder, kind, key)) })
    }

    /// Writes by renaming, so that a concurrent build sees the whole entry or none of it.
    fn write(&self, root: &Path, contents: &[u8]) -> io::Result<()> {
        let folder = self.path.parent().expect("an entry lies in a folder");
        fs::create_dir_all(folder)?;
        upkeep::note_growth(root, contents.len())?;
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(contents)?;
        file.write_all(&entry::seal(self.identity, contents))?;
        file.persist(&self.path)?;
        Ok(())
    }
}

/// `$XDG_CACHE_HOME/hsc`. As the XDG specification asks, a relative setting is ignored.
pub fn shared_root() -> Option<PathBuf> {
    let absolute = |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let home = absolute("XDG_CACHE_HOME").or_else(|| Some(absolute("HOME")?.join(".cache")))?;
    Some(home.join("hsc"))
}

#[cfg(test)]
mod tests {
    use super::*;

    pub(super) fn path_of(root: &Path, number: u8) -> PathBuf {
        Place::new(root, "text", Key::of(&number)).unwrap().path
    }

    #[test]
    fn an_entry_reads_back() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::inside(root.path());
        cache.store("numbers", Key::of(&1), &vec![1, 2, 3]);
        assert_eq!(cache.load("numbers", Key::of(&1)), Some(vec![1, 2, 3]));
        assert_eq!(cache.load::<Vec<i32>>("numbers", Key::of(&2)), None);
    }

    #[test]
    fn a_damaged_or_misplaced_entry_is_a_miss() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::inside(root.path());
        cache.store_bytes("text", Key::of(&1u8), b"contents");
        cache.store_bytes("text", Key::of(&2u8), b"another entry");
        let [mut flipped, other] = [1, 2].map(|number| fs::read(path_of(root.path(), number)).unwrap());
        flipped[0] ^= 1;
        for damaged in [&flipped[..], &other, b"short", b""] {
            fs::write(path_of(root.path(), 1), damaged).unwrap();
            assert_eq!(cache.load_bytes("text", Key::of(&1u8)), None);
        }
    }
}
