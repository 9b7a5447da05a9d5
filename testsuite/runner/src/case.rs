//! A case is a folder: a program, how to build and run it, and what it must do.

use crate::{Result, about};
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

/// The folder, inside a case, that holds the files which the program must write.
pub(crate) const WRITTEN: &str = "written";

/// The files that describe a case, and so are hidden from its program.
const DESCRIPTIONS: &[&str] = &["flags", "args", "stdin", "stdout", "stderr", "exit", "message", WRITTEN];

#[derive(Clone, Debug)]
pub struct Case {
    pub name: String,
    pub folder: PathBuf,
    /// `Main.hs` or `Main.lhs`.
    pub main: &'static str,
    pub flags: Vec<String>,
    pub args: Vec<String>,
}

impl Case {
    /// The case in `folder`, or `None` if there is no main module.
    pub fn load(folder: &Path) -> Result<Option<Case>> {
        let Some(main) = ["Main.hs", "Main.lhs"].into_iter().find(|main| folder.join(main).is_file()) else {
            return Ok(None);
        };
        let folder = folder.canonicalize().map_err(about(folder))?;
        let words = |file| {
            let path = folder.join(file);
            split_words(&String::from_utf8_lossy(&read_or_empty(&path)?)).map_err(about(&path))
        };
        let (flags, args) = (words("flags")?, words("args")?);
        let name = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Some(Case { name, folder, main, flags, args }))
    }

    /// A wrong program has a `message`: what hsc says when it rejects it.
    pub fn is_wrong_program(&self) -> bool {
        self.folder.join("message").is_file()
    }

    /// The sources and data files, relative to the folder.
    pub fn inputs(&self) -> Result<Vec<PathBuf>> {
        let mut files = files_under(&self.folder)?;
        files.retain(|file| !DESCRIPTIONS.iter().any(|name| file.starts_with(name)));
        Ok(files)
    }
}

/// The cases that `folders` are or contain. If there are filters, a name must contain one of them.
pub fn discover(folders: &[PathBuf], filters: &[String]) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for folder in folders {
        if let Some(case) = Case::load(folder)? {
            cases.push(case);
            continue;
        }
        for entry in sorted_entries(folder)?.into_iter().filter(|entry| entry.is_dir()) {
            let missing = || format!("{}: a case needs a Main.hs or a Main.lhs", entry.display());
            cases.push(Case::load(&entry)?.ok_or_else(missing)?);
        }
    }
    cases.retain(|case| filters.is_empty() || filters.iter().any(|filter| case.name.contains(filter)));
    if cases.is_empty() { Err("no case matches".to_owned()) } else { Ok(cases) }
}

fn sorted_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(about(folder))?;
    entries.sort();
    Ok(entries)
}

/// All files at any depth, in order and relative to `folder`; none if it does not exist.
pub(crate) fn files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    if folder.is_dir() {
        for entry in sorted_entries(folder)? {
            let name = PathBuf::from(entry.file_name().unwrap_or_default());
            if entry.is_dir() {
                files.extend(files_under(&entry)?.iter().map(|file| name.join(file)));
            } else {
                files.push(name);
            }
        }
    }
    Ok(files)
}

/// The contents of an optional file.
pub(crate) fn read_or_empty(path: &Path) -> Result<Vec<u8>> {
    match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
        result => result.map_err(about(path)),
    }
}

/// Copies `file` from one folder to the same place in another.
pub(crate) fn copy_file(file: &Path, from: &Path, to: &Path) -> Result<()> {
    let target = to.join(file);
    fs::create_dir_all(target.parent().unwrap_or(to)).map_err(about(&target))?;
    fs::copy(from.join(file), &target).map(drop).map_err(about(&target))
}

/// Splits at white space, except inside double quotes, which are dropped.
pub fn split_words(text: &str) -> Result<Vec<String>> {
    let mut words = Vec::new();
    let mut word: Option<String> = None;
    let mut quoted = false;
    for c in text.chars() {
        if c == '"' {
            quoted = !quoted;
            word.get_or_insert_default();
        } else if c.is_whitespace() && !quoted {
            words.extend(word.take());
        } else {
            word.get_or_insert_default().push(c);
        }
    }
    words.extend(word);
    if quoted { Err("a double quote is not closed".to_owned()) } else { Ok(words) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_group_words() {
        assert_eq!(split_words(" a \"b c\"\n\"\" d\"e\"\n").unwrap(), ["a", "b c", "", "de"]);
        assert_eq!(split_words("\"a").unwrap_err(), "a double quote is not closed");
    }

    #[test]
    fn discovery_sorts_and_filters() {
        let root = crate::scratch_folder().unwrap();
        for (name, main) in [("beta", "Main.lhs"), ("alpha", "Main.hs"), ("other", "Main.hs")] {
            fs::create_dir(root.path().join(name)).unwrap();
            fs::write(root.path().join(name).join(main), "").unwrap();
        }
        let find = |filter: &str| discover(&[root.path().to_owned()], &[filter.to_owned()]);
        let found: Vec<_> = find("a").unwrap().into_iter().map(|case| (case.name, case.main)).collect();
        assert_eq!(found, [("alpha".to_owned(), "Main.hs"), ("beta".to_owned(), "Main.lhs")]);
        assert_eq!(find("z").unwrap_err(), "no case matches");
    }
}
