//! The sources of the standard library: embedded in the compiler, or in the folder `HSC_LIBRARIES`.
//!
//! Either way a file is named `libraries/PACKAGE/A/B.hs`, so that messages do not depend on the machine.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs};

const PREFIX: &str = "libraries/";

static EMBEDDED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

static FOLDER: LazyLock<Option<PathBuf>> =
    LazyLock::new(|| env::var_os("HSC_LIBRARIES").filter(|folder| !folder.is_empty()).map(PathBuf::from));

/// The file of each module.
static MODULES: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    let mut files = Vec::new();
    match &*FOLDER {
        Some(folder) => list_files(folder, "", &mut files),
        None => files.extend(EMBEDDED.iter().map(|(file, _)| file.to_string())),
    }
    files.sort();
    files.iter().filter_map(|file| Some((module_in(file)?, format!("{PREFIX}{file}")))).collect()
});

fn list_files(folder: &Path, prefix: &str, files: &mut Vec<String>) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.path().is_dir() {
            list_files(&entry.path(), &format!("{name}/"), files)
        } else {
            files.push(name)
        }
    }
}

/// `A.B` for `PACKAGE/A/B.hs`.
fn module_in(file: &str) -> Option<String> {
    Some(file.split_once('/')?.1.strip_suffix(".hs")?.replace('/', "."))
}

pub fn modules() -> impl Iterator<Item = &'static str> {
    MODULES.keys().map(String::as_str)
}

pub fn packages() -> BTreeSet<&'static str> {
    MODULES.values().filter_map(|file| file.split('/').nth(1)).collect()
}

pub fn file_of(module: &str) -> Option<&'static str> {
    MODULES.get(module).map(String::as_str)
}

/// A path without `.` and `..`, which an `#include` may use but the embedded files' names do not.
fn direct(path: &str) -> Option<String> {
    let mut parts = Vec::new();
    for part in path.split('/').filter(|&part| part != ".") {
        if part == ".." {
            parts.pop()?;
        } else {
            parts.push(part);
        }
    }
    Some(parts.join("/"))
}

pub fn read(file: &str) -> Option<Cow<'static, [u8]>> {
    let file = direct(file.strip_prefix(PREFIX)?)?;
    match &*FOLDER {
        Some(folder) => fs::read(folder.join(file)).ok().map(Cow::Owned),
        None => EMBEDDED.iter().find(|(name, _)| *name == file).map(|(_, bytes)| Cow::Borrowed(*bytes)),
    }
}

/// The library module that a file on disk is, if it lies in `HSC_LIBRARIES`.
pub fn module_at(path: &Path) -> Option<String> {
    let folder = FOLDER.as_ref()?.canonicalize().ok()?;
    module_in(path.canonicalize().ok()?.strip_prefix(folder).ok()?.to_str()?)
}
