//! The policy of one site, fed with the outcomes of samples.

use super::*;
use crate::object::{LINK, RAISE};

/// The depth limit after 20,000 samples, of which those that `is_needed` picks are demanded. A site that
/// has been switched off takes no more samples.
fn depth_after(work: i64, is_needed: impl Fn(u64) -> bool) -> u64 {
    let (settings, site) = (Settings::default(), Site::for_test(&LINK));
    for sample in 0..20_000 {
        let weight = site.take_sample(&settings);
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
    let (settings, site) = (Settings::default(), Site::for_test(&LINK));
    assert_eq!(site.period(&settings), 1);
    (0..100_000).for_each(|_| _ = site.take_sample(&settings));
    assert_eq!(site.period(&settings), settings.max_period);
}

#[test]
fn a_configuration_is_restored_only_whole_and_only_to_its_own_program() {
    let (settings, trained) = (Settings::default(), [Site::for_test(&LINK)]);
    trained[0].credit(1000, &settings);
    let saved = report::save(&trained);
    let goodness_after = |info, text: &str| {
        let sites = [Site::for_test(info)];
        report::restore(&sites, text, &settings);
        sites[0].goodness()
    };
    assert_eq!(goodness_after(&LINK, &saved), 1000);
    assert_eq!(goodness_after(&RAISE, &saved), 0);
    assert_eq!(goodness_after(&LINK, &(saved + "1 2\n")), 0);
}

#[test]
fn a_large_heap_pauses_speculation() {
    let sites = Box::leak(Box::new([Site::for_test(&LINK)]));
    let mut speculation = Speculation::new(Settings::default(), sites);
    speculation.bound_residency(60, 100);
    assert_eq!(sites[0].depth_limit(), 0);
    speculation.bound_residency(40, 100);
    assert_eq!(sites[0].depth_limit(), Settings::default().initial_depth as u64);
}

#[test]
fn only_the_newest_result_is_given_time_to_be_demanded() {
    let (settings, site) = (Settings::default(), Site::for_test(&LINK));
    site.newest_blame.set(5000);
    site.credit(-5000, &settings);
    assert_eq!(site.depth_limit(), settings.initial_depth as u64);
    site.credit(-5000, &settings);
    assert_eq!(site.depth_limit(), 0);
}
