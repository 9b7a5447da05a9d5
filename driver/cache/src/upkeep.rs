//! Keeps a cache within its size limit, by removing the entries that have gone unused for longest.
//!
//! Adding up the entries after every build would be slow, so a ledger says when it is needed. The ledger starts with
//! the time of the last count, and has a byte for each block in use. Builds append to it before they write an
//! entry, which needs no lock and stays true if they are killed.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::compiler;

const HOUR: Duration = Duration::from_secs(60 * 60);
const DAY: Duration = HOUR.saturating_mul(24);
const LONGEST_UNUSED: Duration = DAY.saturating_mul(30);
const BLOCK: u64 = 4096;
const LEDGER: &str = "hsc-ledger";
const HEADER: usize = size_of::<u64>();

/// The most bytes that a cache may hold when a command ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limit(u64);

impl Limit {
    const VARIABLE: &str = "HSC_CACHE_LIMIT";
    pub const DEFAULT: Limit = Limit(1 << 30);

    pub fn from_environment() -> Result<Limit, String> {
        let Some(text) = std::env::var_os(Limit::VARIABLE).filter(|text| !text.is_empty()) else {
            return Ok(Limit::DEFAULT);
        };
        let wrong = || format!("{} is `{}`, not a size such as 500m or 2g", Limit::VARIABLE, text.display());
        text.to_str().and_then(Limit::parse).ok_or_else(wrong)
    }

    fn parse(text: &str) -> Option<Limit> {
        let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
        let power = ["", "k", "m", "g"].iter().position(|each| unit.eq_ignore_ascii_case(each))?;
        digits.parse::<u64>().ok()?.checked_mul(1 << (10 * power)).map(Limit)
    }
}

/// An entry's modification time is that of its last use, to within an hour.
pub(super) fn note_use(entry: &Path, metadata: &Metadata) {
    if metadata.modified().is_ok_and(|time| time.elapsed().is_ok_and(|age| age > HOUR)) {
        File::open(entry).and_then(|file| file.set_modified(SystemTime::now())).ok();
    }
}

pub(super) fn note_growth(root: &Path, contents: usize) -> io::Result<()> {
    let blocks = ((contents + blake3::OUT_LEN) as u64).div_ceil(BLOCK) as usize;
    let mut ledger = OpenOptions::new().append(true).create(true).open(root.join(LEDGER))?;
    // In a new ledger these zeros also say that the last count was long ago.
    ledger.write_all(&vec![0; blocks])
}

/// Removes what has not been used for a month, and what is over the limit.
pub fn trim(root: &Path, Limit(limit): Limit, now: SystemTime) -> io::Result<()> {
    let age = |time| now.duration_since(time).ok();
    let is_in_order = |(counted, size)| size <= limit && age(counted).is_some_and(|age| age < DAY);
    if read_ledger(root).is_some_and(is_in_order) {
        return Ok(());
    }
    let folders = build_folders(root)?;
    if folders.is_empty() {
        return Ok(());
    }
    let mut entries: Vec<Entry> = folders.iter().flat_map(|folder| entries_in(folder)).collect();
    entries.sort_by_key(|entry| entry.used);
    let mut size: u64 = entries.iter().map(|entry| entry.size).sum();
    // Leaving some room means that the next builds need not count again.
    let goal = if size > limit { limit / 4 * 3 } else { limit };
    for entry in entries {
        let is_stale = age(entry.used).is_some_and(|age| age > LONGEST_UNUSED);
        if (is_stale || size > goal) && fs::remove_file(&entry.path).is_ok() {
            size -= entry.size;
        }
    }
    for folder in folders {
        // This fails unless the folder is now empty.
        fs::remove_dir(folder).ok();
    }
    write_ledger(root, now, size)
}

/// Removes the products of every build of the compiler from `root`, and nothing else.
pub fn clean(root: &Path) -> io::Result<()> {
    let unless_gone = |outcome: io::Result<()>| match outcome {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        outcome => outcome,
    };
    build_folders(root)?.iter().try_for_each(|folder| unless_gone(fs::remove_dir_all(folder)))?;
    unless_gone(fs::remove_file(root.join(LEDGER)))
}

