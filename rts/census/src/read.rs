//! Reads a `.hall` file of any version, one record at a time.

use std::io::{self, BufRead};

use crate::chart::Chart;
use crate::file::{SIGNATURE, VERSION, tag};
use crate::query::Query;
use crate::record::{Class, Form, Heading, Holder, HolderKind, Place, Record, Revival, Shape, Usage};

// Each in the order of its declaration.
const USAGES: [Usage; 4] = [Usage::Never, Usage::Recent, Usage::Idle, Usage::Inherent];
const FORMS: [Form; 4] = [Form::Table, Form::Sequence, Form::Chain, Form::Cargo];
const HOLDER_KINDS: [HolderKind; 6] = [
    HolderKind::Frame,
    HolderKind::Constant,
    HolderKind::Thunk,
    HolderKind::Function,
    HolderKind::Mutable,
    HolderKind::Runtime,
];

enum Fault {
    EndsEarly,
    Damaged,
    Unreadable(io::Error),
}

/// The whole records of a file. They stop without an error where a file has been cut short.
pub struct Records<R> {
    input: R,
    position: u64,
    version: u64,
    has_stopped: bool,
    is_whole: bool,
}

impl<R: BufRead> Records<R> {
    pub fn open(input: R) -> Result<(Heading, Records<R>), String> {
        let mut records = Records { input, position: 0, version: 0, has_stopped: false, is_whole: false };
        match records.bytes(SIGNATURE.len()) {
            Ok(start) if start == SIGNATURE => {}
            Err(Fault::Unreadable(error)) => return Err(error.to_string()),
            _ => return Err("it was not written by +RTS -hall".into()),
        }
        let version = records.number().map_err(|fault| records.explain(fault))?;
        if !(1..=VERSION).contains(&version) {
            return Err(format!(
                "its format is version {version}, and this hsc reads versions 1 to {VERSION}"
            ));
        }
        records.version = version;
        let heading = records.heading().map_err(|fault| records.explain(fault))?;
        Ok((heading, records))
    }

    /// Whether the record of the run's end has been read.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// What to say if the last record makes no sense.
    pub fn damaged(&self) -> String {
        format!("it is damaged before byte {}", self.position)
    }

    fn explain(&self, fault: Fault) -> String {
        if let Fault::Unreadable(error) = fault { error.to_string() } else { self.damaged() }
    }

    /// At least one byte.
    fn available(&mut self) -> Result<&[u8], Fault> {
        Some(self.input.fill_buf().map_err(Fault::Unreadable)?)
            .filter(|b| !b.is_empty())
            .ok_or(Fault::EndsEarly)
    }

    fn skip(&mut self, count: usize) {
        self.input.consume(count);
        self.position += count as u64;
    }

    /// A damaged length must not decide how much is allocated, so the result grows as bytes come.
    fn bytes(&mut self, length: usize) -> Result<Vec<u8>, Fault> {
        let mut bytes = Vec::new();
        while bytes.len() < length {
            let available = self.available()?;
            let count = available.len().min(length - bytes.len());
            bytes.extend_from_slice(&available[..count]);
            self.skip(count);
        }
        Ok(bytes)
    }

