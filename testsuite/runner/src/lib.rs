//! Runs folders of Haskell programs: as tests of hsc, as tests of their own expectations (under
//! GHC, "the peer"), and as benchmarks. `docs/testing.md` describes the folders.

pub mod bench;
pub mod case;
pub mod hsc;
pub mod outcome;
pub mod peer;
pub mod process;
pub mod suite;
pub mod table;

use std::fmt::Display;
use std::path::Path;

/// Every failure ends as text for the person who ran the suite, so an error is its message.
pub type Result<T> = std::result::Result<T, String>;

/// For `map_err`: names the file that an I/O error is about.
pub(crate) fn about<E: Display>(path: &Path) -> impl FnOnce(E) -> String {
    move |error| format!("{}: {error}", path.display())
}

/// A folder that is removed when the value is dropped.
pub(crate) fn scratch_folder() -> Result<tempfile::TempDir> {
    tempfile::Builder::new().prefix("hsc-testsuite-").tempdir().map_err(about(&std::env::temp_dir()))
}
