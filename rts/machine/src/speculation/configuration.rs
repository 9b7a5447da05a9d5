//! The file of `--spec-config`: a heading, and then a line for each site with its samples and goodness.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Site;
use crate::memory;

/// The heading, with the format's version. The executable's identity follows.
const HEADING: &str = "hsc speculation 1 ";

/// Tells one executable from another: by its headers, which hold the linker's build ID, and by its sites.
fn identity(sites: &[Site]) -> u64 {
    let mut hasher = DefaultHasher::new();
    memory::executable_headers().hash(&mut hasher);
    for site in sites {
        (site.info().code as usize, hsc_profiler::name_of(site.info())).hash(&mut hasher);
    }
    hasher.finish()
}

pub(super) fn format(sites: &[Site], identity: u64) -> String {
    let lines = sites.iter().map(|site| format!("{} {}\n", site.history(), site.goodness()));
    lines.fold(format!("{HEADING}{identity:016x}\n"), |text, line| text + &line)
}

/// The samples and goodness of each site, unless the text is damaged or another executable's.
pub(super) fn parse(text: &str, identity: u64, sites: usize) -> Option<Vec<(u16, i64)>> {
    let mut lines = text.strip_prefix(HEADING)?.strip_suffix('\n')?.lines();
    if u64::from_str_radix(lines.next()?, 16) != Ok(identity) {
        return None;
    }
    let state = |line: &str| {
        let (history, goodness) = line.split_once(' ')?;
        Some((history.parse().ok()?, goodness.parse().ok()?))
    };
    lines.map(state).collect::<Option<Vec<_>>>().filter(|states| states.len() == sites)
}

/// What a regular file holds. Reading anything else might never end.
fn contents(path: &str) -> Vec<u8> {
    let is_file = std::fs::metadata(path).is_ok_and(|file| file.is_file());
    if is_file { std::fs::read(path).unwrap_or_default() } else { Vec::new() }
}

/// A configuration is only a hint, so one that cannot be read is no error.
pub(super) fn load(path: &str, sites: &[Site]) {
    let states = parse(&String::from_utf8_lossy(&contents(path)), identity(sites), sites.len());
    for (site, (history, goodness)) in sites.iter().zip(states.unwrap_or_default()) {
        site.restore(history, goodness);
    }
}

/// Replaces a configuration, but no other file: a slip on the command line must not destroy one.
pub(super) fn save(path: &str, sites: &[Site]) -> Result<(), String> {
    let is_special = std::fs::metadata(path).is_ok_and(|file| !file.is_file());
    if is_special || contents(path).iter().zip(HEADING.as_bytes()).any(|(found, wanted)| found != wanted) {
        return Err(format!(
            "{path} is no configuration that this program can write, so it is left as it is"
        ));
    }
    hsc_profiler::write_whole(path, &format(sites, identity(sites)))
}
