//! The page: one file with its styles, its libraries, its script and its data. `page/src/model.d.ts`
//! describes the data as the script sees it.

use std::io::{self, Write};

use serde::Serialize;

use crate::findings::Finding;
use crate::heap::HeapProfile;
use crate::location::Location;
use crate::report::Report;
use crate::time::{Activity, Centre, Costs, TimeProfile, preorder, prune};

/// The most stacks that a page keeps apart.
const MOST_STACKS: usize = 50_000;
/// It lists their centres, and this many of the costliest centres besides.
const MOST_CENTRES: usize = 10_000;

const TEMPLATE: &str = include_str!("../page/src/page.html");
const STYLES: [&str; 2] = [include_str!("../page/src/page.css"), include_str!("../page/src/views.css")];
const LIBRARIES: [(&str, &str); 2] = [
    (include_str!("../page/vendor/d3/LICENSE"), include_str!("../page/vendor/d3/d3.min.js")),
    (
        "d3-flame-graph, by Martin Spier, is under the Apache License, Version 2.0.",
        include_str!("../page/vendor/d3-flame-graph/d3-flamegraph.umd.min.js"),
    ),
];
/// Each comes after those that it imports.
const MODULES: [&str; 12] = [
    include_str!("../page/src/dom.js"),
    include_str!("../page/src/units.js"),
    include_str!("../page/src/colours.js"),
    include_str!("../page/src/code.js"),
    include_str!("../page/src/findings.js"),
    include_str!("../page/src/flame.js"),
    include_str!("../page/src/centres.js"),
    include_str!("../page/src/bands.js"),
    include_str!("../page/src/chart.js"),
    include_str!("../page/src/heap.js"),
    include_str!("../page/src/source.js"),
    include_str!("../page/src/main.js"),
];

#[derive(Serialize)]
struct Data<'a> {
    program: &'a str,
    job: &'a str,
    date: &'a str,
    warnings: &'a [String],
    findings: Option<Vec<Titled<'a>>>,
    time: Option<Time<'a>>,
    heap: Option<&'a HeapProfile>,
    sources: Vec<(&'a String, &'a String)>,
}

#[derive(Serialize)]
struct Titled<'a> {
    title: &'a str,
    #[serde(flatten)]
    finding: &'a Finding,
}

/// In the order of the metrics.
type Amounts = [u64; 3];

fn amounts(Costs { ticks, bytes, entries }: Costs) -> Amounts {
    [ticks, bytes, entries]
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Time<'a> {
    tick_seconds: f64,
    total: Amounts,
    collecting: u64,
    waiting: u64,
    profiling: u64,
    is_rounded: bool,
    centres: Vec<PageCentre<'a>>,
    /// The depth, centre and own costs of each stack, in preorder.
    stacks: Vec<(usize, usize, Amounts)>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct PageCentre<'a> {
    name: String,
    label: &'a str,
    module: &'a str,
    location: Option<Location>,
    is_runtime: bool,
    own: Amounts,
    inherited: Amounts,
}

impl<'a> PageCentre<'a> {
    fn new(centre: &'a Centre) -> PageCentre<'a> {
        PageCentre {
            name: centre.name(),
            label: &centre.label,
            module: &centre.module,
            location: Location::parse(&centre.source),
            is_runtime: centre.activity().is_some(),
            own: amounts(centre.own),
            inherited: amounts(centre.inherited),
        }
    }
}

impl<'a> Time<'a> {
    fn new(profile: &'a TimeProfile) -> Time<'a> {
        let (mut centres, mut numbers) = (Vec::new(), vec![None; profile.centres.len()]);
        let mut number = |centre: usize| {
            *numbers[centre].get_or_insert_with(|| {
                centres.push(PageCentre::new(&profile.centres[centre]));
                centres.len() - 1
            })
        };
        let nodes = prune(&profile.nodes, MOST_STACKS, &mut []);
        let stacks = preorder(&nodes)
            .map(|(at, depth)| (depth, number(nodes[at].centre as usize), amounts(nodes[at].own)));
        let stacks = stacks.collect();

        let total = profile.total(None);
        let weight = |centre: usize| profile.centres[centre].own.weight(total);
        let mut costliest: Vec<usize> =
            (0..profile.centres.len()).filter(|&centre| weight(centre) > 0.0).collect();
        costliest.sort_by(|&a, &b| weight(b).total_cmp(&weight(a)));
        costliest.into_iter().take(MOST_CENTRES).for_each(|centre| _ = number(centre));

        let ticks = |activity| profile.total(Some(activity)).ticks;
        Time {
            tick_seconds: profile.seconds(1),
            total: amounts(total),
            collecting: ticks(Activity::Collecting),
            waiting: ticks(Activity::Waiting),
            profiling: ticks(Activity::Profiling),
            is_rounded: profile.declared_total.is_some(),
            centres,
            stacks,
        }
    }
}

/// Modules inside a page cannot import each other, so they share one scope instead.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    lines
        .filter(|line| !line.starts_with("import "))
        .map(|line| line.strip_prefix("export ").unwrap_or(line))
        .collect()
}

pub(crate) fn write(report: &Report, output: &mut dyn Write) -> io::Result<()> {
    let (time, heap) = (report.time.as_ref(), report.heap.as_ref());
    let titled = |finding| Titled { finding, title: finding.kind.title() };
    let data = Data {
        program: report.program(),
        job: report.job(),
        date: time.map(|time| &time.date).or(heap.map(|heap| &heap.date)).map_or("", |date| date),
        warnings: &report.warnings,
        findings: report.findings.as_ref().map(|findings| findings.iter().map(titled).collect()),
        time: time.map(Time::new),
        heap,
        sources: report.sources.iter().collect(),
    };
    // Without this character no name or source text can end the element, or start a comment in it.
    let data = serde_json::to_string(&data)?.replace('<', "\\u003c");
    let (head, rest) = TEMPLATE.split_once("</head>").expect("the template has a head");
    let (body, tail) = rest.split_once("</body>").expect("the template has a body");
    writeln!(output, "{head}<style>\n{}</style>\n</head>{body}", STYLES.concat())?;
    writeln!(output, "<script type=\"application/json\" id=\"data\">{data}</script>")?;
    for (notice, library) in LIBRARIES {
        writeln!(output, "<script>/*\n{notice}\n*/\n{library}</script>")?;
    }
    write!(output, "<script type=\"module\">\n{}</script>\n</body>{tail}", script())
}
