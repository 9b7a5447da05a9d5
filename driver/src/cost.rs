//! `hsc cost`: runs a program by the reference cost semantics, in a world with arrays and two output streams.

use std::cell::RefCell;
use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;

use hsc_ast::Diagnostic;
use hsc_core::cost::{self, Centre, Scoping, Stop, Value};
use hsc_core::{Foreign, Program};
use hsc_optimizer::{CheckFailure, Options, check_attribution};

use crate::backend::compiler_bug;
use crate::report::error;

const STDOUT: i64 = 1;
const STDERR: i64 = 2;
/// The library's number for a handle that is buffered in blocks.
const BLOCK_BUFFERING: i64 = 2;
/// Text crosses to the runtime as code points of this many bytes.
const CHARACTER_BYTES: usize = size_of::<u32>();
/// Elements or bytes. The reference semantics could not get through a larger array.
const LARGEST_ARRAY: usize = 1 << 26;

const MISUSE: Stop = Stop::Stuck("a call into the runtime has an operand that is out of range");

/// Prints the program's output, and then the costs of each centre.
pub fn report(program: &Program, scoping: Scoping) -> Result<(), Diagnostic> {
    let outcome = cost::run(program, cost::Settings { scoping, ..Default::default() }, &mut World::default());
    match outcome.result {
        Ok(_) | Err(Stop::Exited(_)) => {
            write!(io::stdout(), "\n{}", outcome.costs).ok();
            Ok(())
        }
        Err(stop) => Err(refusal(stop)),
    }
}

/// Prints the program's output, and then the phases of its cells at each `performGC`.
pub fn report_biography(program: &Program) -> Result<(), Diagnostic> {
    let biography = cost::biography(program, cost::Settings::default(), &mut World::default());
    write!(io::stdout(), "\n{}", biography.map_err(refusal)?).ok();
    Ok(())
}

/// Runs the program after each pass, without its output, and says whether every pass kept the attribution.
pub fn check_passes(mut program: Program, options: &Options) -> Result<(), Diagnostic> {
    cost::probe_arithmetic(&mut program);
    match check_attribution(&mut program, options, || World { is_silent: true, ..World::default() }) {
        Ok(passes) => {
            writeln!(
                io::stdout(),
                "{passes} passes changed the program, and none moved work between centres."
            )
            .ok();
            Ok(())
        }
        Err(CheckFailure::CannotRun(stop)) => Err(refusal(stop)),
        Err(CheckFailure::Lint(broken)) => Err(compiler_bug(broken.to_string())),
        Err(CheckFailure::Unfaithful { pass, problem }) => {
            Err(error(format!("at the pass `{pass}`: {problem}")))
        }
    }
}

fn refusal(stop: Stop) -> Diagnostic {
    error(stop.to_string())
        .hint("`hsc cost` is for small programs that only print; `-prof` profiles any program")
}

#[derive(Default)]
struct World {
    masking_state: i64,
    is_silent: bool,
}

impl cost::Host for World {
    fn call<'p>(&mut self, foreign: &Foreign, operands: &[Value<'p>], _: Centre) -> Result<Value<'p>, Stop> {
        use Value::{Array, Bytes, Word};
        match (foreign.symbol.as_str(), operands) {
            ("hsc_finish", [Word(status)]) => return Err(Stop::Exited(*status)),
            (cost::COLLECT, []) => {}
            ("hsc_get_masking_state", []) => return Ok(Word(self.masking_state)),
            ("hsc_set_masking_state", [Word(state)]) => self.masking_state = *state,

            ("hsc_machine_new_array", [count, element]) => {
                return Ok(Array(shared(vec![element.clone(); size(count)?])));
            }
            ("hsc_machine_new_byte_array", [count]) => return Ok(Bytes(shared(vec![0; size(count)?]))),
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
            // The runtime's stage grows to the limit at which the library empties it. This one never does.
            ("hsc_enlarge_stage", [Bytes(stage)]) => return Ok(Bytes(shared(stage.borrow().repeat(2)))),
            ("hsc_report" | "hsc_trace", [Bytes(text)]) => {
                print(STDERR, &[&text.borrow()[..], &u32::from('\n').to_ne_bytes()].concat());
            }
            _ => return Err(Stop::Unsupported(foreign.symbol)),
        }
        Ok(Word(0))
    }
}

fn shared<T>(elements: Vec<T>) -> Rc<RefCell<Vec<T>>> {
    Rc::new(RefCell::new(elements))
}

fn size(value: &Value) -> Result<usize, Stop> {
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

fn print(handle: i64, code_points: &[u8]) {
    let character = |bytes: &[u8; CHARACTER_BYTES]| {
        char::from_u32(u32::from_ne_bytes(*bytes)).unwrap_or(char::REPLACEMENT_CHARACTER)
    };
    let text: String = code_points.as_chunks().0.iter().map(character).collect();
    if handle == STDOUT {
        io::stdout().write_all(text.as_bytes())
    } else {
        io::stderr().write_all(text.as_bytes())
    }
    .ok();
}
