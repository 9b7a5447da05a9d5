//! What outlives a run: the table of `--spec-report`, and the configuration of `--spec-config`.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Settings, Site};

/// A row for each site that has speculated, busiest first.
pub(super) fn table(sites: &[Site], settings: &Settings) -> String {
    let mut rows: Vec<&Site> = sites.iter().filter(|site| site.samples.get() > 0).collect();
    rows.sort_by_cached_key(|site| std::cmp::Reverse(site.speculations(settings)));
    let mut text = format!(
        "{} of {} lets speculated, and {} of those still do. Speculations and work (in bytes) are estimates.\n\n\
         speculations  samples  needed  aborted         saved        wasted  depth  let\n",
        rows.len(),
        sites.len(),
        rows.iter().filter(|site| site.depth_limit() > 0).count(),
    );
    for site in rows {
        text += &format!(
            "{:>12} {:>8} {:>6}% {:>8} {:>13} {:>13} {:>6}  {}\n",
            site.speculations(settings),
            site.samples.get(),
            100 * u64::from(site.demanded.get()) / u64::from(site.samples.get()),
            site.aborted.get(),
            site.saved.get(),
            site.wasted.get(),
            site.depth_limit(),
            hsc_profiler::name_of(site.info),
        );
    }
    text
}

/// The first line of a configuration. It tells one executable from another by where its code lies.
fn heading(sites: &[Site]) -> String {
    let mut hasher = DefaultHasher::new();
    for site in sites {
        (site.info.code as usize, hsc_profiler::name_of(site.info)).hash(&mut hasher);
    }
    format!("hsc speculation 1 {:016x}", hasher.finish())
}

/// After the heading, a line for each site with its samples and goodness.
pub(super) fn save(sites: &[Site]) -> String {
    let lines = sites.iter().map(|site| format!("{} {}\n", site.history(), site.goodness()));
    lines.fold(heading(sites) + "\n", |text, line| text + &line)
}

/// Starts the sites from a saved configuration, unless it is damaged or another executable's.
pub(super) fn restore(sites: &[Site], text: &str, settings: &Settings) {
    let mut lines = text.lines();
    if lines.next() != Some(&heading(sites)) {
        return;
    }
    let parse = |line: &str| {
        let (history, goodness) = line.split_once(' ')?;
        Some((history.parse().ok()?, goodness.parse().ok()?))
    };
    if let Some(states) =
        lines.map(parse).collect::<Option<Vec<_>>>().filter(|states| states.len() == sites.len())
    {
        for (site, (history, goodness)) in sites.iter().zip(states) {
            site.restore(history, goodness, settings);
        }
    }
}
