//! The table of `--spec-report`.

use super::Site;
use crate::x86_64::stepping::Share;

fn sentence(share: Share, tests: &str, outcome: &str) -> String {
    match (1000 * share.hits).checked_div(share.tests) {
        Some(n) => format!("{}.{}% of {tests} {outcome} ({} sampled).\n", n / 10, n % 10, share.tests),
        None => format!("No {tests} were sampled.\n"),
    }
}

/// A summary, and a row for each site that has speculated, busiest first.
pub(super) fn table(sites: &[Site], lets: Share, tags: Share) -> String {
    let mut rows: Vec<&Site> = sites.iter().filter(|site| site.speculations() > 0).collect();
    hsc_sort::by_key(&mut rows, |site| std::cmp::Reverse(site.speculations()));
    let mut text = format!(
        "{} of {} lets speculated, and {} of those still do. Work (in bytes) and shares are estimates.\n{}{}\n\
         speculations  samples  needed  aborted         saved        wasted  depth  let\n",
        rows.len(),
        sites.len(),
        rows.iter().filter(|site| site.depth_limit() > 0).count(),
        sentence(lets, "let evaluations", "speculated"),
        sentence(tags, "tag tests", "found a value"),
    );
    for site in rows {
        text += &format!(
            "{:>12} {:>8} {:>6}% {:>8} {:>13} {:>13} {:>6}  {}\n",
            site.speculations(),
            site.samples.get(),
            100 * u64::from(site.demanded.get()) / u64::from(site.samples.get().max(1)),
            site.aborted.get(),
            site.saved.get(),
            site.wasted.get(),
            site.depth_limit(),
            hsc_profiler::name_of(site.info()),
        );
    }
    text
}