    fn number<T: TryFrom<u64>>(&mut self) -> Result<T, Fault> {
        let mut number = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = self.available()?[0];
            self.skip(1);
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return T::try_from(number).map_err(|_| Fault::Damaged);
            }
        }
        Err(Fault::Damaged)
    }

    fn variant<T: Copy>(&mut self, variants: &[T]) -> Result<T, Fault> {
        variants.get(self.number::<usize>()?).copied().ok_or(Fault::Damaged)
    }

    fn string(&mut self) -> Result<String, Fault> {
        let length = self.number()?;
        String::from_utf8(self.bytes(length)?).map_err(|_| Fault::Damaged)
    }

    fn list<T>(&mut self, read: impl Fn(&mut Self) -> Result<T, Fault>) -> Result<Vec<T>, Fault> {
        (0..self.number::<usize>()?).map(|_| read(self)).collect()
    }

    /// A field that version 1 does not have.
    fn since_2<T: Default>(&mut self, read: impl Fn(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        if self.version < 2 { Ok(T::default()) } else { read(self) }
    }

    fn revivals(&mut self) -> Result<Vec<Revival>, Fault> {
        self.list(|r| {
            Ok(Revival { class: r.number()?, from: r.number()?, to: r.number()?, bytes: r.number()? })
        })
    }

    fn heading(&mut self) -> Result<Heading, Fault> {
        Ok(Heading { job: self.string()?, date: self.string()?, unit: self.string()? })
    }

    fn holder(&mut self) -> Result<Holder, Fault> {
        Ok(Holder { kind: self.variant(&HOLDER_KINDS)?, code: self.string()?, stack: self.number()? })
    }

    fn record(&mut self) -> Result<Record, Fault> {
        Ok(match self.number::<u64>()? {
            tag::STACK => Record::Stack {
                id: self.number()?,
                parent: self.number()?,
                label: self.string()?,
                module: self.string()?,
                source: self.since_2(Self::string)?,
            },
            tag::SHAPE => Record::Shape(Shape {
                description: self.string()?,
                type_name: self.string()?,
                kind: self.string()?,
                site: self.string()?,
            }),
            tag::SET => {
                Record::Set { id: self.number()?, retainers: self.list(Self::string)?, path: self.string()? }
            }
            tag::PLACE => Record::Place(Place {
                form: self.variant(&FORMS)?,
                stack: self.number()?,
                shape: self.number()?,
                holders: self.list(Self::holder)?,
            }),
            tag::CLASS => Record::Class(Class {
                stack: self.number()?,
                shape: self.number()?,
                set: self.number()?,
                age: self.number()?,
                usage: self.variant(&USAGES)?,
                place: self.since_2(Self::number)?,
            }),
            tag::RECURSION => {
                Record::Recursion { code: self.string()?, stack: self.number()?, frames: self.number()? }
            }
            tag::CENSUS => Record::Census {
                time: self.number()?,
                stack_bytes: self.number()?,
                process_bytes: self.since_2(Self::number)?,
                rows: self.list(|r| Ok((r.number()?, r.number()?)))?,
                revivals: self.revivals()?,
            },
            tag::MARK => Record::Mark { time: self.number()?, text: self.since_2(Self::string)? },
            tag::END => Record::End { time: self.number()?, revivals: self.revivals()? },
            _ => return Err(Fault::Damaged),
        })
    }
}

impl<R: BufRead> Iterator for Records<R> {
    type Item = Result<Record, String>;

    fn next(&mut self) -> Option<Result<Record, String>> {
        if self.has_stopped {
            return None;
        }
        let record = self.record();
        self.is_whole = matches!(record, Ok(Record::End { .. }));
        self.has_stopped = self.is_whole || record.is_err();
        match record {
            Err(Fault::EndsEarly) => None,
            _ => Some(record.map_err(|fault| self.explain(fault))),
        }
    }
}

/// The answer to one query.
#[derive(Debug)]
pub struct Report {
    /// The text of a `.hp` file.
    pub chart: String,
    pub summary: String,
    pub warnings: Vec<String>,
}

/// Answers a query from a `.hall` file, as far as its last whole census.
pub fn report(file: impl BufRead, query: Query) -> Result<Report, String> {
    let (heading, mut records) = Records::open(file)?;
    let mut chart = Chart::new(query, &heading);
    let mut text = String::new();
    while let Some(record) = records.next() {
        chart.add(record?).ok_or_else(|| records.damaged())?;
        text += &chart.take_text();
    }
    text += &chart.finish();
    let mut warnings = chart.warnings();
    if !records.is_whole() {
        warnings
            .push("the run did not finish, so what it would have used later counts as drag or void".into());
    }
    Ok(Report { chart: text, summary: chart.summary(), warnings })
}
