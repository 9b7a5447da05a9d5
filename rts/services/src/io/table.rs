//! The open streams by number, and the locks that let a file have one writer or many readers.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs::{File, OpenOptions};
use std::os::fd::FromRawFd;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;

use super::device;
use super::stream::{Access, Buffering, Stream};
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy)]
struct Lock {
    device_and_inode: (u64, u64),
    is_exclusive: bool,
}

pub(super) struct Table {
    /// A number that is missing here is that of a closed stream.
    streams: BTreeMap<u64, (Box<Stream>, Option<Lock>)>,
    next_number: u64,
    pub default_encoding: u64,
}

thread_local! {
    // Never dropped, so that the standard descriptors stay open to the end.
    static TABLE: &'static RefCell<Table> = Box::leak(Box::new(RefCell::new(Table::new())));
}

pub(super) fn with_table<T>(action: impl FnOnce(&mut Table) -> T) -> T {
    action(&mut TABLE.with(|table| *table).borrow_mut())
}

impl Table {
    fn new() -> Table {
        let mut table = Table { streams: BTreeMap::new(), next_number: 0, default_encoding: 0 };
        for (descriptor, access) in [(0, Access::Read), (1, Access::Write), (2, Access::Write)] {
            // SAFETY: the standard descriptors belong to the Haskell program.
            let mut stream = Stream::new(unsafe { File::from_raw_fd(descriptor) }, access);
            _ = stream.set_encoding(Some(table.default_encoding));
            if descriptor == libc::STDERR_FILENO {
                stream.buffering = Buffering::NONE;
            }
            table.insert(stream, None);
        }
        table
    }

    fn insert(&mut self, stream: Stream, lock: Option<Lock>) -> u64 {
        self.streams.insert(self.next_number, (Box::new(stream), lock));
        self.next_number += 1;
        self.next_number - 1
    }

    pub(super) fn get(&mut self, number: u64) -> Outcome<&mut Stream> {
        self.streams.get_mut(&number).map(|(stream, _)| &mut **stream).ok_or(Failure::CLOSED)
    }

    pub(super) fn open(&mut self, path: &Path, access: Access, is_binary: bool) -> Outcome<u64> {
        let writes = access != Access::Read;
        let file = OpenOptions::new()
            .read(matches!(access, Access::Read | Access::ReadWrite))
            .write(writes)
            .create(writes)
            .append(access == Access::Append)
            .custom_flags(libc::O_NOCTTY)
            .open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(Failure::DIRECTORY);
        }
        let lock = Lock { device_and_inode: (metadata.dev(), metadata.ino()), is_exclusive: writes };
        if metadata.is_file() {
            let mut held = self.streams.values().filter_map(|(_, lock)| *lock);
            if held.any(|other| {
                other.device_and_inode == lock.device_and_inode && (writes || other.is_exclusive)
            }) {
                return Err(Failure::LOCKED);
            }
            // Only now, so that a locked file keeps its contents.
            if access == Access::Write {
                file.set_len(0)?;
            }
        }
        let mut stream = Stream::new(file, access);
        stream.set_encoding((!is_binary).then_some(self.default_encoding))?;
        Ok(self.insert(stream, metadata.is_file().then_some(lock)))
    }

    /// The stream is closed even if its last output cannot be written.
    pub(super) fn close(&mut self, number: u64) -> Outcome<()> {
        self.streams.remove(&number).map_or(Ok(()), |(mut stream, _)| stream.flush())
    }

    pub(super) fn duplicate(&mut self, number: u64) -> Outcome<u64> {
        let stream = self.get(number)?;
        stream.synchronise()?;
        let copy = stream.imitate(stream.file.try_clone()?);
        Ok(self.insert(copy, None))
    }

    /// The target keeps its descriptor, so C code and child processes follow a standard stream.
    pub(super) fn duplicate_to(&mut self, source: u64, target: u64) -> Outcome<()> {
        self.get(source)?.synchronise()?;
        if source == target {
            return Ok(());
        }
        let old = self.streams.remove(&target).map(|(mut stream, _)| {
            _ = stream.flush();
            stream.file
        });
        let stream = self.get(source)?;
        let file = match old {
            Some(file) => device::redirect(&stream.file, &file).map(|()| file)?,
            None => stream.file.try_clone()?,
        };
        let copy = stream.imitate(file);
        self.streams.insert(target, (Box::new(copy), None));
        Ok(())
    }

    /// There is nobody left to tell of a failure.
    pub(super) fn finish(&mut self) {
        self.streams.values_mut().for_each(|(stream, _)| _ = stream.flush());
        device::restore_terminal();
    }
}
