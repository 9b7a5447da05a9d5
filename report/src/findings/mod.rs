//! Names the leaks in a `-hall` recording. `docs/leaks.md` states the rules.
//!
//! The runtime has divided the heap into structures. [`ledger`] follows each through the run, [`rules`] decides
//! which are wasted, [`origin`] finds the user's binding behind each, and [`words`] says so.

mod ledger;
mod origin;
mod rules;
#[cfg(test)]
mod tests;
mod words;

use std::io::BufRead;

use hsc_census::{Catalogue, Record, Records};
use serde::Serialize;

use self::ledger::Ledger;
use self::origin::Origins;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    ThunkChain,
    Drag,
    Void,
    Lag,
    Idle,
    Caf,
    DeepStack,
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Kind::ThunkChain => "A growing chain of thunks",
            Kind::Drag => "Data kept after its last use",
            Kind::Void => "Data built and never used",
            Kind::Lag => "Data built long before it is needed",
            Kind::Idle => "Data held idle between distant uses",
            Kind::Caf => "A top-level constant pins a large structure",
            Kind::DeepStack => "A deep stack",
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Finding {
    pub kind: Kind,
    /// The user's top-level binding that made the data.
    pub binding: String,
    pub module: String,
    pub file: String,
    pub line: u32,
    /// The most that was wasted at one census.
    pub bytes: u64,
    /// Top-level bindings, nearest holder first.
    pub retained_by: Vec<String>,
    /// What is kept, who made it, what holds it and how much. Names are between backticks.
    pub summary: String,
    pub advice: String,
    /// In bytes times the unit of the recording's clock.
    pub space_time: f64,
    /// The part of the whole run's space × time that it wastes, from 0 to 1.
    pub share: f64,
    /// Whether the default, speculating build would hide it. If so, the summary says it too.
    pub hidden_by_speculation: bool,
}

/// Looks for leaks in a stream of records.
#[derive(Default)]
pub struct Analysis(Ledger);

impl Analysis {
    /// Takes in a record that `catalogue` has accepted.
    pub fn add(&mut self, catalogue: &Catalogue, record: &Record) {
        self.0.add(catalogue, record);
    }

    /// The findings, worst first.
    pub fn finish(self, catalogue: &Catalogue) -> Vec<Finding> {
        let run = self.0.close();
        let origins = Origins::new(catalogue, &run.user_modules);
        rules::leaks(&run, &origins).iter().map(|leak| words::finding(leak, &run, &origins)).collect()
    }
}

/// The findings in a `.hall` file, worst first. A file that was cut short is judged as far as it goes.
pub fn find(hall: impl BufRead) -> Result<Vec<Finding>, String> {
    let (_, mut records) = Records::open(hall)?;
    let (mut catalogue, mut analysis) = (Catalogue::default(), Analysis::default());
    while let Some(record) = records.next() {
        let record = record?;
        catalogue.add(&record).ok_or_else(|| records.damaged())?;
        analysis.add(&catalogue, &record);
    }
    Ok(analysis.finish(&catalogue))
}
