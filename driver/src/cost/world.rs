//! What a program can ask of the runtime under `hsc cost`: arrays, memory, numbers, characters and the standard streams.

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;

use hsc_core::Foreign;
use hsc_core::cost::{self, Centre, Memory, Stop, Value};
use hsc_text::{digits, unicode};

use super::input::Input;
use super::process::Process;
use super::{bytes, integers};

const STDOUT: i64 = 1;
const STDERR: i64 = 2;
/// The library's number for a handle that is buffered in blocks.
const BLOCK_BUFFERING: i64 = 2;
/// Text crosses to the runtime as code points of this many bytes.
const CHARACTER_BYTES: usize = size_of::<u32>();
/// Elements or bytes. The reference semantics could not get through a larger array.
const LARGEST_ARRAY: usize = 1 << 26;

pub(super) const MISUSE: Stop = Stop::Stuck("a call into the runtime has an operand that is out of range");

#[derive(Default)]
pub(super) struct World {
    is_silent: bool,
    input: Input,
    process: Process,
}

impl World {
    pub(super) fn silent() -> World {
        World { is_silent: true, ..World::default() }
    }
}

impl cost::Host for World {
    fn call<'p>(
        &mut self,
        foreign: &Foreign,
        operands: &[Value<'p>],
        _: Centre,
        memory: &Memory,
    ) -> Result<Value<'p>, Stop> {
        use Value::{Array, Bytes, Word};
        match (foreign.symbol.as_str(), operands) {
            ("hsc_finish", [Word(status)]) => return Err(Stop::Exited(*status)),
            (cost::COLLECT | "hsc_report_origin", []) => {}

            ("hsc_machine_new_array", [count, element]) => {
                return Ok(Array(shared(vec![element.clone(); size(count)?])));
            }
            ("hsc_machine_new_byte_array" | "hsc_machine_new_pinned_byte_array", [count]) => {
                return Ok(Bytes(shared(vec![0; size(count)?])));
            }
            ("hsc_clone_array", [Array(source), from, count]) => {
                return Ok(Array(shared(slice(source, from, count)?)));
            }
            ("hsc_copy_array", [Array(source), from, Array(target), to, count]) => {
                overwrite(target, to, slice(source, from, count)?)?;
            }
            ("hsc_copy_byte_array", [Bytes(source), from, Bytes(target), to, count]) => {
                overwrite(target, to, slice(source, from, count)?)?;
            }
            ("hsc_fill_byte_array", [Bytes(target), to, count, Word(byte)]) => {
                overwrite(target, to, vec![*byte as u8; size(count)?])?;
            }

            ("hsc_handle_begin_text", [Word(STDOUT | STDERR)]) => return Ok(Word(BLOCK_BUFFERING)),
            ("hsc_handle_flush" | "hsc_handle_set_buffering", [Word(STDOUT | STDERR), ..]) => {}
            ("hsc_handle_put_char" | "hsc_handle_put_text" | "hsc_report" | "hsc_trace", _)
                if self.is_silent => {}
            ("hsc_handle_put_char", [Word(handle @ (STDOUT | STDERR)), Word(code)]) => {
                print(*handle, &(*code as u32).to_ne_bytes());
            }
            ("hsc_handle_put_text", [Word(handle @ (STDOUT | STDERR)), Bytes(stage), count]) => {
                print(*handle, stage.borrow().get(..size(count)? * CHARACTER_BYTES).ok_or(MISUSE)?);
            }
            ("hsc_handle_put_bytes", [Word(handle @ (STDOUT | STDERR)), start, count]) => {
                if !self.is_silent {
                    write(*handle, &bytes::read(memory, start, count)?);
                }
                return Ok(count.clone());
            }
            // The runtime's stage grows to the limit at which the library empties it. This one never does.
            ("hsc_enlarge_stage", [Bytes(stage)]) => return Ok(Bytes(shared(stage.borrow().repeat(2)))),
            ("hsc_report" | "hsc_trace", [Bytes(text)]) => {
                print(STDERR, &[&text.borrow()[..], &u32::from('\n').to_ne_bytes()].concat());
            }
            (symbol, _) => {
                let answer = (characters(symbol, operands).map(Ok))
                    .or_else(|| integers::call(symbol, operands))
                    .or_else(|| Some(bytes::call(symbol, operands, memory).transpose()?.map(Word)))
                    .or_else(|| self.input.call(symbol, operands, memory).transpose())
                    .or_else(|| self.process.call(symbol, operands).map(Ok));
                return answer.unwrap_or(Err(Stop::Unsupported(foreign.symbol)));
            }
        }
        Ok(Word(0))
    }
}

