//! The `.hall` file: a signature, a version, the heading, and then records.
//!
//! A number is unsigned LEB128. A string or list is its length and then its contents. A record is its tag
//! and then its fields, in the order of their declaration.

use crate::chart::Chart;
use crate::query::Query;
use crate::record::{Class, Heading, Record, Revival, Shape, Usage};

const SIGNATURE: &[u8] = b"hsc heap profile\n";
const VERSION: u64 = 1;

const USAGES: [Usage; 4] = [Usage::Never, Usage::Recent, Usage::Idle, Usage::Inherent];

mod tag {
    pub const STACK: u64 = 1;
    pub const SHAPE: u64 = 2;
    pub const SET: u64 = 3;
    pub const CLASS: u64 = 4;
    pub const CENSUS: u64 = 5;
    pub const MARK: u64 = 6;
    pub const END: u64 = 7;
}

struct Writer<'a>(&'a mut Vec<u8>);

impl Writer<'_> {
    fn numbers(&mut self, numbers: &[u64]) {
        for mut number in numbers.iter().copied() {
            while number >= 0x80 {
                self.0.push(number as u8 | 0x80);
                number >>= 7;
            }
            self.0.push(number as u8);
        }
    }

    fn strings(&mut self, strings: &[&String]) {
        for string in strings {
            self.numbers(&[string.len() as u64]);
            self.0.extend(string.bytes());
        }
    }

    fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.numbers(&[items.len() as u64]);
        items.iter().for_each(|item| write(self, item));
    }

    fn revivals(&mut self, revivals: &[Revival]) {
        self.list(revivals, |w, r| w.numbers(&[r.class.into(), r.from.into(), r.to.into(), r.bytes]));
    }
}

impl Heading {
    /// The start of a file.
    pub fn encode(&self) -> Vec<u8> {
        let mut bytes = SIGNATURE.to_vec();
        let mut writer = Writer(&mut bytes);
        writer.numbers(&[VERSION]);
        writer.strings(&[&self.job, &self.date, &self.unit]);
        bytes
    }
}

impl Record {
    /// Appends the record to `bytes`.
    pub fn encode(&self, bytes: &mut Vec<u8>) {
        let mut writer = Writer(bytes);
        match *self {
            Record::Stack { id, parent, ref label, ref module } => {
                writer.numbers(&[tag::STACK, id.into(), parent.into()]);
                writer.strings(&[label, module]);
            }
            Record::Shape(ref shape) => {
                writer.numbers(&[tag::SHAPE]);
                writer.strings(&[&shape.description, &shape.type_name, &shape.kind, &shape.site]);
            }
            Record::Set { id, ref retainers, ref path } => {
                writer.numbers(&[tag::SET, id.into()]);
                writer.list(retainers, |w, name| w.strings(&[name]));
                writer.strings(&[path]);
            }
            Record::Class(Class { stack, shape, set, age, usage }) => {
                writer.numbers(&[
                    tag::CLASS,
                    stack.into(),
                    shape.into(),
                    set.into(),
                    age.into(),
                    usage as u64,
                ]);
            }
            Record::Census { time, stack_bytes, ref rows, ref revivals } => {
                writer.numbers(&[tag::CENSUS, time, stack_bytes]);
                writer.list(rows, |w, &(class, bytes)| w.numbers(&[class.into(), bytes]));
                writer.revivals(revivals);
            }
            Record::Mark { time } => writer.numbers(&[tag::MARK, time]),
            Record::End { time, ref revivals } => {
                writer.numbers(&[tag::END, time]);
                writer.revivals(revivals);
            }
        }
    }
}

enum Fault {
    EndsEarly,
    Damaged,
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn number<T: TryFrom<u64>>(&mut self) -> Result<T, Fault> {
        let mut number = 0;
        for shift in (0..u64::BITS).step_by(7) {
            let byte = *self.0.split_off_first().ok_or(Fault::EndsEarly)?;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return T::try_from(number).map_err(|_| Fault::Damaged);
            }
        }
        Err(Fault::Damaged)
    }

    fn string(&mut self) -> Result<String, Fault> {
        let length: usize = self.number()?;
        let bytes = self.0.split_off(..length).ok_or(Fault::EndsEarly)?;
        String::from_utf8(bytes.to_vec()).map_err(|_| Fault::Damaged)
    }

    fn list<T>(&mut self, read: impl Fn(&mut Self) -> Result<T, Fault>) -> Result<Vec<T>, Fault> {
        (0..self.number::<usize>()?).map(|_| read(self)).collect()
    }

    fn revivals(&mut self) -> Result<Vec<Revival>, Fault> {
        self.list(|r| {
            Ok(Revival { class: r.number()?, from: r.number()?, to: r.number()?, bytes: r.number()? })
        })
    }

    fn heading(&mut self) -> Result<Heading, Fault> {
        Ok(Heading { job: self.string()?, date: self.string()?, unit: self.string()? })
    }

    fn record(&mut self) -> Result<Record, Fault> {
        Ok(match self.number::<u64>()? {
            tag::STACK => Record::Stack {
                id: self.number()?,
                parent: self.number()?,
                label: self.string()?,
                module: self.string()?,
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
            tag::CLASS => Record::Class(Class {
                stack: self.number()?,
                shape: self.number()?,
                set: self.number()?,
                age: self.number()?,
                usage: *USAGES.get(self.number::<usize>()?).ok_or(Fault::Damaged)?,
            }),
            tag::CENSUS => Record::Census {
                time: self.number()?,
                stack_bytes: self.number()?,
                rows: self.list(|r| Ok((r.number()?, r.number()?)))?,
                revivals: self.revivals()?,
            },
            tag::MARK => Record::Mark { time: self.number()? },
            tag::END => Record::End { time: self.number()?, revivals: self.revivals()? },
            _ => return Err(Fault::Damaged),
        })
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

/// Answers a query from the contents of a `.hall` file, as far as its last whole census.
pub fn report(file: &[u8], query: Query) -> Result<Report, String> {
    let mut reader = Reader(file.strip_prefix(SIGNATURE).ok_or("it was not written by +RTS -hall")?);
    let damaged = |reader: &Reader| format!("it is damaged before byte {}", file.len() - reader.0.len());
    let version: u64 = reader.number().map_err(|_| damaged(&reader))?;
    if version != VERSION {
        return Err(format!("its format is version {version}, and this hsc reads version {VERSION}"));
    }
    let mut chart = Chart::new(query, &reader.heading().map_err(|_| damaged(&reader))?);
    let mut is_whole = false;
    while !is_whole {
        let record = match reader.record() {
            Ok(record) => record,
            Err(Fault::EndsEarly) => break,
            Err(Fault::Damaged) => return Err(damaged(&reader)),
        };
        is_whole = matches!(record, Record::End { .. });
        chart.add(record).ok_or_else(|| damaged(&reader))?;
    }
    let text = chart.finish();
    let mut warnings = chart.warnings();
    if !is_whole {
        warnings
            .push("the run did not finish, so what it would have used later counts as drag or void".into());
    }
    Ok(Report { chart: text, summary: chart.summary(), warnings })
}
