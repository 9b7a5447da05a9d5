//! Where commands come from: a terminal with line editing and history, or else one a line from a pipe or a file.

use std::io::{self, BufRead, IsTerminal, Write};

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::say;

const PROMPT: &str = "(hsc) ";

pub struct Input {
    editor: Option<DefaultEditor>,
}

impl Input {
    pub fn open() -> Input {
        let is_interactive = io::stdin().is_terminal() && io::stdout().is_terminal();
        Input { editor: is_interactive.then(DefaultEditor::new).and_then(Result::ok) }
    }

    /// Whether the program can share the standard input without taking commands from it.
    pub fn is_terminal(&self) -> bool {
        io::stdin().is_terminal()
    }

    /// The next command, unless the input has ended.
    pub fn read(&mut self) -> Option<String> {
        let Some(editor) = &mut self.editor else { return read_plainly() };
        loop {
            match editor.readline(PROMPT) {
                Ok(line) => {
                    editor.add_history_entry(&line).ok();
                    return Some(line);
                }
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    say("That line is not UTF-8.");
                }
                Err(_) => return None,
            }
        }
    }
}

/// Echoes the command after its prompt, so that the output reads as a session at a terminal does.
fn read_plainly() -> Option<String> {
    let mut output = io::stdout();
    write!(output, "{PROMPT}").and_then(|()| output.flush()).ok();
    let mut bytes = Vec::new();
    let has_ended = !io::stdin().lock().read_until(b'\n', &mut bytes).is_ok_and(|count| count > 0);
    let line = String::from_utf8_lossy(&bytes).trim_end().to_owned();
    say(if has_ended { "quit" } else { &line });
    (!has_ended).then_some(line)
}
