//! The outputs that are text. `page/tests` gives the others to their real readers.

use expect_test::expect;

use super::*;
use crate::Comparison;

const EXACT: &str = include_str!("../../samples/exact.prof");
const BIOGRAPHY: &str = include_str!("../../samples/biography.hp");

fn report(files: &[&str]) -> Report {
    let mut report = Report::default();
    files.iter().for_each(|file| report.add_stream("file".as_ref(), file.as_bytes()).unwrap());
    report
}

fn written(report: &Report, format: Format) -> String {
    let mut output = Vec::new();
    assert!(report.write(format, &mut output).is_ok());
    String::from_utf8(output).unwrap()
}

#[test]
fn folded_stacks_have_their_own_costs() {
    expect![[r"
        MAIN;Main.CAF;Main.main 9
        MAIN;Main.CAF;Main.main;Main.fib 58
        MAIN;Main.CAF;Main.main;Main.fib;Main.<+> 34
        MAIN;Main.CAF;Main.main;Main.main.\ 279
        MAIN;Main.CAF;Main.main;Main.mean 34
        MAIN;Main.CAF;Main.table 13
    "]]
    .assert_eq(&written(&report(&[EXACT]), Format::Folded(Metric::Time)));
}

#[test]
fn the_summary_has_the_costliest_centres_and_the_largest_bands() {
    expect![[r#"
        Time       427 ms
        Allocated  231 MB
        Live heap  42.7 MB at most; space × time 9.21 MB·s over 9 censuses

           time  alloc  cost centre
          65.3%  16.6%  Main.main.\  Main.hs:20:27-57
          13.6%  28.5%  Main.fib     Main.hs:12:1-56
           2.1%  27.8%  Main.main    Main.hs:(18,1)-(20,74)
           8.0%  12.5%  Main.<+>     Main.hs:6:1-19
           8.0%   9.7%  Main.mean    Main.hs:15:1-32

          share      peak  biography
          62.4%   23.2 MB  void
          33.7%   25.2 MB  lag
           2.1%   1.20 MB  use
           1.5%    636 kB  drag
           0.2%   62.3 kB  inherent use

        Leaks are only looked for in the profile of `hsc profile` or `+RTS -hall`.
    "#]]
    .assert_eq(&report(&[EXACT, BIOGRAPHY]).summary());
}

#[test]
fn no_name_can_end_the_data_of_a_page_or_steer_a_terminal() {
    let report = report(&[&EXACT.replace("fib", "</script><!--\x1b[2J")]);
    let page = written(&report, Format::Page);
    assert_eq!((page.matches("</script").count(), page.matches("<!--").count()), (4, 0));
    assert!(report.summary().contains("Main.</script><!--\u{FFFD}[2J"));
}

#[test]
fn a_comparison_shows_what_changed_and_guards_allocation() {
    let grown =
        EXACT.replace("34  22400184\n  table", "34  45467018\n  table").replace("Main.hs:12", "Main.hs:13");
    let (old, new) = (report(&[EXACT]), report(&[&grown]));
    let comparison = Comparison::new(&old, &new).unwrap();
    expect![[r#"
        Totals:
                 old          new    change
              427 ms       427 ms      same  time
              231 MB       254 MB    +10.0%  allocation

        Allocation by cost centre:
                 old          new    change
             22.4 MB      45.5 MB   +103.0%  Main.mean
    "#]]
    .assert_eq(&comparison.text());
    assert_eq!(comparison.guard_allocation(10.0), Ok(()));
    assert!(
        comparison.guard_allocation(9.99).unwrap_err().contains("from 230668344 to 253735178 bytes (+10.0%)")
    );
    assert_eq!(Comparison::new(&new, &old).unwrap().guard_allocation(0.0), Ok(()));
}

#[test]
fn a_guard_does_not_pass_what_it_cannot_judge() {
    let (whole, cut, heap) = (report(&[EXACT]), report(&[&EXACT[..EXACT.len() - 700]]), report(&[BIOGRAPHY]));
    assert!(Comparison::new(&whole, &cut).unwrap().guard_allocation(5.0).unwrap_err().contains("cut short"));
    assert!(
        Comparison::new(&heap, &heap).unwrap().guard_allocation(5.0).unwrap_err().contains("time profile")
    );
    assert!(Comparison::new(&whole, &heap).is_err());
}
