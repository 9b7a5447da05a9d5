//! A report in each of its formats.

mod folded;
mod pprof;
mod speedscope;
mod svg;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use crate::files::Stop;
use crate::page;
use crate::report::Report;
use crate::time::Metric;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Page,
    Findings,
    Summary,
    FlameSvg(Metric),
    HeapSvg,
    Folded(Metric),
    /// It has every metric, and opens with this one.
    Speedscope(Metric),
    /// Likewise.
    Pprof(Metric),
}

impl Report {
    pub fn has_time_profile(&self) -> bool {
        self.time.is_some()
    }

    pub fn write(&self, format: Format, output: &mut dyn Write) -> Result<(), Stop> {
        let time =
            || self.time.as_ref().ok_or("this format needs a time profile, such as a .prof file".to_owned());
        let heap = || self.heap.as_ref().ok_or("a heap chart needs a .hp or .hall file".to_owned());
        Ok(match format {
            Format::Page => page::write(self, output),
            Format::Findings => {
                serde_json::to_writer_pretty(&mut *output, self.findings.as_deref().unwrap_or_default())
                    .map_err(io::Error::from)
                    .and_then(|()| writeln!(output))
            }
            Format::Summary => output.write_all(self.summary().as_bytes()),
            Format::FlameSvg(metric) => svg::flame_graph(time()?, metric, output),
            Format::HeapSvg => svg::heap_chart(heap()?, output),
            Format::Folded(metric) => folded::write(time()?, metric, output),
            Format::Speedscope(metric) => speedscope::write(time()?, metric, output),
            Format::Pprof(metric) => pprof::write(time()?, metric, output),
        }?)
    }
}
