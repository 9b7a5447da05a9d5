//! Source files: finding the one for a module, reading it, and serving its `#include`s.

use std::borrow::Cow;
use std::fs;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use hsc_ast::{Diagnostic, Ustr, ustr};

use crate::library;
use crate::report::{error, reason};
use crate::settings::{SourceFolder, SourceOptions};

pub const EXTENSIONS: [&str; 2] = ["hs", "lhs"];

/// Where a module's text is.
#[derive(Clone)]
pub enum Location {
    Library(&'static str),
    User(PathBuf, Arc<SourceOptions>),
    /// A module that hsc writes, by its name in messages and its text.
    Generated(Ustr, Arc<str>),
}

pub struct Source {
    /// The name that messages call it by.
    pub file: Ustr,
    pub bytes: Cow<'static, [u8]>,
    pub options: Arc<SourceOptions>,
    pub is_library: bool,
}

impl Location {
    pub fn in_library(module: &str) -> Option<Location> {
        library::file_of(module).map(Location::Library)
    }

    /// A file on disk, which is the user's unless it lies in the library's own folder.
    pub fn of_file(path: PathBuf, options: &Arc<SourceOptions>) -> Location {
        let in_library = library::module_at(&path).and_then(|module| Location::in_library(&module));
        in_library.unwrap_or_else(|| Location::User(without_dots(&path), options.clone()))
    }

    pub fn in_folders(module: &str, folders: &[SourceFolder]) -> Option<Location> {
        folders.iter().find_map(|folder| {
            let path = candidates(module, &folder.path).find(|path| path.is_file())?;
            Some(Location::of_file(path, &folder.options))
        })
    }

    /// Where the module's `hs-boot` file would be.
    pub fn boot(&self) -> Option<Location> {
        let Location::User(path, options) = self else { return None };
        let mut path = path.clone().into_os_string();
        path.push("-boot");
        Some(Location::User(path.into(), options.clone()))
    }

    pub fn file(&self) -> Ustr {
        match self {
            Location::Library(file) => ustr(file),
            Location::User(path, _) => ustr(&path.to_string_lossy()),
            Location::Generated(file, _) => *file,
        }
    }

    pub fn read(&self) -> Result<Source, Diagnostic> {
        let file = self.file();
        let (bytes, options) = match self {
            Location::Library(file) => (library::read(file).ok_or("it has gone".into()), Arc::default()),
            Location::User(path, options) => {
                (fs::read(path).map(Cow::Owned).map_err(|error| reason(&error)), options.clone())
            }
            Location::Generated(_, text) => (Ok(text.as_bytes().to_vec().into()), Arc::default()),
        };
        let bytes = bytes.map_err(|reason| error(format!("cannot read `{file}`: {reason}")))?;
        Ok(Source { file, bytes, options, is_library: matches!(self, Location::Library(_)) })
    }
}

/// `./A.hs` and `A.hs` are one file, with one name in messages.
fn without_dots(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

/// The files in `folder` that could hold `module`.
pub fn candidates(module: &str, folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let stem = folder.join(module.replace('.', "/"));
    EXTENSIONS.into_iter().map(move |extension| stem.with_extension(extension))
}

impl Source {
    /// The file that `#include "name"` means in the file `including`, and its contents.
    pub fn include(&self, including: Ustr, name: &str) -> Option<(Ustr, Vec<u8>)> {
        let beside = Path::new(including.as_str()).parent();
        let mut folders = beside.into_iter().chain(self.options.include_folders.iter().map(PathBuf::as_path));
        folders.find_map(|folder| {
            let path = folder.join(name);
            let bytes =
                if self.is_library { library::read(path.to_str()?)?.into() } else { fs::read(&path).ok()? };
            Some((ustr(&path.to_string_lossy()), bytes))
        })
    }
}

/// The text of a file that a message points into.
pub fn text_of(file: &str) -> Option<String> {
    let bytes = fs::read(file).ok().map(Cow::Owned).or_else(|| library::read(file))?;
    Some(hsc_parser::decode(&bytes))
}
