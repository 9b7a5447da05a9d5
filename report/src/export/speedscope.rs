//! The JSON of speedscope, with one profile for each metric.

use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::location::Location;
use crate::time::{Metric, Node, TimeProfile, preorder};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct File<'a> {
    #[serde(rename = "$schema")]
    schema: &'static str,
    name: &'a str,
    exporter: &'static str,
    active_profile_index: usize,
    shared: Shared,
    profiles: [Profile<'a>; 3],
}

#[derive(Serialize)]
struct Shared {
    frames: Vec<Frame>,
}

#[derive(Serialize)]
struct Frame {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<u32>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase", tag = "type", rename = "sampled")]
struct Profile<'a> {
    name: &'static str,
    unit: &'static str,
    start_value: u64,
    end_value: u64,
    samples: Samples<'a>,
    weights: Vec<u64>,
}

/// The stacks that have a cost in some metric. They are spelled out only while they are written.
struct Samples<'a>(&'a [Node], Metric);

impl Serialize for Samples<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (&Samples(nodes, metric), mut path) = (self, Vec::new());
        serializer.collect_seq(preorder(nodes).filter_map(|(index, depth)| {
            path.truncate(depth);
            path.push(nodes[index].centre);
            (nodes[index].own.of(metric) > 0).then(|| path.clone())
        }))
    }
}

pub(super) fn write(time: &TimeProfile, first: Metric, output: &mut dyn Write) -> io::Result<()> {
    let frames = time.centres.iter().map(|centre| {
        let (file, line) =
            Location::parse(&centre.source).map(|location| (location.file, location.first)).unzip();
        Frame { name: centre.name(), file, line }
    });
    let profile = |metric| {
        let (unit, scale) = match metric {
            Metric::Time => ("microseconds", time.tick_microseconds),
            Metric::Allocation => ("bytes", 1),
            Metric::Entries => ("none", 1),
        };
        let costs = preorder(&time.nodes).map(|(index, _)| time.nodes[index].own.of(metric));
        let weights: Vec<u64> =
            costs.filter(|&cost| cost > 0).map(|cost| cost.saturating_mul(scale)).collect();
        let end_value = weights.iter().copied().fold(0, u64::saturating_add);
        Profile {
            name: metric.name(),
            unit,
            start_value: 0,
            end_value,
            samples: Samples(&time.nodes, metric),
            weights,
        }
    };
    let file = File {
        schema: "https://www.speedscope.app/file-format-schema.json",
        name: &time.job,
        exporter: "hsc",
        active_profile_index: first as usize,
        shared: Shared { frames: frames.collect() },
        profiles: Metric::ALL.map(profile),
    };
    serde_json::to_writer(&mut *output, &file)?;
    writeln!(output)
}
