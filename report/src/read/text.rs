//! Reads the time profile that `+RTS -p`, `-P` and `-pa` write.

use std::io::BufRead;

use rustc_hash::FxHashMap;

use super::Problem;
use super::lines::Lines;
use crate::time::{Builder, Costs, OTHER, TimeProfile};

pub(super) const TITLE: &str = "Time and Allocation Profiling Report";
/// `-hr` puts this after the tree.
pub(super) const RETAINER_SETS: &str = "Retainer sets";
/// Percentages have one decimal.
const ROUNDING: f64 = 0.05;

/// Reads on from the title line.
pub(super) fn read(
    mut lines: Lines<impl BufRead>,
    warnings: &mut Vec<String>,
) -> Result<TimeProfile, Problem> {
    let header = Header::read(&mut lines)?;
    let mut tree = Tree {
        header: &header,
        builder: Builder::default(),
        open: Vec::new(),
        centres: FxHashMap::default(),
    };
    let mut is_cut = false;
    while lines.advance()? {
        let text = lines.text();
        if text.starts_with(RETAINER_SETS) {
            break;
        }
        let row = Row::parse(&text, &header);
        // The columns are aligned, so a whole row is no shorter than the headings.
        if lines.is_unfinished() && (row.is_none() || text.chars().count() < header.width) {
            is_cut = true;
            break;
        }
        let wrong = || lines.expected(&format!("a cost centre, its module and {} numbers", header.numbers()));
        tree.add(&row.ok_or_else(wrong)?).map_err(|text| lines.problem(text))?;
    }
    if tree.builder.is_empty() {
        return Err(lines.problem("the file ends before its first stack"));
    }
    let lacks_shares = tree.close_all();
    let mut profile = tree.builder.finish(warnings);
    let mut sum = Costs::default();
    profile.centres.iter().for_each(|centre| sum += centre.own);
    is_cut |= if header.is_exact {
        sum.bytes < header.total.bytes || sum.ticks < header.total.ticks
    } else {
        lacks_shares
    };
    if is_cut {
        warnings.push(format!("it is cut short at line {}, so some stacks are missing", lines.number()));
    }
    profile.declared_total = (!header.is_exact).then_some(header.total);
    (profile.tick_microseconds, profile.is_whole) = (header.tick_microseconds, !is_cut);
    Ok(TimeProfile { job: header.job, date: header.date, ..profile })
}

#[derive(Default)]
struct Header {
    job: String,
    date: String,
    total: Costs,
    tick_microseconds: u64,
    /// GHC 7 had no such column.
    has_source: bool,
    /// Whether rows end in ticks and bytes.
    is_exact: bool,
    /// Of the tree's headings.
    width: usize,
}

impl Header {
    /// Reads up to the headings of the tree. The table before it says nothing that the tree does not.
    fn read(lines: &mut Lines<impl BufRead>) -> Result<Header, Problem> {
        let date = lines.text().split(TITLE).next().unwrap_or_default().trim().into();
        let mut header = Header { date, ..Header::default() };
        let advance = |lines: &mut Lines<_>| match lines.advance()? && !lines.is_unfinished() {
            true => Ok(()),
            false => Err(lines.problem("the file ends before the headings of its tree")),
        };
        advance(lines)?;
        header.job = lines.text().trim().into();
        // An argument may have line breaks in it.
        let after_job = lines.number();
        while !lines.text().trim_start().starts_with("total time") {
            if lines.text().starts_with("COST CENTRE") {
                return Err(Problem {
                    line: Some(after_job + 2),
                    message: "expected the `total time`".into(),
                });
            }
            advance(lines)?;
        }
        (header.total.ticks, header.tick_microseconds) =
            ticks(&lines.text()).ok_or_else(|| lines.expected("`total time = S secs (N ticks @ T us)`"))?;
        advance(lines)?;
        header.total.bytes =
            allocation(&lines.text()).ok_or_else(|| lines.expected("`total alloc = N bytes`"))?;
        loop {
            advance(lines)?;
            let text = lines.text();
            let has = |heading| text.split_whitespace().any(|word| word == heading);
            if text.starts_with("COST CENTRE") && has("entries") {
                return Ok(Header {
                    has_source: has("SRC"),
                    is_exact: has("bytes"),
                    width: text.len(),
                    ..header
                });
            }
        }
    }

    fn numbers(&self) -> usize {
        if self.is_exact { 8 } else { 6 }
    }

    fn share(&self, [time, allocation]: [f64; 2]) -> Costs {
        let part = |percent: f64, total: u64| (percent / 100.0 * total as f64).round() as u64;
        Costs { ticks: part(time, self.total.ticks), bytes: part(allocation, self.total.bytes), entries: 0 }
    }
}

