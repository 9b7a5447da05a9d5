//! Charts that need no script, for documents and bug reports.

use std::io::{self, Write};

use crate::heap::{Band, Column, HeapProfile};
use crate::time::{Metric, TimeProfile, inherited, preorder};
use crate::units::{bytes, percent, printable, seconds, space_time, symbol};

const WIDTH: f64 = 1200.0;
const MARGIN: f64 = 16.0;
/// Where a chart starts, below its title.
const TOP: f64 = 48.0;
const ROW: f64 = 20.0;
/// Of a letter of the monospaced font.
const LETTER: f64 = 7.3;
const NARROWEST_FRAME: f64 = 0.3;

const COLOURS: [&str; 14] = [
    "#6c9bd2", "#f2a65a", "#7fc29b", "#e8837f", "#b39ddb", "#e6cd69", "#6ec6ca", "#f0a3c4", "#a9c46c",
    "#c7a186", "#9fb7ec", "#f7c9a0", "#b5dfc6", "#d9c2ec",
];
const GREY: &str = "#c3c8d0";

fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn fits(text: &str, width: f64) -> bool {
    text.chars().count() as f64 * LETTER <= width
}

/// As much of a text as fits a width.
fn fitted(text: &str, width: f64) -> String {
    match (width / LETTER) as usize {
        _ if fits(text, width) => escaped(text),
        ..3 => String::new(),
        room => escaped(&text.chars().take(room - 1).chain(['…']).collect::<String>()),
    }
}

fn start(output: &mut dyn Write, height: f64, title: &str) -> io::Result<()> {
    writeln!(
        output,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" font-family="monospace" font-size="12" fill="#1c2330">
<rect width="100%" height="100%" fill="#fff"/>
<text x="{MARGIN}" y="28" font-weight="bold">{}</text>"##,
        fitted(title, WIDTH - 2.0 * MARGIN)
    )
}

pub(super) fn flame_graph(time: &TimeProfile, metric: Metric, output: &mut dyn Write) -> io::Result<()> {
    let totals = inherited(&time.nodes);
    let total = totals[0].of(metric);
    let width_of =
        |index: usize| (WIDTH - 2.0 * MARGIN) * totals[index].of(metric) as f64 / total.max(1) as f64;
    let spell = |count: u64| match metric {
        Metric::Time => seconds(time.seconds(count)),
        Metric::Allocation => bytes(count as f64),
        Metric::Entries => count.to_string(),
    };
    let visible = || preorder(&time.nodes).filter(|&(index, _)| width_of(index) >= NARROWEST_FRAME);
    let rows = visible().map(|(_, depth)| depth + 1).max().unwrap_or(0);
    start(
        output,
        TOP + ROW * rows as f64 + MARGIN,
        &format!("{}: {}, of {}", metric.name(), spell(total), time.job),
    )?;

    // Where the next frame of each depth starts.
    let mut lefts = vec![MARGIN; rows + 1];
    for (index, depth) in visible() {
        let (x, y, width) = (lefts[depth], TOP + ROW * depth as f64, width_of(index));
        (lefts[depth], lefts[depth + 1]) = (x + width, x);
        let centre = &time.centres[time.nodes[index].centre as usize];
        let hash =
            centre.module.bytes().fold(0, |hash: usize, byte| (hash * 31 + usize::from(byte)) % 65_521);
        let colour = if centre.source.starts_with("<built") { GREY } else { COLOURS[hash % COLOURS.len()] };
        let (name, cost) = (centre.name(), totals[index].of(metric));
        writeln!(
            output,
            r##"<g><title>{}: {}, {}</title><rect x="{x:.1}" y="{y}" width="{width:.1}" height="{ROW}" fill="{colour}" stroke="#fff" stroke-width="0.5"/><text x="{:.1}" y="{}">{}</text></g>"##,
            escaped(&name),
            spell(cost),
            percent(cost as f64, total as f64),
            x + 4.0,
            y + 14.0,
            fitted(if fits(&name, width - 6.0) { &name } else { &centre.label }, width - 6.0),
        )?;
    }
    writeln!(output, "</svg>")
}

/// The plot of a heap chart, with the legend to its right.
struct Plot {
    duration: f64,
    size: f64,
}

impl Plot {
    const LEFT: f64 = 80.0;
    const RIGHT: f64 = 860.0;
    const BOTTOM: f64 = 500.0;

