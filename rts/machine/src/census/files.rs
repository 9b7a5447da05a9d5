//! Where records go: the `.hall` file as they are, and the `.hp` file through a chart.

use hsc_census::{Breakdown, Chart, Heading, Record};
use hsc_profiler::Output;

use super::Settings;
use crate::process;

pub(super) struct Files {
    all: Option<Output>,
    chart: Option<(Chart, Output)>,
    summary: Option<Output>,
}

impl Files {
    pub(super) fn create(settings: &Settings, stem: &str, heading: &Heading) -> Result<Files, String> {
        let create = |is_wanted: bool, extension: &str| {
            is_wanted.then(|| Output::create(format!("{stem}.{extension}"))).transpose()
        };
        let breakdown = settings.query.breakdown;
        let chart = |output| (Chart::new(settings.query.clone(), heading), output);
        let mut files = Files {
            all: create(settings.records_all, "hall")?,
            chart: create(breakdown.is_some(), "hp")?.map(chart),
            summary: create(matches!(breakdown, Some(Breakdown::Biography | Breakdown::Retainer)), "hp.txt")?,
        };
        if let Some(all) = &mut files.all {
            all.write(heading.encode())?;
        }
        files.write(Vec::new()).map(|()| files)
    }

    pub(super) fn write(&mut self, records: Vec<Record>) -> Result<(), String> {
        if let Some(all) = &mut self.all {
            let mut bytes = Vec::new();
            records.iter().for_each(|record| record.encode(&mut bytes));
            all.write(bytes)?;
        }
        let Some((chart, output)) = &mut self.chart else { return Ok(()) };
        for record in records {
            chart.add(record).expect("a census defines all that it refers to");
        }
        output.write(chart.take_text())
    }

    pub(super) fn finish(self) -> Result<(), String> {
        let Some((mut chart, mut output)) = self.chart else { return Ok(()) };
        for warning in chart.warnings() {
            process::complain(format_args!("warning: {warning}"));
        }
        output.write(chart.finish())?;
        self.summary.map_or(Ok(()), |mut summary| summary.write(chart.summary()))
    }
}
