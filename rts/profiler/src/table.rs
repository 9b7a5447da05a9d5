//! The time profile as text: `-p`, `-P` and `-pa`.

use crate::stacks::Centre;
use crate::text::{self, with_commas};
use crate::tree::{self, Costs, Tree};
use crate::{Command, Order, Settings, TimeReport};

/// The three columns of text that start each row, as wide as their longest entries.
struct Columns([usize; 3]);

const HEADINGS: [&str; 3] = ["COST CENTRE", "MODULE", "SRC"];

impl Columns {
    /// Each centre comes with its indentation.
    fn fitting(rows: impl Iterator<Item = (usize, Centre)>) -> Columns {
        let mut widths = HEADINGS.map(str::len);
        for (indent, centre) in rows {
            let [label, module, source] = cells(centre).map(|cell| cell.chars().count());
            widths = [widths[0].max(indent + label), widths[1].max(module), widths[2].max(source)];
        }
        Columns(widths)
    }

    fn row(&self, indent: usize, [label, module, source]: [&str; 3]) -> String {
        let [first, second, third] = self.0;
        format!("{:indent$}{label:rest$} {module:second$} {source:third$}", "", rest = first - indent)
    }
}

fn cells(centre: Centre) -> [&'static str; 3] {
    [centre.label(), centre.module(), centre.source()]
}

/// The percentages of time and allocation.
fn shares(part: Costs, total: Costs) -> (f64, f64) {
    let percent = |part: u64, whole: u64| 100.0 * part as f64 / whole.max(1) as f64;
    (percent(part.ticks, total.ticks), percent(part.bytes, total.bytes))
}

/// The end of a row: the columns that `-p` leaves out.
fn details(report: TimeReport, ticks: &dyn std::fmt::Display, bytes: &dyn std::fmt::Display) -> String {
    if report == TimeReport::Summary { "\n".into() } else { format!("  {ticks:>5} {bytes:>9}\n") }
}

pub(crate) fn report(
    tree: &Tree,
    settings: &Settings,
    command: &Command,
    date: &str,
    is_final: bool,
) -> String {
    let (total, report) = (tree.total(), settings.time_report.unwrap_or(TimeReport::Summary));
    let seconds = |ticks: u64| ticks as f64 * settings.tick.as_secs_f64();
    let line = text::join(&[
        &[command.program.clone(), "+RTS".into()],
        &command.runtime_arguments,
        &["-RTS".into()],
        &command.arguments,
    ]);
    format!(
        "\t{date} Time and Allocation Profiling Report  ({})\n\n\t   {line}\n\n\
         \ttotal time  = {:>11.2} secs   ({} ticks @ {} us, 1 processor)\n\
         \ttotal alloc = {:>11} bytes  (excludes profiling overheads)\n\n{}\n\n{}",
        if is_final { "Final" } else { "Interim" },
        seconds(total.ticks),
        total.ticks,
        settings.tick.as_micros(),
        with_commas(total.bytes),
        by_centre(tree, report, settings.order),
        by_stack(tree, report),
    )
}

fn by_centre(tree: &Tree, report: TimeReport, order: Order) -> String {
    let total = tree.total();
    let matters = |costs: Costs| costs.ticks * 100 > total.ticks || costs.bytes * 100 > total.bytes;
    let mut rows: Vec<_> = tree
        .centres
        .iter()
        .filter(|&&(_, costs)| report == TimeReport::Everything || matters(costs))
        .collect();
    hsc_sort::by(&mut rows, |(a, a_costs), (b, b_costs)| match order {
        Order::Time => b_costs.cmp(a_costs),
        Order::Allocation => b_costs.bytes.cmp(&a_costs.bytes),
        Order::Name => cells(*a).cmp(&cells(*b)),
    });
    let columns = Columns::fitting(rows.iter().map(|&&(centre, _)| (0, centre)));
    let mut text =
        format!("{}  %time %alloc{}\n", columns.row(0, HEADINGS), details(report, &"ticks", &"bytes"));
    for &(centre, costs) in rows {
        let (time, allocation) = shares(costs, total);
        text += &format!("{} {time:>6.1} {allocation:>6.1}", columns.row(0, cells(centre)));
        text += &details(report, &costs.ticks, &costs.bytes);
    }
    text
}

fn by_stack(tree: &Tree, report: TimeReport) -> String {
    let rows = tree::preorder(&tree.root);
    let columns = Columns::fitting(rows.iter().map(|&(depth, node)| (depth, node.centre)));
    let id_width = rows.iter().map(|(_, node)| node.id.to_string().len()).fold("no.".len(), usize::max);
    let mut text = format!(
        "{} {:id_width$} {:11}  {:>12}   {:>12}\n{} {:id_width$} {:>11}  %time %alloc   %time %alloc{}\n",
        columns.row(0, [""; 3]),
        "",
        "",
        "individual",
        "inherited",
        columns.row(0, HEADINGS),
        "no.",
        "entries",
        details(report, &"ticks", &"bytes"),
    );
    for (depth, node) in rows {
        let (own_time, own_allocation) = shares(node.own, tree.total());
        let (time, allocation) = shares(node.inherited, tree.total());
        text += &format!(
            "{} {:<id_width$} {:>11}  {own_time:>5.1}  {own_allocation:>5.1}   {time:>5.1}  {allocation:>5.1}",
            columns.row(depth, cells(node.centre)),
            node.id,
            node.entries,
        );
        text += &details(report, &node.own.ticks, &node.own.bytes);
    }
    text
}
