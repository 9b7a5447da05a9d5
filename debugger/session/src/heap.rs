//! Reads the objects of a stopped program.

use std::mem::offset_of;

use hsc_abi::object::{Info, Kind, array, byte_array, mut_var};
use hsc_abi::word::{IMMEDIATE_BIT, TAG_MASK, UNEVALUATED_TAG, WORD_BYTES};
use hsc_core::{Name, Rep, Span};
use hsc_debug_abi::runtime_object::{PARTIAL_COUNTS, PARTIAL_FUNCTION, TARGET};
use hsc_debug_abi::{Activity, decoration, record, trace};
use hsc_marks::MarkId;
use hsc_marks::tables::{Object, Source};

use crate::Result;
use crate::catalogue::Catalogue;
use crate::executable::Executable;
use crate::process::Process;

/// The longest string literal that is read.
const LONGEST_TEXT: u64 = 4096;
/// The most selector thunks that are followed, since they can form a cycle.
const MOST_SELECTIONS: usize = 100;

#[derive(Clone, Copy)]
pub struct Heap<'a> {
    pub catalogue: &'a Catalogue,
    pub executable: &'a Executable,
    pub process: &'a Process,
}

/// Where a thunk or a function comes from, and what it holds.
#[derive(Default)]
pub struct Closure {
    pub span: Span,
    pub mark: Option<MarkId>,
    pub variables: Vec<(Name, u64)>,
}

/// Words that follow each other in an object.
#[derive(Clone, Copy)]
pub struct Words {
    pub start: u64,
    pub count: u64,
}

/// The words of a constructor, each with how to read it.
pub type Fields = Vec<(Rep, u64)>;

/// One object, whose parts are yet to be read.
pub enum Node {
    Int(i64),
    Char(u32),
    Collected,
    Constructor(Name, Fields),
    /// A string literal that is not unpacked yet, and the list after it.
    Text(Vec<u32>, Option<u64>),
    Thunk(Closure),
    /// A thunk whose speculation was aborted, with the outermost record in it.
    Suspended(Option<Record>),
    UnderEvaluation,
    /// An exception, and the innermost record where it was raised.
    Raises(u64, Option<Record>),
    Function(Closure),
    Partial(u64, Words),
    Variable(u64),
    Array(Words),
    /// With their number in bytes.
    Bytes(Words),
    Unknown,
}

/// See Note [Call records] in `hsc_debug_abi`.
#[derive(Clone)]
pub struct Record {
    pub word: u64,
    pub link: u64,
    pub activity: Activity,
    /// The mark that made it, and the one that its code has reached.
    pub mark: MarkId,
    pub position: MarkId,
    /// Each with its index among the variables of `mark`.
    pub values: Vec<(usize, u64)>,
}

fn is_immediate(word: u64) -> bool {
    word & IMMEDIATE_BIT != 0
}

fn address(object: u64, offset: usize) -> u64 {
    (object & !TAG_MASK) + (offset * WORD_BYTES) as u64
}

