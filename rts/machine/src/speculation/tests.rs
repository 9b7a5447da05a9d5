//! The policy of one site, fed with the outcomes of samples.

use super::*;

/// The depth limit after 20,000 samples, of which those that `is_needed` picks are demanded. A site that
/// has been switched off takes no more samples.
fn depth_after(work: i64, is_needed: impl Fn(u64) -> bool) -> u64 {
    let (settings, site) = (Settings::default(), Site::for_test());
    for sample in 0..20_000 {
        let weight = site.period(&settings);
        site::add(&site.samples, 1);
        let blame = weight * (work + settings.call_cost);
        site.credit(-blame, &settings);
        if is_needed(sample) {
            site.credit(blame + weight * settings.thunk_cost, &settings);
        }
        if site.depth_limit() == 0 {
            break;
        }
    }
    site.depth_limit()
}

fn deepest() -> u64 {
    Settings::default().max_depth as u64
}

#[test]
fn a_let_that_is_always_needed_goes_deepest_however_much_it_costs() {
    assert_eq!(depth_after(10_000, |_| true), deepest());
}

#[test]
fn a_let_that_is_never_needed_becomes_lazy_however_little_it_costs() {
    assert_eq!(depth_after(0, |_| false), 0);
}

#[test]
fn occasional_waste_is_tolerated_only_if_it_is_cheap() {
    assert!(depth_after(24, |sample| sample % 10 != 9) >= deepest() - 1);
    assert_eq!(depth_after(2000, |sample| sample % 10 != 9), 0);
}

#[test]
fn old_credit_does_not_excuse_a_new_phase() {
    assert_eq!(depth_after(500, |sample| sample < 19_950), 0);
}

#[test]
fn sampling_backs_off_to_its_longest_period() {
    let (settings, site) = (Settings::default(), Site::for_test());
    assert_eq!(site.period(&settings), 1);
    site::add(&site.samples, 1_000_000);
    assert_eq!(site.period(&settings), settings.max_period);
}
