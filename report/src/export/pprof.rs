//! The gzipped protocol buffer of pprof. The fields' numbers are those of its `profile.proto`.
//!
//! A repeated field's items may come in any order among the other fields, so each is written as it is made.

use std::io::{self, BufWriter, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::location::Location;
use crate::time::{Costs, Metric, TimeProfile, preorder};

mod field {
    pub const SAMPLE_TYPE: u64 = 1;
    pub const SAMPLE: u64 = 2;
    pub const MAPPING: u64 = 3;
    pub const LOCATION: u64 = 4;
    pub const FUNCTION: u64 = 5;
    pub const STRING_TABLE: u64 = 6;
    pub const PERIOD_TYPE: u64 = 11;
    pub const PERIOD: u64 = 12;
    pub const DEFAULT_SAMPLE_TYPE: u64 = 14;
}

const SAMPLE_TYPES: [[&str; 2]; 3] =
    [["time", "microseconds"], ["alloc_space", "bytes"], ["entries", "count"]];
/// The number of the only mapping, which tells pprof that names need no looking up.
const PROGRAM: u64 = 1;

#[derive(Default)]
struct Message(Vec<u8>);

impl Message {
    fn varint(mut self, mut number: u64) -> Message {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
        self
    }

    /// A message of integers, each with its field's number.
    fn of(fields: &[(u64, u64)]) -> Message {
        fields
            .iter()
            .fold(Message::default(), |message, &(field, value)| message.varint(field << 3).varint(value))
    }

    fn packed(numbers: impl Iterator<Item = u64>) -> Message {
        numbers.fold(Message::default(), Message::varint)
    }

    fn bytes(self, field: u64, bytes: &[u8]) -> Message {
        let mut message = self.varint(field << 3 | 2).varint(bytes.len() as u64);
        message.0.extend(bytes);
        message
    }
}

struct Writer<W> {
    output: W,
    strings: u64,
}

impl<W: Write> Writer<W> {
    fn message(&mut self, field: u64, message: &Message) -> io::Result<()> {
        self.output.write_all(&Message::default().bytes(field, &message.0).0)
    }

    /// Gives the string's index in the table.
    fn string(&mut self, text: &str) -> io::Result<u64> {
        self.output.write_all(&Message::default().bytes(field::STRING_TABLE, text.as_bytes()).0)?;
        self.strings += 1;
        Ok(self.strings - 1)
    }

    fn value_type(&mut self, field: u64, [name, unit]: [&str; 2]) -> io::Result<()> {
        let message = Message::of(&[(1, self.string(name)?), (2, self.string(unit)?)]);
        self.message(field, &message)
    }
}

pub(super) fn write(time: &TimeProfile, first: Metric, output: &mut dyn Write) -> io::Result<()> {
    let mut writer =
        Writer { output: BufWriter::new(GzEncoder::new(output, Compression::fast())), strings: 0 };
    writer.string("")?;
    SAMPLE_TYPES.into_iter().try_for_each(|names| writer.value_type(field::SAMPLE_TYPE, names))?;
    writer.value_type(field::PERIOD_TYPE, SAMPLE_TYPES[0])?;
    let default = writer.string(SAMPLE_TYPES[first as usize][0])?;
    writer.output.write_all(
        &Message::of(&[(field::PERIOD, time.tick_microseconds), (field::DEFAULT_SAMPLE_TYPE, default)]).0,
    )?;

    // Its id and file name, and that it has functions, file names and line numbers.
    let program = writer.string(time.job.split_whitespace().next().unwrap_or_default())?;
    writer.message(field::MAPPING, &Message::of(&[(1, PROGRAM), (5, program), (7, 1), (8, 1), (9, 1)]))?;

    // A centre is a function and a location, both with this id.
    for (id, centre) in (1..).zip(&time.centres) {
        let (file, line) =
            Location::parse(&centre.source).map_or_else(Default::default, |at| (at.file, at.first.into()));
        let function = Message::of(&[
            (1, id),
            (2, writer.string(&centre.name())?),
            (4, writer.string(&file)?),
            (5, line),
        ]);
        writer.message(field::FUNCTION, &function)?;
        let location = Message::of(&[(1, id), (2, PROGRAM)]).bytes(4, &Message::of(&[(1, id), (2, line)]).0);
        writer.message(field::LOCATION, &location)?;
    }

    let mut path = Vec::new();
    for (index, depth) in preorder(&time.nodes) {
        let node = time.nodes[index];
        path.truncate(depth);
        path.push(u64::from(node.centre) + 1);
        if node.own != Costs::default() {
            let values =
                [node.own.ticks.saturating_mul(time.tick_microseconds), node.own.bytes, node.own.entries];
            let values = Message::packed(values.into_iter().map(|value| value.min(i64::MAX as u64)));
            let innermost_first = Message::packed(path.iter().rev().copied());
            writer.message(
                field::SAMPLE,
                &Message::default().bytes(1, &innermost_first.0).bytes(2, &values.0),
            )?;
        }
    }
    writer.output.into_inner()?.finish().map(drop)
}