    fn x(&self, time: f64) -> f64 {
        Plot::LEFT + (Plot::RIGHT - Plot::LEFT) * time / self.duration
    }

    fn y(&self, size: f64) -> f64 {
        Plot::BOTTOM - (Plot::BOTTOM - TOP) * size / self.size
    }

    fn axes(&self, unit: &str, output: &mut dyn Write) -> io::Result<()> {
        for size in round_numbers(self.size) {
            let (left, right, y) = (Plot::LEFT, Plot::RIGHT, self.y(size));
            writeln!(output, r##"<path d="M{left} {y:.1}H{right}" stroke="#e3e6eb"/>"##)?;
            writeln!(
                output,
                r#"<text x="{}" y="{:.1}" text-anchor="end">{}</text>"#,
                left - 8.0,
                y + 4.0,
                bytes(size)
            )?;
        }
        for time in round_numbers(self.duration) {
            let (x, y, time) = (self.x(time), Plot::BOTTOM + ROW, time as f32);
            writeln!(
                output,
                r#"<text x="{x:.1}" y="{y}" text-anchor="middle">{time} {}</text>"#,
                escaped(symbol(unit))
            )?;
        }
        Ok(())
    }
}

/// From zero to `limit`, in a few steps of 1, 2 or 5 times a power of ten.
fn round_numbers(limit: f64) -> impl Iterator<Item = f64> {
    const MOST_STEPS: u8 = 8;
    let least = limit / f64::from(MOST_STEPS);
    let power = 10f64.powf(least.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power);
    (0..=MOST_STEPS).map(move |count| f64::from(count) * step).filter(move |&number| number <= limit)
}

pub(super) fn heap_chart(heap: &HeapProfile, output: &mut dyn Write) -> io::Result<()> {
    let HeapProfile { totals, points, unit, job, .. } = heap;
    let dimension = heap.main_dimension();
    let mut bands = heap.bands(dimension);
    if bands.len() > COLOURS.len() {
        let mut rest = Band { name: "(others)", column: Column::default(), area: 0.0 };
        for band in bands.drain(COLOURS.len()..) {
            rest.column.add(&band.column);
            rest.area += band.area;
        }
        bands.push(rest);
    }
    let title = format!(
        "live heap by {}: {}, of {job}",
        heap.dimensions[dimension].name,
        space_time(totals.area, unit)
    );
    start(output, Plot::BOTTOM + ROW + MARGIN, &title)?;
    let plot = Plot { duration: totals.duration.max(1e-6), size: totals.peak_live.max(8) as f64 };
    plot.axes(unit, output)?;

    let outline = |sizes: &[f64]| -> Vec<String> {
        let corners =
            [(0.0, 0.0)].into_iter().chain(points.iter().zip(sizes).map(|(point, &size)| (point.time, size)));
        corners.map(|(time, size)| format!("{:.1},{:.1}", plot.x(time), plot.y(size))).collect()
    };
    let (total, legend) = (bands.iter().map(|band| band.area).sum(), Plot::RIGHT + 24.0);
    let mut sizes = vec![0.0; points.len()];
    for (rank, band) in bands.iter().enumerate() {
        let floor = outline(&sizes);
        sizes[band.column.points()]
            .iter_mut()
            .zip(&band.column.bytes)
            .for_each(|(size, &bytes)| *size += bytes as f64);
        let corners: Vec<String> = outline(&sizes).into_iter().chain(floor.into_iter().rev()).collect();
        let (colour, y) = (COLOURS.get(rank).unwrap_or(&GREY), Plot::BOTTOM - 12.0 - ROW * rank as f64);
        writeln!(
            output,
            r#"<g><title>{}</title><polygon points="{}" fill="{colour}"/><rect x="{legend}" y="{y}" width="12" height="12" fill="{colour}"/><text x="{}" y="{}">{}</text></g>"#,
            escaped(band.name),
            corners.join(" "),
            legend + 18.0,
            y + 10.0,
            fitted(&format!("{} {}", percent(band.area, total), band.name), WIDTH - MARGIN - legend - 18.0),
        )?;
    }
    if totals.peak_memory > 0 {
        // As a line it would flatten the bands of a small heap.
        let size = bytes(totals.peak_memory as f64);
        writeln!(output, r#"<text x="{legend}" y="{}">process memory: {size} at most</text>"#, TOP + 4.0)?;
    }
    writeln!(output, "</svg>")
}
