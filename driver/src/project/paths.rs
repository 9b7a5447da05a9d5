//! What Cabal generates for a package: its `Paths_` module, and the macros that give its version.

use std::path::{self, Path, PathBuf};

use hsc_ast::{Ustr, ustr};
use hsc_cabal::Package;

use super::OUTPUT_FOLDER;
use crate::sources::Location;

fn identifier(package: &Package) -> String {
    package.name.replace('-', "_")
}

/// A Haskell string for the whole path. Nothing is installed, so a program finds its data among its sources.
fn literal(folder: &Path) -> String {
    let whole = path::absolute(Path::new(".").join(folder)).unwrap_or_else(|_| folder.into());
    let text = whole.components().collect::<PathBuf>().to_string_lossy().into_owned();
    format!("\"{}\"", text.chars().map(|each| format!("\\{}", u32::from(each))).collect::<String>())
}

/// The name and text of the module for the package in `root`.
pub fn module(root: &Path, package: &Package) -> (Ustr, Location) {
    let text = include_str!("Paths.template")
        .replace("@PACKAGE@", &identifier(package))
        .replace("@VERSION@", &format!("{:?}", package.version))
        .replace("@DATA@", &literal(&root.join(&package.data_folder)))
        .replace("@OUTPUT@", &literal(Path::new(OUTPUT_FOLDER)));
    let name = format!("Paths_{}", identifier(package));
    (ustr(&name), Location::Generated(ustr(&format!("<generated>/{name}.hs")), text.into()))
}

/// The flags that define `VERSION_package` and `MIN_VERSION_package`.
pub fn version_macros(package: &Package) -> [String; 2] {
    let [major, minor, patch] = [0, 1, 2].map(|place| package.version.get(place).copied().unwrap_or(0));
    let test =
        format!("(a) < {major} || (a) == {major} && ((b) < {minor} || (b) == {minor} && (c) <= {patch})");
    let name = identifier(package);
    [format!("-DVERSION_{name}={}", version_string(package)), format!("-DMIN_VERSION_{name}(a,b,c)=({test})")]
}

pub fn version_string(package: &Package) -> String {
    format!("\"{}\"", Vec::from_iter(package.version.iter().map(u64::to_string)).join("."))
}
