//! The policy of one site, fed with the outcomes of samples, and the saved configuration.

use super::*;
use crate::object::LINK;

fn switches(count: usize) -> &'static [Switch] {
    Vec::leak((0..count).map(|_| Switch::for_test(&LINK)).collect())
}

fn site() -> Site {
    Site::new(&switches(1)[0])
}

/// The depth limit after 20,000 samples, of which those that `is_needed` picks are demanded. A site that
/// has been switched off takes no more samples.
fn depth_after(work: i64, is_needed: impl Fn(u64) -> bool) -> u64 {
    let (settings, site) = (Settings::default(), site());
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
    let (settings, site) = (Settings::default(), site());
    assert_eq!(site.period(&settings), 1);
    (0..100_000).for_each(|_| _ = site.take_sample(&settings));
    assert_eq!(site.period(&settings), settings.max_period);
}

#[test]
fn lazy_lets_share_what_is_forgiven_and_start_afresh_when_their_debt_is_gone() {
    let settings = Settings { forgiveness: 100_000, ..Settings::default() };
    let mut speculation = Speculation::new(settings.clone(), switches(3));
    let sites = speculation.sites;
    speculation.blame(&sites[0], 450_000);
    speculation.blame(&sites[1], 950_000);
    let mut lazy_after = |ticks| {
        (0..ticks).for_each(|_| speculation.forgive());
        sites.iter().map(|site| site.depth_limit() == 0).collect::<Vec<_>>()
    };
    assert_eq!(lazy_after(9), [true, true, false]);
    assert_eq!(lazy_after(1), [false, true, false]);
    assert_eq!(lazy_after(4), [false, true, false]);
    assert_eq!(lazy_after(1), [false, false, false]);
    assert_eq!(sites[1].depth_limit(), settings.initial_depth as u64);
}

#[test]
fn without_the_profiler_no_waste_lowers_a_limit() {
    let mut speculation = Speculation::new(Settings { adapts: false, ..Settings::default() }, switches(1));
    speculation.blame(&speculation.sites[0], 1 << 30);
    assert_eq!(speculation.sites[0].depth_limit(), deepest());
}

/// Version 1 of the format.
const SAMPLE: &str = "hsc speculation 1 00c0ffee12345678\n0 0\n312 16777216\n7 -66020\n";
const IDENTITY: u64 = 0xc0_ffee_1234_5678;

#[test]
fn a_configuration_of_version_1_is_read_and_written() {
    let states = configuration::parse(SAMPLE, IDENTITY, 3).unwrap();
    assert_eq!(states, [(0, 0), (312, 1 << 24), (7, -66_020)]);
    let sites = [site(), site(), site()];
    sites.iter().zip(states).for_each(|(site, (history, goodness))| site.restore(history, goodness));
    assert_eq!(configuration::format(&sites, IDENTITY), SAMPLE);
}

#[test]
fn a_configuration_is_restored_only_whole_and_only_to_its_own_program() {
    assert_eq!(configuration::parse(SAMPLE, IDENTITY + 1, 3), None);
    assert_eq!(configuration::parse(SAMPLE, IDENTITY, 2), None);
    assert_eq!(configuration::parse(&SAMPLE.replace("tion 1", "tion 2"), IDENTITY, 3), None);
    for length in 0..SAMPLE.len() {
        assert_eq!(configuration::parse(&SAMPLE[..length], IDENTITY, 3), None);
    }
}

#[test]
fn a_large_heap_pauses_speculation() {
    let mut speculation = Speculation::new(Settings::default(), switches(1));
    speculation.bound_residency(60, 100);
    (0..100).for_each(|_| speculation.forgive());
    assert_eq!(speculation.sites[0].depth_limit(), 0);
    speculation.bound_residency(40, 100);
    assert_eq!(speculation.sites[0].depth_limit(), Settings::default().initial_depth as u64);
}

#[test]
fn only_the_newest_result_is_given_time_to_be_demanded() {
    let (settings, site) = (Settings::default(), site());
    site.newest_blame.set(50_000);
    site.credit(-50_000, &settings);
    assert_eq!(site.depth_limit(), settings.initial_depth as u64);
    site.credit(-50_000, &settings);
    assert_eq!(site.depth_limit(), 0);
}
