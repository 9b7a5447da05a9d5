//! A content-keyed store for build products.
//!
//! The cache only ever saves time: an entry that is missing, damaged or cannot be written is computed again.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, SystemTime};
use std::{env, fs};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const DAYS_KEPT: u32 = 30;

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

/// Products of one build of the compiler mean nothing to another, so each build has a folder of its own.
static COMPILER_BUILD: LazyLock<String> = LazyLock::new(|| {
    let executable = env::current_exe().and_then(fs::metadata).ok();
    let identity = executable.map(|file| (file.len(), file.modified().ok()));
    let digest = blake3::Hash::from(Key::of(&identity).0).to_hex();
    format!("hsc-{}-{}", env!("CARGO_PKG_VERSION"), &digest[..16])
});

pub struct Cache {
    /// `None` when the user has no home, in which case nothing is kept.
    folder: Option<PathBuf>,
}

impl Cache {
    /// The user's cache.
    pub fn shared() -> Cache {
        Cache { folder: shared_root().map(|root| root.join(&*COMPILER_BUILD)) }
    }

    /// A cache inside a folder that the user has named.
    pub fn inside(root: &Path) -> Cache {
        Cache { folder: Some(root.join(&*COMPILER_BUILD)) }
    }

    pub fn load<T: DeserializeOwned>(&self, kind: &str, key: Key) -> Option<T> {
        postcard::from_bytes(&self.load_bytes(kind, key)?).ok()
    }

    pub fn store(&self, kind: &str, key: Key, value: &impl Serialize) {
        self.store_bytes(kind, key, &encode(value));
    }

    /// An entry is its contents followed by their digest, which exposes truncation and damage.
    pub fn load_bytes(&self, kind: &str, key: Key) -> Option<Vec<u8>> {
        let mut bytes = fs::read(self.entry(kind, key)?).ok()?;
        let digest = bytes.split_off(bytes.len().checked_sub(blake3::OUT_LEN)?);
        (digest == Key::of_bytes(&bytes).0).then_some(bytes)
    }

    pub fn store_bytes(&self, kind: &str, key: Key, bytes: &[u8]) {
        if let Some(path) = self.entry(kind, key) {
            // A full or read-only disk costs the next build some time, and this one nothing.
            write_entry(&path, bytes).ok();
        }
    }

    fn entry(&self, kind: &str, key: Key) -> Option<PathBuf> {
        let digest = blake3::Hash::from(key.0).to_hex();
        Some(self.folder.as_ref()?.join(format!("{}.{kind}", &digest[..40])))
    }
}

/// Writes by renaming, so that a concurrent build sees the whole entry or none of it.
fn write_entry(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().expect("an entry lies in the cache's folder");
    fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(bytes)?;
    file.write_all(&Key::of_bytes(bytes).0)?;
    file.persist(path)?;
    Ok(())
}

/// `$XDG_CACHE_HOME/hsc`. As the XDG specification asks, a relative setting is ignored.
pub fn shared_root() -> Option<PathBuf> {
    let absolute = |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let home = absolute("XDG_CACHE_HOME").or_else(|| Some(absolute("HOME")?.join(".cache")))?;
    Some(home.join("hsc"))
}

/// Removes the products of every build of the compiler from `root`, and nothing else.
pub fn clean(root: &Path) -> io::Result<()> {
    build_folders(root)?.iter().try_for_each(fs::remove_dir_all)
}

/// Removes old entries, at most once a day, so that the cache does not grow without end.
pub fn trim(root: &Path, now: SystemTime) -> io::Result<()> {
    let age = |path: &Path| now.duration_since(fs::metadata(path).ok()?.modified().ok()?).ok();
    let stamp = root.join("trimmed");
    if age(&stamp).is_some_and(|age| age < DAY) {
        return Ok(());
    }
    fs::write(stamp, "Old entries were last removed when this file was written.\n")?;
    for folder in build_folders(root)? {
        for entry in fs::read_dir(&folder)? {
            let path = entry?.path();
            if age(&path).is_some_and(|age| age > DAY * DAYS_KEPT) {
                fs::remove_file(path)?;
            }
        }
        // This fails unless the folder is now empty.
        fs::remove_dir(folder).ok();
    }
    Ok(())
}

fn build_folders(root: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = match fs::read_dir(root) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries?.flatten(),
    };
    let ours = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_build_folder));
    Ok(ours.map(|entry| entry.path()).collect())
}

fn is_build_folder(name: &str) -> bool {
    let digest = name.strip_prefix("hsc-").and_then(|rest| rest.rsplit_once('-')).map(|(_, digest)| digest);
    digest.is_some_and(|digest| digest.len() == 16 && digest.bytes().all(|byte| byte.is_ascii_hexdigit()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_reads_back() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::inside(root.path());
        cache.store("numbers", Key::of(&1), &vec![1, 2, 3]);
        assert_eq!(cache.load("numbers", Key::of(&1)), Some(vec![1, 2, 3]));
        assert_eq!(cache.load::<Vec<i32>>("numbers", Key::of(&2)), None);
    }

    #[test]
    fn a_damaged_entry_is_a_miss() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::inside(root.path());
        let key = Key::of(&1);
        cache.store_bytes("text", key, b"contents");
        let path = cache.entry("text", key).unwrap();
        let mut flipped = fs::read(&path).unwrap();
        flipped[0] ^= 1;
        for damaged in [&flipped[..], b"short", b""] {
            fs::write(&path, damaged).unwrap();
            assert_eq!(cache.load_bytes("text", key), None);
        }
    }

    #[test]
    fn trimming_removes_only_old_entries() {
        let root = tempfile::tempdir().unwrap();
        let cache = Cache::inside(root.path());
        cache.store_bytes("text", Key::of(&1), b"contents");
        for (days, is_kept) in [(DAYS_KEPT - 1, true), (DAYS_KEPT + 1, false)] {
            trim(root.path(), SystemTime::now() + DAY * days).unwrap();
            assert_eq!(cache.load_bytes("text", Key::of(&1)).is_some(), is_kept);
        }
    }

    #[test]
    fn cleaning_spares_other_files() {
        let root = tempfile::tempdir().unwrap();
        Cache::inside(root.path()).store_bytes("text", Key::of(&1), b"contents");
        fs::create_dir(root.path().join("hsc-notes")).unwrap();
        clean(root.path()).unwrap();
        let left: Vec<_> =
            fs::read_dir(root.path()).unwrap().map(|entry| entry.unwrap().file_name()).collect();
        assert_eq!(left, ["hsc-notes"]);
    }
}
