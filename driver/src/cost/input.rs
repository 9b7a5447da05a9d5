//! Standard input under `hsc cost`. It is read whole at its first use, so that every run of a check gets the same.

use std::io::{self, Read};
use std::sync::LazyLock;

use hsc_core::cost::{Memory, Stop, Value};

use super::bytes;
use super::world::{reply, size};

const STDIN: i64 = 0;

/// Each failure's status, which is beyond every `errno`, its index in `IOErrorType`, and its description.
const FAILURES: [(i64, i64, &str); 3] =
    [(END_OF_FILE, 4, ""), (CLOSED, 5, "handle is closed"), (SEMI_CLOSED, 5, "handle is semi-closed")];
const END_OF_FILE: i64 = -(1 << 32);
const CLOSED: i64 = END_OF_FILE - 1;
const SEMI_CLOSED: i64 = END_OF_FILE - 2;

static CONTENTS: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let mut contents = Vec::new();
    io::stdin().read_to_end(&mut contents).ok();
    contents
});

#[derive(Default)]
pub(super) struct Input {
    position: usize,
    /// The failure that reading now gives, unless the handle is open.
    refusal: Option<i64>,
}

impl Input {
    /// `None` if `symbol` is no operation on standard input, and asks nothing about the failure of one.
    pub(super) fn call<'p>(
        &mut self,
        symbol: &str,
        operands: &[Value],
        memory: &Memory,
    ) -> Result<Option<Value<'p>>, Stop> {
        use Value::Word;
        let (Some(name), [Word(STDIN), operands @ ..]) = (symbol.strip_prefix("hsc_handle_"), operands)
        else {
            return Ok(describe_failure(symbol, operands));
        };
        let failure = self.refusal.or_else(|| self.rest().is_empty().then_some(END_OF_FILE));
        Ok(Some(match (name, operands, failure) {
            ("get_line", [], Some(status)) => reply(status, ""),
            ("get_line", [], None) => reply(0, text(self.take_line())?.trim_end_matches('\n')),
            ("get_char", [], Some(status)) => Word(status),
            ("get_char", [], None) => {
                let first = text(self.line())?.chars().next().unwrap_or_default();
                self.position += first.len_utf8();
                Word(first as i64)
            }
            ("at_end" | "begin_contents" | "line_bytes" | "get_bytes", _, Some(status))
                if status != END_OF_FILE =>
            {
                Word(status)
            }
            ("at_end", [], _) => Word(failure.is_some().into()),
            ("line_bytes", [], _) => Word(self.line().len() as i64),
            ("get_bytes", [Word(buffer), count], _) => {
                Word(bytes::write(memory, *buffer, self.take(size(count)?))?)
            }
            ("begin_contents", [], _) => self.close(SEMI_CLOSED, Word(0)),
            ("next_contents", [], _) if self.rest().is_empty() => self.close(CLOSED, reply(0, "")),
            ("next_contents", [], _) => {
                text(self.take_line()).map(|line| reply(line.chars().count() as i64, line))?
            }
            ("close", [], _) => self.close(CLOSED, Word(0)),
            _ => return Ok(None),
        }))
    }

    fn close<T>(&mut self, refusal: i64, answer: T) -> T {
        self.refusal = Some(refusal);
        answer
    }

    fn rest(&self) -> &'static [u8] {
        &CONTENTS[self.position..]
    }

    /// With its newline.
    fn line(&self) -> &'static [u8] {
        self.rest().split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default()
    }

    fn take(&mut self, most: usize) -> &'static [u8] {
        let taken = self.rest().get(..most).unwrap_or(self.rest());
        self.position += taken.len();
        taken
    }

    fn take_line(&mut self) -> &'static [u8] {
        self.take(self.line().len())
    }
}

fn text(bytes: &[u8]) -> Result<&str, Stop> {
    str::from_utf8(bytes).or(Err(Stop::Stuck("the input is not UTF-8")))
}

fn describe_failure<'p>(symbol: &str, operands: &[Value]) -> Option<Value<'p>> {
    let status = operands.first()?.word().ok()?;
    let (_, kind, description) = FAILURES.into_iter().find(|failure| failure.0 == status)?;
    Some(match symbol {
        "hsc_failure_kind" => Value::Word(kind),
        "hsc_failure_errno" => Value::Word(0),
        "hsc_failure_description" => reply(0, description),
        _ => return None,
    })
}