impl Heap<'_> {
    fn word(&self, object: u64, offset: usize) -> Result<u64> {
        Ok(u64::from_le_bytes(self.process.read(address(object, offset))?))
    }

    /// The first `most` of them.
    pub fn words(&self, words: Words, most: usize) -> Result<Vec<u64>> {
        (0..most.min(words.count as usize)).map(|index| self.word(words.start, index)).collect()
    }

    fn kind(&self, object: u64) -> Result<u8> {
        Ok(self.process.read::<1>(self.word(object, 0)? + offset_of!(Info, kind) as u64)?[0])
    }

    fn description(&self, object: u64) -> Result<Option<&Object>> {
        Ok(self.executable.objects.get(&self.word(object, 0)?))
    }

    fn source(&self, object: u64, source: &Source) -> Result<Option<u64>> {
        match source {
            Source::Payload(slot) => self.word(object, 1 + slot).map(Some),
            _ => Ok(self.executable.constant(source)),
        }
    }

    fn index(&self, object: u64) -> Result<u16> {
        Ok(u16::from_le_bytes(self.process.read(self.word(object, 0)? + offset_of!(Info, index) as u64)?))
    }

    /// What a word stands for, past any thunks that have been updated. A variable of a lazy pattern stands for its
    /// field once the pattern's value is there, as it does for the collector.
    pub fn resolve(&self, word: u64) -> Result<u64> {
        self.resolve_with(word, &mut { MOST_SELECTIONS })
    }

    fn resolve_with(&self, mut word: u64, selections: &mut usize) -> Result<u64> {
        let links = [Kind::Indirection, Kind::Link, Kind::CostedIndirection].map(|kind| kind as u8);
        while word & TAG_MASK == UNEVALUATED_TAG {
            let kind = self.kind(word)?;
            word = if links.contains(&kind) {
                self.word(word, TARGET)?
            } else if kind == Kind::Selector as u8 && *selections > 0 {
                *selections -= 1;
                match self.resolve_with(self.word(word, 1)?, selections)? {
                    whole if is_immediate(whole) || whole & TAG_MASK == UNEVALUATED_TAG => break,
                    whole => self.word(whole, 1 + usize::from(self.index(word)?))?,
                }
            } else {
                break;
            };
        }
        Ok(word)
    }

    pub fn record(&self, word: u64) -> Result<Option<Record>> {
        let description = if is_immediate(word) { None } else { self.description(word)? };
        let Some(Object::Record { mark, variables }) = description else { return Ok(None) };
        let value = |(slot, &variable)| Ok((variable, self.word(word, record::VARIABLES + slot)?));
        Ok(Some(Record {
            word,
            link: self.word(word, record::LINK)?,
            activity: Activity::from_index(self.index(word)?),
            mark: *mark,
            position: self.word(word, record::POSITION)? as MarkId,
            values: variables.iter().enumerate().map(value).collect::<Result<_>>()?,
        }))
    }

    fn immediate(&self, word: u64) -> Node {
        let decorated = decoration::split(word).and_then(|(number, value)| match number {
            decoration::CHAR => (value <= char::MAX.into()).then_some(Node::Char(value)),
            decoration::COLLECTED => (value == 0).then_some(Node::Collected),
            _ => {
                let constructors = self.executable.types.get(usize::from(number - decoration::FIRST_TYPE))?;
                Some(Node::Constructor(*constructors.get(value as usize)?, Vec::new()))
            }
        });
        decorated.unwrap_or(Node::Int(word as i64 >> 1))
    }

    /// A literal is UTF-8, but may hold surrogates, and spells a zero in two bytes.
    fn text(&self, start: u64) -> Result<Vec<u32>> {
        let mut codes: Vec<u32> = Vec::new();
        for address in start..start + LONGEST_TEXT {
            match (self.process.read::<1>(address)?[0], codes.last_mut()) {
                (0, _) => break,
                (byte @ 0x80..0xC0, Some(code)) => *code = *code << 6 | u32::from(byte & 0x3F),
                (byte, _) => codes.push((byte & (0x7F >> byte.leading_ones())).into()),
            }
        }
        Ok(codes)
    }

    fn described(&self, word: u64, object: &Object) -> Result<Node> {
        Ok(match object {
            Object::Constructor { name, fields } => {
                let stored = fields.iter().filter_map(|&(rep, slot)| Some((rep, slot?)));
                let fields = stored.map(|(rep, slot)| Ok((rep, self.word(word, 1 + slot)?)));
                Node::Constructor(*name, fields.collect::<Result<_>>()?)
            }
            Object::Closure { span, mark, variables } => {
                let mut closure = Closure { span: *span, mark: *mark, variables: Vec::new() };
                for (name, source) in variables.iter().filter(|(name, _)| !name.is_empty()) {
                    closure.variables.extend(self.source(word, source)?.map(|value| (*name, value)));
                }
                if word & TAG_MASK == UNEVALUATED_TAG {
                    Node::Thunk(closure)
                } else {
                    Node::Function(closure)
                }
            }
            Object::Text { address, offset, rest } => {
                let Some(start) = self.source(word, address)? else { return Ok(Node::Unknown) };
                let rest = rest.as_ref().map_or(Ok(None), |rest| self.source(word, rest))?;
                Node::Text(self.text(start.wrapping_add_signed(*offset))?, rest)
            }
            Object::Record { .. } => Node::Unknown,
        })
    }

    /// The object of a word that has been resolved.
    pub fn node(&self, word: u64) -> Result<Node> {
        if is_immediate(word) {
            return Ok(self.immediate(word));
        }
        if let Some(object) = self.description(word)? {
            return self.described(word, object);
        }
        let words = |first, count| Words { start: address(word, first), count };
        let found = self.kind(word)?;
        let is = |kind: Kind| found == kind as u8;
        Ok(match () {
            () if is(Kind::Blackhole) => Node::UnderEvaluation,
            () if is(Kind::Suspension) => Node::Suspended(self.record(self.process.origin(word)?)?),
            () if is(Kind::Raise) => self.raised(self.word(word, TARGET)?)?,
            () if is(Kind::PartialApplication) => {
                let count = self.word(word, PARTIAL_COUNTS)? as u32;
                Node::Partial(self.word(word, PARTIAL_FUNCTION)?, words(PARTIAL_FUNCTION + 1, count.into()))
            }
            () if is(Kind::MutVar) => Node::Variable(self.word(word, mut_var::VALUE)?),
            () if is(Kind::Array) => Node::Array(words(array::ELEMENTS, self.word(word, array::LENGTH)?)),
            () if is(Kind::ByteArray) => {
                Node::Bytes(words(byte_array::BYTES, self.word(word, byte_array::LENGTH)?))
            }
            () if is(Kind::Function) => Node::Function(Closure::default()),
            () if word & TAG_MASK == UNEVALUATED_TAG => Node::Thunk(Closure::default()),
            () => Node::Unknown,
        })
    }

    /// An asynchronous exception is raised without a trace.
    fn raised(&self, target: u64) -> Result<Node> {
        if is_immediate(target) || self.kind(target)? != Kind::Array as u8 {
            return Ok(Node::Raises(target, None));
        }
        let element = |index| self.word(target, array::ELEMENTS + index);
        Ok(Node::Raises(element(trace::EXCEPTION)?, self.record(element(trace::TOP)?)?))
    }

    /// The name and the fields of an evaluated constructor.
    pub fn constructor(&self, word: u64) -> Result<Option<(Name, Fields)>> {
        Ok(if let Node::Constructor(name, fields) = self.node(self.resolve(word)?)? {
            Some((name, fields))
        } else {
            None
        })
    }
}
