//! The file system beyond the contents of files, for `System.Directory`.

use std::ffi::{CString, OsString};
use std::fs::{self, Permissions};
use std::io;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::PathBuf;

use hsc_machine::ByteArray;

use crate::failure::{Failure, Outcome, Success, status};
use crate::text::{entries, from_system, reply_with, to_system};

fn path_of(text: ByteArray) -> Outcome<PathBuf> {
    Ok(OsString::from_vec(to_system(text)?).into())
}

fn attempt<T>(path: ByteArray, action: impl FnOnce(PathBuf) -> io::Result<T>) -> Outcome<T> {
    Ok(action(path_of(path)?)?)
}

fn on<T: Success>(path: ByteArray, action: impl FnOnce(PathBuf) -> io::Result<T>) -> i64 {
    status(attempt(path, action))
}

fn path_reply(path: Outcome<PathBuf>) -> ByteArray {
    reply_with(path.map(|path| from_system(path.as_os_str().as_bytes())))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_create_directory(path: ByteArray) -> i64 {
    on(path, fs::create_dir)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_remove_directory(path: ByteArray, with_contents: u64) -> i64 {
    on(path, if with_contents == 0 { fs::remove_dir } else { fs::remove_dir_all })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_remove_file(path: ByteArray) -> i64 {
    on(path, fs::remove_file)
}

#[unsafe(no_mangle)]
extern "C" fn hsc_rename_path(old: ByteArray, new: ByteArray) -> i64 {
    status(path_of(new).and_then(|new| attempt(old, |old| fs::rename(old, new))))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_copy_file(source: ByteArray, target: ByteArray) -> i64 {
    let copy = |source: PathBuf, target: PathBuf| {
        let identity = |path| fs::metadata(path).map(|file| (file.dev(), file.ino()));
        // Copying a file onto itself would empty it.
        if identity(&target).ok() == Some(identity(&source)?) { Ok(0) } else { fs::copy(&source, &target) }
    };
    status(path_of(target).and_then(|target| attempt(source, |source| copy(source, target))))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_list_directory(path: ByteArray) -> ByteArray {
    let names = |path| fs::read_dir(path)?.map(|entry| Ok(entry?.file_name().into_vec())).collect();
    reply_with(attempt(path, names).map(|names: Vec<_>| entries(names)))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_current_directory() -> ByteArray {
    path_reply(std::env::current_dir().map_err(Failure::from))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_set_current_directory(path: ByteArray) -> i64 {
    on(path, std::env::set_current_dir)
}

/// The type and permission bits of `st_mode`.
#[unsafe(no_mangle)]
extern "C" fn hsc_path_mode(path: ByteArray) -> i64 {
    on(path, |path| Ok(u64::from(fs::metadata(path)?.mode())))
}

#[unsafe(no_mangle)]
extern "C" fn hsc_set_path_mode(path: ByteArray, mode: u64) -> i64 {
    on(path, |path| fs::set_permissions(path, Permissions::from_mode(mode as u32)))
}

/// Whether this process may read (4), write (2) or execute (1) it.
#[unsafe(no_mangle)]
extern "C" fn hsc_path_allows(path: ByteArray, access: u64) -> i64 {
    on(path, |path| {
        let path = CString::new(path.into_os_string().into_vec())?;
        // SAFETY: it only reads a C string.
        Ok(unsafe { libc::access(path.as_ptr(), access as i32) } == 0)
    })
}

#[unsafe(no_mangle)]
extern "C" fn hsc_path_size(path: ByteArray) -> i64 {
    on(path, |path| Ok(fs::metadata(path)?.len()))
}

/// In seconds since 1970, and zero for anything earlier.
#[unsafe(no_mangle)]
extern "C" fn hsc_path_modified(path: ByteArray) -> i64 {
    on(path, |path| Ok(fs::metadata(path)?.mtime().max(0) as u64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_copied_onto_itself_keeps_its_contents() {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, "kept").unwrap();
        let name = from_system(file.path().as_os_str().as_bytes());
        let name = ByteArray::from_bytes(&Vec::from_iter(name.into_iter().flat_map(u32::to_ne_bytes)));
        assert_eq!(hsc_copy_file(name, name), 0);
        assert_eq!(hsc_path_size(name), 4);
    }
}
