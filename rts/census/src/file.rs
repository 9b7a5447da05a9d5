//! The `.hall` file: a signature, a version, the heading, and then records.
//!
//! A number is unsigned LEB128. A string or list is its length and then its contents. A record is its tag
//! and then its fields, in the order of their declaration. A variant of an enum is its index.
//!
//! Version 1 lacks places, recursions, the source of a stack, the memory of the process and the text of a mark.

use crate::record::{Class, Heading, Place, Record, Revival};

pub(crate) const SIGNATURE: &[u8] = b"hsc heap profile\n";
pub(crate) const VERSION: u64 = 2;

pub(crate) mod tag {
    pub const STACK: u64 = 1;
    pub const SHAPE: u64 = 2;
    pub const SET: u64 = 3;
    pub const CLASS: u64 = 4;
    pub const CENSUS: u64 = 5;
    pub const MARK: u64 = 6;
    pub const END: u64 = 7;
    pub const PLACE: u64 = 8;
    pub const RECURSION: u64 = 9;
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
            Record::Stack { id, parent, ref label, ref module, ref source } => {
                writer.numbers(&[tag::STACK, id.into(), parent.into()]);
                writer.strings(&[label, module, source]);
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
            Record::Place(Place { form, stack, shape, ref holders }) => {
                writer.numbers(&[tag::PLACE, form as u64, stack.into(), shape.into()]);
                writer.list(holders, |w, holder| {
                    w.numbers(&[holder.kind as u64]);
                    w.strings(&[&holder.code]);
                    w.numbers(&[holder.stack.into()]);
                });
            }
            Record::Recursion { ref code, stack, frames } => {
                writer.numbers(&[tag::RECURSION]);
                writer.strings(&[code]);
                writer.numbers(&[stack.into(), frames]);
            }
            Record::Class(Class { stack, shape, set, age, usage, place }) => {
                writer.numbers(&[
                    tag::CLASS,
                    stack.into(),
                    shape.into(),
                    set.into(),
                    age.into(),
                    usage as u64,
                    place.into(),
                ]);
            }
            Record::Census { time, stack_bytes, process_bytes, ref rows, ref revivals } => {
                writer.numbers(&[tag::CENSUS, time, stack_bytes, process_bytes]);
                writer.list(rows, |w, &(class, bytes)| w.numbers(&[class.into(), bytes]));
                writer.revivals(revivals);
            }
            Record::Mark { time, ref text } => {
                writer.numbers(&[tag::MARK, time]);
                writer.strings(&[text]);
            }
            Record::End { time, ref revivals } => {
                writer.numbers(&[tag::END, time]);
                writer.revivals(revivals);
            }
        }
    }
}
