//! Reads a `.hall` file, whose bands have a name in every dimension, and looks for leaks on the way.

use std::io::BufRead;

use hsc_census::{Breakdown, Catalogue, Named, Record, Records, Revival, Usage};

use super::{Problem, phase_name};
use crate::findings::{Analysis, Finding};
use crate::heap::{Builder, HeapProfile, without_number};
use crate::location::Location;

/// How a `.hall` file starts.
pub const SIGNATURE: &[u8] = b"hsc heap profile\n";

const DIMENSIONS: [&str; 11] = [
    "biography",
    "module",
    "producer",
    "stack",
    "retainer",
    "description",
    "type",
    "kind",
    "site",
    "line",
    "age",
];
/// The Haskell stack's band in every dimension.
const STACK: &str = "(stack)";
const LONGEST_NAME: usize = 200;
/// Times count millionths of the unit.
const MILLION: f64 = 1e6;

pub(super) fn read(
    reader: impl BufRead,
    warnings: &mut Vec<String>,
) -> Result<(HeapProfile, Vec<Finding>), Problem> {
    let (heading, mut records) = Records::open(reader)?;
    let (mut catalogue, mut builder) = (Catalogue::default(), Builder::new(&DIMENSIONS));
    let mut analysis = Analysis::default();
    let stack = builder.series(&[STACK; DIMENSIONS.len()]);
    // The series of each class: unless its cells are used later, and if they are.
    let mut series: Vec<[u32; 2]> = Vec::new();
    let revive = |builder: &mut Builder, series: &[[u32; 2]], revivals: Vec<Revival>| {
        for Revival { class, from, to, bytes } in revivals {
            let [wasted, useful] = series[class as usize];
            builder.timeline.shift(wasted, useful, from.into()..to.into(), bytes);
        }
    };
    while let Some(record) = records.next().transpose()? {
        catalogue.add(&record).ok_or_else(|| records.damaged())?;
        analysis.add(&catalogue, &record);
        match record {
            Record::Class(_) => {
                let class = catalogue.class(series.len() as u32).ok_or_else(|| records.damaged())?;
                let mut names = names(&class);
                series.push([false, true].map(|is_used_later| {
                    names[0] = phase(&class, is_used_later);
                    builder.series(&names.each_ref().map(String::as_str))
                }));
            }
            Record::Census { time, stack_bytes, process_bytes, mut rows, revivals, .. } => {
                revive(&mut builder, &series, revivals);
                rows.iter_mut().for_each(|(class, _)| *class = series[*class as usize][0]);
                rows.push((stack, stack_bytes));
                builder.timeline.add(time as f64 / MILLION, process_bytes, &rows);
            }
            Record::Mark { time, text } => builder.mark(time as f64 / MILLION, text),
            Record::End { revivals, .. } => revive(&mut builder, &series, revivals),
            _ => {}
        }
    }
    if !records.is_whole() {
        let censuses = builder.timeline.censuses();
        warnings.push(format!(
            "it is cut short after {censuses} whole censuses, so what would have been used later counts as drag or void"
        ));
    }
    let heap =
        HeapProfile { job: heading.job, date: heading.date, unit: heading.unit, ..builder.finish(warnings) };
    Ok((heap, analysis.finish(&catalogue)))
}

/// As in `-hb`, but the idle part of the use phase is a band of its own, since a finding may be about it.
fn phase(class: &Named, is_used_later: bool) -> String {
    if is_used_later && class.class.usage == Usage::Idle {
        return "idle".into();
    }
    phase_name(&class.band(Breakdown::Biography, is_used_later, LONGEST_NAME))
}

/// In the order of the dimensions, but for the biography, which depends on more than the class.
fn names(class: &Named) -> [String; DIMENSIONS.len()] {
    let band = |breakdown| class.band(breakdown, false, LONGEST_NAME);
    let (centre, shape) = (class.centres[0], class.shape);
    let retainers = class.retainers();
    [
        String::new(),
        centre.module.clone(),
        if class.centres.len() == 1 {
            centre.label.clone()
        } else {
            format!("{}.{}", centre.module, centre.label)
        },
        without_number(&band(Breakdown::Stack)).into(),
        if retainers.is_empty() { "(many)".into() } else { retainers.join(", ") },
        shape.description.clone(),
        shape.type_name.clone(),
        shape.kind.clone(),
        shape.site.clone(),
        line(class).map_or("(no line)".into(), |Location { file, first, .. }| format!("{file}:{first}")),
        band(Breakdown::Age).replace("age:", ""),
    ]
}

/// The line that allocated a cell, or else, as for the library's code, the line of the centre that paid.
fn line(class: &Named) -> Option<Location> {
    let (site, centre) = (Location::of_site(&class.shape.site), Location::parse(&class.centres[0].source));
    let Some(centre) = centre else { return site };
    let lies_within =
        |site: &Location| site.file == centre.file && (centre.first..=centre.last).contains(&site.first);
    site.filter(lies_within).or(Some(centre))
}