/// The count and the microseconds in `... (96 ticks @ 1000 us, 1 processor)`.
fn ticks(line: &str) -> Option<(u64, u64)> {
    let words: Vec<&str> = line.split_once('(')?.1.split([' ', ',', ')']).collect();
    let [count, "ticks", "@", length, unit, ..] = words[..] else { return None };
    let scale = [("us", 1), ("ms", 1000)].into_iter().find(|(name, _)| *name == unit)?.1;
    Some((count.parse().ok()?, length.parse::<u64>().ok()?.checked_mul(scale)?))
}

fn allocation(line: &str) -> Option<u64> {
    let figure = line.trim_start().strip_prefix("total alloc")?.split_once('=')?.1.split_once("bytes")?.0;
    figure.trim().replace(',', "").parse().ok()
}

struct Row<'a> {
    depth: usize,
    /// The label, module and source.
    names: [&'a str; 3],
    own: Costs,
    /// The percentages of time and allocation.
    own_share: [f64; 2],
    inherited_share: [f64; 2],
}

impl<'a> Row<'a> {
    /// The numbers are taken from the right, since a source position may have spaces in it.
    fn parse(line: &'a str, header: &Header) -> Option<Row<'a>> {
        let mut rest = line.trim_start_matches(' ');
        let depth = line.len() - rest.len();
        let mut numbers = [""; 8];
        for number in numbers[..header.numbers()].iter_mut().rev() {
            (rest, *number) = rest.trim_ascii_end().rsplit_once(' ')?;
        }
        let (label, rest) = rest.split_once(' ')?;
        let rest = rest.trim_ascii();
        let (module, source) = if header.has_source { rest.split_once(' ')? } else { (rest, "") };

        let percent = |at: usize| numbers[at].parse().ok().filter(|share| (0.0..=101.0).contains(share));
        let count = |at: usize| numbers[at].parse::<u64>().ok();
        let (own_share, inherited_share) = ([percent(2)?, percent(3)?], [percent(4)?, percent(5)?]);
        let own = match header.is_exact {
            true => Costs { ticks: count(6)?, bytes: count(7)?, entries: 0 },
            false => header.share(own_share),
        };
        let own = Costs { entries: count(0).and(count(1))?, ..own };
        Some(Row {
            depth,
            names: [label, module, source.trim_ascii_start()],
            own,
            own_share,
            inherited_share,
        })
    }
}

/// A stack whose children are being read.
struct Open {
    centre: u32,
    own: Costs,
    inherited_share: [f64; 2],
    /// The percentages that it inherits and that no row so far accounts for, and how far off they may be.
    unexplained: [f64; 2],
    error: f64,
}

struct Tree<'a> {
    header: &'a Header,
    builder: Builder,
    open: Vec<Open>,
    centres: FxHashMap<String, u32>,
}

impl Tree<'_> {
    fn add(&mut self, row: &Row) -> Result<(), String> {
        if row.depth > self.open.len() {
            return Err("this stack is indented by more than one space from its parent".into());
        }
        while self.open.len() > row.depth {
            self.close(true);
        }
        self.builder.open()?;
        if let Some(parent) = self.open.last_mut() {
            parent.unexplained = [0, 1].map(|at| parent.unexplained[at] - row.inherited_share[at]);
            parent.error += ROUNDING;
        }
        let (centre, &Row { own, own_share, inherited_share, .. }) = (self.centre(row.names), row);
        let unexplained = [0, 1].map(|at| inherited_share[at] - own_share[at]);
        self.open.push(Open { centre, own, inherited_share, unexplained, error: 3.0 * ROUNDING });
        Ok(())
    }

    fn centre(&mut self, names: [&str; 3]) -> u32 {
        let key = names.join(" ");
        if let Some(&known) = self.centres.get(&key) {
            return known;
        }
        let Some(centre) = self.builder.add_centre() else { return OTHER };
        self.builder.name_centre(centre, names);
        self.centres.insert(key, centre);
        centre
    }

    /// Under `-p`, many stacks that each round to 0.0% can add up to much. Their parent's share shows it.
    fn close(&mut self, has_all_children: bool) {
        let Some(Open { centre, own, inherited_share, .. }) = self.open.pop() else { return };
        if has_all_children && !self.header.is_exact {
            let (least, mut seen) = (self.header.share([4.0 * ROUNDING; 2]), self.builder.below());
            seen += own;
            let whole = self.header.share(inherited_share);
            let gap = |whole: u64, seen, least| {
                Some(whole.saturating_sub(seen)).filter(|&gap| gap > least).unwrap_or(0)
            };
            let ticks = gap(whole.ticks, seen.ticks, least.ticks);
            let missing = Costs { ticks, bytes: gap(whole.bytes, seen.bytes, least.bytes), entries: 0 };
            if missing != Costs::default() && self.builder.open().is_ok() {
                self.builder.close(OTHER, missing);
            }
        }
        self.builder.close(centre, own);
    }

    /// Says whether the percentages show that rows are missing.
    fn close_all(&mut self) -> bool {
        let is_cut = self.open.iter().any(|open| open.unexplained.iter().any(|&share| share > open.error));
        while !self.open.is_empty() {
            self.close(!is_cut);
        }
        is_cut
    }
}
