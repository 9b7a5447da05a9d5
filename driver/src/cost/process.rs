//! The command line and the environment under `hsc cost`. A program starts with no arguments and no variables, so
//! its costs are the same wherever it runs.

use std::collections::BTreeMap;

use hsc_core::cost::Value;

use super::world::{decode, reply};

const PROGRAM_NAME: &str = "program";

#[derive(Default)]
pub(super) struct Process {
    /// What the program has put in place of its name, with a NUL after each word.
    command_line: Option<String>,
    variables: BTreeMap<String, String>,
}

impl Process {
    /// `None` if `symbol` is about neither.
    pub(super) fn call<'p>(&mut self, symbol: &str, operands: &[Value]) -> Option<Value<'p>> {
        use Value::Bytes;
        match (symbol, operands) {
            ("hsc_command_line", []) => {
                return Some(reply(0, self.command_line.get_or_insert_with(|| format!("{PROGRAM_NAME}\0"))));
            }
            ("hsc_environment", []) => {
                let set = self.variables.iter().filter(|(_, value)| !value.is_empty());
                return Some(reply(
                    0,
                    &set.map(|(name, value)| format!("{name}={value}\0")).collect::<String>(),
                ));
            }
            ("hsc_set_command_line", [Bytes(words)]) => self.command_line = Some(decode(&words.borrow())),
            ("hsc_set_variable", [Bytes(name), Bytes(value)]) => {
                self.variables.insert(decode(&name.borrow()), decode(&value.borrow()));
            }
            _ => return None,
        }
        Some(Value::Word(0))
    }
}