fn characters<'p>(symbol: &str, operands: &[Value]) -> Option<Value<'p>> {
    use Value::{Double, Float, Word};
    let digits = |status, digits: &[u8]| reply(status, &String::from_utf8_lossy(digits));
    Some(match (symbol, operands) {
        ("hsc_show_double", &[Double(value), Word(precedence)]) => {
            digits(0, &digits::show_double(value, precedence))
        }
        ("hsc_show_float", &[Float(value), Word(precedence)]) => {
            digits(0, &digits::show_float(value, precedence))
        }
        ("hsc_shortest_digits", &[Word(significand), Word(exponent), Word(is_closer_below)]) => {
            let (shortest, power) =
                digits::shortest(significand as u64, exponent as i32, is_closer_below != 0);
            digits(power.into(), &shortest)
        }
        ("hsc_general_category", &[Word(code)]) => Word(unicode::general_category(code as u64) as i64),
        ("hsc_to_upper", &[Word(code)]) => Word(unicode::to_upper(code as u64) as i64),
        ("hsc_to_title", &[Word(code)]) => Word(unicode::to_title(code as u64) as i64),
        ("hsc_to_lower", &[Word(code)]) => Word(unicode::to_lower(code as u64) as i64),
        _ => return None,
    })
}

/// A word of status and then code points, as `GHC.IO.Text` reads them.
pub(super) fn reply<'p>(status: i64, text: &str) -> Value<'p> {
    let code_points = text.chars().flat_map(|c| u32::from(c).to_ne_bytes());
    Value::Bytes(shared(status.to_ne_bytes().into_iter().chain(code_points).collect()))
}

pub(super) fn shared<T>(elements: Vec<T>) -> Rc<RefCell<Vec<T>>> {
    Rc::new(RefCell::new(elements))
}

pub(super) fn size(value: &Value) -> Result<usize, Stop> {
    usize::try_from(value.word()?).ok().filter(|&size| size <= LARGEST_ARRAY).ok_or(MISUSE)
}

fn stretch(start: &Value, count: usize) -> Result<Range<usize>, Stop> {
    size(start).map(|start| start..start + count)
}

fn slice<T: Clone>(array: &RefCell<Vec<T>>, from: &Value, count: &Value) -> Result<Vec<T>, Stop> {
    Ok(array.borrow().get(stretch(from, size(count)?)?).ok_or(MISUSE)?.to_vec())
}

fn overwrite<T: Clone>(array: &RefCell<Vec<T>>, to: &Value, elements: Vec<T>) -> Result<(), Stop> {
    array.borrow_mut().get_mut(stretch(to, elements.len())?).ok_or(MISUSE)?.clone_from_slice(&elements);
    Ok(())
}

pub(super) fn decode(code_points: &[u8]) -> String {
    let character = |bytes: &[u8; CHARACTER_BYTES]| {
        char::from_u32(u32::from_ne_bytes(*bytes)).unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    code_points.as_chunks().0.iter().map(character).collect()
}

fn print(handle: i64, code_points: &[u8]) {
    write(handle, decode(code_points).as_bytes());
}

fn write(handle: i64, bytes: &[u8]) {
    if handle == STDOUT { io::stdout().write_all(bytes) } else { io::stderr().write_all(bytes) }.ok();
}