/// When the entries were last counted, and how many bytes they take at most.
fn read_ledger(root: &Path) -> Option<(SystemTime, u64)> {
    let mut ledger = File::open(root.join(LEDGER)).ok()?;
    let mut header = [0; HEADER];
    ledger.read_exact(&mut header).ok()?;
    let counted = SystemTime::UNIX_EPOCH.checked_add(Duration::from_secs(u64::from_le_bytes(header)))?;
    Some((counted, ledger.metadata().ok()?.len().saturating_sub(HEADER as u64).saturating_mul(BLOCK)))
}

fn write_ledger(root: &Path, counted: SystemTime, size: u64) -> io::Result<()> {
    let seconds = counted.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs();
    let mut ledger = File::create(root.join(LEDGER))?;
    ledger.write_all(&seconds.to_le_bytes())?;
    ledger.set_len(HEADER as u64 + size / BLOCK)
}

/// A file in a build's folder: an entry, or the part of one that a killed build left.
struct Entry {
    path: PathBuf,
    used: SystemTime,
    /// In bytes, as a whole number of blocks.
    size: u64,
}

fn entries_in(folder: &Path) -> impl Iterator<Item = Entry> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().filter_map(|file| {
        let metadata = file.metadata().ok()?;
        Some(Entry {
            path: file.path(),
            used: metadata.modified().ok()?,
            size: metadata.len().next_multiple_of(BLOCK),
        })
    })
}

fn build_folders(root: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = match fs::read_dir(root) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        entries => entries?.flatten(),
    };
    let is_ours = |entry: &fs::DirEntry| {
        entry.file_name().to_str().is_some_and(compiler::is_folder_name) && entry.path().is_dir()
    };
    Ok(entries.filter(is_ours).map(|entry| entry.path()).collect())
}

#[cfg(test)]
mod tests {
    use super::super::tests::path_of;
    use super::super::{Cache, Key};
    use super::*;

    /// Stores an entry of one block, as if it had last been used so many days ago.
    fn store(root: &Path, number: u8, days: u32) {
        Cache::inside(root).store_bytes("text", Key::of(&number), b"contents");
        File::open(path_of(root, number)).unwrap().set_modified(SystemTime::now() - DAY * days).unwrap();
    }

    fn kept_after_trimming(root: &Path, limit: Limit) -> Vec<u8> {
        trim(root, limit, SystemTime::now()).unwrap();
        (0..10).filter(|&number| path_of(root, number).exists()).collect()
    }

    #[test]
    fn what_is_unused_for_a_month_goes() {
        let root = tempfile::tempdir().unwrap();
        [(1, 29), (2, 31), (3, 31)].into_iter().for_each(|(number, days)| store(root.path(), number, days));
        assert!(Cache::inside(root.path()).load_bytes("text", Key::of(&3u8)).is_some());
        assert_eq!(kept_after_trimming(root.path(), Limit::DEFAULT), [1, 3]);
    }

    #[test]
    fn growing_past_the_limit_removes_the_least_recently_used() {
        let (root, limit) = (tempfile::tempdir().unwrap(), Limit(4 * BLOCK));
        (1..=4).for_each(|number| store(root.path(), number, number.into()));
        assert_eq!(kept_after_trimming(root.path(), limit), [1, 2, 3, 4]);
        store(root.path(), 5, 0);
        assert_eq!(kept_after_trimming(root.path(), limit), [1, 2, 5]);
    }

    #[test]
    fn a_damaged_ledger_causes_a_count() {
        for ledger in [&b""[..], &[0xff; 9], b"some text"] {
            let root = tempfile::tempdir().unwrap();
            store(root.path(), 1, 40);
            fs::write(root.path().join(LEDGER), ledger).unwrap();
            assert_eq!(kept_after_trimming(root.path(), Limit::DEFAULT), []);
        }
    }

    #[test]
    fn a_limit_may_have_a_unit() {
        let parsed = ["0", "7", "2k", "3G", "", "1.5g", "2gb", "99999999999g"].map(Limit::parse);
        assert_eq!(parsed[..4], [0, 7, 2048, 3 << 30].map(|bytes| Some(Limit(bytes))));
        assert_eq!(parsed[4..], [None; 4]);
    }

    #[test]
    fn cleaning_spares_other_files() {
        let root = tempfile::tempdir().unwrap();
        store(root.path(), 1, 0);
        fs::create_dir(root.path().join("hsc-notes")).unwrap();
        clean(root.path()).unwrap();
        let left: Vec<_> =
            fs::read_dir(root.path()).unwrap().map(|entry| entry.unwrap().file_name()).collect();
        assert_eq!(left, ["hsc-notes"]);
    }
}
